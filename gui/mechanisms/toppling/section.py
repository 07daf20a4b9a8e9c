"""The cross-section through the columns, to scale, with each one's state."""

import itertools
import math

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt

from gui.charts.block import COLUMN_INKS
from gui.figures.canvas import LEFT, RIGHT, UP, Canvas, Scale, towards
from gui.figures.style import figure_font
from model.core.arrays import Real
from model.inputs.ground_profile import Point
from model.inputs.units import Quantity
from model.loading.factors import UNFACTORED
from model.loading.forces import applied_forces
from model.mechanisms.toppling.march import wetted_lengths
from model.mechanisms.toppling.solution import TopplingSolution
from model.presentation.inputs import COLUMN_MODES
from model.stability.problem import SlopeProblem

_MARGINS = QMarginsF(100, 40, 60, 24)
# Of a column, in pixels.
_WIDTH_FOR_EDGES, _WIDTH_FOR_NUMBER, _WIDTH_TO_DRAG = 3, 11, 16
_MOST_LABELLED = 4


class ColumnsSketch:
    title = "Cross-section"

    def __init__(
        self, problem: SlopeProblem, solution: TopplingSolution, highlighted: str = "", scale: Scale | None = None
    ) -> None:
        """`highlighted` is the path of an input to pick out. Without a `scale`, the slope fills the frame."""
        self._slope, self._units, self._values = problem.case.slope, problem.case.units, problem.means
        self._solution, self._highlighted, self._fixed_scale = solution, highlighted, scale
        self._layout, self._columns = solution.layout, solution.columns()
        self._width, self._tilt = float(self._layout.width), float(self._layout.tilt)
        self.scale = scale or Scale(QPointF(), 1.0)
        self.handles: dict[str, QPointF] = {}
        self.anchors: dict[str, Point] = {}  # from which each handle is measured
        self.columns_measured = 1  # between the spacing's handle and its anchor
        self.wettable = 1.0  # the length of the joint that has the water's handle

    def mean(self, key: str) -> float:
        return float(self._values[key])

    def _turned(self, along_base: Real, up_joint: Real) -> Point:
        sin, cos = math.sin(math.radians(self._tilt)), math.cos(math.radians(self._tilt))
        return float(along_base * cos - up_joint * sin), float(along_base * sin + up_joint * cos)

    def turned_back(self, x: float, z: float) -> Point:
        along_base, down_joint = self._turned(x, -z)
        return along_base, -down_joint

    def _at(self, edge: Real, level: Real) -> QPointF:
        """`edge` counts the joints from 0 in front of the toe column."""
        return self.scale.page(*self._turned(edge * self._width, level))

    def _picks(self, *keys: str) -> bool:
        return self._highlighted.startswith(tuple(f"slope.{key}" for key in keys))

    def _stated(self, name: str, quantity: Quantity, key: str) -> str:
        return f"{name} = {self._units.text(quantity, self.mean(key), 3)}"

    def _handle(self, name: str, place: QPointF, anchor: QPointF) -> None:
        self.handles[name], self.anchors[name] = place, self.scale.world(anchor)

    def _outline(self) -> list[Point]:
        """Of the rock that stays: in front of the toe, under the columns, and behind them."""
        layout, height, count = self._layout, self.mean("height"), len(self._columns)
        crest = height / math.tan(math.radians(self.mean("face_dip")))
        steps = [(crest, height)]
        if count:
            steps = [
                self._turned(edge * self._width, layout.base(number))
                for number in range(1, count + 1)
                for edge in (number - 1, number)
            ]
            steps.append(self._turned(count * self._width, max(layout.top(count), layout.base(count))))
        if steps[-1][0] < crest:
            steps.append((crest, height))
        (x, z), span = steps[-1], max(steps[-1][0], height)
        gradient = math.tan(math.radians(self.mean("top_dip")))
        behind = min((0.2 if count else 0.7) * span, 0.3 * height / max(abs(gradient), 1e-9))
        return [(-0.14 * span, 0.0), (0.0, 0.0), *steps, (max(x, crest) + behind, z + behind * gradient)]

    def draw(self, canvas: Canvas) -> None:
        outline, height, frame = self._outline(), self.mean("height"), canvas.frame - _MARGINS
        floor = min(z for _, z in outline) - 0.1 * height
        rock = [*outline, (outline[-1][0], floor), (outline[0][0], floor)]
        numbers = np.arange(1, len(self._columns) + 1.0)
        tops = [
            self._turned((n - 0.5) * self._width, top) for n, top in np.broadcast(numbers, self._layout.top(numbers))
        ]
        if not self._columns:
            frame.setTop(frame.top() + canvas.caption(f"No block. {self._solution.why_no_block()}", "doubt", bold=True))
        self.scale = self._fixed_scale or Scale.fitting([*rock, *tops, (0, height)], frame)
        self.handles = {}
        canvas.polygon([self.scale.page(*point) for point in rock], canvas.theme.colour("rock"))
        if self._columns:
            self._draw_columns(canvas)
            self._draw_water(canvas)
            self._draw_key(canvas)
        canvas.line([self.scale.page(*point) for point in outline], "accent" if self._picks("base.") else "text", 1.4)
        self._draw_slope(canvas, self.scale.page(*outline[-1]))
        self._draw_joints(canvas)
        self._draw_forces(canvas)
        canvas.scale_bar(self.scale.pixels * self._units.size(Quantity.LENGTH), self._units.label(Quantity.LENGTH))

    def _draw_columns(self, canvas: Canvas) -> None:
        """Columns too thin to tell apart are drawn as one shape for each run of the same state."""
        pixels, layout = self._width * self.scale.pixels, self._layout
        edge = "accent" if self._picks("joints.") else "muted"
        for mode, run in itertools.groupby(enumerate(self._columns, start=1), lambda each: each[1].mode):
            numbers, fill = [number for number, _ in run], canvas.theme.tint(COLUMN_INKS[mode], 0.34)
            for group in [[number] for number in numbers] if pixels >= _WIDTH_FOR_EDGES else [numbers]:
                top, base = (
                    [self._at(side, level(number)) for number in group for side in (number - 1, number)]
                    for level in (layout.top, layout.base)
                )
                canvas.polygon([*top, *base[::-1]], fill, edge, 0.7)
            middle = numbers[len(numbers) // 2]
            span = str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]} to {numbers[-1]}"
            if pixels < _WIDTH_FOR_NUMBER:
                place, bearing = self._at(middle - 0.5, layout.top(middle)), UP + self._tilt
                canvas.label(f"{span}: {COLUMN_MODES[mode].lower()}", place, bearing, COLUMN_INKS[mode])
        for number, column in enumerate(self._columns, start=1) if pixels >= _WIDTH_FOR_NUMBER else ():
            self._name_column(canvas, number, COLUMN_MODES[column.mode].lower(), column.height * self.scale.pixels)

    def _name_column(self, canvas: Canvas, number: int, state: str, length: float) -> None:
        """Along the column, with as much as fits."""
        painter = canvas.painter
        painter.save()
        painter.setFont(figure_font(size=10))
        fitting = (
            text
            for text in (f"{number} {state}", str(number))
            if painter.fontMetrics().horizontalAdvance(text) < length
        )
        painter.translate(self._at(number - 0.5, (self._layout.top(number) + self._layout.base(number)) / 2))
        painter.rotate(90 - self._tilt)
        painter.setPen(canvas.theme.colour("text"))
        painter.drawText(QRectF(-100, -10, 200, 20), Qt.AlignmentFlag.AlignCenter, next(fitting, ""))
        painter.restore()

    def _draw_key(self, canvas: Canvas) -> None:
        corner = canvas.frame.topLeft() + QPointF(10, 8)
        for mode, ink in COLUMN_INKS.items():
            if count := sum(each.mode == mode for each in self._columns):
                canvas.swatch(corner, f"{COLUMN_MODES[mode]}: {count}", canvas.theme.tint(ink, 0.34), ink)
                corner += QPointF(0, 17)

    def _draw_water(self, canvas: Canvas) -> None:
        if not self._slope.water:
            return
        layout, picked = self._layout, self._picks("water")
        columns = layout.columns(len(self._columns))
        wetted = wetted_lengths(columns, layout, self.mean("water.fill"))[0][:, 0]
        levels = [self._at(number, layout.base(number) + length) for number, length in enumerate(wetted, start=1)]
        for number, level in enumerate(levels, start=1) if self._width * self.scale.pixels >= _WIDTH_FOR_NUMBER else ():
            canvas.line([self._at(number, layout.base(number)), level], "water", 2.4)
        canvas.line(levels, "accent" if picked else "water", 2 if picked else 1, "dash")
        row = int(columns.behind[: max(2 * int(layout.crest) // 3, 1), 0].argmax())
        if columns.behind[row, 0] > 0:
            self.wettable = float(columns.behind[row, 0])
            self._handle("water", levels[row], self._at(row + 1, layout.base(row + 1)))
            canvas.label(f"{self.mean('water.fill'):.0%} full", levels[row], LEFT - 30, "water", picked)

    def _draw_slope(self, canvas: Canvas, end: QPointF) -> None:
        """The ground and the base that the steps stand for."""
        height, face, top, base = (self.mean(key) for key in ("height", "face_dip", "top_dip", "base.dip"))
        toe, crest = self.scale.page(0, 0), self.scale.page(height / math.tan(math.radians(face)), height)
        level, behind = QPointF(toe.x(), crest.y()), crest + towards(top, end.x() - crest.x())
        canvas.line([toe, crest, behind], "muted", 0.8, "dot", keep_clear=True)
        canvas.line([level, crest], "muted", 0.5)
        canvas.dimension(
            toe, level, QPointF(-34, 0), self._stated("H", Quantity.LENGTH, "height"), self._picks("height")
        )
        text = self._stated("ψ_f", Quantity.ANGLE, "face_dip")
        canvas.angle(crest, LEFT, LEFT + face, 30, text, self._picks("face_dip"))
        if top or self._picks("top_dip"):
            text = self._stated("ψ_s", Quantity.ANGLE, "top_dip")
            canvas.angle(crest + (behind - crest) * 0.85, RIGHT, top, 24, text, self._picks("top_dip"))
        reach = len(self._columns) * self._width / math.cos(math.radians(base - self._tilt)) or height
        along = toe + towards(base, 0.7 * reach * self.scale.pixels)
        canvas.line([toe, along], "accent" if self._picks("base.dip") else "bad", 1, "dash")
        canvas.angle(toe, RIGHT, base, 56, self._stated("ψ_b", Quantity.ANGLE, "base.dip"), self._picks("base.dip"), 4)
        self._handle("crest", crest, toe)
        self._handle("top", behind, crest)
        self._handle("base", along, toe)

    def _draw_joints(self, canvas: Canvas) -> None:
        """One joint is carried on down into the rock, where there is room for its dip and spacing."""
        layout, dip, pixels = self._layout, self.mean("joints.dip"), self._width * self.scale.pixels
        number = max(round(0.5 * len(self._columns)), 1)
        foot = self._at(number, layout.base(number))
        if not self._columns:
            foot = self.handles["crest"] + QPointF(30, 24)
        below, picked = foot + towards(-dip, 44), self._picks("joints.dip")
        canvas.line([foot, below], "accent" if picked else "muted", 2 if picked else 1, keep_clear=True)
        canvas.angle(below, LEFT, LEFT - dip, 16, "", picked)
        text = self._stated("ψ_d", Quantity.ANGLE, "joints.dip")
        canvas.label(text, below, LEFT + 60, "accent" if picked else "text", picked)
        self._handle("joints", foot, below)
        self.columns_measured = math.ceil(_WIDTH_TO_DRAG / pixels)
        if self._columns:
            other, picked = below + towards(self._tilt, self.columns_measured * pixels), self._picks("joints.spacing")
            text = self._stated("Δx", Quantity.LENGTH, "joints.spacing")
            canvas.line([other, other + towards(180 - dip, 30)], "muted", 0.5)
            text = text if self.columns_measured == 1 else f"{self.columns_measured}Δx, with {text}"
            canvas.dimension(below, other, towards(-dip, 4), "", picked)
            canvas.label(text, other + QPointF(6, 4), RIGHT, "accent" if picked else "text", picked)
            self._handle("spacing", other, below)

    def _draw_forces(self, canvas: Canvas) -> None:
        if not self._columns:
            return
        head, supports = self._at(0, self._layout.top(1)), applied_forces(self._slope, self._values, UNFACTORED)
        for support in supports:
            picked = self._highlighted.startswith(f"{support.path}.")
            text = f"{support.symbol} = {self._units.text(Quantity.LINE_FORCE, float(support.size), 3)}"
            text = text if picked or len(supports) <= _MOST_LABELLED else ""
            canvas.force(head, -float(support.plunge), 44, text, "good", picked, pushes=True)
        start = canvas.frame.topRight() + QPointF(-44, 16)
        if self.mean("seismic.horizontal"):
            text = self._stated("k_h", Quantity.RATIO, "seismic.horizontal")
            canvas.force(start, LEFT, 30, text, "doubt", self._picks("seismic.horizontal"))
        if vertical := self.mean("seismic.vertical"):
            text, picked = self._stated("k_v", Quantity.RATIO, "seismic.vertical"), self._picks("seismic.vertical")
            tail = start + QPointF(10, 0 if vertical > 0 else 24)
            canvas.force(tail, -math.copysign(UP, vertical), 24, text, "doubt", picked)
