"""Rosenblueth's point estimates."""

from dataclasses import dataclass

import numpy as np

from model.core.findings import Finding, note
from model.probability.limit_state import LimitState
from model.reliability.blocks import BLOCK, block_count, block_size
from model.reliability.estimate import Options
from model.reliability.moments import NO_F, MomentEstimate, point_findings, with_moments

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
    fs, weights, findings = [], [], list[Finding]()
    for index in range(block_count(count)):
        numbers = index * BLOCK + np.arange(block_size(count, index))
        signs = 2.0 * (numbers >> np.arange(variables.dimension)[:, None] & 1) - 1
        response = limit_state.respond(variables.means[:, None] + variables.sds[:, None] * signs)
        if not np.isfinite(response.fs).all():
            return PointEstimateResult(status=NO_F, evaluations=count)
        fs.append(response.fs)
        weights.append((1 + (signs * (np.triu(variables.correlation, 1) @ signs)).sum(axis=0)) / count)
        findings += point_findings(limit_state, response)
        options.monitor.report((index + 1) / block_count(count))
    all_fs, all_weights = np.concatenate(fs), np.concatenate(weights)
    if all_weights.min() < 0:
        findings.append(_NEGATIVE_WEIGHTS.finding())
    mean = float(all_weights @ all_fs)
    result = PointEstimateResult(evaluations=count, findings=tuple(findings))
    return with_moments(result, mean, float(all_weights @ (all_fs - mean) ** 2))
