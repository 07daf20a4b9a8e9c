"""Statistics and fitted distributions of a table of measurements, or the envelope of shear tests."""

import argparse
from dataclasses import replace
from pathlib import Path

from app.commands.output import print_json, print_tables
from app.commands.table_options import (
    add_table_arguments,
    findings_on_file,
    naming,
    read_options,
    skipped_warning,
    uses_json,
)
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.core.strict_json import to_json
from model.fielddata.reading.measurements import NumericTable, by_line, numeric_table
from model.fielddata.reading.raw_table import ColumnUse, RawTable
from model.fielddata.reading.shear_rows import shear_results, stress_columns, stress_uses
from model.fielddata.reading.shear_tests import shear_tests_of
from model.fielddata.reading.source import Skipped
from model.fielddata.reading.table import read_table
from model.fielddata.reading.vocabulary import words_in
from model.fielddata.shear import fit_envelope
from model.fielddata.statistics import merged_by_kind, pairing_findings, pairings, summarise
from model.inputs.units import SI
from model.presentation import data as tables
from model.project.data import ShearTests


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser)
    parser.add_argument("--decimal", default="", choices=("point", "comma"), help="the decimal mark in 1,234 or 1.234")
    parser.add_argument("--also", metavar="A,B", help="fit these columns of depths, sample numbers or times too")
    parser.add_argument(
        "--shear", metavar="NORMAL,SHEAR", help="fit c and φ to these two columns of stress, by name or number"
    )


def _shear_tests(
    table: RawTable, numbers: NumericTable, wanted: str | None
) -> tuple[NumericTable, ShearTests | None, tuple[Skipped, ...], tuple[ColumnUse, ...]]:
    """From the columns asked for, or else from those that the header names as the two stresses."""
    try:
        places = [table.place_of(name) for name in wanted.split(",")] if wanted else []
        places = places or list(stress_columns(table, numbers, prefer_peak=True))
        if len(places) != 2:
            raise InputError("--shear takes two columns, such as 1,2")
        table, numbers = shear_results(table, numbers, places)
        units = [numbers.columns[place].unit if place in numbers.columns else "" for place in places]
        tests, unpaired = shear_tests_of(table, numbers, places, units if any(units) else ["kPa", "kPa"])
    except InputError as error:
        if wanted:
            raise
        if not {"normal", "shear"} <= {
            word for column in table.columns for word in (column.role, *words_in(column.name))
        }:
            return numbers, None, (), ()
        warning = f"No envelope was fitted: {error}. --shear chooses the columns, and --unit their unit."
        return replace(numbers, warnings=(*numbers.warnings, warning)), None, (), ()
    warnings = [] if any(units) else ["The stresses have no unit, so the envelope takes them as kPa."]
    uses = stress_uses(table, places)
    if not wanted and (others := [use.name for use in uses[2:] if use.detail.endswith("shear stress")]):
        warnings.append(f'The envelope is that of "{uses[1].name}", and not of "{others[0]}". --shear chooses another.')
    return replace(numbers, warnings=(*numbers.warnings, *warnings)), tests, unpaired, uses


def execute(arguments: argparse.Namespace) -> int:
    monitor = Monitor()
    with naming(arguments.table, {}):
        table = read_table(Path(arguments.table), read_options(arguments), purpose="shear" if arguments.shear else "")
        wanted = [table.place_of(name) for name in arguments.also.split(",")] if arguments.also else []
        numbers, tests, unpaired, uses = _shear_tests(table, numeric_table(table, wanted=wanted), arguments.shear)
    warnings = [*numbers.warnings, *table.notes_on(numbers.columns)]
    listed = {each.line for each in numbers.skipped}
    left_out = [
        Skipped(each.line, f"not in the envelope: {each.reason}") for each in unpaired if each.line not in listed
    ]
    skipped, columns = by_line([*numbers.skipped, *left_out]), list(numbers.columns.values())
    summaries, paired = [summarise(column, monitor) for column in columns], pairings(columns, monitor)
    envelope = fit_envelope(tests) if tests else None
    # The laboratory chose the normal stresses, so the stresses have no distribution to warn of.
    stresses = {use.name for use in uses}
    said = findings_on_file(
        [*warnings, *skipped_warning(skipped)],
        *merged_by_kind(
            finding for summary in summaries if summary.name not in stresses for finding in summary.findings
        ),
        *(envelope.findings if envelope else merged_by_kind(pairing_findings(paired))),
    )
    ignored = [{"name": table.columns[place].name, "reason": reason} for place, reason in numbers.ignored.items()]
    if arguments.json:
        found = {"columns": summaries, "correlations": paired, "envelope": envelope, "ignored_columns": ignored}
        print_json(found | uses_json(uses) | {"skipped": skipped} | to_json(said))
        return 0
    print(f"{arguments.table}: {len(table.lines):,} rows")
    for column in ignored:
        print(f'"{column["name"]}" is left out: {column["reason"]}.')
    shown = [tables.statistics_table(summaries, None)]
    for each in summaries:
        shown += [tables.characteristic_table(each, None), tables.fits_table(each, None)]
    shown += [tables.pairings_table(paired), tables.skipped_table(skipped)]
    if tests and envelope:
        shown += [
            tables.envelope_table(tests, envelope, SI),
            tables.specimens_table(envelope, SI),
            tables.uses_table(uses),
        ]
    print_tables([each for each in shown if each.rows], said.findings)
    return 0
