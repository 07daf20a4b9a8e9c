"""How a table fits its width."""

from gui.widgets.table_view import TableView
from model.presentation.table import Table, fixed
from tests.driving import page, show
from tests.slopes import case


def test_a_column_takes_room_only_while_it_has_something_in_it(qtbot):
    qtbot.addWidget(view := TableView())
    view.show()
    for note in ("", "A remark", ""):
        view.show_table(Table("", ("Name", "F", "Note"), [("Slab", fixed(1.2), note)]))
        assert (view.grid.columnWidth(2) > 0) == bool(note)


def test_long_headers_wrap_before_the_table_scrolls_sideways(program):
    show(program, case("low-wedge"))
    views = page(program, "Results", "Design point").board.views
    (view,) = (each for each in views if isinstance(each, TableView) and each.table.title == "FORM iterations")
    assert sum(view.natural_widths()) > view.width() >= view.grid.horizontalHeader().length()
    assert view.grid.horizontalHeader().height() > 2 * view.fontMetrics().height()
