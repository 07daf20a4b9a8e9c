import io

import openpyxl
import pytest
from pypdf import PdfReader

from app.report.typesetting import typeset
from app.self_test import settle
from gui.figures.export import figure_pdf
from gui.theme import LIGHT
from model.core.monitor import Monitor
from tests.driving import add, choose, click, dialog, fill, page, pixels_of, show, table_rows, type_into
from tests.slopes import case


def bolts_tab_shows(program):
    return "Bolts" in program.window.tab_by_name["Design"].page_names


@pytest.mark.parametrize("name", ["road-cut", "wedge-shotcrete"])
def test_bolts_start_from_a_bar_a_hole_and_a_rock_type_and_all_reach(program, name):
    show(program, case(name))
    assert not bolts_tab_shows(program)
    assert not program.window.commands.export_schedule.isVisible()
    add(program, "Bolts…")
    editor = dialog()
    assert not editor.ok.isEnabled()
    choose(editor.rock, "Sandstone")
    type_into(editor.diameter, 32)
    editor.accept()
    settle(program)
    (pattern,) = program.session.project.slope.bolts
    assert (pattern.tensile_capacity, pattern.bond) == pytest.approx((402.1, 113.1), abs=0.1)
    assert bolts_tab_shows(program)
    assert "not reach" not in str(table_rows(page(program, "Design", "Bolts")))
    program.undo()
    assert not bolts_tab_shows(program)


def test_a_bar_of_no_size_is_refused_in_the_display_units(program):
    add(program, "Bolts…")
    choose((editor := dialog()).rock, "Chalk")
    type_into(editor.diameter, 0.025)
    assert "at least 5 mm" in editor.fault.text()


def test_changing_the_bar_keeps_an_uncertain_bond_uncertain(program):
    bond = {"distribution": "lognormal", "mean": 120, "sd": 30}
    show(program, case("dowels", variables__bond=bond, slope__bolts__0__bond="bond"))
    click(program.window.form.rows["slope.bolts.0.bar"].field)
    choose((editor := dialog()).rock, "Sandstone")
    editor.accept()
    project = program.session.project
    assert project.slope.bolts[0].bond == "bond"
    assert project.variables["bond"].mean == pytest.approx(113.1, abs=0.1)


@pytest.mark.slow
def test_rows_that_do_not_reach_are_marked_in_the_table_and_the_sketch(program):
    show(program, case("dowels"))
    sketch = program.window.sketches["plane"]
    assert [row[-1] for row in table_rows(page(program, "Design", "Bolts"))][-2:] == ["✗ Does not reach"] * 2
    marked = pixels_of(sketch, LIGHT.colour("bad"))
    fill(program, bolts__0__length=11)
    settle(program)
    assert pixels_of(sketch, LIGHT.colour("bad")) < marked - 20


@pytest.mark.slow
def test_the_schedule_is_exported_and_printed(program, chosen_file, tmp_path):
    show(program, project := case("wedge-dowels"))
    path = chosen_file(tmp_path / "schedule.xlsx")
    program.window.commands.export_schedule.trigger()
    settle(program)
    rows = list(openpyxl.load_workbook(path).worksheets[0].values)
    assert [row[1] for row in rows[1:5]] == [1.5, 3.5, 5.5, 7.5]
    assert rows[1][2:] == (2, 10, 0, 0, 5)
    pages = PdfReader(io.BytesIO(typeset(project, "slope", figure_pdf, Monitor()).pdf())).pages
    text = " ".join(" ".join(each.extract_text().split()) for each in pages)
    assert all(words in text for words in ("Bolt schedule", "Elevation of the face", "Row 4", "Bolt bond"))


def test_the_drawing_is_exported(program, chosen_file, tmp_path):
    show(program, case("wedge-dowels"))
    path = chosen_file(tmp_path / "bolts.dxf")
    program.window.commands.export_drawing.trigger()
    settle(program)
    assert "BOLT-BONDED" in path.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_length_of_face_gives_the_quantities(program):
    show(program, case("wedge-dowels"))
    opened = page(program, "Design", "Bolts", 1)
    type_into(opened.face_length, 0)
    assert opened.face_length.fault.startswith("The length of face must be more than 0")
    type_into(opened.face_length, 21)
    settle(program)
    assert table_rows(opened)[0] == ["Bolts in each row", "11"]


@pytest.mark.slow
def test_a_click_applies_a_designed_pattern_and_the_others_stay_on_offer(program):
    show(program, case("dowels", design={"code": "DA1", "criteria": {"fs": 1.3}}))
    opened = page(program, "Design", "Bolt design")
    type_into(opened.lists["lengths"], "8; twelve")
    click(opened.start)
    assert not opened.design.running
    type_into(opened.lists["lengths"], "8; 10,5")
    click(opened.start)
    settle(program)
    offered = table_rows(opened)
    for index in (0, 1):
        opened.board.views[0].row_chosen.emit(index)
        settle(program)
        pattern, judgement = program.session.project.slope.bolts[0], program.session.judgement.result
        assert [pattern.length, pattern.spacing, pattern.plunge] == list(map(float, offered[index][3:6]))
        assert judgement.design.passes
        assert judgement.criteria[0].passes
        assert table_rows(opened) == offered
    fill(program, height=18)
    settle(program)
    assert "press Design" in opened.board.views[0].text()


def test_two_numbers_with_only_a_comma_between_are_not_taken_for_one(program):
    show(program, case("dowels"))
    field = page(program, "Design", "Bolt design").lists["plunges"]
    for text, plunges in (("10,25", (10, 20)), ("12,5", (12.5,))):
        field.setText(text)
        field.editingFinished.emit()
        assert program.session.whole.bolt_design.plunges == plunges
