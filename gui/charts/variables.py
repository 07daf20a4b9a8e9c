"""The density of one variable."""

import numpy as np

from gui.figures.chart import Axis, Band, Chart, Line, Rule, Series
from model.inputs.listing import SlopeInput
from model.inputs.units import Units
from model.probability.marginal import Marginal


def density_chart(marginal: Marginal, entry: SlopeInput, units: Units) -> Chart:
    start, end = marginal.quantile([5e-4, 1 - 5e-4]).tolist()
    width = end - start
    # A bound that is close is drawn, so that a truncation or a corner shows.
    start, end = (
        bound if abs(bound - near) < 0.3 * width else near
        for bound, near in ((marginal.low, start), (marginal.high, end))
    )
    stored = np.linspace(start, end, 241)
    size = units.size(entry.quantity)
    density = marginal.pdf(stored) * size
    density = np.minimum(np.nan_to_num(density), 3 * np.quantile(density[np.isfinite(density)], 0.97))
    x, y = np.r_[start, stored, end] / size, np.r_[0, density, 0]
    series: list[Series] = [
        Band("", x, 0 * y, y),
        Line("", x, y),
        Rule("True mean", marginal.mean / size, vertical=True),
    ]
    series += [
        Rule("Physical limit", limit / size, True, "bad", "dot") for limit in entry.spec.limits if start < limit < end
    ]
    return Chart("Density", Axis(units.heading(entry.label, entry.quantity)), Axis("", limits=(0, None)), series)
