from pathlib import Path

import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMessageBox

from app.documents import recent_files
from model import load, save
from tests.driving import dialog, fill
from tests.slopes import case

Button = QMessageBox.StandardButton


def test_unsaved_changes_are_asked_about(program, answer, chosen_file, tmp_path):
    fill(program, height=47)
    assert program.window.isWindowModified()
    asked = answer(Button.Cancel)
    assert not program.window.close()
    assert "Save the changes" in asked[0]
    answer(Button.Save)
    chosen_file(tmp_path / "kept")
    program.window.commands.new.trigger()
    assert load(tmp_path / "kept.footwall").slope.height == 47
    assert recent_files() == [tmp_path / "kept.footwall"]
    assert program.session.project.slope.height != 47
    assert not program.window.isWindowModified()


@pytest.mark.parametrize("step", ["app.documents.commit_typing", "app.documents.ask_save_path", "os.fsync"])
@pytest.mark.slow
def test_no_error_lets_a_close_go_ahead(step, program, answer, chosen_file, tmp_path, qtbot, monkeypatch):
    fill(program, height=47)
    qtbot.waitUntil(program.documents.autosave.file.path.exists, timeout=30_000)
    answer(Button.Save)
    chosen_file(tmp_path / "a.footwall")
    with monkeypatch.context() as patch, qtbot.captureExceptions() as raised:
        patch.setattr(step, lambda *_: 1 / 0)
        assert not program.window.close()
    assert raised[0][0] is ZeroDivisionError
    assert program.window.isVisible()
    assert program.documents.autosave.file.path.exists()


@pytest.mark.parametrize("name", ["gone", "x" * 300], ids=["gone", "unreadable"])
def test_a_last_folder_that_cannot_be_read_gives_way_to_another(name, program, answer, tmp_path, monkeypatch):
    QSettings().setValue("folder", str(tmp_path / name))
    starts, path = [], tmp_path / "a.footwall"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *given: starts.append(given[2]) or (str(path), ""))
    fill(program, height=47)
    answer(Button.Save)
    assert program.window.close()
    assert load(path).slope.height == 47
    assert Path(starts[0]).parent.is_dir()


def test_a_name_that_cannot_be_looked_up_gives_a_message(program, chosen_file, tmp_path):
    chosen_file(tmp_path / ("x" * 300))
    assert not program.documents.save()
    assert "cannot be written" in dialog().text()


def test_a_bad_file_costs_nothing(program, tmp_path):
    fill(program, height=47)
    (path := tmp_path / "bad.footwall").write_text('{"format": "footwall", "version": 1, "slope": {"kind": "plane"}}')
    program.documents.open(path)
    assert "slope.unit_weight: is required" in dialog().text()
    assert program.session.project.slope.height == 47


def test_a_save_that_fails_says_so_and_keeps_the_changes(program, chosen_file, tmp_path):
    fill(program, height=47)
    chosen_file(tmp_path / "gone" / "a.footwall")
    assert not program.documents.save()
    assert "cannot be written" in dialog().text()
    assert program.window.isWindowModified()


def test_a_title_is_never_markup(program, tmp_path):
    save(case("road-cut", info__title="<b>[*] & co"), path := tmp_path / "a.footwall")
    program.documents.open_example(path)
    assert program.window.windowHandle().title().startswith("<b>[*] & co")


def test_an_unexpected_error_is_shown_and_logged(program, qtbot):
    program.faults.hook(ZeroDivisionError, ZeroDivisionError("by nothing"), None)
    qtbot.waitUntil(lambda: program.faults.box is not None)
    assert str(program.faults.log_path) in program.faults.box.text()
    assert "ZeroDivisionError: by nothing" in program.faults.log_path.read_text(encoding="utf-8")
