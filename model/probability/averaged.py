"""The distribution of an input's average over a joint."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from model.core.arrays import Array, Real
from model.probability.families import normal_density
from model.probability.marginal import Marginal


class AveragedMarginal(Marginal):
    """A point value's distribution with its normal score multiplied by √γ, which keeps its skew and its bounds.

    That draws it towards the median, whereas an average tends to the mean. So where the median is the safer of the
    two, the score is also moved by (1 − γ) times the mean's own score. `safer` is 1 if a larger value is safer, or −1.
    """

    def __init__(self, point: Marginal, share: float, safer: int = 1) -> None:
        self.point, self.share = point, share
        self._centre = safer * min(safer * float(point.score_of(point.mean)), 0.0)
        self.low, self.high, self.truncated, self._linear = point.low, point.high, point.truncated, False
        self.mean, self.sd = self._moments()

    def at_share(self, score: Real, share: Real) -> Array:
        """The average that has this score where γ is `share`."""
        return self.point.from_score(np.sqrt(share) * score + (1 - share) * self._centre)

    def from_score(self, score: Real) -> Array:
        return self.at_share(score, self.share)

    def score_of(self, x: Real) -> Array:
        return np.asarray((self.point.score_of(x) - (1 - self.share) * self._centre) / np.sqrt(self.share))

    def cdf(self, x: Real) -> Array:
        return np.asarray(special.ndtr(self.score_of(x)))

    @np.errstate(all="ignore")
    def pdf(self, x: ArrayLike) -> Array:
        x = np.asarray(x, dtype=float)
        crowding = normal_density(self.score_of(x)) / normal_density(self.point.score_of(x)) / np.sqrt(self.share)
        return np.asarray(np.nan_to_num(self.point.pdf(x) * crowding))
