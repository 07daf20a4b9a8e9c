"""A long page stays where the user has put it, and shows what they ask for."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.self_test import settle
from model import edit
from tests.driving import click, pause, show, type_into
from tests.slopes import case

PLANES = [[40 + step % 5, 176 + step] for step in range(10)]
SURVEY = {"survey": {"planes": PLANES}, "sets": [{"dip": 42, "dip_direction": 180, "radius": 15}]}


def screened(program):
    """With the face's direction typed at the foot of the page."""
    show(program, edit(case("road-cut"), {"data": SURVEY}))
    program.window.activateWindow()
    opened = program.window.open_tab("Site data").open_page("Joint survey")
    settle(program)
    bar, screening = opened.verticalScrollBar(), list(opened.sections.values())[1]
    bar.setValue(bar.maximum())
    type_into(screening.fields["face_direction"], 180)
    settle(program)
    pause(20)
    return bar, screening


@pytest.mark.slow
def test_a_result_comes_into_view_under_the_field_that_asked_for_it(program):
    _, screening = screened(program)
    net = screening.board.views[-1]
    assert net.visibleRegion().boundingRect().height() > 0.9 * net.height()
    assert not screening.fields["face_direction"].visibleRegion().isEmpty()


@pytest.mark.slow
def test_a_button_that_goes_out_of_use_does_not_move_the_page(program):
    _, screening = screened(program)
    screening.use.setFocus()
    click(screening.use)
    settle(program)
    assert not screening.board.views[0].visibleRegion().isEmpty()


def test_the_page_follows_the_tab_key(program):
    bar, screening = screened(program)
    screening.fields["face_direction"].setFocus()
    place = bar.value()
    QTest.keyClick(screening.fields["face_direction"], Qt.Key.Key_Backtab)
    assert bar.value() < place
