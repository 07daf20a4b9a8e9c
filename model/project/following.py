"""Keeps a case's changes meaning what they meant when its parent is edited.

A change is a path, and a path can come to name something else, or nothing, without becoming invalid.
"""

import difflib
import re
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from model.core.errors import ProjectError
from model.inputs.listing import is_within
from model.probability.marginal import marginal_of
from model.probability.variables import Variable
from model.project.case import Case
from model.project.case_tree import as_in_a_file
from model.project.editing import keys_of, value_at

_LIST_ENTRY = re.compile(r"slope\.(\w+)\.(\d+)(\..+)?")
# What says where a distribution lies, for those that have no `mean`.
_LEVEL_KEYS = {"uniform": {"min", "max"}, "triangular": {"min", "mode", "max"}, "exponential": {"scale"}}


def followed(changes: Mapping[str, Any], old_parent: Case, new_parent: Case, old_case: Case) -> dict[str, Any]:
    """The changes for the new parent. Raises ProjectError, with the path of a change that has lost its place.

    Where the parent drops or replaces a part of the slope that is changed, the case keeps the whole of its own.
    """
    kept: dict[str, Any] = {}
    for path, value in changes.items():
        keys = keys_of(old_parent, path)
        if entry := _LIST_ENTRY.fullmatch(path):
            has_own_list = "slope" in changes or f"slope.{entry[1]}" in changes
            kept[path if has_own_list else _renumbered(entry, value, old_parent, new_parent)] = value
        elif keys[0] == "slope" and (lost := _replaced_part(keys, old_parent, new_parent)):
            if lost == ["slope"]:
                raise ProjectError("it is for the other kind of slope", path)
            kept[".".join(lost)] = as_in_a_file(value_at(old_case, lost))
        elif path == "slope.water":
            kept[path] = _with_parents_toe(value, old_parent, new_parent)
        else:
            kept[path] = value
    return kept


def _with_parents_toe(water: Any, old_parent: Case, new_parent: Case) -> Any:
    """A storm's own water, with its toe blocked once its parent's has been. It is never freed, which would help."""
    was, now = (getattr(parent.slope.water, "drainage", "free") for parent in (old_parent, new_parent))
    return water | {"drainage": now} if isinstance(water, dict) and (was, now) == ("free", "blocked") else water


def _replaced_part(keys: Sequence[str], old_parent: Case, new_parent: Case) -> list[str] | None:
    """The section that holds the changed key, if it has gone or is now of another kind."""
    section = list(keys[:-1])
    old, new = value_at(old_parent, section), value_at(new_parent, section)
    if isinstance(old, BaseModel) and (new is None or getattr(old, "kind", None) != getattr(new, "kind", None)):
        return section
    return None


def _renumbered(entry: re.Match[str], value: Any, old_parent: Case, new_parent: Case) -> str:
    """The path of a change to a load or support, after the parent has added or removed one."""
    key, index, rest = entry[1], int(entry[2]), entry[3] or ""
    old, new = (value_at(parent, ["slope", key]) or () for parent in (old_parent, new_parent))
    if len(old) == len(new):
        return entry[0]
    if value is None and not rest:
        raise ProjectError(f"it removes one of the {key}, which are now numbered differently", entry[0])
    if index >= len(old):
        return f"slope.{key}.{index + len(new) - len(old)}{rest}"
    for was_at, now_at, count in _matcher(old, new).get_matching_blocks():
        if was_at <= index < was_at + count:
            return f"slope.{key}.{now_at + index - was_at}{rest}"
    raise ProjectError(f"it changes one of the {key} that would be gone", entry[0])


def _matcher(old: Sequence[object], new: Sequence[object]) -> difflib.SequenceMatcher[object]:
    """Matches the entries of two lists, by identity where the edit has kept that, since two equal supports are still
    two supports.
    """
    old_ids, new_ids = list(map(id, old)), list(map(id, new))
    if set(old_ids) <= set(new_ids) or set(new_ids) <= set(old_ids):
        old, new = old_ids, new_ids
    return difflib.SequenceMatcher(None, old, new, autojunk=False)


def with_levels_kept(changes: Mapping[str, Any], old_parent: Case, new_parent: Case, old_case: Case) -> dict[str, Any]:
    """Guards a case's changes to a variable against its parent's truncation, type or characteristic value.

    A case that sets the variable's level keeps the whole of its distribution, if the edit would move that level. One
    that sets only a bound has no whole to keep, so an edit that would undo the bound raises ProjectError.
    """
    kept = dict(changes)
    for name, path in changed_variables(old_case, changes).items():
        before, after = old_parent.variables.get(name), new_parent.variables.get(name)
        if before is None or after is None or f"variables.{name}" in changes:
            continue
        edited = {key for key, value in after if value != getattr(before, key, None)}
        if edited <= {"mean", "sd"}:
            continue
        paths = [change for change in changes if keys_of(old_case, change)[:2] == ["variables", name]]
        now, had = {keys_of(old_case, path)[2]: changes[path] for path in paths}, old_case.variables[name]
        if now.keys() >= _LEVEL_KEYS.get(had.distribution, {"mean"}):
            if not _has_level_of(had, after.model_dump() | now):
                kept = {change_path: value for change_path, value in kept.items() if change_path not in paths}
                kept[f"variables.{name}"] = had.model_dump(mode="json", exclude_none=True)
        elif now.keys() & {"min", "mode", "max"} and (edited - now.keys()) & {"distribution", "characteristic"}:
            raise ProjectError("its own bound would lose its effect. Revert it there first", path)
    return kept


def _has_level_of(had: Variable, following: dict[str, Any]) -> bool:
    try:
        variable = type(had).model_validate(following)
        moved = abs(marginal_of(variable).mean - marginal_of(had).mean)
    except ValueError:
        return False
    return moved <= 0.01 * marginal_of(had).sd and variable.characteristic == had.characteristic


def changed_variables(case: Case, changes: Mapping[str, Any]) -> dict[str, str]:
    """The path of a change to each variable, by the variable's name."""
    return {keys_of(case, path)[1]: path for path in changes if path.startswith("variables.")}


def overlap(first: str, second: str) -> bool:
    return is_within(first, second) or is_within(second, first)
