"""The point of a region that is nearest the origin of standard normal space.

It is the end of a descent, once that has been verified. Where the descent stalls, on a kink or a sharp curve, SLSQP
takes over.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from model.core.arrays import Array
from model.reliability.descent import REACH, Descent
from model.reliability.linearised import INSET, Constraints, Linear, Numbers, dot
from model.reliability.regions import StandardSpace

_MOST_EVALUATIONS = 120
_ON_BOUNDARY = 1e-3
_SWARM, _GENERATIONS = 150, 50
_ROUGH_SWARM, _ROUGH_GENERATIONS = 400, 14
_PENALTIES = np.geomspace(10, 1000, 120)  # one for each generation
_CLOUD_SPREADS = np.repeat([0, 0.003, 0.01, 0.03, 0.1, 0.3], [1, 40, 40, 40, 40, 40])
_CLOUDS_AT_ONCE = 12


@dataclass(frozen=True)
class Found:
    rows: Linear  # at the point
    path: tuple[Numbers, ...]
    inside: bool  # it lies in the region
    converged: bool  # and on its boundary, with no nearer point around it
    active: tuple[int, ...] = ()  # the rows that bound it

    @cached_property
    def point(self) -> Array:
        return np.array(self.rows.point)

    @property
    def distance(self) -> float:
        return self.rows.distance


@np.errstate(all="ignore")
def verified_ends(space: StandardSpace, descents: Sequence[Descent]) -> dict[Descent, Found]:
    """The point at which each of these descents ended. One evaluation looks around them all."""
    clouded = [descent for descent in descents if _is_inside(descent.here) and descent.here.distance > _ON_BOUNDARY]
    has_nearer = set()
    for first in range(0, len(clouded), _CLOUDS_AT_ONCE):
        batch = clouded[first : first + _CLOUDS_AT_ONCE]
        clouds = np.hstack([_cloud(np.array(descent.here.point)) for descent in batch])
        conditions = space.conditions(clouds)
        for index, descent in enumerate(batch):
            inside = (descent.region.constraints(conditions, clouds.shape[1]) <= 0).all(axis=0)
            if inside.reshape(len(batch), -1)[index].any():
                has_nearer.add(descent)
    return {
        descent: _verified(
            partial(space.constraints, descent.region), descent.here, descent.path, descent in has_nearer
        )
        for descent in descents
    }


@np.errstate(all="ignore")
def by_slsqp(constraints: Constraints, start_point: Found, persist: bool) -> Found:
    """Goes on from where a descent stalled. Without `persist`, only if that is inside the region."""
    here, path = start_point.rows, list(start_point.path)
    if start_point.distance > REACH or not (
        here.defined and np.any(here.gradients) and (persist or start_point.inside)
    ):
        return start_point
    for _ in range(3):
        point, steps = _slsqp(constraints, here)
        point = _drawn_to_boundary(constraints, point)
        here, path = Linear.at(constraints, point), [*path, *(coordinates.tolist() for coordinates in (*steps, point))]
        nearer = _nearer_point(constraints, point) if _is_inside(here) else None
        retry = _verified(constraints, here, path, nearer is not None)
        if retry.inside and not (start_point.inside and start_point.distance < retry.distance - _ON_BOUNDARY):
            start_point = retry
        if retry.converged or not retry.inside:
            break
        if nearer is not None:
            here = Linear.at(constraints, nearer)
        if not here.defined:
            break
    return start_point


def _slsqp(constraints: Constraints, start: Linear) -> tuple[Array, list[Array]]:
    from scipy.optimize import minimize

    # A row that is flat at the start would swamp the others if scaled by its gradient alone.
    scales = np.maximum(start.scales, np.abs(start.values) / (2 * REACH))
    latest, evaluations = start, 0

    def linear(point: Array) -> Linear:
        nonlocal latest, evaluations
        if point.tolist() != latest.point:
            evaluations += 1
            latest = Linear.at(constraints, np.nan_to_num(point))
        return latest

    steps: list[Array] = []

    def record(point: Array) -> None:
        steps.append(point.copy())
        # Where the region does not exist, its line searches would otherwise thrash for a long time.
        if evaluations > _MOST_EVALUATIONS:
            raise StopIteration

    result = minimize(
        lambda point: 0.5 * point @ point,
        np.array(start.point),
        jac=lambda point: point,
        method="SLSQP",
        bounds=[(-REACH, REACH)] * len(start.point),
        constraints={
            "type": "ineq",
            "fun": lambda point: -np.nan_to_num(linear(point).values / scales + INSET, nan=100, posinf=100),
            "jac": lambda point: -np.nan_to_num(linear(point).gradients / scales[:, None], posinf=0, neginf=0),
        },
        callback=record,
        options={"maxiter": 60, "ftol": 1e-9},
    )
    return np.nan_to_num(result.x), steps[:-1]


def _drawn_to_boundary(constraints: Constraints, point: Array) -> Array:
    """The nearest point of the region on the ray through `point`, looking close around it."""
    shares = 1 + np.concatenate([-np.logspace(-0.3, -7, 30), [0], np.logspace(-7, -2, 20)])
    for _ in range(2):
        inside = (constraints(point[:, None] * shares) <= 0).all(axis=0)
        if not inside.any():
            return point
        first = int(inside.argmax())
        share = shares[first]
        shares = np.linspace(shares[max(first - 1, 0)], share, 50)
    return np.asarray(point * share)


@lru_cache(maxsize=8)
def _cloud_offsets(dimension: int) -> Array:
    return np.asarray(np.random.default_rng(0).standard_normal((dimension, len(_CLOUD_SPREADS))) * _CLOUD_SPREADS)


def _cloud(point: Array) -> Array:
    """Points around this one, all measurably nearer the origin."""
    cloud = point[:, None] + _cloud_offsets(len(point))
    return np.asarray(cloud * ((math.hypot(*point) - _ON_BOUNDARY) / np.linalg.norm(cloud, axis=0)))


def _nearer_point(constraints: Constraints, point: Array) -> Array | None:
    """A point of the region near this one and measurably nearer the origin. Needs no gradient."""
    if math.hypot(*point) <= _ON_BOUNDARY:
        return None
    cloud = _cloud(point)
    inside = (constraints(cloud) <= 0).all(axis=0)
    return cloud[:, np.flatnonzero(inside)[-1]] if inside.any() else None


def nearer_by_evolution(constraints: Constraints, point: Array, roughly: bool = False) -> Array:
    """Goes from a point of the region to a nearer one, by differential evolution. Needs no gradient.

    Its steps take the shape of the region, so it follows a sliver or a jump that stops the other searches.
    """
    generator = np.random.default_rng(0)
    size, generations = (_ROUGH_SWARM, _ROUGH_GENERATIONS) if roughly else (_SWARM, _GENERATIONS)
    swarm = np.repeat(point[:, None], size, axis=1)
    for _ in range(generations):
        squares = (swarm**2).sum(axis=0)
        leaders = generator.choice(squares.argsort()[: size // 5], size)
        first, second = generator.integers(size, size=(2, size))
        jitter = generator.standard_normal(swarm.shape) * 10 ** generator.uniform(-1.5 if roughly else -3, 0, size)
        jitter *= generator.random(swarm.shape) < 0.3
        trials = swarm[:, leaders] + 0.8 * (swarm[:, first] - swarm[:, second]) + jitter
        swarm = np.where((constraints(trials) <= 0).all(axis=0) & ((trials**2).sum(axis=0) < squares), trials, swarm)
    return swarm[:, int((swarm**2).sum(axis=0).argmin())]


def nearest_by_penalty(constraints: Constraints, scales: Array, radius: float, dimension: int) -> Array | None:
    """A near point of the region, by differential evolution from all directions at once. None if it meets none.

    Its members may lie outside the region, at a penalty that grows, so it finds a sliver that nothing leads to.
    `scales` are the usual sizes of the region's rows.
    """
    generator = np.random.default_rng(0)

    def shortfall(points: Array) -> Array:
        excess: Array = np.maximum(constraints(points) / scales[:, None], 0).sum(axis=0)
        return np.nan_to_num(excess, nan=np.inf)

    swarm = generator.standard_normal((dimension, _SWARM)) * 0.7 * radius / math.sqrt(dimension)
    outside_by, met = shortfall(swarm), []
    for penalty in _PENALTIES:
        costs = np.linalg.norm(swarm, axis=0) + penalty * outside_by
        leaders = generator.choice(costs.argsort()[: _SWARM // 5], _SWARM)
        first, second = generator.integers(_SWARM, size=(2, _SWARM))
        trials = swarm + 0.7 * (swarm[:, leaders] - swarm + swarm[:, first] - swarm[:, second])
        trials_outside_by = shortfall(trials)
        met += list(trials[:, trials_outside_by == 0].T)
        is_better = np.linalg.norm(trials, axis=0) + penalty * trials_outside_by < costs
        swarm, outside_by = np.where(is_better, trials, swarm), np.where(is_better, trials_outside_by, outside_by)
    return min(met, key=lambda point: float(point @ point), default=None)


def _is_inside(here: Linear) -> bool:
    return here.inside and here.distance <= REACH


def _verified(constraints: Constraints, here: Linear, path: list[Numbers], has_nearer: bool) -> Found:
    if not _is_inside(here):
        return Found(here, tuple(path), inside=False, converged=False)
    active = [row for row, value in enumerate(here.values) if value / here.scales[row] > -_ON_BOUNDARY]
    aim = here.target()
    # Stationary to first order: the linearised region offers nothing nearer. A kink fails that test
    # although it may be the answer, so a cloud of nearby points has the last word.
    stationary = aim is not None and math.hypot(*aim[0]) > here.distance - _ON_BOUNDARY
    converged = not has_nearer and (stationary or _is_kink(constraints, here))
    return Found(here, tuple(path), True, converged, tuple(active))


def _is_kink(constraints: Constraints, here: Linear) -> bool:
    """Whether the tangent planes of points close by, taken together, leave nothing nearer."""
    close_by = np.random.default_rng(1).standard_normal((12, len(here.point))) * 2e-3 + here.point
    around = [linear for linear in Linear.at_each(constraints, close_by.tolist()) if linear.defined]
    if not around:
        return False
    values = [
        value + dot(gradient, np.subtract(here.point, linear.point).tolist())
        for linear in around
        for value, gradient in zip(linear.values, linear.gradients, strict=True)
    ]
    aim = Linear(here.point, np.array(values), np.vstack([linear.gradients for linear in around])).target()
    return aim is None or math.hypot(*aim[0]) > here.distance - 2 * _ON_BOUNDARY
