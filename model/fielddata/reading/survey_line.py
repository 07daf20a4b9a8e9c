"""The scanline or the hole along which joints were logged, and Terzaghi's weight for its bias. In degrees."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from model.core.errors import InputError
from model.core.formatting import number, parse_number
from model.core.vectors import direction_of, normal_of
from model.fielddata.reading.angle_columns import angles_in, holds_letters, sample_of
from model.fielddata.reading.notation import angle_and_letter, bearing_of
from model.fielddata.reading.plane_rows import Line, Plane, degrees_in
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.source import Ambiguous, quoted
from model.fielddata.reading.survey_layout import Layout

LEAST_ANGLE = 15.0  # between a joint and the line, in its weight


@dataclass(frozen=True)
class SurveyLine:
    of_row: Callable[[int], Line]
    text: str  # how it was taken
    places: tuple[int, ...] = ()  # of the columns of its trend and plunge


def parse_line(text: str) -> Line:
    """Reads a trend and plunge such as "075/60". The plunge is positive downward."""
    try:
        trend, plunge = map(parse_number, text.split("/"))
    except ValueError:
        raise InputError(f"give the line as its trend and plunge, such as 075/60, not {quoted(text)}") from None
    return trend, plunge


def line_columns(table: RawTable, layout: Layout) -> tuple[int, int] | None:
    """The columns that are named as the hole's.

    Beside the angles of oriented core, a plain azimuth and dip are the hole's too.
    """
    for owners in [("hole",), ("hole", "")] if layout.is_core else [("hole",)]:
        candidates = [
            [
                place
                for place, column in enumerate(table.columns)
                if column.role in roles
                and column.meaning.owner in owners
                and sample_of(column)
                and not holds_letters(column)
            ]
            for roles in (("azimuth", "trend"), ("dip", "plunge"))
        ]
        if len(candidates[0]) == len(candidates[1]) == 1:
            return candidates[0][0], candidates[1][0]
    return None


def survey_line(table: RawTable, layout: Layout, given: Line | None, down: str) -> SurveyLine:
    """The direction of the scanline or hole.

    `down` says whether a "positive" or a "negative" dip in the table points down.
    """
    if given and not (0 <= given[0] <= 360 and abs(given[1]) <= 90):
        raise InputError("the line's trend must be from 0 to 360, and its plunge from −90 to 90")
    if given:
        trend, plunge = given[0], -given[1] if down == "negative" else given[1]
        slant = f"plunges {number(plunge)}° down" if plunge >= 0 else f"rises at {number(-plunge)}°"
        return SurveyLine(lambda _: (trend, plunge), f"trends {number(trend)}° and {slant}")
    if (places := line_columns(table, layout)) is None:
        raise Ambiguous("no columns give the direction of the hole or the scanline", "hole")
    trends, plunges = (table.columns[place] for place in places)
    if not down and any(angle < 0 for angle, _ in angles_in(plunges)):
        raise Ambiguous(f"{quoted(plunges.name)} has negative angles, which may point down or up", "down")
    sizes = degrees_in(trends), degrees_in(plunges) * (-1 if down == "negative" else 1)

    def of_row(row: int) -> Line:
        if abs(plunge := angle_and_letter(plunges.cells[row], "hole's dip", sizes[1])[0]) > 90:
            raise InputError(f"the hole's dip {abs(plunge):g} is more than 90")
        return bearing_of(trends.cells[row], "hole's azimuth", sizes[0]), plunge

    names = f"{quoted(trends.name)} and {quoted(plunges.name)}"
    return SurveyLine(of_row, f"is given by {names}, with a {down or 'positive'} dip below the horizontal", places)


def terzaghi_weight(plane: Plane, line: Line) -> float:
    """1/sin δ, where δ is the angle between the joint and the line, and at least 15°."""
    return 1 / max(abs(float(normal_of(*plane).dot(direction_of(*line)))), math.sin(math.radians(LEAST_ANGLE)))
