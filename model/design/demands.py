"""What the checks and criteria of a case, or of every situation of a block, demand of one input."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from model.core.monitor import Monitor
from model.design.gauge import JobContext
from model.design.solve import Solved, solve
from model.design.support_direction import aimed, best_direction
from model.design.targets import Target, demanded_targets, target_of
from model.job.surroundings import surroundings_of
from model.job.view import merge_case_edit, problem_of, view_of
from model.project.case import Case
from model.project.editing import Edited, set_mean
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.verdict.judge import judge_margin
from model.verdict.requirements import STANDS, CaseFigures, is_listed, requirements_of


@dataclass(frozen=True)
class Demand:
    case: str
    target: Target

    def label(self, project: Project) -> str:
        return f'{self.target.label(project.case(self.case))} in "{self.case}"'


def demands_of(
    project: Project, names: Sequence[str], further: Sequence[Target] = (), with_own: bool = True
) -> list[Demand]:
    """What these cases demand. Those that need sampling come last, since they are slow and often met by then."""
    demands = []
    for name in itertools.filterfalse(project.resolution().tree.is_record, names):
        case = project.case(name)
        targets = [*demanded_targets(case), target_of(STANDS)] if with_own else []
        targets += [target for target in further if target.applies_to(case)]
        demands += [Demand(name, target) for target in dict.fromkeys(targets)]
    return sorted(demands, key=lambda demand: demand.target.probabilistic)


def context_of(project: Project, name: str) -> JobContext:
    """How the project would judge an edit to this case. A record of survival may follow that edit."""
    if not project.resolution().survived(name):
        return JobContext(partial(SlopeProblem, surroundings=surroundings_of(project, name)))
    view = view_of(project, name)

    def edited_problem(case: Case) -> SlopeProblem:
        return problem_of(merge_case_edit(project, name, view.model_copy(update=dict(case.alone()))), name)

    return JobContext(edited_problem)


def solve_each_demand(
    project: Project, name: str, path: str, monitor: Monitor, further: Sequence[Target] = (), aim: bool = False
) -> list[Solved]:
    """The value that each target of one case asks for. The monitor is handed the rows so far, as each is done.

    With `aim`, `path` is a support's force, and each target is also solved in its best direction.
    """
    case, context = project.case(name), context_of(project, name)
    figures = CaseFigures(context.problem_of(case), context.estimator, monitor.part(0, 0))
    counted = requirements_of(figures.problem)
    # F ≥ 1, and a check that is far off, take a row only for the questions that are open on them.
    demanded = [
        target_of(each)
        for each in dict.fromkeys([*counted, STANDS] if counted else [])
        if (each in counted and is_listed(figures, each)) or judge_margin(figures, each).open
    ]
    targets = [*(target for target in further if target not in demanded), *demanded]
    steps = [(method, target) for target in targets for method in ((solve, best_direction) if aim else (solve,))]
    rows: list[Solved] = []
    for count, (method, target) in enumerate(steps):
        rows.append(method(case, path, target, monitor.part(count / len(steps), (count + 1) / len(steps)), context))
        monitor.publish(list(rows))
    return rows


def applied(case: Edited, solved: Solved) -> Edited:
    assert solved.rounded is not None
    return set_mean(aimed(case, solved.direction), solved.vary, solved.rounded)
