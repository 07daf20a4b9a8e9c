"""What every mechanism's solver gives."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from model.core.arrays import Integers, Mask, Real
from model.core.findings import Flag, flag
from model.core.samples import everywhere, scaled, usually
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity, Units
from model.loading.bolts import Elevation, PlacedBolt, SectionView
from model.loading.factors import factored_drive, over_design_factor
from model.probability.limit_state import HELD, NO_BLOCK, SAFE_MODES, Conditions
from model.strength.envelope import Envelope

ColumnMode = Literal["stable", "topples", "slides"]

NOT_A_NUMBER = flag(
    "not-a-number",
    "the forces cannot be computed, so F is taken as 0",
    "Look for an input that is far out of the ordinary.",
)
OPEN_ENDED = flag(
    "open-ended",
    "nothing closes the block, which never meets the top, so it is cut off ten heights behind the crest. Its size, and "
    "any support that it needs, are arbitrary",
    "Close it with a crack.",
    may_hide_failure=True,
)
# Ranks in the search for characteristic values: any block that moves comes before any that is held.
_SAFEST_MOVING, _HELD_RANK = 1e5, 1e6
# An overturning ratio, or the ODF of its check, is shown only below this.
NEAR_OVERTURNING = 2.0


@dataclass(frozen=True)
class Detail:
    """How to present one of a solution's `quantities`."""

    label: str
    quantity: Quantity
    shown_at_zero: bool = True
    shown_below: float = np.inf


@dataclass(frozen=True)
class Contact:
    """One joint of a single block, with its effective normal force in kN and its area in m²."""

    joint: str  # its key in the slope
    strength: Envelope
    normal: float
    area: float


@dataclass(frozen=True)
class Column:
    """One of a row of blocks that lean on each other, at full strength. In m and kN/m."""

    height: float
    weight: float
    thrust: float  # from the column above
    mode: ColumnMode  # what it would do with nothing in front of it
    stands_alone: bool  # it has nothing to lean on


@dataclass(frozen=True)
class OverDesign:
    """The over-design factor, with the forces that give it where F is their ratio. A held block has none of them."""

    odf: float | None = None
    resisting: float | None = None
    driving: float | None = None
    unfactored_help: float | None = None  # X
    design_driving: float | None = None  # γE·D0 − X


@dataclass(frozen=True, kw_only=True)
class Solution(ABC):
    """A mechanism's answer for one set of values or for many. Forces are in kN, or kN/m in a cross-section."""

    MODE_NAMES: ClassVar[Mapping[str, str]]  # of the modes that can fail, by key
    DETAILS: ClassVar[Mapping[str, Detail]]
    HAS_COLUMNS: ClassVar[bool] = False
    WEAKER_MAY_HELP: ClassVar[bool] = False  # a slope that fails may stand with less strength
    SIMPLIFICATION: ClassVar[Flag | None] = None  # of the method, which can make F too high

    mode: Integers  # an index into `modes()`
    weight: Real
    model_factor: Real = 1.0  # it is in F and in the conditions, but in none of the forces

    @classmethod
    def modes(cls) -> tuple[str, ...]:
        return (*SAFE_MODES, *cls.MODE_NAMES)

    @property
    def mode_name(self) -> str:
        return self.modes()[int(self.mode)]

    @property
    @abstractmethod
    def fs(self) -> Real:
        """The factor of safety: infinite when held or with no block, and 0 where it cannot be computed.

        It is never NaN.
        """

    @property
    def overturning(self) -> Real:
        """The moments that hold the block over those that overturn it; infinite where none does, or none is checked."""
        return np.inf

    @property
    @np.errstate(all="ignore")
    def tipping(self) -> Real:
        """The inverse of that ratio, with the model factor. It is 0 where nothing overturns the block."""
        return 1 / (self.model_factor * self.overturning)

    @property
    def least_fs(self) -> Real:
        """What a criterion on F is held against: the lesser of F and the overturning ratio times the model factor."""
        return np.fmin(self.fs, self.model_factor * self.overturning)

    @property
    def forces(self) -> tuple[Real, Real] | None:
        """The resisting and the driving force, if F is their ratio times the model factor."""
        return None

    def over_design(self, effect: float, resistance: float) -> OverDesign:
        """The ODF of a single solution: F/γRe, where the solver has put γE on the actions itself."""
        return OverDesign(float(self.fs) / resistance) if self.mode > HELD else OverDesign()

    def design_rank(self, effect: float) -> Real:
        """Orders solutions as their ODF does, with held blocks above the others."""
        return np.where(self.mode > HELD, np.minimum(self.fs, _SAFEST_MOVING), _HELD_RANK)

    def searched_inputs(self) -> list[SlopeInput]:
        """The inputs of a single solution that were found as the worst, and not given."""
        return []

    def least_digits(self) -> int:
        """The fewest figures with which a single solution's inputs may be printed."""
        return 5

    def flags(self) -> dict[Flag, Mask]:
        """The states that deserve a finding, each with where it holds."""
        return {}

    def flags_of_one(self) -> dict[Flag, Mask]:
        """Further flags of a single solution, which are not worth finding in every sample."""
        return {}

    def raised_flags(self) -> list[Flag]:
        """The flags that hold in a single solution."""
        return [state for state, holds in (self.flags() | self.flags_of_one()).items() if holds]

    def set_aside(self) -> Flag | None:
        """The flag of a single solution for which part of the slope's description had to be set aside, if any."""
        return None

    def stricter_fs(self) -> float:
        """A single solution's F without a simplification of the method, if that is notably lower, or infinity."""
        return np.inf

    def understates_pf(self) -> bool:
        """Whether a simplification of the method may make a single solution's Pf too low."""
        return False

    def is_worst_of_many(self) -> bool:
        """Whether a single solution's block was chosen among others, on other parts of the joint."""
        return False

    def place_of(self, raised: Flag, units: Units) -> str:
        """A sentence on where in the slope a single solution's flag holds, if it has a place."""
        return ""

    def contacts(self) -> list[Contact]:
        """Each joint's contact, for a single solution with a block."""
        return []

    def columns(self) -> list[Column]:
        """The columns of a single solution, from the toe up."""
        return []

    def bolts(self) -> list[PlacedBolt]:
        """What each bolt holds, for a single solution with a block."""
        return []

    def elevation(self) -> Elevation | None:
        """The face seen from in front, for a single solution of a mechanism that takes bolts."""
        return None

    def section_view(self, reach: float) -> SectionView | None:
        """The same slope in section, with its ground running at least `reach` m behind the crest."""
        return None

    def worst_trials(self) -> dict[str, Real]:
        """The values, by path, that would make the solver put the block where it has among the bolts."""
        return {}

    @abstractmethod
    def conditions(self) -> Conditions:
        """Each failure mode as inequalities, for the methods that search."""

    @abstractmethod
    def why_no_block(self) -> str:
        """Why a single solution has no block, and what to change."""

    @abstractmethod
    def quantities(self) -> dict[str, Real]:
        """A single solution's sizes and forces, by their keys in DETAILS and in the JSON output."""


@dataclass(frozen=True, kw_only=True)
class ForceBalance(Solution):
    """A solution whose F is a resisting over a driving force, both positive while the block moves."""

    resisting: Real
    driving: Real

    @property
    def fs(self) -> Real:
        with np.errstate(all="ignore"):
            ratio = scaled(self.resisting, self.model_factor) / self.driving
            return usually(self.mode > HELD, ratio if everywhere(ratio > 0) else np.fmax(ratio, 0), np.inf)

    @property
    def forces(self) -> tuple[Real, Real]:
        return self.resisting, self.driving

    @abstractmethod
    def unfactored_help(self) -> Real:
        """X: the component against the motion of the active supports and of any load taken at 1."""

    def design_driving(self, effect: float) -> Real:
        """The driving force under the factor γE on the effect of actions. The block is held if it is not positive."""
        return self.driving if effect == 1 else factored_drive(self.driving, self.unfactored_help(), effect)

    def over_design(self, effect: float, resistance: float) -> OverDesign:
        """The ODF of a single solution, with the forces that give it. The design effect is γE·D0 − X."""
        driving = float(self.design_driving(effect))
        # Written so that a NaN counts as driven, and fails.
        if self.mode == NO_BLOCK or driving <= 0:
            return OverDesign()
        odf = over_design_factor(float(self.resisting), resistance, driving)
        return OverDesign(odf, float(self.resisting), float(self.driving), float(self.unfactored_help()), driving)

    @np.errstate(all="ignore")
    def design_rank(self, effect: float) -> Real:
        driving = self.design_driving(effect)
        held = _HELD_RANK - np.arctan(driving / self.weight)
        return np.where(driving <= 0, held, np.minimum(np.fmax(self.resisting / driving, 0), _SAFEST_MOVING))

    @np.errstate(all="ignore")
    def flags(self) -> dict[Flag, Mask]:
        return {NOT_A_NUMBER: (self.mode > HELD) & np.isnan(self.resisting + self.driving)} | self.own_flags()

    @abstractmethod
    def own_flags(self) -> dict[Flag, Mask]:
        """The flags that come from this mechanism."""
