"""A power curve, as fitted to shear tests that do not lie on a line."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from model.core.arrays import Real
from model.inputs.declaration import Input, Value
from model.inputs.outline import six_figures
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import Factors
from model.strength.criterion import Criterion
from model.strength.envelope import Envelope

# A new curve meets the friction that it replaces at this stress, in kPa.
_MATCHED_STRESS, _USUAL_EXPONENT = 200.0, 0.9

# fmt: off
COEFFICIENT = Input("Coefficient", "a_p", Q.RATIO, 0, 1e4,
                    "a in τ = c + a·(σn + d)^b. It is for stresses in kPa, whatever the display units.", "roughness",
                    variable_name="power_a")
EXPONENT = Input("Exponent", "b_p", Q.RATIO, 0, 2, "b in τ = c + a·(σn + d)^b. Joints usually have 0.6 to 1.",
                 "roughness", above_low=True, variable_name="power_b")
INTERCEPT = Input("Intercept", "c_p", Q.STRESS, 0, 1e6, "c in τ = c + a·(σn + d)^b.", "roughness",
                  variable_name="power_c")
SHIFT = Input("Stress shift", "d_p", Q.STRESS, 0, 1e6, "d in τ = c + a·(σn + d)^b.", "roughness",
              variable_name="power_d")
# fmt: on


@dataclass(frozen=True)
class PowerEnvelope(Envelope):
    a: Real
    b: Real
    c: Real
    d: Real
    factor: float

    def resistance(self, normal: Real, area: Real) -> Real:
        """A·(c + a·(σn + d)^b) in kN (Miller), with σn = N/A, c and d in kPa, and compression positive."""
        return self.factor * area * (self.c + self.a * np.maximum(normal / area + self.d, 0) ** self.b)


class PowerCurve(Criterion):
    NAME = "Power curve"
    SOURCES = ("Miller",)
    HELP = "Power curve: a fit to shear tests."
    OPTIONS: ClassVar = {"power-curve": NAME}

    kind: Literal["power-curve"] = "power-curve"
    a: Annotated[Value, COEFFICIENT]
    b: Annotated[Value, EXPONENT]
    c: Annotated[Value, INTERCEPT] = 0.0
    d: Annotated[Value, SHIFT] = 0.0

    @classmethod
    def start(cls, option: str, cohesion: Value, friction_angle: float) -> dict[str, Any]:
        coefficient = math.tan(math.radians(friction_angle)) * _MATCHED_STRESS ** (1 - _USUAL_EXPONENT)
        return {"kind": "power-curve", "a": six_figures(coefficient), "b": _USUAL_EXPONENT}

    def own_envelope(self, values: Values, factors: Factors) -> PowerEnvelope:
        return PowerEnvelope(values["a"], values["b"], values["c"], values["d"], factors.friction)

    def own_work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        mark, where = (f"_{joint}", f" of joint {joint}") if joint else ("", "")
        sheet.step(f"Normal stress{where}", f"σ_n{joint}", f"{normal} / A{mark}", Q.STRESS)
        sheet.given("σ_0", 1.0, Q.STRESS)
        stress = f"(σ_n{joint} + d_p{joint})"
        if sheet["σ_0"] == 1:
            curve = f"a_p{joint} * {stress} ** b_p{joint}"
        else:
            sheet.say("The coefficient is for stresses in kPa, so σ₀ is 1 kPa in these units.")
            curve = f"a_p{joint} * σ_0 * ({stress} / σ_0) ** b_p{joint}"
        sheet.step(f"Shear strength{where}", f"τ{mark}", f"c_p{joint} + {curve}", Q.STRESS)
        return f"τ{mark} * A{mark}"

    def oldest_format(self) -> int:
        return 2
