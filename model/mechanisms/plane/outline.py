"""A plane failure's groups in the form."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from model.inputs.declaration import Value
from model.inputs.ground_profile import Point
from model.inputs.outline import Addition, Changes, Choice, Group, Listing, Row, Statement, choice_of_value, six_figures
from model.inputs.units import Quantity
from model.inputs.values import Values
from model.loading.factors import UNFACTORED
from model.loading.pond import pond_groups
from model.mechanisms.plane.inputs import DAYLIGHT_PATH, PROFILE_PATH, CrackWater, JointWater, PlaneCrack, PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.solver import solve_plane
from model.probability.limit_state import NO_BLOCK
from model.strength.interlock import interlock_groups
from model.strength.registry import strength_rows
from model.strength.variance_reduction import averaging_groups

_CRACK_POSITIONS = {"none": "No crack", "depth": "By depth", "distance": "By distance", "critical": "Critical"}
_ON_A_PROFILE = {option: _CRACK_POSITIONS[option] for option in ("none", "distance")}


def plane_outline(slope: PlaneSlope, listing: Listing) -> Iterator[Group]:
    if slope.profile:
        yield _profile_group(slope, listing)
    yield Group("Geometry", tuple(listing.under("height", "face_dip", "top_dip", "unit_weight")))
    yield Group("Joint", (*listing.under("joint.dip"), *strength_rows(slope.joint.strength, listing, "joint")))
    if rows := listing.under("joint.daylight"):
        yield Group("Joint above the toe", tuple(rows), DAYLIGHT_PATH)
    yield from interlock_groups(listing, "joint.strength", "")
    yield from averaging_groups(listing, "joint.strength", "")
    position = Choice(
        "slope.crack",
        "Position",
        "A crack that cuts off the back of the block. The critical one gives the least F.",
        _ON_A_PROFILE if slope.profile else _CRACK_POSITIONS,
        _crack_option(slope.crack),
        partial(_crack_changes, slope, listing.means),
    )
    yield Group("Tension crack", (position, *listing.under("crack.depth", "crack.distance")))
    if rows := listing.under("crack.dip"):
        yield Group("Inclined crack", tuple(rows), "slope.crack.dip")
    yield Group("Water", tuple(_water_rows(slope, listing)))
    yield from pond_groups(slope.pond, listing, with_unit_weight=slope.water is None)
    yield Group("Earthquake", tuple(listing.under("seismic")))


def plane_additions(slope: PlaneSlope, listing: Listing) -> Iterator[Addition]:
    yield Addition(PROFILE_PATH, "a ground profile")
    yield Addition(DAYLIGHT_PATH, "a joint above the toe", 0)
    if slope.crack:
        yield Addition("slope.crack.dip", "an inclined crack", 90)


def _profile_group(slope: PlaneSlope, listing: Listing) -> Group:
    """The profile's group in the form. Without its profile, the slope has one face from the toe to the same crest."""
    assert slope.profile
    x, z = slope.profile[slope.crest or -1]
    across, up = (listing.units.text(Quantity.LENGTH, value) for value in (x, z))
    text = f"{len(slope.profile):,} points, with the crest at x = {across} and z = {up}"
    plain = {"slope.crest": None, "slope.height": z, "slope.face_dip": six_figures(math.degrees(math.atan2(z, x)))}
    return Group("Ground profile", (Statement(PROFILE_PATH, "Points", text),), PROFILE_PATH, plain)


def with_profile(slope: PlaneSlope, means: Values, points: Sequence[Point], crest: int) -> Changes:
    """The edit that gives the slope this ground. Its crack stays as far behind the crest as it was."""
    changes = {PROFILE_PATH: points, "slope.crest": None if crest == len(points) - 1 else crest}
    if slope.crack and slope.crack.distance is None:
        return changes | _crack_changes(slope, means, "distance")
    return changes


def _crack_option(crack: PlaneCrack | None) -> str:
    if crack is None:
        return "none"
    if crack.critical:
        return "critical"
    return "distance" if crack.depth is None else "depth"


def _water_option(water: CrackWater | JointWater | None) -> str:
    if water is None:
        return "dry"
    if isinstance(water, JointWater):
        return "joint"
    return "fill" if water.depth is None else "depth"


def _water_rows(slope: PlaneSlope, listing: Listing) -> Iterator[Row]:
    yield Choice(
        "slope.water",
        "Model",
        "Water stands in the crack and drains along the joint, or stands in the joint alone.",
        {"dry": "Dry", "fill": "In crack, by share", "depth": "In crack, by depth", "joint": "In the joint only"},
        _water_option(slope.water),
        partial(_water_changes, slope, listing.means),
    )
    if slope.water:
        yield from listing.under("water")
        yield choice_of_value(
            "slope.water.drainage",
            "Toe",
            "Where ice or fill blocks the toe, the pressure rises all the way down to it.",
            {"free": "Drains freely", "blocked": "Blocked"},
            slope.water.drainage,
        )
        yield from listing.under("water_unit_weight")


def _cracked_block(slope: PlaneSlope, means: Values) -> PlaneSolution | None:
    """The solution at the means, for the crack's new values. None unless a crack cuts the block at the means."""
    solution = solve_plane(slope, means, UNFACTORED)
    return solution if solution.mode != NO_BLOCK and solution.block.crack_height > 0 else None


def _crack_changes(slope: PlaneSlope, means: Values, option: str) -> dict[str, Any]:
    """A crack that is described another way stays where it is."""
    if option == "none":
        if isinstance(slope.water, CrackWater):
            return {"slope.crack": None, **_water_changes(slope, means, "joint")}
        return {"slope.crack": None}
    dip = slope.crack.dip if slope.crack else None
    if option == "critical":
        return {"slope.crack": {"critical": True, "dip": dip}}
    depth = distance = _usual_crack(slope, means)
    if solution := _cracked_block(slope, means):
        distance = float(solution.crack_distance)
        depth = float(
            solution.block.crack_height if distance >= 0 else solution.section.height - solution.block.foot[1]
        )
    return {"slope.crack": {option: six_figures(depth if option == "depth" else distance), "dip": dip}}


def _usual_crack(slope: PlaneSlope, means: Values) -> float:
    """A new crack's depth or distance, in m."""
    return 0.25 * float(solve_plane(slope, means, UNFACTORED).section.height)


def _water_changes(slope: PlaneSlope, means: Values, option: str) -> Changes:
    """Water that is described another way keeps its level."""
    if option == "dry":
        return {"slope.water": None}
    solution = _cracked_block(slope, means)
    crack_height = float(solution.block.crack_height if solution else _usual_crack(slope, means))
    fill: Value = 0.5
    if slope.water and slope.water.fill is not None:
        fill = slope.water.fill
    elif slope.water:
        fill = six_figures(min(float(means["water.depth"]) / crack_height, 1))
    water: dict[str, Any] = {"kind": "joint" if option == "joint" else "crack"}
    if slope.water:
        water["drainage"] = slope.water.drainage
    if option == "depth":
        share = means["water.fill"] if isinstance(fill, str) else fill
        water["depth"] = six_figures(share * crack_height)
    else:
        water["fill"] = fill
    if option != "joint" and slope.crack is None:
        return {
            "slope.water": water,
            "slope.crack": {"distance" if slope.profile else "depth": six_figures(crack_height)},
        }
    return {"slope.water": water}
