"""A case's bolts at the means, and the schedule from which they are built."""

from dataclasses import dataclass

from model.core.results import Result
from model.loading.bolts import Elevation, PlacedBolt, row_heights
from model.probability.limit_state import NO_BLOCK
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem

NO_BOLTS = "The slope has no bolts."


@dataclass(frozen=True)
class ScheduledPattern:
    """One pattern as it is built: at the means, in m, kN and degrees."""

    heights: tuple[float, ...]  # of its rows, above the toe
    spacing: float
    length: float
    free_length: float
    plunge: float
    trend: float | None
    offset: float | None  # from the block's toe to a column, where it is given
    prestress: float | None
    tensile_capacity: float
    plate_capacity: float
    bond: float
    drilled: float  # metres for each square metre of face


@dataclass(frozen=True, kw_only=True)
class BoltsResult(Result):
    method: str = "bolts"
    bolts: tuple[PlacedBolt, ...] = ()
    schedule: tuple[ScheduledPattern, ...] = ()


def schedule(problem: SlopeProblem, face: Elevation) -> tuple[ScheduledPattern, ...]:
    scheduled = []
    for index, pattern in enumerate(problem.case.slope.bolts):
        pattern_means = problem.means.under(f"bolts.{index}")
        heights = tuple(row_heights(pattern, pattern_means, face.height if pattern.rows is None else face.highest))
        sizes = {
            key: float(pattern_means[key])
            for key in ("spacing", "length", "free_length", "plunge", "tensile_capacity", "bond")
        }
        scheduled.append(
            ScheduledPattern(
                heights=heights,
                trend=float(pattern_means["trend"]) % 360 if "trend" in pattern_means else None,
                offset=float(pattern_means["offset"]) if "offset" in pattern_means else None,
                prestress=float(pattern_means["prestress"]) if pattern.is_active else None,
                plate_capacity=float(pattern_means.get("plate_capacity", sizes["tensile_capacity"])),
                drilled=len(heights) * sizes["length"] / (sizes["spacing"] * face.slant),
                **sizes,
            )
        )
    return tuple(scheduled)


def bolts_at_means(problem: SlopeProblem) -> BoltsResult:
    at_means = deterministic(problem)
    if not problem.case.slope.bolts:
        return BoltsResult(status=NO_BOLTS, findings=at_means.findings)
    solution = at_means.solution
    if solution.mode == NO_BLOCK or (face := solution.elevation()) is None:
        return BoltsResult(status=at_means.no_block_note, findings=at_means.findings)
    return BoltsResult(bolts=tuple(solution.bolts()), schedule=schedule(problem, face), findings=at_means.findings)
