"""The correlation matrix of the normal scores, and what makes one impossible."""

from collections.abc import Sequence

import numpy as np

from model.core.arrays import Array
from model.probability.variables import Correlation


def correlation_matrix(names: Sequence[str], correlations: Sequence[Correlation]) -> Array:
    index = {name: position for position, name in enumerate(names)}
    matrix = np.eye(len(names))
    for pair in correlations:
        first, second = pair.between
        if first in index and second in index:
            matrix[index[first], index[second]] = matrix[index[second], index[first]] = pair.rho
    return matrix


def conflicting_pairs(correlations: Sequence[Correlation]) -> list[Correlation]:
    """The pairs among a smallest group of variables whose matrix is not positive definite."""
    names = list(dict.fromkeys(name for pair in correlations for name in pair.between))
    matrix = correlation_matrix(names, correlations)

    def possible(group: list[int]) -> bool:
        return not group or bool(np.linalg.eigvalsh(matrix[np.ix_(group, group)])[0] > 1e-10)

    group = list(range(len(names)))
    if possible(group):
        return []
    for member in range(len(names)):
        rest = [other for other in group if other != member]
        if not possible(rest):
            group = rest
    involved = {names[member] for member in group}
    return [pair for pair in correlations if pair.rho and involved.issuperset(pair.between)]
