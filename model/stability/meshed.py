"""The limit state of a variant whose size is uncertain: a sample that is small enough is left to mesh."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from model.core.arrays import Array, Real
from model.mechanisms.solution import Solution
from model.probability.limit_state import NO_BLOCK, Conditions
from model.stability.problem import SlopeProblem


class MeshedProblem(SlopeProblem):
    """Without this, the chips among a small block's samples would fail any pattern of bolts."""

    @property
    def _varies_in_size(self) -> bool:
        return self._has_random_shape and self.case.design.smallest_block > 0

    @property
    def has_jumps(self) -> bool:
        """Failure ends at the size of the mesh."""
        return self._varies_in_size or super().has_jumps

    @np.errstate(all="ignore")
    def _smallness(self, solution: Solution, values: Mapping[str, Real]) -> Real:
        """Positive where the block is left to mesh. One whose weight is not known is not."""
        volume = solution.weight / values["slope.unit_weight"]
        return np.nan_to_num(np.log(self.case.design.smallest_block / volume), nan=-1.0, posinf=-1.0, neginf=-1.0)

    def _sampled(self, x: Array, values: Mapping[str, Real], roughly: bool) -> Solution:
        solution = super()._sampled(x, values, roughly)
        if not self._varies_in_size:
            return solution
        return replace(solution, mode=np.where(self._smallness(solution, values) > 0, np.int8(NO_BLOCK), solution.mode))

    @np.errstate(all="ignore")
    def conditions(self, x: Array) -> Conditions:
        values = self.values(x)[0]
        solution = super()._sampled(x, values, roughly=True)
        conditions = solution.conditions()
        if not self._varies_in_size:
            return conditions
        return replace(conditions, block=(*conditions.block, self._smallness(solution, values)))
