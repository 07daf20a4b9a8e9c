import pytest
from pypdf import PdfReader
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrinter

from app.self_test import settle
from model.project.report import PART_NAMES
from tests.driving import dialog, show
from tests.slopes import case


@pytest.fixture
def printed(program, tmp_path):
    """The picture of each page that a range sends to the printer."""
    parts = ("inputs", "calculation", "design", "assumptions")
    show(program, case("road-cut", report__left_out=[part for part in PART_NAMES if part not in parts]))

    def print_pages(ranges):
        (printer := QPrinter()).setOutputFileName(str(path := tmp_path / f"pages {ranges}.pdf"))
        printer.setPageRanges(QPageRanges.fromString(ranges))
        program.exports.publisher.print_on(printer)
        settle(program)
        pictures = [page["/Resources"]["/XObject"].values() for page in PdfReader(path).pages] if path.exists() else []
        return [picture.get_data() for (picture,) in pictures]

    return print_pages


@pytest.mark.slow
def test_only_the_pages_asked_for_are_printed(printed):
    every = printed("")
    assert len(set(every)) >= 4
    assert printed("1,4") == [every[0], every[3]]
    assert printed("3-99") == every[2:]


@pytest.mark.slow
def test_pages_past_the_end_give_a_message_and_no_blank_sheet(printed):
    assert printed("98-99") == []
    assert "you asked for 98-99" in dialog().text()
