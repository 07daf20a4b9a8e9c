"""Read joint orientations, find their sets, and screen them against a face."""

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
from model.core.findings import Finding, caution
from model.core.formatting import parse_number
from model.core.monitor import Monitor
from model.core.strict_json import to_json
from model.face.stated import with_screening_applied
from model.fielddata.clustering import find_sets
from model.fielddata.poles import joints_of
from model.fielddata.reading.angle_columns import with_pairs_split
from model.fielddata.reading.raw_table import RawTable
from model.fielddata.reading.survey import NO_COLUMN, SurveyOptions, read_survey
from model.fielddata.reading.survey_layout import CONVENTIONS, find_layout
from model.fielddata.reading.survey_line import parse_line
from model.fielddata.reading.table import read_table
from model.fielddata.screening import screen
from model.fielddata.sets import joint_sets, set_findings
from model.fielddata.spacing import measured_sets
from model.fielddata.survey_lengths import with_lengths
from model.inputs.units import SI
from model.mechanisms.kinematics import ScreeningCriteria
from model.presentation import data as tables
from model.presentation.face import TRACES_ARE_BIASED, measured_tables
from model.project.data import FieldData, Screening
from model.project.editing import edit
from model.project.storage import load, save

_TRACES = "traces"
_FROM_TRACES = caution("persistence-from-traces", TRACES_ARE_BIASED, "Check it against the exposure.")
_ADVICE = {
    "convention": f"Give --convention with one of {', '.join(CONVENTIONS)}; for core, --hole too",
    "columns": "Give --columns with two names or numbers, such as 2,3, and a third for any compass letter",
    "hole": "Give --hole TREND/PLUNGE, such as 075/60",
    "down": "Give --down negative or --down positive",
    "quantity": "Give --quantity with one of them, or none",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser)
    parser.add_argument("--columns", metavar="A,B[,LETTER]", help="the two angles, by name or number from 1")
    parser.add_argument(
        "--convention", default="", choices=CONVENTIONS, metavar="C", help=f"their order: {', '.join(CONVENTIONS)}"
    )
    parser.add_argument("--quantity", metavar="COLUMN", help='the column that counts the joints in a row, or "none"')
    parser.add_argument("--declination", metavar="ANGLE", help="added to every bearing; east is positive")
    line = parser.add_argument_group("the line along which the joints were logged; its plunge is positive downward")
    one = line.add_mutually_exclusive_group()
    one.add_argument("--hole", metavar="TREND/PLUNGE", help="for oriented core, or with --terzaghi")
    one.add_argument("--scanline", metavar="TREND/PLUNGE", help="gives each joint Terzaghi's weight for this line")
    line.add_argument("--terzaghi", action="store_true", help="the same for --hole, or for the table's own lines")
    line.add_argument("--down", default="", choices=("negative", "positive"), help="the sign of the table's holes' dip")
    screening = parser.add_argument_group("kinematic screening, in degrees")
    screening.add_argument("--face", metavar="DIP/DIRECTION", help="the face, such as 70/135")
    screening.add_argument("--friction", metavar="PHI", help="the joints' friction angle")
    screening.add_argument(
        "--lateral-limit", metavar="ANGLE", help="of a single joint's dip direction from the face's; 20 by default"
    )
    keeping = parser.add_argument_group('for "footwall run --method face", "steepest-face" and "bench"')
    keeping.add_argument(
        "--into", metavar="PROJECT", help="add the survey to this project, which takes any --face and --friction"
    )
    keeping.add_argument("--length", metavar="METRES", help="of the cut")
    keeping.add_argument("--spacing", metavar="METRES", help="of every set; by default, what the survey measured")
    keeping.add_argument(
        "--persistence",
        metavar="METRES",
        help=f'of every set, or "{_TRACES}" for its mean trace length; endless by default',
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


def _options(arguments: argparse.Namespace, table: RawTable) -> SurveyOptions:
    try:
        declination = None if arguments.declination is None else parse_number(arguments.declination)
    except ValueError:
        raise InputError(f'--declination must be a number, with east positive, not "{arguments.declination}"') from None
    line, quantity = arguments.hole or arguments.scanline, arguments.quantity
    return SurveyOptions(
        declination=declination,
        line=parse_line(line) if line else None,
        down=arguments.down,
        is_weighted=bool(arguments.terzaghi or arguments.scanline),
        quantity=None if quantity is None else NO_COLUMN if quantity == "none" else table.place_of(quantity),
    )


def _metres(text: str, option: str) -> float:
    try:
        return parse_number(text)
    except ValueError:
        raise InputError(f'--{option} must be a number of metres, not "{text}"') from None


def _add_to_project(
    arguments: argparse.Namespace, data: FieldData, criteria: ScreeningCriteria | None
) -> list[Finding]:
    """Saves the project with the survey in it. Returns what the user must hear of the changes."""
    changes: dict[str, object] = {"data.survey": data.survey, "data.sets": data.sets}
    findings = []
    for key in (key for key in ("spacing", "length") if getattr(arguments, key)):
        changes[f"data.face.{key}"] = _metres(getattr(arguments, key), key)
    if arguments.persistence == _TRACES:
        lengths = [measured.trace_length for measured in measured_sets(data)]
        if not any(lengths):
            raise InputError(f"--persistence {_TRACES} needs a column of trace lengths")
        findings.append(_FROM_TRACES.finding())
    else:
        lengths = [_metres(arguments.persistence, "persistence")] * len(data.sets) if arguments.persistence else []
    changes |= {f"data.sets.{index}.persistence": length for index, length in enumerate(lengths)}
    try:
        if (project := load(arguments.into)).data.survey:
            raise InputError("it already has a survey, which is left as it is")
        project = edit(project, changes)
        if criteria:
            project, applied = with_screening_applied(project, criteria)
            findings += applied
        save(project, arguments.into)
    except InputError as error:
        raise InputError(f"{arguments.into}: {error}") from error
    return findings


def execute(arguments: argparse.Namespace) -> int:
    monitor, criteria = Monitor(), _criteria(arguments)
    with naming(arguments.table, _ADVICE):
        table = with_pairs_split(read_table(Path(arguments.table), read_options(arguments), purpose="survey"))
        places = [table.place_of(name) for name in arguments.columns.split(",")] if arguments.columns else []
        layout = find_layout(table, arguments.convention, places)
        options = _options(arguments, table)
        reading = with_lengths(read_survey(table, layout, options), table, layout, options)
    joints = joints_of(reading.survey)
    normals, windows = joints.normals, find_sets(joints.normals, monitor)
    sets = joint_sets(joints, windows)
    kinematics = screen(joints, sets, criteria, monitor) if criteria else None
    data, changes = FieldData(survey=reading.survey, sets=windows), []
    if arguments.into:
        changes = _add_to_project(arguments, data, criteria)
    elif given := [key for key in ("length", "spacing", "persistence") if getattr(arguments, key)]:
        raise InputError(f"--{given[0]} goes with --into")
    said = findings_on_file([*reading.warnings, *skipped_warning(reading.skipped)], *set_findings(sets))
    said = replace(said, findings=(*changes, *said.findings))
    if arguments.json:
        found: dict[str, object] = {
            "planes": reading.survey.planes,
            "skipped": reading.skipped,
            "convention": layout.convention,
        }
        found |= {"weights": reading.survey.weights, "measured": measured_sets(data), **uses_json(reading.uses)}
        print_json(found | {"sets": sets, "screening": kinematics.output() if kinematics else None} | to_json(said))
        return 0
    print(f"{arguments.table}: {len(normals):,} planes")
    shown = [tables.uses_table(reading.uses), tables.sets_table(sets, len(normals)), *measured_tables(data, SI)]
    if kinematics:
        shown.append(tables.screening_table(kinematics))
    if reading.skipped:
        shown.append(tables.skipped_table(reading.skipped))
    print_tables(shown, said.findings)
    return 0
