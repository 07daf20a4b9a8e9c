"""The form, the sketch, every page and the report, for every mechanism with every criterion."""

import io

from pypdf import PdfReader

from app.report.typesetting import typeset
from gui.figures.export import figure_pdf
from gui.mechanisms.registry import VIEWS
from model import analyse, edit
from model.core import formatting
from model.core.monitor import Monitor
from model.mechanisms.registry import MECHANISMS
from tests.contracts.registered import sweep_views, uncertain
from tests.driving import every_section, page, show, type_into


def test_every_mechanism_has_views():
    assert VIEWS.keys() == MECHANISMS.keys()


@sweep_views
def test_the_window_shows_it_on_every_page_and_follows_an_edit(program, kind, option):
    show(program, uncertain(kind, option))
    window = program.window
    assert window.form.kind.key == kind
    assert program.session.problem.shown_inputs().keys() <= window.form.rows.keys()
    for name, section in every_section(program):
        assert section.board.views, name
        assert not section.board.stale, name
    page(program, "Block", "Sketch")
    sketch = window.sketches[kind]
    assert sketch.isVisible()
    before, fs = sketch.grab().toImage(), window.summary.fs.text()
    type_into(window.form.rows["slope.height"].field, 45)
    assert sketch.grab().toImage() != before
    assert window.summary.fs.text() != fs


@sweep_views
def test_its_report_has_a_sketch_a_hand_calculation_and_its_assumptions(program, kind, option):
    project, mechanism = edit(uncertain(kind, option), {"analysis.precision": 0.3}), MECHANISMS[kind]
    source = typeset(project, "slope", figure_pdf, Monitor())
    pages = [" ".join(each.extract_text().split()) for each in PdfReader(io.BytesIO(source.pdf())).pages]
    assert "figure0.pdf" in source.files
    assert mechanism.name in pages[0]
    assert formatting.fixed(analyse(project, "deterministic")["factor_of_safety"], limit=1) in pages[0]
    text = " ".join(pages)
    assert "Hand calculation" in text
    assert "does not reproduce" not in text
    assert " ".join(mechanism.assumptions.split()[:4]) in text
