"""Has the solver had to set part of the slope's description aside?"""

from model.core.findings import question
from model.verdict.question import Question, Variant, raised_as
from model.verdict.requirements import CaseFigures, Requirement

_SET_ASIDE = question(
    "set-aside", "Part of the slope's description had to be set aside. {why}", "Mend the description."
)


def _as_described(case: CaseFigures, requirement: Requirement) -> Variant | None:
    if (raised := case.solution.set_aside()) is None:
        return None
    finding = raised_as(_SET_ASIDE, raised, case)
    return Variant(finding, "part of the slope's description had to be set aside")


QUESTION = Question(
    _SET_ASIDE.code,
    "A plane whose crack comes out in the face before it reaches the joint, and columns that never end",
    "The slope as described cannot be analysed, so nothing can pass",
    _as_described,
)
