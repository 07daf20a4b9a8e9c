"""Which variables matter: FORM's importance beside rank correlation from the samples."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.probability.limit_state import HELD
from model.reliability.automatic import AutomaticResult
from model.reliability.form import FormResult
from model.reliability.sampling import SamplingResult
from model.stability.problem import SlopeProblem

_MOST_SAMPLES = 20_000


@dataclass(frozen=True)
class Influence:
    importance: float | None  # α²
    rank_correlation: float | None  # Spearman's, with F


def _ranks(values: Array) -> Array:
    """Ties, such as the zeros of lifted blocks, share their mean rank."""
    _, inverse, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(counts) - (counts - 1) / 2)[inverse])


def spearman(first: Array, second: Array) -> float | None:
    if len(first) < 3 or np.ptp(first) == 0 or np.ptp(second) == 0:
        return None
    return float(np.corrcoef(_ranks(first), _ranks(second))[0, 1])


def influences(problem: SlopeProblem, estimate: AutomaticResult) -> dict[str, Influence]:
    first, plain = estimate.steps.get("form"), estimate.steps.get("monte-carlo")
    if not (isinstance(first, FormResult) and isinstance(plain, SamplingResult) and plain.kept):
        return {}
    with_fs = np.flatnonzero(plain.kept.mode > HELD)[:_MOST_SAMPLES]
    by_variable = {
        name: Influence(first.importance.get(name), spearman(values[with_fs], plain.kept.fs[with_fs]))
        for name, values in zip(problem.variables.names, plain.kept.x, strict=True)
    }
    return dict(
        sorted(by_variable.items(), key=lambda item: (-(item[1].importance or 0), -abs(item[1].rank_correlation or 0)))
    )
