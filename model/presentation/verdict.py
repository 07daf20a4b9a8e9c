"""The one sentence that leads a case's results: whether it passes, and what governs."""

from model.presentation.table import VERDICTS, Cell
from model.reliability.estimate import pf_of
from model.verdict.judgement import JudgedMargin, Judgement
from model.verdict.outcome import Verdict

_MOST_NAMED = 2
# Of the greatest Pf that a target allows.
_CLOSE = 1 / 3


def _only_just_met(judgement: Judgement) -> list[str]:
    """The targets on β and Pf that have next to nothing to spare, which the least ODF would hide."""
    close = []
    for target in judgement.criteria_that_apply:
        if target.quantity != "fs" and target.found is not None and target.requirement != judgement.governed_by:
            pf, most = (
                pf_of(value) if target.quantity == "beta" else value for value in (target.found, target.required)
            )
            if pf > _CLOSE * most:
                close.append(target.requirement)
    return close


def _grounds(judged: JudgedMargin) -> str:
    """The figure or the reason behind one verdict, as a clause that starts with its comma."""
    shown = judged.margin.shown and f", with {judged.margin.shown}"
    if judged.verdict is Verdict.UNDECIDED or not shown:
        return judged.note and f", and {judged.note}"
    return shown


def what_governs(judgement: Judgement) -> str:
    if judgement.verdict is Verdict.NO_BLOCK:
        return "Nothing can come out of the face, so there is nothing to check."
    if (governing := judgement.governing) is None:
        return f"{judgement.governed_by}."
    if judgement.questions and all(judged.margin.is_met for judged in judgement.margins):
        count = len(judgement.questions)
        return f"The block passes as described, but {'a question is' if count == 1 else f'{count} questions are'} open."
    failed = dict.fromkeys(judged.margin.name for judged in judgement.margins if judged.verdict is Verdict.FAIL)
    others = [name for name in failed if name != judgement.governed_by]
    named = " and ".join(others) if len(others) <= _MOST_NAMED else f"{len(others)} others"
    also = f" It also fails {named}." if others else ""
    if judgement.verdict is Verdict.PASS and (close := _only_just_met(judgement)):
        also = f" It only just meets {' and '.join(close)}."
    return f"What governs is {judgement.governed_by}{_grounds(governing)}.{also}"


def verdict_sentence(judgement: Judgement) -> Cell:
    cell = VERDICTS[judgement.verdict]
    return Cell(f"{cell.text}. {what_governs(judgement)}", tone=cell.tone)
