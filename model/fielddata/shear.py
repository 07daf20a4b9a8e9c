"""Direct shear tests: the Coulomb envelope τ = c + σn·tan φ by least squares."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from pydantic import ValidationError
from scipy import special

from model.arrays import Array
from model.errors import InputError
from model.fielddata.measured_units import UNITS
from model.fielddata.measurements import NumericTable, by_line
from model.fielddata.source import Ambiguous, Skipped, quoted
from model.fielddata.table import RawTable
from model.inputs.units import Quantity
from model.project.data import MOST_SHEAR_TESTS, ShearTests
from model.project.messages import explain
from model.results import NOT_IN_JSON

_FEW_TESTS = 10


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
    warnings: tuple[str, ...] = field(metadata=NOT_IN_JSON)

    def reach(self, normal: Array) -> Array:
        """Half the width of the 95% band about the envelope at these normal stresses."""
        slope_part = normal * self.friction_coefficient_sd
        variance = self.cohesion_sd**2 + slope_part**2 + 2 * (self.rho or 0) * self.cohesion_sd * slope_part
        t = special.stdtrit(self.n - (1 if self.through_origin else 2), 0.975)
        return np.asarray(t * np.sqrt(np.maximum(variance, 0)))


def fit_envelope(tests: ShearTests) -> Envelope:
    """With s² the residual variance and S = Σ(σ − σ̄)²: var tan φ = s²/S, var c = s²(1/n + σ̄²/S), cov = −σ̄·s²/S.

    The scatter between tests adds s² to var c; through the origin it adds n times var tan φ to that.
    The angle's sd is to first order: sd(tan φ)·cos²φ.
    """
    normal, shear = np.array(tests.stresses).T
    count, centre, warnings = len(normal), float(normal.mean()), []
    spread = float(np.sum((normal - centre) ** 2))
    slope = float(np.sum((normal - centre) * shear)) / spread
    cohesion = float(shear.mean()) - slope * centre
    if slope <= 0:
        warnings.append("The shear stress does not rise with the normal stress: check the columns.")
    noise = 1e-10 * float(shear.max())
    through_origin = tests.through_origin or cohesion < -noise
    if through_origin:
        if not tests.through_origin:
            warnings.append("The best line has a negative cohesion, so the envelope is fitted through the origin.")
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
        warnings.append("The cohesion is within two sd of zero: consider the envelope through the origin.")
    if count < _FEW_TESTS:
        warnings.append(
            f"With {count} tests the sd are themselves uncertain, and normal variables understate the tails."
        )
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
        tuple(warnings),
    )


def stress_columns(table: RawTable, numbers: NumericTable) -> tuple[int, int]:
    """The places of the normal and the shear stress, where the header names just one of each."""
    normal, shear = ([at for at in numbers.columns if table.columns[at].role == role] for role in ("normal", "shear"))
    if len(shear) > 1:
        names = " and ".join(quoted(table.columns[place].name) for place in shear)
        raise Ambiguous(f"{names} are each a shear stress", "columns")
    if len(normal) != 1 or not shear:
        raise Ambiguous("the header does not say which column is the normal stress and which the shear", "columns")
    return normal[0], shear[0]


def shear_tests_of(
    table: RawTable, numbers: NumericTable, places: Sequence[int], units: Sequence[str]
) -> tuple[ShearTests, tuple[Skipped, ...]]:
    """The rows that have both stresses, in kPa, and the other rows. `units` are those of the two columns."""
    if len(set(places)) != 2:
        raise InputError("the normal and the shear stress need two different columns")
    for place, unit in zip(places, units, strict=True):
        name = quoted(table.columns[place].name)
        if place not in numbers.columns:
            raise InputError(f"column {name} cannot be used: {numbers.ignored[place]}")
        if unit not in UNITS or UNITS[unit].quantity is not Quantity.STRESS:
            raise InputError(f"column {name} needs a unit of stress" + (f", not {quoted(unit)}" if unit else ""))
    stresses, skipped = [], list(table.skipped)
    for line, normal, shear in zip(table.lines, *(numbers.columns[place].values for place in places), strict=True):
        if normal is None or shear is None:
            skipped.append(Skipped(line, f"the {'normal' if normal is None else 'shear'} stress is not a number"))
        elif min(normal, shear) < 0:
            skipped.append(Skipped(line, "a stress is negative"))
        else:
            stresses.append((normal * UNITS[units[0]].size, shear * UNITS[units[1]].size))
    if len(stresses) > MOST_SHEAR_TESTS:
        raise InputError(f"there are more than the limit of {MOST_SHEAR_TESTS:,} shear tests")
    try:
        return ShearTests(source=table.source, stresses=tuple(stresses)), by_line(skipped)
    except ValidationError as error:
        raise InputError(explain(error, None).reason) from None
