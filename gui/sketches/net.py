"""A lower-hemisphere, equal-area stereonet on a canvas."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from gui.figures.canvas import Canvas, towards
from gui.figures.chart import Dash, Ink
from gui.figures.style import pen
from model.core.arrays import Real
from model.core.vectors import Vector, direction_of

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

    def mark(self, line: Vector, text: str, ink: Ink, filled: bool) -> None:
        point = self.points(line)[0]
        outward = QLineF(self.centre, point).angle()
        self.canvas.circle(point, 3.5, ink if filled else "background", "text")
        self.canvas.keep_clear(point, 3.5)
        self.canvas.label(text, point + towards(outward, 5), outward, ink)

    def cone(self, plunge: float, text: str, trend: float) -> None:
        """The circle of all lines with this plunge, labelled at `trend`."""
        point = self.points(direction_of(trend, plunge))[0]
        self.canvas.line(self.points(direction_of(np.arange(0.0, 361, 5), plunge)), "muted", 0.9, "dash")
        self.canvas.label(text, point, QLineF(point, self.centre).angle(), "muted")

    def daylight_zone(self, face_dip: float, face_direction: float, friction_angle: float) -> None:
        """Markland's zone: lines that daylight in the face and plunge more steeply than φ."""
        rim = self.points(direction_of(face_direction + np.linspace(90, -90, 40), 0.0))
        radius = QLineF(self.centre, self.points(direction_of(0.0, friction_angle))[0]).length()
        daylight, cone = QPainterPath(), QPainterPath()
        daylight.addPolygon(QPolygonF([*self.great_circle(face_dip, face_direction), *rim]))
        cone.addEllipse(self.centre, radius, radius)
        self.canvas.painter.fillPath(cone.intersected(daylight), self.canvas.theme.colour("bad", 0.16))

    def dots(self, lines: Vector, ink: Ink, size: float = 2.0, opacity: float = 1.0) -> None:
        dot = pen(self.canvas.theme.colour(ink, opacity), size)
        dot.setCapStyle(Qt.PenCapStyle.RoundCap)
        self.canvas.painter.setPen(dot)
        self.canvas.painter.drawPoints(QPolygonF(self.points(lines)))
