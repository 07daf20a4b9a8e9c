"""Looks through a workbook for what would exhaust its reader, which can be neither limited nor stopped.

A small file can unpack to gigabytes, one far cell makes the reader fill all between, and each use of
a shared text is another copy of it.
"""

import io
import re
import zipfile
from functools import lru_cache
from xml.parsers import expat

from model.errors import InputError
from model.fielddata.reading.source import MOST_CELLS, MOST_LINES, too_many_rows
from model.monitor import Monitor

LARGEST_UNPACKED = 100 * 2**20
DAMAGED = "the file is not an xlsx workbook, or is damaged; save it again as xlsx or CSV"
_CHUNK = 2**17
_DEEPEST = 100
_LAST_COLUMN = 16_384  # of any spreadsheet
_MOST_STYLE_TAGS = 1_000_000
_MOST_DAYS = 999_999_999  # that Python can count
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,7})\$?(\d{1,10})")
_SHEET = re.compile(rb"<(?:\w+:)?sheetData\b")
# Only tags and numbers matter here, and the reader forgives text that a strict parser would not.
_PLAIN = bytes(
    code if (32 <= code < 127 and code != ord("&")) or code in b"\t\n\r" else ord("_") for code in range(256)
)
# The number formats that the standard gives by number alone, by kind.
_STANDARD_FORMATS = {str(number): "date" for number in (*range(14, 23), 45, 47)} | {"46": "duration"}

Attributes = dict[str, str]


def check_workbook(content: bytes, monitor: Monitor) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(DAMAGED)
        entries = archive.infolist()
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise InputError(f"the workbook unpacks to more than the limit of {LARGEST_UNPACKED // 2**20} MB")
        texts, styles = _SharedTexts(), _Styles()
        for name, part in (("sharedstrings.xml", texts), ("styles.xml", styles)):
            for entry in entries:
                if entry.filename.lower().endswith(name):
                    part.scan(_unpacked(archive, entry), monitor)
        for entry in entries:
            monitor.check()
            if _SHEET.search(xml := _unpacked(archive, entry)):
                _Sheet(texts.lengths, styles.kinds).scan(xml, monitor)


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as part:
        return part.read(entry.file_size + 1)


class _Part:
    """One of the workbook's XML files. Tags come without their prefixes."""

    def opened(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def closed(self, tag: str, text: str) -> None:
        """`text` is what came after the last tag."""

    def scan(self, xml: bytes, monitor: Monitor) -> None:
        depth, pieces = 0, list[str]()

        def start(name: str, attributes: Attributes) -> None:
            nonlocal depth
            if (depth := depth + 1) > _DEEPEST:
                raise InputError(DAMAGED)
            pieces.clear()
            self.opened(name.rpartition(":")[2], attributes)

        def end(name: str) -> None:
            nonlocal depth
            depth -= 1
            self.closed(name.rpartition(":")[2], "".join(pieces))
            pieces.clear()

        parser = expat.ParserCreate("us-ascii")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, pieces.append
        try:
            for at in range(max(xml.find(b"<"), 0), len(xml), _CHUNK):
                monitor.check()
                parser.Parse(xml[at : at + _CHUNK].translate(_PLAIN))
        except expat.ExpatError as error:
            raise InputError(DAMAGED) from error


class _SharedTexts(_Part):
    def __init__(self) -> None:
        self.lengths: list[int] = []

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "si":
            self.lengths.append(0)
        # The reader makes room for as many as the file says that it has.
        if max(len(self.lengths), _whole(attributes.get("uniqueCount", ""))) > MOST_CELLS:
            raise InputError(f"the workbook has more than the limit of {MOST_CELLS:,} texts")

    def closed(self, tag: str, text: str) -> None:
        if tag == "t" and self.lengths:
            self.lengths[-1] += len(text)


class _Styles(_Part):
    def __init__(self) -> None:
        self.kinds: list[str] = []  # "date", "duration" or empty, for each style that a cell can have
        self._formats, self._of_cells = dict(_STANDARD_FORMATS), False
        self._tags = 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        self._tags += 1
        if self._tags > _MOST_STYLE_TAGS:
            raise InputError(f"the workbook has more than the limit of {_MOST_STYLE_TAGS:,} styles; save it as CSV")
        if tag == "numFmt":
            self._formats[attributes.get("numFmtId", "")] = _kind_of_format(attributes.get("formatCode", ""))
        elif tag == "xf" and self._of_cells:
            self.kinds.append(self._formats.get(attributes.get("numFmtId", ""), ""))
        self._of_cells |= tag == "cellXfs"


def _kind_of_format(code: str) -> str:
    code = re.sub(r'_quot;.*?_quot;|"[^"]*"|[\\_*].', "", code[:255]).partition(";")[0].lower()
    if re.search(r"\[(h+|m+|s+)\]", code):
        return "duration"
    return "date" if re.search("[dmyhs]", re.sub(r"\[.*?\]", "", code)) else ""


class _Sheet(_Part):
    """A row or a cell that does not say where it is follows the one before it."""

    def __init__(self, text_lengths: list[int], style_kinds: list[str]) -> None:
        self._text_lengths, self._style_kinds = text_lengths, style_kinds
        self._row, self._column = 1, 0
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
            self._row = _whole(attributes.get("r", "")) or self._row
        elif tag in ("v", "is"):
            self._fill()

    def closed(self, tag: str, text: str) -> None:
        if tag == "row":
            self._row, self._column = self._row + 1, 0
        elif tag == "v" and self._cell.get("t") == "s":
            self._text += self._text_lengths[place] if (place := _whole(text)) < len(self._text_lengths) else 0
            if self._text > LARGEST_UNPACKED:
                raise InputError(f"a sheet holds more than the limit of {LARGEST_UNPACKED // 2**20} MB of text")
        elif tag == "v" and "s" in self._cell and self._cell.get("t", "n") == "n":
            style = _whole(self._cell["s"])
            if style < len(self._style_kinds) and self._style_kinds[style]:
                self._check_days(text, self._style_kinds[style])

    def _fill(self) -> None:
        self._cells += 1
        if self._line > self._height or self._column > self._width or self._cells > MOST_CELLS:
            self._height, self._width = max(self._height, self._line), max(self._width, self._column)
            if self._height > MOST_LINES:
                raise too_many_rows()
            if max(self._height * self._width, self._cells) > MOST_CELLS:
                raise InputError(f"a sheet spans more than the limit of {MOST_CELLS:,} cells")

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


def _whole(text: str) -> int:
    return int(digits[:20]) if (digits := text.strip().lstrip("+0")).isdigit() else 0


@lru_cache(maxsize=256)
def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))
