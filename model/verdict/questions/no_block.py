"""Is the slope meant to have no block? Most often a dip direction has been mistyped."""

from model.stability.deterministic import NO_BLOCK_AT_MEANS
from model.verdict.question import Question, Trial
from model.verdict.requirements import STANDS, CaseFigures, Requirement


def _why_none(case: CaseFigures, requirement: Requirement) -> Trial | None:
    return Trial(case.at_means.status) if requirement == STANDS and not case.has_block else None


QUESTION = Question(
    code=NO_BLOCK_AT_MEANS.code,
    asks="Is the slope meant to have no block?",
    title="No block",
    asked_of="A case with no block at the mean values",
    tries="Nothing",
    must_meet="It must be ruled out, as for a face that is cut back to the bedding",
    trial=_why_none,
    remedy="If that is intended, rule the question out with your reason.",
)
