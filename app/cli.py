"""The `footwall` command. Only the window and the report import Qt."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from app.commands import fit, report, run, survey
from app.commands.output import BAD_INPUT, complain
from model.errors import InputError
from model.version import __version__

COMMANDS = {"run": run, "report": report, "fit": fit, "survey": survey}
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


def _prepare_streams() -> None:
    """A windowed build has no streams, and a Windows pipe cannot take Greek letters unless told to."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def main(argv: Sequence[str] | None = None) -> int:
    _prepare_streams()
    words = list(sys.argv[1:] if argv is None else argv)
    file = words.pop() if len(words) == 1 and words[0] not in COMMANDS and not words[0].startswith("-") else None
    arguments = _parser().parse_args(words)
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
    except BrokenPipeError:
        # The reader has gone, as after `| head`. Without this, Python complains again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
