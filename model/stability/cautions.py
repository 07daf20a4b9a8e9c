"""Findings on what the slope's own description assumes, where that makes F at the means higher than it may be."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core.findings import Finding, Level, caution, note
from model.core.formatting import fixed
from model.loading.earthquake import TREND_PATH, VERTICAL_PATH
from model.loading.factors import UNFACTORED
from model.mechanisms.solution import Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.heights import HeightScan, HigherBlock
from model.stability.problem import SlopeProblem

# A lower F is worth a word once it shows in the second decimal, or fails.
_NOTABLY_LOWER = 0.995
# A variant that keeps this F, and any that is required, earns only a note.
AMPLE_FS = 1.5
# In m³, and for each metre run in a section. A smaller block is for mesh or scaling.
SMALLEST_BLOCK_M3 = 1.0
_TRENDS = np.arange(0, 360, 0.5)

_CRACK_HELPS = caution(
    "crack-raises-f",
    "The crack raises F. Without it, F = {fs} at the mean values.",
    "Rely on the crack only if you know that it is there.",
)
_MODEL_FACTOR_HELPS = caution(
    "model-factor-raises-f",
    "The model factor raises F. The mechanics alone give F = {fs} at the mean values.",
    "Keep it only if you can justify it.",
)
WORSE_TREND = caution(
    "worse-trend",
    "An earthquake towards {trend}° is worse than the direction that F and Pf use: it gives F = {fs} at the mean "
    "values.",
    "Give the earthquake that trend.",
)
_WORSE_SIGN = caution(
    "worse-sign-of-kv",
    "The other sign of kv is worse than the one that F and Pf use: it gives F = {fs} at the mean values.",
    "Confirm the earthquake from EN 1998-5 again to take it.",
)
_POND_PROPS = caution(
    "pond-props-face",
    "The level in the rock is below the pond's, so the pond props the face and F is higher than if it were connected.",
    "For a rapid drawdown, type the level at which the pond stood before it fell.",
)
ONE_AVERAGE = caution(
    "one-average",
    "The strength is averaged over one block, but a critical crack or the profile gives many, and the weakest would "
    "fail. Pf is too low.",
    "Place the block, or remove the averaging.",
)
HEIGHTS = "heights"
_OTHER_BLOCK = caution(
    "other-block",
    "A block that {block} {shortfall}. The verdict does not cover it.",
    "Support it too, or check it as a case of its own.",
    said_with=HEIGHTS,
)
_WEAK_BLOCK = caution(
    "weak-block",
    "A block that {block} has only F = {fs}. The verdict does not cover it.",
    "Check it as a case of its own.",
    said_with=HEIGHTS,
)
_WORSE_BLOCK = note(
    "worse-block",
    "At the mean values a block at another height is worse. The worst {block}, with F = {fs}.",
    said_with=HEIGHTS,
)
_SMALL_BLOCK = note(
    "small-block", "A small block that {block} {shortfall}. It is left to mesh or scaling.", said_with=HEIGHTS
)


@dataclass(frozen=True)
class WorseTrend:
    trend: float
    factor_of_safety: float


def _is_notably_lower(fs: float, solution: Solution) -> bool:
    return bool(fs < _NOTABLY_LOWER * solution.fs or fs < 1 <= solution.fs)


def worse_trend(problem: SlopeProblem, solution: Solution) -> WorseTrend | None:
    """The earthquake's worst direction, where that is not the one in `solution`."""
    if not problem.earthquake_has_trend or solution.mode == NO_BLOCK:
        return None
    fs = np.broadcast_to(problem.solve(overrides={TREND_PATH: _TRENDS}).fs, _TRENDS.shape)
    worst = WorseTrend(float(_TRENDS[fs.argmin()]), float(fs.min()))
    return worst if _is_notably_lower(worst.factor_of_safety, solution) else None


def with_vertical_reversed(problem: SlopeProblem) -> Solution | None:
    """The solution with the other sign of kv. None unless kv comes from a site, whose code asks for both signs."""
    if problem.case.slope.seismic.site is None:
        return None
    return problem.solve(overrides={VERTICAL_PATH: -problem.means.by_path[VERTICAL_PATH]})


def averages_one_of_many(problem: SlopeProblem, solution: Solution) -> bool:
    """Whether Pf is too low because each of many blocks has an average of its own, and the worst of them fails."""
    return bool(problem.averaging and solution.is_worst_of_many())


def assumption_findings(problem: SlopeProblem, solution: Solution, trend: WorseTrend | None) -> Iterator[Finding]:
    """What the description assumes in its own favour, for a slope that has a block."""
    ample = max(AMPLE_FS, problem.case.design.criteria.fs or 0)
    # A crack can raise F: it leaves the supports less to hold, and a shallow one may leave less water.
    uncracked = problem.case.slope.without_crack()
    variants = {
        _CRACK_HELPS: uncracked and problem.mechanism.solve(uncracked, problem.means, UNFACTORED),
        _WORSE_SIGN: with_vertical_reversed(problem),
    }
    lower = {kind: float(variant.fs) for kind, variant in variants.items() if variant}
    if solution.mode > HELD and solution.model_factor > 1:
        lower[_MODEL_FACTOR_HELPS] = float(solution.fs / solution.model_factor)
    if trend:
        lower[WORSE_TREND] = trend.factor_of_safety
    for kind, fs in lower.items():
        if _is_notably_lower(fs, solution):
            finding = kind.finding(fs=fixed(fs, limit=1), trend=trend and f"{trend.trend:g}")
            yield finding if fs < ample else finding.at_level(Level.NOTE)
    if averages_one_of_many(problem, solution):
        yield ONE_AVERAGE.finding()
    # The level in the rock is typed, and does not follow the pond.
    means = problem.means
    if "pond.joint_level" in means and means["pond.joint_level"] < means["pond.depth"]:
        yield _POND_PROPS.finding()


def is_small(problem: SlopeProblem, block: HigherBlock) -> bool:
    return block.volume(problem) < SMALLEST_BLOCK_M3


def failing_block_finding(problem: SlopeProblem, block: HigherBlock, shortfall: str) -> Finding:
    """A block at another height that falls short, weighed by its size. `shortfall` is a clause: "fails DA3"."""
    kind = _SMALL_BLOCK if is_small(problem, block) else _OTHER_BLOCK
    return kind.finding(volume=block.volume(problem), block=block.text(problem), shortfall=shortfall)


def height_findings(problem: SlopeProblem, solution: Solution, scan: HeightScan | None) -> Iterator[Finding]:
    """The blocks at other heights that are worse at the means. The verdict is for one height, and a joint has many."""
    if scan is None or (worst := scan.worst) is None or not _is_notably_lower(worst.factor_of_safety, solution):
        return
    if solution.fs >= 1:
        if failing := scan.largest_failing:
            fs = fixed(failing.factor_of_safety, limit=1)
            yield failing_block_finding(problem, failing, f"fails at the mean values, with F = {fs}")
        # The checks scan the heights for themselves, but β does not, so there only an ample F will do.
        criteria = problem.case.design.criteria
        least = max(criteria.fs or 1, AMPLE_FS if problem.is_random and (criteria.beta or criteria.pf) else 1)
        weak = scan.largest_below(min(least, _NOTABLY_LOWER * float(solution.fs)))
        if weak and not is_small(problem, weak):
            yield _WEAK_BLOCK.finding(block=weak.text(problem), fs=fixed(weak.factor_of_safety, limit=least))
    yield _WORSE_BLOCK.finding(block=worst.text(problem), fs=fixed(worst.factor_of_safety, limit=1))
