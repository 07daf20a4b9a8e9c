"""A joint of a wedge as a plane failure, which it is wherever the other joint is absent. Angles are in degrees."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from model.inputs.outline import six_figures
from model.inputs.values import Values
from model.loading.bolt_inputs import BoltPattern, BoltPatternInSpace
from model.loading.factors import UNFACTORED
from model.mechanisms.variants import Described, Scattered, Variants
from model.mechanisms.wedge.defaults import wedge_basics
from model.mechanisms.wedge.faces import wedge_faces
from model.mechanisms.wedge.geometry import joint_dip_direction
from model.mechanisms.wedge.inputs import SaturatedWater, WedgeSlope
from model.mechanisms.wedge.solution import WedgeSolution
from model.mechanisms.wedge.solver import solve_wedge
from model.probability.limit_state import NO_BLOCK

# A bolt that is turned less than this from the section is taken to lie in it.
_IN_SECTION = 1.0
_KEPT = ("unit_weight", "water_unit_weight", "pond", "model_factor")


@np.errstate(all="ignore")
def water_share(slope: WedgeSlope, means: Values, solution: WedgeSolution) -> float:
    """The mean pressure on the drier joint, as a share of that in a saturated wedge."""
    return min(_joint_shares(slope, means))


def _joint_shares(slope: WedgeSlope, means: Values) -> tuple[float, float]:
    if slope.water is None or isinstance(slope.water, SaturatedWater):
        return (float(means.get("water.ratio", 0.0)),) * 2
    bare = slope.model_copy(update={"pond": None, "bolts": ()})
    saturated = bare.model_copy(update={"water": SaturatedWater()})
    full = solve_wedge(saturated, means.replaced({"slope.water.ratio": 1.0}), UNFACTORED).loading.pressures[0]
    first, second, _ = solve_wedge(bare, means, UNFACTORED).loading.pressures
    return float(np.fmin(first / full, 1)), float(np.fmin(second / full, 1))


def _turn(direction: float, other: float) -> float:
    return abs((direction - other + 180) % 360 - 180)


def _in_section(pattern: BoltPatternInSpace, values: Values, face_direction: float) -> dict[str, Any] | None:
    """The pattern as a section sees it. Only the part of each bolt's force that lies in the section counts."""
    keys = {key: getattr(pattern, key) for key in BoltPattern.model_fields}
    turn = _turn(float(values["trend"]), face_direction + 180)
    if turn < _IN_SECTION:
        return keys
    if turn >= 90:
        return None
    plunge = math.radians(values["plunge"])
    across, down = math.cos(plunge) * math.cos(math.radians(turn)), math.sin(plunge)
    share = math.hypot(across, down)
    return keys | {
        "plunge": six_figures(math.degrees(math.atan2(down, across))),
        "spacing": six_figures(values["spacing"] / share),
        **{key: six_figures(values[key] * share) for key in ("length", "free_length")},
    }


def _section(slope: WedgeSlope, described: Described) -> tuple[dict[str, Any], float | None]:
    """The plane's keys, bar its joint and its water; and the height at which the wedge's toe is."""
    means, geometry = described.means, described.solution.geometry
    facing, height, toe = float(means["face.dip_direction"]), slope.height, None
    if described.solution.mode != NO_BLOCK:
        crest, toe = float(geometry.toe_height + geometry.crest_height), six_figures(geometry.toe_height) or None
        height = height if math.isclose(crest, means["height"]) or not crest > 0 else six_figures(crest)
    bolts = (_in_section(pattern, means.under(f"bolts.{index}"), facing) for index, pattern in enumerate(slope.bolts))
    return {key: getattr(slope, key) for key in _KEPT} | {
        "kind": "plane",
        "height": height,
        "face_dip": slope.face.dip,
        "top_dip": six_figures(round(wedge_basics(slope, means).top_dip, 6)),
        "seismic": {key: value for key, value in slope.seismic if key != "trend"},
        "surcharges": [dict(surcharge) for surcharge in slope.surcharges],
        "bolts": list(filter(None, bolts)),
        "ruled_out": slope.ruled_out,
    }, toe


def _loads_as_surcharges(slope: WedgeSlope, described: Described) -> list[dict[str, Any]]:
    """The downward part of each load, at its mean, spread over the plan area of the wedge's top."""
    geometry, means = described.solution.geometry, described.means
    if not slope.loads or described.solution.mode == NO_BLOCK:
        return []
    area = float(wedge_faces(geometry)["top"].area * geometry.top.z)
    surcharges = []
    for index, load in enumerate(slope.loads):
        downward = float(means[f"loads.{index}.force"]) * math.sin(math.radians(means[f"loads.{index}.plunge"]))
        if downward > 0 < area:
            pressure = downward * float(means.get("force_share", 1.0)) / area
            surcharges.append({"pressure": six_figures(pressure), "duration": load.duration})
    return surcharges


def joints_as_planes(slope: WedgeSlope, described: Described) -> Iterator[Variants]:
    """Each joint that daylights within the lateral limit, at its true dip.

    Fisher's scatter becomes a scatter of the dip, with a standard deviation of 1/√K radians.
    """
    means = described.means
    for number, joint in enumerate((slope.joint1, slope.joint2), start=1):
        dip, turn = (
            float(means[f"joint{number}.dip"]),
            _turn(float(joint_dip_direction(means, number)), float(means["face.dip_direction"])),
        )
        if turn > described.lateral_limit or not 0 < dip < means["face.dip"]:
            continue
        plane, toe = _section(slope, described)
        plane["joint"] = {"dip": joint.dip, "strength": joint.strength, "daylight": toe}
        if slope.water:
            share = six_figures(_joint_shares(slope, means)[number - 1])
            fill = slope.water.ratio if isinstance(slope.water, SaturatedWater) else share
            plane["water"] = {"kind": "joint", "fill": fill}
        changes: dict[str, Any] = {"slope": plane}
        if joint.fisher_k is not None and not isinstance(joint.dip, str):
            changes["slope.joint.dip"] = Scattered(
                dip, six_figures(math.degrees(means[f"joint{number}.fisher_k"] ** -0.5))
            )
        yield Variants(f"On joint {number} alone", changes)
        if spread := _loads_as_surcharges(slope, described):
            loaded = plane | {"surcharges": plane["surcharges"] + spread}
            yield Variants(f"On joint {number} alone, with the loads spread over the top", changes | {"slope": loaded})
