"""On random jobs, the window, the report, the terminal, the JSON and the export print one judgement."""

import pytest

from app.cli import main
from app.report.typesetting import contents_of
from model import analyse, edit, save
from model.core.monitor import Monitor
from model.presentation.table import VERDICTS
from model.presentation.workbooks import results_workbook
from tests.driving import show
from tests.jobs import measurable_job, near_its_target
from tests.slopes import as_described, case
from tests.sweeps import sweep


def printed_in_terminal(project, tmp_path, capsys):
    save(project, path := tmp_path / "job.footwall")
    assert main(["run", str(path), "--method", "cases" if project.cases else "summary"]) == 0
    lines = capsys.readouterr().out.splitlines()
    verdict = lines[lines.index("Overall verdict" if project.cases else "Verdict") + 1].strip()
    return verdict, [line.partition(": ")[2] for line in lines if line.startswith(("Question: ", "Caution: "))]


def printed_in_report(project):
    contents = contents_of(edit(project, {"report.short": True}), Monitor())
    return contents.first_page[0].verdict.text, contents.warnings


def exported(project):
    rows = results_workbook(project, Monitor())[0].rows
    (verdict,) = (row[1] for row in rows if row[0] == "Overall verdict")
    return verdict, [row[1] for row in rows if row[0] in ("Question", "Caution")]


def assert_one_judgement(project, program, tmp_path, capsys):
    job = analyse(project, "cases")
    # An open question stands in place of the word.
    word = "? " if job["verdict"] == "undecided" else VERDICTS[job["verdict"]].text
    for verdict, warnings in (
        printed_in_terminal(project, tmp_path, capsys),
        printed_in_report(project),
        exported(project),
    ):
        assert verdict.startswith(word)
        assert warnings == job["warnings"]
    assert analyse(project)["verdict"] == job["verdicts"]["Base"]["verdict"]
    show(program, project)
    window, session = program.window, program.session
    assert (window.cases if project.cases else window.summary).verdict.text().startswith(word)
    # The window's figures are from fewer samples, so its findings are compared by their codes.
    shown = session.overview.job if project.cases else session.judgement.result
    codes = [finding.code for finding in shown.findings if not finding.is_note]
    assert sorted(codes) == sorted(finding["code"] for finding in job["findings"] if finding["level"] != "note")
    return job


@sweep("seed", range(12), quick=[3])
def test_every_output_prints_the_same_verdict_and_findings(seed, program, tmp_path, capsys):
    job = assert_one_judgement(measurable_job(seed), program, tmp_path, capsys)
    has_question = any(finding["level"] == "question" for finding in job["findings"])
    assert has_question == (job["verdict"] != "pass") or job["verdict"] == "fail"


@sweep("seed", [seed for seed in range(1, 11) if seed % 3 != 2], quick=[3])
def test_they_agree_even_where_pf_is_within_its_error_of_the_target(seed, program, tmp_path, capsys):
    assert_one_judgement(near_its_target(measurable_job(seed), seed), program, tmp_path, capsys)


@pytest.mark.parametrize(
    ("name", "changes", "verdict", "code"),
    [
        ("fails-in-its-earthquake", {}, "fail", "earthquake-unchecked"),
        (
            "road-cut",
            {"design": {"code": "DA2", "not_counted": ["DA2"], "criteria": {"fs": 1.1}}},
            "pass",
            "fails-uncounted",
        ),
    ],
)
def test_what_the_verdict_leaves_out_is_said_in_all_of_them(name, changes, verdict, code, program, tmp_path, capsys):
    job = assert_one_judgement(as_described(case(name, **changes)), program, tmp_path, capsys)
    assert (job["verdict"], job["findings"][0]["code"]) == (verdict, code)
