"""The cross-section of a plane failure. The slope's toe is the origin; x runs into the slope and z up, in m."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Mask, Real
from model.core.vectors import sine_and_cosine
from model.inputs.ground_profile import Point
from model.inputs.values import Values
from model.mechanisms.plane.inputs import PlaneSlope


@dataclass(frozen=True)
class PlaneBlock:
    """The block in front of a crack; with none, up to the joint's outcrop or to a dry plane far back.

    Its front is where the joint daylights. The foot and the mouth are the two ends of its back.
    """

    front_x: Real
    front_z: Real
    run: Real  # level, from the front to the foot
    rise: Real  # of the foot above the front
    back_height: Real  # of the mouth above the foot
    crack_height: Real  # the same where the back is a crack, and otherwise 0
    joint_length: Real  # A, in m² for each metre run
    area: Real
    open_ended: Mask  # it ends only because it was cut off far back
    lean: Real = 0.0  # cot of the dip of its back; positive where the mouth is farther into the slope than the foot
    places: tuple[Real, Real] = (0.0, 0.0)  # of the front and the mouth along a profile

    @property
    def foot(self) -> tuple[Real, Real]:
        return self.front_x + self.run, self.front_z + self.rise

    @property
    def mouth(self) -> tuple[Real, Real]:
        x, z = self.foot
        return x + self.lean * self.back_height, z + self.back_height


def water_over(start: tuple[Real, Real], end: tuple[Real, Real], level: Real) -> Real:
    """The area in m² between a straight piece of ground and a water level, where the water is the higher."""
    first, second = level - start[1], level - end[1]
    wet = np.maximum(first, 0) + np.maximum(second, 0)
    area: Real = (end[0] - start[0]) * wet * wet / (2 * (np.abs(first) + np.abs(second)) + 1e-300)
    return area


def moments_under(start: tuple[Real, Real], end: tuple[Real, Real]) -> tuple[Real, Real]:
    """∫x·z dx and ∫z²/2 dx along a straight line, in m³: the first moments of the area between it and z = 0."""
    (x, z), (next_x, next_z) = start, end
    sixth = (next_x - x) / 6
    return sixth * (x * (2 * z + next_z) + next_x * (z + 2 * next_z)), sixth * (z * z + z * next_z + next_z * next_z)


class CrossSection(ABC):
    """The ground and the joint: all that does not depend on where the block ends."""

    height: Real  # z of the crest, from which distances run
    crest: Real  # its x
    highest: Real  # z of the highest point in front of the top
    daylight: tuple[Real, Real]  # where the joint comes out

    def __init__(self, slope: PlaneSlope, values: Values) -> None:
        self.top_dip, self.joint_dip = values["top_dip"], values["joint.dip"]
        self.sin, self.cos = sine_and_cosine(self.joint_dip)
        self.joint_gradient = np.tan(np.radians(self.joint_dip))
        self.top_gradient = np.tan(np.radians(self.top_dip))
        self.closing = self.joint_gradient - self.top_gradient
        self.daylight_height = values.get("joint.daylight", 0.0)
        is_inclined = slope.crack is not None and slope.crack.dip is not None
        self.crack_lean = np.tan(np.radians(90 - values["crack.dip"])) if is_inclined else None

    def crack_below(self, gap: Real) -> Real:
        """The height of a crack whose mouth is `gap` above the joint: gap/(1 − tan ψp·cot ψc), in m."""
        return gap if self.crack_lean is None else gap / (1 - self.joint_gradient * self.crack_lean)

    @abstractmethod
    def absence(self) -> Real:
        """How far the joint is from daylighting, in radians, and negative where the joint cuts off a block."""

    @abstractmethod
    def idle_crack(self, crack: Real) -> tuple[Mask, Mask]:
        """Whether a crack with its mouth at this x stands in no block, and whether it leaves the ground before it
        reaches the joint. Either way it is ignored."""

    @abstractmethod
    def water_on(self, block: PlaneBlock, level: Real) -> Real:
        """The area in m² of the water that stands on the block's ground."""

    @abstractmethod
    def first_moments(self, block: PlaneBlock) -> tuple[Real, Real]:
        """The block's area times x of its centroid, and times z, both from its front, in m³."""

    @abstractmethod
    def area_under(self, x: Real) -> Real:
        """The area in m² between the ground and the level of the toe, up to this x."""

    @abstractmethod
    def summit(self, block: PlaneBlock) -> Real:
        """z of the highest ground from the toe to the block's mouth."""

    @abstractmethod
    def x_at_height(self, z: Real) -> Real:
        """The x where the face first rises above z, which on a berm is at its back; infinite if it never does."""

    @abstractmethod
    def length_in_rock(self, x: Real, z: Real, across: Real, up: Real, length: Real) -> Real:
        """How much of a straight hole, from a point of the ground along a unit vector, comes before any air."""

    @abstractmethod
    def corners(self) -> list[Point]:
        """A single section's ground, from the toe to where the top starts."""

    @abstractmethod
    def corners_on(self, block: PlaneBlock) -> list[Point]:
        """The ground's corners between a single block's front and its mouth."""

    @abstractmethod
    def rough_ground(self, block: PlaneBlock) -> list[tuple[Real, Real]]:
        """A few points along each sample's block, from its front to its mouth."""

    def blocks(self, crack: Real | None) -> list[PlaneBlock]:
        """Every block that the joint of a single section cuts off."""
        return []

    def ground_to(self, end: float) -> list[Point]:
        """A single section's ground, from the toe as far as this x."""
        corners = self.corners()
        x, z = corners[-1]
        if end < x:
            return [
                *(corner for corner in corners if corner[0] < end),
                (end, float(np.interp(end, *np.array(corners).T))),
            ]
        return [*corners, (end, z + (end - x) * float(self.top_gradient))] if end > x else corners

    def where_crack_comes_out(self, mouth: Real) -> Point:
        """The first point that is in the air, down a single section's crack from a mouth at this x."""
        ground = np.array(self.ground_to(float(mouth) + 1e3 * float(self.height)))
        start, lean = np.array([mouth, np.interp(mouth, *ground.T)]), float(self.crack_lean or 0)
        onward = ground[ground[:, 0] < mouth][::-1] if lean > 0 else ground[ground[:, 0] > mouth]
        points = np.vstack([start, onward])
        cover = points[:, 1] - start[1] - (points[:, 0] - mouth) / lean
        if not len(bare := np.flatnonzero(cover < 0)):
            return float(points[-1, 0]), float(points[-1, 1])
        share = cover[bare[0] - 1] / (cover[bare[0] - 1] - cover[bare[0]])
        x, z = points[bare[0] - 1] * (1 - share) + points[bare[0]] * share
        return float(x), float(z)

    def ground_of(self, block: PlaneBlock) -> list[Point]:
        """A single block's surface, from its front to its mouth."""
        corners = [(block.front_x, block.front_z), *self.corners_on(block), block.mouth]
        return [(float(x), float(z)) for x, z in corners]

    def outline(self, block: PlaneBlock) -> list[Point]:
        """Corners of a single block, anticlockwise from its front."""
        front, *rest = self.ground_of(block)
        return [front, (float(block.foot[0]), float(block.foot[1])), *rest[::-1]]

    def centroid(self, block: PlaneBlock) -> Point:
        """The centroid of a single block."""
        x, z = self.first_moments(block)
        return float(block.front_x + x / block.area), float(block.front_z + z / block.area)
