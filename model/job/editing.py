"""Edits to the list of cases. One that makes a case also returns its name."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from model.checks.codes import standard_sets
from model.core.errors import ProjectError
from model.inputs.listing import is_within, slope_inputs
from model.job.variables import with_own_variables, without_unused
from model.job.view import BLOCKS_OWN, merge_case_edit, view_of
from model.project.case import Case
from model.project.case_tree import FIRST_NAME, LONGEST_CASE_NAME, MOST_CASES, name_fault
from model.project.design import Design
from model.project.editing import edit, keys_of, value_at
from model.project.following import overlap
from model.project.schema import Project
from model.project.survival import Survival

_NOT_COUNTED = "design.not_counted"


@dataclass(frozen=True)
class _Listed:
    """A case with everything spelt out, the first like any other block."""

    name: str
    parent: str | None = None
    slope: Any = None
    changes: dict[str, Any] = field(default_factory=dict)
    stood: Survival | None = None


def _listed(project: Project) -> list[_Listed]:
    """The cases, in the tree's order."""
    tree = project.resolution().tree
    slopes = {tree.first: project.slope} | {name: entry.slope for name, entry in tree.entries.items()}
    return [
        _Listed(name, tree.parents[name], slopes[name], tree.changes(name), tree.stood.get(name)) for name in tree.names
    ]


def _with_list(project: Project, cases: Sequence[_Listed]) -> Project:
    first, *others = cases
    if len(cases) > MOST_CASES:
        raise ProjectError(f"a project holds at most {MOST_CASES} cases")
    if first.changes:
        others = _keeping_their_settings(project, first, others)
    entries = [
        {
            "name": other.name,
            "based_on": None if other.parent == first.name else other.parent,
            "slope": other.slope,
            "stood": other.stood,
            "changes": other.changes,
        }
        for other in others
    ]
    name = None if first.name == FIRST_NAME else first.name
    # Not as an edit: no case is to follow a change of the first block.
    blank = project.model_copy(update={"cases": ()})
    return edit(
        blank, first.changes | {"case_name": name, "stood": first.stood, "slope": first.slope, "cases": entries}
    )


def _keeping_their_settings(project: Project, first: _Listed, others: list[_Listed]) -> list[_Listed]:
    """The first block's settings are the project's. Another takes its place only if no case changes by it."""
    if strays := [path for path in first.changes if path not in BLOCKS_OWN]:
        raise ProjectError(f'"{first.name}" cannot be the first block while it has changes of its own: {strays[0]}')
    were = {path: value_at(project, path.split(".")) for path in first.changes}
    return [replace(other, changes=were | other.changes) if other.parent is None else other for other in others]


def free_name(wanted: str, taken: Collection[str]) -> str:
    endings = itertools.chain([""], (f" {count}" for count in itertools.count(2)))
    names = (wanted[: LONGEST_CASE_NAME - len(ending)].rstrip() + ending for ending in endings)
    return next(name for name in names if name not in taken)


def with_situation(project: Project, parent: str, title: str) -> tuple[Project, str]:
    """Adds a situation that changes nothing yet.

    It is called "Storm" under the first case, and "North block, storm" under another.
    """
    tree = project.resolution().tree
    wanted = title if parent == FIRST_NAME else f"{parent[: LONGEST_CASE_NAME - len(title) - 2]}, {title.lower()}"
    name = free_name(wanted, tree.names)
    return _with_list(project, [*_listed(project), _Listed(name, parent)]), name


def with_block(project: Project, like: str) -> tuple[Project, str]:
    """A block of its own, which starts with the slope of the block that `like` belongs to."""
    tree = project.resolution().tree
    name = free_name(f"Block {len(tree.blocks) + 1}", tree.names)
    block = project.case(tree.block_of(like))
    changes: dict[str, Any] = {path: None for path in BLOCKS_OWN if value_at(project, path.split(".")) is not None}
    changes |= {
        path: value for path, value in tree.changes(tree.block_of(like)).items() if is_within(path, "variables")
    }
    project = _with_list(project, [*_listed(project), _Listed(name, None, block.slope.without_rulings(), changes)])
    return with_own_variables(project, name), name


def with_case_as_block(project: Project, wanted: str, case: Case) -> tuple[Project, str]:
    """A block with that case's slope. A variable that the project has otherwise becomes the block's own."""
    name = free_name(wanted, project.resolution().tree.names)
    used = {entry.variable for entry in slope_inputs(case.slope).values()}
    case_variables = {key: variable for key, variable in case.variables.items() if key in used}
    project = edit(project, {"variables": project.variables | case_variables | project.variables})
    changes: dict[str, Any] = {path: None for path in BLOCKS_OWN if value_at(project, path.split(".")) is not None}
    changes |= {
        f"variables.{key}": variable for key, variable in case_variables.items() if project.variables[key] != variable
    }
    return _with_list(project, [*_listed(project), _Listed(name, None, case.slope.without_rulings(), changes)]), name


def duplicated(project: Project, name: str) -> tuple[Project, str]:
    """Copies a case with all that follow it, and places the copies after them.

    No copy has stood, or one record would count twice. A copy of a block is other rock, so nothing is ruled out for it.
    """
    tree, cases = project.resolution().tree, _listed(project)
    copies: dict[str, str] = {}
    for member in tree.family(name):
        follows_in_name = member != name and member.startswith(name)
        wanted = copies[name] + member.removeprefix(name) if follows_in_name else f"{member} copy"
        copies[member] = free_name(wanted, [*tree.names, *copies.values()])
    made = [
        replace(case, name=copies[case.name], parent=copies.get(case.parent or "", case.parent), stood=None)
        for case in cases
        if case.name in copies
    ]
    if tree.parents[name] is None:
        made = list(map(_without_rulings, made))
    end = tree.names.index(name) + len(made)
    project = _with_list(project, [*cases[:end], *made, *cases[end:]])
    return project if tree.parents[name] else with_own_variables(project, copies[name]), copies[name]


def _without_rulings(case: _Listed) -> _Listed:
    changes = {path: value for path, value in case.changes.items() if not is_within(path, "slope.ruled_out")}
    if own_slope := changes.get("slope"):
        changes["slope"] = {key: value for key, value in own_slope.items() if key != "ruled_out"}
    return replace(case, slope=case.slope and case.slope.without_rulings(), changes=changes)


def renamed(project: Project, name: str, new: str) -> Project:
    new = new.strip()
    if fault := name_fault(new):
        raise ProjectError(fault)
    if new != name and new in project.resolution().tree.names:
        raise ProjectError(f'another case is already called "{new}"')
    cases = [
        replace(
            listed,
            name=new if listed.name == name else listed.name,
            parent=new if listed.parent == name else listed.parent,
        )
        for listed in _listed(project)
    ]
    return _with_list(project, cases)


def neighbour(project: Project, name: str, step: int) -> str | None:
    """The case with the same parent that comes just before (−1) or just after (1)."""
    tree = project.resolution().tree
    siblings = tree.children(tree.parents[name])
    place = siblings.index(name) + step
    return siblings[place] if 0 <= place < len(siblings) else None


def moved(project: Project, name: str, step: int) -> Project:
    """Changes places with its neighbour, and takes its followers along."""
    if (other := neighbour(project, name, step)) is None:
        return project
    tree, cases = project.resolution().tree, _listed(project)
    start, middle = sorted(map(tree.names.index, (name, other)))
    end = middle + len(list(tree.family(tree.names[middle])))
    return _with_list(project, [*cases[:start], *cases[middle:end], *cases[start:middle], *cases[end:]])


def deleted(project: Project, name: str) -> Project:
    """Deletes a case, with all that follow it, and the variables that only they used."""
    gone = set(project.resolution().tree.family(name))
    if not (left := [listed for listed in _listed(project) if listed.name not in gone]):
        raise ProjectError("a project needs at least one block")
    theirs = {variable for removed in gone for variable in project.resolution().used_variables(removed)}
    return without_unused(_with_list(project, left), theirs)


def with_survival(project: Project, name: str, stood: Survival | None) -> Project:
    tree = project.resolution().tree
    return edit(project, {"stood" if name == tree.first else tree.field(name, "stood"): stood})


def with_changes(project: Project, name: str, changes: dict[str, Any]) -> Project:
    """Gives a situation these changes. Unlike an edit to its view, this holds even where the parent agrees for now."""
    return edit(project, {project.resolution().tree.field(name, "changes"): changes})


def reverted(project: Project, name: str, paths: Collection[str]) -> Project:
    """The project without these changes, so that the case follows its parent there again."""
    resolution = project.resolution()
    changes, origin = resolution.tree.changes(name), resolution.origin(name)
    if not changes:
        return project
    # Taking out a load that the case added renumbers those that it added later.
    added = [
        path
        for path in paths
        if path.rpartition(".")[2].isdecimal() and changes[path] and value_at(origin, keys_of(origin, path)) is None
    ]
    kept = {path: value for path, value in changes.items() if path not in paths or path in added}
    project = with_changes(project, name, kept)
    if added:
        last_first = sorted(added, key=lambda path: -int(path.rpartition(".")[2]))
        project = merge_case_edit(project, name, edit(view_of(project, name), dict.fromkeys(last_first)))
    return project


def with_design(project: Project, design: Design) -> Project:
    """The project's design. Under another code every check counts again in every case, as it does in the project."""
    changes: dict[str, Any] = {"design": design}
    if design.code != project.design.code:
        tree, reset = project.resolution().tree, standard_sets(project.design).keys() | standard_sets(design).keys()
        for name in tree.entries:
            not_counted = project.case(name).design.not_counted
            if any(overlap(path, _NOT_COUNTED) for path in tree.changes(name)):
                others = {
                    path: value for path, value in tree.changes(name).items() if not is_within(path, _NOT_COUNTED)
                }
                left = [check for check in not_counted if check not in reset]
                is_own = left != list(design.not_counted) or "design" in others
                changes[tree.field(name, "changes")] = others | ({_NOT_COUNTED: left} if is_own else {})
    return edit(project, changes)
