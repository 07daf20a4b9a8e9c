"""Subset simulation (Au and Beck), with Papaioannou's adaptive conditional sampling."""

import math
from collections.abc import Generator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from model.core.arrays import Array
from model.core.formatting import probability
from model.probability.limit_state import LimitState
from model.reliability.blocks import block_generator, in_order
from model.reliability.estimate import Options, beta_of, binomial_interval, mean_interval
from model.reliability.regions import StandardSpace, failing_regions
from model.reliability.sampling import LEAST_REPLICATES, SampledEstimate
from model.reliability.tally import Moments

_CHAIN_LENGTH = 10  # each level keeps a tenth of the last
_MOST_LEVELS = 20
_LEAST_PER_LEVEL, _MOST_PER_LEVEL = 200, 20_000
_BEST_ACCEPTANCE = 0.44
# Runs move in step, with up to this many chains in all, or most of their time would go on calls.
_CHAINS_AT_ONCE = 2000

Outcome = tuple[float, float, int]  # Pf, the probability of the last level reached, and the number of levels
Run = Generator[Array, Array, Outcome]  # it yields points, and is sent their closeness to failure


@dataclass(frozen=True, kw_only=True)
class SubsetResult(SampledEstimate):
    method: str = "subset"
    levels: int = 0
    replicates: int = 0


class _Closeness:
    """A measure of nearness to failure: below 0 exactly where the slope fails, and continuous, so that it leads to
    every mode.

    F itself would not do: it jumps between modes, and is undefined where the block is held.
    """

    def __init__(self, limit_state: LimitState, options: Options) -> None:
        self._space = StandardSpace(limit_state, options.monitor)
        pilot = block_generator(options.seed, 1, 0).standard_normal((self._space.dimension, 2000))
        conditions = self._space.conditions(pilot, tabulated=True)
        self._regions = failing_regions(conditions)
        self._scales = [
            np.array([self._spread(row) for row in region.constraints(conditions, pilot.shape[1])])[:, None]
            for region in self._regions
        ]

    @staticmethod
    def _spread(row: Array) -> float:
        finite = row[np.isfinite(row)]
        if len(finite) < 10:
            return 1.0
        lower, upper = np.quantile(finite, [0.16, 0.84])
        return float(upper - lower) or float(finite.std()) + 1e-12

    def __call__(self, u: Array) -> Array:
        conditions = self._space.conditions(u, tabulated=True)
        closeness = np.full(u.shape[1], np.inf)
        for region, scales in zip(self._regions, self._scales, strict=True):
            rows = region.constraints(conditions, u.shape[1]) / scales
            worst = np.fmax.reduce(rows, axis=0)
            closeness = np.fmin(closeness, np.where(np.isnan(rows[0]), np.abs(worst), worst))
        return closeness


def _one_run(generator: np.random.Generator, dimension: int, size: int) -> Run:
    u = generator.standard_normal((dimension, size))
    values = yield u
    seeds, reached, step = len(values) // _CHAIN_LENGTH, 1.0, 0.6
    for level in range(1, _MOST_LEVELS + 1):
        threshold = np.partition(values, seeds)[seeds]
        below = np.flatnonzero(values < threshold)
        if threshold < 0 or not len(below) or level == _MOST_LEVELS:
            break
        reached *= len(below) / len(values)
        chosen = below if len(below) == seeds else np.resize(generator.permutation(below), seeds)
        states, chain_values = [u[:, chosen]], [values[chosen]]
        for move in range(1, _CHAIN_LENGTH):
            proposal = math.sqrt(1 - step**2) * states[-1] + step * generator.standard_normal(states[-1].shape)
            proposed = yield proposal
            accepted = proposed < threshold
            states.append(np.where(accepted, proposal, states[-1]))
            chain_values.append(np.where(accepted, proposed, chain_values[-1]))
            step = min(1.0, step * math.exp((accepted.mean() - _BEST_ACCEPTANCE) / math.sqrt(move)))
        u, values = np.hstack(states), np.concatenate(chain_values)
    return reached * float(np.mean(values < 0)), reached, level


def _in_step(closeness: _Closeness, runs: list[Run]) -> list[Outcome]:
    """Takes independent runs to their ends, with one evaluation of the slope for a move of them all."""
    asked = {run: next(run) for run in runs}
    outcomes: dict[Run, Outcome] = {}
    while asked:
        ends = np.cumsum([points.shape[1] for points in asked.values()])
        values = np.split(closeness(np.hstack(list(asked.values()))), ends[:-1])
        for run, own_values in zip(list(asked), values, strict=True):
            try:
                asked[run] = run.send(own_values)
            except StopIteration as end:
                outcomes[run] = end.value
                del asked[run]
    return [outcomes[run] for run in runs]


def subset(limit_state: LimitState, options: Options) -> SubsetResult:
    """Estimates Pf by subset simulation (Au and Beck).

    `options.samples` is the number at each level, shared among independent runs.
    """
    closeness = _Closeness(limit_state, options)
    runs = max(LEAST_REPLICATES, -(-options.samples // _MOST_PER_LEVEL))
    size = max(_LEAST_PER_LEVEL, options.samples // runs // _CHAIN_LENGTH * _CHAIN_LENGTH)

    together = max(int(_CHAINS_AT_ONCE * _CHAIN_LENGTH / max(limit_state.cost, 1)) // size, 1)

    def work(batch: int) -> list[Outcome]:
        indices = range(runs)[batch * together : (batch + 1) * together]
        generators = (block_generator(options.seed, 3, index) for index in indices)
        return _in_step(closeness, [_one_run(each, limit_state.variables.dimension, size) for each in generators])

    total, samples, levels, smallest = Moments(), 0, 0, 1.0
    trace: list[tuple[float, float, float, float]] = []
    for pf, reached, depth in chain.from_iterable(in_order(work, range(-(-runs // together)), options)):
        total += Moments(1, pf)
        samples += size + (depth - 1) * (size - size // _CHAIN_LENGTH)
        levels, smallest = max(levels, depth), min(smallest, reached)
        if total.count >= 5 and (not trace or samples > 1.03 * trace[-1][0] or total.count == runs):
            trace.append((samples, total.mean, *mean_interval(total.mean, total.standard_error, total.count)))
    counts = SubsetResult(samples=samples, evaluations=samples, seed=options.seed, levels=levels, replicates=runs)
    if total.mean == 0:
        depth_text = f", down to a probability of {probability(smallest)}" if smallest < 1 else ""
        return replace(counts, status=f"Subset simulation reached no failure{depth_text}.")
    interval = trace[-1][2:]
    if levels == 1:
        interval = binomial_interval(round(total.mean * samples), samples)
    return replace(counts, pf=total.mean, beta=beta_of(total.mean), pf_interval=interval, trace=np.array(trace))
