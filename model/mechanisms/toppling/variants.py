"""The other ways in which a slope of columns may be. Each has its crest at the true height, and never rounded."""

from collections.abc import Iterator

import numpy as np

from model.inputs.values import Values
from model.mechanisms.toppling.geometry import layout_of
from model.mechanisms.toppling.inputs import TopplingSlope
from model.mechanisms.toppling.solution import TopplingSolution
from model.mechanisms.variants import HALF_FULL, Described, MovedTo, Places, Variants, dip_errors, up_to_millimetres

# In degrees: the flattest base that is usual, above the dip of the cross joints.
USUAL_BASE_STEP = 10.0
SPACING_ERROR = 0.2
_MOST_HEIGHTS = 12
_TRUE_CREST = {"slope.crest": "true"}


def higher_columns(slope: TopplingSlope, described: Described) -> Iterator[Variants]:
    """The slope above each column. Supports act at the top of the lowest, so the rock above that has none."""
    height, columns = float(described.means["height"]), float(layout_of(described.means, False).crest)
    counts = np.unique(np.geomspace(1, max(columns - 1, 1), _MOST_HEIGHTS).round())
    toes = up_to_millimetres(counts[counts < columns] * height / columns)
    own = None if slope.supports else 0.0
    tried = toes[toes < height] if slope.supports else np.append(0.0, toes[toes < height])
    wording = "With the base coming out {length} above the toe" + ", and no support" * bool(slope.supports)
    places = Places(tried, lambda toes: {"slope.height": height - toes}, own)
    yield Variants(wording, {"slope.supports": None, **_TRUE_CREST}, places)


def flatter_base(slope: TopplingSlope, described: Described) -> Iterator[Variants]:
    usual = 90 - float(described.means["joints.dip"]) + USUAL_BASE_STEP
    if described.means["base.dip"] > usual + 1e-9:
        yield Variants(f"On a base that dips at {usual:.3g}°", {"slope.base.dip": MovedTo(usual), **_TRUE_CREST})


def water_share(slope: TopplingSlope, means: Values, solution: TopplingSolution) -> float:
    return float(means.get("water.fill", 0.0))


def half_full(slope: TopplingSlope, described: Described) -> Iterator[Variants]:
    yield Variants("With the joints half full", {"slope.water": {"fill": HALF_FULL}, **_TRUE_CREST})


def small_errors(slope: TopplingSlope, described: Described) -> Iterator[Variants]:
    if not isinstance(dip := slope.joints.dip, str):
        yield from dip_errors("the joints", "slope.joints.dip", dip, _TRUE_CREST)
    if not isinstance(spacing := slope.joints.spacing, str):
        closer = {"slope.joints.spacing": round(spacing * (1 - SPACING_ERROR), 9), **_TRUE_CREST}
        yield Variants(f"With the joints {SPACING_ERROR:.0%} closer together", closer)


TOPPLING_VARIANTS = {
    "heights": higher_columns,
    "toppling-base": flatter_base,
    "water": half_full,
    "small-errors": small_errors,
}
