"""A solved plane's cross-section, labelled with symbols where the window's has numbers."""

from typing import Any

from PySide6.QtCore import QPointF, QRectF

from build_scripts.drawings.tools import STRENGTH, problem_of
from gui.figures.canvas import Canvas, Scale
from gui.mechanisms.plane.scene import Scene
from gui.mechanisms.plane.water import draw_pond
from model.core.arrays import Real
from model.inputs.units import Quantity
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution

JOINT = {"dip": 30, "strength": STRENGTH}
SLOPE = {"height": 10, "face_dip": 62, "joint": JOINT}


class Section(Scene):
    def stated(self, name: str, quantity: Quantity, value: Real) -> str:
        return name

    def corners(self) -> list[QPointF]:
        """Of the block: where the joint daylights, and the foot and the mouth of its back."""
        block = self.solution.block
        return self.page([(block.front_x, block.front_z), block.foot, block.mouth])

    def crest(self) -> QPointF:
        return self.scale.page(self.solution.section.crest, self.solution.section.height)


def draw_section(
    canvas: Canvas, frame: QRectF, slope: dict[str, Any], left: float, right: float, floor: float = -1.5
) -> Section:
    """The rock between those distances from the toe and above that level, in m, with its block, joint and crack."""
    problem = problem_of({"kind": "plane", **slope})
    solution, inputs = problem.solve(), problem.case.slope
    assert isinstance(solution, PlaneSolution)
    assert isinstance(inputs, PlaneSlope)
    ground = [(left, 0.0), *solution.section.ground_to(right)]
    rock = [*ground, (right, floor), (left, floor)]
    scene = Section(canvas, Scale.fitting(rock, frame), inputs, problem.means, solution, problem.case.units, ground, "")
    if inputs.pond:
        draw_pond(scene)
    canvas.polygon(scene.page(rock), canvas.theme.colour("rock"))
    canvas.polygon(scene.page(solution.section.outline(solution.block)), canvas.theme.colour("block"))
    canvas.line(scene.page(ground), "text", 1.5, keep_clear=True)
    front, foot, mouth = scene.corners()
    canvas.line([front, foot], "bad", 2.2, keep_clear=True)
    canvas.line([foot, mouth], "text", 2, keep_clear=True)
    return scene
