"""Under the sketch: each check and criterion, what Pf rests on, and every caution."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea

from gui.panels.more_tests import MoreTestsAdvice
from gui.session import Session
from gui.widgets.board import marked
from gui.widgets.layouts import column, holder, row
from gui.widgets.text import Note, tooltip
from model.core import formatting
from model.mechanisms.registry import MODE_NAMES
from model.presentation.allowances import allowances
from model.presentation.design import check_verdict, odf_arithmetic, requirement
from model.presentation.table import VERDICTS
from model.reliability.comparison import name_in_sentence
from model.verdict.judgement import Judgement
from model.verdict.requirements import SYMBOLS


class Findings(QScrollArea):
    def __init__(self, session: Session) -> None:
        super().__init__(widgetResizable=True)
        self._session = session
        self.mode, self.basis, self.allowances = Note(), Note(ink="muted"), Note(ink="muted")
        self.warnings = Note(ink="doubt")
        self._verdicts = QGridLayout()
        self._verdicts.setVerticalSpacing(1)
        self._verdicts.setColumnStretch(0, 1)
        self._verdicts.setHorizontalSpacing(14)
        self._lines: list[tuple[Note, Note, Note]] = []
        judged = holder(column(self._verdicts, None))
        judged.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 40)
        self.more_tests = MoreTestsAdvice(session)
        said = holder(column(self.basis, self.allowances, self.more_tests, self.warnings))
        self._later = judged, said
        layout = row(judged, column(self.mode, said, None))
        layout.setSpacing(6)
        layout.insertSpacing(1, 18)
        layout.setStretch(2, 1)
        self.setWidget(content := holder(layout))
        content.setBackgroundRole(QPalette.ColorRole.Base)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("Checks and findings")
        session.project_changed.connect(self._refresh)
        session.judgement.changed.connect(self._refresh)
        session.site.changed.connect(self._refresh)
        self._shown: Judgement | None = None
        self._refresh()

    def _refresh(self) -> None:
        at_means, judgement = self._session.at_means, self._session.verdict
        # Why there is no block is the first of the findings.
        self.mode.say(
            ""
            if at_means.no_block_note
            else at_means.status or f"Critical mode at the mean values: {MODE_NAMES[at_means.mode].lower()}."
        )
        for part in self._later:
            part.setEnabled(judgement is not None and not judgement.is_pending)
        if judgement and judgement is not self._shown:
            self._shown = judgement
            self._show(judgement)
        if judgement:
            self.warnings.say(marked(self._session.findings_beside(judgement)))

    def _show(self, judgement: Judgement) -> None:
        estimate = judgement.reliability
        basis = [estimate.status]
        if estimate.pf_bound:
            basis.append("Pf is an upper bound, since a more precise figure could not change the verdict.")
        elif estimate.chosen:
            interval = formatting.interval(estimate.pf_interval)
            basis.append(f"Pf is by {name_in_sentence(estimate.chosen)}, with a 95% interval of {interval}.")
        if (first := estimate.steps.get("form")) and first.beta is not None:
            basis.append(f"FORM gives β = {formatting.fixed(first.beta, 3)}.")
        self.basis.say("\n".join(filter(None, basis)))
        self.allowances.say(" ".join(allowances(self._session.problem).values()))
        self.basis.setToolTip(tooltip(estimate.advice))
        rows = [
            (
                check.factors.label,
                "" if check.mode == "no-block" else f"ODF {formatting.fixed(check.odf, limit=1)}",
                check_verdict(check),
                odf_arithmetic(self._session.project, check),
            )
            for check in judgement.design.checks.values()
            if check.counts
        ]
        rows += [
            (
                criterion.requirement,
                f"{SYMBOLS[criterion.quantity]} {requirement(criterion)[1].text}",
                VERDICTS[criterion.verdict],
                criterion.note,
            )
            for criterion in judgement.criteria_to_list
            if criterion.applies
        ]
        while len(self._lines) < len(rows):
            self._lines.append((Note(wrap=False), Note(wrap=False), Note(bold=True, wrap=False)))
            for place, part in enumerate(self._lines[-1]):
                self._verdicts.addWidget(part, len(self._lines), place)
        for line, (name, figure, cell, detail) in zip(self._lines, rows, strict=False):
            line[0].say(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, self._later[0].width() // 2))
            line[1].say(figure)
            line[2].say(cell.text, cell.tone)
            line[2].setToolTip(tooltip(detail or name))
        for part in (part for line in self._lines[len(rows) :] for part in line):
            part.say("")
