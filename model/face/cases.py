"""Makes cases of the blocks of a face, and of a benched wall."""

from collections.abc import Collection

from model.face.blocks import face_of
from model.fielddata.applying import record_of
from model.job.editing import with_case_as_block
from model.job.view import view_of
from model.mechanisms.kinematics import NO_SET
from model.project.data import MOST_APPLICATIONS
from model.project.editing import edit
from model.project.schema import Project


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
