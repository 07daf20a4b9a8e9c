"""Ruling a question out, leaving blocks to mesh, and making a case of a question."""

import pytest

from model import analyse, edit
from model.core.monitor import Monitor
from model.job.editing import duplicated, with_block
from model.job.judging import judge_project
from model.job.settling import mesh_size_for, ruling_on, unmet_answers, with_ruling, with_variant_as_case
from model.job.situations import with_storm
from model.presentation.questions import ruled_out_table
from model.verdict.estimates import preview_estimate
from tests.findings import levels
from tests.slopes import as_described, case

FORCE = "slope.supports.0.force"
ANCHOR = [{"force": 0, "plunge": 10, "action": "active"}]


def judged(project):
    return judge_project(project, preview_estimate, Monitor()).cases


def ruled_out(project, code):
    answers = unmet_answers(project, "Base", code, judged(project)).values()
    return with_ruling(project, "Base", code, ruling_on(answers, "Seen on site."))


def state(project, code, name="Base"):
    return judged(project)[name].questions[code].state


@pytest.mark.parametrize(("recorded", "expected"), [(1.164 / 0.9 - 0.005, "ruled-out"), (1.164 / 0.9 + 0.005, "open")])
def test_a_question_opens_again_once_its_f_is_a_tenth_worse(recorded, expected):
    ruling = {"reason": "Mapped.", "factor_of_safety": recorded}
    assert state(case("crack-ruled-out", slope__ruled_out__crack=ruling), "crack") == expected


@pytest.mark.parametrize(("recorded", "expected"), [(2.13, "ruled-out"), (2.11, "open")])
def test_a_question_opens_again_once_its_block_is_a_tenth_larger(recorded, expected):
    """The rock above the top row is 2.333 m³/m."""
    ruling = {"heights": {"reason": "Scaled.", "volume": recorded}}
    assert state(case("crest-above-the-bolts-open", slope__ruled_out=ruling), "heights") == expected


def test_a_ruling_records_the_worst_of_the_blocks_cases_and_reaches_them_all():
    shaken = {"name": "Shaken", "changes": {"slope.seismic.horizontal": 0.05, "design.criteria.fs": 1.2}}
    project = ruled_out(case("no-crack-assumed", cases=[shaken]), "crack")
    assert project.slope.ruled_out["crack"].factor_of_safety < 1.15
    assert {judgement.verdict for judgement in judged(project).values()} == {"pass"}


@pytest.mark.parametrize("copy", [duplicated, with_block])
def test_a_ruling_does_not_reach_a_copy_of_the_block(copy):
    project, name = copy(case("crack-ruled-out"), "Base")
    assert state(project, "crack", name) == "open"


def test_a_doubt_on_the_figures_cannot_be_ruled_out():
    project = case("crack-ruled-out", slope__crack={"distance": 0.5, "dip": 55}, slope__ruled_out={"set-aside": "No."})
    assert state(project, "set-aside") == "open"


def test_a_misspelt_code_rules_nothing_out_and_is_named():
    found = analyse(case("no-crack-assumed", slope__ruled_out={"cracks": "None."}))
    assert (found["verdict"], levels(found)["unknown-ruling"]) == ("undecided", "caution")


def test_the_size_that_is_offered_for_mesh_settles_the_question():
    project = case("crest-above-the-bolts-open")
    size = mesh_size_for([judged(project)["Base"].questions["heights"]])
    assert 2.33 < size < 2.6
    assert state(edit(project, {"design.smallest_block": size}), "heights") == "met"


def test_leaving_large_blocks_to_mesh_is_a_caution():
    assert (
        levels(analyse(case("bolts-at-the-toe", design__smallest_block=50)))["large-blocks-left-to-mesh"] == "caution"
    )


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("no-crack-assumed", "crack"),
        ("water-too-deep", "no-crack"),
        ("upper-bench", "heights"),
        ("wedge-hides-a-plane", "joint-as-plane"),
        ("earthquake-from-aside", "earthquake"),
        ("dry-by-default", "water"),
        ("dowels-and-cohesion", "dowels"),
        ("columns-on-the-brink", "small-errors"),
    ],
)
def test_a_question_that_is_added_as_a_case_fails_with_its_figure(name, code):
    project = case(name)
    asked = judged(project)["Base"].questions[code]
    added, situation, _ = with_variant_as_case(project, "Base", asked)
    judgement = judged(added)[situation]
    assert (judgement.verdict, judgement.deterministic.factor_of_safety) == (
        "fail",
        pytest.approx(asked.factor_of_safety),
    )
    assert added.case("Base") == project.case()


def test_solve_covers_a_question_that_was_added_as_a_case_and_then_the_job_passes():
    project = as_described(case("no-crack-assumed", slope__supports=ANCHOR), but=["crack"])
    added = with_variant_as_case(project, "Base", judged(project)["Base"].questions["crack"])[0]
    solved = analyse(added, "solve-block", vary=FORCE)
    assert solved["verdict"] == "pass"
    assert analyse(edit(added, {FORCE: 0.97 * solved["value"]}), "cases")["verdict"] != "pass"


def test_a_question_that_the_input_cannot_settle_does_not_hide_the_value_that_the_rest_need():
    """A support on the wedge is no help to joint 1 as a plane."""
    anchor = [{"force": 0, "plunge": 10, "trend": 0, "action": "active"}]
    project = as_described(
        case("wedge-hides-a-plane", slope__supports=anchor, design__criteria__fs=2), but=["joint-as-plane"]
    )
    solved = analyse(project, "solve-block", vary=FORCE)
    assert (solved["value"], solved["verdict"]) == (None, "undecided")
    assert analyse(edit(project, {FORCE: solved["nearest"]}), "deterministic")["factor_of_safety"] == pytest.approx(
        2, rel=1e-3
    )


def test_a_target_that_every_value_meets_carries_the_verdict():
    solved = analyse(case("upper-bench"), "solve", vary="slope.water_unit_weight", target="fs=0.001")
    assert (solved["value"], solved["verdict"]) == (None, "undecided")


def test_a_storm_that_was_added_to_a_dry_block_follows_its_toe():
    project = with_storm(case("no-crack-assumed"), "Base")[0]
    blocked = edit(project, {"slope.water": {"kind": "joint", "fill": 0.2, "drainage": "blocked"}})
    assert blocked.case("Storm").slope.water.drainage == "blocked"


def test_a_ruling_that_only_keeps_water_out_of_a_crack_is_listed_for_the_checker():
    judgements = judged(case("water-in-an-unseen-crack", slope__ruled_out={"crack": "None was mapped."}))
    listed = [row for row in ruled_out_table(judgements).rows if "half-full crack" in row[0]]
    assert [("F = 0.58" in question, reason) for question, reason in listed] == [(True, "None was mapped.")]
