"""Importance sampling from a mixture of normals centred on every design point."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array, Integers
from model.core.findings import Flag, caution
from model.core.formatting import probability
from model.probability.limit_state import HELD, LimitState
from model.reliability.blocks import block_generator, in_order
from model.reliability.estimate import Options, beta_of, mean_interval, pf_of
from model.reliability.form import FormResult, form
from model.reliability.sampling import ModeShare, SampledEstimate, replicate_size
from model.reliability.tally import Moments

# This share of the samples is plain Monte Carlo, which bounds every weight (Hesterberg's defence).
_DEFENSIVE_SHARE = 0.1
_LEAST_SHARE = 0.05
_NEGLIGIBLE = 1e-4
_LEAST_EFFECTIVE = 30
# Small replicates are evaluated together, up to this many samples, or most of their time would go on calls.
_AT_ONCE = 8192
FEW_CARRY_IT = caution(
    "few-effective-samples",
    "A few samples carry most of the weight, so the interval may be too narrow.",
    "Take more samples.",
)


@dataclass(frozen=True, kw_only=True)
class ImportanceResult(SampledEstimate):
    method: str = "importance"
    centres: int = 0
    effective_failures: float | None = None


class Mixture:
    """Unit normals in standard normal space: one on the origin, and one on each design point that matters."""

    def __init__(self, first: FormResult) -> None:
        tails = np.array([pf_of(float(np.linalg.norm(centre))) for centre in first.centres])
        matter = tails >= _NEGLIGIBLE * tails.max()
        centres = np.array(first.centres)[matter].T
        shares = np.maximum(tails[matter] / tails.sum(), _LEAST_SHARE)
        # Where the medians fail, most failures lie around the origin itself.
        plain = 0.8 if (first.beta or 0) < 0 else _DEFENSIVE_SHARE
        self._centres = np.hstack([np.zeros((len(centres), 1)), centres])
        self.shares = np.append(plain, (1 - plain) * shares / shares.sum())
        self._offsets = np.log(self.shares) - 0.5 * (self._centres**2).sum(axis=0)

    def draw(self, generator: np.random.Generator, count: int) -> Array:
        scatter = generator.standard_normal((len(self._centres), count))
        return np.asarray(scatter + self._centres[:, generator.choice(len(self.shares), count, p=self.shares)])

    def weights(self, u: Array) -> Array:
        """φ(u) over the mixture's density."""
        exponents = np.einsum("dk,dn->kn", self._centres, u) + self._offsets[:, None]
        largest = exponents.max(axis=0)
        return np.asarray(np.exp(-largest) / np.exp(exponents - largest).sum(axis=0))


def importance(limit_state: LimitState, options: Options, first_order: FormResult | None = None) -> ImportanceResult:
    """Pf is the mean of φ(u)/h(u) over the failing samples of the mixture h, in standard normal space."""
    first = first_order or form(limit_state, replace(options, monitor=options.monitor.part(0, 0)))
    if not first.centres:
        return ImportanceResult(
            status=f"There is no design point to sample around. {first.status}", evaluations=first.evaluations
        )
    mixture, size = Mixture(first), replicate_size(options.samples)

    replicates = range(-(-options.samples // size))
    together = max(int(_AT_ONCE / max(limit_state.cost, 1)) // size, 1)

    def work(batch: int) -> tuple[list[Moments], Integers, Counter[Flag]]:
        draws = [
            mixture.draw(block_generator(options.seed, 2, index), min(size, options.samples - index * size))
            for index in replicates[batch * together : (batch + 1) * together]
        ]
        u = np.hstack(draws)
        response = limit_state.respond(limit_state.variables.to_physical(u, tabulated=True), roughly=True)
        failing = response.fs < 1
        weights = np.zeros(u.shape[1])
        weights[failing] = mixture.weights(u[:, failing])
        flagged = Counter({flag: weights[where].sum() for flag, where in response.flags.items()})
        # In units of the largest share of Pf, or the squares of a very small one would underflow.
        return (
            [Moments.of(weights[start : start + size] / unit) for start in range(0, len(weights), size)],
            np.bincount(response.mode, weights, len(limit_state.modes)),
            flagged,
        )

    unit = max(pf_of(float(np.linalg.norm(centre))) for centre in first.centres)
    total, by_mode, flags = Moments(), np.zeros(len(limit_state.modes)), Counter[Flag]()
    trace: list[tuple[float, float, float, float]] = []
    for each_replicate, modes, flagged in in_order(work, range(-(-len(replicates) // together)), options):
        by_mode, flags = by_mode + modes, flags + flagged
        for moments in each_replicate:
            total += moments
            pf = min(total.mean * unit, 1.0)
            if not trace or total.count > 1.03 * trace[-1][0] or total.count == options.samples:
                trace.append((total.count, pf, *mean_interval(pf, total.standard_error * unit, total.count)))
    counts = ImportanceResult(
        samples=total.count,
        seed=options.seed,
        evaluations=total.count + first.evaluations,
        centres=len(mixture.shares) - 1,
    )
    if not 0 < pf < 1:
        outcome = "No sample" if pf == 0 else "Nearly every sample"
        return replace(
            counts, status=f"{outcome} around the design points failed. Use Monte Carlo or subset simulation."
        )
    effective = total.count * total.mean**2 / (total.variance + total.mean**2)
    findings = [
        state.elsewhere(f"In {probability(weight / total.count / pf)} of the failures")
        for state, weight in flags.items()
        if weight > 0.01 * pf * total.count
    ]
    if effective < _LEAST_EFFECTIVE:
        findings.append(FEW_CARRY_IT.finding())
    return replace(
        counts,
        pf=pf,
        beta=beta_of(pf),
        pf_interval=trace[-1][2:],
        effective_failures=effective,
        modes={
            name: ModeShare(None, float(weight) / total.count)
            for name, weight in list(zip(limit_state.modes, by_mode, strict=True))[HELD + 1 :]
        },
        trace=np.array(trace),
        findings=tuple(findings),
    )
