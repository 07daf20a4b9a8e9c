"""Charts of the reliability methods' results."""

from collections.abc import Mapping

import numpy as np
from scipy import special

from gui.figures.chart import Axis, Band, Bars, Chart, Line, Points, Rule, Series, horizontal_bars
from model.core import formatting
from model.core.arrays import Array
from model.mechanisms.registry import MODE_NAMES
from model.presentation.sheets import sample_columns
from model.reliability.comparison import LABELS
from model.reliability.estimate import Estimate
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.sampling import KeptSamples, SampledEstimate, SamplingResult
from model.stability.problem import SlopeProblem

_SCATTER_POINTS = 2500
_FAILURES_SHOWN = 300


def convergence_charts(sampled: SampledEstimate, others: Mapping[str, Estimate]) -> list[Chart]:
    """Pf and β as the samples add up, against FORM and SORM."""
    if sampled.trace is None:
        return []
    count, pf, low, high = sampled.trace.T
    references = [(name, result) for name in ("form", "sorm") if (result := others.get(name)) and result.pf]
    # The first estimates swing widely. The axis covers the later ones, where the comparison is.
    later = count >= min(count[-1] / 200, count[-1])
    bounds = np.array([*low[later], *high[later], *(result.pf for _, result in references)])
    x_axis = Axis("Samples", "log", (count[0], count[-1]) if len(count) > 1 else (None, None))
    label = LABELS[sampled.method]
    if pf[-1] == 0:
        label, pf = "Bound, as no sample failed", high
    elif pf[-1] == 1:
        label, pf = "Bound, as every sample failed", low
    charts = []
    for name, convert in (("Pf", np.asarray), ("β", lambda p: -special.ndtri(p))):
        ends = convert(bounds)
        ends = ends[np.isfinite(ends)]
        pad = 0.35 * np.ptp(ends)
        limits = (max(ends.min() - pad, 0) if name == "Pf" else ends.min() - pad, ends.max() + pad)
        lower, upper = np.sort([convert(low), convert(high)], axis=0)
        series: list[Series] = [Band("95% band", count, lower, upper), Line(label, count, convert(pf))]
        series += [
            Rule(LABELS[method], float(convert(result.pf)), ink=index + 1, dash="dot" if index else "dash")
            for index, (method, result) in enumerate(references)
        ]
        y_axis = Axis(name, "percent" if name == "Pf" and limits[1] > 2e-3 else "linear", limits)
        charts.append(Chart(f"Convergence of {name}", x_axis, y_axis, series))
    return charts


def fs_charts(result: SamplingResult) -> list[Chart]:
    """The histogram and the cumulative curve of F, as shares of all the samples."""
    if result.bins is None or result.histogram is None or not result.histogram.any():
        return []
    edges, shares = result.bins.edges, result.histogram[1:-1] / result.samples
    cumulative = np.cumsum(result.histogram[:-1]) / result.samples
    fails = edges[1:] <= 1 + 1e-9
    limit, axis = Rule("F = 1", 1.0, vertical=True), Axis("Factor of safety F")
    failing = f"Fails: {formatting.sampled_probability(result.pf, result.unseen_below)}"
    beyond = 1 - cumulative[-1]
    note = f" ({formatting.probability(beyond)} beyond the axis or with no F)" if beyond > 0.005 else ""
    histogram: list[Series] = [
        Bars(failing, edges[:-1][fails], edges[1:][fails], 0.0, shares[fails], "bad", 0.85),
        Bars(f"Stands{note}", edges[:-1][~fails], edges[1:][~fails], 0.0, shares[~fails], 0, 0.25),
        limit,
    ]
    shaded = np.r_[edges[0] <= 1, fails]
    curve: list[Series] = [
        Band(failing, edges[shaded], 0 * edges[shaded], cumulative[shaded], "bad"),
        Line("", edges, cumulative),
        limit,
    ]
    return [
        Chart(
            f"Histogram of F ({LABELS[result.method]})", axis, Axis("Share of samples", "percent", (0, None)), histogram
        ),
        Chart("Cumulative distribution of F", axis, Axis("Share below F", "percent", (0, 1)), curve),
    ]


def scatter_chart(problem: SlopeProblem, kept: KeptSamples, keys: tuple[str, str], first: FormResult | None) -> Chart:
    columns = sample_columns(problem, kept)
    (x_label, x), (y_label, y) = (columns[key] for key in keys)
    shown, failing = np.arange(len(x)) < _SCATTER_POINTS, kept.fs < 1
    marked = failing & shown
    label = "Fails"
    if marked.sum() < min(20, failing.sum()):
        marked = failing & (np.cumsum(failing) <= _FAILURES_SHOWN)
        label = f"Fails (from the first {max(np.flatnonzero(marked)[-1] + 1, shown.sum()):,} samples)"
    stands = shown & ~failing
    series: list[Series] = [
        Points("Stands", x[stands], y[stands], 0, "o", 3),
        Points(label, x[marked], y[marked], "bad", "x", 7),
    ]
    names = [key.removeprefix("variable ") for key in keys]
    if first and all(
        key.startswith("variable ") and name in first.design_point for key, name in zip(keys, names, strict=True)
    ):
        uses = problem.uses()
        point = [problem.case.units.to_display(uses[name].quantity, first.design_point[name]) for name in names]
        series.append(Points("Design point", point[0], point[1], "text", "d", 14))
    axes = [
        Axis(name, limits=(None, fs_ceiling(values[shown]) if key == "fs" else None))
        for key, (name, values) in zip(keys, ((x_label, x), (y_label, y)), strict=True)
    ]
    return Chart(f"The first {shown.sum():,} samples", axes[0], axes[1], series)


def fs_ceiling(fs: Array) -> float | None:
    """F is unbounded near a held or vanishing block; a few such values must not flatten the rest."""
    finite = fs[np.isfinite(fs)]
    cap = 3 * max(float(np.median(finite)), 1.0) if len(finite) else 0.0
    return cap if cap and finite.max() > cap else None


def importance_chart(problem: SlopeProblem, first: FormResult) -> Chart:
    uses = problem.uses()
    names = sorted(first.importance, key=lambda name: -first.importance[name])
    shares = [first.importance[name] for name in names]
    bars = horizontal_bars("", 0.0, shares, texts=[f"{share:.0%}" for share in shares], strength=0.5)
    return Chart(
        "Importance at the design point",
        Axis("α²", "percent", (0, None)),
        Axis("", categories=[uses[name].label for name in names]),
        [bars],
    )


def iterations_chart(first: FormResult) -> Chart:
    steps = np.arange(len(first.iterations))
    fs = np.array([step.factor_of_safety for step in first.iterations])
    series = [
        Line("β", steps, [step.beta for step in first.iterations], marker="o"),
        Line("F", steps, fs, 1, "dash", "s"),
    ]
    return Chart(
        "FORM's way to the design point", Axis("Step", limits=(0, max(len(steps) - 1, 5))), Axis("β and F"), series
    )


def modes_charts(first: FormResult, sampled: SampledEstimate | None) -> list[Chart]:
    """One chart, or none where no mode fails."""
    names = list(first.modes)
    groups = {"FORM": [first.modes[name].pf or 0.0 for name in names]}
    if sampled:
        groups[LABELS[sampled.method]] = [sampled.modes[name].pf for name in names]
    every = [share for shares in groups.values() for share in shares]
    written = dict(zip(every, formatting.probabilities([(share, None) for share in every]), strict=True))
    series: list[Series] = [
        horizontal_bars(
            label,
            0.0,
            shares,
            (index, len(groups)),
            ink=index,
            strength=0.25 + 0.55 * index,
            texts=[written[share] if share else "" for share in shares],
        )
        for index, (label, shares) in enumerate(groups.items())
    ]
    if first.pf_system:
        series.append(Rule("FORM, all modes", first.pf_system, vertical=True))
    largest = max(max(shares) for shares in groups.values())
    axis = Axis("Pf", "percent" if largest > 2e-3 else "linear", (0, 1.4 * max(largest, first.pf_system or 0)))
    modes = Axis("", categories=[MODE_NAMES[name] for name in names])
    return [Chart("Pf by mode", axis, modes, series)] if largest else []


def margin_chart(problem: SlopeProblem, result: MarginResult) -> list[Chart]:
    if result.bins is None or result.histograms is None:
        return []
    units, force = problem.case.units, problem.mechanism.force
    edges = units.to_display(force, result.bins.edges)
    middles = (edges[1:] + edges[:-1]) / 2
    series: list[Series] = []
    moments = {
        "Resisting": (result.resisting_mean, result.resisting_sd),
        "Driving": (result.driving_mean, result.driving_sd),
    }
    for index, (name, (mean, sd)) in enumerate(moments.items()):
        # A force that hardly varies would be a spike that flattens the other curve.
        if (sd or 0) < result.bins.width / 2:
            series.append(Rule(name, units.to_display(force, mean or 0.0), True, index))
            continue
        shares = result.histograms[index, 1:-1] / result.samples
        series += [
            Band("", middles, 0 * shares, shares, index),
            Line(name, middles, shares, index, "dash" if index else "solid"),
        ]
    y_axis = Axis("Share of samples", "percent", (0, None))
    return [Chart("Resisting and driving forces", Axis(units.heading("Force", force)), y_axis, series)]
