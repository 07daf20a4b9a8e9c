"""A chart's title and legend, above the plot, where they never cover the data."""

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QTransform

from gui.figures.chart import Band, Bars, Chart, Contours, Line, Points, Rule, Series
from gui.figures.style import figure_font, pen
from gui.theme import Theme

_LINE = 16
_SWATCH = 24
BAND_STRENGTH = 0.18


class Heading(pg.GraphicsWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self._title = ""
        self._entries: list[tuple[Series, float, float]] = []

    def arrange(self, chart: Chart, theme: Theme, width: float) -> None:
        self._theme = theme
        self._title = QFontMetricsF(figure_font(bold=True)).elidedText(
            chart.title, Qt.TextElideMode.ElideRight, width - 24
        )
        metrics, x, y = QFontMetricsF(figure_font()), 0.0, float(_LINE)
        self._entries = []
        for series in chart.series:
            if series.label:
                needed = _SWATCH + 4 + metrics.horizontalAdvance(series.label)
                if x and x + needed > width:
                    x, y = 0.0, y + _LINE - 2
                self._entries.append((series, x, y))
                x += needed + 12
        self.setFixedHeight(y + (_LINE if self._entries else 0) + 2)
        self.update()

    def paint(self, painter: QPainter, *unused: object) -> None:
        if not self._title:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(self._theme.colour("text"))
        painter.setFont(figure_font(bold=True))
        painter.drawText(QRectF(0, 0, 4000, _LINE), Qt.AlignmentFlag.AlignVCenter, self._title)
        painter.setFont(figure_font())
        for series, x, y in self._entries:
            self._swatch(painter, series, QRectF(x, y + 4, _SWATCH, _LINE - 8))
            painter.setPen(self._theme.colour("text"))
            painter.drawText(QRectF(x + _SWATCH + 4, y, 4000, _LINE), Qt.AlignmentFlag.AlignVCenter, series.label)

    def _swatch(self, painter: QPainter, series: Series, box: QRectF) -> None:
        colour, middle = self._theme.colour(series.ink), box.center()
        if isinstance(series, Bars | Band) or (isinstance(series, Contours) and series.shaded):
            painter.setPen(pen(colour, 0.7) if isinstance(series, Bars) else Qt.PenStyle.NoPen)
            painter.setBrush(
                self._theme.tint(series.ink, series.strength if isinstance(series, Bars) else BAND_STRENGTH)
            )
            painter.drawRect(box)
        elif isinstance(series, Line | Rule | Contours):
            painter.setPen(pen(colour, 1.1 if getattr(series, "marker", "") else 1.6, series.dash))
            painter.drawLine(QLineF(box.left(), middle.y(), box.right(), middle.y()))
        if isinstance(series, Line | Points) and series.marker:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            # In the middle of a line, the marker would hide its dashes.
            place = box.right() - 3 if isinstance(series, Line) else middle.x()
            painter.drawPath(QTransform().translate(place, middle.y()).scale(7, 7).map(Symbols[series.marker]))
