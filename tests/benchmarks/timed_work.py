"""Times work on request, with the program of the working directory. That may be an earlier release's."""

import functools
import json
import os
import sys
import time
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

import model
from app.desktop import start
from app.self_test import settle


def analysis(method, path, scale):
    project = model.load(path)
    project = model.edit(project, {"slope.height": project.slope.height * scale})
    began = time.perf_counter()
    result = model.analyse(project, method, samples=4_000_000)
    return time.perf_counter() - began, result["beta"]


@functools.cache
def window_on(path):
    settle(program := start(path))
    return program


def edit_in_window(path, scale):
    """Until the sketch and F are painted."""
    program = window_on(path)
    field = program.window.form.rows["slope.height"].field
    field.setText(f"{model.load(path).slope.height * scale:.3f}")
    field.textEdited.emit(field.text())
    began = time.perf_counter()
    field.commit()
    QApplication.sendPostedEvents()
    taken = time.perf_counter() - began
    settle(program)
    return taken, float(program.window.summary.fs.text())


if __name__ == "__main__":
    if not Path(model.__file__).resolve().is_relative_to(Path.cwd().resolve()):
        sys.exit(f"The model came from {model.__file__}, and not from the folder that is to be measured.")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, os.environ["FOOTWALL_HOME"])
    for line in sys.stdin:
        work, path, turn = json.loads(line)
        # As after an edit: each turn has a height of its own.
        scale = 1 + (turn + 1) / 1000
        print(json.dumps(edit_in_window(path, scale) if work == "edit" else analysis(work, path, scale)), flush=True)
    os._exit(0)  # without asking to save the edits
