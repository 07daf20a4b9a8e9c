"""The whole Pf against the correlation length and against the block's size."""

from gui.charts.evidence import averaging_charts
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows
from model.evidence.survival import PRIOR_ONLY
from model.presentation.allowances import averaging_tables
from model.project.case import reliability_basis
from model.studies.averaging_sweeps import AveragingResult, averaging_study

_NOT_YET = "Pf takes one strength for the whole joint. To let it vary and average, use Add → Averaging of the strength."


class AveragingPage(Page):
    def __init__(self, session: Session) -> None:
        self._study: Analysis[AveragingResult] = Analysis(session, reliability_basis)
        super().__init__(session, self._study)

    def rows(self) -> Rows | None:
        if (result := self._study.ensure("Trying each correlation length", averaging_study)) is None:
            return None
        if result.status:
            return [[Remark(result.status, "muted")]]
        problem = self.session.problem
        *shares, by_length, by_size = averaging_tables(problem, result)
        return [
            *finding_rows([*result.findings, *([PRIOR_ONLY] if problem.survived else [])]),
            *([] if problem.averaging else [[Remark(_NOT_YET, "muted")]]),
            averaging_charts(problem, result) or [Remark("No sample fails, at any length or size.", "muted")],
            *([table] for table in shares),
            [by_length, by_size],
        ]
