"""The design point, and the normal stress along a joint."""

import contourpy
import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF

from build_scripts.drawings.section import SLOPE, draw_section
from build_scripts.drawings.tools import callout, guide, mark, panel, problem_of
from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, Scale, towards
from model.core.arrays import Array
from model.mechanisms.plane.moments import joint_spans
from model.reliability.estimate import Options
from model.reliability.form import form

_LEFT, _RIGHT, _LOW, _HIGH = -5.2, 3.6, -3.0, 1.9


def design_point(canvas: Canvas) -> None:
    strength = {"kind": "coulomb", "cohesion": "c", "friction_angle": "phi"}
    variables = {
        "c": {"distribution": "lognormal", "mean": 22, "sd": 11},
        "phi": {"distribution": "normal", "mean": 31, "sd": 3.5},
    }
    problem = problem_of({"kind": "plane", **SLOPE, "joint": {"dip": 35, "strength": strength}}, variables=variables)

    def factor_of_safety(scores: Array) -> Array:
        return problem.respond(problem.variables.to_physical(scores)).fs

    grid = np.array(np.meshgrid(np.linspace(_LEFT, _RIGHT, 89), np.linspace(_LOW, _HIGH, 50)))
    factors = factor_of_safety(grid.reshape(2, -1)).reshape(grid.shape[1:])
    edge = np.array(contourpy.contour_generator(grid[0], grid[1], factors).lines(1.0)[0])
    scale = Scale.fitting([(_LEFT, _LOW), (_RIGHT, _HIGH)], canvas.frame - QMarginsF(8, 8, 8, 8))
    curve, origin = [scale.page(*point) for point in edge[edge[:, 0].argsort()]], scale.page(0, 0)
    canvas.polygon([*curve, scale.page(_LEFT, _LOW)], canvas.theme.colour("bad", 0.13))
    scores = np.random.default_rng(1).standard_normal((2, 500))
    for (x, y), factor in zip(scores.T, factor_of_safety(scores), strict=True):
        if _LOW < y < _HIGH:
            canvas.circle(scale.page(x, y), 1.5 if factor < 1 else 0.9, "bad" if factor < 1 else "muted")
    canvas.arrow(scale.page(_LEFT, 0), scale.page(_RIGHT, 0), "muted", 0.8)
    canvas.arrow(scale.page(0, _LOW), scale.page(0, _HIGH), "muted", 0.8)
    canvas.label("u of cohesion", scale.page(_RIGHT - 0.6, 0), DOWN)
    canvas.label("u of friction", scale.page(0, _HIGH - 0.1), RIGHT)
    canvas.line(curve, "bad", 2, keep_clear=True)
    nearest = scale.page(*form(problem, Options()).centres[0])
    bearing = QLineF(origin, nearest).angle()
    canvas.line([nearest + towards(bearing + 90, 105), nearest + towards(bearing - 90, 150)], 0, 1.3, "dash")
    canvas.label("FORM's tangent", nearest + towards(bearing - 90, 150), UP, 0)
    canvas.arrow(origin, nearest, 0, 2.2)
    canvas.label("β", (origin + nearest) / 2, bearing + 90, 0, bold=True)
    canvas.circle(nearest, 3.6, 0)
    callout(canvas, nearest, "Design point", bearing - 20, 44, 0)
    mark(canvas, origin, "The medians", 40)
    canvas.label("F = 1", curve[6], UP, "bad")
    canvas.label("Fails: F < 1", scale.page(-4.6, -2.4), RIGHT, "bad", bold=True)
    canvas.label("Stands: F > 1", scale.page(2.1, 1.5), RIGHT, bold=True)


def joint_stress(canvas: Canvas) -> None:
    dip = 30.0
    frame = panel(canvas, "The normal stress", 0, 0, 320, 290) - QMarginsF(8, 4, 4, 6)
    scene = draw_section(canvas, frame, SLOPE | {"face_dip": 50, "crack": {"distance": 0.6}}, -1.5, 12, -2.6)
    front, foot, _ = scene.corners()
    share = float(joint_spans(scene.values, scene.solution)["joint"].eccentricity / scene.solution.block.joint_length)
    middle, into = (front + foot) / 2, dip - 90
    diagram = [front, front + towards(into, 14 * (1 - 6 * share)), foot + towards(into, 14 * (1 + 6 * share)), foot]
    canvas.polygon(diagram, canvas.theme.colour(3, 0.3), 3, 0.8)
    canvas.label("σ_n", diagram[2], RIGHT, 3)
    acts_at = middle + (foot - front) * share
    canvas.force(acts_at, into, 76, "N", "text", pushes=True)
    canvas.dimension(middle, acts_at, towards(into, 32), "e")
    canvas.circle(middle, 2.4, "text")
    callout(canvas, middle, "Middle", dip + 100, 56, "text")
    canvas.dimension(front, foot, towards(into, 58), "L")

    frame = panel(canvas, "The strength along the joint", 330, 0, 270, 290) - QMarginsF(14, 30, 14, 44)
    steps, reach = 200, 40
    # A Markov chain has the field's correlation, exp(−2|x|/θ).
    kept, field = np.exp(-2 / reach), np.random.default_rng(3).standard_normal(steps + 1)
    for at in range(1, steps + 1):
        field[at] = kept * field[at - 1] + np.sqrt(1 - kept * kept) * field[at]
    heights = np.interp(field, (field.min(), field.max()), (frame.bottom() - 24, frame.top()))
    places = np.linspace(frame.left(), frame.right(), steps + 1)
    canvas.line([QPointF(x, y) for x, y in zip(places, heights, strict=True)], 0, 1.1, keep_clear=True)
    average = QPointF(frame.left(), heights.mean()), QPointF(frame.right(), heights.mean())
    canvas.line(average, "bad", 1.6)
    canvas.line([frame.topLeft(), frame.bottomLeft(), frame.bottomRight()], "muted", 0.8)
    guide(canvas, frame.bottomRight(), frame.topRight())
    canvas.dimension(frame.bottomLeft(), frame.bottomRight(), QPointF(0, 12), "L")
    canvas.dimension(frame.bottomLeft(), QPointF(places[reach], frame.bottom()), QPointF(0, -6), "θ")
    canvas.label("At each point", frame.topLeft() - QPointF(6, 16), RIGHT, 0)
    canvas.label("Its average", frame.topRight() - QPointF(0, 16), LEFT, "bad")
