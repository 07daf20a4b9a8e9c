"""Print the bolt schedule, or write it as a spreadsheet or as a DXF drawing."""

import argparse
from pathlib import Path

from app.commands.output import print_tables
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.inputs.units import SYSTEM_NAMES
from model.job.schedules import SEVERAL_SCHEDULES, project_schedules
from model.presentation.drawing import bolt_drawing
from model.presentation.export import csv_bytes, xlsx_bytes
from model.presentation.schedule import schedule_tables
from model.presentation.workbooks import schedule_workbook
from model.project.editing import edit
from model.project.exporting import write_export
from model.project.schema import Project
from model.project.storage import load

_SPREADSHEETS = {".xlsx": xlsx_bytes, ".csv": csv_bytes}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="an .xlsx or .csv file, or a .dxf with the section and the elevation"
    )
    choices = parser.add_argument_group("in place of the project's own choices")
    choices.add_argument("--length", type=float, metavar="METRES", help="the length of face, for the quantities")
    choices.add_argument("--units", choices=SYSTEM_NAMES)


def execute(arguments: argparse.Namespace) -> int:
    file, output = Path(arguments.file), arguments.output and Path(arguments.output)
    if output and output.suffix.lower() not in (*_SPREADSHEETS, ".dxf"):
        raise InputError(f"{output}: the name must end in .xlsx, .csv or .dxf")
    changes = {"report.face_length": arguments.length, "display.units": arguments.units}
    try:
        project = edit(load(file), {path: value for path, value in changes.items() if value is not None})
        if not output:
            _print(project)
            return 0
        encode = _SPREADSHEETS.get(output.suffix.lower())
        content = encode(schedule_workbook(project, Monitor()), None) if encode else bolt_drawing(project, Monitor())
    except InputError as error:
        raise InputError(f"{file}: {error}") from error
    write_export(output, content)
    print(output)
    return 0


def _print(project: Project) -> None:
    for name, schedule, is_one_of_several in project_schedules(project):
        if project.cases:
            print(f"Case: {name}")
        tables = schedule_tables(project.case(name), schedule, project.report.face_length)
        print_tables(tables, [SEVERAL_SCHEDULES] if is_one_of_several else [])
