"""A region's inequalities as tangent planes at one point of standard normal space.

A search takes hundreds of steps on a few rows of a few numbers, for which lists are several times quicker than arrays.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import mul
from typing import NamedTuple

import numpy as np

from model.core.arrays import Array

# A region's inequalities at points held as columns: a row for each, met where it is ≤ 0.
Constraints = Callable[[Array], Array]
Numbers = list[float]

# The search aims this far inside the region, so that its answer fails even where F jumps at the edge.
INSET = 1e-5
_STENCIL = 1e-6
_FARTHEST_PLANE = 1e3


def dot(first: Numbers, second: Numbers) -> float:
    total: float = sum(map(mul, first, second))
    return total


@lru_cache(maxsize=8)
def _offsets(size: int) -> Array:
    return (np.hstack([np.zeros((size, 1)), np.eye(size), -np.eye(size)]) * _STENCIL)[:, None, :]


class Evaluated(NamedTuple):
    values: Array  # by point and row
    gradients: Array  # by point, row and variable
    bare_values: Array  # by point and row, at the points that need no gradient


def differenced(constraints: Constraints, points: Sequence[Numbers], bare: Sequence[Numbers] = ()) -> Evaluated:
    """The constraints and their gradients, by central differences, in one evaluation."""
    size = len(points[0] if points else bare[0])
    stencils = (np.array(points).reshape(-1, size).T[:, :, None] + _offsets(size)).reshape(size, -1)
    every_row = constraints(np.hstack([stencils, np.transpose(bare)]) if bare else stencils)
    rows = every_row[:, : stencils.shape[1]].reshape(len(every_row), len(points), 2 * size + 1).swapaxes(0, 1)
    gradients = (rows[:, :, 1 : size + 1] - rows[:, :, size + 1 :]) / (2 * _STENCIL)
    return Evaluated(rows[:, :, 0], gradients, every_row[:, stencils.shape[1] :].T)


class Linear:
    """The rows at one point. Over its scale, a row's value is a signed distance and its gradient a unit normal."""

    __slots__ = ("defined", "gradients", "point", "scales", "values")

    def __init__(self, point: Numbers, values: Array, gradients: Array) -> None:
        self.point = point
        self.values: Numbers = values.tolist()
        self.gradients: list[Numbers] = gradients.tolist()
        self.scales = [max(math.hypot(*gradient), 1e-12) for gradient in self.gradients]
        self.defined = math.isfinite(sum(self.values) + sum(self.scales))

    @classmethod
    def at_each(cls, constraints: Constraints, points: Sequence[Numbers]) -> list["Linear"]:
        return [
            cls(*linearisation) for linearisation in zip(points, *differenced(constraints, points)[:2], strict=True)
        ]

    @classmethod
    def at(cls, constraints: Constraints, point: Array) -> "Linear":
        return cls.at_each(constraints, [point.tolist()])[0]

    @property
    def distance(self) -> float:
        return math.hypot(*self.point)

    @property
    def inside(self) -> bool:
        return all(value <= 0 for value in self.values)

    def planes(self) -> tuple[Array, Array]:
        """Unit normals n and distances d, each row being met where n·u + d ≤ 0."""
        normals = np.array(self.gradients) / np.array(self.scales)[:, None]
        distances = np.divide(self.values, self.scales).clip(-_FARTHEST_PLANE, _FARTHEST_PLANE)
        return normals, distances - normals @ self.point

    def target(self) -> tuple[Numbers, float] | None:
        """The linearised region's nearest point, and the largest of its multipliers. None if there is none."""
        if not self.defined:
            return None
        gradients, scales = self.gradients, self.scales
        limits = [
            min(max((value - dot(gradient, self.point)) / scale + INSET, -_FARTHEST_PLANE), _FARTHEST_PLANE)
            for value, gradient, scale in zip(self.values, gradients, scales, strict=True)
        ]
        # Usually one row alone binds, and this is the plain HL-RF step.
        row = limits.index(max(limits))
        multiplier = max(limits[row], 0.0)
        nearest = [-multiplier * (gradient / scales[row]) for gradient in gradients[row]]
        for gradient, scale, limit in zip(gradients, scales, limits, strict=True):
            if dot(gradient, nearest) / scale + limit > 1e-10:
                return self._at_a_corner(limits)
        return nearest, multiplier

    def _at_a_corner(self, limits: Numbers) -> tuple[Numbers, float] | None:
        """Lawson and Hanson's least distance programming."""
        from scipy.optimize import nnls

        rows = zip(self.gradients, self.scales, limits, strict=True)
        system = np.array([[*(-slope / scale for slope in gradient), limit] for gradient, scale, limit in rows]).T
        wanted = np.zeros(len(system))
        wanted[-1] = 1
        try:
            weights = nnls(system, wanted, maxiter=200)[0]
        except RuntimeError:
            return None
        *residuals, last = (system @ weights - wanted).tolist()
        if last > -1e-9:
            return None
        return [-residual / last for residual in residuals], max(weights.tolist()) / -last
