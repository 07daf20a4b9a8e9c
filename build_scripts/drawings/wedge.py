"""The wedge: its surfaces, its three heights, the forces on its joints, and its water."""

from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF

from build_scripts.drawings.tools import (
    STRENGTH,
    View,
    arc,
    callout,
    guide,
    height_between,
    mark,
    panel,
    problem_of,
)
from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, Scale, towards
from gui.mechanisms.wedge.shape import polygons
from gui.mechanisms.wedge.solid import SURFACES
from model.core.arrays import Array
from model.mechanisms.wedge.faces import along_and_up
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.mechanisms.wedge.solution import WedgeSolution

# The face looks south, so x runs along it and y into the slope.
WEDGE = {
    "kind": "wedge",
    "height": 10,
    "height_to": "face",
    "face": {"dip": 70, "dip_direction": 180},
    "joint1": {"dip": 47, "crest_angle": 55, "strength": STRENGTH},
    "joint2": {"dip": 47, "crest_angle": 55, "strength": STRENGTH},
}
_CRACK = {"dip": 80, "dip_direction": 180, "distance": 7}
_TOE = np.zeros(3)


def _solved(**changes: Any) -> WedgeGeometry:
    solution = problem_of(WEDGE | changes).solve()
    assert isinstance(solution, WedgeSolution)
    return solution.geometry


def _points(shape: WedgeGeometry) -> tuple[Array, Array, Array, Array]:
    """Each joint's point on the crest, the apex, and the crest straight up the face."""
    edges, up_the_face = shape.edges, along_and_up(shape.face)[1].array()
    return (
        edges.first.array(),
        edges.second.array(),
        edges.line.array() / edges.closing,
        up_the_face * shape.crest_height,
    )


def _solid(canvas: Canvas, frame: QRectF, shape: WedgeGeometry, bearing: float, elevation: float) -> View:
    """The face and the top, and the wedge as glass, so that its joints show."""
    first, second, apex, above = _points(shape)
    left, right = first + 0.12 * (first - second), second + 0.12 * (second - first)
    feet = [end - above * end[2] / above[2] for end in (left, right)]
    ground = [[left, right, *feet[::-1]], [left, right, right + 1.1 * (apex - above), left + 1.1 * (apex - above)]]
    view = View.fitting([*ground[0], *ground[1]], frame, bearing, elevation)
    for corners, opacity in zip(ground, (1.0, 0.6), strict=True):
        canvas.polygon(view.page(corners), canvas.theme.colour("rock", opacity), "muted", 0.5)
    faces = polygons(shape)
    for key in filter(faces.__contains__, SURFACES):
        points = view.page(faces[key][0])
        canvas.polygon(points, canvas.theme.colour(SURFACES[key][1], 0.3))
        canvas.line([*points, points[0]], "text", 0.7, "dash")
    for key in ("face", "top"):
        points = view.page(faces[key][0])
        canvas.line([*points, points[0]], "text", 1.4, keep_clear=True)
    return view


def geometry(canvas: Canvas) -> None:
    shape = _solved(crack=_CRACK)
    view = _solid(canvas, panel(canvas, "From in front", 0, 0, 380, 290) - QMarginsF(6, 4, 6, 20), shape, 192, 30)
    (first, second, apex, _), faces = _points(shape), polygons(shape)
    foot, on_first, on_second = faces["crack"][0]
    for corner in (foot, on_first, on_second):
        guide(canvas, view.at(corner), view.at(apex))
    canvas.line(view.page([_TOE, foot]), "bad", 2, keep_clear=True)
    callout(canvas, view.at(foot * 0.3), "Line of intersection", -28, 50, "bad")
    canvas.label("Joint 1", view.at(0.55 * first + 0.15 * foot), RIGHT, 0)
    canvas.label("Joint 2", view.at(0.4 * second + 0.4 * foot), DOWN, 1)
    callout(canvas, view.at(0.2 * foot + 0.2 * on_first + 0.6 * on_second), "Crack", 35, 46, 3)
    start, end = view.page([first, on_first])
    canvas.dimension(start, end, towards(QLineF(start, end).angle() + 90, 9), "L")
    mark(canvas, view.at(_TOE), "Toe", DOWN)
    mark(canvas, view.at(apex), "Apex", RIGHT)
    canvas.label("Face", view.at(first * np.array([1, 0.3, 0.3])), RIGHT, "muted")
    canvas.label("Top", view.at(first + np.array([-1, 10, 0])), RIGHT, "muted")

    frame = panel(canvas, "In plan, under a level top", 390, 0, 210, 290) - QMarginsF(10, 30, 36, 30)
    view = View.fitting([_TOE, first, second, apex], frame, 180, 90)
    toe, left, right, back = view.page([_TOE, first, second, apex])
    canvas.polygon([toe, right, back, left], canvas.theme.colour("block"), "text", 1.3)
    canvas.line([left - QPointF(8, 0), right + QPointF(8, 0)], "text", 1.3)
    arc(canvas, left, RIGHT, QLineF(left, back).angle(), 22, "β_1", 0)
    arc(canvas, right, QLineF(right, back).angle(), LEFT, 22, "β_2", 1)
    height_between(canvas, right, back, right.x() + 10, "B_w", 1)
    canvas.label("Crest", (left + right) / 2, UP, "muted")
    mark(canvas, toe, "Toe", DOWN)
    mark(canvas, back, "Apex", UP)


def heights(canvas: Canvas) -> None:
    shape = _solved(top={"dip": 17, "dip_direction": 228})
    view = _solid(canvas, canvas.frame - QMarginsF(130, 20, 130, 22), shape, 180, 0)
    first, _, apex, above = view.page(_points(shape))
    toe = view.at(_TOE)
    height_between(canvas, toe, first, 100, "H to joint 1", -1)
    height_between(canvas, toe, above, 470, "H up the face", 1)
    height_between(canvas, toe, apex, 580, "", 1)
    canvas.label("H to the apex", QPointF(580, apex.y() + 26), LEFT)
    mark(canvas, first, "", UP)
    callout(canvas, first, "Joint 1's point on the crest", UP + 20, 40, "text")
    mark(canvas, above, "", UP)
    callout(canvas, above, "The crest straight up the face", UP + 50, 64, "text")
    mark(canvas, apex, "Apex", UP + 45)
    mark(canvas, toe, "Toe", DOWN)
    canvas.label("From straight in front", QPointF(2, 13), RIGHT, bold=True)


def forces(canvas: Canvas) -> None:
    steeper = {"dip": 58, "crest_angle": 65, "strength": STRENGTH}
    shape = _solved(joint1=steeper, joint2=steeper)
    spread = float(np.degrees(np.arccos(shape.cosine))) / 2
    for column, (title, push) in enumerate((("On both joints", DOWN + 12), ("On joint 1 alone", LEFT + 18))):
        frame = panel(canvas, f"{title}, seen along the intersection", 300 * column, 0, 300, 190)
        bottom, tilts = QPointF(frame.center().x(), frame.bottom() - 16), (LEFT - spread, spread)
        ends = [bottom + towards(tilt, 180) for tilt in tilts]
        floor = [QPointF(end.x(), frame.bottom() - 6) for end in ends[::-1]]
        canvas.polygon([ends[0], bottom, ends[1], *floor], canvas.theme.colour("rock"))
        slid = towards(tilts[0], 9 * column)
        canvas.polygon([point + slid for point in (bottom, *ends)], canvas.theme.colour("block"), "text")
        for joint, (end, inward) in enumerate(zip(ends, (UP - spread, UP + spread), strict=True)):
            canvas.line([bottom, end], joint, 2.2, keep_clear=True)
            if not column:
                canvas.force(bottom + (end - bottom) * 0.7, inward, 26, f"m_{joint + 1}", joint)
            if not (column and joint):
                text = "q_1" if column else f"N_{joint + 1}"
                canvas.force(bottom + (end - bottom) * 0.5, inward, 40, text, "text", pushes=True)
        centre = bottom - QPointF(0, 108)
        canvas.circle(centre, 2.5, "text")
        canvas.force(centre, push, 52, "R", "text")
        if column:
            callout(canvas, bottom + (ends[1] - bottom) * 0.5, "Opened", DOWN + 30, 22)


def water(canvas: Canvas) -> None:
    for column, (title, crack) in enumerate((("With no crack", None), ("With a crack", _CRACK | {"distance": 5}))):
        shape = _solved(crack=crack, top={"dip": 8, "dip_direction": 180})
        _, _, apex, above = _points(shape)
        behind = apex + 0.25 * (apex - above)
        rock = [(-2.0, 0.0), (0.0, 0.0), (above[1], above[2]), (behind[1], behind[2]), (behind[1], -1.5), (-2.0, -1.5)]
        frame = panel(canvas, f"{title}, along the intersection", 300 * column, 0, 300, 200) - QMarginsF(8, 8, 8, 6)
        scale = Scale.fitting(rock, frame)
        outline = [scale.page(*point) for point in rock]
        foot, mouth = polygons(shape)["crack"][0][:2] if crack else (apex, apex)
        toe, crest, low, high = (scale.page(*point[1:]) for point in (_TOE, above, foot, mouth))
        canvas.polygon(outline, canvas.theme.colour("rock"))
        canvas.polygon([toe, crest, high, low], canvas.theme.colour("block"))
        outward = QLineF(toe, low).angle() - 90
        if crack:
            wet = [toe, low + towards(outward, 24), low, low + QPointF(24, 4), high, low]
            over = low - QPointF(0, float(shape.back_depth) * scale.pixels)
            height_between(canvas, low, over, low.x() + 50, "H_w", 1)
        else:
            wet = [toe, (toe + low) / 2 + towards(outward, 24), low]
            height_between(canvas, toe, low, low.x() + 6, "H_t", 1)
            mark(canvas, low, "Apex", UP + 45)
        canvas.polygon(wet, canvas.theme.colour("water", 0.3), "water", 0.8)
        canvas.label("Pressure", wet[1], outward, "water")
        canvas.line(outline[:4], "text", 1.5, keep_clear=True)
        canvas.line([low, high], "text", 2)
        canvas.line([toe, low], "bad", 2.2, keep_clear=True)
