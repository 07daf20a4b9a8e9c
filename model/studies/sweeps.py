"""F, β or Pf against one input, with families of curves, or over two inputs as a map."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Real
from model.core.errors import InputError, ProjectError
from model.core.findings import Finding, note
from model.core.monitor import Monitor
from model.core.results import WithFindings
from model.project.editing import set_mean
from model.project.studies import Sweep
from model.reliability.automatic import quick_estimate
from model.reliability.estimate import NOTHING_RANDOM, Options, beta_of
from model.reliability.form import form
from model.stability.problem import SlopeProblem
from model.studies.tornado import linked_paths

# F is cheap, so it is drawn finely whatever the steps.
_FINE_STEPS = 101
_GAPS_IN_F = note("gaps-in-f", "Gaps are where the block is held or absent, and has no F.")
_GAPS_IN_PF = note(
    "gaps-in-pf",
    "Gaps are where failure is out of reach or certain, the method gave no figure, or the distribution cannot have "
    "that mean.",
)


@dataclass(frozen=True)
class Curve:
    settings: dict[str, float]  # the families' values, by path
    values: Array  # NaN where there is no figure


@dataclass(frozen=True)
class Grid:
    along: Array
    across: Array
    values: Array  # shape (along, across)


@dataclass(frozen=True, kw_only=True)
class SweepResult(WithFindings):
    sweep: Sweep
    along: Array | None = None
    curves: tuple[Curve, ...] = ()
    fs_map: Grid | None = None
    beta_map: Grid | None = None
    status: str = ""


def check_sweep(problem: SlopeProblem, sweep: Sweep) -> None:
    """Refuses, with an InputError, a sweep that does not fit the slope as it now is."""
    spans = [span for span in (sweep.along, sweep.across) if span]
    asked = [(span.path, (span.start, span.stop)) for span in spans]
    seen = set()
    for path, values in [*asked, *((family.path, family.values) for family in sweep.families)]:
        if (entry := problem.inputs.get(path)) is None:
            raise InputError("it varies an input that the slope does not have")
        for value in values:
            if fault := entry.spec.fault(value, problem.case.units):
                raise InputError(fault)
        if (first := linked_paths(problem, path)[0]) in seen:
            raise InputError(f"{entry.label} is varied twice; choose different inputs")
        seen.add(first)
    if sweep.output != "fs" and not problem.variables.dimension:
        raise InputError(NOTHING_RANDOM)


def run_sweep(problem: SlopeProblem, sweep: Sweep, monitor: Monitor) -> SweepResult:
    """Runs one sweep. For β and Pf a random input keeps its spread while its mean moves. Both cover all modes."""
    try:
        check_sweep(problem, sweep)
    except InputError as error:
        return SweepResult(sweep=sweep, status=f"This sweep does not fit the slope: {error}")
    if sweep.across:
        return _map(problem, sweep, monitor)
    along = np.linspace(sweep.along.start, sweep.along.stop, _FINE_STEPS if sweep.output == "fs" else sweep.steps)
    paths = [family.path for family in sweep.families]
    combinations = list(itertools.product(*(family.values for family in sweep.families)))
    curves = []
    for count, combination in enumerate(combinations):
        settings = dict(zip(paths, combination, strict=True))
        if sweep.output == "fs":
            values = _factors_of_safety(problem, settings | {sweep.along.path: along})
        else:
            points = [settings | {sweep.along.path: value} for value in along.tolist()]
            part = monitor.part(count / len(combinations), (count + 1) / len(combinations))
            values = _reliabilities(problem, sweep, points, part)[:, int(sweep.output == "pf")]
        curves.append(Curve(settings, values))
    return SweepResult(
        sweep=sweep,
        along=along,
        curves=tuple(curves),
        findings=_gaps(sweep, [curve.values for curve in curves]),
    )


def _map(problem: SlopeProblem, sweep: Sweep, monitor: Monitor) -> SweepResult:
    spans = [span for span in (sweep.along, sweep.across) if span]
    paths = [span.path for span in spans]
    along, across = (np.linspace(span.start, span.stop, _FINE_STEPS) for span in spans)
    meshes = np.meshgrid(along, across, indexing="ij")
    shown = fs_map = Grid(along, across, _factors_of_safety(problem, dict(zip(paths, meshes, strict=True))))
    beta_map = None
    if problem.variables.dimension:
        along, across = (np.linspace(span.start, span.stop, sweep.steps) for span in spans)
        points = [dict(zip(paths, pair, strict=True)) for pair in itertools.product(along.tolist(), across.tolist())]
        beta_map = Grid(along, across, _reliabilities(problem, sweep, points, monitor)[:, 0].reshape(sweep.steps, -1))
        shown = fs_map if sweep.output == "fs" else beta_map
    return SweepResult(sweep=sweep, fs_map=fs_map, beta_map=beta_map, findings=_gaps(sweep, [shown.values]))


def _factors_of_safety(problem: SlopeProblem, settings: dict[str, Real]) -> Array:
    overrides = {
        linked: np.asarray(value) for path, value in settings.items() for linked in linked_paths(problem, path)
    }
    shape = np.broadcast_shapes(*(value.shape for value in overrides.values()))
    fs = np.broadcast_to(problem.solve(overrides=overrides).fs, shape)
    return np.where(np.isfinite(fs), fs, np.nan)


def _reliabilities(problem: SlopeProblem, sweep: Sweep, points: Sequence[dict[str, float]], monitor: Monitor) -> Array:
    """β and Pf at each point. FORM's Pf is that of all modes together, and β is that Pf's."""
    figures = np.full((len(points), 2), np.nan)
    for index, point in enumerate(points):
        monitor.report(index / len(points))
        case = problem.case
        try:
            for path, value in point.items():
                case = set_mean(case, path, value)
        except ProjectError:
            continue
        quiet = monitor.part(index / len(points), index / len(points))
        if sweep.method == "sampling":
            pf = quick_estimate(SlopeProblem(case), case.analysis.seed, quiet).pf
        else:
            pf = form(SlopeProblem(case), Options(monitor=quiet)).pf_system
        if pf:
            beta = beta_of(pf)
            figures[index] = math.nan if beta is None else beta, pf
    return figures


def _gaps(sweep: Sweep, values: Sequence[Array]) -> tuple[Finding, ...]:
    if not any(np.isnan(value).any() for value in values):
        return ()
    return ((_GAPS_IN_F if sweep.output == "fs" else _GAPS_IN_PF).finding(),)
