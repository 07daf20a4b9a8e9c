"""The labels of a chart."""

import itertools

import numpy as np
import pyqtgraph as pg
import pytest

from gui.figures.axes import ticks
from gui.figures.chart import Axis, Chart, Contours
from gui.figures.plot import Plot
from gui.theme import LIGHT


def labels(*arguments):
    return [text for _, text in ticks(*arguments)]


@pytest.mark.parametrize("low", np.linspace(1.01, 1.45, 12))
def test_a_narrow_axis_has_a_scale(low):
    assert len(labels(Axis("F"), low, low + 0.74, 3)) >= 2


def test_an_axis_of_probabilities_has_one_notation():
    axis = Axis("Pf", "probability")
    assert labels(axis, -4, 0, 4) == ["1e-4", "1e-3", "1e-2", "1e-1", "1"]
    assert labels(axis, -3, 0, 3) == ["0.1%", "1%", "10%", "100%"]


def test_the_labels_of_close_contours_keep_apart(qtbot):
    steps = np.linspace(0, 1, 30)
    contours = Contours("", steps, steps, np.add.outer(steps, 0 * steps), [0.5, 0.51, 0.52, 0.53], shaded=True)
    qtbot.addWidget(plot := Plot())
    plot.resize(360, 300)
    plot.draw(Chart("Map", Axis("x"), Axis("y"), [contours]), LIGHT, 1.0)
    plot.grab()
    boxes = [item.sceneBoundingRect() for item in plot.scene().items() if isinstance(item, pg.TextItem)]
    assert len(boxes) == 4
    assert not any(first.intersects(second) for first, second in itertools.combinations(boxes, 2))
