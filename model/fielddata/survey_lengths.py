"""Reads the lengths in a survey's table: each joint's position along a scanline or a hole, and its trace length."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from model.core.errors import InputError
from model.core.vectors import Vector, direction_of
from model.fielddata.reading.measured_units import UNITS, split_heading
from model.fielddata.reading.measurements import by_line, numeric_table
from model.fielddata.reading.plane_rows import Line
from model.fielddata.reading.raw_table import ColumnUse, RawTable
from model.fielddata.reading.source import Ambiguous, Skipped, quoted
from model.fielddata.reading.survey import SurveyOptions, SurveyReading
from model.fielddata.reading.survey_layout import Layout
from model.fielddata.reading.survey_line import survey_line
from model.fielddata.reading.table_units import with_units
from model.fielddata.reading.vocabulary import stated_unit, words_in
from model.inputs.units import Quantity
from model.project.data import CLOSEST_SPACING, LONGEST_JOINT, LONGEST_NOTE, MOST_NOTES, MOST_SCANLINES, Scanline

_LINE = "(scan|survey)?line|traverse|tape|(bore|drill|down)?hole"
_UNIT = "(m|cm|mm|ft)?"
# Each is matched against a column's name, with its words joined. Of several patterns, the first that fits is used.
_POSITION = (
    rf"({_LINE})?(distance|dist|position|pos|intercept)((along|on)(the)?({_LINE}))?{_UNIT}|tape{_UNIT}",
    rf"(down(hole)?|measured)?depth(from|top|totop)?{_UNIT}|disctop",
    rf"chainage{_UNIT}",
)
_TRACE = (rf"(joint)?trace(length|len)?{_UNIT}", rf"(joint|discontinuity)?(length|persistence){_UNIT}")
_LINE_NAME = (rf"({_LINE}|bh|dh|loca)(id|no|nr|number|name)?",)
_SAME_LINE = math.cos(math.radians(15))


class _Columns:
    """Finds columns and reads them, and keeps what must be said of that."""

    def __init__(self, table: RawTable) -> None:
        self.table = table
        self.uses: list[ColumnUse] = []
        self.skipped: list[Skipped] = []
        self.warnings: list[str] = []

    def named(self, patterns: Sequence[str], but: int | None = None) -> int | None:
        names = {
            place: "".join(words_in(re.sub(r"\(.*?\)|\[.*?\]", "", split_heading(column.name)[0])))
            for place, column in enumerate(self.table.columns)
            if column.named and any(column.cells) and place != but
        }
        return next(
            (place for pattern in patterns for place, name in names.items() if re.fullmatch(pattern, name)), None
        )

    def metres(self, place: int) -> list[float | None]:
        """The column's values in m. Raises InputError where they are not lengths."""
        alone = replace(self.table, columns=self.table.columns[place : place + 1], warnings=(), skipped=())
        try:
            # As in a profile, a title may give the unit of every length.
            numbers = numeric_table(with_units(alone, "", "profile"), wanted=(0,))
        except Ambiguous as error:
            raise InputError(f"{error}; choose the decimal mark") from error
        except InputError as error:
            raise InputError("it does not hold numbers") from error
        column, unit = numbers.columns[0], UNITS.get(numbers.columns[0].unit)
        written = column.unit or stated_unit(column.name)
        if written and (unit is None or unit.quantity is not Quantity.LENGTH):
            raise InputError(f"{quoted(written)} is not a known unit of length")
        if unit is None:
            self.warnings.append(f"{quoted(column.name)} has no unit, and was read in metres.")
        self.skipped += numbers.skipped
        return [None if value is None else value * (unit.size if unit else 1.0) for value in column.values]

    def use(self, place: int, detail: str) -> None:
        self.uses.append(ColumnUse(self.table.columns[place].name, True, detail))

    def leave(self, place: int, loss: str, reason: object) -> None:
        self.warnings.append(f"{quoted(self.table.columns[place].name)} gives no {loss}: {reason}.")


def with_lengths(reading: SurveyReading, table: RawTable, layout: Layout, options: SurveyOptions) -> SurveyReading:
    """The reading, with any positions and trace lengths. A column that cannot be used costs the planes nothing."""
    columns, found = _Columns(table), dict[str, object]()
    if (place := columns.named(_POSITION)) is not None:
        try:
            found["scanlines"] = tuple(_scanlines(columns, place, reading.rows, layout, options))
        except InputError as error:
            columns.leave(place, "spacing", error)
    if (place := columns.named(_TRACE)) is not None:
        try:
            found["trace_lengths"] = _trace_lengths(columns, place, reading.rows)
        except InputError as error:
            columns.leave(place, "trace lengths", error)
    if not (columns.uses or columns.warnings):
        return reading
    read = "; ".join(f"{quoted(use.name)} as the {use.detail}" for use in columns.uses)
    notes = [*(reading.survey.notes or ()), *([f"Also read: {read}."] if read else []), *columns.warnings]
    found["notes"] = tuple(note[:LONGEST_NOTE] for note in notes)[:MOST_NOTES]
    names = {use.name for use in columns.uses}
    uses = [*(use for use in reading.uses if use.used or use.name not in names)]
    uses += [use for use in columns.uses if use.name not in {earlier.name for earlier in uses}]
    return replace(
        reading,
        survey=reading.survey.model_copy(update=found),
        uses=tuple(sorted(uses, key=lambda use: not use.used)),
        skipped=by_line([*reading.skipped, *columns.skipped]),
        warnings=(*reading.warnings, *columns.warnings),
    )


def _trace_lengths(columns: _Columns, place: int, rows: Sequence[int]) -> tuple[float | None, ...]:
    lengths, table = columns.metres(place), columns.table
    for row, length in enumerate(lengths):
        if length is not None and not CLOSEST_SPACING <= length <= LONGEST_JOINT:
            lengths[row], cell = None, table.columns[place].cells[row]
            columns.skipped.append(Skipped(table.lines[row], f"{quoted(cell)} is not a possible trace length"))
    columns.use(place, "trace length")
    return tuple(lengths[row] for row in rows)


def _scanlines(
    columns: _Columns, place: int, rows: Sequence[int], layout: Layout, options: SurveyOptions
) -> Iterator[Scanline]:
    """A line is the rows that share a name, if the table has names, and a direction."""
    table = columns.table
    try:
        line = survey_line(table, layout, options.line, options.down)
    except Ambiguous as error:
        advice = "Tick Terzaghi's weights and give its direction; on the command line, use --scanline or --hole"
        raise InputError(f"{error}. {advice}") from error
    positions, name_place = columns.metres(place), columns.named(_LINE_NAME, but=place)
    names = _filled_down(table.columns[name_place].cells) if name_place is not None else [""] * len(table.lines)
    directions = [line.of_row(row) for row in rows]
    members = _lines([(names[row], direction) for row, direction in zip(rows, directions, strict=True)])
    borrowed, restarts = 0, False
    for planes in members:
        known = [position for plane in planes if (position := positions[rows[plane]]) is not None]
        if not known:
            continue
        # Leaving out a joint that has no position would widen the spacing.
        along, last = [], known[0]
        for position in (positions[rows[plane]] for plane in planes):
            along.append(last := last if position is None else round(position, 6))
        borrowed += len(planes) - len(known)
        restarts |= known not in (sorted(known), sorted(known, reverse=True))
        trends, plunges = np.array([directions[plane] for plane in planes]).T
        trend, plunge = Vector(*direction_of(trends, plunges).array().mean(axis=1)).trend_and_plunge()
        trend = round(float(trend) + (options.declination or 0), 3) % 360
        yield Scanline(trend=trend, plunge=round(float(plunge), 3) + 0.0, planes=tuple(planes), positions=tuple(along))
    columns.use(place, "position along the line")
    for at, detail in zip(line.places, ("line's trend", "line's plunge"), strict=False):
        columns.use(at, detail)
    if name_place is not None:
        columns.use(name_place, "line's name")
    elif restarts:
        columns.warnings.append(
            "The positions are not in order, and were taken as those of one line. If there are several lines, name "
            'them in a column called "Scanline" or "Hole", or the spacing will be too close.'
        )
    if borrowed:
        columns.warnings.append(f"Joints with no position were placed with the one before them: {borrowed:,}.")


def _filled_down(cells: Sequence[str]) -> list[str]:
    """A name that is written once stands for the rows below it."""
    above = ""
    return [above := cell.casefold() or above for cell in cells]


def _lines(keys: Sequence[tuple[str, Line]]) -> list[list[int]]:
    """The indices of the planes on each line, from the name and direction of each one's. A hole may wander a little."""
    members: list[list[int]] = []
    by_name: dict[str, list[tuple[Vector, list[int]]]] = {}
    by_key: dict[tuple[str, Line], list[int]] = {}
    for plane, key in enumerate(keys):
        if key not in by_key:
            way, named = direction_of(*key[1]), by_name.setdefault(key[0], [])
            planes = next((planes for first, planes in named if first.dot(way) >= _SAME_LINE), None)
            if planes is None:
                members.append(planes := [])
                named.append((way, planes))
            by_key[key] = planes
        by_key[key].append(plane)
        if len(members) > MOST_SCANLINES:
            raise InputError(f"the table has more than the limit of {MOST_SCANLINES:,} scanlines or holes")
    return members
