"""Analyse project files, without a display."""

import argparse
import glob
import os

from app.commands.output import BAD_INPUT, complain, print_json, print_tables, still_heard
from model.analysis import ANALYSES, run_analysis, with_settings
from model.core.errors import InputError
from model.core.strict_json import to_json
from model.presentation.job import result_tables
from model.project.storage import load
from model.verdict.job import JobJudgement


def whole_number(text: str) -> int:
    """Takes 1e6 as well as 1000000."""
    try:
        if (value := float(text)).is_integer():
            return int(value)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f'"{text}" is not a whole number')


def _is_pattern(name: str) -> bool:
    return ("*" in name or "?" in name) and not os.path.lexists(name)


def _expanded(name: str) -> list[str]:
    """Windows's shells leave * and ? to the program. As there, a bracket is an ordinary letter."""
    matches = glob.glob(name.replace("[", "[[]")) if _is_pattern(name) else []  # noqa: PTH207  # it may be absolute
    return sorted(matches) or [name]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a project, or a pattern with * or ?")
    parser.add_argument("--method", choices=ANALYSES, default="summary", metavar="M", help=", ".join(ANALYSES))
    parser.add_argument("--case", metavar="NAME", help="the case to analyse; by default, the first")
    parser.add_argument("--samples", type=whole_number, metavar="N", help="for the sampling methods")
    parser.add_argument("--seed", type=whole_number, metavar="S")
    parser.add_argument("--precision", type=float, metavar="P", help="for auto: 0.05 asks for Pf within ±5%%")
    parser.add_argument("--vary", metavar="PATH", help="for solve, aim and solve-block, such as slope.supports.0.force")
    parser.add_argument("--target", metavar="T", help="fs=1.5, beta=3.8, pf=0.05 or odf:DA2=1")
    parser.add_argument("--json", action="store_true", help="print one JSON object a line, a line a file")


def execute(arguments: argparse.Namespace) -> int:
    status = 0
    for file in [file for name in arguments.files for file in _expanded(name)]:
        try:
            if _is_pattern(file):
                raise InputError("no file matches this pattern")
            project = with_settings(
                load(file), samples=arguments.samples, seed=arguments.seed, precision=arguments.precision
            )
            result = run_analysis(project, arguments.method, arguments.vary, arguments.target, arguments.case)
        except InputError as error:
            complain(f"{file}: {error}")
            status = BAD_INPUT
            continue
        if arguments.json:
            print_json(to_json(result))
        else:
            print(f"{file}: {project.info.title}" if project.info.title else file)
            if arguments.case and not isinstance(result, JobJudgement):
                print(f"Case: {arguments.case}")
            print_tables(result_tables(project, arguments.case, result), result.findings)
            print()
        if not still_heard():
            break
    return status
