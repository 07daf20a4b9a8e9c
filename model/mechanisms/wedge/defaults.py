"""A wedge made from another mechanism's slope, what it hands on to one, and its storm. Angles are in degrees."""

import math
from collections.abc import Iterator
from typing import Any

from model.inputs.values import Values
from model.loading.factors import UNFACTORED
from model.mechanisms.contract import SlopeBasics
from model.mechanisms.wedge.inputs import SaturatedWater, WedgeSlope
from model.mechanisms.wedge.solver import solve_wedge
from model.probability.limit_state import NO_BLOCK

# Of each new joint's dip direction from the face's.
_JOINT_SPREAD = 50.0


def wedge_basics(slope: WedgeSlope, means: Values) -> SlopeBasics:
    """The top takes its apparent dip square to the face: tan ψ = tan ψs·cos(αs − αf)."""
    solution = solve_wedge(slope, means, UNFACTORED)
    if solution.mode == NO_BLOCK:
        plunge = 0.6 * float(means["face.dip"])
    else:
        plunge = float(solution.geometry.down_line.trend_and_plunge()[1])
    turn = math.radians(means["top.dip_direction"] - means["face.dip_direction"])
    water_share = None
    if slope.water:
        water_share = slope.water.ratio if isinstance(slope.water, SaturatedWater) else 1.0
    lost = {
        "crack": slope.crack,
        "the earthquake's trend": slope.seismic.trend,
        "the limits": slope.limits,
        "shotcrete": slope.shotcrete,
    }
    return SlopeBasics(
        height=slope.height,
        face_dip=slope.face.dip,
        mean_height=float(means["height"]),
        mean_face_dip=slope.face_dip_at(means),
        face_direction=float(means["face.dip_direction"]) % 360,
        top_dip=math.degrees(math.atan(math.tan(math.radians(means["top.dip"])) * math.cos(turn))),
        sliding_dip=plunge,
        strength=slope.joint1.strength,
        friction_angle=slope.joint1.strength.basic_friction(means.under("joint1.strength")),
        water_share=water_share,
        dip_source="the plunge of the intersection",
        strength_source="joint 1",
        lost=tuple(name for name, part in lost.items() if part is not None),
    )


def wedge_from(basics: SlopeBasics) -> tuple[dict[str, Any], str]:
    """Two joints whose intersection plunges at the sliding dip ψi: tan ψ = tan ψi/cos(their spread)."""
    facing = basics.face_direction
    gradient = math.tan(math.radians(basics.sliding_dip)) / math.cos(math.radians(_JOINT_SPREAD))
    joint = {"dip": round(math.degrees(math.atan(gradient)), 1), "strength": basics.strength}
    slope = {
        "height_to": "face",
        "face": {"dip": basics.face_dip, "dip_direction": facing},
        "top": {"dip": abs(basics.top_dip), "dip_direction": facing if basics.top_dip >= 0 else (facing + 180) % 360},
        "joint1": joint | {"dip_direction": (facing - _JOINT_SPREAD) % 360},
        "joint2": joint | {"dip_direction": (facing + _JOINT_SPREAD) % 360},
        "water": None if basics.water_share is None else {"kind": "saturated", "ratio": basics.water_share},
    }
    return slope, f"The two joints meet along {basics.dip_source}."


def wedge_storms(slope: WedgeSlope) -> Iterator[tuple[str, dict[str, Any]]]:
    yield "The wedge is saturated.", {"kind": "saturated", "ratio": 1.0}
