"""The points of a section from a table: which columns hold them, and how they were measured."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.fielddata.reading.measured_units import LENGTH_UNITS, unit_named
from model.fielddata.reading.measurements import NumericTable, numeric_table
from model.fielddata.reading.raw_table import Column, RawTable
from model.fielddata.reading.source import Ambiguous, Undecided, quoted
from model.fielddata.reading.vocabulary import words_in

# Each is one word of a column's name.
_DEPTH = r"depth|bgl|mbgl|below|tiefe|profundidad|profondeur"
_AXES = {
    "x": r"x|e|east(ing)?|dist(ance)?|offset|horizontal|chainage|station",
    "y": r"y|n|north(ing)?",
    "z": r"z|h|ht|elev(ation)?|height|level|rl|altitude|vertical|ground|surface|terrain|topo(graphy)?|[eno]?gl",
}
_OF_THE_GROUND = rf"{_AXES['z']}|existing|natural|original|reduced|point|coord(inate)?|of"
_WATER = r"(ground)?water(table)?|piezo\w*|phreatic|gw[lt]"
_ALONG_THE_GROUND = re.compile(
    r"(slop(e|ing)|slant|inclined|taped?) (dist|length|chainage)|along (the )?(slope|ground|face|surface|tape)"
)
_GEOGRAPHIC = r"lat|latitude|lon|long|lng|longitude"
# 1+005.50 is 1 km and 5.5 m, and 12+50 is 1,250 ft: in both the sign only groups the digits.
_STATION = re.compile(r"(?i)(?:ch|sta|[a-z]?k)?[. ]*(-?\d+) ?\+ ?(\d{2,3})([.,]\d+)?")
_TAPE_ERROR = 0.01  # by which a vertical face's height may exceed its length


def _has_word(column: Column, pattern: str) -> bool:
    return column.named and any(re.fullmatch(pattern, word) for word in words_in(column.name))


def _with_plain_stations(column: Column) -> Column:
    matches = [_STATION.fullmatch(cell) for cell in column.cells]
    if len(widths := {len(match[2]) for match in matches if match}) > 1:
        raise InputError(f"column {quoted(column.name)} mixes chainages like 1+005 with stations like 10+05")
    cells = ["".join(match.groups("")) if match else cell for match, cell in zip(matches, column.cells, strict=True)]
    return replace(column, cells=cells) if widths else column


def _axis_of(column: Column) -> str:
    axes = [axis for axis, pattern in _AXES.items() if _has_word(column, pattern)]
    # A column "N" that runs 1, 2, 3 numbers the points, and is no northing.
    return axes[0] if len(axes) == 1 and not (axes == ["y"] and column.counts_rows) else ""


def _is_the_ground(column: Column) -> bool:
    """Whether no word of a height's name makes it that of something else, as in "Rock level"."""
    name = re.sub(r"[(\[].*", "", column.name)
    return all(re.fullmatch(_OF_THE_GROUND, word) or unit_named(word) for word in words_in(name))


def _chosen_columns(table: RawTable, numbers: NumericTable) -> tuple[list[int], list[str]]:
    """Beside any third column, x and y could as well be east and north."""
    columns = table.columns
    places = [place for place in numbers.columns if not _has_word(columns[place], _WATER)]
    places = places if len(places) > 1 else list(numbers.columns)
    axes = {place: axis for place in places if (axis := _axis_of(columns[place]))}
    unnamed = [place for place in places if place not in axes and not columns[place].counts_rows]
    has_ground = any(axis == "z" and _is_the_ground(columns[place]) for place, axis in axes.items())
    if len(set(axes.values())) == len(axes) >= 2 and (has_ground or not unnamed):
        chosen = sorted(axes, key=axes.__getitem__)
        is_plain = len(chosen) == 2 and not unnamed and len(places) == len(numbers.columns)
        return chosen, [] if is_plain else [_taken(table, chosen)]
    if len(places) == 3 and columns[places[0]].counts_rows and places[0] not in axes:
        places = places[1:]
    if len(places) < 2:
        raise InputError("a profile needs two columns of numbers: the distance, and the height")
    if len(places) > 2 or axes.get(places[0]) == "z" or _has_word(columns[places[0]], _DEPTH):
        message = "the header does not say which column is the distance and which the height"
        raise Undecided(message, "columns", [column.name for column in columns])
    return places, [_taken(table, places)] if table.header_line else []


def _taken(table: RawTable, places: Sequence[int]) -> str:
    *plan, height = (quoted(table.columns[place].name) for place in places)
    across = f"{plan[0]} is taken as the distance" if len(plan) == 1 else f"{' and '.join(plan)} are taken in plan"
    return f"{across}, and {height} as the height."


def _rows_of_the_ground(table: RawTable, numbers: NumericTable, places: Sequence[int]) -> list[int]:
    """A point that was left out would change the ground unseen, so only a point of another line may be."""
    if skipped := [skipped for skipped in table.skipped if not skipped.is_one_cell or skipped.line not in table.lines]:
        raise InputError(f"line {skipped[0].line} is not a point: {skipped[0].reason}")
    others = [
        column.values
        for place, column in numbers.columns.items()
        if place not in places and not (table.columns[place].role or table.columns[place].counts_rows)
        if _axis_of(table.columns[place]) not in ("x", "y")
    ]
    faulty = {skipped.line for skipped in table.skipped}
    rows = [
        row
        for row, height in enumerate(table.columns[places[-1]].cells)
        if height or table.lines[row] in faulty or all(values[row] is None for values in others)
    ]
    for place in places:
        name = quoted(table.columns[place].name)
        if place not in numbers.columns:
            raise InputError(f"column {name} cannot be used: {numbers.ignored[place]}")
        for row in (row for row in rows if numbers.columns[place].values[row] is None):
            raise InputError(f"line {table.lines[row]} has no number in column {name}")
    return rows


def _in_one_unit(table: RawTable, numbers: NumericTable, places: Sequence[int], given_unit: str) -> tuple[Array, str]:
    units = [numbers.columns[place].unit for place in places]
    for place, unit in zip(places, units, strict=True):
        name = quoted(table.columns[place].name)
        if _has_word(table.columns[place], _GEOGRAPHIC):
            raise InputError(f"column {name} holds a longitude or a latitude; give eastings and northings instead")
        if unit and unit not in LENGTH_UNITS:
            raise Ambiguous(f"column {name} is in {quoted(unit)}, which is not a known unit of length", "unit")
    common = given_unit if given_unit and given_unit in units else next(filter(None, units), "")
    sizes = [LENGTH_UNITS[unit] / LENGTH_UNITS[common] if unit else 1.0 for unit in units]
    return np.array([numbers.columns[place].values for place in places], dtype=float).T * sizes, common


def _horizontal_distances(points: Array, name: str, lines: Sequence[int]) -> Array:
    along, up = np.diff(points, axis=0).T
    if len(short := np.flatnonzero(np.abs(along) < (1 - _TAPE_ERROR) * np.abs(up))):
        raise InputError(
            f"at line {lines[short[0] + 1]}, {name} grows by less than the height does, so it is not measured along "
            "the ground. Give the horizontal distance, under that name"
        )
    across = np.sign(along) * np.sqrt(np.maximum(along**2 - up**2, 0))
    return np.asarray(points[0, 0] + np.append(0, across.cumsum()).round(6))


def table_points(table: RawTable, wanted: Sequence[str], given_unit: str) -> tuple[Array, list[int], str, list[str]]:
    """The points, with two or three coordinates; their lines; their unit, if one is stated; and warnings."""
    table = replace(table, columns=tuple(map(_with_plain_stations, table.columns)))
    numbers = numeric_table(table, wanted=range(len(table.columns)))
    places, warnings = ([table.place_of(name) for name in wanted], []) if wanted else _chosen_columns(table, numbers)
    if len(set(places)) != len(places) or len(places) not in (2, 3):
        raise InputError("give two different columns, the distance and the height; or three, for east, north and up")
    rows = _rows_of_the_ground(table, numbers, places)
    points, unit = _in_one_unit(table, numbers, places, given_unit)
    points, lines = points[rows], [table.lines[row] for row in rows]
    distance, height = table.columns[places[0]], table.columns[places[-1]]
    if left_out := sorted(set(table.lines).difference(lines)):
        warnings.append(
            f"Rows with no {quoted(height.name)} are taken to belong to another line of the section, and are left "
            f"out: {len(left_out):,} in all, the first on line {left_out[0]}."
        )
    if _has_word(height, _DEPTH):
        sign = -1 if points[:, -1].max() > 0 else 1
        points[:, -1] *= sign
        warnings.append(
            f"{quoted(height.name)} is taken as a depth, which is {'positive' if sign < 0 else 'negative'} downward."
        )
    if (
        len(places) == 2
        and _ALONG_THE_GROUND.search(" ".join(words_in(distance.name)))
        and not _has_word(distance, "horizontal")
    ):
        points[:, 0] = _horizontal_distances(points, quoted(distance.name), lines)
        warnings.append(f"{quoted(distance.name)} is taken as measured along the ground, and is made horizontal.")
    return points, lines, unit, [*numbers.warnings, *table.notes_on(places), *warnings]
