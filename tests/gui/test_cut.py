"""The cut and its benches, in the window and the report."""

import pytest

from gui.figures.views import DrawingView
from tests.driving import click, dialog, page, settle, show, table_rows, type_into
from tests.faces import surveyed, weak_cut
from tests.reports import pages_in, pdf_of


def drawing(opened):
    return next(view.figure for view in opened.board.views if isinstance(view, DrawingView))


@pytest.mark.slow
def test_the_dialog_takes_the_measured_spacing_and_offers_the_trace_lengths(program):
    line = {"trend": 180, "plunge": 0, "planes": list(range(12)), "positions": [4 * n for n in range(12)]}
    measured = {"data__survey__scanlines": [line], "data__survey__trace_lengths": [6] * 12}
    show(program, surveyed((30, 180), data__face=None, **measured))
    assert table_rows(page(program, "Site data", "Joint survey"), 1) == [["Set 1", "2", "11", "6", "12"]]
    click((blocks := page(program, "Site data", "Whole face")).analyse)
    assert dialog().fault.text() == "Give the length of the cut."
    type_into(dialog().length, 100)
    click(dialog().use_traces)
    click(dialog().ok)
    settle(program)
    assert program.session.project.data.sets[0].persistence == 6
    assert blocks.headline.text().startswith("Along 100 m of cut, ")
    simulated = page(program, "Site data", "Whole face", 1)
    first = drawing(simulated)
    click(simulated.another)
    settle(program)
    assert drawing(simulated) is not first


def test_benches_are_sized_and_one_button_makes_the_wall_a_case(program):
    show(program, weak_cut((40, 180)))
    click((benches := page(program, "Site data", "Benches")).size_them)
    type_into(dialog().dips, "70, 95")
    assert dialog().fault.text().startswith("Face dips to try:")
    type_into(dialog().dips, "70,62,5")
    click(dialog().ok)
    settle(program)
    assert [row[0] for row in table_rows(benches)] == ["62.5", "70.0"]
    assert drawing(benches).title == "The wall with bench faces of 62.5°"
    click(benches.make)
    assert len(program.session.whole.case("Benched wall, set 1").slope.profile) == 8


@pytest.mark.slow
def test_the_report_has_the_cut_and_the_benches(program):
    text = " ".join(pages_in(pdf_of(weak_cut((40, 180), data__face__bench={"dips": [70]}))))
    wanted = "Along 100 m of cut", "larger than each volume", "One simulated face", "Width to cut", "Inter-ramp"
    assert [words for words in wanted if words not in text] == []
