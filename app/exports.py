"""The commands that send results out: the report, and spreadsheets of results and samples."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QMessageBox

from app.documents import Documents
from app.workers import Delivery, Workers
from gui.session import Session
from gui.widgets.fields import commit_typing
from gui.widgets.files import ask_export_path
from gui.widgets.text import message_box, show_error
from gui.window import MainWindow
from model.core.monitor import Monitor
from model.presentation.drawing import bolt_drawing
from model.presentation.export import Sheet, csv_bytes, xlsx_bytes
from model.presentation.workbooks import results_workbook, samples_workbook, schedule_workbook
from model.project.exporting import write_export
from model.project.schema import Project

if TYPE_CHECKING:
    from app.report.publishing import Publisher

_Button = QMessageBox.StandardButton
_KINDS = {".xlsx": "Excel workbook", ".csv": "CSV"}


class Exports(QObject):
    def __init__(self, window: MainWindow, session: Session, documents: Documents, workers: Workers) -> None:
        super().__init__(window)
        self._window, self._session, self._documents, self._workers = window, session, documents, workers
        self._quits_after: list[Delivery] = []
        workers.delivered.connect(self._quit_if_delivered)
        commands = window.commands
        commands.preview.triggered.connect(lambda: self._report(printing=False))
        commands.export_pdf.triggered.connect(lambda: self._report(printing=False))
        commands.print.triggered.connect(lambda: self._report(printing=True))
        commands.export_results.triggered.connect(lambda: self._ask("results", results_workbook))
        commands.export_samples.triggered.connect(lambda: self._ask("samples", samples_workbook))
        commands.export_schedule.triggered.connect(lambda: self._ask("bolt schedule", schedule_workbook))
        commands.export_drawing.triggered.connect(self._ask_for_drawing)
        session.project_changed.connect(self._show_state)
        workers.undelivered.connect(lambda job: session.notice.emit(f"Cancelled. {job.loss()}"))
        self._show_state()

    @cached_property
    def publisher(self) -> "Publisher":
        # The report's modules are not needed to open the window.
        from app.report.publishing import Publisher

        return Publisher(self._window, self._session, self._documents, self._workers)

    def may_quit(self) -> bool:
        """Asks before an export is lost. If the user waits, the program quits once every export has been written."""
        if not (running := self._workers.deliveries):
            return True
        losses = " ".join(job.loss() for job in running)
        box = message_box(
            self._window,
            QMessageBox.Icon.Warning,
            f"An export is still running, and quitting now cancels it.\n\n{losses}",
        )
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.button(_Button.Save).setText("Finish, then quit")
        box.button(_Button.Discard).setText("Quit now")
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        self._quits_after = running if answer == _Button.Save else []
        self._quit_if_delivered()
        return answer == _Button.Discard

    def _quit_if_delivered(self) -> None:
        """An export that fails or is cancelled keeps the window open, so that the user hears of it."""
        if self._quits_after and all(job.is_done for job in self._quits_after):
            self._quits_after = []
            QTimer.singleShot(0, self._window, self._window.close)

    def _show_state(self) -> None:
        session = self._session
        has_bolts = any(case.slope.bolts for case in session.whole.resolution().cases.values())
        self._window.commands.export_schedule.setVisible(has_bolts)
        self._window.commands.export_drawing.setVisible(has_bolts)
        self._window.commands.export_samples.setEnabled(
            bool(session.problem.variables.dimension or session.whole.cases)
        )

    def _report(self, printing: bool) -> None:
        commit_typing()
        self.publisher.open(printing)

    def _ask(self, what: str, sheets: Callable[[Project, Monitor], list[Sheet]]) -> None:
        commit_typing()
        if path := ask_export_path(self._window, f"Export the {what}", f"{self._documents.stem} {what}", _KINDS):
            encode = csv_bytes if path.suffix.lower() == ".csv" else xlsx_bytes
            self._write(path, lambda project, job: encode(sheets(project, job.part(0, 0.3)), job.part(0.3, 1)))

    def _ask_for_drawing(self) -> None:
        commit_typing()
        stem, kinds = f"{self._documents.stem} bolts", {".dxf": "DXF drawing"}
        if path := ask_export_path(self._window, "Export the bolt drawing", stem, kinds):
            self._write(path, bolt_drawing)

    def _write(self, path: Path, content_of: Callable[[Project, Monitor], bytes]) -> None:
        project = self._session.whole

        def work(monitor: Monitor) -> None:
            content = content_of(project, monitor)
            monitor.check()
            write_export(path, content)

        bar = self._window.statusBar()
        self._session.job_requested.emit(
            Delivery(
                "Exporting",
                work,
                lambda _: bar.showMessage(f"Wrote {path}", 10_000),
                partial(show_error, self._window),
                path=path,
            )
        )
