"""The back of a wedge: a crack, or the plane that closes an open-ended one. The toe is the origin; m.

A point of the wedge is a·P1 + b·P2 + c·t with a, b, c ≥ 0, where P1 and P2 are the joints' points on
the crest and t runs along their intersection into the rock. The top is a + b + κ·c = 1 and the back
p·a + q·b + r·c = 1. Unlike shares of a tetrahedron, these need no apex, which is at c = 1/κ if κ > 0.
"""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Mask, Real
from model.core.vectors import DEGENERATE, Vector, either, normal_of
from model.mechanisms.slope import FAR_BACK

# A vertical plane closes the wedge unless the intersection, in plan, comes this near to running along it.
_GRAZING = 0.05


@dataclass(frozen=True)
class BackPlane:
    inward: Vector  # unit normal into the block
    distance: Real  # of the toe in front of it

    def reach(self, edge: Vector) -> Real:
        """1 where the end of `edge` lies on the plane, and more where it lies behind."""
        return -self.inward.dot(edge) / self.distance


@dataclass(frozen=True)
class BackCut:
    """What the back plane leaves of the wedge. Areas are in m² and the volume in m³."""

    plane: BackPlane
    reaches_face: Mask  # it takes joint 2's point on the crest
    volume: Real
    area1: Real
    area2: Real
    area: Real
    along_line: Real  # c where it crosses the intersection


@dataclass(frozen=True)
class WedgeEdges:
    """The three edges from the toe."""

    first: Vector  # P1
    second: Vector  # P2
    line: Vector  # t
    closing: Real  # κ
    backward: Real  # 1, or −1 under a top that is steeper than the face

    def top_trace(self, corner: Vector) -> Vector:
        """The direction along a joint's trace on the top, from its `corner` on the crest away from the face."""
        return (self.line - corner.times(self.closing)).times(self.backward)

    def crack_plane(self, dip: Real, dip_direction: Real, distance: Real) -> BackPlane:
        """The plane of the crack. `distance` runs along joint 1's trace on the top."""
        trace, normal = self.top_trace(self.first), normal_of(dip, dip_direction)
        inward = normal.times(np.copysign(1.0, -normal.dot(trace)))
        return BackPlane(inward, -inward.dot(self.first + trace.times(distance / trace.length())))

    def far_plane(self, face: Vector, top: Vector, height: Real) -> BackPlane:
        """Vertical and far behind the crest; parallel to the face where a vertical one would not close the wedge."""
        forward = Vector(face.x * top.z - top.x * face.z, face.y * top.z - top.y * face.z, 0.0)
        forward = forward.times(self.backward / forward.length())
        crossed = -forward.dot(self.line) > _GRAZING * np.hypot(self.line.x, self.line.y)
        inward = either(crossed | (self.backward < 0), forward, face)
        return BackPlane(inward, FAR_BACK * height - inward.dot(self.first))

    def is_closed_by(self, plane: BackPlane) -> Mask:
        """Whether it crosses the intersection and joint 1's trace on the top, and leaves joint 2 an end."""
        p, q, r = (plane.reach(edge) for edge in (self.first, self.second, self.line))
        crossed1, crossed2 = (
            plane.inward.dot(self.top_trace(corner)) < -DEGENERATE for corner in (self.first, self.second)
        )
        before_apex = self.closing * (1 - p) / (r - self.closing * p) < 1
        crosses_line = plane.inward.dot(self.line) < -DEGENERATE
        return (plane.distance > 0) & crosses_line & crossed1 & before_apex & (crossed2 | (q > 1))

    def cut(self, plane: BackPlane) -> BackCut:
        """Seen from the toe, the block is two pyramids: one on the top and one on the back.

        Each has the volume |P1·(P2 × t)|/6, in m³, times its share in the coordinates a, b and c. Areas are in m²,
        and all are positive.
        """
        closing = self.closing
        p, q, r = (plane.reach(edge) for edge in (self.first, self.second, self.line))
        reaches_face = q > 1
        # c where the plane crosses each joint's trace on the top, and the a or b that goes with it.
        c1 = (1 - p) / (r - closing * p)
        c2 = np.where(reaches_face, 0.0, (1 - q) / (r - closing * q))
        a1 = 1 - closing * c1
        b2 = np.where(reaches_face, 1 / q, 1 - closing * c2)
        kept_crest = (1 - p) / (q - p)
        on_top = np.where(reaches_face, kept_crest * c1, c2 + c1 * b2)
        on_back = np.where(reaches_face, a1 * kept_crest + (1 - kept_crest) * b2, a1 * b2) / r
        joint1, joint2 = self.first.cross(self.line), self.second.cross(self.line)
        unit_volume = np.abs(joint1.dot(self.second)) / 6
        return BackCut(
            plane=plane,
            reaches_face=reaches_face,
            volume=unit_volume * (on_top + on_back),
            area1=0.5 * joint1.length() * (c1 + a1 / r),
            area2=0.5 * joint2.length() * (c2 + b2 / r),
            area=3 * unit_volume * on_back / plane.distance,
            along_line=1 / r,
        )
