"""Statistics and fitted distributions of a table of measurements, or the envelope of shear tests."""

import argparse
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
from model.fielddata.reading.shear_tests import peak_columns, shear_tests_of, stress_columns, stress_uses
from model.fielddata.reading.source import Skipped
from model.fielddata.reading.table import read_table
from model.fielddata.shear import fit_envelope
from model.fielddata.statistics import pairing_findings, pairings, summarise
from model.inputs.units import SI
from model.presentation import data as tables
from model.project.data import ShearTests


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser)
    parser.add_argument("--decimal", default="", choices=("point", "comma"), help="the decimal mark in 1,234 or 1.234")
    parser.add_argument(
        "--shear", metavar="NORMAL,SHEAR", help="fit c and φ to these two columns of stress, by name or number"
    )


def _shear_tests(
    table: RawTable, numbers: NumericTable, wanted: str | None, warnings: list[str]
) -> tuple[ShearTests | None, tuple[Skipped, ...], tuple[ColumnUse, ...]]:
    """From the columns asked for, or else from those that the header names as the two stresses."""
    try:
        places = [table.place_of(name) for name in wanted.split(",")] if wanted else []
        places = places or list(peak_columns(table, numbers) or stress_columns(table, numbers))
        if len(places) != 2:
            raise InputError("--shear takes two columns, such as 1,2")
        units = [numbers.columns[place].unit if place in numbers.columns else "" for place in places]
        found = shear_tests_of(table, numbers, places, units if any(units) else ["kPa", "kPa"])
    except InputError as error:
        if wanted:
            raise
        if {"normal", "shear"} <= {column.role for column in table.columns}:
            warnings.append(f"No envelope was fitted: {error}. --shear chooses the columns, and --unit their unit.")
        return None, (), ()
    if not any(units):
        warnings.append("The stresses have no unit, so the envelope takes them as kPa.")
    uses = stress_uses(table, places)
    if not wanted and len(uses) > len(places):
        warnings.append(
            f'The envelope is that of "{uses[1].name}", and not of "{uses[2].name}". --shear chooses another.'
        )
    return *found, uses


def execute(arguments: argparse.Namespace) -> int:
    monitor = Monitor()
    with naming(arguments.table, {}):
        table = read_table(Path(arguments.table), read_options(arguments), purpose="shear" if arguments.shear else "")
        numbers = numeric_table(table)
        warnings = list(numbers.warnings)
        tests, unpaired, uses = _shear_tests(table, numbers, arguments.shear, warnings)
    listed = {each.line for each in numbers.skipped}
    left_out = [
        Skipped(each.line, f"not in the envelope: {each.reason}") for each in unpaired if each.line not in listed
    ]
    skipped, columns = by_line([*numbers.skipped, *left_out]), list(numbers.columns.values())
    summaries, paired = [summarise(column, monitor) for column in columns], pairings(columns, monitor)
    envelope = fit_envelope(tests) if tests else None
    said = findings_on_file(
        [*warnings, *skipped_warning(skipped)],
        *(finding for summary in summaries for finding in summary.findings),
        *(envelope.findings if envelope else pairing_findings(paired)),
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
        shown += [tables.envelope_table(tests, envelope, SI), tables.uses_table(uses)]
    print_tables([each for each in shown if each.rows], said.findings)
    return 0
