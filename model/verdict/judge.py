"""The verdict on one case, from the margin of each requirement and the questions that are asked of it."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from model.checks.codes import checked_sets
from model.core.findings import Finding, Level, question
from model.core.monitor import Monitor
from model.reliability.automatic import AutomaticResult, with_runs
from model.reliability.estimate import Estimate
from model.stability.deterministic import NO_BLOCK_AT_MEANS
from model.stability.problem import SlopeProblem
from model.verdict.answers import Answer, Asked, State, answers_of, open_among
from model.verdict.estimates import Estimator, deciding_estimate
from model.verdict.findings import case_findings, check_findings, conflict_between
from model.verdict.judgement import (
    NO_BLOCK_CODE,
    NOTHING_TO_JUDGE,
    DesignResult,
    JudgedCheck,
    JudgedCriterion,
    JudgedMargin,
    Judgement,
)
from model.verdict.outcome import Verdict, verdict_on, worst_of
from model.verdict.questions import QUESTION_CODES, QUESTIONS
from model.verdict.requirements import (
    STANDS,
    CaseFigures,
    CheckMet,
    GreatestPf,
    LeastF,
    Requirement,
    criteria_of,
    is_listed,
    pf_targets,
    requirements_of,
)

_NOTHING = question("nothing-to-judge", f"{NOTHING_TO_JUDGE}.", "Choose a code, or set a criterion.")
_VANISHES = question(
    "no-block-in-check",
    "There is no block at the design values of {check}.",
    "Check any characteristic value that you have typed.",
)
_UNSURE = question(
    "pf-unsure", "{subject} cannot be decided, because {why}.", "Run to a finer precision, or add support."
)

Margins = dict[Requirement, JudgedMargin]


def judge_margin(case: CaseFigures, requirement: Requirement, codes: Collection[str] = QUESTION_CODES) -> JudgedMargin:
    """The verdict on one requirement. It passes only if the slope meets it as described, and in every variant.

    A search may ask only the questions with these `codes`, and must then put its answer to `judge`.
    """
    judged = _as_described(case, requirement)
    return judged if judged.verdict is Verdict.FAIL else _questioned(case, judged, codes)


def _as_described(case: CaseFigures, requirement: Requirement) -> JudgedMargin:
    is_meant_to_be_empty = not case.has_block and NO_BLOCK_CODE in case.problem.case.slope.ruled_out
    return JudgedMargin(requirement, requirement.margin(case), is_meant_to_be_empty=is_meant_to_be_empty)


def _questioned(case: CaseFigures, judged: JudgedMargin, codes: Collection[str] = QUESTION_CODES) -> JudgedMargin:
    """Every case is asked whether its own figures hold. One that is only a record is asked nothing more."""
    rulings, asked = case.problem.case.slope.ruled_out, []
    codes = () if case.problem.surroundings.is_record else codes
    for each in QUESTIONS:
        case.monitor.check()
        if (each.doubts_the_figures or each.code in codes) and (trial := each.trial(case, judged.requirement)):
            asked.append(Asked(each, judged.requirement, trial, rulings.get(each.code)))
    return replace(judged, asked=tuple(asked))


def judge(
    problem: SlopeProblem,
    estimate: AutomaticResult,
    monitor: Monitor | None = None,
    on_pending: Callable[[Judgement], None] | None = None,
) -> Judgement:
    """The verdict on a case, given the estimate of its Pf.

    If there are questions to ask, `on_pending` is first handed the figures, under a verdict that is undecided.
    """
    case = CaseFigures(problem, deciding_estimate, monitor or Monitor(), estimate)
    margins, counted = _described_margins(case), requirements_of(problem)
    to_question = _worth_questioning(case, margins, counted)
    if on_pending and to_question and (pending := _judgement(case, margins, counted)).verdict is not Verdict.FAIL:
        on_pending(replace(pending, verdict=Verdict.UNDECIDED, is_pending=True))
    margins |= {requirement: _questioned(case, margins[requirement]) for requirement in to_question}
    return _judgement(case, margins, counted)


def _described_margins(case: CaseFigures, with_criteria: bool = True) -> Margins:
    """The margin on every check and criterion, counted or not, and on F ≥ 1."""
    checks = map(CheckMet, checked_sets(case.problem.case).values())
    criteria = criteria_of(case.problem.case.design.criteria) if with_criteria else []
    return {each: _unless_in_doubt(case, _as_described(case, each)) for each in (*checks, *criteria, STANDS)}


def _unless_in_doubt(case: CaseFigures, judged: JudgedMargin) -> JudgedMargin:
    """A figure that cannot be relied on is no pass, even in a case that fails and is asked nothing else."""
    doubted = _questioned(case, judged, ()) if judged.passes else judged
    return doubted if doubted.open else judged


def _worth_questioning(case: CaseFigures, margins: Margins, counted: Sequence[Requirement]) -> list[Requirement]:
    """Every requirement, unless one fails. The checks have a verdict of their own, so then they may still be asked."""
    checks = [requirement for requirement in counted if isinstance(requirement, CheckMet)]
    for group in (counted, checks):
        if (group or not case.has_block) and all(margins[each].passes is not False for each in (*group, STANDS)):
            return list(dict.fromkeys([STANDS, *group]))
    return []


def _judgement(case: CaseFigures, all_margins: Margins, counted: Sequence[Requirement]) -> Judgement:
    stands = all_margins[STANDS]
    margins = [all_margins[requirement] for requirement in counted]
    verdicts = [judged.verdict for judged in margins] or [
        verdict_on(None, case.has_block or stands.is_meant_to_be_empty)
    ]
    verdict = worst_of([*verdicts, stands.verdict])
    if STANDS not in counted and (margins or stands.verdict is not Verdict.PASS):
        # It has no say in which margin is least, unless it fails.
        ratio = stands.margin.ratio if stands.verdict is Verdict.FAIL else math.inf
        margins.append(replace(stands, margin=replace(stands.margin, ratio=ratio)))
    margins = [
        judged for judged in margins if judged.verdict is not Verdict.PASS or is_listed(case, judged.requirement)
    ]
    asked = (each for judged in all_margins.values() for each in judged.asked)
    questions = {} if verdict is Verdict.FAIL else answers_of(asked)
    design = _design_result(case, all_margins)
    criteria = tuple(
        _criterion(all_margins[criterion], criterion in counted)
        for criterion in criteria_of(case.problem.case.design.criteria)
    )
    conflict = conflict_between(design.passes, criteria)
    withholding = _withholding(case, margins, questions, is_judged=bool(counted) or verdict is Verdict.FAIL)
    return Judgement(
        verdict=verdict,
        governing=min(margins, key=lambda judged: (judged.verdict.rank, judged.margin.ratio), default=None),
        margins=tuple(margins),
        least_ratio=min((judged.margin.ratio for judged in margins), default=math.inf),
        questions=questions,
        findings=tuple(
            finding
            for finding in (*withholding, *case_findings(case, design, criteria, conflict))
            if not (verdict is Verdict.FAIL and finding.level is Level.QUESTION and finding.code in QUESTION_CODES)
        ),
        deterministic=case.at_means,
        reliability=case.estimate,
        design=design,
        criteria=criteria,
        failed_standing=(_criterion(stands, True),) if stands.verdict is Verdict.FAIL and STANDS not in counted else (),
        conflict=conflict,
        is_random=case.problem.is_random,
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


def checks_as_described(problem: SlopeProblem) -> DesignResult:
    """The code's checks on the block as it is described, asked only whether their own figures hold."""
    case = CaseFigures(problem, deciding_estimate, Monitor())
    return _design_result(case, _described_margins(case, with_criteria=False))


def design_checks(problem: SlopeProblem) -> DesignResult:
    """The verdict on the code's checks. It needs Pf only where they pass, for the questions on the criteria."""
    as_described = checks_as_described(problem)
    if as_described.verdict in (None, Verdict.FAIL):
        return as_described
    return judge_by(deciding_estimate, problem, Monitor()).design


def _design_result(case: CaseFigures, margins: Margins) -> DesignResult:
    design, stands, checks, counted = case.problem.case.design, margins[STANDS], {}, []
    for requirement, judged in margins.items():
        if isinstance(requirement, CheckMet):
            check = case.check(requirement.factors)
            counted += [judged] if check.counts else []
            if check.is_listed:
                checks[check.factors.name] = JudgedCheck(
                    **vars(check), passes=judged.passes, verdict=judged.as_described
                )
    doubted = [judged for judged in margins.values() if judged.open]
    asked = [each for judged in margins.values() for each in judged.asked] if counted else []
    open_questions = open_among(answers_of(asked))
    verdicts = [judged.verdict for judged in (*counted, stands, *doubted)]
    return DesignResult(
        status=case.at_means.no_block_note,
        code=design.code or "compare",
        characteristic=design.characteristic,
        passes=worst_of(judged.as_described for judged in counted).passes if counted else None,
        verdict=worst_of(verdicts) if counted else None,
        checks=checks,
        findings=(*(answer.finding for answer in open_questions), *check_findings(case, checks.values(), stands)),
    )


def _criterion(judged: JudgedMargin, applies: bool) -> JudgedCriterion:
    criterion, margin = judged.requirement, judged.margin
    assert isinstance(criterion, LeastF | GreatestPf)
    return JudgedCriterion(
        quantity="fs" if isinstance(criterion, LeastF) else criterion.quantity,
        required=criterion.goal if isinstance(criterion, LeastF) else criterion.required,
        found=margin.figure,
        passes=judged.passes,
        verdict=judged.as_described,
        note=judged.note,
        basis=margin.basis,
        requirement=margin.name,
        applies=applies,
        is_bound=margin.is_bound,
    )


def _withholding(
    case: CaseFigures, margins: Sequence[JudgedMargin], questions: Mapping[str, Answer], is_judged: bool
) -> Iterator[Finding]:
    """A finding on each thing that withholds a pass, other than a requirement that fails."""
    yield from (answer.finding for answer in open_among(questions))
    if not case.has_block and NO_BLOCK_CODE not in questions:
        yield NO_BLOCK_AT_MEANS.finding(why=case.at_means.status)
    elif not is_judged and (case.has_block or questions[NO_BLOCK_CODE].state is State.RULED_OUT):
        yield _NOTHING.finding()
    for judged in margins:
        if judged.margin.is_met is None and case.has_block:
            yield _UNSURE.finding(judged.margin.name, why=judged.margin.note)
        elif judged.as_described is Verdict.NO_BLOCK and case.has_block:
            yield _VANISHES.finding(check=judged.margin.name)
