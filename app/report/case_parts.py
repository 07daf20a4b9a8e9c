"""What a report says of one case. Every result is computed here from one project, so none can be stale."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from app.report.assumptions import assumptions_table
from app.report.data import data_rows
from app.report.lines import Contents, Headline, Line, Sketches
from gui.charts import block as block_charts
from gui.charts import design as design_charts
from gui.charts import reliability as charts
from gui.charts import sensitivity as sensitivity_charts
from gui.charts import spatial as spatial_charts
from gui.charts.bolts import capacity_charts
from gui.charts.evidence import averaging_charts, density_charts
from gui.figures.canvas import Drawing
from gui.mechanisms.registry import VIEWS
from gui.sketches.elevation import FaceElevation
from gui.widgets.board import Remark, warning_rows
from model.analysis import full_assessment
from model.assessment import Assessment
from model.design.bolting import bolts_at_means
from model.design.codes import Code, applicable_sets, code_of
from model.design.factor_sets import FactorSet
from model.heights import other_heights_matter, scan_heights
from model.job.assessment import one_of_many
from model.job.view import problem_of, view_of
from model.monitor import Monitor
from model.presentation import bolts as bolt_tables
from model.presentation import design, inputs, reliability, studies
from model.presentation.any_result import best_by_mode, largest_plain_sample, method_tables
from model.presentation.by_hand import by_hand
from model.presentation.evidence import allowances_tables, averaging_tables, evidence_tables
from model.project.report import PART_NAMES, Part
from model.project.schema import Project
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.sampling import SampledEstimate
from model.studies.averaging import averaging_study
from model.studies.sensitivity import sensitivity
from model.studies.spatial import spatial

_SETS_ACROSS = 5
_MOST_COLUMNS_AGAIN = 60
MOST_POINTS_PRINTED = 150  # of a profile


def factor_lines(code: Code, sets: Sequence[FactorSet], roles: Collection[str]) -> Iterator[Line]:
    for start in range(0, len(sets), _SETS_ACROSS):
        yield [design.factors_table(code, sets[start : start + _SETS_ACROSS], roles)]


class ReportParts:
    def __init__(self, project: Project, name: str, assessment: Assessment) -> None:
        self.problem, self.project, self.assessment = problem_of(project, name), view_of(project, name), assessment
        self.steps = assessment.reliability.steps
        self.warnings = list(assessment.warnings)
        self.written: list[Part] = []

    def sketches(self) -> list[Drawing]:
        return VIEWS[self.project.slope.kind].printed(self.problem, self.assessment)

    def verdicts(self) -> Iterator[Line]:
        """The sketch, the headline figures, and each check and criterion."""
        assessment = self.assessment
        yield Sketches(self.sketches()[:2])
        yield Headline(assessment)
        if status := assessment.design.status or assessment.deterministic.status:
            yield [Remark(status, "doubt" if assessment.design.status else "text")]
        checks = design.checks_table(self.project, replace(assessment.design, status=""))
        criteria = replace(design.criteria_table(self.project, assessment.criteria), note="")
        yield from ([table] for table in (checks, criteria) if table.rows)

    def inputs(self, monitor: Monitor) -> Iterator[Line]:
        yield [replace(inputs.inputs_table(self.project), title="")]
        yield from ([table] for table in inputs.ground_tables(self.project, MOST_POINTS_PRINTED))
        for table in (inputs.variables_table(self.problem), inputs.correlations_table(self.problem)):
            if table.rows:
                yield [table]
        # Page one has room for two views.
        yield self.sketches()[2:]

    def calculation(self, monitor: Monitor) -> Iterator[Line]:
        calculation = by_hand(self.problem)
        self.warnings += calculation.warnings
        yield calculation
        if self.assessment.deterministic.mode != "no-block":
            yield [
                replace(inputs.forces_table(self.problem, self.assessment.deterministic), title="The program's values")
            ]
        solution = self.assessment.deterministic.solution
        yield block_charts.envelope_charts(self.problem, solution)
        columns = self.assessment.deterministic.blocks
        yield block_charts.thrust_charts(self.project.units, columns)
        # The hand calculation has listed them all twice already.
        if len(columns) <= _MOST_COLUMNS_AGAIN:
            yield from ([table] for table in inputs.column_tables(self.project.units, columns))
        if other_heights_matter(self.problem):
            yield block_charts.height_charts(self.problem, solution, scan_heights(self.problem))

    def reliability(self, monitor: Monitor) -> Iterator[Line]:
        estimate, first = self.assessment.reliability, self.steps.get("form")
        if not isinstance(first, FormResult):
            yield [Remark(estimate.status)]
            return
        yield [Remark(estimate.advice)]
        yield from self.evidence()
        yield [reliability.comparison_table(self.steps.values(), with_times=False)]
        self.warnings += (notes := self.assessment.deterministic.not_yet_said(reliability.method_warnings(estimate)))
        yield from warning_rows(notes)
        if isinstance(chosen := self.steps.get(estimate.chosen or ""), SampledEstimate) and chosen.pf:
            yield charts.convergence_charts(chosen, self.steps)
        if plain := largest_plain_sample(self.steps):
            yield charts.fs_charts(plain)
        if first.converged:
            yield [charts.importance_chart(self.problem, first), *charts.modes_charts(first, best_by_mode(self.steps))]
        yield from ([table] for table in method_tables(self.problem, self.steps))
        if isinstance(margin := self.steps.get("margin"), MarginResult):
            yield charts.margin_chart(self.problem, margin)

    def evidence(self) -> Iterator[Line]:
        estimate = self.assessment.reliability
        yield from ([table] for table in evidence_tables(self.problem, estimate))
        densities = density_charts(self.problem, estimate.evidence) if estimate.evidence else []
        yield from (densities[start : start + 2] for start in range(0, len(densities), 2))

    def sensitivity(self, monitor: Monitor) -> Iterator[Line]:
        found, fs = sensitivity(self.problem, monitor), self.assessment.deterministic.factor_of_safety
        self.warnings += found.warnings
        if found.swings and fs is not None:
            yield [sensitivity_charts.tornado_chart(found.swings, fs), sensitivity_charts.spider_chart(found.swings)]
            yield [studies.swings_table(self.project, found.swings)]
        else:
            yield [Remark(self.assessment.deterministic.status or "No input changes F within its range.")]
        if found.influences:
            yield [studies.influence_table(self.problem, found.influences)]
        if found.distribution_types:
            yield [studies.types_table(found.distribution_types)]
        for sweep in found.sweeps:
            yield [Remark(sweep.status) if sweep.status else sensitivity_charts.sweep_chart(self.problem, sweep)]
            yield from warning_rows(sweep.warnings)

    def spatial(self, monitor: Monitor) -> Iterator[Line]:
        if self.problem.averaging:
            study = averaging_study(self.problem, monitor)
            self.warnings += study.warnings
            yield averaging_charts(self.problem, study)
            yield from ([table] for table in averaging_tables(self.problem, study))
            if not self.project.random_field.varies:
                return
        found = spatial(self.problem, monitor)
        if found.status:
            yield [Remark(found.status)]
            return
        self.warnings += found.warnings
        yield [replace(studies.field_results_table(found), title="")]
        yield from warning_rows(found.warnings)
        yield spatial_charts.length_charts(found)
        yield [studies.field_inputs_table(self.project, found)]
        yield spatial_charts.map_chart(found)
        if self.project.random_field.varies:
            yield spatial_charts.realisation_charts(found, self.project.units)

    def design(self, monitor: Monitor) -> Iterator[Line]:
        assessment, criteria = self.assessment, self.project.design.criteria
        yield [replace(design.checks_table(self.project, assessment.design), title="")]
        yield from warning_rows(assessment.design.warnings)
        yield [*design_charts.checks_chart(assessment, criteria), *design_charts.target_chart(assessment, criteria)]
        yield from factor_lines(
            code_of(self.project.design), list(applicable_sets(self.project).values()), self.problem.roles
        )
        checks = list(assessment.design.checks.values())
        yield from ([design.design_values_table(self.problem, check, every_input=False)] for check in checks)
        if checks and isinstance(first := self.steps.get("form"), FormResult) and first.converged:
            yield [design.implied_table(self.problem, first, checks[0])]

    def bolts(self, monitor: Monitor, with_schedule: bool = True) -> Iterator[Line]:
        found = bolts_at_means(self.problem)
        if not (found.schedule and (face := self.assessment.deterministic.solution.elevation())):
            return
        if with_schedule:
            yield from ([table] for table in bolt_tables.schedule_tables(self.project, found.schedule))
        yield [FaceElevation(face, found.schedule, found.bolts, self.project.units)]
        yield [bolt_tables.rows_table(self.project, found.bolts)]
        charts = capacity_charts(found.bolts, self.project.units)
        yield from (charts[start : start + 2] for start in range(0, len(charts), 2))
        yield from ([table] for table in bolt_tables.each_bolt_tables(self.project, found.bolts))

    def data(self, monitor: Monitor) -> Iterator[Line]:
        return data_rows(self.project, self.warnings, monitor)

    def assumptions(self, monitor: Monitor) -> Iterator[Line]:
        has_field = self.problem.mechanism.joint_loading and (
            self.project.random_field.varies or not self.problem.averaging
        )
        applied = [part for part in self.written if part != "spatial" or has_field]
        yield [assumptions_table(self.problem, self.steps, applied)]


def case_contents(project: Project, name: str | None, monitor: Monitor) -> Contents:
    """Of a project's only case, or of the one that is named."""
    if name is not None:
        project.resolution().tree.require(name)
    own = name or project.resolution().tree.first
    sections = ReportParts(project, own, full_assessment(problem_of(project, own), monitor.part(0, 0.4)))
    wanted, parts = [part for part in PART_NAMES if part not in project.report.left_out], []
    for count, part in enumerate(wanted):
        write: Callable[[Monitor], Iterator[Line]] = getattr(sections, part)
        share = monitor.part(0.4 + 0.6 * count / len(wanted), 0.4 + 0.6 * (count + 1) / len(wanted))
        if lines := [line for line in write(share) if line]:
            parts.append((PART_NAMES[part], lines))
            sections.written.append(part)
    allowed = [[table] for table in allowances_tables({own: sections.problem})]
    subject, warnings = f"{sections.problem.mechanism.name}: stability and reliability", sections.warnings
    if name is not None and project.cases:
        subject, warnings = f"{name}. {subject}", [one_of_many(project, name), *warnings]
    return Contents(subject, [*sections.verdicts(), *allowed], list(dict.fromkeys(warnings)), parts)
