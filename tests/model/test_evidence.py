"""A slope that has stood: which variables are drawn afresh, and which Pf the verdict takes."""

import json

import pytest

from model import InputError, analyse, edit
from model.core.monitor import Monitor
from model.design.demands import demands_of
from model.evidence.survival import PRIOR_ONLY
from model.job.editing import deleted, duplicated, moved, renamed, with_block, with_survival
from model.job.judging import judge_project
from model.job.variables import renamed_variable, without_unused
from model.job.view import merge_case_edit, problem_of, view_of
from model.project.schema import Project
from model.project.storage import dumps
from model.project.survival import Survival
from model.reliability.estimate import Estimate, Evidence
from model.verdict.estimates import judged_basis, preview_estimate
from model.verdict.judge import judge
from tests.findings import said
from tests.slopes import case

STORMS = "Past storms"


def stood(**changes):
    """The changes reach the past too."""
    mark = changes.pop("cases__0__stood", True)
    project = case("it-has-stood", cases__0__stood=None, design={"code": "none", "criteria": {"pf": 0.04}}, **changes)
    return edit(project, {"cases.0.stood": mark}) if project.cases else project


def estimate(project, name=None):
    return preview_estimate(problem_of(project, name), Monitor())


def assessed(project, name=None):
    return judge(problem_of(project, name), estimate(project, name))


def test_the_verdict_takes_the_updated_pf_and_says_so():
    (verdict,) = assessed(stood()).criteria
    assert (verdict.requirement, verdict.verdict) == ("updated Pf ≤ 4.00%", "pass")
    (verdict,) = assessed(stood(cases=[])).criteria
    assert (verdict.requirement, verdict.verdict) == ("Pf ≤ 4.00%", "fail")


def test_the_prior_and_every_check_stay_as_they_were():
    project = stood(design__code="compare")
    found, plain = assessed(project), assessed(with_survival(project, STORMS, None))
    assert (found.reliability.pf, found.design) == (plain.reliability.pf, plain.design)


def test_a_case_is_no_evidence_for_itself_nor_for_another_block():
    project, other = with_block(stood(), "Base")
    assert estimate(project, STORMS).evidence is estimate(project, other).evidence is None
    assert estimate(project).evidence.stood == (STORMS,)


def test_the_first_case_can_be_the_one_that_stood():
    project = with_survival(with_survival(stood(), STORMS, None), "Base", Survival())
    found = estimate(project, STORMS)
    assert found.evidence.stood == ("Base",)
    assert found.pf_updated < 0.9 * found.pf
    assert json.loads(dumps(project))["stood"] is True


def test_water_earthquake_and_variable_loads_are_drawn_afresh():
    load = {"distribution": "gumbel", "mean": 300, "sd": 60}
    loads = [{"force": name, "plunge": 90, "duration": name} for name in ("variable", "permanent")]
    evidence = estimate(stood(variables__variable=load, variables__permanent=load, slope__loads=loads)).evidence
    assert set(evidence.afresh) == {"fill", "kh", "variable"}
    assert set(evidence.variables) == {"c", "phi", "permanent"}


def test_a_storm_that_is_drawn_afresh_proves_less_than_the_same_storm():
    same = stood(cases=[{"name": STORMS, "stood": True, "changes": {"slope.seismic.horizontal": 0}}])
    tied = with_survival(same, STORMS, Survival(afresh={"fill": False}))
    assert estimate(tied).evidence.afresh == ("kh",)
    assert estimate(tied).pf_updated_interval[1] < estimate(same).pf_updated_interval[0]


def test_with_every_strength_afresh_survival_says_nothing():
    found = estimate(with_survival(stood(), STORMS, Survival(afresh={"c": True, "phi": True})))
    assert found.pf_updated == pytest.approx(found.pf, rel=0.04)


def test_a_changed_distribution_is_afresh_but_a_typed_characteristic_value_is_no_change():
    assert "c" in estimate(case("stood-before-weathering")).evidence.afresh
    assert "c" not in estimate(stood(**{"cases__0__changes__variables.c.characteristic": 70})).evidence.afresh


def test_two_records_of_the_fresh_rock_count_as_one():
    once = case("stood-before-weathering")
    twice = edit(once, {"cases.1": dict(once.cases[0]) | {"name": "Again"}})
    assert estimate(twice).evidence.p_stood == estimate(once).evidence.p_stood


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"variables__c__mean": 30}, "Under these inputs the block survives “Past storms” with a probability of only"),
        ({"slope__seismic__horizontal": 0, "slope__water__fill": 1}, "Nothing is resampled"),
        ({"slope__seismic__horizontal": 1e-4, "slope__water__fill": 1}, "Nothing is resampled"),
        ({"slope__seismic__horizontal": 0, "variables__c__mean": 70}, "Little that matters is resampled"),
        (
            {"slope__seismic__horizontal": 0, "variables__fill": {"distribution": "uniform", "min": 0.99, "max": 1.01}},
            "Little that matters is resampled",
        ),
        ({"cases__0__changes__slope.height": 57}, "“Past storms” has a different geometry"),
        ({"cases__0__changes__slope.joint.daylight": 2}, "“Past storms” has a different geometry"),
        ({"cases__0__stood": {"afresh": {"cohesion": True}}}, "“Past storms” says whether"),
        ({"slope__crack": {"critical": True}}, "“Past storms” is assumed to have survived with its crack at the worst"),
    ],
)
def test_where_the_evidence_is_in_doubt_the_verdict_keeps_the_prior(changes, doubt):
    found = assessed(edit(stood(**changes), {"design.criteria.pf": 0.05}))
    assert found.reliability.pf_updated < found.reliability.pf
    assert [(each.basis, each.verdict) for each in found.criteria] == [("prior", "fail")]
    assert any(warning.startswith(doubt) for warning in found.warnings)


def test_an_updated_pf_that_is_worse_counts_even_where_it_is_in_doubt():
    evidence = Evidence(p_stood=0.01, method="monte-carlo", samples=1, trusted=False)
    assert judged_basis(Estimate(method="auto", pf=0.01, pf_updated=0.2, evidence=evidence)) == "updated"


@pytest.mark.parametrize(("method", "more"), [("form", {}), ("solve", {"vary": "slope.height", "target": "pf=0.1"})])
def test_a_method_that_cannot_update_says_so(method, more):
    assert PRIOR_ONLY.text in said(analyse(stood(), method, **more))


def test_a_survived_case_is_judged_too_unless_it_is_only_a_record():
    assert judge_project(stood(), preview_estimate, Monitor()).verdict == "fail"
    project = with_survival(stood(), STORMS, Survival(record_only=True))
    job = judge_project(project, preview_estimate, Monitor())
    assert (job.verdict, job.governing, job.records) == ("pass", "Base", (STORMS,))
    assert any("would not pass if it happened again" in warning for warning in job.warnings)
    assert {each.case for each in demands_of(project, ["Base", STORMS])} == {"Base"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"stood": {"record_only": True}}, r"stood\.record_only: .*only a situation can be left out"),
        ({"cases.0.stood": "yes"}, r"cases\.0\.stood: .*must be true, false"),
        ({"cases.0.stood": {"afresh": ["c"]}}, r"cases\.0\.stood\.afresh: .*must be an object in \{ \}$"),
        ({"cases.0.stood": {"afresh": {"c": 1}}}, r"cases\.0\.stood\.afresh\.c"),
    ],
)
def test_a_bad_mark_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        edit(stood(), changes)


def test_the_mark_outlasts_every_edit_and_a_save():
    mark = Survival(afresh={"c": True}, record_only=True)
    project, other = with_block(with_survival(with_survival(stood(), STORMS, mark), "Base", Survival()), "Base")
    project = merge_case_edit(project, STORMS, edit(view_of(project, STORMS), {"slope.water.fill": 0.9}))
    project = renamed_variable(deleted(moved(renamed(project, STORMS, "1972"), other, -1), other), "c", "cohesion")
    reopened = Project.validated(json.loads(dumps(project)))
    assert reopened.resolution().tree.stood == {
        "Base": Survival(),
        "1972": Survival(afresh={"cohesion": True}, record_only=True),
    }


def test_a_choice_goes_with_its_variable():
    project = with_survival(stood(slope__joint__strength__cohesion=100), STORMS, Survival(afresh={"c": True}))
    assert without_unused(project, {"c"}).cases[0].stood == Survival()


@pytest.mark.parametrize("name", ["Base", STORMS])
def test_a_copy_has_not_stood(name):
    assert list(duplicated(stood(), name)[0].resolution().tree.stood) == [STORMS]


def test_samples_with_no_block_do_not_make_survival_probable():
    dip = {"distribution": "uniform", "min": 40, "max": 54}
    found = estimate(stood(variables__dip=dip, slope__joint__dip="dip", variables__c__mean=5, variables__c__sd=2))
    assert found.evidence.p_stood > 0.25
    assert found.evidence.warnings[0].startswith("Under these inputs the block survives")


def test_a_wedge_that_has_stood_through_an_earthquake_is_trusted():
    shaken = {"name": "1976", "stood": True, "changes": {"slope.seismic.horizontal": 0.05}}
    assert estimate(case("low-wedge", cases=[shaken])).evidence.trusted
