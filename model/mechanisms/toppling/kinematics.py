"""Which surveyed joints are free to topple, and the columns that a set gives. Angles are in degrees."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from model.core.arrays import Array, Flags, Mask, Real
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.core.vectors import RADIAN, Vector, sine_and_cosine, turn_between
from model.inputs.values import Values
from model.mechanisms.kinematics import (
    TIE,
    Failure,
    JointInputs,
    Joints,
    JointSet,
    Rock,
    ScreeningCriteria,
    Screenings,
    SurveyUse,
    TrialFace,
    intersections,
    screen_each_pair,
    screen_each_set,
)
from model.mechanisms.toppling.defaults import usual_base_dip
from model.mechanisms.toppling.geometry import layout_of

_FLATTEST = 45.0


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


def topples_directly(first: Array, second: Array, criteria: ScreeningCriteria) -> Flags:
    """The joints' intersection trends into the slope within the lateral limit, and plunges at least 90° − ψf.

    A vertical one has every trend. The two joints' normals are given a row each.
    """
    line = intersections(first, second)
    trend, plunge = line.trend_and_plunge()
    is_inward = (turn_between(trend, criteria.face_direction + 180) <= criteria.lateral_limit + TIE) | (
        plunge > 90 - TIE
    )
    return np.asarray((line.length() > 1e-9) & is_inward & (plunge >= 90 - criteria.face_dip - TIE))


def screen_toppling(
    joints: Joints, sets: Sequence[JointSet], criteria: ScreeningCriteria, monitor: Monitor
) -> Screenings:
    flexural, direct = (Failure(f"{way} toppling", "topple", is_solved=False) for way in ("Flexural", "Direct"))
    return {
        "toppling": screen_each_set(flexural, topples_by_flexure, joints, sets, criteria, "toppling_"),
        "direct_toppling": screen_each_pair(direct, topples_directly, sets, criteria, monitor),
    }


def columns_of_set(sets: Sequence[JointSet], criteria: ScreeningCriteria) -> JointInputs:
    """The joints' dip is normal, with the set's mean and its scatter in dip."""
    (joints,) = sets
    turn = turn_between(joints.dip_direction, criteria.face_direction + 180)
    if turn >= 90 and joints.dip + 2 * (joints.dip_sd or 0) < 90 - TIE:
        raise InputError(
            f"{joints.name} does not dip into the slope: its direction is {180 - turn:.0f}° from the face's"
        )
    dip, turn = (joints.dip, turn) if turn < 90 else (90.0, 180 - turn)
    base = round(float(usual_base_dip(90 - dip, criteria.face_dip)), 1)
    path, askew = "slope.joints.dip", f"It strikes {turn:.0f}° off the face, but the columns topple straight out."
    return JointInputs(
        values={path: round(dip, 2), "slope.base.dip": base},
        sds={path: round(joints.dip_sd or 0.0, 3)},
        paths_by_set={joints.number: [path]},
        note=f"The joints now have the dip of {joints.name}, and the base's dip is now {base:g}°, to suit them. "
        "A survey gives neither that nor the spacing: type your own.",
        doubt=askew if turn > criteria.lateral_limit else "",
    )


def toppling_rock(rocks: Sequence[Rock], weakest: Rock) -> dict[str, Any]:
    if (rock := rocks[0]).spacing is None:
        raise InputError("its spacing is not given")
    return {
        "slope.joints.spacing": rock.spacing,
        "slope.joints.friction_angle": rock.friction_angle,
        "slope.base.friction_angle": weakest.friction_angle,
    }


def columns_on_face(values: Values, normals: Sequence[Vector], face: TrialFace) -> tuple[Mask, dict[str, Real]]:
    """Steep joints that dip into the face make columns. As in a case, one base serves all the joints of a set."""
    dip, direction = normals[0].dip_and_direction()
    turn = turn_between(direction, face.direction + 180)
    turn, tilt = np.where(dip >= 90 - TIE, np.minimum(turn, 180 - turn), turn), 90 - dip
    is_free = (turn <= face.lateral_limit + TIE) & (dip >= _FLATTEST) & (tilt < face.dip)
    placed = {"slope.joints.dip": dip, "slope.base.dip": usual_base_dip(np.median(tilt), face.dip)}
    if face.knows_the_rock:
        is_free = is_free & _may_topple(values.replaced({**placed, "slope.face_dip": face.dip}))
    return is_free, placed


def _may_topple(values: Values) -> Mask:
    """Whether the tallest column would turn by itself, with water behind it and under it and none in front.

    If it would not, all that could fail is sliding on cross joints that the survey may not have.
    """
    layout = layout_of(values, rounds_its_crest=False)
    width, (sin, cos) = layout.width, sine_and_cosine(layout.tilt)
    at_crest, at_back = (layout.top(at) - layout.base(at) for at in (layout.crest, layout.count))
    height = np.maximum(at_crest, at_back)
    downward, outward, wetted = (
        1 + values["seismic.vertical"],
        values["seismic.horizontal"],
        values.get("water.fill", 0.0) * height,
    )
    by_weight = (downward * sin + outward * cos) * height - (downward * cos - outward * sin) * width
    by_water = values["water_unit_weight"] * cos * wetted * (wetted**2 + 3 * width**2) / 6
    return np.logical_not(values["unit_weight"] * width * height * by_weight / 2 + by_water <= 0)


COLUMNS_OF_A_SURVEY = SurveyUse(
    1,
    screen_toppling,
    columns_of_set,
    toppling_rock,
    columns_on_face,
    f"Columns need joints that dip at least {_FLATTEST:g}° into the face, within the lateral limit, and one column "
    "tall enough to turn. They stand on cross joints that are assumed to be there, with the friction of the "
    "weakest set.",
)
