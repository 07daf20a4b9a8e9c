"""Where the program keeps its own files, and what it does about an unexpected error."""

import contextlib
import logging
import os
from logging.handlers import RotatingFileHandler
from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths, Qt, Signal, Slot
from PySide6.QtWidgets import QMessageBox, QWidget

from gui.widgets.text import message_box
from model.core.version import __version__


def home() -> Path:
    """The folder for the log and for recovery files. FOOTWALL_HOME moves it."""
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return Path(os.environ.get("FOOTWALL_HOME") or usual)


class FaultReporter(QObject):
    """Logs an exception from any thread, and shows one message at a time."""

    _raised = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self.log_path = window, home() / "footwall.log"
        self.box: QMessageBox | None = None
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def hook(self, kind: type[BaseException], error: BaseException, trace: object) -> None:
        self.report(error)

    @Slot(object)
    def report(self, error: BaseException) -> None:
        record = logging.LogRecord(
            "footwall", logging.ERROR, "", 0, f"Footwall {__version__}", (), (type(error), error, error.__traceback__)
        )
        # With nowhere to write the log, the message must still be shown.
        with contextlib.suppress(OSError):
            self.log_path.parent.mkdir(parents=True, exist_ok=True)
            handler = RotatingFileHandler(self.log_path, maxBytes=1_000_000, backupCount=1, encoding="utf-8")
            handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            handler.emit(record)
            handler.close()
        self._raised.emit(error)

    @Slot(object)
    def _show(self, error: BaseException) -> None:
        if self.box and self.box.isVisible():
            return
        text = (
            f"Something unexpected went wrong: {type(error).__name__}: {str(error)[:300]}\n\n"
            f"Your project is still open; save it before you go on. The details are in {self.log_path}."
        )
        self.box = message_box(self._window, QMessageBox.Icon.Critical, text)
        self.box.open()
