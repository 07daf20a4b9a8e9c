"""The search for the position of a plane's crack that gives the least F, in every sample at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Integers, Real

# Shares of a stretch, closer together near its start, where a thin block changes fastest.
_TRIALS = (0.0, 0.02, 0.1, 0.25, 0.5, 0.75, 0.92, 1.0)
_GOLDEN_STEPS = 20
_GOLDEN = (np.sqrt(5) - 1) / 2
_TIE = 1e-12
_INSET = 1e-9


@dataclass(frozen=True)
class Trial:
    """The block in front of a crack."""

    rank: Real  # orders positions as F does, through lifted and held too
    normal: Real  # N
    weight: Real


def critical_position(
    trial_at: Callable[[Real], Trial], kinks: Sequence[Real], spots: Sequence[Real] = ()
) -> tuple[Real, Real]:
    """x of the worst crack, and the least N/W that any gives.

    `kinks` are the two ends of the search and every x between them at which F has a kink. Each stretch
    between two of them may hold a least F of its own, so all are searched, along a leading axis. `spots`
    are single positions to try as well.
    """
    shape = np.shape(trial_at(kinks[0]).rank)
    ends = np.sort([np.broadcast_to(kink, shape) for kink in kinks], axis=0)
    start, width = ends[:-1], np.diff(ends, axis=0)
    trials = [trial_at(start + width * share) for share in _TRIALS]
    ranks = np.array([trial.rank for trial in trials])
    index, shares = _last_least(ranks), np.array(_TRIALS)
    left, right = shares[np.maximum(index - 1, 0)], shares[np.minimum(index + 1, len(shares) - 1)]
    narrowed, narrowed_rank = _golden_section(lambda share: trial_at(start + width * share).rank, left, right)
    # F drops to 0 where the block lifts, in a range that may fall between the trials. N is a parabola in x.
    near, middle, far = (trials[_TRIALS.index(share)].normal for share in (0.0, 0.5, 1.0))
    least_pressed = np.fmin(np.fmax((3 * near - 4 * middle + far) / (4 * (near - 2 * middle + far)), 0), 1)
    trials.append(trial_at(start + width * least_pressed))

    best, least = shares[index], np.take_along_axis(ranks, index[None], axis=0)[0]
    for share, rank in ((narrowed, narrowed_rank), (least_pressed, trials[-1].rank)):
        best, least = np.where(rank < least - _TIE, share, best), np.minimum(rank, least)
    position = np.take_along_axis(start + width * best, _last_least(least)[None], axis=0)[0]
    lowest = least.min(axis=0)
    least_normal = np.min(np.array([trial.normal / trial.weight for trial in trials]), axis=(0, 1))
    for spot in spots:
        trial = trial_at(spot)
        position, lowest = np.where(trial.rank < lowest - _TIE, spot, position), np.minimum(trial.rank, lowest)
        least_normal = np.minimum(least_normal, trial.normal / trial.weight)
    return position, least_normal


def nearest_crack(area_at: Callable[[Real], Real], front: Real, crest: Real, end: Real, least_area: Real) -> Real:
    """x of the crack in front of which the block has `least_area`, in m². It is `front` where no block is so large.

    The area grows as the square of the run under the face, and along a parabola under the top.
    """
    if not np.any(least_area):
        return front
    # A crack at either end of the top may cut nothing off.
    start, span = crest + _INSET * (end - crest), (1 - 2 * _INSET) * (end - crest)
    near, middle, far = (area_at(start + share * span) for share in (0.0, 0.5, 1.0))
    curve, slope, short = 2 * (near - 2 * middle + far), 4 * middle - 3 * near - far, least_area - near
    in_top = start + span * 2 * short / (slope + np.sqrt(np.maximum(slope * slope + 4 * curve * short, 0)))
    in_face = front + (crest - front) * np.sqrt(least_area / near)
    return np.where(far > least_area, np.where(near >= least_area, in_face, in_top), front)


def _last_least(ranks: Array) -> Integers:
    """The index of the least along the first axis. A tie, as without cohesion, goes to the larger block."""
    from_end: Integers = (ranks <= ranks.min(axis=0) + _TIE)[::-1].argmax(axis=0)
    return len(ranks) - 1 - from_end


def _golden_section(rank_at: Callable[[Real], Real], left: Real, right: Real) -> tuple[Real, Real]:
    inner = left + _GOLDEN * (right - left)
    inner_rank = rank_at(inner)
    for _ in range(_GOLDEN_STEPS):
        # `inner` stays at the golden point nearer `right`; the ends swap sides as needed.
        trial = left + _GOLDEN * (inner - left)
        rank = rank_at(trial)
        better = rank < inner_rank
        left, right = np.where(better, left, right), np.where(better, inner, trial)
        inner, inner_rank = np.where(better, trial, inner), np.where(better, rank, inner_rank)
    return inner, inner_rank
