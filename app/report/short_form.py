"""The short form: the verdict and its findings, with the inputs and the check that governs."""

from collections.abc import Iterator
from dataclasses import replace

from app.report.case_parts import ReportParts, case_opening
from app.report.job_parts import JobParts
from app.report.lines import Contents, Line
from app.report.tidying import tidied, without_blanks
from gui.widgets.board import Remark
from model.core.monitor import Monitor
from model.presentation.table import Row, Table
from model.presentation.verdict import verdict_sentence
from model.project.schema import Project
from model.verdict.job import JobJudgement

_MOST_POINTS_PRINTED = 24  # of a profile
_SHORT = "This is the short form; the full report adds"
_WORKING = (
    "the hand calculation, each method's results, the studies, any site data, the assumptions and the references."
)


def _grounds(case: ReportParts, inputs_heading: str) -> Iterator[tuple[str, Iterator[Line]]]:
    yield inputs_heading, case.input_tables(_MOST_POINTS_PRINTED)
    yield "Bolts to build", case.schedule()
    if lines := list(case.governing_check()):
        decider = case.judgement.governed_by
        if decider not in {check.factors.label for check in case.judgement.design.checks.values()}:
            lines.insert(
                0, [Remark(f"This has the least margin of the design checks. The verdict rests on {decider}.")]
            )
        yield "The governing check", iter(lines)
    else:
        yield "The forces", case.forces("")


def short_case_contents(project: Project, name: str | None, monitor: Monitor) -> Contents:
    case, _, opening = case_opening(project, name, monitor, with_moments=False)
    return replace(opening, parts=tidied(_grounds(case, "Inputs")), short_form=f"{_SHORT} {_WORKING}")


def _blocks_table(project: Project, job: JobJudgement) -> Table:
    """It has no rows for a single block, of which page one says as much."""
    tree, rows = project.resolution().tree, list[Row]()
    for block in tree.blocks if len(tree.blocks) > 1 else ():
        governing = job.governing_among(list(tree.family(block)))
        rows.append((block, governing, verdict_sentence(job.cases[governing])))
    return Table("", ("Block", "Its governing case", "Verdict"), rows)


def short_job_contents(project: Project, monitor: Monitor) -> Contents:
    """Every case has its row in the overview, and only the one that governs the job is set out."""
    job = JobParts(project, monitor)
    name = job.governing
    case = job.parts_of(name)
    sections = [
        ("What governs each block", iter([[_blocks_table(project, job.judgement)]])),
        (f"The governing case: {name}", case.verdicts()),
        *_grounds(case, "Its inputs"),
    ]
    return Contents(
        job.subject(),
        without_blanks(job.first_page()),
        job.findings(),
        tidied(sections),
        short_form=f"{_SHORT} the inputs of the other cases, {_WORKING}",
    )
