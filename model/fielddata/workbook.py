"""The records of one sheet of an xlsx workbook."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence

from model.errors import InputError
from model.fielddata.cells import Exact, is_value
from model.fielddata.source import MOST_CELLS, MOST_LINES, Ambiguous, Record, quoted, too_many_rows
from model.monitor import Monitor

LARGEST_UNPACKED = 100 * 2**20
_CHUNK = 2**19
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>/]{0,200}>""")
_DAMAGED = "the file is not an xlsx workbook, or is damaged; save it again as xlsx or CSV"


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("the file is an old xls workbook, or has a password; save it as xlsx or CSV")
    return content.startswith(b"PK\x03\x04")


def _check_size(content: bytes, monitor: Monitor) -> None:
    """A small file can unpack to gigabytes, and one far cell makes the reader fill all between."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(_DAMAGED)
        if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"the workbook unpacks to more than the limit of {LARGEST_UNPACKED // 2**20} MB")
        for entry in archive.infolist():
            rows, columns, tail = 0, 0, b""
            with archive.open(entry) as part:
                while chunk := part.read(_CHUNK):
                    monitor.check()
                    if found := _FILLED_CELL.findall(tail + chunk):
                        rows = max(rows, *(int(row) for _, row in found))
                        columns = max(columns, *map(_column_number, {letters for letters, _ in found}))
                    tail = chunk[-500:]
                    if rows > MOST_LINES:
                        raise too_many_rows()
                    if rows * columns > MOST_CELLS:
                        raise InputError(f"a sheet spans more than the limit of {MOST_CELLS:,} cells")


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(f"{value:.15g}")
    return str(value).strip()


def sheet_records(content: bytes, wanted: str, monitor: Monitor) -> tuple[list[Record], str, list[str]]:
    """The records, the name of their sheet, and all the sheets' names. By default, the first with a table."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        _check_size(content, monitor)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        if wanted and wanted not in book.sheet_names:
            raise Ambiguous(f"there is no sheet {quoted(wanted)}, only {', '.join(map(quoted, names))}", "sheet")
        best: tuple[int, list[Record], str] = (-1, [], "")
        for name in [wanted] if wanted else names:
            records = _records(book.get_sheet_by_name(name).to_python(skip_empty_area=False), monitor)
            filled = sum(any(map(is_value, record.cells)) for record in records[:200])
            if filled > best[0]:
                best = (filled, records, name)
            if filled >= 3:
                break
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise InputError(_DAMAGED) from error
    return best[1], best[2], names


def _records(rows: Sequence[Sequence[object]], monitor: Monitor) -> list[Record]:
    records = []
    for line, row in enumerate(rows, start=1):
        if line % 1000 == 0:
            monitor.report(line / len(rows))
        cells = [_text(value) for value in row]
        if any(cells):
            comment = bool(re.match(r"#(?!\d|N/A)", cells[0]))
            records.append(Record(line, [cells[0].lstrip("# "), *cells[1:]] if comment else cells, comment))
    return records
