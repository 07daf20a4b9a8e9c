"""Finds the value of one of a block's inputs that satisfies every one of its situations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from model.core.errors import InputError, ProjectError
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.block_demands import Demand, demands_of
from model.design.solve import Solved, solve
from model.design.targets import Target
from model.inputs.listing import find_input, is_within, slope_inputs
from model.job.findings import SHARED_WITH_BLOCK, merged_findings
from model.job.judging import job_judgement, judge_cases
from model.job.variables import other_blocks_using
from model.job.view import merge_case_edit, view_of
from model.project.editing import mean_value, set_mean
from model.project.schema import Project
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.verdict.estimates import preview_estimate
from model.verdict.job import JobJudgement


@dataclass(frozen=True, kw_only=True)
class BlockSolved(Result):
    method: str = "solve-block"
    block: str
    vary: str
    value: float | None = None  # to four figures, on the safe side
    safer: str = ""  # "above" or "below" it
    governing: str | None = None  # the case that decides the value, or that no value satisfies
    target: Target | None = None  # what that case asks for
    at_value: JobJudgement | None = field(default=None, metadata=NOT_IN_JSON)  # the block's cases


def with_block_value(project: Project, block: str, path: str, value: float) -> Project:
    return merge_case_edit(project, block, set_mean(view_of(project, block), path, value))


def solve_block(
    project: Project, name: str, path: str, monitor: Monitor, further: Sequence[Target] = (), own_targets: bool = True
) -> BlockSolved:
    """For the block that the case `name` belongs to. With `own_targets`, each case's checks and criteria count.

    One demand is solved for. If another is not met there, it takes over, until a value is found at which every one
    has been measured and is met. So nothing rests on more of the input being safer.
    """
    tree = project.resolution().tree
    block = tree.block_of(name)
    names = list(tree.family(block))
    if path in slope_inputs(project.case(name).slope) and path not in slope_inputs(project.case(block).slope):
        raise InputError(f'only the situation "{name}" has that input; add it to the block "{block}"')
    variable = find_input(project.case(block).slope, path).variable
    for target in further:
        if not any(target.applies_to(project.case(each)) for each in names):
            target.require_applicable(project.case(block))
    search = _BlockSearch(project, block, path, demands_of(project, names, further, own_targets), monitor.part(0, 0.85))
    result = search.run()
    if result.value is None:
        by_case = {name: deterministic(SlopeProblem(project.case(name))).all_findings for name in names}
        return result.with_findings(*merged_findings(by_case, len(tree.names)))
    solved = with_block_value(project, block, path, result.value)
    at_value = job_judgement(solved, dict(judge_cases(solved, names, preview_estimate, monitor.part(0.85, 1))), names)
    shared = map(SHARED_WITH_BLOCK.finding, other_blocks_using(project, block, variable))
    return replace(result, at_value=at_value, findings=(*shared, *at_value.findings))


class _BlockSearch:
    def __init__(self, project: Project, block: str, path: str, demands: list[Demand], monitor: Monitor) -> None:
        self._project, self._block, self._path = project, block, path
        self._demands, self._monitor = demands, monitor
        self._steps = 0

    def _next_step(self) -> Monitor:
        self._steps += 1
        share = self._steps / (self._steps + len(self._demands))
        self._monitor.report(share)
        return self._monitor.part(share, share)

    def _is_met(self, demand: Demand, project: Project) -> bool:
        return demand.target.measure(project.case(demand.case), self._next_step()) >= demand.target.goal

    def _solve(self, demand: Demand, project: Project) -> Solved | None:
        """None where the case has a value of its own for the input, or none, so that the block's cannot help it."""
        case, tree = project.case(demand.case), project.resolution().tree
        if self._path not in slope_inputs(case.slope):
            return None
        if any(sets_value(project, each, self._path) for each in tree.lineage(demand.case)[1:]):
            return None
        return solve(case, self._path, demand.target, self._next_step())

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
            return self._ended(None, "Every value that was tried satisfies every situation.")
        (demand, solved), project, solved_for = first, self._project, list[Demand]()
        while True:
            if solved is None:
                own = f'"{demand.case}" does not take this input from its block'
                return self._ended(demand, f"No value meets {demand.label(project)}, because {own}.")
            if solved.rounded is None:
                return self._ended(demand, f"No value of this input meets {demand.label(project)}.")
            try:
                project = with_block_value(self._project, self._block, self._path, solved.rounded)
            except ProjectError as error:
                return self._ended(demand, f"The value that meets {demand.label(project)} is refused: {error.reason}.")
            solved_for.append(demand)
            unmet = next((each for each in self._demands if not self._is_met(each, project)), None)
            if unmet is None:
                found = self._ended(demand, solved.status)
                return replace(found, value=solved.rounded, safer=solved.safer)
            if solved_for.count(unmet) > 1:
                both = " and ".join(dict.fromkeys(each.label(project) for each in (unmet, demand)))
                return self._ended(unmet, f"No one value was found that meets {both}.")
            demand, solved = unmet, self._solve(unmet, project)


def sets_value(project: Project, name: str, path: str) -> bool:
    """Whether this situation gives the input a value of its own, and not just another spread."""
    case, parent = project.case(name), project.resolution().origin(name)
    if path not in slope_inputs(case.slope) or path not in slope_inputs(parent.slope):
        return True
    own, parents = (mean_value(each, find_input(each.slope, path)) for each in (case, parent))
    pinned = any(is_within(path, change) for change in project.resolution().tree.changes(name))
    return pinned or not math.isclose(own, parents, rel_tol=0.02)
