"""What every part of the cross-section's drawing needs: the slope, its solution, the scale and the handles."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF

from gui.figures.canvas import Canvas, Scale
from model.core.arrays import Real
from model.inputs.ground_profile import Point
from model.inputs.units import Quantity, Units
from model.inputs.values import Values
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution


@dataclass(frozen=True)
class Scene:
    canvas: Canvas
    scale: Scale
    slope: PlaneSlope
    values: Values
    solution: PlaneSolution
    units: Units
    ground: list[Point]  # all that is shown, from in front of the toe
    highlighted: str  # the path of an input to pick out
    handles: dict[str, QPointF] = field(default_factory=dict)  # what can be dragged

    def highlights(self, *keys: str) -> bool:
        return self.highlighted.startswith(tuple(f"slope.{key}" for key in keys))

    def page(self, points: Iterable[Sequence[Real]]) -> list[QPointF]:
        return [self.scale.page(*point) for point in points]

    def length(self, name: str, value: Real) -> str:
        return self.stated(name, Quantity.LENGTH, value)

    def force(self, name: str, value: Real) -> str:
        return self.stated(name, Quantity.LINE_FORCE, value)

    def angle(self, name: str, value: Real) -> str:
        return self.stated(name, Quantity.ANGLE, value)

    def stated(self, name: str, quantity: Quantity, value: Real) -> str:
        return f"{name} = {self.units.text(quantity, float(value), 3)}"
