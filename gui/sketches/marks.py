"""Marks that the sketches of every mechanism share."""

from PySide6.QtCore import QPointF

from gui.figures.canvas import Canvas
from model.core.formatting import number
from model.inputs.units import Quantity, Units
from model.inputs.values import Values


def water_mark(canvas: Canvas, tip: QPointF) -> None:
    """The triangle that stands on a water level."""
    canvas.polygon([tip, tip + QPointF(-4, -7), tip + QPointF(4, -7)], canvas.theme.colour("water"))


def strength_text(strength: Values, units: Units) -> str:
    """Empty for a joint with no waviness, no bridges and no averaging."""
    parts = []
    if waviness := float(strength.get("waviness", 0.0)):
        parts.append(f"wavy by {number(waviness, 3)}°")
    if share := float(strength.get("bridges.share", 0.0)):
        parts.append(f"{number(100 * share, 3)}% rock bridges")
    if "correlation_length" in strength:
        parts.append(f"θ = {units.text(Quantity.LENGTH, float(strength['correlation_length']), 3)}")
    return ", ".join(parts)
