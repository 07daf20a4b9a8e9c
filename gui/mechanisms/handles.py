"""A live sketch with handles, which edit the slope when they are dragged."""

import itertools
import math
from collections.abc import Callable
from typing import Protocol

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from gui.figures.canvas import Drawing, Scale
from gui.figures.style import pen
from gui.figures.views import DrawingView
from gui.session import Session
from gui.theme import current_theme
from model.core.arrays import Real
from model.core.errors import ProjectError
from model.inputs.units import Quantity, Units
from model.project.schema import Project

GRAB = 11  # pixels
# From where the pointer is in the slope's own x and z, the project that results.
Drag = Callable[[float, float], Project]


def round_length(length: Real, units: Units, typical: Real) -> float:
    """In display units, to the decimals that give `typical` three figures."""
    unit = units.size(Quantity.LENGTH)
    return round(float(length) / unit, max(2 - math.floor(math.log10(float(typical) / unit)), 0)) * unit


class Sketch(Drawing, Protocol):
    scale: Scale
    handles: dict[str, QPointF]  # where the last drawing put what can be dragged


class HandledView(DrawingView):
    """A subclass gives `sketch`, `describe` and `drag_of`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self._highlighted = session, ""
        self.shown: Sketch | None = None
        self._drag: tuple[str, Drag, Scale] | None = None
        self._drags = itertools.count()
        self._merge_key = ""
        self.setMouseTracking(True)
        session.project_changed.connect(self._redraw)
        session.focus_changed.connect(self._highlight)
        self._redraw()

    def sketch(self, highlighted: str, scale: Scale | None) -> Sketch | None:
        """None while the slope is of another kind."""
        raise NotImplementedError

    def describe(self, handle: str) -> tuple[str, str]:
        """What it is called, and the path of the input that it picks out."""
        raise NotImplementedError

    def drag_of(self, handle: str) -> Drag:
        """From the slope as it is now."""
        raise NotImplementedError

    def distances(self, pointer: QPointF) -> dict[str, float]:
        return {name: QLineF(pointer, at).length() for name, at in self.handles.items()}

    @property
    def handles(self) -> dict[str, QPointF]:
        return self.shown.handles if self.shown else {}

    def _highlight(self, path: str) -> None:
        self._highlighted = path
        self._redraw()

    def _redraw(self) -> None:
        # The scale holds still during a drag, or the handle would run from the pointer.
        held = (self.describe(self._drag[0])[1], self._drag[2]) if self._drag else (self._highlighted, None)
        if sketch := self.sketch(*held):
            self.shown = sketch
            self.show_drawing(sketch)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(current_theme().colour("accent"), 1.6))
            painter.setBrush(current_theme().colour("background"))
            for point in self.handles.values():
                painter.drawEllipse(point, 3.6, 3.6)

    def _handle_at(self, point: QPointF) -> str | None:
        distances = self.distances(point)
        return min((name for name, gap in distances.items() if gap < GRAB), key=distances.__getitem__, default=None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        handle = self._handle_at(event.position())
        if handle and self.shown and event.button() == Qt.MouseButton.LeftButton:
            self._drag = handle, self.drag_of(handle), self.shown.scale
            self._merge_key = f"drag {next(self._drags)}"
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag is None:
            super().mouseMoveEvent(event)
            handle = self._handle_at(event.position())
            self.setCursor(Qt.CursorShape.SizeAllCursor if handle else Qt.CursorShape.ArrowCursor)
            self.setToolTip(f"Drag to move the {self.describe(handle)[0]}" if handle else "")
            return
        handle, drag, scale = self._drag
        name = self.describe(handle)[0]
        try:
            self.session.submit(drag(*scale.world(event.position())), f"Drag the {name}", self._merge_key)
        except ProjectError as error:
            self.session.notice.emit(f"The {name} cannot go further: {error.reason}.")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._drag = None
        self._redraw()
