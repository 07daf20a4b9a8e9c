"""Limit equilibrium of a slope of columns (Goodman and Bray), in kN for each metre run."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from model.core.arrays import Array, Integers, Real
from model.core.samples import samples_of, shape_of
from model.inputs.values import Values
from model.loading.factors import UNFACTORED, Factors
from model.mechanisms.toppling.geometry import MOST_COLUMNS, Layout, layout_of
from model.mechanisms.toppling.inputs import TopplingSlope
from model.mechanisms.toppling.limit import factor_of_safety
from model.mechanisms.toppling.march import Actions, Stack, actions_of
from model.mechanisms.toppling.solution import LIFTED, TOE_SLIDES, TOE_TOPPLES, TopplingSolution
from model.probability.limit_state import HELD, NO_BLOCK

MOST_SAMPLED_COLUMNS = 4 * MOST_COLUMNS
_MOST_CELLS, _MOST_SAMPLES = 2**20, 8192
_MANY_SAMPLES = 3000


@np.errstate(all="ignore")
def solve_toppling(slope: TopplingSlope, values: Values, factors: Factors) -> TopplingSolution:
    """F for every sample in `values` at once. One whose columns cannot be marched has F = 0."""
    layout = layout_of(values, slope.rounds_its_crest)
    actions = actions_of(slope, values, factors, layout)
    is_sampled = math.prod(shape_of((layout, actions))) > _MANY_SAMPLES

    def solved(stack: Stack, count: int) -> Sequence[Real]:
        fs, topples = factor_of_safety(stack, count, is_sampled)
        mode = np.where(np.isinf(fs), HELD, np.where(topples, TOE_TOPPLES, TOE_SLIDES))
        is_lifted = stack.lift() >= 0
        return np.where(is_lifted, 0.0, fs), np.where(is_lifted, LIFTED, mode), stack.weight

    fs, mode, weight = _for_each_stack(layout, actions, solved, otherwise=(0, TOE_SLIDES, np.nan))
    solution = _solution(layout, actions, fs, mode, weight)
    if not slope.rounds_its_crest:
        return solution
    return replace(solution, with_true_crest=partial(solve_toppling, slope.with_true_crest(), values, factors))


@np.errstate(all="ignore")
def march_once(slope: TopplingSlope, values: Values) -> TopplingSolution:
    """Marches the columns once, at full strength. F is 0 where the slope fails, and 1 where it stands."""
    if slope.model_factor is not None:
        # More strength can be worse, so only the search tells on which side of 1 the factor puts F.
        return solve_toppling(slope, values, UNFACTORED)
    layout = layout_of(values, slope.rounds_its_crest)
    actions = actions_of(slope, values, UNFACTORED, layout)
    slip, turn, lift = excesses = _excesses(layout, actions)
    mode = np.where(lift >= 0, LIFTED, np.where(turn > slip, TOE_TOPPLES, TOE_SLIDES))
    stands = (np.maximum(slip, turn) <= 0) & (lift < 0)
    return replace(_solution(layout, actions, np.where(stands, 1.0, 0.0), mode, np.nan), excesses=lambda: excesses)


def _solution(layout: Layout, actions: Actions, fs: Real, mode: Real | Integers, weight: Real) -> TopplingSolution:
    has_none = layout.count == 0
    return TopplingSolution(
        mode=np.where(has_none, NO_BLOCK, mode).astype(np.int8),
        weight=np.where(has_none, 0.0, weight),
        limit=np.where(has_none, np.inf, fs),
        model_factor=actions.model_factor,
        layout=layout,
        actions=actions,
        is_marched=layout.count <= MOST_SAMPLED_COLUMNS,
        excesses=partial(_excesses, layout, actions),
    )


@np.errstate(all="ignore")
def _excesses(layout: Layout, actions: Actions) -> list[Array]:
    def excesses(stack: Stack, count: int) -> Sequence[Real]:
        return *stack.giving_way(stack.model_factor), stack.lift()

    return _for_each_stack(layout, actions, excesses, (1, 0, -1))


def _for_each_stack(
    layout: Layout, actions: Actions, work: Callable[[Stack, int], Sequence[Real]], otherwise: Sequence[float]
) -> list[Array]:
    """What `work` gives for each sample, or `otherwise` for one with no columns or too many."""
    shape = shape_of((layout, actions))
    counts = np.broadcast_to(layout.count, shape).ravel()
    outcome = np.repeat(np.array(otherwise, dtype=float)[:, None], len(counts), axis=1)
    for batch in _batches(counts):
        stack = Stack.of(*samples_of((layout, actions), shape, batch))
        for row, values in zip(outcome, work(stack, len(batch)), strict=True):
            row[batch] = values
    return [row.reshape(shape) for row in outcome]


def _batches(counts: Array) -> Iterator[Integers]:
    """Samples with about as many columns go together, so that one with very many costs the others nothing."""
    marched = np.flatnonzero((counts > 0) & (counts <= MOST_SAMPLED_COLUMNS))
    left = marched[np.argsort(-counts[marched], kind="stable")]
    while len(left):
        size = min(_MOST_CELLS // int(counts[left[0]]), _MOST_SAMPLES)
        if len(left) > _MANY_SAMPLES:
            size = min(size, int(np.count_nonzero(counts[left[:size]] > counts[left[0]] / 2)))
        yield left[:size]
        left = left[size:]
