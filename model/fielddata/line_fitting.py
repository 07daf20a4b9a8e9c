"""Fits τ = c + σn·tan φ to shear tests, by regression or by specimen, with the scatter of one joint about it.

`stresses` has two rows, normal and shear, in kPa.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.arrays import Array
from model.core.strict_json import NOT_IN_JSON
from model.probability.student import t_beyond

# Two specimens give a correlation of ±1, which no pair of variables can have.
_MOST_RHO = 0.9999
# A share of the greatest stress. Anything less is rounding.
_NOISE = 1e-9


@dataclass(frozen=True)
class Spread:
    """The standard deviations of c and of tan φ, and their correlation."""

    cohesion_sd: float
    friction_coefficient_sd: float
    rho: float | None = None

    def scaled(self, factor: float) -> "Spread":
        return Spread(factor * self.cohesion_sd, factor * self.friction_coefficient_sd, self.rho)

    def at(self, normal: Array) -> Array:
        """The sd of the shear strength at these normal stresses."""
        frictional = normal * self.friction_coefficient_sd
        variance = self.cohesion_sd**2 + frictional**2 + 2 * (self.rho or 0) * self.cohesion_sd * frictional
        return np.asarray(np.sqrt(np.maximum(variance, 0)))


@dataclass(frozen=True)
class Scatter:
    """How one joint differs from the envelope, as the variables that Apply makes describe it."""

    tests: int  # the independent results: specimens, where several are named
    spread: Spread
    # For a regression, whose spread includes the line's standard errors: the share of var c that is residual scatter.
    residual_share: float | None = None

    def reach(self, normal: Array) -> Array:
        """Half the width of the 95% prediction band at these normal stresses."""
        if self.residual_share is None:
            return t_beyond(0.025, self.tests - 1) * math.sqrt(1 + 1 / self.tests) * self.spread.at(normal)
        return t_beyond(0.025, self.tests - 2) * self.spread.at(normal)


@dataclass(frozen=True)
class Specimen:
    """One specimen's own line."""

    name: str
    n: int
    cohesion: float
    friction_coefficient: float
    stresses: Array = field(metadata=NOT_IN_JSON, compare=False)  # two rows: normal and shear

    @property
    def friction_angle(self) -> float:
        return math.degrees(math.atan(self.friction_coefficient))


@dataclass(frozen=True)
class LineFit:
    cohesion: float
    slope: float
    errors: Spread
    scatter: Scatter
    through_origin: bool
    specimens: tuple[Specimen, ...] = ()


def _without_noise(value: float, size: float) -> float:
    return float(value) if abs(value) > _NOISE * size else 0.0


def has_range(normal: Array) -> bool:
    return bool(np.ptp(normal) > _NOISE * max(normal.max(), 1))


def _line(stresses: Array, through_origin: bool = False) -> tuple[float, float]:
    """c and tan φ by least squares."""
    normal, shear = stresses
    if through_origin:
        return 0.0, float(normal @ shear / (normal @ normal))
    offsets = normal - normal.mean()
    slope = float(offsets @ shear / (offsets @ offsets))
    return _without_noise(shear.mean() - slope * normal.mean(), shear.max()), slope


def residual_sd(stresses: Array, cohesion: float, slope: float, through_origin: bool) -> float:
    normal, shear = stresses
    squares = np.sum((shear - cohesion - slope * normal) ** 2)
    return _without_noise(math.sqrt(squares / (len(normal) - (1 if through_origin else 2))), shear.max())


def by_regression(stresses: Array, frictional: bool) -> LineFit:
    """Takes each test as independent of the others.

    With s² the residual variance and S = Σ(σ − σ̄)²: var tan φ = s²/S, var c = s²(1/n + σ̄²/S), cov = −σ̄·s²/S. One
    joint adds s² to var c. Where the scatter grows as k·σn, it also adds k² − s²/σmax² to var tan φ, so that no tested
    stress gets less than either scatter. A joint that is known to be `frictional` has that of the ratios τ/σn instead.
    """
    normal, shear = stresses
    through_origin = frictional or _line(stresses)[0] < 0
    cohesion, slope = _line(stresses, through_origin)
    residual = residual_sd(stresses, cohesion, slope, through_origin)
    count, centre, squares = len(normal), float(normal.mean()), float(len(normal) * normal.var())
    leverage = 1 / count + centre**2 / squares

    def spread(cohesion_share: float, slope_variance: float = 0.0) -> Spread:
        cohesion_sd, slope_sd = residual * math.sqrt(cohesion_share), math.sqrt(residual**2 / squares + slope_variance)
        rho = max(-centre * residual**2 / (squares * cohesion_sd * slope_sd), -_MOST_RHO) if residual else None
        return Spread(cohesion_sd, slope_sd, rho)

    errors = Spread(0.0, residual / math.sqrt(normal @ normal)) if through_origin else spread(leverage)
    growth = max(growing_scatter(stresses) ** 2 - (residual / float(normal.max())) ** 2, 0.0)
    scatter = Scatter(count, spread(1 + leverage, growth), 1 / (1 + leverage))
    if frictional:
        deviations = shear[normal > 0] / normal[normal > 0] - slope
        count = max(len(deviations), 2)
        scatter = Scatter(count, Spread(0.0, _without_noise(math.sqrt(deviations @ deviations / (count - 1)), slope)))
    return LineFit(cohesion, slope, errors, scatter, through_origin)


def _specimen_lines(groups: dict[str, Array], through_origin: bool) -> list[Specimen]:
    """A specimen that was tested at only one stress takes the others' mean line, scaled to pass through its tests."""
    lines = {
        name: _line(stresses, through_origin)
        for name, stresses in groups.items()
        if (stresses[0].any() if through_origin else has_range(stresses[0]))
    }
    cohesion, slope = np.mean(list(lines.values()), axis=0).tolist()
    for name in groups.keys() - lines.keys():
        normal, shear = groups[name].mean(axis=1).tolist()
        factor = shear / usual if (usual := cohesion + slope * normal) > 0 else 1.0
        lines[name] = factor * cohesion, factor * slope
    return [Specimen(name, stresses.shape[1], *lines[name], stresses) for name, stresses in groups.items()]


def _lines_of(specimens: Sequence[Specimen]) -> Array:
    return np.array([(specimen.cohesion, specimen.friction_coefficient) for specimen in specimens]).T


def by_specimen(groups: dict[str, Array], frictional: bool, size: float) -> LineFit:
    """The mean of the specimens' own lines, and the scatter between those. `size` is the greatest shear stress."""
    specimens = _specimen_lines(groups, frictional)
    lines = _lines_of(specimens)
    (cohesion, slope), (cohesion_sd, slope_sd) = lines.mean(axis=1).tolist(), lines.std(axis=1, ddof=1).tolist()
    spread = Spread(_without_noise(cohesion_sd, size), _without_noise(slope_sd, 1))
    if spread.cohesion_sd and spread.friction_coefficient_sd:
        spread = replace(spread, rho=float(np.clip(np.corrcoef(lines).flat[1], -_MOST_RHO, _MOST_RHO)))
    errors, scatter = spread.scaled(len(specimens) ** -0.5), Scatter(len(specimens), spread)
    if (cohesion := _without_noise(cohesion, size)) >= 0:
        return LineFit(cohesion, slope, errors, scatter, frictional, tuple(specimens))
    return replace(by_specimen(groups, True, size), scatter=scatter, specimens=tuple(specimens))


def growing_scatter(stresses: Array) -> float:
    """The sd of τ/σn about the line, if scatter in proportion to σn is likelier than constant scatter; else 0."""
    normal, shear = stresses = stresses[:, stresses[0] > 0]
    if len(normal) < 4 or not has_range(normal):
        return 0.0
    # τ/σn = tan φ + c/σn is a straight line with constant scatter.
    ratios = np.array([normal.min() / normal, shear / normal])
    constant, proportional = (residual_sd(each, *_line(each), False) for each in (stresses, ratios))
    typical_stress = math.exp(np.log(normal).mean())
    return proportional if constant > proportional * typical_stress else 0.0
