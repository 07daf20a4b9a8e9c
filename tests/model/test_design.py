import re
from math import atan, degrees, radians, tan

import pytest

from model import InputError, analyse, edit, load
from model.checks.criteria import presets
from model.checks.implied import implied_factors
from model.core.monitor import Monitor
from model.design.demands import solve_each_demand
from model.design.solve import solve
from model.design.targets import Target
from model.presentation.design import solved_table
from model.project.editing import set_mean
from model.reliability.estimate import Options
from model.reliability.form import form
from model.stability.problem import SlopeProblem
from model.verdict.judge import design_checks
from resources import EXAMPLES
from tests.slopes import case

COHESION, FORCE = "slope.joint.strength.cohesion", "slope.supports.0.force"


def fs(project):
    return analyse(project, "deterministic")["factor_of_safety"]


def checks(project):
    return analyse(project, "design")["checks"]


def test_each_check_equals_the_slope_typed_in_at_its_design_values():
    found, weak = checks(case("road-cut")), degrees(atan(tan(radians(37)) / 1.25))
    typed = {
        "DA1-C1": {"slope.unit_weight": 26 * 1.35, "slope.water_unit_weight": 9.81 * 1.35, "slope.loads.0.force": 225},
        "DA1-C2": {COHESION: 20, "slope.joint.strength.friction_angle": weak, "slope.loads.0.force": 195},
        "DA2": {"slope.loads.0.force": 150 * 1.5 / 1.35},
    }
    for name, changes in typed.items():
        assert found[name]["factor_of_safety"] == pytest.approx(fs(edit(case("road-cut"), changes)))
    assert found["DA2"]["odf"] == pytest.approx(found["DA2"]["factor_of_safety"] / 1.485)
    assert "seismic" not in found


def test_a_variable_load_that_helps_is_left_out():
    helped = checks(case("road-cut", slope__loads__0__plunge=0))["DA2"]
    assert helped["factor_of_safety"] == pytest.approx(fs(case("road-cut", slope__loads=[])))


def test_barton_bandis_resistance_is_divided_as_a_whole():
    project = case("low-wedge-barton", design={"characteristic": "mean"})
    assert checks(project)["DA1-C2"]["factor_of_safety"] == pytest.approx(fs(project) / 1.25)


@pytest.mark.parametrize(("rule", "reach"), [("mean", 0), ("cautious", 0.5), ("fractile", 1.6448536)])
@pytest.mark.parametrize(("plunge", "way"), [(0, -1), (180, 1)])
def test_the_unfavourable_side_comes_from_the_mechanics(rule, reach, plunge, way):
    load, variable = {"force": "q", "plunge": plunge}, {"distribution": "normal", "mean": 100, "sd": 10}
    project = case("road-cut", slope__loads=[load], variables={"q": variable}, design={"characteristic": rule})
    assert checks(project)["DA2"]["values"]["slope.loads.0.force"]["characteristic"] == pytest.approx(
        100 + way * reach * 10
    )


def test_a_typed_characteristic_value_stands():
    value = checks(case("sau-mau-ping", variables__c__characteristic=70))["DA1-C2"]["values"][COHESION]
    assert (value["basis"], value["design"]) == ("typed", pytest.approx(56))


def test_edited_and_own_sets():
    sets = {
        "DA2": {"resistance": 1.0},
        "LRFD": {"cohesion": 0.8, "friction": 0.8, "variable": 1.3, "strength_multiplied": True},
    }
    result = analyse(case("road-cut", design={"factor_sets": sets, "not_counted": ["DA2"]}), "design")
    found = result["checks"]
    assert found["DA2"]["odf"] == pytest.approx(found["DA2"]["factor_of_safety"] / 1.35)
    assert (found["DA2"]["factors"]["origin"], found["DA2"]["counts"]) == ("edited", False)
    assert found["LRFD"]["odf"] == pytest.approx(found["DA1-C2"]["odf"])


def test_a_code_pass_that_misses_the_reliability_target_is_pointed_out():
    result = analyse(case("low-wedge"))
    assert result["design"]["passes"]
    assert not result["criteria"][0]["passes"]
    assert "code checks pass, but the reliability target is not met" in result["conflict"]


def test_a_reliable_slope_that_fails_the_code_is_pointed_out():
    result = analyse(case("sau-mau-ping", design__criteria=presets()["Open pit, bench"]))
    assert [each["passes"] for each in result["criteria"]] == [True, True]
    assert "target is met, but a code check fails" in result["conflict"]


def test_the_implied_factor_is_characteristic_over_design_point():
    problem = SlopeProblem(case("sau-mau-ping"))
    implied = implied_factors(problem, form(problem, Options()), design_checks(problem).checks["DA1-C2"])
    assert (implied["c"].factor, implied["c"].code) == (pytest.approx(100 / 86.27, rel=1e-3), 1.25)
    assert implied["phi"].factor == pytest.approx(tan(radians(35)) / tan(radians(31.271)), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "path"),
    [("road-cut", "slope.face_dip"), ("road-cut", "slope.height"), ("road-cut", "slope.water.depth"),
     ("sau-mau-ping", COHESION), ("low-wedge", "slope.height"), ("priest-wedge", "slope.joint2.strength.cohesion")],
)  # fmt: skip
def test_the_solved_value_reaches_the_target(name, path):
    value = analyse(case(name), "solve", vary=path, target="fs=1.2")["value"]
    assert fs(set_mean(case(name), path, value)) == pytest.approx(1.2, abs=1e-6)


def test_the_best_anchor_lies_at_the_mobilised_friction_angle_to_the_joint():
    result = analyse(case("wyllie-bolted"), "aim", vary=FORCE, target="fs=1.5")
    assert result["direction"]["slope.supports.0.plunge"] == pytest.approx(
        degrees(atan(tan(radians(37)) / 1.5)) - 35, abs=0.1
    )


def test_the_best_anchor_of_a_symmetric_wedge_pulls_straight_in():
    project = case("seismic-wedge", slope__supports=[{"force": 10, "trend": 30, "plunge": 30, "action": "active"}])
    result = analyse(project, "aim", vary=FORCE, target="fs=1.4")
    assert (result["direction"]["slope.supports.0.trend"] + 180) % 360 == pytest.approx(180, abs=0.3)
    assert result["value"] < analyse(project, "solve", vary=FORCE, target="fs=1.4")["value"]


def test_an_unreachable_target_gives_the_nearest_value():
    result = analyse(case("road-cut"), "solve", vary="slope.water.depth", target="fs=5")
    assert (result["value"], result["nearest"]) == (None, 0)
    assert "No value" in result["status"]


def test_a_jump_across_the_target_is_said():
    result = analyse(case("passive-bolt", slope__supports=[]), "solve", vary="slope.face_dip", target="fs=1.5")
    assert (result["value"], result["nearest"]) == (None, pytest.approx(55))
    assert "jumps" in result["status"]


@pytest.mark.parametrize(
    ("path", "target"), [("slope.hight", "fs=1"), (COHESION, "odf:DA9=1"), (COHESION, "pf=2"), (COHESION, "beta=3")]
)
def test_a_bad_request_is_refused(path, target):
    with pytest.raises(InputError):
        analyse(case("road-cut"), "solve", vary=path, target=target)


def test_a_scattered_joint_is_turned_to_an_orientation_that_a_checker_can_use():
    project = case("priest-wedge", slope__joint1__fisher_k=80)
    check = checks(project)["DA2"]
    dip, direction = map(float, re.findall(r"[\d.]+", check["values"]["slope.joint1.fisher_k"]["basis"]))
    turned = case("priest-wedge", slope__joint1__dip=dip, slope__joint1__dip_direction=direction)
    assert fs(project) > check["factor_of_safety"] == pytest.approx(fs(turned), abs=1e-4)


def test_a_solution_claims_nothing_far_from_its_crossing():
    cut = case("road-cut")
    solved = solve(cut, "slope.height", Target.parse("fs=1.22"))
    near, far = (fs(edit(cut, {"slope.height": height})) for height in (solved.rounded + 0.1, 60))
    assert far < 1.22 < near
    assert solved_table(cut, [solved]).cells[0][3].text == "Reached at this value and just above it."


@pytest.mark.slow
def test_the_window_solves_for_the_figure_that_the_verdict_uses():
    """At this corner FORM overstates Pf, and asks for 307 kN."""
    project = load(next(path for path in EXAMPLES.values() if path.stem == "anchored-wedge"))
    (solved,) = (each for each in solve_each_demand(project, "Base", FORCE, Monitor()) if each.target.probabilistic)
    assert 245 < solved.rounded < 270
    for force, verdict in ((solved.rounded, "pass"), (0.9 * solved.rounded, "fail")):
        assert analyse(edit(project, {FORCE: force}))["criteria"][-1]["verdict"] == verdict


@pytest.mark.slow
def test_a_support_is_not_called_needless_on_forms_word_alone():
    """FORM's governing mode gives β = 1.47 here, and all modes together 1.37."""
    project = case("low-wedge", slope__supports=[{"force": 0, "trend": 0, "plunge": 0, "action": "active"}])
    by_form = analyse(project, "aim", vary=FORCE, target="beta=1.45")
    assert by_form["met_now"]
    assert by_form["sampling_misses"]
    assert analyse(project, "aim", vary=FORCE, target="sampled-beta=1.45")["value"] > 0


def test_a_value_that_removes_the_block_says_so():
    project = case("passive-bolt", slope__supports=[])
    solved = solve(project, "slope.face_dip", Target.parse("fs=1.5"))
    assert solved_table(project, [solved]).cells[0][3].text.startswith("No block")
