import pytest
from PySide6.QtWidgets import QApplication

from app.self_test import settle
from tests.driving import choose, click, dialog, page, show, table_rows, type_into
from tests.slopes import ZEKAJ_TABLE, case

SURVEY = "".join(
    f"{dip + a},{direction + b}\n"
    for dip, direction in ((50, 140), (55, 220))
    for a in range(-6, 7, 3)
    for b in range(-8, 9, 4)
)


def paste(program, name, text):
    opened = page(program, "Site data", name)
    QApplication.clipboard().setText(text)
    click(opened.paste)
    settle(program)
    return opened


def confirm(program):
    settle(program)
    click(dialog().ok)
    settle(program)


def test_a_pasted_column_becomes_an_input_in_one_click(program):
    opened = paste(program, "Measurements", ZEKAJ_TABLE)
    confirm(program)
    assert [row[1:4] for row in table_rows(opened)] == [["10", "27.09", "1.718"], ["6", "10.47", "2.755"]]
    click(opened.use)
    phi = program.session.project.variables["phi"]
    assert (phi.mean, phi.sd, phi.min) == (pytest.approx(27.09), pytest.approx(1.718, abs=5e-4), None)


def test_the_preview_takes_a_unit_and_leaves_out_a_column(program):
    paste(program, "Measurements", "c,JRC\n0.02,3.5\n0.03,4.5\n0.05,2\n")
    columns = dialog().editor.columns
    choose(columns[0][1], "MPa")
    settle(program)
    columns[1][0].click()
    confirm(program)
    assert [(each.name, each.unit) for each in program.session.project.data.measurements[0].columns] == [("c", "MPa")]


@pytest.mark.slow
def test_shear_tests_need_their_units_and_then_give_the_strength(program):
    opened = paste(program, "Shear tests", "normal;shear\n0,1;0,09\n0,2;0,16\n0,4;0,30\n")
    assert "needs a unit of stress" in dialog().fault.text()
    assert not dialog().ok.isEnabled()
    for unit in dialog().editor.units:
        choose(unit, "MPa")
        settle(program)
    confirm(program)
    click(opened.use)
    strength = program.session.project.slope.joint.strength
    assert (strength.cohesion, strength.friction_angle) == pytest.approx((20, 34.992), abs=1e-3)


def test_an_ambiguous_survey_waits_for_its_convention(program):
    paste(program, "Joint survey", "45,60\n30,70\n20,10\n")
    assert "either may be the dip" in dialog().fault.text()
    choose(dialog().editor.convention, "dipdir/dip")
    confirm(program)
    assert program.session.project.data.survey.planes[0] == (60, 45)


@pytest.mark.slow
def test_a_survey_from_a_file_is_screened_and_becomes_a_wedge(program, chosen_file, tmp_path):
    show(program, case("road-cut"))
    chosen_file(tmp_path / "joints.csv").write_text(SURVEY, encoding="utf-8")
    click((sets := page(program, "Site data", "Joint survey")).open)
    confirm(program)
    assert [row[1] for row in table_rows(sets)] == ["25", "25"]
    type_into(sets.fields["radius"], 5)
    settle(program)
    assert int(table_rows(sets)[0][1]) < 25
    click(sets.again)
    screening = page(program, "Site data", "Joint survey", 1)
    type_into(screening.fields["face_direction"], 180)
    settle(program)
    assert {row[0]: row[2] for row in table_rows(screening)}["Wedge, sets 1 and 2"] == "✗ Can slide"
    click(screening.use)
    slope = program.session.project.slope
    assert {round(joint.dip_direction) for joint in (slope.joint1, slope.joint2)} == {140, 220}
    assert slope.joint1.fisher_k > 100


def test_the_preview_filters_rows_and_keeps_a_declination_meanwhile(program):
    paste(program, "Joint survey", "Type,Dip,Dip direction\njoint,44,118\nfault,80,20\njoint,47,122\n")
    type_into(dialog().editor.declination, 14)
    settle(program)
    choose(dialog().filter.column, "Type")
    confirm(program)
    survey = program.session.project.data.survey
    assert survey.planes == ((44, 132), (47, 136))
    assert "2 of 3" in " ".join(survey.notes)


@pytest.mark.slow
def test_the_face_is_analysed_after_one_dialog_and_ticked_blocks_become_cases(program):
    show(program, case("road-cut"))
    assert "Whole face" not in program.window.open_tab("Site data").page_names
    paste(program, "Joint survey", SURVEY)
    confirm(program)
    click((blocks := page(program, "Site data", "Whole face")).analyse)
    type_into(dialog().direction, 180)
    type_into(dialog().length, 50)
    assert "spacing" in dialog().fault.text()
    type_into(dialog().spacing, 2)
    type_into(dialog().sets[0]["friction_sd"], 3)
    assert dialog().fault.text().startswith("Set 1, φ:")
    type_into(dialog().sets[0]["friction_angle"], 20)
    confirm(program)
    assert table_rows(blocks)[0][:2] == ["☐", "Wedge, sets 1 and 2"]
    assert not blocks.make.isEnabled()
    blocks.board.views[0].row_chosen.emit(0)
    click(blocks.make)
    assert program.session.whole.case("Wedge, sets 1 and 2").slope.joint1.strength.friction_angle == "phi_set1"
    assert {"Wedge, sets 1 and 2"} < {row[2] for row in table_rows(page(program, "Site data", "Whole face", 2))}
    program.undo()
    assert not program.session.whole.cases
