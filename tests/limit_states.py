"""Limit states that are no slope at all, for testing the methods alone."""

from dataclasses import dataclass

import numpy as np

from model.probability.joint import JointDistribution
from model.probability.limit_state import SAFE_MODES, Conditions, ModeConditions, Response
from model.probability.marginal import STANDARD_NORMAL


class Function:
    """Fails where g < 0."""

    modes, has_jumps, jump_findings, cost = (*SAFE_MODES, "sliding"), False, (), 1

    def __init__(self, g, dimension=2, marginals=None, correlations=()):
        self._g = g
        self.variables = JointDistribution(
            marginals or {f"x{index}": STANDARD_NORMAL for index in range(dimension)}, correlations
        )

    def respond(self, x, roughly=False):
        g = self._g(x)
        return Response(1 + g, np.full(g.shape, 2, np.int8), 1 + g, np.ones_like(g))

    def smoothed(self):
        return self

    def conditions(self, x):
        return Conditions({"sliding": ModeConditions(self._g(x))})


@dataclass(frozen=True)
class Benchmark:
    limit_state: Function
    pf: float


# The public problems of RPRepo.
BENCHMARKS = {
    "RP22": Benchmark(Function(lambda x: 2.5 - (x[0] + x[1]) / np.sqrt(2) + 0.1 * (x[0] - x[1]) ** 2), 4.2073e-3),
    "RP25": Benchmark(Function(lambda x: np.maximum(x[0] ** 2 - 8 * x[1] + 16, -16 * x[0] + x[1] + 32)), 4.1486e-5),
    "RP75": Benchmark(Function(lambda x: 3 - x[0] * x[1]), 9.8193e-3),
    "RP107": Benchmark(Function(lambda x: 5 * np.sqrt(10) - x.sum(axis=0), 10), 2.8665e-7),
    "RP111": Benchmark(Function(lambda x: 12.5 - np.abs(x[0] * x[1])), 8.035e-7),
}
