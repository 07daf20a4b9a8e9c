"""The inputs that a job's cases share, stated once."""

from model.design.characteristic import RULE_NAMES
from model.design.codes import code_of
from model.presentation.changes import criteria_text
from model.presentation.inputs import distribution_name, parameters_text
from model.presentation.table import Row, Table, amount, number
from model.probability.marginal import marginal_of
from model.problem import SlopeProblem, VariableUse
from model.project.schema import Project


def _uses(project: Project) -> dict[str, dict[str, VariableUse]]:
    """By variable, how each block that has it uses it."""
    resolution, found = project.resolution(), dict[str, dict[str, VariableUse]]()
    for name, case in resolution.cases.items():
        for variable, use in SlopeProblem(case).uses().items():
            found.setdefault(variable, {}).setdefault(resolution.tree.block_of(name), use)
    return {name: found[name] for name in project.variables if name in found}


def shared_variables_table(project: Project) -> Table:
    units, blocks = project.units, project.resolution().tree.blocks
    rows: list[Row] = []
    for name, uses in _uses(project).items():
        use, variable = next(iter(uses.values())), project.variables[name]
        marginal = marginal_of(variable)
        rows.append(
            (
                name,
                units.heading(use.label, use.quantity),
                f"{distribution_name(variable)}, {parameters_text(variable, use.quantity, units)}",
                *(amount(units, use.quantity, value) for value in (marginal.mean, marginal.sd)),
                "Every block" if len(uses) == len(blocks) else "; ".join(uses),
            )
        )
    note = (
        "The true mean and sd are those after truncation. A case that changes a distribution says so under its block."
    )
    return Table("Random variables", ("Name", "Input", "Distribution", "True mean", "True sd", "Used by"), rows, note)


def shared_correlations_table(project: Project) -> Table:
    used = _uses(project).keys()
    rows: list[Row] = [(*pair.between, number(pair.rho)) for pair in project.correlations if used >= set(pair.between)]
    return Table("Correlations", ("Variable", "With", "ρ"), rows, "ρ is the correlation of the normal scores.")


def shared_design_table(project: Project) -> Table:
    design = project.design
    rows: list[Row] = [
        ("Code", code_of(design).name),
        ("Characteristic values", RULE_NAMES[design.characteristic]),
        ("Criteria", criteria_text(design.criteria)),
    ]
    if design.not_counted:
        rows.append(("Checks that do not count", ", ".join(design.not_counted)))
    return Table("Basis of design", (), rows, "These hold for every case that does not change them.")
