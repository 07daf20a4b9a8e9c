"""How much of a random field's variance is left in its average along a line. Its correlation is exp(−2|x|/θ)."""

import numpy as np
from scipy import special

from model.core.arrays import Array, Real

# Below this the closed forms cancel to noise, and their power series take over.
_SERIES_BELOW = 0.5
_POWERS = np.arange(22)
_G0_SERIES = 2 / special.factorial(_POWERS + 2)
_G1_SERIES = (1 / (_POWERS + 1) - 3 / (_POWERS + 2) + 2 / (_POWERS + 4)) / (6 * special.factorial(_POWERS))


def _with_series(r: Array, closed: Array, terms: Array) -> Array:
    """The series costs more than all the rest, so it is summed only where it is needed."""
    values, is_small = np.array(closed), r < _SERIES_BELOW
    if is_small.any():
        values[is_small] = np.polynomial.polynomial.polyval(-2 * r[is_small], terms)
    return values


@np.errstate(all="ignore")
def g0(r: Real) -> Real:
    """Variance of a field's mean over the joint, as a share of its point variance (Gravanis and others).

    g0 = (2r − 1 + exp(−2r))/(2r²), where r = L/θ with both lengths in m.
    """
    r = np.asarray(r, dtype=float)
    closed = (2 * r - 1 + np.exp(-2 * r)) / (2 * r**2)
    return _with_series(r, closed, _G0_SERIES)


@np.errstate(all="ignore")
def g1(r: Real) -> Real:
    """The same for its first moment about the middle of the joint."""
    r = np.asarray(r, dtype=float)
    closed = (2 - 3 / r + 3 / (r * r * r) - 3 / r * (1 + 1 / r) ** 2 * np.exp(-2 * r)) / (24 * r)
    return _with_series(r, closed, _G1_SERIES)
