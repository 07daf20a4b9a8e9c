"""The forces on a plane's block, resolved on its joint, in kN for each metre run."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from model.core.arrays import Mask, Real
from model.core.samples import anywhere
from model.inputs.model_factor import model_factor
from model.inputs.values import Values
from model.loading.factors import Factors, factored_drive
from model.loading.forces import AppliedForce, ForceKind, applied_forces, surcharge_forces
from model.mechanisms.plane.bolts import BoltRows
from model.mechanisms.plane.critical_crack import Trial
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.water import PlaneWater, PondLoad, pond_load, water_in_rock
from model.strength.envelope import Envelope


@dataclass(frozen=True)
class Applied:
    """Loads and supports, with their sums into the joint and up it."""

    forces: tuple[AppliedForce, ...] = ()
    normal: Real = 0.0
    active: Real = 0.0  # up the joint, as are the next two
    passive: Real = 0.0
    unfactored: Real = 0.0  # X
    passive_normal: Real = 0.0

    def plus(self, forces: Iterable[AppliedForce], joint_dip: Real) -> "Applied":
        total = self
        for force in forces:
            normal, up_dip = force.on_joint(joint_dip)
            is_passive = force.kind is ForceKind.PASSIVE
            total = Applied(
                (*total.forces, force),
                total.normal + normal,
                total.active if is_passive else total.active + up_dip,
                total.passive + up_dip if is_passive else total.passive,
                total.unfactored + np.where(force.outside_effect, up_dip, 0.0),
                total.passive_normal + normal if is_passive else total.passive_normal,
            )
        return total


@dataclass(frozen=True)
class PlaneLoading:
    """The actions on one block."""

    weight: Real
    water: PlaneWater
    pond: PondLoad
    held_by_rows: tuple[list[Real], ...]  # for each pattern of bolts
    applied: Applied


@dataclass(frozen=True)
class PlaneForces(PlaneLoading):
    normal: Real  # N, effective
    shear: Real  # D, down the dip
    capacity: Real  # the resistance, were the joint in contact

    @property
    def unsupported_normal(self) -> Real:
        """N without the passive supports. The joint is open where that is not positive."""
        return self.normal - self.applied.passive_normal

    @property
    def contact(self) -> Mask:
        """Whether the block presses on its joint. It needs a comparison that holds, which none does with a NaN."""
        pressed = self.normal > 0
        if not anywhere(self.applied.passive < 0):
            return pressed
        # Passive supports that alone keep the joint closed must not drag the block down it.
        dragged = (self.normal <= self.applied.passive_normal) & (self.shear <= 0) & (self.capacity < self.shear)
        return pressed & np.logical_not(dragged)


def loaded_strip(section: CrossSection, block: PlaneBlock, surcharge: Values) -> tuple[Real, Real]:
    """x of each end of the ground that a surcharge covers on this block. They meet where it covers none."""
    start = np.maximum(section.crest + surcharge["start"], block.front_x)
    end = np.minimum(section.crest + surcharge["end"], block.mouth[0]) if "end" in surcharge else block.mouth[0]
    return start, np.maximum(end, start)


class PlaneEquilibrium:
    """The forces on any block of one section."""

    def __init__(self, slope: PlaneSlope, values: Values, factors: Factors, section: CrossSection) -> None:
        self.slope, self.values, self.factors, self.section = slope, values, factors, section
        self.strength = slope.joint.strength.envelope(values.under("joint.strength"), factors)
        self.model_factor = model_factor(values)
        self.unit_weight = values["unit_weight"] * factors.weight
        self.water_weight = values["water_unit_weight"] * factors.water
        outward, downward = values["seismic.horizontal"], 1 + values["seismic.vertical"]
        self._normal_per_weight = downward * section.cos - outward * section.sin
        self._shear_per_weight = downward * section.sin + outward * section.cos
        self._on_any_block = Applied().plus(applied_forces(slope, values, factors), section.joint_dip)
        self._has_passive = any(part.action == "passive" for part in (*slope.supports, *slope.bolts))
        self.bolts = tuple(
            BoltRows(index, pattern, values, factors, section) for index, pattern in enumerate(slope.bolts)
        )

    def loading(self, block: PlaneBlock) -> PlaneLoading:
        slope, values, section = self.slope, self.values, self.section
        held = tuple(rows.held(block) for rows in self.bolts)
        forces = [rows.force(row_forces) for rows, row_forces in zip(self.bolts, held, strict=True)]
        for index in range(len(slope.surcharges)):
            start, end = loaded_strip(section, block, values.under(f"surcharges.{index}"))
            forces += surcharge_forces(slope, index, values, self.factors, end - start)
        return PlaneLoading(
            self.unit_weight * block.area,
            water_in_rock(slope, values, block, self.water_weight),
            pond_load(values, section, block, self.water_weight) if slope.pond else PondLoad(),
            held,
            self._on_any_block.plus(forces, section.joint_dip),
        )

    def forces(self, block: PlaneBlock, weight: Real | None = None) -> PlaneForces:
        """Resolves the forces on the block, after Hoek and Bray.

        N is positive in compression, and D down the dip. `weight` replaces the block's own.

        N = W((1 + kv)·cos ψp − kh·sin ψp) − U − V·sin ψp + ΣT·sin(ψp + θ)
        D = W((1 + kv)·sin ψp + kh·cos ψp) + V·cos ψp − ΣT·cos(ψp + θ), passive supports left out
        kh acts out of the slope, and kv downward. An inclined crack also lifts by V·cot ψc, and a pond adds a level
        and a vertical force.
        """
        section, loading = self.section, self.loading(block)
        water, pond, applied = loading.water, loading.pond, loading.applied
        weight = loading.weight if weight is None else weight
        outward = water.thrust + pond.suction - pond.push if self.slope.pond else water.thrust
        normal = weight * self._normal_per_weight - water.uplift - outward * section.sin
        shear = weight * self._shear_per_weight + outward * section.cos
        if self.slope.pond or section.crack_lean is not None:
            downward = pond.weight - water.thrust * block.lean
            normal, shear = normal + downward * section.cos, shear + downward * section.sin
        if applied.forces:
            normal, shear = normal + applied.normal, shear - applied.active
        capacity = self._capacity(block, normal, applied)
        return PlaneForces(weight, water, pond, loading.held_by_rows, applied, normal, shear, capacity)

    def _capacity(self, block: PlaneBlock, normal: Real, applied: Applied) -> Real:
        resistance = self.strength.resistance(normal, block.joint_length)
        if not self._has_passive:
            return resistance
        if anywhere(is_open := normal <= applied.passive_normal):
            resistance = np.where(is_open, self._open_resistance(block, normal), resistance)
        return resistance + applied.passive

    @cached_property
    def cohesionless(self) -> Envelope:
        strength_values = self.values.under("joint.strength")
        return self.slope.joint.strength.envelope(strength_values, replace(self.factors, cohesion=0.0))

    def _open_resistance(self, block: PlaneBlock, normal: Real) -> Real:
        """Friction alone, in kN/m. A curved envelope loses what it holds under no normal stress."""
        with_stress, without = (
            self.cohesionless.resistance(force, block.joint_length) for force in (normal, 0 * normal)
        )
        return with_stress - without

    def margin(self, block: PlaneBlock, forces: PlaneForces) -> Real:
        """Resisting less driving force, in kN/m, with the model factor.

        That difference jumps as the joint opens. This has the same sign, and does not.
        """
        if not self._has_passive:
            return self.model_factor * forces.capacity - forces.shear
        closed, opened = (
            self.model_factor * (resistance + forces.applied.passive) - forces.shear
            for resistance in (
                self.strength.resistance(forces.normal, block.joint_length),
                self._open_resistance(block, forces.normal),
            )
        )
        return np.minimum(closed, np.maximum(forces.unsupported_normal, opened))

    def trial(self, block: PlaneBlock) -> Trial:
        """Ranked by N/W if lifted (below 0), by F/(1 + F) if sliding, and by 1 − D/W if held (above 1)."""
        forces, effect = self.forces(block), self.factors.effect
        capacity, weight = np.maximum(forces.capacity, 0), forces.weight
        shear = forces.shear if effect == 1 else factored_drive(forces.shear, forces.applied.unfactored, effect)
        in_contact = np.where(shear > 0, capacity / (capacity + shear), 1 - shear / weight)
        return Trial(np.where(forces.contact, in_contact, np.minimum(forces.normal / weight, 0)), forces.normal, weight)
