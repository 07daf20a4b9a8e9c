"""Neither an export nor the user's own text is lost without a word."""

import re
import threading

import pytest
from PySide6.QtWidgets import QMessageBox

from app.cli import main
from app.report.letters import printable, without_a_font
from app.self_test import settle
from model import edit, save
from tests.driving import dialog, pause, show
from tests.reports import pdf_of
from tests.slopes import case

Button = QMessageBox.StandardButton
UNASSIGNED = "\U0003ff00"  # no font has it


@pytest.fixture
def exporting(program, chosen_file, tmp_path, monkeypatch):
    """An export over an older file, which goes on once its gate is opened."""
    gate = threading.Event()

    def held(sheets, monitor):
        while not gate.wait(0.005):
            monitor.check()
        return b"new"

    monkeypatch.setattr("app.exports.results_workbook", lambda *unused: [])
    monkeypatch.setattr("app.exports.csv_bytes", held)
    chosen_file(path := tmp_path / "results.csv").write_text("old", encoding="utf-8")
    program.window.commands.export_results.trigger()
    yield gate, path
    gate.set()
    settle(program)


def test_quitting_during_an_export_asks_and_names_the_older_file(program, exporting, answer):
    asked = answer(Button.Cancel)
    program.window.close()
    assert "“results.csv” is not written. The file of that name is an older one" in asked[0]
    assert program.window.isVisible()


def test_the_program_can_finish_the_export_and_then_quit(program, exporting, answer):
    gate, path = exporting
    answer(Button.Save)
    program.window.close()
    gate.set()
    settle(program)
    pause(1)
    assert (path.read_text(encoding="utf-8"), program.window.isVisible()) == ("new", False)


@pytest.mark.slow
def test_it_can_quit_at_once(program, exporting, answer):
    answer(Button.Discard)
    program.window.close()
    assert (exporting[1].read_text(encoding="utf-8"), program.window.isVisible()) == ("old", False)


@pytest.mark.slow
def test_a_cancelled_export_says_that_the_file_is_an_older_one(program, exporting):
    program.session.notice.connect((notices := []).append)
    program.window.commands.cancel.trigger()
    settle(program)
    assert "is an older one" in notices[-1]


def with_notes(notes):
    return edit(case("benches"), {"info.notes": notes, "report.short": True})


@pytest.mark.slow
def test_a_tab_in_the_notes_keeps_its_numbers_apart(qapp):
    assert re.search(r"1\s12", pdf_of(with_notes("Row\tBolts\n1\t12")).pages[0].extract_text())


def test_a_tab_anywhere_in_a_report_becomes_a_gap():
    assert printable({"rows": [["1\t12\n3"]]}) == {"rows": [["1\u200312\n3"]]}


def test_only_letters_that_no_font_has_are_found():
    assert without_a_font(f"φ é ✓ Ж \u200b{UNASSIGNED}", with_system_fonts=True) == UNASSIGNED


@pytest.mark.slow
def test_the_command_line_warns_of_such_a_letter(qapp, tmp_path, capsys):
    save(with_notes(UNASSIGNED), file := tmp_path / "slope.footwall")
    assert main(["report", str(file)]) == 0
    assert "U+3FF00" in capsys.readouterr().err


@pytest.mark.slow
def test_the_preview_warns_of_it(program):
    show(program, with_notes(UNASSIGNED))
    program.window.commands.preview.trigger()
    settle(program)
    assert "No font on this computer has" in dialog().status.text()
