"""The question that a survey puts to a whole job, and what it does to the verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from model.core.formatting import probability
from model.inputs.rulings import Ruling
from model.reliability.estimate import beta_or_infinity
from model.reliability.form import pf_of_any
from model.verdict.answers import Answer, Asked, State, answers_of
from model.verdict.job import JobJudgement
from model.verdict.judgement import Judgement
from model.verdict.outcome import Verdict, worst_of
from model.verdict.question import Trial
from model.verdict.questions import survey
from model.verdict.requirements import GreatestPf

Whole = TypeVar("Whole", Judgement, JobJudgement)
SURVEY = survey.QUESTION
_MOST_NAMED = 3


@dataclass(frozen=True)
class UncoveredBlock:
    """A block of the face that is not a case."""

    name: str
    pf_at_most: float  # NaN where it cannot be found, which misses the target
    factor_of_safety: float | None = None
    volume: float | None = None
    can_be_a_case: bool = False
    has_a_smaller_case: bool = False  # one with its joints, in a lower or flatter face


def _trial(blocks: Sequence[UncoveredBlock], target: GreatestPf) -> Trial:
    unknown = [block for block in blocks if math.isnan(block.pf_at_most)]
    known = sorted((block for block in blocks if block.pf_at_most >= 0), key=lambda block: -block.pf_at_most)
    pf = pf_of_any([0.0, *(block.pf_at_most for block in known)])
    # The fewest of the worst that would have to be cases.
    count = next(
        at for at in range(len(known) + 1) if pf_of_any([0.0, *(b.pf_at_most for b in known[at:])]) <= target.most
    )
    if not (missing := [*known[:count], *unknown]):
        return Trial(f"The blocks that are not cases fail with a Pf of at most {probability(pf)}.", math.inf)
    more = f", and {len(missing) - _MOST_NAMED} more" * (len(missing) > _MOST_NAMED)
    outcome = "No case covers " + ", ".join(f"“{block.name}”" for block in missing[:_MOST_NAMED]) + f"{more}."
    if any(block.has_a_smaller_case for block in missing):
        outcome += " A case does not count if its face is lower or flatter than that of the first case."
    if count:
        found, allowed = probability(pf, target.most), probability(target.most)
        outcome += f" With no support, Pf is up to {found}, and the target is {allowed}."
    if unknown:
        outcome += " Where a block has no F, it counts as failed."
    return Trial(
        outcome,
        math.nan if unknown else beta_or_infinity(pf),
        min((block.factor_of_safety for block in missing if block.factor_of_safety is not None), default=None),
        max((block.volume for block in missing if block.volume is not None), default=None),
        surveyed_blocks=tuple(block.name for block in missing if block.can_be_a_case),
    )


def survey_answer(blocks: Sequence[UncoveredBlock], most_pf: float, ruling: Ruling | None) -> Answer:
    target = GreatestPf("pf", most_pf)
    return answers_of([Asked(SURVEY, target, _trial(blocks, target), ruling)])[SURVEY.code]


def with_survey(judgement: Whole, answer: Answer | None) -> Whole:
    """The judgement on a whole project, with the survey's answer. While there is none yet, it cannot pass."""
    if judgement.verdict is Verdict.FAIL:
        return judgement
    if answer is not None:
        judgement = replace(judgement, questions={**judgement.questions, SURVEY.code: answer})
        if answer.state is not State.OPEN:
            return judgement
        judgement = judgement.with_findings(answer.finding)
    verdict = worst_of([judgement.verdict, Verdict.UNDECIDED])
    if isinstance(judgement, JobJudgement):
        judgement = replace(judgement, passes=verdict.passes)
    return replace(judgement, verdict=verdict, is_pending=judgement.is_pending or answer is None)
