"""The answer for a slope of columns, and what deserves a finding in it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from model.core.arrays import Array, Mask, Real
from model.core.findings import Flag, flag
from model.core.formatting import fixed
from model.inputs.units import Quantity, Units
from model.mechanisms.solution import Column, ColumnMode, Detail, Solution
from model.mechanisms.toppling.geometry import Layout
from model.mechanisms.toppling.march import MOST_LOCKING, Actions, Stack
from model.probability.limit_state import NO_BLOCK, Conditions, ModeConditions

TOE_SLIDES, TOE_TOPPLES, LIFTED = 2, 3, 4
_OPEN_ENDED = flag(
    "columns-never-end",
    "the base never meets the top, or does so very far back, so the columns are cut off ten heights behind the crest "
    "and F is arbitrary",
    "Make the base steeper than the top.",
    may_hide_failure=True,
)
_ROUNDING_HELPS = flag(
    "rounded-crest",
    "Goodman and Bray's rounded outline overestimates the slope's stability",
    "Choose the true height under Geometry.",
    may_hide_failure=True,
)
_OUT_OF_REACH = flag(
    "column-unsupported",
    "the support does not reach every column that must stand by itself",
    "Support that column by other means.",
)
_TOO_MANY = flag(
    "too-many-columns", "there are too many columns to analyse, so F is taken as 0", "Give a wider spacing."
)
_STEPS_DOWN = flag(
    "base-steps-down",
    "the base is flatter than the cross joints under the columns, so it steps downward. Goodman and Bray's method is "
    "not meant for that, and is only extended to it",
    "Check the dips of the base and the joints.",
)
_LOCKING = flag(
    "columns-lock", f"tan φp·tan φd is taken as {MOST_LOCKING} in the sliding terms, since at 1 the columns would lock"
)
_ONE_BASE = flag(
    "support-holds-one-base",
    "the support holds only the columns on this base",
    "If cross joints can form a base that comes out above it, check that slope too, with no support.",
)
_STRONGER_FAILS = flag(
    "stronger-fails",
    "the slope stands, but would fail with up to a quarter more strength, since friction on the side of a sliding "
    "column drags down the one below",
    "A low friction angle is not the cautious one here: try a higher one too.",
    may_hide_failure=True,
)
# A lower F is worth a word once it shows in the second decimal, or fails.
_NOTABLY_LOWER = 0.995
_NOTABLY_ROUNDED = 1e-3
_STRONGER = (1.05, 1.1, 1.15, 1.2, 1.25)  # times the strength


@dataclass(frozen=True, kw_only=True)
class TopplingSolution(Solution):
    MODE_NAMES: ClassVar = {"toe-slides": "Toe sliding", "toe-topples": "Toe toppling", "lifted": "Lifted"}
    DETAILS: ClassVar = {
        "columns": Detail("Columns", Quantity.RATIO),
        "tallest_column": Detail("Tallest column", Quantity.LENGTH),
        "greatest_thrust": Detail("Greatest thrust", Quantity.LINE_FORCE),
        "toe_thrust": Detail("Thrust on the toe column", Quantity.LINE_FORCE),
    }
    HAS_COLUMNS = True
    WEAKER_MAY_HELP = True
    SIMPLIFICATION = _ROUNDING_HELPS

    limit: Real  # F, before any model factor
    layout: Layout
    actions: Actions
    is_marched: Mask
    excesses: Callable[[], list[Array]]  # slip, turn and lift where F would be 1, each positive if it gives way
    with_true_crest: Callable[[], "TopplingSolution"] | None = None  # None where this has it

    @property
    def fs(self) -> Real:
        return np.fmax(self.model_factor * self.limit, 0)

    @property
    def has_columns(self) -> bool:
        """Whether a single solution has columns that were marched."""
        return bool(self.mode != NO_BLOCK and self.is_marched)

    @cached_property
    @np.errstate(all="ignore")
    def stack(self) -> Stack:
        """The stack of a single solution that has columns."""
        return Stack.of(self.layout, self.actions)

    @cached_property
    @np.errstate(all="ignore")
    def _columns(self) -> list[Column]:
        stack, columns = self.stack, []
        thrusts, sliding, turn = stack.pushes(1.0, slice(None))
        toppling = np.where(stack.is_free, turn / stack.height, turn * stack.lever)
        rows = np.hstack([stack.height, thrusts, sliding, toppling, stack.is_free]).tolist()
        for height, thrust, to_slide, to_topple, is_free in rows:
            mode: ColumnMode = (
                "stable" if max(to_slide, to_topple) <= 0 else "topples" if to_topple > to_slide else "slides"
            )
            weight = height * float(self.layout.width * self.actions.unit_weight)
            columns.append(Column(height, weight, thrust, mode, bool(is_free)))
        return columns

    def columns(self) -> list[Column]:
        return self._columns if self.has_columns else []

    @cached_property
    def _true_crest_fs(self) -> float:
        return float(self.with_true_crest().fs) if self.with_true_crest and self.mode != NO_BLOCK else math.inf

    def stricter_fs(self) -> float:
        lower = self._true_crest_fs
        return lower if lower < _NOTABLY_LOWER * self.fs or lower < 1 <= self.fs else math.inf

    def understates_pf(self) -> bool:
        """Whether rounding lowers the slope. Even where F at the means is the same, a lower slope fails less often."""
        return self.has_columns and bool(self.layout.rounded_off > _NOTABLY_ROUNDED or self.stricter_fs() < math.inf)

    def conditions(self) -> Conditions:
        slip, turn, lift = self.excesses()
        with np.errstate(all="ignore"):
            modes = {
                "toe-slides": ModeConditions(-slip, (turn - slip, lift)),
                "toe-topples": ModeConditions(-turn, (slip - turn, lift)),
                "lifted": ModeConditions(None, (-lift,)),
            }
        return Conditions(modes, self.layout.absence)

    @np.errstate(all="ignore")
    def flags(self) -> dict[Flag, Mask]:
        exists, actions = self.mode != NO_BLOCK, self.actions
        return {
            _OPEN_ENDED: self.layout.open_ended,
            _TOO_MANY: np.logical_not(self.is_marched),
            _STEPS_DOWN: exists & (self.layout.base_step < -1e-9),
            _LOCKING: exists & (actions.base_friction * actions.side_friction > MOST_LOCKING),
        }

    def flags_of_one(self) -> dict[Flag, Mask]:
        if not self.has_columns:
            return {}
        actions = self.actions
        is_supported = bool(actions.support_up_base or actions.support_into_base)
        return {
            _ROUNDING_HELPS: self.understates_pf(),
            _OUT_OF_REACH: is_supported and bool(self._unreached()),
            _ONE_BASE: is_supported,
            _STRONGER_FAILS: self._fails_if_stronger(),
        }

    @np.errstate(all="ignore")
    def _unreached(self) -> list[int]:
        """The columns above the toe that have nothing to lean on, and give way first."""
        strength = 1 / float(self.limit) * (1 - 1e-6) if self.limit >= 1 else 1.0
        gives_way = np.maximum(*self.stack.free_columns(strength))[:, 0] > 0
        return [int(row) + 1 for row in self.stack.free_rows[gives_way] if row]

    @np.errstate(all="ignore")
    def _fails_if_stronger(self) -> bool:
        return bool(self.limit >= 1) and any(np.max(self.stack.giving_way(share)) > 0 for share in _STRONGER)

    def place_of(self, raised: Flag, units: Units) -> str:
        if raised == _OUT_OF_REACH:
            return f"Column {self._unreached()[0]} stands above the top of the one below it, and gives way first."
        if raised == _ROUNDING_HELPS:
            fs = fixed(self._true_crest_fs, limit=1)
            return f"With the crest at its true height F = {fs}."
        return ""

    def set_aside(self) -> Flag | None:
        return _OPEN_ENDED if self.layout.open_ended else None

    def why_no_block(self) -> str:
        steep_base, flat_joints, _ = (absence >= 0 for absence in self.layout.absence)
        if flat_joints:
            return (
                "The columns' bases, which dip at 90° less the joints' dip, are at least as steep as the face, so "
                "they do not come out of it. Check both dips."
            )
        if steep_base:
            return "The stepped base is at least as steep as the face, so no column stands on it. Check both dips."
        return (
            "The joints are so far apart that not one column fits between the base and the ground. Check the spacing, "
            "or analyse the block as a plane."
        )

    def quantities(self) -> dict[str, Real]:
        columns = self.columns()
        return {
            "columns": float(self.layout.count),
            "tallest_column": max((column.height for column in columns), default=math.nan),
            "greatest_thrust": max((column.thrust for column in columns), default=math.nan),
            "toe_thrust": columns[0].thrust if columns else math.nan,
        }
