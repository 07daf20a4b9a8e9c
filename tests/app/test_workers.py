import pytest
from PySide6.QtCore import Qt, QThread, QTimer

from app.self_test import settle
from gui.session import CANCELLED, Job
from model import edit
from tests.driving import click, fill, page, show, table_rows


def start_long_run(program, qtbot):
    show(program, edit(program.session.project, {"analysis.method": "monte-carlo", "analysis.samples": 2 * 10**9}))
    program.run()
    qtbot.waitUntil(lambda: program.session.runs.partial is not None, timeout=30_000)


def test_work_runs_in_a_qthread_and_its_result_arrives_on_the_gui_thread(program):
    seen = []
    job = Job(
        "", lambda _: QThread.isMainThread(), lambda there: seen.extend([there, QThread.isMainThread()]), seen.append
    )
    program.session.job_requested.emit(job)
    settle(program)
    assert seen == [False, True]


def test_a_run_shows_progress_and_can_be_cancelled(program, qtbot):
    start_long_run(program, qtbot)
    assert program.window.progress.isVisible()
    click(program.window.cancel)
    settle(program)
    assert (program.session.runs.error, program.session.runs.result) == (CANCELLED, None)
    assert not program.window.progress.isVisible()
    assert not program.window.summary.stale


@pytest.mark.slow
def test_an_edit_drops_the_run_of_the_old_inputs(program, qtbot):
    start_long_run(program, qtbot)
    fill(program, height=30)
    settle(program)
    assert program.session.runs.result is None
    assert program.session.judgement.result.reliability.pf < 0.05


def test_closing_mid_run_ends_every_thread(program, qtbot):
    start_long_run(program, qtbot)
    program.exports.publisher.open()
    program.stack.setClean()
    assert program.window.close()
    assert not any(thread.isRunning() for thread in program.workers.findChildren(QThread))


@pytest.mark.slow
def test_settling_waits_for_a_page_however_late_its_timer_fires(program):
    checks = page(program, "Design", "Checks")
    before = table_rows(checks)
    checks.findChild(QTimer, options=Qt.FindDirectChildrenOnly).setInterval(500)
    fill(program, height=30)
    settle(program)
    assert table_rows(checks) != before
    assert not checks.board.stale
