import csv

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.self_test import settle
from gui.figures.views import ChartView
from gui.theme import LIGHT
from gui.widgets.board import Board, Remark
from gui.widgets.text import Note
from model import analyse, edit, load
from model.core.monitor import Monitor
from model.presentation.headline import headline
from model.presentation.table import Table
from model.stability.problem import SlopeProblem
from model.verdict.estimates import preview_estimate
from resources import EXAMPLES
from tests.driving import choose, click, dialog, every_section, page, pixels_of, show, table_rows, type_into
from tests.slopes import as_described, case
from tests.sweeps import sweep

PROJECTS = {path.stem: load(path) for path in EXAMPLES.values()}
PROJECTS |= {name: case(name) for name in ("no-wedge", "wedge-lifted", "held-by-anchors", "cannot-fail")}


@sweep("name", PROJECTS, quick=["no-wedge"])
def test_every_page_shows_something_current_and_no_chart_is_blank(program, name):
    show(program, PROJECTS[name])
    for title, section in every_section(program):
        board = section.board
        assert board.views, title
        assert not board.stale, title
        for chart in (view for view in board.views if isinstance(view, ChartView)):
            image = chart.grab().toImage()
            inside = ((x, y) for x in range(60, image.width() - 20) for y in range(60, image.height() - 45, 4))
            assert sum(image.pixelColor(*point).saturation() > 40 for point in inside) > 5, chart.figure.title


def test_a_sentence_gets_room_when_it_grows_after_the_rows_have_changed(qtbot):
    board = Board()
    qtbot.addWidget(board)
    board.resize(300, 400)
    board.show()
    for rows in (["Short."], ["Short.", "More."], ["Much longer than one line. " * 8, "More."]):
        board.show_rows([[Remark(text)] for text in rows])
        QApplication.processEvents()
    first, second = board.views
    assert first.height() >= first.heightForWidth(first.width()) > 2 * second.height()


def test_the_histogram_shades_failure(program):
    chart = page(program, "Results", "Probability").board.views[1]
    assert pixels_of(chart, LIGHT.tint("bad", 0.85)) > 100


@pytest.mark.slow
def test_all_methods_stand_side_by_side_with_disagreement_flagged(program):
    program.window.commands.run_all.trigger()
    checks = {row[0]: row[-1] for row in table_rows(page(program, "Results", "Methods"))}
    assert len(checks) == 10
    assert checks["SORM"] == "Agrees"
    assert "Disagrees" in checks["Point estimates"]


@pytest.mark.slow
def test_a_plot_is_copied_saved_and_exported(program, chosen_file, tmp_path):
    chart = page(program, "Results", "Sweeps").board.views[0]
    chart.copy()
    assert QApplication.clipboard().image().width() >= 1280
    for name, start in (("a.png", b"\x89PNG"), ("a.pdf", b"%PDF")):
        path = chosen_file(tmp_path / name)
        chart.save()
        assert path.read_bytes().startswith(start)
    path = chosen_file(tmp_path / "a.csv")
    chart.export_data()
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    assert rows[0][1:3] == ["Face dip (°)", "Factor of safety F"]
    assert float(rows[1][1]) == 40


def test_a_map_is_added_and_kept_in_the_project(program):
    show(program, case("road-cut"))
    sweeps = page(program, "Results", "Sweeps")
    click(sweeps.add)
    choose(dialog().shape, "map")
    type_into(dialog().along.stop, 85)
    click(dialog().ok)
    settle(program)
    assert program.session.project.sensitivity.sweeps[0].along.stop == 85
    assert sweeps.board.views[0].figure.title == "F over face dip and height"


@pytest.mark.slow
def test_the_road_cut_passes_da2_once_an_anchor_is_solved_for(program):
    def da2():
        return next(row for row in table_rows(page(program, "Design", "Checks")) if row[0] == "DA2")

    show(program, as_described(case("road-cut")))
    assert da2()[-1] == "✗ Fail"
    program.window.commands.add_support.trigger()
    solve = page(program, "Design", "Solve")
    click(solve.solve)
    settle(program)
    line = next(at for at, row in enumerate(table_rows(solve)) if row[0].startswith("DA2"))
    grid = solve.board.views[0].grid
    QTest.mouseClick(grid.viewport(), Qt.LeftButton, pos=grid.visualRect(grid.model().index(line, 2)).center())
    assert da2()[-2:] == ["1.000", "✓ Pass"]
    assert analyse(program.session.project, "design")["passes"]
    program.undo()
    assert da2()[-1] == "✗ Fail"


def test_an_edited_factor_is_marked_wherever_the_result_appears(program):
    factors = page(program, "Design", "Code and factors")
    type_into(factors.fields["DA2", "resistance"], 1)
    click(factors.add_lrfd)
    rows = {row[0]: row for row in table_rows(page(program, "Design", "Checks"))}
    assert rows["DA2 (edited)"][2:] == ["1.472 / (1.35 × 1)", "1.091", "✓ Pass"]
    assert "LRFD (own set)" in rows
    assert "DA2 (edited)" in [
        label.text() for label in program.window.findings.findChildren(type(program.window.notice))
    ]


@pytest.mark.slow
def test_the_random_field_follows_a_correlation_length(program):
    before = table_rows(result := page(program, "Results", "Random field"))[0]
    type_into(result.fields["friction_length"], 5)
    settle(program)
    assert float(table_rows(result)[0][2]) < float(before[2])


def summary_texts(program):
    return [
        label.text()
        for part in (program.window.summary, program.window.findings)
        for label in part.findChildren(Note)
        if label.isVisible()
    ]


def test_the_summary_never_passes_a_slope_with_no_block(program):
    show(program, case("low-wedge", slope__face__dip_direction=0))
    texts = summary_texts(program)
    assert texts.count("∅ No block") == 5
    assert "✓ Pass" not in texts
    assert "Check the dip directions" in program.window.question.outcome.text()
    show(program, case("joint-may-not-daylight", design__criteria={"pf": 0.25}))
    assert any(text.startswith("Given a block, Pf = 30.") for text in summary_texts(program))


@pytest.mark.parametrize("name", ["Checks", "Design values"])
def test_a_page_with_a_verdict_has_the_warnings(program, name):
    show(program, case("plane-open-ended"))
    views = page(program, "Design", name).board.views
    assert any("nothing closes the block" in view.text() for view in views if isinstance(view, Note))


@pytest.mark.parametrize(
    "change",
    [
        {"correlations": [{"between": ["c", "phi"], "rho": -0.7}]},
        {"variables.c.sd": 5},
        {"slope.height": 40},
        {"analysis.seed": 7},
    ],
    ids=lambda change: next(iter(change)),
)
def test_whatever_changes_pf_makes_it_stale(program, change):
    program.run()
    settle(program)
    project, before = edit(program.session.project, change), program.window.summary.pf.text()
    program.session.propose(project, "Change")
    assert program.window.summary.stale
    assert program.session.runs.result is None
    settle(program)
    expected = preview_estimate(SlopeProblem(project), Monitor())
    assert program.window.summary.pf.text() == headline(expected)[1] != before


def test_a_table_that_would_be_cut_off_beside_another_moves_under_it(qtbot):
    qtbot.addWidget(board := Board())
    wide = Table("Wide", ["A long heading"] * 4, [["1"] * 4])
    board.resize(1200, 300)
    board.show()
    board.show_rows([[wide, wide]])
    qtbot.waitUntil(lambda: board.views[1].x() > board.views[0].x())
    board.resize(600, 300)
    qtbot.waitUntil(lambda: board.views[1].y() > board.views[0].y() and board.views[1].x() == board.views[0].x())
