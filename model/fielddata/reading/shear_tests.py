"""A table's rows as direct shear tests: pairs of normal and shear stress, in kPa."""

from collections.abc import Sequence

from pydantic import ValidationError

from model.core.errors import InputError
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.measurements import NumericTable, by_line
from model.fielddata.reading.raw_table import Column, ColumnUse, RawTable
from model.fielddata.reading.source import Ambiguous, Skipped, quoted
from model.fielddata.reading.vocabulary import words_in
from model.inputs.units import Quantity
from model.project.data import MOST_SHEAR_TESTS, ShearTests
from model.project.messages import explain

_STRESSES = ("normal", "shear")


def _may_be_shear(column: Column) -> bool:
    is_stress = column.unit not in UNITS or UNITS[column.unit].quantity is Quantity.STRESS
    return is_stress and bool({"shear", "peak", "residual"} & set(words_in(column.name)))


def stress_columns(table: RawTable, numbers: NumericTable) -> tuple[int, int]:
    """The places of the normal and the shear stress, where the header names just one of each."""
    normal, shear = ([at for at in numbers.columns if table.columns[at].role == role] for role in _STRESSES)
    if len(shear) == 1 and "residual" in words_in(table.columns[shear[0]].name):
        shear += [at for at in numbers.columns if at not in (*normal, *shear) and _may_be_shear(table.columns[at])]
    if len(shear) > 1:
        names = " and ".join(quoted(table.columns[place].name) for place in shear)
        raise Ambiguous(f"{names} are each a shear stress", "columns")
    if len(normal) != 1 or not shear:
        raise Ambiguous("the header does not say which column is the normal stress and which the shear", "columns")
    return normal[0], shear[0]


def peak_columns(table: RawTable, numbers: NumericTable) -> tuple[int, int] | None:
    """The same, where there are several shear stresses and just one is called the peak."""
    normal, shear = ([at for at in numbers.columns if table.columns[at].role == role] for role in _STRESSES)
    peaks = [at for at in shear if "peak" in words_in(table.columns[at].name)]
    return (normal[0], peaks[0]) if len(normal) == len(peaks) == 1 else None


def stress_uses(table: RawTable, places: Sequence[int]) -> tuple[ColumnUse, ...]:
    used = [
        ColumnUse(table.columns[at].name, True, f"{kind} stress") for at, kind in zip(places, _STRESSES, strict=True)
    ]
    others = (column for at, column in enumerate(table.columns) if at not in places)
    others = (other for other in others if other.role in _STRESSES or _may_be_shear(other))
    return (*used, *(ColumnUse(other.name, False, f"another {other.role or 'shear'} stress") for other in others))


def shear_tests_of(
    table: RawTable, numbers: NumericTable, places: Sequence[int], units: Sequence[str]
) -> tuple[ShearTests, tuple[Skipped, ...]]:
    """The rows that have both stresses, in kPa, and the other rows. `units` are those of the two columns."""
    if len(set(places)) != 2:
        raise InputError("the normal and the shear stress need two different columns")
    for place, unit in zip(places, units, strict=True):
        name = quoted(table.columns[place].name)
        if place not in numbers.columns:
            raise InputError(f"column {name} cannot be used: {numbers.ignored[place]}")
        if unit not in UNITS or UNITS[unit].quantity is not Quantity.STRESS:
            raise InputError(f"column {name} needs a unit of stress" + (f", not {quoted(unit)}" if unit else ""))
    stresses, skipped = [], list(table.skipped)
    for line, normal, shear in zip(table.lines, *(numbers.columns[place].values for place in places), strict=True):
        if normal is None or shear is None:
            skipped.append(Skipped(line, f"the {'normal' if normal is None else 'shear'} stress is not a number"))
        elif min(normal, shear) < 0:
            skipped.append(Skipped(line, "a stress is negative"))
        else:
            stresses.append((normal * UNITS[units[0]].size, shear * UNITS[units[1]].size))
    if len(stresses) > MOST_SHEAR_TESTS:
        raise InputError(f"there are more than the limit of {MOST_SHEAR_TESTS:,} shear tests")
    try:
        return ShearTests(source=table.source, stresses=tuple(stresses)), by_line(skipped)
    except ValidationError as error:
        raise InputError(explain(error, None).reason) from None
