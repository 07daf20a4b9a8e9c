"""One variable's distribution after truncation, and its map from a standard normal."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from model.core.arrays import Array, Flags, Real
from model.core.errors import InputError
from model.probability import families
from model.probability.families import Family, normal_density
from model.probability.predictive import Student, on_its_scale
from model.probability.student import t_beyond, t_of_score
from model.probability.variables import (
    BetaVariable,
    ExponentialVariable,
    MomentVariable,
    TriangularVariable,
    UniformVariable,
    Variable,
)

# Beyond this a standard normal's tail underflows.
_LARGEST_SCORE = 37.0
_TABLE_REACH = 8.0
_TABLE_STEPS = 8192
_TABLE_TOLERANCE = 1e-5
_Z_95 = 1.6448536269514722

_BY_MOMENTS: dict[str, Callable[[float, float], Family]] = {
    "normal": families.Normal,
    "lognormal": families.Lognormal,
    "gamma": families.Gamma,
    "gumbel": families.Gumbel,
    "weibull": families.Weibull.with_moments,
}


def _tails(score: Array, cut_below: Real, cut_above: Real, kept: Real, middle: Real) -> tuple[Array, Flags]:
    """The smaller of the family's two tails at a score of its truncated form, and whether that is the lower."""
    is_lower = score < middle
    beyond = special.ndtr(np.maximum(np.where(is_lower, score, -score), -_LARGEST_SCORE))
    return np.where(is_lower, cut_below, cut_above) + kept * beyond, is_lower


class Marginal:
    """A family cut to [low, high]. `mean` and `sd` are the true ones, after the cut."""

    # Whether it is the cohesion or the friction of an envelope that was fitted to shear tests.
    is_of_envelope = False

    @np.errstate(all="ignore")
    def __init__(self, family: Family, low: float | None = None, high: float | None = None) -> None:
        self._family = family
        self.low = family.low if low is None else max(low, family.low)
        self.high = family.high if high is None else min(high, family.high)
        self.truncated = (self.low, self.high) != (family.low, family.high)
        low, high = np.float64(self.low), np.float64(self.high)
        self._cut_below = float(family.cdf(low)) if low > family.low else 0.0
        self._cut_above = float(family.sf(high)) if high < family.high else 0.0
        if self._cut_below > 0.5:
            self._kept = float(family.sf(low)) - self._cut_above
        else:
            self._kept = (float(family.cdf(high)) if self.truncated else 1.0) - self._cut_below
        if not (low < high and self._kept > 1e-12):
            raise InputError("the minimum and maximum leave none of the distribution between them")
        # The score at the family's own median, which is infinite where that is cut off.
        middle = float(special.ndtri(min(max((0.5 - self._cut_below) / self._kept, 0), 1)))
        self._cuts = self._cut_below, self._cut_above, self._kept, middle
        self._linear = isinstance(family, families.Normal) and not self.truncated
        self.mean, self.sd = self._moments() if self.truncated else (family.mean, family.sd)

    @property
    def as_tested(self) -> "Marginal":
        """The same variable with its mean and sd taken as exact."""
        return self

    @property
    def freedom(self) -> float:
        """The degrees of freedom with which its sd is known."""
        return math.inf

    @property
    def spread(self) -> float:
        """What the methods that use only moments take as its sd."""
        return self.sd

    def _moments(self) -> tuple[float, float]:
        """The mean and sd, by the trapezium rule over the normal score, which is exact to rounding for a smooth map."""
        scores = np.linspace(-12, 12, 481)
        weights = normal_density(scores)
        values = self.from_score(scores)
        mean = float(np.average(values, weights=weights))
        return mean, math.sqrt(np.average((values - mean) ** 2, weights=weights))

    @np.errstate(all="ignore")
    def from_score(self, score: Real) -> Array:
        """The value x whose cumulative probability is Φ(score), precise in both tails."""
        score = np.asarray(score, dtype=float)
        if self._linear:
            return np.asarray(self._family.mean + self._family.sd * score)
        values = self._family.with_tail(*_tails(score, *self._cuts))
        return np.asarray(np.minimum(np.maximum(values, self.low), self.high))

    def from_score_tabulated(self, scores: Array, out: Array | None = None) -> Array:
        """`from_score` for a block of samples, to within 1e-5 of the sd, by a table. It is written to any `out`."""
        out = np.empty(scores.shape) if out is None else out
        if self._linear:
            return np.add(np.multiply(scores, self._family.sd, out=out), self._family.mean, out=out)
        if self._table is None or not (reach := max(scores.max(), -scores.min())) < _TABLE_REACH:
            out[...] = self.from_score(scores)
            return out
        table, clear_of_limits = self._table
        np.multiply(scores, _TABLE_STEPS / (2 * _TABLE_REACH), out=out)
        out += _TABLE_STEPS / 2
        lines = table.take(out.astype(np.intp), mode="clip")
        np.multiply(lines.imag, scores, out=out)
        out += lines.real
        return out if reach < clear_of_limits else out.clip(self.low, self.high, out=out)

    @cached_property
    def _table(self) -> tuple[NDArray[np.complex128], float] | None:
        """Straight lines between exact points, and the score up to which rounding cannot take them past a limit.

        None where they are not close enough. Each is its intercept plus i times its slope, so one look-up finds both.
        """
        scores = np.linspace(-_TABLE_REACH, _TABLE_REACH, _TABLE_STEPS + 1)
        values = self.from_score(scores)
        # A chord strays from its curve by an eighth of the second difference.
        stray = np.abs(np.diff(values, 2)) / 8
        if not np.all(stray <= _TABLE_TOLERANCE * np.maximum(self.sd, np.abs(values[1:-1] - self.mean))):
            return None
        slopes = np.diff(values) / np.diff(scores)
        at_limit = np.minimum(values - self.low, self.high - values) < 1e-12 * (np.abs(values) + self.sd)
        clear = np.abs(scores[at_limit]).min(initial=np.inf) - (scores[1] - scores[0])
        return values[:-1] - slopes * scores[:-1] + 1j * slopes, float(clear)

    def quantile(self, p: ArrayLike) -> Array:
        return self.from_score(special.ndtri(p))

    @np.errstate(all="ignore")
    def pdf(self, x: ArrayLike) -> Array:
        x = np.asarray(x, dtype=float)
        inside = (x >= self.low) & (x <= self.high)
        return np.where(inside, self._family.pdf(np.clip(x, self.low, self.high)) / self._kept, 0.0)

    @np.errstate(all="ignore")
    def cdf(self, x: Real) -> Array:
        x = np.clip(np.asarray(x, dtype=float), self.low, self.high)
        if self._cut_below > 0.5:
            return np.asarray(np.clip(1 - (self._family.sf(x) - self._cut_above) / self._kept, 0, 1))
        return np.asarray(np.clip((self._family.cdf(x) - self._cut_below) / self._kept, 0, 1))

    @np.errstate(all="ignore")
    def score_of(self, x: Real) -> Array:
        """The inverse of `from_score`."""
        if self._linear:
            return np.asarray((x - self._family.mean) / self._family.sd)
        x = np.clip(np.asarray(x, dtype=float), self.low, self.high)
        above = np.clip((self._family.sf(x) - self._cut_above) / self._kept, 0, 1)
        is_upper = above < 0.5
        score = np.where(is_upper, -1, 1) * special.ndtri(np.where(is_upper, above, self.cdf(x)))
        return np.asarray(np.clip(score, -_LARGEST_SCORE, _LARGEST_SCORE))

    def equivalent_normal(self, score: float) -> tuple[float, float]:
        """Mean and sd of the normal with the same density and cumulative probability at this score.

        Rackwitz and Fiessler: the sd is φ(u)/f(x), which is the slope dx/du of the map.
        """
        if self._linear:
            return self.mean, self.sd
        step = 1e-5
        before, value, after = self.from_score(score + np.array([-step, 0, step]))
        sd = float(after - before) / (2 * step)
        return float(value) - score * sd, sd


class PredictiveMarginal(Marginal):
    """mean + t·sd·√(γ + 1/n), truncated afterwards, where γ is the `share` of the variance that averaging leaves.

    `mean` and `sd` are those of `as_tested`. `safer` is 1 if a larger value is safer, or −1.
    """

    _family: Student

    def __init__(self, variable: MomentVariable, as_tested: Marginal, share: float = 1.0, safer: int = 1) -> None:
        self.variable, self._as_tested, self.share = variable, as_tested, share
        scale, self._centre, self._sd = on_its_scale(variable)
        # An average tends to the mean. It is moved there from a lognormal's median only where that is the worse.
        self._drift = self._sd**2 / 2 if variable.distribution == "lognormal" and safer < 0 else 0.0
        centre, width = map(float, self._centre_and_width(share))
        super().__init__(Student(scale, centre, width, variable.freedom), variable.min, variable.max)
        self.mean, self.sd = self._moments()
        self.is_of_envelope = variable.envelope is not None

    def _centre_and_width(self, share: Real) -> tuple[Real, Real]:
        scatter, doubt = self.variable.variance_shares
        return self._centre + (1 - share) * self._drift, self._sd * np.sqrt(scatter * share + doubt)

    def _moments(self) -> tuple[float, float]:
        return self.as_tested.mean, self.as_tested.sd

    @property
    def as_tested(self) -> Marginal:
        return self._as_tested

    @property
    def freedom(self) -> float:
        return self.variable.freedom

    @property
    def t_95(self) -> float:
        return float(t_beyond(0.05, self.freedom))

    @property
    def error_of_mean(self) -> float:
        """t95·sd/√n: the true mean is lower than the tests' by more than this with a probability of 5%."""
        return self.t_95 * self.variable.sd / math.sqrt(self.variable.tests or 1)

    @property
    def spread(self) -> float:
        """The sd of the normal that has the same 5% fractile, since a t may have no sd."""
        return self.sd * self._family.width / self._sd * self.t_95 / _Z_95

    def variance_left(self, share: float) -> float:
        """The share of the variance that is left where that share of the scatter is."""
        scatter, doubt = self.variable.variance_shares
        return (scatter * share + doubt) / (scatter + doubt)

    def averaged(self, share: float, safer: int) -> "PredictiveMarginal":
        return PredictiveMarginal(self.variable, self.as_tested, share, safer)

    @np.errstate(all="ignore")
    def at_share(self, value: Real, share: Real) -> Array:
        """The value that has the same t where γ is `share`."""
        centre, width = self._centre_and_width(share)
        return np.asarray(
            np.clip(self._family.scale.to_value(centre + width * self._family.t_at(value)), self.low, self.high)
        )

    @np.errstate(all="ignore")
    def from_score_tabulated(self, scores: Array, out: Array | None = None) -> Array:
        if self.truncated:
            tail, is_lower = _tails(scores, *self._cuts)
            scores = np.where(is_lower, 1, -1) * special.ndtri(tail)
        return np.asarray(np.clip(self._family.at_t(t_of_score(scores, self.freedom)), self.low, self.high, out=out))


class MarginalRows:
    """`from_score` of several marginals, each for its own row. They share the work that is the same for all."""

    def __init__(self, marginals: Sequence[Marginal]) -> None:
        shared = {
            row: marginal
            for row, marginal in enumerate(marginals)
            if type(marginal) is Marginal and not marginal._linear
        }
        self._alone = [(row, marginal) for row, marginal in enumerate(marginals) if row not in shared]
        self._rows = list(shared) if self._alone else slice(None)
        self._families = [group._family for group in shared.values()]
        numbers = [(group.low, group.high, *group._cuts) for group in shared.values()]
        self._low, self._high, *self._cuts = np.reshape(numbers, (-1, 6)).T[:, :, None]

    @np.errstate(all="ignore")
    def from_scores(self, scores: Array) -> Array:
        x = np.empty(scores.shape)
        for row, marginal in self._alone:
            x[row] = marginal.from_score(scores[row])
        if self._families:
            values, is_lower = _tails(scores[self._rows], *self._cuts)
            for row, family in enumerate(self._families):
                values[row] = family.with_tail(values[row], is_lower[row])
            x[self._rows] = np.minimum(np.maximum(values, self._low), self._high)
        return x


STANDARD_NORMAL = Marginal(families.Normal(0.0, 1.0))


@lru_cache(maxsize=256)
def marginal_of(variable: Variable) -> Marginal:
    if isinstance(variable, ExponentialVariable):
        return Marginal(families.Weibull(1.0, variable.scale, variable.min), high=variable.max)
    if isinstance(variable, UniformVariable):
        return Marginal(families.Uniform(variable.min, variable.max))
    if isinstance(variable, TriangularVariable):
        return Marginal(families.Triangular(variable.min, variable.mode, variable.max))
    if isinstance(variable, BetaVariable):
        return Marginal(families.Beta(variable.mean, variable.sd, variable.min, variable.max))
    family = _BY_MOMENTS[variable.distribution](variable.mean, variable.sd)
    as_given = Marginal(family, variable.min, variable.max)
    return as_given if variable.tests is None else PredictiveMarginal(variable, as_given)
