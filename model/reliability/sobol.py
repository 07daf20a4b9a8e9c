"""Scrambled Sobol sampling, in independent replicates."""

import numpy as np
from scipy import special

from model.core.arrays import Array
from model.probability.limit_state import LimitState
from model.reliability.estimate import Options
from model.reliability.sampling import SamplingResult, replicate_size, sample

_BITS = 30


def sobol(limit_state: LimitState, options: Options) -> SamplingResult:
    """A Sobol set is balanced only at a power of two, so the number of samples is rounded up."""
    # Slow to import, and no other method needs it.
    from scipy.stats import qmc

    dimension = limit_state.variables.dimension
    power = replicate_size(options.samples).bit_length() - 1
    # The first engine loads scipy's direction numbers, which is not safe to do from two threads.
    qmc.Sobol(dimension, bits=_BITS)

    def draw(generator: np.random.Generator, index: int) -> Array:
        points = qmc.Sobol(dimension, bits=_BITS, rng=generator).random_base2(power)
        return np.ascontiguousarray(special.ndtri(points.T + 0.5 ** (_BITS + 1)))

    return sample("sobol", limit_state, options, draw, -(-options.samples // 2**power), replicated=True)
