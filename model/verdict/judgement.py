"""What the judge gives, which the window, the report, the terminal, the JSON and the exports all print."""

import math
from dataclasses import dataclass, field
from typing import ClassVar

from model.checks.checker import Check
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.project.design import CodeKey, Rule
from model.reliability.automatic import AutomaticResult
from model.stability.deterministic import Deterministic
from model.verdict.estimates import Basis
from model.verdict.outcome import Verdict
from model.verdict.question import Variant
from model.verdict.requirements import Margin, Measured, Requirement

NOTHING_TO_JUDGE = "No check counts and no criterion applies"


@dataclass(frozen=True)
class JudgedMargin:
    """One requirement, with the verdict on it."""

    requirement: Requirement
    margin: Margin
    missed_by: dict[str, Variant]  # by the code of each question that withholds its pass
    assured_reserve: float  # the least of the margin's reserve and those of its variants that have one
    passes: bool | None
    verdict: Verdict

    @property
    def note(self) -> str:
        """A clause on why the verdict is what it is."""
        if self.verdict is Verdict.NO_BLOCK:
            return "there is no block at the mean values"
        return next((variant.reason for variant in self.missed_by.values()), self.margin.note)


@dataclass(frozen=True, kw_only=True)
class JudgedCheck(Check):
    passes: bool | None  # None where the block that passes may not be the one that matters
    verdict: Verdict


@dataclass(frozen=True, kw_only=True)
class DesignResult(Result):
    """The verdict on the code's checks alone."""

    method: str = "design"
    code: CodeKey
    characteristic: Rule
    passes: bool | None  # every check that counts; None if none does, or one is undecided
    verdict: Verdict | None
    checks: dict[str, JudgedCheck]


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


@dataclass(frozen=True)
class OpenQuestion:
    factor_of_safety: float | None  # the least at the means among its variants, where they have one
    volume: float | None  # of the largest block that misses, in m³
    state: str = "open"


@dataclass(frozen=True, kw_only=True)
class Judgement(Result):
    """The verdict on one case, with the figures that it rests on."""

    DERIVED_KEYS: ClassVar = ("warnings", "governed_by")

    method: str = "summary"
    verdict: Verdict
    governing: JudgedMargin | None = field(metadata=NOT_IN_JSON)  # None where there is nothing to judge
    margins: tuple[JudgedMargin, ...] = field(metadata=NOT_IN_JSON)  # of all that counts
    least_ratio: float = field(metadata=NOT_IN_JSON)  # of every ODF that counts, and of F over the F that is required
    questions: dict[str, OpenQuestion]
    deterministic: Deterministic
    reliability: AutomaticResult
    design: DesignResult
    criteria: tuple[JudgedCriterion, ...]
    # F ≥ 1 at the means, where the case fails that and it is not among the criteria.
    failed_standing: tuple[JudgedCriterion, ...] = field(metadata=NOT_IN_JSON)
    conflict: str
    is_random: bool = field(metadata=NOT_IN_JSON)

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
