"""What the judge gives, which the window, the report, the terminal, the JSON and the exports all print."""

import math
from dataclasses import dataclass, field
from typing import ClassVar

from model.checks.checker import Check
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.project.design import CodeKey, Rule
from model.reliability.automatic import AutomaticResult
from model.stability.deterministic import NO_BLOCK_AT_MEANS, Deterministic
from model.verdict.answers import Answer, Asked, State, open_among
from model.verdict.estimates import Basis
from model.verdict.outcome import Verdict, verdict_on, worst_of
from model.verdict.requirements import Margin, Measured, Requirement

NOTHING_TO_JUDGE = "No check counts and no criterion applies"
NO_BLOCK_CODE = NO_BLOCK_AT_MEANS.code


@dataclass(frozen=True)
class JudgedMargin:
    """One requirement, with the verdict on it."""

    requirement: Requirement
    margin: Margin
    asked: tuple[Asked, ...] = ()  # each question that was tried against it
    is_meant_to_be_empty: bool = False  # the case has no block, and the engineer has said why

    @property
    def open(self) -> list[Asked]:
        """The questions that withhold its pass. That of `no-block` is told by the verdict itself."""
        return [each for each in self.asked if each.state is State.OPEN and each.question.code != NO_BLOCK_CODE]

    @property
    def passes(self) -> bool | None:
        """Whether the block as described meets it. None where that cannot be told."""
        return None if any(each.question.doubts_the_figures for each in self.open) else self.margin.is_met

    @property
    def as_described(self) -> Verdict:
        return verdict_on(self.passes, self.margin.has_block or self.is_meant_to_be_empty)

    @property
    def verdict(self) -> Verdict:
        return worst_of([self.as_described, Verdict.UNDECIDED]) if self.open else self.as_described

    @property
    def assured_reserve(self) -> float:
        """The least of the margin's reserve and those of the variants that are not ruled out, where they have one."""
        reserves = (each.trial.reserve for each in self.asked if not each.is_settled_by_ruling)
        return min([self.margin.reserve, *(reserve for reserve in reserves if not math.isnan(reserve))])

    @property
    def note(self) -> str:
        """A clause on why the verdict on the block as described is what it is."""
        if self.as_described is Verdict.NO_BLOCK:
            return "there is no block at the mean values"
        return "its result is unreliable" if self.passes != self.margin.is_met else self.margin.note


@dataclass(frozen=True, kw_only=True)
class JudgedCheck(Check):
    passes: bool | None  # of the block as described, as is the verdict; None where its figure is in doubt
    verdict: Verdict


@dataclass(frozen=True, kw_only=True)
class DesignResult(Result):
    """The verdict on the code's checks alone."""

    method: str = "design"
    code: CodeKey
    characteristic: Rule
    passes: bool | None  # every check that counts; None if none does, or one is undecided
    verdict: Verdict | None  # undecided too while any question is open
    checks: dict[str, JudgedCheck]

    @property
    def on_sliding(self) -> list[JudgedCheck]:
        """The checks that have a set of factors of their own, which is all but that on overturning."""
        return [check for check in self.checks.values() if not check.factors.overturning]


@dataclass(frozen=True, kw_only=True)
class JudgedCriterion:
    quantity: Measured
    required: float
    found: float | None
    passes: bool | None  # None where it cannot be told
    verdict: Verdict
    note: str
    basis: Basis | None  # which β or Pf is judged, where the block has stood
    requirement: str = field(metadata=NOT_IN_JSON)  # in words
    applies: bool = field(metadata=NOT_IN_JSON)
    is_bound: bool = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True, kw_only=True)
class Judgement(Result):
    """The verdict on one case, with the figures that it rests on."""

    DERIVED_KEYS: ClassVar = ("warnings", "governed_by")

    method: str = "summary"
    verdict: Verdict
    governing: JudgedMargin | None = field(metadata=NOT_IN_JSON)  # None where there is nothing to judge
    margins: tuple[JudgedMargin, ...] = field(metadata=NOT_IN_JSON)  # of all that counts
    least_ratio: float = field(metadata=NOT_IN_JSON)  # of every ODF that counts, and of F over the F that is required
    questions: dict[str, Answer]  # all that were tried
    deterministic: Deterministic
    reliability: AutomaticResult
    design: DesignResult
    criteria: tuple[JudgedCriterion, ...]
    # F ≥ 1 at the means, where the case fails that and it is not among the criteria.
    failed_standing: tuple[JudgedCriterion, ...] = field(metadata=NOT_IN_JSON)
    conflict: str
    is_random: bool = field(metadata=NOT_IN_JSON)
    is_pending: bool = field(default=False, metadata=NOT_IN_JSON)  # its questions are not in yet

    @property
    def open_questions(self) -> list[Answer]:
        return open_among(self.questions)

    @property
    def passes_as_described(self) -> bool:
        return bool(self.margins) and all(judged.passes for judged in self.margins)

    @property
    def governed_by(self) -> str:
        return self.governing.margin.name if self.governing else NOTHING_TO_JUDGE

    @property
    def criteria_to_list(self) -> tuple[JudgedCriterion, ...]:
        """The criteria, with F ≥ 1 where that fails, so that no list of passes stands under a fail."""
        return *self.failed_standing, *self.criteria

    @property
    def criteria_that_apply(self) -> list[JudgedCriterion]:
        return [criterion for criterion in self.criteria if criterion.applies]

    @property
    def rank(self) -> tuple[int, float, float]:
        """Sorts the case that governs first: by its verdict, then its least margin, then its β."""
        beta = self.reliability.beta
        if beta is None:
            beta = -math.inf if self.reliability.pf == 1 else math.inf
        return self.verdict.rank, self.least_ratio, beta
