"""Says what the case in view changes, and offers to revert it."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QMenu, QPushButton, QToolButton, QWidget

from gui.cases.commands import revert
from gui.dialogs.survival import SurvivalDialog
from gui.session import Session
from gui.theme import current_theme
from gui.widgets.icons import line_icon
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note, menu_text, tooltip
from model.job.view import own_changes
from model.presentation.changes import change_labels


class RevertButton(QToolButton):
    """Stands beside a row of the form while the case in view changes it."""

    def __init__(self, session: Session, path: str, label: str) -> None:
        super().__init__(autoRaise=True)
        self._session, self._path = session, path
        self.setIconSize(QSize(14, 14))
        self.hide()
        self.setAccessibleName(f"Revert {label.lower()}")
        self.clicked.connect(lambda: revert(session, self.changes()))

    def changes(self) -> list[str]:
        session = self._session
        return (
            own_changes(session.whole, session.case_name, self._path) if session.tree.changes(session.case_name) else []
        )

    def show_change(self, changed: bool) -> None:
        self.setVisible(changed)
        if changed:
            self.setIcon(line_icon("undo", current_theme().accent))
            followed = f"“{self._session.parent_case}”" if self._session.parent_case else "the project"
            self.setToolTip(tooltip(f"Changed in this case. Click to follow {followed} again."))


class ChangesBar(QWidget):
    """Above the form of a situation, or of a block that has changes."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.note, self.revert, self.menu = Note(ink="accent"), QPushButton("Revert"), QMenu(self)
        self.revert.setMenu(self.menu)
        self.menu.aboutToShow.connect(self.list_changes)
        self.stood = Note(ink="accent", bold=True)
        self.change_stood = button("Change…", lambda: SurvivalDialog(session, self.window()).open())
        lines = row(self.note, self.revert), row(self.stood, self.change_stood)
        for line in lines:
            line.setStretch(0, 1)
        self.setLayout(column(*lines))

    def show_case(self) -> None:
        session = self._session
        changes, parent = session.tree.changes(session.case_name), session.parent_case
        has_stood = session.case_name in session.tree.stood
        self.setVisible(bool(changes or parent or has_stood))
        self.stood.say("The block has survived this." if has_stood else "")
        self.change_stood.setVisible(has_stood)
        self.revert.setVisible(bool(changes))
        if parent is None:
            self.note.say("This block has settings of its own." if changes else "")
        else:
            self.note.say(f"Follows “{parent}”, except where it is changed." if changes else f"Follows “{parent}”.")

    def list_changes(self) -> None:
        session = self._session
        self.menu.clear()
        for label, paths in change_labels(session.whole, session.case_name).items():
            self.menu.addAction(menu_text(label), partial(revert, session, paths))
        self.menu.addSeparator()
        self.menu.addAction("Every change", partial(revert, session, list(session.tree.changes(session.case_name))))


class OwnSetting(QWidget):
    """On a page of settings that a situation can have for itself."""

    def __init__(self, session: Session, path: str, name: str) -> None:
        super().__init__()
        self._session, self._path, self._name = session, path, name
        self.note, self.revert = Note(ink="accent"), button("Revert", lambda: revert(session, self._changes()))
        layout = row(self.note, self.revert)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def _changes(self) -> list[str]:
        return own_changes(self._session.whole, self._session.case_name, self._path)

    def show_case(self) -> None:
        session, changed = self._session, bool(self._changes())
        self.setVisible(bool(session.whole.cases))
        self.revert.setVisible(changed)
        if changed:
            self.note.say(f"“{session.case_name}” changes the {self._name} for itself.")
        elif session.parent_case:
            self.note.say(
                f"“{session.case_name}” has the {self._name} of “{session.parent_case}”, until you change them here."
            )
        else:
            self.note.say(f"Every case takes these {self._name}, unless it has its own.")
