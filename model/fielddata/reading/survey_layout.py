"""Which columns of a survey hold the orientation, and by which convention."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from model.core.errors import InputError
from model.fielddata.reading.angle_columns import (
    angles_in,
    hand_in_text,
    hand_named,
    holds_letters,
    is_no_bearing,
    letter_column,
    mostly,
    rows_past_vertical,
    sample_of,
)
from model.fielddata.reading.cells import is_value
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.notation import QUADRANT
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.source import Ambiguous, quoted
from model.fielddata.reading.vocabulary import ANGLE_ROLES, BEARING_ROLES, LABEL_ROLES, role_of

CONVENTIONS = {
    "dip/dipdir": "Dip, then dip direction",
    "dipdir/dip": "Dip direction, then dip",
    "strike/dip": "Strike, then dip",
    "dip/strike": "Dip, then strike",
    "left-strike/dip": "Left-hand strike, then dip",
    "dip/left-strike": "Dip, then left-hand strike",
    "trend/plunge": "Pole's trend, then plunge",
    "normal": "Normal: x east, y north, z up",
    "alpha/beta": "Core: α, then β from the bottom line",
    "alpha/beta-top": "Core: α, then β from the top line",
}
_NORMAL_ROLES = ["normal x", "normal y", "normal z"]
# Not a joint's angles where there are others, but surely those of planes where there are none.
_MAY_BE_PLANES = ("mean", "avg", "average", "slip")


@dataclass(frozen=True)
class Layout:
    """Which columns hold the angles, and in what convention.

    `first` and `second` are places of columns, in the order that the convention names them.
    """

    convention: str
    first: int
    second: int
    third: int | None = None  # the dip's compass letter, or a normal's z
    assumed: str = ""  # what the file left open
    more: tuple["Layout", ...] = ()  # further pairs of columns, numbered like this one

    @property
    def places(self) -> tuple[int, ...]:
        return (self.first, self.second, *(() if self.third is None else (self.third,)))

    @property
    def dip_and_bearing(self) -> tuple[int, int]:
        return (self.first, self.second) if self.convention.startswith("dip/") else (self.second, self.first)

    @property
    def is_core(self) -> bool:
        return self.convention.startswith("alpha")


def _groups(table: RawTable, places: Sequence[int]) -> dict[str, dict[str, list[int]]]:
    """The places of the columns that hold a joint's angles, by their group and then by their role."""
    groups: dict[str, dict[str, list[int]]] = {}
    for place in places:
        column = table.columns[place]
        if column.role and not column.meaning.owner and sample_of(column) and not holds_letters(column):
            groups.setdefault(column.meaning.group, {}).setdefault(column.role, []).append(place)
    return groups


def _merged(groups: Iterable[dict[str, list[int]]]) -> dict[str, list[int]]:
    merged: dict[str, list[int]] = {}
    for role, places in (item for roles in groups for item in roles.items()):
        merged.setdefault(role, []).extend(places)
    return merged


def _bearing_in(roles: dict[str, list[int]]) -> str | None:
    """The kind of bearing that these columns hold. None unless there is a dip to go with it."""
    return next((role for role in ("direction", "strike", "azimuth") if role in roles and "dip" in roles), None)


def _by_names(table: RawTable, places: Sequence[int], may_ask: bool) -> Layout | None:
    groups = _groups(table, places)
    whole = {group: roles for group, roles in groups.items() if _bearing_in(roles)}
    if any("apparent" not in group for group in whole):
        whole = {group: roles for group, roles in whole.items() if "apparent" not in group}
    # A corrected angle beside a whole pair may be the one that is meant.
    corrected = {group: roles for group, roles in groups.items() if re.search("true|corr", group)}
    roles = _merged((whole | corrected if whole else groups).values())
    everything = _merged(groups.values())
    if "alpha" in everything and "beta" in everything and not _are_planes(table, roles):
        raise Ambiguous(
            "alpha and beta are angles in oriented core. They need the hole's direction, and to be told whether beta "
            "is measured from the bottom line or the top line",
            "convention",
        )
    if len(whole) > 1 and len({re.sub(r"[\d ]", "", group) for group in whole}) == 1:
        first, *others = (_named_pair(table, places_of_one, may_ask) for places_of_one in whole.values())
        return replace(first, more=tuple(others))
    if _bearing_in(roles):
        return _named_pair(table, roles, may_ask)
    if all(len(roles.get(role, ())) == 1 for role in _NORMAL_ROLES):
        x, y, z = (roles[role][0] for role in _NORMAL_ROLES)
        return Layout("normal", x, y, z, "The normals were read with x east, y north and z up.")
    if "trend" in roles or "plunge" in roles:
        raise Ambiguous("trend and plunge describe lines, which may be poles or lines of dip", "convention")
    return None


def _are_planes(table: RawTable, roles: dict[str, list[int]]) -> bool:
    """Beside alpha and beta, a dip and its bearing are often the hole's own, which hardly change from row to row."""
    if _bearing_in(roles) not in ("direction", "strike"):
        return False
    dips = [angle for angle, _ in angles_in(table.columns[roles["dip"][0]])]
    return len({round(dip / 5) for dip in dips}) > min(len(table.lines) / 2, 5)


def _named_pair(table: RawTable, roles: dict[str, list[int]], may_ask: bool) -> Layout:
    bearing = str(_bearing_in(roles))
    for role in ("dip", bearing):
        if len(roles[role]) > 1:
            names = " and ".join(quoted(table.columns[place].name) for place in roles[role])
            raise Ambiguous(f"columns {names} hold the same kind of angle", "columns")
    dip, other = roles["dip"][0], roles[bearing][0]
    name = quoted(table.columns[other].name)
    steep = rows_past_vertical(table, table.columns[dip])
    swapped = len(steep) > max(1, len(table.lines) / 10) and not rows_past_vertical(table, table.columns[other])
    if swapped and table.columns[dip].unit in ("", *UNITS):
        raise Ambiguous(
            f"line {steep[0]} and {len(steep) - 1} more have a dip over 90, and {name} never is: "
            "the header may have the two the wrong way round",
            "convention",
        )
    if re.search(r"\b(pole|normal)\b", table.columns[dip].meaning.group):
        raise Ambiguous(f"by its name, {name} may belong to the planes' poles, and not to the planes", "convention")
    has_rule = bearing == "direction" or bool(hand_named(name + table.columns[dip].name))
    letter = letter_column(table, dip, (dip, other), may_ask and not has_rule)
    if bearing == "strike" or (bearing == "azimuth" and _has_letters(table, dip, letter)):
        return _ordered("strike", dip, other, letter, "" if bearing == "strike" else f"{name} was read as the strike.")
    assumed = f"{name} was read as the dip direction, not the strike." if bearing == "azimuth" else ""
    return _ordered("dipdir", dip, other, letter, assumed)


def _has_letters(table: RawTable, dip: int, letter: int | None) -> bool:
    return letter is not None or any(lettered for _, lettered in angles_in(table.columns[dip]))


def _ordered(bearing: str, dip: int, other: int, letter: int | None, assumed: str) -> Layout:
    if dip < other:
        return Layout(f"dip/{bearing}", dip, other, letter, assumed)
    return Layout(f"{bearing}/dip", other, dip, letter, assumed)


def _check_named_angles(table: RawTable) -> None:
    """No other column is taken for an angle whose own column is empty, or which an AGS group lacks."""
    for roles, angle in ((("dip", *BEARING_ROLES), "angles"), (("dip",), "dips"), (BEARING_ROLES, "dip directions")):
        named = [column for column in table.columns if column.role in roles and not column.meaning.owner]
        if named and not any(map(sample_of, named)):
            names = " and ".join(quoted(column.name) for column in named)
            raise Ambiguous(f"{names} {'are' if len(named) > 1 else 'is'} empty, so there are no {angle}", "columns")
        if not named and all(column.defined_as for column in table.columns):
            raise Ambiguous(f"no heading of this AGS group holds {angle}, as DISC_DIP and DISC_DIR do", "columns")


def _two_angle_columns(table: RawTable) -> list[int]:
    _check_named_angles(table)
    places = [place for place, column in enumerate(table.columns) if mostly(list(map(is_value, sample_of(column))))]
    meanings = {place: table.columns[place].meaning for place in places}
    if owned := [place for place, meaning in meanings.items() if meaning.owner and meaning.group not in _MAY_BE_PLANES]:
        places = [place for place in places if place not in owned]
        if len(places) < 2:
            names = " and ".join(quoted(table.columns[place].name) for place in owned[:4])
            raise Ambiguous(f"by their names, {names} are not the angles of joints", "columns")
    places = [place for place in places if table.columns[place].role not in ("quantity", "other")]
    known = [place for place in places if table.columns[place].role in ANGLE_ROLES]
    if len(known) == 2:
        return known
    if len(places) > 2:
        places = [
            at for at in places if not table.columns[at].counts_rows and table.columns[at].role not in LABEL_ROLES
        ]
    if len(places) < 2:
        raise InputError("a survey needs two columns of angles, such as dip and dip direction")
    if len(places) > 2:
        names = ", ".join(quoted(table.columns[place].name) for place in places[:8])
        raise Ambiguous(f"no header says which of {names} are the dip and its direction", "columns")
    return places


def _by_values(table: RawTable, places: Sequence[int], is_chosen: bool) -> Layout:
    """A dip is never over 90, so the column that is must be the bearing."""
    past = {place: rows_past_vertical(table, table.columns[place]) for place in places}
    dip, other = sorted(places, key=lambda place: len(past[place]))
    letter = letter_column(table, dip, places, may_ask=False)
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
    if not (is_chosen or role in ANGLE_ROLES) and is_no_bearing(table, table.columns[other]):
        raise Ambiguous(f"nothing shows that {name} is a strike or a dip direction", "columns")
    if role == "strike" or (role != "direction" and _has_letters(table, dip, letter)):
        return _ordered("strike", dip, other, letter, "")
    if role != "direction":
        if re.search(r"strike|\bstrk\b|\brhr\b|right.hand", f"{table.preamble} {name}", re.IGNORECASE):
            raise Ambiguous("the file mentions strike, but no header names a column so", "convention")
        if mostly([QUADRANT.fullmatch(cell) for cell in sample_of(table.columns[other])]):
            raise Ambiguous(f"the quadrant bearings in {name} may be strikes or dip directions", "convention")
    assumed = f"No header names both angles: {quoted(table.columns[dip].name)} was read as the dip, and {name} as "
    assumed += "the dip direction, not the strike."
    if not named and len(past[other]) <= 2:
        assumed += f" The order rests on line {' and line '.join(map(str, past[other]))} alone."
    return _ordered("dipdir", dip, other, letter, assumed)


def find_layout(table: RawTable, convention: str = "", places: Sequence[int] = ()) -> Layout:
    """What the user gave, and the rest from the header or else from the values.

    `places` are the two angles' columns in the convention's order, then perhaps the compass letter's; or a normal's.
    """
    if len(places) not in (0, 2, 3) or len(set(places)) < len(places):
        raise InputError("choose two different columns of angles, and a third only for the dip's compass letter")
    if convention == "normal" or (not convention and [table.columns[at].role for at in places] == _NORMAL_ROLES):
        return _normals(table, places)
    pair = list(places[:2])
    if convention:
        first, second = pair or _columns_for(table, convention)
        layout = Layout(convention, first, second)
        if "dip" in convention:
            may_ask = "strike" in convention and not places
            layout = replace(layout, third=letter_column(table, layout.dip_and_bearing[0], layout.places, may_ask))
    else:
        named = _by_names(table, pair or range(len(table.columns)), may_ask=not places)
        layout = named or _by_values(table, pair or _two_angle_columns(table), is_chosen=bool(pair))
    layout = replace(layout, third=places[2]) if len(places) == 3 and "dip" in layout.convention else layout
    return _with_its_hand(table, layout, is_chosen=bool(convention))


def _with_its_hand(table: RawTable, layout: Layout, is_chosen: bool) -> Layout:
    """A strike is left-handed if its columns say so, or if the titles do and neither they nor the user object."""
    layout = replace(layout, more=tuple(_with_its_hand(table, further, is_chosen) for further in layout.more))
    if "strike" not in layout.convention.split("/"):
        return layout
    hand = hand_named(" ".join(table.columns[place].name for place in layout.places[:2]))
    if (hand or ("" if is_chosen else hand_in_text(table))) == "left":
        return replace(layout, convention=layout.convention.replace("strike", "left-strike"))
    return layout


def _normals(table: RawTable, places: Sequence[int]) -> Layout:
    numeric = [place for place, column in enumerate(table.columns) if mostly(list(map(is_value, sample_of(column))))]
    named = [place for role in _NORMAL_ROLES for place in numeric if table.columns[place].role == role]
    if len(chosen := places or (named if len(named) == 3 else numeric)) != 3:
        raise Ambiguous("a normal needs three columns: x, y and z", "columns")
    return Layout("normal", chosen[0], chosen[1], chosen[2])


def _columns_for(table: RawTable, convention: str) -> list[int]:
    """The columns that the header names for a convention, in its order, or else the only two columns of angles."""
    roles = _merged(_groups(table, range(len(table.columns))).values())
    wanted = [role_of(word) for word in convention.replace("left-", "").removesuffix("-top").split("/")]
    if any(len(roles.get(role, ())) != 1 for role in wanted):
        pair = _two_angle_columns(table)
        is_reversed = any(table.columns[place].role == role for place, role in zip(pair[::-1], wanted, strict=True))
    else:
        pair = sorted(roles[role][0] for role in wanted)
        is_reversed = table.columns[pair[0]].role != wanted[0]
    if not is_reversed or "dip" not in wanted:
        return pair[::-1] if is_reversed else pair
    # The convention may be meant to overrule a header that is wrong, or only to name the kind of angle.
    for order in (pair, pair[::-1]):
        dip, bearing = (table.columns[order[at]] for at in (wanted.index("dip"), 1 - wanted.index("dip")))
        if len(rows_past_vertical(table, bearing)) > len(rows_past_vertical(table, dip)):
            return order
    raise Ambiguous("the convention has the two angles in one order, and the header in the other", "columns")
