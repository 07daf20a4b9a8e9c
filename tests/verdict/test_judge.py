"""The judge at each of its thresholds. These slopes have F = tan φ/tan ψ, and their estimates of Pf are given."""

import math
from dataclasses import replace

import pytest

from model import edit
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import pf_of
from model.reliability.form import Ending
from model.reliability.importance import FEW_CARRY_IT
from model.stability.problem import SlopeProblem
from model.verdict.job import judge_job
from model.verdict.judge import design_checks, judge
from model.verdict.outcome import Verdict, worst_of
from tests.findings import levels
from tests.slopes import as_described, project_of
from tests.verdict.estimates import estimate_of, having_stood

TAN_DIP = math.tan(math.radians(30))
SAFE = estimate_of(1e-9, 2e-9)
UNCERTAIN = {"slope.unit_weight": "w", "variables.w": {"distribution": "normal", "mean": 26, "sd": 1}}
ABSENT = {"slope.joint.dip": 80}


def plane(fs, changes=(), **design):
    strength = {"kind": "coulomb", "cohesion": 0, "friction_coefficient": fs * TAN_DIP}
    slope = {
        "kind": "plane",
        "height": 10,
        "face_dip": 70,
        "unit_weight": 26,
        "joint": {"dip": 30, "strength": strength},
    }
    return as_described(edit(project_of(slope, design={"code": "none", "criteria": {}} | design), dict(changes)))


def judged(project, estimate=SAFE):
    return judge(SlopeProblem(project), estimate)


def test_the_verdicts_run_from_fail_to_pass():
    order = ["fail", "undecided", "no-block", "pass"]
    assert [worst_of(map(Verdict, reversed(order[first:]))) for first in range(4)] == order
    assert [Verdict(word).passes for word in order] == [False, None, True, True]


@pytest.mark.parametrize(("fs", "verdict"), [(1.2499, "fail"), (1.2501, "pass")])
def test_a_check_needs_an_odf_of_one(fs, verdict):
    judgement = judged(plane(fs, code="DA3"))
    check, passes = judgement.design.checks["DA3"], verdict == "pass"
    assert (judgement.verdict, judgement.design.verdict, check.verdict) == (verdict,) * 3
    assert (judgement.design.passes, check.passes) == (passes, passes)
    assert (judgement.governed_by, judgement.least_ratio) == ("DA3", pytest.approx(fs / 1.25))


@pytest.mark.parametrize(("fs", "verdict"), [(1.2999, "fail"), (1.3001, "pass")])
def test_a_criterion_needs_its_f(fs, verdict):
    judgement = judged(plane(fs, criteria={"fs": 1.3}))
    (criterion,) = judgement.criteria
    assert (judgement.verdict, criterion.verdict, criterion.passes) == (verdict, verdict, verdict == "pass")
    assert (criterion.quantity, criterion.required, criterion.found) == ("fs", 1.3, pytest.approx(fs))
    assert (judgement.governed_by, judgement.least_ratio) == ("F ≥ 1.3", pytest.approx(fs / 1.3))


def test_a_figure_that_equals_its_limit_passes():
    fs = judged(plane(1.3)).deterministic.factor_of_safety
    assert judged(plane(1.3, criteria={"fs": fs})).verdict == "pass"
    assert judged(plane(2, UNCERTAIN, criteria={"pf": 0.01}), estimate_of(0.005, 0.01)).verdict == "pass"


@pytest.mark.parametrize("design", [{}, {"criteria": {"fs": 0.5}}, {"factor_sets": {"Own": {"resistance": 1}}}])
def test_a_slope_that_fails_at_its_means_fails_whatever_counts(design):
    """It stands until its earthquake, which none of these feels."""
    shaken = {"slope.seismic.horizontal": 0.2, "design.criteria.static": True}
    judgement = judged(plane(1.2, shaken, **design))
    assert (judgement.verdict, judgement.governed_by) == ("fail", "F ≥ 1")
    assert judgement.least_ratio == judgement.deterministic.factor_of_safety
    assert judgement.design.verdict == ("fail" if "factor_sets" in design else None)
    assert ("fails-at-means" in levels(judgement)) == ("factor_sets" in design)


@pytest.mark.parametrize(("fs", "verdict"), [(0.9999, "fail"), (1.0001, "pass")])
def test_the_limit_at_the_means_is_one(fs, verdict):
    assert judged(plane(fs, criteria={"fs": 0.5})).verdict == verdict


@pytest.mark.parametrize(("static", "verdict"), [(True, "pass"), (False, "fail")])
def test_only_a_static_criterion_leaves_the_earthquake_out(static, verdict):
    judgement = judged(plane(1.6, {"slope.seismic.horizontal": 0.1}, criteria={"fs": 1.5, "static": static}))
    assert (judgement.verdict, "earthquake-unchecked" in levels(judgement)) == (verdict, static)


@pytest.mark.parametrize("upward", [False, True])
def test_a_sites_earthquake_must_meet_the_criterion_with_either_sign_of_kv(upward):
    kh, kv = 0.2, 0.1
    worse = 2 * TAN_DIP / math.tan(math.radians(30) + math.atan(kh / (1 - kv)))
    shaken = {"slope.seismic.site": {"acceleration": 0.4, "upward": upward}}
    projects = (plane(2, shaken, criteria={"fs": share * worse}) for share in (0.999, 1.001))
    verdicts = [judged(as_described(project, but=["earthquake"])).verdict for project in projects]
    assert verdicts == ["pass", "fail" if upward else "undecided"]


def test_the_worst_requirement_governs_and_then_the_least_margin():
    assert judged(plane(1.4, code="DA3", criteria={"fs": 1.5})).governed_by == "F ≥ 1.5"
    assert judged(plane(1.4, code="DA3", criteria={"fs": 1.1})).governed_by == "DA3"
    missed = judged(plane(1.4, UNCERTAIN, code="DA3", criteria={"pf": 0.01}), estimate_of(0.02, 0.03))
    assert (missed.verdict, missed.governed_by, missed.design.verdict) == ("fail", "Pf ≤ 1.00%", "pass")
    assert missed.conflict.startswith("The code checks pass")


def test_one_check_that_fails_fails_the_code_unless_it_does_not_count():
    """DA2 needs F = 1.485, and DA3 only 1.25."""
    counted, aside = (judged(plane(1.4, code="compare", not_counted=names)) for names in ([], ["DA2"]))
    assert (counted.verdict, counted.design.verdict, counted.design.passes) == ("fail", "fail", False)
    assert (aside.verdict, aside.design.verdict, aside.design.checks["DA2"].verdict) == ("pass", "pass", "fail")
    assert (levels(aside)["fails-uncounted"], "fails-uncounted" in levels(counted)) == ("caution", False)
    assert design_checks(SlopeProblem(plane(1.4, code="compare"))).verdict == "fail"


@pytest.mark.parametrize("design", [{}, {"code": "DA3", "not_counted": ["DA3"]}, {"criteria": {"beta": 3.8}}])
def test_a_case_with_nothing_to_meet_is_undecided(design):
    judgement = judged(plane(3, **design))
    assert (judgement.verdict, judgement.design.verdict, judgement.design.passes) == ("undecided", None, None)
    assert levels(judgement)["nothing-to-judge"] == "question"


def test_a_target_on_pf_is_skipped_only_where_nothing_is_random():
    fixed, random = (
        judged(plane(3, each, code="DA3", criteria={"beta": 3.8}), estimate_of(0.1, 0.2)) for each in ({}, UNCERTAIN)
    )
    assert (fixed.verdict, fixed.criteria[0].passes, fixed.criteria_that_apply) == ("pass", None, [])
    assert levels(fixed) == {"criterion-skipped": "note"}
    assert (random.verdict, random.criteria_that_apply) == ("fail", list(random.criteria))


@pytest.mark.parametrize(
    "criteria", [{"pf": pf_of(2)}, {"beta": 2}, {"beta": 2, "pf": 0.5}, {"beta": 0.1, "pf": pf_of(2)}]
)
@pytest.mark.parametrize(
    ("low", "high", "verdict"),
    [(0.5, 0.999, "pass"), (0.5, 1.001, "undecided"), (0.999, 2, "undecided"), (1.001, 2, "fail")],
)
def test_a_verdict_on_pf_needs_the_whole_interval_on_one_side(criteria, low, high, verdict):
    judgement = judged(plane(2, UNCERTAIN, criteria=criteria), estimate_of(low * pf_of(2), high * pf_of(2)))
    assert (judgement.verdict, "pf-unsure" in levels(judgement)) == (verdict, verdict == "undecided")
    assert judgement.governing.requirement.goal == pytest.approx(2) or verdict == "pass"


@pytest.mark.parametrize(
    ("estimate", "verdict"),
    [
        (estimate_of(0, 1e-4, pf=0, ending=Ending.OUT_OF_REACH), "pass"),
        (estimate_of(0, 1e-4, pf=0, ending=Ending.NOT_CONVERGED), "undecided"),
        (estimate_of(1e-3, 2e-3, ending=Ending.OUT_OF_REACH), "fail"),
        (AutomaticResult(status="Cancelled."), "undecided"),
    ],
)
def test_failure_is_out_of_reach_only_if_neither_a_sample_nor_a_search_finds_it(estimate, verdict):
    assert judged(plane(2, UNCERTAIN, criteria={"pf": 1e-6}), estimate).verdict == verdict


LOW, HIGH = estimate_of(0.001, 0.002), estimate_of(0.02, 0.03)


@pytest.mark.parametrize(
    ("prior", "updated", "trusted", "basis", "verdict"),
    [
        (HIGH, LOW, True, "updated", "pass"),
        (HIGH, LOW, False, "prior", "fail"),
        (LOW, HIGH, False, "updated", "fail"),
        (estimate_of(0, 1e-4, pf=0), HIGH, False, "updated", "fail"),
        (HIGH, None, True, "prior", "fail"),
    ],
)
def test_the_updated_pf_is_judged_unless_it_is_in_doubt_and_the_more_hopeful(prior, updated, trusted, basis, verdict):
    judgement = judged(plane(2, UNCERTAIN, criteria={"pf": 0.01}), having_stood(prior, updated, trusted))
    (criterion,) = judgement.criteria
    assert (criterion.basis, judgement.verdict) == (basis, verdict)
    assert criterion.found == (updated if basis == "updated" else prior).pf


@pytest.mark.parametrize("design", [{}, {"code": "DA3"}, {"criteria": {"fs": 1.3}}, {"criteria": {"pf": 0.01}}])
def test_no_block_is_never_a_pass(design):
    judgement = judged(plane(2, UNCERTAIN | ABSENT, **design))
    verdicts = {each.verdict for each in (judgement, *judgement.criteria, *judgement.design.checks.values())}
    assert (verdicts, levels(judgement)["no-block"]) == ({"no-block"}, "question")


def test_scatter_can_fail_a_slope_that_has_no_block_at_its_means():
    assert judged(plane(2, UNCERTAIN | ABSENT, criteria={"pf": 0.01}), HIGH).verdict == "fail"


def test_a_block_that_a_typed_value_removes_from_a_check_does_not_pass_it():
    dip = {
        "slope.joint.dip": "dip",
        "variables.dip": {"distribution": "normal", "mean": 30, "sd": 1, "characteristic": 80},
    }
    judgement = judged(plane(2, dip, code="DA3"))
    assert (judgement.verdict, levels(judgement)["no-block-in-check"]) == ("no-block", "question")


def test_a_block_that_is_held_passes():
    anchor = {"slope.supports": [{"force": 5000, "plunge": -30, "action": "active"}]}
    judgement = judged(plane(0.5, anchor, code="DA3", criteria={"fs": 1.5}))
    assert (judgement.deterministic.mode, judgement.verdict, judgement.least_ratio) == ("held", "pass", math.inf)


def cases(**factors):
    return {name: judged(plane(fs or 2, criteria={"fs": 1.3} if fs else {})) for name, fs in factors.items()}


@pytest.mark.parametrize(
    ("factors", "records", "verdict", "governing"),
    [
        ({"a": 2, "b": 1.5}, [], "pass", "b"),
        ({"a": 2, "b": None}, [], "undecided", "b"),
        ({"a": None, "b": 1.2, "c": 1.1, "d": 2}, [], "fail", "c"),
        ({"a": 2, "b": 1.1}, ["b"], "pass", "a"),
    ],
)
def test_a_job_has_the_worst_verdict_of_the_cases_that_count(factors, records, verdict, governing):
    job = judge_job(list(factors), cases(**factors), records)
    assert (job.verdict, job.passes, job.governing) == (verdict, Verdict(verdict).passes, governing)
    assert job.governing_among(factors) == governing
    assert {name: case.verdict for name, case in job.verdicts.items()} == {
        name: case.verdict for name, case in job.cases.items()
    }


@pytest.mark.parametrize(("fs", "verdict"), [(2, "undecided"), (1.1, "fail")])
def test_a_job_that_is_still_being_judged_can_fail_but_not_pass(fs, verdict):
    job = judge_job(["a", "b"], cases(a=fs), [])
    assert (job.verdict, job.waiting, job.governing) == (verdict, ("b",), None)


def test_of_cases_with_the_same_margin_that_of_lower_beta_governs():
    project = plane(2, UNCERTAIN, criteria={"fs": 1.3})
    estimates = {"none fail": estimate_of(0, 1e-4, pf=0), "few": LOW, "many": HIGH, "all": estimate_of(0.99, 1, pf=1)}
    assert sorted(estimates, key=lambda name: judged(project, estimates[name]).rank) == list(reversed(estimates))


@pytest.mark.parametrize(
    ("pf", "criteria", "level"),
    [(1e-11, {"pf": 1e-4}, "note"), (1e-9, {"pf": 1e-4}, "caution"), (1e-11, {}, "caution")],
)
def test_a_doubtful_interval_is_only_a_note_far_under_the_target(pf, criteria, level):
    estimate = replace(estimate_of(pf / 2, 2 * pf), findings=(FEW_CARRY_IT.finding(),))
    assert levels(judged(plane(2, UNCERTAIN, criteria=criteria), estimate))["few-effective-samples"] == level
