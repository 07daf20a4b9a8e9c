"""What each row of bolts holds, and their schedule."""

from gui.charts.bolts import capacity_charts
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.sketches.elevation import FaceElevation
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import NumberField
from gui.widgets.layouts import row
from gui.widgets.text import Note
from model.core.errors import InputError
from model.inputs.units import Quantity
from model.presentation import bolts as tables
from model.presentation.schedule import schedule_tables
from model.project.case import reliability_basis
from model.project.editing import edit
from model.project.report import FACE_LENGTH
from model.stability.bolting import BoltsResult, bolts_at_means

_CHARTS_ACROSS = 3
_ROWS_BESIDE_A_FIGURE = 10  # a longer table would stretch it out of view


class BoltsPage(Page):
    def __init__(self, session: Session) -> None:
        self._found: Analysis[BoltsResult] = Analysis(session, reliability_basis)
        super().__init__(session, self._found)

    def content(self, found: BoltsResult) -> Rows:
        raise NotImplementedError

    def rows(self) -> Rows | None:
        if (found := self._found.ensure("", lambda problem, _: bolts_at_means(problem))) is None:
            return None
        return self.content(found) if found.schedule else [[Remark(found.status, "muted")]]


class RowsPage(BoltsPage):
    def content(self, found: BoltsResult) -> Rows:
        case = self.session.project
        charts = capacity_charts(found.bolts, case.units)
        table = tables.rows_table(case, found.bolts)
        beside = int(len(table.rows) <= _ROWS_BESIDE_A_FIGURE)
        return [
            [table, *charts[:beside]],
            *(charts[start : start + _CHARTS_ACROSS] for start in range(beside, len(charts), _CHARTS_ACROSS)),
            *finding_rows(found.findings),
        ]


class SchedulePage(BoltsPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.face_length = NumberField(self._set_length, "Length of face", blank="Not given")
        self._unit, self._fault = Note(wrap=False), Note(ink="bad", wrap=False)
        self.face_length.fault_changed.connect(self._fault.say)
        self.add_controls(row("Length of face, for the quantities", self.face_length, self._unit, self._fault, None))

    def _set_length(self, length: float | None) -> None:
        project = self.session.project
        if length is not None and (fault := FACE_LENGTH.fault(length, project.units)):
            raise InputError(fault)
        self.session.submit(edit(project, {"report.face_length": length}), "Change the length of face", "face length")

    def show_settings(self) -> None:
        project = self.session.project
        self.face_length.show_value(project.report.face_length, Quantity.LENGTH, project.units)
        self._unit.say(project.units.label(Quantity.LENGTH))

    def content(self, found: BoltsResult) -> Rows:
        case, face = self.session.project, self.session.at_means.solution.elevation()
        assert face
        schedule, specification, *quantities = schedule_tables(case, found.schedule, case.report.face_length)
        elevation = FaceElevation(face, found.schedule, found.bolts, case.units)
        each_bolt = [[table] for table in tables.each_bolt_tables(case, found.bolts)]
        return [*([table] for table in (*quantities, schedule)), [specification, elevation], *each_bolt]
