"""Direct shear tests: the Coulomb envelope τ = c + σn·tan φ, and how far one joint may lie from it.

Stresses are in kPa and angles in degrees.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding, caution, note
from model.core.strict_json import NOT_IN_JSON
from model.fielddata.line_fitting import (
    LineFit,
    Scatter,
    Specimen,
    by_regression,
    by_specimen,
    growing_scatter,
    has_range,
    residual_sd,
)
from model.project.data import ShearTests

_FALLS = caution("envelope-falls", "The shear stress does not rise with the normal stress.", "Check the columns.")
_THROUGH_ORIGIN = note(
    "envelope-through-origin", "The best line has a negative cohesion, so the envelope is fitted through the origin."
)
_COHESION_UNSURE = caution(
    "cohesion-near-zero",
    "The cohesion is within two standard errors of zero.",
    "Consider the envelope through the origin.",
)
_SCATTER_GROWS = note(
    "scatter-grows",
    "The scatter of the shear tests grows with the normal stress. The sd of φ has been raised to cover that, but Pf is "
    "overstated near the least stress tested.",
    "Name the specimens in the table, or fit the envelope through the origin.",
)
_TOO_FEW_SPECIMENS = caution(
    "too-few-specimens",
    "The shear tests are on {specimens}, so their scatter does not show how much one joint differs from another.",
    "Test more specimens, or widen the sd from experience.",
)


@dataclass(frozen=True)
class Envelope:
    """The mean line. Each sd is a standard error."""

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
    least_stress: float
    greatest_stress: float
    scatter: Scatter
    specimens: tuple[Specimen, ...]  # where it is fitted by specimen
    findings: tuple[Finding, ...] = field(metadata=NOT_IN_JSON)

    def strength_at(self, normal: Array) -> Array:
        """The mean shear strength as Apply gives it, which runs to the origin below the least stress tested."""
        return self.cohesion * np.minimum(normal / self.least_stress, 1) + self.friction_coefficient * normal

    def angle_sd(self, coefficient_sd: float) -> float:
        return _angle_sd(self.friction_coefficient, coefficient_sd)


def _angle_sd(coefficient: float, coefficient_sd: float) -> float:
    """The sd of φ for an sd of tan φ, to first order: sd·cos²φ."""
    return math.degrees(coefficient_sd / (1 + coefficient**2))


def _grouped(tests: ShearTests, stresses: Array) -> dict[str, Array]:
    places: dict[str, list[int]] = {}
    for place, name in enumerate(tests.specimens):
        places.setdefault(name, []).append(place)
    return {name: stresses[:, own] for name, own in places.items()}


def _findings(tests: ShearTests, fit: LineFit, specimens: int) -> Iterator[Finding]:
    if fit.slope <= 0:
        yield _FALLS.finding()
    if fit.through_origin and not tests.through_origin:
        yield _THROUGH_ORIGIN.finding()
    if fit.cohesion < 2 * fit.errors.cohesion_sd:
        yield _COHESION_UNSURE.finding()
    if fit.scatter.residual_share is not None and growing_scatter(np.array(tests.stresses).T):
        yield _SCATTER_GROWS.finding()
    if 0 < specimens < fit.scatter.tests:
        yield _TOO_FEW_SPECIMENS.finding(specimens="one specimen" if specimens == 1 else f"only {specimens} specimens")


def tested_range(tests: ShearTests) -> tuple[float, float]:
    """The least normal stress tested, leaving out 0, and the greatest."""
    normal = [stress for stress, _ in tests.stresses if stress > 0]
    return min(normal), max(normal)


def fit_envelope(tests: ShearTests) -> Envelope:
    """Fits Coulomb's envelope: by specimen where several were each tested in stages, and otherwise by regression."""
    stresses = np.array(tests.stresses).T
    groups = _grouped(tests, stresses)
    if len(groups) > 1 and any(has_range(normal) for normal, _ in groups.values()):
        fit = by_specimen(groups, tests.through_origin, float(stresses[1].max()))
    else:
        # Repeats on one specimen count once.
        independent = np.array([own.mean(axis=1) for own in groups.values()]).T if len(groups) > 2 else stresses
        fit = by_regression(independent, tests.through_origin)
    return Envelope(
        stresses.shape[1],
        fit.cohesion,
        fit.errors.cohesion_sd,
        fit.slope,
        fit.errors.friction_coefficient_sd,
        math.degrees(math.atan(fit.slope)),
        _angle_sd(fit.slope, fit.errors.friction_coefficient_sd),
        fit.errors.rho,
        residual_sd(stresses, fit.cohesion, fit.slope, fit.through_origin),
        fit.through_origin,
        *tested_range(tests),
        fit.scatter,
        fit.specimens,
        tuple(_findings(tests, fit, len(groups))),
    )
