"""The other ways in which a wedge may be. Lengths are in m, and angles in degrees."""

from collections.abc import Iterator

import numpy as np

from model.core.arrays import Array
from model.loading.bolts import row_heights
from model.mechanisms.slope import FAR_BACK
from model.mechanisms.variants import HALF_FULL, Described, Places, Variants, dip_errors, places_of, up_to_millimetres
from model.mechanisms.wedge.as_plane import joints_as_planes
from model.mechanisms.wedge.inputs import TOE_HEIGHT_PATH, PressureWater, WedgeSlope
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import NO_BLOCK

_HEIGHT_STEPS, _HIGHEST_ROWS, _CRACK_STEPS = 32, 4, 24
_BOLTED_STEPS = 48


@np.errstate(all="ignore")
def smaller_wedges(slope: WedgeSlope, described: Described) -> Iterator[Variants]:
    """The steps get closer towards the crest, where a wedge is small enough to fit between the bolts.

    A mean pressure of water falls in proportion to the wedge's height.
    """
    means, geometry = described.means, described.solution.geometry
    own, size = float(geometry.toe_height), float(geometry.crest_height)
    lowest = own - size / float(geometry.scale) * (float(geometry.largest_scale) - float(geometry.scale))
    rows = [
        z
        for index, pattern in enumerate(slope.bolts)
        for z in row_heights(pattern, means.under(f"bolts.{index}"), own + size)[-_HIGHEST_ROWS:]
    ]
    steps = own + size - (own + size - lowest) * np.linspace(1, 0, _HEIGHT_STEPS, endpoint=False)[1:] ** 2
    # F drops wherever a bolt leaves the wedge, which may be at any height.
    between = lowest + (own + size - lowest) * np.linspace(0.002, 0.9, _BOLTED_STEPS if slope.bolts else 0)
    heights = up_to_millimetres(np.array([lowest, *rows, *steps, *between]))
    wet = ("joint1", "joint2", "crack") if isinstance(slope.water, PressureWater) else ()

    def inputs_at(toes: Array) -> dict[str, Array]:
        share = (own + size - toes) / size
        return {TOE_HEIGHT_PATH: toes} | {f"slope.water.{key}": means[f"water.{key}"] * share for key in wet}

    tried = np.unique([own, *heights[heights >= lowest]]) if described.solution.mode != NO_BLOCK else np.zeros(0)
    changes = {TOE_HEIGHT_PATH: own if len(tried) else 0.0}
    yield Variants("With its toe {length} up the face", changes, Places(tried, inputs_at, own, shares_forces=True))


@np.errstate(all="ignore")
def unseen_cracks(slope: WedgeSlope, described: Described) -> Iterator[Variants]:
    """A vertical crack that strikes along the crest. It replaces one that misses the wedge."""
    solution: WedgeSolution = described.solution
    if solution.mode == NO_BLOCK or solution.geometry.cracked:
        return
    geometry, edges = solution.geometry, solution.geometry.edges
    strike = float(geometry.face.cross(geometry.top).trend_and_plunge()[0])
    to_apex = (edges.line.times(1 / edges.closing) - edges.first).length()
    farthest = min(float(to_apex) if geometry.has_apex else np.inf, FAR_BACK * float(described.means["height"]))
    distances = up_to_millimetres(farthest * np.linspace(0, 1, _CRACK_STEPS, endpoint=False) ** 1.5)
    crack = {"dip": 90.0, "dip_direction": round((strike + 90) % 360, 6), "distance": 0.0}
    wording = "With one {length} {side} the crest on joint 1"
    yield Variants(wording, {"slope.crack": crack}, places_of("slope.crack.distance", distances))


def no_crack(slope: WedgeSlope, described: Described) -> Iterator[Variants]:
    if slope.crack:
        yield Variants("With no crack", {"slope.crack": None})


def half_saturated(slope: WedgeSlope, described: Described) -> Iterator[Variants]:
    yield Variants("With the wedge half saturated", {"slope.water": {"kind": "saturated", "ratio": HALF_FULL}})


def small_errors(slope: WedgeSlope, described: Described) -> Iterator[Variants]:
    for number, joint in enumerate((slope.joint1, slope.joint2), start=1):
        if not isinstance(joint.dip, str) and joint.fisher_k is None:
            yield from dip_errors(f"joint {number}", f"slope.joint{number}.dip", joint.dip)


WEDGE_VARIANTS = {
    "heights": smaller_wedges,
    "crack": unseen_cracks,
    "no-crack": no_crack,
    "joint-as-plane": joints_as_planes,
    "water": half_saturated,
    "small-errors": small_errors,
}
