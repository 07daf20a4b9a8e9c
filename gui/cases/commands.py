"""What the commands on cases do. Each is one step that can be undone."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from gui.actions import Actions
from gui.dialogs.survival import SurvivalDialog
from gui.session import Session
from gui.widgets.fields import commit_typing, sentence
from model.core.errors import ProjectError
from model.job.editing import (
    deleted,
    duplicated,
    moved,
    neighbour,
    renamed,
    reverted,
    with_block,
    with_situation,
)
from model.job.situations import with_earthquake, with_storm, with_survived
from model.project.schema import Project

# The new project, the case to show, and a notice.
Outcome = tuple[Project, str, str]


def change_cases(session: Session, text: str, change: Callable[[Project, str], Outcome]) -> None:
    """`change` takes the whole project and the name of the case in view."""
    commit_typing()
    try:
        whole, name, note = change(session.whole, session.case_name)
    except ProjectError as error:
        session.notice.emit(sentence(error))
        return
    session.propose_whole(whole, text, show=name)
    session.notice.emit(note)


def rename(session: Session, new: str) -> None:
    change_cases(session, "Rename a case", lambda whole, name: (renamed(whole, name, new), new.strip(), ""))


def revert(session: Session, paths: Collection[str]) -> None:
    change_cases(session, "Revert a change", lambda whole, name: (reverted(whole, name, paths), name, ""))


def _situation(whole: Project, name: str) -> Outcome:
    return *with_situation(whole, name, "Situation"), f"It follows “{name}” in all that you do not change."


def _block(whole: Project, name: str) -> Outcome:
    return *with_block(
        whole, name
    ), "The new block has a slope of its own, and shares the uncertain strength and unit weight of the rock."


def _deleted(whole: Project, name: str) -> Outcome:
    tree = whole.resolution().tree
    followers = ", ".join(f"“{each}”" for each in list(tree.family(name))[1:])
    note = f"{followers} went with “{name}”. Undo brings them back." if followers else ""
    return deleted(whole, name), neighbour(whole, name, -1) or tree.parents[name] or tree.first, note


class CaseCommands(QObject):
    def __init__(self, session: Session, actions: Actions, parent: QWidget) -> None:
        super().__init__(parent)
        self._session, self._actions = session, actions
        changes: list[tuple[QAction, str, Callable[[Project, str], Outcome]]] = [
            # A storm and an earthquake are alternatives, so each follows the block and not the case in view.
            (actions.add_storm, "Add a storm", lambda whole, _: with_storm(whole, self._block())),
            (actions.add_earthquake, "Add an earthquake", lambda whole, _: with_earthquake(whole, self._block())),
            (actions.add_survived, "Add a survived situation", lambda whole, _: with_survived(whole, self._block())),
            (actions.add_situation, "Add a situation", _situation),
            (actions.add_block, "Add a block", _block),
            (actions.duplicate_case, "Duplicate a case", lambda whole, name: (*duplicated(whole, name), "")),
            (actions.move_case_up, "Move a case", lambda whole, name: (moved(whole, name, -1), name, "")),
            (actions.move_case_down, "Move a case", lambda whole, name: (moved(whole, name, 1), name, "")),
            (actions.delete_case, "Delete a case", _deleted),
        ]
        for action, text, change in changes:
            action.triggered.connect(partial(self._change, text, change))
        actions.mark_survived.triggered.connect(lambda: SurvivalDialog(session, parent).open())
        actions.previous_case.triggered.connect(lambda: self._step(-1))
        actions.next_case.triggered.connect(lambda: self._step(1))
        session.project_changed.connect(self._show_state)
        self._show_state()

    def _block(self) -> str:
        return self._session.tree.block_of(self._session.case_name)

    def _change(self, text: str, change: Callable[[Project, str], Outcome], *unused: object) -> None:
        change_cases(self._session, text, change)

    def _step(self, step: int) -> None:
        commit_typing()
        names = self._session.tree.names
        self._session.show_case(names[(names.index(self._session.case_name) + step) % len(names)])

    def _show_state(self) -> None:
        session, actions = self._session, self._actions
        many, whole, name = bool(session.whole.cases), session.whole, session.case_name
        actions.cases.menuAction().setVisible(many)
        for action in (
            actions.mark_survived,
            actions.duplicate_case,
            actions.rename_case,
            actions.previous_case,
            actions.next_case,
        ):
            action.setEnabled(many)
        actions.move_case_up.setEnabled(neighbour(whole, name, -1) is not None)
        actions.move_case_down.setEnabled(neighbour(whole, name, 1) is not None)
        actions.delete_case.setEnabled(session.tree.blocks != [name])
