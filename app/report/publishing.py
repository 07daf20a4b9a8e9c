"""Preview, export and print: the report is built in a worker, which asks the GUI thread for its figures."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QRectF, QSize, Qt, Signal, Slot
from PySide6.QtGui import QImage, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from app.documents import Documents
from app.report.typesetting import Source, typeset
from app.workers import Delivery, Workers
from gui.dialogs.report import PREVIEW_RESOLUTION, ReportDialog
from gui.figures.export import Figure, figure_pdf
from gui.session import CANCELLED, Job, Session
from gui.widgets.files import ask_export_path, may_export_to
from gui.widgets.text import show_error
from gui.window import MainWindow
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.project.exporting import write_export
from model.project.schema import Project

_PRINT_RESOLUTION = 300


class Publisher(QObject):
    _figure_wanted = Signal(object, object, object)

    def __init__(self, window: MainWindow, session: Session, documents: Documents, workers: Workers) -> None:
        super().__init__(window)
        self._window, self._session, self._documents, self._workers = window, session, documents, workers
        self.dialog: ReportDialog | None = None
        self._preview: Job | None = None
        self._built: tuple[tuple[Project, str, str | None], Source] | None = None
        self._figure_wanted.connect(self._draw, Qt.ConnectionType.QueuedConnection)
        session.project_changed.connect(self._start_preview)

    def open(self, printing: bool = False) -> None:
        self.dialog = dialog = ReportDialog(self._session, self._window)
        dialog.export.clicked.connect(self._ask_and_export)
        dialog.print.clicked.connect(self._ask_and_print)
        dialog.finished.connect(self._closed)
        dialog.covers.chosen.connect(self._start_preview)
        self._workers.progress_changed.connect(dialog.show_progress)
        wanted = dialog.print if printing else dialog.export
        wanted.setDefault(True)
        wanted.setFocus()
        dialog.open()
        self._start_preview()

    def export(self, path: Path) -> None:
        def write(source: Source, monitor: Monitor) -> None:
            content = source.pdf()
            monitor.check()
            write_export(path, content)

        self._deliver("Writing the report", write, path)

    def print_on(self, printer: QPrinter) -> None:
        if (file := printer.outputFileName()) and not may_export_to(self._parent(), Path(file)):
            return
        self._deliver("Printing the report", partial(_print, printer), None)

    def _parent(self) -> QWidget:
        return self.dialog or self._window

    def _closed(self) -> None:
        self.dialog = self._built = None
        self._start_preview()

    def _start_preview(self) -> None:
        if self._preview:
            self._session.job_dropped.emit(self._preview)
            self._preview = None
        if dialog := self.dialog:
            dialog.show_status("Building the preview…")
            render = partial(_images, PREVIEW_RESOLUTION * dialog.devicePixelRatioF())
            failed = partial(dialog.show_status, ink="bad")
            self._preview = Job(
                "Building the report",
                self._work(render),
                lambda preview: dialog.show_pages(*preview),
                failed,
                on_cancel=partial(failed, CANCELLED),
            )
            self._session.job_requested.emit(self._preview)

    def _ask_and_export(self) -> None:
        if path := ask_export_path(self._parent(), "Export the report", self._documents.stem, {".pdf": "PDF"}):
            self.export(path)

    def _ask_and_print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(self._documents.stem)
        on_a4 = self._session.project.report.paper == "a4"
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4 if on_a4 else QPageSize.PageSizeId.Letter))
        if QPrintDialog(printer, self._parent()).exec():
            self.print_on(printer)

    def _deliver(self, label: str, use: Callable[[Source, Monitor], None], path: Path | None) -> None:
        """Sends the report to a file, or else to the printer."""

        def work(source: Source, monitor: Monitor) -> str:
            use(source, monitor)
            return source.warning

        def finished(warning: str) -> None:
            self._window.statusBar().showMessage(
                f"Wrote {path}" if path else "The report was sent to the printer", 10_000
            )
            if self.dialog:
                self.dialog.accept()
            if warning:
                show_error(self._window, warning)

        def failed(message: str) -> None:
            show_error(self._parent(), message)

        self._session.job_requested.emit(Delivery(label, self._work(work), finished, failed, path=path))

    def _work(self, use: Callable[[Source, Monitor], object]) -> Callable[[Monitor], object]:
        """Work on the project as it is now, which uses the last typesetting only if that was of the same one."""
        key = project, stem, case = self._session.whole, self._documents.stem, self.dialog.case if self.dialog else None

        def work(monitor: Monitor) -> object:
            built = self._built
            if built is None or built[0] != key:
                built = self._built = (
                    key,
                    typeset(project, stem, partial(self._drawn, monitor), monitor.part(0, 0.8), case),
                )
            return use(built[1], monitor.part(0.8, 1))

        return work

    def _drawn(self, monitor: Monitor, figure: Figure, size: QSize) -> bytes:
        drawn: Future[bytes] = Future()
        self._figure_wanted.emit(figure, size, drawn)
        while True:
            try:
                return drawn.result(timeout=0.02)
            except TimeoutError:
                monitor.check()

    @Slot(object, object, object)
    def _draw(self, figure: Figure, size: QSize, drawn: Future[bytes]) -> None:
        try:
            drawn.set_result(figure_pdf(figure, size))
        except Exception as error:
            drawn.set_exception(error)


def _images(resolution: float, source: Source, monitor: Monitor) -> tuple[list[QImage], str]:
    return [QImage.fromData(page) for page in source.pages(resolution)], source.warning


def _print(printer: QPrinter, source: Source, monitor: Monitor) -> None:
    """Qt's essentials cannot read a PDF, so each page goes to the printer as a picture."""
    every, wanted = source.pages(_PRINT_RESOLUTION), printer.pageRanges()
    pages = [page for number, page in enumerate(every, start=1) if wanted.isEmpty() or wanted.contains(number)]
    if not pages:
        raise InputError(f"Nothing was printed: you asked for {wanted.toString()}, and the last page is {len(every)}.")
    monitor.check()
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise InputError("The printer cannot be reached, or its file cannot be written. Export a PDF instead.")
    try:
        paper = printer.paperRect(QPrinter.Unit.DevicePixel)
        for count, page in enumerate(pages):
            monitor.report(count / len(pages))
            if count:
                printer.newPage()
            image = QImage.fromData(page)
            scale = min(paper.width() / image.width(), paper.height() / image.height())
            painter.drawImage(QRectF(0, 0, scale * image.width(), scale * image.height()), image)
    finally:
        if monitor.cancelled:
            printer.abort()
        painter.end()
