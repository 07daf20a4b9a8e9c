"""Hands a report's contents to Typst. The user's text goes as data, and is never read as markup."""

import base64
import binascii
import datetime
import json
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from app.report.case_parts import case_contents
from app.report.job_parts import job_contents
from app.report.letters import font_warning, printable, without_a_font
from app.report.lines import Banner, Contents, Headline, Line, Sketches, Subheading
from app.report.mathematics import step_json
from app.report.short_form import short_case_contents, short_job_contents
from gui.figures.chart import Chart
from gui.figures.export import Figure, png_bytes
from gui.widgets.board import Remark
from model.core import formatting
from model.core.errors import InputError, ProjectError
from model.core.findings import above_notes
from model.core.monitor import Monitor
from model.core.version import __version__
from model.inputs.units import SYSTEM_NAMES
from model.inputs.worksheet import Passage, Step, Tabulation
from model.mechanisms.registry import MODE_NAMES
from model.presentation.by_hand import HandCalculation, tabulated
from model.presentation.headline import given_block, headline, limit_on, safety_cell
from model.presentation.table import LEVEL_MARKS, Table
from model.project.schema import Project, fingerprint
from model.project.storage import SUFFIX, dumps
from model.reliability.comparison import LABELS
from model.verdict.judgement import Judgement
from resources import REPORT_TEMPLATE

# Draws a figure as a PDF; it must get that done on the GUI thread.
Draw = Callable[[Figure, QSize], bytes]
_TEXT_WIDTH = 642  # pixels of 1/96 inch: 170 mm
_GUTTER = 12
_SKETCH_HEIGHT = 290


@dataclass(frozen=True)
class Source:
    """The template, its data and the figures, by file name."""

    files: dict[str, bytes]
    needs_system_fonts: bool
    warning: str = ""  # of letters that no font has

    def _compiled(self, **output: Any) -> Any:
        import typst

        # Typst takes only text from memory, and the figures are binary.
        try:
            with tempfile.TemporaryDirectory(prefix="footwall-", ignore_cleanup_errors=True) as folder:
                for name, content in self.files.items():
                    Path(folder, name).write_bytes(content)
                main = str(Path(folder, "main.typ"))
                return typst.compile(main, root=folder, ignore_system_fonts=not self.needs_system_fonts, **output)
        except OSError as error:
            raise InputError(f"the report needs room in the temporary folder: {error.strerror}") from error

    def pdf(self) -> bytes:
        return bytes(self._compiled(format="pdf"))

    def pages(self, pixels_per_inch: float) -> list[bytes]:
        """A PNG of each."""
        pages = self._compiled(format="png", ppi=pixels_per_inch)
        return pages if isinstance(pages, list) else [pages]


def _table_json(table: Table) -> dict[str, Any]:
    filled = {
        at: column for at, column in enumerate(zip(*table.cells, strict=True)) if any(cell.text for cell in column)
    }
    columns = list(filled.values())
    cells = zip(*columns, strict=True)
    return {
        "kind": "table",
        "title": table.title,
        "note": table.note,
        "headers": [table.headers[at] for at in filled if table.headers],
        "is_list": not table.headers and len(columns) == 2,
        "numeric": [any(cell.numeric for cell in column) for column in columns],
        "longest": [max((cell.plain for cell in column), key=len) for column in columns],
        "rows": [[{"text": cell.text, "tone": cell.tone, "symbol": cell.symbol} for cell in row] for row in cells],
    }


def _worked_json(line: Step | Passage | Tabulation, digits: int) -> dict[str, Any]:
    if isinstance(line, Tabulation):
        return _table_json(tabulated(line, digits))
    return step_json(line, digits) if isinstance(line, Step) else {"text": line.text, "heading": line.heading}


class _Compositor:
    def __init__(self) -> None:
        self.figures: dict[str, tuple[Figure, QSize]] = {}

    def figures_json(self, figures: Sequence[Figure], height: int | None = None) -> dict[str, Any]:
        width = (_TEXT_WIDTH + _GUTTER) // len(figures) - _GUTTER
        heights = [max(215, 19 * len(each.y.categories) + 90) if isinstance(each, Chart) else 320 for each in figures]
        placed = []
        for figure in figures:
            name = f"figure{len(self.figures)}.pdf"
            self.figures[name] = figure, QSize(width, height or max(heights) + 25 * (len(figures) == 1))
            placed.append({"file": name, "title": figure.title})
        return {"kind": "figures", "figures": placed}

    def line_json(self, line: Line) -> dict[str, Any]:
        if isinstance(line, Sketches):
            return self.figures_json(line.drawings, _SKETCH_HEIGHT) | {"kind": "sketches"}
        if isinstance(line, Headline):
            return {"kind": "headline", "figures": _headline_json(line.judgement)}
        if isinstance(line, Banner):
            return {"kind": "banner", "text": line.verdict.text, "tone": line.verdict.tone, "reason": line.reason}
        if isinstance(line, Subheading):
            return {"kind": "subheading", "text": line.text}
        if isinstance(line, HandCalculation):
            steps = [_worked_json(each, line.digits) for each in line.lines]
            return {"kind": "calculation", "digits": line.digits, "lines": steps}
        if isinstance(line[0], Table):
            return _table_json(line[0])
        if isinstance(line[0], Remark):
            return {"kind": "remark", "text": line[0].text, "tone": line[0].ink}
        return self.figures_json([each for each in line if not isinstance(each, Table | Remark)])


def _headline_json(judgement: Judgement) -> list[dict[str, str]]:
    at_means, estimate = judgement.deterministic, judgement.reliability
    (beta, pf), first = headline(estimate, judgement.criteria), estimate.steps.get("form")
    by_form = f"; FORM gives {formatting.fixed(first.beta, 3)}" if first and first.beta is not None else ""
    interval = formatting.interval(estimate.pf_interval, limit_on("pf", judgement.criteria))
    fixed_inputs = "No input is random" + ". Only the block's place among the bolts varies" * bool(estimate.chosen)
    figures = {
        "Factor of safety F": (
            safety_cell(judgement).text,
            f"{MODE_NAMES[at_means.mode]}, at the mean values",
        ),
        "Reliability index β": (
            beta,
            f"From Pf{by_form}" if estimate.chosen and judgement.is_random else "No input is random",
        ),
        "Probability of failure Pf": (
            pf,
            f"95% interval {interval}\n{LABELS[estimate.chosen]}, {estimate.samples:,} samples"
            if estimate.chosen and judgement.is_random
            else fixed_inputs,
        ),
    }
    entries = [{"name": name, "value": value, "basis": basis, "doubt": ""} for name, (value, basis) in figures.items()]
    entries[-1]["doubt"] = given_block(estimate)
    if estimate.evidence:
        updated_beta, updated_pf = headline(estimate.as_updated(), judgement.criteria)
        entries[1]["updated"], entries[2]["updated"] = f"Updated: {updated_beta}", f"Updated: {updated_pf}"
    return entries


def _logo(project: Project) -> dict[str, bytes]:
    if project.report.logo is None:
        return {}
    try:
        image = QImage.fromData(base64.b64decode(project.report.logo))
    except (binascii.Error, ValueError):
        image = QImage()
    if image.isNull():
        raise ProjectError("is not a picture; choose the logo again, or remove it", "report.logo")
    return {"logo.png": png_bytes(image)}


def _attachment_name(stem: str) -> str:
    """Typst refuses a backslash, and a byte that is not text cannot go into a PDF."""
    return "".join(letter if letter.isprintable() and letter not in '\\/:*?"<>|' else "_" for letter in stem) + SUFFIX


def contents_of(project: Project, monitor: Monitor, case: str | None = None) -> Contents:
    if project.cases and case is None:
        return (short_job_contents if project.report.short else job_contents)(project, monitor)
    return (short_case_contents if project.report.short else case_contents)(project, case, monitor)


def typeset(project: Project, stem: str, draw: Draw, monitor: Monitor, case: str | None = None) -> Source:
    """`stem` names the attached project file. The report covers every case, unless one is named."""
    files = _logo(project)
    contents = contents_of(project, monitor.part(0, 0.65), case)
    compositor, info = _Compositor(), project.info
    report = {
        "paper": "a4" if project.report.paper == "a4" else "us-letter",
        "title": info.title or "Untitled slope",
        "subject": contents.subject,
        "block": {key: getattr(info, key) or "" for key in ("project", "job_number", "revision", "author", "checker")},
        "date": datetime.date.today().isoformat(),
        "notes": info.notes or "",
        "logo": "logo.png" in files,
        "provenance": f"Footwall {__version__} · seed {project.analysis.seed} · inputs {fingerprint(project)}"
        f" · numpy {np.__version__}",
        "units": SYSTEM_NAMES[project.display.units],
        "attachment": _attachment_name(stem),
        "first_page": [compositor.line_json(line) for line in contents.first_page],
        "findings": [
            {"mark": LEVEL_MARKS[finding.level], "text": finding.text} for finding in above_notes(contents.findings)
        ],
        "after_findings": [compositor.line_json(line) for line in contents.after_findings],
        "short_form": contents.short_form,
        "parts": [
            {"title": title, "lines": [compositor.line_json(line) for line in lines]} for title, lines in contents.parts
        ],
    }
    files["project"] = dumps(project).encode()
    files["report.json"] = json.dumps(printable(report)).encode()
    files["main.typ"] = REPORT_TEMPLATE.read_bytes()
    for count, (name, (figure, size)) in enumerate(compositor.figures.items()):
        monitor.report(0.65 + 0.35 * count / len(compositor.figures))
        files[name] = draw(figure, size)
    foreign = without_a_font(json.dumps(report, ensure_ascii=False), with_system_fonts=False)
    return Source(files, bool(foreign), font_warning(without_a_font(foreign, with_system_fonts=True)))
