"""The section of a slope with one straight face, in closed form."""

import numpy as np

from model.core.arrays import Mask, Real
from model.core.samples import anywhere, everywhere, usually
from model.inputs.ground_profile import Point
from model.inputs.values import Values
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock, water_over
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.slope import FAR_BACK


class StraightSection(CrossSection):
    """A section of one face and one top, by trigonometry, in m.

    The crest is at x = H/tan ψf, and the joint lies d = H − x·tan ψp below it.

    The joint and the top close at the rate tan ψp − tan ψs, where ψs is positive for a top that rises away from the
    face. A joint that daylights above the toe cuts off the block of a lower slope that starts there.
    """

    def __init__(self, slope: PlaneSlope, values: Values) -> None:
        super().__init__(slope, values)
        self.height, self.face_dip = values["height"], values["face_dip"]
        # tan 90° is large but finite in floating point, so a vertical face needs no special case.
        self._face_gradient = np.tan(np.radians(self.face_dip))
        self.crest = self.height / self._face_gradient
        self.highest = self.height
        self.daylight, self._is_raised = (0.0, 0.0), "joint.daylight" in values
        self._face_height, self._face_run = self.height, self.crest
        if self._is_raised:
            self.daylight = self.daylight_height / self._face_gradient, self.daylight_height
            self._face_height, self._face_run = self.height - self.daylight[1], self.crest - self.daylight[0]
        self.depth_at_crest = self._face_height - self._face_run * self.joint_gradient
        self._is_open = self.closing <= 0
        self.outcrop = np.where(self.closing > 0, self.crest + self.depth_at_crest / self.closing, np.inf)
        self.end = np.where(self.closing > 0, self.outcrop, self.crest + FAR_BACK * self.height)

    @property
    def has_no_block(self) -> Mask:
        too_steep = self.joint_dip >= self.face_dip
        return too_steep | (self._face_height <= 0) if self._is_raised else too_steep

    def absence(self) -> Real:
        steeper = np.radians(self.joint_dip - self.face_dip)
        return np.maximum(steeper, -self._face_height / self.height) if self._is_raised else steeper

    def crack_at_depth(self, depth: Real) -> Real:
        """x of the mouth of the crack whose foot is `depth` below that mouth or, in the face, below crest level.

        Infinite where a top that climbs faster than the joint is nowhere so close to it.
        """
        gap = depth if self.crack_lean is None else depth / self.crack_below(1.0)
        behind: Real = (self.depth_at_crest - gap) / self.closing
        if everywhere(in_top := (behind >= 0) & (behind < np.inf)):
            return self.crest + behind
        from_front = (self._face_height - depth) / self.joint_gradient
        if self.crack_lean is not None:
            from_front = from_front / (1 - self.crack_lean * self.crack_below(self.depth_at_crest) / self._face_run)
        in_face = np.where(gap < self.depth_at_crest, np.inf, from_front)
        if self._is_raised:
            in_face = in_face + self.daylight[0]
        return np.where(in_top, self.crest + behind, in_face)

    def cracks_of_height(self, height: Real) -> list[Real]:
        """x of the crack in the face, and of that in the top, whose open height is `height`, if there is one."""
        gap = height / self.crack_below(1.0)
        in_face = self.daylight[0] + self._face_run * gap / self.depth_at_crest
        return [in_face, self.crest + (self.depth_at_crest - gap) / self.closing]

    def mouths_over(self, rise: Real) -> list[Real]:
        """x at which a crack whose foot is this far above the front would reach the face, and the top."""
        x, z, lean = self.daylight[0] + rise / self.joint_gradient, self.daylight[1] + rise, self.crack_lean
        if lean is None:
            return [x]
        below_top = self.height + (x - self.crest) * self.top_gradient - z
        in_face = (x - lean * z) / (1 - lean * self._face_gradient)
        return [in_face, x + lean * below_top / (1 - lean * self.top_gradient)]

    def _gaps(self, mouth: Real) -> tuple[Real, Real, Real, Real]:
        """The runs and depths of rock up to a crack's mouth at this x.

        They are the level run and its part under the top, and the rock above the joint at the end of the face and at
        the mouth.
        """
        run = mouth - self.daylight[0] if self._is_raised else mouth
        under_face = np.minimum(run, self._face_run)
        under_top = run - under_face
        front_height = under_face * (self.depth_at_crest / self._face_run)
        return run, under_top, front_height, front_height - under_top * self.closing

    def _comes_out(self, crack: Real) -> Mask:
        """Whether an inclined crack from this mouth leaves the ground before it reaches the joint."""
        assert self.crack_lean is not None
        lean, (run, under_top, _, gap) = self.crack_lean, self._gaps(crack)
        over_top = (lean * self.top_gradient >= 1) & ((under_top > 0) | (lean < 0))
        return (lean * self.joint_gradient >= 1) | (run <= lean * self.crack_below(gap)) | over_top

    def idle_crack(self, crack: Real) -> tuple[Mask, Mask]:
        misses = (crack <= self.daylight[0]) | (crack > self.outcrop) | (crack == np.inf)
        return misses, self.crack_lean is not None and np.logical_not(misses) & self._comes_out(crack)

    def block(self, crack: Real) -> PlaneBlock:
        """A triangle under the face and a trapezium under the top, in m and m². `crack` is its mouth's x, or infinite.

        With a level top the area equals Hoek and Bray's W/γ for a crack in the top and in the face alike. An inclined
        crack takes off the triangle between itself and the vertical.
        """
        cuts: Mask = np.logical_not((crack <= self.daylight[0]) | (crack >= self.outcrop))
        if self.crack_lean is not None:
            cuts = cuts & np.logical_not(self._comes_out(crack))
        run, under_top, front_height, height = self._gaps(usually(cuts, crack, self.end))
        area = 0.5 * (front_height * run + height * under_top)
        lean: Real = 0.0
        if self.crack_lean is not None:
            lean, gap = self.crack_lean * cuts, height
            height = np.where(cuts, self.crack_below(gap), gap)
            run, area = run - lean * height, area - 0.5 * gap * lean * height
        open_ended = self._is_open & np.logical_not(cuts) if anywhere(self._is_open) else False
        crack_height: Real = height if everywhere(cuts) else np.multiply(height, cuts)
        sizes = run, run * self.joint_gradient, height, crack_height, run / self.cos, area
        front_x, front_z = self.daylight
        return PlaneBlock(front_x, front_z, *sizes, open_ended, lean)

    def _end_of_face(self, block: PlaneBlock) -> tuple[Real, Real]:
        x, z = block.mouth
        return np.minimum(x, self.crest), np.where(x < self.crest, z, self.height)

    def water_on(self, block: PlaneBlock, level: Real) -> Real:
        corner = self._end_of_face(block)
        return water_over(self.daylight, corner, level) + water_over(corner, block.mouth, level)

    def first_moments(self, block: PlaneBlock) -> tuple[Real, Real]:
        """The line from the front to the mouth cuts the block into a triangle at its back and one at the crest."""
        run, back = block.run, block.back_height
        width = run if self.crack_lean is None else run - block.lean * block.rise
        whole, at_back = block.area * (1 / 3), width * back * (1 / 6)
        at_crest, along_joint, up_back = whole - at_back, (whole + at_back) * run, whole * back
        about_x = along_joint + at_crest * self._face_run
        about_z = along_joint * self.joint_gradient + up_back + at_crest * self._face_height
        return about_x if self.crack_lean is None else about_x + block.lean * up_back, about_z

    def area_under(self, x: Real) -> Real:
        under_face = np.minimum(x, self.crest)
        behind = x - under_face
        return under_face * under_face * self._face_gradient / 2 + behind * (
            self.height + behind * self.top_gradient / 2
        )

    def summit(self, block: PlaneBlock) -> Real:
        return np.maximum(self._end_of_face(block)[1], block.mouth[1])

    def x_at_height(self, z: Real) -> Real:
        return np.where(z >= self.height * (1 - 1e-9), np.inf, z / self._face_gradient)

    def length_in_rock(self, x: Real, z: Real, across: Real, up: Real, length: Real) -> Real:
        """How far a hole runs in rock, for a hole that starts in the face."""
        below_top, nearing = self.height + (x - self.crest) * self.top_gradient - z, up - across * self.top_gradient
        reach = np.minimum(length, np.where(nearing > 0, below_top / nearing, np.inf))
        return np.where(up >= across * self._face_gradient, 0.0, reach)

    def corners(self) -> list[Point]:
        return [(0.0, 0.0), (float(self.crest), float(self.height))]

    def corners_on(self, block: PlaneBlock) -> list[Point]:
        return self.corners()[1:] if block.mouth[0] > self.crest else []

    def rough_ground(self, block: PlaneBlock) -> list[tuple[Real, Real]]:
        return [(block.front_x, block.front_z), self._end_of_face(block), block.mouth]
