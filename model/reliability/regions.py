"""A limit state's failing and safe regions as inequalities in standard normal space."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array, Real
from model.core.monitor import Monitor
from model.core.samples import everywhere
from model.probability.limit_state import Conditions, LimitState


@dataclass(frozen=True, eq=False)
class Region:
    """The points at which every row is ≤ 0."""

    name: str
    rows: Callable[[Conditions], list[Real]]
    needs_block: bool = True
    is_unusual: bool = False

    def constraints(self, conditions: Conditions, count: int) -> Array:
        """Shape (rows, points). Forces mean nothing where there is no block, so there they are NaN."""
        condition_rows = self.rows(conditions)
        block = conditions.block if self.needs_block else ()
        constraints = np.empty((len(condition_rows) + len(block), count))
        for index, row in enumerate([*condition_rows, *block]):
            constraints[index] = row
        if not all(everywhere(row < 0) for row in block):
            constraints[: len(condition_rows), ~(constraints[len(condition_rows) :] < 0).all(axis=0)] = np.nan
        return constraints


def _mode_region(name: str, sign: int) -> Region:
    def rows(conditions: Conditions) -> list[Real]:
        mode = conditions.modes[name]
        return [*([] if mode.margin is None else [sign * mode.margin]), *mode.region]

    return Region(name, rows)


def failing_regions(conditions: Conditions) -> list[Region]:
    return [replace(_mode_region(name, 1), is_unusual=mode.is_unusual) for name, mode in conditions.modes.items()]


def safe_regions(conditions: Conditions) -> list[Region]:
    def no_block(index: int) -> Region:
        return Region("no-block", lambda at: [-at.block[index]], needs_block=False)

    standing = [_mode_region(name, -1) for name, mode in conditions.modes.items() if mode.margin is not None]
    return standing + [no_block(index) for index in range(len(conditions.block))]


class StandardSpace:
    """Evaluates a limit state at standard normal points, counts them, and heeds a cancel."""

    def __init__(self, limit_state: LimitState, monitor: Monitor) -> None:
        self.limit_state, self._monitor = limit_state, monitor
        self.dimension = limit_state.variables.dimension
        self.evaluations = 0

    def conditions(self, u: Array, tabulated: bool = False) -> Conditions:
        return self.conditions_at_values(self.limit_state.variables.to_physical(u, tabulated))

    def conditions_at_values(self, x: Array) -> Conditions:
        self._monitor.check()
        self.evaluations += x.shape[1]
        return self.limit_state.conditions(x)

    def constraints(self, region: Region, u: Array) -> Array:
        return region.constraints(self.conditions(u), u.shape[1])
