"""Puts a project's cases before the judge."""

from collections.abc import Iterator, Mapping, Sequence

from model.core.findings import Level
from model.core.monitor import Monitor
from model.job.findings import RECORD_FAILS, findings_in_job, merged_findings
from model.job.more_tests import with_testing_advice
from model.job.view import problem_of
from model.project.schema import Project
from model.verdict.estimates import Estimator, remembering
from model.verdict.job import JobJudgement, judge_job
from model.verdict.judge import judge_by
from model.verdict.judgement import Judgement
from model.verdict.outcome import Verdict


def judge_cases(
    project: Project, names: Sequence[str], estimator: Estimator, monitor: Monitor, advises: bool = True
) -> Iterator[tuple[str, Judgement]]:
    """Each case's judgement in turn. If it `advises`, one that fails for want of tests says how many would do."""
    estimator = remembering(estimator)
    for count, name in enumerate(names):
        share = monitor.part(count / len(names), (count + 1) / len(names))
        share.report(0)
        problem = problem_of(project, name)
        judgement = judge_by(estimator, problem, share)
        yield name, with_testing_advice(problem, judgement, share) if advises else judgement


def judge_project(project: Project, estimator: Estimator, monitor: Monitor, names: Sequence[str] = ()) -> JobJudgement:
    """The judgement on every case; or, for a search, on those that are named, with no advice on testing."""
    judged = judge_cases(project, names or project.resolution().tree.names, estimator, monitor, advises=not names)
    return job_judgement(project, dict(judged), names)


def job_judgement(project: Project, judged: Mapping[str, Judgement], names: Sequence[str] = ()) -> JobJudgement:
    """The judgement on every case, or on those that are named, from as many as have been `judged` so far."""
    tree = project.resolution().tree
    names = names or tree.names
    job, by_case = judge_job(names, judged, list(filter(tree.is_record, names))), {}
    for name, case in sorted(job.cases.items(), key=lambda item: item[1].rank):
        by_case[name] = [*case.findings, *findings_in_job(project, name)]
        if name in job.records:
            # A record withholds no pass.
            by_case[name] = [finding.at_most(Level.CAUTION) for finding in by_case[name]]
            by_case[name] += [RECORD_FAILS.finding()] if case.verdict is Verdict.FAIL else []
    return job.with_findings(*merged_findings(by_case, len(tree.names)))
