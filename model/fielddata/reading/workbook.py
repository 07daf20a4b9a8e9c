"""The records of one sheet of a workbook: xlsx, ods or xls."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.cells import Exact, is_value
from model.fielddata.reading.ods import check_ods
from model.fielddata.reading.source import MOST_CELLS, Ambiguous, Record, Sheet, Skipped, quoted
from model.fielddata.reading.workbook_parts import DAMAGED, LARGEST_UNPACKED, Unseen
from model.fielddata.reading.xls import OldWorkbook
from model.fielddata.reading.xlsx import check_xlsx

# Of all the sheets that are tried in the search for a table.
_MOST_CELLS_SEARCHED = 3 * MOST_CELLS
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)
_OLD_FORMAT, _ZIPPED = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_OLD_FORMAT, _ZIPPED))


def check_workbook(content: bytes, monitor: Monitor) -> list[Unseen]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"the workbook unpacks to more than the limit of {LARGEST_UNPACKED // 2**20} MB")
        for part, check in (("xl/workbook.xml", check_xlsx), ("content.xml", check_ods)):
            if part in archive.namelist():
                return check(archive, monitor)
    raise InputError(DAMAGED)


class _ZippedWorkbook:
    def __init__(self, content: bytes, monitor: Monitor) -> None:
        from python_calamine import CalamineWorkbook, SheetVisibleEnum

        unseen = check_workbook(content, monitor)
        self._book = book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self.names, self._unseen = book.sheet_names, dict(zip(book.sheet_names, unseen, strict=False))
        self.visible = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]

    def sheet(self, name: str) -> tuple[Sequence[Sequence[object]], Unseen]:
        if (unseen := self._unseen.get(name, Unseen())).refusal:
            raise unseen.refusal
        return self._book.get_sheet_by_name(name).to_python(skip_empty_area=False), unseen


def _text(value: object, is_percentage: bool = False) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(f"{100 * value:.13g}%" if is_percentage else f"{value:.15g}")
    return str(value).strip()


def sheet_records(content: bytes, wanted: str, monitor: Monitor) -> Sheet:
    """The records of a sheet, by default the first with a table."""
    from python_calamine import CalamineError

    try:
        book = OldWorkbook(content) if content.startswith(_OLD_FORMAT) else _ZippedWorkbook(content, monitor)
        if wanted and wanted not in book.names:
            raise Ambiguous(f"there is no sheet {quoted(wanted)}, only {', '.join(map(quoted, book.visible))}", "sheet")
        best, most, searched, refusals = Sheet([]), -1, 0, []
        for name in [wanted] if wanted else book.visible:
            if searched > _MOST_CELLS_SEARCHED:
                raise Ambiguous(f"no table was found in the sheets before {quoted(name)}", "sheet")
            try:
                rows, unseen = book.sheet(name)
            except InputError as error:
                refusals.append(error if len(book.names) == 1 else InputError(f"sheet {quoted(name)}: {error}"))
                continue
            searched += sum(map(len, rows))
            records, skipped = _records(rows, unseen, monitor)
            if (filled := sum(any(map(is_value, record.cells)) for record in records[:200])) > most:
                best, most = (
                    Sheet(records, name, tuple(book.visible), skipped, frozenset(unseen.hidden_columns)),
                    filled,
                )
            if filled >= 3:
                break
        if refusals and most < 3:
            raise refusals[0]
    except InputError:
        raise
    except (CalamineError, *_UNREADABLE) as error:
        raise InputError(DAMAGED) from error
    except BaseException as error:
        # A panic in the reader's Rust has a class that cannot be imported, and is not an Exception.
        if type(error).__name__ == "PanicException":
            raise InputError(DAMAGED) from error
        raise
    return best


def _records(
    rows: Sequence[Sequence[object]], unseen: Unseen, monitor: Monitor
) -> tuple[list[Record], tuple[Skipped, ...]]:
    records, faulty = [], {line for line, _ in unseen.faults}
    with_percentages = {line for line, _ in unseen.percentages}
    skipped = [
        Skipped(line, f"the cell in column {column} holds {fault}", is_one_cell=True)
        for (line, column), fault in unseen.faults.items()
        if line not in unseen.hidden
    ]
    for line, row in enumerate(rows, start=1):
        if line % 1000 == 0:
            monitor.report(line / len(rows))
        cells = [_text(value) for value in row] if row.count("") < len(row) else []
        if line in with_percentages:
            cells = [_text(value, (line, column) in unseen.percentages) for column, value in enumerate(row, start=1)]
        if line in faulty:
            cells = ["" if (line, column) in unseen.faults else cell for column, cell in enumerate(cells, start=1)]
        if line in unseen.hidden and any(map(is_value, cells)):
            skipped.append(Skipped(line, "it is hidden; show it in the workbook if it is data"))
        elif any(cells):
            comment = bool(re.match(r"#(?!\d|N/A|DIV/0|VALUE|REF|NUM|NAME|NULL)", cells[0]))
            records.append(Record(line, [cells[0].lstrip("# "), *cells[1:]] if comment else cells, comment))
    return records, tuple(skipped)
