"""Read a ground profile from a table or a DXF drawing, for a project's slope."""

import argparse
from pathlib import Path

from app.commands.output import print_json, print_tables
from app.commands.table_options import add_table_arguments, findings_on_file, naming, read_options
from model.core.strict_json import to_json
from model.fielddata.ground import SIDES, ground_of
from model.fielddata.reading.measured_units import LENGTH_UNITS
from model.fielddata.reading.section_points import read_points
from model.inputs.units import SI
from model.presentation.inputs import profile_table

_ADVICE = {
    "columns": "Give --columns with the distance and the height, such as 2,3; or with east, north and up",
    "line": "Give one of their numbers with --line",
    "unit": f"Give --unit with one of {', '.join(LENGTH_UNITS)}",
    "toe": "Give --toe-side left or --toe-side right",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser, "a DXF, CSV, TXT, xlsx, xls or ods file")
    parser.add_argument(
        "--columns", metavar="X,Z", help="distance and height, or east, north and up; by name or number"
    )
    parser.add_argument("--decimal", default="", choices=("point", "comma"), help="the decimal mark")
    parser.add_argument("--line", type=int, metavar="N", help="which of a drawing's lines, from 1")
    parser.add_argument("--toe-side", default="", choices=SIDES, help="by default, that of the lower end")
    for end in ("toe", "crest"):
        parser.add_argument(f"--{end}", type=int, metavar="N", help=f"the {end}'s point, from 1 at the lower end")


def execute(arguments: argparse.Namespace) -> int:
    toe, crest = (None if number is None else number - 1 for number in (arguments.toe, arguments.crest))
    columns = arguments.columns.split(",") if arguments.columns else ()
    with naming(arguments.table, _ADVICE):
        section = read_points(Path(arguments.table), options := read_options(arguments), arguments.line, columns)
        ground = ground_of(section, options.unit, arguments.toe_side, toe, crest)
    found = {"profile": ground.profile, "crest": ground.crest - ground.toe}
    said = findings_on_file(ground.warnings)
    if arguments.json:
        print_json(found | {"unit": ground.unit, "toe_side": ground.side} | to_json(said))
    else:
        print(f"{arguments.table}: read in {ground.unit}, with the toe on the {ground.side}")
        print_tables([profile_table(ground.profile, ground.crest - ground.toe, SI)], said.findings)
    return 0
