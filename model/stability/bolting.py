"""A case's bolts at the means, and the schedule from which they are built."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from model.core.results import Result
from model.loading.bolt_inputs import MOST_PROOF_OF_STEEL, PROOF_RATIO, BoltPattern
from model.loading.bolts import Elevation, PlacedBolt, row_heights
from model.probability.limit_state import NO_BLOCK
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem

NO_BOLTS = "The slope has no bolts."
_STEEL_DENSITY = 7850.0  # kg/m³


@dataclass(frozen=True)
class ScheduledPattern:
    """One pattern as it is built: at the means, in m, kN and degrees."""

    heights: tuple[float, ...]  # of its rows, above the toe
    spacing: float
    length: float
    free_length: float
    bonded_length: float
    plunge: float
    trend: float | None
    offset: float | None  # from the block's toe to a column, where it is given
    prestress: float | None  # the lock-off load, after losses
    proof_load: float | None
    tensile_capacity: float
    plate_capacity: float
    bond: float
    drilled: float  # metres for each square metre of face

    def count_in(self, face_length: float) -> int:
        """How many bolts a row needs, if none is to stand for more than its spacing."""
        return max(math.ceil(face_length / self.spacing - 1e-9), 1)


@dataclass(frozen=True)
class PatternQuantities:
    """What a length of face needs."""

    in_each_row: int | None  # None in a total
    bolts: int
    drilling: float  # m
    steel: float | None  # kg; None where the bar's diameter is not given

    @classmethod
    def total(cls, parts: Sequence["PatternQuantities"]) -> "PatternQuantities":
        masses = [part.steel for part in parts if part.steel is not None]
        steel = sum(masses) if len(masses) == len(parts) else None
        return cls(None, sum(part.bolts for part in parts), sum(part.drilling for part in parts), steel)


def quantities_for(pattern: BoltPattern, scheduled: ScheduledPattern, face_length: float) -> PatternQuantities:
    in_each_row = scheduled.count_in(face_length)
    bolts = in_each_row * len(scheduled.heights)
    drilling = bolts * scheduled.length
    steel = math.pi / 4 * pattern.bar.diameter**2 * drilling * _STEEL_DENSITY if pattern.bar else None
    return PatternQuantities(in_each_row, bolts, drilling, steel)


def proof_load(prestress: float, steel: float) -> float:
    """The load in kN to which an anchor is tested before it is locked off. It is never less than the prestress."""
    return max(min(PROOF_RATIO * prestress, MOST_PROOF_OF_STEEL * steel), prestress)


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
        prestress = float(pattern_means["prestress"]) if pattern.is_active else None
        scheduled.append(
            ScheduledPattern(
                heights=heights,
                trend=float(pattern_means["trend"]) % 360 if "trend" in pattern_means else None,
                offset=float(pattern_means["offset"]) if "offset" in pattern_means else None,
                bonded_length=max(sizes["length"] - sizes["free_length"], 0.0),
                prestress=prestress,
                proof_load=None if prestress is None else proof_load(prestress, sizes["tensile_capacity"]),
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
