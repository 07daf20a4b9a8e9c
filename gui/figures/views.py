"""Widgets that show a drawing and a chart."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QLabel

from gui.figures.canvas import Drawing, paint_drawing
from gui.figures.chart import Chart, Contours, chart_sheet
from gui.figures.figure_view import FigureView
from gui.figures.reading import reading
from gui.figures.style import figure_font
from gui.theme import current_theme
from gui.widgets.files import ask_export_path, file_stem, write_or_explain
from model.presentation.export import csv_bytes

_MOST_SPARE = 170  # pixels; a chart that filled a whole page would be taller than wide
_REACH = 14  # pixels, within which the pointer reads a point of the data


class DrawingView(FigureView):
    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_drawing(self, drawing: Drawing) -> None:
        self.figure = drawing
        self.setAccessibleName(drawing.title)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.figure is None or isinstance(self.figure, Chart):
                painter.fillRect(self.rect(), current_theme().colour("background"))
            else:
                paint_drawing(self.figure, painter, self._frame(), current_theme(), self.area)

    def _frame(self) -> QRectF:
        """A zoomed drawing is made in a larger frame, so that its lines and its text keep their size."""
        across, down = self.zoom.across, self.zoom.down
        width, height = self.width() / across.span, self.height() / down.span
        return QRectF(-across.start * width, -down.start * height, width, height)


class ChartView(FigureView):
    def __init__(self) -> None:
        # pyqtgraph is slow to import, and the window can open before the first chart needs it.
        from gui.figures.plot import Plot

        super().__init__()
        self._plot, self.tallest = Plot(), self.maximumHeight()
        self._plot.setParent(self)
        self._more.raise_()
        self.reset.raise_()
        self.readout = QLabel(self, textFormat=Qt.TextFormat.PlainText, margin=3)
        self.readout.setFont(figure_font())
        self.readout.setFrameShape(QLabel.Shape.StyledPanel)
        self.readout.setAutoFillBackground(True)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.hide()
        self.setMouseTracking(True)
        self.offer("Export data as CSV…").triggered.connect(self.export_data)

    def show_chart(self, chart: Chart) -> None:
        if self.figure and self.figure.title != chart.title:
            self.show_all()
        self.figure = chart
        self.setAccessibleName(chart.title)
        least = 360 if any(isinstance(series, Contours) for series in chart.series) else 245
        if bars := len(chart.y.categories):
            least = max(min(least, 30 * bars + 95), 17 * bars + 90)
        self.setMinimumHeight(least)
        self.tallest = max(least, 250) if bars else least + _MOST_SPARE
        self._place_plot()
        self.redraw()

    @property
    def area(self) -> QRectF:
        return self._plot.area

    def redraw(self) -> None:
        self.readout.hide()
        if isinstance(self.figure, Chart):
            self._plot.draw(self.figure, current_theme(), self.devicePixelRatioF(), self.zoom)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        pointer = event.position()
        if not (isinstance(self.figure, Chart) and self.area.contains(pointer)):
            self.readout.hide()
            return
        (x, y), (far_x, far_y) = (self._plot.place_at(pointer + QPointF(gap, gap)) for gap in (0, _REACH))
        self.readout.setText(reading(self.figure, x, y, (abs(far_x - x), abs(far_y - y))))
        self.readout.adjustSize()
        left, top = int(pointer.x()) + _REACH, int(pointer.y()) - self.readout.height() - _REACH // 2
        if left + self.readout.width() > self.width():
            left -= self.readout.width() + 2 * _REACH
        self.readout.move(max(left, 0), max(top, 0))
        self.readout.show()

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()

    def export_data(self) -> None:
        chart = self.figure
        if isinstance(chart, Chart) and (
            path := ask_export_path(self, "Export data", file_stem(chart.title), {".csv": "CSV"})
        ):
            write_or_explain(self, path, csv_bytes([chart_sheet(chart)]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_plot()

    def _place_plot(self) -> None:
        """Beside a longer table, it stays at the top."""
        self._plot.setGeometry(0, 0, self.width(), min(self.height(), self.tallest))

    def event(self, event: QEvent) -> bool:
        restyled = event.type() in (QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange)
        if restyled and isinstance(self.figure, Chart):
            self.show_chart(self.figure)
        return super().event(event)
