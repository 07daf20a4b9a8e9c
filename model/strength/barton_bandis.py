"""Barton and Bandis's criterion for clean, rough rock joints."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from model.core.arrays import Mask, Real
from model.core.findings import Flag, flag
from model.core.vectors import RADIAN
from model.inputs.declaration import Input, Value
from model.inputs.outline import Choice, Listing, Row
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import Factors
from model.strength.criterion import Criterion
from model.strength.envelope import Envelope
from model.strength.intact import unit_flags

# fmt: off
JRC = Input("Roughness", "JRC", Q.RATIO, 0, 20, "Joint roughness coefficient: 0 is smooth, 20 very rough.",
            "roughness")
JCS = Input("Wall strength", "JCS", Q.STRENGTH, 0, 1e7, "Compressive strength of the joint's walls.",
            "roughness", above_low=True)
RESIDUAL_ANGLE = Input("Residual friction", "φ_r", Q.ANGLE, 0, 90, "Residual friction angle of the joint.",
                       "roughness", below_high=True,
                       variable_name="phi_r")
MAX_ANGLE = Input("Greatest angle", "φ_max", Q.ANGLE, 0, 90,
                  "Cap on friction plus roughness, which grow without limit at low normal stress.",
                  "roughness", above_low=True, below_high=True)
BLOCK_LENGTH = Input("Block length", "L_n", Q.LENGTH, 0, 5000,
                     "Length of the blocks along the joint in the slope; JRC and JCS are scaled to it.",
                     above_low=True)
SAMPLE_LENGTH = Input("Sample length", "L_0", Q.LENGTH, 0, 5000,
                      "Length of the sample on which JRC and JCS were measured.", above_low=True)
# fmt: on
ROUGHER_IS_WEAKER = flag(
    "rougher-is-weaker",
    "the scale correction is so large that a rougher joint comes out weaker",
    "A lower JRC is not the cautious choice here: try a higher one too.",
    may_hide_failure=True,
)


@dataclass(frozen=True)
class BartonBandisEnvelope(Envelope):
    jrc: Real  # after scaling to the block length, as is jcs
    jcs: Real
    residual_angle: Real
    max_angle: Real
    factor: float
    scaling: Real  # the unscaled JRC times ln(Ln/L0)

    def angle(self, normal: Real, area: Real) -> Real:
        """φr + JRC·log10(JCS/σn) in degrees (Barton and Choubey), with JCS and σn = N/A in kPa, compression positive.

        The logarithm is at least 0 and the angle at most `max_angle`.
        """
        stress = np.maximum(normal / area, 1e-30)
        roughness = self.jrc * np.log10(np.maximum(self.jcs / stress, 1))
        return np.minimum(self.residual_angle + roughness, self.max_angle)

    def resistance(self, normal: Real, area: Real) -> Real:
        """N·tan of that angle, in kN."""
        return self.factor * normal * np.tan(self.angle(normal, area) * RADIAN)

    def friction_angle(self, normal: Real, area: Real) -> Real:
        """The joint's total friction angle in degrees. With no contact, the residual angle."""
        return np.where(normal > 0, self.angle(normal, area), self.residual_angle)

    def flags(self, normal: Real, area: Real) -> dict[Flag, Mask]:
        flags = unit_flags("JCS", self.jcs)
        if np.any(self.scaling):
            # The sign of the roughness angle's derivative by the unscaled JRC.
            logarithm = np.log10(self.jcs * area / normal)
            falls = (1 - 0.02 * self.scaling) * logarithm < 0.03 * self.scaling / np.log(10)
            flags[ROUGHER_IS_WEAKER] = falls & (normal > 0) & (logarithm > 0)
        return flags


class BartonBandis(Criterion):
    NAME = "Barton-Bandis"
    SOURCES = ("Barton and Bandis", "Barton and Choubey")
    HELP = "Barton-Bandis: roughness and wall strength, for clean rock joints."
    OPTIONS: ClassVar = {"barton-bandis": NAME}

    kind: Literal["barton-bandis"] = "barton-bandis"
    jrc: Annotated[Value, JRC]
    jcs: Annotated[Value, JCS]
    residual_friction_angle: Annotated[Value, RESIDUAL_ANGLE]
    max_angle: Annotated[Value, MAX_ANGLE] = 70.0
    block_length: Annotated[Value | None, BLOCK_LENGTH] = None
    sample_length: Annotated[Value, SAMPLE_LENGTH] = 0.1

    @classmethod
    def start(cls, option: str, cohesion: Value, friction_angle: float) -> dict[str, Any]:
        return {"kind": "barton-bandis", "jrc": 8, "jcs": 50_000, "residual_friction_angle": 28}

    def own_envelope(self, values: Values, factors: Factors) -> BartonBandisEnvelope:
        """Barton and Bandis scale JRC by (Ln/L0)^(−0.02·JRC) and JCS by (Ln/L0)^(−0.03·JRC).

        Both lengths are in m, and both exponents take the unscaled JRC.
        """
        jrc, jcs = values["jrc"], values["jcs"]
        scaling: Real = 0.0
        if self.block_length is not None:
            ratio = values["block_length"] / values["sample_length"]
            scaling = jrc * np.log(ratio)
            jrc, jcs = jrc * ratio ** (-0.02 * jrc), jcs * ratio ** (-0.03 * jrc)
        angles = values["residual_friction_angle"], values["max_angle"]
        return BartonBandisEnvelope(jrc, jcs, *angles, factors.friction, scaling)

    def basic_friction_angle(self, values: Values) -> float:
        return float(values["residual_friction_angle"])

    def rows(self, listing: Listing, key: str) -> list[Row]:
        scale_effect = Choice(
            f"slope.{key}.scale",
            "Scale effect",
            "Long blocks are smoother and weaker than the samples that were measured.",
            {"none": "None", "scaled": "Scale to block length"},
            "none" if self.block_length is None else "scaled",
            lambda option: {f"slope.{key}.block_length": 1.0 if option == "scaled" else None},
        )
        always = listing.under(*(f"{key}.{name}" for name in ("jrc", "jcs", "residual_friction_angle", "max_angle")))
        if self.block_length is None:
            return [*always, scale_effect]
        return [*always, scale_effect, *listing.under(f"{key}.block_length", f"{key}.sample_length")]

    def own_work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        mark, where = (f"_{joint}", f" of joint {joint}") if joint else ("", "")
        if sheet[normal] <= 0:
            return "0"
        jrc, jcs = f"JRC{mark}", f"JCS{mark}"
        if self.block_length is not None:
            ratio = f"(L_n{joint} / L_0{joint})"
            sheet.step(f"Scaled JRC{where}", f"JRC_n{joint}", f"{jrc} * {ratio} ** (-0.02 * {jrc})")
            sheet.step(f"Scaled JCS{where}", f"JCS_n{joint}", f"{jcs} * {ratio} ** (-0.03 * {jrc})", Q.STRESS)
            jrc, jcs = f"JRC_n{joint}", f"JCS_n{joint}"
        stress = sheet.step(f"Normal stress{where}", f"σ_n{joint}", f"{normal} / A{mark}", Q.STRESS)
        angle = f"φ_r{joint} + {jrc} * log10({jcs} / σ_n{joint})"
        if stress > sheet[jcs]:
            sheet.say("The normal stress exceeds JCS, so roughness adds nothing.")
            angle = f"φ_r{joint}"
        sheet.step(f"Barton-Bandis angle{where}", f"φ_b{joint}", f"min({angle}, φ_max{joint})", Q.ANGLE)
        return f"{normal} * tan(φ_b{joint})"
