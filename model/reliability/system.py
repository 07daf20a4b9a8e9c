"""The first-order probability of a mode as an intersection of conditions, and not as one half-space."""

from functools import lru_cache

import numpy as np
from scipy import special

from model.core.arrays import Array

_LINES = 4096
# A condition that the design point meets by this many standard deviations cuts off nothing that counts.
_FAR_INSIDE = 6.0


def intersection_probability(normals: Array, distances: Array, point: Array) -> float:
    """P(n·u + d ≤ 0 for every row), u being standard normal, with unit `normals` as rows.

    `point` is the design point. The probability is exact along each line parallel to its direction, and is
    averaged over a fixed lattice of such lines (line sampling). That keeps its relative accuracy far into the
    tail, with parallel conditions and with more conditions than variables; scipy's multinormal controls only the
    absolute error.
    """
    binding = normals @ point + distances > -_FAR_INSIDE
    normals, distances = normals[binding], distances[binding]
    if not len(normals):
        return 1.0
    length = np.linalg.norm(point)
    direction = point / length if length > 1e-9 else normals[0]
    along = normals @ direction
    axes, sizes, _ = np.linalg.svd(normals - np.outer(along, direction), full_matrices=False)
    across = (axes * sizes)[:, sizes > 1e-6]
    offsets = distances[:, None] + across @ _lattice(across.shape[1])
    # Each condition holds on one side of the place where a line crosses it.
    crossings = -offsets / np.where(abs(along) > 1e-12, along, 1e-12)[:, None]
    from_below = along < -1e-12
    within = special.ndtr(-crossings[from_below].max(axis=0, initial=-np.inf))
    if not from_below.all():
        within = np.maximum(within - special.ndtr(-crossings[~from_below].min(axis=0)), 0)
    return float(within.mean())


@lru_cache(maxsize=8)
def _lattice(dimension: int) -> Array:
    """Evenly spread standard normal points, as columns: one coordinate in equal steps, the rest by Richtmyer's rule."""
    if not dimension:
        return np.zeros((0, 1))
    steps = np.append(1 / _LINES, np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]))[:dimension]
    return np.asarray(special.ndtri(np.outer(steps, np.arange(_LINES) + 0.5) % 1))
