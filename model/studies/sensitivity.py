"""The sensitivity studies together: tornado, ranking, types of distribution and sweeps."""

from dataclasses import dataclass

from model.core.findings import caution
from model.core.monitor import Monitor
from model.core.results import Result
from model.reliability.automatic import AutomaticResult, quick_estimate
from model.stability.problem import SlopeProblem
from model.studies.distribution_types import TypeEffect, distribution_types
from model.studies.ranking import Influence, influences
from model.studies.sweeps import SweepResult, run_sweep
from model.studies.tornado import Swing, swings

_NO_SWEEP = caution("sweep-not-run", "A sweep was not run. {subject}", "Edit that sweep, or remove it.")


@dataclass(frozen=True, kw_only=True)
class SensitivityResult(Result):
    method: str = "sensitivity"
    swings: dict[str, Swing]
    influences: dict[str, Influence]
    distribution_types: dict[str, TypeEffect]
    sweeps: tuple[SweepResult, ...]


def sensitivity(problem: SlopeProblem, monitor: Monitor, known: AutomaticResult | None = None) -> SensitivityResult:
    """Runs every study of sensitivity.

    `known` is the problem's own estimate with its samples, where the caller has one.
    """
    sweeps = problem.case.sensitivity.sweeps
    share = 1 / (len(sweeps) + 1)
    estimate = known or quick_estimate(problem, problem.case.analysis.seed, monitor.part(0, 0))
    types = distribution_types(problem, monitor.part(0, share), estimate)
    results = tuple(
        run_sweep(problem, sweep, monitor.part(share * count, share * (count + 1)))
        for count, sweep in enumerate(sweeps, start=1)
    )
    return SensitivityResult(
        swings=swings(problem),
        influences=influences(problem, estimate),
        distribution_types=types,
        sweeps=results,
        findings=tuple(_NO_SWEEP.finding(result.status) for result in results if result.status),
    )
