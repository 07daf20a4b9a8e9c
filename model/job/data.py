"""Field and laboratory data belong to the whole project, while each use of them is made in one case."""

from collections.abc import Iterator

from model.fielddata.applying import still_holds
from model.project.data import MOST_APPLICATIONS, Applied
from model.project.editing import edit
from model.project.schema import Project


def _records(project: Project) -> Iterator[tuple[str, tuple[Applied, ...]]]:
    data = project.data
    if data.shear_tests:
        yield "data.shear_tests.applied", data.shear_tests.applied
    for index, window in enumerate(data.sets):
        yield f"data.sets.{index}.applied", window.applied
    for place, table in enumerate(data.measurements):
        for index, column in enumerate(table.columns):
            yield f"data.measurements.{place}.columns.{index}.applied", column.applied


def with_others_records(project: Project, name: str, view: Project) -> Project:
    """A view to which data have just been applied, with the records put back of what they still feed elsewhere."""
    resolution = project.resolution()
    others = [resolution.cases[other] for other in resolution.tree.outside(name)]
    now, changes = dict(_records(view)), {}
    for path, records in _records(project):
        lost = [
            record
            for record in records
            if record not in now[path] and any(still_holds(case, record) for case in others)
        ]
        if lost:
            changes[path] = [*lost, *now[path]][-MOST_APPLICATIONS:]
    return edit(view, changes)
