import re

import pytest

from model import edit
from model.core.monitor import Monitor
from model.job.view import problem_of
from model.presentation.design import criteria_table
from model.presentation.verdict import verdict_sentence
from model.verdict.estimates import preview_estimate
from model.verdict.judge import judge
from tests.slopes import as_described, case, coulomb, project_of


@pytest.mark.parametrize(
    ("name", "design", "sentence"),
    [
        ("road-cut", {"code": "DA2"}, r"✗ Fail\. DA2 governs, with ODF = 0\.\d+\."),
        ("sau-mau-ping", {"code": "DA2"}, r"✗ Fail\. Seismic governs, .* It also fails DA2 and β ≥ 3\.8\."),
        ("sau-mau-ping", {"code": "none"}, r"✗ Fail\. β ≥ 3\.8 governs, with β = 1\.5\d\."),
        (
            "it-has-stood",
            {"code": "none", "criteria": {"pf": 0.04}},
            r"✓ Pass\. Updated Pf ≤ 4\.00% governs, .*",
        ),
        ("low-wedge", {"code": "DA3", "criteria": {"beta": 1.2}}, r"✓ Pass\. .*DA3.* It only just meets β ≥ 1\.2\."),
        ("low-wedge", {"code": "DA3", "criteria": {"pf": 0.4}}, r"✓ Pass\. DA3 governs, with ODF = 1\.\d+\."),
        ("hoek-bray-crack", {"code": "none"}, r"\? Undecided\. No check counts and no criterion applies\."),
        ("no-wedge", {}, r"∅ No block\. Nothing can come out of the face as it is described\."),
    ],
)
def test_it_says_whether_the_case_passes_and_what_governs(name, design, sentence):
    problem = problem_of(as_described(case(name, design=design)))
    assert re.fullmatch(sentence, verdict_sentence(judge(problem, preview_estimate(problem, Monitor()))).text)


def test_an_open_question_is_not_put_down_to_one_requirement():
    joint = {"dip": 45, "strength": coulomb(30, 30)}
    step = {"kind": "plane", "unit_weight": 26, "profile": [[0, 0], [1, 2], [30, 2], [36, 28]], "joint": joint}
    problem = problem_of(project_of(step, design={"code": "DA1", "criteria": {"fs": 1.3}}))
    sentence = verdict_sentence(judge(problem, preview_estimate(problem, Monitor())))
    assert sentence.text == "? Passes as described. One question is open."


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("fails-in-its-earthquake", [("F ≥ 1", "✗ Fail"), ("F ≥ 1.1", "✓ Pass")]),
        ("sau-mau-ping", [("β ≥ 3.8", "✗ Fail")]),
    ],
)
def test_standing_is_listed_where_it_fails(name, rows):
    problem = problem_of(case(name))
    table = criteria_table(problem.case, judge(problem, preview_estimate(problem, Monitor())).criteria_to_list)
    assert [(row[0].text, row[2].text) for row in table.cells] == rows


def test_a_bound_on_pf_is_not_taken_for_a_figure_that_only_just_passes():
    strong = {"variables.c": {"distribution": "normal", "mean": 90, "sd": 9}, "slope.joint.strength.cohesion": "c"}
    problem = problem_of(edit(case("crack-ruled-out", design={"code": "DA1", "criteria": {"beta": 3.8}}), strong))
    judgement = judge(problem, preview_estimate(problem, Monitor()))
    assert "only just" not in verdict_sentence(judgement).text
    assert criteria_table(problem.case, judgement.criteria).cells[0][1].text.startswith("> 4")
