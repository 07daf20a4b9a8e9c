"""Loads and supports with their factors, resolved for the solvers and, beside that, for the hand calculation.

Forces are in kN, or kN/m in a section. Angles are in degrees, and a plunge is positive downward.
"""

from dataclasses import dataclass
from enum import Enum, auto

from model.arrays import Mask, Real
from model.inputs.values import Values
from model.loading.factors import Factors
from model.loading.force_inputs import Loaded
from model.vectors import Vector, direction_of, sine_and_cosine


class ForceKind(Enum):
    LOAD = auto()
    ACTIVE = auto()  # a support that lowers the driving force
    PASSIVE = auto()  # a support that adds to the resistance


@dataclass(frozen=True)
class AppliedForce:
    kind: ForceKind
    number: int  # among the loads or among the supports, from 1
    values: Values
    size: Real  # with its partial factor
    outside_effect: Mask  # where γE leaves it alone: an active support, or a load that is taken at 1

    @property
    def path(self) -> str:
        return self.values.prefix

    @property
    def name(self) -> str:
        return f"{'Load' if self.kind is ForceKind.LOAD else 'Support'} {self.number}"

    @property
    def symbol(self) -> str:
        return f"{'Q' if self.kind is ForceKind.LOAD else 'T'}_{self.number}"

    @property
    def subscript(self) -> str:
        """On the symbols of its angles."""
        return self.symbol.replace("_", "")

    @property
    def plunge(self) -> Real:
        return self.values["plunge"]

    def on_joint(self, dip: Real) -> tuple[Real, Real]:
        """In a section: T·sin(ψp + θ) into a joint that dips ψp out of the slope, and T·cos(ψp + θ) up it.

        After Hoek and Bray. The plunge θ is measured from the horizontal that points into the slope.
        """
        sin, cos = sine_and_cosine(dip + self.plunge)
        return self.size * sin, self.size * cos

    def on_joint_by_hand(self, dip: str) -> tuple[str, str]:
        angle = f"{dip} + θ_{self.subscript}"
        return f"{self.symbol} * sin({angle})", f"{self.symbol} * cos({angle})"

    def vector(self) -> Vector:
        """In space: east, north and up."""
        return direction_of(self.values["trend"], self.plunge).times(self.size)

    def vector_by_hand(self) -> str:
        plunge, trend = f"θ_{self.subscript}", f"α_{self.subscript}"
        return f"{self.symbol} * vec(cos({plunge}) * sin({trend}), cos({plunge}) * cos({trend}), -sin({plunge}))"


def applied_forces(slope: Loaded, values: Values, factors: Factors) -> tuple[AppliedForce, ...]:
    """The loads, then the supports."""
    forces = []
    for index in range(len(slope.loads)):
        own, factor = values.under(f"loads.{index}"), factors.on_load(index)
        forces.append(AppliedForce(ForceKind.LOAD, index + 1, own, own["force"] * factor.size, factor.at_one))
    for index, support in enumerate(slope.supports):
        own, is_active = values.under(f"supports.{index}"), support.action == "active"
        kind = ForceKind.ACTIVE if is_active else ForceKind.PASSIVE
        forces.append(AppliedForce(kind, index + 1, own, own["force"] * factors.support, is_active))
    return tuple(forces)
