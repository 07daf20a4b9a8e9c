"""The user's choice to let an edit change the situations that a block has survived, which it otherwise leaves alone."""

from model.core.errors import ProjectError
from model.job.editing import with_survival
from model.job.view import merge_case_edit, view_of
from model.project.editing import edit
from model.project.past import set_apart
from model.project.schema import Project


def with_past_changed(before: Project, after: Project, edited: str) -> tuple[Project, list[str]]:
    """The project if the edit to one case had reached the records too, and the names of those that it would change."""
    old, new = before.resolution().tree, after.resolution().tree
    records = [name for name in old.stood if name != edited and old.parents[name] and name in new.stood]
    if edited not in old.names or all(old.changes(name) == new.changes(name) for name in records):
        return after, []
    project = before
    try:
        for name in records:
            project = with_survival(project, name, None)
        project = merge_case_edit(project, edited, view_of(after, edited))
        for name in records:
            project = with_survival(project, name, old.stood[name])
    except ProjectError:
        return after, []
    return project, [name for name in records if project.case(name) != after.case(name)]


def with_records_apart(project: Project, block: str) -> Project:
    """The project with the cases that any edit to this block would leave, for a search that tries many such edits."""
    tree = project.resolution().tree
    for name in [name for name in tree.stood if tree.parents[name] and tree.block_of(name) == block]:
        tree = set_apart(tree, name, tree.changes(name))
    return edit(project, {"cases": tuple(tree.entries.values())})
