"""Tables as CSV and xlsx, in which a number stays a number and text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence, Sized
from dataclasses import dataclass

from model.core.monitor import Monitor
from model.presentation.table import Table

Entry = str | float | None
_LONGEST_SHEET_NAME = 31


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: Iterable[Sequence[Entry]]


def sheet_of(table: Table) -> Sheet:
    """Numbers go unrounded, and probabilities as fractions."""
    rows: list[Sequence[Entry]] = [table.headers] if table.headers and table.rows else []
    rows += [[cell.plain if cell.value is None else cell.value for cell in row] for row in table.cells]
    return Sheet(table.title, rows + ([[table.note]] if table.note else []))


def _checked(sheet: Sheet, monitor: Monitor | None) -> Iterator[list[Entry]]:
    total = len(sheet.rows) if isinstance(sheet.rows, Sized) else math.inf
    for count, row in enumerate(sheet.rows):
        if monitor and count % 500 == 0:
            monitor.report(count / total)
        yield [entry if entry is None or isinstance(entry, str) or math.isfinite(entry) else None for entry in row]


def _inert(entry: Entry) -> Entry:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops that."""
    return f"'{entry}" if isinstance(entry, str) and entry.lstrip().startswith(("=", "+", "-", "@")) else entry


def delimited(sheets: Sequence[Sheet], separator: str = ",", monitor: Monitor | None = None) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    for count, sheet in enumerate(sheets):
        if len(sheets) > 1:
            writer.writerows([*([[]] if count else []), [_inert(sheet.name)]])
        writer.writerows(map(_inert, row) for row in _checked(sheet, monitor))
    return text.getvalue()


def csv_bytes(sheets: Sequence[Sheet], monitor: Monitor | None = None) -> bytes:
    # Without the byte-order mark, Excel misreads β and °.
    return delimited(sheets, monitor=monitor).encode("utf-8-sig")


def xlsx_bytes(sheets: Sequence[Sheet], monitor: Monitor | None = None) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    book = xlsxwriter.Workbook(content, {"constant_memory": True})
    for count, sheet in enumerate(sheets, start=1):
        name = re.sub(r"[\[\]:*?/\\']", " ", f"{count} {sheet.name}")[:_LONGEST_SHEET_NAME].strip()
        page = book.add_worksheet(name)
        page.set_column(0, 0, 32)
        page.set_column(1, 200, 16)
        for line, row in enumerate(_checked(sheet, monitor)):
            for place, entry in enumerate(row):
                if isinstance(entry, str):
                    page.write_string(line, place, entry)
                elif entry is not None:
                    page.write_number(line, place, entry)
    book.close()
    return content.getvalue()
