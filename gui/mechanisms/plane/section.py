"""The cross-section of a plane failure, to scale."""

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, Scale, towards
from gui.mechanisms.plane.forces import draw_forces, draw_surcharges
from gui.mechanisms.plane.scene import Scene
from gui.mechanisms.plane.water import diagram_width, draw_pond, draw_pond_levels, draw_water
from gui.sketches.bolts import draw_bolts
from gui.sketches.marks import strength_text
from model.inputs.ground_profile import Point
from model.inputs.units import Quantity
from model.mechanisms.plane.geometry import PlaneBlock
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.probability.limit_state import NO_BLOCK
from model.stability.problem import SlopeProblem

_MARGINS = QMarginsF(96, 46, 40, 22)
_MOST_HANDLES = 40  # of a profile's points
_MOST_OTHER_BLOCKS = 12


class PlaneSketch:
    title = "Cross-section"

    def __init__(
        self, problem: SlopeProblem, solution: PlaneSolution, highlighted: str = "", scale: Scale | None = None
    ) -> None:
        """`highlighted` is the path of an input to pick out. Without a `scale`, the slope fills the frame."""
        assert isinstance(problem.case.slope, PlaneSlope)
        self._slope, self._units, self._values = problem.case.slope, problem.case.units, problem.means
        self._solution, self._highlighted, self._fixed_scale = solution, highlighted, scale
        self._exists = solution.mode != NO_BLOCK
        with np.errstate(all="ignore"):
            blocks = solution.section.blocks(solution.crack_mouth) if solution.block_count > 1 else []
        self._others = sorted(blocks, key=lambda each: -float(each.area))[:_MOST_OTHER_BLOCKS]
        self._bolts = solution.bolts() if self._exists else []
        self.scale = scale or Scale(QPointF(), 1.0)
        self.handles: dict[str, QPointF] = {}  # where the last drawing put what can be dragged

    def _ground(self) -> list[Point]:
        section, block = self._solution.section, self._solution.block
        height, last = float(section.height), section.corners()[-1][0]
        ends = [float(x) for each in (block, *self._others) for x, _ in (each.foot, each.mouth)]
        ends += [bolt.point(bolt.length)[0] for bolt in self._bolts]
        ends = ends if self._exists else [float(section.crest) + 0.4 * height]
        needed = max(*ends, float(section.crest))
        # A long hillside behind the cut would leave the block a speck.
        back = max(needed, min(last, needed + max(needed, height)))
        span = max(back, height)
        end = back + min(0.3 * span, 0.3 * height / max(abs(float(section.top_gradient)), 1e-9))
        return [(-(0.3 if self._slope.pond else 0.16) * span, 0.0), *section.ground_to(end)]

    def draw(self, canvas: Canvas) -> None:
        section, block, ground = self._solution.section, self._solution.block, self._ground()
        height, (left, _), (right, _) = float(section.height), ground[0], ground[-1]
        lowest = [z for _, z in (*ground, *(bolt.point(bolt.length) for bolt in self._bolts))]
        base = min(-0.13 * height, min(lowest) - 0.05 * height)
        frame = canvas.frame - _MARGINS
        if not self._exists:
            frame.setTop(frame.top() + canvas.caption(f"No block. {self._solution.why_no_block()}", "doubt", bold=True))
        levels = [(left, float(self._values.get(f"pond.{key}", 0.0))) for key in ("depth", "joint_level")]
        self.scale = self._fixed_scale or Scale.fitting([*ground, *levels, (right, base)], frame)
        scene = Scene(
            canvas, self.scale, self._slope, self._values, self._solution, self._units, ground, self._highlighted
        )
        self.handles = scene.handles
        if self._slope.pond:
            draw_pond(scene)
        surface = scene.page(ground)
        canvas.polygon([*surface, *scene.page([(right, base), (left, base)])], canvas.theme.colour("rock"))
        if self._exists:
            _other_blocks(scene, self._others)
            canvas.polygon(scene.page(section.outline(block)), canvas.theme.colour("block"))
            draw_water(scene)
        canvas.line(surface, "accent" if scene.highlights("profile") else "text", 1.5, keep_clear=True)
        _dimensions(scene)
        _joint(scene)
        if self._slope.pond:
            draw_pond_levels(scene)
        draw_surcharges(scene)
        if self._exists:
            _crack(scene)
            draw_bolts(canvas, self._bolts, lambda point: self.scale.page(*point), self._highlighted)
            draw_forces(scene)
        canvas.scale_bar(self.scale.pixels * self._units.size(Quantity.LENGTH), self._units.label(Quantity.LENGTH))


def _other_blocks(scene: Scene, blocks: list[PlaneBlock]) -> None:
    for block in blocks:
        corners = scene.page(scene.solution.section.outline(block))
        scene.canvas.polygon(corners, scene.canvas.theme.colour("block", 0.4))
        scene.canvas.line(corners[:2], "bad", 1, "dash")
        scene.canvas.line(corners[1:3], "text", 1.2)


def _dimensions(scene: Scene) -> None:
    canvas, section, profile = scene.canvas, scene.solution.section, scene.slope.profile
    toe, crest, last, end = scene.page([(0, 0), (section.crest, section.height), *scene.ground[-2:]])
    level = QPointF(toe.x(), crest.y())
    canvas.line([level, crest], "muted", 0.5)
    canvas.dimension(toe, level, QPointF(-22, 0), scene.length("H", section.height), scene.highlights("height"))
    if profile is None:
        face = float(scene.values["face_dip"])
        canvas.angle(crest, LEFT, LEFT + face, 24, scene.angle("ψ_f", face), scene.highlights("face_dip"))
        scene.handles["crest"] = crest
    elif len(profile) <= _MOST_HANDLES:
        shown = scene.page(point for point in profile if point[0] <= scene.ground[-1][0])
        scene.handles.update({f"point {index}": at for index, at in enumerate(shown) if index})
    shows_top = scene.ground[-1][0] > section.corners()[-1][0]
    if shows_top and (section.top_dip or scene.highlights("top_dip")):
        text = scene.angle("ψ_s", section.top_dip)
        canvas.angle(last + (end - last) * 0.62, RIGHT, float(section.top_dip), 34, text, scene.highlights("top_dip"))


def _joint(scene: Scene) -> None:
    canvas, solution, section = scene.canvas, scene.solution, scene.solution.section
    dip, exists, highlighted = float(section.joint_dip), solution.mode != NO_BLOCK, scene.highlights("joint")
    on_face = np.isfinite(section.x_at_height(section.daylight_height))
    daylight = scene.scale.page(*section.daylight) if on_face else scene.scale.page(section.crest, section.height)
    front, end = daylight, daylight + towards(dip, float(section.height) * scene.scale.pixels)
    if exists:
        front, end = scene.page([(solution.block.front_x, solution.block.front_z), solution.block.foot])
        canvas.line([daylight, front], "bad", 0.8, "dot")
    ink = "accent" if highlighted else "bad"
    canvas.line([front, end], ink, 3.2 if highlighted else 2.2, "solid" if exists else "dash", True)
    canvas.angle(front, RIGHT, dip, 46, scene.angle("ψ_p", dip), scene.highlights("joint.dip"), at=0)
    canvas.label(strength_text(scene.values.under("joint.strength"), scene.units), (front + end) / 2, dip + DOWN, ink)
    scene.handles["joint"] = front + (end - front) * 0.8
    if "joint.daylight" in scene.values:
        text, floor = scene.length("h_d", section.daylight_height), scene.scale.page(0, 0).y()
        canvas.dimension(
            QPointF(daylight.x(), floor), daylight, QPointF(8, 0), text, scene.highlights("joint.daylight")
        )
        scene.handles["daylight"] = daylight


def _crack(scene: Scene) -> None:
    canvas, solution, section, block = scene.canvas, scene.solution, scene.solution.section, scene.solution.block
    foot, mouth = scene.page([block.foot, block.mouth])
    if block.open_ended:
        canvas.line([foot, mouth], "doubt", 2, "dash", keep_clear=True)
        canvas.label("Open-ended: cut off here", mouth, UP + 45, "doubt")
    if not block.crack_height > 0:
        _idle_crack(scene)
        return
    highlighted, by_distance = scene.highlights("crack"), bool(scene.slope.crack and scene.slope.crack.depth is None)
    canvas.line([foot, mouth], "accent" if highlighted else "text", 3 if highlighted else 2, keep_clear=True)
    upper = section.height if solution.crack_distance < 0 and not scene.slope.profile else block.mouth[1]
    right = max(foot.x(), mouth.x())
    ends = QPointF(right, foot.y()), QPointF(right, scene.scale.page(0, upper).y())
    text = scene.length("z", upper - block.foot[1])
    canvas.dimension(*ends, QPointF(14 + diagram_width(scene), 0), text, scene.highlights("crack.depth"))
    if block.lean:
        dip = float(scene.values["crack.dip"])
        canvas.angle(mouth, LEFT, LEFT + dip, 16, scene.angle("ψ_c", dip), scene.highlights("crack.dip"))
    crest = scene.scale.page(section.crest, section.height)
    above, text = min(crest.y(), mouth.y()), scene.length("b", solution.crack_distance)
    canvas.line([crest, QPointF(crest.x(), above)], "muted", 0.5)
    ends = QPointF(crest.x(), above), QPointF(mouth.x(), above)
    canvas.dimension(*ends, QPointF(0, -12), text, highlighted and by_distance and not scene.highlights("crack.dip"))
    scene.handles["crack"] = mouth


def _idle_crack(scene: Scene) -> None:
    """One that comes out in the face."""
    solution = scene.solution
    if solution.crack_mouth is None or not solution.crack_comes_out:
        return
    x = float(solution.crack_mouth)
    mouth = x, float(np.interp(x, *np.array(scene.ground).T))
    ends = scene.page([mouth, solution.section.where_crack_comes_out(x)])
    scene.canvas.line(ends, "doubt", 2, "dash", keep_clear=True)
    scene.canvas.label("The crack comes out here", ends[1], LEFT, "doubt")
    scene.handles["crack"] = ends[0]
