"""The slope under one factor set, and each way in which its actions may be taken."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from model.checks.factor_sets import MATERIAL_FACTORS, FactorSet
from model.checks.worst_case import Box
from model.core.arrays import Array, Mask, Real
from model.loading.bolts import TRIAL, TRIALS
from model.loading.earthquake import NO_EARTHQUAKE, TREND_PATH, VERTICAL_PATH
from model.loading.factors import Factors, LoadFactor
from model.loading.force_inputs import durations
from model.mechanisms.solution import Solution
from model.probability.limit_state import NO_BLOCK
from model.stability.problem import SlopeProblem

WATER, SUPPORTS = "water", "supports"
_STEPS, _TREND_STEPS = 16, 360
_NO_BLOCK_RANK = 2e6


class FactoredSlope:
    """A slope under one set of partial factors, which is solved at trial points.

    A point holds the variables' values, then a switch for each action that has two ways, then a trial place among each
    pattern of bolts whose offset is not known, then any trend.

    A switch is 1 where its action is factored, or as typed. At 0 a variable load is absent, kv is reversed, and
    any other action is taken at 1.
    """

    def __init__(self, problem: SlopeProblem, factors: FactorSet) -> None:
        self.problem, self.factors = problem, factors
        slope = problem.case.slope
        self._durations = durations(slope)
        two_ways = {
            path: duration == "variable" or factors.permanent != 1 or factors.effect != 1
            for path, duration in self._durations.items()
        }
        two_ways[WATER] = bool(slope.water or slope.pond) and factors.water not in (None, 1)
        two_ways[SUPPORTS] = bool((slope.supports and factors.support != 1) or problem.roles & MATERIAL_FACTORS.keys())
        two_ways[VERTICAL_PATH] = factors.earthquake and slope.seismic.vertical != 0
        self._switches = [key for key, matters in two_ways.items() if matters]
        self._any_trend = factors.earthquake and problem.earthquake_has_trend and TREND_PATH not in problem.inputs

    def point_at(self, x: Array) -> Array:
        """The point of these variables' values, with every action factored."""
        return np.concatenate(
            [x, np.ones(len(self._switches)), np.zeros(len(self.problem.positions) + self._any_trend)]
        )

    def box(self, low: Array, high: Array) -> Box:
        """Every way of taking the actions, with the variables between `low` and `high`."""
        sides = [(start, end, False, _STEPS) for start, end in zip(low, high, strict=True)]
        sides += [(0.0, 1.0, True, 1) for _ in self._switches]
        sides += [(0.0, TRIALS - 1.0, False, TRIALS - 1) for _ in self.problem.positions]
        if self._any_trend:
            sides.append((0.0, 360.0, False, _TREND_STEPS))
        starts, ends, is_switch, steps = np.array(sides).reshape(-1, 4).T
        return Box(starts, ends, is_switch.astype(bool), steps)

    def variables_at(self, point: Array) -> Array:
        return point[: self.problem.variables.dimension]

    def is_on(self, key: str, point: Array) -> Mask:
        if key not in self._switches:
            return True
        switch: Real = point[self.problem.variables.dimension + self._switches.index(key)]
        return switch > 0.5

    def multipliers(self, point: Array) -> Factors:
        factors, loads = self.factors, {}
        for path, duration in self._durations.items():
            factored = self.is_on(path, point)
            sizes = (factors.variable, 0.0) if duration == "variable" else (factors.permanent, 1.0)
            loads[path] = LoadFactor(np.where(factored, *sizes), at_one=np.logical_not(factored))
        multipliers, weakened = factors.multipliers, self.is_on(SUPPORTS, point)
        return replace(
            multipliers,
            water=np.where(self.is_on(WATER, point), factors.factor("water"), 1.0),
            support=np.where(weakened, multipliers.support, 1.0),
            steel=np.where(weakened, multipliers.steel, 1.0),
            bond=np.where(weakened, multipliers.bond, 1.0),
            untested_bond=np.where(weakened, multipliers.untested_bond, 1.0),
            shotcrete=np.where(weakened, multipliers.shotcrete, 1.0),
            loads=loads,
        )

    def solve(self, point: Array, fixed: Mapping[str, Real] | None = None) -> Solution:
        """Solves the slope at a point. `fixed` replaces inputs that are not random, by path."""
        x, overrides = self.variables_at(point), dict(fixed or {})
        if not self.factors.earthquake:
            overrides |= NO_EARTHQUAKE
        if VERTICAL_PATH in self._switches:
            overrides[VERTICAL_PATH] = self.problem.values(x)[0][VERTICAL_PATH] * np.where(
                self.is_on(VERTICAL_PATH, point), 1, -1
            )
        if self._any_trend:
            overrides[TREND_PATH] = point[-1]
        return self.problem.solve(x, self.multipliers(point), overrides)

    def rank(self, points: Array) -> Array:
        """Orders points as ODF does, with held blocks above the others and no block above all."""
        # One place for each point is far quicker than the worst of all, which `solve` finds for the point that wins.
        places = points[self.problem.variables.dimension + len(self._switches) :]
        solution = self.solve(
            points, {f"{path}.{TRIAL}": at for path, at in zip(self.problem.positions, places, strict=False)}
        )
        rank = np.where(solution.mode == NO_BLOCK, _NO_BLOCK_RANK, solution.design_rank(self.factors.effect))
        return np.broadcast_to(rank, points.shape[1:])
