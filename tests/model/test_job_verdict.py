"""The verdict on a job, and the value that satisfies every situation of a block."""

import math

import pytest

from app.cli import main
from model import InputError, analyse, edit
from model.core.monitor import Monitor
from model.design.block_solving import with_block_value
from model.job.judging import job_judgement, judge_cases
from model.presentation.changes import changes_of
from model.presentation.job import overall_verdict, overview_table
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import beta_of
from model.stability.problem import SlopeProblem
from model.verdict.estimates import preview_estimate
from model.verdict.judge import judge
from tests.findings import said
from tests.slopes import CASES, as_described, case

ANCHOR, FORCE = [{"force": 0, "plunge": 10, "action": "active"}], "slope.supports.0.force"


def job(*cases, **edits):
    """A slope with nothing random, whose first case has F = 1.247."""
    listed = [{"name": name, "changes": changes} for name, changes in cases]
    return as_described(edit(case("wyllie-wet", **edits), {"cases": listed}), but=["blocked-toe"])


def outcome(project):
    result = analyse(project, "cases")
    return result["passes"], result["verdict"], result["governing"]


ONLY_F = {"code": "none", "criteria": {"fs": 1.2}}


@pytest.mark.slow
def test_the_worst_case_governs_and_each_summary_is_the_one_that_case_gives_alone():
    project = case("road-job", analysis__precision=0.3)
    result = analyse(project, "cases")
    assert (result["passes"], result["verdict"], result["governing"]) == (False, "fail", "Storm, weathered")
    assert result["verdicts"]["Storm, weathered"]["governed_by"] == "DA2"
    assert result["cases"]["Wedge at 160, wet"] == analyse(project, case="Wedge at 160, wet")


def test_each_case_is_held_to_its_own_criteria():
    shaken = {"slope.seismic.horizontal": 0.05}
    assert outcome(job(("Quake", shaken), design=ONLY_F)) == (False, "fail", "Quake")
    assert outcome(job(("Quake", shaken | {"design.criteria.fs": 1.0}), design=ONLY_F)) == (True, "pass", "Base")


def test_a_case_that_fails_at_its_means_fails_whatever_counts():
    unchecked = {"slope.seismic.horizontal": 0.3, "design.criteria.static": True}
    assert outcome(job(("Quake", unchecked), design=ONLY_F)) == (False, "fail", "Quake")


@pytest.mark.parametrize(("fs", "verdict"), [(0.999, "fail"), (1.001, "pass")])
def test_the_limit_on_f_at_the_means_is_one(fs, verdict):
    """With no cohesion, a dry plane has F = tan φ/tan ψ."""
    strength = {"kind": "coulomb", "cohesion": 0, "friction_coefficient": fs * math.tan(math.radians(35))}
    project = job(slope__joint__strength=strength, slope__water=None, design={"code": "none", "criteria": {"fs": 0.5}})
    assert outcome(project)[1] == verdict


def test_a_case_that_fails_outranks_one_that_is_undecided():
    project = job(("Free", {"design.criteria": {}}), ("Strict", {"design.criteria.fs": 2}), design=ONLY_F)
    assert outcome(project) == (False, "fail", "Strict")


@pytest.mark.parametrize(
    ("interval", "verdict"), [((0.007, 0.0099), "pass"), ((0.007, 0.0101), "undecided"), ((0.0101, 0.02), "fail")]
)
@pytest.mark.parametrize("criteria", [{"pf": 0.01}, {"beta": 2.326348}])
def test_a_pass_needs_the_whole_interval_of_pf_under_the_target(criteria, interval, verdict):
    problem = SlopeProblem(case("sau-mau-ping", design={"code": "none", "criteria": criteria}))
    pf = sum(interval) / 2
    estimate = AutomaticResult(pf=pf, beta=beta_of(pf), pf_interval=interval)
    assert judge(problem, estimate).criteria[0].verdict == verdict


def test_a_case_with_nothing_to_meet_or_with_no_block_keeps_the_job_from_passing():
    assert outcome(job(("Free", {"design.criteria": {}}), design=ONLY_F)) == (None, "undecided", "Free")
    assert outcome(job(("Steep", {"slope.joint.dip": 70}), design=ONLY_F)) == (True, "no-block", "Steep")


def test_a_case_that_misses_only_its_reliability_target_fails_the_job():
    project = case("road-job", cases=None, design={"code": "none", "criteria": {"beta": 1}}, analysis__precision=0.3)
    stricter = edit(project, {"cases": [{"name": "Strict", "changes": {"design.criteria.beta": 5}}]})
    assert outcome(project)[1] == "pass"
    assert outcome(stricter) == (False, "fail", "Strict")


def test_a_job_cannot_pass_while_a_case_is_still_to_be_analysed():
    project = job(("Later", {}), design=ONLY_F)
    so_far = job_judgement(project, dict(judge_cases(project, ["Base"], preview_estimate, Monitor())))
    assert so_far.verdict == "undecided"
    assert "Pass" not in overall_verdict(so_far).text
    assert [row[1].text for row in overview_table(project, so_far).cells] == ["✓ Pass", "…"]


def test_what_is_not_checked_and_what_has_no_effect_are_said():
    idle = {"variables.unused": {"distribution": "normal", "mean": 1, "sd": 1}}
    text = said(analyse(job(("Odd", idle)), "cases"))
    assert "Every case: No input is random, so β ≥ 3.8 is not checked." in text
    assert 'Odd: Its change to the variable "unused"' in text


def test_a_case_whose_checks_or_earthquake_are_set_aside_is_warned_of():
    aside = {"slope.seismic.horizontal": 0.05, "design.not_counted": ["DA3", "seismic"]}
    design = {"code": "DA3", "criteria": {"fs": 1.2, "static": True}}
    uncounted, earthquake = analyse(job(("Odd", aside), design=design), "cases")["warnings"]
    assert uncounted.startswith("Odd: The slope fails DA3, Seismic, which you have set not to count.")
    assert earthquake.startswith("Odd: The criterion on F leaves the earthquake out, and no seismic check counts.")
    strong = job(("Odd", aside), design=design, slope__joint__strength__cohesion=100)
    assert "Odd: None of the code's checks counts." in said(analyse(strong, "cases"))


def test_a_storm_follows_its_blocks_toe():
    project = job(("Storm", {"slope.water": {"kind": "crack", "fill": 1}}))
    assert edit(project, {"slope.water.drainage": "blocked"}).case("Storm").slope.water.drainage == "blocked"


@pytest.mark.slow
def test_one_cases_result_is_not_taken_for_the_jobs(capsys):
    project = case("road-job")
    assert "not the verdict on the project's 6 cases" in analyse(project, "design")["warnings"][-1]
    with pytest.raises(InputError, match='there is no case "Rain"; choose from "Base", "Storm"'):
        analyse(project, "design", case="Rain")
    assert main(["run", str(CASES / "road-job.footwall"), "--method", "cases", "--precision", "0.3"]) == 0
    assert "“Storm, weathered” governs: DA2" in capsys.readouterr().out


def test_changes_are_told_in_the_words_of_the_form():
    project = case("road-job")
    assert list(changes_of(project, "Storm")) == [("Water, share filled", "0.2", "1")]
    assert list(changes_of(project, "Wedge at 160")) == []
    assert "mean 18" in next(changes_of(project, "Storm, weathered"))[2]


@pytest.mark.slow
def test_the_blocks_anchor_is_the_greatest_that_any_situation_demands():
    project = case("road-job", slope__supports=ANCHOR, design__criteria={"fs": 1.3})
    project = as_described(edit(project, {"cases.2.changes.slope.seismic.horizontal": 0.5}))
    demands = {
        (name, target): analyse(project, "solve", vary=FORCE, target=target, case=name)["rounded"] or 0
        for name in ("Base", "Storm", "Storm, weathered", "Earthquake")
        for target in ("fs=1.3", *(f"odf:{check}=1" for check in analyse(project, "design", case=name)["checks"]))
    }
    solved = analyse(project, "solve-block", vary=FORCE, case="Storm")
    governing = max(demands, key=demands.get)
    assert (solved["block"], solved["value"], solved["governing"]) == ("Base", demands[governing], governing[0])
    for share, verdict in ((1, "pass"), (0.99, "fail")):
        anchored = with_block_value(project, "Base", FORCE, share * solved["value"])
        assert analyse(anchored, "cases", precision=0.5)["verdicts"][governing[0]]["verdict"] == verdict


def test_a_block_that_passes_is_told_how_far_it_could_go():
    project = job(
        ("Wet", {"slope.water.depth": 4}), design=ONLY_F, slope__supports=ANCHOR, slope__supports__0__force=900
    )
    solved = analyse(project, "solve-block", vary=FORCE)
    alone = analyse(project, "solve", vary=FORCE, target="fs=1.2", case="Wet")
    assert (solved["value"], solved["governing"]) == (alone["rounded"], "Wet")


def test_no_value_is_offered_where_a_situation_cannot_be_helped():
    corroded = ("Corroded", {FORCE: 0, "slope.water.depth": 4})
    solved = analyse(job(corroded, design=ONLY_F, slope__supports=ANCHOR), "solve-block", vary=FORCE)
    assert (solved["value"], solved["governing"]) == (None, "Corroded")
    assert "does not take" in solved["status"]


def test_no_value_is_offered_where_two_situations_ask_for_opposite_things():
    """Lighter rock is safer where cohesion holds it, and less safe against a pull out of the slope."""
    pulled = {
        "slope.joint.strength.cohesion": 0,
        "slope.joint.dip": 20,
        "slope.loads": [{"force": 1500, "plunge": 180}],
    }
    project = job(("Pulled", pulled), design=ONLY_F | {"criteria": {"fs": 1.3}}, slope__water=None)
    weight = "slope.unit_weight"
    alone = [analyse(project, "solve", vary=weight, target="fs=1.3", case=name) for name in ("Base", "Pulled")]
    assert [each["safer"] for each in alone] == ["below", "above"]
    assert alone[0]["value"] < alone[1]["value"]
    solved = analyse(project, "solve-block", vary=weight)
    assert solved["value"] is None
    assert "No one value" in solved["status"]


def test_a_block_that_needs_no_value_because_it_is_absent_says_so():
    solved = analyse(job(slope__joint__dip=70, design=ONLY_F), "solve-block", vary="slope.unit_weight")
    assert solved["value"] is None
    assert "meant to have no block" in solved["warnings"][0]


@pytest.mark.parametrize(("target", "samples"), [(1e-4, 32_768), (0.1, 131_072)])
def test_the_quick_estimate_spares_samples_only_far_from_its_target(target, samples):
    found = preview_estimate(SlopeProblem(case("sau-mau-ping", design__criteria={"pf": target})), Monitor())
    assert found.samples == samples
    assert found.relative_error < 0.05
