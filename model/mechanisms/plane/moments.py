"""The forces on a plane's joint, and where their resultant meets it."""

import itertools
import math

import numpy as np

from model.inputs.values import Values
from model.loading.factors import UNFACTORED
from model.mechanisms.contract import JointLoading
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solver import PlaneEquilibrium, PlaneSolution


def joint_loading(slope: PlaneSlope, values: Values, solution: PlaneSolution, weight: float) -> JointLoading:
    """For a single solution. The forces are those under `weight`, which may differ from the block's own."""
    with np.errstate(all="ignore"):
        normal, driving, _ = PlaneEquilibrium(slope, values, UNFACTORED).forces(solution.block, weight, solution.water)
    length = float(solution.block.joint_length)
    return JointLoading(length, eccentricity(solution, values), float(normal), float(driving), float(solution.passive))


def eccentricity(solution: PlaneSolution, values: Values) -> float:
    """From the joint's middle to the effective normal force, in m, positive up the dip; NaN if lifted.

    By statics, with moments about the toe that are positive where they press the block on the joint. Weight,
    earthquake, loads and supports act through the centroid, and water through the centroids of its pressure diagrams.
    """
    block, water = solution.block, solution.water
    if solution.normal <= 0:
        return math.nan
    x, y = solution.section.centroid(block)
    moment = solution.weight * (x * (1 + values["seismic.vertical"]) - y * values["seismic.horizontal"])
    for force in solution.applied:
        plunge = math.radians(force.plunge)
        moment += force.size * (x * math.sin(plunge) + y * math.cos(plunge))
    moment -= water.thrust * (block.rise + water.level / 3)
    for (start, first), (end, second) in itertools.pairwise(water.pressures):
        lever = first * (2 * start + end) + second * (start + 2 * end)
        moment -= block.joint_length**2 * (end - start) * lever / 6
    return float(moment / solution.normal - block.joint_length / 2)
