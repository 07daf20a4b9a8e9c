"""Measures one target on a run of slopes that differ a little: in full, or by a quick guess from the last."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from model.core.monitor import Monitor
from model.design.targets import Target, search_estimate
from model.project.case import Case
from model.reliability.automatic import QUICK, AutomaticResult, quick_estimate
from model.reliability.estimate import Z_95, Estimate, Options, beta_or_infinity, pf_of
from model.reliability.form import FormResult, form, pf_of_any
from model.reliability.reuse import FollowedPoints, HeldSamples
from model.stability.problem import SlopeProblem
from model.verdict.estimates import Estimator, as_judged, deciding_estimate

# Of the 95% interval of a rare Pf, as a share of it.
_USUAL_ARM = 0.08


@dataclass(frozen=True)
class JobContext:
    """How the job around a case would judge a trial of it."""

    problem_of: Callable[[Case], SlopeProblem] = SlopeProblem  # with what the block would then have survived
    estimator: Estimator = deciding_estimate


ALONE = JobContext()


class Gauge:
    def __init__(self, target: Target, context: JobContext = ALONE) -> None:
        self.target, self.context = target, context
        self.latest: FormResult | None = None  # FORM's result on the last slope that was measured by it
        self._points: FollowedPoints | None = None
        self._samples: HeldSamples | None = None
        self._estimates: list[tuple[Case, Estimate]] = []

    def measure(self, case: Case, monitor: Monitor) -> float:
        """The target's measure on this case, into which nothing from an earlier slope goes."""
        if self.target.sampled:
            return self.target.measure(self.context.problem_of(case), monitor, partial(self._remembered_estimate, case))
        if not self.target.probabilistic:
            return self.target.measure(SlopeProblem(case), monitor)
        self.latest = form(SlopeProblem(case), Options(monitor=monitor))
        self._points = FollowedPoints(self.latest)
        return self.target.of_form(self.latest)

    def _remembered_estimate(self, case: Case, problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
        estimate = search_estimate(problem, monitor)
        # Its steps hold a hundred thousand samples.
        self._estimates.append((case, replace(as_judged(estimate), steps={})))
        return estimate

    def sampled(self, case: Case, monitor: Monitor) -> Estimate:
        """The sampled Pf and its interval, which a sampled target has found already. For FORM's it is the prior."""
        known = next((estimate for measured, estimate in self._estimates if measured == case), None)
        return known or quick_estimate(SlopeProblem(case), case.analysis.seed, monitor)

    def hold_samples(self, around: FormResult | None, seed: int) -> None:
        self._samples = HeldSamples(around, seed) if around and around.centres else None

    @property
    def can_guess(self) -> bool:
        return bool(self._samples or self._points)

    def guess(self, case: Case, monitor: Monitor, roughly: bool = False) -> float | None:
        """A quick guess at the measure.

        None where there is nothing to go by. It may miss a way of failing, so it must be confirmed.
        """
        if self._samples:
            pf = self._samples.pf(SlopeProblem(case), monitor)
            # The full measure takes the upper end of its interval.
            return beta_or_infinity(pf + min(_USUAL_ARM * pf, Z_95 * math.sqrt(pf * (1 - pf) / QUICK.pilot)))
        if not (betas := self._points and self._points.betas(SlopeProblem(case), monitor, roughly)):
            return None
        if self.target.quantity.is_probability:
            return beta_or_infinity(pf_of_any([pf_of(beta) for beta in betas]))
        return min(betas)
