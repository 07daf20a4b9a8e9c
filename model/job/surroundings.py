"""Works out what the judge must know of the job around a case."""

from model.fielddata.applying import tested_stresses
from model.mechanisms.variants import HALF_FULL
from model.project.case import Case
from model.project.schema import Project
from model.project.surroundings import Surroundings
from model.stability.problem import SlopeProblem
from model.stability.variants import water_share


def _is_wet(case: Case) -> bool:
    return case.slope.water is not None and water_share(SlopeProblem(case)) >= HALF_FULL


def surroundings_of(project: Project, name: str) -> Surroundings:
    resolution = project.resolution()
    tree, parent = resolution.tree, resolution.tree.parents[name]
    judged = (other for other in tree.family(name) if other != name and not tree.is_record(other))
    case = resolution.cases[name]
    tested = ((joint, tested_stresses(project, case, joint)) for joint in case.slope.JOINTS)
    return Surroundings(
        is_situation=parent is not None,
        is_record=tree.is_record(name),
        has_wet_situation=parent is None and any(map(_is_wet, (resolution.cases[other] for other in judged))),
        parents_water=None if parent is None else resolution.cases[parent].slope.water,
        lateral_limit=project.data.screening.lateral_limit,
        tested_stresses=tuple((joint, *stresses) for joint, stresses in tested if stresses),
    )
