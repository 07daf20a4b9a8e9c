"""The other ways in which a plane failure may be. Lengths are in m."""

from collections.abc import Iterator

import numpy as np

from model.core.arrays import Array, Mask
from model.inputs.declaration import Value
from model.inputs.values import Values
from model.mechanisms.plane.daylight import daylight_heights
from model.mechanisms.plane.inputs import DAYLIGHT_PATH, CrackWater, JointWater, PlaneSlope
from model.mechanisms.plane.profile_section import ProfileSection
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.variants import (
    HALF_FULL,
    Described,
    Scaled,
    VariantChanges,
    Variants,
    dip_errors,
    places_of,
    up_to_millimetres,
)
from model.probability.limit_state import NO_BLOCK

_CRACK_PATH = "slope.crack.distance"
_CRACK_STEPS = 80
_MOST_CORNERS = 100
_SHORT_OF_A_HEAD = 0.002
_AT_A_PLACE = "{length} {side} the crest"


def higher_blocks(slope: PlaneSlope, described: Described) -> Iterator[Variants]:
    own, heights = daylight_heights(slope, described.means)
    places = places_of(DAYLIGHT_PATH, np.append(up_to_millimetres(heights), own), own=own, shares_forces=True)
    yield Variants("With the joint daylighting {length} above the toe", {DAYLIGHT_PATH: own}, places)


def _crack_places(solution: PlaneSolution) -> tuple[Array, Array]:
    """Distances behind the crest at which to try a crack: those in a top or a berm, and those in a face.

    F is least just short of a bolt's head, or at a corner of the ground, unless it is least between them.
    """
    if solution.mode == NO_BLOCK:
        return np.zeros(1), np.zeros(0)
    section = solution.section
    blocks = section.blocks(None) if isinstance(section, ProfileSection) else [solution.block]
    front, back, crest = float(blocks[0].front_x), float(blocks[-1].mouth[0]), float(section.crest)
    x, z = np.array(section.corners()).T
    heads = [float(head) - _SHORT_OF_A_HEAD for rows in solution.bolt_rows for head in rows.heads]
    near_crest = crest + np.linspace(0, min(back - crest, 2 * float(section.height)), _CRACK_STEPS // 2)
    mouths = np.concatenate(
        [np.linspace(front, back, _CRACK_STEPS), near_crest, x[:: 1 + len(x) // _MOST_CORNERS], heads]
    )
    distances = up_to_millimetres(mouths[(mouths > front) & (mouths < back)] - crest)
    is_steep = np.append(np.diff(z) > np.diff(x) * section.joint_gradient, False)
    in_face = is_steep[np.searchsorted(x, distances + crest + 1e-9) - 1]
    return distances[~in_face], distances[in_face]


def _is_cracked(slope: PlaneSlope, solution: PlaneSolution) -> bool:
    """A crack that misses the joint leaves the same block as no crack."""
    return bool(slope.crack) and not solution.crack_misses


def _fill(water: CrackWater | JointWater) -> Value:
    """A depth of water in a crack that misses is taken as a full crack."""
    return 1.0 if water.fill is None else water.fill


def unseen_cracks(slope: PlaneSlope, described: Described) -> Iterator[Variants]:
    """Water in the joint becomes the same share of the crack. A crack in the face is not tried for overturning."""
    if _is_cracked(slope, described.solution):
        return
    changes: dict[str, object] = {"slope.crack": {"distance": 0.0}}
    if slope.water:
        changes["slope.water"] = {"kind": "crack", "fill": _fill(slope.water), "drainage": slope.water.drainage}
    in_top, in_face = _crack_places(described.solution)
    yield Variants(f"With one {_AT_A_PLACE}", changes, places_of(_CRACK_PATH, in_top))
    yield Variants(f"With one in the face, {_AT_A_PLACE}", changes, places_of(_CRACK_PATH, in_face, may_overturn=False))


def _without_crack(slope: PlaneSlope, crack_height: float) -> VariantChanges:
    """Water in the crack becomes the same share of the joint. `crack_height` is 0 where the crack misses."""
    if not isinstance(water := slope.water, CrackWater):
        return {"slope.crack": None}
    changes = {"slope.crack": None, "slope.water": {"kind": "joint", "fill": _fill(water), "drainage": water.drainage}}
    if water.depth is None or not crack_height:
        return changes
    return changes | {"slope.water.fill": Scaled("slope.water.depth", 1 / crack_height)}


def no_crack(slope: PlaneSlope, described: Described) -> Iterator[Variants]:
    if slope.crack:
        height = float(described.solution.block.crack_height) if described.solution.mode != NO_BLOCK else 0.0
        is_full = described.means.get("water.depth", 0.0) >= height
        wording = (
            "With no crack, and its water in the joint" if isinstance(slope.water, CrackWater) else "With no crack"
        )
        yield Variants(wording, _without_crack(slope, 0.0 if is_full else height))


def dropped_water(slope: PlaneSlope, solution: PlaneSolution) -> tuple[Mask, VariantChanges]:
    """Where the crack misses the joint, and so holds no water; and the changes that put that water in the joint.

    Behind a blocked toe the joint is full even then, and a share of it would be less water.
    """
    if not isinstance(slope.water, CrackWater):
        return False, {}
    is_dry = solution.crack_misses & (slope.water.drainage != "blocked")
    return is_dry | solution.crack_comes_out, _without_crack(slope, 0.0)


def water_share(slope: PlaneSlope, means: Values, solution: PlaneSolution) -> float:
    """How full the crack or the joint is, from 0 to 1."""
    if slope.water is None or dropped_water(slope, solution)[0]:
        return 0.0
    if solution.crack_misses and isinstance(slope.water, CrackWater):
        return 1.0
    if "water.fill" in means:
        return float(means["water.fill"])
    return float(means["water.depth"] / max(float(solution.block.crack_height), 1e-9))


def half_full(slope: PlaneSlope, described: Described) -> Iterator[Variants]:
    in_crack = {"slope.water": {"kind": "crack", "fill": HALF_FULL}}
    if _is_cracked(slope, described.solution):
        yield Variants("With the crack half full", in_crack)
        return
    yield Variants(
        "With the joint half full", {"slope.crack": None, "slope.water": {"kind": "joint", "fill": HALF_FULL}}
    )
    places, cracked = places_of(_CRACK_PATH, _crack_places(described.solution)[0]), {"slope.crack": {"distance": 0.0}}
    yield Variants(f"With a half-full crack {_AT_A_PLACE}", cracked | in_crack, places, unless="crack")


def small_errors(slope: PlaneSlope, described: Described) -> list[Variants]:
    return [] if isinstance(dip := slope.joint.dip, str) else dip_errors("the joint", "slope.joint.dip", dip)


PLANE_VARIANTS = {
    "heights": higher_blocks,
    "crack": unseen_cracks,
    "no-crack": no_crack,
    "water": half_full,
    "small-errors": small_errors,
}
