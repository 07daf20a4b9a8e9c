"""The points of a surveyed section, as a table or a drawing has them: at any origin, and facing either way."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.drawing import Drawing, read_drawing
from model.fielddata.reading.drawn_lines import as_section
from model.fielddata.reading.dxf_entities import is_drawing
from model.fielddata.reading.measured_units import LENGTH_UNITS
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.section_table import table_points
from model.fielddata.reading.source import Ambiguous, ReadOptions, content_of, quoted
from model.fielddata.reading.table import read_table
from model.inputs.ground_profile import MOST_POINTS

_LINES_LISTED = 12


@dataclass(frozen=True, eq=False)
class SectionPoints:
    points: Array  # across and up, a row each
    names: Sequence[str]  # of each point, for a message
    unit: str  # a key of LENGTH_UNITS, or empty where the source states none
    warnings: tuple[str, ...] = ()


def drawing_in(source: Path | str, monitor: Monitor) -> Drawing | None:
    """The drawing, if the source is one. It is slow to read, so it can be kept while a line is chosen."""
    return read_drawing(content, monitor) if is_drawing(content := content_of(source)) else None


def read_points(
    source: Path | str | Drawing,
    options: ReadOptions | None = None,
    line: int | None = None,
    columns: Sequence[str] = (),
    monitor: Monitor | None = None,
) -> SectionPoints:
    """Reads the points of a section from a file or pasted text.

    `line` numbers a drawing's lines from 1; `columns` are names or numbers.
    """
    options, monitor = options or ReadOptions(), monitor or Monitor()
    if options.unit not in ("", *LENGTH_UNITS):
        raise Ambiguous(f"{options.unit} is not a unit of length", "unit")
    source = source if isinstance(source, Drawing) else drawing_in(source, monitor) or source
    if isinstance(source, Drawing):
        points, unit, warnings = _from_drawing(source, line, options.unit)
        places = [f"point {count}" for count in range(1, len(points) + 1)]
    else:
        points, lines, unit, warnings = table_points(_table(source, options, monitor), columns, options.unit)
        places = [f"line {line}" for line in lines]
    if len(points) > MOST_POINTS:
        raise InputError(f"the profile has {len(points):,} points, and the limit is {MOST_POINTS:,}. Thin it first")
    plan, width = points[:, :-1], np.ptp(points[:, :-1], axis=0).max()
    if 0 < width < min(0.1, np.ptp(points[:, -1]) / 100) and np.abs(plan).max() <= 360:
        raise InputError(
            "the section has almost no width, so its coordinates look like longitude and latitude; give eastings and "
            "northings instead"
        )
    if points.shape[1] == 3:
        section, warning = as_section(points, may_be_flat=False)
        points = section - [section[:, 0].min(), 0] if np.ptp(points[:, 2]) else section
        warnings += filter(None, [warning])
    names = [f"{place} ({across:.10g}, {up:.10g})" for place, (across, up) in zip(places, points.tolist(), strict=True)]
    return SectionPoints(points, names, unit, tuple(warnings))


def _from_drawing(drawing: Drawing, number: int | None, given_unit: str) -> tuple[Array, str, list[str]]:
    if not 1 <= (number := number or drawing.only_choice) <= len(drawing.lines):
        listed = [f"{number}: {drawing.lines[number - 1]}" for number in drawing.likeliest[:_LINES_LISTED]]
        more = f"; and {len(drawing.lines) - len(listed):,} more" if len(drawing.lines) > len(listed) else ""
        question = f"the ground may be any of these lines, the likeliest first: {'; '.join(listed)}{more}."
        raise Ambiguous(" ".join([question, *drawing.warnings]).rstrip("."), "line")
    if (unit := given_unit or drawing.unit) not in ("", *LENGTH_UNITS):
        raise Ambiguous(f"the drawing is in {quoted(unit)}, which is not a known unit of length", "unit")
    line = drawing.lines[number - 1]
    return line.points, unit, [*line.warnings, *drawing.warnings]


def _table(source: Path | str, options: ReadOptions, monitor: Monitor) -> RawTable:
    """A point needs two numbers, which settles that "3,10" is not one."""
    try:
        table = read_table(source, options, monitor, "profile")
        if len(table.columns) > 1 or options.separator:
            return table
    except Ambiguous as error:
        if error.option != "separator":
            raise
    return read_table(source, replace(options, separator="comma"), monitor, "profile")
