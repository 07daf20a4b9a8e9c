"""Charts of the sensitivity studies."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gui.charts.reliability import fs_ceiling
from gui.figures.chart import DASHES, MARKERS, Axis, Chart, Contours, Line, Rule, Series, horizontal_bars, round_levels
from model.checks.criteria import target_pf
from model.core import formatting
from model.presentation.studies import OUTPUT_NAMES, curve_label, input_name, sweep_title
from model.project.studies import Span
from model.reliability.estimate import beta_of, pf_of
from model.stability.problem import SlopeProblem
from model.studies.ranking import Influence
from model.studies.sweeps import Grid, SweepResult
from model.studies.tornado import POSITIONS, Swing

_MOST_BARS, _MOST_LINES = 12, 6
_FS_AXIS = "Factor of safety F"


def tornado_chart(swings: Mapping[str, Swing], fs: float) -> Chart:
    """Each bar reaches the F farthest from the present one on that half of the range."""
    shown = list(swings.values())[:_MOST_BARS]
    middle = len(POSITIONS) // 2
    series: list[Series] = []
    for place, (label, half, strength) in enumerate(
        (("Input lower", slice(middle + 1), 0.25), ("Input higher", slice(middle, None), 0.8))
    ):
        halves = [np.where(np.isfinite(swing.fs[half]), swing.fs[half], fs) for swing in shown]
        ends = [values[np.abs(values - fs).argmax()] for values in halves]
        series.append(horizontal_bars(label, fs, ends, (place, 2), ink=place, strength=strength))
    series.append(Rule(f"F = {formatting.fixed(fs, limit=1)}", fs, True, dash="solid"))
    every = np.concatenate([swing.fs for swing in shown])
    if every.min() < 1:
        series.append(Rule("F = 1", 1.0, True, "bad"))
    return Chart(
        "Tornado",
        Axis(_FS_AXIS, limits=(None, fs_ceiling(every))),
        Axis("", categories=[swing.label for swing in shown]),
        series,
    )


def spider_chart(swings: Mapping[str, Swing]) -> Chart:
    shown = list(swings.values())[:_MOST_LINES]
    series: list[Series] = [
        Line(swing.label, POSITIONS, swing.fs, index, marker=MARKERS[index]) for index, swing in enumerate(shown)
    ]
    limits = (None, fs_ceiling(np.concatenate([swing.fs for swing in shown])))
    return Chart(
        "Spider plot",
        Axis("From the low end of each range to the high", "percent"),
        Axis(_FS_AXIS, limits=limits),
        series,
    )


def influence_chart(problem: SlopeProblem, influences: Mapping[str, Influence]) -> Chart:
    uses, found = problem.uses(), list(influences.values())
    series = [
        horizontal_bars(
            "FORM α²", 0.0, np.array([each.importance for each in found], dtype=float), (0, 2), strength=0.8
        ),
        horizontal_bars(
            "Rank correlation with F",
            0.0,
            np.array([each.rank_correlation for each in found], dtype=float),
            (1, 2),
            ink=1,
            strength=0.25,
        ),
    ]
    return Chart(
        "What matters most",
        Axis("α² or rank correlation"),
        Axis("", categories=[uses[name].label for name in influences]),
        series,
    )


def _axis(problem: SlopeProblem, span: Span) -> Axis:
    return Axis(problem.case.units.heading(input_name(problem, span.path), problem.inputs[span.path].quantity))


def sweep_chart(problem: SlopeProblem, result: SweepResult) -> Chart:
    sweep, units, title = result.sweep, problem.case.units, sweep_title(problem, result.sweep)
    most = target_pf(problem.case.design.criteria)
    least = beta_of(most) if most else None
    along = problem.inputs[sweep.along.path].quantity
    series: list[Series] = []
    if sweep.across and result.fs_map:
        across = problem.inputs[sweep.across.path].quantity

        def contours(grid: Grid, label: str, levels: list[float], **style: Any) -> Contours:
            x, y = units.to_display(along, grid.along), units.to_display(across, grid.across)
            return Contours(label, x, y, grid.values, levels, **style)

        grid = result.fs_map if sweep.output == "fs" or not result.beta_map else result.beta_map
        levels = round_levels(grid.values)
        if sweep.output == "pf":
            betas = [beta_of(pf) or 0.0 for pf in (0.9, 0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8)]
            series.append(
                contours(
                    grid,
                    "β, labelled with its Pf; a deeper colour is safer",
                    betas,
                    text=lambda beta: formatting.round_probability(pf_of(beta)),
                )
            )
        else:
            series.append(contours(grid, f"{OUTPUT_NAMES[sweep.output]}; a deeper colour is safer", levels))
        lines = [(result.fs_map, "F = 1", 1.0, "bad", "solid")]
        if result.beta_map and least is not None:
            lines.append((result.beta_map, f"β = {least:.3g}, the target", least, "text", "dash"))
        for each, label, level, ink, dash in lines:
            crosses = (each.values < level).any() and (each.values > level).any()
            series.append(
                contours(
                    each, label if crosses else f"{label} (off the map)", [level], shaded=False, ink=ink, dash=dash
                )
            )
        return Chart(title, _axis(problem, sweep.along), _axis(problem, sweep.across), series)

    assert result.along is not None
    # With two families, colour and marker follow the first and the dash follows the second.
    per_colour = len(sweep.families[1].values) if len(sweep.families) == 2 else 1
    for index, curve in enumerate(result.curves):
        outer, inner = divmod(index, per_colour)
        x = units.to_display(along, result.along)
        series.append(Line(curve_label(problem, curve), x, curve.values, outer, DASHES[inner % 4], MARKERS[outer % 6]))
    if (limit := {"fs": 1.0, "beta": least, "pf": most}[sweep.output]) is not None:
        series.append(Rule("F = 1" if sweep.output == "fs" else "Target", limit, ink="bad"))
    if sweep.output == "fs":
        y_axis = Axis(_FS_AXIS, limits=(None, fs_ceiling(np.concatenate([curve.values for curve in result.curves]))))
    else:
        y_axis = Axis("Pf", "probability") if sweep.output == "pf" else Axis("β")
    return Chart(title, _axis(problem, sweep.along), y_axis, series)
