"""The schedules of a block, whose situations may need more rows or other bolts than it does."""

from model.core.errors import InputError
from model.core.findings import caution
from model.probability.limit_state import NO_BLOCK
from model.project.schema import Project
from model.stability.bolting import ScheduledPattern, schedule
from model.stability.problem import SlopeProblem

SEVERAL_SCHEDULES = caution(
    "several-schedules", "The situations of this block rely on different bolts.", "Build what satisfies every schedule."
).finding()


def distinct_schedules(project: Project, block: str) -> dict[str, tuple[ScheduledPattern, ...]]:
    """Each schedule that the block's cases have, under the name of the first that has it."""
    schedules: dict[str, tuple[ScheduledPattern, ...]] = {}
    tree = project.resolution().tree
    for name in tree.family(block):
        # A record has the bolts that were there then, and nobody is to build those.
        if tree.is_record(name) or not project.case(name).slope.bolts:
            continue
        solution = (problem := SlopeProblem(project.case(name))).solve()
        face = solution.elevation() if solution.mode != NO_BLOCK else None
        if face and (patterns := schedule(problem, face)) not in schedules.values():
            schedules[name] = patterns
    return schedules


def project_schedules(project: Project) -> list[tuple[str, tuple[ScheduledPattern, ...], bool]]:
    """Each distinct schedule of each block, with its case's name and whether that block has others.

    Raises an InputError if there is none.
    """
    blocks = [distinct_schedules(project, block) for block in project.resolution().tree.blocks]
    if not any(blocks):
        raise InputError("No case has both bolts and a block at the mean values.")
    return [(name, patterns, len(schedules) > 1) for schedules in blocks for name, patterns in schedules.items()]
