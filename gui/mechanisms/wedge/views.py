"""The wedge's three views, with its sizes and forces under them."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QTabBar, QWidget

from gui.figures.canvas import Drawing
from gui.figures.views import DrawingView
from gui.mechanisms.contract import MechanismViews
from gui.mechanisms.wedge.arrangement import ThreeViews
from gui.mechanisms.wedge.net import WedgeNet, sampled_points
from gui.mechanisms.wedge.section import WedgeSection
from gui.mechanisms.wedge.solid import HOME_VIEW, WedgeSolid
from gui.session import Session
from gui.widgets.layouts import column, row
from gui.widgets.text import Note
from model.inputs.units import Quantity, Units
from model.mechanisms.solution import Solution
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import NO_BLOCK
from model.reliability.automatic import AutomaticResult
from model.stability.deterministic import Deterministic
from model.stability.problem import SlopeProblem

_TURN_KEYS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}


class SolidView(DrawingView):
    """Turns with the mouse or the arrow keys; a double click or Home turns it back. With Shift it pans."""

    def __init__(self) -> None:
        super().__init__()
        self.view, self._pointer = HOME_VIEW, QPointF()
        self._shown: tuple[SlopeProblem, WedgeSolution, str] | None = None
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setToolTip(
            "Drag, or use the arrow keys, to turn the wedge. With Shift they pan. Double-click to turn it back."
        )

    def show_wedge(self, problem: SlopeProblem, solution: WedgeSolution, highlighted: str) -> None:
        self._shown = problem, solution, highlighted
        self._turn_to(*self.view)

    def _turn_to(self, around: float, above: float) -> None:
        self.view = around % 360, min(max(above, -89), 89)
        if self._shown:
            self.show_drawing(WedgeSolid(*self._shown, self.view))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved, self._pointer = event.position() - self._pointer, event.position()
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            super().mouseMoveEvent(event)
        else:
            self._turn_to(self.view[0] + 0.6 * moved.x(), self.view[1] + 0.6 * moved.y())

    def show_all(self) -> None:
        super().show_all()
        self._turn_to(*HOME_VIEW)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (turn := _TURN_KEYS.get(Qt.Key(event.key()))) and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._turn_to(self.view[0] + 8 * turn[0], self.view[1] + 8 * turn[1])
        else:
            super().keyPressEvent(event)


def wedge_facts(result: Deterministic, units: Units) -> str:
    if not (details := result.details):
        return ""

    def listed(quantity: Quantity, *keys: str) -> str:
        return " and ".join(units.text(quantity, details[key]) for key in keys).replace(
            f" {units.label(quantity)} and", " and"
        )

    facts = [
        f"Volume {listed(Quantity.VOLUME, 'volume')}",
        f"Weight {units.text(Quantity.FORCE, result.weight)}",
        f"Joint areas {listed(Quantity.AREA, 'joint1_area', 'joint2_area')}",
        f"Normal forces {listed(Quantity.FORCE, 'joint1_normal_force', 'joint2_normal_force')}",
    ]
    if result.factor_of_safety is not None:
        facts.append(f"Moves towards {details['sliding_trend']:03.0f}°, plunging {details['sliding_plunge']:.0f}°")
    return "  ·  ".join(fact.replace(" ", "\u00a0") for fact in facts)


class WedgeViews(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._highlighted = session, ""
        self.section, self.solid, self.net = DrawingView(), SolidView(), DrawingView()
        self.facts = Note()
        self._chooser = QTabBar(shape=QTabBar.Shape.RoundedWest, drawBase=False)
        self._chooser.setAccessibleName("Wedge views")
        for name in ("All", "Section", "3D", "Net"):
            self._chooser.addTab(name)
        self._chooser.currentChanged.connect(self._enlarge)
        views = row(column(self._chooser, None), ThreeViews(self.section, self.solid, self.net))
        views.setSpacing(2)
        views.setStretch(1, 1)
        layout = column(views, self.facts)
        layout.setSpacing(2)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        session.project_changed.connect(self._redraw)
        session.judgement.changed.connect(self._redraw_net)
        session.focus_changed.connect(self._highlight)
        self._redraw()

    def _enlarge(self, choice: int) -> None:
        for place, view in enumerate((self.section, self.solid, self.net), start=1):
            view.setVisible(choice in (0, place))

    def _highlight(self, path: str) -> None:
        self._highlighted = path
        self._redraw()

    def _redraw(self) -> None:
        session = self._session
        if isinstance(solution := session.at_means.solution, WedgeSolution):
            self.section.show_drawing(WedgeSection(session.problem, solution, self._highlighted))
            self.solid.show_wedge(session.problem, solution, self._highlighted)
            self.facts.say(wedge_facts(session.at_means, session.project.units))
            self._redraw_net()

    def _redraw_net(self) -> None:
        session, judgement = self._session, self._session.judgement.result
        if isinstance(solution := session.at_means.solution, WedgeSolution):
            samples = sampled_points(judgement.reliability if judgement else None)
            self.net.show_drawing(WedgeNet(session.problem, solution, self._highlighted, samples))


def _printed(problem: SlopeProblem, solution: Solution, estimate: AutomaticResult | None) -> list[Drawing]:
    assert isinstance(solution, WedgeSolution)
    net = WedgeNet(problem, solution, samples=sampled_points(estimate))
    if solution.mode == NO_BLOCK:
        return [net]
    return [WedgeSection(problem, solution), WedgeSolid(problem, solution), net]


WEDGE_VIEWS = MechanismViews(WedgeViews, _printed)
