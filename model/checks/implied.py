"""The partial factors that FORM's design point implies."""

import math
from dataclasses import dataclass

import numpy as np

from model.checks.checker import Check
from model.checks.design_values import factor_key, is_untested_bond
from model.checks.factor_sets import MATERIAL_FACTORS
from model.inputs.units import Quantity
from model.reliability.form import FormResult
from model.stability.problem import SlopeProblem


@dataclass(frozen=True)
class ImpliedFactor:
    characteristic: float
    design_point: float
    divides: bool  # a resistance, whose factor is characteristic over design value
    factor: float | None  # None where a ratio means nothing, as for a bearing
    code: float | None  # the code's factor on this input, in the same sense


def implied_factors(problem: SlopeProblem, first_order: FormResult, check: Check) -> dict[str, ImpliedFactor]:
    """xk/x* for a resistance and x*/xk for an action, on tan φ for a friction angle."""
    if not first_order.design_point:
        return {}
    at_design_point = problem.values(np.array(list(first_order.design_point.values())))[0]
    implied = {}
    for name, use in problem.uses().items():
        if not use.paths or use.paths[0] not in check.values:
            continue
        entry = problem.inputs[use.paths[0]]
        values = check.values[entry.path].characteristic, float(at_design_point[entry.path])
        key, role = factor_key(problem, entry), entry.spec.role
        strength = role in ("cohesion", "friction", "roughness", *MATERIAL_FACTORS)
        divides = strength or (key is None and first_order.alpha[name] < 0)
        is_angle = entry.quantity is Quantity.ANGLE
        before, after = (math.tan(math.radians(value)) if is_angle and strength else value for value in values)
        top, bottom = (before, after) if divides else (after, before)
        factor = top / bottom if bottom > 1e-9 * abs(top) and top > 0 and (strength or not is_angle) else None
        code = None if key is None else check.factors.factor(key)
        if is_untested_bond(problem, entry):
            code = check.factors.on_bond(tested=False)
        if code and strength and role not in MATERIAL_FACTORS and check.factors.strength_multiplied:
            code = 1 / code
        implied[name] = ImpliedFactor(*values, divides, factor, code)
    return implied
