"""What the drawings share: solved slopes, panels, named points and a view of space."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF

from gui.figures.canvas import RIGHT, Canvas, Scale, towards
from gui.figures.chart import Ink
from model import loads
from model.core.arrays import Array
from model.core.vectors import direction_of
from model.stability.problem import SlopeProblem

STRENGTH = {"kind": "coulomb", "cohesion": 20, "friction_angle": 35}


def problem_of(slope: dict[str, Any], **sections: Any) -> SlopeProblem:
    """`slope` and `sections` are as in a project file."""
    project = {"format": "footwall", "version": 2, "slope": {"unit_weight": 26, **slope}, **sections}
    return SlopeProblem(loads(json.dumps(project)))


def panel(canvas: Canvas, title: str, left: float, top: float, width: float, height: float) -> QRectF:
    """Writes the title, and returns the room under it."""
    canvas.label(title, QPointF(left + 2, top + 13), RIGHT, bold=True)
    return QRectF(left, top + 24, width, height - 24)


def mark(canvas: Canvas, point: QPointF, text: str, bearing: float, ink: Ink = "text") -> None:
    canvas.circle(point, 2.4, ink)
    canvas.label(text, point, bearing, ink)


def callout(canvas: Canvas, point: QPointF, text: str, bearing: float, length: float, ink: Ink = "muted") -> None:
    """A label at the end of a thin line."""
    end = point + towards(bearing, length)
    canvas.line([point, end], ink, 0.6)
    canvas.label(text, end, bearing, ink)


def guide(canvas: Canvas, start: QPointF, end: QPointF) -> None:
    canvas.line([start, end], "muted", 0.6, "dash")


def arc(canvas: Canvas, vertex: QPointF, start: float, end: float, radius: float, text: str, ink: Ink = "text") -> None:
    """An angle with its symbol just outside the middle of the arc."""
    canvas.line([vertex + towards(bearing, radius) for bearing in np.linspace(start, end, 25)], ink, 0.9)
    canvas.label(text, vertex + towards((start + end) / 2, radius - 2), (start + end) / 2, ink)


def height_between(canvas: Canvas, low: QPointF, high: QPointF, x: float, text: str, side: float) -> None:
    """A vertical dimension at `x`, with its label on the right if `side` is 1 and on the left if it is −1."""
    for point in (low, high):
        guide(canvas, point, QPointF(x, point.y()))
    canvas.dimension(QPointF(x - side, low.y()), QPointF(x - side, high.y()), QPointF(side, 0), text)


def width_between(canvas: Canvas, first: QPointF, second: QPointF, y: float, text: str) -> None:
    """A level dimension at `y`, with its label above it."""
    for point in (first, second):
        guide(canvas, point, QPointF(point.x(), y))
    canvas.dimension(QPointF(first.x(), y + 1), QPointF(second.x(), y + 1), QPointF(0, -1), text)


@dataclass(frozen=True)
class View:
    """Space in parallel projection, with x east, y north and z up."""

    axes: Array
    scale: Scale

    @classmethod
    def fitting(cls, points: Sequence[Array] | Array, frame: QRectF, bearing: float, elevation: float) -> "View":
        """As seen by someone who stands on that bearing from the points, and that many degrees above them."""
        eye, right = direction_of(bearing, -elevation).array(), direction_of(bearing - 90, 0.0).array()
        axes = np.array([right, np.cross(eye, right)])
        return cls(axes, Scale.fitting((np.array(points) @ axes.T).tolist(), frame))

    def at(self, point: Array) -> QPointF:
        return self.scale.page(*self.axes @ point)

    def page(self, points: Sequence[Array] | Array) -> list[QPointF]:
        return [self.at(point) for point in points]

    def arc(self, canvas: Canvas, vertex: Array, arms: Sequence[Array], text: str, ink: Ink) -> None:
        """Through the ends of these `arms`, with an arrow at the last."""
        points = self.page([vertex + arm for arm in arms])
        canvas.line(points, ink, 1.2, keep_clear=True)
        canvas.arrow(points[-1] + towards(QLineF(points[-1], points[-3]).angle(), 6), points[-1], ink, 1)
        middle = points[len(points) // 2]
        canvas.label(text, middle, QLineF(self.at(vertex), middle).angle(), ink)
