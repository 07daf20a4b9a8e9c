"""A chart as plain data. Workers may build one; `plot` draws it and `chart_sheet` exports it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from model.core.arrays import Array
from model.core.formatting import number
from model.presentation.export import Entry, Sheet

# A theme's colour by name, or a series by index.
Ink = str | int
Dash = Literal["solid", "dash", "dot", "dash-dot"]
Marker = Literal["", "o", "s", "t", "d", "x", "+"]
DASHES: tuple[Dash, ...] = ("solid", "dash", "dot", "dash-dot")
MARKERS: tuple[Marker, ...] = ("o", "s", "t", "d", "x", "+")


@dataclass(frozen=True)
class Axis:
    label: str
    # "probability" is logarithmic and "percent" linear; both take fractions.
    scale: Literal["linear", "log", "probability", "percent"] = "linear"
    limits: tuple[float | None, float | None] = (None, None)
    categories: Sequence[str] = ()  # at 0, 1, 2…; a vertical axis lists them from the top

    @property
    def logarithmic(self) -> bool:
        return self.scale in ("log", "probability")


@dataclass(frozen=True)
class Line:
    label: str
    x: ArrayLike
    y: ArrayLike
    ink: Ink = 0
    dash: Dash = "solid"
    marker: Marker = ""


@dataclass(frozen=True)
class Points:
    label: str
    x: ArrayLike
    y: ArrayLike
    ink: Ink = 0
    marker: Marker = "o"
    size: float = 7


@dataclass(frozen=True)
class Band:
    label: str
    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    ink: Ink = 0


@dataclass(frozen=True)
class Bars:
    """Rectangles. `strength` runs from a pale fill to a solid one, which tells them apart in grey."""

    label: str
    x0: ArrayLike
    x1: ArrayLike
    y0: ArrayLike
    y1: ArrayLike
    ink: Ink = 0
    strength: float = 0.35
    texts: Sequence[str] = ()  # written past each bar's end, on a chart with categories


@dataclass(frozen=True)
class Rule:
    label: str
    value: float
    vertical: bool = False
    ink: Ink = "text"
    dash: Dash = "dash"


@dataclass(frozen=True)
class Contours:
    """`z` has shape (x, y). Shaded contours carry their values; unshaded ones are named in the legend."""

    label: str
    x: Array
    y: Array
    z: Array
    levels: Sequence[float]
    shaded: bool = True
    ink: Ink = 0
    dash: Dash = "solid"
    text: Callable[[float], str] = number


Series = Line | Points | Band | Bars | Rule | Contours


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]


def horizontal_bars(
    label: str, start: ArrayLike, end: Sequence[float] | Array, place: tuple[int, int] = (0, 1), **style: Any
) -> Bars:
    """A bar for each category. `place` is (which, of how many) where several share a category."""
    thickness = 0.72 / place[1]
    top = np.arange(len(end), dtype=np.float64) - 0.36 + place[0] * thickness
    return Bars(label, start, np.asarray(end, dtype=float), top, top + thickness, **style)


def round_levels(values: Array, wanted: int = 8) -> list[float]:
    """Round contour levels over the bulk of the values."""
    finite = values[np.isfinite(values)]
    low, high = np.quantile(finite, [0.01, 0.93]) if len(finite) else (0.0, 0.0)
    if high - low <= 1e-9 * abs(high):
        return []
    decade = 10 ** np.floor(np.log10((high - low) / wanted))
    step = next(size * decade for size in (1, 2, 5, 10) if size * decade * wanted >= high - low)
    return [round(float(level), 12) for level in np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step]


def chart_sheet(chart: Chart) -> Sheet:
    """A row for each point, band, bar or grid node."""

    def rows() -> Iterator[Sequence[Entry]]:
        yield "Series", chart.x.label, chart.y.label or "Category", "Up to x", "Up to y", "Value"
        for series in chart.series:
            columns: tuple[ArrayLike, ...]
            match series:
                case Line() | Points():
                    columns = (series.x, series.y)
                case Band():
                    columns = (series.x, series.low, np.nan, series.high)
                case Bars() if chart.y.categories:
                    for start, end, top in np.broadcast(series.x0, series.x1, np.asarray(series.y0)):
                        yield series.label, float(start), chart.y.categories[round(float(top) + 0.1)], float(end)
                    continue
                case Bars():
                    columns = (series.x0, series.y0, series.x1, series.y1)
                case Rule():
                    columns = (series.value, np.nan) if series.vertical else (np.nan, series.value)
                case Contours():
                    columns = (series.x[:, None], series.y[None, :], np.nan, np.nan, series.z)
            for point in np.broadcast(*columns):
                yield series.label or chart.title, *map(float, point)

    return Sheet(chart.title, rows())
