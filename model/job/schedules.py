"""The schedules of a block, whose situations may need more rows or other bolts than it does."""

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
    for name in project.resolution().tree.family(block):
        if not project.case(name).slope.bolts:
            continue
        solution = (problem := SlopeProblem(project.case(name))).solve()
        face = solution.elevation() if solution.mode != NO_BLOCK else None
        if face and (patterns := schedule(problem, face)) not in schedules.values():
            schedules[name] = patterns
    return schedules
