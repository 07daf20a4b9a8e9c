"""Direct shear tests: the Coulomb envelope τ = c + σn·tan φ by least squares."""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy import special

from model.core.arrays import Array
from model.core.findings import Finding, caution, note
from model.core.strict_json import NOT_IN_JSON
from model.project.data import ShearTests

_FEW_TESTS = 10
_FALLS = caution("envelope-falls", "The shear stress does not rise with the normal stress.", "Check the columns.")
_THROUGH_ORIGIN = note(
    "envelope-through-origin", "The best line has a negative cohesion, so the envelope is fitted through the origin."
)
_COHESION_UNSURE = caution(
    "cohesion-near-zero", "The cohesion is within two sd of zero.", "Consider the envelope through the origin."
)
_FEW = caution(
    "few-shear-tests",
    "With {count} tests the sd are themselves uncertain, and normal variables understate the tails.",
    "Test more, or widen the sd.",
)


@dataclass(frozen=True)
class Envelope:
    """Stresses in kPa, angles in degrees. Each sd is a standard error, unless the scatter was asked for."""

    n: int
    cohesion: float
    cohesion_sd: float
    friction_coefficient: float
    friction_coefficient_sd: float
    friction_angle: float
    friction_angle_sd: float
    rho: float | None  # between c and tan φ
    residual_sd: float
    through_origin: bool
    findings: tuple[Finding, ...] = field(metadata=NOT_IN_JSON)

    def reach(self, normal: Array) -> Array:
        """Half the width of the 95% band about the envelope at these normal stresses."""
        slope_part = normal * self.friction_coefficient_sd
        variance = self.cohesion_sd**2 + slope_part**2 + 2 * (self.rho or 0) * self.cohesion_sd * slope_part
        t = special.stdtrit(self.n - (1 if self.through_origin else 2), 0.975)
        return np.asarray(t * np.sqrt(np.maximum(variance, 0)))


def fit_envelope(tests: ShearTests) -> Envelope:
    """Fits Coulomb's envelope by least squares.

    With s² the residual variance and S = Σ(σ − σ̄)²: var tan φ = s²/S, var c = s²(1/n + σ̄²/S), cov = −σ̄·s²/S.

    The scatter between tests adds s² to var c; through the origin it adds n times var tan φ to that.
    The angle's sd is to first order: sd(tan φ)·cos²φ.
    """
    normal, shear = np.array(tests.stresses).T
    count, centre, findings = len(normal), float(normal.mean()), []
    spread = float(np.sum((normal - centre) ** 2))
    slope = float(np.sum((normal - centre) * shear)) / spread
    cohesion = float(shear.mean()) - slope * centre
    if slope <= 0:
        findings.append(_FALLS.finding())
    noise = 1e-10 * float(shear.max())
    through_origin = tests.through_origin or cohesion < -noise
    if through_origin:
        if not tests.through_origin:
            findings.append(_THROUGH_ORIGIN.finding())
        spread = float(np.sum(normal**2))
        cohesion, slope = 0.0, float(np.sum(normal * shear)) / spread
    residual = math.sqrt(np.sum((shear - cohesion - slope * normal) ** 2) / (count - (1 if through_origin else 2)))
    residual = residual if residual > noise else 0.0
    slope_sd, cohesion_sd, rho = residual / math.sqrt(spread), 0.0, None
    if through_origin:
        slope_sd *= math.sqrt(1 + count * tests.with_scatter)
    elif residual:
        cohesion_sd = residual * math.sqrt(1 / count + centre**2 / spread + tests.with_scatter)
        rho = -centre * slope_sd / cohesion_sd
    if cohesion < 2 * cohesion_sd:
        findings.append(_COHESION_UNSURE.finding())
    if count < _FEW_TESTS:
        findings.append(_FEW.finding(count=count))
    angle, angle_sd = math.degrees(math.atan(slope)), math.degrees(slope_sd / (1 + slope**2))
    return Envelope(
        count,
        max(cohesion, 0.0),
        cohesion_sd,
        slope,
        slope_sd,
        angle,
        angle_sd,
        rho,
        residual,
        through_origin,
        tuple(findings),
    )
