"""The inputs that a job's cases share, stated once."""

from model.checks.characteristic import RULE_NAMES
from model.checks.codes import code_of
from model.presentation.changes import criteria_text, not_counted_text
from model.presentation.inputs import RHO_NOTE, distribution_name, lower_first
from model.presentation.table import Row, Table, amount, number
from model.presentation.variables import parameters_text
from model.probability.marginal import marginal_of
from model.project.schema import Project
from model.stability.problem import SlopeProblem, VariableUse


def _uses(project: Project) -> dict[str, dict[str, VariableUse]]:
    """How each block uses each variable that it has."""
    resolution, uses = project.resolution(), dict[str, dict[str, VariableUse]]()
    for name, case in resolution.cases.items():
        for variable, use in SlopeProblem(case).uses().items():
            uses.setdefault(variable, {}).setdefault(resolution.tree.block_of(name), use)
    return {name: uses[name] for name in project.variables if name in uses}


def _users(uses: dict[str, VariableUse], blocks: int) -> str:
    """Each block, with its own name for the variable where that differs from the first's."""
    usual = next(iter(uses.values())).label
    if len(uses) == blocks and all(use.label == usual for use in uses.values()):
        return "Every block" if blocks > 1 else ""
    return "; ".join(
        block + ("" if use.label == usual else f" ({lower_first(use.label)})") for block, use in uses.items()
    )


def shared_variables_table(project: Project) -> Table:
    units, blocks = project.units, project.resolution().tree.blocks
    rows: list[Row] = []
    for name, uses in _uses(project).items():
        use, variable = next(iter(uses.values())), project.variables[name]
        marginal = marginal_of(variable)
        rows.append(
            (
                units.heading(use.label, use.quantity),
                f"{distribution_name(variable)}, {parameters_text(variable, use.quantity, units)}",
                *(amount(units, use.quantity, value) for value in (marginal.mean, marginal.sd)),
                _users(uses, len(blocks)),
            )
        )
    note = (
        "The true mean and sd are those after truncation. A case that changes a distribution says so under its block."
    )
    return Table(
        "Random variables", ("Input", "Distribution", "True mean", "True sd", "Used by"), rows, note if rows else ""
    )


def shared_correlations_table(project: Project) -> Table:
    """A pair is named as the first block that has both names it. One that no block has plays no part."""
    uses, rows = _uses(project), list[Row]()
    for pair in project.correlations:
        first, second = (uses.get(name, {}) for name in pair.between)
        if blocks := [block for block in first if block in second]:
            rows.append((first[blocks[0]].label, second[blocks[0]].label, number(pair.rho), "; ".join(blocks)))
    return Table("Correlations", ("Variable", "With", "ρ", "In"), rows, RHO_NOTE if rows else "")


def shared_design_table(project: Project) -> Table:
    design = project.design
    rows: list[Row] = [
        ("Code", code_of(design).name),
        ("Characteristic values", RULE_NAMES[design.characteristic]),
        ("Criteria", criteria_text(design.criteria)),
    ]
    if design.not_counted:
        rows.append(("Checks that do not count", not_counted_text(design)))
    return Table("Basis of design", (), rows, "These hold for every case that does not change them.")
