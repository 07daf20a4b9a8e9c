"""A single wedge as polygons, for drawing."""

import numpy as np

from model.arrays import Array
from model.mechanics.wedge_geometry import WedgeGeometry


def clipped(polygon: Array, normal: Array, point: Array) -> Array:
    """The part of a convex polygon, corners in rows, on the side of the plane that `normal` points to."""
    sides = (polygon - point) @ normal
    kept = []
    for here, following, side, next_side in zip(
        polygon, np.roll(polygon, -1, 0), sides, np.roll(sides, -1), strict=True
    ):
        if side >= 0:
            kept.append(here)
        if side * next_side < 0:
            kept.append(here + (following - here) * side / (side - next_side))
    return np.array(kept).reshape(-1, 3)


def behind_crack_removed(geometry: WedgeGeometry, polygon: Array) -> Array:
    crack = geometry.crack
    return clipped(polygon, crack.inward.array(), crack.point.array()) if crack and crack.cuts else polygon


def wedge_faces(geometry: WedgeGeometry) -> dict[str, tuple[Array, Array]]:
    """Each face's corners and outward normal, under the key of its section in the project file."""
    toe, (first, second, apex) = np.zeros(3), (corner.array() for corner in geometry.corners())
    whole = {
        "joint1": ([toe, first, apex], -geometry.inward1.array()),
        "joint2": ([toe, second, apex], -geometry.inward2.array()),
        "face": ([toe, first, second], geometry.face.array()),
        "top": ([first, second, apex], geometry.top.array()),
    }
    faces = {
        key: (behind_crack_removed(geometry, np.array(corners)), normal) for key, (corners, normal) in whole.items()
    }
    if (crack := geometry.crack) and crack.cuts:
        inward, corners = crack.inward.array(), np.vstack([corners for corners, _ in faces.values()])
        on_crack = corners[np.abs((corners - crack.point.array()) @ inward) < 1e-9 * np.abs(corners).max()]
        spokes = on_crack - on_crack.mean(axis=0)
        order = np.argsort(np.arctan2(np.cross(spokes[0], spokes) @ inward, spokes @ spokes[0]))
        faces["crack"] = (on_crack[order], -inward)
    return faces
