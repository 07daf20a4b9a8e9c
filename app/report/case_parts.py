"""What a report says of one case. Every result is computed here from one project, so none can be stale."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from app.report.assumptions import assumptions_table
from app.report.data import DataPart
from app.report.lines import Banner, Contents, Headline, Line, Section, Sketches
from app.report.references import RANDOM_FIELD, Use, case_uses, reference_tables
from app.report.tidying import tidied, without_blanks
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
from gui.widgets.board import Remark, finding_rows
from model.analysis import MOMENT_METHODS, full_judgement
from model.checks.codes import Code, applicable_sets, code_of
from model.checks.factor_sets import FactorSet
from model.core.findings import Finding, notes_among, said_once
from model.core.monitor import Monitor
from model.face.review import SiteReview, judged_with_site, review_site
from model.job.findings import one_of_many
from model.job.more_tests import with_testing_advice
from model.job.view import problem_of, view_of
from model.presentation import bolts as bolt_tables
from model.presentation import design, inputs, reliability, studies
from model.presentation.allowances import allowances_tables, averaging_tables, evidence_tables
from model.presentation.any_result import best_by_mode, largest_plain_sample, method_tables
from model.presentation.by_hand import by_hand
from model.presentation.questions import questions_table, ruled_out_table
from model.presentation.schedule import schedule_tables
from model.presentation.table import Table
from model.presentation.verdict import verdict_sentence
from model.project.report import PART_NAMES, Part
from model.project.schema import Project
from model.reliability.automatic import step_notes
from model.reliability.estimate import Estimate
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.sampling import SampledEstimate
from model.stability.bolting import bolts_at_means
from model.stability.heights import HEIGHTS
from model.studies.averaging_sweeps import averaging_study
from model.studies.sensitivity import sensitivity
from model.studies.spatial import spatial
from model.verdict.estimates import full_estimate
from model.verdict.findings import pf_notes
from model.verdict.judge import judge
from model.verdict.judgement import Judgement

QUESTIONS_TRIED = "Questions that were tried"
_SETS_ACROSS = 5
_MOST_COLUMNS_AGAIN = 60
MOST_POINTS_PRINTED = 150  # of a profile


def factor_lines(code: Code, sets: Sequence[FactorSet], roles: Collection[str]) -> Iterator[Line]:
    for start in range(0, len(sets), _SETS_ACROSS):
        yield [design.factors_table(code, sets[start : start + _SETS_ACROSS], roles)]


def methods_with_a_figure(judgement: Judgement) -> list[str]:
    return [name for name, step in judgement.reliability.steps.items() if step.pf is not None]


class ReportParts:
    def __init__(self, project: Project, name: str, judgement: Judgement) -> None:
        self.problem, self.project, self.judgement = problem_of(project, name), view_of(project, name), judgement
        self.has_random_field = False  # until one has been written
        self._calculation = by_hand(self.problem)

    @property
    def calculation_findings(self) -> tuple[Finding, ...]:
        """Whether the hand calculation agrees with the program, which is all that the report adds to the judge's."""
        return self._calculation.findings

    @property
    def steps(self) -> dict[str, Estimate]:
        return self.judgement.reliability.steps

    @property
    def methods(self) -> list[str]:
        """The moment methods are seen only in the part on reliability."""
        unseen = MOMENT_METHODS if "reliability" in self.project.report.left_out else ()
        return [name for name in methods_with_a_figure(self.judgement) if name not in unseen]

    def sketches(self) -> list[Drawing]:
        return VIEWS[self.project.slope.kind].printed(
            self.problem, self.judgement.deterministic.solution, self.judgement.reliability
        )

    def verdicts(self) -> Iterator[Line]:
        """The verdict, the sketch, the headline figures, and each check and criterion."""
        judgement = self.judgement
        yield Banner(verdict_sentence(judgement))
        yield Sketches(self.sketches()[:2])
        yield Headline(judgement)
        if status := judgement.design.status or judgement.deterministic.status:
            yield [Remark(status, "doubt" if judgement.design.status else "text")]
        checks = design.checks_table(self.project, replace(judgement.design, status=""))
        criteria = replace(design.criteria_table(self.project, judgement.criteria_to_list), note="")
        yield from ([table] for table in (checks, criteria) if table.rows)

    def input_tables(self, most_points: int) -> Iterator[Line]:
        yield [replace(inputs.inputs_table(self.project), title="")]
        yield from ([table] for table in inputs.ground_tables(self.project, most_points))
        yield from ([inputs.variables_table(self.problem)], [inputs.correlations_table(self.problem)])

    def inputs(self, monitor: Monitor) -> Iterator[Line]:
        yield from self.input_tables(MOST_POINTS_PRINTED)
        # Page one has room for two views.
        yield self.sketches()[2:]

    def forces(self, title: str) -> Iterator[Line]:
        if self.judgement.deterministic.mode != "no-block":
            yield [replace(inputs.forces_table(self.problem, self.judgement.deterministic), title=title)]

    def calculation(self, monitor: Monitor, with_straight_envelopes: bool = True) -> Iterator[Line]:
        solution, columns = self.judgement.deterministic.solution, self.judgement.deterministic.blocks
        if self.judgement.deterministic.mode != "no-block":
            yield self._calculation
            yield from self.forces("The program's values")
            yield from finding_rows(notes_among(self.judgement.deterministic.findings))
            if with_straight_envelopes or not all(each.LINEAR for each in self.project.slope.strengths().values()):
                yield block_charts.envelope_charts(self.problem, solution)
        if any(column.thrust for column in columns):
            yield block_charts.thrust_charts(self.project.units, columns)
        # The hand calculation has listed them all twice already.
        if len(columns) <= _MOST_COLUMNS_AGAIN:
            yield from ([table] for table in inputs.column_tables(self.project.units, columns))

    def questions(self) -> Iterator[Line]:
        yield [questions_table(self.judgement.questions, title="")]
        yield from self.heights()

    def heights(self) -> Iterator[Line]:
        """F against the height at which the block starts, where another is worse than the one that is described."""
        if (heights := self.judgement.questions.get(HEIGHTS)) and heights.trial.variant:
            yield block_charts.height_charts(self.judgement.deterministic)

    def reliability(self, monitor: Monitor) -> Iterator[Line]:
        estimate, first = self.judgement.reliability, self.steps.get("form")
        if not isinstance(first, FormResult):
            return
        yield [Remark(estimate.advice)]
        yield from self.evidence()
        yield [reliability.comparison_table(self.steps.values(), with_times=False)]
        yield from self.notes_on_pf()
        if isinstance(chosen := self.steps.get(estimate.chosen or ""), SampledEstimate) and chosen.pf:
            yield charts.convergence_charts(chosen, self.steps)
        if plain := largest_plain_sample(self.steps):
            yield charts.fs_charts(plain)
        if first.converged:
            yield [charts.importance_chart(self.problem, first), *charts.modes_charts(first, best_by_mode(self.steps))]
        yield from ([table] for table in method_tables(self.problem, self.steps))
        if isinstance(margin := self.steps.get("margin"), MarginResult):
            yield charts.margin_chart(self.problem, margin)

    def notes_on_pf(self) -> Iterator[Line]:
        at_means, estimate = self.judgement.deterministic, self.judgement.reliability
        notes = [*notes_among(estimate.findings), *pf_notes(self.problem, at_means, estimate), *step_notes(estimate)]
        said = {finding.topic for finding in at_means.findings}
        yield from finding_rows(finding for finding in notes if finding.topic not in said)

    def notes_on_checks(self) -> Iterator[Line]:
        said = self.judgement.deterministic.findings
        yield from finding_rows(
            finding for finding in notes_among(self.judgement.design.findings) if finding not in said
        )

    def evidence(self) -> Iterator[Line]:
        estimate = self.judgement.reliability
        yield from ([table] for table in evidence_tables(self.problem, estimate))
        densities = density_charts(self.problem, estimate.evidence) if estimate.evidence else []
        yield from (densities[start : start + 2] for start in range(0, len(densities), 2))

    def sensitivity(self, monitor: Monitor) -> Iterator[Line]:
        found = sensitivity(self.problem, monitor, self.judgement.reliability)
        fs = self.judgement.deterministic.factor_of_safety
        if found.swings and fs is not None:
            yield [sensitivity_charts.tornado_chart(found.swings, fs), sensitivity_charts.spider_chart(found.swings)]
            yield [studies.swings_table(self.project, found.swings)]
        else:
            yield [Remark(self.judgement.deterministic.status or "No input changes F within its range.")]
        if found.influences:
            yield [studies.influence_table(self.problem, found.influences)]
        if found.distribution_types:
            yield [studies.types_table(found.distribution_types)]
        for sweep in found.sweeps:
            yield [Remark(sweep.status) if sweep.status else sensitivity_charts.sweep_chart(self.problem, sweep)]
            yield from finding_rows(sweep.findings)

    def spatial(self, monitor: Monitor) -> Iterator[Line]:
        if self.problem.averaging:
            study = averaging_study(self.problem, monitor, self.judgement.reliability)
            yield averaging_charts(self.problem, study)
            said = {finding.topic for finding in self.judgement.findings}
            yield from finding_rows(finding for finding in study.findings if finding.topic not in said)
            yield from ([table] for table in averaging_tables(self.problem, study))
            if not self.project.random_field.varies:
                return
        found = spatial(self.problem, monitor)
        if found.status:
            # Only one who gave a correlation length needs to hear that it cannot be used.
            yield from [[Table("", (), [("Random field", found.status)])]] if self.project.random_field.varies else []
            return
        self.has_random_field = True
        yield [replace(studies.field_results_table(found), title="")]
        yield from finding_rows(found.findings)
        yield spatial_charts.length_charts(found)
        yield [studies.field_inputs_table(self.project, found)]
        yield spatial_charts.map_chart(found)
        if self.project.random_field.varies:
            yield spatial_charts.realisation_charts(found, self.project.units)

    def design(self, monitor: Monitor) -> Iterator[Line]:
        judgement, criteria = self.judgement, self.project.design.criteria
        checks = list(judgement.design.checks.values())
        if all(check.mode == "no-block" for check in checks):
            return
        yield [*design_charts.checks_chart(judgement, criteria), *design_charts.target_chart(judgement, criteria)]
        yield from factor_lines(
            code_of(self.project.design), list(applicable_sets(self.project).values()), self.problem.roles
        )
        yield from ([table] for table in design.design_values_tables(self.problem, checks, every_input=False))
        yield from self.notes_on_checks()
        if isinstance(first := self.steps.get("form"), FormResult) and first.converged:
            yield [design.implied_table(self.problem, first, checks[0])]

    def governing_check(self) -> Iterator[Line]:
        """The design values of the check with the worst verdict, and of those the least ODF."""
        counted = [each for each in self.judgement.design.checks.values() if each.counts and each.odf is not None]
        if counted:
            worst = min((check.verdict.rank, check.odf or 0) for check in counted)
            alike = [check for check in counted if (check.verdict.rank, check.odf) == worst]
            yield design.design_values_tables(self.problem, alike, every_input=False)[:1]
            yield from self.notes_on_checks()

    def schedule(self) -> Iterator[Line]:
        if self.project.slope.bolts and (schedule := bolts_at_means(self.problem).schedule):
            yield from ([table] for table in schedule_tables(self.project, schedule, self.project.report.face_length))

    def bolts(self, monitor: Monitor, with_schedule: bool = True) -> Iterator[Line]:
        found = bolts_at_means(self.problem)
        if not (found.schedule and (face := self.judgement.deterministic.solution.elevation())):
            return
        if with_schedule:
            yield from (
                [table] for table in schedule_tables(self.project, found.schedule, self.project.report.face_length)
            )
        yield [FaceElevation(face, found.schedule, found.bolts, self.project.units)]
        yield [bolt_tables.rows_table(self.project, found.bolts)]
        charts = capacity_charts(found.bolts, self.project.units)
        yield from (charts[start : start + 2] for start in range(0, len(charts), 2))
        yield from ([table] for table in bolt_tables.each_bolt_tables(self.project, found.bolts))

    def sources(self) -> Iterator[Use]:
        yield from case_uses(self.problem, self.judgement.design.on_sliding, self.methods)
        if self.has_random_field:
            yield RANDOM_FIELD


def case_opening(
    project: Project, name: str | None, monitor: Monitor, with_moments: bool
) -> tuple[ReportParts, SiteReview, Contents]:
    """A project's only case, or the one that is named, with the review of its site data and its page one."""
    if name is not None:
        project.resolution().tree.require(name)
    own = name or project.resolution().tree.first
    problem = problem_of(project, own)
    # The moment methods decide nothing, but the project's own method may give the Pf that is judged.
    if with_moments or problem.case.analysis.method != "auto":
        judgement = full_judgement(problem, monitor)
    else:
        judgement = judge(problem, full_estimate(problem, monitor), monitor.part(1, 1))
    judgement = with_testing_advice(problem, judgement, monitor.part(1, 1))
    review = review_site(view_of(project, own), monitor.part(1, 1))
    judgement = judgement if project.cases else judged_with_site(project, review, judgement)
    case = ReportParts(project, own, judgement)
    subject, findings = f"{problem.mechanism.name}: stability and reliability", list(judgement.findings)
    if name is not None and project.cases:
        subject, findings = f"{name}. {subject}", [one_of_many(project, name), *findings]
    tables = *allowances_tables({own: problem}), ruled_out_table({own: judgement})
    first_page = without_blanks([*case.verdicts(), *([table] for table in tables)])
    findings += [*review.findings, *case.calculation_findings]
    return case, review, Contents(subject, first_page, said_once(findings), [])


def case_contents(project: Project, name: str | None, monitor: Monitor) -> Contents:
    wanted = [part for part in PART_NAMES if part not in project.report.left_out]
    case, review, opening = case_opening(project, name, monitor.part(0, 0.4), with_moments="reliability" in wanted)
    data = DataPart(case.project, review)

    def written(count: int, part: Part) -> Iterable[Line]:
        share = monitor.part(0.4 + 0.6 * count / len(wanted), 0.4 + 0.6 * (count + 1) / len(wanted))
        if part == "assumptions":
            has_checks = "design" in wanted and bool(case.judgement.design.checks)
            return [[assumptions_table(case.problem, case.methods, case.has_random_field, has_checks)]]
        write: Callable[[Monitor], Iterator[Line]] = data.rows if part == "data" else getattr(case, part)
        return write(share)

    parts = tidied((PART_NAMES[part], written(count, part)) for count, part in enumerate(wanted))
    if parts:
        after_inputs = sum(title == PART_NAMES["inputs"] for title, _ in parts)
        parts[after_inputs:after_inputs] = tidied([(QUESTIONS_TRIED, case.questions())])
        parts += references([*case.sources(), *(data.sources() if "data" in wanted else ())])
    return replace(opening, parts=parts)


def references(uses: Iterable[Use]) -> list[Section]:
    return tidied([("References", ([table] for table in reference_tables(uses)))])
