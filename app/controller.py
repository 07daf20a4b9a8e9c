"""Joins the window to the model: edits go on the undo stack, and jobs go to the workers."""

from PySide6.QtCore import QObject, QSettings, Qt, Slot
from PySide6.QtGui import QAction, QCloseEvent, QPalette, QUndoStack
from PySide6.QtWidgets import QApplication, QMessageBox

from app.documents import Documents
from app.exports import Exports
from app.faults import FaultReporter
from app.history import Edit
from app.live import LiveAnalyses
from app.live_cases import LiveCases
from app.workers import Workers
from gui.dialogs.details import DetailsDialog
from gui.dialogs.helping import open_manual
from gui.session import Session
from gui.theme import DARK, LIGHT
from gui.widgets.fields import commit_typing
from gui.widgets.text import menu_text, message_box
from gui.window import MainWindow
from model.core.version import __version__
from model.job.variables import cases_using
from model.project.editing import edit
from model.project.schema import Project

_ABOUT = (
    f"Footwall {__version__}\n\nReliability of rock slopes, with Eurocode 7 checks.\n\n"
    "It uses Qt through PySide6, under the LGPL. The installed program lists every library's licence in "
    "THIRD-PARTY-NOTICES.txt."
)


def apply_theme(choice: str) -> None:
    dark = choice == "dark" or (choice != "light" and QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark)
    theme = DARK if dark else LIGHT
    palette: QPalette = theme.palette()
    QApplication.setPalette(palette)
    if dark:
        # Fusion outlines a field in a darkened window colour, which would vanish on a dark page.
        palette.setColor(QPalette.ColorRole.Window, theme.tint("text", 0.5))
        for name in ("QLineEdit", "QCheckBox"):
            QApplication.setPalette(palette, name)  # type: ignore[arg-type]  # the stub says bytes; only str works


class Controller(QObject):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.session = session = Session(project, self)
        self.workers, self.stack = Workers(self), QUndoStack(self, undoLimit=500)
        session.job_requested.connect(self.workers.start)
        session.job_dropped.connect(self.workers.drop)
        session.edit_requested.connect(self._push)
        session.run_requested.connect(self.run)
        self.window = window = MainWindow(session)
        self.live, self.faults = LiveAnalyses(session), FaultReporter(window)
        self.live_cases = LiveCases(session)
        self.documents = Documents(window, session, self.stack)
        self.exports = Exports(window, session, self.documents, self.workers)
        self.workers.progress_changed.connect(window.show_progress)
        self.workers.faulted.connect(self.faults.report)
        window.close_requested.connect(self._close)
        self._visit = 0
        session.focus_changed.connect(self._end_merging)

        commands = window.commands
        for action, slot in (
            (commands.undo, self.undo),
            (commands.redo, self.stack.redo),
            (commands.quit, window.close),
            (commands.run, self.run),
            (commands.run_all, self.run_all),
            (commands.cancel, self.workers.cancel),
            (commands.details, lambda: DetailsDialog(session, window).open()),
            (commands.correlations, window.form.edit_correlations),
            (commands.manual, lambda: open_manual(window)),
            (commands.help_here, lambda: open_manual(window, window.topic)),
            (commands.about, lambda: message_box(window, QMessageBox.Icon.NoIcon, _ABOUT).open()),
        ):
            action.triggered.connect(slot)
        commands.units.chosen.connect(self._choose_units)
        commands.themes.triggered.connect(self._choose_theme)
        for action in commands.themes.actions():
            action.setChecked(action.data() == QSettings().value("theme", "system"))
        self.stack.indexChanged.connect(self._show_history)
        self._show_history()

    @property
    def settled(self) -> bool:
        """Whether every result on show is final."""
        return not (self.workers.busy or self.live.pending or self.live_cases.pending or self.window.refresh_pending)

    def undo(self) -> None:
        commit_typing()
        self.window.show_notice("")
        self.stack.undo()

    def run(self) -> None:
        commit_typing()
        self.live.run(self.session.project.analysis.method)

    def run_all(self) -> None:
        commit_typing()
        self.window.open_tab("Results").open_page("Methods")
        self.live.run("all")

    @Slot(object, str, str, str)
    def _push(self, whole: Project, case_name: str, text: str, merge_key: str) -> None:
        before = self.session.problem.uses()
        self.window.show_notice("")
        self.stack.push(Edit(self.session, whole, case_name, text, merge_key and f"{merge_key} {self._visit}"))
        left = [name for name in before if name in whole.variables and name not in self.session.problem.variables.names]
        if idle := [before[name].label.lower() for name in left if not any(cases_using(whole, name))]:
            self.window.show_notice(
                f"No longer part of the analysis: the distribution of {', '.join(idle)}. It stays in the project, "
                "under “Same as another input”."
            )

    def _end_merging(self) -> None:
        """Typing in one field is one undo step; coming back to it later is another."""
        self._visit += 1

    def _show_history(self) -> None:
        commands, stack = self.window.commands, self.stack
        for action, name, text, possible in (
            (commands.undo, "&Undo", stack.undoText(), stack.canUndo()),
            (commands.redo, "&Redo", stack.redoText(), stack.canRedo()),
        ):
            action.setEnabled(possible)
            action.setText(f"{name}: {menu_text(text)}" if text else name)

    def _choose_units(self, system: str) -> None:
        self.session.propose(edit(self.session.project, {"display.units": system}), "Change the display units")

    def _choose_theme(self, action: QAction) -> None:
        QSettings().setValue("theme", action.data())
        apply_theme(action.data())

    def _close(self, event: QCloseEvent) -> None:
        if self.exports.may_quit() and self.documents.may_discard():
            QSettings().setValue("geometry", self.window.saveGeometry())
            self.shut_down()
            event.accept()

    def shut_down(self) -> None:
        """Waits for every thread, and leaves no recovery file behind."""
        self.workers.shut_down()
        self.stack.blockSignals(True)
        self.documents.autosave.follow(unsaved=False, origin=None)
