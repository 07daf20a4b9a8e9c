"""How soon the window answers. Each time ends when the result has been painted."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings
from PySide6.QtWidgets import QApplication

from app.desktop import start
from app.self_test import settle
from model import edit, load
from tests.benchmarks.analyses import PATHS
from tests.benchmarks.timing import seconds
from tests.driving import pause
from tests.slopes import job_of_thirty, surveyed_quarry

START = """
import os
from PySide6.QtCore import QEventLoop
from app.desktop import start
from app.qt import application

program = start()
while (SOLVED and program.window.summary.stale) or not program.window.windowHandle().isExposed():
    application().processEvents(QEventLoop.WaitForMoreEvents)
program.window.repaint()
os._exit(0)
"""


def wait_until(condition):

    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def milliseconds(times):
    return f"{1000 * statistics.median(times):.0f} ms; slowest {1000 * max(times):.0f} ms"


def timed_edit(program, path, value):
    """When it began, and the seconds until F is painted and until the summary is."""
    field, summary = program.window.form.rows[path].field, program.window.summary
    field.setText(f"{value:.3f}")
    field.textEdited.emit(field.text())
    start = time.perf_counter()
    field.commit()
    QApplication.sendPostedEvents()
    at_once = time.perf_counter() - start
    wait_until(lambda: not summary.stale)
    QApplication.sendPostedEvents()
    return start, at_once, time.perf_counter() - start


def edit_times(program, project, path="slope.height"):
    program.session.propose_whole(project, "")
    value, times = program.window.form.rows[path].field.value, []
    for step in range(1, 31):
        settle(program)
        times.append(timed_edit(program, path, value * (0.85 + step / 100 + 0.001))[1:])
    return map(milliseconds, zip(*times, strict=True))


def question_times(program, project):
    """From an edit until the verdict is painted with every question in."""
    program.session.propose_whole(project, "")
    value, times = program.window.form.rows["slope.height"].field.value, []
    for step in range(1, 31):
        settle(program)
        start = timed_edit(program, "slope.height", value * (0.85 + step / 200))[0]
        wait_until(lambda: program.session.judgement.result)
        QApplication.sendPostedEvents()
        times.append(time.perf_counter() - start)
        assert program.session.judgement.result.questions
    return milliseconds(times)


def job_times(program):
    """The friction angle is shared, so each edit outdates all thirty cases."""
    program.session.propose_whole(job_of_thirty(), "", show="Slab")
    times, every_case = [], []
    settle(program)
    for step in range(1, 31):
        start, *taken = timed_edit(program, "slope.joint.strength.friction_angle", 34.1 + step / 5)
        times.append(taken)
        if step % 6:
            # The next edit comes while the other cases are being analysed.
            pause(400)
        else:
            wait_until(lambda: not program.session.overview.job.waiting)
            every_case.append(time.perf_counter() - start)
    return *map(milliseconds, zip(*times, strict=True)), f"{statistics.median(every_case):.1f} s"


def cancel_times(program):

    times = []
    program.session.propose(edit(program.session.project, {"analysis.samples": 10**9}), "")
    for method in ("monte-carlo", "latin-hypercube", "sobol", "importance", "subset", "margin") * 2:
        program.live.run(method)
        pause(1500)
        start = time.perf_counter()
        program.window.cancel.click()
        wait_until(lambda: not program.workers.busy)
        times.append(time.perf_counter() - start)
    return milliseconds(times)


def rows():

    with tempfile.TemporaryDirectory() as folder:
        os.environ["FOOTWALL_HOME"] = folder
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        shown, solved = (
            seconds(partial(subprocess.run, [sys.executable, "-c", f"SOLVED = {wanted}{START}"], check=True))
            for wanted in (False, True)
        )
        yield "Start to usable window", "2 s", f"{shown:.1f} s; {solved:.1f} s with β and Pf"
        program = start()
        for kind, name, target in (("plane", "sau-mau-ping", "50 ms"), ("wedge", "low-wedge", "150 ms")):
            _, in_full = edit_times(program, load(PATHS[name]))
            yield f"Edit to β, sampled Pf and code checks, {kind}", target, in_full
        wedge = edit(load(Path(__file__).with_name("designs") / "wedge-three-cases.footwall"), {"cases": None})
        for kind, project, target in (("plane", load(PATHS["open-question"]), "300 ms"), ("wedge", wedge, "1 s")):
            yield f"Edit to the verdict with its questions and β, {kind}", target, question_times(program, project)
        program.session.propose_whole(load(PATHS["low-wedge"]), "")
        yield "Cancel to every thread ended, wedge", "200 ms", cancel_times(program)
        at_once, in_full = edit_times(program, surveyed_quarry(), "slope.crack.distance")
        yield "Edit to sketch and F, a profile of 2,000 points", "50 ms", at_once
        yield "Edit to β, sampled Pf and code checks, a profile of 2,000 points", "500 ms", in_full
        thirty = edit(load(PATHS["goodman-bray"]), {"slope.joints.spacing": 5, "slope.crest": "true"})
        yield "Edit to β, sampled Pf and code checks, 30 columns", "1 s", list(edit_times(program, thirty))[1]
        at_once, in_view, every_case = job_times(program)
        yield "Edit to sketch and F, a plane among thirty cases", "30 ms", at_once
        yield "Edit to β, sampled Pf and code checks, a plane among thirty cases", "150 ms", in_view
        yield "Edit to the verdict on all thirty cases", "A few seconds", every_case
        program.stack.setClean()
        program.window.close()
