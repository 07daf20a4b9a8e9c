"""What each export holds, computed afresh for every case of the project."""

from dataclasses import replace

from model.analysis import full_judgement, with_site_findings
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.job.judging import judge_project
from model.job.schedules import SEVERAL_SCHEDULES, project_schedules
from model.presentation.any_result import largest_plain_sample
from model.presentation.export import Sheet, sheet_of
from model.presentation.schedule import schedule_tables
from model.presentation.sheets import job_sheets, result_sheets, sample_sheet
from model.project.schema import Project
from model.reliability.estimate import NOTHING_RANDOM
from model.reliability.monte_carlo import monte_carlo
from model.reliability.sampling import SamplingResult
from model.stability.problem import SlopeProblem
from model.verdict.estimates import full_estimate, options_of

SAMPLES_OF_EACH_CASE = 10_000


def results_workbook(project: Project, monitor: Monitor) -> list[Sheet]:
    if project.cases:
        return job_sheets(
            project, with_site_findings(project, judge_project(project, full_estimate, monitor), monitor.part(1, 1))
        )
    judgement = full_judgement(SlopeProblem(project), monitor)
    return result_sheets(project, with_site_findings(project, judgement, monitor.part(1, 1)))


def samples_workbook(project: Project, monitor: Monitor) -> list[Sheet]:
    """A sheet for each case that has a random input."""
    sheets, cases = [], project.resolution().cases
    for count, (name, case) in enumerate(cases.items()):
        problem, part = SlopeProblem(case), monitor.part(count / len(cases), (count + 1) / len(cases))
        if not problem.variables.dimension:
            continue
        plain: SamplingResult | None
        if project.cases:
            plain = monte_carlo(problem, replace(options_of(case, part), samples=SAMPLES_OF_EACH_CASE))
        else:
            plain = largest_plain_sample(full_judgement(problem, part).reliability.steps)
        if plain and plain.kept:
            sheets.append(sample_sheet(problem, plain.kept, name if project.cases else None))
    if not sheets:
        raise InputError(NOTHING_RANDOM)
    return sheets


def schedule_workbook(project: Project, monitor: Monitor) -> list[Sheet]:
    sheets = list[Sheet]()
    for name, schedule, is_one_of_several in project_schedules(project):
        monitor.check()
        heading = [("Case", name), *([(SEVERAL_SCHEDULES.text,)] if is_one_of_several else [])] if project.cases else []
        tables = schedule_tables(project.case(name), schedule, project.report.face_length)
        sheets += [Sheet(table.title, [*heading, *sheet_of(table).rows]) for table in tables if table.rows]
    return sheets
