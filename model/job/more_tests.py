"""How many tests would meet a target that a case misses only because its mean and sd come from so few."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from model.core.findings import Finding, caution
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.probability.variables import MomentVariable
from model.project.case import Case
from model.project.editing import Edited, edit
from model.stability.problem import SlopeProblem
from model.verdict.estimates import Estimator, deciding_estimate, preview_estimate
from model.verdict.judge import judge_by
from model.verdict.judgement import Judgement
from model.verdict.outcome import Verdict
from model.verdict.requirements import CaseFigures, Requirement

# With more than this, the number of tests is not what fails a target.
MOST_TESTS_ADVISED = 200
_MOST_RHO = 0.9999
_TOO_FEW_TESTS = caution(
    "too-few-tests",
    "With the same mean and sd, {needed} tests of {inputs} in place of {now} would meet {targets}.{rest}{known}",
    "Test more, add support, or take the sd as known if experience of this rock supports it.",
)
_NOT_THE_CAUSE = "More tests with the same mean and sd would not change whether this case meets its targets."


@dataclass(frozen=True, kw_only=True)
class MoreTests(Result):
    method: str = "more-tests"
    variables: dict[str, int] = field(default_factory=dict)  # those to test further, with the number that each has now
    requirements: tuple[str, ...] = ()  # that are missed now, and would then be met
    tests_needed: int | None = None  # of each of those variables, in all
    tests_needed_if_sd_known: int | None = None  # None where it is known already
    verdict_then: Verdict | None = None  # the judge's, with `tests_needed`
    with_unknown_sd: tuple[str, ...] = field(default=(), metadata=NOT_IN_JSON)


def _tested(case: Case, names: Iterable[str]) -> dict[str, MomentVariable]:
    variables = ((name, case.variables.get(name)) for name in names)
    return {name: each for name, each in variables if isinstance(each, MomentVariable) and each.tests}


def with_sd_known(case: Edited, names: Collection[str]) -> Edited:
    known = {name: each.model_copy(update={"sd_known": True}) for name, each in _tested(case, names).items()}
    return edit(case, {"variables": case.variables | known})


def with_tests(case: Case, names: Collection[str], count: int) -> Case:
    """The case with at least that many tests behind these variables, and the same mean and scatter.

    A regression's sd includes the standard error of its line, so that part shrinks, and the covariance with it.
    """
    variables: dict[str, Any] = {}
    on_rho = {}
    for name, variable in _tested(case, names).items():
        if not variable.tests or variable.tests >= count:
            continue
        variables[name] = variable.model_dump() | {"tests": count}
        if variable.is_of_regression:
            (scatter, doubt), fewer = variable.variance_shares, variable.tests / count
            left = scatter + doubt * fewer
            variables[name]["sd"] *= math.sqrt(left)
            variables[name]["envelope"]["scatter_share"] = scatter / left
            on_rho[name] = math.sqrt(fewer / left)
    correlations = []
    for pair in case.correlations:
        factor = math.prod(on_rho[name] for name in pair.between) if on_rho.keys() >= set(pair.between) else 1
        correlations.append({"between": pair.between, "rho": max(min(pair.rho * factor, _MOST_RHO), -_MOST_RHO)})
    return edit(case, {"variables": case.variables | variables, "correlations": correlations})


class _Trials:
    """The same case with other numbers of tests, held against the judge's own margins."""

    def __init__(self, problem: SlopeProblem, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor.part(1, 1)

    def problem(self, names: Collection[str], count: int, sd_known: bool = False) -> SlopeProblem:
        """The tests describe the rock, so they change what the block has survived too."""

        def changed(case: Case) -> Case:
            return with_tests(with_sd_known(case, names) if sd_known else case, names, count)

        survived = tuple(replace(record, case=changed(record.case)) for record in self._problem.survived)
        return SlopeProblem(changed(self._problem.case), survived, self._problem.surroundings)

    def met(self, trial: SlopeProblem, requirements: Sequence[Requirement], estimator: Estimator) -> list[Requirement]:
        self._monitor.check()
        figures = CaseFigures(trial, estimator, self._monitor)
        return [each for each in requirements if (margin := each.margin(figures)).is_met and margin.has_block]

    def fewest(
        self, names: Collection[str], now: int, requirements: Sequence[Requirement], sd_known: bool
    ) -> int | None:
        """Bisects on the quick estimate, and then steps to the number at which the deciding one meets them all."""

        @cache
        def meets(count: int, estimator: Estimator) -> bool:
            return len(self.met(self.problem(names, count, sd_known), requirements, estimator)) == len(requirements)

        count = _least(lambda count: meets(count, preview_estimate), now, MOST_TESTS_ADVISED)
        while not meets(count, deciding_estimate):
            if count == MOST_TESTS_ADVISED:
                return None
            count = min(math.ceil(1.1 * count), MOST_TESTS_ADVISED)
        while (fewer := math.floor(0.97 * count)) >= now and meets(fewer, deciding_estimate):
            count = fewer
        return count


def _least(is_enough: Callable[[int], bool], low: int, high: int) -> int:
    """The least whole number from `low` to `high` that is enough. It halves the ratio, since most answers are small."""
    while low < high:
        middle = math.isqrt(low * high)
        low, high = (low, middle) if is_enough(middle) else (middle + 1, high)
    return low


def _tested_together(case: Case, names: Collection[str]) -> list[set[str]]:
    """Each variable by itself, but for the two of an envelope."""
    fitted = {name for name, variable in _tested(case, names).items() if variable.envelope}
    pairs = [set(pair.between) for pair in case.correlations if fitted >= set(pair.between)]
    return pairs + [{name} for name in names if not any(name in pair for pair in pairs)]


def more_tests(problem: SlopeProblem, judgement: Judgement, monitor: Monitor) -> MoreTests:
    """The fewest tests that meet each missed check or criterion that more tests can meet at all."""
    tested = _tested(problem.case, problem.variables.names)
    missed = {each.requirement: each.margin for each in judgement.margins if not each.margin.is_met}
    if not (tested and missed) or problem.surroundings.is_record:
        return MoreTests(status=_NOT_THE_CAUSE)
    trials, names = _Trials(problem, monitor), list(tested)
    curable = trials.met(trials.problem(names, MOST_TESTS_ADVISED), list(missed), deciding_estimate)
    now = {name: variable.tests or 0 for name, variable in tested.items()}
    if not curable or (needed := trials.fewest(names, min(now.values()) + 1, curable, False)) is None:
        return MoreTests(status=_NOT_THE_CAUSE)
    names = [name for name in names if now[name] < needed]
    for group in _tested_together(problem.case, names):
        others = [name for name in names if name not in group]
        if others and trials.met(trials.problem(others, needed), curable, deciding_estimate) == curable:
            names = others
    if not names:
        return MoreTests(status=_NOT_THE_CAUSE)
    unknown = tuple(name for name in names if not tested[name].sd_known)
    result = MoreTests(
        variables={name: now[name] for name in names},
        requirements=tuple(missed[requirement].name for requirement in curable),
        tests_needed=needed,
        tests_needed_if_sd_known=trials.fewest(names, min(map(now.__getitem__, names)), curable, True)
        if unknown
        else None,
        verdict_then=judge_by(deciding_estimate, trials.problem(names, needed), monitor.part(1, 1)).verdict,
        with_unknown_sd=unknown,
    )
    still_missed = [margin.name for requirement, margin in missed.items() if requirement not in curable]
    return result.with_findings(_finding(problem, result, still_missed))


def _listed(words: Iterable[object]) -> str:
    *others, last = map(str, dict.fromkeys(words))
    return f"{', '.join(others)} and {last}" if others else last


def _finding(problem: SlopeProblem, result: MoreTests, still_missed: Sequence[str]) -> Finding:
    uses, known, rest = problem.uses(), "", ""
    if if_known := result.tests_needed_if_sd_known:
        enough = (
            "the present tests are enough" if if_known <= min(result.variables.values()) else f"{if_known} would do"
        )
        known = f" If the sd is known from experience, {enough}."
    if still_missed:
        rest = f" The case would still miss {_listed(still_missed)}."
    elif result.verdict_then is Verdict.UNDECIDED:
        rest = " A question would then be open."
    return _TOO_FEW_TESTS.finding(
        needed=result.tests_needed,
        inputs=_listed(uses[name].label.lower() for name in result.variables),
        targets=_listed(result.requirements),
        now=_listed(result.variables.values()),
        known=known,
        rest=rest,
    )


def with_testing_advice(problem: SlopeProblem, judgement: Judgement, monitor: Monitor) -> Judgement:
    """The judgement, with a caution that says how many tests would do where few tests are what fails it."""
    return judgement.with_findings(*more_tests(problem, judgement, monitor).findings)
