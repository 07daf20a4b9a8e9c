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


@pytest.mark.slow
def test_the_report_has_the_cut_and_the_benches(program):
    text = " ".join(pages_in(pdf_of(weak_cut((40, 180), data__face__bench={"dips": [70]}))))
    wanted = "Along 100 m of cut", "larger than each volume", "One simulated face", "Width to cut", "Inter-ramp"
    assert [words for words in wanted if words not in text] == []
