"""Says what was made of each column of a survey that matters, or looks as if it might."""

import re
from collections.abc import Iterator, Mapping, Sequence

from model.fielddata.reading.angle_columns import holds_letters, sample_of
from model.fielddata.reading.raw_table import Column, ColumnUse, RawTable
from model.fielddata.reading.source import quoted
from model.fielddata.reading.survey_layout import Layout
from model.fielddata.reading.vocabulary import ANGLE_ROLES, words_in

_PARTS = {"dipdir": "dip direction", "left-strike": "left-hand strike", "beta-top": "beta, from the top line"}
_PARTS |= {"trend": "pole's trend", "plunge": "pole's plunge", "beta": "beta, from the bottom line"}
_SUGGESTIVE = re.compile(r"dip|strike|azimuth|orientation|rake|pitch|declination|weight|weighting|frequency|overturned")
_APPARENT, _MAGNETIC = (
    re.compile(r"(?i)apparent|(?<![a-z])app(?![a-z])"),
    re.compile(r"(?i)magn|(?<![a-z])mag(?![a-z])"),
)


def angle_uses(layout: Layout) -> dict[int, str]:
    if layout.convention == "normal":
        return dict(zip(layout.places, ("normal's x, east", "normal's y, north", "normal's z, up"), strict=True))
    parts = [*(_PARTS.get(part, part) for part in layout.convention.split("/")), "dip's compass letter"]
    by_place = dict(zip(layout.places, parts, strict=False))
    return by_place | {place: use for further in layout.more for place, use in angle_uses(further).items()}


def _why_unused(column: Column) -> str:
    """Why a column was not used. Empty for a column that does not look relevant."""
    role, owner, _ = column.meaning
    if not sample_of(column):
        return "it is empty" if role in ANGLE_ROLES else ""
    if holds_letters(column):
        return "it holds compass letters, but nothing says that they are the dip's"
    if owner:
        return "it belongs to the hole or the scanline" if owner == "hole" else "it is not a joint's angle"
    if role == "quantity":
        return "each row was taken as one joint"
    if role in ANGLE_ROLES or role.startswith("normal "):
        return "the planes come from other columns"
    return "its meaning is not known" if any(map(_SUGGESTIVE.fullmatch, words_in(column.name))) else ""


def column_uses(table: RawTable, used: Mapping[int, str]) -> tuple[ColumnUse, ...]:
    unused = ((column.name, _why_unused(column)) for at, column in enumerate(table.columns) if at not in used)
    return (
        *(ColumnUse(table.columns[place].name, True, use) for place, use in used.items()),
        *(ColumnUse(name, False, why) for name, why in unused if why),
    )


def north_warnings(table: RawTable, places: Sequence[int], declination: float | None) -> Iterator[str]:
    """Warnings of angles that may not be true ones. `places` are the columns that were used."""
    names = [table.columns[place].name for place in places]
    if apparent := [quoted(name) for name in names if _APPARENT.search(name)]:
        yield (
            f"The word apparent marks {' and '.join(apparent)}. Such angles are measured against a hole or a section, "
            "and are not the joints' own, yet they were read as true. Convert them before you rely on this."
        )
    if declination is not None:
        side = "east" if declination >= 0 else "west"
        yield f"A declination of {abs(declination):g}° {side} was added to every bearing."
    elif any(map(_MAGNETIC.search, names)) or re.search(r"(?i)magnetic|declination", table.preamble):
        yield (
            "The file mentions magnetic north or a declination, and its bearings were left as they are. If they are "
            "magnetic, give the declination: on the command line, --declination, with east positive."
        )
