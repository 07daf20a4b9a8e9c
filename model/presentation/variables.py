"""A random variable's parameters in words."""

from model.inputs.units import Quantity, Units
from model.probability.variables import MomentVariable, Variable

_NOT_AMOUNTS = {"distribution", "tests", "sd_known", "envelope"}


def tests_text(variable: Variable) -> str:
    """What its mean and sd rest on: "from 5 tests". Empty where they are taken as exact."""
    if not isinstance(variable, MomentVariable) or variable.tests is None:
        return ""
    return f"from {variable.tests:,} tests" + (", with the sd known" if variable.sd_known else "")


def parameters_text(variable: Variable, quantity: Quantity, units: Units) -> str:
    parameters = variable.model_dump(exclude_none=True, exclude=_NOT_AMOUNTS)
    amounts = (f"{key} {units.number(quantity, value, 6)}" for key, value in parameters.items())
    return ", ".join(filter(None, (*amounts, tests_text(variable))))
