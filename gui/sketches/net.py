"""A lower-hemisphere, equal-area stereonet on a canvas."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPolygonF

from gui.figures.canvas import Canvas, towards
from gui.figures.chart import Dash, Ink
from gui.figures.style import pen
from model.arrays import Real
from model.mechanics.vectors import Vector, direction_of

_HALF_TURN = np.radians(np.linspace(0, 180, 61))


def equal_area(line: Vector) -> tuple[Real, Real]:
    """East and north on a net of radius 1, for the downward end of a unit vector (Lambert)."""
    scale = np.where(line.z > 1e-12, -1.0, 1.0) / np.sqrt(1 + np.abs(line.z))
    return line.x * scale, line.y * scale


class Net:
    def __init__(self, canvas: Canvas, frame: QRectF) -> None:
        self.canvas, self.centre = canvas, frame.center()
        self.radius = max(min(frame.width(), frame.height()) / 2 - 16, 10)

    def at(self, east: float, north: float) -> QPointF:
        return QPointF(self.centre.x() + east * self.radius, self.centre.y() - north * self.radius)

    def points(self, lines: Vector) -> list[QPointF]:
        east, north = np.broadcast_arrays(*map(np.atleast_1d, equal_area(lines)))
        return [self.at(x, y) for x, y in zip(east.tolist(), north.tolist(), strict=True)]

    def great_circle(self, dip: float, dip_direction: float) -> list[QPointF]:
        strike, down = direction_of(dip_direction - 90, 0.0), direction_of(dip_direction, dip)
        return self.points(strike.times(np.cos(_HALF_TURN)) + down.times(np.sin(_HALF_TURN)))

    def rim(self) -> None:
        """The primitive circle, with a tick every 30° and north named."""
        canvas, centre = self.canvas, self.centre
        canvas.circle(centre, self.radius, None, "text")
        for bearing in range(0, 360, 30):
            reach = 3 if bearing % 90 else 6
            canvas.line([centre + towards(bearing, self.radius), centre + towards(bearing, self.radius + reach)])
        for way in (QPointF(4, 0), QPointF(0, 4)):
            canvas.line([centre - way, centre + way], "muted")
        canvas.label("N", centre + towards(90, self.radius), 30)

    def plane(
        self, dip: float, dip_direction: float, ink: Ink, width: float = 1.5, dash: Dash = "solid"
    ) -> list[QPointF]:
        arc = self.great_circle(dip, dip_direction)
        self.canvas.line(arc, ink, width, dash)
        return arc

    def dots(self, lines: Vector, ink: Ink, size: float = 2.0, opacity: float = 1.0) -> None:
        dot = pen(self.canvas.theme.colour(ink, opacity), size)
        dot.setCapStyle(Qt.PenCapStyle.RoundCap)
        self.canvas.painter.setPen(dot)
        self.canvas.painter.drawPoints(QPolygonF(self.points(lines)))
