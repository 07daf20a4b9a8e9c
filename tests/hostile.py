"""Seeded slopes that nobody would design: any orientation, round numbers that coincide, and large forces."""

import numpy as np

from model import edit
from model.stability.problem import SlopeProblem
from tests.slopes import random_plane, random_wedge


def _angle(rng, low, high):
    """Half are round numbers, so that planes come out parallel, level or vertical."""
    angle = rng.uniform(low, high)
    return float(np.clip(10 * round(angle / 10), low, high)) if rng.random() < 0.5 else angle


def _with_any_forces(rng, project, aim):
    weight = float(SlopeProblem(project).solve().weight)
    weight = weight if 0 < weight < 1e8 else 1000
    forces = {
        f"slope.{key}.{index}": {**dict(force), "force": weight * 10 ** rng.uniform(-2, 0.7), **aim()}
        for key in ("loads", "supports")
        for index, force in enumerate(getattr(project.slope, key))
    }
    return edit(project, forces)


def hostile_plane(seed):
    rng = np.random.default_rng([seed, 1])
    angles = {"face_dip": _angle(rng, 20, 90), "top_dip": _angle(rng, -40, 70), "joint.dip": _angle(rng, 2, 70)}
    project = edit(random_plane(seed), {f"slope.{key}": angle for key, angle in angles.items()})
    return _with_any_forces(rng, project, lambda: {"plunge": _angle(rng, -180, 180)})


def hostile_wedge(seed):
    rng = np.random.default_rng([seed, 2])
    facing = _angle(rng, 0, 360)

    def plane(least, most, spread):
        return {"dip": _angle(rng, least, most), "dip_direction": (facing + _angle(rng, -spread, spread)) % 360}

    project = random_wedge(seed)
    changes = {
        "slope.height_to": ("face", "crest", "apex")[rng.integers(3)],
        "slope.face": plane(30, 90, 0),
        "slope.top": plane(0, 60, (60, 180)[rng.integers(2)]),
        "slope.joint1": dict(project.slope.joint1) | plane(0, 90, 180),
        "slope.joint2": dict(project.slope.joint2) | plane(0, 90, 100),
    }
    if project.slope.crack:
        changes["slope.crack"] = dict(project.slope.crack) | plane(40, 90, 180)
    return _with_any_forces(
        rng, edit(project, changes), lambda: {"trend": _angle(rng, 0, 360), "plunge": _angle(rng, -90, 90)}
    )
