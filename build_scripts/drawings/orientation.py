"""How the direction of a plane, of a line and of a joint in a core is measured."""

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF, QRectF

from build_scripts.drawings.tools import View, arc, callout, guide, mark, panel
from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, towards
from model.core.arrays import Array
from model.core.vectors import direction_of

_BEARING, _STEEPNESS = 115.0, 42.0
_ORIGIN = np.zeros(3)


def _along(trend: float, plunge: float = 0.0, length: float = 1.0) -> Array:
    return direction_of(trend, plunge).array() * length


def _compass(canvas: Canvas, frame: QRectF) -> View:
    rim = [_along(trend) for trend in range(0, 361, 5)]
    extent = [*rim, _along(0, 0, 1.25), _along(_BEARING, _STEEPNESS, 1.8)]
    view = View.fitting(extent, frame - QMarginsF(16, 16, 16, 8), 190, 34)
    canvas.polygon(view.page(rim), canvas.theme.colour("rock"), "muted", 0.6)
    canvas.arrow(view.at(_ORIGIN), view.at(_along(0, 0, 1.25)), "text", 1.1)
    canvas.label("North", view.at(_along(0, 0, 1.25)), UP)
    canvas.label("Horizontal", view.at(_along(285, 0, 0.85)), RIGHT, "muted")
    return view


def _angles(canvas: Canvas, view: View, bearing: str, steepness: str) -> None:
    guide(canvas, view.at(_ORIGIN), view.at(_along(_BEARING, 0, 1.1)))
    canvas.arrow(view.at(_ORIGIN), view.at(_along(_BEARING, _STEEPNESS, 1.2)), "text", 2)
    view.arc(canvas, _ORIGIN, [_along(trend, 0, 0.4) for trend in np.linspace(0, _BEARING, 31)], bearing, 0)
    downward = [_along(_BEARING, plunge, 0.8) for plunge in np.linspace(0, _STEEPNESS, 21)]
    view.arc(canvas, _ORIGIN, downward, steepness, 1)


def plane_and_line(canvas: Canvas) -> None:
    view = _compass(canvas, panel(canvas, "A plane", 0, 0, 300, 250))
    strike, down = _along(_BEARING + 90, 0, 0.75), _along(_BEARING, _STEEPNESS, 1.2)
    corners = view.page([-strike, strike, strike + down, down - strike])
    canvas.polygon(corners, canvas.theme.colour("block", 0.6), "muted", 0.8)
    canvas.line(corners[:2], "text", 1.3)
    canvas.label("Strike", corners[1], LEFT)
    _angles(canvas, view, "Dip direction α", "Dip ψ")

    view = _compass(canvas, panel(canvas, "A line or a force", 300, 0, 300, 250))
    guide(canvas, view.at(down), view.at(down * np.array([1, 1, 0])))
    _angles(canvas, view, "Trend α", "Plunge θ")


def core(canvas: Canvas) -> None:
    alpha, beta, radius = 40.0, 125.0, 42.0
    middle = panel(canvas, "From the side, turned to show the joint edge on", 0, 0, 350, 190).center()
    corners = [middle + QPointF(x, y * radius) for x, y in ((-150, -1), (130, -1), (130, 1), (-150, 1))]
    canvas.polygon(corners, canvas.theme.colour("rock"), "text")
    centre, half = middle - QPointF(40, 0), towards(-alpha, radius / np.sin(np.radians(alpha)))
    canvas.line([centre - half, centre + half], "bad", 2.2, keep_clear=True)
    canvas.arrow(middle - QPointF(160, 0), middle + QPointF(155, 0), "text", 1, "dash")
    canvas.label("h, down the hole", middle + QPointF(70, -2), UP)
    canvas.label("Joint", centre - half, UP, "bad")
    arc(canvas, centre, RIGHT, -alpha, 38, "α", 1)
    mark(canvas, centre + half, "The joint's deepest point", DOWN, "bad")

    centre, radius = panel(canvas, "Looking down the hole", 370, 0, 230, 190).center() + QPointF(20, -6), 56.0
    canvas.circle(centre, radius, "rock", "text")
    canvas.force(centre, DOWN, radius, "b, to the bottom line", "text")
    canvas.force(centre, LEFT, radius, "r", "text")
    deepest = centre + towards(DOWN - beta, radius)
    canvas.line([centre, deepest], "bad", 1.2)
    mark(canvas, deepest, "Deepest point", UP + 45, "bad")
    arc(canvas, centre, DOWN, DOWN - beta, 24, "β", 0)
    callout(canvas, centre + towards(UP, radius), "Top line", 20, 24)
