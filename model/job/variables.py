"""Variables belong to the whole project, so renaming or dropping one concerns every case."""

from collections.abc import Collection, Iterator
from typing import Any

from model.inputs.listing import slope_inputs
from model.project.case import Case
from model.project.editing import edit, is_within, keys_of
from model.project.following import changed_variables
from model.project.schema import Project


def renamed_variable(project: Project, old: str, new: str) -> Project:
    def renamed(name: str) -> str:
        return new if name == old else name

    def users_in(case: Case) -> list[str]:
        return [path for path, entry in slope_inputs(case.slope).items() if entry.variable == old]

    def in_value(path: str, value: Any, users: list[str]) -> Any:
        if isinstance(value, dict):
            return {
                renamed(key) if path == "variables" else key: in_value(f"{path}.{key}", item, users)
                for key, item in value.items()
            }
        if isinstance(value, list):
            return [in_value(f"{path}.{index}", item, users) for index, item in enumerate(value)]
        return new if path in users and value == old else value

    entries = []
    for entry in project.cases:
        case, changes = project.case(entry.name), {}
        for path, value in entry.changes.items():
            is_own = is_within(path, f"variables.{old}") and keys_of(case, path)[1] == old
            moved = f"variables.{new}{path.removeprefix(f'variables.{old}')}" if is_own else path
            changes[moved] = in_value(path, value, users_in(case))
        slope = None
        if entry.slope:
            own_users = [path for path, each in slope_inputs(entry.slope).items() if each.variable == old]
            slope = in_value("slope", entry.slope.model_dump(mode="json", exclude_none=True), own_users)
        entries.append({"name": entry.name, "based_on": entry.based_on, "slope": slope, "changes": changes})
    sections = {
        "variables": {renamed(name): definition for name, definition in project.variables.items()},
        "correlations": [
            {"between": list(map(renamed, each.between)), "rho": each.rho} for each in project.correlations
        ],
        "cases": entries,
    }
    return edit(project, sections | dict.fromkeys(users_in(project), new))


def without_unused(project: Project, names: Collection[str]) -> Project:
    """Drops those of these variables that no case uses or changes, with their correlations."""
    resolution, unused = project.resolution(), set(names)
    for name in resolution.tree.names if unused else ():
        unused -= resolution.used_variables(name)
        unused -= changed_variables(resolution.cases[name], resolution.tree.changes(name)).keys()
    if not unused:
        return project
    return edit(
        project,
        {
            "variables": {name: each for name, each in project.variables.items() if name not in unused},
            "correlations": [each for each in project.correlations if unused.isdisjoint(each.between)],
        },
    )


def other_blocks_using(project: Project, name: str, variable: str | None) -> list[str]:
    """Those that an edit to this variable in the case `name` would reach. A situation's edit is its own."""
    resolution = project.resolution()
    if variable is None or resolution.tree.parents[name] is not None:
        return []
    if variable in changed_variables(resolution.cases[name], resolution.tree.changes(name)):
        return []
    return [each for each in resolution.tree.blocks if each != name and variable in resolution.used_variables(each)]


def cases_using(project: Project, variable: str) -> Iterator[str]:
    resolution = project.resolution()
    return (name for name in resolution.tree.names if variable in resolution.used_variables(name))


def used_elsewhere(project: Project, name: str) -> set[str]:
    """The variables of the cases that do not follow this one."""
    resolution = project.resolution()
    others = set(resolution.tree.names) - set(resolution.tree.family(name))
    return {variable for each in others for variable in resolution.used_variables(each)}
