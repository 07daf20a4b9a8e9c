"""The cross-section of a plane failure, to scale."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, Scale, towards
from model.arrays import Real
from model.inputs.units import Quantity
from model.limit_state import NO_BLOCK
from model.loading.forces import ForceKind
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope
from model.mechanisms.plane.solver import PlaneSolution
from model.problem import SlopeProblem

_MARGINS = QMarginsF(96, 46, 40, 22)
_MOST_LABELLED = 5
_DEEPEST_DIAGRAM = 0.2  # of the height


class PlaneSketch:
    title = "Cross-section"

    def __init__(
        self, problem: SlopeProblem, solution: PlaneSolution, highlighted: str = "", scale: Scale | None = None
    ) -> None:
        """`highlighted` is the path of an input to pick out. Without a `scale`, the slope fills the frame."""
        assert isinstance(problem.case.slope, PlaneSlope)
        self._slope, self._units, self._values = problem.case.slope, problem.case.units, problem.values()[0]
        self._solution, self._highlighted, self._fixed_scale = solution, highlighted, scale
        self._exists = solution.mode != NO_BLOCK
        self.scale = scale or Scale(QPointF(), 1.0)
        self.handles: dict[str, QPointF] = {}  # where the last drawing put what can be dragged

    def _highlights(self, *keys: str) -> bool:
        return self._highlighted.startswith(tuple(f"slope.{key}" for key in keys))

    def _length(self, value: Real) -> str:
        return self._units.text(Quantity.LENGTH, float(value), 3)

    def _force(self, name: str, value: Real) -> str:
        return f"{name} = {self._units.text(Quantity.LINE_FORCE, float(value), 3)}"

    def _angle(self, name: str, value: Real) -> str:
        return f"{name} = {self._units.text(Quantity.ANGLE, float(value), 3)}"

    def draw(self, canvas: Canvas) -> None:
        section, block = self._solution.section, self._solution.block
        height, crest = float(section.height), float(section.crest)
        back = max(float(block.back), crest) if self._exists else crest + 0.4 * height
        span = max(back, height)
        end = back + min(0.3 * span, 0.3 * height / max(abs(float(section.top_gradient)), 1e-9))
        end_height = height + (end - crest) * float(section.top_gradient)
        base = min(-0.13 * height, end_height - 0.05 * height)
        ground = [(-0.16 * span, 0.0), (0.0, 0.0), (crest, height), (end, end_height)]
        frame = canvas.frame - _MARGINS
        if not self._exists:
            frame.setTop(frame.top() + canvas.caption(f"No block. {self._solution.why_no_block()}", "doubt", bold=True))
        self.scale = self._fixed_scale or Scale.fitting([*ground, (end, base)], frame)
        page = self.scale.page
        surface = [page(*point) for point in ground]
        canvas.polygon([*surface, page(end, base), page(ground[0][0], base)], canvas.theme.colour("rock"))
        self.handles = {"crest": surface[2]}
        if self._exists:
            canvas.polygon([page(*corner) for corner in section.outline(block)], canvas.theme.colour("block"))
            self._water(canvas)
        canvas.line(surface, "text", 1.5, keep_clear=True)
        self._joint(canvas)

        toe, top = surface[1], surface[2]
        level = QPointF(toe.x(), top.y())
        canvas.line([level, top], "muted", 0.5)
        canvas.dimension(toe, level, QPointF(-22, 0), f"H = {self._length(height)}", self._highlights("height"))
        face = float(section.face_dip)
        canvas.angle(top, LEFT, LEFT + face, 24, self._angle("ψ_f", face), self._highlights("face_dip"))
        if section.top_dip or self._highlights("top_dip"):
            start = top + (surface[3] - top) * 0.62
            canvas.angle(
                start,
                RIGHT,
                float(section.top_dip),
                34,
                self._angle("ψ_s", section.top_dip),
                self._highlights("top_dip"),
            )
        if self._exists:
            self._crack(canvas)
            self._forces(canvas)
        canvas.scale_bar(self.scale.pixels * self._units.size(Quantity.LENGTH), self._units.label(Quantity.LENGTH))

    def _joint(self, canvas: Canvas) -> None:
        section, dip = self._solution.section, float(self._solution.section.joint_dip)
        length = float(self._solution.block.joint_length if self._exists else section.height)
        toe, highlighted = self.scale.page(0, 0), self._highlights("joint")
        end = toe + towards(dip, length * self.scale.pixels)
        canvas.line(
            [toe, end],
            "accent" if highlighted else "bad",
            3.2 if highlighted else 2.2,
            "solid" if self._exists else "dash",
            True,
        )
        canvas.angle(toe, RIGHT, dip, 46, self._angle("ψ_p", dip), self._highlights("joint.dip"), at=0)
        self.handles["joint"] = toe + (end - toe) * 0.8

    def _crack(self, canvas: Canvas) -> None:
        section, block, page = self._solution.section, self._solution.block, self.scale.page
        foot, mouth = page(block.back, block.rise), page(block.back, block.rise + block.back_height)
        if section.is_open_ended(block):
            canvas.line([foot, mouth], "doubt", 2, "dash", keep_clear=True)
            canvas.label("Open-ended: cut off here", mouth, UP + 45, "doubt")
        if not block.crack_height > 0:
            return
        highlighted, by_distance = (
            self._highlights("crack"),
            bool(self._slope.crack and self._slope.crack.distance is not None),
        )
        canvas.line([foot, mouth], "accent" if highlighted else "text", 3 if highlighted else 2, keep_clear=True)
        in_face = block.back < section.crest
        upper = page(block.back, section.height) if in_face else mouth
        depth = section.height - block.rise if in_face else block.crack_height
        clear = 14 + (self._head_scale() * float(self._solution.water.level) if self._solution.water.thrust else 0)
        canvas.dimension(foot, upper, QPointF(clear, 0), f"z = {self._length(depth)}", highlighted and not by_distance)
        crest = page(section.crest, section.height)
        above = min(crest.y(), mouth.y())
        text = f"b = {self._length(block.back - section.crest)}"
        canvas.line([crest, QPointF(crest.x(), above)], "muted", 0.5)
        canvas.dimension(
            QPointF(crest.x(), above), QPointF(mouth.x(), above), QPointF(0, -12), text, highlighted and by_distance
        )
        self.handles["crack"] = mouth

    def _head_scale(self) -> float:
        """Pixels for each metre of head: to scale, unless that would swamp the section."""
        water = self._solution.water
        peak = max((pressure for _, pressure in water.pressures), default=0)
        head = float(peak / self._values["slope.water_unit_weight"])
        return self.scale.pixels * min(1.0, _DEEPEST_DIAGRAM * float(self._solution.section.height) / max(head, 1e-9))

    def _water(self, canvas: Canvas) -> None:
        water, block, page = self._solution.water, self._solution.block, self.scale.page
        if self._slope.water is None:
            return
        toe, foot, highlighted = page(0, 0), page(block.back, block.rise), self._highlights("water")
        dip, per_metre = float(self._solution.section.joint_dip), self._head_scale()
        per_kpa, fill = per_metre / float(self._values["slope.water_unit_weight"]), canvas.theme.colour("water", 0.3)
        on_joint = [toe + (foot - toe) * float(share) for share, _ in water.pressures]
        if water.uplift > 0:
            depths = [towards(dip - 90, float(pressure) * per_kpa) for _, pressure in water.pressures]
            canvas.polygon(
                [on_joint[0], *(a + b for a, b in zip(on_joint, depths, strict=True)), on_joint[-1]], fill, "water", 0.8
            )
            middle = on_joint[0] + (on_joint[-1] - on_joint[0]) * 0.58
            reach = max(float(pressure) for _, pressure in water.pressures) * per_kpa
            canvas.force(
                middle,
                dip + 90,
                max(26, 0.7 * reach + 10),
                self._force("U", water.uplift),
                "water",
                highlighted,
                pushes=True,
            )
        if isinstance(self._slope.water, CrackWater):
            if not block.crack_height > 0:
                return
            level, name = page(block.back, block.rise + water.level), "z_w"
            if water.thrust > 0:
                canvas.polygon([level, foot, foot + QPointF(float(water.level) * per_metre, 0)], fill, "water", 0.8)
                onto = foot + (level - foot) / 3
                canvas.arrow(
                    onto + QPointF(float(water.level) * per_metre + 40, 0), onto, "accent" if highlighted else "water"
                )
                text = f"{self._force('V', water.thrust)},  {name} = {self._length(water.level)}"
                canvas.label(
                    text,
                    onto + QPointF(float(water.level) * per_metre + 40, 0),
                    RIGHT,
                    "accent" if highlighted else "water",
                    highlighted,
                )
        else:
            level = on_joint[-1]
            canvas.label(
                f"h_w = {self._length(water.level)}",
                level + QPointF(22, 0),
                RIGHT,
                "accent" if highlighted else "water",
                highlighted,
            )
        mark = level + QPointF(-13, 0)
        canvas.line([level + QPointF(-20, 0), level + QPointF(0 if water.thrust else 20, 0)], "water", 1.2)
        canvas.polygon([mark, mark + QPointF(-4, -7), mark + QPointF(4, -7)], canvas.theme.colour("water"))
        self.handles["water"] = level

    def _forces(self, canvas: Canvas) -> None:
        solution, page = self._solution, self.scale.page
        section, block = solution.section, solution.block
        centre = page(*section.centroid(block))
        canvas.circle(centre, 2.5, "text")
        weight_highlighted = self._highlights("unit_weight", "seismic.vertical")
        name, downward = "W", 1 + self._values["slope.seismic.vertical"]
        text = self._force(name if downward == 1 else "(1 + k_v)·W", solution.weight * np.abs(downward))
        canvas.force(
            centre,
            DOWN if downward >= 0 else UP,
            0.2 * float(section.height) * self.scale.pixels + 22,
            text,
            "text",
            weight_highlighted,
        )
        if outward := self._values["slope.seismic.horizontal"]:
            text = self._force("k_h·W", outward * solution.weight)
            canvas.force(centre, LEFT, 40, text, "doubt", self._highlights("seismic.horizontal"))
        loads, supports = solution.applied[: len(self._slope.loads)], solution.applied[len(self._slope.loads) :]
        front = min(float(block.back), float(section.crest))
        on_face = (front, front / float(section.crest) * float(section.height))
        mouth = page(block.back, block.rise + block.back_height)
        for index, load in enumerate(loads):
            start = page(*on_face) if block.back > section.crest else page(0, 0)
            point = start + (mouth - start) * ((index + 1) / (len(loads) + 1))
            text, plunge = self._force(f"Q_{index + 1}", load.size), float(load.plunge)
            pushes = math.sin(math.radians(plunge)) > 0
            highlighted = self._highlights(f"loads.{index}.")
            labelled = highlighted or len(loads) <= _MOST_LABELLED
            canvas.force(point, -plunge, 32, text if labelled else "", 3, highlighted, pushes)
        for index, support in enumerate(supports):
            share = (index + 1) / (len(supports) + 1)
            head, plunge = page(on_face[0] * share, on_face[1] * share), float(support.plunge)
            gap = share * (on_face[1] * float(section.cos) - on_face[0] * float(section.sin))
            crossing = gap / max(math.sin(math.radians(plunge + float(section.joint_dip))), 0.25) * self.scale.pixels
            highlighted = self._highlights(f"supports.{index}.")
            ink = "accent" if highlighted else "good"
            canvas.arrow(
                head,
                head + towards(-plunge, crossing + 30),
                ink,
                2.6 if highlighted else 1.8,
                "solid" if support.kind is ForceKind.ACTIVE else "dash",
            )
            canvas.line(
                [head + towards(float(section.face_dip), 5), head - towards(float(section.face_dip), 5)], ink, 4
            )
            if highlighted or len(supports) <= _MOST_LABELLED:
                text = f"{self._force(f'T_{index + 1}', support.size)}, {support.kind.name.lower()}"
                canvas.label(text, head, LEFT - 20, ink, highlighted)
