import gc
import os

# Before numpy is loaded. The tests run on every core already, and idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings
from PySide6.QtCore import QEvent, QSettings
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox

from app.controller import Controller, apply_theme
from app.qt import application, can_draw_offscreen
from app.self_test import settle
from model import load
from resources import EXAMPLES

if can_draw_offscreen():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_finish():
    # Each test of the window ends with a collection, which would otherwise visit every module and test again.
    gc.freeze()


@pytest.fixture(autouse=True)
def private_settings(tmp_path, monkeypatch):
    """No test reads or writes the user's own settings, logs or recovery files."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    monkeypatch.setenv("FOOTWALL_HOME", str(tmp_path / "home"))


@pytest.fixture
def program(qtbot):
    """The whole desktop program on its first example. An error in a worker fails the test."""
    application()
    apply_theme("light")
    # As in the program itself, no collection may begin inside a worker.
    gc.disable()
    controller, faults = Controller(load(next(iter(EXAMPLES.values())))), []
    controller.workers.faulted.connect(faults.append)
    controller.window.show()
    controller.window.activateWindow()
    settle(controller)
    yield controller
    for child in controller.window.findChildren(QDialog):
        child.close()
    controller.stack.setClean()
    controller.window.close()
    controller.window.deleteLater()
    controller.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    gc.collect()
    if faults:
        raise faults[0]


@pytest.fixture
def chosen_file(monkeypatch):
    """Answers the file dialogs with the path that it is given."""

    def answer(path):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *arguments: (str(path), ""))
        return path

    return answer


@pytest.fixture
def answer(monkeypatch):
    """Answers the questions with the buttons that it is given, repeating the last, and lists the questions."""

    def prepare(*buttons):
        asked = []
        monkeypatch.setattr(QMessageBox, "exec", lambda box: asked.append(box.text()) or buttons[: len(asked)][-1])
        return asked

    return prepare
