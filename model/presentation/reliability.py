"""Tables of the reliability methods' results."""

from collections.abc import Iterable

from model.core import formatting
from model.mechanisms.registry import MODE_NAMES
from model.presentation.table import (
    Cell,
    Row,
    Table,
    amount,
    count,
    fixed,
    interval,
    probability,
    sampled_probability,
    share,
)
from model.probability.limit_state import SAFE_MODES
from model.reliability.comparison import AGREEMENT, LABELS, agrees, most_precise
from model.reliability.estimate import Estimate, binomial_interval
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.moments import MomentEstimate
from model.reliability.sampling import SampledEstimate, SamplingResult
from model.reliability.sorm import SormResult
from model.reliability.taylor import TaylorResult
from model.stability.problem import SlopeProblem

_OCCURRENCE_DECIMALS = 3


def comparison_table(results: Iterable[Estimate], with_times: bool = True) -> Table:
    results = sorted(results, key=lambda result: list(LABELS).index(result.method))
    reference = most_precise(results)
    rows: list[Row] = []
    for result in results:
        if result.pf is None:
            remark = Cell(result.status, tone="doubt")
        elif reference is None:
            remark = Cell("")
        elif result is reference:
            remark = Cell("Most precise")
        elif agrees(result, reference):
            remark = Cell("Agrees")
        else:
            remark = Cell(f"⚠ Disagrees: too {'low' if result.pf < (reference.pf or 0) else 'high'}", tone="bad")
        pf = sampled_probability(result.pf, result.pf_interval and result.pf_interval[1])
        figures = (pf, fixed(result.beta), interval(result.pf_interval))
        time = (fixed(result.seconds, 2),) if with_times else ()
        rows.append((LABELS[result.method], *figures, count(result.evaluations), *time, remark))
    headers = (
        "Method",
        "Pf",
        "β",
        "95% interval",
        "Evaluations",
        *(("Time (s)",) if with_times else ()),
        "Check",
    )
    note = f"A method disagrees when it is over {AGREEMENT:.0%} outside the most precise sampler's interval."
    return Table("Methods side by side", headers, rows, note if reference and len(results) > 1 else "")


def modes_table(first: FormResult, sampled: SampledEstimate | None, plain: SamplingResult | None) -> Table:
    """The table of the failure modes. `sampled` gives each mode's Pf, and `plain` how often the mode occurs at all."""
    rows: list[Row] = []
    for name in (*first.modes, *SAFE_MODES):
        occurs = plain.modes[name].share if plain else None
        if name in SAFE_MODES:
            if occurs:
                rows.append((MODE_NAMES[name], "", "", "", "", share(occurs, _OCCURRENCE_DECIMALS)))
            continue
        mode = first.modes[name]
        beta = (
            fixed(mode.beta)
            if mode.beta is not None
            else Cell("out of reach" if mode.converged else "not converged", numeric=True)
        )
        pf = sampled.modes[name].pf if sampled and name in sampled.modes else None
        part = share(pf / sampled.pf if pf and sampled and sampled.pf else None)
        # Only a plain count bounds a mode in which no sample failed.
        if pf == 0:
            pf = plain.modes[name].pf if plain else None
        unseen = plain.unseen_below if plain else None
        failing, occurring = sampled_probability(pf, unseen), share(occurs, _OCCURRENCE_DECIMALS, unseen)
        rows.append((MODE_NAMES[name], beta, probability(mode.pf), failing, part, occurring))
    note = _system_note(first, sampled)
    return Table("Failure modes", ("Mode", "FORM β", "FORM Pf", "Sampled Pf", "Share of Pf", "Occurs in"), rows, note)


def _system_note(first: FormResult, sampled: Estimate | None) -> str:
    """FORM's bounds are offered only where sampling bears them out."""
    if first.pf_system is None or first.pf_bounds is None:
        return ""
    note = f"With every mode and each of its conditions, FORM gives {formatting.probability(first.pf_system)}."
    low, high = first.pf_bounds
    if sampled and sampled.pf and low <= sampled.pf <= high:
        note += f" The sampled Pf lies within the first-order bounds, {formatting.interval(first.pf_bounds)}."
    return note


def design_point_table(problem: SlopeProblem, first: FormResult) -> Table:
    units = problem.case.units
    rows: list[Row] = []
    for (name, use), mean in zip(problem.uses().items(), problem.variables.means, strict=True):
        if name in first.design_point:
            normal = first.equivalent_normal[name]
            values = (
                amount(units, use.quantity, value) for value in (mean, first.design_point[name], *normal.values())
            )
            rows.append((units.heading(use.label, use.quantity), *values, fixed(first.importance[name])))
    note = first.status
    if first.governing_mode:
        note = f"{MODE_NAMES[first.governing_mode]}, β = {formatting.fixed(first.beta, 3)}. "
        note += "μ′ and σ′ are the equivalent normal's."
    return Table("FORM design point", ("Variable", "Mean", "Design point", "μ′", "σ′", "α²"), rows, note)


def iterations_table(problem: SlopeProblem, first: FormResult) -> Table:
    units, uses = problem.case.units, problem.uses()
    rows: list[Row] = [
        (
            count(index),
            fixed(step.beta, 4),
            fixed(step.factor_of_safety, 4),
            *(amount(units, uses[name].quantity, value) for name, value in step.values.items()),
        )
        for index, step in enumerate(first.iterations)
    ]
    headers = ("Step", "β", "F", *(units.heading(use.label, use.quantity) for use in uses.values()))
    return Table("FORM iterations", headers, rows, first.status)


def sorm_table(result: SormResult) -> Table:
    figures = {"Breitung": result.pf, "Hohenbichler": result.pf_hohenbichler, "Tvedt": result.pf_tvedt}
    curvatures = ", ".join(formatting.fixed(curvature, 4) for curvature in result.curvatures) or "none"
    rows: list[Row] = [(f"Pf by {name}", probability(pf)) for name, pf in figures.items() if result.pf is not None]
    return Table("SORM", (), rows, result.status or f"Principal curvatures: {curvatures}.")


def sampling_table(result: SamplingResult) -> Table:
    rows: list[Row] = [
        ("Samples", count(result.samples)),
        ("Failures", count(result.failures)),
        ("Mean of F", fixed(result.fs_mean)),
        ("Standard deviation of F", fixed(result.fs_sd)),
    ]
    if result.no_block:
        with_block = round(result.samples * (1 - result.no_block))
        given_block = sampled_probability(
            result.pf_given_block, binomial_interval(0, with_block)[1] if with_block else None
        )
        rows += [
            ("Samples with no block", share(result.no_block, _OCCURRENCE_DECIMALS)),
            ("Pf given a block", given_block),
        ]
    # Many lifted blocks, at F = 0, also make the sd exceed the mean, but leave it small.
    is_skewed = (result.fs_sd or 0) > max(result.fs_mean or 0, 1)
    note = "A few samples have a very large F, so its mean and sd say little." if is_skewed else ""
    return Table(f"{LABELS[result.method]}, seed {result.seed}", (), rows, note)


def taylor_table(problem: SlopeProblem, result: TaylorResult) -> Table:
    units, uses = problem.case.units, problem.uses()
    rows: list[Row] = [
        (
            units.heading(uses[name].label, uses[name].quantity),
            amount(units, uses[name].quantity, sd),
            *(fixed(value, limit=1) for value in (row.plus, row.minus)),
            fixed(row.change),
        )
        for (name, row), sd in zip(result.table.items(), problem.variables.sds, strict=False)
    ]
    return Table("Taylor series (Duncan)", ("Variable", "sd", "F+", "F−", "ΔF"), rows, result.status)


def moments_table(results: Iterable[MomentEstimate]) -> Table:
    rows: list[Row] = [
        (
            LABELS[result.method],
            *(fixed(value) for value in (result.fs_mean, result.fs_sd, result.beta)),
            probability(result.pf),
            fixed(result.beta_normal),
            probability(result.pf_normal),
        )
        for result in results
    ]
    return Table("Moments of F", ("Method", "Mean", "sd", "Lognormal β", "Pf", "Normal β", "Pf"), rows)


def margin_table(problem: SlopeProblem, result: MarginResult) -> Table:
    units, force = problem.case.units, problem.mechanism.force
    if result.covariance is None:
        return Table("Margin of safety", (), [], result.status)
    pairs = {
        "Resisting force R": (result.resisting_mean, result.resisting_sd),
        "Driving force D": (result.driving_mean, result.driving_sd),
        "Margin R − D": (result.margin_mean, result.margin_sd),
    }
    rows: list[Row] = [(name, *(amount(units, force, value) for value in pair)) for name, pair in pairs.items()]
    note = (
        f"cov(R, D) = {formatting.number(result.covariance / units.size(force) ** 2)} ({units.label(force)})² "
        f"is included; √(sdR² + sdD²) alone would give {units.text(force, result.margin_sd_if_independent)}. "
        f"β = {formatting.fixed(result.beta, 3)}."
    )
    return Table("Margin of safety", ("Force", units.heading("Mean", force), units.heading("sd", force)), rows, note)
