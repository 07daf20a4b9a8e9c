"""The cross-section as a view, with handles that edit the slope."""

import itertools

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from gui.figures.canvas import Drawing, Scale
from gui.figures.style import pen
from gui.figures.views import DrawingView
from gui.mechanisms.contract import MechanismViews
from gui.mechanisms.plane.dragging import dragged, handle_name, handle_path
from gui.mechanisms.plane.profile_dialog import ProfileDialog
from gui.mechanisms.plane.section import PlaneSketch
from gui.session import Session
from gui.theme import current_theme
from model.assessment import Assessment
from model.errors import ProjectError
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.problem import SlopeProblem
from model.project.schema import Project

_GRAB = 11


class PlaneView(DrawingView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._highlighted = session, ""
        self._drag: tuple[str, Project, PlaneSolution, Scale] | None = None
        self._drags = itertools.count()
        self._merge_key = ""
        self.setMouseTracking(True)
        session.project_changed.connect(self._redraw)
        session.focus_changed.connect(self._highlight)
        self._redraw()

    @property
    def handles(self) -> dict[str, QPointF]:
        return self.figure.handles if isinstance(self.figure, PlaneSketch) else {}

    def _highlight(self, path: str) -> None:
        self._highlighted = path
        self._redraw()

    def _redraw(self) -> None:
        if isinstance(solution := self._session.at_means.solution, PlaneSolution):
            # The scale holds still during a drag, or the handle would run from the pointer.
            highlighted, scale = (
                (handle_path(self._drag[0]), self._drag[3]) if self._drag else (self._highlighted, None)
            )
            self.show_drawing(PlaneSketch(self._session.problem, solution, highlighted, scale))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(current_theme().colour("accent"), 1.6))
            painter.setBrush(current_theme().colour("background"))
            for point in self.handles.values():
                painter.drawEllipse(point, 3.6, 3.6)

    def _handle_at(self, point: QPointF) -> str | None:
        # Where a full crack puts two handles together, the water's is taken: it can then be moved away.
        distances = {name: QLineF(point, at).length() - 0.5 * (name == "water") for name, at in self.handles.items()}
        distances = self._nearest_point(point) | distances
        return min((name for name, gap in distances.items() if gap < _GRAB), key=distances.__getitem__, default=None)

    def _nearest_point(self, pointer: QPointF) -> dict[str, float]:
        """A profile with too many points to mark them is dragged by the nearest, unless a handle is as near."""
        slope = self._session.project.slope
        if not (isinstance(slope, PlaneSlope) and slope.profile and isinstance(self.figure, PlaneSketch)):
            return {}
        gaps = np.hypot(*(np.array(slope.profile[1:]) - self.figure.scale.world(pointer)).T)
        return {f"point {gaps.argmin() + 1}": float(gaps.min()) * self.figure.scale.pixels + _GRAB / 2}

    def mousePressEvent(self, event: QMouseEvent) -> None:
        handle, solution = self._handle_at(event.position()), self._session.at_means.solution
        if handle and event.button() == Qt.MouseButton.LeftButton:
            assert isinstance(self.figure, PlaneSketch) and isinstance(solution, PlaneSolution)
            self._drag = handle, self._session.project, solution, self.figure.scale
            self._merge_key = f"drag {next(self._drags)}"

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag is None:
            handle = self._handle_at(event.position())
            self.setCursor(Qt.CursorShape.SizeAllCursor if handle else Qt.CursorShape.ArrowCursor)
            self.setToolTip(f"Drag to move the {handle_name(handle)}" if handle else "")
            return
        handle, project, solution, scale = self._drag
        try:
            moved = dragged(project, solution, handle, *scale.world(event.position()))
            self._session.submit(moved, f"Drag the {handle_name(handle)}", self._merge_key)
        except ProjectError as error:
            self._session.notice.emit(f"The {handle_name(handle)} cannot go further: {error.reason}.")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None
        self._redraw()


def _printed(problem: SlopeProblem, assessment: Assessment) -> list[Drawing]:
    solution = assessment.deterministic.solution
    assert isinstance(solution, PlaneSolution)
    return [PlaneSketch(problem, solution)]


PLANE_VIEWS = MechanismViews(PlaneView, _printed, {"profile": ProfileDialog})
