"""Tables of what the figures allow for beyond the inputs' scatter: survival, averaging and the model's error."""

from collections.abc import Iterator, Sequence

from model.core import formatting
from model.evidence.averaging import averaged_joints
from model.evidence.survival import listed
from model.inputs.model_factor import MODEL_FACTOR_PATH
from model.inputs.units import Quantity
from model.presentation.headline import headline_cells
from model.presentation.table import Row, Table, amount, fixed, interval, sampled_probability
from model.probability.marginal import marginal_of
from model.reliability.comparison import name_in_sentence
from model.reliability.estimate import Estimate
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import AveragingResult, Point
from model.verdict.estimates import judged_basis

NO_CHECK_CHANGES = "None of this changes a design check."


def allowances(problem: SlopeProblem) -> dict[str, str]:
    """A sentence on each that is in use, by its name."""
    by_path, means, units = {}, problem.means, problem.case.units
    if problem.survived:
        by_path["Survival"] = f"The block has survived {listed(tuple(state.name for state in problem.survived))}."
    averages = []
    for joint in dict.fromkeys(averaged_joints(problem.case.slope, problem.inputs).values()):
        strength = means.under(f"{joint}.strength")
        length, share = (
            units.text(Quantity.LENGTH, float(strength["correlation_length"])),
            strength.get("varying_share", 1),
        )
        whose = problem.case.slope.of_joint(joint)
        averages.append(f"The strength{whose} is averaged, with θ = {length} for {share:.0%} of its variance.")
    if averages:
        by_path["Averaging"] = " ".join(averages)
    if entry := problem.inputs.get(MODEL_FACTOR_PATH):
        spread = (
            f", with sd {formatting.number(marginal_of(problem.case.variables[entry.variable]).sd, 3)}"
            if entry.variable
            else ""
        )
        by_path["Model error"] = f"F is multiplied by {formatting.number(float(means['model_factor']))}{spread}."
    return by_path


def allowances_tables(problems: dict[str, SlopeProblem]) -> list[Table]:
    """The table of what the figures allow for, for one case or, by name, for those of a job.

    None where nothing is in use.
    """
    concerned: dict[tuple[str, str], list[str]] = {}
    for name, problem in problems.items():
        for allowance in allowances(problem).items():
            concerned.setdefault(allowance, []).append(name)
    rows: list[Row] = [
        (kind, text if len(names) == len(problems) else f"{'; '.join(names)}: {text}")
        for (kind, text), names in concerned.items()
    ]
    return [Table("What the figures allow for", (), rows, NO_CHECK_CHANGES)] if rows else []


def updating_table(problem: SlopeProblem, estimate: Estimate) -> Table:
    evidence, basis, criteria = estimate.evidence, judged_basis(estimate), problem.case.design.criteria
    assert evidence
    rows: list[Row] = []
    for name, shown in (("prior", estimate), ("updated", estimate.as_updated())):
        figure = 0 if shown.pf_bound else shown.pf
        pf = sampled_probability(figure, shown.pf_interval and shown.pf_interval[1], criteria.pf)
        beta = fixed(shown.beta, 2, criteria.beta) if figure and shown.beta is not None else headline_cells(shown)[0]
        rows.append((name.capitalize(), pf, beta, interval(shown.pf_interval), "Yes" if name == basis else "No"))
    uses, stood = problem.uses(), formatting.probability(evidence.p_stood)
    note = f"The block survives {listed(evidence.stood)} with a probability of {stood}."
    if estimate.pf_updated and not estimate.pf_updated_bound:
        note += (
            " The probability that it survives and then fails in this case is "
            f"{formatting.probability(estimate.pf_updated * evidence.p_stood)}, by "
            f"{name_in_sentence(evidence.method)}. The updated Pf is the second divided by the first."
        )
    note += f" Resampled in each event: {', '.join(uses[name].label.lower() for name in evidence.afresh) or 'nothing'}."
    return Table("Bayesian updating of Pf", ("", "Pf", "β", "95% interval", "In the verdict"), rows, note)


def evidence_tables(problem: SlopeProblem, estimate: Estimate) -> Iterator[Table]:
    """The tables of Bayesian updating. None where the block has survived nothing."""
    if estimate.evidence is None:
        return
    yield updating_table(problem, estimate)
    units, uses = problem.case.units, problem.uses()
    rows: list[Row] = [
        (
            units.heading(uses[name].label, uses[name].quantity),
            *(
                amount(units, uses[name].quantity, getattr(belief, key), 3)
                for key in ("mean", "sd", "fractile_5")
                for belief in (learnt.prior, learnt.updated)
            ),
        )
        for name, learnt in estimate.evidence.variables.items()
        if uses[name].paths
    ]
    if rows:
        note = "The design checks keep the prior values."
        if problem.averaging:
            note += " An averaged strength is shown as its average over the joint."
        headers = ("Variable", "Mean", "Updated mean", "sd", "Updated sd", "5% fractile", "Updated fractile")
        yield Table("Updated distributions of the variables", headers, rows, note)


def _points_table(problem: SlopeProblem, title: str, heading: str, points: Sequence[Point]) -> Table:
    units = problem.case.units
    rows: list[Row] = [
        (
            amount(units, Quantity.LENGTH, point.length, 3),
            sampled_probability(point.pf, point.pf_interval and point.pf_interval[1]),
            interval(point.pf_interval),
        )
        for point in points
    ]
    return Table(title, (units.heading(heading, Quantity.LENGTH), "Pf", "95% interval"), rows)


def averaging_tables(problem: SlopeProblem, result: AveragingResult) -> Iterator[Table]:
    if result.status:
        yield Table("Averaging", (), [], result.status)
        return
    if result.variance_shares:
        rows: list[Row] = [
            (problem.inputs[path].label, fixed(share), fixed(share**0.5))
            for path, share in result.variance_shares.items()
        ]
        note = f"With no averaging, Pf is {formatting.probability(result.pf_without)}."
        yield Table(
            "Averaging over the block at the mean values",
            ("Input", "Variance reduction γ", "sd reduction √γ"),
            rows,
            note,
        )
    yield _points_table(problem, "Pf against the correlation length", "θ", result.by_length)
    yield _points_table(problem, "Pf against the size of the block", "Size of the joint", result.by_size)
