"""A table's columns as numbers: decimal marks, units in the cells, and gaps."""

import math
import re
from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import dataclass

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.cells import NUMBER, Exact, is_missing, plain
from model.fielddata.reading.filtering import pooling_warnings
from model.fielddata.reading.measured_units import UNITS, unit_named
from model.fielddata.reading.raw_table import Column, RawTable
from model.fielddata.reading.source import Ambiguous, Skipped, quoted
from model.fielddata.reading.vocabulary import LABEL_ROLES
from model.project.data import MOST_VALUES, MeasuredColumn

_MARKS = {"point": ".", "comma": ","}
_NULL_CODE = re.compile(r"-?9{3,}(\.(9+|25))?|-99(\.9+)?|-32768")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    mark: re.compile(rf"[+-]?(\d*|[1-9]\d{{0,2}}([{group} ']\d{{3}})+)([{mark}]\d*)?([eE][+-]?\d+)?")
    for mark, group in (".,", ",.")
}
# A cell's digits, and its unit's name.
Written = tuple[str, str]


@dataclass(frozen=True)
class NumericTable:
    columns: dict[int, MeasuredColumn]  # by place in the table
    ignored: dict[int, str]  # why each of the other columns is left out
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]
    labels: tuple[int, ...] = ()  # the columns of numbers that are left out unless they are wanted


def by_line(skipped: Iterable[Skipped]) -> tuple[Skipped, ...]:
    return tuple(sorted(skipped, key=lambda skipped_line: skipped_line.line))


def _written(cell: str) -> Written | None:
    if isinstance(cell, Exact):
        return (Exact(cell[:-1]), "%") if cell.endswith("%") else (cell, "")
    match = NUMBER.fullmatch(plain(cell)) if len(cell) < 60 else None
    if not match or not any(pattern.fullmatch(match[1]) for pattern in _WRITTEN_WITH.values()):
        return None
    unit = unit_named(match[2]) if match[2] else None
    return None if match[2] and not unit else (match[1], unit.name if unit else "")


def _own_mark(digits: str) -> str:
    """The decimal mark that this number shows by itself, if it shows one."""
    if isinstance(digits, Exact) or _EITHER_WAY.fullmatch(digits) or not ("." in digits or "," in digits):
        return ""
    return "." if _WRITTEN_WITH["."].fullmatch(digits) else ","


def _label_columns(table: RawTable) -> dict[int, str]:
    """Why each column of depths, sample numbers or times is no measurement; unless the table has nothing else."""
    valued = {place: column for place, column in enumerate(table.columns) if any(map(_written, column.cells[:1000]))}
    labels = {place: LABEL_ROLES[column.role] for place, column in valued.items() if column.role in LABEL_ROLES}
    return labels if len(labels) < len(valued) else {}


def numeric_table(table: RawTable, monitor: Monitor | None = None, wanted: Container[int] = ()) -> NumericTable:
    """Every column that is mostly numbers. A cell that is not one leaves a gap, and is listed.

    A column that only labels the rows is left out, unless its place is `wanted`.
    """
    monitor, labels = monitor or Monitor(), _label_columns(table)
    written: dict[int, dict[int, Written | None]] = {}
    marks: dict[int, set[str]] = {}
    ignored, warnings, skipped = {}, list(table.warnings), list(table.skipped)
    for place, column in enumerate(table.columns):
        if place in labels and place not in wanted:
            ignored[place] = labels[place]
            continue
        cells, marks[place] = dict[int, Written | None](), set()
        for row, cell in enumerate(column.cells):
            if row % 5000 == 0:
                monitor.report(0.6 * (place + row / len(table.lines)) / len(table.columns))
            if not is_missing(cell):
                cells[row] = parsed = _written(cell)
                marks[place].update(_own_mark(parsed[0]) if parsed else "")
        numbers = sum(map(bool, cells.values()))
        numbering = column.role in ("index", "specimen") or (not column.named and table.header_line is not None)
        if numbering and column.counts_rows and len(table.columns) > 1:
            ignored[place] = "it numbers the rows"
        elif not numbers or numbers < len(cells) / 2:
            ignored[place] = "it holds text" if cells else "it is empty"
            if numbers:
                warnings.append(f"Column {quoted(column.name)} was left out: most of its cells are not numbers.")
        else:
            written[place] = cells
        if len(written) * len(table.lines) > MOST_VALUES:
            raise InputError(f"the table has more than the limit of {MOST_VALUES:,} measurements")
    everywhere = set[str]().union(*(marks[place] for place in written))
    columns = {}
    for place, cells in written.items():
        column = table.columns[place]
        mark = _MARKS.get(table.decimal) or _decimal_mark(table, cells, marks[place] or everywhere, warnings)
        unit, values = _values(table, column, cells, mark, skipped, monitor)
        warnings += _drop_null_codes(table, column, values, skipped)
        if unit == "%" and 0 < max(filter(None, values), default=0) <= 1 and "%" not in "".join(column.cells):
            warnings.append(
                f"{quoted(column.name)} is in %, and no value is over 1. If they are fractions, multiply them by 100."
            )
        if any(value is not None for value in values):
            columns[place] = MeasuredColumn(name=column.name, unit=unit, values=tuple(values))
        else:
            ignored[place] = "none of its cells can be read"
    if not columns:
        cause = f" (line {skipped[0].line}: {skipped[0].reason})" if skipped else ""
        raise InputError(f"no column holds numbers{cause}")
    warnings += [
        f"{quoted(column.name)} names units, which are not applied. Each column of numbers must be in one unit."
        for column in table.columns
        if column.name.lower() in ("unit", "units") and any(map(unit_named, set(column.cells)))
    ]
    return NumericTable(columns, ignored, by_line(skipped), (*warnings, *pooling_warnings(table)), tuple(labels))


def _drop_null_codes(table: RawTable, column: Column, values: list[float | None], skipped: list[Skipped]) -> list[str]:
    """A run of nines stands for "not measured" where it lies far from all else in its column. Returns warnings."""
    distinct = {value for value in values if value is not None}
    codes = {value for value in distinct if _NULL_CODE.fullmatch(f"{value:.10g}")}
    low, high = min(distinct - codes, default=1.0), max(distinct - codes, default=1.0)
    # 999 alone may be a measurement, and so may −99 among other negative numbers.
    far = {
        code
        for code in codes
        if code < min(-100, 5 * low) or code < 0 <= low or (code > 3 * high > 0 and distinct - codes)
    }
    for row in (row for row, value in enumerate(values) if value in far) if far else ():
        values[row] = None
        skipped.append(Skipped(table.lines[row], f"{column.name}: {quoted(column.cells[row])} is a code for no value"))
    return [
        f"{code:g} in {quoted(column.name)} was read as a measurement. If it is a code for no value, remove it."
        for code in sorted(codes - far)
        if not low <= code <= high
    ]


def _decimal_mark(table: RawTable, cells: dict[int, Written | None], shown: set[str], warnings: list[str]) -> str:
    """The mark by which to read numbers like 1,234, from those that other numbers have `shown`."""
    doubtful = {
        row: cell[0]
        for row, cell in cells.items()
        if cell and not isinstance(cell[0], Exact) and _EITHER_WAY.fullmatch(cell[0])
    }
    if not doubtful:
        return "."
    row, digits = next(((row, digits) for row, digits in doubtful.items() if "," in digits), min(doubtful.items()))
    where = f"line {table.lines[row]}: {quoted(digits)}"
    if len(shown) == 1:
        mark = next(iter(shown))
        if mark not in digits:
            warnings.append(f"On {where} was read as {re.sub('[.,]', '', digits)}, going by the other numbers.")
        return mark
    if shown or "," in digits or table.separator == ";":
        raise Ambiguous(f"{where} may be {digits.replace(',', '.')} or {re.sub('[.,]', '', digits)}", "decimal")
    if table.separator != "," and any(cell and re.fullmatch(r"\d{3}", cell[0]) for cell in cells.values()):
        raise Ambiguous(f"{where} may be {digits} or {digits.replace('.', '')}", "decimal")
    return "."


def _values(
    table: RawTable,
    column: Column,
    cells: dict[int, Written | None],
    mark: str,
    skipped: list[Skipped],
    monitor: Monitor,
) -> tuple[str, list[float | None]]:
    """The column's unit, and its values in that unit."""
    in_cells = Counter(cell[1] for cell in cells.values() if cell and cell[1])
    unit = in_cells.most_common(1)[0][0] if in_cells and column.unit not in UNITS else column.unit
    values: list[float | None] = [None] * len(table.lines)
    for count, (row, cell) in enumerate(cells.items()):
        if count % 5000 == 0:
            monitor.check()
        fault = "is not a number"
        if cell:
            digits, cell_unit = cell
            decimal = "." if isinstance(digits, Exact) else _own_mark(digits) or mark
            value = float(re.sub("[., ']".replace(decimal, ""), "", digits).replace(",", "."))
            if cell_unit and cell_unit != unit:
                convertible = unit in UNITS and UNITS[cell_unit].quantity is UNITS[unit].quantity
                value, fault = (
                    value * UNITS[cell_unit].size / UNITS[unit].size if convertible else math.nan,
                    f"is not in {unit}",
                )
            elif not cell_unit and column.unit not in UNITS and len(in_cells) > 1:
                value, fault = math.nan, "has no unit, where the other cells have several"
            if abs(value) <= 1e15:
                values[row] = value
                continue
            fault = fault if math.isnan(value) else "is too large"
        skipped.append(Skipped(table.lines[row], f"{column.name}: {quoted(column.cells[row])} {fault}"))
    return unit, values
