"""The `footwall` command. Only the window and the report import Qt."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout

from app.commands import fit, profile, report, run, schedule, survey
from app.commands.output import BAD_INPUT, complain
from app.commands.streams import GuardedStream
from model.core.errors import InputError
from model.core.version import __version__

COMMANDS = {"run": run, "report": report, "schedule": schedule, "fit": fit, "survey": survey, "profile": profile}
_INTERRUPTED = 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="footwall",
        usage="footwall [FILE]\n       footwall COMMAND ...",
        description="Reliability of rock slopes. With no command, opens the window, on FILE if one is given.",
    )
    parser.add_argument("--version", action="version", version=f"Footwall {__version__}")
    parser.add_argument("--self-test", action="store_true", help="open the window, analyse, write a report, and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="footwall")
    for name, module in COMMANDS.items():
        module.add_arguments(commands.add_parser(name, help=module.__doc__, description=module.__doc__))
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    output = GuardedStream(sys.stdout)
    with redirect_stdout(output), redirect_stderr(GuardedStream(sys.stderr)):
        status = _execute(list(sys.argv[1:] if argv is None else argv))
        output.flush()
        if output.fault:
            complain(f"standard output cannot be written: {output.fault}")
    return status or (BAD_INPUT if output.fault else 0)


def _execute(words: list[str]) -> int:
    file = words.pop() if len(words) == 1 and words[0] not in COMMANDS and not words[0].startswith("-") else None
    try:
        arguments = _parser().parse_args(words)
    except SystemExit as stop:
        # The help or the version has still to be flushed.
        return int(stop.code or 0)
    try:
        if arguments.command:
            return int(COMMANDS[arguments.command].execute(arguments))
        from app.desktop import run_desktop

        return run_desktop(file, self_test=arguments.self_test)
    except InputError as error:
        complain(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
