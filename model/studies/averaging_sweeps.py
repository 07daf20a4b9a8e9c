"""The whole Pf against the correlation length, and against the size of the block, which averages less when smaller."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding, caution
from model.core.monitor import Monitor
from model.core.results import Result
from model.evidence.averaging import averaged_joints
from model.probability.limit_state import NO_BLOCK
from model.project.editing import edit
from model.reliability.automatic import QUICK, Budget, automatic, quick_estimate
from model.reliability.estimate import Z_95, Estimate, Options
from model.reliability.monte_carlo import monte_carlo
from model.stability.heights import other_heights
from model.stability.problem import SlopeProblem
from model.stability.variants import Member, families_of

_ALL_AVERAGES = caution(
    "all-variance-averages",
    "All of the strength's variance is assumed to average out. Averaging reduces spatial variability, but not the "
    "uncertainty in the mean.",
    "Give the spatial fraction of the variance.",
)
_LENGTHS = (0.03, 0.1, 0.3, 1, 3, 10, 100)  # times the block's size
_PRECISION = 0.1
_SIZES = (0.8, 0.6, 0.4, 0.25, 0.1)  # of the block's own


@dataclass(frozen=True)
class Point:
    length: float  # θ or the block's size, in m
    pf: float | None
    pf_interval: tuple[float, float] | None


@dataclass(frozen=True, kw_only=True)
class AveragingResult(Result):
    method: str = "averaging"
    size: float | None = None  # of the longest joint: its length in a cross-section, or the root of its area
    variance_shares: dict[str, float] = field(default_factory=dict)  # γ at the means, by path
    pf: float | None = None  # as the project is
    pf_without: float | None = None
    by_length: tuple[Point, ...] = ()  # with every joint's θ the same
    by_size: tuple[Point, ...] = ()  # smallest first


def _sizes(problem: SlopeProblem, overrides: dict[str, Array]) -> Array:
    spans = problem.mechanism.joint_spans(problem.means.replaced(overrides), problem.solve(overrides=overrides))
    return np.asarray(np.max(np.broadcast_arrays(*(span.length for span in spans.values())), axis=0))


def _smaller_blocks(problem: SlopeProblem, shares: Sequence[float]) -> Iterator[tuple[float, SlopeProblem]]:
    """The same joints, coming out higher up: the size of each block, and its limit state."""
    typed_size = float(_sizes(problem, {}))
    for family in (families_of(problem, other_heights) or ())[:1]:
        sizes = _sizes(family.problem, family.inputs)
        if len(smaller := np.flatnonzero(sizes < 0.95 * typed_size)):
            nearest = (int(smaller[np.abs(sizes[smaller] - share * typed_size).argmin()]) for share in shares)
            yield from ((float(sizes[index]), Member(family, index).problem) for index in dict.fromkeys(nearest))


def averaging_findings(problem: SlopeProblem) -> Iterator[Finding]:
    """What must be said beside a Pf that rests on averaging."""
    if problem.averaging is None:
        return
    joints = set(averaged_joints(problem.case.slope, problem.inputs).values())
    if any(problem.means.get(f"{joint}.strength.varying_share", 1.0) == 1 for joint in joints):
        yield _ALL_AVERAGES.finding()


def _sampled(state: SlopeProblem, like: Estimate, options: Options, budget: Budget) -> Estimate:
    """The automatic choice's Pf. Where one `like` it can be counted, the pilot is tried alone, with no FORM."""
    pilot = budget.at_cost(state.cost).pilot
    for samples in (pilot // 4, pilot):
        if (like.pf or 0) * samples > (Z_95 / options.precision) ** 2:
            like = monte_carlo(state, replace(options, samples=samples))
            if like.relative_error <= options.precision:
                return like
    return automatic(state, options, budget)


def _point(length: float, estimate: Estimate) -> Point:
    return Point(length, estimate.pf, estimate.pf_interval)


def _points(states: Sequence[tuple[float, SlopeProblem]], typed_block: Estimate, monitor: Monitor) -> list[Point]:
    points = []
    for count, (length, state) in enumerate(states):
        share = monitor.part(count / len(states), (count + 1) / len(states))
        options = Options(seed=state.case.analysis.seed, precision=_PRECISION, monitor=share)
        points.append(_point(length, _sampled(state, typed_block, options, QUICK)))
    return points


def averaging_study(problem: SlopeProblem, monitor: Monitor, known: Estimate | None = None) -> AveragingResult:
    """Each point is sampled, with every variable random. It needs no correlation length to be given yet.

    `known` is the problem's own estimate, where the caller has one.
    """

    def with_length(length: float) -> SlopeProblem:
        paths = (f"slope.{joint}.strength.correlation_length" for joint in problem.case.slope.JOINTS)
        return SlopeProblem(edit(problem.case, dict.fromkeys(paths, min(length, 1e5))))

    if with_length(1.0).averaging is None:
        return AveragingResult(status="Averaging needs a plane or a wedge whose joint has an uncertain strength.")
    if problem.solve().mode == NO_BLOCK:
        return AveragingResult(status="There is no block at the mean values, so there is nothing to average over.")
    size = float(_sizes(problem, {}))
    lengths = [float(f"{size * ratio:.2g}") for ratio in _LENGTHS]
    unaveraged = {path: None for path, entry in problem.inputs.items() if entry.spec.role == "averaging"}
    typed_block = known or quick_estimate(problem, problem.case.analysis.seed, monitor.part(0, 0))
    states = [
        (0.0, SlopeProblem(edit(problem.case, unaveraged))),
        *((length, with_length(length)) for length in lengths),
    ]
    without, *by_length = _points(states, typed_block, monitor.part(0, 0.6))
    by_size = _points(
        sorted(_smaller_blocks(problem, _SIZES), key=lambda pair: pair[0]), typed_block, monitor.part(0.6, 1)
    )
    return AveragingResult(
        size=size,
        variance_shares=problem.averaging.at_means if problem.averaging else {},
        pf=typed_block.pf,
        pf_without=without.pf,
        by_length=tuple(by_length),
        by_size=(*by_size, _point(size, typed_block)),
        findings=tuple(averaging_findings(problem)),
    )
