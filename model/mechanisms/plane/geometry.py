"""The cross-section of a plane failure. The toe is the origin; x runs into the slope and y up, in m."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Mask, Real
from model.inputs.values import Values
from model.mechanisms.solution import FAR_BACK
from model.vectors import sine_and_cosine


@dataclass(frozen=True)
class PlaneBlock:
    """The block in front of a vertical crack; with none, up to the joint's outcrop or to a dry plane far back."""

    back: Real  # x of whichever ends it
    back_height: Real  # of the rock above the joint there
    crack_height: Real  # its open height; 0 with no crack
    rise: Real  # y of the crack's foot
    joint_length: Real  # A, in m² for each metre run
    area: Real


class PlaneSection:
    """The face, the top and the joint: all that does not depend on where the crack stands.

    By trigonometry, in m: the crest is at x = H/tan ψf, and the joint lies d = H − x·tan ψp below it. The joint and
    the top close at the rate tan ψp − tan ψs, where ψs is positive for a top that rises away from the face.
    """

    def __init__(self, values: Values) -> None:
        self.height = values["height"]
        self.face_dip, self.top_dip, self.joint_dip = (
            values["face_dip"],
            values["top_dip"],
            values["joint.dip"],
        )
        self.sin, self.cos = sine_and_cosine(self.joint_dip)
        self.joint_gradient = np.tan(np.radians(self.joint_dip))
        self.top_gradient = np.tan(np.radians(self.top_dip))
        # tan 90° is large but finite in floating point, so a vertical face needs no special case.
        self.crest = self.height / np.tan(np.radians(self.face_dip))
        self.depth_at_crest = self.height - self.crest * self.joint_gradient
        self.closing = self.joint_gradient - self.top_gradient
        self.outcrop = np.where(self.closing > 0, self.crest + self.depth_at_crest / self.closing, np.inf)
        self.end = np.where(self.closing > 0, self.outcrop, self.crest + FAR_BACK * self.height)

    def crack_at_depth(self, depth: Real) -> Real:
        """x of the crack whose foot is `depth` below the top or, in the face, below crest level.

        Infinite where a top that climbs faster than the joint is nowhere so close to it.
        """
        behind = (self.depth_at_crest - depth) / self.closing
        in_face = np.where(depth < self.depth_at_crest, np.inf, (self.height - depth) / self.joint_gradient)
        return np.where((behind >= 0) & (behind < np.inf), self.crest + behind, in_face)

    def cracks_of_height(self, height: Real) -> list[Real]:
        """x of the crack in the face, and of that in the top, whose open height is `height`, if there is one."""
        return [self.crest * height / self.depth_at_crest, self.crest + (self.depth_at_crest - height) / self.closing]

    def block(self, crack: Real) -> PlaneBlock:
        """A triangle under the face and a trapezium under the top, in m and m². `crack` is its x, or infinite.

        With a level top the area equals Hoek and Bray's W/γ for a crack in the top and in the face alike.
        """
        cuts = np.logical_not((crack <= 0) | (crack >= self.outcrop))
        back = np.where(cuts, crack, self.end)
        under_face = np.minimum(back, self.crest)
        under_top = back - under_face
        front_height = under_face * (self.depth_at_crest / self.crest)
        back_height = front_height - under_top * self.closing
        area = 0.5 * (front_height * back + back_height * under_top)
        return PlaneBlock(back, back_height, back_height * cuts, back * self.joint_gradient, back / self.cos, area)

    def is_open_ended(self, block: PlaneBlock) -> Mask:
        """Whether the block ends only because it was cut off far back."""
        return (self.closing <= 0) & (block.crack_height == 0)

    def outline(self, block: PlaneBlock) -> list[tuple[float, float]]:
        """Corners of a single block, anticlockwise from the toe."""
        corners = [(0.0, 0.0), (block.back, block.rise), (block.back, block.rise + block.back_height)]
        if block.back > self.crest:
            corners.append((self.crest, self.height))
        return [(float(x), float(y)) for x, y in corners]

    def centroid(self, block: PlaneBlock) -> tuple[float, float]:
        """(x, y) of a single block in m, by the shoelace formula for a polygon."""
        x, y = np.array(self.outline(block)).T
        cross = x * np.roll(y, -1) - np.roll(x, -1) * y
        along = [float(((axis + np.roll(axis, -1)) * cross).sum() / (3 * cross.sum())) for axis in (x, y)]
        return along[0], along[1]
