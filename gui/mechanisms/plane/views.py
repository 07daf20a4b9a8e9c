"""The cross-section as a view, with handles that edit the slope."""

import itertools
import math

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from gui.figures.canvas import Drawing, Scale
from gui.figures.style import pen
from gui.figures.views import DrawingView
from gui.mechanisms.contract import MechanismViews
from gui.mechanisms.plane.section import PlaneSketch
from gui.session import Session
from gui.theme import current_theme
from model.arrays import Real
from model.assessment import Assessment
from model.errors import ProjectError
from model.inputs.units import Quantity
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope
from model.mechanisms.plane.solver import PlaneSolution
from model.problem import SlopeProblem
from model.project.editing import edit, set_mean
from model.project.schema import Project

_GRAB = 11
_HANDLE_NAMES = {"crest": "crest", "joint": "joint", "crack": "crack", "water": "water level"}
_HIGHLIGHTED_BY_HANDLE = {
    "crest": "slope.height",
    "joint": "slope.joint.dip",
    "crack": "slope.crack",
    "water": "slope.water",
}


def dragged(project: Project, solution: PlaneSolution, handle: str, x: float, y: float) -> Project:
    """The project with `handle` moved to (x, y), in round numbers of the display units."""
    slope, section, block = project.slope, solution.section, solution.block
    assert isinstance(slope, PlaneSlope)
    unit = project.units.size(Quantity.LENGTH)
    decimals = 2 - math.floor(math.log10(float(section.height) / unit))

    def length(value: Real) -> float:
        return round(float(value) / unit, max(decimals, 0)) * unit

    def share(value: Real) -> float:
        return round(min(max(float(value), 0), 1), 2)

    dip = min(max(round(math.degrees(math.atan2(max(y, 0), x)), 1), 1), 90)
    if handle == "crest":
        return set_mean(set_mean(project, "slope.height", length(max(y, 0.05 * section.height))), "slope.face_dip", dip)
    if handle == "joint":
        return set_mean(project, "slope.joint.dip", dip)
    if handle == "crack" and slope.crack:
        x = min(max(x, 0.02 * float(block.back)), 0.99 * float(section.outcrop))
        if slope.crack.depth is not None:
            at = section.block(x)
            return set_mean(
                project,
                "slope.crack.depth",
                length(at.crack_height if x >= section.crest else section.height - at.rise),
            )
        if slope.crack.critical:
            return edit(project, {"slope.crack": {"distance": length(x - section.crest)}})
        return set_mean(project, "slope.crack.distance", length(x - section.crest))
    if not isinstance(slope.water, CrackWater):
        return set_mean(project, "slope.water.fill", share(y / block.rise))
    filled = min(max(y - block.rise, 0), block.crack_height)
    if slope.water.depth is None:
        return set_mean(project, "slope.water.fill", share(filled / block.crack_height))
    return set_mean(project, "slope.water.depth", length(filled))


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
                (_HIGHLIGHTED_BY_HANDLE[self._drag[0]], self._drag[3]) if self._drag else (self._highlighted, None)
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
        return min((name for name, gap in distances.items() if gap < _GRAB), key=distances.__getitem__, default=None)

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
            self.setToolTip(f"Drag to move the {_HANDLE_NAMES[handle]}" if handle else "")
            return
        handle, project, solution, scale = self._drag
        try:
            moved = dragged(project, solution, handle, *scale.world(event.position()))
            self._session.submit(moved, f"Drag the {_HANDLE_NAMES[handle]}", self._merge_key)
        except ProjectError as error:
            self._session.notice.emit(f"The {_HANDLE_NAMES[handle]} cannot go further: {error.reason}.")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None
        self._redraw()


def _printed(problem: SlopeProblem, assessment: Assessment) -> list[Drawing]:
    solution = assessment.deterministic.solution
    assert isinstance(solution, PlaneSolution)
    return [PlaneSketch(problem, solution)]


PLANE_VIEWS = MechanismViews(PlaneView, _printed)
