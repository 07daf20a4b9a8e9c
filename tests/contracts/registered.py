"""A slope of every registered mechanism with every registered criterion, made as a user makes one in the form."""

import functools

import pytest

from model import edit
from model.inputs.outline import Choice
from model.mechanisms.registry import MECHANISMS
from model.mechanisms.slopes import SLOPE_TYPES
from model.project.design import Design
from model.project.editing import set_distribution, set_mean
from model.stability.problem import SlopeProblem
from model.strength.registry import CRITERIA
from model.templates.projects import new_project, switched, with_new_force
from tests.sweeps import sweep

OPTIONS = [option for criterion in CRITERIA for option in criterion.OPTIONS]
FIRST_OPTIONS = [next(iter(criterion.OPTIONS)) for criterion in CRITERIA]
STRENGTH_ROLES = ("cohesion", "friction", "roughness")

each_mechanism = pytest.mark.parametrize("kind", MECHANISMS)


def _pairs(options):
    """A mechanism that takes no criterion has only a friction angle."""
    return [(kind, option) for kind in MECHANISMS for option in (options if SLOPE_TYPES[kind].JOINTS else ["angle"])]


each_option = pytest.mark.parametrize(("kind", "option"), _pairs(OPTIONS))
each_criterion = pytest.mark.parametrize(("kind", "option"), _pairs(FIRST_OPTIONS))
# For costly tests: the default run takes each mechanism with one criterion.
sweep_criteria = sweep(("kind", "option"), _pairs(FIRST_OPTIONS), quick=_pairs(FIRST_OPTIONS[:1]))
# For the costliest: it takes one mechanism, as each has tests of its own views.
sweep_views = sweep(("kind", "option"), _pairs(FIRST_OPTIONS), quick=_pairs(FIRST_OPTIONS)[:1])


def choices(project):
    return {row.key: row for group in SlopeProblem(project).outline() for row in group.rows if isinstance(row, Choice)}


def chosen(project, key, option):
    return edit(project, choices(project)[key].changes(option))


@functools.cache
def plain(kind, option):
    project = new_project(Design())
    if project.slope.kind != kind:
        project = switched(project, kind).project
    for joint in project.slope.JOINTS:
        project = chosen(project, f"slope.{joint}.strength", option)
    return project


@functools.cache
def loaded(kind, option):
    """Wet and shaken, with an anchor and, if it takes one, a variable load."""
    project = plain(kind, option)
    weight = float(SlopeProblem(project).solve().weight)
    project = chosen(project, "slope.water", list(choices(project)["slope.water"].options)[1])
    for path, entry in SlopeProblem(project).inputs.items():
        if path.startswith("slope.water."):
            project = set_mean(project, path, 0.3 * entry.value)
    project, changes = with_new_force(project, "supports"), {"supports.0.force": 0.05 * weight}
    if project.slope.takes("loads"):
        project = with_new_force(project, "loads")
        changes |= {"loads.0.force": 0.1 * weight, "loads.0.duration": "variable"}
    return edit(project, {f"slope.{key}": value for key, value in changes.items()} | {"slope.seismic.horizontal": 0.05})


@functools.cache
def uncertain(kind, option):
    """Its strength, height and earthquake scatter, and the earthquake brings F at the means down to about 1.15."""
    project = loaded(kind, option)
    problem = SlopeProblem(project)
    shaking = [step / 100 for step in range(1, 100)]
    horizontal = min(shaking, key=lambda kh: abs(problem.solve(overrides={"slope.seismic.horizontal": kh}).fs - 1.15))
    project = edit(project, {"slope.seismic.horizontal": horizontal})
    for path, entry in SlopeProblem(project).shown_inputs().items():
        if (entry.spec.role in (*STRENGTH_ROLES, "seismic") or path == "slope.height") and entry.value:
            project = set_distribution(
                project, path, {"distribution": "lognormal", "mean": entry.value, "sd": 0.1 * entry.value}
            )
    return project


@functools.cache
def with_everything(kind, option):
    """Every part that can be added with no dialog, each made to matter."""
    project = loaded(kind, option)
    for addition in SlopeProblem(project).additions():
        if addition.start is not None:
            project = edit(project, {addition.key: addition.start})
    sizes = {"waviness": 3, "share": 0.002, "depth": 9, "daylight": 2, "pressure": 30, "thickness": 0.03}
    for path, entry in SlopeProblem(project).inputs.items():
        if not entry.value and (size := sizes.get(path.rpartition(".")[2])):
            project = edit(project, {path: size})
    return project
