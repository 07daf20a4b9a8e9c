"""The distribution of a variable whose mean and sd come from a few tests: Student's predictive distribution."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from model.core.arrays import Flags, Real
from model.probability.families import Family
from model.probability.student import t_below, t_beyond, t_density
from model.probability.variables import MomentVariable

# The exponential of a t has no bound in sight, and a sample must stay finite.
_LARGEST_LOGARITHM = 100.0


class Scale(NamedTuple):
    """The scale on which a variable is a straight function of t."""

    of_value: Callable[[Real], Real]
    to_value: Callable[[Real], Real]
    slope: Callable[[Real], Real]  # of `of_value`
    low: float = -math.inf
    high: float = math.inf


_PLAIN = Scale(lambda x: x, lambda y: y, np.ones_like)
_LOGARITHM = Scale(np.log, lambda y: np.exp(np.clip(y, -_LARGEST_LOGARITHM, _LARGEST_LOGARITHM)), np.reciprocal, 0.0)
_TANGENT = Scale(
    lambda x: np.tan(np.radians(x)),
    lambda y: np.degrees(np.arctan(y)),
    lambda x: math.radians(1) / np.cos(np.radians(x)) ** 2,
    -90.0,
    90.0,
)


class Student(Family):
    """centre + width·t on a scale. It may have no mean and no sd."""

    mean = sd = math.nan

    def __init__(self, scale: Scale, centre: float, width: float, freedom: float) -> None:
        self.scale, self.centre, self.width, self.freedom = scale, centre, width, freedom
        self.low, self.high = scale.low, scale.high

    def t_at(self, x: Real) -> Real:
        return (self.scale.of_value(x) - self.centre) / self.width

    def at_t(self, t: Real) -> Real:
        return self.scale.to_value(self.centre + self.width * t)

    def pdf(self, x: Real) -> Real:
        return np.nan_to_num(t_density(self.t_at(x), self.freedom) * self.scale.slope(x) / self.width, posinf=0)

    def cdf(self, x: Real) -> Real:
        return t_below(self.t_at(x), self.freedom)

    def sf(self, x: Real) -> Real:
        return t_below(-self.t_at(x), self.freedom)

    def ppf(self, p: Real) -> Real:
        return self.with_tail(np.minimum(p, 1 - p), np.less(p, 0.5))

    def isf(self, q: Real) -> Real:
        return self.with_tail(np.minimum(q, 1 - q), np.greater(q, 0.5))

    def with_tail(self, tail: Real, is_lower: Flags) -> Real:
        return self.at_t(np.where(is_lower, -1, 1) * t_beyond(tail, self.freedom))


def on_its_scale(variable: MomentVariable) -> tuple[Scale, float, float]:
    """The scale, and the tests' mean and sd on it."""
    if variable.distribution == "lognormal":
        variance = math.log1p((variable.sd / variable.mean) ** 2)
        return _LOGARITHM, math.log(variable.mean) - variance / 2, math.sqrt(variance)
    scale = _TANGENT if variable.envelope and variable.envelope.by_tangent else _PLAIN
    return scale, float(scale.of_value(variable.mean)), variable.sd * float(scale.slope(variable.mean))
