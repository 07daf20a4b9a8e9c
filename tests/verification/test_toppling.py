"""Block toppling against Goodman and Bray's example, closed forms, and free bodies solved another way."""

import math

import numpy as np
import pytest
from scipy.stats import norm

from model import analyse, edit
from model.core.errors import ProjectError
from model.loading.factors import Factors
from model.stability.problem import SlopeProblem
from tests.columns import free_body_march
from tests.slopes import case, project_of


def columns(**changes):
    slope = {
        "kind": "toppling",
        "height": 20,
        "face_dip": 70,
        "unit_weight": 25,
        "joints": {"dip": 70, "spacing": 2, "friction_angle": 35},
        "base": {"dip": 30, "friction_angle": 35},
    }
    return edit(project_of(slope), {f"slope.{key.replace('__', '.')}": value for key, value in changes.items()})


def at_means(project):
    return analyse(project, "deterministic")


def verdicts(project):
    return {name: check["verdict"] for name, check in analyse(project, "design")["checks"].items()}


def test_goodman_and_brays_columns_stand_topple_and_slide_where_they_say():
    blocks = at_means(case("goodman-bray-a"))["blocks"]
    assert [each["mode"] for each in blocks] == ["slides"] * 3 + ["topples"] * 10 + ["stable"] * 3
    assert [each["height"] for each in blocks] == pytest.approx([*range(4, 41, 4), *range(34, 0, -6)], abs=1e-3)


@pytest.mark.parametrize(
    ("height", "face", "dip", "spacing", "base", "friction", "in_manual"),
    [(9.85, 58.65, 64, 1.6, 30, 31, 0.85), (30.5, 78, 60, 5.08, 40, 39, 0.87)],
    ids=["Alejano and Alonso", "Pritchard and Savigny"],
)
def test_where_the_literature_differs_free_bodies_agree(height, face, dip, spacing, base, friction, in_manual):
    joints = {"dip": dip, "spacing": spacing, "friction_angle": friction}
    project = columns(
        height=height, face_dip=face, crest="true", joints=joints, base={"dip": base, "friction_angle": friction}
    )
    assert [free_body_march(project.slope, in_manual + step)[1] for step in (-0.005, 0.005)] == [False, True]
    assert at_means(project)["factor_of_safety"] == pytest.approx(in_manual, abs=0.005)


def test_squat_columns_slide_as_one_block_does_on_a_plane():
    found = at_means(columns(face_dip=35, joints__spacing=8, base__dip=24, seismic={"horizontal": 0.1}))
    tilt = math.radians(20) + math.atan(0.1)
    assert found["factor_of_safety"] == pytest.approx(math.tan(math.radians(35)) / math.tan(tilt))


def test_squat_columns_hang_on_a_support_as_one_block_does_on_a_plane():
    anchor = [{"force": 900, "plunge": 30, "action": "active"}]
    found = at_means(columns(face_dip=35, joints__spacing=8, base__dip=24, supports=anchor))
    weight, (tilt, pull) = 25 * 8 * sum(each["height"] for each in found["blocks"]), map(math.radians, (20, 50))
    normal, drive = weight * math.cos(tilt) + 900 * math.sin(pull), weight * math.sin(tilt) - 900 * math.cos(pull)
    assert found["factor_of_safety"] == pytest.approx(normal * math.tan(math.radians(35)) / drive)


def test_a_top_steeper_than_the_cross_joints_leaves_each_column_leaning_on_a_lower_one():
    project = columns(joints__dip=80, top_dip=16, base__dip=32, seismic={"horizontal": 0.1})
    thrusts = [each["thrust"] for each in at_means(project)["blocks"]]
    assert max(thrusts[8:]) > 0
    assert thrusts == pytest.approx(free_body_march(project.slope)[0])


def test_a_face_parallel_to_the_joints_still_has_columns_for_water_to_overturn():
    upright = columns(face_dip=90, joints__dip=90, water={"kind": "joints", "fill": 1})
    found = at_means(upright)
    assert found["blocks"][0]["height"] == pytest.approx(20 - 2 * math.tan(math.radians(30)), abs=0.01)
    assert found["factor_of_safety"] == 0


def test_a_pass_that_rests_on_rounding_the_crest_down_is_undecided():
    rounded = edit(
        columns(face_dip=75, joints__dip=75, joints__spacing=3, base__dip=25),
        {"design": {"code": "DA2", "criteria": {"fs": 1.1}}},
    )
    true = edit(rounded, {"slope.crest": "true"})
    assert at_means(true)["factor_of_safety"] < 1 < 1.1 < at_means(rounded)["factor_of_safety"]
    assert "true height" in " ".join(at_means(rounded)["warnings"])
    assert verdicts(rounded) == {"DA2": "undecided"}
    assert verdicts(true) == {"DA2": "fail"}
    assert analyse(rounded)["criteria"][0]["verdict"] == "undecided"


def test_columns_that_never_end_are_cut_off_and_never_pass():
    endless = edit(columns(top_dip=30, face_dip=32, base__friction_angle=44), {"design": {"code": "DA2"}})
    assert at_means(endless)["factor_of_safety"] > 2
    assert "never meets the top" in at_means(endless)["warnings"][0]
    assert verdicts(endless) == {"DA2": "undecided"}


def test_a_column_that_is_lifted_fails_however_strong_its_base():
    found = at_means(columns(base__cohesion=1e5, seismic={"vertical": -1.2}))
    assert (found["mode"], found["factor_of_safety"]) == ("lifted", 0)


def test_a_support_does_not_help_a_column_with_nothing_to_lean_on():
    bare = columns(base__dip=55, joints__spacing=1)
    held = edit(bare, {"slope.supports": [{"force": 5000, "plunge": 0, "action": "active"}]})
    assert at_means(held)["factor_of_safety"] == pytest.approx(at_means(bare)["factor_of_safety"])
    assert "Column 2 stands above" in " ".join(at_means(held)["warnings"])


def test_the_factor_on_the_effect_of_actions_acts_on_weight_and_water_and_not_on_the_support():
    project = case("toppling-wet-and-shaken", slope__seismic=None)
    check = analyse(project, "design")["checks"]["DA2"]
    weaker = edit(project, {"slope.supports.0.force": 4000 / 1.35})
    assert check["odf"] == pytest.approx(at_means(weaker)["factor_of_safety"] / 1.1)
    assert check["values"]["slope.unit_weight"]["design"] == pytest.approx(1.35 * 25)


def test_a_check_divides_the_cohesion_under_the_columns():
    """F divides all of the strength, so dividing that by 1.25 first divides F by 1.25."""
    project = columns(face_dip=35, joints__spacing=8, base__dip=24, base__cohesion=10, base__friction_angle=15)
    weaker = {"slope.base.cohesion": 10 / 1.25}
    for key, angle in (("base", 15), ("joints", 35)):
        weaker[f"slope.{key}.friction_angle"] = math.degrees(math.atan(math.tan(math.radians(angle)) / 1.25))
    odf = analyse(project, "design")["checks"]["DA3"]["odf"]
    assert odf == pytest.approx(at_means(project)["factor_of_safety"] / 1.25)
    assert odf == pytest.approx(at_means(edit(project, weaker))["factor_of_safety"])


def test_a_slope_that_fails_does_not_pass_because_it_would_stand_if_weaker():
    wet = {"water": {"kind": "joints", "fill": 1}, "supports": [{"force": 2600, "plunge": 0, "action": "active"}]}
    steep = columns(crest="true", face_dip=80, joints__dip=65, joints__spacing=5, base__dip=35, **wet)
    project = edit(steep, {"slope.joints.friction_angle": 45, "slope.base.friction_angle": 45})
    weaker = edit(steep, {"slope.joints.friction_angle": 41, "slope.base.friction_angle": 41})
    assert "would fail with up to a quarter more strength" in " ".join(at_means(weaker)["warnings"])
    assert SlopeProblem(project).solve().fs < 1 <= SlopeProblem(project).solve(factors=Factors(friction=0.8)).fs
    assert verdicts(project)["DA1-C2"] == "fail"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"base__dip": 70}, "base is at least as steep"),
        ({"joints__dip": 15}, "90° less the joints' dip"),
        ({"joints__spacing": 200}, "so far apart"),
    ],
)
def test_geometry_that_makes_no_columns_gets_its_cause(changes, cause):
    found = at_means(columns(**changes))
    assert found["mode"] == "no-block"
    assert cause in found["status"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"joints__spacing": 0.01},
            r"slope.joints.spacing: this geometry makes [\d,]+ columns, and the limit is 1,000",
        ),
        ({"loads": [{"force": 1, "plunge": 90}]}, "slope.loads: block toppling takes no loads"),
        ({"supports": [{"force": 1, "plunge": 0, "action": "passive"}]}, 'supports.0.action: .* only "active"'),
    ],
)
def test_what_it_cannot_analyse_is_refused_by_name(changes, message):
    with pytest.raises(ProjectError, match=message):
        columns(**changes)


def test_a_sample_with_too_many_columns_fails_and_is_flagged():
    project = edit(
        columns(), {"variables.s": {"distribution": "normal", "mean": 2, "sd": 1}, "slope.joints.spacing": "s"}
    )
    response = SlopeProblem(project).respond(np.array([[2, 1e-4]]))
    assert response.fs[0] > 0 == response.fs[1]
    assert [where.tolist() for flag, where in response.flags.items() if flag.code == "too-many-columns"] == [
        [False, True]
    ]


def test_sampling_counts_the_steps_of_a_random_height_and_form_says_not_to_trust_it():
    """F is constant between the heights at which the crest moves a column, so Pf is a sum over those steps."""
    fixed = case("goodman-bray-d", slope__joints__friction_angle=34, slope__base__friction_angle=34)
    step = (
        10 * math.tan(math.radians(56.565051)) * math.cos(math.radians(56.565051)) / math.cos(math.radians(26.565051))
    )
    failing = [n for n in range(5, 17) if free_body_march(edit(fixed, {"slope.height": n * step}).slope)[1]]
    exact = sum(norm.cdf((n + 0.5) * step, 92.5, 8) - norm.cdf((n - 0.5) * step, 92.5, 8) for n in failing)
    project = edit(fixed, {"variables.h": {"distribution": "normal", "mean": 92.5, "sd": 8}, "slope.height": "h"})
    low, high = analyse(project, "monte-carlo", samples=40_000)["pf_interval"]
    assert 0.01 < low < exact < high < 0.5
    for method in ("form", "sorm", "taylor", "point-estimate"):
        assert "cannot be trusted" in " ".join(analyse(project, method)["warnings"]), method
    assert not any("cannot be trusted" in each for each in analyse(case("toppling-uncertain"), "form")["warnings"])


def test_the_margin_of_safety_says_that_it_does_not_apply():
    found = analyse(case("toppling-uncertain"), "margin")
    assert found["pf"] is None
    assert "does not apply" in found["status"]


def test_full_joints_push_on_a_single_column_from_the_rock_behind_it():
    one = columns(crest="true", joints__spacing=25, base__friction_angle=26, water={"kind": "joints", "fill": 1})
    (column,), tilt = at_means(one)["blocks"], math.radians(20)
    pressure = 9.81 * math.cos(tilt) * column["height"]
    normal = column["weight"] * math.cos(tilt) - pressure * 25 / 2
    driving = column["weight"] * math.sin(tilt) + pressure * column["height"] / 2
    assert at_means(one)["factor_of_safety"] == pytest.approx(normal * math.tan(math.radians(26)) / driving)


@pytest.mark.slow
def test_no_probability_passes_on_a_slope_that_rounding_has_lowered():
    phi = {"variables.phi": {"distribution": "normal", "mean": 50, "sd": 1}, "slope.base.friction_angle": "phi"}
    squat = edit(columns(face_dip=35, joints__spacing=8, base__dip=24), phi | {"analysis.precision": 0.3})
    found = [analyse(edit(squat, {"slope.crest": crest})) for crest in ("rounded", "true")]
    assert found[0]["deterministic"]["factor_of_safety"] == pytest.approx(found[1]["deterministic"]["factor_of_safety"])
    assert [each["criteria"][0]["verdict"] for each in found] == ["undecided", "pass"]


def test_a_support_that_pulls_the_toe_column_off_its_base_holds_nothing():
    modes = [
        at_means(columns(supports=[{"force": force, "plunge": -45, "action": "active"}]))["mode"]
        for force in (300, 9000)
    ]
    assert modes == ["toe-slides", "lifted"]


@pytest.mark.slow
def test_a_support_that_is_solved_for_a_check_is_enough_at_the_true_height_too():
    low = columns(height=21.5, face_dip=65, supports=[{"force": 100, "plunge": 0, "action": "active"}])
    force = analyse(low, "solve", vary="slope.supports.0.force", target="odf:DA3=1")["rounded"]
    for crest in ("rounded", "true"):
        assert verdicts(edit(low, {"slope.supports.0.force": force, "slope.crest": crest}))["DA3"] == "pass"
