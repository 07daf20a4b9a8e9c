"""The forces on one block of a plane, resolved on its joint, in kN for each metre run."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Mask, Real
from model.core.samples import anywhere, everywhere
from model.loading.factors import factored_drive
from model.loading.forces import AppliedForce, ForceKind
from model.mechanisms.plane.bolts import DOWN_THE_JOINT, Motion
from model.mechanisms.plane.water import PlaneWater, PondLoad


@dataclass(frozen=True)
class Applied:
    """Loads and supports, with their sums into the joint and up it."""

    forces: tuple[AppliedForce, ...] = ()
    normal: Real = 0.0
    active: Real = 0.0  # up the joint, as are the next two
    passive: Real = 0.0
    unfactored: Real = 0.0  # X
    passive_normal: Real = 0.0
    unfactored_normal: Real = 0.0

    def plus(self, forces: Iterable[AppliedForce], joint_dip: Real) -> "Applied":
        total = self
        for force in forces:
            normal, up_dip = force.on_joint(joint_dip)
            is_passive, is_outside = force.kind is ForceKind.PASSIVE, anywhere(force.outside_effect)
            outside = np.asarray(force.outside_effect, float)
            total = Applied(
                (*total.forces, force),
                total.normal + normal,
                total.active if is_passive else total.active + up_dip,
                total.passive + up_dip if is_passive else total.passive,
                total.unfactored + up_dip * outside if is_outside else total.unfactored,
                total.passive_normal + normal if is_passive else total.passive_normal,
                total.unfactored_normal + normal * outside if is_outside else total.unfactored_normal,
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
    # Where there are dowels that take shear:
    in_shear: Mask = False  # they are counted so, and not by the cosine
    hanging: Real = 0.0  # what they hold of a block that is lifted
    motion: Motion = DOWN_THE_JOINT
    ways: tuple["PlaneForces", ...] = ()  # by the cosine and in shear, of which this is the better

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

    def balance(self) -> tuple[Real, Real, Real]:
        """The resisting force, the driving force, and the part X of the hold that γE leaves alone."""
        applied, contact = self.applied, self.contact
        resisting = self.capacity if everywhere(self.capacity > 0) else np.maximum(self.capacity, 0)
        if everywhere(contact):
            return resisting, self.shear, applied.unfactored
        # A lifted block is driven by its whole resultant. The floor keeps its F at 0 when that is nil.
        resultant = np.hypot(self.shear, self.normal) + 1e-300
        against = applied.unfactored * self.motion[0] + applied.unfactored_normal * self.motion[1]
        return (
            np.multiply(resisting, contact) + self.hanging,
            np.where(contact, self.shear, resultant),
            np.where(contact | (self.hanging > 0), against, 0.0),
        )

    def rank(self, effect: float) -> Real:
        """N/W if the block falls (below 0), F/(1 + F) if it is driven, and 1 − D/W if it is held (above 1)."""
        resisting, driving, unfactored = self.balance()
        driving = driving if effect == 1 else factored_drive(driving, unfactored, effect)
        rank = np.where(driving > 0, resisting / (resisting + driving), 1 - driving / self.weight)
        stays = self.contact | (self.hanging > 0)
        return rank if everywhere(stays) else np.where(stays, rank, np.minimum(self.normal / self.weight, 0))

    def or_in_shear(self, sheared: "PlaneForces", effect: float) -> "PlaneForces":
        """The better of these forces, by the cosine, and those with the dowels in shear."""
        # With nothing to drive the block, only the resistance tells the two apart.
        resists_more = sheared.contact & self.contact & (sheared.capacity > self.capacity)
        ways, is_better = (self, sheared), resists_more | (sheared.rank(effect) > self.rank(effect))
        if everywhere(is_better) or not anywhere(is_better):
            return replace(sheared if anywhere(is_better) else self, ways=ways)

        def chosen(key: str, first: object, second: object) -> Real:
            value: Real = np.where(is_better, getattr(second, key), getattr(first, key))
            return value

        forces = tuple(
            one if one is other else replace(one, size=chosen("size", one, other), plunge=chosen("plunge", one, other))
            for one, other in zip(self.applied.forces, sheared.applied.forces, strict=True)
        )
        sums = {key: chosen(key, self.applied, sheared.applied) for key in ("normal", "passive", "passive_normal")}
        return replace(
            self,
            applied=replace(self.applied, forces=forces, **sums),
            normal=chosen("normal", self, sheared),
            capacity=chosen("capacity", self, sheared),
            in_shear=is_better,
            hanging=np.where(is_better, sheared.hanging, 0.0),
            motion=(np.where(is_better, sheared.motion[0], 1.0), np.where(is_better, sheared.motion[1], 0.0)),
            ways=ways,
        )
