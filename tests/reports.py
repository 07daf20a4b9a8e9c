"""Reads a report, before or after it is typeset."""

import io
from collections.abc import Sequence

from pypdf import PdfReader

from app.report.lines import Banner, Subheading
from app.report.typesetting import typeset
from gui.figures.chart import Chart
from gui.figures.export import figure_pdf
from gui.widgets.board import Remark
from model.core.monitor import Monitor
from model.presentation.table import Table


def items_of(contents):
    lines = [*contents.first_page, *contents.after_findings, *(line for _, lines in contents.parts for line in lines)]
    return [item for line in lines for item in (line if isinstance(line, Sequence) else [line])]


def tables_of(contents):
    return [item for item in items_of(contents) if isinstance(item, Table)]


def texts_in(item):
    match item:
        case Table():
            return [item.title, *item.headers, *(cell.plain for row in item.cells for cell in row), item.note]
        case Chart():
            return [item.title, item.x.label, item.y.label, *item.y.categories, *(each.label for each in item.series)]
        case Banner():
            return [item.verdict.text, item.reason]
        case Remark() | Subheading():
            return [item.text]
    return []


def texts_of(contents):
    texts = [contents.subject, *contents.warnings, *(title for title, _ in contents.parts)]
    return texts + [text for item in items_of(contents) for text in texts_in(item)]


def pdf_of(project, case=None):
    return PdfReader(io.BytesIO(typeset(project, "slope", figure_pdf, Monitor(), case).pdf()))


def pages_in(pdf):
    return [" ".join(page.extract_text().split()) for page in pdf.pages]
