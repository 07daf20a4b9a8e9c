"""Distribution families before truncation.

Each gives both tails separately (`cdf` and `sf`, `ppf` and `isf`), since 1 − p loses the upper
one. They are written on scipy.special because scipy.stats is slow to import and to call.
"""

import math
from abc import ABC, abstractmethod

import numpy as np
from scipy import special

from model.core.arrays import Flags, Real


class Family(ABC):
    low = -math.inf
    high = math.inf
    mean: float
    sd: float

    @abstractmethod
    def pdf(self, x: Real) -> Real: ...
    @abstractmethod
    def cdf(self, x: Real) -> Real: ...
    @abstractmethod
    def sf(self, x: Real) -> Real: ...
    @abstractmethod
    def ppf(self, p: Real) -> Real: ...
    @abstractmethod
    def isf(self, q: Real) -> Real: ...

    def with_tail(self, tail: Real, is_lower: Flags) -> Real:
        """The value that has this probability below it or, where not `is_lower`, above it."""
        return np.where(is_lower, self.ppf(tail), self.isf(tail))


def normal_density(u: Real) -> Real:
    return np.exp(-0.5 * u * u) / math.sqrt(2 * math.pi)


class Normal(Family):
    def __init__(self, mean: float, sd: float) -> None:
        self.mean, self.sd = mean, sd

    def pdf(self, x: Real) -> Real:
        return normal_density((x - self.mean) / self.sd) / self.sd

    def cdf(self, x: Real) -> Real:
        return special.ndtr((x - self.mean) / self.sd)

    def sf(self, x: Real) -> Real:
        return special.ndtr((self.mean - x) / self.sd)

    def ppf(self, p: Real) -> Real:
        return self.mean + self.sd * special.ndtri(p)

    def isf(self, q: Real) -> Real:
        return self.mean - self.sd * special.ndtri(q)

    def with_tail(self, tail: Real, is_lower: Flags) -> Real:
        return self.mean + np.where(is_lower, self.sd, -self.sd) * special.ndtri(tail)


class Lognormal(Family):
    """ln x is normal, with variance ζ² = ln(1 + V²) and mean ln μ − ζ²/2."""

    low = 0.0

    def __init__(self, mean: float, sd: float) -> None:
        self.mean, self.sd = mean, sd
        variance = math.log1p((sd / mean) ** 2)
        self._log = Normal(math.log(mean) - variance / 2, math.sqrt(variance))

    def pdf(self, x: Real) -> Real:
        return np.where(x > 0, self._log.pdf(np.log(x)) / x, 0.0)

    def cdf(self, x: Real) -> Real:
        return self._log.cdf(np.log(x))

    def sf(self, x: Real) -> Real:
        return self._log.sf(np.log(x))

    def ppf(self, p: Real) -> Real:
        return np.exp(self._log.ppf(p))

    def isf(self, q: Real) -> Real:
        return np.exp(self._log.isf(q))

    def with_tail(self, tail: Real, is_lower: Flags) -> Real:
        return np.exp(self._log.with_tail(tail, is_lower))


class Gamma(Family):
    """Shape (μ/σ)² and scale σ²/μ."""

    low = 0.0

    def __init__(self, mean: float, sd: float) -> None:
        self.mean, self.sd = mean, sd
        self._shape, self._scale = (mean / sd) ** 2, sd * sd / mean

    def pdf(self, x: Real) -> Real:
        y = x / self._scale
        return np.exp(special.xlogy(self._shape - 1, y) - y - special.gammaln(self._shape)) / self._scale

    def cdf(self, x: Real) -> Real:
        return special.gammainc(self._shape, x / self._scale)

    def sf(self, x: Real) -> Real:
        return special.gammaincc(self._shape, x / self._scale)

    def ppf(self, p: Real) -> Real:
        return self._scale * special.gammaincinv(self._shape, p)

    def isf(self, q: Real) -> Real:
        return self._scale * special.gammainccinv(self._shape, q)


class Gumbel(Family):
    """Largest values: scale σ√6/π, and the mode 0.5772 scales below the mean."""

    def __init__(self, mean: float, sd: float) -> None:
        self.mean, self.sd = mean, sd
        self._scale = sd * math.sqrt(6) / math.pi
        self._mode = mean - np.euler_gamma * self._scale

    def pdf(self, x: Real) -> Real:
        y = (x - self._mode) / self._scale
        return np.exp(-y - np.exp(-y)) / self._scale

    def cdf(self, x: Real) -> Real:
        return np.exp(-np.exp((self._mode - x) / self._scale))

    def sf(self, x: Real) -> Real:
        return -np.expm1(-np.exp((self._mode - x) / self._scale))

    def ppf(self, p: Real) -> Real:
        return self._mode - self._scale * np.log(-np.log(p))

    def isf(self, q: Real) -> Real:
        return self._mode - self._scale * np.log(-np.log1p(-q))


class Weibull(Family):
    """Survival exp(−((x − low)/scale)^shape). A shape of 1 is the exponential distribution."""

    def __init__(self, shape: float, scale: float, low: float = 0.0) -> None:
        self._shape, self._scale, self.low = shape, scale, low
        above_low = scale * math.gamma(1 + 1 / shape)
        self.mean, self.sd = low + above_low, above_low * self._variation(shape)

    @staticmethod
    def _variation(shape: float) -> float:
        return math.sqrt(math.expm1(special.gammaln(1 + 2 / shape) - 2 * special.gammaln(1 + 1 / shape)))

    @classmethod
    def with_moments(cls, mean: float, sd: float) -> "Weibull":
        from scipy.optimize import brentq

        shape = math.exp(brentq(lambda log: cls._variation(math.exp(log)) - sd / mean, -2.5, 12.5))
        return cls(shape, mean / math.gamma(1 + 1 / shape))

    def pdf(self, x: Real) -> Real:
        y = (x - self.low) / self._scale
        return self._shape / self._scale * np.exp(special.xlogy(self._shape - 1, y) - y**self._shape)

    def cdf(self, x: Real) -> Real:
        return -np.expm1(-(((x - self.low) / self._scale) ** self._shape))

    def sf(self, x: Real) -> Real:
        return np.exp(-(((x - self.low) / self._scale) ** self._shape))

    def ppf(self, p: Real) -> Real:
        return self.low + self._scale * (-np.log1p(-p)) ** (1 / self._shape)

    def isf(self, q: Real) -> Real:
        return self.low + self._scale * (-np.log(q)) ** (1 / self._shape)

    def with_tail(self, tail: Real, is_lower: Flags) -> Real:
        return self.low + self._scale * (-np.where(is_lower, np.log1p(-tail), np.log(tail))) ** (1 / self._shape)


class Uniform(Family):
    def __init__(self, low: float, high: float) -> None:
        self.low, self.high, self._width = low, high, high - low
        self.mean, self.sd = (low + high) / 2, self._width / math.sqrt(12)

    def pdf(self, x: Real) -> Real:
        return np.full_like(x, 1 / self._width)

    def cdf(self, x: Real) -> Real:
        return (x - self.low) / self._width

    def sf(self, x: Real) -> Real:
        return (self.high - x) / self._width

    def ppf(self, p: Real) -> Real:
        return self.low + p * self._width

    def isf(self, q: Real) -> Real:
        return self.high - q * self._width


class Triangular(Family):
    def __init__(self, low: float, mode: float, high: float) -> None:
        self.low, self.high = low, high
        self._rise, self._fall, self._width = mode - low, high - mode, high - low
        self.mean = (low + mode + high) / 3
        self.sd = math.sqrt((self._rise**2 + self._fall**2 + self._width**2) / 36)

    def pdf(self, x: Real) -> Real:
        return 2 / self._width * np.fmin((x - self.low) / self._rise, (self.high - x) / self._fall)

    def cdf(self, x: Real) -> Real:
        return self._area(x - self.low, self._rise, self._fall)

    def sf(self, x: Real) -> Real:
        return self._area(self.high - x, self._fall, self._rise)

    def ppf(self, p: Real) -> Real:
        return self.low + self._distance(p, self._rise, self._fall)

    def isf(self, q: Real) -> Real:
        return self.high - self._distance(q, self._fall, self._rise)

    def _area(self, distance: Real, near: float, far: float) -> Real:
        """Probability within `distance` of the end whose side of the triangle is `near` wide."""
        on_near_side = distance**2 / (self._width * near)
        on_far_side = 1 - (self._width - distance) ** 2 / (self._width * far)
        return np.where((distance < near) | (far == 0), on_near_side, on_far_side)

    def _distance(self, area: Real, near: float, far: float) -> Real:
        on_far_side = self._width - np.sqrt((1 - area) * self._width * far)
        return np.where(area * self._width < near, np.sqrt(area * self._width * near), on_far_side)


class Beta(Family):
    """The beta distribution on [low, high], with the two shapes that give the mean and sd."""

    def __init__(self, mean: float, sd: float, low: float, high: float) -> None:
        self.mean, self.sd, self.low, self.high, self._width = mean, sd, low, high, high - low
        total = (mean - low) * (high - mean) / sd**2 - 1
        self._a, self._b = total * (mean - low) / self._width, total * (high - mean) / self._width

    def pdf(self, x: Real) -> Real:
        y = (x - self.low) / self._width
        log = special.xlogy(self._a - 1, y) + special.xlog1py(self._b - 1, -y)
        return np.exp(log - special.betaln(self._a, self._b)) / self._width

    def cdf(self, x: Real) -> Real:
        return special.betainc(self._a, self._b, (x - self.low) / self._width)

    def sf(self, x: Real) -> Real:
        return special.betainc(self._b, self._a, (self.high - x) / self._width)

    def ppf(self, p: Real) -> Real:
        return self.low + self._width * self._inverse(self._a, self._b, p)

    def isf(self, q: Real) -> Real:
        return self.high - self._width * self._inverse(self._b, self._a, q)

    @staticmethod
    def _inverse(a: float, b: float, p: Real) -> Real:
        # scipy gives up far out in the tail, where the first term of the series is exact.
        y = special.betaincinv(a, b, p)
        return np.where(np.isnan(y), np.exp((np.log(p * a) + special.betaln(a, b)) / a), y)
