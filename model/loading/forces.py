"""Loads and supports with their factors, resolved for the solvers and, beside that, for the hand calculation.

Forces are in kN, or kN/m in a section. Angles are in degrees, and a plunge is positive downward.
"""

from dataclasses import dataclass, replace
from enum import Enum, auto

from model.core.arrays import Mask, Real
from model.core.samples import anywhere
from model.core.vectors import Vector, direction_of, sine_and_cosine
from model.inputs.units import Quantity
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import Factors
from model.loading.force_inputs import Loaded, Surcharge


class ForceKind(Enum):
    LOAD = auto()
    ACTIVE = auto()  # a support that lowers the driving force
    PASSIVE = auto()  # a support that adds to the resistance


@dataclass(frozen=True)
class AppliedForce:
    kind: ForceKind
    path: str  # of the part of the slope that gives it
    name: str  # "Support 2"
    symbol: str  # "T_2"
    size: Real  # with its partial factor
    plunge: Real
    trend: Real = 0.0  # in space
    outside_effect: Mask = False  # where γE leaves it alone: an active support, or a load that is taken at 1

    @property
    def subscript(self) -> str:
        """The subscript on the symbols of its angles."""
        return self.symbol.replace("_", "")

    def on_joint(self, dip: Real) -> tuple[Real, Real]:
        """The force in a section: T·sin(ψp + θ) into a joint that dips ψp out of the slope, and T·cos(ψp + θ) up it.

        After Hoek and Bray. The plunge θ is measured from the horizontal that points into the slope.
        """
        sin, cos = sine_and_cosine(dip + self.plunge)
        return self.size * sin, self.size * cos

    def on_joint_by_hand(self, dip: str) -> tuple[str, str]:
        angle = f"{dip} + θ_{self.subscript}"
        return f"{self.symbol} * sin({angle})", f"{self.symbol} * cos({angle})"

    def vector(self) -> Vector:
        """The force in space: east, north and up."""
        return direction_of(self.trend, self.plunge).times(self.size)

    def vector_by_hand(self) -> str:
        plunge, trend = f"θ_{self.subscript}", f"α_{self.subscript}"
        return f"{self.symbol} * vec(cos({plunge}) * sin({trend}), cos({plunge}) * cos({trend}), -sin({plunge}))"


def direction_in(values: Values) -> tuple[Real, Real]:
    """The plunge and the trend of a force. In a section it has no trend."""
    return values["plunge"], values.get("trend", 0.0)


def applied_forces(slope: Loaded, values: Values, factors: Factors) -> tuple[AppliedForce, ...]:
    """The loads, then the supports."""
    forces, share = [], values.get("force_share", 1.0)
    for number in range(1, len(slope.loads) + 1):
        load_values = values.under(f"loads.{number - 1}")
        factor, names = factors.on_load(load_values.prefix), (load_values.prefix, f"Load {number}", f"Q_{number}")
        forces.append(
            AppliedForce(
                ForceKind.LOAD,
                *names,
                load_values["force"] * share * factor.size,
                *direction_in(load_values),
                factor.at_one,
            )
        )
    for number, support in enumerate(slope.supports, start=1):
        load_values, is_active = values.under(f"supports.{number - 1}"), support.action == "active"
        kind, names = (
            ForceKind.ACTIVE if is_active else ForceKind.PASSIVE,
            (load_values.prefix, f"Support {number}", f"T_{number}"),
        )
        forces.append(
            AppliedForce(
                kind, *names, load_values["force"] * share * factors.support, *direction_in(load_values), is_active
            )
        )
    return tuple(forces)


def surcharge_forces(
    slope: Loaded, index: int, values: Values, factors: Factors, plan_area: Real, shaking: Vector | None = None
) -> list[AppliedForce]:
    """A surcharge's force straight down, and any level force that an earthquake gives it.

    A permanent surcharge Q has mass, so it gives (1 + kv)·Q and kh·Q, as the weight does. `plan_area` is in m², or in m
    in a section, and `values` are the slope's. kh acts along `shaking`, or in a section out of the slope.
    """
    surcharge_values, number = values.under(f"surcharges.{index}"), index + 1
    path = surcharge_values.prefix
    factor = factors.on_load(path)
    size = surcharge_values["pressure"] * plan_area * factor.size
    down = AppliedForce(ForceKind.LOAD, path, f"Surcharge {number}", f"Q_p{number}", size, 90.0, 0.0, factor.at_one)
    if slope.surcharges[index].duration == "variable":
        return [down]
    forces = [replace(down, size=size * (1 + values["seismic.vertical"]))]
    if anywhere(outward := values["seismic.horizontal"]):
        plunge, trend = (180.0, 0.0) if shaking is None else (0.0, shaking.trend_and_plunge()[0])
        names = f"Earthquake on surcharge {number}", f"Q_e{number}"
        forces.append(AppliedForce(ForceKind.LOAD, path, *names, size * outward, plunge, trend, factor.at_one))
    return forces


def work_surcharge(sheet: Worksheet, number: int, surcharge: Surcharge, plan_area: str, in_space: bool) -> None:
    """The same forces by hand, with their directions."""
    size, is_shaken = f"p_{number} * {plan_area}", surcharge.duration == "permanent"
    quantity = Quantity.FORCE if in_space else Quantity.LINE_FORCE
    down = f"(1 + k_v) * {size}" if is_shaken and sheet["k_v"] else size
    sheet.step(f"Force of surcharge {number}", f"Q_p{number}", down, quantity)
    sheet.given(f"θ_Qp{number}", 90.0, Quantity.ANGLE)
    sheet.given(f"α_Qp{number}", 0.0, Quantity.ANGLE)
    if is_shaken and sheet["k_h"]:
        sheet.step("The earthquake's level force on it", f"Q_e{number}", f"k_h * {size}", quantity)
        sheet.given(f"θ_Qe{number}", 0.0 if in_space else 180.0, Quantity.ANGLE)
        sheet.given(f"α_Qe{number}", sheet["α_k"] if in_space else 0.0, Quantity.ANGLE)
