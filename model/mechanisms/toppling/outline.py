"""Block toppling's groups in the form."""

from collections.abc import Iterator

from model.inputs.outline import Choice, Group, Listing, choice_of_value
from model.mechanisms.toppling.inputs import TopplingSlope

_HALF_FULL = {"kind": "joints", "fill": 0.5}


def toppling_outline(slope: TopplingSlope, listing: Listing) -> Iterator[Group]:
    crest = choice_of_value(
        "slope.crest",
        "Crest",
        "Goodman and Bray move the crest to the nearest column, which changes the slope's height by up to half a step.",
        {"true": "At its true height", "rounded": "At the nearest column"},
        slope.crest,
    )
    yield Group("Geometry", (*listing.under("height", "face_dip", "top_dip"), crest, *listing.under("unit_weight")))
    yield Group("Joints", tuple(listing.under("joints")))
    yield Group("Base", tuple(listing.under("base")))
    water = Choice(
        "slope.water",
        "Model",
        "Water stands in every joint, and presses on the columns' sides and bases.",
        {"dry": "Dry", "joints": "In the joints"},
        "joints" if slope.water else "dry",
        lambda option: {"slope.water": None if option == "dry" else slope.water or _HALF_FULL},
    )
    yield Group("Water", (water, *(listing.under("water", "water_unit_weight") if slope.water else ())))
    yield Group("Earthquake", tuple(listing.under("seismic")))
