"""Which surveyed joints are free to topple, and the columns that a set gives. Angles are in degrees."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from model.core.arrays import Array, Flags, Mask, Real
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.core.samples import anywhere, samples_of, shape_of
from model.core.vectors import DEGENERATE, RADIAN, Vector, sine_and_cosine, turn_between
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
_MOST_TURN = 45.0  # of one set's columns, from square to the face
_PAIRS_FOR_SCATTER = 2000


def topples_by_flexure(normals: Array, criteria: ScreeningCriteria) -> Flags:
    """Goodman and Bray's slip between layers: 90° − ψd ≤ atan(tan(ψf − φ)·cos Δ), with Δ within the lateral limit.

    Δ is the joint's turn from dipping straight into the face. The normals point upward, a row each. A vertical joint
    dips both ways.
    """
    direction, elevation = Vector(*normals.T).trend_and_plunge()
    tilt, turn = -elevation, turn_between(direction, criteria.face_direction + 180)
    turn = np.where(tilt <= TIE, np.minimum(turn, 180 - turn), turn)
    slip_limit = _apparent(criteria.face_dip - criteria.friction_angle, turn)
    return np.asarray((turn <= criteria.lateral_limit + TIE) & (tilt <= slip_limit + TIE))


def _apparent(dip: Real, turn: Real) -> Real:
    """The apparent dip in a section that is turned from the true one: tan ψ′ = tan ψ·cos Δ."""
    apparent: Real = np.arctan(np.tan(dip * RADIAN) * np.cos(turn * RADIAN)) / RADIAN
    return apparent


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
    flexural, direct = (Failure(f"{way} toppling", "topple") for way in ("Flexural", "Direct"))
    return {
        "toppling": screen_each_set(flexural, topples_by_flexure, joints, sets, criteria, "toppling_"),
        "direct_toppling": screen_each_pair(direct, topples_directly, sets, criteria, monitor),
    }


def _lean(normals: Sequence[Vector], face_direction: float) -> tuple[Real, Real]:
    """The dip of the columns that one joint or two make, and its turn from pointing straight into the slope.

    Two joints make columns along their intersection, and none where they are parallel. Vertical columns dip both ways.
    """
    if len(normals) == 1:
        dip, direction = normals[0].dip_and_direction()
        turn = turn_between(direction, face_direction + 180)
        return dip, np.where(dip >= 90 - TIE, np.minimum(turn, 180 - turn), turn)
    line = normals[0].cross(normals[1])
    trend, plunge = line.times(np.where(line.z > 0, -1.0, 1.0)).trend_and_plunge()
    turn = np.where(plunge >= 90 - TIE, 0.0, turn_between(trend, face_direction + 180))
    return plunge, np.where(line.length() > DEGENERATE, turn, 180.0)


def _scatter_in_plunge(first: JointSet, second: JointSet) -> float:
    """The sd of the plunge of two sets' intersections, along the trend of that of their mean planes."""
    generator, mean = np.random.default_rng(0), intersections(first.mean_normal, second.mean_normal)
    lines = intersections(*(generator.choice(joints.normals, _PAIRS_FOR_SCATTER) for joints in (first, second)))
    lines = lines.times(np.copysign(1.0, lines.dot(mean)))
    return float(np.degrees(np.arctan2(-lines.z, lines.dot(mean.level())).std()))


def columns_of_sets(sets: Sequence[JointSet], criteria: ScreeningCriteria) -> JointInputs:
    """The joints' dip is normal, with the mean and the scatter of a set's dip, or of the plunge of two sets."""
    dip, turn = map(float, _lean([Vector(*joints.mean_normal) for joints in sets], criteria.face_direction))
    if len(sets) == 1:
        source, sd = sets[0].name, sets[0].dip_sd or 0.0
    else:
        source, sd = f"The intersection of {sets[0].name} and {sets[1].name}", _scatter_in_plunge(*sets)
    if turn >= 90 and dip + 2 * sd < 90 - TIE:
        raise InputError(f"{source} does not dip into the slope: its direction is {180 - turn:.0f}° from the face's")
    dip, turn = (dip, turn) if turn < 90 else (90.0, 180 - turn)
    base = round(float(usual_base_dip(90 - dip, criteria.face_dip)), 1)
    path, askew = "slope.joints.dip", f"It strikes {turn:.0f}° off the face, but the columns topple straight out."
    return JointInputs(
        values={path: round(dip, 2), "slope.base.dip": base},
        sds={path: round(sd, 3)},
        paths_by_set={joints.number: [path] for joints in sets},
        note=f"The joints now have the dip of {source}, and the base's dip is now {base:g}°, to suit them. "
        "A survey gives neither that nor the spacing: type your own.",
        doubt=askew if turn > criteria.lateral_limit else "",
    )


def toppling_rock(rocks: Sequence[Rock], weakest: Rock) -> dict[str, Any]:
    """Columns of two sets take the lesser spacing and the lesser friction."""
    spacings = [rock.spacing for rock in rocks if rock.spacing is not None]
    if len(spacings) < len(rocks):
        raise InputError("its spacing is not given")
    return {
        "slope.joints.spacing": min(spacings),
        "slope.joints.friction_angle": min(rocks, key=lambda rock: rock.mean_friction_angle).friction_angle,
        "slope.base.friction_angle": weakest.friction_angle,
    }


def columns_on_face(values: Values, normals: Sequence[Vector], face: TrialFace) -> tuple[Mask, dict[str, Real]]:
    """Joints or intersections that dip into the slope make columns, in whose section the ground has apparent dips.

    Those flatter than 45° count only where the layers can slip on each other, as beds that bend must. As in a case,
    one base serves all the joints of a set.
    """
    dip, turn = _lean(normals, face.direction)
    faces_out = turn <= max(_MOST_TURN, face.lateral_limit) + TIE if len(normals) == 1 else turn < 90
    if not anywhere(faces_out):
        return False, {}
    tilt, face_dip = 90 - dip, _apparent(face.dip, turn)
    slips = (turn <= face.lateral_limit + TIE) & (tilt <= _apparent(face.dip - values["joints.friction_angle"], turn))
    is_free = faces_out & ((dip >= _FLATTEST - TIE) | slips) & (tilt < face_dip)
    placed = {
        "slope.joints.dip": dip,
        "slope.base.dip": usual_base_dip(tilt if face.has_strays else np.median(tilt), face_dip),
        "slope.face_dip": face_dip,
        "slope.top_dip": _apparent(values["top_dip"], turn),
    }
    if not face.knows_the_rock:
        return is_free, placed
    shape = shape_of((values, placed))
    may_topple = np.broadcast_to(is_free, shape).copy()
    free = np.flatnonzero(may_topple)
    may_topple.flat[free] = _may_topple(samples_of(values.replaced(placed), shape, free))
    return may_topple, placed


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
    columns_of_sets,
    toppling_rock,
    columns_on_face,
    f"Columns need joints, or intersections of two sets, that dip at least {_FLATTEST:g}° into the slope or can slip "
    "on each other, and one column tall enough to turn. They have no tensile strength, and stand on cross joints that "
    "are assumed to be there, with the friction of the weakest set.",
    also_from_pairs=True,
)
