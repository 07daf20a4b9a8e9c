"""F over each input's range, one input at a time: the tornado chart and the spider plot."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity
from model.probability.marginal import marginal_of
from model.project.editing import mean_value
from model.stability.problem import SlopeProblem

# From the low end (−1) through the present value to the high end.
POSITIONS = np.linspace(-1, 1, 21)
RANGE_RULE = "A random input runs from its 5% to its 95% fractile; a fixed one over ±10%, or ±5° for an angle."


@dataclass(frozen=True)
class Swing:
    label: str
    quantity: Quantity
    low: float
    high: float
    basis: str
    fs: Array  # at POSITIONS; infinite where held or with no block

    @property
    def size(self) -> float:
        finite = self.fs[np.isfinite(self.fs)]
        return float(np.ptp(finite)) if len(finite) else 0.0


def linked_paths(problem: SlopeProblem, path: str) -> list[str]:
    """The input, and every other that shares its variable and so moves with it."""
    name = problem.inputs[path].variable
    return [path] if name is None else [entry.path for entry in problem.inputs.values() if entry.variable == name]


def distinct_inputs(problem: SlopeProblem) -> dict[str, str]:
    """Path to label, with inputs that share a variable listed once."""
    uses = problem.uses()
    return {
        path: entry.label if entry.variable is None else uses[entry.variable].label
        for path, entry in problem.inputs.items()
        if linked_paths(problem, path)[0] == path
    }


def default_range(problem: SlopeProblem, entry: SlopeInput) -> tuple[float, float, str]:
    value = mean_value(problem.case, entry)
    if entry.variable:
        ends, basis = (
            marginal_of(problem.case.variables[entry.variable]).quantile([0.05, 0.95]),
            "5% to 95%",
        )
    elif entry.quantity is Quantity.ANGLE:
        ends, basis = value + np.array([-5.0, 5.0]), "±5°"
    else:
        ends, basis = value + abs(value) * np.array([-0.1, 0.1]), "±10%"
    low, high = np.clip(ends, *entry.spec.limits).tolist()
    return low, high, basis


def swings(problem: SlopeProblem) -> dict[str, Swing]:
    """How far each input moves F, by path, largest first.

    An input that changes nothing is left out unless its range was typed.
    """
    typed = {span.path: (span.start, span.stop, "typed") for span in problem.case.sensitivity.ranges}
    by_variable = {}
    for path, label in distinct_inputs(problem).items():
        entry = problem.inputs[path]
        low, high, basis = typed.get(path) or default_range(problem, entry)
        low, high = np.clip([low, high], *entry.spec.limits).tolist()
        middle = min(max(mean_value(problem.case, entry), low), high)
        values = np.interp(POSITIONS, [-1, 0, 1], [low, middle, high])
        fs = problem.solve(overrides=dict.fromkeys(linked_paths(problem, path), values)).fs
        swing = Swing(label, entry.quantity, low, high, basis, np.broadcast_to(fs, values.shape))
        if swing.size > 1e-9 or path in typed:
            by_variable[path] = swing
    return dict(sorted(by_variable.items(), key=lambda item: -item[1].size))
