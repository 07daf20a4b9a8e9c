"""The report's part on field and laboratory data."""

from collections.abc import Iterator, Sequence

from app.report.references import Use, survey_uses
from gui.charts.data import envelope_chart, fit_charts
from gui.charts.face import exceedance_charts, face_map, kept_chart
from gui.sketches.benched_wall import BenchedWall
from gui.sketches.rosette import Rosette
from gui.sketches.simulated_face import FaceTraces
from gui.sketches.survey_net import SurveyNet
from gui.widgets.board import Item, Remark, finding_rows
from model.core.errors import InputError
from model.core.findings import Finding
from model.core.monitor import Monitor
from model.face.benches import design_benches
from model.face.ranking import FaceRanking
from model.face.review import SiteReview
from model.face.simulation import simulate_face
from model.face.steepest import steepest_face
from model.fielddata.screening import criteria_of
from model.fielddata.shear import fit_envelope
from model.fielddata.studies import poles_of, study_survey, study_table
from model.job.view import view_of
from model.presentation import data as tables
from model.presentation import face as face_tables
from model.presentation.benches import bench_table, best_bench_text
from model.probability.fitting import suggested_fit
from model.project.schema import Project


class DataPart:
    def __init__(self, project: Project, review: SiteReview) -> None:
        self._project, self._ranking = project, review.ranking
        self._first = project.resolution().tree.first

    def sources(self) -> Iterator[Use]:
        kinds = [block.kind for block in self._ranking.blocks] if self._ranking else []
        return survey_uses(self._project.data, criteria_of(self._project) is not None, kinds)

    def rows(self, monitor: Monitor) -> Iterator[Sequence[Item]]:
        data, units = self._project.data, self._project.units
        sources = [(column.name, column.applied) for table in data.measurements for column in table.columns]
        sources += [("Shear tests", data.shear_tests.applied)] if data.shear_tests else []
        sources += [(f"Set {count}", window.applied) for count, window in enumerate(data.sets, start=1)]
        yield [tables.applied_table(self._project, sources)]
        yield from self._measurement_rows(monitor.part(0, 0))
        if tests := data.shear_tests:
            envelope = fit_envelope(tests)
            yield [tables.envelope_table(tests, envelope, units)]
            yield [envelope_chart(tests, envelope, units, self._project)]
            yield from ([tables.specimens_table(envelope, units)], [tables.shear_tests_table(tests, units)])
        if data.survey:
            survey = study_survey(poles_of(data.survey, monitor.part(0, 0)), self._project, monitor.part(0, 0))
            yield [tables.sets_table(survey.sets, len(data.survey.planes))]
            yield from ([table] for table in face_tables.measured_tables(data, units))
            if survey.kinematics:
                yield [SurveyNet(survey, data.sets), SurveyNet(survey, data.sets, screening=True)]
                yield [tables.screening_table(survey.kinematics)]
            else:
                yield [SurveyNet(survey, data.sets)]
            if self._ranking:
                yield from self._face_rows(self._ranking, monitor)
            yield [tables.planes_table(data.survey)]

    def _measurement_rows(self, monitor: Monitor) -> Iterator[Sequence[Item]]:
        units = self._project.units
        for table in self._project.data.measurements:
            study = study_table(table, monitor)
            yield [tables.statistics_table(study.summaries, units, f"Measurements: {table.source}")]
            if study.pairings:
                yield [tables.pairings_table(study.pairings)]
            for column, summary in zip(table.columns, study.summaries, strict=True):
                if column.applied and summary.fits:
                    chosen = [fit for fit in summary.fits if fit.family == column.applied[-1].distribution]
                    yield fit_charts(summary, chosen[0] if chosen else suggested_fit(summary.fits, summary.n), units)
                    yield from ([tables.fits_table(summary, units)], [tables.characteristic_table(summary, units)])
            yield from ([each] for each in tables.values_tables(table.source, table.columns))

    def _face_rows(self, ranking: FaceRanking, monitor: Monitor) -> Iterator[Sequence[Item]]:
        """In the face of the first case."""
        project = self._project
        first, units = view_of(project, self._first), project.units
        steepest = steepest_face(first, monitor)
        slope = f" The slope is that of “{self._first}”." if project.cases else ""
        yield [face_tables.set_rock_table(project)]
        if ranking.length is not None:
            yield [Remark(face_tables.cut_text(ranking, units))]
        yield from (
            [table] for table in (face_tables.ranking_table(ranking, units), *face_tables.left_over_tables(ranking))
        )
        if charts := exceedance_charts(ranking, units):
            yield charts
        if simulated := simulate_face(first, monitor.part(1, 1)):
            yield [FaceTraces(simulated, units)]
        yield [Remark(face_tables.FACE_ASSUMPTIONS + slope)]
        yield [face_map(steepest), Rosette(steepest)]
        yield from finding_rows(steepest.findings)
        yield [face_tables.steepest_by_sector_table(steepest)]
        if project.data.face and project.data.face.bench:
            yield from _bench_rows(first, steepest.findings, monitor.part(1, 1))


def _bench_rows(project: Project, said: Sequence[Finding], monitor: Monitor) -> Iterator[Sequence[Item]]:
    try:
        design, units = design_benches(project, monitor), project.units
    except InputError as error:
        yield [Remark(f"The benches were not sized: {error}.", "doubt")]
        return
    yield from ([Remark(best_bench_text(design, units))], [bench_table(design, units)])
    yield from finding_rows(finding for finding in design.findings if finding not in said)
    best = design.at(design.best)
    yield [kept_chart(design, units), *([BenchedWall(design, best, units)] if best else [])]
