"""The title block, the contents, the references, and what a report leaves out."""

import pytest

from app.cli import main
from app.commands.output import print_tables
from app.report import job_parts
from app.report.references import BY_METHOD
from app.report.typesetting import contents_of
from app.self_test import settle
from gui.dialogs.details import DetailsDialog
from model import edit
from model.analysis import run_analysis
from model.core.monitor import Monitor
from model.job.editing import duplicated
from model.mechanisms.registry import MECHANISMS
from model.presentation.export import sheet_of
from model.presentation.table import Table
from model.presentation.verdict import verdict_sentence
from model.presentation.workbooks import results_workbook
from model.reliability.methods import METHODS
from model.strength.registry import CRITERIA
from tests.driving import show
from tests.reports import pages_in, pdf_of, tables_of, texts_of
from tests.slopes import CASES, case

pytestmark = pytest.mark.usefixtures("qapp")
QUICK = {"analysis__precision": 0.5, "report__left_out": ["sensitivity"]}


def contents(name, **changes):
    return contents_of(case(name, **QUICK | changes), Monitor())


def headings(found):
    return [title for title, _ in found.parts]


def references(found):
    return " ".join(str(table.rows) for [table] in dict(found.parts)["References"])


@pytest.mark.slow
def test_the_job_number_and_revision_reach_every_page_and_the_spreadsheet(program):
    show(program, case("road-cut"))
    details = DetailsDialog(program.session, program.window)
    details.lines["job_number"].setText("24/#7")
    details.lines["revision"].setText("P2")
    details.accept()
    settle(program)
    pages = pages_in(pdf_of(program.session.whole))
    assert "Job number 24/#7 Revision P2" in pages[0]
    assert all("Job 24/#7 · Revision P2" in page for page in pages)
    summary = results_workbook(program.session.whole, Monitor())[0].rows
    assert ("Job number", "24/#7") in summary
    assert ("Revision", "P2") in summary


@pytest.mark.slow
def test_page_one_leads_with_the_verdict_and_the_contents_and_bookmarks_find_each_section():
    project = case("low-wedge", **QUICK)
    pages = pages_in(pdf := pdf_of(project))
    sentence = verdict_sentence(run_analysis(project, "summary")).text
    assert pages[0].index(sentence) < pages[0].index("Factor of safety F") < pages[0].index("Questions and cautions")
    assert "Contents" not in pages[0]
    assert "Contents" in pages[1]
    first, *marks = [(mark.title, pdf.get_destination_page_number(mark)) for mark in pdf.outline]
    assert first == ("Verdict and findings", 0)
    assert marks[-1][0].endswith("References")
    for title, page in marks:
        assert title in pages[page]
        assert f"{title} {page + 1} " in " ".join(pages[1].replace(" .", "").split())


def test_the_sketch_gives_way_to_the_warnings():
    own_sets = {f"Set {count}": {} for count in range(9)}
    project = case("low-wedge", design__factor_sets=own_sets, report={"paper": "letter", "short": True})
    project = edit(project, {"design.code": "VC3", "analysis.precision": 0.5})
    assert "Check them against the standard" in pages_in(pdf_of(project))[0]


@pytest.mark.slow
def test_the_references_are_those_that_the_report_used():
    fixed, random = references(contents("road-cut")), references(contents("sau-mau-ping"))
    assert "Hoek and Bray" in fixed
    assert "EN 1997-1:2004" in fixed
    for source in ("Hasofer and Lind", "EN 1998-5:2004", "Gravanis, E.", "Rosenblueth"):
        assert source in random
        assert source not in fixed
    assert not any(source in random for source in ("Goodman", "Barton", "Fisher", "Westergaard", "Au and Beck"))
    assert "Gravanis" not in references(contents("sau-mau-ping", report__left_out=["spatial", "sensitivity"]))
    by_sobol = contents("sau-mau-ping", analysis__method="sobol", report__left_out=["reliability", "sensitivity"])
    assert "Sobol" in references(by_sobol)
    assert "Rosenblueth" not in references(by_sobol)
    assert "EN 1997" not in references(contents("road-cut", design={"code": "NTC2018"}))


def test_every_mechanism_criterion_and_method_has_its_sources():
    assert all(each.source for each in MECHANISMS.values())
    assert BY_METHOD.keys() == METHODS.keys() - {"auto"}
    assert all(each.SOURCES for each in CRITERIA)


def test_a_section_that_does_not_apply_is_left_out():
    assert not {"Reliability", "Spatial variability", "Bolts"} & set(headings(contents("road-cut")))
    assert "Design checks" not in headings(contents("road-cut", design={"code": "none"}))
    assert not {"Hand calculation", "Design checks"} & set(headings(contents("no-wedge")))


def test_a_random_field_that_was_asked_for_and_does_not_apply_says_so():
    found = contents("sau-mau-ping", random_field={"friction_length": 5}, slope__model_factor=0.9)
    assert "random field does not apply" in str(dict(found.parts)["Spatial variability"])


def test_checks_share_a_table_only_while_they_agree():
    titles = [table.title for table in tables_of(contents("road-cut"))]
    assert "DA1-C2 and DA3: design values" in titles
    assert titles.count("Design checks") == 1
    for change in ({"design__factor_sets": {"DA3": {"friction": 1.3}}}, {"design__not_counted": ["DA3"]}):
        assert "DA1-C2: design values" in [table.title for table in tables_of(contents("road-cut", **change))]


@pytest.mark.slow
def test_a_job_says_each_thing_once_and_estimates_each_case_once(monkeypatch):
    estimated, full_estimate = [], job_parts.full_estimate
    monkeypatch.setattr(job_parts, "full_estimate", lambda *given: estimated.append(given) or full_estimate(*given))
    found = contents("road-job")
    [[assumptions]] = dict(found.parts)["Assumptions and limits"]
    subjects = [row[0] for row in assumptions.rows]
    assert len(set(subjects)) == len(subjects)
    assert subjects[1:3] == ["Plane failure", "Wedge failure"]
    assert len(estimated) == 6
    assert "Histogram of F (Monte Carlo)" in texts_of(found)


def test_a_block_with_the_same_table_as_another_points_to_it():
    project, _ = duplicated(edit(case("road-cut"), {"case_name": "East"}), "East")
    assert "Plane failure: inputs: the same as under “East”." in texts_of(contents_of(project, Monitor()))


def test_a_table_with_no_rows_is_its_sentence_or_nothing(capsys):
    silent, saying = Table("Title", ("a", "b"), []), Table("Title", ("a", "b"), [], "Nothing moves.")
    print_tables([silent, saying])
    assert capsys.readouterr().out.strip() == "Nothing moves."
    assert [list(sheet_of(each).rows) for each in (silent, saying)] == [[], [["Nothing moves."]]]
    assert main(["run", str(CASES / "road-cut.footwall"), "--method", "random-field"]) == 0
    assert "does not apply" in (printed := capsys.readouterr().out)
    assert "Mean F" not in printed
