"""What Monte Carlo, Latin hypercube and Sobol sampling share: all but where their points come from."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from itertools import chain
from typing import Any

import numpy as np

from model.core.arrays import Array, Integers
from model.core.findings import caution, note
from model.core.formatting import probability
from model.core.strict_json import NOT_IN_JSON
from model.probability.limit_state import HELD, NO_BLOCK, LimitState
from model.reliability.blocks import BLOCK, block_generator, in_order
from model.reliability.estimate import Estimate, Options, beta_of, binomial_interval, mean_interval
from model.reliability.tally import Bins, Moments, Tally, flag_findings

KEPT_SAMPLES = 100_000
LEAST_REPLICATES = 20
# With fewer failures than this, the spread of the replicates says little.
_ENOUGH_FAILURES = 40
_PARTIAL_EVERY = 0.25
NOTABLY_ABSENT = 0.05
# From this many blocks, two are evaluated at a time: with half the calls, the threads wait less for each other.
_LONG_RUN = 64

Draw = Callable[[np.random.Generator, int], Array]
NO_FAILURE_SAMPLED = note("no-failure-sampled", "No sample failed. That shows only that Pf is below {bound}.")
_OFTEN_NO_BLOCK = caution(
    "often-no-block",
    "{share} of the samples form no block, and count as safe. Where there is a block, Pf is {pf}.",
    "If you know that the block is there, judge it by that Pf.",
)
_SOME_HELD = note(
    "some-samples-held", "Some samples are held, and F is unbounded near them: its mean and sd say little."
)


@dataclass(frozen=True)
class KeptSamples:
    """The first samples of a run, for scatter plots, rank correlation and export."""

    x: Array
    fs: Array
    mode: Integers
    resisting: Array | None
    driving: Array | None

    @classmethod
    def joined(cls, blocks: Sequence["KeptSamples"]) -> "KeptSamples":
        def whole(key: str) -> Any:
            parts = [getattr(block, key) for block in blocks]
            return None if parts[0] is None else np.concatenate(parts, axis=-1)[..., :KEPT_SAMPLES]

        return cls(*(whole(member.name) for member in fields(cls)))


@dataclass(frozen=True)
class ModeShare:
    share: float | None  # of all samples, failing or not
    pf: float


@dataclass(frozen=True, kw_only=True)
class SampledEstimate(Estimate):
    samples: int = 0
    seed: int | None = None
    modes: dict[str, ModeShare] = field(default_factory=dict)
    # Rows of samples so far, Pf, and its interval's two ends.
    trace: Array | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True, kw_only=True)
class SamplingResult(SampledEstimate):
    failures: int = 0
    fs_mean: float | None = None
    fs_sd: float | None = None
    no_block: float | None = None
    pf_given_block: float | None = None
    bins: Bins | None = field(default=None, metadata=NOT_IN_JSON)
    histogram: Integers | None = field(default=None, metadata=NOT_IN_JSON, compare=False)
    kept: KeptSamples | None = field(default=None, metadata=NOT_IN_JSON, compare=False)

    @property
    def unseen_below(self) -> float:
        """The upper end of the 95% interval for an event that no sample showed."""
        return binomial_interval(0, self.samples)[1]


def replicate_size(samples: int) -> int:
    return max(1, min(BLOCK, samples // LEAST_REPLICATES))


def sample(
    method: str, limit_state: LimitState, options: Options, draw: Draw, blocks: int, replicated: bool
) -> SamplingResult:
    """Counts the failures among blocks of samples.

    `draw` gives the standard normals of a block. If `replicated`, only whole blocks are independent.
    """

    together = 2 if blocks >= _LONG_RUN and limit_state.cost <= 1 else 1

    def work(batch: int) -> list[tuple[Tally, KeptSamples | None]]:
        indices = range(blocks)[batch * together : (batch + 1) * together]
        draws = [draw(block_generator(options.seed, 0, index), index) for index in indices]
        x = limit_state.variables.to_physical(np.hstack(draws) if len(draws) > 1 else draws[0], tabulated=True)
        whole, outcomes, start = limit_state.respond(x), [], 0
        for index, size in zip(indices, (u.shape[1] for u in draws), strict=True):
            rows = slice(start, start := start + size)
            response, kept = whole.part(rows), None
            if index * size < KEPT_SAMPLES:
                kept = KeptSamples(x[:, rows], response.fs, response.mode, response.resisting, response.driving)
            outcomes.append((Tally.of(response, len(limit_state.modes), bins), kept))
        return outcomes

    pilot = block_generator(options.seed, 1, 0).standard_normal((limit_state.variables.dimension, 4000))
    bins = Bins.around(limit_state.respond(limit_state.variables.to_physical(pilot, tabulated=True)).fs, 1.0)
    run = _Run(method, limit_state.modes, options.seed, bins, replicated)
    published = time.monotonic()
    for tally, kept in chain.from_iterable(in_order(work, range(-(-blocks // together)), options)):
        run.add(tally, kept)
        if time.monotonic() - published > _PARTIAL_EVERY:
            options.monitor.publish(run.result())
            published = time.monotonic()
    return run.result()


class _Run:
    """The running totals of one sampling run."""

    def __init__(self, method: str, modes: tuple[str, ...], seed: int, bins: Bins, replicated: bool) -> None:
        self._method, self._modes, self._seed, self._bins, self._replicated = (
            method,
            modes,
            seed,
            bins,
            replicated,
        )
        self._replicates = Moments()
        self._kept: list[KeptSamples] = []
        self._trace: list[tuple[float, float, float, float]] = []

    def add(self, tally: Tally, kept: KeptSamples | None) -> None:
        first = not self._replicates.count
        if first and kept and not self._replicated:
            failures = np.cumsum(kept.fs < 1)
            for count in np.unique(np.geomspace(min(100, tally.samples), tally.samples, 60).astype(int))[:-1]:
                failed = int(failures[count - 1])
                self._trace.append((count, failed / count, *binomial_interval(failed, count)))
        self._total: Tally = tally if first else self._total + tally
        self._replicates += Moments(1, tally.failures / tally.samples)
        if kept and sum(len(batch.fs) for batch in self._kept) < KEPT_SAMPLES:
            self._kept.append(kept)
        if first or self._total.samples > 1.03 * self._trace[-1][0]:
            self._trace.append(self._now())

    def _now(self) -> tuple[float, float, float, float]:
        samples, failures, replicates = self._total.samples, self._total.failures, self._replicates
        pf = failures / samples
        if self._replicated and replicates.count >= 5 and min(failures, samples - failures) >= _ENOUGH_FAILURES:
            # In one dimension the replicates can agree exactly, yet each is a stratum out at most.
            floor = 0.5 * replicates.count**0.5 / samples
            if replicates.standard_error > floor:
                return samples, pf, *mean_interval(pf, replicates.standard_error, replicates.count)
            stratum = replicates.count / samples
            return samples, pf, max(pf - stratum, 0), min(pf + stratum, 1)
        return samples, pf, *binomial_interval(failures, samples)

    def result(self) -> SamplingResult:
        total, now = self._total, self._now()
        samples, (_, pf, low, high) = total.samples, now
        with_block = samples - int(total.in_mode[NO_BLOCK])
        findings = list(flag_findings(total.flags, samples))
        if not total.failures:
            findings.append(NO_FAILURE_SAMPLED.finding(bound=probability(high)))
        if total.failures and with_block < (1 - NOTABLY_ABSENT) * samples:
            absent, given_block = map(probability, (1 - with_block / samples, total.failures / with_block))
            findings.append(_OFTEN_NO_BLOCK.finding(share=absent, pf=given_block))
        if total.in_mode[HELD] and total.fs.count:
            findings.append(_SOME_HELD.finding())
        return SamplingResult(
            method=self._method,
            pf=pf,
            beta=beta_of(pf),
            pf_interval=(low, high),
            samples=samples,
            evaluations=samples,
            seed=self._seed,
            failures=total.failures,
            fs_mean=total.fs.mean if total.fs.count else None,
            fs_sd=total.fs.sd if total.fs.count > 1 else None,
            no_block=1 - with_block / samples,
            pf_given_block=total.failures / with_block if with_block else None,
            modes={
                name: ModeShare(int(count) / samples, int(failing) / samples)
                for name, count, failing in zip(self._modes, total.in_mode, total.failing_in_mode, strict=True)
            },
            findings=tuple(findings),
            trace=np.array([row for row in self._trace if row[0] < samples] + [now]),
            bins=self._bins,
            histogram=total.histogram,
            kept=KeptSamples.joined(self._kept),
        )
