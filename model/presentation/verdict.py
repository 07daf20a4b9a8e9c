"""The one sentence that leads a case's results: whether it passes, and what governs."""

from model.assessment import Assessment
from model.job.verdicts import NOTHING_TO_JUDGE, verdict_of
from model.presentation.table import VERDICTS, Cell
from model.reliability.estimate import pf_of

_MOST_NAMED = 2
# Of the greatest Pf that a target allows.
_CLOSE = 1 / 3


def _only_just_met(assessment: Assessment, governing: str) -> list[str]:
    """The least ODF governs a pass, and would hide a β or Pf that has next to nothing to spare."""
    close = []
    for each in assessment.criteria_that_apply:
        if each.quantity != "fs" and each.found is not None and each.requirement != governing:
            found, most = (pf_of(value) if each.quantity == "beta" else value for value in (each.found, each.required))
            if found > _CLOSE * most:
                close.append(each.requirement)
    return close


def what_governs(assessment: Assessment) -> str:
    found = verdict_of(assessment)
    if found.verdict == "no-block":
        return "Nothing can come out of the face, so there is nothing to check."
    if found.governed_by == NOTHING_TO_JUDGE:
        return f"{NOTHING_TO_JUDGE}."
    others = found.also_failed
    named = " and ".join(others) if len(others) <= _MOST_NAMED else f"{len(others)} others"
    also = f" It also fails {named}." if others else ""
    if found.verdict == "pass" and (close := _only_just_met(assessment, found.governed_by)):
        also = f" It only just meets {' and '.join(close)}."
    return f"What governs is {found.governed_by}{found.finding and ', '}{found.finding}.{also}"


def verdict_sentence(assessment: Assessment) -> Cell:
    cell = VERDICTS[verdict_of(assessment).verdict]
    return Cell(f"{cell.text}. {what_governs(assessment)}", tone=cell.tone)
