"""What a report says of a job: one verdict, the shared inputs once, and each block in its governing case."""

from collections.abc import Iterator
from dataclasses import replace

from app.report.assumptions import assumptions_table
from app.report.case_parts import MOST_POINTS_PRINTED, ReportParts, factor_lines
from app.report.data import data_rows
from app.report.lines import Banner, Contents, Line, Subheading
from gui.charts.job import job_charts
from model.analysis import moment_estimates, thoroughly
from model.assessment import assess
from model.design.codes import all_sets, code_of
from model.design.factor_sets import FactorSet
from model.job.assessment import assess_job
from model.job.schedules import SEVERAL_SCHEDULES, distinct_schedules
from model.job.view import problem_of, view_of
from model.monitor import Monitor
from model.presentation import design, inputs
from model.presentation.bolts import schedule_tables
from model.presentation.changes import changes_table
from model.presentation.evidence import allowances_tables
from model.presentation.job import governing_text, overall_verdict, overview_table
from model.presentation.job_inputs import shared_correlations_table, shared_design_table, shared_variables_table
from model.presentation.table import Row, Table
from model.problem import SlopeProblem
from model.project.report import PART_NAMES, Part
from model.project.schema import Project
from model.reliability.automatic import with_runs

# Page one has room for the charts of this many cases, and a whole page for this many.
_CHARTED_ON_PAGE_ONE, _CHARTED_TOGETHER = 8, 34
_FITTING_PAGE_ONE = 20  # cases in the overview, with room left for warnings
_OF_THE_GOVERNING_CASE: tuple[Part, ...] = ("reliability", "sensitivity", "spatial")
_CASES = (
    "Each case is analysed alone, and its Pf is for its own situation. None is weighted by how often that situation "
    "occurs, and no Pf is given for the cut as a whole."
)


class JobParts:
    def __init__(self, project: Project, monitor: Monitor) -> None:
        self._project, self._tree = project, project.resolution().tree
        self._wanted = [part for part in PART_NAMES if part not in project.report.left_out]
        self._job = assess_job(project, thoroughly, monitor)
        self._applied: list[Part] = [part for part in self._wanted if part != "spatial"]
        self.warnings = list(self._job.warnings)

    def first_page(self) -> Iterator[Line]:
        yield Banner(overall_verdict(self._job), governing_text(self._job))
        yield [overview_table(self._project, self._job, title="")]
        yield from (
            [table] for table in allowances_tables({name: problem_of(self._project, name) for name in self._tree.names})
        )
        if len(self._tree.names) <= _CHARTED_ON_PAGE_ONE:
            yield from self._charts()

    def parts(self, monitor: Monitor) -> Iterator[tuple[str, Iterator[Line]]]:
        if len(self._tree.names) > _CHARTED_ON_PAGE_ONE:
            yield "The cases side by side", self._charts()
        yield "Shared by every block", self._shared()
        for block in self._tree.blocks:
            monitor.check()
            yield block, self._block(block, monitor)
        yield f"The governing case: {self._job.governing}", self._governing_case(monitor)
        if "data" in self._wanted:
            yield PART_NAMES["data"], data_rows(self._project, self.warnings, monitor)
        if "assumptions" in self._wanted:
            yield PART_NAMES["assumptions"], self._assumptions()

    def _charts(self) -> Iterator[Line]:
        names = self._tree.names
        for start in range(0, len(names), _CHARTED_TOGETHER):
            yield job_charts(self._project, self._job, names[start : start + _CHARTED_TOGETHER])

    def _shared(self) -> Iterator[Line]:
        project = self._project
        if "inputs" in self._wanted:
            tables = (shared_variables_table(project), shared_correlations_table(project))
            yield from ([table] for table in tables if table.rows)
        if "design" in self._wanted:
            yield [shared_design_table(project)]
            roles = {role for case in project.resolution().cases.values() for role in SlopeProblem(case).roles}
            yield from factor_lines(code_of(project.design), self._shared_sets(), roles)

    def _shared_sets(self) -> list[FactorSet]:
        """The project's sets that some case is checked with. A case that has other factors lists them as changes."""
        used = {name for each in self._job.cases.values() for name in each.design.checks}
        return [each for name, each in all_sets(self._project.design).items() if name in used]

    def _block(self, block: str, monitor: Monitor) -> Iterator[Line]:
        project, names = self._project, list(self._tree.family(block))
        governing = self._job.governing_among(names)
        sections = ReportParts(project, governing, self._job.cases[governing])
        if "inputs" in self._wanted:
            kind = SlopeProblem(project.case(block)).mechanism.name
            yield [replace(inputs.inputs_table(project.case(block)), title=f"{kind}: inputs")]
            yield from ([table] for table in inputs.ground_tables(project.case(block), MOST_POINTS_PRINTED))
            if (changes := changes_table(project, names)).rows:
                yield [changes]
        yield Subheading(f"Its governing case: {governing}" if len(names) > 1 else "Results")
        yield from sections.verdicts()
        if governing != self._job.governing or "reliability" not in self._wanted:
            yield from sections.evidence()
        counted = [
            check for check in sections.assessment.design.checks.values() if check.counts and check.odf is not None
        ]
        if "design" in self._wanted and counted:
            least = min(counted, key=lambda check: check.odf or 0)
            yield [design.design_values_table(sections.problem, least, every_input=False)]
        if "bolts" in self._wanted:
            yield from self._schedules(block)
            if lines := list(sections.bolts(monitor, with_schedule=False)):
                yield Subheading(f"{PART_NAMES['bolts']}: {governing}")
                yield from lines
        if "calculation" in self._wanted:
            yield Subheading(f"{PART_NAMES['calculation']}: {governing}")
            yield from sections.calculation(monitor)
            self._take_warnings(governing, sections)

    def _schedules(self, block: str) -> Iterator[Line]:
        schedules = distinct_schedules(self._project, block)
        if len(schedules) > 1:
            self.warnings.append(f"{block}: {SEVERAL_SCHEDULES}")
        for name, schedule in schedules.items():
            yield Subheading(f"Bolts to build: {name}")
            yield from ([table] for table in schedule_tables(self._project.case(name), schedule))

    def _governing_case(self, monitor: Monitor) -> Iterator[Line]:
        """Its samples were not kept, so it is estimated again. The same seed gives the same figures."""
        name, wanted = self._job.governing or self._tree.first, [p for p in _OF_THE_GOVERNING_CASE if p in self._wanted]
        if not wanted:
            return
        view = view_of(self._project, name)
        problem, quiet = problem_of(self._project, name), monitor.part(0, 0)
        estimate = with_runs(thoroughly(problem, quiet), moment_estimates(problem, quiet))
        sections = ReportParts(self._project, name, assess(problem, estimate))
        for count, part in enumerate(wanted):
            if part == "spatial" and not (
                problem.averaging or (problem.mechanism.joint_loading and view.random_field.varies)
            ):
                continue
            yield Subheading(PART_NAMES[part])
            yield from getattr(sections, part)(monitor.part(count / len(wanted), (count + 1) / len(wanted)))
            if part != "spatial" or view.random_field.varies:
                self._applied.append(part)
        self._take_warnings(name, sections)

    def _take_warnings(self, name: str, sections: ReportParts) -> None:
        """Those that its parts have added."""
        self.warnings += [f"{name}: {note}" for note in sections.warnings if note not in sections.assessment.warnings]

    def _assumptions(self) -> Iterator[Line]:
        """Each stands once, beside the others on its subject."""
        by_subject: dict[str, dict[str, None]] = {}
        for name, assessment in self._job.cases.items():
            problem = problem_of(self._project, name)
            for subject, text in assumptions_table(problem, assessment.reliability.steps, self._applied).cells:
                by_subject.setdefault(subject.text, {})[text.text] = None
        rows: list[Row] = [
            (subject, text)
            for subject, texts in by_subject.items()
            for text in texts
            if not any(other != text and other.startswith(text) for other in texts)
        ]
        yield [Table("", (), [("Cases", _CASES), *rows])]


def job_contents(project: Project, monitor: Monitor) -> Contents:
    job = JobParts(project, monitor.part(0, 0.6))
    written = [(title, [line for line in lines if line]) for title, lines in job.parts(monitor.part(0.6, 1))]
    tree = project.resolution().tree
    blocks = "one block" if len(tree.blocks) == 1 else f"{len(tree.blocks)} blocks"
    return Contents(
        f"Stability and reliability of {blocks}, in {len(tree.names)} cases. Code: {code_of(project.design).name}",
        [line for line in job.first_page() if line],
        list(dict.fromkeys(job.warnings)),
        [(title, lines) for title, lines in written if lines],
        first_page_alone=len(tree.names) <= _FITTING_PAGE_ONE,
    )
