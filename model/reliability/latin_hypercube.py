"""Latin hypercube sampling (McKay, Beckman and Conover), in independent replicates."""

import numpy as np
from scipy import special

from model.core.arrays import Array
from model.probability.limit_state import LimitState
from model.reliability.estimate import Options
from model.reliability.sampling import SamplingResult, replicate_size, sample


def hypercube(generator: np.random.Generator, dimension: int, size: int) -> Array:
    """Standard normals with one point in each of `size` equally likely strata of every axis."""
    strata = generator.permuted(np.tile(np.arange(size), (dimension, 1)), axis=1)
    return np.asarray(special.ndtri(((strata + generator.random(strata.shape)) / size).clip(1e-16, 1 - 1e-16)))


def replicates_of(samples: int) -> tuple[int, int]:
    """How many equal replicates, and of what size, make up at least `samples`."""
    fewest = -(-samples // replicate_size(samples))
    count = next((count for count in range(fewest, 2 * fewest) if samples % count == 0), fewest)
    return count, -(-samples // count)


def latin_hypercube(limit_state: LimitState, options: Options) -> SamplingResult:
    count, size = replicates_of(options.samples)

    def draw(generator: np.random.Generator, index: int) -> Array:
        return hypercube(generator, limit_state.variables.dimension, size)

    return sample("latin-hypercube", limit_state, options, draw, count, replicated=True)
