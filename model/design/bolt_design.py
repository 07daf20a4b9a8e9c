"""The patterns of bolts, from the user's lists, that pass in every situation of a block."""

import itertools
import math
from dataclasses import dataclass, field, replace

from model.core.errors import ProjectError
from model.core.findings import Finding
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.layouts import Layout, Sizing, layouts_of
from model.design.pattern_edits import Candidate, kept_by_situations, with_pattern
from model.design.screening import Obstacle, Screen
from model.design.shortfall import mesh_that_would_do, shortfall_text
from model.inputs.units import Quantity
from model.job.findings import SHARED_WITH_BLOCK
from model.job.judging import judge_project
from model.job.past import with_records_apart
from model.job.side_effects import other_blocks_reached
from model.project.case import Case
from model.project.editing import edit
from model.project.schema import Project
from model.stability.bolting import schedule
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.verdict.estimates import deciding_estimate
from model.verdict.job import JobJudgement
from model.verdict.judgement import NOTHING_TO_JUDGE
from model.verdict.outcome import Verdict
from model.verdict.requirements import GreatestPf, requirements_of

MOST_FOUND = 8
# Where the block's shape is uncertain among a grid of bolts, each pattern takes the judge several seconds.
MOST_FOUND_IF_COSTLY = 2
_NONE = "No pattern in these lists is enough."


@dataclass(frozen=True)
class SmallerBlock:
    height: float  # at which it starts, in m above the toe
    weight: float
    case: str
    check: str | None = None  # always None: it fails at the means


@dataclass(frozen=True, kw_only=True)
class FoundPattern(Candidate):
    rows: int
    drilled: float  # metres for each square metre of face
    least_fs: float  # at the means, over the situations; infinite if the block is held in all
    smaller_block: SmallerBlock | None  # the largest at another height that fails, and is left to mesh or ruled out
    verdict: Verdict  # on the block's cases, once it is applied

    @property
    def candidate(self) -> Candidate:
        return Candidate(**{key: getattr(self, key) for key in Candidate.__dataclass_fields__})


@dataclass(frozen=True, kw_only=True)
class BoltDesign(Result):
    method: str = "design-bolts"
    block: str
    pattern: int  # the index of the one that each would replace
    patterns: tuple[FoundPattern, ...] = ()  # the least drilling first
    mesh_volume: float | None = None  # where none passes: in m³, the size of block that mesh would have to hold
    listed: int = field(default=0, metadata=NOT_IN_JSON)  # combinations


class _Refused(Exception):
    """No pattern can be designed. The message is the status that says why."""


class _Search:
    def __init__(self, project: Project, block: str, monitor: Monitor) -> None:
        tree = project.resolution().tree
        self._project, self._block, self._index, self._monitor = project, block, project.bolt_design.pattern, monitor
        self._names = list(itertools.filterfalse(tree.is_record, tree.family(block)))
        self.sizing, self._screen = Sizing(project, block, self._names), Screen(project, self._names, monitor)
        self._obstacles: dict[Candidate, Obstacle | None] = {}

    def applied(self, candidate: Candidate) -> Project:
        trial = with_pattern(self._project, self._block, self._index, candidate)
        for name, key in kept_by_situations(trial, self._block, self._index):
            raise _Refused(
                f'"{name}" has its own {key.replace("_", " ")} for these bolts, so it would not be checked '
                "with the pattern that is designed. Take that change back, design, and then make it again."
            )
        return trial

    def may_pass(self, candidate: Candidate) -> bool:
        if candidate not in self._obstacles:
            self._obstacles[candidate] = self._screen.obstacle(self.applied(candidate))
        return self._obstacles[candidate] is None

    def strongest(self, layout: Layout, length: float | None = None) -> Candidate:
        return self.sizing.candidate(layout, self.sizing.bars[-1], length or max(self._project.bolt_design.lengths))

    def lightest(self, layout: Layout, length: float) -> tuple[Candidate, JobJudgement] | None:
        """The lightest bar that the judge passes at this layout and length, with that judgement."""
        if not self.may_pass(self.strongest(layout, length)):
            return None
        for candidate in filter(
            self.may_pass, (self.sizing.candidate(layout, bar, length) for bar in self.sizing.bars)
        ):
            job = judge_project(self.applied(candidate), deciding_estimate, self._monitor, self._names)
            if job.verdict is Verdict.PASS:
                return candidate, job
            governing = job.cases[str(job.governing)].governing
            assert governing
            self._obstacles[candidate] = Obstacle(str(job.governing), governing)
        return None

    def described(self, candidate: Candidate, job: JobJudgement) -> FoundPattern:
        at_means = job.cases[self._block].deterministic
        face = at_means.solution.elevation()
        assert face
        built = schedule(at_means.problem, face)[self._index]
        failing = {name: case.deterministic.largest_failing for name, case in job.cases.items()}
        smaller = [SmallerBlock(block.height, block.weight, name) for name, block in failing.items() if block]
        return FoundPattern(
            **vars(candidate) | {"free_length": built.free_length, "prestress": built.prestress},
            rows=len(built.heights),
            drilled=built.drilled,
            least_fs=min(float(judgement.deterministic.solution.fs) for judgement in job.cases.values()),
            smaller_block=max(smaller, key=lambda block: block.weight, default=None),
            verdict=job.verdict,
        )

    def explained(self, layouts: list[Layout], result: BoltDesign) -> BoltDesign:
        """Says what stands in the way of the strongest and closest pattern, at the plunge where it comes nearest."""
        longest, units = max(self._project.bolt_design.lengths), self._project.units
        if not (reaching := [layout for layout in layouts if self.sizing.least_length(layout) <= longest]):
            least = min(map(self.sizing.least_length, layouts))
            if math.isinf(least):
                return replace(result, status=f"{_NONE} At these plunges some bolts never pass the joint. List others.")
            needed = units.text(Quantity.LENGTH, math.ceil(10 * least) / 10)
            return replace(result, status=f"{_NONE} To be anchored behind the joint, the bolts must be {needed} long.")
        most = max(layout.drilling(1) for layout in reaching)
        attempts = []
        for candidate in (self.strongest(layout) for layout in reaching if layout.drilling(1) == most):
            trial = self.applied(candidate)
            if obstacle := self._screen.obstacle(trial, in_order=True) or self._obstacles.get(candidate):
                mesh = mesh_that_would_do(trial, self._screen.obstacle) if obstacle.judged.open else None
                attempts.append((mesh if mesh != trial.design.smallest_block else None, trial, obstacle))
        mesh, trial, obstacle = min(attempts, key=lambda attempt: attempt[0] or math.inf)
        return replace(result, mesh_volume=mesh, status=f"{_NONE} {shortfall_text(trial, obstacle, mesh)}")


def design_bolts(project: Project, name: str, monitor: Monitor) -> BoltDesign:
    """Designs the bolts of the block that the case `name` belongs to.

    Each spacing and plunge is listed once, with the least drilling and then the lightest bar that will do. A grid is
    passed over if the longest bolt of the strongest bar fails in it. That can only leave a pattern out: each that is
    listed has been passed by the judge.
    """
    block, lists = project.resolution().tree.block_of(name), project.bolt_design
    project = with_records_apart(project, block)
    case, at_means = project.case(block), deterministic(SlopeProblem(project.case(block)))
    result = BoltDesign(block=block, pattern=lists.pattern, findings=_block_findings(case, at_means.findings))
    if lists.pattern >= len(case.slope.bolts):
        return replace(result, status=f'First add bolts {lists.pattern + 1} to "{block}", to give their kind and hole.')
    if at_means.no_block_note or not (face := at_means.solution.elevation()):
        return replace(result, status=at_means.no_block_note)
    tree, most = project.resolution().tree, MOST_FOUND
    for situation in itertools.filterfalse(tree.is_record, tree.family(block)):
        if not (required := requirements_of(problem := SlopeProblem(project.case(situation)))):
            status = f'{NOTHING_TO_JUDGE} in "{situation}", so no pattern can pass. Choose a code or a criterion.'
            return replace(result, status=status)
        if problem.has_jumps and any(isinstance(each, GreatestPf) for each in required):
            most = MOST_FOUND_IF_COSTLY
    try:
        return _searched(project, list(layouts_of(lists, face.height)), most, result, monitor)
    except _Refused as error:
        return replace(result, status=str(error))
    except ProjectError as error:
        return replace(result, status=f"A pattern from these lists is refused: {error.reason}.")


def _searched(project: Project, layouts: list[Layout], most: int, result: BoltDesign, monitor: Monitor) -> BoltDesign:
    search, lengths = _Search(project, result.block, monitor.part(0, 0)), sorted(set(project.bolt_design.lengths))
    if not search.sizing.bars:
        raise _Refused("Every listed bar is thinner than the pattern's loss to corrosion.")
    options = sorted(itertools.product(layouts, lengths), key=lambda option: option[0].drilling(option[1]))
    result = replace(result, listed=len(options) * len(search.sizing.bars))
    first, hopeless = None, set[Layout]()
    for count, (layout, length) in enumerate(options):
        monitor.report(max(count / len(options), len(result.patterns) / most))
        is_listed = any((found.spacing, found.plunge) == (layout.spacing, layout.plunge) for found in result.patterns)
        if is_listed or layout in hopeless or length < search.sizing.least_length(layout):
            continue
        if passing := search.lightest(layout, length):
            first = first or passing[1]
            result = replace(result, patterns=(*result.patterns, search.described(*passing)))
            monitor.publish(result)
            if len(result.patterns) == most:
                break
        elif not search.may_pass(search.strongest(layout)):
            hopeless.add(layout)
    if first is None:
        return search.explained(layouts, result)
    reached = other_blocks_reached(project, search.applied(result.patterns[0].candidate), result.block)
    return result.with_findings(
        *(finding.headed("With the first pattern") for finding in first.findings),
        *map(SHARED_WITH_BLOCK.finding, reached),
    )


def _block_findings(case: Case, at_means: tuple[Finding, ...]) -> tuple[Finding, ...]:
    """The block's findings that do not come from the bolts that it has now, and so hold for any design."""
    bare = deterministic(SlopeProblem(edit(case, {"slope.bolts": None}))).findings
    return tuple(finding for finding in at_means if finding in bare)
