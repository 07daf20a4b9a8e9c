"""Which surveyed joints are free to slide as a plane, and the joint that a set gives. Angles are in degrees."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from model.core.arrays import Array, Flags, Mask, Real
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.core.vectors import Vector, turn_between
from model.inputs.values import Values
from model.mechanisms.kinematics import (
    TIE,
    BlockSize,
    Failure,
    JointInputs,
    Joints,
    JointSet,
    Rock,
    ScreeningCriteria,
    Screenings,
    Sizing,
    SurveyUse,
    TrialFace,
    screen_each_set,
)
from model.mechanisms.plane.inputs import DAYLIGHT_PATH, CrackWater, PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.straight_section import StraightSection

_FLAT, _LEAST_DIP = 10.0, 1.0


def slides_as_plane(normals: Array, criteria: ScreeningCriteria) -> Flags:
    """Hoek and Bray: face dip > joint dip > φ, and the dip direction within the lateral limit of the face's.

    The normals point upward, a row each.
    """
    direction, elevation = Vector(*normals.T).trend_and_plunge()
    dip = 90 + elevation
    between = (dip > criteria.friction_angle + TIE) & (dip < criteria.face_dip - TIE)
    return np.asarray(between & (turn_between(direction, criteria.face_direction) <= criteria.lateral_limit + TIE))


def screen_planes(
    joints: Joints, sets: Sequence[JointSet], criteria: ScreeningCriteria, monitor: Monitor
) -> Screenings:
    return {"plane": screen_each_set(Failure("Plane", "slide"), slides_as_plane, joints, sets, criteria)}


def joint_of_set(sets: Sequence[JointSet], criteria: ScreeningCriteria) -> JointInputs:
    """The joint's dip is normal, with the set's mean and its scatter in dip."""
    (joints,) = sets
    turn = turn_between(joints.dip_direction, criteria.face_direction)
    if turn >= 90 and joints.dip > _FLAT:
        raise InputError(f"{joints.name} does not dip out of the face: its direction is {turn:.0f}° from the face's")
    path, askew = "slope.joint.dip", f"It dips {turn:.0f}° off the face's direction, but a plane slides straight out."
    return JointInputs(
        values={path: round(max(joints.dip if turn < 90 else 0, _LEAST_DIP), 2)},
        sds={path: round(joints.dip_sd or 0.0, 3)},
        paths_by_set={joints.number: [path]},
        note=f"The joint now has the dip of {joints.name}.",
        doubt=askew if turn > criteria.lateral_limit else "",
    )


def plane_rock(rocks: Sequence[Rock], weakest: Rock) -> dict[str, Any]:
    """A crack takes away part of a joint's cohesion, so a joint that has any is given the critical crack."""
    crack = {"slope.crack": {"critical": True}} if rocks[0].has_cohesion else {}
    return {"slope.joint.strength": rocks[0].strength, **crack}


def plane_on_face(values: Values, normals: Sequence[Vector], face: TrialFace) -> tuple[Mask, dict[str, Real]]:
    """A joint within the lateral limit slides straight out, at its true dip. A flat one may be pushed out any way."""
    dip, direction = normals[0].dip_and_direction()
    turn = turn_between(direction, face.direction)
    is_free = ((turn <= face.lateral_limit + TIE) | (dip <= _FLAT)) & (dip < face.dip)
    return is_free, {"slope.joint.dip": np.maximum(dip * (turn < 90), _LEAST_DIP)}


def plane_water(slope: PlaneSlope) -> dict[str, Any]:
    has_wet_crack = isinstance(slope.water, CrackWater)
    return {"slope.water": slope.water, "slope.crack": slope.crack if has_wet_crack else None}


def plane_size(solution: PlaneSolution) -> BlockSize:
    """The volume and the length are those in front of any crack. The back-break runs to the joint's outcrop."""
    section, block = solution.section, solution.block
    assert isinstance(section, StraightSection)
    return BlockSize(block.area, section.end - section.crest, (block.joint_length,))


def smaller_plane_may_fail(slope: PlaneSlope) -> bool:
    """A pond, a depth of water and a crack at a given place do not shrink with the block."""
    has_depth = isinstance(slope.water, CrackWater) and slope.water.depth is not None
    return bool(slope.pond or has_depth or (slope.crack and not slope.crack.critical))


PLANES_OF_A_SURVEY = SurveyUse(
    1,
    screen_planes,
    joint_of_set,
    plane_rock,
    plane_on_face,
    f"A plane slides only if its joint lies within the lateral limit, or dips {_FLAT:g}° or less. With cohesion, it "
    "has the critical tension crack.",
    plane_water,
    Sizing(plane_size, smaller_plane_may_fail, DAYLIGHT_PATH),
)
