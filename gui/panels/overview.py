"""Every case of the job side by side."""

from gui.charts.job import job_charts
from gui.panels.page import Page
from gui.session import Session
from gui.widgets.board import Remark, Rows, finding_rows, warning_rows
from gui.widgets.fields import commit_typing
from gui.widgets.table_view import TableView
from model.core.findings import above_notes
from model.presentation.changes import changes_table
from model.presentation.job import overview_table


class OverviewPage(Page):
    # Painting thirty rows would hold up the case in view, which is usually done by then.
    DELAY_MS = 120

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        session.overview.changed.connect(self.refresh_soon)


class CasesPage(OverviewPage):
    """A click on a row brings its case into view."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._table: TableView | None = None

    def rows(self) -> Rows:
        overview = self.session.overview
        findings = above_notes(overview.job.findings)
        said = warning_rows([overview.error]) if overview.error else finding_rows(findings)
        return [[overview_table(self.session.whole, overview.job, title="")], *said]

    def refresh(self) -> None:
        super().refresh()
        view = self.board.views[0]
        assert isinstance(view, TableView)
        if view is not self._table:
            self._table = view
            view.row_chosen.connect(self._choose)
        view.grid.selectRow(self.session.tree.names.index(self.session.case_name))

    def _choose(self, line: int) -> None:
        commit_typing()
        if line < len(names := self.session.tree.names):
            self.session.show_case(names[line])


class ChartPage(OverviewPage):
    def rows(self) -> Rows | None:
        overview = self.session.overview
        if overview.error:
            return [[Remark(overview.error, "doubt")]]
        if not self.session.whole.cases:
            return [[Remark("There is one case.", "muted")]]
        if overview.job.waiting:
            return None
        charts = job_charts(self.session.whole, overview.job, self.session.tree.names)
        return [charts or [Remark("No case has a figure to chart.", "muted")]]


class ChangesPage(Page):
    def is_wanted(self) -> bool:
        return any(map(self.session.tree.changes, self.session.tree.names)) or any(self.session.tree.parents.values())

    def rows(self) -> Rows:
        return [[changes_table(self.session.whole, self.session.tree.names, title="")]]
