"""The strip above every page: whether the case passes and what governs, with F, β and Pf."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QGridLayout, QWidget

from gui.session import Session
from gui.widgets.board import marked
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note, tooltip
from model.core import formatting
from model.core.findings import Finding, Level
from model.presentation.headline import given_block, headline, safety_cell, updated_figures
from model.presentation.verdict import verdict_sentence
from model.verdict.judgement import Judgement

_REFUSED = "⚠ A field holds a value that was refused. These results are for the last good one."


class Summary(QWidget):
    warnings_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.fs, self.beta, self.pf = (Note("…", bold=True, wrap=False) for _ in range(3))
        figures = QGridLayout()
        figures.setVerticalSpacing(0)
        figures.setHorizontalSpacing(18)
        names = {"Factor F": self.fs, "Index β": self.beta, "Probability Pf": self.pf}
        for place, (name, figure) in enumerate(names.items()):
            figure.enlarge(1.6)
            figure.setAccessibleName(name)
            figures.addWidget(Note(name, "muted", wrap=False), 0, place)
            figures.addWidget(figure, 1, place)
            # So that the sentence does not move as the figures change.
            figures.setColumnMinimumWidth(
                place, figure.fontMetrics().horizontalAdvance("0.00e-00" if place == 2 else "0.000")
            )
        self.verdict, self.case_name = Note("Analysing…", bold=True), Note(ink="accent", bold=True)
        self.verdict.enlarge(1.2)
        self.verdict.setAccessibleName("Verdict")
        self._refused, self.given_block = Note(ink="bad"), Note(ink="doubt", bold=True)
        self.updated, self.question = Note(ink="accent", bold=True), Note(ink="doubt")
        self.warning_count = button("", self.warnings_wanted.emit)
        self.warning_count.setToolTip(tooltip("Show them, under the sketch."))
        self.warning_count.hide()
        said = column(
            None, self.case_name, self.verdict, self.question, self.updated, self.given_block, self._refused, None
        )
        said.setSpacing(1)
        layout = row(said, self.warning_count, column(None, figures, None))
        layout.setStretch(0, 1)
        layout.setSpacing(16)
        layout.setContentsMargins(12, 4, 8, 4)
        self.setLayout(layout)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAccessibleName("Summary")
        session.project_changed.connect(self._refresh)
        session.judgement.changed.connect(self._refresh)
        session.site.changed.connect(self._refresh)
        self._shown: Judgement | None = None
        self._refresh()

    @property
    def stale(self) -> bool:
        return not self.pf.isEnabled()

    def show_refusal(self, refused: bool) -> None:
        self._refused.say(_REFUSED if refused else "")

    def _refresh(self) -> None:
        session = self._session
        fs, judgement = session.at_means.factor_of_safety, session.verdict
        is_record = session.tree.is_record(session.case_name)
        self.case_name.say(
            f"{session.case_name}{', which is only a record' if is_record else ''}" if session.whole.cases else ""
        )
        figure = safety_cell(judgement).text if judgement else formatting.fixed(fs, limit=1)
        self.fs.say(figure, "bad" if fs is not None and fs < 1 else "text")
        for part in (self.verdict, self.question, self.beta, self.pf, self.updated, self.given_block):
            part.setEnabled(judgement is not None)
        if judgement and judgement is not self._shown:
            self._shown = judgement
            self._show(judgement)
        elif judgement is None and session.judgement.error:
            self._shown = None
            self.verdict.say(session.judgement.error, "doubt")
        if judgement:
            self._show_findings(session.findings_beside(judgement))

    def _show(self, judgement: Judgement) -> None:
        estimate, sentence = judgement.reliability, verdict_sentence(judgement)
        self.verdict.say(sentence.text, sentence.tone)
        for figure, text in zip((self.beta, self.pf), headline(estimate, judgement.criteria), strict=True):
            figure.say(text)
        self.given_block.say(given_block(estimate))
        self.updated.say(updated_figures(estimate))

    def _show_findings(self, findings: list[Finding]) -> None:
        """Says beside the verdict why it cannot be told, and counts the cautions that stand under the sketch."""
        doubts = [finding for finding in findings if finding.level is Level.QUESTION]
        self.question.say(marked(doubts[:1]))
        count = len(findings) - len(doubts)
        self.warning_count.setText(f"⚠ {count} caution{'s' * (count > 1)}")
        self.warning_count.setVisible(bool(count))
