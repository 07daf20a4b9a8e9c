import io

import pytest
from pypdf import PdfReader

from app.cli import main
from app.report.typesetting import typeset
from app.self_test import settle
from gui.figures.export import figure_pdf
from model import edit, load, loads
from model.core.monitor import Monitor
from model.job.editing import renamed
from tests.driving import choose, show
from tests.slopes import CASES, case, job_of_thirty

JOB = CASES / "road-job.footwall"


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def report_of(project):
    return pages_of(typeset(edit(project, {"analysis.precision": 0.5}), "job", figure_pdf, Monitor()).pdf())


@pytest.mark.slow
def test_page_one_has_every_case_and_one_verdict_and_each_block_is_worked_in_its_governing_case(program):
    project = renamed(case("road-job"), "Earthquake", "#quake $1 *b* <i>")
    first, *others = report_of(project)
    text = " ".join(others)
    assert "Fail in 4 of 6 cases" in first
    assert "“Storm, weathered” governs: DA2" in first
    assert all(name in first for name in project.resolution().tree.names)
    assert text.count("Random variables") == text.count("Partial factors") == 1
    assert text.count("Each result is carried forward") == 2
    assert all(f"page {count} of {len(others) + 1}" in page for count, page in enumerate(others, start=2))
    assert "Hand calculation: Storm, weathered" in text
    assert "Hand calculation: Wedge at 160, wet" in text


@pytest.mark.slow
def test_thirty_cases_make_a_report_that_can_be_read(program):
    project = job_of_thirty()
    pages = report_of(project)
    assert len(pages) < 60
    assert all(name in pages[0] for name in project.resolution().tree.names)


@pytest.mark.slow
def test_a_report_of_one_case_says_that_it_is_not_the_job_and_carries_the_whole_project(program, tmp_path, capsys):
    output = tmp_path / "one.pdf"
    assert main(["report", str(JOB), "-o", str(output), "--case", "Wedge at 160", "--without", "sensitivity"]) == 0
    first = pages_of(output.read_bytes())[0]
    assert "Wedge at 160. Wedge failure" in first
    assert "not the verdict on the project's 6 cases" in first
    assert loads(PdfReader(output).attachments["road-job.footwall"][0].decode()).cases == load(JOB).cases
    assert main(["report", str(JOB), "-o", str(output), "--case", "Rain"]) == 2
    assert 'there is no case "Rain"' in capsys.readouterr().err


@pytest.mark.parametrize(("covers", "subject"), [("", "2 blocks, in 6 cases"), ("Storm", "Storm. Plane failure")])
@pytest.mark.slow
def test_the_window_reports_on_the_whole_job_unless_asked_for_one_case(program, tmp_path, covers, subject):
    parts = ["reliability", "sensitivity", "spatial", "calculation"]
    show(program, case("road-job", analysis__precision=0.5, report__left_out=parts))
    program.session.show_case("Earthquake")
    publisher = program.exports.publisher
    publisher.open()
    choose(publisher.dialog.covers, covers)
    settle(program)
    publisher.export(tmp_path / "job.pdf")
    settle(program)
    pages = pages_of((tmp_path / "job.pdf").read_bytes())
    assert subject in pages[0]
    assert "Hand calculation" not in " ".join(pages)
