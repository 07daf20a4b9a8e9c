"""The steepest face that meets the target in each direction, coloured by the mechanism that limits it."""

from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import UP, Canvas, towards
from gui.figures.chart import Ink
from model.face.steepest import SteepestFace
from model.mechanisms.registry import MECHANISMS
from model.presentation.face import target_text

# Each has its own depth of colour too, which tells them apart in grey.
_FILLS: dict[str | None, tuple[Ink, float]] = {
    **{kind: (index, (0.75, 0.5, 0.28)[index % 3]) for index, kind in enumerate(MECHANISMS)},
    None: ("muted", 0.12),
}
_KEY_WIDTH = 84


class Rosette:
    def __init__(self, result: SteepestFace) -> None:
        self._result = result
        self.title = f"Steepest face with {target_text(result)}"

    def draw(self, canvas: Canvas) -> None:
        result, above = self._result, canvas.caption(self.title, bold=True)
        below = canvas.caption("Each petal points the way that the face dips.", "muted", bottom=True)
        frame = canvas.frame - QMarginsF(_KEY_WIDTH - 20, above, 0, below)
        centre, radius = frame.center(), max(min(frame.width(), frame.height()) / 2 - 18, 10)

        def at(direction: float, dip: float) -> QPointF:
            return centre + towards(90 - direction, radius * dip / 90)

        half = float(result.directions[1] - result.directions[0]) / 2
        for each in result.steepest:
            ink, depth = _FILLS[each.kind]
            arc = [at(each.direction + turn, each.dip or float(result.dips[0])) for turn in (-half, 0, half)]
            fill = canvas.theme.tint(ink, depth if each.dip else 0)
            canvas.polygon([centre, *arc], fill, "background" if each.dip else "bad", 0.6)
        for dip in (30, 60, 90):
            canvas.circle(centre, radius * dip / 90, None, "muted", 1 if dip == 90 else 0.5)
            canvas.label(f"{dip}°", at(45, dip), UP - 45, "muted")
        for direction in range(0, 360, 30):
            canvas.line([at(direction, 90), at(direction, 93)], "muted")
        for direction, name in zip(range(0, 360, 90), "NESW", strict=True):
            canvas.label(name, at(direction, 92), 90 - direction)
        canvas.circle(face := at(result.face_direction, result.face_dip), 4, "text", "background")
        canvas.label("This face", face + towards(90 - result.face_direction, 2), 30 - result.face_direction)
        self._draw_key(canvas, canvas.frame.topLeft() + QPointF(8, above + 8))

    def _draw_key(self, canvas: Canvas, corner: QPointF) -> None:
        entries = {
            (kind or "no limit").capitalize(): (canvas.theme.tint(*fill), fill[0])
            for kind, fill in _FILLS.items()
            if any(each.kind == kind and each.dip for each in self._result.steepest)
        }
        if any(each.dip is None for each in self._result.steepest):
            entries["None will do"] = canvas.theme.colour("background"), "bad"
        for name, (fill, edge) in entries.items():
            canvas.swatch(corner, name, fill, edge)
            corner += QPointF(0, 17)
