"""A table's rows as direct shear tests: pairs of normal and shear stress, in kPa."""

from collections.abc import Sequence

from pydantic import ValidationError

from model.core.errors import InputError
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.measurements import NumericTable, by_line
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.source import Skipped, quoted
from model.fielddata.reading.specimens import specimen_names
from model.inputs.units import Quantity
from model.project.data import LONGEST_LABEL, MOST_SHEAR_TESTS, ShearTests
from model.project.messages import explain


def _labels(specimens: Sequence[str]) -> tuple[str, ...]:
    """The names to keep: none where no two tests share a specimen. One that is too long stays distinct."""
    distinct = {name: count for count, name in enumerate(dict.fromkeys(specimens), start=1)}
    if not any(distinct) or len(distinct) == len(specimens):
        return ()
    return tuple(
        name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 10]}… {distinct[name]}" for name in specimens
    )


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
    stresses, specimens, skipped = [], [], list(table.skipped)
    names = specimen_names(table) or [""] * len(table.lines)
    columns = (numbers.columns[place].values for place in places)
    for line, name, normal, shear in zip(table.lines, names, *columns, strict=True):
        if normal is None or shear is None:
            skipped.append(Skipped(line, f"the {'normal' if normal is None else 'shear'} stress is not a number"))
        elif min(normal, shear) < 0:
            skipped.append(Skipped(line, "a stress is negative"))
        else:
            stresses.append((normal * UNITS[units[0]].size, shear * UNITS[units[1]].size))
            specimens.append(name)
    if len(stresses) > MOST_SHEAR_TESTS:
        raise InputError(f"there are more than the limit of {MOST_SHEAR_TESTS:,} shear tests")
    try:
        tests = ShearTests(source=table.source, stresses=tuple(stresses), specimens=_labels(specimens))
    except ValidationError as error:
        raise InputError(explain(error, None).reason) from None
    return tests, by_line(skipped)
