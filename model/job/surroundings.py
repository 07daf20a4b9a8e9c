"""Works out what the judge must know of the job around a case."""

from model.project.schema import Project
from model.project.surroundings import Surroundings


def surroundings_of(project: Project, name: str) -> Surroundings:
    resolution = project.resolution()
    tree, parent = resolution.tree, resolution.tree.parents[name]
    return Surroundings(
        is_situation=parent is not None,
        is_record=tree.is_record(name),
        parents_water=None if parent is None else resolution.cases[parent].slope.water,
        lateral_limit=project.data.screening.lateral_limit,
    )
