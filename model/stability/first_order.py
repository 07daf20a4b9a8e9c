"""A first-order β for every member of a family at once, which is good enough to rank them."""

import numpy as np

from model.core.arrays import Array
from model.stability.variants import Family

_RADII = np.array([1.0, 2.0, 3.0, 4.0, 5.0, 6.5, 8.0])
_SCATTERED_RAYS = 8
_TURNS = 2
_STEP = 0.5
_HIGHEST_F = 20.0


class _Members:
    """F for each member, in standard normal space. Among bolts each stays at its worst place."""

    def __init__(self, family: Family) -> None:
        self._problem = problem = family.problem
        trials = problem.solve(overrides=family.inputs).worst_trials() if problem.positions else {}
        self._inputs = {path: np.broadcast_to(value, len(family)) for path, value in (family.inputs | trials).items()}

    def fs(self, points: Array) -> Array:
        """`points` has the variables on its first axis and the members on its last."""
        shape = points.shape[1:]
        held = self._problem.holding(
            {path: np.broadcast_to(value, shape).ravel() for path, value in self._inputs.items()}
        )
        values = self._problem.variables.to_physical(points.reshape(len(points), -1))
        return np.minimum(held.respond(values).fs, _HIGHEST_F).reshape(shape)

    def downhill(self, points: Array) -> Array:
        """The unit vector along which F falls fastest at each member's point, or nothing where F is level."""
        steps = _STEP * np.eye(len(points))[:, :, None]
        ahead, behind = np.split(self.fs(points[:, None] + np.concatenate([steps, -steps], axis=1)), 2)
        fall = np.log((behind + 0.1) / (ahead + 0.1))
        return np.asarray(fall / (np.linalg.norm(fall, axis=0) + 1e-300))

    def crossings(self, rays: Array, at_origin: Array, radii: Array) -> Array:
        """The distance along each ray at which F first falls to 1, or infinity."""
        fs = self.fs(rays[:, None] * radii[:, None, None])
        fs, radii = np.concatenate([np.broadcast_to(at_origin, fs.shape[1:])[None], fs]), np.append(0.0, radii)
        first = np.maximum((fs < 1).argmax(axis=0), 1)
        before, after = np.log(np.take_along_axis(fs, np.array([first - 1, first]), axis=0) + 1e-3)
        share = np.clip(before / (before - after), 0, 1)
        return np.where((fs < 1).any(axis=0), radii[first - 1] + share * np.diff(radii)[first - 1], np.inf)


@np.errstate(all="ignore")
def first_order_betas(family: Family) -> Array:
    """The distance to the nearest failing point that a fan of rays finds, after Hasofer and Lind.

    The best ray is turned down the gradient at its crossing, as in their iteration. Where the medians fail it is F − 1,
    and where nothing fails within β = 8 it is infinite.
    """
    members, count, dimension = _Members(family), len(family), family.problem.variables.dimension
    origin, everyone = np.zeros((dimension, count)), np.arange(count)
    at_origin = members.fs(origin)
    scattered = np.random.default_rng(0).standard_normal((dimension, _SCATTERED_RAYS))
    fan = np.hstack([np.eye(dimension), scattered / np.linalg.norm(scattered, axis=0)])
    rays = np.concatenate([members.downhill(origin)[:, None], np.hstack([fan, -fan])[..., None].repeat(count, 2)], 1)
    distances = members.crossings(rays, at_origin, _RADII)
    betas, best = distances.min(axis=0), rays[:, distances.argmin(axis=0), everyone]
    for _ in range(_TURNS):
        turned = members.downhill(best * np.minimum(betas, _RADII[-1]))
        between = (turned + best) / (np.linalg.norm(turned + best, axis=0) + 1e-300)
        rays = np.stack([best, between, turned], axis=1)
        distances = members.crossings(rays, at_origin, np.arange(0.25, _RADII[-1] + 0.1, 0.25))
        betas, best = distances.min(axis=0), rays[:, distances.argmin(axis=0), everyone]
    return np.where(at_origin < 1, at_origin - 1, betas)
