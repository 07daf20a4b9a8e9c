"""The block that two joints, the face, the top and a crack cut out. The toe is the origin; m."""

from functools import cached_property

import numpy as np

from model.core.arrays import Flags, Integers, Mask, Real
from model.core.findings import Flag, flag
from model.core.samples import anywhere
from model.core.vectors import DEGENERATE, Vector, either, fisher_normal, normal_of
from model.inputs.values import Values
from model.mechanisms.solution import OPEN_ENDED
from model.mechanisms.wedge.cut import BackCut, BackPlane, WedgeEdges
from model.mechanisms.wedge.inputs import Limits, WedgeSlope
from model.mechanisms.wedge.limits import scale_to_fit

# The point whose height above the toe is H: the first of these that the wedge has above its toe.
_HEIGHT_POINTS = {"apex": ("apex", "joint1", "joint2"), "crest": ("joint1", "joint2")}
POINTS = ("face", "apex", "joint1", "joint2")
_POINT_NAMES = {
    "face": "the crest straight up the face",
    "apex": "the apex",
    "joint1": "joint 1's point on the crest",
    "joint2": "joint 2's point on the crest",
}
# In radians: how far a plane is turned where it is exactly parallel to one that it must meet.
_TURN = 1e-3
_SMALLEST_SCALE = 1e-6
_VERY_LONG = 5  # times the height, along the intersection
CRACK_IN_FACE = flag("crack-in-face", "the crack comes out in the face", "Check its direction and its distance.")
_NO_APEX = flag("no-apex", "the wedge has no apex, so the limits on its size cannot apply", "Close it with a crack.")
_TOO_LONG = flag(
    "very-long-wedge",
    "the wedge is more than five times as long as the slope is high",
    "Add limits on its size, unless the joints and the bench really reach so far.",
)
_CRACK_MISSES = flag(
    "crack-misses-wedge",
    "the crack misses the wedge or its line of intersection, and is ignored",
    "Move it nearer to the crest, or remove it.",
    may_hide_failure=True,
)
_PLUNGES_INWARD = flag(
    "intersection-plunges-in", "the line of intersection does not plunge out of the face", "Check the dip directions."
)
_TOP_TOO_STEEP = flag("top-too-steep", "the top is as steep as the face, or steeper", "Check both.")
_ALONG_CREST = flag(
    "joint-along-crest",
    "joint {subject} runs parallel to the crest, so it is turned by 0.06° to close a very long wedge",
    "Analyse it as a plane failure too, which may give a lower F.",
    may_hide_failure=True,
)
_LOW_CREST = flag(
    "low-crest",
    "the crest straight above the toe is under 70% of the height, so the wedge may be too small",
    "Measure the height up the face.",
)
_OTHER_HEIGHT_POINT = flag(
    "height-point-moved",
    "the point that the height is measured to is not above the toe, so the height runs to {subject}",
    "Check the top, or measure the height up the face.",
)


def joint_dip_direction(values: Values, number: int) -> Real:
    """A joint's dip direction, as given or from Low and Einstein's angle.

    It is then the face's less β1 for joint 1, and plus β2 for joint 2.
    """
    joint = values.under(f"joint{number}")
    if "dip_direction" in joint:
        return joint["dip_direction"]
    return values["face.dip_direction"] + joint["crest_angle"] * (-1 if number == 1 else 1)


def joint_normal(values: Values, number: int) -> Vector:
    joint, direction = values.under(f"joint{number}"), joint_dip_direction(values, number)
    if "fisher_k" in joint:
        return fisher_normal(joint["dip"], direction, joint["fisher_k"], joint["fisher_k.0"], joint["fisher_k.1"])
    return normal_of(joint["dip"], direction)


def _turned_to_meet_crest(normal: Vector, other: Vector, crest: Vector) -> Vector:
    """A joint along the crest bounds a block on each side of the `other`. This gives the one that slides off it."""
    down_dip = Vector(normal.x * normal.z, normal.y * normal.z, normal.z * normal.z - 1)
    along_crest = crest.times(1 / crest.length())
    block_side = np.copysign(1.0, other.dot(along_crest) * other.dot(down_dip))
    turned = normal - along_crest.times(_TURN * block_side)
    return turned.times(1 / turned.length())


class WedgeGeometry:
    """The tetrahedron of Hoek and Bray's vector solution, in m, m² and m³, with x east, y north and z up.

    Each edge from the toe is the cross product of two upward normals. The joints' traces run to the crest, and their
    intersection into the rock. `inward1` and `inward2` point into the block, and `down_line` out of the face.
    """

    def __init__(self, slope: WedgeSlope, values: Values) -> None:
        self._height_to, self._height = slope.height_to, values["height"]
        self._find_planes(values)
        face, top = self.face, self.top
        self.line = line = self.normal1.cross(self.normal2)
        self.sine_squared = line.dot(line)
        self._outward = outward = line.dot(face)
        self._line_climb = line.dot(top)
        self._into_rock = np.copysign(1.0, -outward)
        climb_into_rock = self._line_climb * self._into_rock
        offset, self.height_point = self._top_offset()
        self._set_size(offset, climb_into_rock)
        well_formed = (np.abs(outward) > DEGENERATE) & (np.abs(offset) > DEGENERATE * self._height)
        self.has_apex = well_formed & (climb_into_rock > DEGENERATE) & (offset > 0)
        # A wedge that shrinks keeps its shape, and its toe moves straight up the face.
        self.scale: Real = 1.0
        self.toe_height: Real = 0.0
        self._is_limited = slope.limits is not None and slope.limits != Limits()
        if self._is_limited:
            self.scale = np.where(self.has_apex, scale_to_fit(self._edges(), values.under("limits")), 1.0)
        self.largest_scale: Real = self.scale
        self._is_above_crest: Mask = np.False_
        if self._is_limited or "toe_height" in values:
            crest_height = self.crest_height
            below_crest = 1 - values.get("toe_height", 0.0) / crest_height
            self._is_above_crest = below_crest <= _SMALLEST_SCALE
            self.scale = np.minimum(self.scale, np.maximum(below_crest, _SMALLEST_SCALE))
            self.toe_height = (1 - self.scale) * crest_height
            self._set_size(offset * self.scale, climb_into_rock)
        side1, side2 = self._stretch1 * outward, self._stretch2 * outward
        self.inward1 = self.normal1.times(np.copysign(1.0, side2))
        self.inward2 = self.normal2.times(np.copysign(1.0, -side1))
        self.cosine = self.inward1.dot(self.inward2)
        self.down_line = line.times(-self._into_rock / np.sqrt(self.sine_squared))

        self.daylights = line.z * self._into_rock > DEGENERATE
        to_apex = 0.5 / self._closing
        self.area1, self.area2 = np.abs(side1) * to_apex, np.abs(side2) * to_apex
        self.volume = self.area1 * np.abs(side2) / 3
        self._close(values.under("crack") if slope.crack else None, well_formed)
        # What cannot be computed is not known to be absent.
        self.exists = self.has_apex | self.cracked | self.open_ended | np.isnan(outward + top.x + self._height)
        self.exists = self.exists & np.logical_not(self._is_above_crest)

    @property
    def crest_height(self) -> Real:
        """The height of the crest straight up the face, above the wedge's own toe."""
        climb, rise, _ = self._climb_and_rise("face")
        return self.top_offset * rise / climb

    def _set_size(self, top_offset: Real, climb_into_rock: Real) -> None:
        self.top_offset, self._closing = top_offset, climb_into_rock / top_offset
        self._stretch1, self._stretch2 = (top_offset / climb for climb in self._climbs)

    def _find_planes(self, values: Values) -> None:
        self.face = face = normal_of(values["face.dip"], values["face.dip_direction"])
        self.top = normal_of(values["top.dip"], values["top.dip_direction"])
        self.top_turned = face.cross(self.top).length() <= DEGENERATE
        if anywhere(self.top_turned):
            flatter = normal_of(values["face.dip"] - np.degrees(_TURN), values["face.dip_direction"])
            self.top = either(self.top_turned, flatter, self.top)
        crest = face.cross(self.top)
        first, second = joint_normal(values, 1), joint_normal(values, 2)
        # How fast each joint's trace on the face climbs towards the top.
        self._climbs = first.dot(crest), second.dot(crest)
        along1, along2 = (np.abs(climb) <= DEGENERATE for climb in self._climbs)
        self.joints_turned = along1 & ~along2, along2 & ~along1
        if anywhere(along1 | along2):
            first, second = (
                either(self.joints_turned[0], _turned_to_meet_crest(first, second, crest), first),
                either(self.joints_turned[1], _turned_to_meet_crest(second, first, crest), second),
            )
            self._climbs = first.dot(crest), second.dot(crest)
        self.normal1, self.normal2 = first, second

    def _climb_and_rise(self, point: str) -> tuple[Real, Real, Mask]:
        """The rates towards the top and upward of the line from the toe to a point, and whether the point exists."""
        face = self.face
        if point == "face":
            rise = face.x * face.x + face.y * face.y
            return self.top.dot(Vector(-face.z * face.x, -face.z * face.y, rise)), rise, True
        if point == "apex":
            return self._line_climb, self.line.z, self._outward * self._line_climb < 0
        index = int(point == "joint2")
        normal = (self.normal1, self.normal2)[index]
        return self._climbs[index], normal.x * face.y - normal.y * face.x, ~self.joints_turned[index]

    def _top_offset(self) -> tuple[Real, np.int8 | Integers]:
        """The distance from the toe to the plane of the top, and the index in POINTS of what H is measured to."""
        climb, rise, _ = self._climb_and_rise("face")
        offset = self._height * climb / rise
        has_top: np.bool_ | Flags = np.False_
        chosen: np.int8 | Integers = np.int8(POINTS.index("face"))
        for point in _HEIGHT_POINTS.get(self._height_to, ()):
            climb, rise, exists = self._climb_and_rise(point)
            usable = ~has_top & exists & (climb * rise > 0) & (np.minimum(np.abs(climb), np.abs(rise)) > DEGENERATE)
            if not has_top.any() and usable.all():
                return self._height * climb / rise, np.int8(POINTS.index(point))
            offset = np.where(usable, self._height * climb / rise, offset)
            chosen, has_top = np.where(usable, POINTS.index(point), chosen), has_top | usable
        return offset, chosen

    @cached_property
    def edges(self) -> WedgeEdges:
        return self._edges()

    def _edges(self) -> WedgeEdges:
        return WedgeEdges(
            self.normal1.cross(self.face).times(self._stretch1),
            self.normal2.cross(self.face).times(self._stretch2),
            self.line.times(self._into_rock),
            self._closing,
            np.copysign(1.0, self.top_offset),
        )

    def _close(self, crack: Values | None, well_formed: Mask) -> None:
        """Cuts off the back at the crack or, where nothing else ends a wedge that daylights, far behind the crest."""
        self._has_crack = crack is not None
        self.cracked: Mask = np.False_
        self.back: BackCut | None = None
        plane = None
        if crack is not None:
            plane = self.edges.crack_plane(crack["dip"], crack["dip_direction"], crack["distance"])
            self.cracked = well_formed & (self.edges.is_closed_by(plane) | np.isnan(plane.distance))
        self.open_ended: Mask = well_formed & self.daylights & ~self.has_apex & np.logical_not(self.cracked)
        if self.open_ended.any():
            far = self.edges.far_plane(self.face, self.top, self._height)
            self.open_ended = self.open_ended & self.edges.is_closed_by(far)
            plane = plane or far
            plane = BackPlane(
                either(self.cracked, plane.inward, far.inward), np.where(self.cracked, plane.distance, far.distance)
            )
        if plane:
            self.back = back = self.edges.cut(plane)
            cut = self.cracked | self.open_ended
            self.volume = np.where(cut, back.volume, self.volume)
            self.area1, self.area2 = np.where(cut, back.area1, self.area1), np.where(cut, back.area2, self.area2)

    @property
    def crack_area(self) -> Real:
        return np.where(self.cracked, self.back.area, 0.0) if self.back else 0.0

    @property
    def back_depth(self) -> Real:
        """The depth from the top down to where the back crosses the intersection."""
        return self.top_offset * (1 - self._closing * self.back.along_line) / self.top.z if self.back else 0.0

    @property
    def apex_height(self) -> Real:
        """The height of the apex above the toe; on an open-ended wedge, of the top over the end of the intersection."""
        rise = self.line.z * self._into_rock
        if self.back is None:
            return rise / self._closing
        return np.where(self.open_ended, rise * self.back.along_line + self.back_depth, rise / self._closing)

    @property
    def absence(self) -> Real:
        """Negative just where there is a block, and smooth where the intersection stops daylighting."""
        smooth = np.minimum(self._outward * self._line_climb, self._outward * self.line.z)
        return np.where(self.exists == (smooth < 0), smooth, np.where(self.exists, -1.0, 1.0))

    def flags(self) -> dict[Flag, Mask]:
        flags: dict[Flag, Mask] = {OPEN_ENDED: self.open_ended}
        if self._is_limited:
            flags[_NO_APEX] = np.logical_not(self.has_apex)
        else:
            flags[_TOO_LONG] = (
                self.has_apex
                & np.logical_not(self.cracked)
                & (self.sine_squared > (_VERY_LONG * self._height * self._closing) ** 2)
            )
        if self._has_crack and self.back:
            flags[_CRACK_MISSES] = np.logical_not(self.cracked)
            flags[CRACK_IN_FACE] = self.cracked & self.back.reaches_face
        flags[_PLUNGES_INWARD] = ~self.daylights
        flags[_TOP_TOO_STEEP] = self.top_turned | (self.top_offset < 0)
        for number, turned in enumerate(self.joints_turned, start=1):
            if anywhere(turned):
                flags[_ALONG_CREST.about(str(number))] = turned
        if self._height_to == "crest" and anywhere(self.top.z < 1):
            flags[_LOW_CREST] = (
                np.abs(self.top_offset) < 0.7 * self.scale * self._height * self.top_offset / self.crest_height
            )
        asked = _HEIGHT_POINTS.get(self._height_to)
        if asked and anywhere(self.height_point != POINTS.index(asked[0])):
            for point in (*asked[1:], "face"):
                is_used = (self.height_point == POINTS.index(point)) & ~self.joints_turned[0]
                flags[_OTHER_HEIGHT_POINT.about(_POINT_NAMES[point])] = is_used
        return {state: where for state, where in flags.items() if anywhere(where)}

    def why_no_block(self) -> str:
        if self._is_above_crest:
            return "The wedge's toe is at or above the crest. Lower it."
        if self.sine_squared < 1e-12:
            return (
                "The joints are parallel, so they do not meet. Check the dip directions, or analyse one joint as a "
                "plane failure."
            )
        if np.abs(self._outward) <= DEGENERATE and np.abs(self.line.z) <= DEGENERATE:
            return (
                "Both joints run along the face, so they cut out no wedge. Check the dip directions, or analyse "
                "the flatter joint as a plane failure."
            )
        if self.daylights and np.abs(self._outward) > DEGENERATE:
            return "The top is so steep that no wedge can be closed under it. Check its dip and dip direction."
        trend, plunge = self.line.times(np.copysign(1.0, -self.line.z)).trend_and_plunge()
        return (
            f"The line of intersection (plunge {np.abs(plunge):.1f}°, trend {trend:05.1f}°) does not daylight: it must "
            "plunge out of the face, less steeply than the face. Check the dip directions."
        )
