"""The generalised Hoek-Brown criterion of 2002, for a surface that runs through broken rock."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from model.core.arrays import Mask, Real
from model.core.findings import Flag
from model.inputs.declaration import Input, Value
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import UNFACTORED, Factors
from model.strength.criterion import Criterion
from model.strength.envelope import Envelope
from model.strength.intact import unit_flags

_NEWTON_STEPS = 4

# fmt: off
UCS = Input("Intact strength", "σ_ci", Q.STRENGTH, 0, 1e7, "Uniaxial compressive strength of the intact rock.",
            "roughness", above_low=True)
GSI = Input("Strength index", "GSI", Q.RATIO, 0, 100,
            "Geological strength index: 10 is crushed rock, and 100 is intact.", "roughness")
MI = Input("Rock constant", "m_i", Q.RATIO, 0, 50,
           "Hoek and Brown's constant for the intact rock: about 4 for claystone and 32 for granite.", "roughness",
           above_low=True)
DISTURBANCE = Input("Disturbance", "D_b", Q.RATIO, 0, 1,
                    "0 for undisturbed rock, 0.7 after careful blasting, and 1 after production blasting.", "damage")
# fmt: on


@dataclass(frozen=True)
class HoekBrownEnvelope(Envelope):
    ucs: Real
    mb: Real
    s: Real
    a: Real
    factor: float

    def confinement(self, stress: Real) -> Real:
        """q = mb·σ3/σci + s where the envelope has this normal stress, in kPa and positive in compression.

        σn/σci + s/mb = q/mb + q/(2q^(1−a) + a·mb). That is all but straight in logarithms, where Newton's method
        solves it to rounding error in four steps.
        """
        target = np.maximum(stress / self.ucs + self.s / self.mb, 1e-100)
        q = target * self.mb / (1 + 1 / self.a)
        for _ in range(_NEWTON_STEPS):
            power = 2 * q ** (1 - self.a)
            share = 1 / (power + self.a * self.mb)
            per_q = 1 / self.mb + share
            steepness = 1 - (1 - self.a) * power * share * share / per_q
            q = q * (target / (q * per_q)) ** (1 / steepness)
        return q

    def resistance(self, normal: Real, area: Real) -> Real:
        """A·Δ·√k/(k + 1) in kN (Hoek, Carranza-Torres and Corkum), with Δ = σci·q^a and k = 1 + a·mb·q^(a−1)."""
        q = self.confinement(normal / area)
        power = q**self.a
        k = 1 + self.a * self.mb * power / q
        return self.factor * area * self.ucs * power * np.sqrt(k) / (k + 1)

    def flags(self, normal: Real, area: Real) -> dict[Flag, Mask]:
        return unit_flags("UCS", self.ucs)


class HoekBrown(Criterion):
    NAME = "Hoek-Brown"
    SOURCES = ("Hoek, Carranza-Torres and Corkum",)
    HELP = "Hoek-Brown: broken rock, and never a single joint."
    OPTIONS: ClassVar = {"hoek-brown": NAME}

    kind: Literal["hoek-brown"] = "hoek-brown"
    ucs: Annotated[Value, UCS]
    gsi: Annotated[Value, GSI]
    mi: Annotated[Value, MI]
    disturbance: Annotated[Value, DISTURBANCE] = 0.0

    @classmethod
    def start(cls, option: str, cohesion: Value, friction_angle: float) -> dict[str, Any]:
        return {"kind": "hoek-brown", "ucs": 20_000, "gsi": 30, "mi": 8, "disturbance": 0.7}

    def own_envelope(self, values: Values, factors: Factors) -> HoekBrownEnvelope:
        """mb, s and a from the geological strength index and the disturbance, as in the criterion of 2002."""
        gsi, disturbance = values["gsi"], values["disturbance"]
        return HoekBrownEnvelope(
            values["ucs"],
            values["mi"] * np.exp((gsi - 100) / (28 - 14 * disturbance)),
            np.exp((gsi - 100) / (9 - 3 * disturbance)),
            0.5 + (np.exp(-gsi / 15) - np.exp(-20 / 3)) / 6,
            factors.friction,
        )

    def own_work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        mark, where = (f"_{joint}", f" of joint {joint}") if joint else ("", "")
        gsi, ucs, disturbance = f"GSI{mark}", f"σ_ci{joint}", f"D_b{joint}"
        mb, s, a, q, k, gap = (f"{name}{joint}" for name in ("m_b", "s_m", "a_m", "q_m", "k_m", "Δ_m"))
        sheet.step(f"Broken rock's constant{where}", mb, f"m_i{joint} * exp(({gsi} - 100) / (28 - 14 * {disturbance}))")
        sheet.step(f"Constant s{where}", s, f"exp(({gsi} - 100) / (9 - 3 * {disturbance}))")
        sheet.step(f"Exponent a{where}", a, f"0.5 + (exp(-{gsi} / 15) - exp(-20 / 3)) / 6")
        stress = sheet.step(f"Normal stress{where}", f"σ_n{joint}", f"{normal} / A{mark}", Q.STRESS)
        envelope = HoekBrownEnvelope(sheet[ucs], sheet[mb], sheet[s], sheet[a], UNFACTORED.friction)
        sheet.given(q, envelope.confinement(stress), Q.RATIO)
        sheet.say(f"Iteration finds q = {sheet[q]:.{sheet.digits}g}. The third step below checks it against σn.")
        sheet.step("σ₁ − σ₃", gap, f"{ucs} * {q} ** {a}", Q.STRESS)
        sheet.step("Slope of σ₁ against σ₃", k, f"1 + {a} * {mb} * {q} ** ({a} - 1)")
        sheet.step(
            "Normal stress at that q", f"σ_q{joint}", f"({q} - {s}) * {ucs} / {mb} + {gap} / ({k} + 1)", Q.STRESS
        )
        sheet.step(f"Shear strength{where}", f"τ{mark}", f"{gap} * sqrt({k}) / ({k} + 1)", Q.STRESS)
        return f"τ{mark} * A{mark}"

    def oldest_format(self) -> int:
        return 2
