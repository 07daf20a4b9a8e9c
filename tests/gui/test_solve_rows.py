import pytest

from app.self_test import settle
from gui.panels.solve import SolvePage
from model.templates.projects import with_new_force
from tests.driving import click, show, table_rows
from tests.slopes import case


@pytest.mark.slow
def test_each_row_is_shown_as_it_comes(program):
    show(program, with_new_force(case("road-cut"), "supports"))
    solving, counts = SolvePage(program.session), []
    solving.refresh()

    def look():
        solving.refresh()
        if solving.solved.partial:
            counts.append(len(table_rows(solving)))

    solving.solved.changed.connect(look)
    click(solving.solve)
    settle(program)
    assert counts == list(range(1, len(table_rows(solving)) + 1))
    assert len(counts) > 2
