"""The records of one sheet of an xlsx workbook."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence

from model.errors import InputError
from model.fielddata.reading.cells import Exact, is_value
from model.fielddata.reading.source import MOST_CELLS, Ambiguous, Record, quoted
from model.fielddata.reading.workbook_limits import DAMAGED, check_workbook
from model.monitor import Monitor

# Of all the sheets that are tried in the search for a table.
_MOST_CELLS_SEARCHED = 3 * MOST_CELLS
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("the file is an old xls workbook, or has a password; save it as xlsx or CSV")
    return content.startswith(b"PK\x03\x04")


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(f"{value:.15g}")
    return str(value).strip()


def sheet_records(content: bytes, wanted: str, monitor: Monitor) -> tuple[list[Record], str, list[str]]:
    """The records, the name of their sheet, and all the sheets' names. By default, the first with a table."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        check_workbook(content, monitor)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        if wanted and wanted not in book.sheet_names:
            raise Ambiguous(f"there is no sheet {quoted(wanted)}, only {', '.join(map(quoted, names))}", "sheet")
        best: tuple[int, list[Record], str] = (-1, [], "")
        searched = 0
        for name in [wanted] if wanted else names:
            if searched > _MOST_CELLS_SEARCHED:
                raise Ambiguous(f"no table was found in the sheets before {quoted(name)}", "sheet")
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            searched += sum(map(len, rows))
            records = _records(rows, monitor)
            filled = sum(any(map(is_value, record.cells)) for record in records[:200])
            if filled > best[0]:
                best = (filled, records, name)
            if filled >= 3:
                break
    except InputError:
        raise
    except (CalamineError, *_UNREADABLE) as error:
        raise InputError(DAMAGED) from error
    except BaseException as error:
        # A panic in the reader's Rust has a class that cannot be imported, and is not an Exception.
        if type(error).__name__ == "PanicException":
            raise InputError(DAMAGED) from error
        raise
    return best[1], best[2], names


def _records(rows: Sequence[Sequence[object]], monitor: Monitor) -> list[Record]:
    records = []
    for line, row in enumerate(rows, start=1):
        if line % 1000 == 0:
            monitor.report(line / len(rows))
        cells = [_text(value) for value in row] if row.count("") < len(row) else []
        if any(cells):
            comment = bool(re.match(r"#(?!\d|N/A)", cells[0]))
            records.append(Record(line, [cells[0].lstrip("# "), *cells[1:]] if comment else cells, comment))
    return records
