"""A drawing board over QPainter: a scale, lines, arrows, dimensions, and labels that keep apart."""

import itertools
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPolygonF

from gui.figures.chart import Dash, Ink
from gui.figures.style import TEXT_SIZE, figure_font, pen
from gui.theme import Theme
from model.core.arrays import Real

# Bearings on the page, in degrees anticlockwise from the right.
RIGHT, UP, LEFT, DOWN = 0.0, 90.0, 180.0, 270.0
_TURNS = (0, 35, -35, 75, -75, 120, -120, 180)
_GAPS = (4, 15, 30, 48)
_MOST_AVOIDED = 100  # points of one line


def towards(bearing: float, length: float = 1.0) -> QPointF:
    return QPointF(math.cos(math.radians(bearing)) * length, -math.sin(math.radians(bearing)) * length)


@dataclass(frozen=True)
class Scale:
    """From the world, with y up, to the page; the same in both directions."""

    origin: QPointF
    pixels: float

    @classmethod
    def fitting(cls, points: Iterable[Sequence[float]], frame: QRectF) -> "Scale":
        xs, ys = zip(*points, strict=True)
        width, height = max(max(xs) - min(xs), 1e-9), max(max(ys) - min(ys), 1e-9)
        pixels = min(max(frame.width(), 10) / width, max(frame.height(), 10) / height)
        return cls(frame.center() - QPointF(max(xs) + min(xs), -max(ys) - min(ys)) * (pixels / 2), pixels)

    def page(self, x: Real, y: Real) -> QPointF:
        return QPointF(self.origin.x() + float(x) * self.pixels, self.origin.y() - float(y) * self.pixels)

    def world(self, point: QPointF) -> tuple[float, float]:
        return (point.x() - self.origin.x()) / self.pixels, (self.origin.y() - point.y()) / self.pixels


class Canvas:
    def __init__(self, painter: QPainter, frame: QRectF, theme: Theme, visible: QRectF | None = None) -> None:
        """A zoomed drawing has a `frame` larger than what is `visible`, where its captions and scale bar stay."""
        self.painter, self.frame, self.theme = painter, frame, theme
        self._visible = frame if visible is None else visible
        self._labels: list[tuple[str, QPointF, float, Ink, bool]] = []
        self._taken: list[QRectF] = []
        self._strokes: list[tuple[float, float]] = []
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(self._visible)
        painter.fillRect(self._visible, theme.colour("background"))

    def line(
        self,
        points: Sequence[QPointF],
        ink: Ink = "text",
        width: float = 1.0,
        dash: Dash = "solid",
        keep_clear: bool = False,
    ) -> None:
        """With `keep_clear`, labels avoid the line."""
        self.painter.setPen(pen(self.theme.colour(ink), width, dash))
        self.painter.drawPolyline(QPolygonF(points))
        for start, end in itertools.pairwise(points[:: 1 + len(points) // _MOST_AVOIDED]) if keep_clear else ():
            x, y, dx, dy = start.x(), start.y(), end.x() - start.x(), end.y() - start.y()
            steps = min(int(math.hypot(dx, dy) / 12) + 1, 60)
            self._strokes += [(x + dx * step / steps, y + dy * step / steps) for step in range(steps + 1)]

    def polygon(self, points: Sequence[QPointF], fill: QColor, outline: Ink | None = None, width: float = 1.0) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen if outline is None else pen(self.theme.colour(outline), width))
        self.painter.setBrush(fill)
        self.painter.drawPolygon(QPolygonF(points))

    def circle(
        self, centre: QPointF, radius: float, fill: Ink | None, outline: Ink | None = None, width: float = 1.0
    ) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen if outline is None else pen(self.theme.colour(outline), width))
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else self.theme.colour(fill))
        self.painter.drawEllipse(centre, radius, radius)

    def arrow(self, tail: QPointF, head: QPointF, ink: Ink = "text", width: float = 1.8, dash: Dash = "solid") -> None:
        bearing, size = QLineF(tail, head).angle(), min(4 + 2.2 * width, QLineF(tail, head).length())
        self.line([tail, head - towards(bearing, 0.7 * size)], ink, width, dash, keep_clear=True)
        self.polygon([head, *(head - towards(bearing + side, size) for side in (20, -20))], self.theme.colour(ink))

    def force(
        self,
        start: QPointF,
        bearing: float,
        length: float,
        text: str,
        ink: Ink,
        highlighted: bool = False,
        pushes: bool = False,
    ) -> None:
        """An arrow from `start`, or onto it if it `pushes`, with its label at the free end."""
        free = start + towards(bearing, -length if pushes else length)
        ink = "accent" if highlighted else ink
        self.arrow(*((free, start) if pushes else (start, free)), ink, 2.6 if highlighted else 1.8)
        self.label(text, free, bearing + 180 * pushes, ink, highlighted)

    def dimension(self, start: QPointF, end: QPointF, offset: QPointF, text: str, highlighted: bool = False) -> None:
        ink, ends = "accent" if highlighted else "muted", (start + offset, end + offset)
        along, outward = QLineF(*ends).angle(), QLineF(QPointF(), offset).angle()
        for point, moved in zip((start, end), ends, strict=True):
            self.line([point + towards(outward, 3), moved + towards(outward, 3)], ink, 0.5)
            self.line([moved - towards(along + 45, 4), moved + towards(along + 45, 4)], ink, 1.3)
        self.line(ends, ink, 2 if highlighted else 0.8, keep_clear=True)
        self.label(text, (ends[0] + ends[1]) / 2, outward, "accent" if highlighted else "text", highlighted)

    def angle(
        self,
        vertex: QPointF,
        start: float,
        end: float,
        radius: float,
        text: str,
        highlighted: bool = False,
        at: float | None = None,
    ) -> None:
        """An arc from `start`, which is drawn as a thin line, to `end`; labelled at the bearing `at`."""
        ink = "accent" if highlighted else "muted"
        self.line([vertex, vertex + towards(start, radius + 6)], ink, 0.5)
        self.line(
            [vertex + towards(start + (end - start) * step / 16, radius) for step in range(17)],
            ink,
            2 if highlighted else 0.8,
        )
        at = (start + end) / 2 if at is None else at
        self.label(text, vertex + towards(at, radius), start, "accent" if highlighted else "text", highlighted)

    def scale_bar(self, pixels_per_unit: float, unit: str) -> None:
        rough = 60 / pixels_per_unit
        decade = 10.0 ** math.floor(math.log10(rough))
        length = max(step * decade for step in (1, 2, 5) if step * decade <= rough * 1.001)
        end = self._visible.bottomRight() - QPointF(10, 8)
        start, up = end - QPointF(length * pixels_per_unit, 0), QPointF(0, -4)
        self.line([start + up, start, end, end + up], "muted", keep_clear=True)
        self.label(f"{length:g} {unit}", (start + end) / 2, UP, "muted")

    def swatch(self, corner: QPointF, text: str, fill: QColor, outline: Ink) -> None:
        """One entry of a key."""
        self.polygon([corner + QPointF(x, y) for x, y in ((0, 0), (12, 0), (12, 10), (0, 10))], fill, outline, 0.8)
        self.label(text, corner + QPointF(12, 5), RIGHT)

    def caption(self, text: str, ink: Ink = "text", bold: bool = False, bottom: bool = False) -> float:
        """Wrapped text across the top or the bottom of the frame. Returns its height."""
        flags = Qt.TextFlag.TextWordWrap | (Qt.AlignmentFlag.AlignBottom if bottom else Qt.AlignmentFlag.AlignTop)
        self.painter.setFont(figure_font(bold))
        self.painter.setPen(self.theme.colour(ink))
        box = self.painter.boundingRect(self._visible - QMarginsF(6, 4, 26, 4), flags, text)
        self.painter.drawText(self._visible - QMarginsF(6, 4, 26, 4), flags, text)
        self._taken.append(box)
        return box.height() + 4

    def keep_clear(self, point: QPointF, radius: float) -> None:
        """No label will cover this spot while there is room elsewhere."""
        self._taken.append(QRectF(point.x() - radius, point.y() - radius, 2 * radius, 2 * radius))

    def label(self, text: str, anchor: QPointF, bearing: float, ink: Ink = "text", bold: bool = False) -> None:
        """Text beside `anchor`, towards `bearing` if there is room. What follows "_" is a subscript."""
        if text:
            self._labels.append((text, anchor, bearing, ink, bold))

    def finish(self) -> None:
        """Labels go on last, over everything else, each in the first free place."""
        for text, anchor, bearing, ink, bold in self._labels:
            runs = _runs(text, bold)
            box, gap = self._place(anchor, bearing, sum(width for _, _, width, _ in runs) + 4, TEXT_SIZE + 4)
            self._taken.append(box)
            if gap > _GAPS[1]:
                edge = QPointF(
                    min(max(anchor.x(), box.left()), box.right()), min(max(anchor.y(), box.top()), box.bottom())
                )
                self.line([anchor, edge], ink, 0.5)
            self.painter.setPen(Qt.PenStyle.NoPen)
            self.painter.setBrush(self.theme.colour("background", 0.72))
            self.painter.drawRoundedRect(box, 3, 3)
            self.painter.setPen(self.theme.colour(ink))
            x = box.left() + 2
            for run, font, width, drop in runs:
                self.painter.setFont(font)
                self.painter.drawText(QPointF(x, box.top() + TEXT_SIZE + drop), run)
                x += width
        self._labels.clear()

    def _place(self, anchor: QPointF, bearing: float, width: float, height: float) -> tuple[QRectF, float]:
        best, least = (QRectF(), 0.0), math.inf
        room = self.frame - QMarginsF(2, 2, width + 2, height + 2)
        near = [
            (x, y) for x, y in self._strokes if abs(x - anchor.x()) < width + 50 and abs(y - anchor.y()) < height + 50
        ]
        for effort, gap, turn in sorted((gap / 12 + abs(turn) / 60, gap, turn) for gap in _GAPS for turn in _TURNS):
            if effort >= least:
                break
            way = towards(bearing + turn)
            corner = anchor + way * gap
            left = min(max(corner.x() + width * (min(max(2 * way.x(), -1), 1) - 1) / 2, room.left()), room.right())
            top = min(max(corner.y() + height * (min(max(2 * way.y(), -1), 1) - 1) / 2, room.top()), room.bottom())
            box = QRectF(left, top, width, height)
            crossed = sum(left < x < left + width and top < y < top + height for x, y in near)
            cost = effort + 2.5 * min(crossed, 3) + 30 * sum(box.intersects(other) for other in self._taken)
            if cost < least:
                best, least = (box, gap), cost
        return best


def _runs(text: str, bold: bool) -> list[tuple[str, QFont, float, float]]:
    """Pieces of a label: text, font, width, and drop below the baseline."""
    runs = []
    for count, run in enumerate(re.split(r"_(\w+)", text)):
        font = figure_font(bold, TEXT_SIZE - 2 * (count % 2))
        runs.append((run, font, QFontMetricsF(font).horizontalAdvance(run), 2.5 * (count % 2)))
    return runs


class Drawing(Protocol):
    """A figure that paints itself."""

    @property
    def title(self) -> str: ...
    def draw(self, canvas: Canvas) -> None: ...


def paint_drawing(
    drawing: Drawing, painter: QPainter, frame: QRectF, theme: Theme, visible: QRectF | None = None
) -> None:
    canvas = Canvas(painter, frame, theme, visible)
    drawing.draw(canvas)
    canvas.finish()
