"""Every design point of a region: local searches, started from the origin and from a coarse scan."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from model.arrays import Array
from model.reliability.nearest_point import REACH, Found, nearest_point
from model.reliability.regions import Region, StandardSpace

_RADII = np.array([0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.7, 5.5, 6.5, 8, 11, 16, REACH - 1])
_DIRECTIONS = 200
_MOST_STARTS = 8
# A second design point matters only if it is about as near as the first.
_RIVAL_GAP = 1.5
_NEAR, _FAR = 5.0, 8.0


@lru_cache(maxsize=8)
def _scan_points(dimension: int) -> Array:
    """The origin, then shells of the same directions; nearest first."""
    scattered = np.random.default_rng(0).standard_normal((dimension, _DIRECTIONS // 2))
    half = np.hstack([np.eye(dimension), scattered / np.linalg.norm(scattered, axis=0)])
    directions = np.unique(np.hstack([half, -half]), axis=1)
    return np.hstack([np.zeros((dimension, 1)), *(directions * radius for radius in _RADII)])


def _least_distance(points: Iterable[Array]) -> float:
    return min((float(np.linalg.norm(point)) for point in points), default=np.inf)


@dataclass(frozen=True)
class RegionSearch:
    region: Region
    points: tuple[Found, ...]  # converged and distinct, nearest first
    met: tuple[Array, ...]  # points in the region, converged or not

    @property
    def reachable(self) -> bool:
        return bool(self.met)

    @property
    def nearest_seen(self) -> float:
        return _least_distance(self.met)

    @property
    def converged(self) -> bool:
        return bool(self.points) and self.points[0].distance <= self.nearest_seen + 5e-3

    @property
    def centres(self) -> list[Array]:
        """Where to sample. A search that did not converge still shows where the region comes nearest."""
        unsettled = [min(self.met, key=np.linalg.norm)] if self.met and not self.converged else []
        return [*(found.point for found in self.points), *unsettled]


class Scan:
    """The limit state on shells around the origin, evaluated once for all regions."""

    def __init__(self, space: StandardSpace) -> None:
        self._space = space
        self._points = _scan_points(space.dimension)
        self._radii = np.linalg.norm(self._points, axis=0)
        self.conditions = space.conditions(self._points)

    def search(self, region: Region, rival: float = np.inf) -> RegionSearch:
        """`rival` is the distance to another region. If that is near and this one far, less is spent on it."""
        rows = region.table(self.conditions, len(self._radii))
        untried = (rows <= 0).all(axis=0)
        met = [self._points[:, untried.argmax()]] if untried.any() else []
        persist = rival > _NEAR or _least_distance(met) <= _FAR
        points: list[Found] = []
        start, fruitless = self._points[:, 0], 0
        for attempt in range(_MOST_STARTS):
            found = nearest_point(partial(self._space.table, region), start, persist)
            if found.inside:
                met.append(found.point)
            if found.converged and all(np.linalg.norm(found.point - other.point) > 0.3 for other in points):
                points.append(found)
                # What lies beyond this point's tangent plane is accounted for.
                untried &= found.point @ self._points < 0.98 * found.distance**2
            elif attempt:
                fruitless += 1
            if attempt:
                untried &= start @ self._points < 0.9 * np.linalg.norm(start) * self._radii
            if points:
                untried &= self._radii < min(point.distance for point in points) + _RIVAL_GAP
            nearer_left = self._radii[untried].min(initial=np.inf) <= _least_distance(met) + 1e-9
            if untried.any() and (fruitless < 2 or not points or nearer_left):
                start = self._points[:, untried.argmax()]
            elif attempt == 0 and not found.inside and (hope := self._closest_miss(rows)) is not None:
                start = hope
            else:
                break
        return RegionSearch(region, tuple(sorted(points, key=lambda point: point.distance)), tuple(met))

    @np.errstate(all="ignore")
    def _closest_miss(self, rows: Array) -> Array | None:
        """A start for a region too thin for the scan to hit, if the scan met each of its conditions."""
        if not (rows <= 0).any(axis=1).all():
            return None
        scales = np.array([np.median(np.abs(row[np.isfinite(row)])) for row in rows]) + 1e-12
        miss = np.nan_to_num(np.maximum(rows / scales[:, None], 0).sum(axis=0), nan=np.inf)
        return self._points[:, int((miss + 0.02 * self._radii).argmin())]
