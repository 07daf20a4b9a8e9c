"""The buttons that show or settle one question."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.cases.commands import Outcome, change_cases
from gui.questions.ruling_dialog import RulingDialog
from gui.session import Session
from gui.widgets.fields import commit_typing
from gui.widgets.layouts import button, row
from gui.widgets.text import tooltip
from model.face.cases import with_face_blocks
from model.job.settling import with_ruling, with_variant_as_case
from model.project.schema import Project
from model.verdict.answers import Answer, State


def _with_cases(answer: Answer, whole: Project, name: str) -> Outcome:
    if not answer.trial.surveyed_blocks:
        return with_variant_as_case(whole, name, answer)
    whole, added = with_face_blocks(whole, whole.resolution().tree.first, answer.trial.surveyed_blocks)
    return whole, added[0], "Each is a block of its own, with no support yet."


class QuestionButtons(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.answer: Answer | None = None
        self.show_it = button("Show", lambda: session.variant_wanted.emit(self.answer))
        self.add_case, self.rule_out = button("Add as a case", self._add_case), button("Rule out…", self._rule_out)
        self.ask_again = button("Ask again", self._ask_again)
        self.show_it.setToolTip(tooltip("Draw this block in the sketch."))
        self.add_case.setToolTip(tooltip("Make it a situation of this case."))
        self.rule_out.setToolTip(tooltip("Say why it cannot happen here. The report prints your reason."))
        self.ask_again.setToolTip(tooltip("Take back the reason for ruling it out."))
        self.setLayout(row(self.show_it, self.add_case, self.rule_out, self.ask_again))
        self.offer(None)

    def offer(self, answer: Answer | None) -> None:
        self.answer = answer
        has_variant = bool(answer and answer.can_be_shown)
        self.show_it.setVisible(has_variant)
        self.add_case.setVisible(has_variant)
        self.rule_out.setVisible(
            bool(answer and answer.state is not State.MET and not answer.question.doubts_the_figures)
        )
        self.rule_out.setText("Change the reason…" if answer and answer.state is State.RULED_OUT else "Rule out…")
        self.ask_again.setVisible(
            bool(answer and (answer.reason or answer.question.code in self._session.project.slope.ruled_out))
        )

    def _current(self) -> Answer | None:
        """The answer, unless a value that was still being typed has outdated it."""
        commit_typing()
        return self.answer if self._session.judgement.result else None

    def _add_case(self) -> None:
        if answer := self._current():
            change_cases(self._session, "Add a question as a case", partial(_with_cases, answer))

    def _rule_out(self) -> None:
        if answer := self._current():
            RulingDialog(self._session, answer, self.window()).open()

    def _ask_again(self) -> None:
        if answer := self._current():
            code = answer.question.code
            change_cases(
                self._session,
                "Ask a question again",
                lambda whole, name: (with_ruling(whole, name, code, None), name, ""),
            )
