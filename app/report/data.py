"""The report's part on field and laboratory data, and what those data warn of."""

from collections.abc import Iterator, Sequence

from app.report.references import Use, survey_uses
from gui.charts.data import envelope_chart, fit_charts
from gui.charts.face import face_map
from gui.sketches.rosette import Rosette
from gui.sketches.survey_net import SurveyNet
from gui.widgets.board import Item, Remark, warning_rows
from model.core.errors import InputError
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.face.ranking import FaceRanking, rank_blocks
from model.face.steepest import face_target, steepest_face
from model.fielddata.poles import joints_of
from model.fielddata.screening import criteria_of
from model.fielddata.sets import joint_sets, set_warnings
from model.fielddata.shear import fit_envelope
from model.fielddata.studies import poles_of, study_survey, study_table
from model.job.view import view_of
from model.presentation import data as tables
from model.presentation import face as face_tables
from model.probability.fitting import suggested_fit
from model.project.schema import Project


class DataPart:
    """Its warnings bear on the verdict, so they are found even for a report that does not print the data."""

    def __init__(self, project: Project, monitor: Monitor) -> None:
        self._project, data = project, project.data
        self._studies = [study_table(table, monitor.part(0, 0)) for table in data.measurements]
        self._envelope = fit_envelope(data.shear_tests) if data.shear_tests else None
        self.warnings = list(self._fed_warnings())
        self._first = project.resolution().tree.first
        self._ranking: FaceRanking | None = None
        if data.survey and data.face:
            try:
                self._ranking = rank_blocks(view_of(project, self._first), monitor)
            except InputError as error:
                self.warnings.append(f"The face was not analysed: {error}.")
            else:
                self.warnings += self._face_warnings(self._ranking)

    def _fed_warnings(self) -> Iterator[str]:
        """About data that feed an input."""
        data = self._project.data
        for table, study in zip(data.measurements, self._studies, strict=True):
            for column, summary in zip(table.columns, study.summaries, strict=True):
                yield from summary.warnings if column.applied and summary.fits else ()
        if self._envelope and data.shear_tests and data.shear_tests.applied:
            yield from self._envelope.warnings
        if data.survey:
            sets = joint_sets(joints_of(data.survey), data.sets)
            yield from set_warnings([each for each, window in zip(sets, data.sets, strict=True) if window.applied])

    def _face_warnings(self, ranking: FaceRanking) -> Iterator[str]:
        target = face_target(view_of(self._project, self._first))[0]
        if ranking.pf > target:
            worst = f", most of all “{ranking.blocks[0].name}”" if ranking.blocks else ""
            yield (
                f"The survey's sets make blocks that fail with Pf = {probability(ranking.pf, target)} where the face "
                f"has no support{worst}. The verdict covers only the blocks that are cases."
            )
        if left := [each.name.lower() for each in ranking.not_analysed]:
            yield f"The survey shows more that could move, and that no verdict covers: {'; '.join(left)}."

    def sources(self) -> Iterator[Use]:
        kinds = [block.kind for block in self._ranking.blocks] if self._ranking else []
        return survey_uses(self._project.data, criteria_of(self._project) is not None, kinds)

    def rows(self, monitor: Monitor) -> Iterator[Sequence[Item]]:
        data, units = self._project.data, self._project.units
        sources = [(column.name, column.applied) for table in data.measurements for column in table.columns]
        sources += [("Shear tests", data.shear_tests.applied)] if data.shear_tests else []
        sources += [(f"Set {count}", window.applied) for count, window in enumerate(data.sets, start=1)]
        yield [tables.applied_table(self._project, sources)]
        yield from self._measurement_rows()
        if (tests := data.shear_tests) and (envelope := self._envelope):
            yield [tables.envelope_table(tests, envelope, units)]
            yield from ([envelope_chart(tests, envelope, units)], [tables.shear_tests_table(tests, units)])
        if data.survey:
            survey = study_survey(poles_of(data.survey, monitor.part(0, 0)), self._project, monitor.part(0, 0))
            yield [tables.sets_table(survey.sets, len(data.survey.planes))]
            if survey.kinematics:
                yield [SurveyNet(survey, data.sets), SurveyNet(survey, data.sets, screening=True)]
                yield [tables.screening_table(survey.kinematics)]
            else:
                yield [SurveyNet(survey, data.sets)]
            if self._ranking:
                yield from self._face_rows(self._ranking, monitor)
            yield [tables.planes_table(data.survey)]

    def _measurement_rows(self) -> Iterator[Sequence[Item]]:
        units = self._project.units
        for table, study in zip(self._project.data.measurements, self._studies, strict=True):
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
        steepest = steepest_face(view_of(project, self._first), monitor)
        slope = f" The slope is that of “{self._first}”." if project.cases else ""
        yield from ([face_tables.set_rock_table(project)], [face_tables.ranking_table(ranking, project.units)])
        yield from ([table] for table in face_tables.left_over_tables(ranking))
        yield [Remark(face_tables.FACE_ASSUMPTIONS + slope)]
        yield [face_map(steepest), Rosette(steepest)]
        yield from warning_rows(steepest.warnings)
        yield [face_tables.steepest_by_sector_table(steepest)]
