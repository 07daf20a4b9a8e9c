"""The patterns of bolts, from the user's lists, that meet every criterion in every situation of a block."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from model.checks.checker import largest_failing_higher
from model.core.errors import ProjectError
from model.core.findings import Finding, caution
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.block_demands import Demand, demands_of
from model.design.pattern_edits import Candidate, kept_by_situations, with_pattern
from model.design.targets import Target, demanded_targets
from model.evidence.survival import PRIOR_ONLY
from model.job.findings import SHARED_WITH_BLOCK
from model.job.side_effects import other_blocks_reached
from model.loading.bolt_products import Bar
from model.project.case import Case
from model.project.editing import edit
from model.project.schema import Project
from model.reliability.estimate import Options, pf_of
from model.reliability.monte_carlo import monte_carlo
from model.stability.bolting import schedule
from model.stability.deterministic import deterministic
from model.stability.heights import scan_heights
from model.stability.problem import SlopeProblem
from model.verdict.judge import design_checks

MOST_FOUND = 8
_FIRST_SAMPLES = 8192
_AS_SQUARES = caution(
    "as-squares",
    "The search averages the wedge's joints as squares, and the verdict is stricter.",
    "Read the verdict after you apply a pattern.",
).finding()
_ONLY_F = caution(
    "only-f", '"{subject}" has no check and no criterion that applies, so it is held only to F ≥ 1.', "Give it one."
)
_ASKS_NOTHING = caution(
    "asks-nothing", '"{subject}" has no block at the mean values, so it asks for nothing.', "Check its geometry."
)


@dataclass(frozen=True)
class SmallerBlock:
    height: float  # at which it starts, in m above the toe
    weight: float
    case: str
    check: str | None  # that it fails; None where it fails at the means


@dataclass(frozen=True)
class FoundPattern:
    bar: Bar
    length: float
    spacing: float
    plunge: float
    rows: int
    drilled: float  # metres for each square metre of face
    least_fs: float  # at the means, over the situations; infinite if the block is held in all
    smaller_block: SmallerBlock | None  # the largest that starts at another height, and still fails

    @property
    def candidate(self) -> Candidate:
        return Candidate(self.bar, self.length, self.spacing, self.plunge)


@dataclass(frozen=True, kw_only=True)
class BoltDesign(Result):
    method: str = "design-bolts"
    block: str
    pattern: int  # the index of the one that each would replace
    patterns: tuple[FoundPattern, ...] = ()  # the least drilling first
    listed: int = field(default=0, metadata=NOT_IN_JSON)  # combinations


def _at_worst_offset(case: Case) -> Case | None:
    """None unless the block's place among some pattern's columns is unknown."""
    problem = SlopeProblem(case)
    found = {
        entry.path: entry.value for entry in problem.solve().searched_inputs() if entry.section in problem.positions
    }
    return edit(case, found) if found else None


def _meets(case: Case, target: Target, monitor: Monitor) -> bool:
    """A Pf must hold both at any offset and at the worst. A few samples turn most failures away."""
    if not target.sampled:
        return target.measure(case, monitor) >= target.goal
    cases = [each for each in (_at_worst_offset(case), case) if each]
    first = monte_carlo(SlopeProblem(cases[0]), Options(_FIRST_SAMPLES, case.analysis.seed, monitor=monitor))
    if first.pf_interval and first.pf_interval[0] > pf_of(target.goal):
        return False
    return all(target.measure(each, monitor) >= target.goal for each in cases)


def _smaller_blocks(name: str, problem: SlopeProblem) -> Iterator[SmallerBlock]:
    if (scan := scan_heights(problem)) and (block := scan.largest_failing):
        yield SmallerBlock(block.height, block.weight, name, None)
    if failing := largest_failing_higher(each for each in design_checks(problem).checks.values() if each.counts):
        yield SmallerBlock(failing[1].height, failing[1].weight, name, failing[0].factors.label)


class _NotItsPattern(Exception):
    """With the status that says why."""


class _Search:
    def __init__(self, project: Project, block: str, index: int, monitor: Monitor) -> None:
        self._project, self._block, self._index, self._monitor = project, block, index, monitor
        self._names = list(project.resolution().tree.family(block))
        self._demands = demands_of(project, self._names)
        self._unmet: dict[Candidate, str] = {}

    def applied(self, candidate: Candidate) -> Project:
        return with_pattern(self._project, self._block, self._index, candidate)

    def unmet(self, candidate: Candidate) -> str:
        """In words, something that the candidate does not meet; empty if it meets everything."""
        if candidate not in self._unmet:
            try:
                trial = self.applied(candidate)
            except ProjectError as error:
                self._unmet[candidate] = f"the project's own rules ({error.reason})"
            else:
                for name, key in kept_by_situations(trial, self._block, self._index):
                    raise _NotItsPattern(
                        f'"{name}" has its own {key.replace("_", " ")} for these bolts, so it would not be checked '
                        "with the pattern that is designed. Take that change back, design, and then make it again."
                    )
                demand = self.first_unmet(trial)
                self._unmet[candidate] = demand.label(trial) if demand else ""
        return self._unmet[candidate]

    def first_unmet(self, project: Project) -> Demand | None:
        """The demand that one candidate misses is tried first on the next."""
        for demand in self._demands:
            self._monitor.check()
            if not _meets(project.case(demand.case), demand.target, self._monitor):
                self._demands.sort(key=lambda each: (each.target.probabilistic, each is not demand))
                return demand
        return None

    def described(self, candidate: Candidate) -> FoundPattern:
        project = self.applied(candidate)
        problems = {name: SlopeProblem(project.case(name)) for name in self._names}
        face = problems[self._block].solve().elevation()
        assert face
        built = schedule(problems[self._block], face)[self._index]
        failing = [each for name, problem in problems.items() for each in _smaller_blocks(name, problem)]
        smaller = max(failing, key=lambda each: each.weight, default=None)
        least_fs = min(float(problem.solve().fs) for problem in problems.values())
        return FoundPattern(
            **vars(candidate),
            rows=len(built.heights),
            drilled=built.drilled,
            least_fs=least_fs,
            smaller_block=smaller,
        )


def design_bolts(project: Project, name: str, monitor: Monitor) -> BoltDesign:
    """For the block that the case `name` belongs to. Each layout that is found has the lightest bar that will do.

    A layout is passed over if the longest bolt of the strongest bar fails at its spacing and plunge. That can only
    leave one out: each that is listed has been measured against every demand.
    """
    block, lists = project.resolution().tree.block_of(name), project.bolt_design
    case, at_means = project.case(block), deterministic(SlopeProblem(project.case(block)))
    result = BoltDesign(block=block, pattern=lists.pattern, findings=_block_findings(case, at_means.findings))
    if lists.pattern >= len(case.slope.bolts):
        return replace(result, status=f'First add bolts {lists.pattern + 1} to "{block}", to give their kind and hole.')
    if at_means.no_block_note or not (face := at_means.solution.elevation()):
        return replace(result, status=at_means.no_block_note)
    try:
        return _searched(project, face.height, result, monitor)
    except _NotItsPattern as error:
        return replace(result, status=str(error))


def _searched(project: Project, height: float, result: BoltDesign, monitor: Monitor) -> BoltDesign:
    lists, block = project.bolt_design, result.block
    search = _Search(project, block, lists.pattern, monitor.part(0, 0))
    bars = sorted(set(lists.bars), key=lambda bar: bar.tensile_capacity)

    def drilling(layout: tuple[float, float, float]) -> float:
        length, spacing, _ = layout
        return length * math.ceil(height / spacing - 0.5 - 1e-9) / spacing

    layouts = sorted(dict.fromkeys(itertools.product(lists.lengths, lists.spacings, lists.plunges)), key=drilling)
    result = replace(result, listed=len(layouts) * len(bars))
    for count, (length, spacing, plunge) in enumerate(layouts):
        monitor.report(max(count / len(layouts), len(result.patterns) / MOST_FOUND))
        if search.unmet(Candidate(bars[-1], max(lists.lengths), spacing, plunge)):
            continue
        candidates = (Candidate(bar, length, spacing, plunge) for bar in bars)
        if lightest := next((each for each in candidates if not search.unmet(each)), None):
            result = replace(result, patterns=(*result.patterns, search.described(lightest)))
            monitor.publish(result)
        if len(result.patterns) == MOST_FOUND:
            break
    if not result.patterns:
        unmet = search.unmet(Candidate(bars[-1], max(lists.lengths), min(lists.spacings), lists.plunges[0]))
        status = f"No pattern in these lists is enough. The strongest and closest does not meet {unmet}."
        return replace(result, status=status)
    first = search.applied(result.patterns[0].candidate)
    with_first = deterministic(SlopeProblem(first.case(block))).findings
    return result.with_findings(
        *_unheld_warnings(first, block),
        *(finding.headed("With the first pattern") for finding in with_first),
        *map(SHARED_WITH_BLOCK.finding, other_blocks_reached(project, first, block)),
    )


def _block_findings(case: Case, at_means: tuple[Finding, ...]) -> tuple[Finding, ...]:
    """Those of the block's findings that do not come from the bolts that it has now, and so hold for any design."""
    bare = deterministic(SlopeProblem(edit(case, {"slope.bolts": None}))).findings
    return tuple(finding for finding in at_means if finding in bare)


def _unheld_warnings(project: Project, block: str) -> tuple[Finding, ...]:
    """What the search has not held the block to."""
    notes = []
    for name in project.resolution().tree.family(block):
        case = project.case(name)
        problem, targets = SlopeProblem(case), demanded_targets(case)
        if any(target.probabilistic for target in targets):
            if project.resolution().survived(name):
                notes.append(PRIOR_ONLY)
            if problem.averaging and problem.averaging.is_over_areas:
                notes.append(_AS_SQUARES)
        if not targets:
            notes.append(_ONLY_F.finding(name))
        if deterministic(problem).no_block_note:
            notes.append(_ASKS_NOTHING.finding(name))
    return tuple(dict.fromkeys(notes))
