"""Plain Monte Carlo sampling."""

import numpy as np

from model.arrays import Array
from model.limit_state import LimitState
from model.reliability.blocks import block_count, block_size
from model.reliability.estimate import Options
from model.reliability.sampling import SamplingResult, sample


def monte_carlo(limit_state: LimitState, options: Options) -> SamplingResult:
    def draw(generator: np.random.Generator, index: int) -> Array:
        return generator.standard_normal((limit_state.variables.dimension, block_size(options.samples, index)))

    return sample("monte-carlo", limit_state, options, draw, block_count(options.samples), replicated=False)
