"""F: the number by which all strengths can be divided before a column gives way.

More strength does not always help, since friction on a sliding column's side drags down the one below. So the search
starts at full strength, and takes the first change that it meets. F ≥ 1 then means just that the slope stands.
"""

import numpy as np

from model.core.arrays import Array, Flags, Integers
from model.mechanisms.toppling.march import Stack

# Shares of the full strength, to try in turn.
_WEAKER = 1 / np.array([1.1, 1.25, 1.5, 2, 3, 6, np.inf])
_STRONGER = 1 / np.array([0.9, 0.75, 0.5, 0.3, 0.15, 0.05, 0.01])
# Among many samples F is only counted into bins, and which side of 1 it lies on is exact either way.
_TOLERANCE, _SAMPLED_TOLERANCE = 1e-10, 1e-4
_MOST_STEPS = 80
# A march costs this many samples little more than it costs one.
_FEW = 128


class _Trials:
    """Marches the samples that are still in the search, and carries the others along until they are many."""

    def __init__(self, stack: Stack, count: int) -> None:
        self._stack = stack
        self._carried: Integers = np.arange(count)
        self.strength = np.ones(count)

    def at(self, samples: Integers, strength: Array) -> tuple[Array, Flags]:
        """By how much each gives way, and whether by toppling. `samples` are in order, and among the last ones."""
        if len(self._carried) > max(_FEW, 1.6 * len(samples)):
            self._stack, self._carried = self._stack.only(np.searchsorted(self._carried, samples)), samples
        self.strength[samples] = strength
        slip, turn = self._stack.giving_way(self.strength[self._carried])
        places = np.searchsorted(self._carried, samples)
        return np.nan_to_num(np.maximum(slip, turn), nan=np.inf)[places], (turn > slip)[places]


def factor_of_safety(stack: Stack, count: int, is_sampled: bool = False) -> tuple[Array, Flags]:
    """F of each sample, and whether it topples: at full strength if it fails, and otherwise at its limit.

    F is infinite where no strength is needed, and 0 where a hundred times the strength is not enough.
    """
    trials, searching = _Trials(stack, count), np.arange(count)
    last, last_excess = np.ones(count), np.empty(count)
    last_excess[:], topples = trials.at(searching, last)
    stands = last_excess <= 0
    beyond, beyond_excess = np.empty(count), np.empty(count)
    for weaker, stronger in zip(_WEAKER, _STRONGER, strict=True):
        beyond[searching] = np.where(stands[searching], weaker, stronger)
        beyond_excess[searching] = trials.at(searching, beyond[searching])[0]
        searching = searching[(beyond_excess[searching] <= 0) == stands[searching]]
        if not len(searching):
            break
        last[searching], last_excess[searching] = beyond[searching], beyond_excess[searching]
    fs, bracketed = np.where(stands, np.inf, 0.0), np.delete(np.arange(count), searching)
    ends = np.array([last, last_excess]), np.array([beyond, beyond_excess])
    standing, failing = np.where(stands, *ends)[:, bracketed], np.where(stands, *ends[::-1])[:, bracketed]
    tolerance = _SAMPLED_TOLERANCE if is_sampled else _TOLERANCE
    strength, topples_at_limit = _narrowed(_Trials(stack, count), bracketed, standing, failing, tolerance)
    fs[bracketed] = 1 / strength
    topples[bracketed] = np.where(stands[bracketed], topples_at_limit, topples[bracketed])
    return np.where(stands, np.maximum(fs, 1), np.minimum(fs, 1 - _TOLERANCE)), topples


def _secant(first: Array, second: Array) -> Array:
    return np.asarray(first[0] - first[1] * (first[0] - second[0]) / (first[1] - second[1]))


def _narrowed(
    trials: _Trials, samples: Integers, standing: Array, failing: Array, tolerance: float
) -> tuple[Array, Flags]:
    """The strength at the limit, from a bracket whose ends each hold a row of strengths and a row of excesses.

    The excess is all but flat where the thrust dies out above the toe, so the secant through two failing points is
    preferred to one across the bracket.
    """
    limit, topples, places = standing[0].copy(), np.zeros(len(samples), dtype=bool), np.arange(len(samples))
    older = latest = failing
    previous = standing
    trial = (standing[0] + failing[0]) / 2
    for step in range(_MOST_STEPS):
        if not len(places):
            break
        excess, turns = trials.at(samples[places], trial)
        fails = excess > 0
        previous, latest = latest, np.array([trial, excess])
        older, failing = np.where(fails, failing, older), np.where(fails, latest, failing)
        standing = np.where(fails, standing, latest)
        following = (standing[0] + failing[0]) / 2
        if step < 12 or step % 2:
            for guess in (_secant(failing, older), _secant(latest, previous)):
                is_sound = (guess > failing[0]) & (guess <= standing[0])
                following = np.where(is_sound, guess, following)
        is_settled = np.abs(following - trial) <= tolerance * trial
        limit[places], topples[places] = following, turns
        places, trial = places[~is_settled], following[~is_settled]
        standing, failing, older, latest = (
            bracket_end[:, ~is_settled] for bracket_end in (standing, failing, older, latest)
        )
    return limit, topples
