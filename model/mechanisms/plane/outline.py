"""A plane failure's groups in the form."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from model.inputs.declaration import Value
from model.inputs.outline import Changes, Choice, Group, Listing, Row, choice_of_value, six_figures
from model.inputs.values import Values
from model.limit_state import NO_BLOCK
from model.loading.factors import UNFACTORED
from model.mechanisms.plane.inputs import CrackWater, JointWater, PlaneCrack, PlaneSlope
from model.mechanisms.plane.solver import PlaneSolution, solve_plane
from model.strength.interlock import interlock_groups
from model.strength.registry import strength_rows


def plane_outline(slope: PlaneSlope, listing: Listing) -> Iterator[Group]:
    yield Group("Geometry", tuple(listing.under("height", "face_dip", "top_dip", "unit_weight")))
    yield Group("Joint", (*listing.under("joint.dip"), *strength_rows(slope.joint.strength, listing, "joint")))
    yield from interlock_groups(listing, "joint.strength", "")
    position = Choice(
        "slope.crack",
        "Position",
        "A vertical crack that cuts off the back of the block. The critical one gives the least F.",
        {"none": "No crack", "depth": "By depth", "distance": "By distance", "critical": "Critical"},
        _crack_option(slope.crack),
        partial(_crack_changes, slope, listing.means),
    )
    yield Group("Tension crack", (position, *listing.under("crack")))
    yield Group("Water", tuple(_water_rows(slope, listing)))
    yield Group("Earthquake", tuple(listing.under("seismic")))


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
    """None unless a crack cuts the block at the means."""
    solution = solve_plane(slope, means, UNFACTORED)
    return solution if solution.mode != NO_BLOCK and solution.block.crack_height > 0 else None


def _crack_changes(slope: PlaneSlope, means: Values, option: str) -> Changes:
    """A crack that is described another way stays where it is."""
    if option == "none":
        if isinstance(slope.water, CrackWater):
            return {"slope.crack": None, **_water_changes(slope, means, "joint")}
        return {"slope.crack": None}
    if option == "critical":
        return {"slope.crack": {"critical": True}}
    depth = distance = 0.25 * means["height"]
    if solution := _cracked_block(slope, means):
        distance = solution.block.back - solution.section.crest
        depth = solution.block.crack_height if distance >= 0 else solution.section.height - solution.block.rise
    return {"slope.crack": {option: six_figures(depth if option == "depth" else distance)}}


def _water_changes(slope: PlaneSlope, means: Values, option: str) -> Changes:
    """Water that is described another way keeps its level."""
    if option == "dry":
        return {"slope.water": None}
    solution = _cracked_block(slope, means)
    crack_height = float(solution.block.crack_height if solution else 0.25 * means["height"])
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
        return {"slope.water": water, "slope.crack": {"depth": six_figures(crack_height)}}
    return {"slope.water": water}
