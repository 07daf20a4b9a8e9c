"""The points of a surveyed section, as a table or a drawing has them: at any origin, and facing either way."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.fielddata.reading.drawing import drawn_lines, is_drawing
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.measurements import NumericTable, numeric_table
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.source import Ambiguous, ReadOptions, content_of, quoted
from model.fielddata.reading.table import read_table
from model.inputs.ground_profile import MOST_POINTS
from model.inputs.units import Quantity

LENGTH_UNITS = {name: unit.size for name, unit in UNITS.items() if unit.quantity is Quantity.LENGTH}

# Each is one word of a column's name.
_ROLES = {
    "x": r"x|e|east(ing)?|dist(ance)?|offset|horizontal|chainage|station",
    "y": r"y|n|north(ing)?",
    "z": r"z|h|ht|elev(ation)?|height|level|rl|altitude|vertical",
}
_OFF_THE_LINE = 0.02  # of the section's length in plan


class Undecided(Ambiguous):
    """The source leaves a choice open. It comes with the names of the polylines or the columns to choose from."""

    def __init__(self, error: Ambiguous, names: Sequence[str]) -> None:
        super().__init__(str(error), error.option)
        self.names = tuple(names)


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
        table = _table(source, options)
        points, unit, warnings = _from_table(table, columns, options.unit)
        places = [f"line {line}" for line in table.lines]
    if len(points) > MOST_POINTS:
        raise InputError(f"the profile has {len(points):,} points, and the limit is {MOST_POINTS:,}. Thin it first")
    if not np.isfinite(points).all():
        raise InputError("a coordinate is not a finite number")
    if points.shape[1] == 3:
        points = _flattened(points, warnings)
    names = [f"{place} ({across:.10g}, {up:.10g})" for place, (across, up) in zip(places, points.tolist(), strict=True)]
    return SectionPoints(points, names, unit, tuple(warnings))


def _from_drawing(content: bytes, number: int | None) -> tuple[Array, str, list[str]]:
    drawn = drawn_lines(content)
    lines = drawn.polylines
    if not (number or len(lines) == 1) or not 1 <= (number or 1) <= len(lines):
        names = [f"{count}: {polyline}" for count, polyline in enumerate(lines, start=1)]
        raise Undecided(Ambiguous(f"the drawing has these polylines: {'; '.join(names[:12])}", "line"), names)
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


def _has_word(name: str, pattern: str) -> bool:
    return any(re.fullmatch(pattern, word) for word in re.findall(r"[^\W_]+", name.lower()))


def _chosen_columns(table: RawTable, numbers: NumericTable) -> tuple[list[int], list[str]]:
    """Beside any third column, x and y could as well be east and north."""

    def role(place: int) -> str:
        roles = [key for key, pattern in _ROLES.items() if _has_word(table.columns[place].name, pattern)]
        # A column "N" that runs 1, 2, 3 numbers the points, and is no northing.
        return roles[0] if len(roles) == 1 and not (roles == ["y"] and table.columns[place].counts_rows) else ""

    places = list(numbers.columns)
    roles = {place: role(place) for place in places if role(place)}
    unnamed = [place for place in places if place not in roles and not table.columns[place].counts_rows]
    if len(set(roles.values())) == len(roles) >= 2 and ("z" in roles.values() or not unnamed):
        chosen = sorted(roles, key=roles.__getitem__)
        return chosen, [_taken(table, chosen)] if len(chosen) == 3 or unnamed else []
    if len(places) == 3 and table.columns[places[0]].counts_rows and places[0] not in roles:
        places = places[1:]
    if len(places) < 2:
        raise InputError("a profile needs two columns of numbers: the distance, and the height")
    if len(places) > 2 or roles.get(places[0]) == "z":
        error = Ambiguous("the header does not say which column is the distance and which the height", "columns")
        raise Undecided(error, [column.name for column in table.columns])
    return places, [_taken(table, places)] if table.header_line else []


def _taken(table: RawTable, places: Sequence[int]) -> str:
    *plan, height = (quoted(table.columns[place].name) for place in places)
    across = f"{plan[0]} is taken as the distance" if len(plan) == 1 else f"{' and '.join(plan)} are taken in plan"
    return f"{across}, and {height} as the height."


def _from_table(table: RawTable, wanted: Sequence[str], given_unit: str) -> tuple[Array, str, list[str]]:
    numbers = numeric_table(table)
    places, warnings = ([table.place_of(name) for name in wanted], []) if wanted else _chosen_columns(table, numbers)
    if len(set(places)) != len(places) or len(places) not in (2, 3):
        raise InputError("give two different columns, the distance and the height; or three, for east, north and up")
    if skipped := [skipped for skipped in table.skipped if not skipped.is_one_cell or skipped.line not in table.lines]:
        # A point that is left out would change the ground unseen.
        raise InputError(f"line {skipped[0].line} is not a point: {skipped[0].reason}")
    for place in places:
        name = quoted(table.columns[place].name)
        if place not in numbers.columns:
            raise InputError(f"column {name} cannot be used: {numbers.ignored[place]}")
        if None in (values := numbers.columns[place].values):
            raise InputError(f"line {table.lines[values.index(None)]} has no number in column {name}")
        if (unit := numbers.columns[place].unit) and unit not in LENGTH_UNITS:
            raise Ambiguous(f"column {name} is in {quoted(unit)}, which is not a known unit of length", "unit")
    units = [numbers.columns[place].unit for place in places]
    unit = given_unit if given_unit and given_unit in units else next(filter(None, units), "")
    sizes = [
        UNITS[cell_unit].size / UNITS[unit].size if cell_unit and cell_unit != unit else 1.0 for cell_unit in units
    ]
    points = np.array([numbers.columns[place].values for place in places], dtype=float).T * sizes
    return points, unit, [*numbers.warnings, *warnings]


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
