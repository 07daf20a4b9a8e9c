"""A bolt's lengths, and a wedge's place among the columns of a pattern."""

import math

from PySide6.QtCore import QMarginsF, QPointF, QRectF

from build_scripts.drawings.section import JOINT, draw_section
from build_scripts.drawings.tools import arc, callout, guide, height_between, mark, panel, problem_of, width_between
from build_scripts.drawings.wedge import WEDGE
from gui.figures.canvas import LEFT, RIGHT, UP, Canvas, Scale, towards
from gui.sketches.bolts import draw_bolts
from model.loading.bolts import Limit, PlacedBolt
from model.mechanisms.wedge.solution import WedgeSolution

_STEEL_AND_BOND = {"action": "passive", "tensile_capacity": 250, "bond": 120}


def lengths(canvas: Canvas) -> None:
    plunge, free = 15.0, 2.2
    pattern = {"first_height": 3.6, "row_spacing": 5.6, "spacing": 2, "plunge": plunge, "length": 13}
    slope = {
        "height": 11,
        "face_dip": 72,
        "joint": JOINT | {"dip": 33},
        "crack": {"distance": 3.6},
        "bolts": [_STEEL_AND_BOND | pattern | {"free_length": free}],
    }
    scene = draw_section(canvas, QRectF(8, 10, 584, 244), slope, -5, 19, -0.9)
    (toe, foot, mouth), (lower, upper) = scene.corners(), scene.solution.bolts()
    guide(canvas, foot, foot + towards(33, 140))
    canvas.label("The joint goes on", foot + towards(33, 140), RIGHT, "muted")
    canvas.label("Crack", foot + (mouth - foot) * 0.25, LEFT)
    draw_bolts(canvas, [lower, upper], lambda point: scene.scale.page(*point), "")
    head, low_head = scene.page([upper.head, lower.head])
    height_between(canvas, toe, low_head, toe.x() - 50, "h_b", -1)
    height_between(canvas, low_head, head, toe.x() - 50, "s_v", -1)
    canvas.label("Head", head, LEFT + 40, "good")
    guide(canvas, low_head, low_head + QPointF(145, 0))
    arc(canvas, low_head, RIGHT, -plunge, 130, "θ")
    callout(canvas, scene.scale.page(*lower.point(1.2)), "Free", UP - 15, 14, "good")
    callout(canvas, scene.scale.page(*lower.point(10.5)), "Bonded", UP - 40, 14, "good")
    _laid_flat(canvas, upper, panel(canvas, "The upper bolt, laid flat", 0, 262, 600, 148) - QMarginsF(60, 0, 60, 0))


def _laid_flat(canvas: Canvas, bolt: PlacedBolt, frame: QRectF) -> None:
    def at(length: float, below: float = 0.0) -> QPointF:
        return QPointF(frame.left() + frame.width() * length / bolt.length, frame.top() + 28 + below)

    stretches = (
        (0.0, bolt.in_block, "In the block", canvas.theme.colour("block")),
        (bolt.in_block, bolt.to_joint, "Behind the crack", canvas.theme.colour("rock")),
        (bolt.to_joint, bolt.length, "Anchorage", canvas.theme.tint("good", 0.2)),
    )
    for start, end, text, fill in stretches:
        canvas.polygon([at(start, -9), at(end, -9), at(end, 9), at(start, 9)], fill)
        canvas.label(text, at((start + end) / 2, -7), UP)
    for length, ink in ((bolt.in_block, "text"), (bolt.to_joint, "bad")):
        canvas.line([at(length, -12), at(length, 12)], ink, 2)
    draw_bolts(canvas, [bolt], lambda point: at(math.dist(point, bolt.head)), "")
    spans = {"L_f": float(bolt.strength.free_length), "L_i": bolt.in_block, "L_j": bolt.to_joint, "L_b": bolt.length}
    for row, (text, length) in enumerate(spans.items()):
        canvas.dimension(at(0), at(length), QPointF(0, 24 + 19 * row), "")
        canvas.label(text, at(length, 24 + 19 * row) + QPointF(2, 0), RIGHT)


def offset(canvas: Canvas) -> None:
    first, rise, spacing, shift = 2.2, 2.3, 4.0, 1.2
    pattern = {"first_height": first, "row_spacing": rise, "spacing": spacing, "offset": shift}
    bolts = [_STEEL_AND_BOND | pattern | {"plunge": 10, "trend": 0, "length": 12}]
    solution = problem_of(WEDGE | {"bolts": bolts}).solve()
    assert isinstance(solution, WedgeSolution)
    face = solution.elevation()
    corners = [(-12.5, 0), (14.5, 0), (14.5, face.height), (-12.5, face.height)]
    scale = Scale.fitting(corners, canvas.frame - QMarginsF(40, 30, 40, 30))

    def seen(along: float, height: float) -> QPointF:
        """Distances along the face are positive to the left."""
        return scale.page(-along, height)

    canvas.polygon([seen(*corner) for corner in corners], canvas.theme.colour("rock"))
    canvas.polygon([seen(*corner) for corner in face.outline], canvas.theme.colour("block"), "text", 1.3)
    for column in range(-3, 4):
        for row in range(4):
            canvas.circle(seen(shift + column * spacing, first + row * rise), 3, "background", "muted")
    for bolt in solution.bolts():
        if bolt.beside is not None and bolt.limit is not Limit.OFF_BLOCK:
            canvas.circle(seen(bolt.beside, bolt.height), 3.4, "good")
    toe, top_row, edge = seen(0, 0), first + 3 * rise, shift + 3 * spacing
    guide(canvas, seen(shift, first), seen(shift, 0))
    canvas.dimension(seen(shift, 0), toe, QPointF(0, 8), "y_b")
    mark(canvas, toe, "The wedge's toe", RIGHT - 35)
    width_between(canvas, seen(edge, top_row), seen(edge - spacing, top_row), seen(0, face.height).y() - 8, "s_h")
    height_between(canvas, seen(edge, 0), seen(edge, first), seen(15.5, 0).x(), "h_b", -1)
    height_between(canvas, seen(edge, first), seen(edge, first + rise), seen(15.5, 0).x(), "s_v", -1)
    canvas.label("Only the filled heads are on the block", seen(0, face.height), UP, "good")
