"""What a cell holds: nothing, a number, an orientation or text."""

import re
import unicodedata

from model.fielddata.reading.measured_units import unit_named

_MISSING = {"", "-", "--", "---", "–", "—", "?", ".", "n/a", "n.a.", "n.a", "na", "nan", "null", "none", "#n/a"}
_MISSING |= {"n/d", "n.d.", "nd", "missing"}
_SIGNS = str.maketrans({"º": "°", "˚": "°", "−": "-", "–": "-", "’": "'", "³": "3", "²": "2"})
NUMBER = re.compile(r"([+-]?(?:\d(?:[\d.,]|[ '](?=\d{3}(?!\d)))*|[.,]\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)")
_ANGLE = r"\d{1,3}(?:[.,]\d+)?\s*°?"
_PART = rf"(?:[NS]\s*{_ANGLE}\s*[EW]|{_ANGLE}\s*[NSEW]{{0,3}})"
_ORIENTATION = re.compile(rf"{_PART}(?:\s*/\s*{_PART})?", re.IGNORECASE)
_LONGEST_VALUE = 60


class Exact(str):
    """A workbook's own number, whose decimal mark is not in doubt. A percentage ends in its sign."""

    __slots__ = ()


def plain(cell: str) -> str:
    """The text with the usual forms of digits, spaces, minus and degree signs."""
    return cell if cell.isascii() else unicodedata.normalize("NFKC", cell.translate(_SIGNS))


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_value(cell: str) -> bool:
    """A number, with or without a unit, or an orientation."""
    if len(cell) > _LONGEST_VALUE:
        return False
    text = plain(cell)
    match = NUMBER.fullmatch(text)
    if match and (not match[2] or unit_named(match[2])):
        return not re.search(r"[.,]\d{0,2}[.,]|[.,]\d{4,}[.,]|,$", match[1])
    return bool(_ORIENTATION.fullmatch(text))


def is_text(cell: str) -> bool:
    return not is_missing(cell) and not is_value(cell)
