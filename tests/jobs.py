"""Seeded random jobs, of ordinary slopes whose verdicts fall on every side."""

import itertools

import numpy as np

from model import ProjectError, analyse, edit
from model.job.situations import with_earthquake, with_storm, with_survived
from tests.columns import random_columns
from tests.slopes import coulomb, project_of

SUPPORT = "slope.supports.0.force"


def _pick(rng, *options):
    return options[rng.integers(len(options))]


def _plane(rng):
    height = rng.uniform(8, 25)
    slope = {
        "kind": "plane",
        "unit_weight": 26,
        "joint": {"dip": rng.uniform(28, 45), "strength": coulomb(rng.uniform(10, 50), "phi")},
    }
    if rng.random() < 0.3:
        return slope | {"profile": [[0, 0], [0.5, 2], [6, 2], [6 + height / 4, height]]}
    return slope | {
        "height": height,
        "face_dip": rng.uniform(60, 80),
        "crack": _pick(rng, None, {"depth": 0.3 * height}),
    }


def _wedge(rng):
    def joint(direction):
        return {
            "dip": rng.uniform(42, 58),
            "dip_direction": direction + rng.uniform(-10, 10),
            "strength": coulomb(rng.uniform(0, 20), "phi"),
        }

    face = {"dip": rng.uniform(65, 85), "dip_direction": 180}
    return {
        "kind": "wedge",
        "height": rng.uniform(6, 15),
        "face": face,
        "unit_weight": 26,
        "joint1": joint(135),
        "joint2": joint(225),
    }


def _columns(rng):
    slope = random_columns(int(rng.integers(1000))).slope.model_dump(exclude={"supports", "seismic", "water"})
    slope["base"]["friction_angle"] = "phi"
    slope["joints"]["spacing"] = slope["height"] / rng.uniform(4, 7)
    return slope


def random_job(seed, kinds=(_plane, _wedge, _columns)):
    """One block with an anchor of no force, perhaps in several situations, and held to a random design."""
    rng = np.random.default_rng([seed, 7])
    slope = kinds[seed % len(kinds)](rng)
    slope["supports"] = [{"force": 0, "plunge": 10, "action": "active"} | ({"trend": 0} if "face" in slope else {})]
    design = {
        "code": _pick(rng, "DA1", "DA2", "DA3", "none"),
        "not_counted": _pick(rng, [], [], ["DA1-C2", "DA2", "DA3", "seismic"]),
        "criteria": _pick(rng, {"beta": 3.8}, {"fs": 1.3, "static": True}, {"fs": 1.2, "pf": 0.02}, {"pf": 0.01}, {}),
    }
    friction = {"distribution": "normal", "mean": rng.uniform(30, 42), "sd": rng.uniform(2, 4)}
    project = project_of(
        slope, variables={"phi": friction}, design=design, analysis={"precision": _pick(rng, 0.15, 0.3)}
    )
    for add in (with_storm, with_earthquake, with_survived):
        if rng.random() < 0.3:
            project = add(project, "Base")[0]
    return project


def measurable_job(seed):
    """A random job of this seed's mechanism with a β under 4.5, since a minute Pf takes minutes to sample."""
    jobs = map(random_job, itertools.count(seed, 300))
    return next(job for job in jobs if (beta := analyse(job, "form")["beta"]) is not None and beta < 4.5)


def near_its_target(project, seed):
    """The job with a target on Pf about as far from its first case's Pf as the error of sampling, if that can be."""
    pf = analyse(project, "auto")["pf"]
    try:
        most = pf * np.random.default_rng([seed, 8]).uniform(0.85, 1.15)
        return edit(project, {"design.criteria": {"pf": most}})
    except ProjectError:
        return project


def with_bolts_to_design(seed):
    """A plane or a wedge with dowels or anchors, and short lists to design them from."""
    project, rng = random_job(seed, kinds=(_plane, _wedge)), np.random.default_rng([seed, 9])
    pattern = {"first_height": 1, "row_spacing": 2, "spacing": 2, "plunge": 10, "length": 4, "tensile_capacity": 245}
    pattern |= {"bond": 200, "tested": _pick(rng, True, False)} | (
        {"trend": 0} if project.slope.kind == "wedge" else {}
    )
    kinds = [{"action": "passive", "efficiency": efficiency} for efficiency in ("cosine", "shear")]
    pattern |= _pick(rng, *kinds, {"action": "active", "prestress": 240})
    bars = [{"diameter": size, "yield_strength": 5e5} for size in (0.025, 0.04)]
    lists = {"bars": bars, "lengths": [8, 20], "spacings": [1.5, 3], "plunges": [10]}
    return edit(project, {"slope.bolts": [pattern], "bolt_design": lists})
