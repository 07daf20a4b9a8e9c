"""Finds where a limit state fails by sampling alone, for one that jumps too much for a search to follow."""

import numpy as np

from model.core.arrays import Array, Flags
from model.probability.limit_state import LimitState
from model.reliability.blocks import block_generator
from model.reliability.estimate import Options

# With the first sd, a failure at β = 4 is met by one sample in forty. Each is tried until enough samples fail.
_WIDE_SDS, _WIDE_SAMPLES, _ENOUGH_FAILURES = (2.0, 3.0, 4.5), 6000, 30
_MOST_CENTRES = 6
# A point belongs to a centre if it lies at least this share of the way out in that centre's direction.
_SAME_REGION = 0.6
_ROUNDS, _SAMPLES_A_ROUND = 2, 3000
_STREAM = 5


def failure_centres(limit_state: LimitState, options: Options) -> list[Array]:
    """The most likely places of failure, in standard normal space.

    A wide sample shows each region. Rounds of the cross-entropy method then move each centre to the weighted mean of
    the failures around it.
    """
    generator, size = block_generator(options.seed, _STREAM, 0), limit_state.variables.dimension

    def fails(u: Array) -> Flags:
        options.monitor.check()
        return np.asarray(
            limit_state.respond(limit_state.variables.to_physical(u, tabulated=True), roughly=True).fs < 1
        )

    failures = np.empty((size, 0))
    for sd in _WIDE_SDS:
        wide = sd * generator.standard_normal((size, max(round(_WIDE_SAMPLES / limit_state.cost), 1000)))
        if (failures := np.hstack([failures, wide[:, fails(wide)]])).shape[1] >= _ENOUGH_FAILURES:
            break
    centres = _nearest_of_each_region(failures)
    for _ in range(_ROUNDS if centres else 0):
        count = max(round(_SAMPLES_A_ROUND / limit_state.cost), 600) // len(centres)
        u = np.array(centres).T[:, :, None] + generator.standard_normal((size, len(centres), count))
        failing = fails(u.reshape(size, -1)).reshape(len(centres), count)
        centres = [_moved(centre, u[:, place, failing[place]]) for place, centre in enumerate(centres)]
    return centres


def _nearest_of_each_region(failures: Array) -> list[Array]:
    centres: list[Array] = []
    while failures.size and len(centres) < _MOST_CENTRES:
        centres.append(nearest := failures[:, (failures**2).sum(axis=0).argmin()])
        failures = failures[:, nearest @ failures < _SAME_REGION * (nearest @ nearest)]
    return centres


def _moved(centre: Array, failures: Array) -> Array:
    """The mean of failures that were drawn around this centre, weighted by φ(u) over the density that drew them."""
    if not failures.size:
        return centre
    exponents = -centre @ failures
    return np.asarray(np.average(failures, axis=1, weights=np.exp(exponents - exponents.max())))
