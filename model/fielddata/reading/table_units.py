"""Units that are given for a whole table, by its title or by the user, and the columns that take them."""

import re
from dataclasses import replace

from model.fielddata.reading.measured_units import UNITS, unit_named
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.source import quoted
from model.fielddata.reading.vocabulary import ANGLE_ROLES, stated_unit
from model.inputs.units import Quantity

_SUBJECTS = {
    Quantity.ANGLE: "angles|bearings|dips|orientations",
    Quantity.STRESS: "stresses|strengths|pressures",
    Quantity.LENGTH: "dimensions|lengths|distances|depths|levels|elevations|heights|coordinates",
}
# As in "All stresses are in MPa" and "Units: feet".
TITLE_UNIT = re.compile(
    rf"(?i)\b(?:({'|'.join(_SUBJECTS.values())}|values|data|results|measurements|readings)"
    r"(?: are)?(?: given| expressed)? (?:in |\()"
    r"|units?(?: ?[:=] ?| are | in | ))(?!situ|the\b)((?:US )?[^\s,;()]+)"
)
_QUANTITY_OF_ROLE = dict.fromkeys(ANGLE_ROLES, Quantity.ANGLE) | dict.fromkeys(("normal", "shear"), Quantity.STRESS)
_QUANTITY_OF_ROLE["depth"] = Quantity.LENGTH
_QUANTITY_OF_PURPOSE = {"survey": Quantity.ANGLE, "shear": Quantity.STRESS, "profile": Quantity.LENGTH}


def _title_units(title: str) -> dict[Quantity, str]:
    """The unit of each quantity, as written where it is not a known one. Two for one quantity are not one either."""
    stated: dict[Quantity, list[str]] = {}
    for subject, text in TITLE_UNIT.findall(title):
        if unit := unit_named(text):
            stated.setdefault(unit.quantity, []).append(unit.name)
        elif stated_unit(f"x ({text})"):
            for quantity in (quantity for quantity, words in _SUBJECTS.items() if subject.lower() in words.split("|")):
                stated.setdefault(quantity, []).append(text.rstrip(".")[:30])
    return {quantity: " and ".join(dict.fromkeys(units)) for quantity, units in stated.items()}


def _places_for(table: RawTable, quantity: Quantity, purpose: str) -> list[int]:
    """The columns whose names say that they hold the quantity; or else those that may, unless their unit is known."""
    named = [at for at, column in enumerate(table.columns) if _QUANTITY_OF_ROLE.get(column.role) is quantity]
    if _QUANTITY_OF_PURPOSE.get(purpose, quantity) is not quantity or (named and not purpose):
        return named
    unnamed = [at for at, column in enumerate(table.columns) if not column.role and column.unit not in UNITS]
    return named if len(named) > 1 else named + unnamed


def with_units(table: RawTable, given_unit: str, purpose: str) -> RawTable:
    """A title's unit goes to the columns that have none, and the user's replaces any."""
    given = UNITS.get(given_unit)
    for quantity, unit in _title_units(table.preamble).items():
        places = [at for at in _places_for(table, quantity, purpose) if not table.columns[at].unit]
        if places and not (given and given.quantity is quantity):
            table = table.with_unit(unit, places)
            if guessed := [quoted(table.columns[at].name) for at in places if not (purpose or table.columns[at].role)]:
                warning = f"The unit in the title, {unit}, was taken for {', '.join(guessed)}."
                table = replace(table, warnings=(*table.warnings, warning))
    return table.with_unit(given.name, _places_for(table, given.quantity, purpose)) if given else table
