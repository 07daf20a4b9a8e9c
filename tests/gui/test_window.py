"""The order of the window, its summary, and the way from each page into the manual."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QListWidget

from app.controller import apply_theme
from app.self_test import settle
from gui.theme import DARK, LIGHT
from gui.widgets.text import Note
from model import edit, load
from resources import EXAMPLES
from tests.driving import click, dialog, fill, page, pause, show, table_rows
from tests.slopes import case


def test_it_opens_on_the_sketch_with_the_tabs_in_the_order_of_a_job(program):
    window = program.window
    assert list(window.tab_by_name) == ["Site data", "Block", "Results", "Design", "Report"]
    assert window.sketches["plane"].isVisible()


def test_the_summary_leads_with_the_verdict_on_every_tab_and_greys_it_while_it_is_old(program):
    summary = program.window.summary
    page(program, "Report", "Report")
    assert summary.verdict.isVisible()
    assert summary.verdict.text().startswith("✗ Fail. DA2 governs")
    fill(program, joint__strength__cohesion=250)
    assert not summary.verdict.isEnabled()
    settle(program)
    assert summary.verdict.isEnabled()
    assert summary.verdict.text().startswith("✓ Pass")


def test_the_count_of_warnings_leads_to_them(program):
    window = program.window
    assert window.summary.warning_count.isHidden()
    show(program, case("plane-open-ended"))
    page(program, "Results", "Sweeps")
    assert f" {len(program.session.judgement.result.warnings)} caution" in window.summary.warning_count.text()
    click(window.summary.warning_count)
    assert window.findings.warnings.isVisible()
    assert "nothing closes the block" in window.findings.warnings.text()


@pytest.mark.slow
def test_a_page_that_no_longer_applies_gives_way(program):
    show(program, case("it-has-stood"))
    gone = page(program, "Results", "Updated Pf")
    show(program, edit(program.session.whole, {"cases": []}))
    assert program.window.tab_by_name["Results"].current == "Probability"
    assert not gone.isVisible()


@pytest.mark.slow
def test_the_keyboard_steps_over_the_heading_in_the_list_of_pages(program):
    page(program, "Results", "Averaging")
    tab = program.window.tab_by_name["Results"]
    QTest.keyClick(tab.findChild(QListWidget), Qt.Key.Key_Down)
    assert tab.current == "Methods"


def test_the_report_tab_opens_the_details_and_offers_a_schedule_only_with_bolts(program):
    report, commands = page(program, "Report", "Report"), program.window.commands
    assert not report.steps[commands.export_schedule][0].isVisible()
    click(report.steps[commands.details][0])
    dialog().lines["author"].setText("A. N. Author")
    click(dialog().ok)
    settle(program)
    assert ["Author", "A. N. Author"] in table_rows(report)


@pytest.mark.slow
def test_space_ticks_a_block_of_the_face(program):
    show(program, load(EXAMPLES["Job: from a joint survey to cases"]))
    ranking = program.window.open_tab("Site data").open_page("Whole face").sections[""]
    while not (ranking.found.result and ranking.board.views and not ranking.refresh_pending):
        pause(50)
    grid = ranking.board.views[0].grid
    grid.setFocus()
    grid.selectRow(0)
    QTest.keyClick(grid, Qt.Key.Key_Space)
    assert len(ranking.ticked) == 1


def test_every_note_follows_a_change_of_theme(program):
    notes = program.window.findChildren(Note)
    assert len(notes) > 10
    for name, theme in (("dark", DARK), ("light", LIGHT)):
        apply_theme(name)
        settle(program)
        for note in notes:
            assert note.palette().color(QPalette.ColorGroup.Active, note.foregroundRole()) == theme.colour(note._ink)
