"""Draws a chart with pyqtgraph."""

import html
import itertools
from collections.abc import Sequence

import contourpy
import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen, QResizeEvent
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem

from gui.figures.axes import axis_range, plotted, ticks
from gui.figures.chart import Band, Bars, Chart, Contours, Dash, Ink, Line, Marker, Points, Rule, Series
from gui.figures.heading import BAND_STRENGTH, Heading
from gui.figures.style import TEXT_SIZE, figure_font, pen
from gui.figures.zoom import Zoom
from gui.theme import Theme
from model.core.arrays import Array

_MOST_MARKERS = 11
# The shares of a small plot's width and height that a contour's label takes.
_LABEL_ROOM = np.array([0.14, 0.09])


class Plot(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        self._chart: Chart | None = None
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAntialiasing(True)
        self.ci.setContentsMargins(6, 4, 16, 4)
        self.ci.setSpacing(2)
        self._heading = Heading()
        self._box = pg.ViewBox(enableMouse=False, enableMenu=False, defaultPadding=0)
        self._box.disableAutoRange()
        self._left, self._bottom = pg.AxisItem("left"), pg.AxisItem("bottom")
        self.ci.addItem(self._heading, 0, 0, colspan=2)
        self.ci.addItem(self._left, 1, 0)
        self.ci.addItem(self._box, 1, 1)
        self.ci.addItem(self._bottom, 2, 1)
        for axis in (self._left, self._bottom):
            axis.linkToView(self._box)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickFont=figure_font(), tickLength=3, hideOverlappingLabels=False, tickTextOffset=3)
            axis.label.setFont(figure_font())
        self._grid = QGraphicsPathItem()
        self._grid.setZValue(-50)

    def draw(self, chart: Chart, theme: Theme, pixel_ratio: float, zoom: Zoom | None = None) -> None:
        self._chart, self._theme, self._pixel_ratio = chart, theme, pixel_ratio
        self.setBackground(theme.colour("background"))
        for item in list(self._box.addedItems):
            self._box.removeItem(item)
        self._x_range, self._y_range = axis_range(chart, horizontal=True), axis_range(chart, horizontal=False)
        if zoom:
            self._x_range = zoom.across.of(*self._x_range)
            # Every category stays in view.
            if not chart.y.categories:
                top, bottom = zoom.down.of(*self._y_range[::-1])
                self._y_range = bottom, top
        self._box.invertY(bool(chart.y.categories))
        self._box.setRange(xRange=self._x_range, yRange=self._y_range, padding=0)
        for axis, described in ((self._left, chart.y), (self._bottom, chart.x)):
            axis.setPen(self._pen(theme.colour("muted"), 1.0))
            axis.setTextPen(theme.colour("text"))
            axis.setLabel(html.escape(described.label))
        self._box.addItem(self._grid)
        for order, series in enumerate(chart.series):
            for item in self._items(chart, series):
                item.setZValue(item.zValue() + order)
                self._box.addItem(item)
        self._arrange()

    def _arrange(self) -> None:
        """All that depends on the size: the legend's lines, the ticks and the grid."""
        if (chart := self._chart) is None:
            return
        self._heading.arrange(chart, self._theme, self.width() - 22)
        metrics = QFontMetricsF(figure_font())
        across = ticks(chart.y, *self._y_range, max(3, (self.height() - 90) // 21))
        widest = 0.42 * self.width()
        across = [(place, metrics.elidedText(text, Qt.TextElideMode.ElideRight, widest)) for place, text in across]
        margin = max((metrics.horizontalAdvance(text) for _, text in across), default=0) + (30 if chart.y.label else 10)
        along = ticks(chart.x, *self._x_range, max(3, int(self.width() - margin - 22) // 46))
        self._left.setWidth(margin)
        self._bottom.setHeight(2 * TEXT_SIZE + 12)
        self._left.setTicks([across])
        self._bottom.setTicks([along])
        grid = QPainterPath()
        for x, _ in along:
            grid.moveTo(x, self._y_range[0])
            grid.lineTo(x, self._y_range[1])
        for y, _ in () if chart.y.categories else across:
            grid.moveTo(self._x_range[0], y)
            grid.lineTo(self._x_range[1], y)
        self._grid.setPath(grid)
        self._grid.setPen(self._pen(self._theme.colour("grid"), 0.7))

    def _items(self, chart: Chart, series: Series) -> Sequence[QGraphicsItem]:
        colour = self._theme.colour(series.ink)
        match series:
            case Line():
                x, y = plotted(chart.x, series.x), plotted(chart.y, series.y)
                items = [self._path(pg.arrayToQPath(x, y, "finite"), self._pen(colour, 1.6, series.dash))]
                if series.marker:
                    stride = -(-len(x) // _MOST_MARKERS)
                    items.append(self._markers(x[::stride], y[::stride], series.ink, series.marker, 6))
                return items
            case Points():
                x, y = plotted(chart.x, series.x), plotted(chart.y, series.y)
                return [self._markers(x, y, series.ink, series.marker, series.size)]
            case Rule():
                place = plotted(chart.x if series.vertical else chart.y, series.value).repeat(2)
                ends = (place, np.array(self._y_range)) if series.vertical else (np.array(self._x_range), place)
                return [self._path(pg.arrayToQPath(*ends, "finite"), self._pen(colour, 1.4, series.dash))]
            case Band():
                x = plotted(chart.x, series.x)
                low = np.nan_to_num(plotted(chart.y, series.low), nan=self._y_range[0]).clip(*self._y_range)
                high = np.nan_to_num(plotted(chart.y, series.high), nan=self._y_range[1]).clip(*self._y_range)
                band = self._path(pg.arrayToQPath(np.append(x, x[::-1]), np.append(low, high[::-1])), None)
                band.setBrush(self._theme.colour(series.ink, BAND_STRENGTH))
                return [band]
            case Bars():
                return self._bars(chart, series)
            case Contours():
                return self._contours(chart, series)

    def _pen(self, colour: QColor, width: float, dash: Dash = "solid") -> QPen:
        """A pen that the axes' scales do not stretch. Qt measures such a pen in the device's own pixels."""
        made = pen(colour, width * self._pixel_ratio, dash)
        made.setCosmetic(True)
        return made

    @staticmethod
    def _path(path: QPainterPath, outline: QPen | None) -> QGraphicsPathItem:
        item = QGraphicsPathItem(path)
        item.setPen(outline or QPen(Qt.PenStyle.NoPen))
        return item

    def _markers(self, x: Array, y: Array, ink: Ink, marker: Marker, size: float) -> pg.ScatterPlotItem:
        drawn = np.isfinite(x) & np.isfinite(y)
        return pg.ScatterPlotItem(x[drawn], y[drawn], symbol=marker, size=size, pen=None, brush=self._theme.colour(ink))

    def _text(self, text: str, x: float, y: float, anchor: tuple[float, float], filled: bool = False) -> pg.TextItem:
        fill = self._theme.colour("background", 0.92) if filled else None
        item = pg.TextItem(color=self._theme.colour("text"), anchor=anchor, fill=fill)
        item.textItem.document().setDocumentMargin(1 if filled else 3)
        item.setFont(figure_font(size=TEXT_SIZE - 1))
        item.setText(text)
        item.setPos(x, y)
        item.setZValue(100)
        return item

    def _bars(self, chart: Chart, bars: Bars) -> Sequence[QGraphicsItem]:
        x0, x1 = (plotted(chart.x, end).clip(*self._x_range) for end in (bars.x0, bars.x1))
        y0, y1 = (plotted(chart.y, end).clip(*self._y_range) for end in (bars.y0, bars.y1))
        # On a logarithmic axis a bar from 0 starts at the edge.
        corners = np.array(np.broadcast_arrays(np.nan_to_num(x0, nan=self._x_range[0]), x1, y0, y1)).T
        path = QPainterPath()
        for left, right, top, bottom in corners[np.isfinite(corners).all(axis=1)].tolist():
            path.addRect(QRectF(left, top, right - left, bottom - top))
        item = self._path(path, self._pen(self._theme.colour(bars.ink), 0.7))
        item.setBrush(self._theme.tint(bars.ink, bars.strength))
        texts = [
            self._text(text, float(np.fmax(left, right)), (top + bottom) / 2, (-0.06, 0.5), filled=True)
            for text, (left, right, top, bottom) in zip(bars.texts, corners.tolist(), strict=False)
            if text
        ]
        return [item, *texts]

    def _contours(self, chart: Chart, contours: Contours) -> Sequence[QGraphicsItem]:
        tracer = contourpy.contour_generator(
            plotted(chart.x, contours.x),
            plotted(chart.y, contours.y),
            np.ma.masked_invalid(contours.z.T),
            fill_type="OuterOffset",
        )
        items = []
        bounds = [-1e300, *contours.levels, 1e300]
        for count, (low, high) in enumerate(itertools.pairwise(bounds) if contours.shaded else ()):
            path = QPainterPath()
            for points, offsets in zip(*tracer.filled(low, high), strict=True):
                for start, end in itertools.pairwise(offsets):
                    path.addPath(pg.arrayToQPath(*points[start:end].T.copy()))
            items.append(self._path(path, None))
            items[-1].setBrush(self._theme.tint(contours.ink, 0.05 + 0.5 * count / len(bounds)))
        outline = self._pen(self._theme.colour(contours.ink), 0.6 if contours.shaded else 2.2, contours.dash)
        labelled: list[Array] = []
        for count, level in enumerate(contours.levels):
            lines = [np.asarray(line) for line in tracer.lines(level)]
            items += [self._path(pg.arrayToQPath(*line.T.copy()), outline) for line in lines]
            if contours.shaded and lines:
                point = self._clear_point(max(lines, key=len), (0.4, 0.6)[count % 2], labelled)
                if point is not None:
                    labelled.append(point)
                    items.append(self._text(contours.text(level), point[0], point[1], (0.5, 0.5), filled=True))
        return items

    def _clear_point(self, line: Array, share: float, labelled: list[Array]) -> Array | None:
        """The nearest to that share of the way along the line that is clear of the axes and of the other labels."""
        low, high = np.array([self._x_range, self._y_range]).T
        is_clear = (np.abs((line - low) / (high - low) - 0.5) < 0.5 - _LABEL_ROOM / 2).all(axis=1)
        for other in labelled:
            is_clear &= (np.abs(line - other) / (high - low) > _LABEL_ROOM).any(axis=1)
        clear = np.flatnonzero(is_clear)
        return line[clear[np.abs(clear - share * len(line)).argmin()]] if len(clear) else None

    @property
    def area(self) -> QRectF:
        """Between the axes, in pixels."""
        return QRectF(self._box.sceneBoundingRect())

    def place_at(self, pixel: QPointF) -> tuple[float, float]:
        place = self._box.mapSceneToView(pixel)
        return place.x(), place.y()

    def paint_onto(self, painter: QPainter, target: QRectF) -> None:
        """Paints as vectors, for a file or a printed page."""
        self.resizeEvent(None)
        self.ci.layout.activate()
        scene = self.scene()
        scene.prepareForPaint()
        for item in scene.items():
            if hasattr(item, "setExportMode"):
                item.setExportMode(True, {"antialias": True, "resolutionScale": 1.0, "painter": painter})
        painter.fillRect(target, self._theme.colour("background"))
        scene.render(painter, target, QRectF(0, 0, self.width(), self.height()))

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._arrange()
