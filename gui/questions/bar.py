"""Under the verdict: one open question at a time, with its buttons. It takes no room while none is open."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QWidget

from gui.questions.buttons import QuestionButtons
from gui.session import Session
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note
from model.verdict.answers import Answer


class QuestionBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._open, self._code = session, list[Answer](), ""
        self.asks, self.outcome = Note(ink="doubt", bold=True, wrap=False), Note()
        self.buttons, self.next = QuestionButtons(session), button("", self._go_to_next)
        layout = column(row(self.asks, None, self.buttons, self.next), self.outcome)
        layout.setContentsMargins(12, 3, 8, 5)
        layout.setSpacing(1)
        self.setLayout(layout)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAccessibleName("Open question")
        for signal in (session.project_changed, session.judgement.changed, session.overview.changed):
            signal.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        """While the case is judged again, the last question stays, greyed, so that the window does not jump."""
        judgement = self._session.verdict
        is_current = judgement is not None and not judgement.is_pending
        self.setEnabled(is_current)
        if is_current or self._session.judgement.error:
            self._open = self._session.open_questions()
            self._show()

    def _go_to_next(self) -> None:
        codes = [answer.question.code for answer in self._open]
        self._code = codes[(codes.index(self._code) + 1) % len(codes)]
        self._show()

    def _show(self) -> None:
        self.setVisible(bool(self._open))
        if not self._open:
            self._code = ""
            return
        place = next((at for at, answer in enumerate(self._open) if answer.question.code == self._code), 0)
        answer = self._open[place]
        self._code = answer.question.code
        self.asks.say(answer.question.asks)
        self.outcome.say(answer.text if answer.can_be_shown else f"{answer.text} {answer.finding.remedy}")
        self.buttons.offer(answer)
        self.next.setText(f"Next ({place + 1} of {len(self._open)})")
        self.next.setVisible(len(self._open) > 1)
