import pytest

from model import analyse, edit
from model.core.monitor import Monitor
from model.inputs.worksheet import Step
from model.presentation.by_hand import by_hand
from model.reliability.automatic import quick_estimate
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import averaging_study
from model.verdict.estimates import preview_estimate
from model.verdict.judge import judge
from tests.slopes import case, coulomb, project_of

STRENGTH = "slope.joint.strength"


def clean_joint(height=40):
    """With no cohesion every block on this joint has the same F, so only averaging tells them apart."""
    joint = {"dip": 32, "strength": coulomb(0, "phi") | {"correlation_length": 15}}
    slope = {"kind": "plane", "height": height, "face_dip": 70, "unit_weight": 26, "joint": joint}
    return project_of(slope, variables={"phi": {"distribution": "normal", "mean": 36, "sd": 4}})


def warnings_of(project):
    problem = SlopeProblem(project)
    return judge(problem, preview_estimate(problem, Monitor())).warnings


def test_a_smaller_block_has_the_pf_of_a_lower_slope():
    found = analyse(clean_joint(), "averaging")
    smallest = found["by_size"][0]
    lower = analyse(clean_joint(40 * smallest["length"] / found["size"]), "form")["pf"]
    assert smallest["pf"] == pytest.approx(lower, rel=0.03)
    assert lower > 4 * found["pf"]


def test_a_smaller_block_that_averages_less_must_meet_the_target_too():
    whole = analyse(clean_joint(), "form")["pf"]
    problem = SlopeProblem(edit(clean_joint(), {"design": {"code": "none", "criteria": {"pf": 2 * whole}}}))
    heights = judge(problem, preview_estimate(problem, Monitor())).questions["heights"]
    assert heights.state == "open"
    assert heights.factor_of_safety > 1


def test_it_warns_until_the_share_that_varies_is_given():
    assert "All of the strength" in str(warnings_of(clean_joint()))
    assert "All of the strength" not in str(warnings_of(edit(clean_joint(), {f"{STRENGTH}.varying_share": 0.6})))


@pytest.mark.slow
def test_the_curve_runs_up_to_the_whole_pf_with_no_averaging():
    found = analyse(case("sau-mau-ping"), "averaging")
    pfs = [point["pf"] for point in found["by_length"]]
    assert pfs == sorted(pfs)
    assert pfs[0] < pfs[-1] / 3
    assert pfs[-1] == pytest.approx(analyse(case("sau-mau-ping"), "monte-carlo")["pf"], rel=0.03)


@pytest.mark.parametrize("name", ["hoek-bray-crack", "toppling-uncertain"])
def test_it_says_where_it_does_not_apply(name):
    assert analyse(case(name), "averaging")["status"].startswith("Averaging needs")


@pytest.mark.parametrize(("name", "symbols"), [("sau-mau-ping", {"γ_c", "γ_φ"}), ("low-wedge", {"γ_a"})])
def test_the_hand_calculation_gives_the_programs_shares(name, symbols):
    project = case(name)
    keys = {"correlation_length": 20, "varying_share": 0.8}
    project = edit(
        project, {f"slope.{joint}.strength.{key}": keys[key] for joint in project.slope.JOINTS for key in keys}
    )
    problem = SlopeProblem(project)
    steps = [line.result for line in by_hand(problem).lines if isinstance(line, Step) and line.result.symbol in symbols]
    expected = sorted(set(problem.averaging.at_means.values()))
    assert sorted(step.value for step in steps) == pytest.approx(expected, rel=1e-4)


@pytest.mark.slow
def test_a_point_that_skips_form_has_the_pf_of_the_automatic_choice():
    problem = SlopeProblem(case("sau-mau-ping", slope__joint__strength__correlation_length=60))
    study = averaging_study(problem, Monitor())
    assert study.pf_without == quick_estimate(SlopeProblem(case("sau-mau-ping")), 1, Monitor(), targets=()).pf


@pytest.mark.slow
def test_averaging_over_a_critical_crack_gives_no_pass():
    """A simulated field, with the worst crack found in each joint, fails about twice as often."""
    project = case("averaged-strength", design__criteria={"pf": 0.9})
    critical = edit(project, {"slope.crack": {"critical": True}})
    found = [analyse(each, precision=0.5)["criteria"][0]["verdict"] for each in (project, critical)]
    assert found == ["pass", "undecided"]
    assert any("the weakest would fail" in warning for warning in analyse(critical, "deterministic")["warnings"])
