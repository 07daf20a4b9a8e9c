"""The factor of safety at the variables' true means."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from model.core.findings import Finding, caution
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.mechanisms.solution import Column, Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.cautions import WorseTrend, assumption_findings, worse_trend
from model.stability.heights import HigherBlock, higher_blocks, largest_failing_block, other_heights, worst_block
from model.stability.problem import SlopeProblem
from model.stability.variants import families_of

HELD_STATUS = "Nothing drives the block out of the slope, so it is held and has no factor of safety."
NO_BLOCK_AT_MEANS = caution(
    "no-block", "There is no block at the mean values. {why}", "A slope with no block passes only if you confirm that."
)


@dataclass(frozen=True, kw_only=True)
class Deterministic(Result):
    DERIVED_KEYS: ClassVar = ("warnings", "worse_trend", "worst_height", "largest_failing")

    method: str = "deterministic"
    mode: str
    factor_of_safety: float | None = None
    weight: float | None = None
    resisting: float | None = None
    driving: float | None = None
    overturning: float | None = None  # the moments that hold over those that overturn
    details: dict[str, float] = field(default_factory=dict)
    blocks: tuple[Column, ...] = ()
    problem: SlopeProblem = field(metadata=NOT_IN_JSON, compare=False)
    solution: Solution = field(metadata=NOT_IN_JSON, compare=False)

    @cached_property
    def worse_trend(self) -> WorseTrend | None:
        return worse_trend(self.problem, self.solution)

    @cached_property
    def higher_blocks(self) -> list[HigherBlock]:
        """The blocks that the same joints cut off at each height."""
        return higher_blocks(families_of(self.problem, other_heights) or ())

    @property
    def worst_height(self) -> HigherBlock | None:
        return worst_block(self.higher_blocks)

    @property
    def largest_failing(self) -> HigherBlock | None:
        return largest_failing_block(self.higher_blocks)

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
    findings = tuple(
        raised.at_means(solution.place_of(raised, problem.case.units)) for raised in solution.raised_flags()
    )
    if solution.mode == NO_BLOCK:
        return Deterministic(
            mode=solution.mode_name,
            status=solution.why_no_block(),
            findings=findings,
            problem=problem,
            solution=solution,
        )
    held = solution.mode == HELD
    resisting, driving = map(float, solution.forces) if solution.forces else (None, None)
    return Deterministic(
        mode=solution.mode_name,
        factor_of_safety=None if held else float(solution.fs),
        weight=float(solution.weight),
        resisting=resisting,
        driving=driving,
        overturning=float(solution.overturning) if math.isfinite(solution.overturning) else None,
        details={name: float(value) for name, value in solution.quantities().items()},
        blocks=tuple(solution.columns()),
        status=HELD_STATUS if held else "",
        findings=(*findings, *assumption_findings(problem, solution)),
        problem=problem,
        solution=solution,
    )
