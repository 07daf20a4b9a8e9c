"""Every case of a project assessed, and the verdict on them all."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from model.assessment import Assessment, assess
from model.core.findings import Finding
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.criteria import target_pfs
from model.design.outcome import Outcome
from model.evidence.survival import estimated
from model.job.findings import RECORD_FAILS, findings_in_job, merged_findings
from model.job.verdicts import CaseVerdict, verdict_of, worst_of
from model.job.view import problem_of
from model.project.case import Case, reliability_basis
from model.project.schema import Project
from model.reliability.automatic import AutomaticResult, quick_estimate
from model.reliability.sampling import SamplingResult
from model.stability.problem import SlopeProblem

Estimator = Callable[[SlopeProblem, Monitor], AutomaticResult]
_PASSES: dict[Outcome, bool | None] = {"pass": True, "no-block": True, "fail": False, "undecided": None}


@dataclass(frozen=True, kw_only=True)
class JobAssessment(Result):
    method: str = "cases"
    passes: bool | None  # whether nothing fails; None where that cannot be told
    verdict: Outcome
    governing: str | None
    verdicts: dict[str, CaseVerdict]
    cases: dict[str, Assessment]
    records: tuple[str, ...]  # cases that are only evidence, whose verdicts do not count
    waiting: tuple[str, ...] = field(metadata=NOT_IN_JSON)  # cases that have no assessment yet

    def governing_among(self, names: Sequence[str]) -> str:
        return min((name for name in names if name not in self.records), key=lambda name: self.verdicts[name].rank)


def preview_estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    seed, targets = problem.case.analysis.seed, None if problem.survived else target_pfs(problem.case.design.criteria)
    return estimated(problem, monitor, lambda state, part: quick_estimate(state, seed, part, targets))


def preview_basis(case: Case) -> object:
    """All that `preview_estimate` depends on, bar what the block has survived."""
    return reliability_basis(case), target_pfs(case.design.criteria)


def without_samples(estimate: AutomaticResult) -> AutomaticResult:
    """A hundred cases' kept samples would take a gigabyte."""
    steps = {
        name: replace(step, kept=None) if isinstance(step, SamplingResult) else step
        for name, step in estimate.steps.items()
    }
    return replace(estimate, steps=steps)


def assess_cases(
    project: Project, names: Sequence[str], estimator: Estimator, monitor: Monitor
) -> Iterator[tuple[str, Assessment]]:
    """One by one. Cases that differ only in their checks share an estimate."""
    estimates: list[tuple[object, AutomaticResult]] = []
    for count, name in enumerate(names):
        problem = problem_of(project, name)
        basis = preview_basis(problem.case), problem.survived
        estimate = next((found for found_on, found in estimates if found_on == basis), None)
        if estimate is None:
            estimate = without_samples(estimator(problem, monitor.part(count / len(names), (count + 1) / len(names))))
            estimates.append((basis, estimate))
        monitor.report((count + 1) / len(names))
        yield name, assess(problem, estimate, monitor.part((count + 1) / len(names), (count + 1) / len(names)))


def assess_job(project: Project, estimator: Estimator, monitor: Monitor) -> JobAssessment:
    names = project.resolution().tree.names
    return job_assessment(project, dict(assess_cases(project, names, estimator, monitor)))


def job_assessment(project: Project, found: Mapping[str, Assessment], names: Sequence[str] = ()) -> JobAssessment:
    """Of all the cases, unless `names` are given. While any is missing, the job can fail but cannot pass."""
    names = names or project.resolution().tree.names
    cases = {name: found[name] for name in names if name in found}
    verdicts = {name: verdict_of(assessment) for name, assessment in cases.items()}
    waiting = tuple(name for name in names if name not in cases)
    records = tuple(filter(project.resolution().tree.is_record, names))
    judged = {name: each for name, each in verdicts.items() if name not in records}
    outcomes = [each.verdict for each in judged.values()]
    verdict = worst_of([*outcomes, "undecided"] if waiting else outcomes)
    return JobAssessment(
        passes=_PASSES[verdict],
        verdict=verdict,
        governing=None if waiting else min(judged, key=lambda name: judged[name].rank),
        verdicts=verdicts,
        cases=cases,
        records=records,
        waiting=waiting,
        findings=_findings(project, cases, records),
    )


def _findings(project: Project, cases: Mapping[str, Assessment], records: Sequence[str]) -> tuple[Finding, ...]:
    by_case = {}
    for name in sorted(cases, key=lambda name: verdict_of(cases[name]).rank):
        by_case[name] = [*cases[name].findings, *findings_in_job(project, name)]
        if name in records and verdict_of(cases[name]).verdict == "fail":
            by_case[name].append(RECORD_FAILS.finding())
    return tuple(merged_findings(by_case, len(project.cases) + 1))
