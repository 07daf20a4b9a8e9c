"""The water in a plane's joint and crack, and the pond on its ground, in kPa and kN for each metre run."""

import itertools
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Real
from model.inputs.values import Values
from model.loading.pond import WESTERGAARD
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope


@dataclass(frozen=True)
class PlaneWater:
    level: Real = 0.0  # of the slope's own water: zw above the crack's foot, or hw above the block's front
    crack_head: Real = 0.0  # at the foot, in m, with any from a pond
    thrust: Real = 0.0  # the level part of V, on the crack
    uplift: Real = 0.0  # U, normal to the joint
    # The pressure diagram along the joint: (share of its length from the front, kPa).
    pressures: tuple[tuple[Real, Real], ...] = ()

    def uplift_moment(self, block: PlaneBlock) -> Real:
        """The moment of U about the block's toe, in kN·m for each metre run. It is negative, since it overturns."""
        moment: Real = 0.0
        for (start, first), (end, second) in itertools.pairwise(self.pressures):
            sixth = (end - start) / 6
            moment = moment - sixth * (2 * start + end) * first - sixth * (start + 2 * end) * second
        return moment * block.joint_length * block.joint_length


@dataclass(frozen=True)
class PondLoad:
    push: Real = 0.0  # level, into the slope
    weight: Real = 0.0  # downward
    suction: Real = 0.0  # level, out of the slope


def water_in_rock(slope: PlaneSlope, values: Values, block: PlaneBlock, unit_weight: Real) -> PlaneWater:
    """V pushes out of the slope, and U lifts the block."""
    rock_water = _own_water(slope, values, block, unit_weight)
    level = slope.pond.level_in_rock(values) if slope.pond else None
    return (
        rock_water
        if level is None
        else _with_pond(slope, rock_water, block, np.maximum(level - block.front_z, 0), unit_weight)
    )


def _own_water(slope: PlaneSlope, values: Values, block: PlaneBlock, unit_weight: Real) -> PlaneWater:
    """Hoek and Bray's pressure diagrams.

    In a crack: V = ½γw·zw², and the pressure falls to nothing at a free toe or rises hydrostatically to a blocked
    one. In the joint alone: a triangle that peaks at half of hw for a free toe, U = γw·hw²/(4 sin ψp), or at the
    toe for a blocked one, twice that.
    """
    if (water := slope.water) is None:
        return PlaneWater()
    blocked = water.drainage == "blocked"
    if isinstance(water, CrackWater):
        if water.depth is None:
            level = values["water.fill"] * block.crack_height
        else:
            level = np.minimum(values["water.depth"], block.crack_height)
        at_foot = unit_weight * level
        at_toe = at_foot + unit_weight * block.rise if blocked else 0.0
        uplift = 0.5 * (at_foot + at_toe) * block.joint_length
        return PlaneWater(level, level, 0.5 * at_foot * level, uplift, ((0.0, at_toe), (1.0, at_foot)))
    fill = values["water.fill"]
    level = fill * block.rise
    peak = unit_weight * level * (1.0 if blocked else 0.5)
    wet = ((0.0, peak),) if blocked else ((0.0, 0.0), (fill / 2, peak))
    return PlaneWater(level, 0.0, 0.0, 0.5 * peak * fill * block.joint_length, (*wet, (fill, 0.0)))


def _with_pond(
    slope: PlaneSlope, rock_water: PlaneWater, block: PlaneBlock, pond: Real, unit_weight: Real
) -> PlaneWater:
    """The water with that of a connected pond.

    `pond` is the height of its level in the rock above the block's front, in m.

    Its pressure and the slope's own add, up to hydrostatic from the higher level. Only from a crack to a free toe
    does the pressure run straight, from the crack's to the pond's.
    """
    in_crack, rise = isinstance(slope.water, CrackWater), block.rise
    crack_head = np.maximum(rock_water.crack_head, pond - rise)
    table = np.maximum(rock_water.level + rise if in_crack else rock_water.level, pond)
    wet = np.minimum(table, rise)
    heads: list[tuple[Real, Real]]  # (height above the front, head)
    if slope.water is None or slope.water.drainage == "blocked":
        heads = [(0.0, table), (wet, table - wet)]
    elif in_crack:
        heads = [(0.0, pond), (rise, crack_head)]
    else:
        peak = np.minimum(table / 2, table - pond)
        heads = [(0.0, pond), (np.minimum(pond, peak), pond), (peak, table - peak), (wet, table - wet)]
    pressures = tuple((height / rise, unit_weight * head) for height, head in heads)
    mean = sum((end - start) * (first + second) / 2 for (start, first), (end, second) in itertools.pairwise(pressures))
    over_mouth = np.maximum(crack_head - block.back_height, 0)
    thrust = 0.5 * unit_weight * (crack_head * crack_head - over_mouth * over_mouth)
    return PlaneWater(rock_water.level, crack_head, thrust, mean * block.joint_length, pressures)


def pond_load(values: Values, section: CrossSection, block: PlaneBlock, unit_weight: Real) -> PondLoad:
    """Hydrostatic pressure on the block's ground, and Westergaard's suction over that ground's height.

    Between depths y1 and y2 in a pond h deep, the push is ½γw·(y1² − y2²) and the suction is
    ⅔·⅞·kh·γw·√h·(y1^1.5 − y2^1.5).
    """
    level = values["pond.depth"]
    at_front, at_mouth, at_summit = (
        np.maximum(level - z, 0) for z in (block.front_z, block.mouth[1], section.summit(block))
    )
    shaking = 2 / 3 * WESTERGAARD * values["seismic.horizontal"] * unit_weight * np.sqrt(level)
    return PondLoad(
        0.5 * unit_weight * (at_front * at_front - at_mouth * at_mouth),
        unit_weight * section.water_on(block, level),
        shaking * (at_front**1.5 - at_summit**1.5),
    )
