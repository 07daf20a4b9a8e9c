"""Which columns of a survey hold the orientation, and by which convention."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from model.errors import InputError
from model.fielddata.reading.cells import is_missing, is_value
from model.fielddata.reading.notation import QUADRANT, angle_and_letter, compass_point, split_pair
from model.fielddata.reading.source import Ambiguous, quoted
from model.fielddata.reading.table import Column, RawTable
from model.fielddata.reading.vocabulary import role_of

CONVENTIONS = {
    "dip/dipdir": "Dip, then dip direction",
    "dipdir/dip": "Dip direction, then dip",
    "strike/dip": "Strike, then dip",
    "dip/strike": "Dip, then strike",
    "trend/plunge": "Pole's trend, then plunge",
}
_SAMPLE = 500


@dataclass(frozen=True)
class Layout:
    """`first` and `second` are places of columns, in the order that the convention names them."""

    convention: str
    first: int
    second: int
    letter: int | None = None  # the dip's compass letter, in a column of its own
    assumed: str = ""  # what the file left open

    @property
    def dip_and_bearing(self) -> tuple[int, int]:
        return (self.first, self.second) if self.convention.startswith("dip/") else (self.second, self.first)


def _sample(column: Column) -> list[str]:
    cells = [cell for cell in column.cells if cell]
    return [cell for cell in cells[:: len(cells) // _SAMPLE + 1] if not is_missing(cell)]


def _mostly(flags: Sequence[object]) -> bool:
    return sum(map(bool, flags)) > len(flags) / 2


def with_pairs_split(table: RawTable) -> RawTable:
    """A column of "N30E/45NW" or "45/120" becomes two columns."""
    columns: list[Column] = []
    for column in table.columns:
        pairs = [split_pair(cell) for cell in _sample(column)]
        if not _mostly([pair and all(map(is_value, pair)) for pair in pairs]):
            columns.append(column)
            continue
        halves = [split_pair(cell) or (cell, "") for cell in column.cells]
        names = re.split(r"\s*(?:/|&|,|\band\b)\s*", column.name)
        named = column.named and len(names) == 2 and all(names)
        for side in (0, 1):
            name = names[side] if named else f"{column.name}, part {side + 1}"
            columns.append(Column(name, column.unit, [pair[side] for pair in halves], named))
    return replace(table, columns=tuple(columns))


def _holds_letters(column: Column) -> bool:
    return _mostly([compass_point(cell) is not None for cell in _sample(column)])


def _letter_column(table: RawTable, pair: Sequence[int]) -> int | None:
    """Named as the dip's direction, or unnamed and next after the angles."""
    for place, column in enumerate(table.columns):
        beside = not column.named and place - 1 in pair
        if (beside or column.role in ("direction", "azimuth", "letter")) and _holds_letters(column):
            return place
    return None


def _angles(column: Column) -> list[tuple[float, bool]]:
    """Each distinct readable cell's angle, and whether a compass letter follows it."""
    found = []
    for cell in set(column.cells):
        try:
            angle, letter = angle_and_letter(cell, "")
        except InputError:
            continue
        found.append((angle, letter is not None))
    return found


def _rows_past_vertical(table: RawTable, column: Column) -> list[int]:
    """The lines of the cells that can be a bearing but not a dip."""
    bearings = set()
    for cell in set(column.cells):
        try:
            if QUADRANT.fullmatch(cell) or 90 < angle_and_letter(cell, "")[0] <= 360:
                bearings.add(cell)
        except InputError:
            continue
    return [line for line, cell in zip(table.lines, column.cells, strict=True) if cell in bearings]


def _by_names(table: RawTable, places: Sequence[int]) -> Layout | None:
    roles: dict[str, list[int]] = {}
    for place in places:
        column = table.columns[place]
        if _sample(column) and not _holds_letters(column):
            roles.setdefault(column.role, []).append(place)
    bearing = next((role for role in ("direction", "strike", "azimuth") if role in roles), None)
    if "dip" not in roles or bearing is None:
        if "trend" in roles or "plunge" in roles:
            raise Ambiguous("trend and plunge describe lines, which may be poles or lines of dip", "convention")
        return None
    for role in ("dip", bearing):
        if len(roles[role]) > 1:
            names = " and ".join(quoted(table.columns[place].name) for place in roles[role])
            raise Ambiguous(f"columns {names} hold the same kind of angle", "columns")
    dip, other = roles["dip"][0], roles[bearing][0]
    name = quoted(table.columns[other].name)
    steep = _rows_past_vertical(table, table.columns[dip])
    swapped = len(steep) > max(1, len(table.lines) / 10) and not _rows_past_vertical(table, table.columns[other])
    if swapped and table.columns[dip].unit != "gon":
        raise Ambiguous(
            f"line {steep[0]} and {len(steep) - 1} more have a dip over 90, and {name} never is: "
            "the header may have the two the wrong way round",
            "convention",
        )
    letter = _letter_column(table, (dip, other))
    if bearing == "strike" or (bearing == "azimuth" and _has_letters(table, dip, letter)):
        return _ordered("strike", dip, other, letter, "" if bearing == "strike" else f"{name} was read as the strike.")
    assumed = f"{name} was read as the dip direction, not the strike." if bearing == "azimuth" else ""
    return _ordered("dipdir", dip, other, letter, assumed)


def _has_letters(table: RawTable, dip: int, letter: int | None) -> bool:
    return letter is not None or any(lettered for _, lettered in _angles(table.columns[dip]))


def _ordered(bearing: str, dip: int, other: int, letter: int | None, assumed: str) -> Layout:
    if dip < other:
        return Layout(f"dip/{bearing}", dip, other, letter, assumed)
    return Layout(f"{bearing}/dip", other, dip, letter, assumed)


def _two_angle_columns(table: RawTable) -> list[int]:
    places = [place for place, column in enumerate(table.columns) if _mostly(list(map(is_value, _sample(column))))]
    known = [place for place in places if table.columns[place].role not in ("", "index")]
    if len(known) == 2:
        return known
    if len(places) > 2:
        places = [at for at in places if not table.columns[at].counts_rows and table.columns[at].role != "index"]
    if len(places) < 2:
        raise InputError("a survey needs two columns of angles, such as dip and dip direction")
    if len(places) > 2:
        names = ", ".join(quoted(table.columns[place].name) for place in places[:8])
        raise Ambiguous(f"no header says which of {names} are the dip and its direction", "columns")
    return places


def _by_values(table: RawTable, places: Sequence[int]) -> Layout:
    """A dip is never over 90, so the column that is must be the bearing."""
    past = {place: _rows_past_vertical(table, table.columns[place]) for place in places}
    dip, other = sorted(places, key=lambda place: len(past[place]))
    letter = _letter_column(table, places)
    lettered = [place for place in places if _has_letters(table, place, None) or place + 1 == letter]
    named = [place for place in places if table.columns[place].role == "dip"]
    named += [sum(places) - at for at in places if table.columns[at].role in ("direction", "strike", "azimuth")]
    if len(named) == 1 or (len(lettered) == 1 and not past[lettered[0]]):
        dip = (named or lettered)[0]
        other = sum(places) - dip
    elif not past[other]:
        raise Ambiguous("no header names the columns, and no angle is over 90, so either may be the dip", "convention")
    elif len(past[dip]) > min(len(past[other]) / 3, max(1, len(table.lines) / 10)):
        lines = f"lines {past[dip][0]} and {past[other][0]}"
        raise Ambiguous(f"both columns have angles over 90 ({lines}), so neither is plainly the dip", "convention")
    role, name = table.columns[other].role, quoted(table.columns[other].name)
    if role == "strike" or (role != "direction" and _has_letters(table, dip, letter)):
        return _ordered("strike", dip, other, letter, "")
    if role != "direction":
        if re.search(r"strike|\brhr\b|right.hand", f"{table.preamble} {name}", re.IGNORECASE):
            raise Ambiguous("the file mentions strike, but no header names a column so", "convention")
        if _mostly([QUADRANT.fullmatch(cell) for cell in _sample(table.columns[other])]):
            raise Ambiguous(f"the quadrant bearings in {name} may be strikes or dip directions", "convention")
    assumed = f"No header names both angles: {quoted(table.columns[dip].name)} was read as the dip, and {name} as "
    assumed += "the dip direction, not the strike."
    if not named and len(past[other]) <= 2:
        assumed += f" The order rests on line {' and line '.join(map(str, past[other]))} alone."
    return _ordered("dipdir", dip, other, letter, assumed)


def find_layout(table: RawTable, convention: str = "", places: Sequence[int] = ()) -> Layout:
    """What the user gave, and the rest from the header or else from the values.

    `places` are the two angles' columns in the convention's order, then perhaps the compass letter's.
    """
    if len(places) not in (0, 2, 3) or len(set(places)) < len(places):
        raise InputError("choose two different columns of angles, and a third only for the dip's compass letter")
    pair = list(places[:2])
    if convention:
        pair = pair or _columns_for(table, convention)
        layout = Layout(convention, pair[0], pair[1], _letter_column(table, pair))
    else:
        named = _by_names(table, pair or range(len(table.columns)))
        layout = named or _by_values(table, pair or _two_angle_columns(table))
    return replace(layout, letter=places[2]) if len(places) == 3 else layout


def _columns_for(table: RawTable, convention: str) -> list[int]:
    """The columns that the header names for this convention, in the file's order."""
    roles = [role_of(word) for word in convention.split("/")]
    places = [
        place for place, column in enumerate(table.columns) if column.role in roles and not _holds_letters(column)
    ]
    return places if len(places) == 2 else _two_angle_columns(table)
