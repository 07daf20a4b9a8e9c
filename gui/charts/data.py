"""Charts of measurements and shear tests."""

import textwrap
from collections.abc import Iterator

import numpy as np

from gui.figures.chart import MARKERS, Axis, Band, Bars, Chart, Line, Points, Rule, Series
from model.core.arrays import Integers
from model.fielddata.shear import Envelope
from model.fielddata.statistics import Summary, with_gaps
from model.inputs.units import Quantity, Units
from model.presentation.data import shown_as
from model.probability.fitting import Fit
from model.probability.marginal import marginal_of
from model.project.case import Case
from model.project.data import MeasuredColumn, ShearTests
from model.stability.problem import SlopeProblem
from model.stability.tested_range import normal_stresses

_MOST_POINTS = 400
_MOST_SPECIMENS = 60
_SPECIMEN_MARKERS = [marker for marker in MARKERS if marker != "d"]  # the diamond is the block's
_OTHER_INKS = 3  # than the envelope's


def _thinned(count: int) -> Integers:
    """Evenly spaced places, with both ends."""
    return np.unique(np.linspace(0, count - 1, min(count, _MOST_POINTS)).round().astype(int))


def fit_charts(summary: Summary, fit: Fit, units: Units) -> list[Chart]:
    """The histogram under the fitted density, and the probability plot at Hazen's positions (i − ½)/n."""
    shown, marginal, ordered = shown_as(summary.unit, units), marginal_of(fit.variable), np.sort(summary.values)
    counts, edges = np.histogram(ordered, min(round(2 * summary.n ** (1 / 3)), 40))
    width, name = edges[1] - edges[0], fit.family.capitalize()
    x = np.linspace(edges[0] - width, edges[-1] + width, 200)
    expected = np.minimum(summary.n * width * marginal.pdf(x), 2 * counts.max())
    histogram: list[Series] = [
        Bars("Measured", edges[:-1] * shown.factor, edges[1:] * shown.factor, 0.0, counts),
        Line(name, x * shown.factor, expected, 1),
    ]
    places = _thinned(summary.n)
    fitted = marginal.quantile((places + 0.5) / summary.n) * shown.factor
    plot: list[Series] = [
        Line("A perfect fit", fitted[[0, -1]], fitted[[0, -1]], 1, "dash"),
        Points("Measured", fitted, ordered[places] * shown.factor, size=5),
    ]
    axis = Axis(shown.heading(summary.name))
    return [
        Chart("Histogram", axis, Axis("Count", limits=(0, None)), histogram),
        Chart("Probability plot", Axis(shown.heading(f"{name} quantile")), axis, plot),
    ]


def pair_chart(columns: list[MeasuredColumn], units: Units) -> Chart:
    grid = with_gaps(columns)
    grid = grid[:, ~np.isnan(grid).any(axis=0)]
    shown = [shown_as(column.unit, units) for column in columns]
    x, y = (values[_thinned(len(values))] * each.factor for values, each in zip(grid, shown, strict=True))
    across, up = (Axis(each.heading(column.name)) for column, each in zip(columns, shown, strict=True))
    return Chart("Paired values", across, up, [Points("", x, y, size=5)])


def _specimen_series(envelope: Envelope, size: float) -> Iterator[Series]:
    """Each specimen's tests, and its line over them. Only a few can be told apart in a legend."""
    is_named = len(envelope.specimens) <= len(_SPECIMEN_MARKERS)
    for place, specimen in enumerate(envelope.specimens[:_MOST_SPECIMENS]):
        normal, shear = specimen.stresses[:, _thinned(specimen.n)]
        ends, ink = np.array([normal.min(), normal.max()]), 1 + place % _OTHER_INKS
        yield Line("", ends / size, (specimen.cohesion + specimen.friction_coefficient * ends) / size, ink, "dot")
        label = textwrap.shorten(specimen.name, 20, placeholder="…") if is_named else ""
        yield Points(label, normal / size, shear / size, ink, _SPECIMEN_MARKERS[place % len(_SPECIMEN_MARKERS)])


def envelope_chart(tests: ShearTests, envelope: Envelope, units: Units, case: Case | None = None) -> Chart:
    """The tests, their range, the envelope as Apply gives it, and the normal stress on the case's block."""
    blocks = normal_stresses(SlopeProblem(case)) if case else {}
    normal, shear = np.array(tests.stresses)[_thinned(len(tests.stresses))].T
    size, least, greatest = units.size(Quantity.STRESS), envelope.least_stress, envelope.greatest_stress
    x = np.union1d(np.linspace(0, 1.08 * max([greatest, *blocks.values()]), 60), [least])
    line = envelope.strength_at(x)
    reach = envelope.scatter.reach(np.maximum(x, least)) * np.minimum(x / least, 1)
    top = 1.15 * max(line.max(), shear.max(), 1e-9)
    series: list[Series] = [
        Band("95% of joints", x / size, (line - reach).clip(0, top) / size, (line + reach).clip(0, top) / size),
        Line("Envelope", x / size, line / size),
        Rule("Tested range", least / size, vertical=True, ink="muted"),
        Rule("", greatest / size, vertical=True, ink="muted"),
        *(
            _specimen_series(envelope, size)
            if envelope.specimens
            else [Points("Tests", normal / size, shear / size, 1)]
        ),
    ]
    for joint, stress in blocks.items():
        label = case.slope.JOINTS[joint].capitalize() if case and len(case.slope.JOINTS) > 1 else "This block"
        text = f"{label}: σn = {units.text(Quantity.STRESS, stress, 3)}"
        series.append(
            Points(text, [stress / size], [float(envelope.strength_at(np.asarray(stress))) / size], "bad", "d", 12)
        )
    across = Axis(units.heading("Normal stress", Quantity.STRESS), limits=(0, None))
    return Chart(
        "Coulomb envelope", across, Axis(units.heading("Shear stress", Quantity.STRESS), limits=(0, top / size)), series
    )
