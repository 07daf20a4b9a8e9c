"""A wedge's groups in the form."""

import math
from collections.abc import Iterator

import numpy as np

from model.inputs.outline import (
    Addition,
    Changes,
    Choice,
    Group,
    Listing,
    Row,
    choice_of_value,
    optional_input,
    six_figures,
)
from model.loading.earthquake import TREND_PATH
from model.loading.pond import pond_groups
from model.mechanisms.wedge.geometry import WedgeGeometry, joint_dip_direction
from model.mechanisms.wedge.inputs import (
    BENCH_WIDTH,
    MOST_VOLUME,
    PERSISTENCE,
    TOE_HEIGHT_PATH,
    PressureWater,
    WedgeJoint,
    WedgeSlope,
)
from model.mechanisms.wedge.limits import extents
from model.strength.interlock import interlock_groups
from model.strength.registry import strength_rows
from model.strength.variance_reduction import averaging_groups

_NEW_WATER: dict[str, Changes | None] = {
    "dry": None,
    "saturated": {"kind": "saturated"},
    "pressure": {"kind": "pressure", "joint1": 10, "joint2": 10},
    "normalized": {"kind": "normalized", "joint1": 0.5, "joint2": 0.5},
}


def wedge_outline(slope: WedgeSlope, listing: Listing) -> Iterator[Group]:
    height_to = choice_of_value(
        "slope.height_to",
        "Height to",
        "These differ only where the top is not level. Straight up the face does not depend on the joints.",
        {"face": "Crest, up the face", "crest": "Joint 1 at the crest", "apex": "Apex of the wedge"},
        slope.height_to,
    )
    yield Group("Geometry", (*listing.under("height"), height_to, *listing.under("face", "top", "unit_weight")))
    if slope.toe_height is not None:
        yield Group("A higher wedge", tuple(listing.under("toe_height")), TOE_HEIGHT_PATH)
    if slope.limits:
        yield _limits_group(slope, listing)
    for number, joint in enumerate((slope.joint1, slope.joint2), start=1):
        yield _joint_group(number, joint, listing)
        yield from interlock_groups(listing, f"joint{number}.strength", slope.of_joint(f"joint{number}"))
        yield from averaging_groups(listing, f"joint{number}.strength", slope.of_joint(f"joint{number}"))
    yield _crack_group(slope, listing)
    yield _water_group(slope, listing)
    yield from pond_groups(slope.pond, listing, with_unit_weight=not _shows_unit_weight(slope))
    yield _earthquake_group(slope, listing)
    if slope.shotcrete:
        yield Group("Shotcrete", tuple(listing.under("shotcrete")), "slope.shotcrete")


def wedge_additions(slope: WedgeSlope, listing: Listing) -> Iterator[Addition]:
    yield Addition("slope.shotcrete", "shotcrete", {"thickness": 0, "shear_strength": 500})
    yield Addition("slope.limits", "limits on its size", {})
    yield Addition(TOE_HEIGHT_PATH, "a height for its toe", 0)


def _limits_group(slope: WedgeSlope, listing: Listing) -> Group:
    """A limit starts at the size of the full wedge."""
    with np.errstate(all="ignore"):
        full = WedgeGeometry(slope.model_copy(update={"limits": None}), listing.means)
        sizes = extents(full.edges)
    rows: list[Row] = []
    for key, spec in (("bench_width", BENCH_WIDTH), ("persistence", PERSISTENCE), ("volume", MOST_VOLUME)):
        start = min(math.ceil(sizes[key]), spec.high) if full.has_apex else spec.high
        rows += optional_input(listing, f"limits.{key}", spec.label, spec.help, "No limit", start)
    return Group("Limits on size", tuple(rows), "slope.limits")


def _shows_unit_weight(slope: WedgeSlope) -> bool:
    return slope.water is not None and not isinstance(slope.water, PressureWater)


def _out_of_face(listing: Listing) -> float:
    return six_figures(listing.means["face.dip_direction"] % 360)


def _joint_group(number: int, joint: WedgeJoint, listing: Listing) -> Group:
    key = f"joint{number}"
    direction = float(joint_dip_direction(listing.means, number))
    angle = (direction - listing.means["face.dip_direction"]) * (-1 if number == 1 else 1)
    bearings = {"dip_direction": six_figures(direction % 360), "crest_angle": six_figures((angle + 180) % 360 - 180)}
    given = Choice(
        f"slope.{key}.bearing",
        "Given by",
        "A compass bearing, or Low and Einstein's angle between the joint's strike and the crest.",
        {"dip_direction": "Dip direction", "crest_angle": "Angle to the crest"},
        "crest_angle" if joint.dip_direction is None else "dip_direction",
        lambda option: {f"slope.{key}.{name}": value if name == option else None for name, value in bearings.items()},
    )
    scatter = Choice(
        f"slope.{key}.scatter",
        "Pole scatter",
        "Fisher's distribution scatters the pole evenly about its mean. Or make each angle random.",
        {"none": "None", "fisher": "Fisher"},
        "none" if joint.fisher_k is None else "fisher",
        lambda option: {f"slope.{key}.fisher_k": 100.0 if option == "fisher" else None},
    )
    angles = listing.under(f"{key}.dip", f"{key}.dip_direction", f"{key}.crest_angle")
    rows = (given, *angles, scatter, *listing.under(f"{key}.fisher_k"), *strength_rows(joint.strength, listing, key))
    return Group(f"Joint {number}", rows)


def _crack_group(slope: WedgeSlope, listing: Listing) -> Group:
    new = {"dip": 90, "dip_direction": _out_of_face(listing), "distance": six_figures(0.3 * listing.means["height"])}
    choice = Choice(
        "slope.crack",
        "Crack",
        "A crack at any orientation that cuts off the back of the wedge.",
        {"none": "No crack", "crack": "Tension crack"},
        "none" if slope.crack is None else "crack",
        lambda option: {"slope.crack": new if option == "crack" else None},
    )
    return Group("Tension crack", (choice, *listing.under("crack")))


def _water_group(slope: WedgeSlope, listing: Listing) -> Group:
    model = slope.water.kind if slope.water else "dry"
    choice = Choice(
        "slope.water",
        "Model",
        "Saturated follows Hoek and Bray; normalised follows Low and Einstein; or give the mean pressures.",
        {"dry": "Dry", "saturated": "Saturated", "pressure": "Mean pressures", "normalized": "Normalised (Gw)"},
        model,
        lambda option: {"slope.water": _NEW_WATER[option]},
    )
    unit_weight = listing.under("water_unit_weight") if _shows_unit_weight(slope) else []
    return Group("Water", (choice, *listing.under("water"), *unit_weight))


def _earthquake_group(slope: WedgeSlope, listing: Listing) -> Group:
    """The direction is offered once there is an earthquake."""
    coefficients = listing.under("seismic.horizontal", "seismic.vertical")
    if slope.seismic.horizontal == 0 and slope.seismic.trend is None:
        return Group("Earthquake", tuple(coefficients))
    direction = Choice(
        "slope.seismic.direction",
        "Direction",
        "F and Pf take the worse of the intersection's trend and the way the wedge slides, and the seismic "
        "check tries every trend. A given trend holds for all of them.",
        {"found": "With the wedge", "given": "Given trend"},
        "found" if slope.seismic.trend is None else "given",
        lambda option: {TREND_PATH: _out_of_face(listing) if option == "given" else None},
    )
    return Group("Earthquake", (*coefficients, direction, *listing.under("seismic.trend")))
