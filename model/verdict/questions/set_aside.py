"""Has the solver had to set part of the slope's description aside?"""

from dataclasses import replace

from model.core.findings import question
from model.verdict.question import Question, Variant
from model.verdict.requirements import CaseFigures, Requirement

_SET_ASIDE = question(
    "set-aside", "Part of the slope's description had to be set aside. {why}", "Mend the description."
)


def _as_described(case: CaseFigures, requirement: Requirement) -> Variant | None:
    if (raised := case.solution.set_aside()) is None:
        return None
    cause = raised.at_means(case.solution.place_of(raised, case.problem.case.units))
    finding = replace(_SET_ASIDE.finding(why=cause.statement), remedy=cause.remedy, topic=cause.topic)
    return Variant(finding, "part of the slope's description had to be set aside")


QUESTION = Question(
    _SET_ASIDE.code,
    "A plane whose crack comes out in the face before it reaches the joint, and columns that never end",
    "The slope as described cannot be analysed, so nothing can pass",
    _as_described,
)
