"""The point of a region that is nearest the origin of standard normal space.

Improved HL-RF (Zhang and Der Kiureghian), extended to several inequalities: each step goes to the
nearest point of the linearised region, and is shortened until a merit function falls. Where that
stalls, on a kink or a sharp curve, SLSQP takes over.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.arrays import Array

# A region's inequalities at points held as columns: a row for each, met where it is ≤ 0.
Constraints = Callable[[Array], Array]

# Failure farther away than this is out of reach: Φ(−30) is 5e-198.
REACH = 30.0
# The search aims this far inside the region, so that its answer fails even where F jumps at the edge.
_INSET = 1e-5
_STENCIL = 1e-6
_TOLERANCE = 2e-5
_MOST_STEPS = 40
_MOST_EVALUATIONS = 120
_LONGEST_STEP = 6.0
_SHORTER = 0.5 ** np.arange(1, 12)
_ON_BOUNDARY = 1e-3
_SWARM, _GENERATIONS = 150, 50


@dataclass(frozen=True)
class Found:
    point: Array
    path: tuple[Array, ...]
    inside: bool  # it lies in the region
    converged: bool  # and on its boundary, with no nearer point around it
    active: tuple[int, ...] = ()  # the rows that bound it

    @property
    def distance(self) -> float:
        return float(np.linalg.norm(self.point))


@dataclass(frozen=True)
class _Linear:
    """The rows at one point, as signed distances and unit normals."""

    point: Array
    values: Array
    gradients: Array

    @classmethod
    def at(cls, constraints: Constraints, point: Array) -> "_Linear":
        size = len(point)
        offsets = np.hstack([np.zeros((size, 1)), np.eye(size), -np.eye(size)]) * _STENCIL
        rows = constraints(point[:, None] + offsets)
        return cls(point, rows[:, 0], (rows[:, 1 : size + 1] - rows[:, size + 1 :]) / (2 * _STENCIL))

    @property
    def defined(self) -> bool:
        return bool(np.isfinite(self.values).all() and np.isfinite(self.gradients).all())

    @property
    def scales(self) -> Array:
        return np.asarray(np.maximum(np.linalg.norm(self.gradients, axis=1), 1e-12))

    def target(self) -> tuple[Array, Array] | None:
        """The linearised region's nearest point and its multipliers (Lawson and Hanson's LDP)."""
        normals = self.gradients / self.scales[:, None]
        limits = np.clip(self.values / self.scales + _INSET - normals @ self.point, -1e3, 1e3)
        # Usually one row alone binds, and this is the plain HL-RF step.
        alone = np.where(np.arange(len(limits)) == limits.argmax(), max(limits.max(), 0), 0)
        if (normals @ (nearest := -alone @ normals) + limits <= 1e-10).all():
            return nearest, alone
        from scipy.optimize import nnls

        system = np.vstack([-normals.T, limits])
        wanted = np.zeros(len(system))
        wanted[-1] = 1
        try:
            weights = nnls(system, wanted, maxiter=200)[0]
        except RuntimeError:
            return None
        residual = system @ weights - wanted
        if residual[-1] > -1e-9:
            return None
        return -residual[:-1] / residual[-1], weights / -residual[-1]


@np.errstate(all="ignore")
def nearest_point(constraints: Constraints, start: Array, persist: bool = True, has_jumps: bool = False) -> Found:
    """Only HL-RF is tried without `persist`, or where there are jumps, at which SLSQP would thrash for seconds."""
    here, path, settled = _improved_hlrf(constraints, start)
    found = _verified(constraints, here, path)
    if has_jumps or (found.converged and settled):
        return found
    if found.distance > REACH or not (here.defined and here.gradients.any() and (persist or found.inside)):
        return found
    for _ in range(3):
        point, steps = _slsqp(constraints, here)
        point = _drawn_to_boundary(constraints, point)
        here, path = _Linear.at(constraints, point), [*path, *steps, point]
        retry = _verified(constraints, here, path)
        if retry.inside and not (found.inside and found.distance < retry.distance - _ON_BOUNDARY):
            found = retry
        if retry.converged or not retry.inside:
            break
        nearer = _nearer_point(constraints, point)
        here = _Linear.at(constraints, point if nearer is None else nearer)
        if not here.defined:
            break
    return found


@np.errstate(all="ignore")
def tangent_planes(constraints: Constraints, point: Array) -> tuple[Array, Array] | None:
    """The rows at `point` as unit normals n and distances d, each met where n·u + d ≤ 0."""
    here = _Linear.at(constraints, point)
    if not here.defined:
        return None
    normals = here.gradients / here.scales[:, None]
    return normals, np.clip(here.values / here.scales, -1e3, 1e3) - normals @ point


def _improved_hlrf(constraints: Constraints, start: Array) -> tuple[_Linear, list[Array], bool]:
    here, path = _Linear.at(constraints, start), [start]
    for _ in range(_MOST_STEPS):
        aim = here.target() if here.defined else None
        if aim is None or np.linalg.norm(here.point) > REACH:
            break
        step = aim[0] - here.point
        length = float(np.linalg.norm(step))
        if length < _TOLERANCE * max(1.0, float(np.linalg.norm(here.point))) and (here.values <= 0).all():
            return here, path, True
        following = _line_search(constraints, here, step * min(1.0, _LONGEST_STEP / max(length, 1e-300)), aim[1])
        if following is None:
            break
        here = following
        path.append(here.point)
    return here, path, False


def _line_search(constraints: Constraints, here: _Linear, step: Array, multipliers: Array) -> _Linear | None:
    penalty = 2 * max(float(multipliers.max()), float(np.linalg.norm(here.point))) + 1

    def merit(points: Array, rows: Array) -> Array:
        outside = np.maximum(rows / here.scales[:, None] + _INSET, 0).sum(axis=0)
        return np.asarray(np.nan_to_num(0.5 * (points**2).sum(axis=0) + penalty * outside, nan=np.inf))

    now = merit(here.point[:, None], here.values[:, None])[0]
    # The fall that the step promises. Asking for a good part of it stops a zigzag on a sharp curve.
    aim = here.point + step
    promised = max(now - merit(aim[:, None], (here.values + here.gradients @ step)[:, None])[0], 0)
    full = _Linear.at(constraints, aim)
    reached = merit(aim[:, None], full.values[:, None])[0]
    if full.defined and reached < now - 0.4 * promised:
        return full
    points = here.point[:, None] + step[:, None] * _SHORTER
    merits = merit(points, constraints(points))
    if full.defined and reached < min(now, merits.min()):
        return full
    return _Linear.at(constraints, points[:, merits.argmin()]) if merits.min() < now else None


def _slsqp(constraints: Constraints, start: _Linear) -> tuple[Array, list[Array]]:
    from scipy.optimize import minimize

    # A row that is flat at the start would swamp the others if scaled by its gradient alone.
    scales = np.maximum(start.scales, np.abs(start.values) / (2 * REACH))
    latest, evaluations = start, 0

    def linear(point: Array) -> _Linear:
        nonlocal latest, evaluations
        if not np.array_equal(point, latest.point):
            evaluations += 1
            latest = _Linear.at(constraints, np.nan_to_num(point))
        return latest

    steps: list[Array] = []

    def record(point: Array) -> None:
        steps.append(point.copy())
        # Where the region does not exist, its line searches would otherwise thrash for a long time.
        if evaluations > _MOST_EVALUATIONS:
            raise StopIteration

    result = minimize(
        lambda point: 0.5 * point @ point,
        start.point,
        jac=lambda point: point,
        method="SLSQP",
        bounds=[(-REACH, REACH)] * len(start.point),
        constraints={
            "type": "ineq",
            "fun": lambda point: -np.nan_to_num(linear(point).values / scales + _INSET, nan=100, posinf=100),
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


def _nearer_point(constraints: Constraints, point: Array) -> Array | None:
    """A point of the region near this one and measurably nearer the origin. Needs no gradient."""
    distance = float(np.linalg.norm(point))
    spreads = np.repeat([0, 0.003, 0.01, 0.03, 0.1, 0.3], [1, 40, 40, 40, 40, 40])
    cloud = point[:, None] + np.random.default_rng(0).standard_normal((len(point), len(spreads))) * spreads
    if distance <= _ON_BOUNDARY:
        return None
    cloud *= (distance - _ON_BOUNDARY) / np.linalg.norm(cloud, axis=0)
    inside = (constraints(cloud) <= 0).all(axis=0)
    return cloud[:, np.flatnonzero(inside)[-1]] if inside.any() else None


def nearer_by_evolution(constraints: Constraints, point: Array) -> Array:
    """From a point of the region to a nearer one, by differential evolution. Needs no gradient.

    Its steps take the shape of the region, so it follows a sliver or a jump that stops the other searches.
    """
    generator = np.random.default_rng(0)
    swarm = np.repeat(point[:, None], _SWARM, axis=1)
    for _ in range(_GENERATIONS):
        squares = (swarm**2).sum(axis=0)
        leaders = generator.choice(squares.argsort()[: _SWARM // 5], _SWARM)
        first, second = generator.integers(_SWARM, size=(2, _SWARM))
        jitter = generator.standard_normal(swarm.shape) * 10 ** generator.uniform(-3, 0, _SWARM)
        jitter *= generator.random(swarm.shape) < 0.3
        trials = swarm[:, leaders] + 0.8 * (swarm[:, first] - swarm[:, second]) + jitter
        swarm = np.where((constraints(trials) <= 0).all(axis=0) & ((trials**2).sum(axis=0) < squares), trials, swarm)
    return swarm[:, int((swarm**2).sum(axis=0).argmin())]


def _verified(constraints: Constraints, here: _Linear, path: list[Array]) -> Found:
    inside = bool((here.values <= 0).all() and np.linalg.norm(here.point) <= REACH)
    if not inside:
        return Found(here.point, tuple(path), inside=False, converged=False)
    active = np.flatnonzero(here.values / here.scales > -_ON_BOUNDARY)
    aim = here.target() if here.defined else None
    # Stationary to first order: the linearised region offers nothing nearer. A kink fails that test
    # although it may be the answer, so a cloud of nearby points has the last word.
    distance = float(np.linalg.norm(here.point))
    stationary = aim is not None and np.linalg.norm(aim[0]) > distance - _ON_BOUNDARY
    converged = _nearer_point(constraints, here.point) is None and (stationary or _is_kink(constraints, here))
    return Found(here.point, tuple(path), True, bool(converged), tuple(active.tolist()))


def _is_kink(constraints: Constraints, here: _Linear) -> bool:
    """Whether the tangent planes of points close by, taken together, leave nothing nearer."""
    offsets = np.random.default_rng(1).standard_normal((12, len(here.point))) * 2e-3
    around = [linear for offset in offsets if (linear := _Linear.at(constraints, here.point + offset)).defined]
    if not around:
        return False
    values = [linear.values + linear.gradients @ (here.point - linear.point) for linear in around]
    cutting_planes = _Linear(here.point, np.concatenate(values), np.vstack([linear.gradients for linear in around]))
    aim = cutting_planes.target()
    return aim is None or bool(np.linalg.norm(aim[0]) > np.linalg.norm(here.point) - 2 * _ON_BOUNDARY)
