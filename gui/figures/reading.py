"""What a chart shows at the pointer, in words."""

from collections.abc import Iterator

import numpy as np

from gui.figures.axes import plotted
from gui.figures.chart import Axis, Bars, Chart, Contours, Line, Points
from model.core.formatting import number, probability


def _value(axis: Axis, value: float) -> str:
    if axis.categories:
        return axis.categories[min(max(round(value), 0), len(axis.categories) - 1)]
    is_share = axis.scale in ("probability", "percent") and 0 <= value <= 1
    text = (
        probability(value) if is_share else f"{number(100 * value, 3)}%" if axis.scale == "percent" else number(value)
    )
    return f"{axis.label}: {text}" if axis.label else text


def reading(chart: Chart, x: float, y: float, reach: tuple[float, float]) -> str:
    """The nearest point within `reach`, or the bar or the map under the pointer, or else the pointer's own place.

    Places and distances are as plotted, so they are logarithms on such an axis.
    """
    found = min(_points(chart, x, y, reach), default=None)
    lines = found[1] if found else next(_bars(chart, x, y), None)
    if lines is None:
        own = (_value(axis, 10**at if axis.logarithmic else at) for axis, at in ((chart.x, x), (chart.y, y)))
        lines = [*own, *_map_values(chart, x, y)]
    return "\n".join(filter(None, lines))


def _points(chart: Chart, x: float, y: float, reach: tuple[float, float]) -> Iterator[tuple[float, list[str]]]:
    for series in chart.series:
        if isinstance(series, Line | Points):
            xs, ys = np.broadcast_arrays(np.atleast_1d(series.x), np.atleast_1d(series.y))
            gaps = np.hypot((plotted(chart.x, xs) - x) / reach[0], (plotted(chart.y, ys) - y) / reach[1])
            if (gaps < 1).any():
                at = np.nanargmin(gaps)
                yield gaps[at], [series.label, _value(chart.x, float(xs[at])), _value(chart.y, float(ys[at]))]


def _bars(chart: Chart, x: float, y: float) -> Iterator[list[str]]:
    for series in chart.series:
        for x0, x1, y0, y1 in (
            np.broadcast(series.x0, series.x1, series.y0, series.y1) if isinstance(series, Bars) else ()
        ):
            # On a logarithmic axis a bar from 0 starts at the edge.
            left, right = sorted(np.nan_to_num(plotted(chart.x, [x0, x1]), nan=-np.inf))
            if np.isfinite(x1) and left <= x <= right and min(y0, y1) <= y <= max(y0, y1):
                if chart.y.categories:
                    yield [series.label, _value(chart.y, y), _value(chart.x, float(x1))]
                else:
                    yield [
                        series.label,
                        f"{_value(chart.x, float(x0))} to {number(float(x1))}",
                        _value(chart.y, float(y1)),
                    ]


def _map_values(chart: Chart, x: float, y: float) -> Iterator[str]:
    """At the nearest node of the grid."""
    for series in chart.series:
        if isinstance(series, Contours) and series.shaded:
            column, row = (
                np.abs(plotted(axis, nodes) - at).argmin()
                for axis, nodes, at in ((chart.x, series.x, x), (chart.y, series.y, y))
            )
            if np.isfinite(value := float(series.z[column, row])):
                yield f"Value nearby: {number(value, 3) if series.text is number else probability(value)}"
