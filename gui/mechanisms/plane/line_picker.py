"""A DXF drawing, in which the user clicks the line that is the ground."""

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPen
from PySide6.QtWidgets import QApplication, QWidget

from gui.figures.canvas import UP, Canvas, Scale
from gui.figures.views import DrawingView
from gui.widgets.fields import ChoiceBox
from gui.widgets.layouts import column, row
from model.fielddata.reading.drawing import Drawing

_REACH = 10  # pixels, within which a click takes a line
_MOST_LISTED = 50
_MOST_SMOOTHED = 20_000  # points; more are too slow to draw with antialiasing


class _Lines:
    """All the lines as one figure."""

    title = "Drawing"

    def __init__(self, drawing: Drawing) -> None:
        from pyqtgraph import arrayToQPath

        self.drawing, self.chosen = drawing, 0
        self.scale = Scale(QPointF(), 1.0)
        outlines = [line.outline for line in drawing.lines]
        self._points = np.concatenate(outlines)
        self._numbers = np.repeat(np.arange(1, len(outlines) + 1), list(map(len, outlines)))
        self._goes_on = np.append(np.diff(self._numbers) == 0, False)
        self._corners = self._points.min(axis=0), self._points.max(axis=0)
        self._path = arrayToQPath(*(self._points - self._corners[0]).T, connect=self._goes_on)

    def draw(self, canvas: Canvas) -> None:
        self.scale = scale = Scale.fitting(self._corners, canvas.frame - QMarginsF(14, 24, 14, 14))
        painter = canvas.painter
        painter.save()
        painter.setRenderHint(painter.RenderHint.Antialiasing, len(self._points) <= _MOST_SMOOTHED)
        painter.translate(scale.page(*self._corners[0]))
        painter.scale(scale.pixels, -scale.pixels)
        painter.strokePath(self._path, QPen(canvas.theme.colour("muted"), 0))
        painter.restore()
        if self.chosen:
            ground = [scale.page(*point) for point in self.drawing.lines[self.chosen - 1].points]
            canvas.line(ground, "accent", 3, keep_clear=True)
            canvas.label("Ground", ground[len(ground) // 2], UP, "accent", bold=True)

    def number_at(self, place: QPointF) -> int:
        """The nearest line within reach, or 0. Of lines that lie on one another, it is the likeliest."""
        starts = self._points[self._goes_on] - self.scale.world(place)
        steps = np.diff(self._points, axis=0)[self._goes_on[:-1]]
        along = np.clip(-(starts * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-300), 0, 1)
        gaps = np.linalg.norm(starts + along[:, None] * steps, axis=1) * self.scale.pixels
        nearest = set(self._numbers[self._goes_on][gaps <= min(gaps.min() + 0.5, _REACH)].tolist())
        return next((number for number in self.drawing.likeliest if number in nearest), 0)


class _View(DrawingView):
    """A click picks, and a drag still pans."""

    clicked = Signal(QPointF)
    _pressed = QPointF()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pressed = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        moved = (event.position() - self._pressed).manhattanLength()
        if event.button() == Qt.MouseButton.LeftButton and moved < QApplication.startDragDistance():
            self.clicked.emit(event.position())


class LinePicker(QWidget):
    """The list does the same from the keyboard. The picker takes no room until it has a drawing."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.lines: _Lines | None = None
        self.view, self.list = _View(), ChoiceBox("Line of the ground").shrinkable(30)
        self.view.setMinimumSize(440, 250)
        self.view.setCursor(Qt.CursorShape.PointingHandCursor)
        self.view.clicked.connect(lambda place: self._choose(self.lines.number_at(place) if self.lines else 0))
        self.list.chosen.connect(lambda key: self._choose(int(key or 0)))
        self.setLayout(column(self.view, choice := row("Ground", self.list)))
        choice.setStretch(1, 1)

    @property
    def number(self) -> int | None:
        return (self.lines and self.lines.chosen) or None

    def show_drawing(self, drawing: Drawing | None) -> None:
        if drawing is None:
            self.lines = None
        elif self.lines is None or self.lines.drawing is not drawing:
            self.lines = _Lines(drawing)
            self.lines.chosen = drawing.only_choice
            self.view.show_all()
            self._show_choice(self.lines)
        self.setVisible(drawing is not None)

    def _show_choice(self, lines: _Lines) -> None:
        numbers = filter(None, [*lines.drawing.likeliest[:_MOST_LISTED], lines.chosen])
        options = {str(number): f"{number}: {lines.drawing.lines[number - 1]}" for number in numbers}
        self.list.set_options(options if lines.chosen else {"": "Choose…"} | options)
        self.list.select(str(lines.chosen))
        self.view.show_drawing(lines)

    def _choose(self, number: int) -> None:
        if self.lines and number:
            self.lines.chosen = number
            self._show_choice(self.lines)
            self.chosen.emit()
