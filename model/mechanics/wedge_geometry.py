"""The block that two joints, the face, the top and a crack cut out. The toe is the origin; m."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Real
from model.mechanics.base import Values
from model.mechanics.vectors import Vector, fisher_normal, normal_of
from model.project.slope import WedgeSlope

# Planes whose unit normals give a product smaller than this are parallel but for rounding.
DEGENERATE = 1e-9


def joint_dip_direction(values: Values, number: int) -> Real:
    """As given, or from Low and Einstein's angle: the face's − β1 for joint 1, + β2 for joint 2."""
    joint = values.under(f"joint{number}")
    if "dip_direction" in joint:
        return joint["dip_direction"]
    return values["face.dip_direction"] + joint["crest_angle"] * (-1 if number == 1 else 1)


def joint_normal(values: Values, number: int) -> Vector:
    joint, direction = values.under(f"joint{number}"), joint_dip_direction(values, number)
    if "fisher_k" in joint:
        return fisher_normal(joint["dip"], direction, joint["fisher_k"], joint["fisher_k.0"], joint["fisher_k.1"])
    return normal_of(joint["dip"], direction)


@dataclass(frozen=True)
class CrackCut:
    """What a tension crack leaves of the tetrahedron. The shares are 1 where it does not cut."""

    cuts: Real
    reaches_face: Real
    volume_share: Real
    joint1_share: Real
    joint2_share: Real
    area: Real
    inward: Vector  # unit normal into the block
    point: Vector  # where it crosses joint 1's trace on the top
    depth: Real  # of its lowest point below the top


class WedgeGeometry:
    """Each edge from the toe is the cross product of two normals, stretched to reach the top."""

    def __init__(self, slope: WedgeSlope, values: Values) -> None:
        self.face = face = normal_of(values["face.dip"], values["face.dip_direction"])
        self.top = top = normal_of(values["top.dip"], values["top.dip_direction"])
        self.normal1 = normal1 = joint_normal(values, 1)
        self.normal2 = normal2 = joint_normal(values, 2)
        line, crest = normal1.cross(normal2), face.cross(top)
        self.line = line
        # How fast each edge climbs towards the top: joint 1's and joint 2's traces, and the intersection.
        self.climbs = climb1, climb2, climb3 = normal1.dot(crest), normal2.dot(crest), line.dot(top)
        self.outward = outward = line.dot(face)
        if slope.height_to == "apex":
            rise, climb = line.z, climb3
        else:
            rise, climb = normal1.x * face.y - normal1.y * face.x, climb1
        self.top_offset = values["height"] * climb / rise
        self._stretch = stretch1, stretch2, stretch3 = [self.top_offset / each for each in self.climbs]
        # Both are negative for a tetrahedron inside the rock, whichever way the cross products point.
        self.existence = (outward * climb3, -rise * climb)
        least_climb = np.minimum(np.minimum(abs(climb1), abs(climb2)), abs(climb3))
        self.well_formed = (least_climb > DEGENERATE) & (np.minimum(abs(outward), abs(rise)) > DEGENERATE)
        self.exists = (self.existence[0] < 0) & (self.existence[1] < 0) & self.well_formed
        side1, side2 = stretch1 * outward, stretch2 * outward
        self.whole_area1, self.whole_area2 = 0.5 * abs(side1 * stretch3), 0.5 * abs(side2 * stretch3)
        self.whole_volume = self.whole_area1 * abs(side2) / 3
        self.inward1, self.inward2 = normal1.times(np.copysign(1.0, side2)), normal2.times(np.copysign(1.0, -side1))
        self.cosine = self.inward1.dot(self.inward2)
        self.sine_squared = line.dot(line)
        self.down_line = line.times(np.copysign(1 / np.sqrt(self.sine_squared), -stretch3))
        self.apex_height = line.z * stretch3

        self.crack = self._cut(values.under("crack")) if slope.crack else None
        self.volume, self.area1, self.area2 = self.whole_volume, self.whole_area1, self.whole_area2
        if self.crack:
            self.volume = self.whole_volume * self.crack.volume_share
            self.area1 = self.whole_area1 * self.crack.joint1_share
            self.area2 = self.whole_area2 * self.crack.joint2_share

    def corners(self) -> tuple[Vector, Vector, Vector]:
        """Joint 1's point on the crest, joint 2's, and the apex of the uncut tetrahedron."""
        edges = (self.normal1.cross(self.face), self.normal2.cross(self.face), self.line)
        first, second, apex = (edge.times(stretch) for edge, stretch in zip(edges, self._stretch, strict=True))
        return first, second, apex

    def _cut(self, crack: Values) -> CrackCut:
        """The crack counts where it crosses both joint 1's trace on the top and the intersection."""
        first, second, apex = self.corners()
        trace = apex - first
        along_trace = crack["distance"] / trace.length()
        point = first + trace.times(along_trace)
        normal = normal_of(crack["dip"], crack["dip_direction"])
        inward = normal.times(np.copysign(1.0, -normal.dot(trace)))
        # Distances in front of the crack.
        toe = -inward.dot(point)
        at_first, at_second, at_apex = (toe + inward.dot(corner) for corner in (first, second, apex))
        cuts = (along_trace < 1) & (toe > 0) & (at_apex < 0)
        along_line = toe / (toe - at_apex)
        # Usually the crack cuts a small tetrahedron off the apex; an oblique one takes joint 2's
        # point on the crest too, and leaves a prism.
        reaches_face = at_second < 0
        lost_trace2 = np.where(reaches_face, 1.0, at_apex / (at_apex - at_second))
        kept_face_trace2 = np.where(reaches_face, toe / (toe - at_second), 1.0)
        kept_crest = np.where(reaches_face, at_first / (at_first - at_second), 1.0)
        lost1 = (1 - along_line) * (1 - along_trace)
        prism = along_line * (kept_face_trace2 + kept_crest * (1 - kept_face_trace2))
        volume = np.where(reaches_face, prism + kept_crest * along_trace * (1 - along_line), 1 - lost1 * lost_trace2)
        top = kept_crest * (1 - (1 - along_trace) * lost_trace2)
        joint2 = kept_face_trace2 * (1 - (1 - along_line) * lost_trace2)
        # Seen from the toe, the block is two pyramids: one on the top and one on the crack.
        area = 3 * self.whole_volume * (volume - top) / toe
        return CrackCut(
            cuts=cuts,
            reaches_face=cuts & reaches_face,
            volume_share=np.where(cuts, volume, 1.0),
            joint1_share=np.where(cuts, 1 - lost1, 1.0),
            joint2_share=np.where(cuts, joint2, 1.0),
            area=np.where(cuts, area, 0.0),
            inward=inward,
            point=point,
            depth=self.top_offset * (1 - along_line) / self.top.z,
        )

    def why_no_block(self) -> str:
        if self.sine_squared < 1e-12:
            return "The joints are parallel, so they do not meet. Change a dip or a dip direction."
        for number, climb in enumerate(self.climbs[:2], start=1):
            if abs(climb) <= DEGENERATE:
                return (
                    f"Joint {number} runs parallel to the crest, so it never closes the wedge. Turn it, or "
                    "analyse it as a plane failure."
                )
        trend, plunge = self.line.times(np.copysign(1.0, -self.line.z)).trend_and_plunge()
        line = f"The line of intersection (plunge {plunge:.1f}°, trend {trend:05.1f}°)"
        if self.outward * self.line.z > -DEGENERATE * abs(self.line.z):
            return f"{line} does not daylight: it must plunge out of the face, less steeply than the face."
        if self.climbs[2] * self.line.z <= DEGENERATE * abs(self.line.z):
            return f"{line} never reaches the top: it must be steeper than the top in that direction."
        return "Joint 1's trace on the face does not rise to the crest. Check the top, or swap the joints."
