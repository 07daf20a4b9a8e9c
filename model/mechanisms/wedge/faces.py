"""The faces of a wedge as polygons, for every sample at once. The wedge's toe is the origin; m."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Real
from model.core.vectors import ZERO, Vector, either
from model.mechanisms.wedge.geometry import WedgeGeometry


@dataclass(frozen=True)
class Face:
    corners: tuple[Vector, ...]  # of a convex polygon, in order; some may coincide
    inward: Vector  # unit normal into the block

    def triangles(self) -> Iterator[tuple[Real, tuple[Vector, Vector, Vector]]]:
        """Each with its area in m²."""
        first, *others = self.corners
        for second, third in itertools.pairwise(others):
            yield (second - first).cross(third - first).length() / 2, (first, second, third)

    @property
    def area(self) -> Real:
        return sum(area for area, _ in self.triangles())


def wedge_faces(geometry: WedgeGeometry) -> dict[str, Face]:
    """The wedge's faces, by the key of each one's section in the project file.

    The crack or the far plane is "back", if any has one.
    """
    edges = geometry.edges
    first, second, apex = edges.first, edges.second, edges.line.times(1 / edges.closing)
    corners: dict[str, tuple[Vector, ...]] = {
        "joint1": (ZERO, first, apex),
        "joint2": (ZERO, second, apex),
        "face": (ZERO, first, second),
        "top": (first, second, apex),
    }
    normals = {"joint1": geometry.inward1, "joint2": geometry.inward2}
    normals |= {"face": geometry.face.times(-1.0), "top": geometry.top.times(-edges.backward)}
    is_cut = geometry.cracked | geometry.open_ended
    if geometry.back and np.any(is_cut):
        plane, in_face = geometry.back.plane, is_cut & geometry.back.reaches_face

        def crossing(start: Vector, along: Vector) -> Vector:
            return start + along.times((1 - plane.reach(start)) / plane.reach(along))

        foot = either(is_cut, crossing(ZERO, edges.line), apex)
        end1, end2 = (either(is_cut, crossing(face, edges.top_trace(face)), apex) for face in (first, second))
        on_crest = either(in_face, crossing(first, second - first), second)
        on_trace = either(in_face, crossing(ZERO, second), second)
        top_end, joint_end = either(in_face, on_crest, end2), either(in_face, on_trace, end2)
        corners = {
            "joint1": (ZERO, first, end1, foot),
            "joint2": (ZERO, on_trace, joint_end, foot),
            "face": (ZERO, first, on_crest, on_trace),
            "top": (first, on_crest, top_end, end1),
            "back": (foot, end1, top_end, joint_end),
        }
        normals["back"] = plane.inward
    return {key: Face(corners[key], normals[key]) for key in corners}


def along_and_up(face: Vector) -> tuple[Vector, Vector]:
    """Two directions in the face: the unit vector to its dip direction + 90°, and the step up it that rises by 1."""
    level = face.x * face.x + face.y * face.y
    return Vector(face.y, -face.x, 0.0).times(1 / np.sqrt(level)), Vector(
        -face.z * face.x / level, -face.z * face.y / level, 1.0
    )
