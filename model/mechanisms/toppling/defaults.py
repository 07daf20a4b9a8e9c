"""Columns made from another mechanism's slope, what they hand on to one, and their storm. Angles are in degrees."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from model.core.arrays import Real
from model.inputs.values import Values
from model.mechanisms.contract import SlopeBasics
from model.mechanisms.toppling.inputs import TopplingSlope

_USUAL_TILT = 20.0
# Of the base above the cross joints. It is the low end of the range that is commonly quoted, and so the more columns.
_USUAL_STEPPING = 10.0
_COLUMNS_IN_A_HEIGHT = 8


def usual_base_dip(tilt: Real, face_dip: Real) -> Real:
    """A first dip for the stepped base, for cross joints that dip at `tilt`. It stays well under the face."""
    return tilt + np.clip((face_dip - tilt) / 3, 0, _USUAL_STEPPING)


def toppling_basics(slope: TopplingSlope, means: Values) -> SlopeBasics:
    return SlopeBasics(
        height=slope.height,
        face_dip=slope.face_dip,
        mean_height=float(means["height"]),
        mean_face_dip=float(means["face_dip"]),
        top_dip=float(means["top_dip"]),
        sliding_dip=float(means["base.dip"]),
        strength={"kind": "coulomb", "cohesion": slope.base.cohesion, "friction_angle": slope.base.friction_angle},
        friction_angle=slope.base.friction_angle,
        water_share=slope.water.fill if slope.water else None,
        dip_source="the dip of the columns' base",
        strength_source="the base",
        lost=("the joints between the columns", "the base's dip"),
    )


def toppling_from(basics: SlopeBasics) -> tuple[dict[str, Any], str]:
    tilt = min(_USUAL_TILT, round(basics.mean_face_dip / 3, 1))
    spacing = float(f"{basics.mean_height / _COLUMNS_IN_A_HEIGHT:.2g}")
    slope = {
        "face_dip": basics.face_dip,
        "top_dip": min(max(round(basics.top_dip, 1), -89), 89),
        "crest": "true",
        "joints": {"dip": 90 - tilt, "spacing": spacing, "friction_angle": basics.friction_angle},
        "base": {
            "dip": round(float(usual_base_dip(tilt, basics.mean_face_dip)), 1),
            "friction_angle": basics.friction_angle,
        },
        "water": None if basics.water_share is None else {"kind": "joints", "fill": basics.water_share},
    }
    return slope, "The joints' dip and spacing, and the base's dip, are only starting values: type your own."


def toppling_storms(slope: TopplingSlope) -> Iterator[tuple[str, dict[str, Any]]]:
    yield "The joints are full of water.", {"kind": "joints", "fill": 1.0}
