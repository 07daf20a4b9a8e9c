"""The partial-factor checks, with every input's way from characteristic to design value."""

import math
from dataclasses import dataclass, field

from model.design.characteristic import characteristic_values
from model.design.factor_sets import FactorSet, applicable_sets
from model.design.situation import Situation
from model.limit_state import HELD
from model.mechanics.base import Values
from model.mechanics.wedge_geometry import joint_normal
from model.problem import SlopeProblem
from model.project.design import Rule
from model.project.inputs import SlopeInput
from model.project.units import Quantity
from model.results import Result


@dataclass(frozen=True)
class DesignValue:
    characteristic: float
    basis: str
    factor: str  # the operation, as it is shown: "÷ 1.25"
    design: float


@dataclass(frozen=True, kw_only=True)
class Check:
    factors: FactorSet
    counts: bool
    mode: str
    factor_of_safety: float | None  # None when held or with no block, which pass
    odf: float | None
    passes: bool
    resisting: float | None
    driving: float | None
    values: dict[str, DesignValue]
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class DesignResult(Result):
    method: str = "design"
    characteristic: Rule
    passes: bool | None  # every check that counts; None if none does
    checks: dict[str, Check] = field(default_factory=dict)


def design_checks(problem: SlopeProblem) -> DesignResult:
    checks = {name: check(problem, factors) for name, factors in applicable_sets(problem.project).items()}
    counted = [each.passes for each in checks.values() if each.counts]
    return DesignResult(
        characteristic=problem.project.design.characteristic,
        passes=all(counted) if counted else None,
        checks=checks,
        warnings=tuple(dict.fromkeys(note for each in checks.values() for note in each.warnings)),
    )


def check(problem: SlopeProblem, factors: FactorSet) -> Check:
    situation = Situation(problem, factors)
    characteristic = characteristic_values(situation)
    present = situation.worst_loads(characteristic.x)
    solution = situation.solve(characteristic.x, present)
    fs = float(solution.fs) if solution.mode > HELD else None
    odf = None if fs is None else factors.over_design_factor(fs)

    values, moved = problem.values(characteristic.x)
    basis = dict(zip(problem.variables.names, characteristic.basis, strict=True))
    acting = dict(zip(situation.variable_loads, present.tolist(), strict=True))
    rows = {}
    for path, entry in problem.inputs.items():
        value = float(values[path])
        how = "fixed" if entry.variable is None else basis[entry.variable]
        if entry.owner and any(basis[name] != "mean" for name in entry.scatter_names):
            dip, direction = joint_normal(Values(values), entry.owner[1]).dip_and_direction()
            how = f"joint turned to {dip:.3f}°/{direction:07.3f}°"
        rows[path] = DesignValue(value, how, *_factored(problem, entry, value, factors, acting.get(path)))
    return Check(
        factors=factors,
        counts=factors.name not in problem.project.design.not_counted,
        mode=solution.mode_name,
        factor_of_safety=fs,
        odf=odf,
        passes=odf is None or odf >= 1,
        resisting=None if fs is None else float(solution.resisting),
        driving=None if fs is None else float(solution.driving),
        values=rows,
        warnings=(*characteristic.warnings, *(f"At its characteristic value {clause}." for clause in moved)),
    )


def factor_key(problem: SlopeProblem, entry: SlopeInput) -> str | None:
    """Which of a set's factors acts on this input itself."""
    role, slope = entry.spec.role, problem.project.slope
    if role == "water":
        # The factor acts on the pressure: on a typed one directly, otherwise through γw.
        carrier = Quantity.STRESS if slope.water and slope.water.kind == "pressure" else Quantity.UNIT_WEIGHT
        return "water" if entry.quantity is carrier else None
    if role == "load" and entry.owner:
        return slope.loads[entry.owner[1] - 1].duration
    return {"weight": "permanent", "cohesion": "cohesion", "friction": "friction", "support": "support"}.get(role)


def _factored(
    problem: SlopeProblem, entry: SlopeInput, value: float, factors: FactorSet, acts: bool | None
) -> tuple[str, float]:
    if acts is False or (entry.spec.role == "seismic" and not factors.earthquake):
        return "absent", 0.0
    sign = "×" if factors.strength_multiplied else "÷"
    if entry.spec.role == "roughness":
        return f"resistance {sign} {factors.friction:.4g}", value
    key = factor_key(problem, entry)
    if key is None:
        return "", value
    factor = factors.factor(key)
    if key not in ("cohesion", "friction"):
        return f"× {factor:.4g}", value * factor
    multiplier = getattr(factors.multipliers, key)
    if entry.quantity is Quantity.ANGLE:
        return f"tan φ {sign} {factor:.4g}", math.degrees(math.atan(math.tan(math.radians(value)) * multiplier))
    return f"{sign} {factor:.4g}", value * multiplier
