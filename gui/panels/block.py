"""What holds the block at the means."""

from gui.charts.block import envelope_charts, thrust_charts
from gui.panels.page import Page
from gui.widgets.board import Rows, finding_rows
from model.core.findings import notes_among
from model.presentation.inputs import column_tables, forces_table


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
