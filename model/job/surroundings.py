"""Works out what the judge must know of the job around a case."""

from model.fielddata.applying import tested_stresses
from model.mechanisms.variants import HALF_FULL
from model.project.case import Case
from model.project.schema import Project
from model.project.surroundings import Surroundings
from model.stability.face_size import face_size
from model.stability.problem import SlopeProblem
from model.stability.variants import water_share


def _has_a_larger_face(case: Case, other: Case) -> bool:
    if case.slope.kind != other.slope.kind:
        return False
    # Most situations change only these, and sizing every face after each edit is slow.
    actions = {"water": other.slope.water, "seismic": other.slope.seismic}
    if case.variables == other.variables and case.slope.model_copy(update=actions) == other.slope:
        return False
    return not face_size(case).is_within(face_size(other))


def _support(case: Case) -> list[object]:
    return [*case.slope.bolts, *case.slope.supports, *filter(None, [getattr(case.slope, "shotcrete", None)])]


def _is_wet_twin(other: Case, case: Case) -> bool:
    """Whether the other case is at least half full of water, with no smaller face and no support of its own."""
    if other.slope.water is None or any(part not in _support(case) for part in _support(other)):
        return False
    return not _has_a_larger_face(case, other) and water_share(SlopeProblem(other)) >= HALF_FULL


def surroundings_of(project: Project, name: str) -> Surroundings:
    resolution = project.resolution()
    tree, parent = resolution.tree, resolution.tree.parents[name]
    judged = (other for other in tree.family(tree.block_of(name)) if other != name and not tree.is_record(other))
    case = resolution.cases[name]
    tested = ((joint, tested_stresses(project, case, joint)) for joint in case.slope.JOINTS)
    return Surroundings(
        is_record=tree.is_record(name),
        water_is_covered=(parent is not None and not _has_a_larger_face(case, resolution.cases[parent]))
        or any(_is_wet_twin(resolution.cases[other], case) for other in judged),
        parents_water=None if parent is None else resolution.cases[parent].slope.water,
        lateral_limit=project.data.screening.lateral_limit,
        tested_stresses=tuple((joint, *stresses) for joint, stresses in tested if stresses),
    )
