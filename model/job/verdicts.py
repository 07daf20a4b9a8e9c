"""One verdict for a case, from all of its checks and criteria, and the order in which cases govern."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from model.assessment import Assessment
from model.core.formatting import fixed, probability
from model.core.strict_json import NOT_IN_JSON
from model.design.criteria import SYMBOLS, Verdict
from model.design.outcome import Outcome

# From the worst. No block is not a pass, since it is usually a mistyped direction.
_SEVERITY: tuple[Outcome, ...] = ("fail", "undecided", "no-block", "pass")
NOTHING_TO_JUDGE = "No check counts and no criterion applies"


@dataclass(frozen=True)
class Requirement:
    name: str
    verdict: Outcome
    ratio: float = math.inf  # an ODF, or F over the F that is asked for
    finding: str = ""  # a clause: "with ODF = 1.12"


@dataclass(frozen=True)
class CaseVerdict:
    verdict: Outcome
    governed_by: str  # the check or criterion that decides it
    least_ratio: float  # of every ODF that counts, and of F over the F that is asked for
    beta: float = field(metadata=NOT_IN_JSON)
    finding: str = field(default="", metadata=NOT_IN_JSON)
    also_failed: tuple[str, ...] = field(default=(), metadata=NOT_IN_JSON)

    @property
    def rank(self) -> tuple[int, float, float]:
        """The least governs."""
        return _SEVERITY.index(self.verdict), self.least_ratio, self.beta


def worst_of(verdicts: Iterable[Outcome]) -> Outcome:
    return min(verdicts, key=_SEVERITY.index)


def _requirements(assessment: Assessment) -> Iterator[Requirement]:
    for check in assessment.design.checks.values():
        if check.counts and check.odf is None:
            yield Requirement(check.factors.label, check.verdict)
        elif check.counts and check.odf is not None:
            finding = f"with ODF = {fixed(check.odf, limit=1)}"
            if check.verdict == "undecided":
                finding += ", but may not cover the worst block"
            yield Requirement(check.factors.label, check.verdict, check.odf, finding)
    for criterion in assessment.criteria_that_apply:
        is_ratio = criterion.quantity == "fs" and criterion.found is not None
        ratio = (criterion.found or 0) / criterion.required if is_ratio else math.inf
        yield Requirement(criterion.requirement, criterion.verdict, ratio, _finding(criterion))


def _finding(criterion: Verdict) -> str:
    if criterion.verdict == "undecided" or not criterion.found or math.isinf(criterion.found):
        return criterion.note and f"and {criterion.note}"
    is_pf = criterion.quantity == "pf"
    figure = (
        probability(criterion.found, criterion.required) if is_pf else fixed(criterion.found, limit=criterion.required)
    )
    return f"with {SYMBOLS[criterion.quantity]} = {figure}"


def verdict_of(assessment: Assessment) -> CaseVerdict:
    """A case that fails at its means fails, whatever counts; one with nothing to meet is undecided."""
    requirements, at_means = list(_requirements(assessment)), assessment.deterministic
    if at_means.factor_of_safety is not None and at_means.factor_of_safety < 1:
        finding = f"with F = {fixed(at_means.factor_of_safety, limit=1)}"
        requirements.append(Requirement("F ≥ 1", "fail", at_means.factor_of_safety, finding))
    if not requirements:
        requirements.append(Requirement(NOTHING_TO_JUDGE, "no-block" if at_means.no_block_note else "undecided"))
    worst = min(requirements, key=lambda each: (_SEVERITY.index(each.verdict), each.ratio))
    estimate = assessment.reliability
    beta = estimate.beta
    if beta is None:
        beta = -math.inf if estimate.pf == 1 else math.inf
    others = tuple(each.name for each in requirements if each.verdict == "fail" and each is not worst)
    return CaseVerdict(worst.verdict, worst.name, min(each.ratio for each in requirements), beta, worst.finding, others)
