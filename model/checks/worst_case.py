"""The worst point of a box of values and switches, for a function that has kinks and jumps.

Every round evaluates some hundreds of points in one call, which costs little more than one point does.
scipy's global searches take tens of times as many calls, and the checks must follow typing.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Flags

# Takes points as columns. Less is worse.
Rank = Callable[[Array], Array]

_MOST_SIDES_IN_FULL = 10
_SCATTERED_FIRST, _SCATTERED_LATER = 1024, 256
_MOST_ROUNDS = 60
_NUDGES = np.outer([-1, 1], 0.5 ** np.arange(5, 15)).ravel()
_GAIN = 1e-9
_SETTLED = 1e-7


@dataclass(frozen=True)
class Box:
    low: Array
    high: Array
    is_switch: Flags  # it takes only its two ends
    steps: Array  # at which each side is scanned

    @property
    def free(self) -> list[int]:
        return np.flatnonzero(self.high > self.low).tolist()

    def at(self, shares: Array) -> Array:
        """Points from shares of each side, as columns."""
        shares = np.where(self.is_switch[:, None], shares.round(), shares)
        return np.asarray(self.low[:, None] * (1 - shares) + self.high[:, None] * shares)


def worst_point(rank_at: Rank, box: Box, start: Array) -> Array:
    """The point of the box that ranks lowest.

    Never better than `start`, and equal to it on each side that makes no difference.
    """
    if not box.free:
        return start
    generator = np.random.default_rng(0)
    point, rank = _least(rank_at, np.hstack([start[:, None], _corners(box, generator)]))
    if box.is_switch[box.free].all() and len(box.free) <= _MOST_SIDES_IN_FULL:
        return point
    point, rank = _least(rank_at, np.hstack([point[:, None], _scattered(box, generator, _SCATTERED_FIRST)]))
    for _ in range(_MOST_ROUNDS):
        point, new_rank = _round(rank_at, box, point, rank, generator)
        gain, rank = rank - new_rank, new_rank
        if gain < _SETTLED:
            break
    return _idle_sides_put_back(rank_at, box, point, start)


def _least(rank_at: Rank, points: Array) -> tuple[Array, float]:
    """The worst of the points; the first of any that tie."""
    ranks = rank_at(points)
    index = int((ranks <= ranks.min() + _GAIN).argmax())
    return points[:, index], float(ranks[index])


def _corners(box: Box, generator: np.random.Generator) -> Array:
    """All of them, or as many at random as ten sides have."""
    count = len(box.free)
    if count > _MOST_SIDES_IN_FULL:
        return box.at(generator.random((len(box.low), 2**_MOST_SIDES_IN_FULL)).round())
    shares = np.zeros((len(box.low), 2**count))
    shares[box.free] = np.arange(2**count) >> np.arange(count)[:, None] & 1
    return box.at(shares)


def _scattered(box: Box, generator: np.random.Generator, count: int) -> Array:
    """Points scattered through the box. Half of the values lie on an end of their side."""
    return box.at(generator.uniform(-0.5, 1.5, (len(box.low), count)).clip(0, 1))


def _moved(point: Array, side: int, values: Array) -> Array:
    points = np.repeat(point[:, None], len(values), axis=1)
    points[side] = values
    return points


def _round(rank_at: Rank, box: Box, point: Array, rank: float, generator: np.random.Generator) -> tuple[Array, float]:
    """Scans each side through the point, and tries moves of several sides at once, both near and far."""
    lines = []
    for side in box.free:
        low, high = box.low[side], box.high[side]
        values = np.array([low, high])
        if not box.is_switch[side]:
            nudged = np.clip(point[side] + (high - low) * _NUDGES, low, high)
            values = np.concatenate([np.linspace(low, high, int(box.steps[side]) + 1), nudged])
        lines.append(_moved(point, side, values))
    far = _scattered(box, generator, _SCATTERED_LATER)
    far = np.where(generator.random(far.shape) < 0.5, far, point[:, None])
    reach = ((box.high - box.low) * ~box.is_switch)[:, None] * 10 ** generator.uniform(-3, -0.5, far.shape[1])
    near = point[:, None] + reach * generator.standard_normal(far.shape) * (generator.random(far.shape) < 0.5)
    points = np.hstack([*lines, far, near.clip(box.low[:, None], box.high[:, None])])
    ranks = rank_at(points)
    if ranks.min() > rank - _GAIN:
        return point, rank

    # The best value on each line, then those moves together: the best one, the best two, and so on.
    on_lines = np.split(ranks, np.cumsum([line.shape[1] for line in lines]))
    together = [points[:, ranks.argmin()], point]
    for index in np.argsort([line.min() for line in on_lines[:-1]]):
        if on_lines[index].min() < rank - _GAIN:
            side = box.free[index]
            together.append(_moved(together[-1], side, lines[index][side, [on_lines[index].argmin()]])[:, 0])
    return _least(rank_at, np.array(together).T)


def _idle_sides_put_back(rank_at: Rank, box: Box, point: Array, start: Array) -> Array:
    """The point with each side that makes no difference back at its start.

    Where no single side matters but all together do, as on a lifted block, they go back one at a time.
    """
    moved = [side for side in box.free if point[side] != start[side]]
    if not moved:
        return point
    ranks = rank_at(np.hstack([point[:, None], *(_moved(point, side, start[[side]]) for side in moved)]))
    trials = [point]
    for side in np.array(moved)[ranks[1:] <= ranks[0] + _GAIN]:
        trials.append(_moved(trials[-1], side, start[[side]])[:, 0])
    return point if len(trials) == 1 else _least(rank_at, np.array(trials[::-1]).T)[0]
