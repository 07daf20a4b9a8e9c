"""The one sentence that leads a case's results: whether it passes, and what governs."""

from model.core.findings import Level
from model.presentation.table import LEVEL_MARKS, VERDICTS, Cell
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
            if pf > _CLOSE * most and not target.is_bound:
                close.append(target.requirement)
    return close


def _grounds(judged: JudgedMargin) -> str:
    """The figure or the reason behind one verdict, as a clause that starts with its comma."""
    shown = judged.margin.shown and f", with {judged.margin.shown}"
    if judged.as_described is Verdict.UNDECIDED or not shown:
        return judged.note and f", and {judged.note}"
    return shown


def what_governs(judgement: Judgement) -> str:
    if judgement.verdict is Verdict.NO_BLOCK and not judgement.deterministic.weight:
        return "Nothing can come out of the face as it is described."
    if (governing := judgement.governing) is None:
        return f"{judgement.governed_by}."
    if judgement.verdict is Verdict.PASS and judgement.deterministic.no_block_note:
        return "No block can come out of the face, as the designer intends."
    failed = dict.fromkeys(judged.margin.name for judged in judgement.margins if judged.verdict is Verdict.FAIL)
    others = [name for name in failed if name != judgement.governed_by]
    named = " and ".join(others) if len(others) <= _MOST_NAMED else f"{len(others)} other requirements"
    also = f" It also fails {named}." if others else ""
    if judgement.verdict is Verdict.PASS and (close := _only_just_met(judgement)):
        also = f" It only just meets {' and '.join(close)}."
    # A capital would turn β into another letter.
    name = judgement.governed_by
    subject = name[:1].upper() + name[1:] if name[:1].isascii() else name
    return f"{subject} governs{_grounds(governing)}.{also}"


def _questions_sentence(judgement: Judgement) -> str | None:
    """What stands in place of "Undecided" where only questions withhold the pass."""
    count = len(judgement.open_questions)
    if judgement.verdict is not Verdict.UNDECIDED or not judgement.passes_as_described:
        return None
    described = "No block as described" if judgement.deterministic.no_block_note else "Passes as described"
    if judgement.is_pending:
        return f"{described}. Checking the questions…"
    return f"{described}. {'One question is' if count == 1 else f'{count} questions are'} open." if count else None


def verdict_sentence(judgement: Judgement) -> Cell:
    cell = VERDICTS[judgement.verdict]
    if sentence := _questions_sentence(judgement):
        return Cell(f"{LEVEL_MARKS[Level.QUESTION]} {sentence}", tone=cell.tone)
    return Cell(f"{cell.text}. {what_governs(judgement)}", tone=cell.tone)
