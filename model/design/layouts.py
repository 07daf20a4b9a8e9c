"""The grids that bolt design tries, and the sizes that the rules of anchorage give. In m, degrees and kN."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from model.design.pattern_edits import Candidate, hole_for, with_pattern
from model.loading.bolt_inputs import CLOSEST
from model.loading.bolt_products import Bar
from model.project.bolt_lists import BoltLists
from model.project.schema import Project
from model.stability.anchorage import (
    LEAST_BOND_LENGTH,
    LEAST_OVERLAP,
    bolts_on_block,
    free_length_for,
    greatest_lock_off,
)
from model.stability.problem import SlopeProblem

# How far below the crest a crest row is, and how much nearer to it that must be than the plain grid's top row.
CREST_ROW_DEPTH, _WORTH_A_ROW = 0.5, 0.25


@dataclass(frozen=True)
class Layout:
    spacing: float
    plunge: float
    row_spacing: float
    rows: int

    def drilling(self, length: float) -> float:
        """For each metre along the face."""
        return length * self.rows / self.spacing

    def candidate(self, bar: Bar, length: float) -> Candidate:
        return Candidate(bar, length, self.spacing, self.plunge, self.spacing / 2, self.row_spacing)


def layouts_of(lists: BoltLists, height: float) -> Iterator[Layout]:
    """Each square grid, and the same with its rows evenly closed up to take one more, just below the crest."""
    for spacing, plunge in dict.fromkeys(itertools.product(lists.spacings, lists.plunges)):
        rows, span = max(math.ceil(height / spacing - 0.5 - 1e-9), 1), height - CREST_ROW_DEPTH - spacing / 2
        yield Layout(spacing, plunge, spacing, rows)
        closer = math.floor(100 * span / rows) / 100
        if span - (rows - 1) * spacing > _WORTH_A_ROW and closer > max(CLOSEST, CREST_ROW_DEPTH + 0.01 * rows):
            yield Layout(spacing, plunge, closer, rows + 1)


class Sizing:
    """Gives each layout's bolts the lengths and the lock-off load that the rules ask for in all of these cases."""

    def __init__(self, project: Project, block: str, names: Sequence[str]) -> None:
        self._project, self._block, self._names = project, block, names
        self._lists, self._pattern = project.bolt_design, project.case(block).slope.bolts[project.bolt_design.pattern]
        self._means = SlopeProblem(project.case(block)).means.under(f"bolts.{self._lists.pattern}")
        self._depths: dict[Layout, tuple[float, float]] = {}
        loss = self._pattern.bar.corrosion if self._pattern.bar else 0.0
        corroded = {bar.model_copy(update={"corrosion": bar.corrosion or loss}) for bar in self._lists.bars}
        self.bars = sorted(
            (bar for bar in corroded if bar.diameter > bar.corrosion),
            key=lambda bar: (bar.tensile_capacity, bar.diameter),
        )

    def _depths_of(self, layout: Layout) -> tuple[float, float]:
        """The free length that passes the joint, and the distance to the joint of the deepest bolt."""
        if layout not in self._depths:
            index = self._lists.pattern
            trial = with_pattern(
                self._project, self._block, index, layout.candidate(self.bars[0], max(self._lists.lengths))
            )
            placed = (bolt for name in self._names for bolt in bolts_on_block(SlopeProblem(trial.case(name))))
            bolts = [bolt for bolt in placed if bolt.pattern == index + 1]
            comes_out = any(bolt.in_rock < min(bolt.length, bolt.to_joint + LEAST_OVERLAP) for bolt in bolts)
            deepest = max((bolt.to_joint for bolt in bolts), default=0.0)
            self._depths[layout] = free_length_for(bolts), math.inf if comes_out else deepest
        return self._depths[layout]

    def least_length(self, layout: Layout) -> float:
        free_length, deepest = self._depths_of(layout)
        return max(deepest + LEAST_OVERLAP, free_length + LEAST_BOND_LENGTH if self._pattern.is_active else 0.0)

    def candidate(self, layout: Layout, bar: Bar, length: float) -> Candidate:
        """An anchor's prestress keeps its share of the bar, as far as the rules allow."""
        candidate = layout.candidate(bar, length)
        if not self._pattern.is_active:
            return candidate
        free_length, steel, hole = (
            self._depths_of(layout)[0],
            float(self._means["tensile_capacity"]),
            hole_for(self._pattern, bar),
        )
        share = float(self._means["prestress"]) / steel if steel else 0.0
        most = greatest_lock_off(
            bar.tensile_capacity, hole.bond if hole else float(self._means["bond"]), length - free_length
        )
        return replace(candidate, free_length=free_length, prestress=min(round(share * bar.tensile_capacity, 1), most))
