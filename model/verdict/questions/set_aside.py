"""Has the solver had to set part of the slope's description aside?"""

from model.verdict.question import Question, Trial, cause_of
from model.verdict.requirements import CaseFigures, Requirement


def _as_described(case: CaseFigures, requirement: Requirement) -> Trial | None:
    if not case.has_block or (raised := case.solution.set_aside()) is None:
        return None
    cause = cause_of(raised, case)
    return Trial(cause.statement, cause=cause)


QUESTION = Question(
    code="set-aside",
    asks="Can the slope be analysed as it is described?",
    title="Part set aside",
    asked_of="A plane whose crack comes out in the face before it reaches the joint, and columns that never end",
    tries="Nothing",
    must_meet="The slope as described cannot be analysed, so nothing can pass",
    trial=_as_described,
    doubts_the_figures=True,
)
