"""Plain Monte Carlo sampling."""

from functools import lru_cache

import numpy as np

from model.core.arrays import Array
from model.probability.limit_state import LimitState
from model.reliability.blocks import block_count, block_generator, block_size
from model.reliability.estimate import Options
from model.reliability.sampling import SamplingResult, sample

# The estimate after each edit draws these same few blocks. Larger ones are not worth their memory.
_BLOCKS_REMEMBERED, _MOST_VARIABLES_REMEMBERED = 4, 16


@lru_cache(maxsize=2 * _BLOCKS_REMEMBERED)
def _remembered(seed: int, index: int, shape: tuple[int, int]) -> Array:
    u = block_generator(seed, 0, index).standard_normal(shape)
    u.flags.writeable = False
    return u


def monte_carlo(limit_state: LimitState, options: Options) -> SamplingResult:
    dimension = limit_state.variables.dimension

    def draw(generator: np.random.Generator, index: int) -> Array:
        shape = dimension, block_size(options.samples, index)
        if index < _BLOCKS_REMEMBERED and dimension <= _MOST_VARIABLES_REMEMBERED:
            return _remembered(options.seed, index, shape)
        return generator.standard_normal(shape)

    return sample("monte-carlo", limit_state, options, draw, block_count(options.samples), replicated=False)
