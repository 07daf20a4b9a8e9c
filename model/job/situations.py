"""The two situations that most blocks are checked in. Each gives the project, the new case's name and a note."""

from model.formatting import number
from model.job.editing import with_situation
from model.job.view import folded, view_of
from model.loading.earthquake import HORIZONTAL_PATH
from model.problem import SlopeProblem
from model.project.editing import edit
from model.project.schema import Project

_USUAL_EARTHQUAKE = 0.1


def with_storm(project: Project, parent: str) -> tuple[Project, str, str]:
    """The fullest water that gives the least F at the means, so a storm is never safer there than its parent."""
    project, name = with_situation(project, parent, "Storm")
    view = view_of(project, name)
    storms = {
        note: edit(view, {"slope.water": water}) for note, water in SlopeProblem(view).mechanism.storms(view.slope)
    }
    storms["Its parent's water is already worse than a full slope, so nothing is changed yet."] = view
    note = min(storms, key=lambda each: float(SlopeProblem(storms[each]).solve().fs))
    return folded(project, name, storms[note]), name, note


def with_earthquake(project: Project, parent: str) -> tuple[Project, str, str]:
    project, name = with_situation(project, parent, "Earthquake")
    view = view_of(project, name)
    present = float(SlopeProblem(view).means.by_path[HORIZONTAL_PATH])
    horizontal = min(max(_USUAL_EARTHQUAKE, round(2 * present, 3)), 5.0)
    # A criterion on F without the earthquake would leave this one unchecked.
    shaken = edit(view, {HORIZONTAL_PATH: horizontal, "design.criteria.static": False})
    note = f"kh = {number(horizontal)} is only a start. Type the site's own, or use Add → Earthquake from EN 1998-5."
    return folded(project, name, shaken), name, note
