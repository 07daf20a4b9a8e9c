"""Adds the parts that a slope can gain, and opens the dialogs of those that have one."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gui.actions import Actions
from gui.dialogs.bolts import BoltDialog
from gui.mechanisms.registry import VIEWS
from gui.session import Session
from gui.widgets.fields import commit_typing, sentence
from model.core.errors import ProjectError
from model.inputs.outline import Addition
from model.project.case_tree import CaseError
from model.project.editing import edit
from model.templates.projects import with_new_force


class Additions(QObject):
    added = Signal(str)  # the path of the new part

    def __init__(self, session: Session, commands: Actions, form: QWidget) -> None:
        super().__init__(form)
        self._session, self._commands, self._form = session, commands, form
        commands.add_load.triggered.connect(lambda: self.add_force("loads"))
        commands.add_support.triggered.connect(lambda: self.add_force("supports"))
        commands.add.aboutToShow.connect(self._offer)

    def _offer(self) -> None:
        commit_typing()
        self._commands.add_load.setVisible(self._session.project.slope.takes("loads"))
        additions = self._session.problem.additions()
        texts = [f"{each.name[0].upper()}{each.name[1:]}{'…' if each.start is None else ''}" for each in additions]
        for action, addition in zip(self._commands.offer_additions(texts), additions, strict=True):
            action.triggered.connect(partial(self._add, addition))

    def _add(self, addition: Addition, *unused: object) -> None:
        if addition.start is None:
            self.open_dialog(addition.key)
            return
        try:
            self._session.submit(edit(self._session.project, {addition.key: addition.start}), f"Add {addition.name}")
        except ProjectError as error:
            self._session.notice.emit(sentence(error))
        else:
            self.added.emit(addition.key)

    def add_force(self, key: str) -> None:
        commit_typing()
        project = self._session.project
        try:
            self._session.submit(with_new_force(project, key), f"Add a {key[:-1]}")
        except ProjectError as error:
            self._session.notice.emit(
                sentence(error) if isinstance(error, CaseError) else f"The list of {key} {error.reason}."
            )
        else:
            self.added.emit(f"slope.{key}.{len(getattr(project.slope, key))}")

    def open_dialog(self, path: str) -> None:
        commit_typing()
        dialogs = {"bolts": BoltDialog, **VIEWS[self._session.project.slope.kind].dialogs}
        part = ".".join(path.split(".")[:3])
        dialog = dialogs[path.split(".")[1]](self._session, path, self._form.window())
        dialog.accepted.connect(partial(self.added.emit, part))
        dialog.open()
