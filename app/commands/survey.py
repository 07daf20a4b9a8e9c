"""Read joint orientations, find their sets, and screen them against a face."""

import argparse
from pathlib import Path

from app.commands.output import print_json, print_tables
from app.commands.table_options import add_table_arguments, naming, read_options, skipped_warning
from model.errors import InputError
from model.fielddata.clustering import find_sets
from model.fielddata.poles import normals_of
from model.fielddata.reading.survey import read_survey
from model.fielddata.reading.survey_layout import CONVENTIONS, find_layout, with_pairs_split
from model.fielddata.reading.table import read_table
from model.fielddata.screening import screen
from model.fielddata.sets import joint_sets, set_warnings
from model.formatting import parse_number
from model.mechanisms.kinematics import ScreeningCriteria
from model.monitor import Monitor
from model.presentation import data as tables
from model.project.data import Screening

_ADVICE = {
    "convention": f"Give --convention with one of {', '.join(CONVENTIONS)}",
    "columns": "Give --columns with two names or numbers, such as 2,3",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser)
    parser.add_argument("--columns", metavar="A,B[,LETTER]", help="the two angles, by name or number from 1")
    parser.add_argument(
        "--convention", default="", choices=CONVENTIONS, metavar="C", help=f"their order: {', '.join(CONVENTIONS)}"
    )
    screening = parser.add_argument_group("kinematic screening, in degrees")
    screening.add_argument("--face", metavar="DIP/DIRECTION", help="the face, such as 70/135")
    screening.add_argument("--friction", metavar="PHI", help="the joints' friction angle")
    screening.add_argument(
        "--lateral-limit", metavar="ANGLE", help="of a single joint's dip direction from the face's; 20 by default"
    )


def _angle(text: str, name: str, most: float) -> float:
    try:
        if 0 <= (angle := parse_number(text)) <= most:
            return angle
    except ValueError:
        pass
    raise InputError(f'{name} must be from 0 to {most} degrees, not "{text}"')


def _criteria(arguments: argparse.Namespace) -> ScreeningCriteria | None:
    if arguments.face is None and arguments.friction is None and arguments.lateral_limit is None:
        return None
    if arguments.face is None or arguments.friction is None:
        raise InputError("screening needs both --face and --friction")
    dip, _, direction = arguments.face.partition("/")
    return ScreeningCriteria(
        _angle(dip, "the dip in --face", 90),
        _angle(direction, "the dip direction in --face", 360),
        _angle(arguments.friction, "--friction", 90),
        _angle(arguments.lateral_limit or str(Screening().lateral_limit), "--lateral-limit", 90),
    )


def execute(arguments: argparse.Namespace) -> int:
    monitor, criteria = Monitor(), _criteria(arguments)
    with naming(arguments.table, _ADVICE):
        table = with_pairs_split(read_table(Path(arguments.table), read_options(arguments), angles=True))
        places = [table.place_of(name) for name in arguments.columns.split(",")] if arguments.columns else []
        layout = find_layout(table, arguments.convention, places)
        reading = read_survey(table, layout)
    normals = normals_of(reading.survey)
    sets = joint_sets(normals, find_sets(normals, monitor))
    kinematics = screen(normals, sets, criteria, monitor) if criteria else None
    warnings = [*reading.warnings, *skipped_warning(reading.skipped), *set_warnings(sets)]
    if arguments.json:
        found = {"planes": reading.survey.planes, "skipped": reading.skipped, "convention": layout.convention}
        print_json(
            found | {"sets": sets, "screening": kinematics.output() if kinematics else None, "warnings": warnings}
        )
        return 0
    names = " and ".join(f'"{table.columns[place].name}"' for place in (layout.first, layout.second))
    print(f"{arguments.table}: {len(normals):,} planes, from {names} as {CONVENTIONS[layout.convention].lower()}")
    shown = [tables.sets_table(sets, len(normals))]
    if kinematics:
        shown.append(tables.screening_table(kinematics))
    if reading.skipped:
        shown.append(tables.skipped_table(reading.skipped))
    print_tables(shown, warnings)
    return 0
