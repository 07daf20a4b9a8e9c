"""What each case changes, in the words of the form."""

import re
from collections.abc import Iterator

from model.checks.characteristic import RULE_NAMES
from model.checks.codes import code_of
from model.checks.factor_sets import FACTORS, MATERIAL_FACTORS, FactorSet
from model.core.formatting import NO_NUMBER, number, probability
from model.inputs.listing import SlopeInput, slope_inputs
from model.inputs.units import Quantity
from model.loading.earthquake import SITE_PATH
from model.presentation.inputs import distribution_name, lower_first
from model.presentation.table import Row, Table
from model.presentation.variables import parameters_text
from model.project.case import Case
from model.project.design import Criteria, Design, FactorEdits
from model.project.editing import keys_of
from model.project.schema import Project
from model.stability.problem import SlopeProblem

ABSENT = "None"
_FIELD_SETTINGS = {
    "friction_length": ("friction θ", Quantity.LENGTH),
    "cohesion_length": ("cohesion θ", Quantity.LENGTH),
    "cross_length": ("cross θ", Quantity.LENGTH),
    "target_pf": ("target Pf", Quantity.RATIO),
    "weight": ("weight", Quantity.LINE_FORCE),
    "length": ("joint length", Quantity.LENGTH),
    "eccentricity": ("eccentricity", Quantity.LENGTH),
}
_PART_WORDS = {"seismic": "earthquake", "loads": "load", "supports": "support", "surcharges": "surcharge"}


def input_text(case: Case, entry: SlopeInput) -> str:
    """An input's number, or its distribution."""
    if entry.variable is None:
        return case.units.text(entry.quantity, float(entry.value), 6)
    variable, unit = case.variables[entry.variable], case.units.label(entry.quantity)
    parameters = parameters_text(variable, entry.quantity, case.units)
    text = f"{distribution_name(variable)}, {parameters}"
    return f"{text} ({unit})" if unit else text


def criteria_text(criteria: Criteria) -> str:
    parts = [
        criteria.fs and f"{'static F' if criteria.static else 'F'} ≥ {number(criteria.fs)}",
        criteria.beta and f"β ≥ {number(criteria.beta)}",
        criteria.pf and f"Pf ≤ {probability(criteria.pf)}",
    ]
    return ", ".join(part for part in parts if isinstance(part, str)) or ABSENT


def slope_statements(case: Case) -> dict[str, tuple[str, str]]:
    """The label and the value of each row of the form, by key."""
    statements = {}
    for group in SlopeProblem(case).outline():
        for row in group.rows:
            if not isinstance(row, SlopeInput):
                statements[row.key] = f"{group.title}, {row.label.lower()}", row.text
            else:
                names_its_group = row.owner or row.label.startswith(group.title)
                label = row.label if names_its_group else f"{group.title}, {lower_first(row.label)}"
                statements[row.path] = label, input_text(case, row)
    if site := case.slope.seismic.site:
        statements[SITE_PATH] = "Earthquake, from EN 1998-5", str(site)
    return statements


def not_counted_text(design: Design) -> str:
    return ", ".join(FactorSet(name).label for name in design.not_counted) or ABSENT


def _setting_statements(case: Case) -> dict[str, tuple[str, str]]:
    design = case.design
    statements = {
        "criteria": ("Criteria", criteria_text(design.criteria)),
        "not_counted": ("Checks that do not count", not_counted_text(design)),
        "characteristic": ("Characteristic values", RULE_NAMES[design.characteristic]),
        "code": ("Code", code_of(design).name),
    }
    for name, edits in design.factor_sets.items():
        statements[f"design.factor_sets.{name}"] = f"Factors of {FactorSet(name).label}", _factors_text(edits)
    for key, value in case.random_field.model_dump(exclude_none=True).items():
        label, quantity = _FIELD_SETTINGS[key]
        text = probability(value) if key == "target_pf" else case.units.text(quantity, value, 6)
        statements[f"random_field.{key}"] = f"Random field, {label}", text
    return statements


def _factors_text(edits: FactorEdits) -> str:
    given = edits.model_dump(exclude_none=True)
    names = (FACTORS | MATERIAL_FACTORS).items()
    parts = [f"{lower_first(name)} {number(given[key])}" for key, (_, name) in names if key in given]
    if edits.earthquake is not None:
        parts.append(f"{'with' if edits.earthquake else 'without'} the earthquake")
    if edits.strength_multiplied is not None:
        parts.append(f"strength is {'multiplied' if edits.strength_multiplied else 'divided'}")
    return "; ".join(parts) or "All 1"


def _redrawn(case: Case, origin: Case) -> set[str]:
    """The paths that have another variable than the parent gives them, which may have the same distribution."""
    before = slope_inputs(origin.slope)
    return {
        path
        for path, entry in slope_inputs(case.slope).items()
        if path in before and entry.variable != before[path].variable
    }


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
        yield "Survived", "", "Only a record" if resolution.tree.is_record(name) else "Yes"
    redrawn = _redrawn(case, origin)
    for key in dict.fromkeys([*own, *parents]):
        label = (own.get(key) or parents[key])[0]
        before, after = (statements[key][1] if key in statements else NO_NUMBER for statements in (parents, own))
        # A row that has only gone is explained by the choice above it, unless it is a whole load or setting.
        explained = key not in own and key.startswith("slope.") and not key.endswith(".force")
        if before == after and key in redrawn:
            after += ", as another variable"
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


def _in_words(key: str) -> str:
    return _PART_WORDS.get(key) or re.sub(r"(?<=[a-z])(?=\d)|_", " ", key)


def change_labels(project: Project, name: str) -> dict[str, list[str]]:
    """The paths of a case's changes, gathered under what the user would call them."""
    case, labels = project.case(name), dict[str, list[str]]()
    statements, uses = slope_statements(case) | _setting_statements(case), SlopeProblem(case).uses()
    for path in project.resolution().tree.changes(name):
        keys = keys_of(case, path)
        if path in statements:
            label = statements[path][0]
        elif keys[0] == "variables" and len(keys) > 1:
            label = f"Distribution of {lower_first(uses[keys[1]].label) if keys[1] in uses else 'an unused variable'}"
        elif keys[0] == "design" and len(keys) > 1 and keys[1] in statements:
            label = statements[keys[1]][0]
        else:
            words = [str(int(key) + 1) if key.isdecimal() else _in_words(key) for key in keys[1:] or keys]
            label = " ".join(words).capitalize()
        labels.setdefault(label, []).append(path)
    return labels
