"""Characteristic values: the variables together at their worst, each within the range that the rule gives it."""

from dataclasses import dataclass

import numpy as np

from model.checks.factored_slope import FactoredSlope
from model.checks.worst_case import worst_point
from model.core.arrays import Array
from model.loading.force_inputs import durations
from model.probability.marginal import Marginal, PredictiveMarginal
from model.project.design import Rule
from model.stability.problem import SlopeProblem

RULE_NAMES: dict[Rule, str] = {
    "cautious": "Cautious: the worst within half a standard deviation of the mean",
    "fractile": "Fractile: the worst between the 5% and 95% fractiles",
    "mean": "Mean: each variable at its mean",
}


@dataclass(frozen=True)
class Range:
    """The values that one variable may take, and what each is called."""

    low: float
    start: float
    high: float
    names: tuple[str, str, str]

    def basis(self, value: float) -> str:
        named = {self.low: self.names[0], self.high: self.names[2], self.start: self.names[1]}
        return named.get(value, "worst in its range")


@dataclass(frozen=True)
class Characteristic:
    point: Array  # of the factored slope
    basis: dict[str, str]  # how each variable's value was found
    at_mean: frozenset[str]  # the variables that did not move


def characteristic_values(factored: FactoredSlope, ranges: dict[str, Range]) -> Characteristic:
    """The search starts from the worst way of taking the actions at the means, so it never ends above that."""
    low, start, high = np.array([(span.low, span.start, span.high) for span in ranges.values()]).reshape(-1, 3).T
    point = worst_point(factored.rank, factored.box(start, start), factored.point_at(start))
    if (low < high).any():
        point = worst_point(factored.rank, factored.box(low, high), point)
    values = dict(zip(ranges, point, strict=False))
    return Characteristic(
        point,
        {name: span.basis(values[name]) for name, span in ranges.items()},
        frozenset(name for name, span in ranges.items() if values[name] == span.start),
    )


def characteristic_ranges(problem: SlopeProblem, with_typed: bool = True) -> dict[str, Range]:
    """The range of each variable, by its name. Without `with_typed`, one that has a typed value stays at its mean."""
    ranges, actions = {}, variable_actions(problem)
    for name, marginal in zip(problem.variables.names, problem.variables.marginals, strict=True):
        typed = getattr(problem.case.variables.get(name), "characteristic", None)
        rule = problem.case.design.characteristic
        if name in problem.positions.values():
            ranges[name] = _range(marginal, "mean")
        elif typed is None:
            ranges[name] = _range(marginal, "fractile" if rule == "cautious" and name in actions else rule)
        else:
            ranges[name] = Range(typed, typed, typed, ("typed",) * 3) if with_typed else _range(marginal, "mean")
    return ranges


def variable_actions(problem: SlopeProblem) -> set[str]:
    """The variables of variable loads and seismic coefficients, whose cautious value is a fractile."""
    lasting = durations(problem.case.slope)
    return {
        entry.variable
        for entry in problem.inputs.values()
        if entry.variable
        and (entry.spec.role == "seismic" or (entry.spec.role == "load" and lasting[entry.section] == "variable"))
    }


def _range(marginal: Marginal, rule: Rule) -> Range:
    mean = marginal.mean
    if rule == "mean":
        return Range(mean, mean, mean, ("mean",) * 3)
    if rule == "cautious":
        reach, name = marginal.sd / 2, "½ sd"
        if isinstance(marginal, PredictiveMarginal) and marginal.error_of_mean > reach:
            reach, name = marginal.error_of_mean, "t·sd/√n"
        low, high = max(mean - reach, marginal.low), min(mean + reach, marginal.high)
        return Range(low, mean, high, (f"mean − {name}", "mean", f"mean + {name}"))
    # The mean of a very skewed variable lies beyond a fractile.
    low, high = marginal.quantile([0.05, 0.95]).tolist()
    return Range(min(low, mean), mean, max(high, mean), ("5% fractile", "mean", "95% fractile"))
