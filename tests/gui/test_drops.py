import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from tests.driving import dialog
from tests.slopes import CASES, case

# The constructors that replace these are newer than the oldest Qt that Footwall supports.
pytestmark = pytest.mark.filterwarnings("ignore:Function. 'QDrag:DeprecationWarning")


def shift_drag(widget, allowed=Qt.CopyAction | Qt.MoveAction):
    """What the file manager is told at each step, or None for a refusal."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(CASES / "low-wedge.footwall")])
    place, told = widget.mapTo(widget.window(), widget.rect().center()), []
    for kind, at in ((QDragEnterEvent, place), (QDragMoveEvent, place), (QDropEvent, QPointF(place))):
        event = kind(at, allowed, data, Qt.LeftButton, Qt.ShiftModifier)
        assert event.proposedAction() == Qt.MoveAction
        QApplication.sendEvent(widget.window().windowHandle(), event)
        told.append(event.dropAction() if event.isAccepted() else None)
    return told


@pytest.mark.parametrize("onto_a_field", [False, True])
def test_a_dropped_file_opens_and_is_only_copied(program, onto_a_field):
    target = program.window.form.rows["slope.height"].field if onto_a_field else program.window.summary
    assert shift_drag(target) == [Qt.CopyAction] * 3
    assert program.session.project == case("low-wedge")


def test_a_file_that_may_only_be_moved_is_refused(program):
    assert shift_drag(program.window.summary, Qt.MoveAction) == [None] * 3
    assert program.documents.path is None


def test_no_file_is_taken_by_a_dialog_or_behind_one(program, qtbot):
    program.window.commands.details.trigger()
    qtbot.waitUntil(dialog().isActiveWindow, timeout=30_000)
    for target in (dialog().lines["title"], dialog().notes, program.window.summary):
        assert shift_drag(target) == [None] * 3
