"""Runs each job in a QThread, and hands its outcome back on the GUI thread."""

import logging
import time
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, QThread, Signal, Slot

from gui.session import Job
from model.core.errors import InputError
from model.core.monitor import Cancelled, Monitor

_PROGRESS_EVERY = 0.05
_log = logging.getLogger(__name__)


@dataclass(eq=False)
class Delivery(Job):
    """A job that writes a file or prints, which must not be lost without a word."""

    path: Path | None = None
    is_done: bool = False

    def loss(self) -> str:
        """What stopping it leaves."""
        if self.path is None:
            return "The report is not printed."
        older = " The file of that name is an older one, and may not match the project." if self.path.exists() else ""
        return f"“{self.path.name}” is not written.{older}"


class _Worker(QThread):
    progressed = Signal(float)
    advanced = Signal(object)

    def __init__(self, job: Job, parent: QObject) -> None:
        super().__init__(parent)
        self.job, self.fraction = job, 0.0
        self.monitor = Monitor(self._report, self.advanced.emit)
        self.result: object = None
        self.error: Exception | None = None
        self._reported, self.has_finished = 0.0, False

    def _report(self, fraction: float) -> None:
        if time.monotonic() - self._reported > _PROGRESS_EVERY:
            self._reported = time.monotonic()
            self.progressed.emit(fraction)

    def run(self) -> None:
        try:
            self.result = self.job.work(self.monitor)
            self.has_finished = True
        except Cancelled:
            pass
        except Exception as error:
            self.error = error


class Workers(QObject):
    """A worker stays referenced until its thread has ended, even once nobody wants its result."""

    progress_changed = Signal(str, float)  # the label is empty when nothing long is running
    faulted = Signal(object)  # an exception that is the program's fault
    delivered = Signal()
    undelivered = Signal(object)  # a Delivery that the user cancelled

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workers: list[_Worker] = []
        self._closed = False

    @property
    def busy(self) -> bool:
        return bool(self._workers)

    @property
    def deliveries(self) -> list[Delivery]:
        return [worker.job for worker in self._shown() if isinstance(worker.job, Delivery)]

    @Slot(object)
    def start(self, job: Job) -> None:
        if self._closed:
            return
        worker = _Worker(job, self)
        worker.progressed.connect(self._on_progress)
        worker.advanced.connect(self._on_partial)
        worker.finished.connect(self._on_finished)
        self._workers.append(worker)
        worker.start()
        self._announce()

    @Slot(object)
    def drop(self, job: Job) -> None:
        for worker in self._workers:
            if worker.job is job:
                worker.monitor.cancel()
        self._announce()

    def cancel(self) -> None:
        """Cancels the jobs that show progress. The views hear of it at once, not when the threads end."""
        for worker in self._shown():
            worker.monitor.cancel()
            if worker.job.on_cancel:
                worker.job.on_cancel()
        self._announce()

    def shut_down(self) -> None:
        self._closed = True
        for worker in self._workers:
            worker.monitor.cancel()
        for worker in self._workers:
            worker.wait()

    def _shown(self) -> list[_Worker]:
        return [worker for worker in self._workers if worker.job.label and not worker.monitor.cancelled]

    def _announce(self) -> None:
        shown = self._shown()
        self.progress_changed.emit(*((shown[-1].job.label, shown[-1].fraction) if shown else ("", 0.0)))

    @Slot(float)
    def _on_progress(self, fraction: float) -> None:
        if isinstance(worker := self.sender(), _Worker):
            worker.fraction = max(worker.fraction, fraction)
            self._announce()

    @Slot(object)
    def _on_partial(self, so_far: object) -> None:
        if isinstance(worker := self.sender(), _Worker) and worker.job.on_partial and not worker.monitor.cancelled:
            worker.job.on_partial(so_far)

    @Slot()
    def _on_finished(self) -> None:
        worker = self.sender()
        assert isinstance(worker, _Worker)
        worker.wait()
        self._workers.remove(worker)
        worker.deleteLater()
        job, result, error = worker.job, worker.result, worker.error
        worker.result = worker.error = None
        self._announce()
        if worker.monitor.cancelled:
            if isinstance(job, Delivery) and not worker.has_finished and not self._closed:
                self.undelivered.emit(job)
            if error:
                _log.error("A cancelled job failed", exc_info=error)
        elif error is None:
            job.on_result(result)
            if isinstance(job, Delivery):
                job.is_done = True
                self.delivered.emit()
        elif isinstance(error, InputError):
            job.on_failure(str(error))
        else:
            job.on_failure("An unexpected error stopped this analysis, so it has no result.")
            self.faulted.emit(error)
