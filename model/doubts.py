"""Assumptions of the slope's own description that make F at the means higher than it may be."""

from dataclasses import dataclass

import numpy as np

from model.formatting import fixed
from model.limit_state import HELD, NO_BLOCK
from model.loading.earthquake import TREND_PATH
from model.loading.factors import UNFACTORED
from model.mechanisms.solution import Solution
from model.problem import SlopeProblem

# A lower F is worth a word once it shows in the second decimal, or fails.
_NOTABLY_LOWER = 0.995
_TRENDS = np.arange(0, 360, 0.5)


@dataclass(frozen=True)
class WorseTrend:
    trend: float
    factor_of_safety: float

    @property
    def warning(self) -> str:
        return (
            f"An earthquake towards {self.trend:g}° is worse than the direction that F and Pf use: it gives "
            f"F = {fixed(self.factor_of_safety, limit=1)} at the mean values."
        )


def _is_notably_lower(fs: float, solution: Solution) -> bool:
    return bool(fs < _NOTABLY_LOWER * solution.fs or fs < 1 <= solution.fs)


def worse_trend(problem: SlopeProblem, solution: Solution) -> WorseTrend | None:
    """The earthquake's worst direction, where that is not the one in `solution`."""
    if not problem.earthquake_has_trend or solution.mode == NO_BLOCK:
        return None
    fs = np.broadcast_to(problem.solve(overrides={TREND_PATH: _TRENDS}).fs, _TRENDS.shape)
    worst = WorseTrend(float(_TRENDS[fs.argmin()]), float(fs.min()))
    return worst if _is_notably_lower(worst.factor_of_safety, solution) else None


def helpful_crack_warning(problem: SlopeProblem, solution: Solution) -> str:
    """A crack can raise F: it leaves the supports less to hold, and a shallow one may leave less water."""
    uncracked = problem.case.slope.without_crack()
    if uncracked is None or solution.mode == NO_BLOCK:
        return ""
    whole = problem.mechanism.solve(uncracked, problem.means, UNFACTORED)
    if whole.mode <= HELD or not _is_notably_lower(float(whole.fs), solution):
        return ""
    return (
        f"The crack raises F. Without it, F = {fixed(float(whole.fs), limit=1)} at the mean values: rely on the crack "
        "only if you know that it is there."
    )
