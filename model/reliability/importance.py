"""Importance sampling from a mixture of normals centred on every design point."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from model.arrays import Array, Integers
from model.flags import Flag
from model.formatting import probability
from model.limit_state import HELD, LimitState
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


@dataclass(frozen=True, kw_only=True)
class ImportanceResult(SampledEstimate):
    method: str = "importance"
    centres: int = 0
    effective_failures: float | None = None


def _mixture(first: FormResult) -> tuple[Array, Array]:
    """The centres, as columns, and the share of the samples that each draws."""
    tails = np.array([pf_of(float(np.linalg.norm(centre))) for centre in first.centres])
    matter = tails >= _NEGLIGIBLE * tails.max()
    centres = np.array(first.centres)[matter].T
    shares = np.maximum(tails[matter] / tails.sum(), _LEAST_SHARE)
    # Where the medians fail, most failures lie around the origin itself.
    plain = 0.8 if (first.beta or 0) < 0 else _DEFENSIVE_SHARE
    return np.hstack([np.zeros((len(centres), 1)), centres]), np.append(plain, (1 - plain) * shares / shares.sum())


def importance(limit_state: LimitState, options: Options, first_order: FormResult | None = None) -> ImportanceResult:
    """Pf is the mean of φ(u)/h(u) over the failing samples of the mixture h, in standard normal space."""
    first = first_order or form(limit_state, replace(options, monitor=options.monitor.part(0, 0)))
    if not first.centres:
        return ImportanceResult(
            status=f"There is no design point to sample around. {first.status}", evaluations=first.evaluations
        )
    centres, shares = _mixture(first)
    offsets = np.log(shares) - 0.5 * (centres**2).sum(axis=0)
    size = replicate_size(options.samples)

    def work(index: int) -> tuple[Moments, Integers, Counter[Flag]]:
        generator = block_generator(options.seed, 2, index)
        count = min(size, options.samples - index * size)
        u = (
            generator.standard_normal((len(centres), count))
            + centres[:, generator.choice(len(shares), count, p=shares)]
        )
        response = limit_state.respond(limit_state.variables.to_physical(u, quickly=True), roughly=True)
        failing = response.fs < 1
        weights = np.zeros(count)
        # φ(u) over the mixture's density.
        exponents = np.einsum("dk,dn->kn", centres, u[:, failing]) + offsets[:, None]
        weights[failing] = np.exp(-special.logsumexp(exponents, axis=0))
        flagged = Counter({flag: weights[where].sum() for flag, where in response.flags.items()})
        # In units of the largest share of Pf, or the squares of a very small one would underflow.
        return (
            Moments.of(weights / unit),
            np.bincount(response.mode, weights, len(limit_state.modes)),
            flagged,
        )

    unit = max(pf_of(float(np.linalg.norm(centre))) for centre in first.centres)
    total, by_mode, flags = Moments(), np.zeros(len(limit_state.modes)), Counter[Flag]()
    trace: list[tuple[float, float, float, float]] = []
    for moments, modes, flagged in in_order(work, range(-(-options.samples // size)), options):
        total, by_mode, flags = total + moments, by_mode + modes, flags + flagged
        pf = min(total.mean * unit, 1.0)
        if not trace or total.count > 1.03 * trace[-1][0] or total.count == options.samples:
            trace.append((total.count, pf, *mean_interval(pf, total.standard_error * unit, total.count)))
    counts = ImportanceResult(
        samples=total.count,
        seed=options.seed,
        evaluations=total.count + first.evaluations,
        centres=len(shares) - 1,
    )
    if not 0 < pf < 1:
        outcome = "No sample" if pf == 0 else "Nearly every sample"
        return replace(
            counts, status=f"{outcome} around the design points failed. Use Monte Carlo or subset simulation."
        )
    effective = total.count * total.mean**2 / (total.variance + total.mean**2)
    warnings: tuple[str, ...] = tuple(
        flag.warning(f"In {probability(weight / total.count / pf)} of the failures")
        for flag, weight in flags.items()
        if weight > 0.01 * pf * total.count
    )
    if effective < _LEAST_EFFECTIVE:
        warnings += ("A few samples carry most of the weight, so the interval may be too narrow. Take more.",)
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
        warnings=warnings,
    )
