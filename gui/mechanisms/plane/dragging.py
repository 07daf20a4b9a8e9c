"""The edit that dragging each handle of the cross-section makes."""

import math
from functools import partial

import numpy as np

from gui.mechanisms.handles import round_length
from model.core.arrays import Real
from model.mechanisms.plane.inputs import DAYLIGHT_PATH, PROFILE_PATH, CrackWater, PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.straight_section import StraightSection
from model.project.editing import edit, set_mean
from model.project.schema import Project

# By the first word of a handle's key: what it is called, and the path of the input that it picks out.
_HANDLES = {
    "crest": ("crest", "slope.height"),
    "joint": ("joint", "slope.joint.dip"),
    "crack": ("crack", "slope.crack"),
    "water": ("water level", "slope.water"),
    "pond": ("pond's level", "slope.pond.depth"),
    "daylight": ("foot of the joint", DAYLIGHT_PATH),
    "point": ("profile's point", PROFILE_PATH),
}


def handle_name(handle: str) -> str:
    return _HANDLES[handle.split()[0]][0]


def handle_path(handle: str) -> str:
    return _HANDLES[handle.split()[0]][1]


def dragged(project: Project, solution: PlaneSolution, handle: str, x: float, z: float) -> Project:
    """The project with `handle` moved to (x, z), in round numbers of the display units."""
    slope, section, block = project.slope, solution.section, solution.block
    assert isinstance(slope, PlaneSlope)
    length = partial(round_length, units=project.units, typical=section.height)

    def share(value: Real) -> float:
        return round(min(max(float(value), 0), 1), 2)

    def dip_from(start_x: Real, start_z: Real) -> float:
        return min(max(round(math.degrees(math.atan2(max(z - float(start_z), 0), x - float(start_x))), 1), 1), 90)

    if handle == "crest":
        higher = set_mean(project, "slope.height", length(max(z, 0.05 * float(section.height))))
        return set_mean(higher, "slope.face_dip", dip_from(0, 0))
    if handle == "joint":
        return set_mean(project, "slope.joint.dip", dip_from(*section.daylight))
    if handle in ("pond", "daylight"):
        return set_mean(project, handle_path(handle), length(max(z, 0)))
    if slope.profile and handle.startswith("point"):
        index, points = int(handle.split()[1]), list(slope.profile)
        following = points[index + 1][0] if index + 1 < len(points) else math.inf
        points[index] = min(max(length(x), points[index - 1][0]), following), length(z)
        return edit(project, {PROFILE_PATH: points})
    if handle == "crack" and slope.crack:
        x = max(x, float(block.front_x + 0.02 * block.run))
        if isinstance(section, StraightSection):
            x = min(x, 0.99 * float(section.outcrop))
        if isinstance(section, StraightSection) and slope.crack.depth is not None:
            with np.errstate(all="ignore"):
                at = section.block(x)
            depth = at.crack_height if x >= section.crest else section.height - at.foot[1]
            return set_mean(project, "slope.crack.depth", length(depth))
        if slope.crack.critical:
            return edit(project, {"slope.crack": {"distance": length(x - section.crest), "dip": slope.crack.dip}})
        return set_mean(project, "slope.crack.distance", length(x - section.crest))
    if not isinstance(slope.water, CrackWater):
        return set_mean(project, "slope.water.fill", share((z - block.front_z) / block.rise))
    filled = min(max(z - float(block.foot[1]), 0), float(block.crack_height))
    if slope.water.depth is None:
        return set_mean(project, "slope.water.fill", share(filled / block.crack_height))
    return set_mean(project, "slope.water.depth", length(filled))
