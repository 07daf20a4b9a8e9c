"""Distributions fitted to a sample, and ranked by how well they match it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import ValidationError

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.probability.marginal import marginal_of
from model.probability.variables import ExponentialVariable, MomentVariable, UniformVariable, Variable

FEWEST_TO_FIT = 2
FEWEST_TO_RANK = 30
# About the 1% point of A² for a normal with an estimated mean and sd (Stephens, 1974).
_POOR_FIT = 1.09
_CLOSE_LOG_LIKELIHOOD = 2.0


@dataclass(frozen=True)
class Fit:
    variable: Variable
    anderson_darling: float
    kolmogorov_smirnov: float
    log_likelihood: float

    @property
    def family(self) -> str:
        return self.variable.distribution


def _candidates(ordered: Array) -> Iterator[Variable]:
    """The distributions with the sample's mean and sd, then an exponential by its mean and a uniform by its range."""
    mean, sd, positive = float(ordered.mean()), float(ordered.std(ddof=1)), ordered[0] > 0
    # The unbiased estimates of a uniform distribution's ends lie one mean gap outside the sample.
    gap = float(ordered[-1] - ordered[0]) / (len(ordered) - 1)
    families = ["normal", "gumbel", *(["lognormal", "gamma", "weibull"] if positive else [])]
    drafts: list[tuple[type[Variable], dict[str, object]]] = [
        (MomentVariable, {"distribution": family, "mean": mean, "sd": sd}) for family in families
    ]
    drafts.append((UniformVariable, {"distribution": "uniform", "min": ordered[0] - gap, "max": ordered[-1] + gap}))
    if positive:
        drafts.append((ExponentialVariable, {"distribution": "exponential", "scale": mean}))
    for kind, parameters in drafts:
        try:
            yield kind.model_validate(parameters)
        except ValidationError:
            continue  # this family cannot take such a mean and sd


def _scored(variable: Variable, ordered: Array) -> Fit:
    """A² = −n − Σ(2i − 1)(ln F(x_i) + ln(1 − F(x_n+1−i)))/n; D is the greatest gap between the two cdfs."""
    marginal, count = marginal_of(variable), len(ordered)
    below, ranks = marginal.cdf(ordered).clip(1e-300, 1 - 1e-16), np.arange(1, count + 1)
    anderson = -count - np.sum((2 * ranks - 1) * (np.log(below) + np.log1p(-below[::-1]))) / count
    gap = max(np.max(ranks / count - below), np.max(below - (ranks - 1) / count))
    density = np.fmax(marginal.pdf(ordered), 1e-300)
    return Fit(variable, float(anderson), float(gap), float(np.log(density).sum()))


def ranked_fits(values: Array, monitor: Monitor) -> list[Fit]:
    """Best first, by the Anderson-Darling statistic, which weighs the tails. Empty without scatter."""
    ordered = np.sort(values)
    if len(ordered) < FEWEST_TO_FIT or ordered[-1] - ordered[0] <= max(1e-12 * abs(ordered[-1]), 1e-100):
        return []
    fits = []
    for variable in _candidates(ordered):
        monitor.check()
        fits.append(_scored(variable, ordered))
    return sorted(fits, key=lambda fit: fit.anderson_darling)


def suggested_fit(fits: Sequence[Fit], count: int) -> Fit:
    """The best of a large sample. A small one gets the normal, or the lognormal if that would go negative."""
    by_family = {fit.family: fit for fit in fits}
    if count >= FEWEST_TO_RANK or "normal" not in by_family:
        return fits[0]
    normal = by_family["normal"]
    return by_family.get("lognormal", normal) if marginal_of(normal.variable).cdf(0.0) > 1e-3 else normal


def ranking_doubt(fits: Sequence[Fit], count: int) -> str:
    """Why the ranking should not be trusted, if it should not."""
    if count < FEWEST_TO_RANK:
        return (
            f"{count} values are too few to tell the distributions apart (that takes {FEWEST_TO_RANK} or more); "
            "choose one on physical grounds"
        )
    if fits[0].anderson_darling > _POOR_FIT:
        return "no distribution fits well; look for mixed populations or coarse rounding"
    rivals = [
        fit.family
        for fit in fits[1:]
        if math.isclose(fit.log_likelihood, fits[0].log_likelihood, abs_tol=_CLOSE_LOG_LIKELIHOOD)
    ]
    return f"the values do not tell {fits[0].family} from {' or '.join(rivals)}, whose tails differ" if rivals else ""
