"""The verdict on one case, from the margin of each requirement and the questions that are asked of it."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from model.checks.codes import applicable_sets
from model.core.findings import Finding, Level, question
from model.core.monitor import Monitor
from model.reliability.automatic import AutomaticResult, with_runs
from model.reliability.estimate import Estimate
from model.stability.deterministic import NO_BLOCK_AT_MEANS
from model.stability.problem import SlopeProblem
from model.verdict.estimates import Estimator, preview_estimate
from model.verdict.findings import case_findings, check_findings, conflict_between
from model.verdict.judgement import (
    NOTHING_TO_JUDGE,
    DesignResult,
    JudgedCheck,
    JudgedCriterion,
    JudgedMargin,
    Judgement,
    OpenQuestion,
)
from model.verdict.outcome import Verdict, verdict_on, worst_of
from model.verdict.questions import QUESTIONS
from model.verdict.requirements import (
    STANDS,
    CaseFigures,
    CheckMet,
    GreatestPf,
    LeastF,
    Requirement,
    criteria_of,
    pf_targets,
    requirements_of,
)

_NOTHING = question("nothing-to-judge", f"{NOTHING_TO_JUDGE}.", "Choose a code, or set a criterion.")
_VANISHES = question(
    "no-block-in-check",
    "There is no block at the design values of {check}.",
    "Check any characteristic value that you have typed.",
)
_UNSURE = question("pf-unsure", "{subject} cannot be told, because {why}.", "Run to a finer precision, or add support.")


def judge_margin(case: CaseFigures, requirement: Requirement) -> JudgedMargin:
    """The verdict on one requirement. It passes only if the slope meets it as described, and in every variant."""
    margin = requirement.margin(case)
    asked = QUESTIONS if margin.is_met and margin.has_block else ()
    variants = {question.code: variant for question in asked if (variant := question.variant(case, requirement))}
    # Written so that a NaN misses.
    missed_by = {code: variant for code, variant in variants.items() if not variant.reserve >= requirement.goal}
    reserves = [variant.reserve for variant in variants.values() if not math.isnan(variant.reserve)]
    passes = None if missed_by else margin.is_met
    return JudgedMargin(
        requirement, margin, missed_by, min([margin.reserve, *reserves]), passes, verdict_on(passes, margin.has_block)
    )


def judge(problem: SlopeProblem, estimate: AutomaticResult, monitor: Monitor | None = None) -> Judgement:
    """The verdict on a case, given the estimate of its Pf."""
    case = CaseFigures(problem, lambda *_: estimate, monitor or Monitor())
    counted, stands = requirements_of(problem), _whether_it_stands(case)
    design, on_checks = _judged_checks(case, stands)
    on_criteria = [judge_margin(case, criterion) for criterion in criteria_of(problem.case.design.criteria)]
    margins = [judged for judged in (*on_checks, *on_criteria) if judged.requirement in counted]
    verdicts = [judged.verdict for judged in margins] or [verdict_on(None, case.has_block)]
    if margins or stands.verdict is Verdict.FAIL:
        margins.append(stands)
    governing = min(margins, key=lambda judged: (judged.verdict.rank, judged.margin.ratio), default=None)
    criteria = tuple(_criterion(judged, judged.requirement in counted) for judged in on_criteria)
    conflict = conflict_between(design.verdict, criteria)
    return Judgement(
        verdict=worst_of([*verdicts, stands.verdict]),
        governing=governing,
        margins=tuple(margins),
        least_ratio=min((judged.margin.ratio for judged in margins), default=math.inf),
        questions=_open_questions(margins),
        findings=(*_withholding(case, margins), *case_findings(case, design, criteria, conflict)),
        deterministic=case.at_means,
        reliability=estimate,
        design=design,
        criteria=criteria,
        failed_standing=(_criterion(stands, True),) if stands.verdict is Verdict.FAIL and STANDS not in counted else (),
        conflict=conflict,
        is_random=problem.is_random,
    )


def with_further_runs(
    problem: SlopeProblem, estimate: AutomaticResult, runs: Mapping[str, Estimate]
) -> AutomaticResult:
    """The automatic estimate, with the methods that the user has run beside it.

    A more precise count takes the lead only where the verdict stays the same, or where it fails what had passed. So
    the verdict does not depend on which methods were run, unless they contradict each other.
    """
    led = with_runs(estimate, runs)
    changes = {
        (target.is_met_by(estimate), target.is_met_by(led)) for target in pf_targets(problem.case.design.criteria)
    }
    if (True, False) in changes or all(before == after for before, after in changes):
        return led
    return replace(estimate, steps=led.steps | estimate.steps)


def judge_by(estimator: Estimator, problem: SlopeProblem, monitor: Monitor) -> Judgement:
    return judge(problem, estimator(problem, monitor), monitor.part(1, 1))


def design_checks(problem: SlopeProblem) -> DesignResult:
    """The verdict on the code's checks alone, which needs no Pf."""
    case = CaseFigures(problem, preview_estimate, Monitor())
    return _judged_checks(case, _whether_it_stands(case))[0]


def _whether_it_stands(case: CaseFigures) -> JudgedMargin:
    """The verdict on F ≥ 1 at the means. That has no say in which margin is least, unless it fails."""
    stands = judge_margin(case, STANDS)
    return stands if stands.verdict is Verdict.FAIL else replace(stands, margin=replace(stands.margin, ratio=math.inf))


def _judged_checks(case: CaseFigures, stands: JudgedMargin) -> tuple[DesignResult, list[JudgedMargin]]:
    design, checks, margins = case.problem.case.design, {}, []
    for name, factors in applicable_sets(case.problem.case).items():
        margins.append(judged := judge_margin(case, CheckMet(factors)))
        checks[name] = JudgedCheck(**vars(case.check(factors)), passes=judged.passes, verdict=judged.verdict)
    counted = [judged for judged, check in zip(margins, checks.values(), strict=True) if check.counts]
    result = DesignResult(
        status=case.at_means.no_block_note,
        code=design.code or "compare",
        characteristic=design.characteristic,
        passes=worst_of(judged.verdict for judged in counted).passes if counted else None,
        verdict=worst_of(judged.verdict for judged in (*counted, stands)) if counted else None,
        checks=checks,
        findings=(*_questions_findings([*counted, stands]), *check_findings(case, checks.values(), stands)),
    )
    return result, margins


def _criterion(judged: JudgedMargin, applies: bool) -> JudgedCriterion:
    criterion, margin = judged.requirement, judged.margin
    assert isinstance(criterion, LeastF | GreatestPf)
    return JudgedCriterion(
        quantity="fs" if isinstance(criterion, LeastF) else criterion.quantity,
        required=criterion.goal if isinstance(criterion, LeastF) else criterion.required,
        found=margin.figure,
        passes=judged.passes,
        verdict=judged.verdict,
        note=judged.note,
        basis=margin.basis,
        requirement=margin.name,
        applies=applies,
    )


def _open_questions(margins: Sequence[JudgedMargin]) -> dict[str, OpenQuestion]:
    questions = {}
    for code in dict.fromkeys(code for judged in margins for code in judged.missed_by):
        variants = [judged.missed_by[code] for judged in margins if code in judged.missed_by]
        fs = [variant.factor_of_safety for variant in variants if variant.factor_of_safety is not None]
        volumes = [variant.volume for variant in variants if variant.volume is not None]
        questions[code] = OpenQuestion(min(fs, default=None), max(volumes, default=None))
    return questions


def _questions_findings(margins: Iterable[JudgedMargin]) -> Iterator[Finding]:
    return (variant.finding for judged in margins for variant in judged.missed_by.values())


def _withholding(case: CaseFigures, margins: Sequence[JudgedMargin]) -> Iterator[Finding]:
    """A finding on each thing that withholds a pass, other than a requirement that fails."""
    yield from _questions_findings(margins)
    if not case.has_block:
        yield NO_BLOCK_AT_MEANS.finding(why=case.at_means.status).at_level(Level.QUESTION)
    elif not margins:
        yield _NOTHING.finding()
    for judged in margins:
        if judged.verdict is Verdict.UNDECIDED and not judged.missed_by:
            yield _UNSURE.finding(judged.margin.name, why=judged.note)
        elif judged.verdict is Verdict.NO_BLOCK and case.has_block:
            yield _VANISHES.finding(check=judged.margin.name)
