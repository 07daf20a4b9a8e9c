"""A single wedge as polygons, for drawing."""

import numpy as np

from model.arrays import Array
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


def wedge_faces(geometry: WedgeGeometry) -> dict[str, tuple[Array, Array]]:
    """Each face's corners and outward normal, under the key of its section in the project file or "back"."""
    edges, back = geometry.edges, back_plane(geometry)
    toe, first, second, line = np.zeros(3), edges.first.array(), edges.second.array(), edges.line.array()
    if back is None:
        apex = line / edges.closing
        corners = {"joint1": [toe, first, apex], "joint2": [toe, second, apex], "top": [first, second, apex]}
        corners["face"] = [toe, first, second]
    else:
        inward, point = back

        def crossing(start: Array, along: Array) -> Array:
            return np.asarray(start + along * ((point - start) @ inward / (along @ inward)))

        foot, end1 = crossing(toe, line), crossing(first, edges.top_trace(edges.first).array())
        if (second - point) @ inward < 0:
            on_crest, on_trace = crossing(first, second - first), crossing(toe, second)
            corners = {"joint2": [toe, on_trace, foot], "top": [first, on_crest, end1]}
            corners["face"], rear = [toe, first, on_crest, on_trace], [end1, on_crest, on_trace, foot]
        else:
            end2 = crossing(second, edges.top_trace(edges.second).array())
            corners = {"joint2": [toe, second, end2, foot], "top": [first, second, end2, end1]}
            corners["face"], rear = [toe, first, second], [end1, end2, foot]
        corners |= {"joint1": [toe, first, end1, foot], "crack" if geometry.cracked else "back": rear}
    normals = {"joint1": -geometry.inward1.array(), "joint2": -geometry.inward2.array()}
    normals |= {"face": geometry.face.array(), "top": geometry.top.array()}
    if back:
        normals["crack" if geometry.cracked else "back"] = -back[0]
    return {key: (np.array(corners[key]), normal) for key, normal in normals.items()}
