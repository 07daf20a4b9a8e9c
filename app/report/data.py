"""The report's part on field and laboratory data."""

from collections.abc import Iterator, Sequence

from gui.charts.data import envelope_chart, fit_charts
from gui.charts.face import face_map
from gui.sketches.rosette import Rosette
from gui.sketches.survey_net import SurveyNet
from gui.widgets.board import Item, Remark, warning_rows
from model.errors import InputError
from model.face.ranking import rank_blocks
from model.face.steepest import steepest_face
from model.fielddata.sets import set_warnings
from model.fielddata.shear import fit_envelope
from model.fielddata.studies import poles_of, study_survey, study_table
from model.formatting import probability
from model.job.view import view_of
from model.monitor import Monitor
from model.presentation import data as tables
from model.presentation import face as face_tables
from model.probability.fitting import suggested_fit
from model.project.schema import Project


def data_rows(project: Project, warnings: list[str], monitor: Monitor) -> Iterator[Sequence[Item]]:
    """Adds to `warnings` what it finds about data that feed an input."""
    data, units = project.data, project.units
    sources = [(column.name, column.applied) for table in data.measurements for column in table.columns]
    sources += [("Shear tests", data.shear_tests.applied)] if data.shear_tests else []
    sources += [(f"Set {count}", window.applied) for count, window in enumerate(data.sets, start=1)]
    if (fed := tables.applied_table(project, sources)).rows:
        yield [fed]
    for table in data.measurements:
        study = study_table(table, monitor)
        yield [tables.statistics_table(study.summaries, units, f"Measurements: {table.source}")]
        if study.pairings:
            yield [tables.pairings_table(study.pairings)]
        for column, summary in zip(table.columns, study.summaries, strict=True):
            if column.applied and summary.fits:
                warnings += summary.warnings
                chosen = [fit for fit in summary.fits if fit.family == column.applied[-1].distribution]
                yield fit_charts(summary, chosen[0] if chosen else suggested_fit(summary.fits, summary.n), units)
                yield from ([tables.fits_table(summary, units)], [tables.characteristic_table(summary, units)])
        yield from ([each] for each in tables.values_tables(table.source, table.columns))
    if tests := data.shear_tests:
        envelope = fit_envelope(tests)
        warnings += envelope.warnings if tests.applied else ()
        yield [tables.envelope_table(tests, envelope, units)]
        yield from ([envelope_chart(tests, envelope, units)], [tables.shear_tests_table(tests, units)])
    if data.survey:
        survey = study_survey(poles_of(data.survey, monitor), project, monitor)
        warnings += set_warnings([each for each, window in zip(survey.sets, data.sets, strict=True) if window.applied])
        yield [tables.sets_table(survey.sets, len(data.survey.planes))]
        if survey.kinematics:
            yield [SurveyNet(survey, data.sets), SurveyNet(survey, data.sets, screening=True)]
            yield [tables.screening_table(survey.kinematics)]
        else:
            yield [SurveyNet(survey, data.sets)]
        if data.face:
            yield from _face_rows(project, warnings, monitor)
        yield [tables.planes_table(data.survey)]


def _face_rows(project: Project, warnings: list[str], monitor: Monitor) -> Iterator[Sequence[Item]]:
    """In the face of the first case."""
    tree = project.resolution().tree
    view = view_of(project, tree.first)
    try:
        ranking, steepest = rank_blocks(view, monitor.part(0, 0.1)), steepest_face(view, monitor.part(0.1, 1))
    except InputError as error:
        warnings.append(f"The face was not analysed: {error}.")
        return
    worst = ranking.blocks[0] if ranking.blocks else None
    if ranking.pf > steepest.target_pf:
        warnings.append(
            f"The survey's sets make blocks that fail with Pf = {probability(ranking.pf)} where the face has no support"
            + (f", most of all “{worst.name}”" if worst else "")
            + ". The verdict covers only the blocks that are cases."
        )
    if left := [each.name.lower() for each in ranking.not_analysed]:
        warnings.append(f"The survey shows more that could move, and that no verdict covers: {'; '.join(left)}.")
    slope = f" The slope is that of “{tree.first}”." if project.cases else ""
    yield from ([face_tables.set_rock_table(project)], [face_tables.ranking_table(ranking, project.units)])
    yield from ([table] for table in face_tables.left_over_tables(ranking))
    yield [Remark(face_tables.FACE_ASSUMPTIONS + slope)]
    yield [face_map(steepest), Rosette(steepest)]
    yield from warning_rows(steepest.warnings)
    yield [face_tables.steepest_table(steepest)]
