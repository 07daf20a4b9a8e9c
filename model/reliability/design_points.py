"""Every design point of a region: local searches, started from the origin and from a coarse scan."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from model.arrays import Array, Flags
from model.limit_state import Conditions
from model.reliability.nearest_point import REACH, Found, nearer_by_evolution, nearest_point
from model.reliability.regions import Region, StandardSpace

_RADII = np.array([0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.7, 5.5, 6.5, 8, 11, 16, REACH - 1])
_DIRECTIONS = 200
_MOST_STARTS = 8
# A second design point matters only if it is about as near as the first.
_RIVAL_GAP = 1.5
_NEAR, _FAR = 5.0, 8.0
_EDGE_RAYS, _EDGE_STEPS = 32, 16


@lru_cache(maxsize=8)
def _scan_points(dimension: int) -> Array:
    """The origin, then shells of the same directions; nearest first."""
    scattered = np.random.default_rng(0).standard_normal((dimension, _DIRECTIONS // 2))
    half = np.hstack([np.eye(dimension), scattered / np.linalg.norm(scattered, axis=0)])
    directions = np.unique(np.hstack([half, -half]), axis=1)
    return np.hstack([np.zeros((dimension, 1)), *(directions * radius for radius in _RADII)])


def _has_block(conditions: Conditions, count: int) -> Flags:
    return np.asarray(np.all([np.broadcast_to(row < 0, count) for row in conditions.block], axis=0))


def _edge_points(space: StandardSpace, shells: Array, conditions: Conditions) -> Array:
    """Points at which there is only just a block, on the rays that come soonest to that edge.

    Water or a load can throw off a sliver of a block, in a region so thin that the shells step over it.
    """
    if not conditions.block:
        return shells[:, :0]
    has_block = _has_block(conditions, shells.shape[1])
    crossed = (has_block[1:] != has_block[0]).reshape(len(_RADII), -1) & (_RADII <= _FAR)[:, None]
    shell, ray = (index[:_EDGE_RAYS] for index in np.nonzero(crossed & (crossed.cumsum(axis=0) == 1)))
    if not len(ray):
        return shells[:, :0]
    directions = shells[:, 1 + ray] / _RADII[0]
    inner, outer = np.append(0, _RADII)[shell], _RADII[shell]
    within, beyond = (inner, outer) if has_block[0] else (outer, inner)
    for _ in range(2):
        radii = np.linspace(within, beyond, _EDGE_STEPS + 1)
        points = (directions[:, None, :] * radii).reshape(len(directions), -1)
        lost = ~_has_block(space.conditions(points), radii.size).reshape(radii.shape)
        first = np.maximum(lost.argmax(axis=0), 1)
        within, beyond = np.take_along_axis(radii, np.array([first - 1, first]), axis=0)
    return np.asarray(directions * within)


def _distinct(first: Found, second: Found) -> bool:
    return bool(np.linalg.norm(first.point - second.point) > 0.3)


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
    """The limit state on shells around the origin and at the block's edge, evaluated once for all regions."""

    def __init__(self, space: StandardSpace) -> None:
        self._space, self._has_jumps = space, space.limit_state.has_jumps
        shells = _scan_points(space.dimension)
        self.conditions = space.conditions(shells)
        self._parts = [(self.conditions, shells.shape[1])]
        if (edge := _edge_points(space, shells, self.conditions)).size:
            self._parts.append((space.conditions(edge), edge.shape[1]))
        points = np.hstack([shells, edge])
        radii = np.linalg.norm(points, axis=0)
        self._order = radii.round(9).argsort(kind="stable")
        self._points, self._radii = points[:, self._order], radii[self._order]

    def meets(self, region: Region) -> bool:
        return any((region.constraints(*part) <= 0).all(axis=0).any() for part in self._parts)

    def search(self, region: Region, rival: float = np.inf) -> RegionSearch:
        """`rival` is the distance to another region. If that is near and this one far, less is spent on it."""
        rows = np.hstack([region.constraints(*part) for part in self._parts])[:, self._order]
        untried = (rows <= 0).all(axis=0)
        met = [self._points[:, untried.argmax()]] if untried.any() else []
        persist = rival > _NEAR or _least_distance(met) <= _FAR
        points: list[Found] = []
        start, fruitless = self._points[:, 0], 0
        for attempt in range(_MOST_STARTS):
            found = nearest_point(partial(self._space.constraints, region), start, persist, self._has_jumps)
            if found.inside:
                met.append(found.point)
            if found.converged and all(_distinct(found, other) for other in points):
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
        search = RegionSearch(region, tuple(sorted(points, key=lambda point: point.distance)), tuple(met))
        matters = search.nearest_seen < min(rival + _RIVAL_GAP, REACH)
        return self._retried(search) if matters and not search.converged else search

    @np.errstate(all="ignore")
    def _retried(self, search: RegionSearch) -> RegionSearch:
        constraints = partial(self._space.constraints, search.region)
        nearer = nearer_by_evolution(constraints, min(search.met, key=np.linalg.norm))
        found = nearest_point(constraints, nearer, has_jumps=self._has_jumps)
        met = (*search.met, found.point if found.inside and found.distance < np.linalg.norm(nearer) else nearer)
        if not found.converged:
            return replace(search, met=met)
        points = [found, *(other for other in search.points if _distinct(found, other))]
        return RegionSearch(search.region, tuple(sorted(points, key=lambda point: point.distance)), met)

    @np.errstate(all="ignore")
    def _closest_miss(self, rows: Array) -> Array | None:
        """A start for a region too thin for the scan to hit, if the scan met each of its conditions."""
        if not (rows <= 0).any(axis=1).all():
            return None
        scales = np.array([np.median(np.abs(row[np.isfinite(row)])) for row in rows]) + 1e-12
        miss = np.nan_to_num(np.maximum(rows / scales[:, None], 0).sum(axis=0), nan=np.inf)
        return self._points[:, int((miss + 0.02 * self._radii).argmin())]
