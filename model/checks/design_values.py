"""Every input's way from its characteristic value to its design value, as a check shows it."""

import math
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from model.checks.characteristic import Characteristic
from model.checks.factor_sets import MATERIAL_FACTORS
from model.checks.factored_slope import FactoredSlope
from model.core.arrays import Array
from model.core.strict_json import NOT_IN_JSON
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity
from model.inputs.values import Values
from model.loading.earthquake import VERTICAL_PATH
from model.loading.factors import Factors
from model.loading.force_inputs import durations
from model.loading.water import Water
from model.mechanisms.solution import Solution
from model.stability.problem import SlopeProblem


@dataclass(frozen=True)
class DesignValue:
    characteristic: float
    basis: str
    factor: str  # the operation, as it is shown: "÷ 1.25"
    design: float
    is_fixed: bool = field(default=False, metadata=NOT_IN_JSON)  # it is neither random nor searched for


@lru_cache(maxsize=8)
def _ways_to_round(count: int) -> Array:
    """Up or down, for each of so many values in each of 16 trials."""
    return np.random.default_rng(0).choice([-1.0, 1.0], (count, 16))


def digits_needed(factored: FactoredSlope, point: Array, solution: Solution) -> int:
    """Five figures, or more where rounding to five would change F: beside a jump, or on a sliver of a block."""
    fixed = {path: entry.value for path, entry in factored.problem.inputs.items() if entry.variable is None}
    ways = _ways_to_round(len(point) + len(fixed))
    for digits in (5, 6, 8):
        rounding = 1 + 5 * 10.0**-digits * ways
        rounded = {
            path: value * share for (path, value), share in zip(fixed.items(), rounding[len(point) :], strict=True)
        }
        fs = factored.solve(point[:, None] * rounding[: len(point)], rounded).fs
        if np.allclose(fs, solution.fs, rtol=2e-3, atol=0):
            return max(digits, solution.least_digits())
    return 12


def design_values(
    factored: FactoredSlope, characteristic: Characteristic, solution: Solution, digits: int
) -> dict[str, DesignValue]:
    """Each input's design value, by path, with what the check searched for as if that were an input too."""
    problem, basis = factored.problem, characteristic.basis
    values = problem.values(factored.variables_at(characteristic.point))[0]
    joint_normal = problem.mechanism.joint_normal
    rows, multipliers = {}, factored.multipliers(characteristic.point)
    if solution.forces is None:
        # γE has no force to act on afterwards, so the mechanism has put it on these.
        effect = multipliers.effect
        multipliers = replace(multipliers, weight=multipliers.weight * effect, water=multipliers.water * effect)
    for path, entry in problem.inputs.items():
        value = float(values[path])
        is_fixed = entry.variable is None
        how = "fixed" if entry.variable is None else basis[entry.variable]
        if joint_normal and entry.owner and not characteristic.at_mean.issuperset(entry.scatter_names):
            is_fixed = False
            dip, direction = joint_normal(Values(values), entry.owner[1]).dip_and_direction()
            how = f"joint turned to {dip:.{digits - 2}f}°/{direction:0{digits + 2}.{digits - 2}f}°"
        factor, design = _factored(factored, characteristic.point, multipliers, entry, value)
        rows[path] = DesignValue(value, how, factor, design, is_fixed)
    for entry in solution.searched_inputs():
        rows.setdefault(entry.path, DesignValue(float(entry.value), "worst of all", "", float(entry.value)))
    return rows


def factor_key(problem: SlopeProblem, entry: SlopeInput) -> str | None:
    """Which of a set's factors acts on this input itself."""
    role, slope = entry.spec.role, problem.case.slope
    if role == "water":
        return "water" if entry.quantity in (Water.FACTORED, (slope.water or Water).FACTORED) else None
    if role == "load":
        return durations(slope)[entry.section]
    if role in ("cohesion", "friction", "support", *MATERIAL_FACTORS):
        return role
    return "permanent" if role == "weight" else None


def is_untested_bond(problem: SlopeProblem, entry: SlopeInput) -> bool:
    return entry.spec.role == "bond" and not problem.case.slope.bolts[int(entry.path.split(".")[2])].tested


def _factored(
    factored: FactoredSlope, point: Array, multipliers: Factors, entry: SlopeInput, value: float
) -> tuple[str, float]:
    factors = factored.factors
    if entry.spec.role == "seismic" and not factors.earthquake:
        return "absent", 0.0
    if entry.path == VERTICAL_PATH and not factored.is_on(VERTICAL_PATH, point):
        return "reversed", -value
    sign = "×" if factors.strength_multiplied else "÷"
    if entry.spec.role == "roughness":
        return f"resistance {sign} {factors.friction:.4g}", value
    key = factor_key(factored.problem, entry)
    if key is None:
        return "", value
    if key in ("cohesion", "friction"):
        factor, multiplier = factors.factor(key), getattr(multipliers, key)
        if entry.quantity is Quantity.ANGLE:
            return f"tan φ {sign} {factor:.4g}", math.degrees(math.atan(math.tan(math.radians(value)) * multiplier))
        return f"{sign} {factor:.4g}", value * multiplier
    if entry.spec.role == "load":
        load = multipliers.on_load(entry.section)
        if load.at_one:
            return ("absent", 0.0) if key == "variable" else ("× 1, as it helps", value)
        multiplier = load.size
    else:
        multiplier = getattr(
            multipliers, "untested_bond" if is_untested_bond(factored.problem, entry) else entry.spec.role
        )
    if key in MATERIAL_FACTORS:
        return f"÷ {1 / multiplier:.4g}", float(value * multiplier)
    return f"× {multiplier:.4g}", float(value * multiplier)
