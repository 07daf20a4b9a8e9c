"""Where an axis starts and ends, and where its labels stand."""

import math

import numpy as np
from numpy.typing import ArrayLike

from gui.figures.chart import Axis, Band, Bars, Chart, Contours, Line, Points, Rule, Series
from model.core.arrays import Array
from model.core.formatting import number

_ENOUGH_FOR_TWO = 6


@np.errstate(all="ignore")
def plotted(axis: Axis, values: ArrayLike) -> Array:
    """Values as the plot holds them: logarithms on such an axis, and NaN for what cannot be drawn."""
    values = np.atleast_1d(np.asarray(values, dtype=float))
    values = np.log10(values) if axis.logarithmic else values
    return np.where(np.isfinite(values), values, np.nan)


def _extent(series: Series, horizontal: bool) -> list[ArrayLike]:
    match series:
        case Line() | Points() | Contours():
            return [series.x if horizontal else series.y]
        case Band():
            return [series.x] if horizontal else [series.low, series.high]
        case Bars():
            return [series.x0, series.x1] if horizontal else [series.y0, series.y1]
        case Rule():
            return [series.value] if series.vertical == horizontal else []


def axis_range(chart: Chart, horizontal: bool) -> tuple[float, float]:
    axis = chart.x if horizontal else chart.y
    if axis.categories:
        return -0.55, len(axis.categories) - 0.45
    values = np.concatenate([[], *(plotted(axis, part) for each in chart.series for part in _extent(each, horizontal))])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        low, high = low - (0.1 * abs(low) or 0.5), high + (0.1 * abs(high) or 0.5)
    pad = 0.0 if any(isinstance(each, Contours) for each in chart.series) else 0.04 * (high - low)
    written = horizontal and any(isinstance(each, Bars) and each.texts for each in chart.series)
    start, end = (math.nan if limit is None else float(plotted(axis, limit)[0]) for limit in axis.limits)
    start = low - pad if math.isnan(start) else start
    end = high + pad * (5 if written else 1) if math.isnan(end) else end
    end = min(end, 0.0) if axis.scale == "probability" else end
    return (start, end) if end > start else (start - 0.5, start + 0.5)


def ticks(axis: Axis, low: float, high: float, most: int) -> list[tuple[float, str]]:
    """At most about `most` round ticks. A logarithmic axis labels decades, or 1, 2 and 5 within few."""
    if axis.categories:
        return list(enumerate(axis.categories))
    if axis.logarithmic and high - low > 0.8:
        stride = math.ceil((high - low) / (most + 1))
        multiples = (1, 2, 5) if 3 * (high - low) <= most or high - low < 1.5 else (1,)
        decades = range(math.floor(low / stride) * stride, math.ceil(high) + 1, stride)
        values = [multiple * 10.0**decade for decade in decades for multiple in multiples]
    else:
        start, end = (10**low, 10**high) if axis.logarithmic else (low, high)
        decade = 10.0 ** math.floor(math.log10((end - start) / most))
        step = next(size * decade for size in (1, 2, 5, 10, 20) if size * decade * most >= end - start)
        values = [count * step for count in range(math.ceil(start / step - 1e-9), math.floor(end / step + 1e-9) + 1)]
    placed = zip(plotted(axis, values).tolist(), values, strict=True)
    shown = [(place, value) for place, value in placed if low - 1e-9 <= place <= high + 1e-9]
    # One tick gives no scale.
    if len(shown) < 2 and most < _ENOUGH_FOR_TWO:
        return ticks(axis, low, high, most + 1)
    has_small = any(0 < value < 0.999e-3 for _, value in shown)
    as_percent = axis.scale == "percent" or (axis.scale == "probability" and not has_small)
    return [(place, f"{number(100 * value, 6)}%" if as_percent else _label(axis, value)) for place, value in shown]


def _label(axis: Axis, value: float) -> str:
    if value not in (0, 1) and (
        axis.scale == "probability" or not 1e-4 <= abs(value) < (1e4 if axis.logarithmic else 1e7)
    ):
        mantissa, exponent = f"{value:.5e}".split("e")
        return f"{float(mantissa):g}e{int(exponent)}"
    return number(value, 7)
