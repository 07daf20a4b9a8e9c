"""The offer to let an edit change the situations that the block has survived."""

from PySide6.QtWidgets import QFrame

from gui.session import Session
from gui.widgets.layouts import button, row
from gui.widgets.text import Note
from model.evidence.survival import listed
from model.job.past import with_past_changed
from model.project.schema import Project


class PastOffer(QFrame):
    """It appears after an edit that a record has not followed, and goes with the next change."""

    def __init__(self, session: Session) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self._session, self.text = session, Note(ink="doubt")
        self.change = button("Change the record too", self._change_the_past)
        self.setLayout(line := row(self.text, self.change, button("Dismiss", self.hide)))
        line.setContentsMargins(8, 2, 2, 2)
        line.setStretch(0, 1)
        self.hide()
        self._previous = self._current = self._offered = session.whole
        # The run of edits, such as the keys of one number, that came last: its key, and the project before and after.
        self._run = "", session.whole, session.whole
        session.project_changed.connect(self._follow)
        session.edit_requested.connect(self._offer)

    def _follow(self) -> None:
        self._previous, self._current = self._current, self._session.whole
        self.hide()

    def _offer(self, whole: Project, case_name: str, _text: str, merge_key: str) -> None:
        key, start, end = self._run
        start = start if merge_key and merge_key == key and end is self._previous else self._previous
        self._run = merge_key, start, whole
        self._offered, kept = with_past_changed(start, whole, case_name)
        if kept:
            copies = tuple(name for name in self._session.tree.names if name not in start.resolution().tree.names)
            recurs = f" The changed slope is checked in {listed(copies)}." if copies else ""
            self.text.say(
                f"This edit has not changed {listed(tuple(kept))}, which describes what the block survived.{recurs} "
                "Change the record only if you are correcting a mistake."
            )
            self.show()

    def _change_the_past(self) -> None:
        self._session.propose_whole(self._offered, "Change the record too")
        self.hide()
