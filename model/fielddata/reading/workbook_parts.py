"""The XML files inside a workbook, read as a stream; and what every kind of sheet is checked for."""

import re
import zipfile
from dataclasses import dataclass, field
from xml.parsers import expat

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.source import MOST_CELLS, MOST_LINES, too_many_rows

LARGEST_UNPACKED = 100 * 2**20
DAMAGED = "the file is not a workbook, or is damaged; save it again as xlsx or CSV"
RECALCULATE = "open the workbook, recalculate it and save it"
NO_STORED_VALUE = f"a formula with no stored value; {RECALCULATE}"
_CHUNK = 2**17
_DEEPEST = 100
# Only tags and numbers matter here, and the reader forgives text that a strict parser would not.
_PLAIN = bytes(
    code if (32 <= code < 127 and code != ord("&")) or code in b"\t\n\r" else ord("_") for code in range(256)
)

Attributes = dict[str, str]


@dataclass
class Unseen:
    """What a sheet's values do not show. Lines and columns count from 1."""

    hidden: set[int] = field(default_factory=set)
    faults: dict[tuple[int, int], str] = field(default_factory=dict)  # by line and column: what the cell holds
    hidden_columns: set[int] = field(default_factory=set)
    percentages: set[tuple[int, int]] = field(default_factory=set)  # the cells that show a hundred times their value
    refusal: InputError | None = None  # why this sheet must not be opened


def check_extent(height: int, width: int, cells: int = 0) -> None:
    if height > MOST_LINES:
        raise too_many_rows()
    if max(height * width, cells) > MOST_CELLS:
        raise InputError(f"a sheet spans more than the limit of {MOST_CELLS:,} cells")


def check_text(length: int) -> None:
    if length > LARGEST_UNPACKED:
        raise InputError(f"a sheet holds more than the limit of {LARGEST_UNPACKED // 2**20} MB of text")


def kind_of_format(code: str) -> str:
    """What a number format makes of its cell: "date", "duration", "percentage" or nothing."""
    code = re.sub(r'_quot;.*?_quot;|"[^"]*"|[\\_*].', "", code[:255]).partition(";")[0].lower()
    if re.search(r"\[(h+|m+|s+)\]", code):
        return "duration"
    return "date" if re.search("[dmyhs]", code := re.sub(r"\[.*?\]", "", code)) else "percentage" * ("%" in code)


def whole(text: str) -> int:
    return int(digits[:20]) if (digits := text.strip().lstrip("+0")).isdigit() else 0


def unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as part:
        return part.read(entry.file_size + 1)


class Part:
    """One of the workbook's XML files. Tags come without their prefixes."""

    def opened(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def closed(self, tag: str, text: str) -> None:
        """Takes the end of an element. `text` is what came after the last tag."""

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
