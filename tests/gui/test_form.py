import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.self_test import settle
from model import analyse, load
from tests.driving import choose, click, dialog, fill, page, show, type_into
from tests.slopes import case

COHESION = "slope.joint.strength.cohesion"


def pick(program, path, kind, **numbers):
    click(program.window.form.rows[path].picker)
    choose(dialog().kind, kind)
    for key, value in numbers.items():
        type_into(dialog().fields[key], value)
    return dialog()


def headline(program):
    settle(program)
    summary = program.window.summary
    assert not summary.stale
    return summary.fs.text(), summary.beta.text(), summary.pf.text()


def test_the_first_start_shows_sau_mau_ping_solved(program):
    assert headline(program)[0] == "1.33"
    assert "FORM gives β = 1.556" in program.window.findings.basis.text()


@pytest.mark.slow
def test_a_slope_is_typed_in_run_saved_and_reopened(program, chosen_file, tmp_path):
    commands = program.window.commands
    commands.new.trigger()
    fill(
        program,
        height=60,
        face_dip=50,
        unit_weight=26,
        joint__dip=35,
        crack="depth",
        water="fill",
        water_unit_weight="10,0",
    )
    click(pick(program, COHESION, "normal", mean=100, sd=20, min=0, max=250).ok)
    click(pick(program, "slope.joint.strength.friction_angle", "normal", mean=35, sd=5, min=15, max=70).ok)
    click(pick(program, "slope.crack.depth", "normal", mean=14, sd=3, min=0, max=24.747).ok)
    click(pick(program, "slope.water.fill", "exponential", scale="0,5", max=1).ok)
    click(pick(program, "slope.seismic.horizontal", "exponential", scale=0.08, max=0.16).ok)
    type_into(page(program, "Results", "Methods").precision, 5)
    commands.run.trigger()
    before = headline(program)
    steps = program.session.judgement.result.reliability.steps
    assert before[0] == "1.33"
    assert (steps["form"].beta, steps["sorm"].pf) == (pytest.approx(1.556, abs=5e-4), pytest.approx(0.0644, abs=5e-5))
    assert steps["monte-carlo"].pf == pytest.approx(0.0649, abs=7e-4)  # three standard errors

    path = chosen_file(tmp_path / "typed.footwall")
    commands.save.trigger()
    commands.new.trigger()
    assert headline(program) != before
    commands.open.trigger()
    commands.run.trigger()
    assert headline(program) == before
    assert analyse(load(path), "monte-carlo")["pf"] == steps["monte-carlo"].pf


def test_f_follows_at_once_and_the_rest_is_grey_until_it_catches_up(program):
    fill(program, height=40)
    summary = program.window.summary
    assert summary.stale
    assert (
        summary.fs.text()
        == f"{analyse(case('sau-mau-ping', slope__height=40), 'deterministic')['factor_of_safety']:.2f}"
    )
    assert float(headline(program)[1]) > 1.6


@pytest.mark.parametrize(
    ("text", "message"), [("95", "at most 90°"), ("steep", "Enter a number"), ("1.000,5", "one decimal mark")]
)
def test_a_bad_value_is_explained_beside_its_field_and_changes_nothing(program, text, message):
    row, before = program.window.form.rows["slope.face_dip"], program.session.project
    type_into(row.field, text)
    assert message in row.fault.text()
    assert row.fault.isVisible()
    assert (row.field.text(), program.session.project) == (text, before)


def test_a_small_value_is_not_rounded(program):
    fill(program, seismic__vertical="0,00412345678")
    assert program.session.project.slope.seismic.vertical == 0.00412345678


def test_the_wheel_needs_focus(program):
    field, still = program.window.form.rows["slope.unit_weight"].field, QPointF(5, 5)
    field.clearFocus()
    turn = QWheelEvent(still, still, QPoint(), QPoint(0, 120), Qt.NoButton, Qt.NoModifier, Qt.NoScrollPhase, False)
    QApplication.sendEvent(field, turn)
    assert program.session.project.slope.unit_weight == 26


def test_units_change_the_display_and_not_the_project(program):
    before = program.session.project.slope
    choose(program.window.commands.units, "us")
    assert program.window.form.rows["slope.height"].field.text() == "196.85"
    assert program.session.project.slope == before
    fill(program, height=100)
    assert program.session.project.slope.height == pytest.approx(30.48)


def test_undo_and_redo_from_the_keyboard(program):
    fill(program, height=50, face_dip=55)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key_Z, Qt.ControlModifier)
    assert (program.session.project.slope.height, program.window.form.rows["slope.face_dip"].field.text()) == (50, "50")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key_Y, Qt.ControlModifier)
    assert program.session.project.slope.face_dip == 55


def test_the_picker_takes_a_coefficient_of_variation_and_shows_the_true_moments(program):
    picker = pick(program, COHESION, "lower", mean=80)
    choose(picker.spread, "cov")
    type_into(picker.fields["sd"], 0.25)
    assert picker.summary.text() == "True mean 80 kPa, sd 20 kPa, COV 0.25"
    click(picker.ok)
    variable = program.session.project.variables["c"]
    assert variable.min == variable.mode == pytest.approx(80 - 20 * 2**0.5)


def test_the_picker_refuses_a_negative_sd(program):
    picker = pick(program, COHESION, "normal", sd=-1)
    assert picker.fault.text() == "Standard deviation: must be greater than 0."
    assert not picker.ok.isEnabled()


def test_an_input_can_be_the_same_as_another(program):
    show(program, case("low-wedge"))
    picker = pick(program, "slope.joint2.dip", "same")
    choose(picker.same_as, "dip1")
    click(picker.ok)
    assert program.session.project.slope.joint2.dip == "dip1"


def test_the_correlation_editor_names_the_pairs_in_conflict(program):
    click(program.window.form.correlations)
    for pair in (("c", "phi"), ("phi", "z"), ("c", "z")):
        type_into(dialog().fields[frozenset(pair)], -0.8)
    assert "Cohesion with Friction angle (-0.8)" in dialog().fault.text()
    assert not dialog().ok.isEnabled()
    type_into(dialog().fields[frozenset(("c", "z"))], 0.5)
    click(dialog().ok)
    assert len(program.session.project.correlations) == 3


def test_switching_to_a_wedge_and_undoing_brings_the_plane_back(program):
    plane = program.session.project
    choose(program.window.form.kind, "wedge")
    assert program.window.sketches["wedge"].isVisible()
    assert "Not carried over: crack" in program.window.notice.text()
    program.window.commands.undo.trigger()
    assert program.session.project == plane
    assert program.window.sketches["plane"].isVisible()


def test_a_number_can_be_finished_after_it_has_added_a_row_to_the_form(program):
    show(program, case("low-wedge"))
    rows = program.window.form.rows
    assert "slope.seismic.direction" not in rows
    field = rows["slope.seismic.horizontal"].field
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, "0.10")
    field.commit()
    QTest.keyClicks(field := QApplication.focusWidget(), "5")
    field.commit()
    assert program.session.project.slope.seismic.horizontal == 0.105
    fill(program, seismic__direction="given", seismic__trend=200)
    assert program.session.at_means.details["earthquake_trend"] == pytest.approx(200)


def test_an_uncertain_field_shows_its_spread_in_the_display_units(program):
    rows = program.window.form.rows
    assert [rows[path].picker.text() for path in ("slope.joint.strength.cohesion", "slope.height")] == ["±20", ""]
    choose(program.window.commands.units, "us")
    assert rows["slope.joint.strength.cohesion"].picker.text() == "±418"
