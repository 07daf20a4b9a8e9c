"""Tables of the sensitivity and spatial studies."""

import math
from collections.abc import Mapping

import numpy as np

from model.core import formatting
from model.inputs.units import Quantity
from model.presentation.table import Cell, Row, Table, amount, fixed, interval, number, probability, sampled_probability
from model.project.case import Case
from model.project.studies import Output, Sweep
from model.stability.problem import SlopeProblem
from model.studies.distribution_types import TypeEffect
from model.studies.ranking import Influence
from model.studies.spatial import SpatialResult
from model.studies.sweeps import Curve, SweepResult
from model.studies.tornado import RANGE_RULE, Swing, distinct_inputs

OUTPUT_NAMES: dict[Output, str] = {"fs": "F", "beta": "β", "pf": "Pf"}


def _fs(value: float) -> Cell:
    return fixed(value, limit=1) if math.isfinite(value) else Cell("no F", numeric=True)


def swings_table(case: Case, swings: Mapping[str, Swing]) -> Table:
    units = case.units
    rows: list[Row] = [
        (
            units.heading(swing.label, swing.quantity),
            *(amount(units, swing.quantity, end) for end in (swing.low, swing.high)),
            swing.basis,
            *(_fs(float(swing.fs[end])) for end in (0, -1)),
        )
        for swing in swings.values()
    ]
    return Table(
        "F over each input's range",
        ("Input", "Low", "High", "Range", "F at low", "F at high"),
        rows,
        RANGE_RULE if rows else "No input changes F within its range.",
    )


def influence_table(problem: SlopeProblem, influences: Mapping[str, Influence]) -> Table:
    uses = problem.uses()
    rows: list[Row] = [
        (uses[name].label, fixed(influence.importance), fixed(influence.rank_correlation))
        for name, influence in influences.items()
    ]
    note = "α² is the share of the uncertainty at failure; the rank correlation is with F over all samples."
    return Table("Importance", ("Variable", "FORM α²", "Rank correlation"), rows, note)


def types_table(effects: Mapping[str, TypeEffect]) -> Table:
    rows: list[Row] = [
        (
            name,
            fixed(effect.form_beta),
            probability(effect.form_pf),
            sampled_probability(effect.pf, effect.pf_interval and effect.pf_interval[1]),
            interval(effect.pf_interval),
            effect.note,
        )
        for name, effect in effects.items()
    ]
    headers = ("Every variable as", "FORM β", "FORM Pf", "Sampled Pf", "95% interval", "Note")
    return Table(
        "Effect of distribution type",
        headers,
        rows,
        "Each variable keeps its true mean and sd, and is not truncated.",
    )


def input_name(problem: SlopeProblem, path: str) -> str:
    entry = problem.inputs.get(path)
    return "an input that is gone" if entry is None else distinct_inputs(problem).get(path, entry.label)


def sweep_title(problem: SlopeProblem, sweep: Sweep) -> str:
    names = [input_name(problem, span.path).lower() for span in (sweep.along, sweep.across) if span]
    method = "" if sweep.output == "fs" else " by FORM" if sweep.method == "form" else " by sampling"
    return f"{OUTPUT_NAMES[sweep.output]}{method} {'over' if sweep.across else 'against'} {' and '.join(names)}"


def curve_label(problem: SlopeProblem, curve: Curve) -> str:
    units = problem.case.units
    return ", ".join(
        f"{problem.inputs[path].symbol.replace('_', '')} = {units.text(problem.inputs[path].quantity, value)}"
        for path, value in curve.settings.items()
    )


def sweep_table(problem: SlopeProblem, result: SweepResult) -> Table:
    """About eleven points of each curve, or of each side of a map."""
    sweep, units, title = result.sweep, problem.case.units, sweep_title(problem, result.sweep)
    criteria = problem.case.design.criteria
    grid = result.fs_map if sweep.output == "fs" else result.beta_map
    if grid and sweep.across:
        stride, quantity = max(1, len(grid.across) // 10), problem.inputs[sweep.across.path].quantity
        along, columns = grid.along, grid.values.T[::stride]
        names = [units.text(quantity, value) for value in grid.across[::stride]]
        if sweep.output == "pf":
            title += " (the table holds β)"
    elif result.along is not None:
        along, columns = result.along, np.array([curve.values for curve in result.curves])
        names = [curve_label(problem, curve) or OUTPUT_NAMES[sweep.output] for curve in result.curves]
    else:
        return Table(title, (), [], result.status)
    entry = problem.inputs[sweep.along.path]

    def cell(value: float) -> Cell:
        if sweep.output == "pf" and not grid:
            return probability(value, criteria.pf)
        return fixed(value, limit=1 if sweep.output == "fs" else criteria.beta)

    rows: list[Row] = [
        (amount(units, entry.quantity, along[index]), *(cell(float(value)) for value in columns[:, index]))
        for index in range(0, len(along), max(1, len(along) // 10))
    ]
    return Table(
        title,
        (units.heading(entry.label, entry.quantity), *names),
        rows,
        " ".join(finding.text for finding in result.findings),
    )


def field_inputs_table(case: Case, result: SpatialResult) -> Table:
    units, model = case.units, result.model
    if model is None:
        return Table("Random field", (), [], result.status)
    entries = (
        ("Weight W", Quantity.LINE_FORCE, model.weight),
        ("Joint length L", Quantity.LENGTH, model.length),
        ("Eccentricity e", Quantity.LENGTH, model.eccentricity),
        ("Normal force N", Quantity.LINE_FORCE, model.normal),
        ("Driving force D", Quantity.LINE_FORCE, model.driving),
        ("Mean of c", Quantity.STRESS, model.cohesion_mean),
        ("sd of c", Quantity.STRESS, model.cohesion_sd),
        ("Mean of tan φ", Quantity.RATIO, model.friction_mean),
        ("sd of tan φ", Quantity.RATIO, model.friction_sd),
        ("Correlation ρ", Quantity.RATIO, model.rho),
        ("Friction length θφ", Quantity.LENGTH, model.friction_length),
        ("Cohesion length θc", Quantity.LENGTH, model.cohesion_length),
        ("Cross length", Quantity.LENGTH, model.cross_length),
        ("Λ = N·μtanφ/(μc·L)", Quantity.RATIO, result.strength_ratio),
    )
    return Table(
        "Random field",
        (),
        [(units.heading(name, quantity), amount(units, quantity, value)) for name, quantity, value in entries],
    )


def field_results_table(result: SpatialResult) -> Table:
    headers = ("Solution", "Mean F", "sd", "Pf")
    if result.pf is None:
        return Table("Spatial variability", headers, [], result.status)
    rows: list[Row] = [
        ("Closed form", fixed(result.fs_mean), fixed(result.fs_sd, 4), probability(result.pf, result.target_pf)),
        (
            "Perfectly correlated",
            fixed(result.fs_mean),
            number(None),
            probability(result.pf_perfectly_correlated),
        ),
    ]
    target = formatting.probability(result.target_pf)
    note = f"β = {formatting.fixed(result.beta, 3)}. "
    note += (
        f"Pf ≤ {target} needs a mean F of {result.least_fs:.3f}."
        if result.least_fs
        else f"No mean F gives Pf ≤ {target}."
    )
    if (simulation := result.simulation) and simulation.pf is not None:
        rows.insert(
            1,
            (
                "Simulation",
                fixed(simulation.fs_mean),
                fixed(simulation.fs_sd, 4),
                sampled_probability(simulation.pf, simulation.pf_interval and simulation.pf_interval[1]),
            ),
        )
        note += (
            f" The simulation draws {simulation.samples:,} joints of {simulation.cells} cells; its 95% interval is "
            f"{formatting.interval(simulation.pf_interval)}."
        )
    elif simulation:
        note += f" {simulation.status}"
    return Table("Spatial variability", headers, rows, note)
