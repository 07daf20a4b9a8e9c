"""A plane failure made from another mechanism's slope, what it hands on to one, and its storms."""

from collections.abc import Iterator
from typing import Any

from model.inputs.values import Values
from model.mechanisms.contract import SlopeBasics
from model.mechanisms.plane.inputs import JointWater, PlaneSlope


def plane_basics(slope: PlaneSlope, means: Values) -> SlopeBasics:
    water_share = None
    if slope.water:
        water_share = 1.0 if slope.water.fill is None else slope.water.fill
    lost = {"crack": slope.crack, "the ground profile": slope.profile, "the daylight height": slope.joint.daylight}
    height = max(z for _, z in slope.profile) if slope.profile else float(means["height"])
    return SlopeBasics(
        height=slope.height or height,
        face_dip=slope.face_dip or round(slope.face_dip_at(means), 1),
        mean_height=height,
        mean_face_dip=slope.face_dip_at(means),
        top_dip=float(means["top_dip"]),
        sliding_dip=float(means["joint.dip"]),
        strength=slope.joint.strength,
        friction_angle=slope.joint.strength.basic_friction(means.under("joint.strength")),
        water_share=water_share,
        dip_source="the plane's dip",
        strength_source="the plane",
        lost=tuple(name for name, part in lost.items() if part is not None),
    )


def plane_from(basics: SlopeBasics) -> tuple[dict[str, Any], str]:
    slope = {
        "face_dip": basics.face_dip,
        "top_dip": min(max(round(basics.top_dip, 1), -89), 89),
        "joint": {"dip": max(round(basics.sliding_dip, 1), 1.0), "strength": basics.strength},
        "water": None if basics.water_share is None else {"kind": "joint", "fill": basics.water_share},
    }
    return slope, f"The joint has {basics.dip_source}."


def plane_storms(slope: PlaneSlope) -> Iterator[tuple[str, dict[str, Any]]]:
    full = {"fill": 1.0, "drainage": slope.water.drainage if slope.water else "free"}
    if slope.crack and not isinstance(slope.water, JointWater):
        yield "The crack is full of water.", {"kind": "crack", **full}
    yield "The joint is full of water.", {"kind": "joint", **full}
