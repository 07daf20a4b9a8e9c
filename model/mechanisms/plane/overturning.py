"""Moments about the toe of a plane's block, in kN·m for each metre run. One that holds the block is positive.

A force that acts x into the slope and z up from that toe has the moment x·(its part downward) + z·(its part inward).
"""

import itertools
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from model.core.arrays import Real
from model.core.samples import anywhere, everywhere
from model.core.vectors import sine_and_cosine
from model.inputs.values import Values
from model.loading.forces import AppliedForce
from model.loading.pond import WESTERGAARD
from model.mechanisms.plane.equilibrium import PlaneEquilibrium, loaded_strip
from model.mechanisms.plane.forces import PlaneLoading
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock
from model.mechanisms.plane.water import PlaneWater

WEIGHT, EARTHQUAKE, WATER = "M_W", "M_k", "M_w"


@dataclass(frozen=True)
class Overturning:
    block: PlaneBlock
    moments: dict[str, Real]  # by symbol

    @cached_property
    def holding(self) -> Real:
        return reduce(np.add, (np.maximum(moment, 0) for moment in self.moments.values()))

    @cached_property
    def tipping(self) -> Real:
        """The sum of the moments that overturn, which is positive."""
        return self.holding - self.surplus(1.0)

    def surplus(self, model_factor: Real) -> Real:
        """The moments that hold, times the model factor, less those that overturn."""
        net = reduce(np.add, self.moments.values())
        return net if everywhere(model_factor == 1) else net + (model_factor - 1) * self.holding

    @property
    @np.errstate(all="ignore")
    def ratio(self) -> Real:
        """Infinite where nothing overturns the block."""
        return np.where(self.tipping <= 0, np.inf, self.holding / self.tipping)


def overturning_of(equilibrium: PlaneEquilibrium, block: PlaneBlock, forces: PlaneLoading) -> Overturning:
    """The moment of each action, by statics.

    All the water gives one net moment. A surcharge or a bolt acts along its own line, and a load or a support through
    the centroid.
    """
    slope, values, section = equilibrium.slope, equilibrium.values, equilibrium.section
    about_x, about_z = section.first_moments(block)
    moments = {WEIGHT: about_x * (equilibrium.unit_weight * (1 + values["seismic.vertical"]))}
    if anywhere(outward := values["seismic.horizontal"]):
        moments[EARTHQUAKE] = about_z * (equilibrium.unit_weight * -outward)
    if slope.water or slope.pond:
        moments[WATER] = water_moment(values, section, block, forces.water, equilibrium.water_weight)
    for force in forces.applied.forces:
        if force.path.startswith("slope.surcharges"):
            moments[symbol_of(force)] = moment_of(force, *surcharge_arms(values, section, block, force))
        elif not force.path.startswith("slope.bolts"):
            moments[symbol_of(force)] = moment_of(force, about_x, about_z) / block.area
    for number, (rows, held) in enumerate(zip(equilibrium.bolts, forces.held_by_rows, strict=True), start=1):
        moments[f"M_B{number}"] = rows.moment(block, held)
    return Overturning(block, moments)


def symbol_of(force: AppliedForce) -> str:
    return f"M_{force.subscript}"


def moment_of(force: AppliedForce, x: Real, z: Real) -> Real:
    """T·(x·sin θ + z·cos θ), for a force of plunge θ whose line passes through (x, z)."""
    down, inward = sine_and_cosine(force.plunge)
    return x * (force.size * down) + z * (force.size * inward)


@np.errstate(all="ignore")
def surcharge_arms(values: Values, section: CrossSection, block: PlaneBlock, force: AppliedForce) -> tuple[Real, Real]:
    """x of the middle of the loaded ground, and the mean z of that ground, in m from the block's toe."""
    start, end = loaded_strip(section, block, values.under(force.path.removeprefix("slope.")))
    height = np.where(end > start, (section.area_under(end) - section.area_under(start)) / (end - start), block.front_z)
    return (start + end) / 2 - block.front_x, height - block.front_z


def water_moment(
    values: Values, section: CrossSection, block: PlaneBlock, water: PlaneWater, unit_weight: Real
) -> Real:
    """The net moment of the water in the joint, in the crack and on the ground."""
    moment = water.uplift_moment(block)
    if anywhere(water.thrust):
        above_foot = thrust_above_foot(block, water.crack_head)
        arm = block.rise + above_foot
        if section.crack_lean is not None:
            arm = arm + block.lean * (block.run + block.lean * above_foot)
        moment = moment - water.thrust * arm
    return moment + unit_weight * pond_moment(values, section, block) if "pond.depth" in values else moment


def thrust_above_foot(block: PlaneBlock, head: Real) -> Real:
    """The height in m of the centroid of the pressure on the block's back: a triangle, or under a pond a trapezium."""
    if everywhere(head <= block.back_height):
        return head * (1 / 3)
    wet = np.minimum(head, block.back_height)
    return wet * (3 * head - 2 * wet) / (3 * (2 * head - wet) + 1e-300)


@np.errstate(all="ignore")
def pond_moment(values: Values, section: CrossSection, block: PlaneBlock) -> Real:
    """The moment of the pond's pressure and of Westergaard's suction, over the unit weight of water, in m³.

    At a depth y they give y·(x·dx + z·dz) and −⅞·kh·√(h·y)·z·dz. Simpson's rule is exact for the first.
    """
    level = values["pond.depth"] - block.front_z
    ground = [(x - block.front_x, z - block.front_z) for x, z in section.rough_ground(block)]
    moment: Real = 0.0
    for (x, z), (next_x, next_z) in itertools.pairwise(ground):
        across, up = next_x - x, next_z - z
        shore = np.clip((level - z) / np.where(up == 0, 1e-300, up), 0, 1)
        first, last = np.where(up < 0, shore, 0.0), np.where(up < 0, 1.0, shore)
        for weight, share in ((1, first), (4, (first + last) / 2), (1, last)):
            lever = (x + share * across) * across + (z + share * up) * up
            moment = moment + weight * (last - first) / 6 * (level - z - share * up) * lever
    deep, shallow = np.maximum(level, 0), np.maximum(values["pond.depth"] - section.summit(block), 0)
    suction = 2 / 3 * deep * (deep**1.5 - shallow**1.5) - 2 / 5 * (deep**2.5 - shallow**2.5)
    return moment - WESTERGAARD * values["seismic.horizontal"] * np.sqrt(values["pond.depth"]) * suction
