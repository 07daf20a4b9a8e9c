"""The schedules of a block, whose situations may need more rows or other bolts than it does."""

from model.design.bolting import ScheduledPattern, bolts_at_means
from model.project.schema import Project
from model.stability.problem import SlopeProblem

SEVERAL_SCHEDULES = "The situations of this block rely on different bolts. Build what satisfies every schedule."


def distinct_schedules(project: Project, block: str) -> dict[str, tuple[ScheduledPattern, ...]]:
    """Each under the name of the first case that has it."""
    found: dict[str, tuple[ScheduledPattern, ...]] = {}
    for name in project.resolution().tree.family(block):
        case = project.case(name)
        schedule = bolts_at_means(SlopeProblem(case)).schedule if case.slope.bolts else ()
        if schedule and schedule not in found.values():
            found[name] = schedule
    return found
