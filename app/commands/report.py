"""Run the analyses and write the PDF report, without a display."""

import argparse
import sys
from pathlib import Path

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.inputs.units import SYSTEM_NAMES
from model.project.editing import edit
from model.project.exporting import check_export, write_export
from model.project.report import PART_NAMES
from model.project.storage import load


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-o", "--output", metavar="OUT.pdf", help="by default, FILE with the suffix .pdf")
    parser.add_argument("--case", metavar="NAME", help="report on this case alone; by default, on the whole job")
    choices = parser.add_argument_group("in place of the project's own choices")
    choices.add_argument("--paper", choices=("a4", "letter"))
    choices.add_argument("--units", choices=SYSTEM_NAMES)
    choices.add_argument(
        "--short", action=argparse.BooleanOptionalAction, help="the short form, of two or three pages, or the full one"
    )
    choices.add_argument("--without", nargs="*", choices=PART_NAMES, metavar="PART", help=", ".join(PART_NAMES))


def execute(arguments: argparse.Namespace) -> int:
    file = Path(arguments.file)
    changes = {"report.paper": arguments.paper, "display.units": arguments.units, "report.left_out": arguments.without}
    changes["report.short"] = arguments.short
    try:
        project = edit(load(file), {path: value for path, value in changes.items() if value is not None})
        if project.report.short and arguments.without:
            raise InputError("the short form has no parts to leave out; --without goes with --no-short")
        output = Path(arguments.output) if arguments.output else file.with_suffix(".pdf")
        check_export(output)
        # Qt is imported only now, so that the other commands never load it.
        from app.qt import application, require_fonts
        from app.report.typesetting import typeset
        from gui.figures.export import figure_pdf

        application(windowless=True)
        require_fonts()
        source = typeset(project, file.stem, figure_pdf, Monitor(), arguments.case)
    except InputError as error:
        raise InputError(f"{file}: {error}") from error
    write_export(output, source.pdf())
    if source.warning:
        print(f"footwall: {source.warning}", file=sys.stderr)
    print(output)
    return 0
