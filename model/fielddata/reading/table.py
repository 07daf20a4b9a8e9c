"""The one reader of tables: text or a workbook in, named columns of cells out."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from model.errors import InputError
from model.fielddata.reading.cells import is_missing, is_text, is_value
from model.fielddata.reading.delimited import records_of
from model.fielddata.reading.header import Head, filled, find_head
from model.fielddata.reading.measured_units import split_heading, unit_named
from model.fielddata.reading.source import (
    MOST_CELLS,
    ReadOptions,
    Record,
    Skipped,
    content_of,
    decode,
    label,
    quoted,
    too_many_rows,
)
from model.fielddata.reading.vocabulary import is_heading, role_of
from model.fielddata.reading.workbook import is_workbook, sheet_records
from model.monitor import Monitor
from model.project.data import MOST_COLUMNS, MOST_ROWS

_SUMMARY = re.compile(
    r"((sub|grand )?totals?|sum|summe|mean|mean value|average|avg|mittelwert|median|min|max|minimum|maximum|count"
    r"|sd|s\.d|std|st(d|andard)?\.? ?dev(iation)?|variance|cov|cv)[.:]?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Column:
    name: str
    unit: str  # as written, where it is not a known one
    cells: Sequence[str]
    named: bool

    @property
    def role(self) -> str:
        return role_of(self.name) if self.named else ""

    @property
    def counts_rows(self) -> bool:
        """Whether it runs 1, 2, 3…, from any start."""
        cells = self.cells[:1000]
        if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
            return False
        return [int(cell) for cell in cells] == list(range(int(cells[0]), int(cells[0]) + len(cells)))


@dataclass(frozen=True)
class RawTable:
    source: str
    columns: tuple[Column, ...]
    lines: Sequence[int]  # of each row
    header_line: int | None
    preamble: str  # titles and comments above the rows
    separator: str  # empty for a workbook
    decimal: str  # as the user gave it
    sheet: str
    sheets: tuple[str, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]

    def place_of(self, wanted: str) -> int:
        """The column with this name, or with this number counted from 1."""
        for place, column in enumerate(self.columns):
            if column.name.casefold() in (wanted.strip().casefold(), split_heading(wanted.strip())[0].casefold()):
                return place
        if wanted.strip() in map(str, range(1, len(self.columns) + 1)):
            return int(wanted) - 1
        names = ", ".join(quoted(column.name) for column in self.columns)
        raise InputError(f"there is no column {quoted(wanted)}, only {names}")


def read_table(
    source: Path | str, options: ReadOptions | None = None, monitor: Monitor | None = None, angles: bool = False
) -> RawTable:
    """Reads a file, or pasted text. `angles` says that the table is a joint survey."""
    options, monitor = options or ReadOptions(), monitor or Monitor()
    content, separator, sheet, sheets = content_of(source), "", "", list[str]()
    if is_workbook(content):
        records, sheet, sheets = sheet_records(content, options.sheet, monitor.part(0, 0.7))
        others = ", ".join(quoted(name) for name in sheets if name != sheet)
        warnings = [f"Sheet {quoted(sheet)} was read, and not {others}."] if others and not options.sheet else []
    else:
        text, warnings = decode(content, options.encoding if isinstance(source, Path) else "")
        records, separator, more = records_of(text, options, angles, monitor.part(0, 0.7))
        warnings += more
    if not records:
        raise InputError("the table is empty")
    head = find_head(records, spaced=separator == " ")
    names = _header_cells(head, records, separator)
    rows, skipped = _body(records, head, len(names) if separator in (",", " ") else 0, monitor.part(0.7, 1))
    above = [record for record in records if record.line < head.start and record is not head.names]
    skipped += [
        Skipped(record.line, "it is above the header")
        for record in above
        if not record.comment and any(map(is_value, record.cells)) and separator != " "
    ]
    return RawTable(
        source=label(source.name) if isinstance(source, Path) else "Pasted table",
        columns=_columns(rows, names, head.units.cells if head.units else [], monitor),
        lines=[row.line for row in rows],
        header_line=head.names.line if head.names else None,
        preamble="\n".join(" ".join(record.cells) for record in above),
        separator=separator,
        decimal=options.decimal,
        sheet=sheet,
        sheets=tuple(sheets),
        skipped=tuple(skipped),
        warnings=tuple(warnings),
    )


def _header_cells(head: Head, records: list[Record], separator: str) -> list[str]:
    if head.names is None:
        return []
    names = head.names.cells
    body = [record for record in records[:300] if record.line >= head.start and not record.comment]
    # R names no column for its row numbers, and writes no empty cell for it either.
    numbered = len(body) > 1 and all(row.cells[0] == str(count) for count, row in enumerate(body, start=1))
    shifted = separator and numbered and all(len(row.cells) == len(names) + 1 == filled(row) for row in body)
    return ["", *names] if shifted and role_of(names[0]) != "index" else names


def _body(records: list[Record], head: Head, width: int, monitor: Monitor) -> tuple[list[Record], list[Skipped]]:
    """The rows of data. Past `width` cells, if that is given, a number means that the row has slipped."""
    body = [record for record in records if record.line >= head.start and not record.comment]
    labels = Counter(row.cells[0] for row in body)
    rows, skipped, slipped = [], [], []
    for at, row in enumerate(body):
        if at % 2000 == 0:
            monitor.report(at / len(body))
        first = row.cells[0] or next(cell for cell in row.cells if cell)
        if width and len(row.cells) > width and any(map(is_value, row.cells[width:])):
            slipped.append(Skipped(row.line, f"it has {filled(row)} cells, and the header names {width}"))
        elif first[0].isdigit():
            rows.append(row)
        elif _SUMMARY.fullmatch(first) and (labels[first] <= 1 or first.lower() not in ("max", "min", "sd", "cv")):
            skipped.append(Skipped(row.line, f"{quoted(first)} marks a summary, not a measurement"))
        elif any(each and row.cells == each.cells for each in (head.names, head.units)):
            skipped.append(Skipped(row.line, "it repeats the header"))
        elif rows and at + 1 < len(body) and _starts_a_table(row, body[at - 1], body[at + 1], head):
            raise InputError(f"line {row.line} starts a second table; read one table at a time")
        else:
            rows.append(row)
    if slipped and len(slipped) >= len(rows) / 2:
        reason = f"line {slipped[0].line}: {slipped[0].reason}"
        raise InputError(f"{reason}. Name every column; put a number that holds a comma in quotes")
    if not rows:
        raise InputError("no row holds a measurement")
    if len(rows) > MOST_ROWS:
        raise too_many_rows()
    return rows, skipped + slipped


def _starts_a_table(row: Record, before: Record, after: Record, head: Head) -> bool:
    cells = [row.cells[at] if at < len(row.cells) else "" for at in head.valued]
    if not all(map(is_text, cells)) or not any(map(is_value, after.cells)):
        return False
    return row.line > before.line + 1 or any(map(is_heading, cells))


def _columns(rows: list[Record], names: list[str], units: list[str], monitor: Monitor) -> tuple[Column, ...]:
    width = max(len(row.cells) for row in rows)
    if width * len(rows) > MOST_CELLS:
        raise InputError(f"the table has more than the limit of {MOST_CELLS:,} cells")
    columns: list[Column] = []
    for place in range(width):
        monitor.check()
        cells = [row.cells[place] if place < len(row.cells) else "" for row in rows]
        heading, under = (label(each[place]) if place < len(each) else "" for each in (names, units))
        if not heading and not any(cells):
            continue
        name, unit = split_heading(heading)
        under = "" if is_missing(under := under.strip("()[] ")) else under
        under = known.name if (known := unit_named(under)) else under
        if unit and known and under != unit:
            raise InputError(f"column {quoted(name)} has two units, {unit} and {under}; remove one")
        name = name or f"Column {len(columns) + 1}"
        if any(column.name == name for column in columns):
            name = f"{name[:85]} (column {len(columns) + 1})"
        columns.append(Column(name, unit or under, cells, bool(heading)))
        if len(columns) > MOST_COLUMNS:
            raise InputError(f"the table has more than the limit of {MOST_COLUMNS} columns")
    return tuple(columns)
