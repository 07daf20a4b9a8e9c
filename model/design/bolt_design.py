"""The patterns of bolts, from the user's lists, that meet every criterion in every situation of a block."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from model.core.errors import ProjectError
from model.core.findings import Finding
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.demands import demands_of
from model.design.pattern_edits import Candidate, kept_by_situations, with_pattern
from model.design.targets import Target, demanded_targets, search_estimate
from model.job.findings import SHARED_WITH_BLOCK
from model.job.judging import judge_project
from model.job.past import with_records_apart
from model.job.side_effects import other_blocks_reached
from model.job.view import problem_of
from model.loading.bolt_products import Bar
from model.project.case import Case
from model.project.editing import edit
from model.project.schema import Project
from model.reliability.estimate import Options, pf_of
from model.reliability.monte_carlo import monte_carlo
from model.stability.bolting import schedule
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.verdict.estimates import deciding_estimate
from model.verdict.job import JobJudgement
from model.verdict.judge import judge_margin
from model.verdict.judgement import NOTHING_TO_JUDGE, Judgement
from model.verdict.outcome import Verdict
from model.verdict.requirements import CaseFigures, is_within_target

MOST_FOUND = 8
_FIRST_SAMPLES = 8192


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
    verdict: Verdict  # on the block's cases, once it is applied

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
    """The case with its block at the worst place among the bolts.

    None unless the block's place among some pattern's columns is unknown.
    """
    problem = SlopeProblem(case)
    worst_values = {
        entry.path: entry.value for entry in problem.solve().searched_inputs() if entry.section in problem.positions
    }
    return edit(case, worst_values) if worst_values else None


def _obstacle(problem: SlopeProblem, target: Target, monitor: Monitor) -> str | None:
    """What keeps the case from passing a target.

    None if the case passes the target. Otherwise any reason beyond its margin, as a clause.

    A Pf must hold both at any offset and at the worst. A few samples turn most failures away.
    """
    problems = [problem]
    if target.sampled:
        if at_worst := _at_worst_offset(problem.case):
            problems.insert(0, SlopeProblem(at_worst, problem.survived))
        # A record of survival may yet save what the prior Pf fails.
        if not problem.survived:
            first = monte_carlo(problems[0], Options(_FIRST_SAMPLES, problem.case.analysis.seed, monitor=monitor))
            if first.pf_interval and not is_within_target(first.pf_interval[0], pf_of(target.goal)):
                return ""
    for trial in problems:
        judged = judge_margin(CaseFigures(trial, search_estimate, monitor), target.requirement(problem.case))
        if judged.open:
            return f". {judged.open[0].question.asks} {judged.open[0].trial.outcome}".rstrip(".")
        if judged.verdict is not Verdict.PASS:
            return "" if judged.verdict is Verdict.FAIL else f", because {judged.note}"
    return None


def _smaller_blocks(name: str, judgement: Judgement) -> Iterator[SmallerBlock]:
    if block := judgement.deterministic.largest_failing:
        yield SmallerBlock(block.height, block.weight, name, None)


class _NotItsPattern(Exception):
    """A situation would keep its own bolts. The message is the status that says why."""


class _Search:
    def __init__(self, project: Project, block: str, index: int, monitor: Monitor) -> None:
        self._project, self._block, self._index, self._monitor = project, block, index, monitor
        self._names = list(project.resolution().tree.family(block))
        self._demands = demands_of(project, self._names)
        self._unmet: dict[Candidate, str] = {}

    def applied(self, candidate: Candidate) -> Project:
        return with_pattern(self._project, self._block, self._index, candidate)

    def unmet(self, candidate: Candidate) -> str:
        """Something that the candidate does not meet, in words; empty if it meets everything."""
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
                self._unmet[candidate] = self._first_unmet(trial)
        return self._unmet[candidate]

    def _first_unmet(self, project: Project) -> str:
        """The first demand that is missed, in words. It is then tried first on the next candidate."""
        for demand in self._demands:
            self._monitor.check()
            if (reason := _obstacle(problem_of(project, demand.case), demand.target, self._monitor)) is not None:
                self._demands.sort(key=lambda other: (other.target.probabilistic, other is not demand))
                return demand.label(project) + reason
        return ""

    def confirmed(self, candidate: Candidate) -> JobJudgement | None:
        """The judgement on the block with a candidate that meets every demand. None unless that is a pass."""
        if self.unmet(candidate):
            return None
        job = judge_project(self.applied(candidate), deciding_estimate, self._monitor, self._names)
        if job.verdict is Verdict.PASS:
            return job
        self._unmet[candidate] = f'{job.cases[str(job.governing)].governed_by} in "{job.governing}"'
        return None

    def described(self, candidate: Candidate, job: JobJudgement) -> FoundPattern:
        face = job.cases[self._block].deterministic.solution.elevation()
        assert face
        built = schedule(SlopeProblem(self.applied(candidate).case(self._block)), face)[self._index]
        failing = [block for name, judgement in job.cases.items() for block in _smaller_blocks(name, judgement)]
        return FoundPattern(
            **vars(candidate),
            rows=len(built.heights),
            drilled=built.drilled,
            least_fs=min(float(judgement.deterministic.solution.fs) for judgement in job.cases.values()),
            smaller_block=max(failing, key=lambda block: block.weight, default=None),
            verdict=job.verdict,
        )


def design_bolts(project: Project, name: str, monitor: Monitor) -> BoltDesign:
    """Designs the bolts of the block that the case `name` belongs to.

    Each layout that is found has the lightest bar that will do.

    A layout is passed over if the longest bolt of the strongest bar fails at its spacing and plunge. That can only
    leave one out: each that is listed has been passed by the judge.
    """
    block, lists = project.resolution().tree.block_of(name), project.bolt_design
    project = with_records_apart(project, block)
    case, at_means = project.case(block), deterministic(SlopeProblem(project.case(block)))
    result = BoltDesign(block=block, pattern=lists.pattern, findings=_block_findings(case, at_means.findings))
    if lists.pattern >= len(case.slope.bolts):
        return replace(result, status=f'First add bolts {lists.pattern + 1} to "{block}", to give their kind and hole.')
    if at_means.no_block_note or not (face := at_means.solution.elevation()):
        return replace(result, status=at_means.no_block_note)
    tree = project.resolution().tree
    for situation in itertools.filterfalse(tree.is_record, tree.family(block)):
        if not demanded_targets(project.case(situation)):
            status = f'{NOTHING_TO_JUDGE} in "{situation}", so no pattern can pass. Choose a code or a criterion.'
            return replace(result, status=status)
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
    first = None
    for count, (length, spacing, plunge) in enumerate(layouts):
        monitor.report(max(count / len(layouts), len(result.patterns) / MOST_FOUND))
        if search.unmet(Candidate(bars[-1], max(lists.lengths), spacing, plunge)):
            continue
        for candidate in (Candidate(bar, length, spacing, plunge) for bar in bars):
            if job := search.confirmed(candidate):
                first = first or job
                result = replace(result, patterns=(*result.patterns, search.described(candidate, job)))
                monitor.publish(result)
                break
        if len(result.patterns) == MOST_FOUND:
            break
    if first is None:
        unmet = search.unmet(Candidate(bars[-1], max(lists.lengths), min(lists.spacings), lists.plunges[0]))
        status = f"No pattern in these lists is enough. The strongest and closest does not meet {unmet}."
        return replace(result, status=status)
    reached = other_blocks_reached(project, search.applied(result.patterns[0].candidate), block)
    return result.with_findings(
        *(finding.headed("With the first pattern") for finding in first.findings),
        *map(SHARED_WITH_BLOCK.finding, reached),
    )


def _block_findings(case: Case, at_means: tuple[Finding, ...]) -> tuple[Finding, ...]:
    """The block's findings that do not come from the bolts that it has now, and so hold for any design."""
    bare = deterministic(SlopeProblem(edit(case, {"slope.bolts": None}))).findings
    return tuple(finding for finding in at_means if finding in bare)
