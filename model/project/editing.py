"""Edits: each takes a project, or one case, and gives a new, validated one."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel

from model.core.errors import ProjectError
from model.inputs.declaration import Section
from model.inputs.listing import SlopeInput, find_input, is_within, slope_inputs
from model.probability.marginal import marginal_of
from model.probability.variables import Variable
from model.project.case import Case

Edited = TypeVar("Edited", bound=Case)
_LOCATIONS = ("mean", "min", "mode", "max", "characteristic")


def edit(project: Edited, changes: Mapping[str, Any]) -> Edited:
    """A copy with each dotted path set to its value; None removes a key or a list's entry.

    The index one past a list's end appends. Raises ProjectError if the result is not valid.
    """
    data: dict[str, Any] = dict(project)
    for path, value in changes.items():
        try:
            data = _with(data, keys_of(project, path), value)
        except (LookupError, TypeError, ValueError):
            raise ProjectError("the project has no such key", path) from None
    return project.revised(data)


def keys_of(case: Case, path: str) -> list[str]:
    """The path split at its dots, bar those inside the name of a variable, of a factor set, or of a case's change."""
    if change := re.fullmatch(r"(cases)\.(\d+)\.(changes)\.(.+)", path):
        return list(change.groups())
    for section, names in (("variables", case.variables), ("design.factor_sets", case.design.factor_sets)):
        if fitting := [name for name in names if is_within(path, f"{section}.{name}")]:
            name = max(fitting, key=len)
            return [*section.split("."), name, *filter(None, path.removeprefix(f"{section}.{name}").split("."))]
    return path.split(".")


def value_at(case: Case, keys: Sequence[str]) -> Any:
    """The value at these keys. None where there is nothing."""
    node: Any = case
    for key in keys:
        if isinstance(node, BaseModel):
            node = getattr(node, key) if key in type(node).model_fields else None
        elif isinstance(node, tuple):
            node = node[int(key)] if key.isdecimal() and int(key) < len(node) else None
        else:
            node = node.get(key) if isinstance(node, dict) else None
    return node


class _Branch(dict[str, Any]):
    """A section in the middle of an edit, which may change several of its keys."""

    section: Section | None


def _with(node: Any, keys: list[str], value: Any) -> Any:
    """Copies only the branch that changes, so that a large survey costs an edit nothing."""
    if not keys:
        return value
    key, rest = keys[0], keys[1:]
    removing = value is None and not rest
    if isinstance(node, list | tuple):
        items, index = list(node), int(key)
        if index == len(items) and not rest:
            items.append(None)
        items[index] = _with(items[index], rest, value)
        if removing:
            del items[index]
        return items
    if not isinstance(node, BaseModel | dict | None):
        raise TypeError
    branch = _Branch(node or {})
    branch.section = node.section if isinstance(node, _Branch) else node if isinstance(node, Section) else None
    branch[key] = _with(branch.get(key), rest, value)
    if removing:
        del branch[key]
    elif branch.section:
        for superseded in branch.section.superseded_by(key):
            branch.pop(superseded, None)
    return branch


def mean_value(case: Case, entry: SlopeInput) -> float:
    """The input's number, or its variable's true mean."""
    if isinstance(entry.value, str):
        return marginal_of(case.variables[entry.value]).mean
    return entry.value


def users_of(case: Case, name: str) -> list[SlopeInput]:
    return [entry for entry in slope_inputs(case.slope).values() if entry.variable == name]


def shifted(variable: Variable, mean: float, limits: tuple[float, float]) -> dict[str, Any]:
    """The variable moved so that its true mean is `mean`, with its spread kept.

    Truncation at the input's own physical limit (cohesion at 0) stays where it is; other limits move
    along. An exponential variable keeps its limits and changes its scale.
    """
    data = variable.model_dump(exclude_none=True)
    step = mean - marginal_of(variable).mean
    if variable.distribution == "exponential":
        moving: list[str] = ["scale"]
    elif variable.distribution in ("uniform", "triangular"):
        moving = [key for key in _LOCATIONS if key in data]
    else:
        moving = [key for key in _LOCATIONS if key in data and (key == "mean" or data[key] not in limits)]

    def moved(by: float) -> dict[str, Any]:
        return data | {key: data[key] + by for key in moving if key != "characteristic"}

    # The secant method: with truncation the true mean does not follow the parameters one for one.
    last_step, last_miss = 0.0, -step
    for _ in range(80):
        try:
            miss = marginal_of(type(variable).model_validate(moved(step))).mean - mean
        except ValueError:
            step = (step + last_step) / 2
            continue
        if abs(miss) <= 1e-11 * max(abs(mean), marginal_of(variable).sd):
            typed = variable.characteristic
            typed_values = {} if typed is None else {"characteristic": typed + mean - marginal_of(variable).mean}
            return moved(step) | typed_values
        if miss == last_miss:
            break
        step, last_step, last_miss = step - miss * (step - last_step) / (miss - last_miss), step, miss
    raise ProjectError(f"this {variable.distribution} distribution cannot have that mean within its limits")


def set_mean(case: Edited, path: str, value: float) -> Edited:
    """Set a fixed input; for a random one, move its distribution to that true mean."""
    entry = find_input(case.slope, path)
    if entry.variable is None:
        return edit(case, {path: value})
    if not entry.spec.wraps and (fault := entry.spec.fault(value, case.units)):
        raise ProjectError(fault, path)
    try:
        moved = shifted(case.variables[entry.variable], value, (entry.spec.low, entry.spec.high))
    except ProjectError as error:
        raise ProjectError(error.reason, path) from None
    return edit(case, {"variables": case.variables | {entry.variable: moved}})


def fresh_name(case: Case, entry: SlopeInput, taken: Collection[str] = ()) -> str:
    """A name for a new variable on this input, which is neither in use nor `taken`."""
    parts = entry.path.split(".")
    stem = entry.spec.variable_name or parts[-1]
    if entry.owner:
        part, index = entry.owner
        stem = f"{stem}{index}" if part == "joint" else f"{part}{index}_{stem}"
    elif len(parts) == 3 and parts[1] != "seismic":
        stem = f"{parts[1]}_{stem}"
    stem = stem.replace("dip_direction", "dir")
    names = (stem, *(f"{stem}_{count}" for count in range(2, len(case.variables) + len(taken) + 3)))
    return next(name for name in names if name not in case.variables and name not in taken)


def set_distribution(
    case: Edited, path: str, variable: Variable | Mapping[str, Any], name: str | None = None
) -> Edited:
    """Give an input a distribution. Inputs that share its variable change with it.

    A `name` other than the present one renames the variable.
    """
    entry = find_input(case.slope, path)
    old = entry.variable
    name = name or old or fresh_name(case, entry)
    if name != old and name in case.variables:
        raise ProjectError(f'another variable is already called "{name}"', "name")
    new = variable if isinstance(variable, BaseModel) else dict(variable)
    variables: dict[str, Any] = {name if key == old else key: item for key, item in case.variables.items()}
    correlations = [
        {"between": [name if key == old else key for key in pair.between], "rho": pair.rho}
        for pair in case.correlations
    ]
    paths = [user.path for user in users_of(case, old)] if old else [path]
    return edit(
        case,
        {"variables": variables | {name: new}, "correlations": correlations} | dict.fromkeys(paths, name),
    )


def set_value(case: Edited, path: str, value: float | str) -> Edited:
    """Make an input a fixed number or the same as another's variable; drop a variable left unused."""
    old = find_input(case.slope, path).variable
    changed = edit(case, {path: value})
    return changed if old is None or users_of(changed, old) else without_variables(changed, {old})


def without_variables(case: Edited, names: Collection[str]) -> Edited:
    """Their correlations go with them."""
    return edit(
        case,
        {
            "variables": {name: item for name, item in case.variables.items() if name not in names},
            "correlations": [pair for pair in case.correlations if not any(name in names for name in pair.between)],
        },
    )


def set_correlation(case: Edited, first: str, second: str, rho: float) -> Edited:
    others = [pair for pair in case.correlations if set(pair.between) != {first, second}]
    return edit(case, {"correlations": [*others, {"between": [first, second], "rho": rho}] if rho else others})
