"""Shear strength of a joint. Forces in kN, areas in m², stresses in kPa; compression is positive."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Real
from model.mechanics.base import Factors, Values

_RADIAN = np.pi / 180
_SOFTEST_WALL = 1000.0


@dataclass(frozen=True)
class CoulombStrength:
    cohesion: Real
    friction: Real  # tan φ

    def resistance(self, normal: Real, area: Real) -> Real:
        """c·A + N·tan φ (Coulomb)."""
        return self.cohesion * area + normal * self.friction

    def flags(self, normal: Real, area: Real) -> dict[str, Real]:
        return {}


@dataclass(frozen=True)
class BartonBandisStrength:
    jrc: Real  # after scaling to the block length, as is jcs
    jcs: Real
    residual_angle: Real
    max_angle: Real
    factor: float
    scaling: Real = 0.0  # the unscaled JRC times ln(Ln/L0)

    def angle(self, normal: Real, area: Real) -> Real:
        """φr + JRC·log10(JCS/σn) in degrees, with σn = N/A (Barton and Choubey).

        The logarithm is at least 0 and the angle at most `max_angle`.
        """
        stress = np.maximum(normal / area, 1e-30)
        roughness = self.jrc * np.log10(np.maximum(self.jcs / stress, 1))
        return np.minimum(self.residual_angle + roughness, self.max_angle)

    def resistance(self, normal: Real, area: Real) -> Real:
        return self.factor * normal * np.tan(self.angle(normal, area) * _RADIAN)

    def flags(self, normal: Real, area: Real) -> dict[str, Real]:
        flags = {"JCS is under 1 MPa, which is very low for rock: check its unit": self.jcs < _SOFTEST_WALL}
        if np.any(self.scaling):
            # The sign of the roughness angle's derivative by the unscaled JRC.
            logarithm = np.log10(self.jcs * area / normal)
            falls = (1 - 0.02 * self.scaling) * logarithm < 0.03 * self.scaling / np.log(10)
            flags[
                "the scale correction is so large that a rougher joint comes out weaker, so a lower JRC is not the "
                "cautious choice"
            ] = falls & (normal > 0) & (logarithm > 0)
        return flags


JointStrength = CoulombStrength | BartonBandisStrength


def joint_strength(values: Values, factors: Factors) -> JointStrength:
    """The criterion under a joint's `strength` key, with the partial factors applied.

    Barton and Bandis scale JRC by (Ln/L0)^(−0.02·JRC) and JCS by (Ln/L0)^(−0.03·JRC), with the
    unscaled JRC in both.
    """
    if "cohesion" in values:
        by_angle = "friction_angle" in values
        friction = np.tan(values["friction_angle"] * _RADIAN) if by_angle else values["friction_coefficient"]
        return CoulombStrength(values["cohesion"] * factors.cohesion, friction * factors.friction)
    jrc, jcs, scaling = values["jrc"], values["jcs"], 0.0
    if "block_length" in values:
        ratio = values["block_length"] / values["sample_length"]
        scaling = jrc * np.log(ratio)
        jrc, jcs = jrc * ratio ** (-0.02 * jrc), jcs * ratio ** (-0.03 * jrc)
    return BartonBandisStrength(
        jrc, jcs, values["residual_friction_angle"], values["max_angle"], factors.barton_bandis, scaling
    )
