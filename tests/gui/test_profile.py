import pytest
from PySide6.QtCore import Qt

from app.self_test import settle
from gui.theme import LIGHT
from model import edit
from tests.driving import add, choose, click, dialog, pixels_of, show
from tests.gui.test_additions import remove
from tests.gui.test_sketches import drag
from tests.model.fielddata.commands import received
from tests.model.fielddata.test_ground import BENCHES, drawing
from tests.slopes import case


def opened(program):
    show(program, case("road-cut"))
    add(program, "A ground profile…")
    return dialog()


@pytest.mark.slow
def test_benches_replace_the_face_and_removing_them_leaves_one_face_to_the_same_crest(program):
    click((editor := opened(program)).make)
    editor.accept()
    slope = program.session.project.slope
    assert len(slope.profile) == 6
    assert slope.height is None
    assert slope.crack.distance == pytest.approx(4, abs=0.01)
    settle(program)
    remove(program, "ground profile")
    assert program.session.project.slope.height == 30


def test_an_overhang_is_named_and_cannot_be_accepted(program):
    editor = opened(program)
    editor.text.setPlainText("0 0\n4 5\n3 8\n6 12")
    editor.accept()
    assert "line 3 (3, 8)" in editor.fault.text()
    assert not editor.ok.isEnabled()


def test_a_drawing_with_two_polylines_is_previewed_once_one_is_chosen(program, chosen_file, tmp_path):
    chosen_file(drawing(tmp_path / "a.dxf", BENCHES, BENCHES * [-1000, 1000], unit=4))
    click((editor := opened(program)).open_file)
    settle(program)
    assert not editor.ok.isEnabled()
    choose(editor.picker.list, "2")
    settle(program)
    editor.accept()
    assert [list(point) for point in program.session.project.slope.profile] == BENCHES.tolist()


def test_opening_and_accepting_changes_nothing(program):
    show(program, project := case("benches", slope__crest=3, display__units="us"))
    click(program.window.form.rows["slope.profile"].field)
    dialog().accept()
    assert program.session.project == project


def test_a_point_is_dragged_but_never_into_an_overhang(program):
    show(program, case("benches"))
    view = program.window.sketches["plane"]
    drag(view, view.handles["point 2"].toPoint(), view.figure.scale.page(15, 12).toPoint())
    assert program.session.project.slope.profile[2] == pytest.approx((11, 12), abs=0.2)


def test_three_columns_that_the_header_does_not_explain_can_be_chosen(program, tmp_path, monkeypatch):
    (table := tmp_path / "a.csv").write_text("Easting,Northing,Cota\n0,0,4\n3,4,14\n6,8,17", encoding="utf-8")
    monkeypatch.setattr("gui.mechanisms.plane.profile_dialog.ask_open_path", lambda *unused: table)
    click((editor := opened(program)).open_file)
    settle(program)
    for box, key in ((editor.across, "1"), (editor.up, "3"), (editor.north, "2")):
        choose(box, key)
        settle(program)
    editor.accept()
    assert program.session.project.slope.profile == ((0, 0), (5, 10), (10, 13))


def test_the_dialog_says_that_a_critical_crack_will_stay_where_it_is(program):
    show(program, case("road-cut", slope__crack={"critical": True}))
    add(program, "A ground profile…")
    assert "is not searched for" in dialog().notes.text()
    dialog().reject()


def test_a_long_hillside_does_not_shrink_the_block_in_the_sketch(program):
    hillside = {"slope.profile": [[0, 0], [3, 12], [30, 18], [900, 200]], "slope.crest": 1, "slope.joint.dip": 45}
    show(program, edit(case("benches"), hillside))
    assert pixels_of(program.window.sketches["plane"], LIGHT.colour("block")) > 1500


def test_the_ground_is_clicked_in_the_drawing(program, chosen_file, qtbot):
    chosen_file(received(3))
    click((editor := opened(program)).open_file)
    settle(program)
    assert "Click the ground" in editor.fault.text()
    editor.picker.view.grab()
    qtbot.mouseClick(
        editor.picker.view, Qt.MouseButton.LeftButton, pos=editor.picker.lines.scale.page(22, 120).toPoint()
    )
    settle(program)
    editor.accept()
    assert program.session.project.slope.profile[3] == (11.7, 19.9)


def test_cancelling_the_reading_keeps_the_points_that_were_there(program, chosen_file):
    chosen_file(received(5))
    before = (editor := opened(program)).text.toPlainText()
    editor.open_file.click()
    assert not editor.ok.isEnabled()
    editor.stop.click()
    settle(program)
    assert (editor.text.toPlainText(), editor.ok.isEnabled()) == (before, True)


def test_a_unit_that_is_not_understood_must_be_chosen(program, chosen_file, tmp_path):
    (table := tmp_path / "a.csv").write_text("Distance (m),Height (pieds)\n0,0\n3.048,100", encoding="utf-8")
    chosen_file(table)
    click((editor := opened(program)).open_file)
    settle(program)
    assert "Choose the unit" in editor.fault.text()
    choose(editor.unit, "ft")
    settle(program)
    editor.accept()
    assert program.session.project.slope.profile == ((0, 0), (3.048, 30.48))
