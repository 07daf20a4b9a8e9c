"""Which pairs of surveyed joints are free to slide as a wedge, and the joints that two sets give. In degrees."""

import itertools
from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from model.core.arrays import Array, Flags, Mask, Real
from model.core.monitor import Monitor
from model.core.vectors import Vector, either, normal_of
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
    intersections,
    screen_each_pair,
)
from model.mechanisms.wedge.faces import wedge_faces
from model.mechanisms.wedge.inputs import TOE_HEIGHT_PATH, PressureWater, WedgeSlope
from model.mechanisms.wedge.solution import WedgeSolution

_WEDGE = Failure("Wedge", "slide")


def slides_as_wedge(first: Array, second: Array, criteria: ScreeningCriteria) -> Flags:
    """Markland's test: the intersection plunges more steeply than φ, and comes out of the face.

    The two joints' normals are given a row each.
    """
    line = intersections(first, second)
    daylights = line.dot(normal_of(criteria.face_dip, criteria.face_direction)) > 1e-9
    return np.asarray(daylights & (line.trend_and_plunge()[1] > criteria.friction_angle + TIE))


def screen_wedges(
    joints: Joints, sets: Sequence[JointSet], criteria: ScreeningCriteria, monitor: Monitor
) -> Screenings:
    return {"wedge": screen_each_pair(_WEDGE, slides_as_wedge, sets, criteria, monitor)}


def joints_of_pair(sets: Sequence[JointSet], criteria: ScreeningCriteria) -> JointInputs:
    """Each joint has its set's mean plane and Fisher scatter."""
    values: dict[str, float | None] = {}
    paths_by_set: dict[int, list[str]] = {}
    for number, joints in enumerate(sets, start=1):
        joint_values = {
            f"slope.joint{number}.dip": round(joints.dip, 2),
            f"slope.joint{number}.dip_direction": round(joints.dip_direction, 2),
            f"slope.joint{number}.crest_angle": None,
            f"slope.joint{number}.fisher_k": max(round(joints.fisher_k, 2), 1.0) if joints.fisher_k else None,
        }
        values |= joint_values
        fed = [path for path, value in joint_values.items() if value is not None]
        paths_by_set.setdefault(joints.number, []).extend(fed)
    return JointInputs(values, {}, paths_by_set, f"Joint 1 is now {sets[0].name}, and joint 2 is {sets[1].name}.")


def wedge_rock(rocks: Sequence[Rock], weakest: Rock) -> dict[str, Any]:
    return {f"slope.joint{number}.strength": rock.strength for number, rock in enumerate(rocks, start=1)}


def wedge_on_face(values: Values, normals: Sequence[Vector], face: TrialFace) -> tuple[Mask, dict[str, Real]]:
    """The top turns with the face. A line that rises out of the slope can still make a wedge under a falling top."""
    top = values["top.dip_direction"] + face.direction - values["face.dip_direction"]
    placed: dict[str, Real] = {"slope.face.dip_direction": face.direction, "slope.top.dip_direction": top}
    for number, normal in enumerate(normals, start=1):
        placed[f"slope.joint{number}.dip"], placed[f"slope.joint{number}.dip_direction"] = normal.dip_and_direction()
    line = normals[0].cross(normals[1])
    outward = line.dot(normal_of(face.dip, face.direction))
    return (outward * line.z < 0) | (outward * line.dot(normal_of(values["top.dip"], top)) < 0), placed


def wedge_water(slope: WedgeSlope) -> dict[str, Any]:
    has_wet_crack = isinstance(slope.water, PressureWater) and slope.water.crack
    return {"slope.water": slope.water, "slope.crack": slope.crack if has_wet_crack else None}


def wedge_size(solution: WedgeSolution) -> BlockSize:
    """The back-break runs to the apex, or to the back of a wedge that has none."""
    geometry = solution.geometry
    faces, edges = wedge_faces(geometry), geometry.edges
    crest = edges.second - edges.first
    rims = ((*faces[joint].corners, faces[joint].corners[0]) for joint in ("joint1", "joint2"))
    longest = (reduce(np.maximum, ((end - start).length() for start, end in itertools.pairwise(rim))) for rim in rims)
    farthest = either(geometry.has_apex, edges.line.times(1 / edges.closing), faces["joint1"].corners[2])
    back_break = np.abs((farthest - edges.first).cross(crest.level()).z)
    return BlockSize(geometry.volume, back_break, tuple(longest), crest.length())


def smaller_wedge_may_fail(slope: WedgeSlope) -> bool:
    """A pond, a given pressure and a crack do not shrink with the wedge."""
    return bool(slope.pond or slope.crack or isinstance(slope.water, PressureWater))


WEDGES_OF_A_SURVEY = SurveyUse(
    2,
    screen_wedges,
    joints_of_pair,
    wedge_rock,
    wedge_on_face,
    own_water=wedge_water,
    sizing=Sizing(wedge_size, smaller_wedge_may_fail, TOE_HEIGHT_PATH),
)
