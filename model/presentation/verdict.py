"""The one sentence that leads a case's results: whether it passes, and what governs."""

from model.assessment import Assessment
from model.job.verdicts import NOTHING_TO_JUDGE, verdict_of
from model.presentation.table import VERDICTS, Cell

_MOST_NAMED = 2


def what_governs(assessment: Assessment) -> str:
    found = verdict_of(assessment)
    if found.verdict == "no-block":
        return "Nothing can come out of the face, so there is nothing to check."
    if found.governed_by == NOTHING_TO_JUDGE:
        return f"{NOTHING_TO_JUDGE}."
    others = found.also_failed
    named = " and ".join(others) if len(others) <= _MOST_NAMED else f"{len(others)} more"
    also = f" It also fails {named}." if others else ""
    return f"What governs is {found.governed_by}{found.finding and ', '}{found.finding}.{also}"


def verdict_sentence(assessment: Assessment) -> Cell:
    cell = VERDICTS[verdict_of(assessment).verdict]
    return Cell(f"{cell.text}. {what_governs(assessment)}", tone=cell.tone)
