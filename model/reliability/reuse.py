"""What FORM found for one slope, used again for a slope that differs a little.

Neither class looks for anything new, so each can miss a way of failing. Their figures guide a search, and are never
a result.
"""

import math

import numpy as np

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.probability.joint import JointDistribution
from model.probability.limit_state import LimitState
from model.reliability.blocks import block_generator
from model.reliability.descent import Descent, advance
from model.reliability.form import FormResult
from model.reliability.importance import Mixture
from model.reliability.regions import Region, StandardSpace

# A design point this much farther than the nearest is not worth following.
_FOLLOWED_GAP = 2.5
# A descent is followed until its step is this short. The error in β is about the square of that.
_ROUGH_STEP, _FINE_STEP = 0.05, 5e-4
# Nearer than this, the medians may be failing, and the design point would be another.
_LEAST_BETA = 0.05
_BLOCKS, _BLOCK_SIZE = 4, 4096
_STREAM = 2


class FollowedPoints:
    """Design points, each of which is the start of its own next search."""

    def __init__(self, result: FormResult) -> None:
        self._points: list[tuple[Region, Array]] = []
        if result.beta is not None and result.beta > _LEAST_BETA:
            self._points = [
                (mode.search.region, design_point.point)
                for mode in result.modes.values()
                for design_point in mode.search.points
                if design_point.distance < result.beta + _FOLLOWED_GAP
            ]

    def betas(self, limit_state: LimitState, monitor: Monitor, roughly: bool) -> list[float] | None:
        """One for each mode that is followed, and none less than the mode's true β. None once a point is lost."""
        cost = limit_state.cost
        descents = [Descent(region, point, cost) for region, point in self._points]
        self._points = []
        if not descents:
            return None
        space, short = StandardSpace(limit_state.smoothed(), monitor), _ROUGH_STEP if roughly else _FINE_STEP
        while moving := [descent for descent in descents if descent.step_length > short]:
            if not all(descent.wanted for descent in moving):
                return None
            advance(space, moving)
        by_mode, points = dict[str, float](), []
        for descent in descents:
            if (aim := descent.here.target()) is None or math.hypot(*aim[0]) < _LEAST_BETA:
                return None
            name = descent.region.name
            by_mode[name] = min(by_mode.get(name, math.inf), math.hypot(*aim[0]))
            points.append((descent.region, np.array(aim[0])))
        self._points = points
        return list(by_mode.values())


class HeldSamples:
    """Weighted samples around the design points. With the same ones, Pf changes smoothly with an input."""

    def __init__(self, result: FormResult, seed: int) -> None:
        mixture = Mixture(result)
        self._u = [mixture.draw(block_generator(seed, _STREAM, index), _BLOCK_SIZE) for index in range(_BLOCKS)]
        self._weights = [mixture.weights(u) for u in self._u]
        self._variables: JointDistribution | None = None
        self._x: list[Array] = []

    def pf(self, limit_state: LimitState, monitor: Monitor) -> float:
        if limit_state.variables != self._variables:
            self._variables = limit_state.variables
            self._x = [limit_state.variables.to_physical(u, tabulated=True) for u in self._u]
        total = 0.0
        for x, weights in zip(self._x, self._weights, strict=True):
            monitor.check()
            total += weights[limit_state.respond(x, roughly=True).fs < 1].sum()
        return min(total / (_BLOCKS * _BLOCK_SIZE), 1.0)
