"""Rosenblueth's point estimates."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding, note
from model.probability.limit_state import LimitState
from model.reliability.blocks import BLOCK, block_count, block_size
from model.reliability.estimate import Options
from model.reliability.moments import (
    NO_F,
    MomentEstimate,
    point_findings,
    tipping_at,
    unless_overturning_governs,
    with_moments,
)

MOST_VARIABLES = 20
_NEGATIVE_WEIGHTS = note("negative-weights", "The correlations make some of Rosenblueth's weights negative.")


@dataclass(frozen=True, kw_only=True)
class PointEstimateResult(MomentEstimate):
    method: str = "point-estimate"


def point_estimate(limit_state: LimitState, options: Options) -> PointEstimateResult:
    """Rosenblueth's 2ⁿ points at mean ± sd, with weights (1 + Σ(i<j) si·sj·ρij)/2ⁿ, each s being +1 or −1."""
    variables = limit_state.variables
    if variables.dimension > MOST_VARIABLES:
        return PointEstimateResult(status=f"Point estimates need 2ⁿ points, and stop at {MOST_VARIABLES} variables.")
    count = 2**variables.dimension
    fs, tipping, weights, findings = [], [], [], list[Finding]()
    for index in range(block_count(count)):
        numbers = index * BLOCK + np.arange(block_size(count, index))
        signs = 2.0 * (numbers >> np.arange(variables.dimension)[:, None] & 1) - 1
        response = limit_state.respond(variables.means[:, None] + variables.sds[:, None] * signs)
        if not np.isfinite(response.fs).all():
            return PointEstimateResult(status=NO_F, evaluations=count)
        fs.append(response.fs)
        tipping.append(tipping_at(response))
        weights.append((1 + (signs * (np.triu(variables.correlation, 1) @ signs)).sum(axis=0)) / count)
        findings += point_findings(limit_state, response)
        options.monitor.report((index + 1) / block_count(count))
    all_fs, all_weights = np.concatenate(fs), np.concatenate(weights)
    if all_weights.min() < 0:
        findings.append(_NEGATIVE_WEIGHTS.finding())

    def mean_and_variance(values: Array) -> tuple[float, float]:
        mean = float(all_weights @ values)
        return mean, float(all_weights @ (values - mean) ** 2)

    result = PointEstimateResult(evaluations=count, findings=tuple(findings))
    result = with_moments(result, *mean_and_variance(all_fs))
    return unless_overturning_governs(result, *mean_and_variance(np.concatenate(tipping)))
