"""Where a table comes from, what the user may say about it, and its bytes as text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from model.core.errors import InputError
from model.core.strict_json import NOT_IN_JSON
from model.disk.files import read_limited, unicode_encoding
from model.project.data import LONGEST_LABEL, MOST_COLUMNS, MOST_ROWS

LARGEST_TABLE = 20 * 2**20
MOST_CELLS = 4_000_000
# Room for titles, comments and blank rows.
MOST_LINES = MOST_ROWS + 1000
LIMITS = f"{LARGEST_TABLE // 2**20} MB, {MOST_ROWS:,} rows and {MOST_COLUMNS} columns"
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}

Option = Literal[
    "encoding",
    "separator",
    "decimal",
    "sheet",
    "columns",
    "convention",
    "unit",
    "line",
    "toe",
    "hole",
    "down",
    "quantity",
]


class Ambiguous(InputError):
    """The file does not settle something that `option` would."""

    def __init__(self, message: str, option: Option) -> None:
        super().__init__(message)
        self.option = option


class Undecided(Ambiguous):
    """The same, with the names of the things to choose from."""

    def __init__(self, message: str, option: Option, names: Sequence[str]) -> None:
        super().__init__(message, option)
        self.names = tuple(names)


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. Whatever is left empty is worked out from the file."""

    sheet: str = ""
    encoding: str = ""
    separator: str = ""  # a key of SEPARATORS
    decimal: str = ""  # "point" or "comma"
    where: tuple[tuple[str, str], ...] = ()  # columns, by name or number, and a value that each may have
    unit: str = ""  # of the angles, the stresses or the lengths, in place of the file's own


class Record(NamedTuple):
    line: int
    cells: list[str]
    comment: bool = False


@dataclass(frozen=True)
class Skipped:
    line: int
    reason: str
    is_one_cell: bool = field(default=False, metadata=NOT_IN_JSON)  # the rest of its row was read


class Sheet(NamedTuple):
    """The records of a text, of one sheet of a workbook, or of one group of an AGS file."""

    records: list[Record]
    name: str = ""
    names: tuple[str, ...] = ()  # of all that the file has
    skipped: tuple[Skipped, ...] = ()
    hidden_columns: frozenset[int] = frozenset()  # counted from 1


def label(text: str) -> str:
    """The user's text on one line, short enough for the project file."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text[:1000]).split())[:LONGEST_LABEL]


def quoted(text: str) -> str:
    return f'"{label(text)[:40]}"'


def content_of(source: Path | str) -> bytes:
    """The bytes of a file, or of pasted text."""
    if isinstance(source, Path):
        try:
            return read_limited(source, LARGEST_TABLE)
        except InputError as error:
            raise InputError(f"the file {error}") from error
    content = source[: LARGEST_TABLE + 1].encode(errors="replace")
    if len(content) > LARGEST_TABLE:
        raise InputError(f"the text is larger than the limit of {LARGEST_TABLE // 2**20} MB")
    return content


def too_many_rows() -> InputError:
    return InputError(f"the table has more than the limit of {MOST_ROWS:,} rows")


def decode(content: bytes, encoding: str = "") -> tuple[str, list[str]]:
    """The text, and a warning if its code page had to be assumed."""
    chosen, warnings = encoding or unicode_encoding(content), list[str]()
    try:
        text = content.decode(chosen)
    except UnicodeDecodeError as error:
        line = len(content[: error.start + 1].splitlines())
        if chosen != "utf-8" or encoding:
            raise Ambiguous(f"line {line} is not {chosen} text", "encoding") from None
        text, warnings = _from_code_page(content, line)
    except (LookupError, ValueError):
        raise InputError(f"{quoted(encoding)} is not a known text encoding; try utf-8 or cp1252") from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line} holds a zero byte: this is not a text table or a workbook")
    return text.replace("\ufeff", ""), warnings


def _from_code_page(content: bytes, line: int) -> tuple[str, list[str]]:
    """Digits are the same in every code page, so only names and signs are in doubt."""
    # These are the degree signs of DOS, the Macintosh and East Asia.
    foreign_degree = re.search(rb"\d[\xf8\xa1\x81]", content)
    mostly_unicode = not content.decode(errors="ignore").isascii() and b"\xc2\xb0" in content
    if (foreign_degree or mostly_unicode) and b"\0" not in content:
        raise Ambiguous(f"line {line} is not UTF-8 text, and the file does not say what it is", "encoding")
    text = content.decode("cp1252", errors="replace")
    # The degree sign and the no-break space have one code in all of Windows's pages.
    if not re.search(rb"[\x80-\x9f\xa1-\xaf\xb1-\xff]", content):
        return text, []
    return text, [
        f"Line {line} is not UTF-8 text, so the file was read as Windows-1252. The numbers are not affected; "
        "if a name or a unit looks wrong, give the encoding."
    ]
