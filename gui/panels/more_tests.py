"""Where few tests are what fails the case: how many would do, and the offer to take the sd as known."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.session import Analysis, Session
from gui.widgets.board import marked
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note, tooltip
from model.core.monitor import Monitor
from model.job.more_tests import MoreTests, more_tests, with_sd_known
from model.probability.variables import tests_behind
from model.project.case import design_basis
from model.stability.problem import SlopeProblem
from model.verdict.judgement import Judgement


def _advice(judgement: Judgement, problem: SlopeProblem, monitor: Monitor) -> MoreTests:
    return more_tests(problem, judgement, monitor)


class MoreTestsAdvice(QWidget):
    """It is hidden unless it has something to say, and starts only once the case is judged."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._advice: Analysis[MoreTests] = Analysis(
            session, session.with_record(lambda project: (design_basis(project), session.problem.surroundings))
        )
        self.text, self.take_as_known = Note(ink="doubt"), button("Take the sd as known", self._take_as_known)
        self.take_as_known.setToolTip(
            tooltip("Only if earlier work on this rock shows that its scatter is no larger. The report says so.")
        )
        self.setLayout(layout := column(self.text, row(self.take_as_known, None)))
        layout.setContentsMargins(0, 0, 0, 0)
        for signal in (session.project_changed, session.judgement.changed, self._advice.changed):
            signal.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        judgement, advice = self._session.judgement.result, None
        if judgement and any(map(tests_behind, self._session.project.variables.values())):
            advice = self._advice.ensure("", partial(_advice, judgement))
        self.text.say(marked(advice.findings) if advice else "")
        self.take_as_known.setVisible(bool(advice and advice.tests_needed_if_sd_known))
        self.setVisible(bool(advice and advice.findings))

    def _take_as_known(self) -> None:
        if advice := self._advice.result:
            self._session.propose(with_sd_known(self._session.project, advice.with_unknown_sd), "Take the sd as known")
