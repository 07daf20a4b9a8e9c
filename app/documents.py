"""New, open, save, recent files, examples and recovery: which project is open, and where it lives."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings
from PySide6.QtGui import QUndoStack
from PySide6.QtWidgets import QMessageBox

from app.recovery import Autosave, Origin, find_abandoned
from gui.dialogs.recovery import RecoveryDialog
from gui.own_design import kept_design
from gui.session import Session
from gui.widgets.fields import commit_typing, sentence
from gui.widgets.files import ask_open_path, ask_save_path, file_stem
from gui.widgets.text import menu_text, message_box, show_error
from gui.window import MainWindow
from model.core.errors import InputError, ProjectError
from model.disk.files import same_file
from model.project.schema import Project
from model.project.storage import SUFFIX, ChangedOnDisk, load, load_revision, save_revision
from model.templates.projects import new_project
from resources import EXAMPLES

_RECENT_KEY = "recent"
_MOST_RECENT = 8
_Button = QMessageBox.StandardButton
SAVE_AS, OVERWRITE, RELOAD = _Button.Save, _Button.Ignore, _Button.Retry
_CHANGED = (
    "“{}” has been changed in another window or by someone else since you opened or saved it.\n\n"
    "Save as keeps both versions.\n"
    "Reload shows theirs, and Undo brings yours back.\n"
    "Overwrite replaces theirs with yours, for good."
)


def recent_files() -> list[Path]:
    stored = QSettings().value(_RECENT_KEY) or []
    return [Path(name) for name in (stored if isinstance(stored, list) else [str(stored)])]


class Documents(QObject):
    def __init__(self, window: MainWindow, session: Session, stack: QUndoStack) -> None:
        super().__init__(window)
        self._window, self._session, self._stack = window, session, stack
        self._origin: Origin | None = None
        self.autosave = Autosave(session)
        commands = window.commands
        commands.new.triggered.connect(self.new)
        commands.open.triggered.connect(self.ask_and_open)
        commands.save.triggered.connect(self.save)
        commands.save_as.triggered.connect(self.save_as)
        commands.recover.triggered.connect(self._look_for_copies)
        commands.recent.aboutToShow.connect(self._list_recent)
        for title, path in EXAMPLES.items():
            commands.examples.addAction(menu_text(title), partial(self.open_example, path))
        window.drops.dropped.connect(self.open)
        stack.indexChanged.connect(self._show_state)
        stack.cleanChanged.connect(self._show_state)
        self._show_state()

    @property
    def path(self) -> Path | None:
        return self._origin.path if self._origin else None

    @property
    def stem(self) -> str:
        return self.path.stem if self.path else file_stem(self._session.project.info.title)

    def new(self) -> None:
        if not self.may_discard():
            return
        try:
            design = kept_design()
            note = "This project starts with the design settings that you kept." if design else ""
        except InputError as error:
            design, note = None, sentence(error)
        self._adopt(new_project(design), None)
        self._window.show_notice(note)

    def ask_and_open(self) -> None:
        if path := ask_open_path(self._window, "Open a project", f"Footwall projects (*{SUFFIX})"):
            self.open(path)

    def open(self, path: Path) -> None:
        """The file is read before anything is asked, so that a bad one costs nothing."""
        try:
            load(path)
            # Read again, since the answer to the question may have been to save over it.
            if self.may_discard():
                project, revision = load_revision(path)
                self._adopt(project, Origin(path.absolute(), revision))
        except ProjectError as error:
            show_error(self._window, f"{path} cannot be opened.\n\n{error}")

    def open_example(self, path: Path) -> None:
        if self.may_discard():
            self._adopt(load(path), None)

    def save(self) -> bool:
        return self._save_to(self._origin.path, self._origin.revision) if self._origin else self.save_as()

    def save_as(self) -> bool:
        path = ask_save_path(self._window, "Save the project", self.stem, {SUFFIX: "Footwall projects"})
        if path is None:
            return False
        # Agreeing to replace one's own file is not agreeing to lose what others have put in it.
        own = self._origin if self._origin and same_file(path, self._origin.path) else None
        return self._save_to(path, own.revision if own else None)

    def may_discard(self) -> bool:
        commit_typing()
        if self._stack.isClean():
            return True
        box = message_box(self._window, QMessageBox.Icon.Question, f"Save the changes to “{self.stem}”?")
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def offer_recovery(self) -> bool:
        """Whether there is anything to offer."""
        if not (found := find_abandoned()):
            return False
        dialog = RecoveryDialog([each.listing for each in found], self._window)

        def recover(place: int) -> None:
            copy = found[place]
            if copy.project and self.may_discard():
                self._adopt(copy.project, copy.origin)
                self.autosave.adopt(copy.file)
                self._stack.resetClean()
                dialog.accept()

        def release_the_rest() -> None:
            for each in found:
                if each.file is not self.autosave.file:
                    each.file.release()

        dialog.recovery_chosen.connect(recover)
        dialog.discard_chosen.connect(lambda place: found[place].file.discard())
        dialog.finished.connect(release_the_rest)
        dialog.open()
        return True

    def _look_for_copies(self) -> None:
        if not self.offer_recovery():
            self._window.show_notice("There is no unsaved work to recover.")

    def _save_to(self, path: Path, over: str | None) -> bool:
        commit_typing()
        try:
            revision = save_revision(self._session.whole, path, over)
        except ChangedOnDisk as change:
            return self._resolve(path, change.revision)
        except ProjectError as error:
            show_error(self._window, str(error))
            return False
        self._take_origin(Origin(path, revision))
        self._stack.setClean()
        self._show_state()
        self._window.statusBar().showMessage(f"Saved {path}", 5000)
        return True

    def _resolve(self, path: Path, found: str) -> bool:
        """Whether the work has been saved after all."""
        box = message_box(self._window, QMessageBox.Icon.Warning, _CHANGED.format(path.name))
        box.setStandardButtons(SAVE_AS | OVERWRITE | RELOAD | _Button.Cancel)
        for button, text in ((SAVE_AS, "Save &as…"), (OVERWRITE, "&Overwrite"), (RELOAD, "&Reload")):
            box.button(button).setText(text)
        box.setDefaultButton(SAVE_AS)
        answer = box.exec()
        if answer == SAVE_AS:
            return self.save_as()
        if answer == OVERWRITE:
            return self._save_to(path, found)
        if answer == RELOAD:
            self._reload(path)
        return False

    def _reload(self, path: Path) -> None:
        try:
            project, revision = load_revision(path)
        except ProjectError as error:
            show_error(self._window, f"{path} cannot be opened.\n\n{error}")
            return
        self._window.form.discard_typing()
        self._session.propose_whole(project, "Reload")
        self._take_origin(Origin(path, revision))
        self._stack.setClean()
        self._show_state()

    def _adopt(self, project: Project, origin: Origin | None) -> None:
        self._window.form.start_afresh()
        self._window.show_notice("")
        self._take_origin(origin)
        self._session.set_project(project)
        self._stack.clear()
        self._show_state()

    def _take_origin(self, origin: Origin | None) -> None:
        self._origin = origin
        if origin:
            names = [str(each) for each in dict.fromkeys([origin.path, *recent_files()])]
            QSettings().setValue(_RECENT_KEY, names[:_MOST_RECENT])

    def _list_recent(self) -> None:
        menu = self._window.commands.recent
        menu.clear()
        for count, path in enumerate(recent_files(), start=1):
            menu.addAction(f"&{count}  {menu_text(str(path))}", partial(self.open, path))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def _show_state(self) -> None:
        name = self.path.name if self.path else self._session.project.info.title or "Untitled"
        self._window.setWindowTitle(f"{name[:100].replace('[*]', '[*][*]')}[*] – Footwall")
        self._window.setWindowModified(not self._stack.isClean())
        self.autosave.follow(not self._stack.isClean(), self._origin)
