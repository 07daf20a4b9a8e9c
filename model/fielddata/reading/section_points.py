"""The points of a surveyed section, as a table or a drawing has them: at any origin, and facing either way."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.fielddata.reading.drawing import drawn_lines, is_drawing
from model.fielddata.reading.measured_units import LENGTH_UNITS
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.section_table import table_points
from model.fielddata.reading.source import Ambiguous, ReadOptions, Undecided, content_of
from model.fielddata.reading.table import read_table
from model.inputs.ground_profile import MOST_POINTS

_OFF_THE_LINE = 0.02  # of the section's length in plan


@dataclass(frozen=True, eq=False)
class SectionPoints:
    points: Array  # across and up, a row each
    names: Sequence[str]  # of each point, for a message
    unit: str  # a key of LENGTH_UNITS, or empty where the source states none
    warnings: tuple[str, ...] = ()


def read_points(
    source: Path | str, options: ReadOptions | None = None, line: int | None = None, columns: Sequence[str] = ()
) -> SectionPoints:
    """Reads the points of a section from a file or pasted text.

    `line` numbers a drawing's polylines from 1; `columns` are names or numbers.
    """
    options = options or ReadOptions()
    if options.unit not in ("", *LENGTH_UNITS):
        raise Ambiguous(f"{options.unit} is not a unit of length", "unit")
    if is_drawing(content := content_of(source)):
        points, unit, warnings = _from_drawing(content, line)
        places = [f"point {count}" for count in range(1, len(points) + 1)]
    else:
        points, lines, unit, warnings = table_points(_table(source, options), columns, options.unit)
        places = [f"line {line}" for line in lines]
    if len(points) > MOST_POINTS:
        raise InputError(f"the profile has {len(points):,} points, and the limit is {MOST_POINTS:,}. Thin it first")
    if not np.isfinite(points).all():
        raise InputError("a coordinate is not a finite number")
    if (
        0 < np.ptp(points[:, :-1], axis=0).max() < min(0.1, np.ptp(points[:, -1]) / 100)
        and np.abs(points[:, :-1]).max() <= 360
    ):
        raise InputError(
            "the section has almost no width, so its coordinates look like longitude and latitude; give eastings and "
            "northings instead"
        )
    if points.shape[1] == 3:
        points = _flattened(points, warnings)
    names = [f"{place} ({across:.10g}, {up:.10g})" for place, (across, up) in zip(places, points.tolist(), strict=True)]
    return SectionPoints(points, names, unit, tuple(warnings))


def _from_drawing(content: bytes, number: int | None) -> tuple[Array, str, list[str]]:
    drawn = drawn_lines(content)
    lines = drawn.polylines
    if not (number or len(lines) == 1) or not 1 <= (number or 1) <= len(lines):
        names = [f"{count}: {polyline}" for count, polyline in enumerate(lines, start=1)]
        raise Undecided(f"the drawing has these polylines: {'; '.join(names[:12])}", "line", names)
    if (line := lines[(number or 1) - 1]).is_closed:
        raise InputError(f'the polyline on layer "{line.layer}" is closed. Draw the ground alone, as an open line')
    notes = [f'The ground is the polyline on layer "{line.layer}".']
    if drawn.loose:
        notes.append(
            f"Separate lines and arcs, of which there are {drawn.loose:,}, are not read: join any of the ground."
        )
    return line.points, drawn.unit, notes


def _table(source: Path | str, options: ReadOptions) -> RawTable:
    """A point needs two numbers, which settles that "3,10" is not one."""
    try:
        table = read_table(source, options, purpose="profile")
        if len(table.columns) > 1 or options.separator:
            return table
    except Ambiguous as error:
        if error.option != "separator":
            raise
    return read_table(source, replace(options, separator="comma"), purpose="profile")


def _flattened(points: Array, warnings: list[str]) -> Array:
    """A section that was drawn flat has no z. One in space is seen square to the line that it follows in plan."""
    if np.ptp(points[:, 2]) <= 1e-9 * np.ptp(points, axis=0).max():
        return points[:, :2]
    plan = points[:, :2] - points[:, :2].mean(axis=0)
    along, beside = np.linalg.svd(plan, full_matrices=False)[2]
    across = plan @ along * np.sign(along[np.abs(along).argmax()])
    if np.ptp(plan @ beside) > _OFF_THE_LINE * np.ptp(across):
        warnings.append("The points do not lie on one line in plan, so they have been moved onto the nearest.")
    # Rounding in the projection must not make a vertical face overhang.
    return np.column_stack([(across - across.min()).round(6), points[:, 2]])
