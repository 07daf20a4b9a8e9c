"""A bolt in any view: thin where it is free, thick where it is bonded, and crossed out if it counts for nothing."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QLineF, QPointF

from gui.figures.canvas import LEFT, Canvas, towards
from model.loading.bolts import Limit, PlacedBolt

_MOST_IN_DETAIL = 60


def ink_of(bolt: PlacedBolt) -> str:
    return "bad" if bolt.limit.is_idle else "muted" if bolt.limit is Limit.OFF_BLOCK else "good"


def cross(canvas: Canvas, centre: QPointF, size: float = 3.5) -> None:
    for bearing in (45, 135):
        canvas.line([centre - towards(bearing, size), centre + towards(bearing, size)], "bad", 1.6)


def draw_bolts(
    canvas: Canvas,
    bolts: Sequence[PlacedBolt],
    page: Callable[[Sequence[float]], QPointF],
    highlighted: str,
    labelled: bool = True,
) -> None:
    """`page` puts a point of the mechanism's own axes on the page."""
    weight = 1.0 if len(bolts) <= _MOST_IN_DETAIL else 0.4
    for bolt in bolts:
        is_picked = highlighted.startswith(f"slope.bolts.{bolt.pattern - 1}.")
        ink = "accent" if is_picked and ink_of(bolt) == "good" else ink_of(bolt)
        free = min(float(bolt.strength.free_length), bolt.length)
        head, bonded, end = (page(bolt.point(distance)) for distance in (0, free, bolt.length))
        canvas.line([head, bonded], ink, 0.9 * weight)
        canvas.line([bonded, end], ink, 2.4 * weight, "dot" if bolt.limit is Limit.OFF_BLOCK else "solid")
        plate = towards(QLineF(head, end).angle() + 90, 3 * weight)
        canvas.line([head - plate, head + plate], ink, 2.4 * weight)
        if ink_of(bolt) == "bad":
            cross(canvas, end, 4 * weight**0.5)
    idle = [bolt for bolt in bolts if ink_of(bolt) == "bad"]
    if idle and labelled:
        verb = "reach" if all(bolt.limit is Limit.TOO_SHORT for bolt in idle) else "count"
        canvas.label(f"× {len(idle)} {'does' if len(idle) == 1 else 'do'} not {verb}", page(idle[0].head), LEFT, "bad")
