"""Makes cases of the blocks of a face, and of a benched wall."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from model.core.errors import InputError
from model.face.blocks import NEARLY_FREE, face_of
from model.fielddata.applying import record_of
from model.fielddata.screening import sets_text
from model.inputs.ground_profile import Point
from model.inputs.listing import slope_inputs
from model.job.editing import with_case_as_block
from model.job.view import view_of
from model.mechanisms.kinematics import NO_SET
from model.mechanisms.slopes import SLOPE_TYPES
from model.project.data import MOST_APPLICATIONS
from model.project.editing import edit
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.templates.projects import switched

_DIP_PATH = "slope.joint.dip"


def with_face_blocks(project: Project, case: str, wanted: Collection[str]) -> tuple[Project, list[str]]:
    """A block for each of these names, in the face of that case; and the names that they are given."""
    face, names = face_of(view_of(project, case)), []
    for block in (block for block in face.blocks if block.name in wanted):
        placed, joints = block.placed(face.criteria, taken=project.variables)
        project, name = with_case_as_block(project, block.name, placed)
        names.append(name)
        for number, paths in joints.paths_by_set.items():
            if number == NO_SET:
                continue
            records = dict.fromkeys(
                [*project.data.sets[number - 1].applied, *(record_of(placed, path) for path in paths)]
            )
            project = edit(project, {f"data.sets.{number - 1}.applied": list(records)[-MOST_APPLICATIONS:]})
    if project.data.screening.face_direction is None:
        # A cross-section has no direction of its own.
        project = edit(project, {"data.screening.face_direction": face.criteria.face_direction})
    return project, names


def _own_wall_name(case: Project, kind: str) -> str:
    """A wedge or a row of columns has no joint that dips out of the face, so the name says what stands for one."""
    if case.slope.kind == kind:
        return "Benched wall"
    problem = SlopeProblem(case)
    return f"Benched wall, on {problem.mechanism.basics_of(case.slope, problem.means).dip_source}"


def with_benched_wall(project: Project, case: str, wall: Sequence[Point]) -> tuple[Project, list[str]]:
    """A block with this ground profile for each set that dips out of that case's face; and their names.

    Where no set does, the wall has the case's own joint.
    """
    face, names = face_of(view_of(project, case)), []
    kind = next(kind for kind, slope_type in SLOPE_TYPES.items() if slope_type.takes("profile"))
    near = replace(face.criteria, face_dip=90.0, lateral_limit=face.criteria.lateral_limit + NEARLY_FREE)
    sliding = {}
    for block in (block for block in face.blocks if block.kind == kind and block.is_free(near)):
        with suppress(InputError):
            sliding[f"Benched wall, {sets_text(block.set_numbers)}"] = block.placed(near, taken=project.variables)[0]
    for wanted, slope in (sliding or {_own_wall_name(face.project, kind): face.project}).items():
        # A profile cannot have the critical crack. The switch drops it, and moves its water to the joint.
        plain = switched(slope, kind).project
        dip = slope_inputs(slope.slope).get(_DIP_PATH)
        walled = edit(plain, {"slope.profile": wall} | ({_DIP_PATH: dip.value} if dip else {}))
        project, name = with_case_as_block(project, wanted, walled)
        names.append(name)
    return project, names
