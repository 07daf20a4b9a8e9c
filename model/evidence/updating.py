"""Bayes's rule for a block that has stood: P(fails now | stood) = P(fails now and stood)/P(stood)."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from model.core.arrays import Array, Flags
from model.core.monitor import Monitor
from model.evidence.survivors import Survivors
from model.probability.families import normal_density
from model.probability.limit_state import NO_BLOCK, LimitState
from model.probability.marginal import Marginal
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import Belief, Estimate, Evidence, Options, UpdatedVariable, beta_of, binomial_interval
from model.reliability.monte_carlo import monte_carlo
from model.reliability.sampling import KEPT_SAMPLES, SamplingResult

Kind = TypeVar("Kind", bound=Estimate)

_EDGES = np.linspace(-3, 3, 31)
_SCORES = np.linspace(-4, 4, 321)
# A t may have no mean and no sd, so those of its middle 99% are given.
_SCORES_OF_A_T = np.linspace(-2.576, 2.576, 321)
_LEAST_SURVIVORS = 500


def updated(
    prior: Kind, now: LimitState, survivors: Survivors, run: Callable[[LimitState, Monitor], Estimate], options: Options
) -> Kind:
    """The prior estimate with its Bayesian update.

    `run` is the sampler that gave `prior`. Where it gives no figure, or no sample stood, there is no updated Pf.
    """
    both = run(survivors, options.monitor.part(0, 0.9))
    leading = both.steps.get(both.chosen or "", both) if isinstance(both, AutomaticResult) else both
    plain = both.steps.get("monte-carlo") if isinstance(both, AutomaticResult) else both
    if not isinstance(plain, SamplingResult):
        plain = monte_carlo(survivors, replace(options, samples=KEPT_SAMPLES, monitor=options.monitor.part(0.9, 1)))
    stood = round(plain.samples * (1 - (plain.no_block or 0)))
    evidence = Evidence(p_stood=stood / plain.samples, method=leading.method, samples=getattr(leading, "samples", 0))
    if not stood or both.pf is None or both.pf_interval is None:
        return replace(prior, evidence=evidence)
    if leading is plain and not both.pf_bound:
        interval = binomial_interval(plain.failures, stood)
    else:
        least, most = binomial_interval(stood, plain.samples)
        interval = min(both.pf_interval[0] / most, 1.0), min(both.pf_interval[1] / least, 1.0)
    pf = min(plain.failures / stood if leading is plain else both.pf / evidence.p_stood, 1.0)
    if plain.kept and np.count_nonzero(has_stood := plain.kept.mode != NO_BLOCK) >= _LEAST_SURVIVORS:
        drawn = now.variables.own_scores(survivors.scores_now(plain.kept.x), tabulated=True)
        variables = zip(now.variables.names, now.variables.marginals, drawn, strict=True)
        learnt = {name: _updated_variable(marginal, scores, has_stood) for name, marginal, scores in variables}
        evidence = replace(evidence, variables=learnt)
    return replace(
        prior,
        pf_updated=pf,
        beta_updated=beta_of(pf),
        pf_updated_interval=interval,
        pf_updated_bound=interval[1] if both.pf_bound else None,
        evidence=evidence,
    )


def _updated_variable(marginal: Marginal, scores: Array, has_stood: Flags) -> UpdatedVariable:
    """The prior density times the share that stood, which is counted in bands of the normal score."""
    band = np.searchsorted(_EDGES, scores)
    counts = np.bincount(band)
    middles, shares = (np.bincount(band, batches)[counts > 0] / counts[counts > 0] for batches in (scores, has_stood))
    grid = _SCORES if math.isinf(marginal.freedom) else _SCORES_OF_A_T
    values, weights = marginal.from_score(grid), normal_density(grid)

    def belief(likelihood: Array) -> Belief:
        likelihood = likelihood / np.average(likelihood, weights=weights)
        mass = weights * likelihood / np.sum(weights)
        mean = float(mass @ values)
        fractile = float(np.interp(0.05, mass.cumsum() - mass / 2, values))
        return Belief(mean, float(np.sqrt(mass @ (values - mean) ** 2)), fractile, marginal.pdf(values) * likelihood)

    return UpdatedVariable(belief(np.ones_like(grid)), belief(np.interp(grid, middles, shares)), values)
