"""The page of every question that was tried, and of F at other heights."""

from gui.charts.block import height_charts
from gui.figures.chart import Chart
from gui.panels.page import Page
from gui.questions.buttons import QuestionButtons
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows
from gui.widgets.fields import NumberField
from gui.widgets.layouts import row
from gui.widgets.table_view import TableView
from gui.widgets.text import Note
from model.presentation.questions import questions_table, why_none_was_asked
from model.project.case import reliability_basis
from model.project.editing import edit
from model.stability.deterministic import deterministic
from model.verdict.answers import Answer
from model.verdict.trials import volume_unit

_HEIGHTS = (
    "Each point is F for the same joints, coming out of the face at that height. A lighter block takes the loads and "
    "supports in proportion to its weight."
)


class QuestionsPage(Page):
    """The buttons act on the row that is chosen."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.judgement)
        session.overview.changed.connect(self.refresh_soon)
        self.mesh_size, self._unit = NumberField(self._set_mesh_size, "Size of block left to mesh"), Note(wrap=False)
        self.buttons, fault = QuestionButtons(session), Note(ink="bad")
        self.mesh_size.fault_changed.connect(fault.say)
        self.add_controls(row("Left to mesh or scaling: blocks under", self.mesh_size, self._unit, None, self.buttons))
        self.add_controls(fault)
        self._answers: list[Answer] = []
        self._table: TableView | None = None

    def _set_mesh_size(self, size: float) -> None:
        self.session.submit(
            edit(self.session.project, {"design.smallest_block": size}), "Change the size left to mesh", "mesh"
        )

    def show_settings(self) -> None:
        project = self.session.project
        quantity, unit = volume_unit(project.slope.kind, project.units)
        self.mesh_size.show_value(project.design.smallest_block, quantity, project.units)
        self._unit.say(unit)

    def rows(self) -> Rows | None:
        judgement = self.session.verdict
        self.buttons.setEnabled(judgement is not None and not judgement.is_pending)
        if judgement is None or judgement.is_pending:
            return None
        self._answers = list((answers := self.session.all_questions()).values())
        return [[questions_table(answers, title="") if answers else Remark(why_none_was_asked(judgement), "muted")]]

    def refresh(self) -> None:
        super().refresh()
        if not isinstance(view := self.board.views[0], TableView):
            self.buttons.offer(None)
            return
        if view is not self._table:
            self._table = view
            view.grid.selectionModel().currentRowChanged.connect(lambda index, _: self._choose(index.row()))
        view.grid.selectRow(line := max(view.grid.currentIndex().row(), 0))
        self._choose(line)

    def _choose(self, line: int) -> None:
        self.buttons.offer(self._answers[line] if 0 <= line < len(self._answers) else None)


class HeightsPage(Page):
    def __init__(self, session: Session) -> None:
        self._charts: Analysis[list[Chart]] = Analysis(session, lambda case: (reliability_basis(case), case.display))
        super().__init__(session, self._charts)

    def rows(self) -> Rows | None:
        if (charts := self._charts.ensure("", lambda problem, _: height_charts(deterministic(problem)))) is None:
            return None
        if not charts:
            return [[Remark("No block can move at any height, other than those that are left to mesh.", "muted")]]
        return [charts, [Remark(_HEIGHTS, "muted")]]
