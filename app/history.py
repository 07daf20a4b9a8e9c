"""Undo and redo: a stack of immutable projects. Each step brings back the case in which it was made."""

from PySide6.QtGui import QUndoCommand

from gui.session import Session
from model.project.schema import Project


class Edit(QUndoCommand):
    """Successive edits with the same `merge_key`, such as the moves of one drag, are one step."""

    def __init__(self, session: Session, after: Project, case_name: str, text: str, merge_key: str) -> None:
        super().__init__(text)
        self._session, self._merge_key = session, merge_key
        self._before, self._after = (session.whole, session.case_name), (after, case_name)

    def redo(self) -> None:
        self._session.set_project(*self._after)

    def undo(self) -> None:
        self._session.set_project(*self._before)

    def id(self) -> int:
        return 1 if self._merge_key else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, Edit) or other._merge_key != self._merge_key or other._after[1] != self._after[1]:
            return False
        self._after = other._after
        self.setObsolete(self._after == self._before)
        return True
