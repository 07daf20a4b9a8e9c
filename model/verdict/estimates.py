"""The estimates of Pf on which a verdict may rest."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from model.checks.criteria import target_pfs
from model.core.monitor import Monitor
from model.evidence.survival import estimated
from model.project.case import Case, reliability_basis
from model.reliability.automatic import AutomaticResult, automatic, quick_estimate
from model.reliability.estimate import Estimate, Options
from model.reliability.form import Ending, FormResult
from model.reliability.sampling import SamplingResult
from model.stability.problem import SlopeProblem

Estimator = Callable[[SlopeProblem, Monitor], AutomaticResult]
Basis = Literal["prior", "updated"]
# On the upper end of an interval, where no sample failed or sampling stopped at a bound.
_UNSEEN_ALLOWANCE = 2


def options_of(case: Case, monitor: Monitor | None = None) -> Options:
    settings = case.analysis
    targets = None if settings.precision else tuple(target_pfs(case.design.criteria))
    return Options(settings.samples, settings.seed, settings.aimed_precision, None, monitor or Monitor(), targets)


def full_estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    """The automatic choice at the project's precision, which the terminal, the report and the exports print."""
    return estimated(problem, monitor, lambda state, part: automatic(state, options_of(problem.case, part)))


def preview_estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    """The automatic choice on the small budget that follows each edit."""
    options = options_of(problem.case)
    return estimated(problem, monitor, lambda state, part: quick_estimate(state, options.seed, part, options.targets))


def is_clear_of_targets(preview: AutomaticResult, case: Case) -> bool:
    """Whether Pf is so far from each target that the full estimate will lie on the same side.

    Each arm of the interval is doubled on a logarithmic scale, and widened by twice the full estimate's precision.
    """
    pf, interval = as_judged(preview).pf, judged_interval(preview)
    if pf is None or interval is None:
        return not preview.steps
    allowance = (1 + case.analysis.aimed_precision) ** 2
    is_estimate = pf and not as_judged(preview).pf_bound
    low, high = (end * end / pf for end in interval) if is_estimate else (0.0, _UNSEEN_ALLOWANCE * interval[1])
    return not any(low / allowance <= target <= high * allowance for target in target_pfs(case.design.criteria))


def deciding_estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    """The cheaper of the two estimates that gives the verdict of the full one."""
    preview = preview_estimate(problem, monitor.part(0, 0.2))
    is_enough = not problem.is_random or is_clear_of_targets(preview, problem.case)
    return preview if is_enough else full_estimate(problem, monitor.part(0.2, 1))


def estimate_basis(case: Case) -> object:
    """All that these estimates depend on, bar what the block has survived."""
    return reliability_basis(case), target_pfs(case.design.criteria), case.analysis.precision


def without_samples(estimate: AutomaticResult) -> AutomaticResult:
    """The estimate less its kept samples, of which a hundred cases' would take a gigabyte."""
    steps = {
        name: replace(step, kept=None) if isinstance(step, SamplingResult) else step
        for name, step in estimate.steps.items()
    }
    return replace(estimate, steps=steps)


def remembering(estimator: Estimator) -> Estimator:
    """The same estimator, run once for cases that differ only in their checks. It keeps no samples."""
    known: list[tuple[object, AutomaticResult]] = []

    def estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
        basis = estimate_basis(problem.case), problem.survived
        for earlier_basis, earlier in known:
            if earlier_basis == basis:
                return earlier
        known.append((basis, without_samples(estimator(problem, monitor))))
        return known[-1][1]

    return estimate


def judged_basis(estimate: Estimate) -> Basis | None:
    """Which Pf is judged where the block has stood: the updated one, unless it is in doubt and the more hopeful."""
    if estimate.evidence is None:
        return None
    if estimate.pf_updated is None:
        return "prior"
    return "updated" if estimate.evidence.trusted or estimate.pf_updated > (estimate.pf or 0) else "prior"


def as_judged(estimate: AutomaticResult) -> AutomaticResult:
    return estimate.as_updated() if judged_basis(estimate) == "updated" else estimate


def judged_interval(estimate: AutomaticResult) -> tuple[float, float] | None:
    """The 95% interval of the Pf that is judged. It is 0 to 0 where no sample fails and no search finds a failure."""
    estimate, first = as_judged(estimate), estimate.steps.get("form")
    if estimate.pf == 0 and isinstance(first, FormResult) and first.ending is Ending.OUT_OF_REACH:
        return 0.0, 0.0
    return estimate.pf_interval
