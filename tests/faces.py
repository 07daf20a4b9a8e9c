"""Surveyed faces for the tests."""

import numpy as np

from model import edit
from tests.slopes import coulomb, project_of


def surveyed(*planes, strays=(), **changes):
    """Sets of twelve joints with no scatter, in a dry face of 70/180, 12 m high, whose friction angle is N(35, 3)."""
    slope = {"kind": "plane", "height": 12, "face_dip": 70, "unit_weight": 26}
    data = {
        "survey": {"planes": planes * 12 + tuple(strays)},
        "sets": [{"dip": dip, "dip_direction": direction, "radius": 10} for dip, direction in planes],
        "screening": {"face_direction": 180},
        "face": {"spacing": 2},
    }
    variables = {"phi": {"distribution": "normal", "mean": 35, "sd": 3}}
    project = project_of(slope | {"joint": {"dip": 30, "strength": coulomb(0, "phi")}}, variables=variables, data=data)
    return edit(project, {path.replace("__", "."): value for path, value in changes.items()})


def weak_cut(*planes, **changes):
    """The same, 100 m long, with a fixed friction angle of 20° and no cohesion."""
    return surveyed(*planes, **{"slope__joint__strength": coulomb(0, 20), "data__face__length": 100} | changes)


def normal(dip, direction):
    dip, direction = np.radians([dip, direction])
    return np.array([np.sin(dip) * np.sin(direction), np.sin(dip) * np.cos(direction), np.cos(dip)])
