"""Which columns and rows of a laboratory's table are the results of its direct shear tests."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.fielddata.reading.filtering import MOST_KINDS, filter_advice
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.measurements import NumericTable
from model.fielddata.reading.raw_table import Column, ColumnUse, RawTable
from model.fielddata.reading.source import Ambiguous, quoted
from model.fielddata.reading.specimens import specimen_columns, specimen_names
from model.fielddata.reading.vocabulary import words_in
from model.inputs.units import Quantity

_STRESSES = ("normal", "shear")
_FEWEST_READINGS = 4  # along a curve
_NEW_STAGE = 0.15  # the share by which the normal stress jumps
_MOST_ANGLES_DIFFER = 10.0  # degrees, between specimens of one joint set


def _may_be_shear(column: Column) -> bool:
    is_stress = column.unit not in UNITS or UNITS[column.unit].quantity is Quantity.STRESS
    return is_stress and column.role != "normal" and bool({"shear", "peak", "residual"} & set(words_in(column.name)))


def _normals_for(table: RawTable, numbers: NumericTable, stage: str) -> list[int]:
    """The columns of the normal stress at this stage of the test; an empty stage is the stress that was applied."""
    return [place for place in numbers.columns if table.columns[place].meaning == ("normal", "", stage)]


def stress_columns(table: RawTable, numbers: NumericTable, prefer_peak: bool = False) -> tuple[int, int]:
    """The places of the shear stress and, before it, of the normal stress that acted with it."""
    shear = [place for place in numbers.columns if table.columns[place].role == "shear"]
    if prefer_peak:
        shear = [place for place in shear if table.columns[place].meaning.group == "peak"] or shear
    if len(shear) == 1 and table.columns[shear[0]].meaning.group == "residual":
        shear += [place for place in numbers.columns if place not in shear and _may_be_shear(table.columns[place])]
    if len(shear) > 1:
        names = " and ".join(quoted(table.columns[place].name) for place in shear)
        raise Ambiguous(f"{names} are each a shear stress", "columns")
    stage = (table.columns[shear[0]].meaning.group or "peak") if shear else ""
    normal = _normals_for(table, numbers, stage) or _normals_for(table, numbers, "")
    if len(normal) != 1 or not shear:
        raise Ambiguous("the header does not say which column is the normal stress and which the shear", "columns")
    return normal[0], shear[0]


def stress_uses(table: RawTable, places: Sequence[int]) -> tuple[ColumnUse, ...]:
    used = [
        ColumnUse(table.columns[at].name, True, f"{kind} stress") for at, kind in zip(places, _STRESSES, strict=True)
    ]
    others = (column for at, column in enumerate(table.columns) if at not in places)
    others = (other for other in others if (other.role in _STRESSES or _may_be_shear(other)) and any(other.cells))
    kinds = ((other.name, "normal" if other.role == "normal" else "shear") for other in others)
    return (*used, *(ColumnUse(name, False, f"another {kind} stress") for name, kind in kinds))


def _with_its_normal_stress(table: RawTable, numbers: NumericTable, normal: int, shear: int) -> NumericTable:
    """Where the stress at the peak or the residual is not given for a test, it is the one that was applied."""
    own, applied = (_normals_for(table, numbers, stage) for stage in (table.columns[shear].meaning.group, ""))
    if own and normal not in own:
        names = [quoted(table.columns[place].name) for place in (shear, own[0], normal)]
        warning = "The normal stress that acted with {} is {}, but {} is used.".format(*names)
        return replace(numbers, warnings=(*numbers.warnings, warning))
    column = numbers.columns[normal]
    if len(applied) != 1 or numbers.columns[applied[0]].unit != column.unit:
        return numbers
    rows = zip(table.columns[normal].cells, column.values, numbers.columns[applied[0]].values, strict=True)
    values = tuple(value if cell else fallback for cell, value, fallback in rows)
    return replace(numbers, columns=numbers.columns | {normal: column.model_copy(update={"values": values})})


def _peaks_of_curves(table: RawTable, normal: Array, shear: Array, progress: list[Array]) -> list[int]:
    """The row of each curve's peak, if the rows are readings taken while the shear stress builds up. Otherwise none."""
    rows = np.flatnonzero(np.isfinite(normal + shear))
    starts = np.abs(np.diff(normal[rows])) > _NEW_STAGE * np.abs(normal[rows[1:]])
    # A further test at the same normal stress starts again from nothing.
    for series in (shear, *progress):
        starts |= series[rows[1:]] < series[rows[:-1]] / 8
    if names := specimen_names(table):
        starts |= np.array([names[row] != names[after] for row, after in itertools.pairwise(rows)], bool)
    curves = [
        run
        for run in np.split(rows, np.flatnonzero(starts) + 1)
        if len(run) >= _FEWEST_READINGS and shear[run].argmax()
    ]
    # Tests that are repeated at one normal stress do not start from almost nothing.
    builds_up = [shear[run[0]] < shear[run].max() / 3 and shear[run[0]] <= shear[run[1]] for run in curves]
    if sum(map(len, curves)) <= len(rows) / 2 or not (builds_up[0] or all(builds_up[1:] or [False])):
        return []
    return [int(run[shear[run].argmax()]) for run in curves]


def _friction_angle(normal: Array, shear: Array) -> float:
    has_line = len(normal) > 1 and np.ptp(normal) > _NEW_STAGE * np.abs(normal).max()
    return float(np.degrees(np.arctan(np.polyfit(normal, shear, 1)[0]))) if has_line else np.nan


def _unlike_samples(table: RawTable, normal: Array, shear: Array) -> list[str]:
    """A warning if the holes, the depths or the samples give envelopes too different to be of one joint set."""
    valid = np.isfinite(normal + shear)
    pooled = _friction_angle(normal[valid], shear[valid])
    for column in (column for column in specimen_columns(table) if len(set(column.cells)) <= MOST_KINDS):
        cells = np.array(column.cells)
        own = {name: valid & (cells == name) for name in dict.fromkeys(filter(None, column.cells))}
        angles = [(_friction_angle(normal[rows], shear[rows]), name) for name, rows in own.items()]
        if len(angles := sorted(pair for pair in angles if np.isfinite(pair[0]))) > 1:
            (low, weakest), (high, strongest) = angles[0], angles[-1]
            if high - low > _MOST_ANGLES_DIFFER or pooled > high + 1:
                return [
                    f"In {quoted(column.name)}, {quoted(weakest)} gives φ {low:.0f}° and {quoted(strongest)} gives "
                    f"φ {high:.0f}°, and both are pooled in one envelope. {filter_advice(table, column, weakest)}"
                ]
    return []


def shear_results(table: RawTable, numbers: NumericTable, places: Sequence[int]) -> tuple[RawTable, NumericTable]:
    """The table with one row for each result, and with warnings. `places` are the normal and the shear stress's."""
    if len(places) != 2 or not set(places) <= set(numbers.columns):
        return table, numbers
    numbers = _with_its_normal_stress(table, numbers, *places)
    series = {place: np.array(column.values, dtype=float) for place, column in numbers.columns.items()}
    units = [UNITS.get(numbers.columns[place].unit) for place in places]
    normal, shear = (series[at] * (unit.size if unit else 1) for at, unit in zip(places, units, strict=True))
    names = {place: " ".join(words_in(table.columns[place].name)) for place in series}
    progress = [series[at] for at, name in names.items() if re.search(r"(shear|horiz\w*|^) ?(disp|strain)", name)]
    warnings = []
    if peaks := _peaks_of_curves(table, normal, shear, progress):
        warnings.append(
            f"The {len(table.lines):,} rows are readings along curves, so only the peak of each curve is used: "
            f"{len(peaks):,} in all."
        )
        table, normal, shear = table.with_rows(peaks), normal[peaks], shear[peaks]
        kept = {place: tuple(column.values[row] for row in peaks) for place, column in numbers.columns.items()}
        columns = {
            place: numbers.columns[place].model_copy(update={"values": values})
            for place, values in kept.items()
            if set(values) != {None}
        }
        numbers = replace(numbers, columns=columns)
    return table, replace(numbers, warnings=(*numbers.warnings, *warnings, *_unlike_samples(table, normal, shear)))
