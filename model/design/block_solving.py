"""Finds the value of one of a block's inputs that satisfies every one of its situations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from model.core.errors import InputError, ProjectError
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.covering import covering_questions
from model.design.demands import Demand, demands_of
from model.design.gauge import JobContext
from model.design.solve import Solved, solve_value
from model.design.targets import Target
from model.inputs.listing import find_input, is_within, slope_inputs
from model.job.findings import SHARED_WITH_BLOCK
from model.job.judging import judge_project
from model.job.past import with_records_apart
from model.job.settling import is_other_mechanism, with_block_edit
from model.job.surroundings import surroundings_of
from model.job.variables import other_blocks_using
from model.job.view import problem_of
from model.project.case import Case
from model.project.editing import mean_value, set_mean
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.verdict.estimates import Estimator, deciding_estimate, remembering
from model.verdict.job import JobJudgement
from model.verdict.outcome import Verdict


@dataclass(frozen=True, kw_only=True)
class BlockSolved(Result):
    method: str = "solve-block"
    block: str
    vary: str
    value: float | None = None  # to four figures, on the safe side
    nearest: float | None = None  # in its place, where every target is reached and the judge gives no pass
    verdict: Verdict | None = None  # on the block's cases, once either is applied
    safer: str = ""  # "above" or "below" it
    governing: str | None = None  # the case that decides the value, or that no value satisfies
    target: Target | None = None  # what that case asks for
    at_value: JobJudgement | None = field(default=None, metadata=NOT_IN_JSON)  # the block's cases

    @property
    def offered(self) -> float | None:
        return self.nearest if self.value is None else self.value


def with_block_value(project: Project, block: str, path: str, value: float) -> Project:
    def edited(view: Project) -> Project:
        return set_mean(view, path, value) if path in slope_inputs(view.slope) else view

    return with_block_edit(project, block, edited)


def solve_block(
    project: Project, name: str, path: str, monitor: Monitor, further: Sequence[Target] = (), own_targets: bool = True
) -> BlockSolved:
    """Solves one input for the block that the case `name` belongs to.

    With `own_targets`, each case's checks and criteria count.

    One demand is solved for. If another is not met there, it takes over, until a value is found at which every one
    has been measured and is met. So nothing rests on more of the input being safer. The judge has the last word.
    """
    block = project.resolution().tree.block_of(name)
    project = with_records_apart(project, block)
    names = list(project.resolution().tree.family(block))
    if path in slope_inputs(project.case(name).slope) and path not in slope_inputs(project.case(block).slope):
        raise InputError(f'only the situation "{name}" has that input; add it to the block "{block}"')
    variable = find_input(project.case(block).slope, path).variable
    for target in further:
        if not any(target.applies_to(project.case(name)) for name in names):
            target.require_applicable(project.case(block))
    estimator, demands = remembering(deciding_estimate), demands_of(project, names, further, own_targets)

    def search(questions: frozenset[str]) -> BlockSolved:
        wider = [Demand(demand.case, demand.target.covering(questions)) for demand in demands]
        return _BlockSearch(project, block, path, wider, estimator, monitor.part(0, 0.85)).run()

    def judged(result: BlockSolved) -> JobJudgement:
        solved = project if result.value is None else with_block_value(project, block, path, result.value)
        return judge_project(solved, estimator, monitor.part(0.85, 1), names)

    def open_in(job: JobJudgement) -> list[str]:
        return [answer.question.code for case in job.cases.values() for answer in case.open_questions if own_targets]

    result, at_value = covering_questions(search, lambda result: result.value is not None, judged, open_in)
    if result.value is None:
        return result.with_findings(*at_value.findings)
    shared = map(SHARED_WITH_BLOCK.finding, other_blocks_using(project, block, variable))
    result = replace(result, verdict=at_value.verdict, at_value=at_value, findings=(*shared, *at_value.findings))
    if own_targets and at_value.verdict is not Verdict.PASS:
        why = "a question stays open" if open_in(at_value) else "the block does not pass there"
        status = f"Every target is reached at this value, but {why}."
        return replace(result, value=None, nearest=result.value, status=status)
    return result


class _BlockSearch:
    def __init__(
        self, project: Project, block: str, path: str, demands: list[Demand], estimator: Estimator, monitor: Monitor
    ) -> None:
        self._project, self._block, self._path = project, block, path
        self._demands, self._estimator, self._monitor = demands, estimator, monitor
        self._steps = 0

    def _next_step(self) -> Monitor:
        self._steps += 1
        share = self._steps / (self._steps + len(self._demands))
        self._monitor.report(share)
        return self._monitor.part(share, share)

    def _is_met(self, demand: Demand, project: Project) -> bool:
        problem = problem_of(project, demand.case)
        return demand.target.measure(problem, self._next_step(), self._estimator) >= demand.target.goal

    def _solve(self, demand: Demand, project: Project) -> Solved | None:
        """The value that meets one demand.

        None where the case has a value of its own for the input, or none, so that the block's cannot help it.
        """
        case, tree = project.case(demand.case), project.resolution().tree
        if self._path not in slope_inputs(case.slope):
            return None
        if any(sets_value(project, ancestor, self._path) for ancestor in tree.lineage(demand.case)[1:]):
            return None

        def trial_problem(trial: Case) -> SlopeProblem:
            if not project.resolution().survived(demand.case):
                return SlopeProblem(trial, surroundings=surroundings_of(project, demand.case))
            value = mean_value(trial, find_input(trial.slope, self._path))
            return problem_of(with_block_value(project, self._block, self._path, value), demand.case)

        context = JobContext(trial_problem, self._estimator)
        return solve_value(case, self._path, demand.target, self._next_step(), context)[0]

    def _ended(self, demand: Demand | None, status: str) -> BlockSolved:
        governing, target = (demand.case, demand.target) if demand else (None, None)
        return BlockSolved(block=self._block, vary=self._path, governing=governing, target=target, status=status)

    def _first_crossing(self) -> tuple[Demand, Solved | None] | None:
        """A demand that fails now or, if there is none, the first that some value would fail."""
        for demand in self._demands:
            if not self._is_met(demand, self._project):
                return demand, self._solve(demand, self._project)
        for demand in self._demands:
            if (solved := self._solve(demand, self._project)) and solved.rounded is not None:
                return demand, solved
        return None

    def run(self) -> BlockSolved:
        if (first := self._first_crossing()) is None:
            return self._ended(None, "Every value that was tried reaches every target.")
        (demand, solved), project, solved_for = first, self._project, list[Demand]()
        while True:
            if solved is None:
                not_taken = f'"{demand.case}" does not take this input from its block'
                return self._ended(demand, f"No value meets {demand.label(project)}, because {not_taken}.")
            if solved.rounded is None:
                return self._ended(demand, f"No value of this input meets {demand.label(project)}.")
            try:
                project = with_block_value(self._project, self._block, self._path, solved.rounded)
            except ProjectError as error:
                return self._ended(demand, f"The value that meets {demand.label(project)} is refused: {error.reason}.")
            solved_for.append(demand)
            unmet = next((demand for demand in self._demands if not self._is_met(demand, project)), None)
            if unmet is None:
                ended = self._ended(demand, solved.status)
                return replace(ended, value=solved.rounded, safer=solved.safer)
            if solved_for.count(unmet) > 1:
                both = " and ".join(dict.fromkeys(missed.label(project) for missed in (unmet, demand)))
                return self._ended(unmet, f"No one value was found that meets {both}.")
            demand, solved = unmet, self._solve(unmet, project)


def sets_value(project: Project, name: str, path: str) -> bool:
    """Whether this situation gives the input a value of its own, and not just another spread."""
    case, parent = project.case(name), project.resolution().origin(name)
    if path not in slope_inputs(case.slope) or path not in slope_inputs(parent.slope):
        return True
    in_case, parents = (mean_value(member, find_input(member.slope, path)) for member in (case, parent))
    pinned = not is_other_mechanism(project, name) and any(
        is_within(path, change) for change in project.resolution().tree.changes(name)
    )
    return pinned or not math.isclose(in_case, parents, rel_tol=0.02)
