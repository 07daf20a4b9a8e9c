"""The second-order reliability method: FORM's result, corrected for the limit state's curvature."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.findings import caution
from model.probability.families import normal_density
from model.probability.limit_state import LimitState
from model.reliability.estimate import Estimate, Options, beta_of, pf_of
from model.reliability.form import FormResult, form
from model.reliability.regions import StandardSpace

AT_A_CORNER = "SORM does not apply: the design point is at a corner of the failure region."
TOO_CURVED = "SORM does not apply: the limit state curves too sharply towards the origin (1 + β·κ ≤ 0)."
# Below this 1 + β·κ, one curvature alone about doubles Pf, and Breitung's factor grows without limit.
_NEARLY_SINGULAR = 0.3
_NEAR_SINGULAR = caution(
    "sorm-nearly-singular",
    "Breitung's 1 + β·κ is only {least}, so SORM's Pf may be very inaccurate.",
    "Use a sampling method.",
)


@dataclass(frozen=True, kw_only=True)
class SormResult(Estimate):
    """SORM's result. `pf` is Breitung's, and `beta` the index that it implies."""

    method: str = "sorm"
    form_beta: float | None = None
    curvatures: tuple[float, ...] = ()  # positive where the failure region is convex
    pf_hohenbichler: float | None = None
    pf_tvedt: float | None = None


def sorm(limit_state: LimitState, options: Options, first_order: FormResult | None = None) -> SormResult:
    first = first_order or form(limit_state, options)
    if first.governing is None or first.beta is None:
        return SormResult(status=first.status, evaluations=first.evaluations)
    region, design_point = first.governing
    space = StandardSpace(limit_state.smoothed(), options.monitor)

    def refused(status: str) -> SormResult:
        return SormResult(status=status, form_beta=first.beta, evaluations=first.evaluations + space.evaluations)

    if len(design_point.active) != 1:
        return refused(AT_A_CORNER)
    fine, coarse = (
        _curvatures(lambda u: space.constraints(region, u)[design_point.active[0]], design_point.point, step)
        for step in (2e-3, 1e-2)
    )
    # Across a kink, second differences grow as the step shrinks.
    if fine is None or coarse is None or not np.allclose(fine, coarse, rtol=0.3, atol=0.02):
        return refused(AT_A_CORNER)
    # With a negative β the region searched is the safe one, and the formulas give its probability.
    breitung, hohenbichler, tvedt = (
        None if share is None or not 0 <= share <= 1 else share if first.beta > 0 else 1 - share
        for share in _corrected(design_point.distance, fine)
    )
    if breitung is None:
        return refused(TOO_CURVED)
    findings, least = first.findings, float((1 + design_point.distance * fine).min(initial=1))
    if least < _NEARLY_SINGULAR:
        findings += (_NEAR_SINGULAR.finding(least=f"{least:.2g}"),)
    return SormResult(
        pf=breitung,
        beta=beta_of(breitung),
        form_beta=first.beta,
        curvatures=tuple(sorted((math.copysign(1, first.beta) * fine).tolist())),
        pf_hohenbichler=hohenbichler,
        pf_tvedt=tvedt,
        evaluations=first.evaluations + space.evaluations,
        findings=findings,
    )


@np.errstate(all="ignore")
def _curvatures(function: Callable[[Array], Array], point: Array, step: float) -> Array | None:
    """Eigenvalues of the Hessian in the tangent plane, over the gradient's length."""
    size = len(point)
    axes = np.eye(size) * step
    first, second = np.triu_indices(size)
    along, across = axes[:, first] + axes[:, second], axes[:, first] - axes[:, second]
    values = function(point[:, None] + np.hstack([axes, -axes, along, -along, across, -across]))
    if not np.isfinite(values).all():
        return None
    gradient = (values[:size] - values[size : 2 * size]) / (2 * step)
    quarters = values[2 * size :].reshape(4, -1)
    hessian = np.zeros((size, size))
    hessian[first, second] = hessian[second, first] = np.array([1, 1, -1, -1]) @ quarters / (4 * step**2)
    tangents = np.linalg.svd(gradient[None, :])[2][1:]
    return np.asarray(np.linalg.eigvalsh(tangents @ hessian @ tangents.T) / np.linalg.norm(gradient))


def _corrected(beta: float, curvatures: Array) -> tuple[float | None, float | None, float | None]:
    """Breitung: Φ(−β)·Π(1 + β·κ)^−½. Hohenbichler: φ(β)/Φ(−β) in place of β. Tvedt: three terms."""

    def product(at: complex) -> complex | None:
        terms = 1 + at * curvatures.astype(complex)
        return complex(np.prod(terms**-0.5)) if (terms.real > 0).all() else None

    tail, density = pf_of(beta), float(normal_density(beta))
    plain, shifted, imaginary, mills = (product(at) for at in (beta, beta + 1, beta + 1j, density / tail))
    tvedt = None
    if plain is not None and shifted is not None and imaginary is not None:
        correction = (plain - shifted).real + (beta + 1) * (plain - imaginary).real
        tvedt = tail * plain.real + (beta * tail - density) * correction
    return None if plain is None else tail * plain.real, None if mills is None else tail * mills.real, tvedt
