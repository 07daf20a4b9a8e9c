"""The face from in front, with every head of every pattern. Heights are vertical, as the schedule gives them."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import RIGHT, Canvas, Scale, towards
from gui.sketches.bolts import cross, ink_of
from model.inputs.units import Quantity, Units
from model.loading.bolts import Elevation, PlacedBolt
from model.stability.bolting import ScheduledPattern

_MOST_COLUMNS = 120
_LABEL_GAP = 15  # pixels
_COLUMNS_IN_A_SECTION = 5


class FaceElevation:
    title = "Elevation of the face"

    def __init__(
        self, face: Elevation, schedule: Sequence[ScheduledPattern], bolts: Sequence[PlacedBolt], units: Units
    ) -> None:
        self._face, self._schedule, self._bolts, self._units = face, schedule, bolts, units

    def _length(self, value: float) -> str:
        return self._units.text(Quantity.LENGTH, value, 3)

    def draw(self, canvas: Canvas) -> None:
        face = self._face
        canvas.caption(self.title, bold=True)
        kinds = {each.prestress is None for each in self._schedule}
        holds = "● dowel holds   ◆ anchor holds" if len(kinds) > 1 else "● holds" if True in kinds else "◆ holds"
        key = canvas.caption(f"{holds}   × does not   ○ is off the block (shaded)", "muted", bottom=True)
        widest = min(max(each.spacing for each in self._schedule), face.highest)
        low, high = min(y for y, _ in face.outline) - widest, max(y for y, _ in face.outline) + widest
        if not face.has_ends:
            high = max(0.6 * face.highest, _COLUMNS_IN_A_SECTION / 2 * widest)
            low = -high
        # Along the face is positive to the left, as one faces the slope.
        scale = Scale.fitting([(-high, 0), (-low, face.highest)], canvas.frame - QMarginsF(70, 26, 70, key + 38))

        def page(y: float, z: float) -> QPointF:
            return scale.page(-y, z)

        def band(bottom: float, top: float) -> list[QPointF]:
            return [page(low, bottom), page(high, bottom), page(high, top), page(low, top)]

        canvas.polygon(band(0, face.highest), canvas.theme.colour("rock"))
        block = [page(*corner) for corner in face.outline] if face.has_ends else band(*(z for _, z in face.outline))
        canvas.polygon(block, canvas.theme.colour("block"), "muted", 0.7)
        canvas.line([page(low, 0), page(high, 0)], "text", 1.5)
        canvas.dimension(page(high, 0), page(high, face.height), QPointF(-10, 0), self._length(face.height))
        labelled = math.inf
        for z in sorted(z for pattern in self._schedule for z in pattern.heights):
            if labelled - (edge := page(low, z)).y() > _LABEL_GAP:
                canvas.label(self._length(z), edge, RIGHT, "muted")
                labelled = edge.y()
        for number, (pattern, offset) in enumerate(zip(self._schedule, face.offsets, strict=True), start=1):
            first = math.ceil((low - offset) / pattern.spacing)
            columns = [offset + (first + step) * pattern.spacing for step in range(_MOST_COLUMNS)]
            columns = [y for y in columns if y <= high]
            for row, z in enumerate(pattern.heights, start=1):
                self._row(
                    canvas, number, row, [(y, page(y, z)) for y in columns], min(pattern.spacing * scale.pixels / 4, 3)
                )
            if len(columns) > 1 and number <= 2:
                ends = [page(y, 0) for y in (columns[:2] if number == 1 else columns[-2:])]
                canvas.dimension(ends[0], ends[1], QPointF(0, 8), self._length(pattern.spacing))

    def _row(self, canvas: Canvas, pattern: int, row: int, heads: list[tuple[float, QPointF]], size: float) -> None:
        own = [bolt for bolt in self._bolts if (bolt.pattern, bolt.row) == (pattern, row)]
        for y, point in heads:
            bolt = next((each for each in own if each.beside is None or abs(each.beside - y) < 1e-3), None)
            if bolt is None or ink_of(bolt) == "muted":
                canvas.circle(point, 0.8 * size, None, "muted", 0.8)
            elif ink_of(bolt) == "bad":
                cross(canvas, point, 1.4 * size)
            elif bolt.strength.prestress is None:
                canvas.circle(point, size, "good")
            else:
                canvas.polygon(
                    [point + towards(90 * turn, 1.6 * size) for turn in range(4)], canvas.theme.colour("good")
                )
