"""The heights of the blocks that fail, among all that the same joints can cut from below the crest."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Flags, Integers, Real
from model.core.samples import samples_of
from model.inputs.units import Quantity
from model.mechanisms.kinematics import BlockSize
from model.mechanisms.solution import Solution
from model.stability.problem import SlopeProblem

HEIGHT_PATH = "slope.height"
_LOWEST_SHARE = 1e-3  # of the slope's height
# The shares that are tried where F need not fall as a block grows, and its shape may change.
_RUNGS = np.array([0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0])
_MOST_STEPS, _NEAR_ONE, _NARROW = 8, 1e-3, 1.02


@dataclass(frozen=True)
class FailingHeights:
    """For each draw, the blocks from `lowest` to `highest` fail. Heights are in m, measured down from the crest."""

    fails: Flags  # whether any does
    lowest: Array
    highest: Array
    unit: BlockSize  # of a block 1 m high. The others have the same shape
    power: int  # of the height, in the volume


@np.errstate(all="ignore")
def failing_heights(problem: SlopeProblem, values: Mapping[str, Real], count: int) -> FailingHeights:
    """Which blocks have F < 1 and are no smaller than the design's smallest block, in each of `count` draws."""
    sizing = problem.mechanism.survey.sizing
    assert sizing is not None
    power, full = 3 if problem.mechanism.force is Quantity.FORCE else 2, np.broadcast_to(values[HEIGHT_PATH], count)

    def solved(draws: Integers, heights: Array) -> Solution:
        return problem.solve(overrides={**samples_of(values, (count,), draws), sizing.toe_path: full[draws] - heights})

    def fs_at(draws: Integers, heights: Array) -> Array:
        return np.broadcast_to(solved(draws, heights).fs, draws.shape)

    def least_height(unit: BlockSize) -> Array:
        return np.fmax((problem.case.design.smallest_block / unit.volume) ** (1 / power), _LOWEST_SHARE * full)

    every = np.arange(count)
    if sizing.smaller_may_fail(problem.case.slope):
        rungs = _RUNGS[:, None] * full
        solutions = [solved(every, heights) for heights in rungs]
        fs = np.array([np.broadcast_to(solution.fs, count) for solution in solutions])
        unit = _worst_shape(
            [sizing.size_of(solution) for solution in solutions], np.where(fs < 1, rungs, np.nan), power
        )
    else:
        tallest = solved(every, full)
        unit = _worst_shape([sizing.size_of(tallest)], full[None], power)
        rungs = np.array([np.minimum(least_height(unit), full), full])
        fs = np.array([fs_at(every, rungs[0]), np.broadcast_to(tallest.fs, count)])
    failing = fs < 1
    fails, ends = failing.any(axis=0), []
    for rung, outward in ((failing.argmax(axis=0), -1), (len(rungs) - 1 - failing[::-1].argmax(axis=0), 1)):
        end, beyond = rungs[rung, every], rung + outward
        draws = np.flatnonzero(fails & (beyond >= 0) & (beyond < len(rungs)))
        sides = np.array([rung[draws], beyond[draws]]), draws
        end[draws] = _limiting_height(fs_at, draws, rungs[sides], fs[sides] - 1)
        ends.append(end)
    # What fails at the lowest height that was tried is taken to fail at any less.
    lowest = np.maximum(np.where(failing[0], 0.0, ends[0]), least_height(unit))
    return FailingHeights(fails & (lowest <= ends[1]), lowest, ends[1], unit, power)


def _worst_shape(sizes: Sequence[BlockSize], heights: Array, power: int) -> BlockSize:
    """A block 1 m high, with the greatest bulk and the shortest edges of these. A height of NaN leaves one out."""

    def scaled(extreme: np.ufunc, measures: Iterable[Real], power: int = 1) -> Array:
        return np.asarray(extreme.reduce([size / row**power for size, row in zip(measures, heights, strict=True)]))

    return BlockSize(
        scaled(np.fmax, (size.volume for size in sizes), power),
        scaled(np.fmax, (size.back_break for size in sizes)),
        tuple(scaled(np.fmin, edges) for edges in zip(*(size.edges for size in sizes), strict=True)),
        scaled(np.fmax, (size.width for size in sizes)),
    )


def _limiting_height(
    fs_at: Callable[[Integers, Array], Array], draws: Integers, heights: Array, excess: Array
) -> Array:
    """The height at which F = 1, between a first row of heights that fail and a second that stand.

    `excess` is F − 1 at each. The search is the Illinois form of false position, in 1/h, in which Coulomb's F is a
    straight line. Where F jumps, it gives the side that stands, so that no failing block is left out.
    """
    left, last_side = np.arange(len(draws)), np.full(len(draws), -1)
    for step in range(_MOST_STEPS):
        if not len(left):
            break
        (failing, standing), (below, above) = heights[:, left], excess[:, left]
        is_smooth = (below > -1) & np.isfinite(above) & (step < _MOST_STEPS // 2)
        by_line = 1 / (1 / failing + (1 / standing - 1 / failing) * below / (below - above))
        trial = np.where(is_smooth, by_line, np.sqrt(failing * standing))
        miss = fs_at(draws[left], trial) - 1
        side = (miss > -_NEAR_ONE).astype(int)
        excess[1 - side, left] *= np.where(side == last_side[left], 0.5, 1.0)
        heights[side, left], excess[side, left], last_side[left] = trial, miss, side
        is_wide = heights[:, left].max(axis=0) > _NARROW * heights[:, left].min(axis=0)
        left = left[(np.abs(miss) >= _NEAR_ONE) & is_wide]
    return np.asarray(heights[1])
