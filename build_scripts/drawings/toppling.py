"""Goodman and Bray's columns, and the forces on one of them."""

import math

from PySide6.QtCore import QMarginsF, QPointF

from build_scripts.drawings.tools import arc, callout, guide, height_between, mark, problem_of
from gui.charts.block import COLUMN_INKS
from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, Scale, towards
from model.core.arrays import Real
from model.mechanisms.toppling.solution import TopplingSolution
from model.presentation.inputs import COLUMN_MODES

_HEIGHT, _FACE, _TOP, _JOINTS, _BASE = 30.0, 60.0, 6.0, 68.0, 36.0
_TILT = 90 - _JOINTS


def columns(canvas: Canvas) -> None:
    slope = {
        "kind": "toppling",
        "height": _HEIGHT,
        "face_dip": _FACE,
        "top_dip": _TOP,
        "joints": {"dip": _JOINTS, "spacing": 4.55, "friction_angle": 38},
        "base": {"dip": _BASE, "friction_angle": 38},
    }
    solution = problem_of(slope).solve()
    assert isinstance(solution, TopplingSolution)
    layout, states = solution.layout, solution.columns()
    count, crest_number = len(states), int(layout.crest)
    scale = Scale.fitting([(-12, -3), (62, 37)], canvas.frame - QMarginsF(20, 14, 8, 6))
    toe = scale.page(0, 0)

    def at(edge: float, level: Real) -> QPointF:
        """`edge` counts the joints from 0 in front of the toe column."""
        along, up = edge * float(layout.width), float(level)
        return toe + towards(_TILT, along * scale.pixels) + towards(_TILT + 90, up * scale.pixels)

    steps = [at(edge, layout.base(number)) for number in range(1, count + 1) for edge in (number - 1, number)]
    last = at(count, layout.top(count))
    end = last + towards(_TOP, scale.page(62, 0).x() - last.x())
    ground = [scale.page(-12, 0), toe, *steps, last, end]
    canvas.polygon([*ground, scale.page(62, -3), scale.page(-12, -3)], canvas.theme.colour("rock"))
    for number, state in enumerate(states, start=1):
        base, top = layout.base(number), layout.top(number)
        corners = [at(number - 1, base), at(number, base), at(number, top), at(number - 1, top)]
        canvas.polygon(corners, canvas.theme.tint(COLUMN_INKS[state.mode], 0.34), "muted", 0.7)
    canvas.line(ground, "text", 1.4)
    for row, (mode, ink) in enumerate(COLUMN_INKS.items()):
        canvas.swatch(QPointF(505, 244 + 17 * row), COLUMN_MODES[mode], canvas.theme.tint(ink, 0.34), ink)

    crest = scale.page(_HEIGHT / math.tan(math.radians(_FACE)), _HEIGHT)
    canvas.line([toe, crest, end], "text", 0.8, "dot")
    height_between(canvas, toe, crest, toe.x() - 84, "H", -1)
    arc(canvas, crest, LEFT, LEFT + _FACE, 62, "ψ_f")
    guide(canvas, last, QPointF(end.x() - 24, last.y()))
    arc(canvas, last, RIGHT, _TOP, end.x() - last.x() - 28, "ψ_s")
    canvas.line([toe, steps[-2]], "bad", 1, "dash")
    guide(canvas, toe, toe + QPointF(90, 0))
    arc(canvas, toe, RIGHT, _BASE, 74, "ψ_b", "bad")
    corner = at(4, layout.base(4))
    guide(canvas, corner, corner + QPointF(70, 0))
    guide(canvas, corner, corner + towards(_TILT, 70))
    arc(canvas, corner, RIGHT, _TILT, 54, "ψ_p")
    corner = at(8, layout.base(8))
    guide(canvas, corner, corner + QPointF(44, 0))
    guide(canvas, corner, corner + towards(-_JOINTS, 44))
    arc(canvas, corner, RIGHT, -_JOINTS, 26, "ψ_d")

    outward = towards(_TILT + 180, 7)
    canvas.dimension(at(3, layout.top(3)), at(3, layout.top(4)), outward, "a_1")
    canvas.dimension(at(7, layout.top(8)), at(7, layout.top(7)), -outward, "a_2")
    canvas.dimension(at(10, layout.base(10)), at(10, layout.base(11)), -outward, "b")
    canvas.dimension(at(9, layout.top(10)), at(10, layout.top(10)), towards(_TILT + 90, 20), "Δx")
    for number, text in ((1, "1"), (2, "2"), (3, "3"), (crest_number, "n_c")):
        canvas.label(text, at(number - 0.5, (layout.top(number) + layout.base(number)) / 2) - QPointF(0, 11), DOWN)
    head, plunge = at(0, layout.top(1)), 30.0
    tail = head - towards(-plunge, 62)
    canvas.force(head, -plunge, 62, "T", "good", pushes=True)
    guide(canvas, tail, tail + QPointF(40, 0))
    arc(canvas, tail, RIGHT, -plunge, 30, "θ", "good")
    mark(canvas, toe, "Toe", DOWN)


def forces(canvas: Canvas) -> None:
    width, height, step, drop, wet = 80.0, 216.0, 16.0, 48.0, 140.0
    pivot, up, back = QPointF(300, 286), _TILT + 90, _TILT + 180

    def at(across: float, level: float) -> QPointF:
        return pivot + towards(_TILT, across) + towards(up, level)

    # Below the crest the column above is the taller, and so M = y.
    for start, base, top in ((-width, -step, height - drop), (width, step, height + 16)):
        corners = [at(start, base), at(start + width, base), at(start + width, top), at(start, top)]
        canvas.polygon(corners, canvas.theme.colour("rock"), "muted", 0.5)
    column = [pivot, at(width, 0), at(width, height), at(0, height)]
    canvas.polygon(column, canvas.theme.colour("block"), "text", 1.4)
    low = wet - 50
    for diagram in (
        [at(width, 0), at(width + wet / 5, 0), at(width, wet)],
        [pivot, at(-low / 5, 0), at(0, low)],
        [pivot, at(width, 0), at(width, -wet / 5), at(0, -low / 5)],
    ):
        canvas.polygon(diagram, canvas.theme.colour("water", 0.3), "water", 0.8)
    canvas.dimension(at(width, 0), at(width, wet), towards(_TILT, 42), "y_w")
    canvas.dimension(at(width, 0), at(width, height), towards(_TILT, 96), "y, and here M")
    canvas.dimension(pivot, at(0, low), towards(back, 30), "z_w")
    canvas.dimension(pivot, at(0, height - drop), towards(back, 96), "L")
    canvas.dimension(at(0, height), at(width, height), towards(up, 10), "Δx")
    canvas.force(at(width, height - 3), back, 46, "P", "bad", pushes=True)
    canvas.arrow(at(-46, height - drop - 3), at(0, height - drop - 3), "bad")
    canvas.label("The next P", at(-34, height - drop), UP + 50, "bad")
    centre = at(width / 2, height / 2)
    canvas.circle(centre, 2.5, "text")
    canvas.arrow(centre, centre + towards(back, 32))
    canvas.label("W_x", centre + towards(back, 18), up)
    canvas.force(centre, up + 180, 58, "W_y", "text")
    canvas.label("μ_d", at(width, height - 40), back)
    canvas.label("μ_p, c", at(width / 2, 0), up)
    mark(canvas, pivot, "", DOWN)
    callout(canvas, pivot, "It turns about this corner", -35, 44, "text")
