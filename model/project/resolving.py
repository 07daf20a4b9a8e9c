"""Works out each case of a project from its parent and its changes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from model.core.errors import ProjectError
from model.inputs.declaration import nearest
from model.inputs.listing import is_within, slope_inputs
from model.project.case import Case
from model.project.case_tree import CaseEntry, CaseError, CaseTree
from model.project.editing import edit, keys_of, users_of, value_at
from model.project.following import changed_variables, followed, with_levels_kept
from model.project.past import as_it_stood, changes_that_keep, set_apart
from model.project.survival import Survived


@dataclass(frozen=True, eq=False)
class Resolution:
    tree: CaseTree
    cases: dict[str, Case]  # by name, in the tree's order

    def origin(self, name: str) -> Case:
        """What the case's changes are applied to, bar a block's own slope."""
        return self.cases[self.tree.parents[name] or self.tree.first]

    def survived(self, name: str) -> tuple[Survived, ...]:
        """The other cases of this one's block that have stood."""
        tree = self.tree
        return tuple(
            Survived(other, self.cases[other], mark.afresh)
            for other, mark in tree.stood.items()
            if other != name and tree.block_of(other) == tree.block_of(name)
        )

    def used_variables(self, name: str) -> set[str]:
        return {entry.variable for entry in slope_inputs(self.cases[name].slope).values() if entry.variable}

    def idle_changes(self, name: str) -> dict[str, str]:
        """The variables that the case changes but that neither it nor any follower uses, by name and path."""
        changed = changed_variables(self.cases[name], self.tree.changes(name))
        used = (
            {variable for member in self.tree.family(name) for variable in self.used_variables(member)}
            if changed
            else ()
        )
        return {variable: path for variable, path in changed.items() if variable not in used}


def resolve(first: Case, tree: CaseTree) -> Resolution:
    """Works out every case from its parent and its changes. Raises a CaseError for the first case that is not valid."""
    resolution = Resolution(tree, {tree.first: first})
    for name in tree.names[1:]:
        try:
            resolution.cases[name] = _applied(tree.entries[name], resolution.origin(name))
        except ProjectError as error:
            raise CaseError(name, error.reason, tree.field(name, _place(tree.entries[name], error))) from None
    return resolution


def resolve_edit(first: Case, tree: CaseTree, before: Resolution) -> Resolution:
    """Cases that were not themselves edited follow their parents, and their entries in `tree` may be rewritten.
    A survived situation follows only where that makes it prove less.

    Raises a CaseError where one could not follow without losing a change.
    """
    resolution, followers = Resolution(tree, {tree.first: first}), list[str]()
    for name in tree.names[1:]:
        entry, origin = tree.entries[name], resolution.origin(name)
        untouched = entry == before.tree.entries.get(name) and tree.parents[name] == before.tree.parents[name]
        if untouched and origin == before.origin(name):
            resolution.cases[name] = before.cases[name]
            continue
        try:
            if untouched:
                entry = _following(tree, name, before, origin)
            resolution.cases[name] = _applied(entry, origin)
        except ProjectError as error:
            reason = error.reason
            if untouched and origin.slope.kind != before.origin(name).slope.kind:
                reason = "its changes are for the other kind of slope. Revert them there first"
            elif untouched:
                reason = f"{error.field} could not follow this edit: {reason}"
            raise CaseError(name, reason, tree.field(name, _place(tree.entries[name], error))) from None
        if untouched:
            followers.append(name)
    for name in followers:
        _check_variables_reach(name, before, resolution)
    return _with_past_kept(resolution, before, followers)


def _with_past_kept(resolution: Resolution, before: Resolution, followers: list[str]) -> Resolution:
    """Takes the edit back out of each survived situation that has followed it."""
    tree = old_tree = resolution.tree
    for name in (name for name in followers if name in old_tree.stood and old_tree.parents[name]):
        following = resolution.cases[name]
        shared = {variable for other in old_tree.outside(name) for variable in resolution.used_variables(other)}
        shared |= {variable for other in before.tree.outside(name) for variable in before.used_variables(other)}
        past = as_it_stood(before.cases[name], following, shared)
        if (past.slope, past.variables) != (following.slope, following.variables):
            tree = set_apart(tree, name, changes_that_keep(tree.entries[name], resolution.origin(name), past))
    return resolution if tree is old_tree else resolve(resolution.cases[tree.first], tree)


def _following(tree: CaseTree, name: str, before: Resolution, origin: Case) -> CaseEntry:
    """Rewrites the case's entry for its edited parent, and returns what to apply to that parent."""
    entry, old_origin, old_case = tree.entries[name], before.origin(name), before.cases[name]
    slope_is_same = entry.slope is not None or origin.slope is old_origin.slope
    changes = with_levels_kept(entry.changes, old_origin, origin, old_case)
    if not slope_is_same:
        changes = followed(changes, old_origin, origin, old_case)
    if changes != entry.changes:
        tree.entries[name] = entry = entry.model_copy(update={"changes": changes})
    if not slope_is_same:
        return entry
    # This spares working out again a slope that cannot have changed.
    others = {path: value for path, value in changes.items() if not is_within(path, "slope")}
    return entry.model_copy(update={"slope": old_case.slope, "changes": others})


def _check_variables_reach(name: str, before: Resolution, after: Resolution) -> None:
    """A case's change to a variable must go on reaching every input that it did, in it and in its followers."""
    for variable, path in changed_variables(after.cases[name], after.tree.changes(name)).items():
        for member in after.tree.family(name):
            is_own_edit = after.tree.changes(member) != before.tree.changes(member) and member != name
            if member not in before.cases or is_own_edit:
                continue
            if len(users_of(after.cases[member], variable)) < len(users_of(before.cases[member], variable)):
                reason = (
                    f'{path} could not follow this edit: an input would stop using "{variable}". Revert it there first'
                )
                raise CaseError(name, reason, after.tree.field(name, f"changes.{path}"))


def _applied(entry: CaseEntry, origin: Case) -> Case:
    own_slope: dict[str, Any] = {} if entry.slope is None else {"slope": entry.slope}
    case = edit(origin, own_slope | entry.changes)
    _check_removals(case, entry.changes)
    return case


def _check_removals(case: Case, changes: Mapping[str, Any]) -> None:
    """An edit that removes a misspelt key does nothing, and raises nothing."""
    for path in (path for path, value in changes.items() if value is None):
        *section, key = keys_of(case, path)
        holder = value_at(case, section)
        if isinstance(holder, BaseModel) and key not in (known := type(holder).model_fields):
            raise ProjectError(f'unknown key; the nearest known one is "{nearest(key, known)}"', path)


def _place(entry: CaseEntry, error: ProjectError) -> str:
    """The key of the entry that is at fault."""
    in_own_slope = entry.slope is not None and error.field.startswith("slope") and error.field not in entry.changes
    return error.field if in_own_slope else f"changes.{error.field}"
