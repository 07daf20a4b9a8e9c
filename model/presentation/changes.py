"""What each case changes, in the words of the form."""

from collections.abc import Iterator
from typing import Any

from model.design.codes import code_of
from model.formatting import NO_NUMBER, number, probability
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity
from model.loading.earthquake import SITE_PATH
from model.presentation.inputs import distribution_name, parameters_text
from model.presentation.table import Row, Table
from model.problem import SlopeProblem
from model.project.case import Case
from model.project.design import Criteria
from model.project.editing import keys_of
from model.project.schema import Project

ABSENT = "None"


def input_text(case: Case, entry: SlopeInput) -> str:
    """Its number, or its variable with the distribution."""
    if entry.variable is None:
        return case.units.text(entry.quantity, float(entry.value), 6)
    variable, unit = case.variables[entry.variable], case.units.label(entry.quantity)
    parameters = parameters_text(variable, entry.quantity, case.units)
    text = f"{entry.variable}: {distribution_name(variable).lower()}, {parameters}"
    return f"{text} ({unit})" if unit else text


def criteria_text(criteria: Criteria) -> str:
    parts = [
        criteria.fs and f"{'static F' if criteria.static else 'F'} ≥ {number(criteria.fs)}",
        criteria.beta and f"β ≥ {number(criteria.beta)}",
        criteria.pf and f"Pf ≤ {probability(criteria.pf)}",
    ]
    return ", ".join(part for part in parts if isinstance(part, str)) or ABSENT


def slope_statements(case: Case) -> dict[str, tuple[str, str]]:
    """By key, the label and the value of each row of the form."""
    found = {}
    for group in SlopeProblem(case).outline():
        for row in group.rows:
            if not isinstance(row, SlopeInput):
                found[row.key] = f"{group.title}, {row.label.lower()}", row.text
            else:
                names_its_group = row.owner or row.label.startswith(group.title)
                label = row.label if names_its_group else f"{group.title}, {_lower(row.label)}"
                found[row.path] = label, input_text(case, row)
    if site := case.slope.seismic.site:
        found[SITE_PATH] = "Earthquake, from EN 1998-5", str(site)
    return found


def _lower(label: str) -> str:
    return label[0].lower() + label[1:]


def _setting_statements(case: Case) -> dict[str, tuple[str, str]]:
    design = case.design
    found = {
        "criteria": ("Criteria", criteria_text(design.criteria)),
        "not_counted": ("Checks that do not count", ", ".join(design.not_counted) or ABSENT),
        "characteristic": ("Characteristic values", design.characteristic.capitalize()),
        "code": ("Code", code_of(design).name),
    }
    for name, edits in design.factor_sets.items():
        found[f"set {name}"] = f"Factors of {name}", _keys_text(edits.model_dump(exclude_none=True))
    for key, value in case.random_field.model_dump(exclude_none=True).items():
        quantity = {"weight": Quantity.LINE_FORCE, "target_pf": Quantity.RATIO}.get(key, Quantity.LENGTH)
        found[f"field {key}"] = f"Random field, {key.replace('_', ' ')}", case.units.text(quantity, value, 6)
    return found


def _keys_text(values: dict[str, Any]) -> str:
    return ", ".join(f"{key.replace('_', ' ')} {value}" for key, value in values.items()) or "All 1"


def changes_of(project: Project, name: str) -> Iterator[tuple[str, str, str]]:
    """The label, the parent's value and the case's own, wherever they differ. A block's parent is the project."""
    resolution = project.resolution()
    case, origin = resolution.cases[name], resolution.origin(name)
    own, parents = _setting_statements(case), _setting_statements(origin)
    if resolution.tree.parents[name] is None:
        # A block's slope is its own, but it may also have its own distribution for a shared variable.
        origin = case.model_copy(update={"variables": case.variables | origin.variables})
    own, parents = slope_statements(case) | own, slope_statements(origin) | parents
    if name in resolution.tree.stood and resolution.tree.parents[name]:
        yield "Has stood", "", "Only a record" if resolution.tree.is_record(name) else "Yes"
    for key in dict.fromkeys([*own, *parents]):
        label = (own.get(key) or parents[key])[0]
        before, after = (each[key][1] if key in each else NO_NUMBER for each in (parents, own))
        # A row that has only gone is explained by the choice above it, unless it is a whole load or setting.
        explained = key not in own and key.startswith("slope.") and not key.endswith(".force")
        if before != after and not explained:
            yield label, before, after


def changes_table(
    project: Project, names: list[str], title: str = "What each case changes", name_each_row: bool = False
) -> Table:
    tree = project.resolution().tree
    rows: list[Row] = []
    for name in names:
        parent, changes = tree.parents[name], list(changes_of(project, name))
        if parent is not None and not changes:
            changes = [("Nothing", "", "")]
        for count, change in enumerate(changes):
            rows.append(("", "", *change) if count and not name_each_row else (name, parent or "The project", *change))
    return Table(title, ("Case", "Follows", "Changes", "From", "To"), rows)


def change_labels(project: Project, name: str) -> dict[str, list[str]]:
    """The paths of a case's changes, gathered under what the user would call them."""
    case, found = project.case(name), dict[str, list[str]]()
    statements = slope_statements(case) | _setting_statements(case)
    for path in project.resolution().tree.changes(name):
        keys = keys_of(case, path)
        if path in statements:
            label = statements[path][0]
        elif keys[0] == "variables" and len(keys) > 1:
            label = f"Distribution of {keys[1]}"
        elif keys[0] == "design" and len(keys) > 1 and keys[1] in statements:
            label = statements[keys[1]][0]
        else:
            words = [str(int(key) + 1) if key.isdecimal() else key.replace("_", " ") for key in keys[1:] or keys]
            label = " ".join(words).capitalize()
        found.setdefault(label, []).append(path)
    return found
