"""The forces on a plane's joint, and where their resultant meets it."""

import itertools
from collections.abc import Sequence

import numpy as np

from model.core.arrays import Real
from model.core.vectors import sine_and_cosine
from model.inputs.values import Values
from model.loading.factors import UNFACTORED
from model.loading.pond import WESTERGAARD
from model.mechanisms.contract import JointLoading
from model.mechanisms.plane.equilibrium import PlaneEquilibrium
from model.mechanisms.plane.geometry import centroid_from_front
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.strength.variance_reduction import JointSpan

Ground = Sequence[tuple[Real, Real]]  # a block's surface, from its front to its mouth

# The ground under a pond is cut into about this many slices, for one block and for each of many samples.
_SLICES, _SLICES_OF_SAMPLES = 400, 16


@np.errstate(all="ignore")
def joint_loading(slope: PlaneSlope, values: Values, solution: PlaneSolution, weight: float) -> JointLoading:
    """The forces on the joint, for a single solution.

    The forces are those under `weight`, which may differ from the block's own.
    """
    block = solution.block
    forces = PlaneEquilibrium(slope, values, UNFACTORED, solution.section).forces(block, weight)
    off_centre = _eccentricity(solution, values, solution.section.ground_of(block), _SLICES)
    return JointLoading(
        *map(float, (block.joint_length, off_centre, forces.normal, forces.shear, forces.applied.passive))
    )


@np.errstate(all="ignore")
def joint_spans(values: Values, solution: PlaneSolution) -> dict[str, JointSpan]:
    off_centre = _eccentricity(solution, values, solution.section.rough_ground(solution.block), _SLICES_OF_SAMPLES)
    return {"joint": JointSpan(solution.block.joint_length, eccentricity=off_centre)}


def _eccentricity(solution: PlaneSolution, values: Values, ground: Ground, slices: int) -> Real:
    """The distance from the joint's middle to the effective normal force, in m, positive up the dip; NaN if lifted.

    By statics, with moments about the block's front that are positive where they press it on the joint. Weight,
    earthquake, loads and supports act through the centroid, and water through the centroids of its pressure diagrams.
    """
    block, forces = solution.block, solution.on_block
    x, z = centroid_from_front([ground[0], block.foot, *ground[:0:-1]])
    moment = solution.weight * (x * (1 + values["seismic.vertical"]) - z * values["seismic.horizontal"])
    for force in forces.applied.forces:
        sin, cos = sine_and_cosine(force.plunge)
        moment = moment + force.size * (x * sin + z * cos)
    if np.any(thrust := forces.water.thrust):
        head = forces.water.crack_head
        wet = np.minimum(head, block.back_height)
        above_foot = wet * (3 * head - 2 * wet) / (3 * (2 * head - wet) + 1e-300)
        moment = moment - thrust * (block.rise + above_foot + block.lean * (block.run + block.lean * above_foot))
    for (start, first), (end, second) in itertools.pairwise(forces.water.pressures):
        lever = first * (2 * start + end) + second * (start + 2 * end)
        moment = moment - block.joint_length**2 * (end - start) * lever / 6
    if "pond.depth" in values:
        moment = moment + _pond_moment(ground, values, slices)
    return np.where(forces.normal > 0, moment / forces.normal - block.joint_length / 2, np.nan)


def _pond_moment(ground: Ground, values: Values, slices: int) -> Real:
    """The pond's moment, in kNm for each metre run, by the midpoint rule along the block's ground."""
    (front_x, front_z), level, count = ground[0], values["pond.depth"], -(-slices // (len(ground) - 1))
    moment: Real = 0.0
    for (start_x, start_z), (end_x, end_z) in itertools.pairwise(ground):
        across, up = (end_x - start_x) / count, (end_z - start_z) / count
        for middle in np.arange(count) + 0.5:
            x, z = start_x + middle * across - front_x, start_z + middle * up - front_z
            depth = np.maximum(level - front_z - z, 0)
            suction = WESTERGAARD * values["seismic.horizontal"] * np.sqrt(level * depth) * np.maximum(up, 0)
            moment = moment + depth * (x * across + z * up) - suction * z
    return values["water_unit_weight"] * moment
