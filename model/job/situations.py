"""The situations that most blocks are checked in. Each gives the project, the new case's name and a note."""

from model.core.formatting import number
from model.evidence.survival import transient_variables
from model.inputs.outline import six_figures
from model.job.editing import with_changes, with_situation, with_survival
from model.job.view import merge_case_edit, view_of
from model.loading.earthquake import HORIZONTAL_PATH, NO_EARTHQUAKE
from model.project.editing import edit
from model.project.schema import Project
from model.project.survival import Survival
from model.stability.problem import SlopeProblem

_USUAL_EARTHQUAKE = 0.1


def with_storm(project: Project, parent: str) -> tuple[Project, str, str]:
    """The mechanism's first way of being full that lowers F at the means, so a storm is never safer than its parent."""
    project, name = with_situation(project, parent, "Storm")
    view = view_of(project, name)
    problem = SlopeProblem(view)
    storms = {note: edit(view, {"slope.water": water}) for note, water in problem.mechanism.storms(view.slope)}
    fs, before = {note: float(SlopeProblem(storm).solve().fs) for note, storm in storms.items()}, problem.solve().fs
    suitable = [note for note in storms if fs[note] < before] or [note for note in storms if fs[note] == before]
    note = (
        suitable[0] if suitable else "Its parent's water is already worse than that of a full slope, so it keeps that."
    )
    if suitable:
        project = merge_case_edit(project, name, storms[note])
    if not project.resolution().tree.changes(name):
        # It must stay wet when its parent is made dry.
        project = with_changes(project, name, {"slope.water": view.slope.water})
    return project, name, note


def with_earthquake(project: Project, parent: str) -> tuple[Project, str, str]:
    project, name = with_situation(project, parent, "Earthquake")
    view = view_of(project, name)
    present = float(SlopeProblem(view).means.by_path[HORIZONTAL_PATH])
    horizontal = min(max(_USUAL_EARTHQUAKE, round(2 * present, 3)), 5.0)
    # A criterion on F without the earthquake, now or later, would leave this one unchecked.
    changes = {HORIZONTAL_PATH: horizontal, "design.criteria.static": False}
    note = f"kh = {number(horizontal)} is a starting value. Type the site's, or use Add → Earthquake from EN 1998-5."
    return with_changes(project, name, changes), name, note


def with_survived(project: Project, parent: str) -> tuple[Project, str, str]:
    """Adds a situation that the block has survived.

    It starts by claiming little: no earthquake, and water and variable loads fixed at their means.
    """
    project, name = with_situation(project, parent, "Survived")
    problem = SlopeProblem(project.case(name))
    passing, means = transient_variables(problem), problem.means.by_path
    changes = {path: six_figures(means[path]) for path, entry in problem.inputs.items() if entry.variable in passing}
    project = with_changes(project, name, changes | dict.fromkeys(NO_EARTHQUAKE, 0.0))
    note = "Now type the water and any earthquake that the block is known to have survived, and no more."
    return with_survival(project, name, Survival()), name, note
