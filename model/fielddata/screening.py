"""Kinematic screening: which joints, and which pairs of joints, are free to slide out of the face."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.arrays import Array, Flags
from model.fielddata.poles import turn_between
from model.fielddata.sets import JointSet
from model.mechanics.vectors import Vector, normal_of
from model.monitor import Monitor
from model.problem import SlopeProblem
from model.project.slope import PlaneSlope

MOST_INTERSECTIONS = 100_000
# Whole degrees often fall exactly on a limit, and rounding must not decide the side.
_TIE = 1e-7


@dataclass(frozen=True)
class Criteria:
    """In degrees."""

    face_dip: float
    face_direction: float
    friction_angle: float
    lateral_limit: float = 20.0


@dataclass(frozen=True)
class PlaneRisk:
    set: int
    critical: int
    share: float
    mean_is_critical: bool


@dataclass(frozen=True)
class WedgeRisk:
    sets: tuple[int, int]
    trend: float | None  # of the mean planes' intersection; None where they are parallel
    plunge: float | None
    share: float
    sampled: bool  # the share is that of a random sample of the intersections
    mean_is_critical: bool


@dataclass(frozen=True)
class Kinematics:
    criteria: Criteria
    critical: int  # among all planes, for plane sliding
    share: float
    plane: tuple[PlaneRisk, ...]
    wedge: tuple[WedgeRisk, ...]


def slope_friction(problem: SlopeProblem) -> float:
    """The least mean friction angle of the slope's joints; the residual one for Barton-Bandis."""
    return min(
        math.degrees(math.atan(value)) if path.endswith("coefficient") else float(value)
        for path, value in problem.values()[0].items()
        if path.endswith(("friction_angle", "friction_coefficient"))
    )


def criteria_of(problem: SlopeProblem) -> Criteria | None:
    """From the slope's means. None for a plane whose face has not been given a dip direction."""
    settings, means = problem.project.data.screening, problem.values()[0]
    if isinstance(problem.project.slope, PlaneSlope):
        dip, direction = means["slope.face_dip"], settings.face_direction
    else:
        dip, direction = means["slope.face.dip"], float(means["slope.face.dip_direction"]) % 360
    friction = slope_friction(problem) if settings.friction_angle is None else settings.friction_angle
    return None if direction is None else Criteria(float(dip), direction, friction, settings.lateral_limit)


def slides_as_plane(normals: Array, criteria: Criteria) -> Flags:
    """Hoek and Bray: face dip > joint dip > φ, and the dip direction within the lateral limit of the face's."""
    direction, elevation = Vector(*normals.T).trend_and_plunge()
    dip = 90 + elevation
    between = (dip > criteria.friction_angle + _TIE) & (dip < criteria.face_dip - _TIE)
    return np.asarray(between & (turn_between(direction, criteria.face_direction) <= criteria.lateral_limit + _TIE))


def _intersections(first: Array, second: Array) -> Vector:
    """Pointing downward; of no length where the planes are parallel."""
    line = Vector(*first.T).cross(Vector(*second.T))
    return line.times(np.where(line.z > 0, -1.0, 1.0))


def slides_as_wedge(first: Array, second: Array, criteria: Criteria) -> Flags:
    """Markland's test: the intersection plunges more steeply than φ, and comes out of the face."""
    line = _intersections(first, second)
    daylights = line.dot(normal_of(criteria.face_dip, criteria.face_direction)) > 1e-9
    return np.asarray(daylights & (line.trend_and_plunge()[1] > criteria.friction_angle + _TIE))


def _mean_normal(joints: JointSet) -> Array:
    return normal_of(joints.dip, joints.dip_direction).array()


def _wedge_risk(first: JointSet, second: JointSet, criteria: Criteria) -> WedgeRisk:
    pairs = first.n * second.n
    sampled = pairs > MOST_INTERSECTIONS
    chosen = np.random.default_rng(0).integers(pairs, size=MOST_INTERSECTIONS) if sampled else np.arange(pairs)
    critical = slides_as_wedge(first.normals[chosen // second.n], second.normals[chosen % second.n], criteria)
    means = _mean_normal(first), _mean_normal(second)
    line = _intersections(*means)
    trend, plunge = map(float, line.trend_and_plunge()) if line.length() > 1e-9 else (None, None)
    at_means = bool(slides_as_wedge(*means, criteria))
    return WedgeRisk((first.number, second.number), trend, plunge, float(critical.mean()), sampled, at_means)


def screen(normals: Array, sets: Sequence[JointSet], criteria: Criteria, monitor: Monitor) -> Kinematics:
    sets = [each for each in sets if each.n]
    planes, wedges = [], []
    for each in sets:
        count = int(slides_as_plane(each.normals, criteria).sum())
        planes.append(
            PlaneRisk(each.number, count, count / each.n, bool(slides_as_plane(_mean_normal(each), criteria)))
        )
    for first, second in itertools.combinations(sets, 2):
        monitor.check()
        wedges.append(_wedge_risk(first, second, criteria))
    critical = int(slides_as_plane(normals, criteria).sum())
    return Kinematics(criteria, critical, critical / len(normals), tuple(planes), tuple(wedges))
