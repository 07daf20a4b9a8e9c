"""The margin of safety: resisting minus driving force, taken as a normal variable."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.arrays import Array, Integers
from model.core.findings import note
from model.core.formatting import probability
from model.core.strict_json import NOT_IN_JSON
from model.probability.limit_state import NO_BLOCK, LimitState
from model.reliability.blocks import block_generator, in_order
from model.reliability.estimate import Estimate, Options, pf_of
from model.reliability.latin_hypercube import hypercube, replicates_of
from model.reliability.moments import tipping_at, unless_overturning_governs
from model.reliability.tally import Bins, Moments

_GIVEN_BLOCK = note(
    "margin-given-block", "The margin leaves out the {share} of samples with no block: its Pf is for a block."
)


@dataclass(frozen=True, kw_only=True)
class MarginResult(Estimate):
    method: str = "margin"
    samples: int = 0
    margin_mean: float | None = None
    margin_sd: float | None = None
    resisting_mean: float | None = None
    resisting_sd: float | None = None
    driving_mean: float | None = None
    driving_sd: float | None = None
    covariance: float | None = None
    margin_sd_if_independent: float | None = None
    bins: Bins | None = field(default=None, metadata=NOT_IN_JSON)
    histograms: Integers | None = field(default=None, metadata=NOT_IN_JSON, compare=False)  # resisting, then driving


def margin(limit_state: LimitState, options: Options) -> MarginResult:
    """Cornell's β = μM/σM for M = R − D, which is positive where the block stands; forces in the mechanism's units.

    σM² = σR² + σD² − 2·cov(R, D). The moments come from a Latin hypercube.
    """
    if limit_state.respond(limit_state.variables.means[:, None]).resisting is None:
        return MarginResult(status="The margin of safety does not apply: this F is not a ratio of two forces.")
    count, size = replicates_of(options.samples)

    def forces(index: int) -> tuple[Array, Array, Array]:
        u = hypercube(block_generator(options.seed, 4, index), limit_state.variables.dimension, size)
        response = limit_state.respond(limit_state.variables.to_physical(u, tabulated=True))
        assert response.resisting is not None
        assert response.driving is not None
        block = response.mode != NO_BLOCK
        return response.resisting[block], response.driving[block], tipping_at(response)[block]

    def work(index: int) -> tuple[list[Moments], Integers]:
        resisting, driving, tipping = forces(index)
        moments = [Moments.of(force) for force in (resisting, driving, resisting - driving, tipping)]
        return moments, np.array([bins.count(resisting), bins.count(driving)])

    bins = Bins.around(np.concatenate(forces(0)[:2]), 0.0, wanted=100)
    totals, histograms = [Moments()] * 4, np.zeros((2, bins.size + 2), dtype=int)
    for moments, counts in in_order(work, range(count), options):
        totals, histograms = (
            [total + new for total, new in zip(totals, moments, strict=True)],
            histograms + counts,
        )
    # A force that does not vary is left with a spread of rounding error.
    resisting, driving, surplus, tipping = (
        Moments(total.count, total.mean) if total.count > 1 and total.sd <= 1e-12 * abs(total.mean) else total
        for total in totals
    )
    result = MarginResult(samples=count * size, evaluations=count * size)
    if surplus.count < 2 or not surplus.sd:
        return replace(result, status="The margin does not vary, or there is no block, so it gives no β.")
    absent = 1 - surplus.count / result.samples
    result = replace(
        result,
        beta=surplus.mean / surplus.sd,
        pf=pf_of(surplus.mean / surplus.sd),
        margin_mean=surplus.mean,
        margin_sd=surplus.sd,
        resisting_mean=resisting.mean,
        resisting_sd=resisting.sd,
        driving_mean=driving.mean,
        driving_sd=driving.sd,
        covariance=(resisting.variance + driving.variance - surplus.variance) / 2 if resisting.sd * driving.sd else 0.0,
        margin_sd_if_independent=math.hypot(resisting.sd, driving.sd),
        bins=bins,
        histograms=histograms,
        findings=(_GIVEN_BLOCK.finding(share=probability(absent)),) if absent > 1e-3 else (),
    )
    return unless_overturning_governs(result, tipping.mean, tipping.variance)
