"""The density of one variable."""

import numpy as np

from gui.figures.chart import Axis, Band, Chart, Line, Rule, Series
from model.core.arrays import Array
from model.inputs.listing import SlopeInput
from model.inputs.units import Units
from model.probability.marginal import Marginal, PredictiveMarginal
from model.probability.variables import sample_limits


def _outline(marginal: Marginal, stored: Array, size: float) -> Array:
    """The density at those values, in display units, with a 0 at each end."""
    density = marginal.pdf(stored) * size
    density = np.minimum(np.nan_to_num(density), 3 * np.quantile(density[np.isfinite(density)], 0.97))
    return np.asarray(np.r_[0, density, 0])


def density_chart(marginal: Marginal, entry: SlopeInput, units: Units) -> Chart:
    """For a variable from a few tests, the curve that takes their mean and sd as exact is drawn too."""
    start, end = marginal.as_tested.quantile([5e-4, 1 - 5e-4]).tolist()
    width = end - start
    if isinstance(marginal, PredictiveMarginal):
        start, end = np.clip(marginal.quantile([2e-3, 1 - 2e-3]), start - 0.4 * width, end + 0.4 * width).tolist()
    # A bound that is close is drawn, so that a truncation or a corner shows.
    start, end = (
        bound if abs(bound - near) < 0.3 * width else near
        for bound, near in ((marginal.low, start), (marginal.high, end))
    )
    stored, size = np.linspace(start, end, 241), units.size(entry.quantity)
    x, y = np.r_[start, stored, end] / size, _outline(marginal, stored, size)
    series: list[Series] = [Band("", x, 0 * y, y), Line("", x, y)]
    if isinstance(marginal, PredictiveMarginal):
        narrow = Line("Taken as exact", x, _outline(marginal.as_tested, stored, size), 1, "dash")
        series[1:] = [Line(f"From {marginal.variable.tests:,} tests", x, y), narrow]
    series.append(Rule("True mean", marginal.mean / size, vertical=True))
    limits = sample_limits(entry, marginal.variable if isinstance(marginal, PredictiveMarginal) else None)
    series += [Rule("Physical limit", limit / size, True, "bad", "dot") for limit in limits if start < limit < end]
    return Chart("Density", Axis(units.heading(entry.label, entry.quantity)), Axis("", limits=(0, None)), series)
