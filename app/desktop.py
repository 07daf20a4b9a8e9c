"""Starts the desktop program."""

import gc
import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from app.controller import Controller, apply_theme
from app.qt import application, has_display
from model.core.errors import InputError
from model.project.storage import load
from resources import EXAMPLES, ICON

_COLLECT_EVERY_MS = 2000


def switch_interval() -> float:
    """A worker in pure Python otherwise keeps the window waiting 5 ms at every turn.

    Windows waits in whole milliseconds, rounded down, so with less than one the threads would spin.
    """
    return 0.001 if sys.platform == "win32" else 0.0005


def start(file: str | None = None) -> Controller:
    """The window, shown, on `file` or on the first example."""
    app = application()
    app.setWindowIcon(QIcon(str(ICON)))
    apply_theme(str(QSettings().value("theme", "system")))
    app.styleHints().colorSchemeChanged.connect(lambda _: apply_theme(str(QSettings().value("theme", "system"))))
    sys.setswitchinterval(switch_interval())
    controller = Controller(load(next(iter(EXAMPLES.values()))))
    window, geometry = controller.window, QSettings().value("geometry")
    if (
        isinstance(geometry, QByteArray) and window.restoreGeometry(geometry)
    ) or window.screen().availableGeometry().contains(window.frameGeometry().adjusted(0, 0, 20, 40)):
        window.show()
    else:
        window.resize(window.size().boundedTo(window.screen().availableSize()))
        window.showMaximized()
    if file:
        controller.documents.open(Path(file))

    # A collection that began inside a worker could destroy widgets there.
    gc.disable()
    gc.freeze()
    collector = QTimer(window, interval=_COLLECT_EVERY_MS)
    collector.timeout.connect(_collect)
    collector.start()
    return controller


def _collect() -> None:
    gc.collect(2 if gc.get_count()[2] >= 10 else 1)


def run_desktop(file: str | None, self_test: bool = False) -> int:
    if not has_display() and not os.environ.get("QT_QPA_PLATFORM"):
        raise InputError("there is no display to open the window on. `footwall run FILE` needs none; see --help")
    if self_test:
        from app.self_test import run_self_test

        return run_self_test(start)
    controller = start(file)
    sys.excepthook = controller.faults.hook
    signal.signal(signal.SIGINT, lambda *_: controller.window.close())
    QTimer.singleShot(0, controller.documents.offer_recovery)
    return QApplication.exec()
