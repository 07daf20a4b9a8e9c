"""What a report says of a job: one verdict, the shared inputs once, and each block in its governing case."""

from collections.abc import Iterator
from dataclasses import replace

from app.report.assumptions import assumptions_table, merged_assumptions
from app.report.case_parts import (
    MOST_POINTS_PRINTED,
    QUESTIONS_TRIED,
    ReportParts,
    factor_lines,
    methods_with_a_figure,
    references,
)
from app.report.data import DataPart
from app.report.lines import Banner, Contents, Line, Subheading
from app.report.references import Use, case_uses
from app.report.tidying import tidied, without_blanks
from gui.charts.job import job_charts
from model.checks.codes import all_sets, code_of
from model.checks.factor_sets import FactorSet
from model.core.findings import Finding, said_once
from model.core.monitor import Monitor
from model.face.review import judged_with_site, review_site
from model.job.judging import job_judgement, judge_cases
from model.job.schedules import distinct_schedules
from model.job.view import problem_of
from model.presentation import inputs
from model.presentation.allowances import allowances_tables
from model.presentation.changes import changes_table
from model.presentation.job import governing_text, overall_verdict, overview_table
from model.presentation.job_inputs import shared_correlations_table, shared_design_table, shared_variables_table
from model.presentation.questions import questions_table, ruled_out_table
from model.presentation.schedule import schedule_tables
from model.presentation.table import Table
from model.project.report import PART_NAMES, Part
from model.project.schema import Project
from model.reliability.automatic import AutomaticResult
from model.stability.problem import SlopeProblem
from model.verdict.estimates import full_estimate
from model.verdict.job import JobJudgement
from model.verdict.judgement import Judgement

# Page one has room for the charts of this many cases, and a whole page for this many.
_CHARTED_ON_PAGE_ONE, _CHARTED_TOGETHER = 8, 34
_OF_THE_GOVERNING_CASE: tuple[Part, ...] = ("reliability", "sensitivity", "spatial")
_CASES = (
    "Each case is analysed alone, and its Pf is for its own situation. None is weighted by how often that situation "
    "occurs, and no Pf is given for the cut as a whole."
)


def _judged(project: Project, monitor: Monitor) -> tuple[JobJudgement, AutomaticResult | None]:
    """With the governing case's estimate, samples and all. No other's are kept, since they would fill the memory."""
    tree, found = project.resolution().tree, dict[str, Judgement]()
    latest: list[AutomaticResult] = []
    kept, worst = None, None

    def estimator(problem: SlopeProblem, share: Monitor) -> AutomaticResult:
        latest[:] = [full_estimate(problem, share)]
        return latest[0]

    for name, judgement in judge_cases(project, tree.names, estimator, monitor):
        found[name], rank = judgement, judgement.rank
        if not tree.is_record(name) and (worst is None or rank < worst):
            # Cases that differ only in their design share one estimate, and with it one FORM.
            first = judgement.reliability.steps.get("form")
            kept = next((each for each in (*latest, kept) if each and each.steps.get("form") is first), None)
            worst = rank
    return job_judgement(project, found), kept


class JobParts:
    def __init__(self, project: Project, monitor: Monitor) -> None:
        self._project, self._tree = project, project.resolution().tree
        self._wanted = [part for part in PART_NAMES if part not in project.report.left_out]
        self.judgement, self._with_samples = _judged(project, monitor.part(0, 0.95))
        self.governing = self.judgement.governing or self._tree.first
        self._review = review_site(project, monitor.part(0.95, 1))
        self.judgement = judged_with_site(project, self._review, self.judgement)
        self._data = DataPart(project, self._review)
        worked = (self.judgement.governing_among(list(self._tree.family(block))) for block in self._tree.blocks)
        self._worked = {
            name: ReportParts(project, name, self.judgement.cases[name])
            for name in dict.fromkeys([*worked, self.governing])
        }

    def parts_of(self, name: str) -> ReportParts:
        """Of a case that governs its block."""
        return self._worked[name]

    def subject(self) -> str:
        tree = self._tree
        blocks = "one block" if len(tree.blocks) == 1 else f"{len(tree.blocks)} blocks"
        code = code_of(self._project.design).name
        return f"Stability and reliability of {blocks}, in {len(tree.names)} cases. {code}"

    def findings(self) -> tuple[Finding, ...]:
        by_hand = (finding.headed(name) for name, case in self._worked.items() for finding in case.calculation_findings)
        return said_once([*self.judgement.findings, *by_hand])

    def first_page(self) -> Iterator[Line]:
        yield Banner(overall_verdict(self.judgement), governing_text(self.judgement))
        yield [overview_table(self._project, self.judgement, title="")]
        yield from (
            [table] for table in allowances_tables({name: problem_of(self._project, name) for name in self._tree.names})
        )
        yield [ruled_out_table(self.judgement.cases, self.judgement.questions)]

    def after_findings(self) -> Iterator[Line]:
        if len(self._tree.names) <= _CHARTED_ON_PAGE_ONE:
            yield from self._charts()

    def parts(self, monitor: Monitor) -> Iterator[tuple[str, Iterator[Line]]]:
        if len(self._tree.names) > _CHARTED_ON_PAGE_ONE:
            yield "The cases side by side", self._charts()
        yield "Shared by every block" if len(self._tree.blocks) > 1 else "Shared by every case", self._shared()
        for block in self._tree.blocks:
            monitor.check()
            yield block, self._block(block, monitor)
        yield f"The governing case: {self.governing}", self._governing_case(monitor.part(0, 0.6))
        if "data" in self._wanted:
            yield PART_NAMES["data"], self._data.rows(monitor.part(0.6, 1))
        if "assumptions" in self._wanted:
            yield PART_NAMES["assumptions"], self._assumptions()

    def sources(self) -> Iterator[Use]:
        for name, judgement in self.judgement.cases.items():
            if name in self._worked:
                yield from self._worked[name].sources()
            else:
                checks = judgement.design.on_sliding
                yield from case_uses(problem_of(self._project, name), checks, methods_with_a_figure(judgement))
        if "data" in self._wanted:
            yield from self._data.sources()

    def _charts(self) -> Iterator[Line]:
        names = self._tree.names
        for start in range(0, len(names), _CHARTED_TOGETHER):
            yield job_charts(self._project, self.judgement, names[start : start + _CHARTED_TOGETHER])

    def _shared(self) -> Iterator[Line]:
        project = self._project
        yield [questions_table(self.judgement.questions, QUESTIONS_TRIED)]
        if "inputs" in self._wanted:
            yield from ([shared_variables_table(project)], [shared_correlations_table(project)])
        if "design" in self._wanted:
            yield [shared_design_table(project)]
            roles = {role for case in project.resolution().cases.values() for role in SlopeProblem(case).roles}
            yield from factor_lines(code_of(project.design), self._shared_sets(), roles)

    def _shared_sets(self) -> list[FactorSet]:
        """The project's sets that some case is checked with. A case that has other factors lists them as changes."""
        used = {name for each in self.judgement.cases.values() for name in each.design.checks}
        return [each for name, each in all_sets(self._project.design).items() if name in used]

    def _block(self, block: str, monitor: Monitor) -> Iterator[Line]:
        project, names = self._project, list(self._tree.family(block))
        governing = self.judgement.governing_among(names)
        sections = self._worked[governing]
        if "inputs" in self._wanted:
            kind = SlopeProblem(project.case(block)).mechanism.name
            yield [replace(inputs.inputs_table(project.case(block)), title=f"{kind}: inputs")]
            yield from ([table] for table in inputs.ground_tables(project.case(block), MOST_POINTS_PRINTED))
            yield [changes_table(project, names)]
        yield Subheading(f"Its governing case: {governing}" if len(names) > 1 else "Results")
        yield from sections.verdicts()
        if governing != self.governing:
            yield from sections.notes_on_pf()
        if governing != self.governing or "reliability" not in self._wanted:
            yield from sections.evidence()
        if "design" in self._wanted:
            yield from sections.governing_check()
        for name in names:
            yield [questions_table(self.judgement.cases[name].questions, f"{QUESTIONS_TRIED}: {name}")]
        yield from sections.heights()
        if "bolts" in self._wanted:
            yield from self._schedules(block)
            yield Subheading(f"{PART_NAMES['bolts']}: {governing}")
            yield from sections.bolts(monitor, with_schedule=False)
        if "calculation" in self._wanted:
            yield Subheading(f"{PART_NAMES['calculation']}: {governing}")
            yield from sections.calculation(monitor, with_straight_envelopes=False)

    def _schedules(self, block: str) -> Iterator[Line]:
        for name, schedule in distinct_schedules(self._project, block).items():
            yield Subheading(f"Bolts to build: {name}")
            yield from (
                [table]
                for table in schedule_tables(self._project.case(name), schedule, self._project.report.face_length)
            )

    def _governing_case(self, monitor: Monitor) -> Iterator[Line]:
        case, wanted = self._worked[self.governing], [part for part in _OF_THE_GOVERNING_CASE if part in self._wanted]
        if not wanted:
            return
        # Where the samples have gone, the same seed gives them again.
        estimate = self._with_samples or full_estimate(case.problem, monitor.part(0, 0))
        case.judgement = replace(case.judgement, reliability=estimate)
        for count, part in enumerate(wanted):
            if part != "spatial" or case.problem.averaging or case.project.random_field.varies:
                yield Subheading(PART_NAMES[part])
                yield from getattr(case, part)(monitor.part(count / len(wanted), (count + 1) / len(wanted)))

    def _assumptions(self) -> Iterator[Line]:
        tables, mechanisms = [], dict[str, None]()
        for name, judgement in self.judgement.cases.items():
            problem, case = problem_of(self._project, name), self._worked.get(name)
            methods = case.methods if case else methods_with_a_figure(judgement)
            has_checks = "design" in self._wanted and bool(judgement.design.checks)
            tables.append(assumptions_table(problem, methods, bool(case and case.has_random_field), has_checks))
            mechanisms[problem.mechanism.name] = None
        yield [Table("", (), [("Cases", _CASES), *merged_assumptions(tables, mechanisms)])]


def job_contents(project: Project, monitor: Monitor) -> Contents:
    job = JobParts(project, monitor.part(0, 0.6))
    parts = tidied(job.parts(monitor.part(0.6, 1)))
    return Contents(
        job.subject(),
        without_blanks(job.first_page()),
        job.findings(),
        [*parts, *references(job.sources())],
        after_findings=without_blanks(job.after_findings()),
    )
