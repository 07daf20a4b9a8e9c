"""The whole Pf against the correlation length, and against the size of the block, which averages less when smaller."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding, caution
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.core.results import Result
from model.evidence.averaging import averaged_joints
from model.inputs.units import Quantity
from model.probability.limit_state import NO_BLOCK
from model.project.editing import edit
from model.reliability.automatic import QUICK, Budget, automatic, quick_estimate
from model.reliability.estimate import Z_95, Estimate, Options
from model.reliability.monte_carlo import monte_carlo
from model.stability.heights import scan_heights
from model.stability.problem import SlopeProblem

_ALL_AVERAGES = caution(
    "all-variance-averages",
    "All of the strength's variance is taken to average out. Only variation along the joint does, and doubt about its "
    "mean does not.",
    "Give the share that varies.",
)
_SMALLER_IS_WORSE = caution(
    "smaller-block-averages-less",
    "A smaller block averages less, and is worse: one whose joint is {size} across has Pf = {pf}. The verdict does not "
    "cover it.",
    "Check a block of that size as a case.",
)
_LENGTHS = (0.03, 0.1, 0.3, 1, 3, 10, 100)  # times the block's size
_PRECISION = 0.1
_SIZES = (0.8, 0.6, 0.4, 0.25, 0.1)  # of the block's own
# Enough to tell whether a smaller block is worse, after every edit.
_FEW_SIZES, _ROUGH = (0.6, 0.3, 0.1), Budget(pilot=16_384, plain=16_384, most=10_000, cross_check=False)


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
    if not (higher := problem.mechanism.higher_blocks) or not (scan := scan_heights(problem)):
        return
    typed_size, sizes = float(_sizes(problem, {})), _sizes(problem, {higher.path: scan.heights})
    if len(smaller := np.flatnonzero((scan.weights > 0) & (sizes < 0.95 * typed_size))):
        for index in dict.fromkeys(smaller[np.abs(sizes[smaller] - share * typed_size).argmin()] for share in shares):
            yield float(sizes[index]), problem.holding({higher.path: scan.heights[index]})


def _worse_smaller_block(problem: SlopeProblem, typed_block: Estimate, points: Sequence[Point]) -> Iterator[Finding]:
    most = typed_block.pf_interval[1] if typed_block.pf_interval else math.inf
    if worse := [point for point in points if point.pf_interval and point.pf_interval[0] > most]:
        worst = max(worse, key=lambda estimate: estimate.pf or 0)
        size = problem.case.units.text(Quantity.LENGTH, worst.length, 3)
        yield _SMALLER_IS_WORSE.finding(size=size, pf=probability(worst.pf))


def _only_variation(problem: SlopeProblem) -> Iterator[Finding]:
    joints = set(averaged_joints(problem.case.slope, problem.inputs).values())
    if any(problem.means.get(f"{joint}.strength.varying_share", 1.0) == 1 for joint in joints):
        yield _ALL_AVERAGES.finding()


def averaging_findings(problem: SlopeProblem, typed_block: Estimate, monitor: Monitor) -> list[Finding]:
    """What must be said beside a Pf that rests on averaging."""
    if problem.averaging is None or problem.solve().mode == NO_BLOCK:
        return []
    options = Options(seed=problem.case.analysis.seed, precision=0.3, monitor=monitor.part(1, 1))
    blocks = _smaller_blocks(problem, _FEW_SIZES)
    points = [_point(size, _sampled(block, typed_block, options, _ROUGH)) for size, block in blocks]
    return [*_only_variation(problem), *_worse_smaller_block(problem, typed_block, points)]


def _sampled(state: SlopeProblem, like: Estimate, options: Options, budget: Budget) -> Estimate:
    """The automatic choice's Pf. Where one `like` it can be counted, the pilot is tried alone, with no FORM."""
    pilot = budget.at_cost(state.cost).pilot
    if (like.pf or 0) * pilot > (Z_95 / options.precision) ** 2:
        plain = monte_carlo(state, replace(options, samples=pilot))
        if plain.relative_error <= options.precision:
            return plain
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
        findings=(*_only_variation(problem), *_worse_smaller_block(problem, typed_block, by_size))
        if problem.averaging
        else (),
    )
