"""Looks through an xlsx workbook for what would exhaust its reader, and for what that reader does not tell.

The reader can be neither limited nor stopped. A small file can unpack to gigabytes, one far cell makes it fill all
between, and each use of a shared text is another copy of it.
"""

import re
import zipfile
from collections import Counter
from functools import lru_cache

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.source import MOST_CELLS, MOST_LINES
from model.fielddata.reading.workbook_parts import (
    DAMAGED,
    NO_STORED_VALUE,
    RECALCULATE,
    Attributes,
    Part,
    Unseen,
    check_extent,
    check_text,
    kind_of_format,
    unpacked,
    whole,
)
from model.project.data import MOST_COLUMNS

_LAST_COLUMN = 16_384  # of any spreadsheet
_MOST_STYLE_TAGS = 1_000_000
_MOST_DAYS = 999_999_999  # that Python can count
_TRUE = ("1", "true")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,7})\$?(\d{1,10})")
_SHEET = re.compile(rb"<(?:\w+:)?sheetData\b")
# The number formats that the standard gives by number alone, by kind.
_STANDARD_FORMATS = {str(number): "date" for number in (*range(14, 23), 45, 47)} | {"46": "duration"}
_STANDARD_FORMATS |= {"9": "percentage", "10": "percentage"}


def check_xlsx(archive: zipfile.ZipFile, monitor: Monitor) -> list[Unseen]:
    """One for each sheet, in order."""
    entries = archive.infolist()
    texts, styles, book = _SharedTexts(), _Styles(), _Book()
    parts = {"sharedstrings.xml": texts, "styles.xml": styles, "xl/workbook.xml": book, "workbook.xml.rels": book}
    for name, part in parts.items():
        for entry in entries:
            if entry.filename.lower().endswith(name):
                part.scan(unpacked(archive, entry), monitor)
    by_file = {}
    for entry in entries:
        monitor.check()
        if _SHEET.search(xml := unpacked(archive, entry)):
            sheet = _Sheet(texts.lengths, styles.kinds)
            try:
                sheet.scan(xml, monitor)
                if book.is_uncalculated:
                    sheet.drop_placeholders()
            except InputError as error:
                # The reader opens one sheet at a time, so the others can still be read.
                if len(book.links) < 2 or _file_key(entry.filename) not in map(book.files.get, book.links):
                    raise
                sheet.unseen.refusal = error
            by_file[_file_key(entry.filename)] = sheet.unseen
    return [by_file.get(book.files.get(link, ""), Unseen()) for link in book.links]


def _file_key(path: str) -> str:
    return path.lower().lstrip("/").removeprefix("xl/")


class _Book(Part):
    """Which file holds each sheet."""

    def __init__(self) -> None:
        self.links: list[str] = []
        self.files: dict[str, str] = {}
        self.is_uncalculated = False  # it asks to be calculated when it is opened, as one written by a script does

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "sheet":
            self.links.append(next((value for key, value in attributes.items() if key.endswith(":id")), ""))
        elif tag == "calcPr":
            self.is_uncalculated = attributes.get("fullCalcOnLoad") in _TRUE
        elif tag == "Relationship":
            self.files[attributes.get("Id", "")] = _file_key(attributes.get("Target", ""))


class _SharedTexts(Part):
    def __init__(self) -> None:
        self.lengths: list[int] = []

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "si":
            self.lengths.append(0)
        # The reader makes room for as many as the file says that it has.
        if max(len(self.lengths), whole(attributes.get("uniqueCount", ""))) > MOST_CELLS:
            raise InputError(f"the workbook has more than the limit of {MOST_CELLS:,} texts")

    def closed(self, tag: str, text: str) -> None:
        if tag == "t" and self.lengths:
            self.lengths[-1] += len(text)


class _Styles(Part):
    def __init__(self) -> None:
        self.kinds: list[str] = []  # of number format, for each style that a cell can have
        self._formats, self._of_cells = dict(_STANDARD_FORMATS), False
        self._tags = 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        self._tags += 1
        if self._tags > _MOST_STYLE_TAGS:
            raise InputError(f"the workbook has more than the limit of {_MOST_STYLE_TAGS:,} styles; save it as CSV")
        if tag == "numFmt":
            self._formats[attributes.get("numFmtId", "")] = kind_of_format(attributes.get("formatCode", ""))
        elif tag == "xf" and self._of_cells:
            self.kinds.append(self._formats.get(attributes.get("numFmtId", ""), ""))
        self._of_cells |= tag == "cellXfs"


class _Sheet(Part):
    """A row or a cell that does not say where it is follows the one before it."""

    def __init__(self, text_lengths: list[int], style_kinds: list[str]) -> None:
        self._text_lengths, self._style_kinds = text_lengths, style_kinds
        self.unseen, self._awaits_value = Unseen(), False
        self._row, self._column = 1, 0
        self._zero_formulas: list[tuple[int, int]] = []
        self._has_results = False
        self._cell: Attributes = {}
        self._line = self._height = self._width = self._cells = self._text = 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self._cell, self._line, self._column = attributes, self._row, self._column + 1
            if "r" in attributes:
                if not (place := _REFERENCE.fullmatch(attributes["r"])):
                    raise InputError(DAMAGED)
                self._line, self._column = int(place[2]), _column_number(place[1])
            if self._column > _LAST_COLUMN:
                raise InputError(f"line {self._line} is wider than the limit of {_LAST_COLUMN:,} cells")
        elif tag == "row":
            self._row = whole(attributes.get("r", "")) or self._row
            if attributes.get("hidden") in _TRUE and self._row <= MOST_LINES:
                self.unseen.hidden.add(self._row)
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            first, last = (min(whole(attributes.get(end, "")), MOST_COLUMNS * 2) for end in ("min", "max"))
            self.unseen.hidden_columns.update(range(first, last + 1))
        elif tag == "f":
            self._awaits_value = True
        elif tag in ("v", "is"):
            self._fill()

    def drop_placeholders(self) -> None:
        """Where every formula holds 0, none was calculated. A few cells are left out, and a column of them refused."""
        if self._has_results or not self._zero_formulas:
            return
        column, count = Counter(column for _, column in self._zero_formulas).most_common(1)[0]
        if count >= self._height / 2:
            raise InputError(
                f"the formulas in column {column} have never been calculated, and all hold 0; {RECALCULATE}"
            )
        self.unseen.faults |= dict.fromkeys(self._zero_formulas, NO_STORED_VALUE)

    def _note_fault(self, tag: str, text: str) -> None:
        if tag == "v" and self._awaits_value and text.strip() == "0":
            self._zero_formulas.append((self._line, self._column))
        elif tag == "v" and self._awaits_value and text.strip():
            self._has_results = True
        if tag == "v" and self._cell.get("t") == "e":
            self.unseen.faults[self._line, self._column] = f"the error {text[:20]}"
        if tag == "is" or (tag == "v" and (text.strip() or self._cell.get("t") == "str")):
            self._awaits_value = False
        elif tag == "c" and self._awaits_value:
            self._fill()
            self.unseen.faults[self._line, self._column], self._awaits_value = NO_STORED_VALUE, False

    def closed(self, tag: str, text: str) -> None:
        self._note_fault(tag, text)
        if tag == "row":
            self._row, self._column = self._row + 1, 0
        elif tag == "v" and self._cell.get("t") == "s":
            self._text += self._text_lengths[place] if (place := whole(text)) < len(self._text_lengths) else 0
            check_text(self._text)
        elif tag == "v" and "s" in self._cell and self._cell.get("t", "n") == "n":
            style = whole(self._cell["s"])
            if (kind := self._style_kinds[style] if style < len(self._style_kinds) else "") == "percentage":
                self.unseen.percentages.add((self._line, self._column))
            elif kind:
                self._check_days(text, kind)

    def _fill(self) -> None:
        self._cells += 1
        if self._line > self._height or self._column > self._width or self._cells > MOST_CELLS:
            self._height, self._width = max(self._height, self._line), max(self._width, self._column)
            check_extent(self._height, self._width, self._cells)

    def _check_days(self, text: str, kind: str) -> None:
        """The reader gives a date that is too late as a number, but panics at one that is too early."""
        try:
            days = float(text)
        except ValueError:
            return
        if days < -_MOST_DAYS or (days > _MOST_DAYS and kind == "duration"):
            raise InputError(
                f"line {self._line}, column {self._column}: {days:g} is formatted as a {kind} and cannot be one; "
                "correct the cell, or format it as a number"
            )


@lru_cache(maxsize=256)
def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))
