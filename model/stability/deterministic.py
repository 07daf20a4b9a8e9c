"""The factor of safety at the variables' true means."""

from dataclasses import dataclass, field
from typing import Any

from model.core.findings import Finding, caution
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.mechanisms.solution import Column, Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.cautions import WorseTrend, assumption_findings, height_findings, worse_trend
from model.stability.heights import HigherBlock, larger_and_worse, other_heights_matter, scan_heights
from model.stability.problem import SlopeProblem

HELD_STATUS = "Nothing drives the block out of the slope, so it is held and has no factor of safety."
NO_BLOCK_AT_MEANS = caution(
    "no-block", "There is no block at the mean values. {why}", "A slope with no block is never a pass."
)


@dataclass(frozen=True, kw_only=True)
class Deterministic(Result):
    method: str = "deterministic"
    mode: str
    factor_of_safety: float | None = None
    weight: float | None = None
    resisting: float | None = None
    driving: float | None = None
    details: dict[str, float] = field(default_factory=dict)
    blocks: tuple[Column, ...] = ()
    worse_trend: WorseTrend | None = None
    # Where a block at another height could govern: the one of least F, and the largest that fails.
    worst_height: HigherBlock | None = None
    largest_failing: HigherBlock | None = None
    # Heavier than the block at the toe and of lower F, where no height is given.
    larger_block: HigherBlock | None = field(default=None, metadata=NOT_IN_JSON)
    solution: Solution = field(metadata=NOT_IN_JSON, compare=False)

    @property
    def no_block_note(self) -> str:
        """The sentence that says why there is no block. Empty where there is a block."""
        return f"There is no block at the mean values. {self.status}" if self.solution.mode == NO_BLOCK else ""

    @property
    def all_findings(self) -> tuple[Finding, ...]:
        """What must be said wherever a result for this slope is given: its findings, and why it has no block."""
        return (
            (NO_BLOCK_AT_MEANS.finding(why=self.status), *self.findings)
            if self.solution.mode == NO_BLOCK
            else self.findings
        )


def deterministic(problem: SlopeProblem) -> Deterministic:
    solution = problem.solve()
    scan = scan_heights(problem) if other_heights_matter(problem) else None
    findings = (
        *(raised.at_means(solution.place_of(raised, problem.case.units)) for raised in solution.raised_flags()),
        *height_findings(problem, solution, scan),
    )
    heights: dict[str, Any] = {"worst_height": scan.worst, "largest_failing": scan.largest_failing} if scan else {}
    if solution.mode == NO_BLOCK:
        return Deterministic(
            mode=solution.mode_name, status=solution.why_no_block(), findings=findings, solution=solution, **heights
        )
    held, trend = solution.mode == HELD, worse_trend(problem, solution)
    resisting, driving = map(float, solution.forces) if solution.forces else (None, None)
    return Deterministic(
        mode=solution.mode_name,
        factor_of_safety=None if held else float(solution.fs),
        weight=float(solution.weight),
        resisting=resisting,
        driving=driving,
        details={name: float(value) for name, value in solution.quantities().items()},
        blocks=tuple(solution.columns()),
        status=HELD_STATUS if held else "",
        worse_trend=trend,
        larger_block=larger_and_worse(problem, scan, float(solution.weight), float(solution.fs)),
        **heights,
        findings=(*findings, *assumption_findings(problem, solution, trend)),
        solution=solution,
    )
