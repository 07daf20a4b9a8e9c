"""A table read for one purpose, with all that its preview shows."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.clustering import find_sets
from model.fielddata.poles import normals_of
from model.fielddata.reading.angle_columns import with_pairs_split
from model.fielddata.reading.measurements import numeric_table
from model.fielddata.reading.plane_rows import Plane
from model.fielddata.reading.raw_table import ColumnUse, RawTable
from model.fielddata.reading.shear_rows import shear_results, stress_columns, stress_uses
from model.fielddata.reading.shear_tests import shear_tests_of
from model.fielddata.reading.source import ReadOptions, Skipped
from model.fielddata.reading.survey import NO_COLUMN, SurveyOptions, read_survey
from model.fielddata.reading.survey_layout import find_layout
from model.fielddata.reading.table import read_table
from model.fielddata.survey_lengths import with_lengths
from model.project.data import Measurements, SetWindow, ShearTests, Survey
from model.project.editing import edit
from model.project.schema import Project


@dataclass(frozen=True)
class Choices:
    """What the user says about the table. Whatever is left empty is worked out from it."""

    reading: ReadOptions = field(default_factory=ReadOptions)
    places: tuple[int, ...] | None = None  # of the columns to use
    units: Mapping[int, str] = field(default_factory=dict)  # by place
    convention: str = ""
    survey: SurveyOptions = field(default_factory=SurveyOptions)
    every_pair: bool = False  # with `places`, read the other numbered pairs of columns too


@dataclass(frozen=True)
class Import:
    """A table on its way into a project.

    `choices` are the user's, completed. Without `data`, `error` says what is still to be settled.
    """

    table: RawTable
    choices: Choices
    data: Measurements | ShearTests | Survey | None = None
    error: str = ""
    numeric: tuple[int, ...] = ()  # the columns that hold numbers
    sets: tuple[SetWindow, ...] = ()
    planes: Mapping[int, Plane] = field(default_factory=dict)  # by line
    uses: tuple[ColumnUse, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[str, ...] = ()

    def added_to(self, project: Project) -> Project:
        match self.data:
            case Measurements():
                return edit(project, {f"data.measurements.{len(project.data.measurements)}": self.data})
            case ShearTests():
                return edit(project, {"data.shear_tests": self.data})
            case Survey():
                return edit(project, {"data.survey": self.data, "data.sets": self.sets})
        raise InputError(self.error)


def import_measurements(source: Path | str, choices: Choices, monitor: Monitor) -> Import:
    table = read_table(source, choices.reading, monitor.part(0, 0.5))
    numbers = numeric_table(table, monitor.part(0.5, 1), choices.places or ())
    offered = {place: table.columns[place].unit for place in numbers.labels}
    offered |= {place: column.unit for place, column in numbers.columns.items()}
    units = {place: choices.units.get(place, offered[place]) for place in sorted(offered)}
    places = tuple(place for place in numbers.columns if choices.places is None or place in choices.places)
    columns = tuple(numbers.columns[place].model_copy(update={"unit": units[place]}) for place in places)
    left_out = [f'"{table.columns[place].name}" is left out: {why}.' for place, why in numbers.ignored.items()]
    return Import(
        table,
        replace(choices, places=places, units=units),
        Measurements(source=table.source, columns=columns) if columns else None,
        "" if columns else "choose at least one column",
        numeric=tuple(units),
        skipped=numbers.skipped,
        warnings=(*numbers.warnings, *table.notes_on(places), *left_out),
    )


def import_shear_tests(source: Path | str, choices: Choices, monitor: Monitor) -> Import:
    table = read_table(source, choices.reading, monitor.part(0, 0.5), "shear")
    numbers = numeric_table(table, monitor.part(0.5, 1))
    units = {place: choices.units.get(place, column.unit) for place, column in numbers.columns.items()}
    imported = Import(table, replace(choices, units=units), numeric=tuple(units), warnings=numbers.warnings)
    try:
        places = choices.places or stress_columns(table, numbers)
        imported = replace(imported, choices=replace(imported.choices, places=places))
        results, numbers = shear_results(table, numbers, places)
        imported = replace(imported, warnings=(*numbers.warnings, *table.notes_on(places)))
        tests, skipped = shear_tests_of(results, numbers, places, [units.get(place, "") for place in places])
    except InputError as error:
        return replace(imported, error=str(error))
    return replace(imported, data=tests, uses=stress_uses(table, places), skipped=skipped)


def import_survey(source: Path | str, choices: Choices, monitor: Monitor) -> Import:
    table = with_pairs_split(read_table(source, choices.reading, monitor.part(0, 0.4), "survey"))
    imported = Import(table, choices, warnings=table.warnings)
    try:
        layout = find_layout(table, choices.convention, choices.places or ())
        if choices.every_pair and choices.places and (named := find_layout(table)).places == layout.places:
            layout = replace(layout, more=named.more)
        chosen = replace(choices, places=layout.places, convention=layout.convention, every_pair=bool(layout.more))
        imported = replace(imported, choices=chosen)
        reading = read_survey(table, layout, choices.survey, monitor.part(0.4, 0.7))
        reading = with_lengths(reading, table, layout, choices.survey)
    except InputError as error:
        return replace(imported, error=str(error))
    quantity = NO_COLUMN if reading.quantity is None else reading.quantity
    return replace(
        imported,
        choices=replace(chosen, survey=replace(choices.survey, quantity=quantity)),
        data=reading.survey,
        sets=find_sets(normals_of(reading.survey), monitor.part(0.7, 1)),
        planes=reading.by_line,
        uses=reading.uses,
        skipped=reading.skipped,
        warnings=reading.warnings,
    )
