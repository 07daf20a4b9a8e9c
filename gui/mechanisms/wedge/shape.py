"""A single wedge as polygons, for drawing."""

import itertools

import numpy as np

from model.core.arrays import Array
from model.mechanisms.wedge.faces import along_and_up, wedge_faces
from model.mechanisms.wedge.geometry import WedgeGeometry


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


def back_plane(geometry: WedgeGeometry) -> tuple[Array, Array] | None:
    """The normal into the block, and a point, of the crack or the far plane that ends it."""
    if geometry.back is None or not (geometry.cracked or geometry.open_ended):
        return None
    plane = geometry.back.plane
    return plane.inward.array(), -plane.inward.array() * plane.distance


def polygons(geometry: WedgeGeometry) -> dict[str, tuple[Array, Array]]:
    """Each face's corners and outward normal, under the key of its section in the project file or "back"."""
    found = {}
    with np.errstate(all="ignore"):
        faces = wedge_faces(geometry)
    for key, face in faces.items():
        corners = np.array([corner.array() for corner in face.corners])
        distinct = corners[(corners != np.roll(corners, 1, axis=0)).any(axis=1)]
        # A crack at the crest leaves the top no area. It keeps one corner, so that it still has a place.
        distinct = distinct if len(distinct) else corners[:1]
        found["crack" if key == "back" and geometry.cracked else key] = distinct, -face.inward.array()
    return found


def slope_toe(geometry: WedgeGeometry) -> Array:
    """Straight down the face from the toe of a wedge that has shrunk."""
    return along_and_up(geometry.face)[1].times(-geometry.toe_height).array()


def full_wedge_edges(geometry: WedgeGeometry) -> list[Array]:
    """The two ends of each edge that the wedge would have without its limits; none unless it has shrunk."""
    if not geometry.scale < 1:
        return []
    edges = geometry.edges
    corners = np.array([np.zeros(3), edges.first.array(), edges.second.array(), edges.line.array() / edges.closing])
    return [np.array(pair) for pair in itertools.combinations(corners / geometry.scale + slope_toe(geometry), 2)]
