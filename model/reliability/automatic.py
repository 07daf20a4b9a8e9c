"""The automatic choice: picks a sampler and its size, checks FORM against it, and says what to trust."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from model.core.findings import Finding, Level, note, said_once
from model.core.monitor import Monitor
from model.probability.limit_state import LimitState
from model.reliability.advice import advice
from model.reliability.comparison import LABELS, Kind, most_precise, timed
from model.reliability.estimate import NOTHING_RANDOM, Z_95, Estimate, Options
from model.reliability.form import Ending, FormResult, form_for_sampling
from model.reliability.importance import FEW_CARRY_IT, importance
from model.reliability.monte_carlo import monte_carlo
from model.reliability.sampling import NO_FAILURE_SAMPLED, SampledEstimate, SamplingResult
from model.reliability.sorm import sorm
from model.reliability.stopping import StoppingRule, doubled_interval
from model.reliability.subset import SubsetResult, subset

Sampled = TypeVar("Sampled", bound=SampledEstimate)
_COST_IN_FULL, _LEAST_SHARE = 8, 1 / 16
_FULL_PILOT_UP_TO = 0.1  # a precision
# A quarter of the quick pilot finds a Pf above the first to within 5%. The second is a ratio of probabilities.
_COMMON_PF, _FAR = 0.05, 3
# Near a target, each run has at most this many times the samples of the last, which may already be clear of it.
_GROWTH = 6
_SOME_FAILURES = 5
# No count can settle a target as low as this, so the search for design points must be thorough.
_REMOTE_TARGET = 5e-6
_UPPER_BOUND = note(
    "pf-upper-bound",
    "Pf is given as an upper bound, because a more precise figure could not change the verdict.",
)
_IMPORTANCE_SET_ASIDE = note(
    "importance-set-aside", "Importance sampling missed part of the failure region and was set aside."
)
_IMPRECISE = note(
    "precision-not-reached", "The precision asked for, ±{precision}, was not reached within the sample limit."
)


@dataclass(frozen=True)
class Budget:
    """How much the automatic choice may draw: in samples, never in seconds, so that a seed gives one answer on any
    machine.
    """

    pilot: int
    plain: int  # the most that Monte Carlo may need before importance sampling is preferred
    most: int  # for importance sampling; subset simulation may take a tenth of it at each level
    cross_check: bool
    first_count: int = 131_072  # tried before the pilot, where there are targets
    cheap: int = 300_000  # the most that is spent on the precision of a result that is clear of its targets
    # Given FORM's Pf, whether a quarter of the pilot will do.
    is_plain_to_see: Callable[[float], bool] = lambda pf: False

    def at_cost(self, cost: float) -> "Budget":
        """Costly samples make a smaller pilot, and an earlier turn to importance sampling."""
        share = max(min(_COST_IN_FULL / cost, 1), _LEAST_SHARE)
        return replace(
            self,
            pilot=round(self.pilot * share),
            plain=round(self.plain * share),
            first_count=round(self.first_count * share),
            cheap=round(self.cheap * share),
        )

    def at_precision(self, precision: float) -> "Budget":
        """A rough answer has a smaller pilot, though never less than the one that follows an edit."""
        pilot = round(self.pilot * min(_FULL_PILOT_UP_TO / precision, 1) ** 2)
        return replace(self, pilot=max(pilot, min(self.pilot, QUICK.pilot)))


THOROUGH = Budget(pilot=1_000_000, plain=4_000_000, most=40_000_000, cross_check=True)
QUICK = Budget(pilot=131_072, plain=131_072, most=60_000, cross_check=False)


@dataclass(frozen=True, kw_only=True)
class AutomaticResult(Estimate):
    method: str = "auto"
    chosen: str | None = None
    advice: str = ""
    samples: int = 0
    seed: int | None = None
    precision_reached: bool = False
    no_block: float | None = None  # the share of the samples
    pf_given_block: float | None = None
    steps: dict[str, Estimate] = field(default_factory=dict)

    def pf_by_mode(self) -> dict[str, float]:
        """Pf by mode, from the chosen sampler, or from FORM where that one does not tell modes apart."""
        for step in (self.steps.get(self.chosen or ""), self.steps.get("form")):
            if isinstance(step, SampledEstimate | FormResult) and step.modes and step.pf:
                return {name: mode.pf or 0.0 for name, mode in step.modes.items()}
        return {}


def quick_estimate(
    limit_state: LimitState, seed: int, monitor: Monitor, targets: Sequence[float] | None = None
) -> AutomaticResult:
    """The automatic choice on a small budget: what follows each edit.

    If it need only be held against these `targets`, a large Pf that is far from them all takes fewer samples,
    and a negligible one is given as a bound.
    """

    def is_plain_to_see(pf: float) -> bool:
        return targets is not None and pf > _COMMON_PF and all(not 1 / _FAR < pf / target < _FAR for target in targets)

    options = Options(seed=seed, precision=0.1, monitor=monitor, targets=None if targets is None else tuple(targets))
    return automatic(limit_state, options, replace(QUICK, is_plain_to_see=is_plain_to_see))


def automatic(limit_state: LimitState, options: Options, budget: Budget = THOROUGH) -> AutomaticResult:
    """FORM and a pilot count, then as much of the sampler that suits as the precision or the targets need."""
    if not limit_state.variables.dimension:
        return AutomaticResult(status=NOTHING_RANDOM)
    return _Choice(limit_state, options, budget.at_precision(options.precision).at_cost(limit_state.cost)).result()


class _Choice:
    """One run of the automatic choice."""

    def __init__(self, limit_state: LimitState, options: Options, budget: Budget) -> None:
        self._limit_state, self._options, self._budget = limit_state, options, budget
        self._findings: list[Finding] = []
        is_in_full = budget.cross_check and options.targets is None
        is_brief = not is_in_full and all(target > _REMOTE_TARGET for target in options.targets or ())
        self._first = first = self._run(partial(form_for_sampling, is_brief=is_brief), 0, 0.05)
        second = self._run(partial(sorm, first_order=first), 0.05, 0.05)
        self._steps: dict[str, Estimate] = {
            "form": first,
            "sorm": replace(second, seconds=first.seconds + second.seconds),
        }
        self._plain = self._pilot()

    def _run(self, method: Callable[[LimitState, Options], Kind], start: float, end: float, samples: int = 0) -> Kind:
        options = self._options
        part = options.monitor.part(start, end, options.monitor.publish)
        return timed(method, self._limit_state, replace(options, samples=samples, monitor=part))

    def _pilot(self) -> SamplingResult:
        """The first count. A small one will do only if it settles every target by itself."""
        budget, targets, by_form = self._budget, self._options.targets, self._first.pf_system
        if by_form and budget.is_plain_to_see(by_form) and self._limit_state.cost <= 1:
            return self._run(monte_carlo, 0.05, 0.2, budget.pilot // 4)
        if targets is not None and budget.first_count < budget.pilot:
            count = self._run(monte_carlo, 0.05, 0.1, budget.first_count)
            if StoppingRule(targets, count).is_clear(count):
                return count
        return self._run(monte_carlo, 0.1, 0.2, budget.pilot)

    @property
    def _rule(self) -> StoppingRule | None:
        return None if self._options.targets is None else StoppingRule(self._options.targets, self._plain)

    def _is_precise(self, result: Estimate) -> bool:
        return result.relative_error <= self._options.precision

    def _is_clear(self, result: Estimate) -> bool:
        return self._rule is not None and self._rule.is_clear(result)

    def _is_negligible(self, result: Estimate) -> bool:
        return self._rule is not None and self._rule.is_negligible(result)

    def _refined(
        self, method: Callable[[LimitState, Options], Sampled], result: Sampled, asked: int, most: int
    ) -> Sampled:
        """The result with more samples. One that is clear of its targets gets them only where they are cheap."""
        for _ in range(4):
            if self._is_precise(result) or asked >= most or result.pf is None or self._is_negligible(result):
                break
            needed = math.ceil(min(most, 1.2 * asked * (result.relative_error / self._options.precision) ** 2))
            if self._is_clear(result) and (needed > self._budget.cheap or isinstance(result, SubsetResult)):
                break
            asked = needed if self._rule is None else min(needed, max(_GROWTH * asked, self._budget.cheap))
            result = self._run(method, 0.3, 0.9, asked)
        return result

    def _best(self) -> SampledEstimate:
        budget, plain = self._budget, self._plain
        if _plain_samples_needed(plain, self._options) <= budget.plain:
            self._plain = plain = self._refined(monte_carlo, plain, plain.samples, 2 * budget.plain)
        self._steps["monte-carlo"] = plain
        if self._is_precise(plain):
            return plain
        best = self._rare_or_count()
        if not self._is_precise(best) and not self._is_clear(best) and budget.cross_check and plain.failures > 1000:
            plain = self._refined(monte_carlo, plain, plain.samples, 10 * budget.most)
            self._steps["monte-carlo"] = self._plain = plain
            return min(best, plain, key=lambda result: result.relative_error)
        return best

    def _rare_or_count(self) -> SampledEstimate:
        """Importance sampling or subset simulation, if it is sound and more precise than the count."""
        budget, plain, weighted = self._budget, self._plain, partial(importance, first_order=self._first)
        rare: SampledEstimate = self._refined(weighted, self._run(weighted, 0.2, 0.3, 30_000), 30_000, budget.most)
        self._steps["importance"] = rare
        sound = rare.pf is not None and not _conflict(rare, plain)
        has_answer = sound or self._first.ending is Ending.OUT_OF_REACH
        # A count that settles the targets is check enough, if it saw failures too or no weighted figure is given.
        is_checked = self._is_clear(plain) and (plain.failures >= _SOME_FAILURES or not rare.pf or self._bound(rare))
        if not has_answer or (budget.cross_check and not is_checked):
            # Subset simulation needs no design point, so it would find a region that FORM's search missed.
            self._steps["subset"] = check = self._run(subset, 0.9, 1, 20_000)
            sound = sound and not ((check.pf or 0) > (rare.pf or 0) and _conflict(rare, check))
            if rare.pf is not None and not sound:
                self._findings.append(_IMPORTANCE_SET_ASIDE.finding())
            if check.pf and not sound:
                self._steps["subset"] = rare = self._refined(subset, check, 20_000, budget.most // 10)
                sound = not _conflict(rare, plain)
        return rare if sound and rare.relative_error < plain.relative_error else plain

    def _bound(self, result: Estimate) -> float | None:
        """The upper bound to give in place of a result that is negligible, or was left imprecise."""
        was_left = self._budget.cross_check and not self._is_precise(result)
        return self._rule.bound(result) if self._rule and (was_left or self._is_negligible(result)) else None

    def result(self) -> AutomaticResult:
        best = self._best()
        bound = self._bound(best)
        if bound:
            self._findings.append(_UPPER_BOUND.finding())
        elif best.pf and self._budget.cross_check and not self._is_precise(best) and not self._is_clear(best):
            self._findings.append(_IMPRECISE.finding(precision=f"{self._options.precision:.1%}"))
        # A bound from the count owes nothing to the weights.
        on_best = [
            finding
            for finding in best.findings
            if not (bound and self._is_clear(self._plain) and finding.code == FEW_CARRY_IT.code)
        ]
        result = AutomaticResult(
            seed=self._options.seed,
            precision_reached=self._is_precise(best) and not bound,
            evaluations=sum(step.evaluations for name, step in self._steps.items() if name != "sorm"),
            steps=self._steps,
            findings=(*self._findings, *_still_true(self._plain, best), *on_best),
        )
        return _led_by(best, self._first, result, bound)


def _still_true(step: Estimate, trusted: Estimate) -> list[Finding]:
    """A step's findings. That it saw no failure does not matter once another sampler has found some."""
    return [finding for finding in step.findings if not (trusted.pf and finding.code == NO_FAILURE_SAMPLED.code)]


def step_notes(estimate: AutomaticResult) -> tuple[Finding, ...]:
    """What qualifies only one method's own figure, as notes under the name of the first method that found it."""
    said = {finding.topic for finding in estimate.findings}
    return said_once(
        (finding if LABELS[name] in finding.statement else finding.headed(LABELS[name])).at_level(Level.NOTE)
        for name, step in estimate.steps.items()
        for finding in _still_true(step, estimate)
        if finding.topic not in said
    )


def with_runs(result: AutomaticResult, runs: Mapping[str, Estimate]) -> AutomaticResult:
    """Adds methods that were run by hand. A count of failures that is more precise takes the lead."""
    if not result.steps:
        return result
    if updated := [run for run in (result, *runs.values()) if run.evidence]:
        result = result.with_update_of(min(updated, key=lambda run: run.as_updated().relative_error))
    steps = {**result.steps, **runs}
    first, leading = result.steps.get("form"), result.steps.get(result.chosen or "")
    counted = [run for run in runs.values() if isinstance(run, SamplingResult)]
    best = most_precise([*filter(None, [leading]), *counted])
    if best is leading or not (isinstance(best, SamplingResult) and isinstance(first, FormResult)):
        return replace(result, steps=steps | ({leading.method: leading} if leading else {}))
    return _led_by(best, first, replace(result, steps=steps, findings=best.findings))


def _led_by(
    best: SampledEstimate, first: FormResult, result: AutomaticResult, bound: float | None = None
) -> AutomaticResult:
    # Only a plain count says how often there is a block.
    plain = best if isinstance(best, SamplingResult) else result.steps["monte-carlo"]
    no_block = plain.no_block if isinstance(plain, SamplingResult) else None
    given_block = None if no_block in (None, 1) or best.pf is None else min(best.pf / (1 - (no_block or 0)), 1)
    return replace(
        result,
        no_block=no_block,
        pf_given_block=given_block,
        pf=best.pf,
        beta=best.beta,
        pf_interval=(0.0, bound) if bound else best.pf_interval,
        pf_bound=bound,
        chosen=best.method,
        advice=advice(best, first, bound),
        samples=best.samples,
    )


def _plain_samples_needed(pilot: SamplingResult, options: Options) -> float:
    """n = (1 − p)/p·(1.96/ε)², from the binomial variance, for a 95% interval within the share ε of p."""
    if not pilot.pf:
        return math.inf
    return (1 - pilot.pf) / pilot.pf * (Z_95 / options.precision) ** 2


def _conflict(first: Estimate, second: Estimate) -> bool:
    """Whether two sampled results differ by far more than chance: their doubled intervals do not meet."""
    one, other = doubled_interval(first), doubled_interval(second)
    return one is not None and other is not None and (one[1] < other[0] or other[1] < one[0])
