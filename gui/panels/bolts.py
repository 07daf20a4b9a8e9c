"""What each row of bolts holds, and their schedule."""

from gui.charts.bolts import capacity_charts
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.sketches.elevation import FaceElevation
from gui.widgets.board import Remark, Rows, finding_rows
from model.presentation import bolts as tables
from model.project.case import reliability_basis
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
            *([table] for table in tables.each_bolt_tables(case, found.bolts)),
        ]


class SchedulePage(BoltsPage):
    def content(self, found: BoltsResult) -> Rows:
        case, face = self.session.project, self.session.at_means.solution.elevation()
        assert face
        schedule, specification = tables.schedule_tables(case, found.schedule)
        elevation = FaceElevation(face, found.schedule, found.bolts, case.units)
        if len(schedule.rows) > _ROWS_BESIDE_A_FIGURE:
            return [[specification, elevation], [schedule]]
        return [[schedule, elevation], [specification]]
