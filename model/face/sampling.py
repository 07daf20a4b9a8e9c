"""The probability that each block of a face fails, and that any does, for any dip and direction of that face.

One sample is one joint of each set, with one strength. Every block sees the same plain samples, which show how often
they fail together. Each also has samples of its own with a wider spread, which reach its rare failures. Both
are Latin hypercubes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from model.core.arrays import Array, Flags, Real
from model.core.monitor import Monitor
from model.core.samples import samples_of
from model.core.vectors import Vector, fisher_normal, normal_of
from model.face.blocks import Block, Face
from model.inputs.values import Values
from model.mechanisms.kinematics import JointSet, TrialFace
from model.probability.joint import JointDistribution
from model.probability.marginal import STANDARD_NORMAL, Marginal
from model.reliability.blocks import block_generator
from model.reliability.latin_hypercube import hypercube
from model.stability.problem import SlopeProblem

_STREAM = 9
# The wide samples' mean square distance from the origin is greater by this, which suits β from about 3 to 5.
_WIDENING = 18.0
_MOST_SPREAD = 2.4
# With this many failures among the plain samples, their count stands by itself.
_ENOUGH_FAILURES = 100
# Until many failures show how far the blocks overlap, their probabilities are nearly added.
_DOUBT_OF_OVERLAP = 5
_MOST_AT_ONCE = 2**13


@dataclass(frozen=True)
class Chances:
    """Each has an entry for each dip of the face."""

    by_block: Array  # a row for each block
    of_any: Array
    at_most: Array  # the one-sided 95% limit of that


def _pole_names(joints: JointSet) -> list[str]:
    # No variable of a project has a line break in its name.
    return [f"\n{joints.number} {way}" for way in ("dip", "strike")] if joints.fisher_k else []


class _BlockSamples:
    def __init__(self, block: Block) -> None:
        self.block, self.problem = block, SlopeProblem(block.slope)
        slope_variables = self.problem.variables
        self.marginals: dict[str, Marginal] = dict(zip(slope_variables.names, slope_variables.marginals, strict=True))
        self.marginals |= {name: STANDARD_NORMAL for joints in block.sets for name in _pole_names(joints)}

    @np.errstate(all="ignore")
    def draw(self, plain_scores: Array, generator: np.random.Generator) -> None:
        """Draws the block's samples.

        Half are the plain samples, given by their normal scores. The weights are φ(u) over the mixture's density.
        """
        joint = JointDistribution(self.marginals, self.block.slope.correlations)
        size = joint.dimension
        spread = min(np.sqrt(1 + _WIDENING / max(size, 1)), _MOST_SPREAD)
        plain = np.linalg.solve(joint.cholesky, plain_scores) if size else plain_scores
        u = np.hstack([plain, spread * hypercube(generator, *plain.shape)])
        self.weights = 2 / (1 + np.exp((u * u).sum(axis=0) * (1 - spread**-2) / 2) / spread**size)
        x = dict(zip(joint.names, joint.to_physical(u, tabulated=True), strict=True))
        slope_scores = np.array([x[name] for name in self.problem.variables.names]).reshape(-1, u.shape[1])
        self._values = self.problem.values(slope_scores)[0]
        self._normals = [self._normal(joints, [x[name] for name in _pole_names(joints)]) for joints in self.block.sets]

    @staticmethod
    def _normal(joints: JointSet, scores: Sequence[Array]) -> Vector:
        if not joints.fisher_k:
            return normal_of(joints.dip, joints.dip_direction)
        return fisher_normal(joints.dip, joints.dip_direction, max(joints.fisher_k, 1.0), scores[0], scores[1])

    @np.errstate(all="ignore")
    def failing(self, dips: Array, direction: float, lateral_limit: float, monitor: Monitor) -> Flags:
        """A row for each dip. Where F cannot be found, every block that is free to move counts as failed."""
        problem, shape = self.problem, (len(dips), len(self.weights))
        path = problem.case.slope.FACE_DIP_PATH
        # A face of uncertain dip keeps its scatter.
        dip: Real = np.clip(dips[:, None] + (self._values[path] - problem.means.by_path[path]), 0.1, 90)
        face = TrialFace(dip, direction, lateral_limit, knows_the_rock=not self.block.missing)
        is_free, placed = problem.mechanism.survey.on_face(Values(self._values), self._normals, face)
        failing = np.broadcast_to(is_free, shape).copy()
        if self.block.missing:
            return failing
        free = np.flatnonzero(failing)
        values = samples_of({**self._values, **placed, path: dip}, shape, free)
        for start in range(0, len(free), _MOST_AT_ONCE):
            monitor.check()
            batch = np.arange(start, min(start + _MOST_AT_ONCE, len(free)))
            failing.flat[free[batch]] = problem.fails(samples_of(values, free.shape, batch))
        return failing


class FaceSamples:
    def __init__(self, face: Face, count: int) -> None:
        """Draws `count` plain samples, and as many wide ones for each block."""
        self._count, self._lateral_limit = count, face.criteria.lateral_limit
        self._blocks = [_BlockSamples(block) for block in face.blocks]
        every = {name: marginal for block in self._blocks for name, marginal in block.marginals.items()}
        shared, seed = JointDistribution(every, face.project.correlations), face.project.analysis.seed
        scores = shared.scores(hypercube(block_generator(seed, _STREAM, 0), shared.dimension, count))
        for index, face_block in enumerate(self._blocks, start=1):
            rows = [shared.names.index(name) for name in face_block.marginals]
            face_block.draw(scores[rows], block_generator(seed, _STREAM, index))

    def chances(self, dips: Array, direction: float, monitor: Monitor, among: Flags | None = None) -> Chances:
        """The chances of failure at each dip of a face.

        `among` marks the blocks that may fail, where the others are known not to.
        """
        count = self._count
        pfs, variances = np.zeros((2, len(self._blocks), len(dips)))
        failed_blocks = np.zeros((len(dips), count), dtype=np.int16)
        for index, block in enumerate(self._blocks):
            if among is not None and not among[index]:
                continue
            failing = block.failing(dips, direction, self._lateral_limit, monitor)
            weighted, plain = failing * block.weights, failing[:, :count].sum(axis=1)
            pfs[index] = np.where(plain >= _ENOUGH_FAILURES, plain / count, weighted.mean(axis=1))
            variances[index] = weighted.var(axis=1) / (2 * count)
            failed_blocks += failing[:, :count]
        any_count = np.count_nonzero(failed_blocks, axis=1)
        overlap = (any_count + _DOUBT_OF_OVERLAP) / (failed_blocks.sum(axis=1) + _DOUBT_OF_OVERLAP)
        is_counted, counted = any_count >= _ENOUGH_FAILURES, any_count / count
        of_any = np.maximum(np.where(is_counted, counted, overlap * pfs.sum(axis=0)), pfs.max(axis=0))
        error = np.sqrt(np.where(is_counted, counted * (1 - counted) / count, variances.sum(axis=0)))
        return Chances(pfs, np.minimum(of_any, 1), np.minimum(_upper_limit(of_any, error), 1))


@np.errstate(all="ignore")
def _upper_limit(pf: Array, error: Array) -> Array:
    """Poisson's one-sided 95% limit, for as many equal failures as would give this error."""
    count = (pf / error) ** 2
    return np.where(error > 0, pf * special.gammaincinv(count + 1, 0.95) / count, pf)
