"""Zooming, panning and reading figures."""

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.qt import application
from app.self_test import settle
from gui.figures.chart import Axis, Bars, Chart, Contours, Line, horizontal_bars
from gui.figures.reading import reading
from gui.figures.views import ChartView
from tests.driving import click

CURVE = Chart("Curve", Axis("Height (m)"), Axis("Pf", "probability"), [Line("Wet", [10, 20, 30], [1e-4, 2e-2, 0.5])])
LEFT, NONE, CTRL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier


def wheel(view, at, steps, modifiers=CTRL):
    turn = QPoint(0, 120 * steps)
    event = QWheelEvent(at, at, QPoint(), turn, Qt.MouseButton.NoButton, modifiers, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(view, event)
    QApplication.processEvents()


def point(view, at, buttons=Qt.MouseButton.NoButton):
    QApplication.sendEvent(view, QMouseEvent(QEvent.Type.MouseMove, at, at, Qt.MouseButton.NoButton, buttons, NONE))


def drag(view, start, end):
    QTest.mousePress(view, LEFT, pos=start.toPoint())
    point(view, end, LEFT)
    QTest.mouseRelease(view, LEFT, pos=end.toPoint())
    QApplication.processEvents()


@pytest.fixture
def plot(qtbot):
    application()
    qtbot.addWidget(view := ChartView())
    view.resize(500, 320)
    view.show_chart(CURVE)
    view.show()
    view.clearFocus()
    QApplication.processEvents()
    view.clearFocus()
    return view


def height_at(view, at):
    point(view, at)
    return float(view.readout.text().partition("Height (m): ")[2].split()[0])


def test_a_plot_zooms_about_the_pointer_pans_and_resets(plot):
    at, beside = QPointF(400, 220), QPointF(440, 220)
    here, span = height_at(plot, at), height_at(plot, beside) - height_at(plot, at)
    wheel(plot, at, 4)
    assert height_at(plot, at) == pytest.approx(here, abs=0.1)
    assert height_at(plot, beside) - height_at(plot, at) == pytest.approx(span / 1.4**4, rel=0.1)
    drag(plot, at, beside)
    assert height_at(plot, beside) == pytest.approx(here, abs=0.1)
    click(plot.reset)
    assert plot.zoom.is_whole
    assert plot.reset.isHidden()


def test_the_plain_wheel_is_left_to_the_page(plot):
    wheel(plot, QPointF(300, 150), 2, NONE)
    assert plot.zoom.is_whole


def test_a_new_result_keeps_the_zoom_and_another_chart_does_not(plot):
    wheel(plot, QPointF(300, 150), 2)
    plot.show_chart(CURVE)
    assert not plot.zoom.is_whole
    plot.show_chart(Chart("Other", CURVE.x, CURVE.y, CURVE.series))
    assert plot.zoom.is_whole


@pytest.mark.parametrize(
    ("chart", "place", "text"),
    [
        (CURVE, (20.3, -1.72), "Wet\nHeight (m): 20\nPf: 2.00%"),
        (CURVE, (25, -3), "Height (m): 25\nPf: 0.100%"),
        (Chart("", Axis("β"), Axis("", categories="AB"), [horizontal_bars("", 0, [2, 3.5])]), (1, 1.1), "B\nβ: 3.5"),
        (
            Chart("", Axis("F"), Axis("n"), [Bars("Fails", [0, 1], [1, 2], 0, [4, 9])]),
            (1.5, 3),
            "Fails\nF: 1 to 2\nn: 9",
        ),
        (
            Chart("", Axis("x"), Axis("y"), [Contours("", np.arange(2), np.arange(2), np.array([[1, 2], [3, 4]]), [])]),
            (0.9, 0.2),
            "x: 0.9\ny: 0.2\nValue nearby: 3",
        ),
    ],
)
def test_the_pointer_reads_what_is_under_it(chart, place, text):
    assert reading(chart, *place, (0.5, 0.1)) == text


@pytest.mark.slow
def test_a_zoomed_sketch_is_still_dragged_by_its_handles(program):
    sketch = program.window.sketches["plane"]
    sketch.grab()
    scale, crest = sketch.shown.scale.pixels, sketch.handles["crest"]
    wheel(sketch, crest, 3)
    sketch.grab()
    assert sketch.shown.scale.pixels > 2.5 * scale
    crest, metre = sketch.handles["crest"], sketch.shown.scale.pixels
    drag(sketch, crest, crest + QPointF(0, 3 * metre))
    settle(program)
    assert program.session.project.slope.height == pytest.approx(57, abs=0.3)
    QTest.keyClick(sketch, Qt.Key.Key_Home)
    assert sketch.zoom.is_whole
