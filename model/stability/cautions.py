"""Findings on what the slope's own description assumes, where that makes F at the means higher than it may be."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core.findings import Finding, Level, caution
from model.core.formatting import fixed
from model.loading.earthquake import TREND_PATH
from model.mechanisms.solution import Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.problem import SlopeProblem

# A lower F is worth a word once it shows in the second decimal, or fails.
_NOTABLY_LOWER = 0.995
# Mechanics that keep this F without the model factor, and any that is required, earn only a note.
AMPLE_FS = 1.5
_TRENDS = np.arange(0, 360, 0.5)

_MODEL_FACTOR_HELPS = caution(
    "model-factor-raises-f",
    "The model factor raises F. The mechanics alone give F = {fs} at the mean values.",
    "Keep it only if you can justify it.",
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


def averages_one_of_many(problem: SlopeProblem, solution: Solution) -> bool:
    """Whether Pf is too low because each of many blocks has an average of its own, and the worst of them fails."""
    return bool(problem.averaging and solution.is_worst_of_many())


def assumption_findings(problem: SlopeProblem, solution: Solution) -> Iterator[Finding]:
    """What the description assumes in its own favour, for a slope that has a block."""
    if solution.mode > HELD and _is_notably_lower(fs := float(solution.fs / solution.model_factor), solution):
        finding = _MODEL_FACTOR_HELPS.finding(fs=fixed(fs, limit=1))
        yield finding if fs < max(AMPLE_FS, problem.case.design.criteria.fs or 0) else finding.at_level(Level.NOTE)
    if averages_one_of_many(problem, solution):
        yield ONE_AVERAGE.finding()
    # The level in the rock is typed, and does not follow the pond.
    means = problem.means
    if "pond.joint_level" in means and means["pond.joint_level"] < means["pond.depth"]:
        yield _POND_PROPS.finding()
