"""Variables belong to the whole project, so renaming or dropping one concerns every case."""

import itertools
from collections.abc import Collection, Iterator
from typing import Any

from model.inputs.declaration import Section
from model.inputs.listing import slope_inputs
from model.project.case import LONGEST_NAME
from model.project.editing import edit, keys_of, without_variables
from model.project.following import changed_variables
from model.project.schema import Project
from model.project.survival import Survival

_SHARED_ROLES = ("cohesion", "friction", "roughness", "damage", "weight", "seismic", "model", "averaging")


def _using_new_name(project: Project, name: str, old: str, new: str) -> dict[str, Any]:
    """The entry of one case, other than the first, with `new` wherever it names the variable `old`."""
    entry, case = project.resolution().tree.entries[name], project.case(name)

    def in_value(path: str, value: Any, users: list[str]) -> Any:
        if isinstance(value, dict):
            return {
                new if (path, key) == ("variables", old) else key: in_value(f"{path}.{key}", item, users)
                for key, item in value.items()
            }
        if isinstance(value, list):
            return [in_value(f"{path}.{index}", item, users) for index, item in enumerate(value)]
        return new if path in users and value == old else value

    changes, slope = {}, None
    for path, value in entry.changes.items():
        is_to_it = keys_of(case, path)[:2] == ["variables", old]
        moved = f"variables.{new}{path.removeprefix(f'variables.{old}')}" if is_to_it else path
        changes[moved] = in_value(path, value, _paths_using(case.slope, old))
    if entry.slope:
        slope = in_value(
            "slope", entry.slope.model_dump(mode="json", exclude_none=True), _paths_using(entry.slope, old)
        )
    return dict(entry) | {"slope": slope, "stood": _choices_renamed(entry.stood, old, new), "changes": changes}


def _choices_renamed(stood: Survival | None, old: str, new: str | None) -> Survival | None:
    """A record's choices of what is drawn afresh, with one variable renamed.

    With no new name, the choice for that variable is dropped.
    """
    if stood is None:
        return None
    choices = ((new if name == old else name, afresh) for name, afresh in stood.afresh.items())
    return stood.model_copy(update={"afresh": {name: afresh for name, afresh in choices if name}})


def _paths_using(slope: Section, variable: str) -> list[str]:
    return [path for path, entry in slope_inputs(slope).items() if entry.variable == variable]


def renamed_variable(project: Project, old: str, new: str) -> Project:
    def renamed(name: str) -> str:
        return new if name == old else name

    sections = {
        "variables": {renamed(name): definition for name, definition in project.variables.items()},
        "correlations": [
            {"between": list(map(renamed, correlation.between)), "rho": correlation.rho}
            for correlation in project.correlations
        ],
        "stood": _choices_renamed(project.stood, old, new),
        "cases": [_using_new_name(project, entry.name, old, new) for entry in project.cases],
    }
    return edit(project, sections | dict.fromkeys(_paths_using(project.slope, old), new))


def with_own_variables(project: Project, block: str) -> Project:
    """A new block shares the rock and the earthquake, but gets copies of the variables of its shape, water and forces.

    Otherwise typing its dip would change the block that it was copied from. A variable that is correlated with a
    shared one stays shared.
    """
    resolution = project.resolution()
    family = list(resolution.tree.family(block))
    entries = [entry for name in family for entry in slope_inputs(resolution.cases[name].slope).values()]
    block_variables = {entry.variable for entry in entries} & project.variables.keys()
    block_variables -= {entry.variable for entry in entries if entry.spec.role in _SHARED_ROLES}
    while tied := {
        name for pair in project.correlations if len(block_variables & set(pair.between)) == 1 for name in pair.between
    }:
        block_variables -= tied
    copies: dict[str, str] = {}
    for old in [name for name in project.variables if name in block_variables]:
        names = (f"{old[: LONGEST_NAME - 4]}_{count}" for count in itertools.count(2))
        copies[old] = new = next(name for name in names if name not in project.variables)
        cases = [
            _using_new_name(project, case.name, old, new) if case.name in family else case for case in project.cases
        ]
        project = edit(project, {"variables": project.variables | {new: project.variables[old]}, "cases": cases})
    pairs = [pair for pair in project.correlations if pair.between[0] in copies]
    copied = [{"between": [copies[name] for name in pair.between], "rho": pair.rho} for pair in pairs]
    return edit(project, {"correlations": [*project.correlations, *copied]})


def without_unused(project: Project, names: Collection[str]) -> Project:
    """Drops those of these variables that no case uses or changes, with their correlations."""
    resolution, unused = project.resolution(), set(names)
    for name in resolution.tree.names if unused else ():
        unused -= resolution.used_variables(name)
        unused -= changed_variables(resolution.cases[name], resolution.tree.changes(name)).keys()
    for old in unused if resolution.tree.stood else ():
        cases = [dict(case) | {"stood": _choices_renamed(case.stood, old, None)} for case in project.cases]
        project = edit(project, {"stood": _choices_renamed(project.stood, old, None), "cases": cases})
    return without_variables(project, unused) if unused else project


def other_blocks_using(project: Project, name: str, variable: str | None) -> list[str]:
    """The other blocks that an edit to this variable in the case `name` would reach. A situation's edit is its own."""
    resolution = project.resolution()
    if variable is None or resolution.tree.parents[name] is not None:
        return []
    if variable in changed_variables(resolution.cases[name], resolution.tree.changes(name)):
        return []
    return [block for block in resolution.tree.blocks if block != name and variable in resolution.used_variables(block)]


def cases_using(project: Project, variable: str) -> Iterator[str]:
    resolution = project.resolution()
    return (name for name in resolution.tree.names if variable in resolution.used_variables(name))


def used_elsewhere(project: Project, name: str) -> set[str]:
    """The variables of the cases that do not follow this one."""
    resolution = project.resolution()
    return {variable for other in resolution.tree.outside(name) for variable in resolution.used_variables(other)}
