"""What the cells of a survey's column show that it holds: pairs of angles, bearings, or the dip's compass letter."""

import re
from collections.abc import Sequence
from dataclasses import replace

from model.core.errors import InputError
from model.fielddata.reading.cells import is_missing, is_value
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.notation import QUADRANT, angle_and_letter, compass_point, split_pair
from model.fielddata.reading.raw_table import Column, RawTable
from model.fielddata.reading.source import Ambiguous, quoted
from model.fielddata.reading.vocabulary import LABEL_ROLES, words_in

_SAMPLE = 500
# Names of columns whose N and S, or E and W, are something else.
_NOT_THE_DIPS = re.compile(r"sense|road|slip|rake|pitch|movement|kinematics?|wall|face|lat\w*|lon\w*|open|filled|fill")
_NOT_A_BEARING = re.compile(r"depth|top|base|chainage|distance|station|level|elevation|length|spacing|aperture|jrc")
_LEFT_HAND = re.compile(r"(?i)left.?hand|(?<![a-z])lhr|(strike|dip)[\W_]{0,3}l(eft|\b)|left[\W_]{0,3}(strike|dip)")
# A title may also speak of a left-hand abutment.
_RULE = r"(?i){0}.?hand(ed)?\W+(rule|convention|strike)|(?<![a-z]){1}hr(?![a-z])|strike\W{{0,3}}{0}"


def sample_of(column: Column) -> list[str]:
    cells = [cell for cell in column.cells if cell]
    return [cell for cell in cells[:: len(cells) // _SAMPLE + 1] if not is_missing(cell)]


def mostly(flags: Sequence[object]) -> bool:
    return sum(map(bool, flags)) > len(flags) / 2


def with_pairs_split(table: RawTable) -> RawTable:
    """A column of "N30E/45NW" or "45/120" becomes two columns."""
    columns: list[Column] = []
    for column in table.columns:
        pairs = [split_pair(cell) for cell in sample_of(column)]
        if not mostly([pair and all(map(is_value, pair)) for pair in pairs]):
            columns.append(column)
            continue
        halves = [split_pair(cell) or (cell, "") for cell in column.cells]
        names = re.split(r"\s*(?:/|&|,|\band\b)\s*", column.name)
        named = column.named and len(names) == 2 and all(names)
        for side in (0, 1):
            name = names[side] if named else f"{column.name}, part {side + 1}"
            columns.append(replace(column, name=name, cells=[pair[side] for pair in halves], named=named))
    return replace(table, columns=tuple(columns))


def holds_letters(column: Column) -> bool:
    return mostly([compass_point(cell) is not None for cell in sample_of(column)])


def _may_hold_letters(column: Column) -> bool:
    """Letters in another language may be most of a column that is named for them."""
    is_named = column.role == "letter" and any(compass_point(cell) is not None for cell in sample_of(column))
    return is_named or holds_letters(column)


def angles_in(column: Column) -> list[tuple[float, bool]]:
    """Each distinct readable cell's angle, and whether a compass letter follows it."""
    angles = []
    for cell in set(column.cells):
        try:
            angle, letter = angle_and_letter(cell, "")
        except InputError:
            continue
        angles.append((angle, letter is not None))
    return angles


def rows_past_vertical(table: RawTable, column: Column) -> list[int]:
    """The lines of the cells that can be a bearing but not a dip."""
    bearings, size = set(), UNITS[column.unit].size if column.unit in ("rad", "gon") else 1.0
    for cell in set(column.cells):
        try:
            if QUADRANT.fullmatch(cell) or 90.01 < angle_and_letter(cell, "", size)[0] <= 360.01:
                bearings.add(cell)
        except InputError:
            continue
    return [line for line, cell in zip(table.lines, column.cells, strict=True) if cell in bearings]


def is_no_bearing(table: RawTable, column: Column) -> bool:
    """Whether a column with a name that is not an angle's has nothing else to show that it holds bearings."""
    is_another_thing = column.role in LABEL_ROLES or any(map(_NOT_A_BEARING.fullmatch, words_in(column.name)))
    return column.named and (is_another_thing or not rows_past_vertical(table, column))


def hand_named(name: str) -> str:
    """ "left" or "right", where a column's name gives the rule for its strikes."""
    return "left" if _LEFT_HAND.search(name) else "right" if re.search(r"(?i)right|rhr", name) else ""


def hand_in_text(table: RawTable) -> str:
    """The same, from the titles or from a column that names the rule."""
    titles = " ".join([table.preamble, *(cell for column in table.columns for cell in set(sample_of(column)))])
    hands = [hand for hand in ("left", "right") if re.search(_RULE.format(hand, hand[0]), titles)]
    if len(hands) > 1:
        raise Ambiguous("the file mentions both the left-hand and the right-hand rule", "convention")
    return "".join(hands)


def letter_column(table: RawTable, dip: int, pair: Sequence[int], may_ask: bool) -> int | None:
    """The column of the dip's compass letter. Its name must say so, or be vague and come straight after the dip."""
    lettered = {place: column for place, column in enumerate(table.columns) if _may_hold_letters(column)}
    dip_group = table.columns[dip].meaning.group
    sure = [
        place
        for place, column in lettered.items()
        if (column.role in ("direction", "letter") or words_in(column.name)[:1] == ["dip"])
        and not column.meaning.owner
        and column.meaning.group in (dip_group, "")
    ]
    if len(sure) > 1 and may_ask:
        names = " and ".join(quoted(lettered[place].name) for place in sure)
        raise Ambiguous(f"{names} may each be the dip's compass letter", "columns")
    if sure:
        return sure[0] if len(sure) == 1 else None
    for place, column in lettered.items():
        if (place - 1 in pair and not column.named) or (place - 1 == dip and column.meaning[:2] == ("azimuth", "")):
            return place
        is_known = column.meaning.owner or any(map(_NOT_THE_DIPS.fullmatch, words_in(column.name)))
        if may_ask and not is_known and (place - 1 in pair or column.role == "azimuth"):
            raise Ambiguous(
                f"{quoted(column.name)} holds compass letters, which may or may not be the dip's", "columns"
            )
    return None
