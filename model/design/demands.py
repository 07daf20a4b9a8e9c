"""What each check and criterion demands of one input."""

from collections.abc import Sequence

from model.core.monitor import Monitor
from model.design.solve import Solved, solve
from model.design.support_direction import aimed, best_direction
from model.design.targets import Target, demanded_targets
from model.project.editing import Edited, set_mean
from model.stability.problem import SlopeProblem


def demands(
    problem: SlopeProblem, monitor: Monitor, path: str, further: Sequence[Target] = (), aim: bool = False
) -> list[Solved]:
    """With `aim`, `path` is a support's force, and each target is also solved in its best direction.

    The monitor is handed the rows so far, as each is done.
    """
    targets = dict.fromkeys([*further, *demanded_targets(problem.case)])
    steps = [(method, target) for target in targets for method in ((solve, best_direction) if aim else (solve,))]
    found: list[Solved] = []
    for count, (method, target) in enumerate(steps):
        found.append(method(problem.case, path, target, monitor.part(count / len(steps), (count + 1) / len(steps))))
        monitor.publish(list(found))
    return found


def applied(case: Edited, solved: Solved) -> Edited:
    assert solved.rounded is not None
    return set_mean(aimed(case, solved.direction), solved.vary, solved.rounded)
