"""Limit equilibrium of a block on one plane (Hoek and Bray), in kN for each metre run."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from model.arrays import Mask, Real
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity
from model.inputs.values import Values
from model.limit_state import HELD, NO_BLOCK, Conditions, ModeConditions
from model.loading.factors import Factors, factored_drive
from model.loading.forces import AppliedForce, ForceKind, applied_forces
from model.mechanisms.plane.critical_crack import Trial, critical_position
from model.mechanisms.plane.geometry import PlaneBlock, PlaneSection
from model.mechanisms.plane.inputs import CRACK_DISTANCE, CrackWater, PlaneSlope
from model.mechanisms.solution import OPEN_ENDED, Detail, ForceBalance
from model.strength.envelope import Envelope

SLIDING, LIFTED = 2, 3

# Of the height: a thinner block in front of the critical crack would be one of rounding error.
_THINNEST = 1e-4


@dataclass(frozen=True)
class PlaneWater:
    level: Real = 0.0  # zw above the crack's foot, or hw above the toe
    thrust: Real = 0.0  # V, horizontal, on the crack
    uplift: Real = 0.0  # U, normal to the joint
    # The pressure diagram along the joint: (share of its length from the toe, kPa).
    pressures: tuple[tuple[Real, Real], ...] = ()


@dataclass(frozen=True, kw_only=True)
class PlaneSolution(ForceBalance):
    MODE_NAMES: ClassVar = {"sliding": "Sliding", "lifted": "Lifted"}
    DETAILS: ClassVar = {
        "joint_area": Detail("Joint length A", Quantity.LENGTH),
        "crack_height": Detail("Open height of crack", Quantity.LENGTH, shown_at_zero=False),
        "crack_distance": Detail("Crack behind crest", Quantity.LENGTH, shown_at_zero=False),
        "uplift": Detail("Uplift U", Quantity.LINE_FORCE, shown_at_zero=False),
        "crack_thrust": Detail("Crack thrust V", Quantity.LINE_FORCE, shown_at_zero=False),
        "normal_force": Detail("Normal force N", Quantity.LINE_FORCE),
    }

    section: PlaneSection
    block: PlaneBlock
    water: PlaneWater
    strength: Envelope
    applied: tuple[AppliedForce, ...]
    normal: Real  # N, effective
    shear: Real  # D, down the dip
    passive: Real  # the passive supports' share of the resistance
    capacity: Real  # the resistance, were the joint in contact
    unfactored: Real  # X
    least_normal_ratio: Real | None = None  # of N/W over all positions of a critical crack
    crack_ignored: Mask = False

    def unfactored_help(self) -> Real:
        return self.unfactored

    def searched_inputs(self) -> list[SlopeInput]:
        if self.least_normal_ratio is None or self.mode == NO_BLOCK:
            return []
        return [SlopeInput("slope.crack.distance", CRACK_DISTANCE, float(self.block.back - self.section.crest))]

    def least_digits(self) -> int:
        """A critical crack near the toe is printed as a distance from the crest, which all but cancels."""
        in_face = self.block.back - self.section.crest < -1e-6
        return 8 if self.searched_inputs() and in_face else super().least_digits()

    def conditions(self) -> Conditions:
        contact = self.normal / self.weight
        section = self.section
        return Conditions(
            {
                "sliding": ModeConditions((self.capacity - self.shear) / self.weight, (-contact,)),
                "lifted": ModeConditions(
                    None, (contact if self.least_normal_ratio is None else self.least_normal_ratio,)
                ),
            },
            (np.radians(section.joint_dip - section.face_dip),),
        )

    def own_flags(self) -> dict[str, Mask]:
        daylights, section = self.mode != NO_BLOCK, self.section
        critical = self.least_normal_ratio is not None
        farthest = critical and (section.closing <= 0) & (self.block.back > 0.999 * section.end)
        return self.strength.flags(self.normal, self.block.joint_length) | {
            OPEN_ENDED: daylights & (section.is_open_ended(self.block) | farthest),
            "the crack misses the joint under the block, so it is ignored, with any water in it": (
                daylights & self.crack_ignored
            ),
            "the critical crack leaves only a sliver of a block, which still takes every load and support": (
                daylights & critical & (self.block.back < 0.01 * section.height)
            ),
            "the passive supports point down the joint and lower the resistance": self.passive < 0,
        }

    def why_no_block(self) -> str:
        return "The joint is at least as steep as the face, so it does not daylight. Check both dips."

    def quantities(self) -> dict[str, Real]:
        return {
            "joint_area": self.block.joint_length,
            "crack_height": self.block.crack_height,
            "crack_distance": np.where(self.block.crack_height > 0, self.block.back - self.section.crest, np.nan),
            "uplift": self.water.uplift,
            "crack_thrust": self.water.thrust,
            "normal_force": self.normal,
        }


class PlaneEquilibrium:
    """The forces on the block, for any position of the crack."""

    def __init__(self, slope: PlaneSlope, values: Values, factors: Factors) -> None:
        self._slope, self._values = slope, values
        self.section = section = PlaneSection(values)
        self._strength = slope.joint.strength.envelope(values.under("joint.strength"), factors)
        self._unit_weight = values["unit_weight"] * factors.weight
        self._water_weight = values["water_unit_weight"] * factors.water
        outward, downward = values["seismic.horizontal"], 1 + values["seismic.vertical"]
        self._normal_per_weight = downward * section.cos - outward * section.sin
        self._shear_per_weight = downward * section.sin + outward * section.cos
        self._effect = factors.effect
        self._applied = applied_forces(slope, values, factors)
        # Of the loads and supports: the sums into the joint, and those up it.
        self._applied_normal: Real = 0.0
        self._passive_normal: Real = 0.0
        self._active: Real = 0.0
        self._passive: Real = 0.0
        self._help: Real = 0.0
        for force in self._applied:
            normal, up_dip = force.on_joint(section.joint_dip)
            self._applied_normal = self._applied_normal + normal
            self._help = self._help + np.where(force.outside_effect, up_dip, 0.0)
            if force.kind is ForceKind.PASSIVE:
                self._passive_normal, self._passive = self._passive_normal + normal, self._passive + up_dip
            else:
                self._active = self._active + up_dip

    def water(self, block: PlaneBlock) -> PlaneWater:
        """Hoek and Bray's pressure diagrams, in kPa and kN/m. V pushes out of the slope, and U lifts the block.

        In a crack: V = ½γw·zw², and the pressure falls to nothing at a free toe or rises hydrostatically to a blocked
        one. In the joint alone: a triangle that peaks at half of hw for a free toe, U = γw·hw²/(4 sin ψp), or at the
        toe for a blocked one, twice that.
        """
        water, values, unit_weight = self._slope.water, self._values, self._water_weight
        if water is None:
            return PlaneWater()
        blocked = water.drainage == "blocked"
        if isinstance(water, CrackWater):
            if water.depth is None:
                level = values["water.fill"] * block.crack_height
            else:
                level = np.minimum(values["water.depth"], block.crack_height)
            at_foot = unit_weight * level
            at_toe = at_foot + unit_weight * block.rise if blocked else 0.0
            uplift = 0.5 * (at_foot + at_toe) * block.joint_length
            return PlaneWater(level, 0.5 * at_foot * level, uplift, ((0.0, at_toe), (1.0, at_foot)))
        fill = values["water.fill"]
        level = fill * block.rise
        peak = unit_weight * level * (1.0 if blocked else 0.5)
        wet = ((0.0, peak),) if blocked else ((0.0, 0.0), (fill / 2, peak))
        return PlaneWater(level, 0.0, 0.5 * peak * fill * block.joint_length, (*wet, (fill, 0.0)))

    def forces(self, block: PlaneBlock, weight: Real, water: PlaneWater) -> tuple[Real, Real, Real]:
        """N, D and the resistance in kN/m, after Hoek and Bray. N is positive in compression, and D down the dip.

        N = W((1 + kv)·cos ψp − kh·sin ψp) − U − V·sin ψp + ΣT·sin(ψp + θ)
        D = W((1 + kv)·sin ψp + kh·cos ψp) + V·cos ψp − ΣT·cos(ψp + θ), passive supports left out

        kh acts out of the slope, and kv downward.
        """
        section = self.section
        normal = weight * self._normal_per_weight - water.uplift - water.thrust * section.sin
        shear = weight * self._shear_per_weight + water.thrust * section.cos
        if self._applied:
            normal, shear = normal + self._applied_normal, shear - self._active
        return normal, shear, self._strength.resistance(normal, block.joint_length) + self._passive

    def at(self, crack: Real) -> PlaneSolution:
        """The block in front of a crack at this x, in m."""
        block = self.section.block(crack)
        weight, water = self._unit_weight * block.area, self.water(block)
        normal, shear, capacity = self.forces(block, weight, water)
        contact: Mask = normal > 0
        if np.any(self._passive < 0):
            # Passive supports that alone keep the joint closed must not drag the block down it.
            dragged = (normal <= self._passive_normal) & (shear <= 0) & (capacity < shear)
            contact = contact & np.logical_not(dragged)
        # Each safe mode needs a comparison that holds, which none does with a NaN.
        mode = np.where(contact, np.where(shear <= 0, np.int8(HELD), np.int8(SLIDING)), LIFTED)
        mode = np.where(self.section.joint_dip >= self.section.face_dip, NO_BLOCK, mode)
        return PlaneSolution(
            mode=mode,
            resisting=np.maximum(capacity, 0) * contact,
            # A lifted block is driven by its whole resultant. The floor keeps its F at 0 when that is nil.
            driving=shear if np.all(contact) else np.where(contact, shear, np.hypot(shear, normal) + 1e-300),
            weight=weight,
            section=self.section,
            block=block,
            water=water,
            strength=self._strength,
            applied=self._applied,
            normal=normal,
            shear=shear,
            passive=np.float64(0) + self._passive,
            capacity=capacity,
            unfactored=np.where(contact, self._help, 0.0) if self._applied else 0.0,
        )

    def at_critical_crack(self) -> PlaneSolution:
        """The position of least F, found for each sample."""
        section, water = self.section, self._slope.water
        kinks: list[Real] = [section.crest, section.end]
        if isinstance(water, CrackWater) and water.depth is not None:
            kinks += section.cracks_of_height(self._values["water.depth"])
        nearest = np.minimum(_THINNEST * section.height, section.end)
        kinks = [nearest, *(np.fmin(np.fmax(kink, nearest), section.end) for kink in kinks)]
        position, least_normal = critical_position(self._trial, kinks)
        solution = self.at(position)
        return replace(solution, least_normal_ratio=np.minimum(least_normal, solution.normal / solution.weight))

    def _trial(self, crack: Real) -> Trial:
        """Ranked by N/W if lifted (below 0), by F/(1 + F) if sliding, and by 1 − D/W if held (above 1)."""
        block = self.section.block(crack)
        weight = self._unit_weight * block.area
        normal, shear, capacity = self.forces(block, weight, self.water(block))
        capacity = np.maximum(capacity, 0)
        if self._effect != 1:
            shear = factored_drive(shear, self._help, self._effect)
        in_contact = np.where(shear > 0, capacity / (capacity + shear), 1 - shear / weight)
        return Trial(np.where(normal > 0, in_contact, normal / weight), normal, weight)


@np.errstate(all="ignore")
def solve_plane(slope: PlaneSlope, values: Values, factors: Factors) -> PlaneSolution:
    """F = R/D on the joint, after Hoek and Bray, for every sample in `values` at once."""
    equilibrium = PlaneEquilibrium(slope, values, factors)
    section = equilibrium.section
    if slope.crack is None:
        return equilibrium.at(np.inf)
    if slope.crack.critical:
        return equilibrium.at_critical_crack()
    if slope.crack.depth is not None:
        crack = section.crack_at_depth(values["crack.depth"])
    else:
        crack = section.crest + values["crack.distance"]
    return replace(equilibrium.at(crack), crack_ignored=(crack <= 0) | (crack > section.outcrop) | (crack == np.inf))
