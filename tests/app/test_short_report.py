"""The short form."""

import pytest
from pypdf import PdfReader

from app.cli import main
from app.report import case_parts, data
from app.report.typesetting import contents_of
from app.self_test import settle
from model import edit, load
from model.core.monitor import Monitor
from model.project.storage import save
from resources import EXAMPLES
from tests.driving import choose, dialog, show
from tests.reports import pages_in, pdf_of, tables_of, texts_of
from tests.slopes import CASES, case, job_of_thirty

pytestmark = pytest.mark.usefixtures("qapp")


def short(project):
    return edit(project, {"report.short": True, "analysis.precision": 0.5})


def test_it_has_the_verdict_the_allowances_the_inputs_and_the_governing_check():
    pages = pages_in(pdf_of(short(case("sau-mau-ping", slope__model_factor=0.95))))
    assert len(pages) == 2
    assert all("Short form" in page for page in pages)
    for wanted in ("Fail. DA2 governs", "H = 60 m", "F is multiplied by 0.95", "the full report adds"):
        assert wanted in pages[0]
    assert "Random variables" in pages[1]
    assert "DA2: design values" in pages[1]
    assert not any(part in " ".join(pages) for part in ("DA1-C1: design values", "Tornado", "Contents"))


@pytest.mark.slow
def test_it_runs_no_analysis_that_it_does_not_print(monkeypatch):
    for module, name in (
        (data, "steepest_face"),
        *((case_parts, each) for each in ("sensitivity", "spatial", "full_judgement")),
    ):
        monkeypatch.setattr(module, name, lambda *_, name=name: pytest.fail(f"{name} was run"))
    project = short(load(EXAMPLES["Job: from a joint survey to cases"]))
    assert '"Plane, set 1" alone' in contents_of(project, Monitor(), "Plane, set 1").warnings[0]


@pytest.mark.slow
def test_the_projects_own_method_gives_both_forms_one_pf():
    project = case("sau-mau-ping", analysis={"method": "sobol"}, report__left_out=["sensitivity", "spatial"])
    forms = [contents_of(each, Monitor()) for each in (project, edit(project, {"report.short": True}))]
    full, brief = (each.first_page[2].judgement.reliability for each in forms)
    assert (brief.chosen, brief.pf) == ("sobol", full.pf)


def test_a_check_that_passes_is_not_mistaken_for_the_verdict():
    assert "The verdict rests on β ≥ 3.8." in " ".join(texts_of(contents_of(short(case("low-wedge")), Monitor())))


def test_it_keeps_the_bolts_to_build():
    assert "Bolt schedule" in [table.title for table in tables_of(contents_of(short(case("dowels")), Monitor()))]


@pytest.mark.slow
def test_thirty_cases_take_three_pages():
    project = short(job_of_thirty())
    pages = pages_in(pdf_of(project))
    assert len(pages) <= 3
    assert all(name in pages[0] for name in project.resolution().tree.names)
    assert "Questions and cautions" in pages[0]
    assert " ".join(pages).count(": design values") == 1


@pytest.mark.slow
def test_the_command_chooses_either_form(tmp_path, capsys):
    file, output = tmp_path / "a.footwall", tmp_path / "a.pdf"
    assert main(["report", str(CASES / "road-cut.footwall"), "-o", str(output), "--short"]) == 0
    assert len(PdfReader(output).pages) == 2
    save(short(case("road-cut")), file)
    for options, is_short in (([], True), (["--no-short"], False)):
        assert main(["report", str(file), *options]) == 0
        assert ("Short form" in pages_in(PdfReader(output))[0]) == is_short
    assert main(["report", str(file), "--without", "inputs"]) == 2
    assert "no parts to leave out" in capsys.readouterr().err


@pytest.mark.slow
def test_the_dialog_chooses_it_and_the_project_keeps_the_choice(program):
    show(program, case("road-cut"))
    program.window.commands.preview.trigger()
    choose(dialog().form, "short")
    settle(program)
    assert program.session.whole.report.short
    assert len(dialog().pages) == 2
    assert not any(box.isEnabled() for box in dialog().parts.values())
    assert [part for part, box in dialog().parts.items() if box.isChecked()] == ["inputs"]
    choose(dialog().form, "full")
    settle(program)
    assert program.session.whole.version == 1
    assert len(dialog().pages) > 2
    assert all(box.isChecked() for box in dialog().parts.values())
