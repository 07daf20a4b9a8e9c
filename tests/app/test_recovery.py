import os
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QMessageBox

from app.faults import home
from app.recovery import Origin, RecoveryFile, find_abandoned
from model import load, save
from tests.driving import click, dialog, fill
from tests.slopes import case

Button = QMessageBox.StandardButton
CRASH = """
import os, sys
from PySide6.QtCore import QTimer
from app.desktop import start
from app.qt import application
from model import edit

program = start(*sys.argv[1:])
program.session.propose(edit(program.session.project, {"slope.height": 47.0}), "Edit")
timer = QTimer(interval=50, timeout=lambda: program.documents.autosave.file.path.exists() and os._exit(9))
timer.start()
application().exec()
"""


def crash(*file):
    assert subprocess.run([sys.executable, "-c", CRASH, *file], timeout=120).returncode == 9


def leave_copy(title, minute, origin=None):
    (folder := home() / "recovery").mkdir(parents=True, exist_ok=True)
    (file := RecoveryFile(folder / f"{title}.footwall")).write(case("road-cut", info__title=title), origin)
    os.utime(file.path, (1.7e9 + 60 * minute,) * 2)
    return file.path


def offered(program):
    program.window.commands.recover.trigger()
    return [dialog().list.topLevelItem(line).text(0) for line in range(dialog().list.topLevelItemCount())]


def select(line):
    dialog().list.setCurrentItem(dialog().list.topLevelItem(line))


@pytest.mark.slow
def test_unsaved_work_is_recovered_after_a_crash(program, answer):
    crash()
    program.documents.offer_recovery()
    click(dialog().recover)
    assert program.session.project.slope.height == 47
    assert program.window.isWindowModified()
    assert find_abandoned() == []
    answer(Button.Discard)
    program.window.close()
    assert list((home() / "recovery").iterdir()) == []


def test_the_work_of_a_running_program_is_not_offered(program, qtbot):
    fill(program, height=47)
    qtbot.waitUntil(program.documents.autosave.file.path.exists, timeout=30_000)
    program.window.commands.recover.trigger()
    assert dialog() is None
    assert "no unsaved work" in program.window.notice.text()


@pytest.mark.parametrize("edited_since", [False, True])
@pytest.mark.slow
def test_a_recovered_copy_does_not_erase_later_edits(edited_since, program, answer, tmp_path):
    save(case("road-cut"), path := tmp_path / "a.footwall")
    crash(path)
    if edited_since:
        save(case("road-cut", slope__height=13), path)
    assert offered(program) == ["a.footwall"]
    click(dialog().recover)
    asked = answer(Button.Cancel)
    program.documents.save()
    assert (len(asked), load(path).slope.height) == ((1, 13) if edited_since else (0, 47))


def test_a_copy_from_release_1_0_asks_before_it_replaces_its_file(program, answer, tmp_path):
    save(case("low-wedge"), path := tmp_path / "a.footwall")
    leave_copy("Old", 0).with_suffix(".origin").write_text(str(path), encoding="utf-8")
    assert offered(program) == ["a.footwall"]
    click(dialog().recover)
    answer(Button.Cancel)
    assert not program.documents.save()
    assert load(path) == case("low-wedge")


def test_every_copy_is_offered_until_it_is_recovered_or_discarded(program):
    for title, minute in (("Second", 2), ("First", 1), ("Third", 3)):
        leave_copy(title, minute)
    assert offered(program) == ["Third", "Second", "First"]
    click(dialog().discard)
    assert not dialog().discard.isEnabled()
    select(1)
    click(dialog().recover)
    assert program.session.project.info.title == "First"
    for _ in range(2):
        assert offered(program) == ["Second"]
        click(dialog().later)


def test_recovering_asks_about_the_work_in_the_window(program, answer):
    leave_copy("Left", 0)
    fill(program, height=47)
    asked = answer(Button.Cancel)
    offered(program)
    click(dialog().recover)
    assert asked
    assert program.session.project.slope.height == 47
    click(dialog().later)
    assert offered(program) == ["Left"]


def test_a_damaged_copy_is_listed_with_its_fault_and_hides_no_other(program, tmp_path):
    leave_copy("Whole", 0)
    leave_copy("Damaged", 1, Origin(tmp_path / "a.footwall", "")).write_text('{"format', encoding="utf-8")
    assert offered(program) == ["a.footwall", "Whole"]
    assert "cut short" in dialog().fault.text()
    assert not dialog().recover.isEnabled()
    select(1)
    assert dialog().recover.isEnabled()
