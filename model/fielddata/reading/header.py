"""Telling a table's header and units from the titles above them and the rows below."""

import re
from dataclasses import dataclass

from model.core.errors import InputError
from model.fielddata.reading.cells import is_missing, is_text, is_value
from model.fielddata.reading.measured_units import unit_named
from model.fielddata.reading.source import Record
from model.fielddata.reading.vocabulary import Meaning, is_heading

_DEEPEST_HEADER = 60
_SAMPLE = 300


@dataclass(frozen=True)
class Head:
    names: Record | None
    units: Record | None
    start: int  # the first line of the body
    valued: tuple[int, ...]  # the columns that hold values
    meanings: tuple[Meaning, ...] = ()  # of the names, where the format has a dictionary


def filled(record: Record) -> int:
    """The number of cells up to the last that is not empty."""
    return max((place + 1 for place, cell in enumerate(record.cells) if cell), default=0)


def _has_values(record: Record) -> bool:
    return any(map(is_value, record.cells))


def has_stray_value(record: Record) -> bool:
    """A first row with "about 24" or an error in it is not a row of names."""
    return any(re.search(r"^[<>~≈]|^(ca|c|approx|about)\.? ?\d|^#[A-Z]{3}|^-?[Ii]nf$", cell) for cell in record.cells)


def _first_of_body(rows: list[Record]) -> int:
    """The first row with a value, not counting details such as "Tests: 10" above a header."""
    first = next((at for at, row in enumerate(rows) if _has_values(row)), None)
    if first is None:
        raise InputError("no row holds a number")
    details: list[Record] = []
    for at in range(first, min(first + _DEEPEST_HEADER, len(rows) - 1)):
        row = rows[at]
        if _has_values(row):
            if not is_text(next(cell for cell in row.cells if cell)):
                break
            details.append(row)
        elif (
            _has_values(rows[at + 1]) and len(details) <= 12 and not any(map(is_heading, rows[first - 1].cells * first))
        ):
            above = rows[at - 1] if _is_units(row) else row
            apart = above.line > details[-1].line + 1 and all(
                sum(map(is_value, detail.cells)) == 1 for detail in details
            )
            named = sum(map(is_text, above.cells))
            if any(map(is_heading, above.cells)) or named > max(map(filled, details)) or (apart and named > 1):
                return at + 1
    return first


def _is_units(record: Record) -> bool:
    cells = [cell for cell in record.cells if not is_missing(cell)]
    units = [cell for cell in cells if unit_named(cell) or re.fullmatch(r"[(\[].*[)\]]|units?:?", cell.lower())]
    return bool(units) and len(units) >= len(cells) / 2


def _names_columns(record: Record, valued: tuple[int, ...], width: int, spaced: bool) -> bool:
    names = [record.cells[at] for at in valued if at < len(record.cells) and not is_missing(record.cells[at])]
    if any(is_heading(name) for name in names) and len(names) >= min(2, len(valued)):
        return not spaced or filled(record) <= width or all(map(is_heading, names))
    if record.comment or spaced:
        return filled(record) == width and not _has_values(record) and (width > 1 or len(record.cells[0]) < 30)
    return len(names) >= len(valued) / 2 and sum(map(bool, record.cells)) >= min(2, len(valued))


def find_head(records: list[Record], spaced: bool) -> Head:
    """Finds a table's header.

    `spaced` says that spaces separate the cells, which splits any title into seeming names.
    """
    rows = [record for record in records if not record.comment]
    body = rows[_first_of_body(rows) :][:_SAMPLE]
    valued = tuple(sorted({at for row in body for at, cell in enumerate(row.cells) if is_value(cell)}))
    width = max(filled(row) for row in body if _has_values(row))
    above = [record for record in records if record.line < body[0].line][-_DEEPEST_HEADER:]
    candidates = [record for record in above if not _is_units(record) and _names_columns(record, valued, width, spaced)]
    if not candidates:
        units = next((record for record in above[-1:] if _is_units(record)), None)
        return Head(None, units, body[0].line, valued)

    def merit(record: Record) -> tuple[bool, bool, bool, int]:
        # A comment must not displace a header.
        stray = has_stray_value(record)
        next_to_body = (
            record.line >= max(candidate.line for candidate in candidates if candidate.comment == record.comment) - 1
        )
        return not stray, not record.comment, next_to_body and any(map(is_heading, record.cells)), record.line

    names = max(candidates, key=merit)
    units = next((record for record in above if record.line > names.line and _is_units(record)), None)
    return Head(names, units, (units or names).line + 1, valued)
