"""Charts of what survival and averaging do."""

from collections.abc import Sequence

import numpy as np

from gui.figures.chart import Axis, Band, Chart, Line, Points, Rule, Series
from model.inputs.units import Quantity
from model.reliability.estimate import Evidence
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import AveragingResult, Point

_LEARNT_ROLES = ("cohesion", "friction", "roughness", "damage", "bond", "model")
# Of the greatest Pf. A Pf below that would squeeze the ones that matter.
_LEAST_SHOWN = 1e-6


def density_charts(problem: SlopeProblem, evidence: Evidence) -> list[Chart]:
    """The prior and the updated density of each strength, and of the model factor."""
    units, uses, charts = problem.case.units, problem.uses(), []
    for name, learnt in evidence.variables.items():
        use = uses[name]
        if any(problem.inputs[path].spec.role in _LEARNT_ROLES for path in use.paths):
            size = units.size(use.quantity)
            x, prior, updated = learnt.values / size, learnt.prior.density * size, learnt.updated.density * size
            series: list[Series] = [
                Band("", x, 0 * x, updated),
                Line("Prior", x, prior, 1, "dash"),
                Line("Updated", x, updated),
            ]
            across = Axis(units.heading(use.label, use.quantity))
            charts.append(Chart(use.label, across, Axis("Density", limits=(0, None)), series))
    return charts


def _pf_chart(title: str, across: Axis, size: float, points: Sequence[Point], marks: Sequence[Series]) -> list[Chart]:
    """None where no point has a Pf."""
    if not (found := [(each.length / size, each.pf, *(each.pf_interval or ())) for each in points if each.pf]):
        return []
    x, pf, low, high = np.array(found).T
    series = [Band("95% band", x, low, high), Line("Sampled", x, pf, marker="o"), *marks]
    up = Axis("Pf", "percent", (0, None))
    if pf.min() < 0.03 * pf.max() or pf.max() < 2e-3:
        up = Axis("Pf", "probability", (_LEAST_SHOWN * pf.max() if pf.min() < _LEAST_SHOWN * pf.max() else None, None))
    return [Chart(title, across, up, series)]


def averaging_charts(problem: SlopeProblem, result: AveragingResult) -> list[Chart]:
    units = problem.case.units
    size = units.size(Quantity.LENGTH)
    lengths = {float(value) for path, value in problem.means.by_path.items() if path.endswith(".correlation_length")}
    marks: list[Series] = [Rule("No averaging", result.pf_without, ink=1)] if result.pf_without else []
    own: list[Series] = []
    if result.pf and result.size:
        own.append(Points("This block", result.size / size, result.pf, "text", "d", 11))
        if len(lengths) == 1:
            marks.append(Points("This project", lengths.pop() / size, result.pf, "text", "d", 11))
    along = Axis(units.heading("Correlation length θ", Quantity.LENGTH), "log")
    across = Axis(units.heading("Size of the joint", Quantity.LENGTH), limits=(0, None))
    return [
        *_pf_chart("The whole Pf against θ", along, size, result.by_length, marks),
        *_pf_chart("Pf of smaller blocks on the same joints", across, size, result.by_size, own),
    ]
