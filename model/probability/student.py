"""Student's t: its two tails, its map to and from a normal score, and its copula for two variables."""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from model.core.arrays import Array, Real
from model.probability.families import normal_density

# Far enough for any tail that matters, and its square does not overflow.
_LARGEST_T = 1e100
# Normal scores: close together as far as samples go, and then out to where the tail underflows.
_TABLE_SCORES = np.concatenate([np.linspace(0, 9, 2048, endpoint=False), np.linspace(9, 37, 281)])


def t_density(t: Real, freedom: float) -> Real:
    """In this module `freedom` is the degrees of freedom. Infinitely many give the standard normal."""
    if math.isinf(freedom):
        return normal_density(t)
    peak = math.exp(-special.betaln(freedom / 2, 0.5)) / math.sqrt(freedom)
    return peak * (1 + t * t / freedom) ** (-(freedom + 1) / 2)


def t_below(t: Real, freedom: float) -> Real:
    """The probability of a value below `t`."""
    return np.asarray(special.ndtr(t) if math.isinf(freedom) else special.stdtr(freedom, t))


@np.errstate(all="ignore")
def t_beyond(tail: Real, freedom: float) -> Real:
    """The t that is exceeded with the probability `tail`, which is at most a half.

    It inverts the incomplete beta function, which stays precise far out, from whichever end does not cancel.
    """
    if math.isinf(freedom):
        return np.asarray(-special.ndtri(tail))
    is_far = np.less(tail, 0.25)
    first, second = np.where(is_far, freedom / 2, 0.5), np.where(is_far, 0.5, freedom / 2)
    x = special.betaincinv(first, second, np.where(is_far, 2 * tail, np.maximum(1 - 2 * tail, 0)))
    return np.asarray(np.fmin(np.sqrt(freedom * np.where(is_far, (1 - x) / x, x / (1 - x))), _LARGEST_T))


@lru_cache(maxsize=32)
def _table(freedom: float) -> Array:
    """asinh t at each score of the table. It is nearly a parabola, where t itself grows faster than exponentially."""
    return np.asarray(np.arcsinh(t_beyond(special.ndtr(-_TABLE_SCORES), freedom)))


def t_of_score(scores: Array, freedom: float) -> Array:
    """The t that has the same probability below it as a normal score, from a table."""
    return np.asarray(np.copysign(np.sinh(np.interp(np.abs(scores), _TABLE_SCORES, _table(freedom))), scores))


def score_of_t(t: Array, freedom: float, tabulated: bool) -> Array:
    if tabulated:
        return np.asarray(np.copysign(np.interp(np.arcsinh(np.abs(t)), _table(freedom), _TABLE_SCORES), t))
    return np.asarray(np.copysign(np.minimum(-special.ndtri(t_below(-np.abs(t), freedom)), _TABLE_SCORES[-1]), t))


@np.errstate(all="ignore")
def with_t_copula(scores: Array, rho: float, freedom: float, tabulated: bool) -> Array:
    """Turns two rows of normal scores, whose correlation is ρ, into the scores of a bivariate t.

    Both distributions are elliptical, so each point moves along its ray to the radius that is exceeded as often:
    exp(−r²/2) = (1 + R²/ν)^(−ν/2). Every straight combination of a bivariate t is again a t.
    """
    first, second = scores
    squared = first**2 + (second - rho * first) ** 2 / (1 - rho**2)
    exponent = np.clip(squared / freedom, 1e-300, 2 * math.log(_LARGEST_T))
    return score_of_t(scores * np.sqrt(np.expm1(exponent) / exponent), freedom, tabulated)
