"""Makes an ordinary case of a variant."""

from typing import Any

from model.inputs.listing import find_input
from model.mechanisms.variants import MovedTo, Scaled, Scattered, VariantChanges
from model.probability.variables import Variable
from model.project.case import Case
from model.project.editing import edit, fresh_name, set_distribution, set_mean, users_of

_IN_ITS_UNITS = ("mean", "sd", "scale", "min", "mode", "max", "characteristic")


def _scaled(variable: Variable, factor: float) -> dict[str, Any]:
    keys = variable.model_dump(exclude_none=True)
    return {key: value * factor if key in _IN_ITS_UNITS else value for key, value in keys.items()}


def varied(case: Case, changes: VariantChanges) -> Case:
    """The case with these changes. A variable keeps its name and its correlations, unless another input needs it."""
    plain: dict[str, Any] = {}
    variables: dict[str, Any] = {}
    scaled_paths = {change.path for change in changes.values() if isinstance(change, Scaled)}
    for path, change in changes.items():
        if isinstance(change, Scaled):
            source = find_input(case.slope, change.path)
            if source.variable is None:
                plain[path] = float(source.value) * change.factor
                continue
            is_free = all(user.path in scaled_paths for user in users_of(case, source.variable))
            plain[path] = name = source.variable if is_free else fresh_name(case, source, variables)
            variables[name] = _scaled(case.variables[source.variable], change.factor)
        elif not isinstance(change, MovedTo | Scattered):
            plain[path] = change
    case = edit(case, plain | {"variables": case.variables | variables}) if plain else case
    for path, change in changes.items():
        if isinstance(change, MovedTo):
            case = set_mean(case, path, change.mean)
        elif isinstance(change, Scattered):
            case = set_distribution(case, path, {"distribution": "normal", "mean": change.mean, "sd": change.sd})
    return case
