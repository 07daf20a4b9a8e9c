"""One plane's orientation, from the ways in which geologists write it. Angles are in degrees."""

import math
import re

from model.core.errors import InputError
from model.fielddata.reading.cells import is_missing, plain
from model.fielddata.reading.source import quoted

_ROSE = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
COMPASS = {letters: 22.5 * place for place, letters in enumerate(_ROSE.split())}
# Adding 90° to a strike carries a bearing past north, and some programs count from −180°.
_LEAST_BEARING, _MOST_BEARING = -180, 450
_WORDS = {"NORTH": "N", "SOUTH": "S", "EAST": "E", "WEST": "W"}
_NUMBER = r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:E[+-]?\d{1,2})?"
_DEGREES = r"\s*(?:°|DEG(?:REES?|S)?\.?)?\s*"
_ANGLE = re.compile(rf"({_NUMBER}){_DEGREES}([NSEW]{{0,3}})")
QUADRANT = re.compile(rf"([NS])\s*(\d+(?:[.,]\d+)?){_DEGREES}([EW]?)", re.IGNORECASE)
_PAIR = re.compile(r"([^/]*)/([^/]*)|(.*?[\d°EW])(?:\s*[,;]\s+|\s+|(?<=[EW]),)(\d.*)", re.IGNORECASE)


def compass_point(cell: str) -> float | None:
    """The bearing of "NW" or "north-west"."""
    text = re.sub(r"[-. ]", "", cell.upper())
    return COMPASS.get(re.sub("|".join(_WORDS), lambda word: _WORDS[word[0]], text))


def split_pair(cell: str) -> tuple[str, str] | None:
    """The two halves of "N30E/45NW" or "045 61S"."""
    match = _PAIR.fullmatch(cell) if len(cell) < 60 and not is_missing(cell) else None
    if not match:
        return None
    first, second = (half.strip() for half in match.groups() if half is not None)
    return first, second


def angle_and_letter(cell: str, name: str, size: float = 1.0) -> tuple[float, float | None]:
    """ "61S" as 61 and 180. `size` is the column's unit in degrees."""
    if cell.isdecimal() and len(cell) < 10:
        return int(cell) * size, None
    match = _ANGLE.fullmatch(plain(cell).upper()) if len(cell) < 60 else None
    if not match or (match[2] and match[2] not in COMPASS):
        raise InputError(f"the {name} is missing" if is_missing(cell) else f"the {name} {quoted(cell)} is not an angle")
    return float(match[1].replace(",", ".")) * size, COMPASS.get(match[2])


def bearing_of(cell: str, name: str, size: float = 1.0) -> float:
    """Clockwise from north, and perhaps some way beyond 0 or 360. In quadrant notation, N30E is 30 and S30E is 150."""
    if cell[:1].isalpha() and (match := QUADRANT.fullmatch(plain(cell).upper())):
        turn = float(match[2].replace(",", "."))
        if match[3] and turn <= 90:
            return ((0 if match[1] == "N" else 180) + (turn if match[1] + match[3] in ("NE", "SW") else -turn)) % 360
        # The French and Italian N120 and N120E are plain azimuths.
        if match[1] == "N" and match[3] != "W" and turn <= 360:
            return turn % 360
        raise InputError(f"the {name} {quoted(cell)} is not a quadrant bearing such as N30E")
    if name == "strike" and (ends := re.fullmatch(r"N-?S|E-?W|[NSEW]", cell.upper())):
        return COMPASS[ends[0][0]]
    angle, letter = angle_and_letter(cell, name, size)
    if letter is not None:
        raise InputError(f"the {name} {quoted(cell)} is not a bearing")
    if not _LEAST_BEARING <= angle <= _MOST_BEARING:
        raise InputError(f"the {name} {angle:g} is outside 0 to 360")
    return angle


def agreement(first: float, second: float) -> float:
    """The cosine of the angle between two bearings."""
    return math.cos(math.radians(first - second))


def direction_from_strike(strike: float, side: float) -> float:
    """The dip direction on that `side` of the strike."""
    right = (strike + 90) % 360
    if abs(agreement(right, side)) < 0.01:
        raise InputError(f"the dip's compass letter points along the strike of {strike:g}")
    return right if agreement(right, side) > 0 else (right + 180) % 360
