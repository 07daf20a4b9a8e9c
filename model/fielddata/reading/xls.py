"""The sheets of Excel's old format. It is read with xlrd, which tells hidden rows and errors from values."""

import io
from collections.abc import Sequence
from typing import Any

from model.core.errors import InputError
from model.fielddata.reading.workbook_parts import DAMAGED, Unseen, check_extent, kind_of_format


class OldWorkbook:
    def __init__(self, content: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(
                file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        # A damaged file makes it raise errors of every kind.
        except Exception as error:
            raise InputError(f"{DAMAGED}, with no password") from error
        self.names: list[str] = self._book.sheet_names()
        self.visible: list[str] = [sheet.name for sheet in self._book.sheets() if not sheet.visibility]

    def sheet(self, name: str) -> tuple[Sequence[Sequence[object]], Unseen]:
        import xlrd

        sheet = self._book.sheet_by_name(name)
        check_extent(sheet.nrows, sheet.ncols)
        unseen = Unseen({row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden})
        unseen.hidden_columns = {column + 1 for column, info in sheet.colinfo_map.items() if info.hidden}
        formats = {key: kind_of_format(style.format_str or "") for key, style in self._book.format_map.items()}
        percentages = {style.xf_index for style in self._book.xf_list if formats.get(style.format_key) == "percentage"}

        def value(cell: Any, place: tuple[int, int]) -> object:
            if cell.ctype == xlrd.XL_CELL_ERROR:
                unseen.faults[place] = f"the error {xlrd.error_text_from_code.get(cell.value, '')}"
            if cell.xf_index in percentages:
                unseen.percentages.add(place)
            # Neither a date nor a truth value is a measurement, though each is stored as a number.
            return {xlrd.XL_CELL_DATE: "a date", xlrd.XL_CELL_BOOLEAN: bool(cell.value)}.get(cell.ctype, cell.value)

        rows = [
            [value(cell, (line, column)) for column, cell in enumerate(row, start=1)]
            for line, row in enumerate(sheet.get_rows(), start=1)
        ]
        return rows, unseen
