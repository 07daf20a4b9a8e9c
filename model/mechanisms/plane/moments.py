"""The forces on a plane's joint, and where their resultant meets it."""

import itertools
import math

import numpy as np

from model.arrays import Array
from model.inputs.values import Values
from model.loading.factors import UNFACTORED
from model.loading.pond import WESTERGAARD
from model.mechanisms.contract import JointLoading
from model.mechanisms.plane.equilibrium import PlaneEquilibrium
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution

_SLICES = 200  # of each piece of ground under a pond


def joint_loading(slope: PlaneSlope, values: Values, solution: PlaneSolution, weight: float) -> JointLoading:
    """For a single solution. The forces are those under `weight`, which may differ from the block's own."""
    with np.errstate(all="ignore"):
        forces = PlaneEquilibrium(slope, values, UNFACTORED, solution.section).forces(solution.block, weight)
    sizes = map(float, (forces.normal, forces.shear, forces.applied.passive))
    return JointLoading(float(solution.block.joint_length), eccentricity(solution, values), *sizes)


def eccentricity(solution: PlaneSolution, values: Values) -> float:
    """From the joint's middle to the effective normal force, in m, positive up the dip; NaN if lifted.

    By statics, with moments about the block's front that are positive where they press it on the joint. Weight,
    earthquake, loads and supports act through the centroid, and water through the centroids of its pressure diagrams.
    """
    block, forces = solution.block, solution.on_block
    if forces.normal <= 0:
        return math.nan
    front = np.array([block.front_x, block.front_z])
    x, z = solution.section.centroid(block) - front
    moment = solution.weight * (x * (1 + values["seismic.vertical"]) - z * values["seismic.horizontal"])
    for force in forces.applied.forces:
        plunge = math.radians(force.plunge)
        moment += force.size * (x * math.sin(plunge) + z * math.cos(plunge))
    if forces.water.thrust:
        head = float(forces.water.crack_head)
        wet = min(head, float(block.back_height))
        above_foot = wet * (3 * head - 2 * wet) / (3 * (2 * head - wet))
        moment -= forces.water.thrust * (block.rise + above_foot + block.lean * (block.run + block.lean * above_foot))
    for (start, first), (end, second) in itertools.pairwise(forces.water.pressures):
        lever = first * (2 * start + end) + second * (start + 2 * end)
        moment -= block.joint_length**2 * (end - start) * lever / 6
    if "pond.depth" in values:
        moment += _pond_moment(np.array(solution.section.ground_of(block)), front, values)
    return float(moment / forces.normal - block.joint_length / 2)


def _pond_moment(ground: Array, front: Array, values: Values) -> float:
    """In kNm for each metre run, by the midpoint rule along the block's ground."""
    steps = np.diff(ground, axis=0)[:, None] / _SLICES
    middles = ground[:-1, None] + steps * (np.arange(_SLICES)[:, None] + 0.5)
    level = values["pond.depth"]
    depth, levers = np.maximum(level - middles[..., 1], 0), middles - front
    suction = WESTERGAARD * values["seismic.horizontal"] * np.sqrt(level * depth) * np.maximum(steps[..., 1], 0)
    return float(values["water_unit_weight"] * (depth * (levers * steps).sum(axis=-1) - suction * levers[..., 1]).sum())
