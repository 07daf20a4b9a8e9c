"""The cross-section as a view, with handles that edit the slope."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF

from gui.figures.canvas import Drawing, Scale
from gui.mechanisms.contract import MechanismViews
from gui.mechanisms.handles import GRAB, Drag, HandledView
from gui.mechanisms.plane.dragging import dragged, handle_name, handle_path
from gui.mechanisms.plane.profile_dialog import ProfileDialog
from gui.mechanisms.plane.section import PlaneSketch
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.solution import Solution
from model.reliability.automatic import AutomaticResult
from model.stability.problem import SlopeProblem


class PlaneView(HandledView):
    def sketch(self, highlighted: str, scale: Scale | None) -> PlaneSketch | None:
        if isinstance(solution := self.session.at_means.solution, PlaneSolution):
            return PlaneSketch(self.session.problem, solution, highlighted, scale)
        return None

    def describe(self, handle: str) -> tuple[str, str]:
        return handle_name(handle), handle_path(handle)

    def drag_of(self, handle: str) -> Drag:
        solution = self.session.at_means.solution
        assert isinstance(solution, PlaneSolution)
        return partial(dragged, self.session.project, solution, handle)

    def distances(self, pointer: QPointF) -> dict[str, float]:
        # Where a full crack puts two handles together, the water's is taken: it can then be moved away.
        distances = {name: gap - 0.5 * (name == "water") for name, gap in super().distances(pointer).items()}
        return self._nearest_point(pointer) | distances

    def _nearest_point(self, pointer: QPointF) -> dict[str, float]:
        """A profile with too many points to mark them is dragged by the nearest, unless a handle is as near."""
        slope = self.session.project.slope
        if not (isinstance(slope, PlaneSlope) and slope.profile and self.shown):
            return {}
        gaps = np.hypot(*(np.array(slope.profile[1:]) - self.shown.scale.world(pointer)).T)
        return {f"point {gaps.argmin() + 1}": float(gaps.min()) * self.shown.scale.pixels + GRAB / 2}


def _printed(problem: SlopeProblem, solution: Solution, estimate: AutomaticResult | None) -> list[Drawing]:
    assert isinstance(solution, PlaneSolution)
    return [PlaneSketch(problem, solution)]


PLANE_VIEWS = MechanismViews(PlaneView, _printed, {"profile": ProfileDialog})
