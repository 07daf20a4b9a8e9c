"""Finds the value of one input at which the slope just reaches a target."""

import math
from dataclasses import dataclass, field, replace

from model.core.findings import caution
from model.core.formatting import interval, probability
from model.core.monitor import Monitor
from model.core.results import Result
from model.design.covering import covering_questions
from model.design.gauge import ALONE, Gauge, JobContext
from model.design.search import Search
from model.design.targets import Measure, Target
from model.evidence.survival import PRIOR_ONLY
from model.probability.limit_state import NO_BLOCK
from model.project.case import Case
from model.project.editing import set_mean
from model.reliability.estimate import pf_of
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.verdict.judge import judge_by, judge_margin
from model.verdict.judgement import Judgement
from model.verdict.outcome import Verdict
from model.verdict.requirements import CaseFigures, is_within_target, pf_targets

_MOST_AIMS = 4
_AIM_HIGHER = 0.01  # in β, beyond what was missed
_SAMPLING_MISSES = caution(
    "sampling-misses",
    "FORM meets the target at this value, but sampling gives Pf = {pf} ({interval}), which does not.",
    "Solve by sampling instead.",
)


@dataclass(frozen=True, kw_only=True)
class Solved(Result):
    method: str = "solve"
    vary: str
    target: Target
    value: float | None = None  # where the target is just reached
    nearest: float | None = None  # in its place: just past the jump, or where it comes closest
    rounded: float | None = None  # whichever there is, to four figures on the safe side, if it meets the target
    met_now: bool = False
    safer: str = ""  # "above" or "below" the value
    sampled_pf: float | None = None  # a check on FORM at the value
    sampling_misses: bool = False  # whether that check misses the target
    no_block: bool = False  # at the value, or at the present one where no value is given
    direction: dict[str, float] = field(default_factory=dict)  # a support's best angles, by path
    # What the case gets once `rounded` is applied, or as it is where there is none.
    verdict: Verdict | None = None
    governed_by: str | None = None


def solve(case: Case, path: str, target: Target, monitor: Monitor | None = None, context: JobContext = ALONE) -> Solved:
    """The crossing nearest the present value, with the verdict there, or at the present value if there is none.

    A random input keeps its spread while its mean moves. A target that the case itself demands covers its questions.
    """
    target.require_applicable(case)
    watch = monitor or Monitor()

    def search(questions: frozenset[str]) -> tuple[Solved, Gauge]:
        return solve_value(case, path, target.covering(questions), watch, context)

    def applied(solved: Solved) -> Case:
        return case if solved.rounded is None else set_mean(case, path, solved.rounded)

    def judged(found: tuple[Solved, Gauge]) -> Judgement:
        return judge_by(context.estimator, context.problem_of(applied(found[0])), watch.part(1, 1))

    def open_in(judgement: Judgement) -> list[str]:
        on_target = (
            each for each in judgement.margins if target.is_demand and each.requirement == target.requirement(case)
        )
        return [asked.question.code for each in on_target for asked in each.open]

    (solved, gauge), judgement = covering_questions(search, lambda found: found[0].rounded is not None, judged, open_in)
    judged_there = replace(
        solved, verdict=judgement.verdict, governed_by=judgement.governed_by, findings=judgement.findings
    )
    return with_findings_at(applied(solved), judged_there, gauge, watch)


def solve_value(case: Case, path: str, target: Target, monitor: Monitor, context: JobContext) -> tuple[Solved, Gauge]:
    """The crossing alone, and the gauge that found it.

    The judge samples more finely than the search. Where it finds a criterion on Pf just missed, the search aims higher.
    """
    aim = target
    for _ in range(_MOST_AIMS):
        gauge = Gauge(aim, context)
        solved = replace(nearest_crossing(case, path, gauge, monitor), target=target)
        if solved.rounded is None or not target.sampled:
            break
        figures = CaseFigures(
            context.problem_of(set_mean(case, path, solved.rounded)), context.estimator, monitor.part(1, 1)
        )
        if not (shortfall := _shortfall(figures, target)):
            break
        aim = Target(Measure.SAMPLED_BETA, aim.goal + shortfall + _AIM_HIGHER, questions=target.questions)
    return solved, gauge


def _shortfall(figures: CaseFigures, target: Target) -> float:
    """By how much β misses, in the judge's estimate, a criterion that a sampled target should have met."""
    gaps = [
        criterion.goal - judge_margin(figures, criterion, target.questions).assured_reserve
        for criterion in pf_targets(figures.problem.case.design.criteria)
        if criterion.goal <= target.goal
    ]
    return max((gap for gap in gaps if 0 < gap < math.inf), default=0.0)


def with_findings_at(case: Case, solved: Solved, gauge: Gauge, monitor: Monitor) -> Solved:
    """Adds what is doubtful about the slope that results, and checks any claim of FORM's by sampling."""
    at_means, target = deterministic(SlopeProblem(case)), solved.target
    solved = replace(solved, no_block=bool(at_means.no_block_note))
    solved = solved if solved.verdict else solved.with_findings(*at_means.all_findings)
    if target.probabilistic and not target.sampled and gauge.context.problem_of(case).survived:
        solved = solved.with_findings(PRIOR_ONLY)
    if not target.probabilistic or (solved.rounded is None and not solved.met_now):
        return solved
    estimate = gauge.sampled(case, monitor.part(1, 1))
    solved = replace(solved, sampled_pf=estimate.pf)
    if not estimate.pf_interval or is_within_target(estimate.pf_interval[0], pf_of(target.goal)):
        return solved
    missed = _SAMPLING_MISSES.finding(pf=probability(estimate.pf), interval=interval(estimate.pf_interval))
    return replace(solved, sampling_misses=True, findings=(missed, *solved.findings))


def nearest_crossing(case: Case, path: str, gauge: Gauge, monitor: Monitor) -> Solved:
    """The search alone, with no cautions. Guesses may shorten it, but whatever it gives was measured in full."""
    search = Search(case, path, gauge, monitor)
    start = _start_of_sampling(case, path, gauge, monitor) if gauge.target.sampled else search.current
    if (guessed := search.guessed_crossing(start)) and (value := search.confirmed(*guessed)) is not None:
        return replace(_rounded(search, value, upward=guessed[1] > 0), value=value)
    return _measured_crossing(search, start)


def _measured_crossing(search: Search, start: float) -> Solved:
    """Finds the crossing by full measures alone, with no guesses."""
    jump = None
    for bracket in search.brackets(start, search.surplus):
        crossing = _at_crossing(search, *bracket)
        if crossing.value is not None:
            return crossing
        jump = jump or crossing
    return jump or _closest(search)


def _start_of_sampling(case: Case, path: str, gauge: Gauge, monitor: Monitor) -> float:
    """The value at which FORM reaches the target, if it does.

    The gauge is given samples around the design points there.
    """
    by_form = Gauge(gauge.target.by_form)
    search = Search(case, path, by_form, monitor)
    guessed = search.guessed_crossing(search.current)
    value = (
        guessed[0] if guessed and search.just_reaches(guessed[0]) else _measured_crossing(search, search.current).value
    )
    if value is None:
        return search.current
    # Held samples know only the prior Pf.
    if not gauge.context.problem_of(case).survived:
        gauge.hold_samples(by_form.latest, case.analysis.seed)
    return value


def _unsolved(search: Search) -> Solved:
    return Solved(vary=search.path, target=search.target, met_now=search.surplus(search.current) >= 0)


def _rounded(search: Search, passing: float, upward: bool) -> Solved:
    return replace(_unsolved(search), rounded=search.rounded(passing, upward), safer="above" if upward else "below")


def _at_crossing(search: Search, passing: float, failing: float) -> Solved:
    passing, failing = search.crossing(passing, failing)
    rounded = _rounded(search, passing, passing > failing)
    if search.just_reaches(passing):
        return replace(rounded, value=passing)
    return replace(rounded, nearest=passing, status=_jump_status(search, passing, failing))


def _jump_status(search: Search, passing: float, failing: float) -> str:
    if math.isnan(search.surplus(failing)):
        return "The method gives no figure just beyond this value, which is the nearest that meets the target."
    cause = "the mode changes or the block gains a bolt" if search.case.slope.bolts else "the mode changes"
    if SlopeProblem(set_mean(search.case, search.path, passing)).solve().mode == NO_BLOCK:
        cause = "the block ceases to exist"
    name = "β" if search.target.probabilistic else "F"
    return f"No value gives the target exactly: {name} jumps across it where {cause}. This one is just past the jump."


def _closest(search: Search) -> Solved:
    result = _unsolved(search)

    def best() -> float | None:
        finite = [value for value, surplus in search.tried.items() if math.isfinite(surplus)]
        return min(
            finite,
            key=lambda value: (round(abs(search.tried[value]), 12), abs(value - search.current)),
            default=None,
        )

    # A peak between two trial values may reach the target after all.
    for _ in range(0 if search.target.sampled else 8):
        values = sorted(search.tried)
        if (nearest := best()) is None or nearest in (values[0], values[-1]):
            break
        index = values.index(nearest)
        for neighbour in (values[index - 1], values[index + 1]):
            middle = (nearest + neighbour) / 2
            if search.surplus(middle) >= 0 and not result.met_now:
                failing = min(nearest, neighbour, key=lambda value: abs(value - search.current))
                return _at_crossing(search, middle, failing)
    if all(math.isnan(surplus) for surplus in search.tried.values()):
        return replace(result, status="The method gave no figure at any value of this input.")
    if result.met_now:
        return replace(result, nearest=best(), status="Every value that was tried meets the target.")
    return replace(result, nearest=best(), status="No value of this input reaches the target. This comes nearest.")
