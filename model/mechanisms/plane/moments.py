"""The forces on a plane's joint, and where their resultant meets it."""

import numpy as np

from model.core.arrays import Real
from model.inputs.values import Values
from model.mechanisms.contract import JointLoading
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.overturning import moment_of, water_moment
from model.mechanisms.plane.solution import PlaneSolution
from model.strength.variance_reduction import JointSpan


@np.errstate(all="ignore")
def joint_loading(slope: PlaneSlope, values: Values, solution: PlaneSolution, weight: float) -> JointLoading:
    """The forces on the joint, for a single solution.

    The forces are those under `weight`, which may differ from the block's own.
    """
    block = solution.block
    forces = solution.equilibrium.forces(block, weight)
    off_centre = _eccentricity(solution, values)
    return JointLoading(
        *map(float, (block.joint_length, off_centre, forces.normal, forces.shear, forces.applied.passive))
    )


@np.errstate(all="ignore")
def joint_spans(values: Values, solution: PlaneSolution) -> dict[str, JointSpan]:
    return {"joint": JointSpan(solution.block.joint_length, eccentricity=_eccentricity(solution, values))}


def _eccentricity(solution: PlaneSolution, values: Values) -> Real:
    """The distance from the joint's middle to the effective normal force, in m, positive up the dip; NaN if lifted.

    By statics, with moments about the block's toe. Water acts through the centroids of its pressure diagrams, and every
    other force through the block's centroid.
    """
    section, block, forces = solution.section, solution.block, solution.on_block
    x, z = (moment / block.area for moment in section.first_moments(block))
    moment = solution.weight * (x * (1 + values["seismic.vertical"]) - z * values["seismic.horizontal"])
    moment = moment + water_moment(values, section, block, forces.water, values["water_unit_weight"])
    for force in forces.applied.forces:
        moment = moment + moment_of(force, x, z)
    return np.where(forces.normal > 0, moment / forces.normal - block.joint_length / 2, np.nan)
