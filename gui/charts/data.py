"""Charts of measurements and shear tests."""

import numpy as np

from gui.figures.chart import Axis, Band, Bars, Chart, Line, Points, Series
from model.core.arrays import Integers
from model.fielddata.shear import Envelope
from model.fielddata.statistics import Summary, with_gaps
from model.inputs.units import Quantity, Units
from model.presentation.data import shown_as
from model.probability.fitting import Fit
from model.probability.marginal import marginal_of
from model.project.data import MeasuredColumn, ShearTests

_MOST_POINTS = 400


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


def envelope_chart(tests: ShearTests, envelope: Envelope, units: Units) -> Chart:
    normal, shear = np.array(tests.stresses)[_thinned(len(tests.stresses))].T
    x, size = np.linspace(0, 1.08 * normal.max(), 40), units.size(Quantity.STRESS)
    line, reach = envelope.cohesion + envelope.friction_coefficient * x, envelope.reach(x)
    series: list[Series] = [
        Band("95% band", x / size, (line - reach) / size, (line + reach) / size),
        Line("Envelope", x / size, line / size),
        Points("Tests", normal / size, shear / size, 1),
    ]
    across, up = (
        Axis(units.heading(name, Quantity.STRESS), limits=(0, None)) for name in ("Normal stress", "Shear stress")
    )
    return Chart("Coulomb envelope", across, up, series)
