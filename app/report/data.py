"""The report's part on field and laboratory data."""

from collections.abc import Iterator, Sequence

from gui.charts.data import envelope_chart, fit_charts
from gui.sketches.survey_net import SurveyNet
from gui.widgets.board import Item
from model.fielddata.sets import set_warnings
from model.fielddata.shear import fit_envelope
from model.fielddata.studies import poles_of, study_survey, study_table
from model.monitor import Monitor
from model.presentation import data as tables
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
        yield [tables.planes_table(data.survey)]
