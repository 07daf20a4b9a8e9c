"""Which joints a wedge rests on, and the forces that drive and resist it there, in kN."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Flags, Integers, Mask, Real
from model.core.vectors import Vector, either
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.probability.limit_state import HELD
from model.strength.envelope import Envelope

BOTH_JOINTS, JOINT1, JOINT2, LIFTED = 2, 3, 4, 5


@dataclass(frozen=True)
class Resolved:
    """A force R on the joints, whose unit normals into the block are m1 and m2, with k = m1·m2."""

    press1: Real  # q1 = −R·m1
    press2: Real
    normal1: Real  # N1 = (q1 − k·q2)/(1 − k²), with both joints in contact
    normal2: Real
    along: Real  # down the line of intersection

    @classmethod
    def of(cls, force: Vector, geometry: WedgeGeometry, uplift1: Real = 0.0, uplift2: Real = 0.0) -> "Resolved":
        """Resolves `force` together with water that pushes along each joint's normal, in kN (Hoek and Bray).

        Each q and N is positive where it presses the block on its joint, and an uplift is positive into the block.
        """
        k = geometry.cosine
        press1 = -(force.dot(geometry.inward1) + uplift1 + k * uplift2)
        press2 = -(force.dot(geometry.inward2) + uplift2 + k * uplift1)
        normal1 = (press1 - k * press2) / geometry.sine_squared
        normal2 = (press2 - k * press1) / geometry.sine_squared
        return cls(press1, press2, normal1, normal2, force.dot(geometry.down_line))

    def plus(self, other: "Resolved", share: Real) -> "Resolved":
        """This force with a share of another added."""
        return Resolved(
            self.press1 + share * other.press1,
            self.press2 + share * other.press2,
            self.normal1 + share * other.normal1,
            self.normal2 + share * other.normal2,
            self.along + share * other.along,
        )

    def dot(self, other: "Resolved") -> Real:
        """The scalar product of the two forces, in kN²."""
        return self.along * other.along + self.normal1 * other.press1 + self.normal2 * other.press2

    def contacts(self) -> tuple[Flags, Flags]:
        """Whether the force keeps joint 1 closed, and joint 2."""
        closed1, closed2 = np.greater(self.normal1, 0), np.greater(self.normal2, 0)
        both = closed1 & closed2
        only1 = ~closed2 & (self.press1 > 0)
        only2 = ~closed1 & (self.press2 > 0) & ~only1
        return both | only1, both | only2

    def movement(self, force: Vector, geometry: WedgeGeometry) -> Vector:
        """The unit vector in which this force, given whole, moves the block, or would if that were not held."""
        on1, on2 = self.contacts()
        free = (
            force
            + geometry.inward1.times(np.where(on1, self.press1, 0.0))
            + geometry.inward2.times(np.where(on2, self.press2, 0.0))
        )
        return either(on1 & on2, geometry.down_line, free.times(1 / np.maximum(free.length(), 1e-300)))


@dataclass(frozen=True)
class Balance:
    """The forces if the block slides with the given joints in contact."""

    normal1: Real
    normal2: Real
    passive: Real  # the passive supports' component against the motion
    resisting: Real
    driving: Real

    def where(self, condition: Mask, other: "Balance") -> "Balance":
        """This balance where the condition holds, and `other` elsewhere."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Balance(*(np.where(condition, this, others) for this, others in pairs))


@dataclass(frozen=True)
class WedgeEquilibrium:
    cosine: Real  # k
    sine_squared: Real  # 1 − k²
    areas: tuple[Real, Real]
    strengths: tuple[Envelope, Envelope]
    active: Resolved
    passive: Resolved | None
    in_shear: Real = 0.0  # the dowels' force straight against the motion

    def balance(self, on1: Real, on2: Real) -> Balance:
        """The resisting and driving forces, by statics, in kN.

        `on1` and `on2` are 1 where that joint is in contact and 0 where it has opened.

        On both joints the drive is the force down the intersection (Hoek and Bray). A joint that has opened hands the
        other k times its (negative) normal force, which turns N into q, and adds N·√(1 − k²) across the intersection
        to the driving force. The passive supports count positive against the motion.
        """
        active, passive = self.active, self.passive

        def normals(force: Resolved) -> tuple[Real, Real, Real]:
            opened = force.normal1 * (1 - on1) + force.normal2 * (1 - on2)
            handed = self.cosine * opened
            return (force.normal1 + handed) * on1, (force.normal2 + handed) * on2, opened

        normal1, normal2, opened = normals(active)
        in_joint = np.sqrt(active.along * active.along + opened * opened * self.sine_squared)
        driving = np.where(on1 * on2 > 0, active.along, in_joint)
        support = self.in_shear
        if passive:
            added1, added2, across = normals(passive)
            normal1, normal2 = np.maximum(normal1 + added1, 0), np.maximum(normal2 + added2, 0)
            oblique = (passive.along * active.along + across * opened * self.sine_squared) / in_joint
            support = support - np.where(on1 * on2 > 0, passive.along, np.where(in_joint > 0, oblique, 0.0))
        resisting = (
            self.strengths[0].resistance(normal1, self.areas[0]) * on1
            + self.strengths[1].resistance(normal2, self.areas[1]) * on2
        )
        return Balance(normal1, normal2, support, resisting + support, driving)

    def lifted_balance(self) -> Balance:
        """The whole resultant drives a lifted block, and only the passive supports' pull against it resists."""
        # The floor keeps F at 0 when the resultant is nil.
        driving = np.sqrt(np.abs(self.active.dot(self.active))) + 1e-300
        pull = self.in_shear - (self.active.dot(self.passive) / driving if self.passive else 0.0)
        return Balance(0.0, 0.0, pull, pull, driving)

    def outcome(self) -> tuple[Integers, Balance]:
        """The mode that the active forces give, and the balance in it."""
        on1, on2 = self.active.contacts()
        balance = self.balance(on1.astype(float), on2.astype(float))
        mode = (on1 & on2) * np.int8(BOTH_JOINTS) + ~on2 * np.int8(JOINT1) + ~on1 * np.int8(JOINT2)
        mode = np.where(balance.driving <= 0, np.int8(HELD), mode)
        lifted = ~(on1 | on2)
        if lifted.any():
            return np.where(lifted, np.int8(LIFTED), mode), self.lifted_balance().where(lifted, balance)
        return mode, balance
