"""The partial factors and characteristic values, against closed forms and brute force."""

from math import cos, radians, sin, tan

import numpy as np
import pytest
from scipy import stats

from model import analyse, edit
from model.stability.problem import SlopeProblem
from model.verdict.judge import design_checks
from tests.findings import said
from tests.hostile import hostile_plane
from tests.laws import EVERY_FACTOR, printed_values_differ
from tests.slopes import case, coulomb, made_uncertain, project_of, random_wedge
from tests.sweeps import sweep

FORCE = "slope.supports.0.force"
# Of da2-anchor-1256: its weight, and its joint's dip.
WEIGHT, DIP = 13 * 400 * (1 / tan(radians(50)) - 1 / tan(radians(70))), radians(50)


def checks(project):
    return analyse(project, "design")["checks"]


def fs(project):
    return analyse(project, "deterministic")["factor_of_safety"]


@pytest.mark.parametrize("force", [0, 1256, 2600])
def test_the_effect_factor_leaves_an_anchor_alone(force):
    """At 2600 kN/m the block is held, until the weight is factored."""
    check = checks(case("da2-anchor-1256", **{FORCE: force}))["DA2"]
    resisting = (WEIGHT * cos(DIP) + force * sin(radians(40))) * tan(radians(30))
    assert check["odf"] == pytest.approx(resisting / 1.1 / (1.35 * WEIGHT * sin(DIP) - force * cos(radians(40))))
    assert (check["mode"] == "held") == (force == 2600)


def test_a_block_that_is_held_unfactored_can_fail():
    project = case("da2-anchor-1256", slope__joint__strength=coulomb(0, 5), **{FORCE: 2600})
    assert fs(project) is None
    assert not checks(project)["DA2"]["passes"]


def test_an_anchored_wedge_on_both_joints():
    anchor = {
        "force": 0.2 * analyse(case("seismic-wedge"), "deterministic")["weight"],
        "trend": 0,
        "plunge": 5,
        "action": "active",
    }
    project = case("seismic-wedge", slope__seismic=None, slope__supports=[anchor])
    result = analyse(project, "deterministic")
    plunge = radians(result["details"]["intersection_plunge"])
    effect = 1.35 * result["weight"] * sin(plunge) - anchor["force"] * cos(plunge + radians(5))
    assert checks(project)["DA2"]["odf"] == pytest.approx(result["resisting"] / 1.1 / effect)


def test_a_drive_that_the_effect_factor_turns_counts_in_full():
    """The anchor cancels the weight down joint 1's dip and pulls along its strike, away from joint 2."""
    project = case("earthquake-on-one-joint", slope__seismic=None)
    down_dip = analyse(project, "deterministic")["driving"]
    anchors = [
        {"force": down_dip, "trend": 347, "plunge": -27, "action": "active"},
        {"force": 0.1 * down_dip, "trend": 77, "plunge": 0, "action": "active"},
    ]
    found = [
        checks(edit(project, {"slope.supports": [anchors[0], anchors[1] | {"trend": way}]}))["DA2"] for way in (77, 257)
    ]
    check = next(each for each in found if each["mode"] == "joint1")
    assert check["design_driving"] == pytest.approx(np.hypot(0.35, 0.1) * down_dip)


@pytest.mark.parametrize(("plunge", "factor"), [(0, "× 1, as it helps"), (180, "× 1.35")])
def test_a_permanent_load_is_factored_only_where_it_harms(plunge, factor):
    check = checks(case("load-that-helps", slope__loads__0__plunge=plunge))["DA1-C1"]
    assert check["values"]["slope.loads.0.force"]["factor"] == factor


def test_no_factor_of_the_users_increases_what_helps():
    project = case("wyllie-bolted", design__factor_sets={"Own": {"support": 1.5, "water": 0.5}})
    project = edit(project, {"slope.water": {"kind": "crack", "fill": 0.5}})
    assert checks(project)["Own"]["odf"] == pytest.approx(fs(project))


def test_extra_weight_does_not_hide_a_pull_that_the_slope_cannot_stand():
    pull = {"force": 250, "plunge": 150, "action": "active"}
    slope = {"kind": "plane", "height": 10, "face_dip": 60, "unit_weight": 26, "supports": [pull]}
    project = project_of(slope | {"joint": {"dip": 30, "strength": coulomb(0, 37)}})
    assert fs(project) < 1 < fs(edit(project, {"slope.unit_weight": 26 * 1.35}))
    check = checks(project)["DA1-C1"]
    assert (check["odf"], check["passes"]) == (pytest.approx(fs(project)), False)
    assert "would favour" in said(check)


@pytest.mark.slow
def test_the_critical_crack_of_a_check_is_that_of_least_odf():
    project = case("wyllie-bolted", slope__crack={"critical": True}, slope__water=None, **{FORCE: 300})
    project = edit(project, {"slope.joint.strength.cohesion": 60})
    placed = [checks(edit(project, {"slope.crack": {"distance": b}}))["DA2"]["odf"] for b in np.linspace(0, 10.2, 103)]
    assert checks(project)["DA2"]["odf"] == pytest.approx(min(placed), rel=1e-4)


WEDGE_WATERS = [
    {"kind": "saturated", "ratio": 0.5},
    {"kind": "pressure", "joint1": 20, "joint2": 30, "crack": 10},
    {"kind": "normalized", "joint1": 0.2, "joint2": 0.3},
]
PLANE_WATERS = [{"kind": "crack", "fill": 0.6}, {"kind": "joint", "fill": 0.6}]
ROUGH = {"kind": "barton-bandis", "jrc": 8, "jcs": 50_000, "residual_friction_angle": 28}
WATERS = {"hoek-bray-crack": WEDGE_WATERS, "road-cut": PLANE_WATERS}


@sweep(
    ("name", "water", "rough"),
    [(name, water, rough) for name, waters in WATERS.items() for water in waters for rough in (False, True)],
    quick=[("road-cut", PLANE_WATERS[0], True)],
)
def test_every_factor_acts_on_every_mechanism_as_it_is_shown(name, water, rough):
    project = case(name, slope__water=water, slope__seismic={"horizontal": 0.05, "vertical": 0.03})
    tenth = analyse(project, "deterministic")["weight"] / 10
    out, into = ({"trend": 185}, {"trend": 5}) if project.slope.kind == "wedge" else ({}, {})
    harm = {"force": tenth / 2, "plunge": 0 if out else 180, **out}
    changes = {
        "slope.loads": [harm, harm | {"duration": "variable"}],
        "slope.supports": [{"force": tenth, "plunge": 5, "action": each, **into} for each in ("active", "passive")],
    }
    grid = {"action": "passive", "first_height": 1, "row_spacing": 3, "spacing": 3, "plunge": 5, "length": 60, **into}
    changes["slope.bolts"] = [grid | {"tensile_capacity": 50, "bond": 1e3}, grid | {"tensile_capacity": 1e3, "bond": 1}]
    if out:
        changes["slope.shotcrete"] = {"thickness": 0.05, "shear_strength": 300}
    if rough:
        changes[f"slope.{'joint1' if out else 'joint'}.strength"] = ROUGH
    project = edit(project, changes)
    assert printed_values_differ(project) is None

    def odf(factors):
        own_set_alone = edit(project, {"design": {"code": "none", "factor_sets": {"Own": factors}}})
        return design_checks(SlopeProblem(own_set_alone)).checks["Own"].odf

    absent = set() if out else {"shotcrete", "cohesion"} if rough else {"shotcrete"}
    with_every_factor = odf(EVERY_FACTOR)
    for key in EVERY_FACTOR.keys() - {"earthquake"} - absent:
        assert odf(EVERY_FACTOR | {key: 1.0}) != pytest.approx(with_every_factor, rel=1e-4), key


def test_the_worst_dip_lies_inside_its_range():
    project = case("worst-dip-in-between")
    check = checks(project)["DA2"]
    strength = {path: value["design"] for path, value in check["values"].items() if "strength" in path}
    dips = np.linspace(*stats.norm.ppf([0.05, 0.95], 34, 5), 2001)
    least = SlopeProblem(project).solve(overrides=strength | {"slope.joint.dip": dips}).fs.min()
    assert check["factor_of_safety"] == pytest.approx(least, rel=1e-5)
    assert check["values"]["slope.joint.dip"]["basis"] == "worst in its range"


def test_a_block_that_only_part_of_the_range_has_is_checked():
    check = checks(case("fractile-does-not-daylight", variables__dip__mean=42))["DA2"]
    assert check["odf"] == pytest.approx(tan(radians(stats.norm.ppf(0.05, 45, 3))) / tan(radians(40)) / 1.485, rel=3e-3)


@pytest.mark.parametrize(("duration", "reach"), [("permanent", 0.5), ("variable", stats.norm.ppf(0.95))])
def test_a_cautious_variable_action_takes_its_fractile(duration, reach):
    variables = {
        "q": {"distribution": "normal", "mean": 100, "sd": 10},
        "k": {"distribution": "normal", "mean": 0.1, "sd": 0.02},
    }
    load = {"force": "q", "plunge": 180, "duration": duration}
    project = case("road-cut", slope__loads=[load], slope__seismic={"horizontal": "k"}, variables=variables)
    values = checks(edit(project, {"design.characteristic": "cautious"}))["seismic"]["values"]
    assert values["slope.loads.0.force"]["characteristic"] == pytest.approx(100 + 10 * reach)
    assert values["slope.seismic.horizontal"]["characteristic"] == pytest.approx(stats.norm.ppf(0.95, 0.1, 0.02))


def test_a_pass_that_rests_on_a_hopeful_typed_value_is_pointed_out():
    result = analyse(case("sau-mau-ping", variables__c__characteristic=130), "design")
    assert result["checks"]["DA2"]["passes"]
    assert "DA2 passes only because a typed characteristic value" in " ".join(result["warnings"])


@pytest.mark.parametrize("vertical", [0.1, -0.1])
def test_kv_acts_the_worse_way(vertical):
    check, dip = checks(case("either-sign-of-kv", slope__seismic__vertical=vertical))["seismic"], radians(20)
    upward = (0.9 * cos(dip) - 0.2 * sin(dip)) / (0.9 * sin(dip) + 0.2 * cos(dip)) * tan(radians(38)) / 1.25
    assert (check["odf"], check["values"]["slope.seismic.vertical"]["design"]) == pytest.approx((upward, -0.1))


@pytest.mark.slow
def test_the_seismic_check_tries_every_trend_unless_one_is_given():
    project = case("earthquake-worst-trend")
    given = [checks(edit(project, {"slope.seismic.trend": trend}))["seismic"]["odf"] for trend in range(0, 360, 3)]
    assert min(given) - 0.01 < checks(project)["seismic"]["odf"] <= min(given) < 1 < max(given)
    assert printed_values_differ(project) is None


@pytest.mark.parametrize(("make", "seed"), [(random_wedge, 453), (random_wedge, 480), (hostile_plane, 1732)])
@pytest.mark.slow
def test_design_values_get_more_figures_where_five_would_not_give_the_check(make, seed):
    """The first has a joint that is only just open, and the others are slivers."""
    project = made_uncertain(make(seed), seed)
    assert design_checks(SlopeProblem(project)).checks["DA1-C2"].digits > 5
    assert printed_values_differ(project) is None


def test_a_check_is_not_lifted_to_a_pass_beside_a_jump():
    """F is least just where a joint opens, and the resistance factor leaves the check failing only very near there."""
    project = edit(made_uncertain(random_wedge(66), 66), {"design.factor_sets": {"DA2": {"resistance": 1.073}}})
    assert not checks(project)["DA2"]["passes"]
    assert printed_values_differ(project) is None


def test_a_factor_barely_above_1_does_not_pass_a_slope_that_barely_fails():
    pull = {"force": 250, "plunge": 150, "action": "active"}
    slope = {"kind": "plane", "height": 10, "face_dip": 60, "unit_weight": 26, "supports": [pull]}
    project = project_of(slope | {"joint": {"dip": 30, "strength": coulomb(0, 37)}})
    angle = analyse(project, "solve", vary="slope.joint.strength.friction_angle", target="fs=0.99998")["value"]
    changes = {"slope.joint.strength.friction_angle": angle, "design.factor_sets": {"Own": {"permanent": 1.0002}}}
    assert not checks(edit(project, changes))["Own"]["passes"]
