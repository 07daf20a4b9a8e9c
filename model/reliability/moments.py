"""From the mean and sd of F to β, for the methods that find only those two."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding, caution, note
from model.probability.limit_state import LimitState, Response
from model.reliability.estimate import Estimate, pf_of

NO_F = "This method does not apply: at one of its points the block is held or absent, and has no F."
_MODE_CHANGES = caution(
    "mode-changes",
    "The mode changes between this method's points, so F jumps and its sd is rough.",
    "Use a sampling method.",
)
_OVERTURNING_GOVERNS = note(
    "overturning-governs",
    "This method's β is that against overturning, which is the lower. It takes the ratio of overturning to stabilising "
    "moments as a normal variable.",
)


@dataclass(frozen=True, kw_only=True)
class MomentEstimate(Estimate):
    """The result of a method that finds the mean and sd of F.

    `beta` and `pf` take F as lognormal; the normal figures stand beside them.
    """

    fs_mean: float | None = None
    fs_sd: float | None = None
    beta_normal: float | None = None
    pf_normal: float | None = None


Kind = TypeVar("Kind", bound=MomentEstimate)
AnyEstimate = TypeVar("AnyEstimate", bound=Estimate)


def lognormal_beta(mean: float, sd: float) -> float:
    """Duncan: β = ln(F/√(1 + V²))/√ln(1 + V²), with V = σF/F."""
    variance = math.log1p((sd / mean) ** 2)
    return (math.log(mean) - variance / 2) / math.sqrt(variance)


def with_moments(result: Kind, mean: float, variance: float) -> Kind:
    if variance < -1e-18:
        return replace(result, status="This method does not apply: the correlations give it a negative variance.")
    sd = math.sqrt(max(variance, 0))
    if mean <= 0 or sd <= 1e-12 * mean:
        cause = "the block is lifted" if mean <= 0 else "F is the same at all of its points"
        return replace(result, fs_mean=mean, fs_sd=sd, status=f"This method gives no β: {cause}.")
    beta, normal = lognormal_beta(mean, sd), (mean - 1) / sd
    return replace(
        result, fs_mean=mean, fs_sd=sd, beta=beta, pf=pf_of(beta), beta_normal=normal, pf_normal=pf_of(normal)
    )


def unless_overturning_governs(result: AnyEstimate, mean: float, variance: float) -> AnyEstimate:
    """The result, with the β of overturning if that is lower. The mean and variance are those of `Response.tipping`."""
    if result.beta is None or not variance > 1e-18 or not (beta := (1 - mean) / math.sqrt(variance)) < result.beta:
        return result
    result = replace(result, beta=beta, pf=pf_of(beta)).with_findings(_OVERTURNING_GOVERNS.finding())
    if isinstance(result, MomentEstimate) and result.beta_normal is not None and beta < result.beta_normal:
        return replace(result, beta_normal=beta, pf_normal=pf_of(beta))
    return result


def tipping_at(response: Response) -> Array:
    return np.broadcast_to(response.tipping(), response.fs.shape)


def point_findings(limit_state: LimitState, response: Response) -> Iterator[Finding]:
    yield from limit_state.jump_findings
    yield from (state.elsewhere("At some of this method's points") for state in response.flags)
    if response.mode.min() != response.mode.max():
        yield _MODE_CHANGES.finding()
