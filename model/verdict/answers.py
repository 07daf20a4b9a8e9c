"""What has come of each question: whether it is met, open, or ruled out with a reason that still holds."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from model.core.findings import Finding
from model.core.formatting import fixed
from model.core.strict_json import NOT_IN_JSON
from model.inputs.rulings import Ruling
from model.verdict.question import Question, Trial
from model.verdict.requirements import STANDS, CheckMet, GreatestPf, LeastF, Requirement

# A question that was ruled out opens again once its F or its volume is worse by this share.
REOPENING = 0.1


class State(StrEnum):
    """The states of a question, from the worst."""

    OPEN = "open"
    RULED_OUT = "ruled-out"
    MET = "met"


@dataclass(frozen=True)
class Asked:
    """One question, held against one requirement."""

    question: Question
    requirement: Requirement
    trial: Trial
    ruling: Ruling | None

    @property
    def is_missed(self) -> bool:
        # Written so that a NaN misses.
        return not self.trial.reserve >= self.requirement.goal

    @property
    def has_grown_worse(self) -> bool:
        """Whether the figures are notably worse than those that the engineer saw when ruling the question out."""
        return self.ruling is not None and is_notably_worse(self.ruling, self.trial)

    @property
    def is_settled_by_ruling(self) -> bool:
        return self.ruling is not None and not self.question.doubts_the_figures and not self.has_grown_worse

    @property
    def state(self) -> State:
        return State.MET if not self.is_missed else State.RULED_OUT if self.is_settled_by_ruling else State.OPEN

    @property
    def rank(self) -> tuple[int, int, float]:
        """Sorts first the one to be shown. F is the plainest figure, and β the least plain."""
        goal, reserve = self.requirement.goal, self.trial.reserve
        kind = 0 if isinstance(self.requirement, LeastF) else 1 if isinstance(self.requirement, CheckMet) else 2
        if self.state is State.MET:
            kind = 3 if self.trial.variant is None else 4 if reserve == math.inf else kind if kind == 2 else 0
        margin = reserve - goal if isinstance(self.requirement, GreatestPf) else reserve / goal
        return tuple(State).index(self.state), kind, -math.inf if math.isnan(margin) else margin


def is_notably_worse(ruling: Ruling, trial: Trial) -> bool:
    fs, volume = ruling.factor_of_safety, ruling.volume
    is_weaker = fs is not None and trial.factor_of_safety is not None and trial.factor_of_safety < fs * (1 - REOPENING)
    return is_weaker or (volume is not None and (trial.volume or 0) > volume * (1 + REOPENING))


@dataclass(frozen=True, kw_only=True)
class Answer:
    """One question, over every requirement. Volumes are in m³, or m³/m in a section."""

    state: State
    factor_of_safety: float | None  # the least at the means among its variants, where they have one
    volume: float | None  # of the largest block that misses
    text: str  # a sentence on its worst variant
    reason: str | None  # the engineer's, where it has been ruled out
    question: Question = field(metadata=NOT_IN_JSON)
    trial: Trial = field(metadata=NOT_IN_JSON)  # the one that the text describes
    mesh_volume: float | None = field(metadata=NOT_IN_JSON)  # every block of this size or more meets it
    needs_only_to_stand: bool = field(metadata=NOT_IN_JSON)

    @property
    def can_be_shown(self) -> bool:
        """Whether it has blocks that can be drawn, and made cases."""
        return bool(self.trial.variant or self.trial.surveyed_blocks)

    @property
    def finding(self) -> Finding:
        return self.question.finding(self.trial, self.text)


def _answer(asked: list[Asked]) -> Answer:
    shown, missed = min(asked, key=lambda each: each.rank), [each.trial for each in asked if each.is_missed]
    fs = [each.trial.factor_of_safety for each in asked if each.trial.factor_of_safety is not None]
    largest = max(missed, key=lambda trial: trial.volume or 0, default=shown.trial)
    text, ruling = shown.trial.outcome, shown.ruling
    if missed and shown.trial.sizes and largest.sizes and largest.sizes[1] != shown.trial.sizes[0]:
        text += f" Blocks of up to {largest.sizes[1]} fall short."
    if ruling and shown.state is State.OPEN and shown.has_grown_worse:
        then = f", when F was {fixed(ruling.factor_of_safety)}" if ruling.factor_of_safety is not None else ""
        text += f" It has grown worse since it was ruled out{then}."
    return Answer(
        state=shown.state,
        factor_of_safety=min(fs, default=None),
        volume=largest.volume,
        text=text,
        reason=ruling.reason if ruling and missed else None,
        question=shown.question,
        trial=shown.trial,
        mesh_volume=largest.mesh_volume,
        needs_only_to_stand=all(each.requirement == STANDS for each in asked),
    )


def answers_of(asked: Iterable[Asked]) -> dict[str, Answer]:
    """The answer to each question that was tried, by its code. Open ones come first, and of those the largest block."""
    by_code: dict[str, list[Asked]] = {}
    for each in asked:
        by_code.setdefault(each.question.code, []).append(each)
    answers = sorted(
        map(_answer, by_code.values()), key=lambda one: (tuple(State).index(one.state), -(one.volume or 0))
    )
    return {answer.question.code: answer for answer in answers}


def open_among(answers: Mapping[str, Answer]) -> list[Answer]:
    return [answer for answer in answers.values() if answer.state is State.OPEN]
