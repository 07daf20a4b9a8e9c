"""Every design point of a region: local searches, started from the origin and from a coarse scan."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from model.core.arrays import Array, Flags
from model.core.samples import everywhere
from model.probability.joint import JointDistribution
from model.probability.limit_state import Conditions
from model.reliability.descent import REACH, Descent, advance
from model.reliability.nearest_point import Found, by_slsqp, nearer_by_evolution, nearest_by_penalty, verified_ends
from model.reliability.regions import Region, StandardSpace

_RADII = np.array([0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.7, 5.5, 6.5, 8, 11, 16, REACH - 1])
_DIRECTIONS = 200
_MOST_STARTS = 8
_BRIEF_ADVANCES = 16
# A second design point matters only if it is about as near as the first.
_RIVAL_GAP = 1.5
_NEAR, _FAR = 5.0, 8.0
# Rounding must not decide whether a point of the scan lies within its own shell's radius.
_ROUNDING = 2e-9
_EDGE_RAYS, _EDGE_STEPS = 32, 16
# A search gives up after this many further starts that find nothing new.
_FRUITLESS = 2
# Once its step is this short, a descent is near enough to its end to tell where the next ones will start.
_NEARLY_THERE = 0.03
# Along a sliver, evolution is tried again for as long as it comes this much nearer each time.
_MOST_RETRIES, _WORTH_RETRYING = 5, 0.01
# Among jumps a search seldom converges. It then only tells the samplers where to look, for which a rough point will do.
_WORTH_RETRYING_AMONG_JUMPS = 0.25


@lru_cache(maxsize=8)
def _scan_points(dimension: int) -> tuple[Array, Array]:
    """The origin, then shells of the same directions, nearest first; and the radius of each point."""
    scattered = np.random.default_rng(0).standard_normal((dimension, _DIRECTIONS // 2))
    half = np.hstack([np.eye(dimension), scattered / np.linalg.norm(scattered, axis=0)])
    directions = np.unique(np.hstack([half, -half]), axis=1)
    points = np.hstack([np.zeros((dimension, 1)), *(directions * radius for radius in _RADII)])
    return points, np.append(0, _RADII.repeat(directions.shape[1]))


@lru_cache(maxsize=8)
def _scan_values(variables: JointDistribution) -> Array:
    """The variables' values at the scan's points. Most edits and trial values leave the variables as they were."""
    values = variables.to_physical(_scan_points(variables.dimension)[0])
    values.flags.writeable = False
    return values


def _has_block(conditions: Conditions, count: int) -> Flags:
    has_block = np.ones(count, bool)
    for row in conditions.block:
        has_block &= row < 0
    return has_block


def _edge_points(space: StandardSpace, shells: Array, conditions: Conditions) -> Array:
    """Points at which there is only just a block, on the rays that come soonest to that edge.

    Water or a load can throw off a sliver of a block, in a region so thin that the shells step over it.
    """
    if all(everywhere(row < 0) for row in conditions.block):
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
    return math.dist(first.rows.point, second.rows.point) > 0.3


def _usual_sizes(rows: Array) -> Array:
    return np.array([np.median(np.abs(row[np.isfinite(row)])) for row in rows]) + 1e-12


def _least_distance(points: Iterable[Array]) -> float:
    return min((math.hypot(*point.tolist()) for point in points), default=np.inf)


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
        """The points around which to sample.

        A search that did not converge still shows where the region comes nearest.
        """
        unsettled = [min(self.met, key=np.linalg.norm)] if self.met and not self.converged else []
        return [*(design_point.point for design_point in self.points), *unsettled]


@dataclass(frozen=True)
class _Untried:
    """Points of the scan that lie in a region and could lead to a new design point, as columns and nearest first."""

    points: Array
    radii: Array

    def __bool__(self) -> bool:
        return bool(len(self.radii))

    def where(self, kept: Flags) -> "_Untried":
        return _Untried(self.points.compress(kept, axis=1), self.radii[kept])

    def after_finding(self, point: Array) -> "_Untried":
        """What lies beyond a design point's tangent plane is accounted for."""
        distance = math.hypot(*point.tolist())
        count = self.radii.searchsorted(distance + _RIVAL_GAP)
        near = _Untried(self.points[:, :count], self.radii[:count])
        return near.where(point @ near.points < 0.98 * distance**2)

    def after_starting(self, start: Array) -> "_Untried":
        return self.where(start @ self.points < 0.9 * math.hypot(*start.tolist()) * self.radii)


class Scan:
    """The limit state on shells around the origin and at the block's edge, evaluated once for all regions."""

    def __init__(self, space: StandardSpace, is_brief: bool = False) -> None:
        """If it `is_brief`, the searches share a few evaluations, and those that need more do not converge."""
        self._is_brief, self._advances = is_brief, 0
        self._space, self._has_jumps, self._cost = space, space.limit_state.has_jumps, space.limit_state.cost
        shells, radii = _scan_points(space.dimension)
        self._points, self._radii, self._origin = shells, radii, shells[:, 0]
        self.conditions = space.conditions_at_values(_scan_values(space.limit_state.variables))
        self._at_edge: Conditions | None = None
        if (edge := _edge_points(space, shells, self.conditions)).size:
            self._at_edge, self._points = space.conditions(edge), np.hstack([shells, edge])
            radii = np.append(radii, np.linalg.norm(edge, axis=0).round(9))
            self._order = radii.argsort(kind="stable")
            self._points, self._radii = self._points[:, self._order], radii[self._order]
        self._scanned: dict[Region, tuple[Array, _Untried]] = {}
        self._descents: dict[tuple[Region, bytes], Descent] = {}
        self._ends: dict[Descent, Found] = {}

    def _rows_and_starts(self, region: Region) -> tuple[Array, _Untried]:
        if region not in self._scanned:
            rows = region.constraints(self.conditions, _scan_points(self._space.dimension)[1].size)
            if self._at_edge:
                at_edge = region.constraints(self._at_edge, len(self._radii) - rows.shape[1])
                rows = np.hstack([rows, at_edge])[:, self._order]
            inside = np.asarray((rows <= 0).all(axis=0))
            self._scanned[region] = rows, _Untried(self._points, self._radii).where(inside)
        return self._scanned[region]

    def meets(self, region: Region) -> bool:
        return bool(self._rows_and_starts(region)[1])

    def nearest_met(self, regions: Sequence[Region]) -> float:
        """The distance to the nearest point of the scan that lies in any of these regions."""
        starts = (self._rows_and_starts(region)[1] for region in regions)
        return min((float(untried.radii[0]) for untried in starts if untried), default=np.inf)

    def prepare(self, regions: Sequence[Region]) -> None:
        """Runs in step the descents that `search` is likely to ask for. A wrong guess costs only time."""
        firsts = [self._descent(region, self._origin) for region in regions]
        early: dict[Descent, list[Descent]] = {}
        while any(first.wanted for first in firsts):
            # One that is about to join the first waits, since `_finish` will probably end it there.
            others = [
                descent
                for first in early
                for descent in early[first]
                if not descent.is_about_to_reach(first.heading_for)
            ]
            self._advance([*firsts, *others])
            for first in firsts:
                if first not in early and (first.step_length < _NEARLY_THERE or not first.wanted):
                    early[first] = self._likely_after(first)
        self._finish(firsts)
        self._finish([descent for first in firsts for descent in self._likely_after(first)])

    def _advance(self, descents: list[Descent]) -> None:
        advance(self._space, descents)
        self._advances += 1
        if self._is_brief and self._advances >= _BRIEF_ADVANCES:
            for descent in descents:
                descent.give_up()

    def _finish(self, descents: list[Descent]) -> None:
        """One that has all but reached a design point that is known already ends there."""
        known = [(descent.region, end) for descent, end in self._ends.items() if descent.settled and end.converged]
        while descents := [descent for descent in descents if descent not in self._ends]:
            for descent in descents:
                for region, end in known:
                    if region is descent.region and descent.is_about_to_reach(end.rows.point):
                        descent.settle_at(end.rows)
                        self._ends[descent] = end
                        break
            if any(descent.wanted for descent in descents):
                self._advance(descents)
            else:
                self._ends |= verified_ends(self._space, [descent for descent in descents if descent not in self._ends])

    def _descent(self, region: Region, start: Array) -> Descent:
        key = region, start.tobytes()
        if key not in self._descents:
            self._descents[key] = Descent(region, start, self._cost)
        return self._descents[key]

    def _likely_after(self, first: Descent) -> list[Descent]:
        """The descents that would follow, if this one's latest point were a design point and they found no other."""
        untried, likely = self._rows_and_starts(first.region)[1], list[Descent]()
        if untried and (first.wanted or first.here.inside):
            untried = untried.after_finding(np.array(first.heading_for))
        while untried and len(likely) < _FRUITLESS:
            likely.append(self._descent(first.region, untried.points[:, 0]))
            untried = untried.after_starting(untried.points[:, 0])
        return [likely_descent for likely_descent in likely if likely_descent is not first]

    def _nearest_from(self, region: Region, start: Array, persist: bool = True) -> Found:
        """The nearest point of the region that a search from `start` finds.

        Only HL-RF is tried where there are jumps, at which SLSQP would thrash for seconds.
        """
        descent = self._descent(region, start)
        self._finish([descent])
        design_point = self._ends[descent]
        if self._has_jumps or (design_point.converged and descent.settled):
            return design_point
        return by_slsqp(partial(self._space.constraints, region), design_point, persist)

    def search(self, region: Region, rival: float = np.inf) -> RegionSearch:
        """Finds a region's design points.

        `rival` is the distance to another region. If that is near and this one far, less is spent on it.
        """
        rows, untried = self._rows_and_starts(region)
        met = [untried.points[:, 0]] if untried else []
        persist = rival > _NEAR or _least_distance(met) <= _FAR + _ROUNDING
        points: list[Found] = []
        start, fruitless = self._origin, 0
        for attempt in range(_MOST_STARTS):
            if attempt and self._is_brief and (region, start.tobytes()) not in self._descents:
                break
            design_point = self._nearest_from(region, start, persist)
            if design_point.inside:
                met.append(design_point.point)
            if design_point.converged and all(_distinct(design_point, other) for other in points):
                points.append(design_point)
                untried = untried.after_finding(design_point.point)
            elif attempt:
                fruitless += 1
            if attempt:
                untried = untried.after_starting(start)
            if untried and (
                fruitless < _FRUITLESS or not points or untried.radii[0] <= _least_distance(met) + _ROUNDING
            ):
                start = untried.points[:, 0]
            elif attempt == 0 and not design_point.inside and (hope := self._closest_miss(rows)) is not None:
                start = hope
            else:
                break
        search = RegionSearch(region, tuple(sorted(points, key=lambda point: point.distance)), tuple(met))
        if self._is_brief or search.nearest_seen >= min(rival + _RIVAL_GAP + _ROUNDING, REACH):
            return search
        if not (search.converged or self._has_jumps) and search.nearest_seen > _FAR:
            search = self._searched_widely(search, rows)
        before, worth = np.inf, _WORTH_RETRYING_AMONG_JUMPS if self._has_jumps else _WORTH_RETRYING
        for _ in range(_MOST_RETRIES):
            if search.converged or search.nearest_seen > before - worth:
                break
            before, search = search.nearest_seen, self._retried(search, roughly=self._has_jumps)
        if self._has_jumps and not search.converged and search.nearest_seen <= min(rival, _NEAR):
            search = self._retried(search, roughly=False)
        return search

    @np.errstate(all="ignore")
    def _searched_widely(self, search: RegionSearch, rows: Array) -> RegionSearch:
        """Looks again in every direction. Far out the scan is sparse, and rounding steers a local search."""
        constraints = partial(self._space.constraints, search.region)
        point = nearest_by_penalty(constraints, _usual_sizes(rows), search.nearest_seen, self._space.dimension)
        if point is None or np.linalg.norm(point) > search.nearest_seen - _WORTH_RETRYING:
            return search
        return replace(search, met=(*search.met, point))

    @np.errstate(all="ignore")
    def _retried(self, search: RegionSearch, roughly: bool) -> RegionSearch:
        constraints = partial(self._space.constraints, search.region)
        nearer = nearer_by_evolution(constraints, min(search.met, key=np.linalg.norm), roughly)
        design_point = self._nearest_from(search.region, nearer)
        met = (
            *search.met,
            design_point.point if design_point.inside and design_point.distance < np.linalg.norm(nearer) else nearer,
        )
        if not design_point.converged:
            return replace(search, met=met)
        points = [design_point, *(other for other in search.points if _distinct(design_point, other))]
        return RegionSearch(search.region, tuple(sorted(points, key=lambda point: point.distance)), met)

    @np.errstate(all="ignore")
    def _closest_miss(self, rows: Array) -> Array | None:
        """A start for a region too thin for the scan to hit, if the scan met each of its conditions."""
        if not (rows <= 0).any(axis=1).all():
            return None
        miss = np.nan_to_num(np.maximum(rows / _usual_sizes(rows)[:, None], 0).sum(axis=0), nan=np.inf)
        return self._points[:, int((miss + 0.02 * self._radii).argmin())]
