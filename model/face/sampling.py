"""The probability that each block of a face fails, and that any does, for any dip and direction of that face.

One sample is one joint of each set, with one strength. Every block sees the same plain samples, which show how often
they fail together. Each also has samples of its own with a wider spread, which reach its rare failures. Both
are Latin hypercubes. The same samples give the number of blocks that are expected to fail along a cut.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from model.core.arrays import Array, Flags, Integers
from model.core.monitor import Monitor
from model.face.blocks import Block, Face
from model.face.counting import FailingBlocks
from model.face.draws import BlockDraws
from model.probability.joint import JointDistribution
from model.reliability.blocks import block_generator
from model.reliability.latin_hypercube import hypercube

# Below this the wide samples are too few to tell.
LEAST_PF = 1e-8
_STREAM = 9
_FEWEST_SAMPLES, _MOST_SAMPLES = 4000, 20_000
# With this many failures among the plain samples, their count stands by itself.
_ENOUGH_FAILURES = 100
# Until many failures show how far the blocks overlap, their probabilities are nearly added.
_DOUBT_OF_OVERLAP = 5
_FOLLOWED_SHARE = 0.2  # of the plain samples: the most failures of one block that are followed to other heights


@dataclass(frozen=True)
class Chances:
    """Each has an entry for each dip of the face."""

    by_block: Array  # a row for each block
    of_any: Array
    at_most: Array  # the one-sided 95% limit of that

    def replaced(self, dips: Integers, better: "Chances") -> "Chances":
        """These chances, with better ones at the dips that have these indices."""
        chances = Chances(self.by_block.copy(), self.of_any.copy(), self.at_most.copy())
        chances.by_block[:, dips], chances.of_any[dips], chances.at_most[dips] = (
            better.by_block,
            better.of_any,
            better.at_most,
        )
        return chances


@dataclass(frozen=True)
class Outcome:
    """What the samples show of faces of several dips."""

    blocks: Sequence[Block]
    one_joint: Chances  # with one joint of each set, at the full height
    as_a_whole: Chances  # the same, of only the blocks that a cut has no number of
    failing: Mapping[int, tuple[FailingBlocks, Integers]]  # by the block's index, with the index of each one's dip

    def failing_at(self, dip: int) -> dict[int, FailingBlocks]:
        """The failing blocks in the face that has this index, by the index of their set or pair."""
        return {index: blocks.among(dips == dip) for index, (blocks, dips) in self.failing.items() if dip in dips}

    def expected(self, length: float) -> tuple[Array, Array]:
        """The number that are expected to fail along a cut, with a row for each block; and each one's variance.

        Where blocks fail and their joints' spacing is not known, there could be any number.
        """
        numbers, variances = np.zeros((2, *self.one_joint.by_block.shape))
        for index, (blocks, dips) in self.failing.items():
            counts = blocks.counts(length)
            numbers[index], variances[index] = (
                np.bincount(dips, part, numbers.shape[1]) for part in (counts, counts**2)
            )
            if any(rock.spacing is None for rock in self.blocks[index].rocks):
                numbers[index], variances[index] = np.where(numbers[index] > LEAST_PF, np.inf, 0.0), 0.0
        return numbers, variances

    def along(self, length: float | None) -> Chances:
        """The chances that anything fails along a cut: 1 − exp(−expected)·(1 − Pf of toppling).

        With no length, they are those of one joint of each set.
        """
        if length is None:
            return self.one_joint
        (numbers, variances), whole = self.expected(length), self.as_a_whole
        total = numbers.sum(axis=0)
        at_most = np.fmax(_upper_limit(total, np.sqrt(variances.sum(axis=0))), total)
        pairs = (numbers, whole.by_block), (total, whole.of_any), (at_most, whole.at_most)
        return Chances(*(pf - np.expm1(-number) * (1 - pf) for number, pf in pairs))


def sample_count(face: Face, in_all: int) -> int:
    """The number of plain samples, where the blocks share about `in_all`. A face with many blocks has fewer."""
    return min(max(in_all // len(face.blocks), _FEWEST_SAMPLES), _MOST_SAMPLES)


class FaceSamples:
    def __init__(self, face: Face, count: int, counts_blocks: bool = False) -> None:
        """Draws `count` plain samples, and as many wide ones for each block.

        With `counts_blocks`, each outcome can give the numbers that fail along a cut.
        """
        self._count, self._face, self._counts_blocks = count, face, counts_blocks
        self._blocks = [BlockDraws(block) for block in face.blocks]
        every = {name: marginal for block in self._blocks for name, marginal in block.marginals.items()}
        shared, seed = JointDistribution(every, face.project.correlations), face.project.analysis.seed
        scores = shared.scores(hypercube(block_generator(seed, _STREAM, 0), shared.dimension, count))
        generator = block_generator(seed, _STREAM, 1)
        strata = hypercube(generator, shared.dimension, count)
        for face_block in self._blocks:
            rows = [shared.names.index(name) for name in face_block.marginals]
            # Turning each row by its own amount gives another hypercube, for far less than a new one costs.
            own = np.array([np.roll(strata[row], generator.integers(count)) for row in rows])
            face_block.draw(scores[rows], own.reshape(len(rows), count))

    def outcome(self, dips: Array, direction: float, monitor: Monitor, among: Flags | None = None) -> Outcome:
        """Tries a face at each of these dips. `among` marks the blocks that may fail, where the others cannot."""
        count, failing_blocks = self._count, {}
        pfs, variances = np.zeros((2, len(self._blocks), len(dips)))
        is_whole = np.array([[not draws.block.is_counted] for draws in self._blocks])
        failures, whole_failures = np.zeros((2, len(dips), count), dtype=np.int16)
        for index, draws in enumerate(self._blocks):
            if among is not None and not among[index]:
                continue
            trial = draws.tried(dips, direction, self._face.criteria.lateral_limit, monitor)
            is_wanted = self._counts_blocks and draws.block.is_counted
            if is_wanted and (counted := draws.counted(trial, round(_FOLLOWED_SHARE * count))):
                failing_blocks[index] = counted
            if not trial.failing.any():
                continue
            weighted, plain = trial.failing * draws.weights, trial.failing[:, :count].sum(axis=1)
            pfs[index] = np.where(plain >= _ENOUGH_FAILURES, plain / count, weighted.mean(axis=1))
            variances[index] = weighted.var(axis=1) / (2 * count)
            failures += trial.failing[:, :count]
            if is_whole[index]:
                whole_failures += trial.failing[:, :count]
        as_a_whole = _chances(pfs * is_whole, variances * is_whole, whole_failures)
        return Outcome(self._face.blocks, _chances(pfs, variances, failures), as_a_whole, failing_blocks)


def _chances(pfs: Array, variances: Array, failures: NDArray[np.int16]) -> Chances:
    """The chance that any block fails, from each one's, and from how many fail in each plain sample."""
    count, any_count = failures.shape[1], np.count_nonzero(failures, axis=1)
    overlap = (any_count + _DOUBT_OF_OVERLAP) / (failures.sum(axis=1) + _DOUBT_OF_OVERLAP)
    is_counted, counted = any_count >= _ENOUGH_FAILURES, any_count / count
    of_any = np.maximum(np.where(is_counted, counted, overlap * pfs.sum(axis=0)), pfs.max(axis=0))
    error = np.sqrt(np.where(is_counted, counted * (1 - counted) / count, variances.sum(axis=0)))
    return Chances(pfs, np.minimum(of_any, 1), np.minimum(_upper_limit(of_any, error), 1))


@np.errstate(all="ignore")
def _upper_limit(pf: Array, error: Array) -> Array:
    """Poisson's one-sided 95% limit, for as many equal failures as would give this error."""
    count = (pf / error) ** 2
    return np.where(error > 0, pf * special.gammaincinv(count + 1, 0.95) / count, pf)
