"""The section through the columns as a view, with handles that edit the slope."""

import math
from functools import partial

from gui.figures.canvas import Drawing, Scale
from gui.mechanisms.contract import MechanismViews
from gui.mechanisms.handles import Drag, HandledView, round_length
from gui.mechanisms.toppling.section import ColumnsSketch
from model.mechanisms.solution import Solution
from model.mechanisms.toppling.solution import TopplingSolution
from model.project.editing import set_mean
from model.project.schema import Project
from model.reliability.automatic import AutomaticResult
from model.stability.problem import SlopeProblem

_HANDLES = {
    "crest": ("crest", "slope.height"),
    "top": ("top", "slope.top_dip"),
    "base": ("base", "slope.base.dip"),
    "joints": ("joints", "slope.joints.dip"),
    "spacing": ("joints' spacing", "slope.joints.spacing"),
    "water": ("water level", "slope.water.fill"),
}


def _dragged(project: Project, sketch: ColumnsSketch, handle: str, x: float, z: float) -> Project:
    """The project with `handle` moved to (x, z), in round numbers. `sketch` is from before the drag."""
    (from_x, from_z), path = sketch.anchors[handle], _HANDLES[handle][1]
    bearing = round(math.degrees(math.atan2(z - from_z, x - from_x)), 1)
    along_base, up_joint = sketch.turned_back(x - from_x, z - from_z)
    if handle == "crest":
        height = sketch.mean("height")
        higher = set_mean(project, path, round_length(max(z, 0.05 * height), project.units, height))
        return set_mean(higher, "slope.face_dip", min(max(abs(bearing), 1), 90))
    if handle == "spacing":
        spacing = sketch.mean("joints.spacing")
        wanted = max(along_base / sketch.columns_measured, 0.1 * spacing)
        return set_mean(project, path, round_length(wanted, project.units, spacing))
    if handle == "water":
        return set_mean(project, path, round(min(max(up_joint / sketch.wettable, 0), 1), 2))
    if handle == "joints":
        return set_mean(project, path, min(max(round(180 - abs(bearing), 1), 1), 90))
    return set_mean(project, path, min(max(bearing, 0 if handle == "base" else -89), 89))


class ColumnsView(HandledView):
    def sketch(self, highlighted: str, scale: Scale | None) -> ColumnsSketch | None:
        if isinstance(solution := self.session.at_means.solution, TopplingSolution):
            return ColumnsSketch(self.session.problem, solution, highlighted, scale)
        return None

    def describe(self, handle: str) -> tuple[str, str]:
        return _HANDLES[handle]

    def drag_of(self, handle: str) -> Drag:
        assert isinstance(self.shown, ColumnsSketch)
        return partial(_dragged, self.session.project, self.shown, handle)


def _printed(problem: SlopeProblem, solution: Solution, estimate: AutomaticResult | None) -> list[Drawing]:
    assert isinstance(solution, TopplingSolution)
    return [ColumnsSketch(problem, solution)]


TOPPLING_VIEWS = MechanismViews(ColumnsView, _printed)
