"""The headline: F, β, Pf, each verdict and every warning."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea

from gui.session import Session
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note, tooltip
from model import formatting
from model.assessment import Assessment
from model.loading.earthquake import TREND_PATH
from model.mechanisms.registry import MODE_NAMES
from model.presentation.design import check_verdict, odf_arithmetic, requirement
from model.presentation.evidence import allowances
from model.presentation.headline import given_block, headline, updated_figures
from model.presentation.table import VERDICTS
from model.project.editing import edit, set_mean
from model.reliability.comparison import LABELS

_REFUSED = "⚠ A field holds a value that was refused. These results are for the last good one."


class Summary(QScrollArea):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.fs, self.beta, self.pf = (Note(bold=True, wrap=False) for _ in range(3))
        figures = QGridLayout()
        figures.setVerticalSpacing(0)
        for place, (name, figure) in enumerate(
            (("Factor F", self.fs), ("Index β", self.beta), ("Probability Pf", self.pf))
        ):
            font = figure.font()
            font.setPointSizeF(font.pointSizeF() * 1.6)
            figure.setFont(font)
            figure.setAccessibleName(name)
            figures.addWidget(Note(name, "muted", wrap=False), 0, place)
            figures.addWidget(figure, 1, place)
        self._refused, self.mode, self.basis, self.warnings = (
            Note(ink="bad"),
            Note(),
            Note(ink="muted"),
            Note(ink="doubt"),
        )
        self._verdicts = QGridLayout()
        self._verdicts.setVerticalSpacing(1)
        self._verdicts.setColumnStretch(0, 1)
        self._verdicts.setHorizontalSpacing(12)
        self._lines: list[tuple[Note, Note, Note]] = []
        self.given_block = Note(ink="doubt", bold=True)
        self.updated, self.allowances = Note(ink="accent", bold=True), Note(ink="muted")
        self.use_trend = button("", self._use_trend)
        self._later = holder(
            column(self.basis, self._verdicts, row(self.use_trend, None), self.allowances, self.warnings)
        )
        self.case_name = Note(ink="accent", bold=True)
        layout = column(
            self.case_name, self._refused, figures, self.updated, self.given_block, self.mode, self._later, None
        )
        layout.setContentsMargins(10, 6, 8, 4)
        layout.setSpacing(3)
        content = holder(layout)
        self.setWidget(content)
        content.setBackgroundRole(QPalette.ColorRole.Base)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("Summary")
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 37)
        session.project_changed.connect(self._refresh)
        session.assessment.changed.connect(self._refresh)
        self._shown: Assessment | None = None
        self._refresh()

    @property
    def stale(self) -> bool:
        return not self.pf.isEnabled()

    def show_refusal(self, refused: bool) -> None:
        self._refused.say(_REFUSED if refused else "")

    def _use_trend(self) -> None:
        project, worse = self._session.project, self._session.at_means.worse_trend
        if worse:
            given = TREND_PATH in self._session.problem.inputs
            turned = set_mean(project, TREND_PATH, worse.trend) if given else edit(project, {TREND_PATH: worse.trend})
            self._session.propose(turned, "Use the worst earthquake")

    def _refresh(self) -> None:
        at_means, assessment = self._session.at_means, self._session.assessment.result
        self.case_name.say(self._session.case_name if self._session.whole.cases else "")
        fs = at_means.factor_of_safety
        self.fs.say(formatting.fixed(fs, limit=1), "bad" if fs is not None and fs < 1 else "text")
        mode = at_means.no_block_note or at_means.status or f"{MODE_NAMES[at_means.mode]} at the means."
        self.mode.say(mode, "doubt" if at_means.no_block_note else "text")
        if worse := at_means.worse_trend:
            self.use_trend.setText(f"Use the worst earthquake, {worse.trend:g}°")
            self.use_trend.setToolTip(tooltip(worse.warning))
        self.use_trend.setVisible(worse is not None)
        for part in (self.beta, self.pf, self.updated, self.given_block, self._later):
            part.setEnabled(assessment is not None)
        if assessment and assessment is not self._shown:
            self._shown = assessment
            self._show(assessment)
        elif self._shown is None:
            for part in (self.beta, self.pf):
                part.say("…")

    def _show(self, assessment: Assessment) -> None:
        estimate = assessment.reliability
        beta, pf = headline(estimate)
        self.beta.say(beta)
        self.pf.say(pf)
        self.given_block.say(given_block(estimate))
        self.updated.say(updated_figures(estimate))
        self.allowances.say("\n".join(allowances(self._session.problem).values()))
        source = (
            f"{LABELS[estimate.chosen]}, 95%: {formatting.interval(estimate.pf_interval)}" if estimate.chosen else ""
        )
        first = estimate.steps.get("form")
        by_form = f"\nFORM: β = {formatting.fixed(first.beta, 3)}" if first and first.beta is not None else ""
        self.basis.say(estimate.status or source + by_form)
        self.basis.setToolTip(tooltip(estimate.advice))
        rows = [
            (
                check.factors.label,
                "" if check.mode == "no-block" else f"ODF {formatting.fixed(check.odf, limit=1)}",
                check_verdict(check),
                odf_arithmetic(self._session.project, check),
            )
            for check in assessment.design.checks.values()
            if check.counts
        ]
        rows += [
            (requirement(found)[0], "", VERDICTS[found.verdict], found.note) for found in assessment.criteria_that_apply
        ]
        while len(self._lines) < len(rows):
            self._lines.append((Note(wrap=False), Note(wrap=False), Note(bold=True, wrap=False)))
            for place, part in enumerate(self._lines[-1]):
                self._verdicts.addWidget(part, len(self._lines), place)
        for line, (name, figure, cell, detail) in zip(self._lines, rows, strict=False):
            line[0].say(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, self.minimumWidth() * 2 // 5))
            line[1].say(figure)
            line[2].say(cell.text, cell.tone)
            line[2].setToolTip(tooltip(detail or name))
        for part in (part for line in self._lines[len(rows) :] for part in line):
            part.say("")
        self.warnings.say("\n".join(f"⚠ {warning}" for warning in assessment.warnings))
