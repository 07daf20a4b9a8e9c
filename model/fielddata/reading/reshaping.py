"""Tables of other shapes, made into one header over rows: those on their side, and those with two rows of names."""

import itertools
import re
from dataclasses import replace

from model.fielddata.reading.cells import is_missing, is_text, is_value
from model.fielddata.reading.header import Head, filled, has_stray_value
from model.fielddata.reading.measured_units import split_heading, unit_named
from model.fielddata.reading.row_kinds import is_summary_label
from model.fielddata.reading.source import Record
from model.fielddata.reading.table_units import TITLE_UNIT
from model.fielddata.reading.vocabulary import is_heading
from model.project.data import MOST_COLUMNS

ON_ITS_SIDE = "Each row names a quantity, so the table was read down its columns. A line number is that of a column."


# As a sample's name and a title may: "BH1 12.5 m".
_ENDS_IN_A_MEASURE = re.compile(r"\d\s*(m|mm|ft)$")


def _names_a_quantity(row: Record) -> bool:
    name, unit = [*row.cells, ""][:2]
    is_heading_alone = is_heading(name) and not _ENDS_IN_A_MEASURE.search(name)
    # M is also a grade of weathering.
    return (
        is_text(name) and (is_heading_alone or (unit != "M" and bool(unit_named(unit)))) and not is_summary_label(name)
    )


def turned_upright(records: list[Record]) -> list[Record] | None:
    """The table with its rows and columns exchanged.

    None unless the rows are quantities and the columns are specimens.
    """
    if len(records) > 2 * MOST_COLUMNS:
        return None
    rows = [row for row in records if not row.comment and sum(map(bool, row.cells)) > 2]
    valued = [row for row in rows if sum(map(is_value, row.cells[1:])) > 1]
    quantities = [row for row in valued if _names_a_quantity(row)]
    has_own_header = any(is_heading(cell) for row in rows if row not in valued for cell in row.cells[2:])
    names = {row.cells[0] for row in quantities}
    fewest = 1 if all(name.endswith(")") for name in names) else 2
    if has_own_header or len(names) < max(fewest, len(quantities), len(valued) / 3):
        return None
    columns = itertools.zip_longest(*(row.cells for row in rows), fillvalue="")
    return [Record(number, list(cells)) for number, cells in enumerate(columns, start=1) if any(cells)]


def _joined(upper: Record, lower: Record) -> list[str]:
    """A name in the upper row stands over the columns as far as the next one."""
    names, over = [], ""
    for above, below in itertools.zip_longest(upper.cells, lower.cells, fillvalue=""):
        over = above or (over if below else "")
        (first, unit), (second, own_unit) = split_heading(over), split_heading(below)
        if unit_named(below) or is_missing(below):
            second, own_unit = "", below.strip("()[] ") if unit_named(below) else ""
        names.append(f"{first} {second}".strip() + (f" ({own_unit or unit})" if own_unit or unit else ""))
    return names


def _needs_upper(upper: Record, lower: Record, valued: tuple[int, ...]) -> bool:
    names = [lower.cells[place] if place < len(lower.cells) else "" for place in valued]
    spans = [cell for cell in upper.cells if cell]
    has_unit = split_heading(upper.cells[0])[1] and not _ENDS_IN_A_MEASURE.search(upper.cells[0])
    # "UCS (MPa)" names the columns under it, but "Stresses in MPa" is a title.
    is_title = (len(spans) < 2 and upper.cells[0] and not has_unit) or all(map(TITLE_UNIT.search, spans))
    if is_title or any(map(is_value, upper.cells)) or filled(upper) > max(filled(lower), *valued, 0) + 1:
        return False
    lacks_units = any(split_heading(cell)[1] for cell in spans) and not any(split_heading(cell)[1] for cell in names)
    return len(set(names)) < len(names) or "" in names or lacks_units


def with_both_header_rows(head: Head, records: list[Record]) -> Head:
    """Joins a header's two rows of names, where the lower does not tell the columns apart by itself."""
    rows = [row for row in records[:400] if not row.comment and row is not head.units]
    if head.names is None or head.names not in rows:
        return head
    at = rows.index(head.names)
    pairs = [(rows[first], rows[first + 1]) for first in (at, at - 1) if 0 <= first < len(rows) - 1]
    for upper, lower in pairs:
        is_names = sum(map(is_text, lower.cells)) > (upper is head.names) and not any(map(is_value, lower.cells))
        is_next = lower.line == upper.line + 1 and not has_stray_value(lower)
        if is_names and is_next and _needs_upper(upper, lower, head.valued):
            return replace(head, names=Record(lower.line, _joined(upper, lower)), start=max(head.start, lower.line + 1))
    return head
