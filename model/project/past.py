"""Keeps an edit from making a record of survival prove more than it did.

A steeper face, a heavier load or a weaker joint that followed into the record would be taken to have stood too.
"""

import itertools
from collections.abc import Collection
from typing import Any

import numpy as np

from model.core.arrays import Array, Real
from model.core.errors import ProjectError
from model.inputs.listing import SlopeInput, is_within, slope_inputs
from model.inputs.model_factor import MODEL_FACTOR_PATH, model_factor
from model.inputs.values import Values
from model.loading.factors import UNFACTORED
from model.probability.marginal import marginal_of
from model.project.case import Case
from model.project.case_tree import LONGEST_CASE_NAME, MOST_CASES, CaseEntry, CaseTree, as_in_a_file
from model.project.differences import differences
from model.project.editing import edit, keys_of, mean_value, value_at

_NORMAL_STRESSES = np.geomspace(1, 1e4, 9)  # kPa, at which two strengths are compared
_TAILS = (0.01, 0.99)
_ROUNDING = 1e-9


def as_it_stood(old: Case, following: Case, shared: Collection[str]) -> Case:
    """The survived case after an edit, from what it was and what it would be if it followed that edit.

    It takes only a strength that is no weaker. An edit to a variable that is not `shared` is one to the past itself.
    """
    old = _with_new_names(old, following)
    own = {name: item for name, item in following.variables.items() if name not in shared}
    old = old.model_copy(update={"variables": old.variables | own})
    parts = [f"slope.{joint}.strength" for joint in old.slope.JOINTS] + [MODEL_FACTOR_PATH]
    is_same_kind = old.slope.kind == following.slope.kind
    taken = [path for path in parts if is_same_kind and not _is_weaker(following, old, path)]
    kept = {
        entry.variable: old.variables[entry.variable]
        for path, entry in slope_inputs(old.slope).items()
        if entry.variable and not any(is_within(path, part) for part in taken) and not _is_same(entry, old, following)
    }
    changes = {path: value_at(following, path.split(".")) for path in (*taken, "slope.ruled_out")}
    return edit(following, {"slope": old.slope, "variables": following.variables | kept} | changes)


def _distribution(case: Case, name: str | None) -> object:
    variable = case.variables.get(name or "")
    return variable and variable.model_copy(update={"characteristic": None})


def _is_same(entry: SlopeInput, old: Case, following: Case) -> bool:
    return _distribution(old, entry.variable) == _distribution(following, entry.variable)


def _with_new_names(old: Case, following: Case) -> Case:
    """A variable that has only changed its name is the same variable."""
    now = slope_inputs(following.slope)
    names = {
        path: name
        for path, entry in slope_inputs(old.slope).items()
        if entry.variable and path in now and (name := now[path].variable) != entry.variable
        if _distribution(following, name) == _distribution(old, entry.variable)
    }
    variables = old.variables | {name: following.variables[name] for name in names.values() if name}
    return edit(old, names | {"variables": variables}) if names else old


def _is_weaker(new: Case, old: Case, part: str) -> bool:
    return bool((_strengths(new, part) < _strengths(old, part) * (1 - _ROUNDING)).any())


@np.errstate(all="ignore")
def _strengths(case: Case, part: str) -> Array:
    """A joint's shear strengths, or the model factor: at the means, and then less what a wide spread may take off."""
    inputs = {path: entry for path, entry in slope_inputs(case.slope).items() if is_within(path, part)}
    means = Values({path: np.float64(mean_value(case, entry)) for path, entry in inputs.items()})

    def strength(values: Values) -> Real:
        if part == MODEL_FACTOR_PATH:
            return model_factor(values)
        envelope = value_at(case, part.split(".")).envelope(Values(values.by_path, part), UNFACTORED)
        resistance: Real = envelope.resistance(_NORMAL_STRESSES, 1.0)
        return resistance

    usual, squares = strength(means), np.zeros(1)
    for path, entry in inputs.items():
        if entry.variable:
            tails = np.clip(marginal_of(case.variables[entry.variable]).quantile(_TAILS), *entry.spec.limits)
            low, high = (strength(means.replaced({path: tail})) for tail in tails)
            squares = squares + np.maximum(usual - np.minimum(low, high), 0) ** 2
    cautious = np.maximum(usual - np.sqrt(squares), 0)
    return np.array(np.broadcast_arrays(usual, cautious))


def changes_that_keep(entry: CaseEntry, origin: Case, past: Case) -> dict[str, Any]:
    """The entry's changes, with those to the slope and to the variables replaced by what makes `origin` into `past`."""
    variables = origin.variables | past.variables
    wanted = [*differences("slope", origin.slope, past.slope), *differences("variables", origin.variables, variables)]
    others = {
        path: value for path, value in entry.changes.items() if keys_of(past, path)[0] not in ("slope", "variables")
    }
    # One that agrees with the parent for now still says that the user chose it.
    chosen = {
        path: value
        for path, value in entry.changes.items()
        if isinstance(value, int | float) and value_at(past, keys_of(past, path)) == value
        if not any(is_within(path, part) for part, _ in wanted)
    }
    return dict(as_in_a_file(others | chosen | dict(wanted)))


def set_apart(tree: CaseTree, name: str, changes: dict[str, Any]) -> CaseTree:
    """The tree in which this survived situation is only a record, with these changes.

    One that was judged, or has followers, must still be checked on the slope as it now is. A copy that has not stood
    takes its place for that.
    """
    entry, entries = tree.entries[name], list(tree.entries.values())
    mark = tree.stood[name].model_copy(update={"record_only": True})
    in_its_place = [entry.model_copy(update={"changes": changes, "stood": mark})]
    if not tree.is_record(name) or tree.children(name):
        if len(tree.names) == MOST_CASES:
            raise ProjectError(f'keeping "{name}" as it stood needs one more case, and a project holds {MOST_CASES}')
        endings = (f", recurring{f' {count}' if count > 1 else ''}" for count in itertools.count(1))
        copies = (name[: LONGEST_CASE_NAME - len(ending)] + ending for ending in endings)
        copy = next(copy for copy in copies if copy not in tree.names)
        in_its_place.append(entry.model_copy(update={"name": copy, "stood": None}))
        entries = [each.model_copy(update={"based_on": copy}) if each.based_on == name else each for each in entries]
    at = list(tree.entries).index(name)
    return CaseTree(tree.first, [*entries[:at], *in_its_place, *entries[at + 1 :]], tree.stood.get(tree.first))
