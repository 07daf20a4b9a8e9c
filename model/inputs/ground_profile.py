"""The points of a ground profile, and what makes them unfit. They run from the toe, with x into the slope and z up."""

from collections.abc import Sequence

import numpy as np

from model.core.arrays import Array
from model.core.errors import ProjectError
from model.core.formatting import number

Point = tuple[float, float]

MOST_POINTS = 5000
FARTHEST = 50_000.0  # m from the toe


def point_text(points: Sequence[Sequence[float]] | Array, index: int) -> str:
    x, z = (number(float(value), 7) for value in points[index])
    return f"({x}, {z})"


def _self_crossing(points: Array) -> tuple[int, int] | None:
    """The first points of two segments that cross."""
    starts, steps = points[:-1], np.diff(points, axis=0)

    def side(step: Array, offset: Array) -> Array:
        return np.asarray(step[..., 0] * offset[..., 1] - step[..., 1] * offset[..., 0])

    for first in range(len(steps) - 2):
        later, offsets = steps[first + 2 :], starts[first + 2 :] - starts[first]
        straddle = side(steps[first], offsets) * side(steps[first], offsets + later) < 0
        straddled = side(later, -offsets) * side(later, steps[first] - offsets) < 0
        if len(crossed := np.flatnonzero(straddle & straddled)):
            return first, first + 2 + int(crossed[0])
    return None


def shape_fault(points: Array, names: Sequence[str] | None = None) -> tuple[int, str] | None:
    """The index of a point at which the ground overhangs or crosses itself, and a sentence that says where.

    `names` are what the user calls the points, where that is not their coordinates here.
    """

    def named(index: int) -> str:
        return point_text(points, index) if names is None else names[index]

    moving = np.flatnonzero(np.diff(points, axis=0).any(axis=1))
    across, up = (points[moving + 1] - points[moving]).T
    if len(backward := moving[across < 0]):
        if crossing := _self_crossing(points):
            first, second = (f"from {named(index)} to {named(index + 1)}" for index in crossing)
            return crossing[1], f"the profile crosses itself: the line {second} cuts the line {first}"
        first_back = int(backward[0])
        return first_back + 1, (
            f"the profile overhangs from {named(first_back)} to {named(first_back + 1)}. Each point must lie at least "
            "as far into the slope as the one before"
        )
    doubled = (across[1:] == 0) & (across[:-1] == 0) & (up[1:] * up[:-1] < 0)
    if len(turns := moving[1:][doubled]):
        return int(turns[0]), f"the profile crosses itself: it turns back along a vertical line at {named(turns[0])}"
    return None


def check_profile(profile: Sequence[Point], crest: int | None) -> None:
    """Refuses a profile that cannot be analysed. Raises a ProjectError whose field is a key of the slope."""
    if len(profile) < 2:
        raise ProjectError("a profile needs at least two points", "profile")
    points = np.array(profile)
    if points[0].any():
        raise ProjectError(f"the first point is the toe, and must be (0, 0), not {point_text(points, 0)}", "profile.0")
    if len(distant := np.flatnonzero(np.abs(points).max(axis=1) > FARTHEST)):
        reason = f"{point_text(points, distant[0])} is more than the limit of {FARTHEST:,.0f} m from the toe"
        raise ProjectError(reason, f"profile.{distant[0]}")
    if fault := shape_fault(points):
        raise ProjectError(fault[1], f"profile.{fault[0]}")
    if crest is not None and not 0 < crest < len(profile):
        raise ProjectError(f"must be the index of a point after the toe, from 1 to {len(profile) - 1}", "crest")
    index = len(profile) - 1 if crest is None else crest
    if points[index, 1] <= 0:
        raise ProjectError(f"the crest, at {point_text(points, index)}, must be above the toe", f"profile.{index}")


def benched(count: int, height: float, dip: float, berm: float) -> list[Point]:
    """Equal benches, each with a face of this height in m and this dip in degrees, and level berms between them."""
    run = 0.0 if dip == 90 else height / float(np.tan(np.radians(dip)))
    corners = [(bench * (run + berm) + top * run, (bench + top) * height) for bench in range(count) for top in (0, 1)]
    return list(dict.fromkeys((round(x, 6), round(z, 6)) for x, z in corners))


def steepest_face(profile: Sequence[Point]) -> float:
    """The dip of the steepest face in degrees, over any fiftieth of its height, so that a survey's roughness does not
    count as a face.
    """
    x, z = np.array(profile).T
    heights = np.linspace(0, z.max(), 51)
    return float(np.degrees(np.arctan2(heights[1], np.diff(np.interp(heights, np.maximum.accumulate(z), x)).min())))
