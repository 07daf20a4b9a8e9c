"""F at the means, for the same joints coming out of the face at each height."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Array, Integers
from model.limit_state import NO_BLOCK
from model.problem import SlopeProblem

_TIE = 1e-6
# In kN, or kN/m in a section. Anything lighter is a loose stone.
_LIGHTEST = 1.0


@dataclass(frozen=True)
class HigherBlock:
    height: float  # at which the joint comes out, in m above the toe
    factor_of_safety: float
    weight: float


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
        """None where none can move."""
        return self._heaviest(np.flatnonzero(np.isfinite(self.fs) & (self.fs <= self.fs.min() + _TIE)))

    @property
    def largest_failing(self) -> HigherBlock | None:
        return self._heaviest(np.flatnonzero(self.fs < 1))


def scan_heights(problem: SlopeProblem) -> HeightScan | None:
    """None for a mechanism that has no such blocks."""
    if (higher := problem.mechanism.higher_blocks) is None:
        return None
    analysed, heights = higher.heights(problem.case.slope, problem.means)
    found = problem.solve(overrides={higher.path: heights})
    counts = (found.mode != NO_BLOCK) & np.logical_not(found.weight < _LIGHTEST)
    fs, weights = np.where(counts, found.fs, np.inf), np.where(counts, found.weight, 0.0)
    return HeightScan(analysed, heights, *(np.broadcast_to(each, heights.shape) for each in (fs, weights)))


def other_heights_matter(problem: SlopeProblem) -> bool:
    """Whether the slope has anything that could make a block at another height govern."""
    higher = problem.mechanism.higher_blocks
    return higher is not None and higher.may_be_worse(problem.case.slope)
