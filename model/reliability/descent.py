"""Improved HL-RF (Zhang and Der Kiureghian), extended to several inequalities, from many starts in step.

Each step goes to the nearest point of the linearised region, and is shortened until a merit function falls. A limit
state takes hardly longer for a hundred points than for one, so each evaluation serves every descent that is under way.
"""

import math
from collections.abc import Generator, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from model.core.arrays import Array
from model.reliability.linearised import INSET, Evaluated, Linear, Numbers, differenced, dot
from model.reliability.regions import Region, StandardSpace

# Failure farther away than this is out of reach: Φ(−30) is 5e-198.
REACH = 30.0
_TOLERANCE = 2e-5
_MOST_STEPS = 40
# A thirtieth of the gap within which two design points count as one.
_ALL_BUT_THERE = 0.01
_LONGEST_STEP = 6.0
# Where bounded inputs cannot reach a region, each step towards it multiplies the way that is left. A descent is given
# up once that has grown by this much, so many times in a row, and is beyond reach.
_RECEDING, _MOST_RECEDING = 2, 3
_SHORTER = [0.5**halvings for halvings in range(1, 12)]
# Beyond this an evaluation's time goes with its size, and a limit state may take the points for a sampler's.
_MOST_AT_ONCE = 2000
# Beyond this cost, as of a row of columns, an evaluation's time goes with its size even when that is small.
_COSTLY = 4


class Request(NamedTuple):
    points: Sequence[Numbers] = ()
    bare: Sequence[Numbers] = ()  # these need no gradient


class Descent:
    """One search. It asks for the rows where they are `wanted`, and has ended when that is None."""

    here: Linear

    def __init__(self, region: Region, start: Array, cost: float) -> None:
        self.region, self._is_costly = region, cost > _COSTLY
        self.path: list[Numbers] = [start.tolist()]
        self.settled, self.step_length = False, math.inf
        self._aim, self._was_shortened = self.path[0], False
        self._steps = self._stepping()
        self.wanted = next(self._steps)

    def take(self, answer: Evaluated) -> None:
        self.wanted = self._steps.send(answer)

    @property
    def heading_for(self) -> Numbers:
        """Where its latest step leads, or where it ended."""
        return self._aim if self.wanted else self.path[-1]

    def is_about_to_reach(self, point: Numbers) -> bool:
        """Whether it is heading for this point in whole steps, and is close. On a kink its steps are shortened."""
        if not self.wanted or self._was_shortened or self.step_length > 2 * _ALL_BUT_THERE:
            return False
        return math.dist(self.heading_for, point) < _ALL_BUT_THERE

    def settle_at(self, end: Linear) -> None:
        self.here, self.settled, self.wanted = end, True, None

    def give_up(self) -> None:
        """Ends where it is, once its start has been evaluated."""
        if hasattr(self, "here"):
            self.wanted = None

    def _stepping(self) -> Generator[Request | None, Evaluated, None]:
        values, gradients, _ = yield Request(self.path[:1])
        self.here = here = Linear(self.path[0], values[0], gradients[0])
        receding = 0
        for _ in range(_MOST_STEPS):
            if (distance := here.distance) > REACH or (aim := here.target()) is None:
                break
            step = [end - start for end, start in zip(aim[0], here.point, strict=True)]
            length = math.hypot(*step)
            receding = receding + 1 if length > _RECEDING * self.step_length else 0
            self.step_length = length
            if receding >= _MOST_RECEDING and length > REACH:
                break
            if length < _TOLERANCE * max(1.0, distance) and here.inside:
                self.settled = True
                break
            if length > _LONGEST_STEP:
                step = [component * (_LONGEST_STEP / length) for component in step]
            if (following := (yield from self._line_search(step, 2 * max(aim[1], distance) + 1))) is None:
                break
            self.here = here = following
            self.path.append(here.point)
        yield None

    def _line_search(self, step: Numbers, penalty: float) -> Generator[Request, Evaluated, Linear | None]:
        here, scales = self.here, self.here.scales

        def merit(point: Numbers, values: Numbers) -> float:
            outside = 0.0
            for value, scale in zip(values, scales, strict=True):
                if not (excess := value / scale + INSET) <= 0:
                    outside += excess
            return math.inf if math.isnan(outside) else 0.5 * math.hypot(*point) ** 2 + penalty * outside

        def shortened() -> list[Numbers]:
            points: list[Numbers] = (np.multiply.outer(_SHORTER, step) + here.point).tolist()
            return points

        now = merit(here.point, here.values)
        self._aim = aim = [start + move for start, move in zip(here.point, step, strict=True)]
        # The fall that the step promises. Asking for a good part of it stops a zigzag on a sharp curve.
        expected = [value + dot(gradient, step) for value, gradient in zip(here.values, here.gradients, strict=True)]
        promised = max(now - merit(aim, expected), 0)
        # One short step is usually followed by another, so those points are asked for at the same time.
        shorter = shortened() if self._was_shortened else []
        answer = yield Request([aim], shorter) if self._is_costly else Request([*shorter, aim])
        full = Linear(aim, answer.values[-1], answer.gradients[-1])
        reached = merit(aim, full.values)
        self._was_shortened = not (full.defined and reached < now - 0.4 * promised)
        if not self._was_shortened:
            return full
        if not shorter:
            shorter = shortened()
            answer = yield Request(bare=shorter) if self._is_costly else Request(shorter)
        merits = list(map(merit, shorter, (answer.bare_values if self._is_costly else answer.values).tolist()))
        best = merits.index(least := min(merits))
        if full.defined and reached < min(now, least):
            return full
        if not least < now:
            return None
        if self._is_costly:
            answer = yield Request([shorter[best]])
            return Linear(shorter[best], answer.values[0], answer.gradients[0])
        return Linear(shorter[best], answer.values[best], answer.gradients[best])


def advance(space: StandardSpace, descents: Iterable[Descent]) -> None:
    """Answers those that have not ended, or as many of them as one evaluation should take."""
    points, bare = list[Numbers](), list[Numbers]()
    served: list[tuple[Descent, slice, slice]] = []
    for descent in descents:
        if descent.wanted and len(points) * (2 * space.dimension + 1) + len(bare) < _MOST_AT_ONCE:
            first, first_bare = len(points), len(bare)
            points += descent.wanted.points
            bare += descent.wanted.bare
            served.append((descent, slice(first, len(points)), slice(first_bare, len(bare))))
    if not served:
        return
    rows_of: dict[Region, slice] = {}

    def every_region(u: Array) -> Array:
        conditions, parts, count = space.conditions(u), [], 0
        for descent, _, _ in served:
            if descent.region not in rows_of:
                parts.append(descent.region.constraints(conditions, u.shape[1]))
                rows_of[descent.region] = slice(count, count := count + len(parts[-1]))
        return np.concatenate(parts)

    with np.errstate(all="ignore"):
        values, gradients, bare_values = differenced(every_region, points, bare)
    for descent, its_rows, its_bare_rows in served:
        rows = rows_of[descent.region]
        descent.take(Evaluated(values[its_rows, rows], gradients[its_rows, rows], bare_values[its_bare_rows, rows]))
