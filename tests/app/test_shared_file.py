"""A project whose file someone else saves while it is open."""

import os

import pytest
from PySide6.QtWidgets import QMessageBox

from app.documents import OVERWRITE, RELOAD, SAVE_AS
from model import load, save
from tests.driving import dialog, fill
from tests.slopes import case

Button = QMessageBox.StandardButton
OPENED, OURS, THEIRS = 12, 47, 13


@pytest.fixture
def path(program, tmp_path):
    save(case("road-cut", slope__height=OPENED), path := tmp_path / "a.footwall")
    program.documents.open(path)
    fill(program, height=OURS)
    return path


@pytest.fixture
def changed(path):
    """With the same size and time, as a share's coarse clock can leave it."""
    before = path.stat()
    save(case("road-cut", slope__height=THEIRS), path)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    return path


def state(program, path):
    return load(path).slope.height, program.session.project.slope.height, program.window.isWindowModified()


def test_cancelling_keeps_both_versions(program, changed, answer):
    asked = answer(Button.Cancel)
    assert not program.documents.save()
    assert "“a.footwall” has been changed" in asked[0]
    assert state(program, changed) == (THEIRS, OURS, True)


def test_ours_can_go_under_another_name(program, changed, answer, chosen_file):
    answer(SAVE_AS)
    other = chosen_file(changed.with_name("b.footwall"))
    assert program.documents.save()
    assert (load(changed).slope.height, load(other).slope.height, program.documents.path) == (THEIRS, OURS, other)


def test_overwriting_is_asked_about_once(program, changed, answer):
    asked = answer(OVERWRITE)
    assert program.documents.save()
    assert state(program, changed) == (OURS, OURS, False)
    fill(program, height=20)
    assert program.documents.save()
    assert len(asked) == 1


def test_a_change_made_while_the_question_stood_is_asked_about_too(program, changed, monkeypatch):
    answers = [Button.Cancel, OVERWRITE]
    monkeypatch.setattr(
        QMessageBox, "exec", lambda _: save(case("road-cut", slope__height=9), changed) or answers.pop()
    )
    assert not program.documents.save()
    assert not answers
    assert state(program, changed) == (9, OURS, True)


def test_reloading_can_be_undone_and_does_not_close_the_window(program, changed, answer):
    asked = answer(Button.Save, RELOAD)
    assert not program.window.close()
    assert state(program, changed) == (THEIRS, THEIRS, False)
    program.undo()
    assert state(program, changed) == (THEIRS, OURS, True)
    assert program.documents.save()
    assert len(asked) == 2


def test_a_file_that_cannot_be_reloaded_costs_nothing(program, path, answer):
    path.write_text("{", encoding="utf-8")
    answer(RELOAD)
    assert not program.documents.save()
    assert "cannot be opened" in dialog().text()
    assert program.session.project.slope.height == OURS
    assert program.window.isWindowModified()


def test_save_as_under_the_same_name_asks_too(program, changed, answer, chosen_file):
    answer(Button.Cancel)
    chosen_file(changed)
    assert not program.documents.save_as()
    assert load(changed).slope.height == THEIRS


def test_a_window_with_no_edits_does_not_undo_anothers(program, changed, answer):
    program.undo()
    answer(Button.Cancel)
    assert not program.documents.save()
    assert state(program, changed) == (THEIRS, OPENED, False)


@pytest.mark.parametrize("event", ["touch", "unlink"])
def test_nothing_is_asked_where_nothing_would_be_lost(event, program, path, answer):
    getattr(path, event)()
    asked = answer(Button.Cancel)
    assert program.documents.save()
    assert not asked
    assert load(path).slope.height == OURS
