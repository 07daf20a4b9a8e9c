"""Works the real widgets, as a user does."""

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.self_test import settle
from gui.panels.page import Page
from gui.widgets.table_view import TableView


def pause(milliseconds):
    """Unlike QTest.qWait, this lets the workers have the interpreter meanwhile."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def type_into(field, text):
    field.setFocus()
    field.selectAll()
    QTest.keyClick(field, Qt.Key.Key_Delete)
    QTest.keyClicks(field, str(text))
    QTest.keyClick(field, Qt.Key.Key_Tab)
    field.editingFinished.emit()


def choose(box, key):
    index = box.findData(key)
    assert index >= 0, f"{box.accessibleName()} has no option {key}"
    box.setCurrentIndex(index)
    box.activated.emit(index)


def click(button):
    assert button.isEnabled()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def dialog():
    return QApplication.activeModalWidget()


def fill(program, **entries):
    """Types or chooses in the form, in order; "__" stands for each dot after "slope"."""
    for key, value in entries.items():
        field = program.window.form.rows[f"slope.{key.replace('__', '.')}"].field
        (choose if hasattr(field, "findData") else type_into)(field, value)


def show(program, project):
    program.session.propose_whole(project, "Set up")
    settle(program)


def page(program, tab, name, section=0):
    """One section of that page, counted from 0."""
    opened = program.window.open_tab(tab).open_page(name)
    settle(program)
    return list(opened.sections.values())[section]


def table_rows(opened, index=0):
    view = [view for view in opened.board.views if isinstance(view, TableView)][index]
    return [[cell.text for cell in row] for row in view.table.cells]


def pixels_of(widget, colour):
    image = widget.grab().toImage()
    return sum(image.pixel(x, y) == colour.rgb() for x in range(0, image.width(), 2) for y in range(image.height()))


def add(program, text):
    """Chooses that entry of the Add menu."""
    menu = program.window.commands.add
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == text).trigger()


def every_section(program):
    """Opens each page in turn, and gives its name with each of its sections that is in use."""
    for tab, opened in program.window.tab_by_name.items():
        for name in opened.page_names:
            page(program, tab, name)
            yield from ((name, each) for each in opened.findChildren(Page) if each.isVisible())
