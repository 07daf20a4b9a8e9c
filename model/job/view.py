"""One case as a project of its own, which any form can edit, and the way back into the whole."""

from collections.abc import Mapping
from typing import Any

from model.inputs.listing import is_within, slope_inputs
from model.job.surroundings import surroundings_of
from model.job.variables import renamed_variable, used_elsewhere, without_unused
from model.loading.earthquake import HORIZONTAL_PATH, SITE_PATH, VERTICAL_PATH
from model.project.case import Case
from model.project.case_tree import CHANGEABLE
from model.project.design import Design
from model.project.differences import differences
from model.project.editing import edit, keys_of, value_at
from model.project.following import overlap
from model.project.schema import Project
from model.project.studies import RandomField
from model.stability.problem import SlopeProblem

Rename = tuple[str, str] | None  # a variable's old name and its new one
_ALWAYS_SHARED = ("info", "analysis", "sensitivity", "display", "bolt_design", "report", "data")
# What a situation sets for itself. The code and its factors are the project's.
_SITUATIONS_OWN = ("design.criteria", "design.not_counted", "random_field")
BLOCKS_OWN = ("random_field.weight", "random_field.length", "random_field.eccentricity")


def view_of(project: Project, name: str) -> Project:
    if not project.cases:
        return project
    return project.model_copy(update={**dict(project.case(name)), "case_name": None, "stood": None, "cases": ()})


def problem_of(project: Project, name: str | None = None) -> SlopeProblem:
    """A case, by default the first, with all that its block has survived."""
    resolution = project.resolution()
    name = name or resolution.tree.first
    return SlopeProblem(project.case(name), resolution.survived(name), surroundings_of(project, name))


def merge_case_edit(project: Project, name: str, view: Project, renamed: Rename = None) -> Project:
    """The project in which this case is as `view` has it. Raises ProjectError if another case could not follow.

    An edit in a situation becomes one of its changes. An edit in a block to a variable or to the design is the whole
    project's, unless that block already has its own. A variable that the view has `renamed` is renamed in every case.
    """
    if not project.cases:
        return view
    if renamed and renamed[0] in project.variables:
        project = renamed_variable(project, *renamed)
    old, tree = project.case(name), project.resolution().tree
    dropped = old.variables.keys() - view.variables.keys()
    shared = _shared_edits(project, name, view)
    shared["correlations"] = (
        *view.correlations,
        *(correlation for correlation in old.correlations if dropped & set(correlation.between)),
    )
    if name == tree.first:
        project = edit(project, shared | {"slope": view.slope})
    else:
        project = _with_entry(edit(project, shared), name, view)
    return without_unused(project, dropped)


def _shared_edits(project: Project, name: str, view: Project) -> dict[str, Any]:
    """The view's edits that go into the project's own sections."""
    resolution, old = project.resolution(), project.case(name)
    tree = resolution.tree
    is_situation = tree.parents[name] is not None
    case_paths = [path for ancestor in tree.lineage(name) for path in tree.changes(ancestor)]
    case_paths += _SITUATIONS_OWN if is_situation else () if name == tree.first else BLOCKS_OWN
    if is_situation:
        case_paths += {f"variables.{variable}" for variable in used_elsewhere(project, name)}

    def is_shared(path: str) -> bool:
        return not any(overlap(path, edited_path) for edited_path in case_paths)

    edits = {key: getattr(view, key) for key in _ALWAYS_SHARED}
    edits["variables"] = project.variables | {
        variable: definition
        for variable, definition in view.variables.items()
        if definition != old.variables.get(variable) and is_shared(f"variables.{variable}")
    }
    for section, kind in (("design", Design), ("random_field", RandomField)):
        for key in kind.model_fields:
            value = value_at(view, [section, key])
            if value != value_at(old, [section, key]) and is_shared(f"{section}.{key}"):
                edits[f"{section}.{key}"] = value
    return edits


def _with_entry(project: Project, name: str, view: Project) -> Project:
    """The case's entry takes whatever else the view has."""
    resolution = project.resolution()
    entry, origin = resolution.tree.entries[name], resolution.origin(name)
    is_block = entry.slope is not None
    wanted = view.alone().model_copy(update={"variables": origin.variables | view.variables})
    sections = [section for section in CHANGEABLE if not (is_block and section == "slope")]
    changes = dict(
        change
        for section in sections
        for change in differences(section, getattr(origin, section), getattr(wanted, section))
    )
    kept = {
        path: value
        for path, value in entry.changes.items()
        if path.partition(".")[0] in sections
        and _outlasts_edit(path, entry.changes, origin, resolution.cases[name], view)
        and not any(is_within(path, other) and path != other for other in changes)
    }
    changes = kept | {
        path: value for path, value in changes.items() if not any(is_within(path, edited_path) for edited_path in kept)
    }
    new = dict(entry) | {"slope": view.slope if is_block else None, "changes": changes}
    return edit(project, {f"cases.{list(resolution.tree.entries).index(name)}": new})


def _outlasts_edit(path: str, changes: Mapping[str, Any], origin: Case, old: Case, new: Case) -> bool:
    """A change that the edit has not touched is kept, even while the parent happens to agree with it."""
    keys = keys_of(old, path)
    if path in (HORIZONTAL_PATH, VERTICAL_PATH) and new.slope.seismic.site:
        return False
    if keys[0] == "slope" and len(keys) > 2 and keys[2].isdecimal():
        # The loads that a case adds or removes are worked out afresh, since their numbers may have moved.
        removes = any(
            value is None and edited_path.rpartition(".")[0] == f"slope.{keys[1]}"
            for edited_path, value in changes.items()
        )
        if removes or value_at(origin, keys[:3]) is None:
            return False
    return bool(value_at(old, keys) == value_at(new, keys))


def own_changes(project: Project, name: str, path: str) -> list[str]:
    """The case's changes that bear on this key of the slope, its variable included."""
    entry = slope_inputs(project.case(name).slope).get(path)
    paths = [path, f"variables.{entry.variable}"] if entry and entry.variable else [path]
    if path in (HORIZONTAL_PATH, VERTICAL_PATH):
        paths.append(SITE_PATH)
    return [
        change for change in project.resolution().tree.changes(name) if any(overlap(change, path) for path in paths)
    ]
