"""Tables of the design checks, the acceptance criteria and the solved designs."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from model.checks.characteristic import RULE_NAMES, variable_actions
from model.checks.checker import Check
from model.checks.codes import Code, code_of
from model.checks.criteria import preset_name
from model.checks.factor_sets import FactorSet, factors_in_use
from model.checks.implied import implied_factors
from model.core import formatting
from model.design.solve import Solved
from model.inputs.listing import find_input
from model.inputs.units import Quantity
from model.mechanisms.registry import MECHANISMS, MODE_NAMES
from model.mechanisms.solution import ForceBalance
from model.presentation.inputs import lower_first
from model.presentation.table import (
    VERDICTS,
    Cell,
    Row,
    Table,
    Tone,
    amount,
    fixed,
    in_full,
    number,
    probability,
    sampled_probability,
    symbol,
)
from model.project.case import Case
from model.reliability.form import FormResult
from model.stability.problem import SlopeProblem
from model.verdict.judgement import DesignResult, JudgedCheck, JudgedCriterion
from model.verdict.outcome import Verdict


def odf_arithmetic(case: Case, check: Check) -> str:
    """F/(γE × γRe), or with forces (R/γRe)/(γE × D0 − X) where γE leaves something alone."""
    if check.mode == "no-block":
        return formatting.NO_NUMBER
    if check.odf is None:
        return f"{MODE_NAMES[check.mode]}: nothing to resist"
    if check.factors.overturning:
        return f"0.9 × {formatting.fixed(check.factor_of_safety, 3, 1)} / 1.1"
    effect, resistance = check.applied.effect, check.applied.resistance
    if check.driving is None or check.unfactored_help is None or check.design_driving is None:
        # The mechanism has put γE on the actions itself.
        return f"{formatting.fixed(check.factor_of_safety, 3, 1)} / {resistance:.4g}"
    if check.factor_of_safety is not None and math.isclose(check.design_driving, effect * check.driving):
        return f"{formatting.fixed(check.factor_of_safety, 3, 1)} / ({effect:.4g} × {resistance:.4g})"
    force = MECHANISMS[case.slope.kind].force
    without_help = check.driving + check.unfactored_help
    resisting, drive, helping, factored = (
        case.units.number(force, value, 5)
        for value in (check.resisting, without_help, abs(check.unfactored_help), check.design_driving)
    )
    if math.isclose(check.design_driving, effect * without_help - check.unfactored_help):
        factored = f"({effect:.4g} × {drive} {'−' if check.unfactored_help > 0 else '+'} {helping})"
    return f"({resisting} / {resistance:.4g}) / {factored}"


def _help_note(case: Case, checks: Iterable[Check]) -> str:
    """Says what the forces are, where any check shows forces."""
    if not any(check.unfactored_help and check.applied.effect != 1 for check in checks):
        return ""
    return (
        f" With forces, in {case.units.label(MECHANISMS[case.slope.kind].force)}, ODF = (R / γRe) / "
        "(γE × D0 − X): γE acts on the driving force D0, and not on the force X of active supports and favourable "
        "loads."
    )


def check_verdict(check: JudgedCheck) -> Cell:
    cell = VERDICTS[check.verdict]
    return cell if check.counts else Cell(f"{cell.text}, not counted")


def rule_text(case: Case) -> str:
    problem = SlopeProblem(case).for_checks()
    if not problem.is_random:
        return "No input is random, so each is its own characteristic value."
    typed = [
        lower_first(use.label)
        for name, use in problem.uses().items()
        if name in case.variables and case.variables[name].characteristic is not None
    ]
    rule = RULE_NAMES[case.design.characteristic]
    if case.design.characteristic == "cautious" and variable_actions(problem):
        rule += ", or between the 5% and 95% fractiles for a variable load or a seismic coefficient"
    return f"Characteristic values. {rule}{'; typed for ' + ', '.join(typed) if typed else ''}."


def checks_table(case: Case, design: DesignResult) -> Table:
    rows: list[Row] = [
        (
            check.factors.label,
            fixed(check.factor_of_safety, limit=1),
            odf_arithmetic(case, check),
            fixed(check.odf, limit=1),
            check_verdict(check),
        )
        for check in design.checks.values()
    ]
    helped = _help_note(case, design.checks.values())
    is_ratio = issubclass(MECHANISMS[case.slope.kind].solution_type, ForceBalance)
    working = "Working" if helped else "F / (γE × γRe)" if is_ratio else "F / γRe"
    headers = ("Check", "Design F", working, "ODF", "Verdict")
    if not rows:
        return Table("Design checks", (), [], f"{design.status} {code_of(case.design).basis}".strip())
    title = f"Design checks: {code_of(case.design).name}" if case.design.code else "Design checks"
    has_equ = any(check.factors.overturning for check in design.checks.values())
    on_equ = " In EQU, F is the stabilising moment divided by the overturning moment." * has_equ
    return Table(title, headers, rows, f"{design.status} {rule_text(case)}{helped}{on_equ}".strip())


def design_values_table(problem: SlopeProblem, check: JudgedCheck, every_input: bool = True) -> Table:
    """The table of a check's design values. Without `every_input`, only those that are random or take a factor."""
    units, force = problem.case.units, problem.mechanism.force
    rows: list[Row] = []
    searched = {entry.path: entry for entry in check.searched}
    for path, entry in (problem.for_checks().shown_inputs() | searched).items():
        value = check.values[path]
        if every_input or not value.is_fixed or (value.factor and value.characteristic):
            characteristic, design = (
                in_full(amount(units, entry.quantity, figure, check.digits))
                for figure in (value.characteristic, value.design)
            )
            rows.append(
                (
                    units.heading(entry.label, entry.quantity),
                    value.basis,
                    characteristic,
                    value.factor or formatting.NO_NUMBER,
                    design,
                )
            )
    note = "" if check.mode == "no-block" else f"{odf_arithmetic(problem.case, check)}."
    if check.odf is not None:
        fs = f"F = {formatting.fixed(check.factor_of_safety, 3, 1)}"
        if check.driving is not None and check.mode != "overturned":
            fs = f"F = {units.number(force, check.resisting, 5)} / {units.text(force, check.driving, 5)}"
        note = (
            f"{MODE_NAMES[check.mode]}{', until γE acts' if check.factor_of_safety is None else f'. {fs}'}. "
            f"ODF = {odf_arithmetic(problem.case, check)} = {formatting.fixed(check.odf, 3, 1)}."
        )
    headers = ("Input", "Basis", "Characteristic", "Factor", "Design value")
    note = f"{note} {check_verdict(check).text}.".strip()
    return Table(
        f"{check.factors.label}: design values", headers, rows, note if rows else f"{check.factors.label}: {note}"
    )


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def design_values_tables(problem: SlopeProblem, checks: Iterable[JudgedCheck], every_input: bool = True) -> list[Table]:
    """Checks that come to the same values and verdict, as DA1-C2 and DA3 do, share a table that names each."""
    tables: list[tuple[Table, list[str]]] = []
    for check in checks:
        table = replace(design_values_table(problem, check, every_input), title="")
        if (labels := next((labels for other, labels in tables if other == table), None)) is None:
            tables.append((table, labels := []))
        labels.append(check.factors.label)
    return [replace(table, title=f"{_listed(labels)}: design values") for table, labels in tables]


def factors_table(code: Code, sets: Iterable[FactorSet], roles: Collection[str]) -> Table:
    """Sets with the same factors share a column."""
    labels: dict[FactorSet, list[str]] = {}
    for factors in sets:
        labels.setdefault(replace(factors, name="", origin="standard"), []).append(factors.label)
    sets = list(labels)
    rows: list[Row] = [
        (name, symbol(sign), *(number(factors.factor(key)) for factors in sets))
        for key, (sign, name) in factors_in_use(roles).items()
    ]
    rows.append(
        (
            "Strength is",
            "",
            *(Cell("multiplied" if factors.strength_multiplied else "divided", numeric=True) for factors in sets),
        )
    )
    rows.append(
        ("Earthquake", "", *(Cell("acts" if factors.earthquake else "absent", numeric=True) for factors in sets))
    )
    note = " ".join([code.basis, *(finding.text for finding in code.findings)])
    return Table("Partial factors", ("Factor on", "Symbol", *map(_listed, labels.values())), rows, note)


def requirement(criterion: JudgedCriterion) -> tuple[str, Cell]:
    """The criterion in words, and the figure that it is held against."""
    name, found = criterion.requirement, criterion.found
    if criterion.is_bound and found:
        least_beta = fixed(math.floor(10 * found) / 10, 1).within("> {}")
        return name, sampled_probability(0, found) if criterion.quantity == "pf" else least_beta
    if criterion.quantity == "pf":
        return name, probability(found or None, criterion.required)
    is_absent = criterion.verdict is Verdict.NO_BLOCK and criterion.quantity == "fs"
    return name, fixed(None if is_absent else found, limit=criterion.required)


def criteria_table(case: Case, verdicts: Iterable[JudgedCriterion]) -> Table:
    rows: list[Row] = [
        (*requirement(criterion), VERDICTS[criterion.verdict] if criterion.applies else "Not checked", criterion.note)
        for criterion in verdicts
    ]
    title = f"Acceptance: {preset_name(case.design.criteria)}"
    return Table(title, ("Criterion", "Found", "Verdict", "Note"), rows, "" if rows else "No criterion is set.")


def implied_table(problem: SlopeProblem, first: FormResult, check: Check) -> Table:
    units, uses = problem.case.units, problem.uses()
    rows: list[Row] = [
        (
            units.heading(uses[name].label, uses[name].quantity),
            *(amount(units, uses[name].quantity, value) for value in (implied.characteristic, implied.design_point)),
            *(
                fixed(factor, 2).within("÷ {}" if implied.divides else "× {}") if factor else number(None)
                for factor in (implied.factor, implied.code)
            ),
        )
        for name, implied in implied_factors(problem, first, check).items()
    ]
    note = first.status or (
        f"These factors take the characteristic values to FORM's design point, at β = {formatting.fixed(first.beta)}. "
        "On a friction angle they act on tan φ."
    )
    headers = ("Variable", "Characteristic", "Design point", "Implied", check.factors.label)
    return Table("Partial factors implied by FORM", headers, rows, note if rows else first.status)


def _verdict_there(solved: Solved) -> Cell:
    """The verdict that applying a value gives, with what stands in the way of a pass."""
    if solved.verdict is None:
        return Cell("")
    cell = VERDICTS[solved.verdict]
    return replace(cell, text=f"{cell.text}: {solved.governed_by}") if solved.verdict is Verdict.FAIL else cell


def solved_table(case: Case, results: Iterable[Solved]) -> Table:
    units, heading = case.units, "Value"
    rows: list[Row] = []
    for result in results:
        entry = find_input(case.slope, result.vary)
        heading = units.heading(entry.label, entry.quantity)
        label = result.target.label(case) + (", best direction" if result.method == "aim" else "")
        value = result.nearest if result.rounded is None else result.rounded
        note = result.status or f"Reached at this value and just {result.safer} it."
        if angles := [
            f"{path.split('.')[-1]} {units.text(Quantity.ANGLE, angle)}" for path, angle in result.direction.items()
        ]:
            note = f"At {', '.join(angles)}. {note}"
        if result.met_now and result.rounded is None:
            value = None
        doubtful = result.sampling_misses or result.no_block or (result.status and not result.met_now)
        tone: Tone = "doubt" if doubtful else "plain"
        if result.no_block:
            note = f"No block at the mean values. {note}"
        if result.sampling_misses:
            note = f"{note} Sampling gives Pf = {formatting.probability(result.sampled_pf)} there, which misses it."
        rows.append(
            (label, in_full(amount(units, entry.quantity, value, 5)), _verdict_there(result), Cell(note, tone=tone))
        )
    return Table("What each criterion demands", ("Criterion", heading, "The case then", "Note"), rows)


def characteristic_table(problem: SlopeProblem, design: DesignResult) -> Table:
    """The unfavourable side is found for each check, so a value can differ between them."""
    problem, checks = problem.for_checks(), list(design.checks.values())
    units = problem.case.units
    rows: list[Row] = [
        (
            units.heading(use.label, use.quantity),
            amount(units, use.quantity, mean),
            *(amount(units, use.quantity, check.values[use.paths[0]].characteristic) for check in checks),
        )
        for use, mean in zip(problem.uses().values(), problem.variables.means, strict=True)
        if use.paths
    ]
    note = rule_text(problem.case)
    return Table(
        "Characteristic values in force", ("Variable", "Mean", *(check.factors.label for check in checks)), rows, note
    )
