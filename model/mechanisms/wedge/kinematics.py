"""Which pairs of surveyed joints are free to slide as a wedge, and the joints that two sets give. In degrees."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.arrays import Array, Flags
from model.mechanisms.kinematics import TIE, JointInputs, JointSet, Screened, ScreeningCriteria
from model.monitor import Monitor
from model.vectors import Vector, normal_of

MOST_INTERSECTIONS = 100_000


@dataclass(frozen=True)
class WedgeRisk:
    sets: tuple[int, int]
    trend: float | None  # of the mean planes' intersection; None where they are parallel
    plunge: float | None
    share: float
    sampled: bool  # the share is that of a random sample of the intersections
    mean_is_critical: bool

    @property
    def set_numbers(self) -> tuple[int, ...]:
        return self.sets

    @property
    def intersection(self) -> tuple[float, float] | None:
        return None if self.trend is None or self.plunge is None else (self.trend, self.plunge)


def _intersections(first: Array, second: Array) -> Vector:
    """Pointing downward; of no length where the planes are parallel."""
    line = Vector(*first.T).cross(Vector(*second.T))
    return line.times(np.where(line.z > 0, -1.0, 1.0))


def slides_as_wedge(first: Array, second: Array, criteria: ScreeningCriteria) -> Flags:
    """Markland's test: the intersection plunges more steeply than φ, and comes out of the face.

    The two joints' normals are given a row each.
    """
    line = _intersections(first, second)
    daylights = line.dot(normal_of(criteria.face_dip, criteria.face_direction)) > 1e-9
    return np.asarray(daylights & (line.trend_and_plunge()[1] > criteria.friction_angle + TIE))


def _wedge_risk(first: JointSet, second: JointSet, criteria: ScreeningCriteria) -> WedgeRisk:
    pairs = first.n * second.n
    sampled = pairs > MOST_INTERSECTIONS
    chosen = np.random.default_rng(0).integers(pairs, size=MOST_INTERSECTIONS) if sampled else np.arange(pairs)
    critical = slides_as_wedge(first.normals[chosen // second.n], second.normals[chosen % second.n], criteria)
    means = first.mean_normal, second.mean_normal
    line = _intersections(*means)
    trend, plunge = map(float, line.trend_and_plunge()) if line.length() > 1e-9 else (None, None)
    at_means = bool(slides_as_wedge(*means, criteria))
    return WedgeRisk((first.number, second.number), trend, plunge, float(critical.mean()), sampled, at_means)


def screen_wedges(normals: Array, sets: Sequence[JointSet], criteria: ScreeningCriteria, monitor: Monitor) -> Screened:
    risks = []
    for first, second in itertools.combinations(sets, 2):
        monitor.check()
        risks.append(_wedge_risk(first, second, criteria))
    if any(risk.sampled for risk in risks):
        return Screened(tuple(risks), note=f"Large sets are screened on {MOST_INTERSECTIONS:,} random intersections.")
    return Screened(tuple(risks))


def joints_of_pair(sets: Sequence[JointSet], criteria: ScreeningCriteria) -> JointInputs:
    """Each joint has its set's mean plane and Fisher scatter."""
    values: dict[str, float | None] = {}
    paths_by_set = {}
    for number, joints in enumerate(sets, start=1):
        own = {
            f"slope.joint{number}.dip": round(joints.dip, 2),
            f"slope.joint{number}.dip_direction": round(joints.dip_direction, 2),
            f"slope.joint{number}.crest_angle": None,
            f"slope.joint{number}.fisher_k": max(round(joints.fisher_k, 2), 1.0) if joints.fisher_k else None,
        }
        values |= own
        paths_by_set[joints.number] = [path for path, value in own.items() if value is not None]
    return JointInputs(values, {}, paths_by_set, f"Joint 1 is now {sets[0].name}, and joint 2 is {sets[1].name}.")
