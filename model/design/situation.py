"""A design situation: the slope under one factor set, with its variable loads at their worst."""

import numpy as np

from model.arrays import Array, Flags, Real
from model.design.factor_sets import FactorSet
from model.limit_state import HELD
from model.mechanics.base import NO_EARTHQUAKE, Solution
from model.problem import SlopeProblem

_MOST_TRIED_TOGETHER = 10


@np.errstate(all="ignore")
def safety_rank(solution: Solution) -> Real:
    """Orders solutions as F does, with held blocks above them and no block above all."""
    held = 1e6 - np.arctan(solution.driving / solution.weight)
    return np.where(solution.mode > HELD, np.minimum(solution.fs, 1e5), np.where(solution.mode == HELD, held, 2e6))


class Situation:
    def __init__(self, problem: SlopeProblem, factors: FactorSet) -> None:
        self.problem, self.factors = problem, factors
        self.variable_loads = [
            f"slope.loads.{index}.force"
            for index, load in enumerate(problem.project.slope.loads)
            if load.duration == "variable"
        ]

    def solve(self, x: Array, present: Flags) -> Solution:
        """`present` has a row for each variable load, true where it acts."""
        values = self.problem.values(x)[0]
        overrides = {path: values[path] * acts for path, acts in zip(self.variable_loads, present, strict=True)}
        if not self.factors.earthquake:
            overrides |= NO_EARTHQUAKE
        return self.problem.solve(x, self.factors.multipliers, overrides)

    def worst_loads(self, x: Array) -> Flags:
        """Each variable load is tried factored and absent; the combination with the least F governs.

        Beyond ten loads, they are searched ten at a time until nothing changes.
        """
        count = len(self.variable_loads)
        present = np.ones(count, dtype=bool)
        for _ in range(count):
            before = present
            for first in range(0, count, _MOST_TRIED_TOGETHER):
                size = min(_MOST_TRIED_TOGETHER, count - first)
                trials = np.repeat(present[:, None], 2**size, axis=1)
                trials[first : first + size] ^= (np.arange(2**size) >> np.arange(size)[:, None] & 1).astype(bool)
                present = trials[:, safety_rank(self.solve(x, trials)).argmin()]
            if count <= _MOST_TRIED_TOGETHER or np.array_equal(present, before):
                break
        return present
