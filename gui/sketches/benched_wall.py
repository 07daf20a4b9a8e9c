"""A section through a benched wall, with the back-break of each crest and the spill at each toe."""

import math

from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import Canvas, Scale
from model.core.formatting import number
from model.face.benches import Bench, BenchDesign
from model.inputs.units import Quantity, Units


class BenchedWall:
    def __init__(self, design: BenchDesign, bench: Bench, units: Units) -> None:
        self._design, self._bench, self._units = design, bench, units
        self.title = f"The wall with bench faces of {number(bench.dip)}°{', which topple' if bench.topples else ''}"

    def _text(self, metres: float) -> str:
        return f"{self._units.to_display(Quantity.LENGTH, metres):.1f} {self._units.label(Quantity.LENGTH)}"

    def draw(self, canvas: Canvas) -> None:
        design, bench, theme = self._design, self._bench, canvas.theme
        wall, height = design.wall(bench), design.height
        (crest_x, crest_z), run = wall[-1], wall[1][0]
        front, back = -max(bench.spill, height / 3), crest_x + bench.back_break + height / 2
        rock = [(front, -height / 5), (front, 0.0), *wall, (back, crest_z), (back, -height / 5)]
        above = canvas.caption(self.title, "bad" if bench.topples else "text", bold=True)
        scale = Scale.fitting(rock, canvas.frame - QMarginsF(14, above + 30, 14, 34))

        def page(*points: tuple[float, float]) -> list[QPointF]:
            return [scale.page(*point) for point in points]

        canvas.polygon(page(*rock), theme.colour("rock"))
        lost, debris = theme.tint("bad", 0.3), theme.colour("block")
        steeper = math.tan(math.radians(design.settings.repose)) / math.tan(math.radians(bench.dip))
        heap = bench.spill * math.tan(math.radians(design.settings.repose)) / (1 - steeper) if steeper < 1 else 0.0
        heap = min(heap, height)
        toes = [(level * (run + bench.width), level * height) for level in range(design.settings.count)]
        for x, z in toes:
            canvas.polygon(
                page((x, z), (x + run, z + height), (x + run + bench.back_break, z + height)), lost, "bad", 0.7
            )
            canvas.polygon(
                page((x - bench.spill, z), (x, z), (x + run * heap / height, z + heap)), debris, "muted", 0.7
            )
        canvas.line(page(*rock[1:-1]), "text", 1.5, keep_clear=True)
        canvas.line(page(toes[0], toes[-1]), "accent", 1.2, "dash", keep_clear=True)
        middle = scale.page(toes[-1][0] / 2, toes[-1][1] / 2)
        canvas.label(f"Inter-ramp {bench.inter_ramp:.1f}°", middle + QPointF(14, 14), -45, "accent")
        edge, heel, low, high = page(wall[-3], wall[-2], (back, crest_z - height), (back, crest_z))
        canvas.dimension(edge, heel, QPointF(0, -0.55 * height * scale.pixels), f"Cut {self._text(bench.width)}")
        canvas.dimension(low, high, QPointF(-4, 0), self._text(height))
        corner = canvas.frame.topLeft() + QPointF(8, above + 8)
        canvas.swatch(corner, f"Back-break {self._text(bench.back_break)}", lost, "bad")
        canvas.swatch(corner + QPointF(0, 17), f"Spill {self._text(bench.spill)}", debris, "muted")
        canvas.scale_bar(scale.pixels * self._units.size(Quantity.LENGTH), self._units.label(Quantity.LENGTH))
