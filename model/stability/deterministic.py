"""The factor of safety at the variables' true means."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from model.core.flags import flag_of
from model.core.results import NOT_IN_JSON, Result
from model.mechanisms.solution import Column, Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.doubts import (
    LARGER_BLOCK,
    WorseTrend,
    helpful_crack_warning,
    helpful_model_factor_warning,
    higher_block_warning,
    low_joint_level_warning,
    one_average_warning,
    vertical_sign_warning,
    worse_trend,
)
from model.stability.heights import HigherBlock, larger_and_worse, other_heights_matter, scan_heights
from model.stability.problem import SlopeProblem

HELD_STATUS = "Nothing drives the block out of the slope, so it is held and has no factor of safety."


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
        """Empty where there is a block."""
        return f"There is no block at the mean values. {self.status}" if self.solution.mode == NO_BLOCK else ""

    def not_yet_said(self, warnings: Iterable[str]) -> list[str]:
        """Those of a method's warnings whose flag does not already hold at the means."""
        said = self.solution.raised_flags()
        return [warning for warning in warnings if flag_of(warning) not in said]

    @property
    def cautions(self) -> tuple[str, ...]:
        """What must be said wherever a result for this slope is given."""
        return (*filter(None, [self.no_block_note]), *self.warnings)


def deterministic(problem: SlopeProblem) -> Deterministic:
    solution = problem.solve()
    warnings: tuple[str, ...] = tuple(
        flag.warning("At the mean values", solution.place_of(flag, problem.case.units))
        for flag in solution.raised_flags()
    )
    scan = scan_heights(problem) if other_heights_matter(problem) else None
    warnings += tuple(filter(None, [higher_block_warning(problem, solution, scan)]))
    heights: dict[str, Any] = {"worst_height": scan.worst, "largest_failing": scan.largest_failing} if scan else {}
    if solution.mode == NO_BLOCK:
        return Deterministic(
            mode=solution.mode_name, status=solution.why_no_block(), warnings=warnings, solution=solution, **heights
        )
    held, trend = solution.mode == HELD, worse_trend(problem, solution)
    larger = larger_and_worse(problem, scan, float(solution.weight), float(solution.fs))
    doubts = (
        LARGER_BLOCK if larger else "",
        helpful_crack_warning(problem, solution),
        helpful_model_factor_warning(solution),
        one_average_warning(problem, solution),
        low_joint_level_warning(problem),
        vertical_sign_warning(problem, solution),
        trend.warning if trend else "",
    )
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
        larger_block=larger,
        **heights,
        warnings=(*warnings, *filter(None, doubts)),
        solution=solution,
    )
