"""F, or a check's ODF, for the same joints coming out of the face at each height."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Integers, Real
from model.inputs.units import Quantity
from model.mechanisms.solution import Solution
from model.probability.limit_state import NO_BLOCK
from model.stability.problem import SlopeProblem

_TIE = 1e-6
# In kN, or kN/m in a section. Anything lighter is a loose stone.
_LIGHTEST = 1.0

# From values that replace the slope's own, the solution and the figure that stands in for its F.
Judge = Callable[[Mapping[str, Real]], tuple[Solution, Real]]


@dataclass(frozen=True)
class HigherBlock:
    height: float  # at which the joint comes out, in m above the toe
    factor_of_safety: float
    weight: float

    def volume(self, problem: SlopeProblem) -> float:
        """The block's volume in m³, and for each metre run in a section."""
        return self.weight / float(problem.means["unit_weight"])

    def text(self, problem: SlopeProblem) -> str:
        units = problem.case.units
        weight = units.text(problem.mechanism.force, self.weight, 3)
        return f"comes out {units.text(Quantity.LENGTH, self.height, 3)} above the toe and weighs {weight}"


@dataclass(frozen=True, eq=False)
class HeightScan:
    analysed: float  # the height that the slope itself has
    heights: Array
    fs: Array  # infinite where held or with no block
    weights: Array  # 0 with no block

    def _heaviest(self, among: Integers) -> HigherBlock | None:
        if not len(among):
            return None
        index = int(among[self.weights[among].argmax()])
        return HigherBlock(float(self.heights[index]), float(self.fs[index]), float(self.weights[index]))

    @property
    def worst(self) -> HigherBlock | None:
        """The block of least F. None where none can move."""
        return self._heaviest(np.flatnonzero(np.isfinite(self.fs) & (self.fs <= self.fs.min() + _TIE)))

    def worst_heavier_than(self, weight: float) -> HigherBlock | None:
        among = np.flatnonzero((self.weights > weight * (1 + _TIE)) & np.isfinite(self.fs))
        return self._heaviest(among[self.fs[among] <= self.fs[among].min(initial=np.inf) + _TIE])

    def largest_below(self, fs: float) -> HigherBlock | None:
        return self._heaviest(np.flatnonzero(self.fs < fs))

    @property
    def largest_failing(self) -> HigherBlock | None:
        return self.largest_below(1)


def scan_heights(problem: SlopeProblem, judge: Judge | None = None) -> HeightScan | None:
    """Tries the block at each height, by F at the means, unless there is a `judge`.

    None for a mechanism that has no such blocks.
    """
    if (higher := problem.mechanism.higher_blocks) is None:
        return None
    analysed, heights = higher.heights(problem.case.slope, problem.means)
    if judge:
        solution, ratios = judge({higher.path: heights})
    else:
        solution = problem.solve(overrides={higher.path: heights})
        ratios = solution.fs
    counts = (solution.mode != NO_BLOCK) & np.logical_not(solution.weight < _LIGHTEST)
    fs, weights = np.where(counts, ratios, np.inf), np.where(counts, solution.weight, 0.0)
    return HeightScan(analysed, heights, *(np.broadcast_to(series, heights.shape) for series in (fs, weights)))


def larger_and_worse(problem: SlopeProblem, scan: HeightScan | None, weight: float, fs: float) -> HigherBlock | None:
    """The worst block that is heavier than the one at the toe and has less than this F, unless a height is given.

    The toe is only assumed, and is the safe assumption where it cuts off a step in front of the main face.
    """
    higher = problem.mechanism.higher_blocks
    if scan is None or higher is None or higher.path in problem.inputs:
        return None
    block = scan.worst_heavier_than(weight)
    return block if block and block.factor_of_safety < fs - _TIE else None


def other_heights_matter(problem: SlopeProblem) -> bool:
    """Whether the slope has anything that could make a block at another height govern."""
    higher = problem.mechanism.higher_blocks
    return higher is not None and higher.may_be_worse(problem.case.slope)
