"""Assumptions of the slope's own description that make F at the means higher than it may be."""

from dataclasses import dataclass

import numpy as np

from model.core.formatting import fixed
from model.loading.earthquake import TREND_PATH, VERTICAL_PATH
from model.loading.factors import UNFACTORED
from model.mechanisms.solution import Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.heights import HeightScan
from model.stability.problem import SlopeProblem

# A lower F is worth a word once it shows in the second decimal, or fails.
_NOTABLY_LOWER = 0.995
_TRENDS = np.arange(0, 360, 0.5)

LARGER_BLOCK = (
    "A larger block is worse than the one at the toe. Where it may not pass, the verdict is undecided until you give "
    "the height at which the joint daylights."
)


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


def helpful_model_factor_warning(solution: Solution) -> str:
    if solution.mode <= HELD or solution.model_factor * _NOTABLY_LOWER <= 1 or not solution.fs:
        return ""
    fs = fixed(float(solution.fs / solution.model_factor), limit=1)
    return f"The model factor raises F. The mechanics alone give F = {fs} at the mean values."


def one_average_warning(problem: SlopeProblem, solution: Solution) -> str:
    """Each block has an average of its own, and the worst of them fails more often than any one."""
    if not (problem.averaging and solution.is_worst_of_many()):
        return ""
    return (
        "The strength is averaged over one block, but a critical crack or the profile gives many, and the weakest "
        "would fail. Pf is too low, so a pass on it is undecided. Place the block, or remove the averaging."
    )


def low_joint_level_warning(problem: SlopeProblem) -> str:
    """The level in the rock is typed, and does not follow the pond."""
    means = problem.means
    if "pond.joint_level" not in means or means["pond.joint_level"] >= means["pond.depth"]:
        return ""
    return (
        "The level in the rock is below the pond's, so the pond props the face and F is higher than if it were "
        "connected. For a rapid drawdown, type the level at which the pond stood before it fell."
    )


def with_vertical_reversed(problem: SlopeProblem) -> Solution | None:
    """None unless kv comes from a site, whose code asks for both signs."""
    if problem.case.slope.seismic.site is None:
        return None
    return problem.solve(overrides={VERTICAL_PATH: -problem.means.by_path[VERTICAL_PATH]})


def vertical_sign_warning(problem: SlopeProblem, solution: Solution) -> str:
    """The worse sign can change with any edit to the slope."""
    other = with_vertical_reversed(problem)
    if other is None or not _is_notably_lower(float(other.fs), solution):
        return ""
    return (
        f"The other sign of kv is worse than the one that F and Pf use: it gives F = {fixed(float(other.fs), limit=1)} "
        "at the mean values. Confirm the earthquake from EN 1998-5 again to take it."
    )


def higher_block_warning(problem: SlopeProblem, solution: Solution, scan: HeightScan | None) -> str:
    """The verdict is for one height, and the joint may come out at any."""
    if scan is None or (worst := scan.worst) is None or not _is_notably_lower(worst.factor_of_safety, solution):
        return ""

    if solution.fs >= 1 and (failing := scan.largest_failing):
        return (
            "A block at another height fails at the mean values, and the verdict does not cover it. The largest that "
            f"fails {failing.text(problem)}, with F = {fixed(failing.factor_of_safety, limit=1)}."
        )
    fs = fixed(worst.factor_of_safety, limit=1)
    return f"At the mean values a block at another height is worse. The worst {worst.text(problem)}, with F = {fs}."
