"""Looks through an OpenDocument spreadsheet as `xlsx` does through Excel's. A row or a cell may stand for millions."""

import itertools
import zipfile

from model.core.monitor import Monitor
from model.fielddata.reading.source import MOST_LINES
from model.fielddata.reading.workbook_parts import (
    NO_STORED_VALUE,
    Attributes,
    Part,
    Unseen,
    check_extent,
    check_text,
    unpacked,
    whole,
)
from model.project.data import MOST_COLUMNS

_CELLS = ("table-cell", "covered-table-cell")


def check_ods(archive: zipfile.ZipFile, monitor: Monitor) -> list[Unseen]:
    """One for each sheet, in order."""
    (content := _Content()).scan(unpacked(archive, archive.getinfo("content.xml")), monitor)
    return content.sheets


class _Content(Part):
    """The reader expands every sheet at once, so they count together."""

    def __init__(self) -> None:
        self.sheets: list[Unseen] = []
        self._cell: Attributes = {}
        self._shown = ""
        self._line = self._rows = self._column = self._columns = self._height = self._width = 1
        self._earlier_cells = self._text = 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        local_names = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if tag == "table":
            self.sheets.append(Unseen())
            self._earlier_cells += self._height * self._width
            self._line = self._height = self._width = self._column = 1
        elif tag == "table-column" and self.sheets:
            first, self._column = (
                self._column,
                self._column + (whole(local_names.get("number-columns-repeated", "")) or 1),
            )
            if local_names.get("visibility") in ("collapse", "filter"):
                self.sheets[-1].hidden_columns.update(range(first, min(self._column, MOST_COLUMNS * 2)))
        elif tag == "table-row" and self.sheets:
            self._rows, self._column = whole(local_names.get("number-rows-repeated", "")) or 1, 1
            if local_names.get("visibility") in ("collapse", "filter") and self._line <= MOST_LINES:
                self.sheets[-1].hidden.update(range(self._line, min(self._line + self._rows, MOST_LINES)))
        elif tag in _CELLS:
            self._cell, self._shown = local_names, ""
            self._columns = whole(local_names.get("number-columns-repeated", "")) or 1
            self._count(len(local_names.get("string-value", "")))
        elif tag == "s":
            self._count(whole(local_names.get("c", "")))

    def closed(self, tag: str, text: str) -> None:
        if tag == "p":
            self._shown += text
            self._count(len(text))
        elif tag == "table-row":
            self._line += self._rows
        elif tag in _CELLS:
            if self.sheets and (self._shown or any(key.endswith(("value", "type", "formula")) for key in self._cell)):
                self._fill()
            self._column += self._columns

    def _count(self, letters: int) -> None:
        self._text += letters * self._rows * self._columns
        check_text(self._text)

    def _fill(self) -> None:
        self._height = max(self._height, self._line + self._rows - 1)
        self._width = max(self._width, self._column + self._columns - 1)
        check_extent(self._height, self._width, self._earlier_cells + self._height * self._width)
        fault = ""
        if "formula" in self._cell and self._shown.startswith(("#", "Err:")):
            fault = f"the error {self._shown[:20]}"
        elif "formula" in self._cell and not (self._shown or any(key.endswith("value") for key in self._cell)):
            fault = NO_STORED_VALUE if self._cell.get("value-type") != "string" else ""
        places = itertools.product(
            range(self._line, self._line + self._rows), range(self._column, self._column + self._columns)
        )
        if fault:
            self.sheets[-1].faults |= dict.fromkeys(places, fault)
        elif self._cell.get("value-type") == "percentage":
            self.sheets[-1].percentages.update(places)
