"""The equilibrium of any block of a plane's section, in kN for each metre run."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from model.core.arrays import Real
from model.core.samples import anywhere
from model.inputs.model_factor import model_factor
from model.inputs.values import Values
from model.loading.factors import Factors
from model.loading.forces import applied_forces, surcharge_forces
from model.mechanisms.plane.bolts import DOWN_THE_JOINT, BoltRows
from model.mechanisms.plane.critical_crack import Trial
from model.mechanisms.plane.forces import Applied, PlaneForces, PlaneLoading
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.water import PondLoad, pond_load, water_in_rock
from model.strength.envelope import Envelope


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
        self._has_passive = "passive" in {part.action for part in slope.supports} | {
            part.action for part in slope.bolts
        }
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
        forces = PlaneForces(weight, water, pond, loading.held_by_rows, applied, normal, shear, capacity)
        if not any(rows.takes_shear for rows in self.bolts):
            return forces
        return forces.or_in_shear(self._in_shear(block, forces), self.factors.effect)

    def _in_shear(self, block: PlaneBlock, forces: PlaneForces) -> PlaneForces:
        """The same forces, with the dowels that take shear acting straight against the motion, and not on N.

        A block that is lifted without them moves along its resultant, and hangs on them alone.
        """
        dip, first = self.section.joint_dip, len(self._on_any_block.forces)
        dowels = {first + index: rows for index, rows in enumerate(self.bolts) if rows.takes_shear}
        on_block = list(forces.applied.forces)
        others = self._on_any_block.plus((on_block[at] for at in range(first, len(on_block)) if at not in dowels), dip)
        unsupported, motion = forces.unsupported_normal, DOWN_THE_JOINT
        normal = unsupported + others.passive_normal
        if anywhere(hangs := np.maximum(normal, unsupported) <= 0):
            normal, resultant = np.where(hangs, unsupported, normal), np.hypot(forces.shear, unsupported) + 1e-300
            motion = np.where(hangs, forces.shear / resultant, 1.0), np.where(hangs, -unsupported / resultant, 0.0)
        total: Real = 0.0
        for at, rows in dowels.items():
            size = rows.in_shear(block, forces.held_by_rows[at - first], motion)
            on_block[at], total = replace(on_block[at], size=size, plunge=-dip), total + size
        applied = replace(others, forces=tuple(on_block), passive=others.passive + total)
        capacity = self._capacity(block, normal, applied)
        return replace(
            forces,
            applied=applied,
            normal=normal,
            capacity=capacity,
            in_shear=True,
            hanging=np.where(hangs, total, 0.0),
            motion=motion,
        )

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
        unsupported = forces.unsupported_normal
        if anywhere(forces.in_shear) and anywhere(lifted := forces.normal <= 0):
            hanging = self.model_factor * forces.hanging - np.hypot(forces.shear, forces.normal)
            closed = np.where(lifted, hanging + np.fmax(closed - opened, 0), closed)
            opened, unsupported = np.where(lifted, hanging, opened), np.where(lifted, forces.normal, unsupported)
        return np.minimum(closed, np.maximum(unsupported, opened))

    def trial(self, block: PlaneBlock) -> Trial:
        forces = self.forces(block)
        return Trial(forces.rank(self.factors.effect), forces.normal, forces.weight)
