"""Goodman and Bray's march down the columns, in kN for each metre run.

x runs down a column's base and y up its side. Moments are about its lower corner, and are positive out of the slope.
"""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from model.core.arrays import Array, Flags, Integers, Real
from model.core.vectors import RADIAN, sine_and_cosine
from model.inputs.model_factor import model_factor
from model.inputs.values import Values
from model.loading.factors import Factors
from model.loading.forces import applied_forces
from model.mechanisms.toppling.geometry import Columns, Layout
from model.mechanisms.toppling.inputs import TopplingSlope

# Of μp·μd. At 1 no thrust could stop a column from sliding.
MOST_LOCKING = 0.99


@dataclass(frozen=True)
class Actions:
    """All that is the same for every column, with its partial factors."""

    unit_weight: Real  # without γE
    down_base: Real  # Wx for each m² of a column
    into_base: Real  # Wy
    fill: Real
    pressure_gradient: Real  # g = γw·cos ψp
    base_friction: Real  # μp
    side_friction: Real  # μd
    cohesion: Real  # c·Δx
    support_up_base: Real
    support_into_base: Real
    model_factor: Real


def actions_of(slope: TopplingSlope, values: Values, factors: Factors, layout: Layout) -> Actions:
    """Wx = W((1 + kv)·sin ψp + kh·cos ψp) and Wy = W((1 + kv)·cos ψp − kh·sin ψp). γE acts on weight and water."""
    (sin, cos), unit_weight = sine_and_cosine(layout.tilt), values["unit_weight"] * factors.weight
    downward, outward = 1 + values["seismic.vertical"], values["seismic.horizontal"]
    supports = [force.on_joint(layout.tilt) for force in applied_forces(slope, values, factors)]
    return Actions(
        unit_weight=unit_weight,
        down_base=unit_weight * factors.effect * (downward * sin + outward * cos),
        into_base=unit_weight * factors.effect * (downward * cos - outward * sin),
        fill=values.get("water.fill", 0.0),
        pressure_gradient=values["water_unit_weight"] * factors.water * factors.effect * cos if slope.water else 0.0,
        base_friction=np.tan(values["base.friction_angle"] * RADIAN) * factors.friction,
        side_friction=np.tan(values["joints.friction_angle"] * RADIAN) * factors.friction,
        cohesion=values["base.cohesion"] * factors.cohesion * layout.width,
        support_up_base=sum((up for _, up in supports), 0.0),
        support_into_base=sum((into for into, _ in supports), 0.0),
        model_factor=model_factor(values),
    )


def wetted_lengths(columns: Columns, layout: Layout, fill: Real) -> tuple[Array, Array]:
    """yw behind each column, and zw in front of it. In true ground the last has rock behind it, up to its own top."""
    behind = np.maximum(columns.behind, 0)
    if not layout.is_rounded:
        behind = np.where(np.arange(1, len(behind) + 1)[:, None] == layout.count, columns.height, behind)
    behind = fill * behind
    in_front = np.zeros_like(behind)
    # Where the base steps down, the joint under the lower column's base is filled by the same share.
    step = np.maximum(layout.base_step, fill * layout.base_step)
    in_front[1:] = np.maximum(behind[:-1] - step, 0) * (columns.height[1:] > 0)
    return behind, in_front


@dataclass(frozen=True)
class Stack:
    """The loaded columns of some samples. The last axis of each array is the samples', or has length 1."""

    # A row for each column.
    height: Array
    behind: Array
    lever: Array  # 1/L, or 0 where it has nothing to lean on
    is_free: Flags  # it must stand by itself: the toe, and any with L ≤ 0
    drive: Array  # down its base, from weight and water
    normal: Array
    moment: Array
    # For all columns.
    width: Array
    weight: Array
    base_friction: Array
    side_friction: Array
    cohesion: Array
    support_up_base: Array
    support_into_base: Array
    model_factor: Array

    @classmethod
    def of(cls, layout: Layout, actions: Actions) -> "Stack":
        columns, width = layout.columns(int(np.max(layout.count))), layout.width
        height, area = columns.height, columns.height * width
        drive, normal = area * actions.down_base, area * actions.into_base
        moment = (drive * height - normal * width) / 2
        if np.any(gradient := actions.pressure_gradient):
            back, front = wetted_lengths(columns, layout, actions.fill)
            back_squared, front_squared = back * back, front * front
            drive = drive + gradient / 2 * (back_squared - front_squared)
            normal = normal - gradient * width / 2 * (back + front)
            turning = back_squared * back - front_squared * front + width * width * (front + 2 * back)
            moment = moment + gradient / 6 * turning
        leans = columns.in_front > 1e-9 * width
        leans[0] = False
        is_free = ~leans & (height > 0)
        is_free[0] = True
        common = (
            width,
            area.sum(axis=0) * actions.unit_weight,
            actions.base_friction,
            actions.side_friction,
            actions.cohesion,
            actions.support_up_base,
            actions.support_into_base,
            actions.model_factor,
        )
        lever = np.where(leans, 1 / columns.in_front, 0.0)
        return cls(height, columns.behind, lever, is_free, drive, normal, moment, *map(np.atleast_1d, common))

    @cached_property
    def free_rows(self) -> Integers:
        """The rows of the columns that are free in any sample. The toe's is the first."""
        return np.flatnonzero(self.is_free.any(axis=1))

    @cached_property
    def toppling_thrust(self) -> Array:
        return self.moment * self.lever

    def only(self, samples: Integers) -> "Stack":
        parts = [getattr(self, member.name) for member in fields(self)]
        return Stack(*(part if part.shape[-1] == 1 else part.take(samples, axis=-1) for part in parts))

    def lift(self) -> Array:
        """The most by which any column is raised off its base, as a share of the whole weight.

        Water and earthquake may raise any. A support may raise the toe's, against the friction on its side.
        """
        pressing = np.where(self.height > 0, self.normal / self.height, np.inf).min(axis=0) * self.height.max(axis=0)
        if (self.support_into_base < 0).any():
            at_toe = self.normal[0] + self.support_into_base + self.side_friction * self.thrusts(1.0)[0]
            pressing = np.minimum(pressing, at_toe)
        return np.asarray(-pressing / self.weight)

    def kept(self, strength: Real) -> Array:
        """1 − μp·μd, with this share of every strength."""
        return 1 - np.minimum(self.base_friction * self.side_friction * (strength * strength), MOST_LOCKING)

    def _needs(self, strength: Real, rows: slice | Integers) -> tuple[Array, Array]:
        """What these columns need: (slip/(1 − μp·μd) − P), and the lever M − μd·Δx on which P turns them."""
        gain = strength / self.kept(strength)
        sliding = self.drive[rows] * (1 / self.kept(strength)) - self.normal[rows] * (self.base_friction * gain)
        if self.cohesion.any():
            sliding = sliding - self.cohesion * gain
        return sliding, self.behind[rows] - self.side_friction * strength * self.width

    def thrusts(self, strength: Real) -> Array:
        """The thrust P on each column from the one above, with this share of every strength.

        slip = P(1 − μp·μd) + drive − c·Δx − μp·normal, and turn = P(M − μd·Δx) + moment. Each is positive where the
        column would give way. The next P is max(slip/(1 − μp·μd), turn/L, 0), or 0 from a column that is free.
        """
        sliding, arm = self._needs(strength, slice(None))
        if len(free := self.free_rows[1:]):
            sliding = np.array(np.broadcast_arrays(sliding, self.is_free)[0])
            sliding[free] = np.where(self.is_free[free], -np.inf, sliding[free])
        ratio, thrust = arm * self.lever, self.toppling_thrust
        thrusts = np.zeros(np.broadcast_shapes(sliding.shape, ratio.shape, thrust.shape))
        steps = zip(thrusts[:0:-1], thrusts[-2::-1], sliding[::-1], ratio[::-1], thrust[::-1], strict=False)
        for above, below, to_slide, share, to_topple in steps:
            np.maximum(above + to_slide, above * share + to_topple, out=below)
            np.maximum(below, 0.0, out=below)
        return thrusts

    def pushes(self, strength: Real, rows: slice | Integers) -> tuple[Array, Array, Array]:
        """The pushes on these columns with no support: P, slip/(1 − μp·μd) and turn."""
        thrusts, (sliding, arm) = self.thrusts(strength)[rows], self._needs(strength, rows)
        return thrusts, thrusts + sliding, thrusts * arm + self.moment[rows]

    def free_columns(self, strength: Real) -> tuple[Array, Array]:
        """slip and turn/y in each of `free_rows`, with the toe's support; −∞ where the column is not free."""
        rows = self.free_rows
        _, sliding, turn = self.pushes(strength, rows)
        at_toe, is_free = (rows == 0)[:, None], self.is_free[rows]
        holding = self.support_up_base + self.base_friction * strength * self.support_into_base
        slip = sliding * self.kept(strength) - at_toe * holding
        push = turn / self.height[rows] - at_toe * self.support_up_base
        return np.where(is_free, slip, -np.inf), np.where(is_free, push, -np.inf)

    def giving_way(self, strength: Real) -> tuple[Array, Array]:
        """The greatest slip and turn/y of any free column, as shares of the whole weight."""
        slip, push = self.free_columns(strength)
        return slip.max(axis=0) / self.weight, push.max(axis=0) / self.weight
