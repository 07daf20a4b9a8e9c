"""The automatic choice: picks a sampler and its size, checks FORM against it, and says what to trust."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from model.core.findings import Finding, Level, note, said_once
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.probability.limit_state import LimitState
from model.reliability.comparison import LABELS, agrees, most_precise, name_in_sentence, timed
from model.reliability.estimate import NOTHING_RANDOM, Z_95, Estimate, Options
from model.reliability.form import Ending, FormResult, form
from model.reliability.importance import importance
from model.reliability.monte_carlo import monte_carlo
from model.reliability.sampling import NO_FAILURE_SAMPLED, SampledEstimate, SamplingResult
from model.reliability.sorm import sorm
from model.reliability.subset import subset

Sampled = TypeVar("Sampled", bound=SampledEstimate)
_COST_IN_FULL, _LEAST_SHARE = 8, 1 / 16
_FULL_PILOT_UP_TO = 0.1  # a precision
# A quarter of the quick pilot finds a Pf above the first to within 5%. The second is a ratio of probabilities.
_COMMON_PF, _FAR = 0.05, 3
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
    # Given FORM's Pf, whether a quarter of the pilot will do.
    is_plain_to_see: Callable[[float], bool] = lambda pf: False

    def at_cost(self, cost: float) -> "Budget":
        """Costly samples make a smaller pilot, and an earlier turn to importance sampling."""
        share = max(min(_COST_IN_FULL / cost, 1), _LEAST_SHARE)
        return replace(self, pilot=round(self.pilot * share), plain=round(self.plain * share))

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

    If it need only be held against these `targets`, a Pf that is large and far from them all takes fewer samples.
    """

    def is_plain_to_see(pf: float) -> bool:
        return targets is not None and pf > _COMMON_PF and all(not 1 / _FAR < pf / target < _FAR for target in targets)

    options = Options(seed=seed, precision=0.1, monitor=monitor)
    return automatic(limit_state, options, replace(QUICK, is_plain_to_see=is_plain_to_see))


def automatic(limit_state: LimitState, options: Options, budget: Budget = THOROUGH) -> AutomaticResult:
    """FORM and a pilot count, then as much of the sampler that suits as the precision needs."""
    if not limit_state.variables.dimension:
        return AutomaticResult(status=NOTHING_RANDOM)
    budget = budget.at_precision(options.precision).at_cost(limit_state.cost)

    def stage(start: float, end: float, samples: int = options.samples) -> Options:
        return replace(options, samples=samples, monitor=options.monitor.part(start, end, options.monitor.publish))

    first = timed(form, limit_state, stage(0, 0.05))
    second = timed(partial(sorm, first_order=first), limit_state, stage(0.05, 0.05))
    if first.pf_system and budget.is_plain_to_see(first.pf_system) and limit_state.cost <= 1:
        budget = replace(budget, pilot=budget.pilot // 4)
    plain = timed(monte_carlo, limit_state, stage(0.05, 0.2, budget.pilot))
    steps: dict[str, Estimate] = {
        "form": first,
        "sorm": replace(second, seconds=first.seconds + second.seconds),
    }
    best: SampledEstimate = plain
    findings: list[Finding] = []

    def refined(method: Callable[[LimitState, Options], Sampled], result: Sampled, asked: int, most: int) -> Sampled:
        for _ in range(4):
            if result.relative_error <= options.precision or asked >= most or result.pf is None:
                break
            asked = math.ceil(min(most, 1.2 * asked * (result.relative_error / options.precision) ** 2))
            result = timed(method, limit_state, stage(0.3, 0.9, asked))
        return result

    if plain.relative_error > options.precision and _plain_samples_needed(plain, options) <= budget.plain:
        best = plain = refined(monte_carlo, plain, budget.pilot, 2 * budget.plain)
    steps["monte-carlo"] = plain
    if best.relative_error > options.precision:
        weighted = partial(importance, first_order=first)
        rare: SampledEstimate = refined(
            weighted, timed(weighted, limit_state, stage(0.2, 0.3, 30_000)), 30_000, budget.most
        )
        steps["importance"] = rare
        # Subset simulation needs no design point, so it would find a region that FORM's search missed.
        sound = rare.pf is not None and not _conflict(rare, plain)
        if budget.cross_check or not (sound or first.ending is Ending.OUT_OF_REACH):
            steps["subset"] = check = timed(subset, limit_state, stage(0.9, 1, 20_000))
            sound = sound and not ((check.pf or 0) > (rare.pf or 0) and _conflict(rare, check))
            if rare.pf is not None and not sound:
                findings.append(_IMPORTANCE_SET_ASIDE.finding())
            if check.pf and not sound:
                steps["subset"] = rare = refined(subset, check, 20_000, budget.most // 10)
                sound = not _conflict(rare, plain)
        if sound and rare.relative_error < plain.relative_error:
            best = rare
        if best.relative_error > options.precision and budget.cross_check and plain.failures > 1000:
            steps["monte-carlo"] = plain = refined(monte_carlo, plain, plain.samples, 10 * budget.most)
            best = min(best, plain, key=lambda result: result.relative_error)

    reached = best.relative_error <= options.precision
    if best.pf and not reached and budget.cross_check:
        findings.append(_IMPRECISE.finding(precision=f"{options.precision:.1%}"))
    result = AutomaticResult(
        seed=options.seed,
        precision_reached=reached,
        evaluations=sum(step.evaluations for name, step in steps.items() if name != "sorm"),
        steps=steps,
        findings=(*findings, *_still_true(plain, best), *best.findings),
    )
    return _led_by(best, first, result)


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


def _led_by(best: SampledEstimate, first: FormResult, result: AutomaticResult) -> AutomaticResult:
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
        pf_interval=best.pf_interval,
        chosen=best.method,
        advice=_advice(best, first),
        samples=best.samples,
    )


def _plain_samples_needed(pilot: SamplingResult, options: Options) -> float:
    """n = (1 − p)/p·(1.96/ε)², from the binomial variance, for a 95% interval within the share ε of p."""
    if not pilot.pf:
        return math.inf
    return (1 - pilot.pf) / pilot.pf * (Z_95 / options.precision) ** 2


def _conflict(first: Estimate, second: Estimate) -> bool:
    """Whether two sampled results differ by far more than chance: their doubled intervals do not meet.

    They are doubled on a logarithmic scale. On a linear one a wide interval would reach 0, and agree
    with a result that is smaller by any factor.
    """
    ends = []
    for result in (first, second):
        if result.pf is None or result.pf_interval is None:
            return False
        ends.append([end * (end / result.pf if result.pf else 2) for end in result.pf_interval])
    return ends[0][1] < ends[1][0] or ends[1][1] < ends[0][0]


def _advice(best: SampledEstimate, first: FormResult) -> str:
    if not best.pf:
        bound = probability(best.pf_interval[1] if best.pf_interval else None)
        searched = (
            "the search found no failing point at all"
            if first.ending is Ending.OUT_OF_REACH
            else ("failure is possible, but no method could measure how likely")
        )
        return f"None of {best.samples:,} samples failed, so Pf is below {bound}; {searched}."
    why = {
        "importance": "failure is too rare to count directly, so it samples around every design point",
        "subset": "failure is too rare to count directly, and it needs no design point",
    }.get(best.method, f"it counts failures of every mode among {best.samples:,} samples")
    lead = f"Trust {name_in_sentence(best.method)}, Pf = {probability(best.pf)}: {why}"
    if first.pf is None:
        return f"{lead}, while FORM gives no figure."
    if agrees(first, best):
        return f"{lead}, and FORM's {probability(first.pf)} agrees."
    cause = "takes the limit state as flat"
    if first.pf < best.pf and (first.pf_system or 0) > 1.05 * first.pf:
        cause = "covers one mode only"
    elif first.pf > best.pf and (first.pf_system or 0) < 0.95 * first.pf:
        cause = "takes a corner of the failure region for a whole side"
    way = "low" if first.pf < best.pf else "high"
    return f"{lead}, while FORM {cause} and is too {way} at {probability(first.pf)}."
