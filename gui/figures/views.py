"""Widgets that show a figure, each with a menu to copy it, save it and export its data."""

from PySide6.QtCore import QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QToolButton, QWidget

from gui.figures.canvas import Drawing, paint_drawing
from gui.figures.chart import Chart, Contours, chart_sheet
from gui.figures.export import Figure, figure_image, figure_pdf, png_bytes
from gui.theme import current_theme
from gui.widgets.files import ask_export_path, file_stem, write_or_explain
from model.presentation.export import csv_bytes

_LEAST_EXPORT = QSize(640, 400)


class FigureView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(160, 180)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._menu = QMenu(self)
        self._more = QToolButton(self, autoRaise=True)
        self._more.setText("…")
        self._more.setToolTip("Copy or save this figure")
        self._more.setAccessibleName("Figure menu")
        self._more.setFixedSize(22, 18)
        self._more.clicked.connect(lambda: self._menu.popup(self._more.mapToGlobal(self._more.rect().bottomLeft())))
        self.offer("Copy figure").triggered.connect(self.copy)
        self.offer("Save figure…").triggered.connect(self.save)

    def offer(self, text: str) -> QAction:
        action = self._menu.addAction(text)
        self.addAction(action)
        return action

    def copy(self) -> None:
        if self.figure:
            QApplication.clipboard().setImage(figure_image(self.figure, self.size().expandedTo(_LEAST_EXPORT)))

    def save(self) -> None:
        figure, size = self.figure, self.size().expandedTo(_LEAST_EXPORT)
        kinds = {".png": "PNG image", ".pdf": "PDF drawing"}
        if figure and (path := ask_export_path(self, "Save figure", file_stem(figure.title), kinds)):
            vector = path.suffix.lower() == ".pdf"
            write_or_explain(self, path, figure_pdf(figure, size) if vector else png_bytes(figure_image(figure, size)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._more.move(self.width() - self._more.width() - 1, 1)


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
                paint_drawing(self.figure, painter, QRectF(self.rect()), current_theme())


class ChartView(FigureView):
    def __init__(self) -> None:
        # pyqtgraph is slow to import, and the window can open before the first chart needs it.
        from gui.figures.plot import Plot

        super().__init__()
        self._plot = Plot()
        self._plot.setParent(self)
        self._more.raise_()
        self.offer("Export data as CSV…").triggered.connect(self.export_data)

    def show_chart(self, chart: Chart) -> None:
        self.figure = chart
        self.setAccessibleName(chart.title)
        least = 270 if any(isinstance(series, Contours) for series in chart.series) else 210
        self.setMinimumHeight(max(least, 17 * len(chart.y.categories) + 90))
        self._plot.draw(chart, current_theme(), self.devicePixelRatioF())

    def export_data(self) -> None:
        chart = self.figure
        if isinstance(chart, Chart) and (
            path := ask_export_path(self, "Export data", file_stem(chart.title), {".csv": "CSV"})
        ):
            write_or_explain(self, path, csv_bytes([chart_sheet(chart)]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._plot.setGeometry(self.rect())

    def event(self, event: QEvent) -> bool:
        restyled = event.type() in (QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange)
        if restyled and isinstance(self.figure, Chart):
            self.show_chart(self.figure)
        return super().event(event)
