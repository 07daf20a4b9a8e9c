"""What holds the block at the means, and F for a block at any other height."""

from gui.charts.block import envelope_charts, height_charts, thrust_charts
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows
from model.core.findings import notes_among
from model.presentation.inputs import column_tables, forces_table
from model.project.case import reliability_basis
from model.stability.cautions import height_findings
from model.stability.heights import HeightScan, scan_heights

_HEIGHTS = (
    "Each point is F for the same joints, coming out of the face at that height. Every load and support acts in full "
    "on each block, however small. The verdict is for the height analysed."
)


class ForcesPage(Page):
    def rows(self) -> Rows:
        problem, at_means = self.session.problem, self.session.at_means
        units, columns = problem.case.units, at_means.blocks
        table = forces_table(problem, at_means)
        charts = [*envelope_charts(problem, at_means.solution), *thrust_charts(units, columns)]
        rows: Rows = [charts, [table]] if len(charts) > 1 else [[*charts, table]]
        return [
            *rows,
            *finding_rows(notes_among(at_means.findings)),
            *([each] for each in column_tables(units, columns)),
        ]


class HeightPage(Page):
    def __init__(self, session: Session) -> None:
        self._scan: Analysis[HeightScan | None] = Analysis(session, reliability_basis)
        super().__init__(session, self._scan)

    def rows(self) -> Rows | None:
        problem, solution = self.session.problem, self.session.at_means.solution
        if (scan := self._scan.ensure("", lambda problem, _: scan_heights(problem))) is None:
            return None
        charts = height_charts(problem, solution, scan)
        return [
            *finding_rows(height_findings(problem, solution, scan)),
            charts or [Remark("No block can move, at any height.", "muted")],
            [Remark(_HEIGHTS, "muted")],
        ]
