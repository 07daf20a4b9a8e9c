"""The random joints and strengths of one block of a face, and which of them fail in a face of any dip and direction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from model.core.arrays import Array, Flags, Integers, Real
from model.core.monitor import Monitor
from model.core.samples import samples_of
from model.core.vectors import Vector, fisher_normal, normal_of
from model.face.blocks import Block
from model.face.counting import FailingBlocks, failing_blocks
from model.face.heights import failing_heights
from model.inputs.values import Values
from model.mechanisms.kinematics import NO_SET, JointSet, TrialFace
from model.probability.joint import JointDistribution
from model.probability.marginal import STANDARD_NORMAL, Marginal
from model.stability.problem import SlopeProblem

# The wide samples' mean square distance from the origin is greater by this, which suits β from about 3 to 5.
_WIDENING = 18.0
_MOST_SPREAD = 2.4
_MOST_AT_ONCE = 2**13
# Where a small block can fail and a tall one stand, this many times as many of those that stand are followed.
_MORE_THAT_STAND = 2


def score_count(joints: JointSet) -> int:
    """How many standard normals give one of the set's joints."""
    return 1 if joints.number == NO_SET else 2 if joints.fisher_k else 0


def drawn_normal(joints: JointSet, scores: Sequence[Array] | Array) -> Vector:
    """Joints of the set, from standard normals: by Fisher's distribution or, in no set, from those measured."""
    if joints.number == NO_SET:
        ends = np.cumsum(joints.weights) / joints.weights.sum()
        return Vector(*joints.normals[np.searchsorted(ends[:-1], special.ndtr(scores[0]))].T)
    if not joints.fisher_k:
        return normal_of(joints.dip, joints.dip_direction)
    return fisher_normal(joints.dip, joints.dip_direction, max(joints.fisher_k, 1.0), scores[0], scores[1])


@dataclass(frozen=True)
class Trial:
    """A block's draws in faces of several dips. Each mask has a row for each dip."""

    face: TrialFace
    values: Mapping[str, Real]
    is_free: Flags
    failing: Flags  # at the full height


class BlockDraws:
    def __init__(self, block: Block) -> None:
        self.block, self.problem = block, SlopeProblem(block.slope)
        slope_variables = self.problem.variables
        self.marginals: dict[str, Marginal] = dict(zip(slope_variables.names, slope_variables.marginals, strict=True))
        # No variable of a project has a line break in its name. A set that occurs twice gives two joints.
        self._pole_names = [
            [f"\n{joints.number} {block.sets[:place].count(joints)} {way}" for way in range(score_count(joints))]
            for place, joints in enumerate(block.sets)
        ]
        self.marginals |= {name: STANDARD_NORMAL for names in self._pole_names for name in names}

    @np.errstate(all="ignore")
    def draw(self, plain_scores: Array, own_scores: Array) -> None:
        """Draws the block's samples.

        Half are the plain samples, and half its own with a wider spread, each given by their normal scores. The weights
        are φ(u) over the mixture's density.
        """
        joint = JointDistribution(self.marginals, self.block.slope.correlations)
        size = joint.dimension
        spread = min(np.sqrt(1 + _WIDENING / max(size, 1)), _MOST_SPREAD)
        plain = np.linalg.solve(joint.cholesky, plain_scores) if size else plain_scores
        u = np.hstack([plain, spread * own_scores])
        self.weights = 2 / (1 + np.exp((u * u).sum(axis=0) * (1 - spread**-2) / 2) / spread**size)
        x = dict(zip(joint.names, joint.to_physical(u, tabulated=True), strict=True))
        slope_scores = np.array([x[name] for name in self.problem.variables.names]).reshape(-1, u.shape[1])
        self._values = self.problem.values(slope_scores)[0]
        self._normals = tuple(
            drawn_normal(joints, [x[name] for name in names])
            for joints, names in zip(self.block.sets, self._pole_names, strict=True)
        )

    @np.errstate(all="ignore")
    def tried(self, dips: Array, direction: float, lateral_limit: float, monitor: Monitor) -> Trial:
        """Where F cannot be found, every block that is free to move counts as failed."""
        problem, shape = self.problem, (len(dips), len(self.weights))
        path = problem.case.slope.FACE_DIP_PATH
        # A face of uncertain dip keeps its scatter.
        dip: Real = np.clip(dips[:, None] + (self._values[path] - problem.means.by_path[path]), 0.1, 90)
        face = TrialFace(dip, direction, lateral_limit, not self.block.missing, NO_SET in self.block.set_numbers)
        is_free, placed = problem.mechanism.survey.on_face(Values(self._values), self._normals, face)
        is_free, values = np.broadcast_to(is_free, shape), {**self._values, path: dip, **placed}
        failing = is_free.copy()
        if not self.block.missing and len(free := np.flatnonzero(is_free)):
            free_values = samples_of(values, shape, free)
            for start in range(0, len(free), _MOST_AT_ONCE):
                monitor.check()
                batch = np.arange(start, min(start + _MOST_AT_ONCE, len(free)))
                failing.flat[free[batch]] = problem.fails(samples_of(free_values, free.shape, batch))
        return Trial(face, values, is_free, failing)

    @np.errstate(all="ignore")
    def counted(self, trial: Trial, most: int) -> tuple[FailingBlocks, Integers] | None:
        """The failing blocks of every height, and the index of each one's dip. None where none fails.

        At each dip, at most `most` of the draws that fail are followed to other heights, and stand for the rest.
        """
        sizing, shape = self.problem.mechanism.survey.sizing, trial.failing.shape
        assert sizing is not None
        shares = self._thinned(trial.failing, most)
        if sizing.smaller_may_fail(self.problem.case.slope):
            shares += self._thinned(trial.is_free & ~trial.failing, _MORE_THAT_STAND * most)
        if not len(chosen := np.flatnonzero(shares)):
            return None
        values, normals, dip = samples_of((trial.values, self._normals, trial.face.dip), shape, chosen)
        heights = failing_heights(self.problem, values, len(chosen))
        blocks = failing_blocks(self.block, heights, normals, (dip, trial.face.direction), shares.flat[chosen])
        return blocks.among(heights.fails), chosen[heights.fails] // shape[1]

    def _thinned(self, wanted: Flags, most: int) -> Array:
        """Each draw's share of all draws, with at most `most` in a row, which have the share of all that are wanted."""
        if not wanted.any():
            return np.zeros(wanted.shape)
        count = wanted.shape[1] // 2
        has_enough_plain = wanted[:, :count].sum(axis=1, keepdims=True) >= most
        shares = wanted * np.where(has_enough_plain, 2.0 * (np.arange(2 * count) < count), self.weights) / (2 * count)
        ranks = np.cumsum(shares > 0, axis=1)
        kept = shares * ((ranks - 1) % np.maximum(-(-ranks[:, -1:] // most), 1) == 0)
        return np.asarray(kept * (shares.sum(axis=1) / np.maximum(kept.sum(axis=1), 1e-300))[:, None])
