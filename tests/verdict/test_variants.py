"""The variants that each question tries, against closed forms and against the same slope typed in."""

import math

import numpy as np
import pytest

from model import analyse, edit
from model.core.monitor import Monitor
from model.fielddata import applying
from model.job.view import problem_of
from model.presentation.by_hand import by_hand
from model.project.data import ShearTests
from model.reliability.estimate import Options
from model.reliability.form import form
from model.reliability.monte_carlo import monte_carlo
from model.stability.first_order import first_order_betas
from model.stability.heights import other_heights
from model.stability.meshed import MeshedProblem
from model.stability.problem import SlopeProblem
from model.stability.variants import Member, families_of
from model.verdict.estimates import preview_estimate
from model.verdict.judge import checks_as_described, judge_by
from tests.slopes import as_described, case, coulomb, project_of
from tests.verification.test_toppling import columns

TAN_35 = math.tan(math.radians(35))


def judged(project, name=None):
    return judge_by(preview_estimate, problem_of(project, name), Monitor())


def answer(project, code, name=None):
    return judged(project, name).questions.get(code)


def plane(dip=40, strength=None, fs=1.2, **more):
    joint = {"dip": dip, "strength": strength or coulomb(40, 35)}
    slope = {"kind": "plane", "height": 12, "face_dip": 70, "unit_weight": 26, "joint": joint} | more
    return project_of(slope, design={"code": "none", "criteria": {"fs": fs}})


def normal(mean, sd):
    return {"distribution": "normal", "mean": mean, "sd": sd}


def test_the_worst_dry_crack_is_hoek_and_brays_critical_one():
    """b/H = √(cot ψf·cot ψp) − cot ψf."""
    cot_face, cot_joint = (1 / math.tan(math.radians(angle)) for angle in (70, 40))
    variant = answer(plane(), "crack").trial.variant.problem.case
    assert variant.slope.crack.distance == pytest.approx(12 * (math.sqrt(cot_face * cot_joint) - cot_face), abs=0.02)


def test_a_lighter_block_takes_a_support_in_proportion_to_its_weight():
    """With no cohesion, every block then has the F of the whole."""
    project = plane(strength=coulomb(0, 35), supports=[{"force": 400, "plunge": 10, "action": "active"}])
    (family,) = families_of(SlopeProblem(project), other_heights)
    assert family.fs[family.volumes > 1] == pytest.approx(float(SlopeProblem(project).solve().fs), rel=1e-3)


def test_a_heavier_block_is_never_given_more_support_than_was_typed():
    support = [{"force": 400, "plunge": 10, "action": "active"}]
    project = plane(strength=coulomb(0, 35), supports=support)
    high = edit(project, {"slope.joint.daylight": 9})
    assert answer(high, "heights").factor_of_safety == pytest.approx(float(SlopeProblem(project).solve().fs))


@pytest.mark.parametrize(("smallest", "state"), [(2.58, "open"), (2.6, "met")])
def test_a_block_under_the_smallest_size_is_no_variant(smallest, state):
    """The rock above the top row, at 6.5 m, is ½·2.5²·(cot 42° − cot 70°) = 2.33 m³/m. From 6.365 m it is 2.59."""
    project = case("crest-above-the-bolts-open", design__smallest_block=smallest, slope__bolts__0__first_height=0.365)
    assert answer(project, "heights").state == state


def test_a_smaller_wedges_pressures_fall_with_its_height():
    water = {"kind": "pressure", "joint1": "u", "joint2": "u"}
    project = case("wedge-hides-a-plane", slope__water=water, variables__u=normal(10, 2))
    (family,) = families_of(SlopeProblem(project), other_heights)
    member = Member(family, len(family) // 2)
    share, pressure = 1 - family.places[member.index] / 12, member.problem.case.variables["u"]
    assert (pressure.mean, pressure.sd) == pytest.approx((10 * share, 2 * share))
    assert float(member.problem.solve().fs) == pytest.approx(float(SlopeProblem(project).solve().fs))


def test_a_wedge_with_a_higher_toe_is_the_wedge_of_a_lower_slope_by_hand_too():
    higher, lower = (
        case("wet-wedge-with-no-crack", **change) for change in ({"slope__toe_height": 6}, {"slope__height": 9})
    )
    fs = float(SlopeProblem(lower).solve().fs)
    assert float(SlopeProblem(higher).solve().fs) == pytest.approx(fs)
    assert by_hand(SlopeProblem(higher)).factor_of_safety == pytest.approx(fs, rel=1e-4)


def test_a_wedge_whose_toe_is_above_the_crest_is_no_block():
    assert analyse(case("wet-wedge-with-no-crack", slope__toe_height=15), "deterministic")["mode"] == "no-block"


def test_a_share_of_the_forces_is_in_the_hand_calculation():
    support = {"force": 400, "plunge": 10, "action": "active"}
    fs = float(SlopeProblem(plane(supports=[support | {"force": 100}])).solve().fs)
    assert by_hand(SlopeProblem(plane(supports=[support], force_share=0.25))).factor_of_safety == pytest.approx(
        fs, rel=1e-4
    )


def test_the_rock_above_a_support_has_none():
    project = columns(
        height=25.5, joints__spacing=4, crest="true", supports=[{"force": 900, "plunge": 10, "action": "active"}]
    )
    supported = float(SlopeProblem(project).solve().fs)
    heights = answer(edit(project, {"design": {"code": "none", "criteria": {"fs": supported - 0.01}}}), "heights")
    assert heights.state == "open"
    assert not heights.trial.variant.problem.case.slope.supports


def test_an_uncertain_depth_of_water_becomes_an_uncertain_share_of_the_joint():
    project = plane(crack={"depth": 4}, water={"kind": "crack", "depth": 2})
    project = edit(project, {"slope.water.depth": "zw", "variables.zw": normal(2, 0.4)})
    variant = answer(project, "no-crack").trial.variant.problem.case
    assert variant.slope.water.kind == "joint"
    assert (variant.variables["zw"].mean, variant.variables["zw"].sd) == pytest.approx((0.5, 0.1))


def test_a_joint_as_a_plane_keeps_its_scatter_and_the_part_of_each_bolt_that_is_in_the_section():
    pattern = {"action": "passive", "first_height": 1, "row_spacing": 2, "spacing": 2, "plunge": 0, "length": 8}
    pattern |= {"tensile_capacity": 300, "bond": 200, "trend": 60}
    project = case("wedge-hides-a-plane", slope__bolts=[pattern], slope__joint1__fisher_k=400)
    variant = answer(project, "joint-as-plane").trial.variant.problem.case
    assert (variant.slope.bolts[0].spacing, variant.slope.bolts[0].length) == pytest.approx((4, 4))
    assert variant.variables[variant.slope.joint.dip].sd == pytest.approx(math.degrees(0.05), rel=1e-5)


def test_a_joint_beyond_the_lateral_limit_is_not_tried_as_a_plane():
    assert answer(case("wedge-hides-a-plane", data__screening__lateral_limit=10), "joint-as-plane") is None


@pytest.mark.parametrize(
    ("storm", "is_asked"),
    [
        ({"changes": {"slope.water": {"kind": "joint", "fill": 0.5}}}, False),
        ({"changes": {"slope.water": {"kind": "joint", "fill": 0.49}}}, True),
        ({"changes": {"slope.water": {"kind": "joint", "fill": 1}}, "stood": {"record_only": True}}, True),
    ],
)
def test_water_is_asked_of_a_block_until_a_judged_case_is_half_full(storm, is_asked):
    project = edit(plane(), {"cases": [{"name": "Storm", **storm}]})
    assert (answer(project, "water") is not None) == is_asked
    assert answer(project, "water", "Storm") is None


def test_a_record_is_asked_no_question():
    project = edit(plane(), {"cases": [{"name": "Past", "stood": {"record_only": True}}]})
    assert judged(project, "Past").questions == {}


def test_a_record_takes_the_same_variant():
    past = {"name": "Past", "stood": {"record_only": True}, "changes": {"slope.water": {"kind": "joint", "fill": 0.6}}}
    variant = answer(edit(plane(), {"cases": [past]}), "crack").trial.variant.problem
    (record,) = variant.survived
    assert record.case.slope.crack == variant.case.slope.crack
    assert (record.case.slope.water.kind, record.case.slope.water.fill) == ("crack", 0.6)


@pytest.mark.parametrize(("dip", "state"), [(32.9, "met"), (33.1, "open")])
def test_a_fixed_dip_is_tried_two_degrees_steeper(dip, state):
    found = answer(plane(dip, coulomb(0, 35), fs=1), "small-errors")
    assert (found.state, found.factor_of_safety) == (state, pytest.approx(TAN_35 / math.tan(math.radians(dip + 2))))


def test_a_dip_that_scatters_has_no_small_error():
    assert answer(edit(plane(), {"slope.joint.dip": "dip", "variables.dip": normal(40, 2)}), "small-errors") is None


def test_a_tested_envelope_with_no_least_stress_is_tried_with_one():
    """τ = 60 + 0.6·σ from 200 kPa up. Below that it is 0.9·σ, so a light block has F = 0.9/tan ψ."""
    stresses = [(stress, 60 + 0.6 * stress + error) for stress in (200, 400, 800) for error in (-1, 1)]
    strength = {"kind": "coulomb", "cohesion": 60, "friction_coefficient": 0.6}
    project = edit(plane(45, strength), {"data.shear_tests": ShearTests(source="Box", stresses=stresses)})
    assert applying.tested_stresses(project, project, "joint")
    found = answer(project, "tested-stress")
    assert (found.state, found.factor_of_safety) == ("open", pytest.approx(0.9))
    assert answer(edit(project, {"slope.joint.strength.least_stress": 50}), "tested-stress") is None


def test_a_case_that_fails_is_asked_nothing():
    assert judged(plane(fs=5)).questions == {}


def test_a_block_that_misses_only_a_check_is_found_at_its_own_design_values():
    """No block that is typed in has a lower ODF than the search finds."""
    project = case("upper-bench", slope__water=None, slope__crack=None, slope__joint__strength__cohesion=45)
    project = edit(project, {"design": {"code": "DA3"}, "slope.surcharges": [{"pressure": 100}]})
    project = edit(project, {"slope.joint.daylight": 24})
    on_check = next(
        margin for margin in judged(as_described(project, but=["heights"])).margins if margin.margin.name == "DA3"
    )
    typed = (SlopeProblem(edit(project, {"slope.joint.daylight": height})) for height in (0, 5, 15, 18))
    assert on_check.assured_reserve <= min(checks_as_described(each).checks["DA3"].odf for each in typed) + 1e-9


def test_the_first_order_beta_of_each_member_is_forms():
    changes = {"slope.joint.strength": coulomb("c", "phi"), "variables": {"c": normal(10, 1.5), "phi": normal(34, 3)}}
    project = edit(case("crest-above-the-bolts-met", slope__bolts__0__spacing=6), changes)
    (family,) = families_of(SlopeProblem(project), other_heights)
    family = family.where(np.array([0, 15, 30, 45]))
    by_form = [form(Member(family, index).problem, Options()).beta for index in range(4)]
    assert first_order_betas(family) == pytest.approx(by_form, abs=0.05)


def test_pf_is_judged_on_the_least_beta_which_need_not_be_the_least_f():
    """With no bolts a small block has the higher F. But it averages less of the scatter, so it has the lower β."""
    project = edit(plane(32, coulomb(0.2, 38)), {"variables.phi": normal(38, 3), "design.criteria": {"beta": 3.8}})
    changes = {"slope.joint.strength.friction_angle": "phi", "slope.joint.strength.correlation_length": 4}
    heights = answer(as_described(edit(project, changes), but=["heights"]), "heights")
    assert heights.state == "open"
    assert float(heights.trial.variant.problem.solve().fs) > heights.factor_of_safety + 0.01


def test_a_variants_samples_that_are_small_enough_for_mesh_do_not_fail():
    """Every block fails. Its volume is ½·H²·(cot ψp − cot ψf), which is 1 m³/m at the mean dip."""
    height = math.sqrt(2 / (1 / math.tan(math.radians(45)) - 1 / math.tan(math.radians(70))))
    project = edit(plane(45, coulomb(0, 20), height=height), {"slope.joint.dip": "dip", "variables.dip": normal(45, 2)})
    assert monte_carlo(MeshedProblem(project), Options(20_000)).pf == pytest.approx(0.5, abs=0.015)
    assert form(MeshedProblem(edit(project, {"variables.dip.mean": 49})), Options()).beta == pytest.approx(2, abs=0.01)


HALF_FULL_JOINT = {"slope.water": {"kind": "joint", "fill": 0.5}}


@pytest.mark.parametrize(
    "easier",
    [
        {"slope.height": 4},
        {"slope.face_dip": 50},
        {"slope.supports": [{"force": 900, "plunge": 10, "action": "active"}]},
    ],
)
def test_a_storm_on_an_easier_slope_does_not_answer_for_the_blocks_water(easier):
    project = edit(plane(), {"cases": [{"name": "Storm", "changes": HALF_FULL_JOINT | easier}]})
    assert answer(project, "water", "Base") is not None


@pytest.mark.parametrize(("height", "is_asked"), [(15, True), (10, False)])
def test_water_is_asked_of_a_situation_whose_face_is_higher_than_the_storms(height, is_asked):
    cases = [{"name": "Storm", "changes": HALF_FULL_JOINT}, {"name": "Recut", "changes": {"slope.height": height}}]
    assert (answer(edit(plane(), {"cases": cases}), "water", "Recut") is not None) == is_asked


@pytest.mark.parametrize(
    ("name", "crack", "code"),
    [
        ("no-crack-assumed", {"distance": 500}, "crack"),
        ("water-in-an-unseen-crack", {"distance": 500}, "water"),
        ("wet-wedge-with-no-crack", {"dip": 90, "dip_direction": 180, "distance": 500}, "crack"),
    ],
)
def test_a_crack_that_misses_the_block_is_questioned_as_no_crack_is(name, crack, code):
    expected = answer(case(name), code).factor_of_safety
    assert answer(case(name, slope__crack=crack), code).factor_of_safety == pytest.approx(expected)


def test_a_higher_block_behind_a_blocked_toe_is_no_drier_than_the_same_block_typed_in():
    water = {"kind": "crack", "fill": 0.3, "drainage": "blocked"}
    project = plane(48, coulomb(200, 30), height=18, face_dip=83, top_dip=12, crack={"distance": 5}, water=water)
    project = edit(project, {"slope.surcharges": [{"pressure": 150, "duration": "permanent", "start": 2.7}]})
    typed = analyse(edit(project, {"slope.joint.daylight": 16}), "deterministic")["factor_of_safety"]
    assert answer(project, "heights").factor_of_safety <= typed < 1


def test_a_building_loads_the_joint_as_a_plane_whether_it_is_typed_as_a_force_or_as_a_pressure():
    bare = case("wedge-hides-a-plane", slope__joint1__strength=coulomb(60, 35))
    pressed = edit(bare, {"slope.surcharges": [{"pressure": 100, "duration": "permanent"}]})
    force = SlopeProblem(pressed).solve().loading.applied[0][0].size
    loaded = edit(bare, {"slope.loads": [{"force": float(force), "plunge": 90, "trend": 0}]})
    expected = answer(pressed, "joint-as-plane").factor_of_safety
    assert answer(loaded, "joint-as-plane").factor_of_safety == pytest.approx(expected, rel=1e-4)


def test_no_toe_of_a_bolted_wedge_is_worse_than_those_that_are_tried():
    joints = {
        "joint1": {"dip": 49.36, "dip_direction": 136.67, "strength": coulomb(10, 36)},
        "joint2": {"dip": 44.4, "dip_direction": 216.41, "strength": coulomb(10, 36)},
    }
    pattern = {"action": "passive", "efficiency": "shear", "first_height": 1.67, "row_spacing": 2.85, "spacing": 1.85}
    pattern |= {"plunge": 10, "trend": 0, "offset": 0.59, "length": 5, "tensile_capacity": 390, "bond": 93}
    slope = {"kind": "wedge", "height": 18.32, "height_to": "face", "unit_weight": 26, "bolts": [pattern]}
    slope |= {
        "face": {"dip": 81.37, "dip_direction": 180},
        "crack": {"dip": 85, "dip_direction": 180, "distance": 6.36},
    }
    problem = SlopeProblem(project_of(slope | joints))
    typed = problem.solve(overrides={"slope.toe_height": np.linspace(0, 15, 400)}).fs.min()
    assert min(family.fs.min() for family in families_of(problem, other_heights)) < typed * 1.005
