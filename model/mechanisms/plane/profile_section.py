"""The section of a slope with a ground profile, whose joint may cut off several blocks.

A place on the ground is the index of the point before it plus its share of the way to the next. Past the last point,
on the top, each metre of level distance adds 1.
"""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Integers, Mask, Real
from model.inputs.ground_profile import Point
from model.inputs.values import Values
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock, moments_under, water_over
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.polyline import Lines, polyline_of
from model.mechanisms.slope import FAR_BACK

# Of the height: ground that is no farther above the joint lies on it, but for rounding.
_THINNEST = 1e-9
_MOST_ROUGH_CORNERS = 48


@dataclass(frozen=True)
class Stretches:
    """The stretches of ground that lie above each sample's joint, in order from the toe."""

    counts: Integers  # in the shape of the samples
    first: Integers  # the index of each sample's first stretch
    starts: Array  # places. One more stretch, at the end, stands in where a sample has none
    ends: Array  # infinite where the joint never comes out again


class ProfileSection(CrossSection):
    def __init__(self, slope: PlaneSlope, values: Values) -> None:
        super().__init__(slope, values)
        assert slope.profile
        self._line = line = polyline_of(slope.profile)
        crest = line.last if slope.crest is None else slope.crest
        self.crest, self.height = float(line.x[crest]), float(line.z[crest])
        self.highest = float(line.highest[-1])
        self._start = self._place_at_height(self.daylight_height)
        self.daylight = self._at(np.minimum(self._start, line.last))[0], self.daylight_height

    def _before(self, place: Real) -> Integers:
        return np.asarray(np.fmin(np.fmax(place, 0), self._line.last)).astype(int)

    def _at(self, place: Real) -> tuple[Real, Real]:
        line, point = self._line, self._before(place)
        share, up = place - point, np.where(point == line.last, self.top_gradient, line.up[point])
        return line.x[point] + share * line.across[point], line.z[point] + share * up

    def _area_to(self, place: Real, x: Real, z: Real) -> Real:
        """The area between the ground and the level of the toe, up to this place, which is at (x, z)."""
        line, point = self._line, self._before(place)
        area: Real = line.area[point] + (x - line.x[point]) * (z + line.z[point]) / 2
        return area

    @np.errstate(all="ignore")
    def _place_at_height(self, z: Real) -> Real:
        line = self._line
        above = np.searchsorted(line.highest, z, side="right")
        point = np.clip(above, 1, line.last) - 1
        return np.where(
            z >= line.highest[-1], np.inf, point + (z - line.z[point]) / (line.z[point + 1] - line.z[point])
        )

    def _place_at_x(self, x: Real) -> Real:
        line = self._line
        point = np.maximum(np.searchsorted(line.x, x, side="right") - 1, 0)
        return np.where(x < 0, -1.0, point + (x - line.x[point]) / line.across[point])

    def x_at_height(self, z: Real) -> Real:
        place = np.minimum(self._place_at_height(z), self._line.last)
        return np.where(z >= self._line.highest[-1] * (1 - 1e-9), np.inf, self._at(place)[0])

    def stretches(self) -> Stretches:
        """The joint starts where it daylights. It can enter the top only after it has been under the profile."""
        line, (x, z) = self._line, self.daylight
        shape = np.broadcast_shapes(np.shape(x), np.shape(self.closing))
        joints = Lines.through(x, z + _THINNEST * self.height, 1.0, self.joint_gradient, shape)
        start, closing = (np.broadcast_to(part, shape).ravel() for part in (self._start, self.closing))
        everyone, following = np.arange(len(start)), np.minimum(self._before(start) + 1, line.last)
        daylights = start < np.inf
        at_start = daylights & (joints.above(everyone, line.x[following], line.z[following]) > 0)
        crossings = line.crossings(joints)
        later = daylights[crossings.sample] & (crossings.segment >= following[crossings.sample])
        gap = joints.above(everyone, line.x[-1], line.z[-1])
        under_top, meets_top = daylights & (gap > 0), line.last + gap / closing
        has_been_under = at_start | (np.bincount(crossings.sample[later], minlength=len(start)) > 0)
        enters_top = has_been_under & ~under_top & (closing < 0)
        leaves = under_top | enters_top
        samples = np.concatenate([everyone[at_start], crossings.sample[later], everyone[enters_top], everyone[leaves]])
        last_ends = np.where(closing > 0, meets_top, np.inf)[leaves]
        places = np.concatenate(
            [start[at_start], (crossings.segment + crossings.share)[later], meets_top[enters_top], last_ends]
        )
        places = np.append(places[np.argsort(samples, kind="stable")], [0.0, line.last])
        counts = np.bincount(samples, minlength=len(start)) // 2
        first = np.where(counts > 0, np.cumsum(counts) - counts, len(places) // 2 - 1)
        return Stretches(counts.reshape(shape), first.reshape(shape), places[::2], places[1::2])

    def has_no_block(self, counts: Integers) -> Mask:
        """What cannot be computed is not known to be absent."""
        return np.equal(counts, 0) & np.logical_not(np.isnan(self.daylight[1] + self.joint_gradient))

    def absence(self) -> Real:
        """The joint's dip, less that of the steepest line from where it daylights to any later point."""
        line, (x, z), start = self._line, self.daylight, np.asarray(self._start)
        across, up = line.x - np.expand_dims(x, -1), line.z - np.expand_dims(z, -1)
        gradients = np.where(np.arange(line.last + 1) > start[..., None], up / np.maximum(across, 1e-300), -np.inf)
        steepest: Real = np.arctan(gradients.max(axis=-1))
        return np.radians(self.joint_dip) - steepest

    def block(self, start: Real, end: Real, crack: Real | None) -> PlaneBlock:
        """The block on a stretch of ground, by trapezia, in m and m². `crack` is the x of its mouth."""
        front_x, front_z = self._at(start)
        is_open = end == np.inf
        back = np.where(is_open, np.maximum(start, self._line.last) + FAR_BACK * self.height, end)
        cuts: Mask = False
        if crack is not None:
            place = self._place_at_x(crack)
            cuts = np.logical_not((crack <= front_x) | (place >= end))
            if self.crack_lean is not None:
                cuts = cuts & np.logical_not(self._comes_out(place))
            back = np.where(cuts, place, back)
        x, z = self._at(back)
        # The stretch that stands in for an unknown daylight height must stay unknown.
        run = x - front_x + 0 * self.daylight_height
        gap = np.where(cuts | is_open, z - front_z - run * self.joint_gradient, 0.0)
        area = self._area_to(back, x, z) - self._area_to(start, front_x, front_z) - run * (front_z + z - gap) / 2
        lean: Real = 0.0 if self.crack_lean is None else self.crack_lean * cuts
        height = np.where(cuts, self.crack_below(gap), gap)
        run, area = run - lean * height, np.maximum(area - 0.5 * gap * lean * height, 1e-300)
        sizes = run, run * self.joint_gradient, height, np.where(cuts, height, 0.0), run / self.cos, area
        return PlaneBlock(front_x, front_z, *sizes, is_open & np.logical_not(cuts), lean, (start, back))

    def _comes_out(self, mouth: Real) -> Mask:
        assert self.crack_lean is not None
        lean, (x, z) = self.crack_lean, self._at(mouth)
        per_height = np.hypot(1, lean)
        length = self.crack_below(z - self.daylight[1] - (x - self.daylight[0]) * self.joint_gradient) * per_height
        in_rock = self.length_in_rock(x, z, -lean / per_height, -1 / per_height, length)
        return (lean * self.joint_gradient >= 1) | (in_rock < length)

    def length_in_rock(self, x: Real, z: Real, across: Real, up: Real, length: Real) -> Real:
        line, least = self._line, 1e-7 * self.height
        shape = np.broadcast_shapes(*map(np.shape, (x, z, across, up)))
        holes = Lines.through(x, z, across, up, shape)
        crossings = line.crossings(holes)
        at_x = line.x[crossings.segment] + crossings.share * line.across[crossings.segment]
        at_z = line.z[crossings.segment] + crossings.share * line.up[crossings.segment]
        from_origin = np.broadcast_to(across * x + up * z, shape).ravel()[crossings.sample]
        along = holes.b[crossings.sample] * at_x - holes.a[crossings.sample] * at_z - from_origin
        nearest = np.full(len(holes.a), np.inf)
        np.minimum.at(nearest, crossings.sample[along > least], along[along > least])
        to_top = (line.z[-1] + (x - line.x[-1]) * self.top_gradient - z) / (up - across * self.top_gradient)
        to_top = np.where((to_top > least) & (x + to_top * across >= line.x[-1]), to_top, np.inf)
        reach = np.minimum(np.minimum(nearest.reshape(shape), to_top), length)
        middle_x, middle_z = x + across * reach / 2, z + up * reach / 2
        return np.where((middle_x < 0) | (middle_z > self._at(self._place_at_x(middle_x))[1]), 0.0, reach)

    def water_on(self, block: PlaneBlock, level: Real) -> Real:
        """Up to any point it is level·x less the area under the ground, summed over the stretches that are wet."""
        line, shape = self._line, np.shape(level)
        surfaces = Lines.through(0.0, level, 1.0, 0.0, shape)
        crossings, sample = line.crossings(surfaces), np.arange(len(surfaces.a)).reshape(shape)
        levels = -surfaces.c[crossings.sample]
        shore_x = line.x[crossings.segment] + crossings.share * line.across[crossings.segment]
        to_shore = levels * shore_x - self._area_to(crossings.segment.astype(float), shore_x, levels)
        totals = np.append(0, np.cumsum(np.where(crossings.upward, to_shore, -to_shore)))
        keys = crossings.sample * (line.last + 1) + crossings.segment

        def up_to(place: Real) -> Real:
            point = self._before(place)
            x, z = line.x[point], line.z[point]
            passed: Real = totals[np.searchsorted(keys, sample * (line.last + 1) + point)]
            return (
                passed
                + np.where(z <= level, level * x - line.area[point], 0.0)
                + water_over((x, z), self._at(place), level)
            )

        return up_to(block.places[1]) - up_to(block.places[0])

    def first_moments(self, block: PlaneBlock) -> tuple[Real, Real]:
        """The moments under the ground, less those under the back and the joint.

        The two end pieces of ground are taken from the front, or a sliver would be lost in rounding.
        """
        line, x, z = self._line, block.front_x, block.front_z
        last = self._before(block.places[1])
        has_corners = last > self._before(block.places[0])
        first = np.minimum(self._before(block.places[0]) + 1, last)
        near, far = ((has_corners * (line.x[at] - x), has_corners * (line.z[at] - z)) for at in (first, last))
        run, area = line.x[last] - line.x[first], line.area[last] - line.area[first]
        about_x = line.about_x[last] - line.about_x[first] - x * area - z * run * (near[0] + far[0]) / 2
        about_z = line.about_z[last] - line.about_z[first] - z * area + z * z * run / 2
        front, foot = (0.0, 0.0), (block.run, block.rise)
        mouth = block.run + block.lean * block.back_height, block.rise + block.back_height
        for side in ((front, near), (far, mouth), (mouth, foot), (foot, front)):
            more_x, more_z = moments_under(*side)
            about_x, about_z = about_x + more_x, about_z + more_z
        return about_x, about_z

    def area_under(self, x: Real) -> Real:
        place = self._place_at_x(x)
        return self._area_to(place, *self._at(place))

    def summit(self, block: PlaneBlock) -> Real:
        return np.maximum(self._line.highest[self._before(block.places[1])], block.mouth[1])

    def idle_crack(self, crack: Real) -> tuple[Mask, Mask]:
        (x, z), place = self.daylight, self._place_at_x(crack)
        misses = (crack <= x) | (self._at(place)[1] <= z + (crack - x) * self.joint_gradient)
        return misses, self.crack_lean is not None and np.logical_not(misses) & self._comes_out(place)

    def blocks(self, crack: Real | None) -> list[PlaneBlock]:
        stretches = self.stretches()
        return [
            self.block(start, end, crack) for start, end in zip(stretches.starts[:-1], stretches.ends[:-1], strict=True)
        ]

    def corners(self) -> list[Point]:
        return list(zip(self._line.x.tolist(), self._line.z.tolist(), strict=True))

    def corners_on(self, block: PlaneBlock) -> list[Point]:
        start, end = map(float, block.places)
        return self.corners()[int(start) + 1 : int(np.ceil(end))]

    def rough_ground(self, block: PlaneBlock) -> list[tuple[Real, Real]]:
        """Every corner of the block, unless it has very many."""
        start, end = block.places
        first, count = self._before(start), self._before(end) - self._before(start)
        step = np.maximum(count / _MOST_ROUGH_CORNERS, 1)
        corners = (first + np.round(step * number) for number in range(1, min(np.max(count), _MOST_ROUGH_CORNERS) + 1))
        places = (np.where(corner > first + count, end, corner) for corner in corners)
        return [self._at(place) for place in (start, *places, end)]
