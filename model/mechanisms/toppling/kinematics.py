"""Which surveyed joints are free to topple, and the columns that a set gives. Angles are in degrees."""

from collections.abc import Sequence

import numpy as np

from model.arrays import Array, Flags
from model.errors import InputError
from model.mechanisms.kinematics import TIE, JointInputs, JointSet, Screened, ScreeningCriteria, screen_each_set
from model.mechanisms.toppling.defaults import usual_base_dip
from model.monitor import Monitor
from model.vectors import RADIAN, Vector, turn_between


def topples_by_flexure(normals: Array, criteria: ScreeningCriteria) -> Flags:
    """Goodman and Bray's slip between layers: 90° − ψd ≤ atan(tan(ψf − φ)·cos Δ), with Δ within the lateral limit.

    Δ is the joint's turn from dipping straight into the face. The normals point upward, a row each. A vertical joint
    dips both ways.
    """
    direction, elevation = Vector(*normals.T).trend_and_plunge()
    tilt, turn = -elevation, turn_between(direction, criteria.face_direction + 180)
    turn = np.where(tilt <= TIE, np.minimum(turn, 180 - turn), turn)
    slip_limit = np.arctan(np.tan((criteria.face_dip - criteria.friction_angle) * RADIAN) * np.cos(turn * RADIAN))
    return np.asarray((turn <= criteria.lateral_limit + TIE) & (tilt <= slip_limit / RADIAN + TIE))


def screen_toppling(
    normals: Array, sets: Sequence[JointSet], criteria: ScreeningCriteria, monitor: Monitor
) -> Screened:
    return screen_each_set(topples_by_flexure, normals, sets, criteria, "toppling_")


def columns_of_set(sets: Sequence[JointSet], criteria: ScreeningCriteria) -> JointInputs:
    """The joints' dip is normal, with the set's mean and its scatter in dip."""
    (joints,) = sets
    turn = turn_between(joints.dip_direction, criteria.face_direction + 180)
    if turn >= 90 and joints.dip + 2 * (joints.dip_sd or 0) < 90 - TIE:
        raise InputError(
            f"{joints.name} does not dip into the slope: its direction is {180 - turn:.0f}° from the face's"
        )
    dip, turn = (joints.dip, turn) if turn < 90 else (90.0, 180 - turn)
    path, askew = "slope.joints.dip", f"It strikes {turn:.0f}° off the face, but the columns topple straight out."
    return JointInputs(
        values={path: round(dip, 2), "slope.base.dip": usual_base_dip(90 - dip, criteria.face_dip)},
        sds={path: round(joints.dip_sd or 0.0, 3)},
        paths_by_set={joints.number: [path]},
        note=f"The joints now have the dip of {joints.name}. A survey gives neither their spacing nor the base's dip: "
        "type your own.",
        doubt=askew if turn > criteria.lateral_limit else "",
    )
