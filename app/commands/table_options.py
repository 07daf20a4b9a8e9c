"""The command-line options that say how to read a table, and advice on which one settles a doubt."""

import argparse
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from model.core.errors import InputError
from model.core.findings import Finding, caution
from model.core.results import WithFindings
from model.fielddata.reading.measured_units import UNITS, unit_named
from model.fielddata.reading.raw_table import ColumnUse
from model.fielddata.reading.source import LIMITS, SEPARATORS, Ambiguous, ReadOptions, Skipped

_ADVICE = {
    "encoding": "Give --encoding, such as cp1250, cp850, mac-roman or shift-jis",
    "decimal": "Give --decimal comma or --decimal point",
    "unit": "Give the unit with --unit",
    "sheet": "Give one of them with --sheet",
}
_AS_READ = caution("as-read", "{subject}", "")


def add_table_arguments(parser: argparse.ArgumentParser, kinds: str = "a CSV, TXT, AGS, xlsx, xls or ods file") -> None:
    parser.add_argument("table", metavar="TABLE", help=f"{kinds} of up to {LIMITS}")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--where", action="append", default=[], metavar="COLUMN=VALUE", help="read only such rows; it may be repeated"
    )
    reading = parser.add_argument_group("where the file does not settle it")
    reading.add_argument("--sheet", default="", metavar="NAME", help="the sheet of a workbook, or an AGS group")
    reading.add_argument("--encoding", default="", metavar="NAME", help="a code page, such as cp1250")
    reading.add_argument("--unit", default="", help="of the angles, the shear tests' stresses or a profile's lengths")
    reading.add_argument("--separator", default="", choices=SEPARATORS, help="what stands between cells")


def read_options(arguments: argparse.Namespace) -> ReadOptions:
    where = [rule.partition("=") for rule in arguments.where]
    if not all(name and sign for name, sign, _ in where):
        raise InputError("--where takes a column and a value, such as Stage=peak")
    rules = tuple((name, value) for name, _, value in where)
    unit, decimal = unit_named(arguments.unit), getattr(arguments, "decimal", "")
    if arguments.unit and not unit:
        raise InputError(f"--unit takes one of {', '.join(UNITS)}")
    return ReadOptions(
        arguments.sheet, arguments.encoding, arguments.separator, decimal, rules, unit.name if unit else ""
    )


@contextmanager
def naming(file: str, advice: Mapping[str, str]) -> Iterator[None]:
    """Puts the file's name before an error, and after it the option that would settle it."""
    try:
        yield
    except InputError as error:
        remedy = {**_ADVICE, **advice}.get(error.option) if isinstance(error, Ambiguous) else None
        raise InputError(f"{file}: {error}" + (f". {remedy}" if remedy else "")) from error


def skipped_warning(skipped: Sequence[Skipped]) -> list[str]:
    lines = list(dict.fromkeys(each.line for each in skipped))
    listed = ", ".join(map(str, lines[:10]))
    if len(lines) > 10:
        listed += f" and {len(lines) - 10:,} more"
    return [f"Something was skipped on {'lines' if len(lines) > 1 else 'line'} {listed}."] if lines else []


def findings_on_file(messages: Iterable[str], *others: Finding) -> WithFindings:
    """What a reader assumed or left out, and then the findings on what it read."""
    return WithFindings(findings=(*map(_AS_READ.finding, messages), *others))


def uses_json(uses: Sequence[ColumnUse]) -> dict[str, list[dict[str, str]]]:
    return {
        "used_columns": [{"name": each.name, "as": each.detail} for each in uses if each.used],
        "unused_columns": [{"name": each.name, "reason": each.detail} for each in uses if not each.used],
    }
