"""A surveyed section as it will become the slope's profile."""

from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import DOWN, UP, Canvas, Scale
from model.fielddata.ground import Ground
from model.inputs.units import Quantity, Units

_MOST_MARKED = 80


class ProfilePreview:
    title = "Ground profile"

    def __init__(self, ground: Ground | None, units: Units) -> None:
        self._ground, self._units = ground, units

    def draw(self, canvas: Canvas) -> None:
        if (ground := self._ground) is None:
            canvas.caption("The profile is drawn here once it can be read.", "muted")
            return
        points, (_, height) = ground.points.tolist(), ground.points[ground.crest]
        base = float(ground.points[:, 1].min() - 0.1 * height)
        scale = Scale.fitting([*points, (0, base)], canvas.frame - QMarginsF(90, 30, 40, 30))
        surface = [scale.page(*point) for point in points]
        toe, crest, kept = surface[ground.toe], surface[ground.crest], surface[ground.toe :]
        canvas.polygon([*kept, scale.page(points[-1][0], base), scale.page(0, base)], canvas.theme.colour("rock"))
        canvas.line(surface[: ground.toe + 1], "muted", 1, "dash")
        canvas.line(kept, "text", 1.5, keep_clear=True)
        for point in surface if len(surface) <= _MOST_MARKED else ():
            canvas.circle(point, 1.8, "text")
        for name, point, bearing in (("Toe", toe, DOWN), ("Crest", crest, UP)):
            canvas.circle(point, 4, None, "accent", 1.8)
            canvas.label(name, point, bearing, "accent", bold=True)
        level = QPointF(toe.x(), crest.y())
        canvas.line([level, crest], "muted", 0.5)
        canvas.dimension(toe, level, QPointF(-14, 0), f"H = {self._units.text(Quantity.LENGTH, float(height))}")
        canvas.scale_bar(scale.pixels * self._units.size(Quantity.LENGTH), self._units.label(Quantity.LENGTH))
