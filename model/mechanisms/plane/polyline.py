"""A profile's points, indexed so that many lines can be cut with thousands of them at once. Lengths are in m."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from model.core.arrays import Array, Flags, Integers, Real
from model.mechanisms.plane.geometry import moments_under

Profile = tuple[tuple[float, float], ...]

_BRANCHES = 4


@dataclass(frozen=True)
class Lines:
    """Straight lines, one for each sample. A point lies above its line where a·x + b·z + c > 0."""

    a: Array
    b: Array
    c: Array

    @classmethod
    def through(cls, x: Real, z: Real, across: Real, up: Real, shape: tuple[int, ...]) -> "Lines":
        """The lines through these points.

        Above is to the left of the direction (`across`, `up`). The samples of `shape` are flattened.
        """
        return cls(*(np.broadcast_to(part, shape).ravel() for part in (-up, across, up * x - across * z)))

    def above(self, sample: Integers | slice, x: Real, z: Real) -> Array:
        return self.a[sample] * x + self.b[sample] * z + self.c[sample]


@dataclass(frozen=True)
class Crossings:
    """Where lines cross the profile, in the order of the samples, and then of the profile."""

    sample: Integers
    segment: Integers
    share: Array  # of the segment's length
    upward: Flags  # the profile passes from under the line to above it


class Polyline:
    """Each level of the index has a tilted box around each run of segments, and the runs get shorter."""

    def __init__(self, points: Array) -> None:
        self.x, self.z = points.T.copy()
        self.last = len(points) - 1
        # Of each segment, and then of a level metre of the top.
        self.across, self.up = np.append(np.diff(self.x), 1.0), np.append(np.diff(self.z), 0.0)
        self.highest = np.maximum.accumulate(self.z)
        self.area = np.append(0, np.cumsum(np.diff(self.x) * (self.z[1:] + self.z[:-1]) / 2))
        # As `area` is, these are summed from the toe to each point.
        segments = moments_under((self.x[:-1], self.z[:-1]), (self.x[1:], self.z[1:]))
        self.about_x, self.about_z = (np.append(0, np.cumsum(moment)) for moment in segments)
        self._levels: list[Array] = []
        run = _BRANCHES
        while run < self.last:
            self._levels.insert(0, _boxes(points, run))
            run *= _BRANCHES

    def crossings(self, lines: Lines) -> Crossings:
        sample: Integers = np.arange(len(lines.a))
        node: Integers = np.zeros_like(sample)
        for level in self._levels:
            sample, node = _children(sample, node, level.shape[1])
            x, z, long_x, long_z, short_x, short_z = level.take(node, axis=1)
            a, b = lines.a.take(sample), lines.b.take(sample)
            reach = np.abs(a * long_x + b * long_z) + np.abs(a * short_x + b * short_z)
            near = np.flatnonzero(np.abs(a * x + b * z + lines.c.take(sample)) <= reach)
            sample, node = sample.take(near), node.take(near)
        sample, node = _children(sample, node, self.last)
        start, end = (lines.above(sample, self.x[point], self.z[point]) for point in (node, node + 1))
        crossed = (start > 0) != (end > 0)
        start, end = start[crossed], end[crossed]
        return Crossings(sample[crossed], node[crossed], start / (start - end), end > 0)


def _children(sample: Integers, node: Integers, count: int) -> tuple[Integers, Integers]:
    branches = min(_BRANCHES, count)
    sample, node = sample.repeat(branches), (node * _BRANCHES).repeat(branches)
    for branch in range(1, branches):
        node[branch::branches] += branch
    if count % branches == 0:
        return sample, node
    exists = node < count
    return sample[exists], node[exists]


def _boxes(points: Array, run: int) -> Array:
    """A box round each run of that many segments, as columns: its centre, its half length and its half width."""
    last = len(points) - 1
    members = points[np.minimum(np.arange(0, last, run)[:, None] + np.arange(run + 1), last)]
    chord = members[:, -1] - members[:, 0]
    angle = np.arctan2(chord[:, 1], chord[:, 0])
    axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    along = np.einsum("nkc,acn->akn", members, axes)
    middle, half = (along.max(axis=1) + along.min(axis=1)) / 2, np.ptp(along, axis=1) / 2
    # Rounding must not hide a crossing.
    half += 1e-9 * np.abs(points).max()
    return np.vstack([np.einsum("an,acn->cn", middle, axes), *(half[:, None] * axes)])


class _ByIdentity:
    """A profile as a key. Hashing thousands of points would take as long as solving the slope."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile

    def __hash__(self) -> int:
        return id(self.profile)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByIdentity) and other.profile is self.profile


@lru_cache(maxsize=16)
def _indexed(profile: Profile) -> Polyline:
    return Polyline(np.array(profile, dtype=float))


@lru_cache(maxsize=16)
def _indexed_by_identity(key: _ByIdentity) -> Polyline:
    return _indexed(key.profile)


def polyline_of(profile: Profile) -> Polyline:
    return _indexed_by_identity(_ByIdentity(profile))
