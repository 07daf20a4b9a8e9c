"""The one map from independent standard normals to the variables (the Nataf model)."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from model.core.arrays import Array
from model.probability.correlation import correlation_matrix
from model.probability.marginal import Marginal, MarginalRows
from model.probability.student import with_t_copula
from model.probability.variables import Correlation


class JointDistribution:
    """A Gaussian copula over marginals, but a t copula between the two variables of a fitted envelope.

    Points are columns: arrays have shape (dimension, count).
    """

    def __init__(self, marginals: Mapping[str, Marginal], correlations: Sequence[Correlation] = ()) -> None:
        self.names = tuple(marginals)
        self.marginals = tuple(marginals.values())
        self.dimension = len(self.names)
        self.means = np.array([marginal.mean for marginal in self.marginals])
        self.sds = np.array([marginal.spread for marginal in self.marginals])
        self.correlation = correlation_matrix(self.names, correlations)
        self.cholesky = np.linalg.cholesky(self.correlation)
        self._exactly = MarginalRows(self.marginals)
        self._mixed_rows = [row for row in range(self.dimension) if self.cholesky[row, :row].any()]
        self._envelopes = self._fitted_pairs()

    def _fitted_pairs(self) -> list[list[int]]:
        """The rows of each cohesion and friction that share one uncertain sd."""
        fitted = [row for row, each in enumerate(self.marginals) if each.is_of_envelope and each.freedom < math.inf]
        pairs: list[list[int]] = []
        for pair in sorted(combinations(fitted, 2), key=lambda rows: -abs(self.correlation[rows])):
            if self.correlation[pair] and not any(row in taken for taken in pairs for row in pair):
                pairs.append(list(pair))
        return pairs

    def __eq__(self, other: object) -> bool:
        """Whether it is the same map. Equal variables share one marginal."""
        if not isinstance(other, JointDistribution):
            return NotImplemented
        return self.marginals == other.marginals and np.array_equal(self.correlation, other.correlation)

    def __hash__(self) -> int:
        return hash(self.marginals)

    def scores(self, u: Array) -> Array:
        """The correlated normal scores L·u."""
        if not self._mixed_rows:
            return u
        # Row by row, not a matrix product, whose own threads would fight the samplers'.
        scores = u.copy()
        for row in self._mixed_rows:
            scores[row] = sum(weight * u[column] for column, weight in enumerate(self.cholesky[row]) if weight)
        return scores

    def own_scores(self, scores: Array, tabulated: bool = False) -> Array:
        """Each variable's score in its own marginal. That differs from L·u only for a fitted envelope."""
        scores = scores.copy() if self._envelopes else scores
        for rows in self._envelopes:
            freedom = min(self.marginals[row].freedom for row in rows)
            scores[rows] = with_t_copula(scores[rows], self.correlation[rows[0], rows[1]], freedom, tabulated)
        return scores

    def to_physical(self, u: Array, tabulated: bool = False) -> Array:
        """The variables' values at `u`. Samplers take `tabulated` quantiles, which are quicker."""
        return self.from_scores(self.scores(u), tabulated)

    def from_scores(self, scores: Array, tabulated: bool = False) -> Array:
        scores = self.own_scores(scores, tabulated)
        if not tabulated:
            return self._exactly.from_scores(scores)
        x = np.empty(scores.shape)
        for row, (marginal, row_scores) in enumerate(zip(self.marginals, scores, strict=True)):
            marginal.from_score_tabulated(row_scores, out=x[row])
        return x
