"""Real ground: a benched profile with a raised joint, an inclined crack and a surcharge; and a pond."""

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF

from build_scripts.drawings.section import JOINT, SLOPE, draw_section
from build_scripts.drawings.tools import arc, callout, guide, height_between, mark, width_between
from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas
from gui.mechanisms.plane.forces import draw_surcharges
from gui.sketches.marks import water_mark


def profile(canvas: Canvas) -> None:
    points, crack_dip, start, end = [(0, 0), (3, 9), (7, 9), (10, 18), (14, 18), (17, 27)], 72.0, 4.0, 13.0
    slope = {
        "profile": points,
        "joint": JOINT | {"dip": 22, "daylight": 4},
        "crack": {"distance": 18, "dip": crack_dip},
        "surcharges": [{"pressure": 20, "start": start, "end": end}],
    }
    scene = draw_section(canvas, canvas.frame - QMarginsF(30, 76, 10, 6), slope, -12, 50, -3)
    (front, foot, mouth), crest, toe = scene.corners(), scene.crest(), scene.scale.page(0, 0)
    draw_surcharges(scene)
    for point in scene.page(points):
        canvas.circle(point, 2.4, "text")
    for row, (distance, text) in enumerate(((start, "b_s"), (end, "b_e"), (18, "b"))):
        far = crest + QPointF(distance * scene.scale.pixels, 0)
        width_between(canvas, crest, far, crest.y() - 19 * (row + 1), text)
    height_between(canvas, toe, front, toe.x() - 24, "h_d", -1)
    height_between(canvas, toe, crest, toe.x() - 66, "H", -1)
    height_between(canvas, foot, mouth, mouth.x() + 26, "z", 1)
    arc(canvas, mouth, LEFT, LEFT + crack_dip, 20, "ψ_c")
    callout(canvas, scene.scale.page(5, 9), "Berm", UP + 30, 20)
    canvas.label("Joint", (front + foot) / 2, DOWN + 22, "bad")
    mark(canvas, toe, "Toe", DOWN)
    mark(canvas, crest, "Crest", UP + 55)


def pond(canvas: Canvas) -> None:
    depth, inside = 5.5, 8.0
    slope = SLOPE | {"pond": {"depth": depth, "joint_level": inside}}
    scene = draw_section(canvas, canvas.frame - QMarginsF(8, 10, 8, 6), slope, -12, 22)
    section, toe = scene.solution.section, scene.scale.page(0, 0)
    shore, in_rock = scene.page((section.x_at_height(level), level) for level in (depth, inside))
    far = scene.scale.page(22, inside)
    canvas.line([in_rock, far], "water", 1.1, "dash")
    for tip in (shore - QPointF(60, 0), far - QPointF(20, 0)):
        water_mark(canvas, tip)
    canvas.label("Level in the rock", in_rock + QPointF(70, 0), UP, "water")
    height_between(canvas, toe, QPointF(toe.x() - 150, shore.y()), toe.x() - 150, "h_p", -1)
    height_between(canvas, QPointF(far.x() - 80, toe.y()), far - QPointF(50, 0), far.x() - 50, "h_j", 1)
    guide(canvas, toe, QPointF(far.x() - 80, toe.y()))
    depths = np.linspace(0, depth, 40)
    face = scene.page((section.x_at_height(depth - y), depth - y) for y in depths)
    curve = [point - QPointF(52 * np.sqrt(y / depth), 0) for point, y in zip(face, depths, strict=True)]
    canvas.line(curve, "doubt", 1)
    for at in range(6, 40, 8):
        canvas.arrow(face[at], curve[at], "doubt", 1)
    canvas.label("Suction", curve[30], LEFT, "doubt")
    height_between(canvas, face[22], shore, shore.x() + 14, "y", 1)
    canvas.label("Pond", scene.scale.page(-8, depth - 1), RIGHT, "water")
