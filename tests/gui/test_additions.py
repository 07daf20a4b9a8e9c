from PySide6.QtWidgets import QApplication, QToolButton

from tests.driving import add, click, fill, show
from tests.slopes import case


def remove(program, title):
    buttons = program.window.form.findChildren(QToolButton)
    click(next(each for each in buttons if each.accessibleName() == f"Remove {title}" and each.isVisible()))


def test_a_part_takes_no_room_until_it_is_added_and_survives_a_change_of_criterion(program):
    show(program, case("road-cut"))
    form, path = program.window.form, "slope.joint.strength.waviness"
    assert path not in form.rows
    add(program, "Waviness")
    assert QApplication.focusWidget() is form.rows[path].field
    fill(program, joint__strength__waviness=4, joint__strength="hoek-brown")
    assert program.session.project.slope.joint.strength.waviness == 4
    assert form.rows["slope.joint.strength.ucs"].field.text() == "20"
    QApplication.processEvents()
    remove(program, "waviness")
    assert path not in form.rows
