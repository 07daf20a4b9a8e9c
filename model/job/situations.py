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
    """The mechanism's first way of being full that lowers F at the means, so a storm is never safer than its parent."""
    project, name = with_situation(project, parent, "Storm")
    view = view_of(project, name)
    problem = SlopeProblem(view)
    storms = {note: edit(view, {"slope.water": water}) for note, water in problem.mechanism.storms(view.slope)}
    fs, before = {note: float(SlopeProblem(storm).solve().fs) for note, storm in storms.items()}, problem.solve().fs
    suitable = [note for note in storms if fs[note] < before] or [note for note in storms if fs[note] == before]
    if not suitable:
        return (
            project,
            name,
            "Its parent's water is already worse than that of a full slope, so nothing is changed yet.",
        )
    return folded(project, name, storms[suitable[0]]), name, suitable[0]


def with_earthquake(project: Project, parent: str) -> tuple[Project, str, str]:
    project, name = with_situation(project, parent, "Earthquake")
    view = view_of(project, name)
    present = float(SlopeProblem(view).means.by_path[HORIZONTAL_PATH])
    horizontal = min(max(_USUAL_EARTHQUAKE, round(2 * present, 3)), 5.0)
    # A criterion on F without the earthquake would leave this one unchecked.
    shaken = edit(view, {HORIZONTAL_PATH: horizontal, "design.criteria.static": False})
    note = f"kh = {number(horizontal)} is only a start. Type the site's own, or use Add → Earthquake from EN 1998-5."
    return folded(project, name, shaken), name, note
