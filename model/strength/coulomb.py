"""Coulomb's criterion: cohesion and friction."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import model_validator

from model.core.arrays import Real
from model.core.samples import anywhere, scaled
from model.core.vectors import RADIAN
from model.inputs.declaration import Input, Value, new_in_format_3
from model.inputs.outline import Addition, Listing, Row, six_figures
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import Factors
from model.strength.criterion import Criterion
from model.strength.envelope import Envelope

# fmt: off
COHESION = Input("Cohesion", "c", Q.STRESS, 0, 1e6, "Shear strength of the joint under no normal stress.",
                 "cohesion",
                 variable_name="c")
FRICTION_ANGLE = Input("Friction angle", "φ", Q.ANGLE, 0, 90, "Effective friction angle of the joint.",
                       "friction", below_high=True,
                       variable_name="phi")
FRICTION_COEFFICIENT = Input("Friction coefficient", "tan φ", Q.RATIO, 0, 100,
                             "Tangent of the joint's effective friction angle.", "friction",
                             variable_name="mu")
LEAST_STRESS = Input("Least stress tested", "σ_0", Q.STRESS, 0, 1e6,
                     "Least normal stress of the shear tests. Below it the envelope runs straight to the origin, since "
                     "the tests show no cohesion there.", above_low=True)
# fmt: on
# In kPa. So low that adding it changes nothing, until the user gives a stress.
_STARTING_LEAST_STRESS = 0.01


@dataclass(frozen=True)
class CoulombEnvelope(Envelope):
    cohesion: Real
    friction: Real  # tan φ
    least_stress: Real | None = None

    def resistance(self, normal: Real, area: Real) -> Real:
        """c·A + N·tan φ in kN (Coulomb), with c in kPa, A in m² and N positive in compression.

        Below the least stress tested, σ0 in kPa, it is N·(c/σ0 + tan φ).
        """
        cohesive_area = area if self.least_stress is None else np.minimum(area, normal / self.least_stress)
        line = self.cohesion * cohesive_area + normal * self.friction
        if not (anywhere(self.cohesion < 0) or anywhere(self.friction < 0)):
            return line
        # The tails of a fitted envelope reach below no strength, where a closed joint would push the block.
        return np.where(normal > 0, np.maximum(line, 0), line)

    def friction_angle(self, normal: Real, area: Real) -> Real:
        return np.degrees(np.arctan(self.friction))


class Coulomb(Criterion):
    NAME = "Coulomb"
    SOURCES = ("Coulomb",)
    HELP = "Coulomb: cohesion and friction."
    OPTIONS: ClassVar = {"angle": "Coulomb, c and φ", "coefficient": "Coulomb, c and tan φ"}
    LINEAR = True

    kind: Literal["coulomb"] = "coulomb"
    cohesion: Annotated[Value, COHESION]
    friction_angle: Annotated[Value | None, FRICTION_ANGLE] = None
    friction_coefficient: Annotated[Value | None, FRICTION_COEFFICIENT] = None
    least_stress: Annotated[Value | None, LEAST_STRESS] = new_in_format_3()

    @model_validator(mode="after")
    def _one_friction(self) -> Self:
        self._require_one_of("friction_angle", "friction_coefficient")
        return self

    @property
    def option(self) -> str:
        return "coefficient" if self.friction_angle is None else "angle"

    @classmethod
    def start(cls, option: str, cohesion: Value, friction_angle: float) -> dict[str, Any]:
        if option == "angle":
            return {"kind": "coulomb", "cohesion": cohesion, "friction_angle": six_figures(friction_angle)}
        coefficient = six_figures(math.tan(math.radians(friction_angle)))
        return {"kind": "coulomb", "cohesion": cohesion, "friction_coefficient": coefficient}

    def own_envelope(self, values: Values, factors: Factors) -> CoulombEnvelope:
        if self.friction_angle is None:
            friction = values["friction_coefficient"]
        else:
            friction = np.tan(values["friction_angle"] * RADIAN)
        least_stress = None if self.least_stress is None else values["least_stress"]
        cohesion = scaled(values["cohesion"], factors.cohesion)
        return CoulombEnvelope(cohesion, scaled(friction, factors.friction), least_stress)

    def basic_friction_angle(self, values: Values) -> float:
        if self.friction_angle is None:
            return math.degrees(math.atan(values["friction_coefficient"]))
        return float(values["friction_angle"])

    def basic_friction(self, values: Values) -> Value:
        return super().basic_friction(values) if self.friction_angle is None else self.friction_angle

    def basic_cohesion(self) -> Value:
        return self.cohesion

    def linear_keys(self) -> tuple[str, str]:
        return "cohesion", "friction_coefficient" if self.friction_angle is None else "friction_angle"

    def rows(self, listing: Listing, key: str) -> list[Row]:
        return list(listing.under(*(f"{key}.{name}" for name in self.linear_keys())))

    def additions(self, key: str, of_joint: str) -> list[Addition]:
        least = Addition(f"slope.{key}.least_stress", f"the least stress tested{of_joint}", _STARTING_LEAST_STRESS)
        return [*super().additions(key, of_joint), least]

    def own_work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        mark = f"_{joint}" if joint else ""
        friction = f"tanφ{mark}" if self.friction_angle is None else f"tan(φ{mark})"
        if self.least_stress is not None:
            where = f" of joint {joint}" if joint else ""
            if (
                sheet.step(f"Normal stress{where}", f"σ_n{joint}", f"{normal} / A{mark}", Q.STRESS)
                < sheet[f"σ_0{joint}"]
            ):
                sheet.say("That is below the least stress tested, so the envelope runs straight to the origin.")
                return f"{normal} * (c{mark} / σ_0{joint} + {friction})"
        return f"c{mark} * A{mark} + {normal} * {friction}"
