"""A plane failure's answer, and what deserves a finding in it."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from model.core.arrays import Integers, Mask, Real
from model.core.findings import Flag, flag
from model.core.samples import anywhere
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity, Units
from model.loading.bolts import Elevation, PlacedBolt, SectionView, bolt_flags
from model.mechanisms.plane.bolts import BoltRows
from model.mechanisms.plane.equilibrium import PlaneEquilibrium
from model.mechanisms.plane.forces import PlaneForces
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock
from model.mechanisms.plane.inputs import CRACK_DISTANCE
from model.mechanisms.plane.overturning import Overturning
from model.mechanisms.solution import NEAR_OVERTURNING, OPEN_ENDED, Contact, Detail, ForceBalance
from model.probability.limit_state import NO_BLOCK, Conditions, ModeConditions
from model.strength.envelope import Envelope

SLIDING, LIFTED, OVERTURNED = 2, 3, 4

_CRACK_COMES_OUT = flag(
    "crack-comes-out",
    "the crack comes out in the face before it reaches the joint, so it is ignored, with any water in it",
    "Make it steeper, or move it back.",
    may_hide_failure=True,
)
_CRACK_MISSES = flag(
    "crack-misses-joint",
    "the crack misses the joint under the block, so it is ignored, with any water in it",
    "Move the crack, or put the water in the joint.",
    may_hide_failure=True,
)
_SUPPORTS_DRAG = flag(
    "supports-point-down",
    "the passive supports point down the joint and lower the resistance",
    "Give them a flatter plunge.",
)
_CRITICAL_SLIVER = flag(
    "critical-sliver",
    "the critical crack leaves only a sliver of a block, which still takes every load and support",
    "Place the crack yourself, to check a block of real size.",
)
_WORST_IS_SLIVER = flag(
    "worst-is-sliver",
    "the worst of the blocks that the joint cuts off is only a sliver, so F is not that of the largest",
    "Smooth the profile, or move the height at which the joint daylights.",
)
_FORCES_SHARED = flag(
    "forces-shared",
    "the joint cuts off several blocks, and each is given every load and support in full. That is unsafe for a block "
    "that a support does not reach",
    "Describe the supports as bolts, which have a place.",
    may_hide_failure=True,
)
_SOME_BLOCKS_DRY = flag(
    "some-blocks-dry",
    "the joint cuts off several blocks, and those that the crack misses hold none of its water",
    "Try water in the joint too.",
    may_hide_failure=True,
)
# Of the square of the height.
_SLIVER = 1e-4


@dataclass(frozen=True, kw_only=True)
class PlaneSolution(ForceBalance):
    MODE_NAMES: ClassVar = {"sliding": "Sliding", "lifted": "Lifted", "overturned": "Overturning"}
    DETAILS: ClassVar = {
        "front_height": Detail("Block starts above toe", Quantity.LENGTH, shown_at_zero=False),
        "joint_area": Detail("Joint length A", Quantity.LENGTH),
        "crack_height": Detail("Open height of crack", Quantity.LENGTH, shown_at_zero=False),
        "crack_distance": Detail("Crack behind crest", Quantity.LENGTH, shown_at_zero=False),
        "uplift": Detail("Uplift U", Quantity.LINE_FORCE, shown_at_zero=False),
        "crack_thrust": Detail("Crack thrust V", Quantity.LINE_FORCE, shown_at_zero=False),
        "pond_push": Detail("Pond's horizontal force", Quantity.LINE_FORCE, shown_at_zero=False),
        "pond_weight": Detail("Pond's weight on block", Quantity.LINE_FORCE, shown_at_zero=False),
        "pond_suction": Detail("Pond's suction", Quantity.LINE_FORCE, shown_at_zero=False),
        "normal_force": Detail("Normal force N", Quantity.LINE_FORCE),
        "holding_moment": Detail("Stabilising moments", Quantity.LINE_MOMENT),
        "overturning_moment": Detail("Overturning moments", Quantity.LINE_MOMENT),
        "overturning": Detail("Overturning ratio", Quantity.RATIO, shown_below=NEAR_OVERTURNING),
    }

    section: CrossSection
    block: PlaneBlock
    equilibrium: PlaneEquilibrium
    on_block: PlaneForces
    unfactored: Real  # X
    # Of the block that is nearest to overturning, which among many may not be this one. None if nothing could tip it.
    moments: Overturning | None
    nearest_to_sliding: "PlaneSolution | None" = None  # where another block has overturned, and has taken its place
    block_count: int | Integers = 1  # that the joint cuts off; this block is the worst
    shares_forces: bool = False  # the slope has loads or supports, which have no place of their own
    is_wet_by_crack: bool = False  # its water is in the crack, which cuts one block at the most
    least_normal_ratio: Real | None = None  # of N/W over all positions of a critical crack
    crack_misses: Mask = False
    crack_comes_out: Mask = False
    crack_mouth: Real | None = None  # x, whether or not the crack cuts the block
    as_far_back_as_searched: Mask = False

    @property
    def strength(self) -> Envelope:
        return self.equilibrium.strength

    @property
    def bolt_rows(self) -> tuple[BoltRows, ...]:
        return self.equilibrium.bolts

    @property
    def overturning(self) -> Real:
        return np.inf if self.moments is None else np.where(self.mode == NO_BLOCK, np.inf, self.moments.ratio)

    @property
    def crack_distance(self) -> Real:
        return self.block.mouth[0] - self.section.crest

    def unfactored_help(self) -> Real:
        return self.unfactored

    def searched_inputs(self) -> list[SlopeInput]:
        if self.least_normal_ratio is None or self.crack_mouth is None or self.mode == NO_BLOCK:
            return []
        return [SlopeInput("slope.crack.distance", CRACK_DISTANCE, float(self.crack_mouth - self.section.crest))]

    def least_digits(self) -> int:
        """A critical crack near the toe is printed as a distance from the crest, which all but cancels."""
        if self.searched_inputs() and self.block.lean and self.block.rise < 1e-3 * self.section.height:
            return 12
        if self.searched_inputs() and self.crack_distance < -1e-6:
            return 10 if self.bolt_rows else 8
        return super().least_digits()

    def contacts(self) -> list[Contact]:
        return [Contact("joint", self.strength, float(self.on_block.normal), float(self.block.joint_length))]

    def bolts(self) -> list[PlacedBolt]:
        motion, in_shear = self.on_block.motion, bool(self.on_block.in_shear)
        return [bolt for rows in self.bolt_rows for bolt in rows.placed(self.block, motion, in_shear)]

    def elevation(self) -> Elevation:
        section, block = self.section, self.block
        band = (0.0, float(block.front_z)), (0.0, float(np.minimum(section.summit(block), section.highest)))
        slant = float(np.hypot(section.crest, section.height))
        return Elevation(
            float(section.height), float(section.highest), slant, band, (0.0,) * len(self.bolt_rows), has_ends=False
        )

    def section_view(self, reach: float) -> SectionView:
        outline = self.section.outline(self.block)
        end = max(self.section.corners()[-1][0], float(self.section.crest) + reach, *(x for x, _ in outline))
        return SectionView(float(self.section.height), self.section.ground_to(end), [outline])

    def flags_of_one(self) -> dict[Flag, Mask]:
        return bolt_flags(self.bolts(), len(self.bolt_rows)) if self.bolt_rows and self.mode != NO_BLOCK else {}

    def conditions(self) -> Conditions:
        solution = self.nearest_to_sliding or self
        forces, *in_shear = solution.on_block.ways or (solution.on_block,)
        contact, absence = forces.normal / solution.weight, self.section.absence()
        margin, *sheared = (
            self.equilibrium.margin(solution.block, way) / solution.weight for way in (forces, *in_shear)
        )
        lifted = ModeConditions(None, (contact if self.least_normal_ratio is None else self.least_normal_ratio,))
        stays: tuple[Real, ...] = (-margin, -contact)
        if sheared:
            lifted, stays = (
                ModeConditions(sheared[0], (contact,)),
                (-np.maximum(np.minimum(margin, contact), sheared[0]),),
            )
            margin = np.maximum(margin, sheared[0])
        modes = {"sliding": ModeConditions(margin, (-contact,)), "lifted": lifted}
        if self.moments and self.equilibrium.slope.may_overturn:
            block, surplus = self.moments.block, self.moments.surplus(self.model_factor)
            # A block that does not slide is safe only if it does not overturn, so that mode keeps the only margin.
            modes = {name: ModeConditions(None, _failing(mode)) for name, mode in modes.items()}
            scale = self.equilibrium.unit_weight * block.area * block.joint_length
            modes["overturned"] = ModeConditions(surplus / scale, stays, is_unusual=True)
        return Conditions(modes, (np.where(self.mode == NO_BLOCK, np.abs(absence), absence),))

    def own_flags(self) -> dict[Flag, Mask]:
        daylights, section, block = self.mode != NO_BLOCK, self.section, self.block
        open_ended = block.open_ended | self.as_far_back_as_searched
        flags = self.strength.flags(self.on_block.normal, block.joint_length) | {
            OPEN_ENDED: anywhere(open_ended) and daylights & open_ended,
            _CRACK_MISSES: daylights & self.crack_misses,
            _SUPPORTS_DRAG: self.on_block.applied.passive < 0,
        }
        if self.least_normal_ratio is not None:
            flags[_CRITICAL_SLIVER] = daylights & (block.run < 0.01 * section.height)
        elif section.crack_lean is not None:
            flags[_CRACK_COMES_OUT] = daylights & self.crack_comes_out
        if anywhere(several := np.greater(self.block_count, 1)):
            flags[_WORST_IS_SLIVER] = several & (block.area < _SLIVER * section.height**2)
            flags[_FORCES_SHARED] = several & self.shares_forces
            flags[_SOME_BLOCKS_DRY] = several & self.is_wet_by_crack
        return flags

    def set_aside(self) -> Flag | None:
        """Such a crack cuts off a block of its own, on a surface whose strength is not known."""
        return _CRACK_COMES_OUT if self.own_flags().get(_CRACK_COMES_OUT, False) else None

    def is_worst_of_many(self) -> bool:
        return self.least_normal_ratio is not None or bool(self.block_count > 1)

    def place_of(self, raised: Flag, units: Units) -> str:
        if raised != _CRACK_COMES_OUT or self.crack_mouth is None:
            return ""
        x, z = (units.text(Quantity.LENGTH, value) for value in self.section.where_crack_comes_out(self.crack_mouth))
        return f"It comes out {z} above the toe and {x} into the slope."

    def why_no_block(self) -> str:
        if self.section.x_at_height(self.section.daylight_height) == np.inf:
            return "The joint comes out at or above the top of the face. Lower the height at which it daylights."
        return "The joint is at least as steep as the face, so it does not daylight. Check both dips."

    def quantities(self) -> dict[str, Real]:
        block, water, pond = self.block, self.on_block.water, self.on_block.pond
        near = self.moments if self.overturning < NEAR_OVERTURNING else None
        return {
            "front_height": block.front_z,
            "joint_area": block.joint_length,
            "crack_height": block.crack_height,
            "crack_distance": np.where(block.crack_height > 0, self.crack_distance, np.nan),
            "uplift": water.uplift,
            "crack_thrust": water.thrust * np.hypot(1, block.lean),
            "pond_push": pond.push,
            "pond_weight": pond.weight,
            "pond_suction": pond.suction,
            "normal_force": self.on_block.normal,
            "holding_moment": near.holding if near else np.nan,
            "overturning_moment": near.tipping if near else np.nan,
            "overturning": self.overturning,
        }


def _failing(mode: ModeConditions) -> tuple[Real, ...]:
    return mode.region if mode.margin is None else (mode.margin, *mode.region)
