"""Every block of a face, against closed forms and against the cases that are made of them."""

import functools
import json
import math

import numpy as np
import pytest
from scipy import integrate, stats

from app.cli import main
from model import InputError, analyse, edit, load, save
from model.core.monitor import Monitor
from model.face.blocks import face_of
from model.face.cases import with_face_blocks
from model.face.review import review_site
from model.face.sampling import Chances, FaceSamples
from model.face.steepest import _steepest, face_target, steepest_face
from model.job.view import view_of
from model.verdict.survey import survey_answer
from resources import EXAMPLES
from tests.faces import surveyed
from tests.findings import said
from tests.slopes import coulomb

EXAMPLE = EXAMPLES["Job: from a joint survey to cases"]


def pfs(project):
    return {each["name"]: each["pf"] for each in analyse(project, "face")["blocks"]}


@functools.cache
def example_ranking():
    return analyse(load(EXAMPLE), "face")


@pytest.mark.parametrize("dip", [33, 26, 21])
def test_a_plane_fails_as_often_as_its_friction_angle_is_below_its_dip(dip):
    assert pfs(surveyed((dip, 180)))["Plane, set 1"] == pytest.approx(stats.norm.cdf(dip, 35, 3), rel=0.1)


@pytest.mark.slow
def test_a_scattered_set_slides_with_the_share_of_fishers_density_that_lies_in_the_zone():
    survey = load(EXAMPLE).data
    project = surveyed(
        (40, 180), data__survey=survey.survey, data__sets=[survey.sets[0].model_copy(update={"strength": None})]
    )
    (joints,) = face_of(project).sets
    k, mean_dip = joints.fisher_k, math.radians(joints.dip)

    def failing_density(dip, direction):
        turn = direction - math.radians(joints.dip_direction)
        cosine = math.cos(dip) * math.cos(mean_dip) + math.sin(dip) * math.sin(mean_dip) * math.cos(turn)
        return k / (2 * math.pi) * math.exp(k * (cosine - 1)) * math.sin(dip) * stats.norm.cdf(math.degrees(dip), 35, 3)

    exact = integrate.dblquad(failing_density, *np.radians([160, 200, 0, 70]), epsabs=1e-4)[0]
    assert pfs(project)["Plane, set 1"] == pytest.approx(exact, rel=0.03)


def test_blocks_with_one_strength_fail_together_and_with_their_own_apart():
    one, other = stats.norm.cdf([33, 31], 35, 3)
    together = surveyed((33, 170), (31, 190), data__sets__0__radius=2, data__sets__1__radius=2)
    own = {"friction_angle": 35, "friction_sd": 3}
    apart = edit(together, {"data.sets.0.strength": own, "data.sets.1.strength": own})
    assert analyse(together, "face")["pf"] == pytest.approx(one, rel=0.04)
    assert analyse(apart, "face")["pf"] == pytest.approx(one + other - one * other, rel=0.04)


def test_a_set_with_no_strength_of_its_own_takes_that_of_the_slopes_weaker_joint():
    wedge = load(EXAMPLE).case("Wedge, sets 1 and 2").slope.model_dump()
    wedge["joint1"]["strength"], wedge["joint2"]["strength"] = coulomb(0, 45), coulomb(0, 25)
    assert pfs(surveyed((30, 180), slope=wedge))["Plane, set 1"] == 1


def test_a_set_with_no_strength_of_its_own_takes_the_least_cohesion_too():
    wedge = load(EXAMPLE).case("Wedge, sets 1 and 2").slope.model_dump()
    wedge["joint1"]["strength"], wedge["joint2"]["strength"] = coulomb(0, 35), coulomb(100, 30)
    found = analyse(surveyed((45, 180), slope=wedge), "face")
    assert found["pf"] == 1
    assert "differ in strength" in found["warnings"][0]


@pytest.mark.parametrize(
    ("cohesion", "changes"),
    [
        (30, {"slope__water": {"kind": "joint", "fill": 1, "drainage": "blocked"}}),
        (20, {"slope__crack": {"distance": 3}, "slope__water": {"kind": "crack", "fill": 0.5}}),
    ],
)
def test_a_block_of_the_cases_kind_keeps_its_water(cohesion, changes):
    project = surveyed((30, 180), slope__joint__strength=coulomb(cohesion, "phi"), **changes)
    found = analyse(project, "face")
    with_worst_crack = edit(project, {"slope.crack": {"critical": True}})
    assert found["pf"] == pytest.approx(analyse(with_worst_crack, "form")["pf"], rel=0.05)
    assert "milder" in found["warnings"][0]


def test_flat_bedding_is_shaken_out_whichever_way_it_dips():
    shaken = surveyed((2, 90), variables__phi__mean=15, slope__seismic__horizontal=0.3)
    assert pfs(shaken)["Plane, set 1"] == pytest.approx(
        stats.norm.cdf(1 + math.degrees(math.atan(0.3)), 15, 3), rel=0.03
    )


def test_a_case_that_weakens_a_sets_variable_is_told_that_the_face_does_not():
    weakened = edit(load(EXAMPLE), {"variables.phi_set1.mean": 24})
    assert "its own friction angle" in said(face_of(view_of(weakened, "Plane, set 1")))


def test_rare_failures_of_blocks_that_share_nothing_are_added():
    own = {"friction_angle": 35, "friction_sd": 3}
    project = surveyed((24, 170), (24, 190), data__sets__0__radius=2, data__sets__1__radius=2)
    found = analyse(edit(project, {"data.sets.0.strength": own, "data.sets.1.strength": own}), "face")
    assert found["pf"] > 1.8 * stats.norm.cdf(24, 35, 3)


def test_a_face_is_not_steep_enough_to_pass_by_the_luck_of_the_samples_or_beyond_a_flatter_one_that_fails():
    pf = np.array([0, 0, 0.009, 0.5, *[0] * 12])
    chances = Chances(np.array([pf]), pf, 1.5 * pf)
    assert _steepest(face_of(surveyed((42, 180))), 180, chances, 0.01).dip == 20


def test_the_steepest_face_is_held_to_the_95_percent_limit_of_its_pf():
    """With 100 failures or more, that limit is close to the normal one, 1.645 standard errors above the count."""
    face = face_of(surveyed((31, 180)))
    chances = FaceSamples(face, 2000).outcome(np.array([70.0]), 180, Monitor()).one_joint
    (pf,), (at_most,) = chances.of_any, chances.at_most
    assert at_most - pf == pytest.approx(1.645 * math.sqrt(pf * (1 - pf) / 2000), rel=0.1)


def test_a_face_whose_pf_is_under_the_target_by_less_than_its_error_is_too_steep():
    """Every face steeper than the joint has Pf = Φ(−4/3) = 9.1%, and 2,000 samples find that to ±1.1%."""
    for target, steepest in ((0.096, 30), (0.11, 90)):
        found = steepest_face(surveyed((31, 180), data__face__target_pf=target), Monitor())
        assert found.pf[18].max() < target
        assert found.steepest[18].dip == steepest


@pytest.mark.parametrize(("target", "is_said"), [(0.093, True), (0.1, False)])
def test_the_face_as_it_stands_is_held_to_the_same_limit(target, is_said):
    review = review_site(surveyed((31, 180), data__face__target_pf=target), Monitor())
    assert review.ranking.pf < target
    assert (survey_answer([each.block for each in review.surveyed], review.most_pf, None).state == "open") == is_said


def test_columns_with_no_spacing_are_listed_and_count_as_failed():
    found = analyse(surveyed((75, 0), data__face=None), "face")
    assert found["pf"] == 1
    assert "spacing is not given" in found["not_analysed"][0]["reason"]


def test_the_steepest_face_is_the_joints_own_dip_where_it_faces_that_way_and_vertical_across_it():
    partials = []
    found = steepest_face(surveyed((42, 180), data__face__target_pf=0.05), Monitor(on_partial=partials.append))
    limits = {each.direction: (each.dip, each.kind) for each in found.steepest}
    assert {limits[way] for way in range(160, 201, 10)} == {(40, "plane")}
    assert {limits[way] for way in (*range(30, 160, 10), *range(210, 340, 10))} == {(90, None)}
    assert [np.isfinite(each.pf[:, 0]).sum() for each in partials] == list(range(1, 37))


@pytest.mark.slow
def test_the_steepest_face_meets_a_rare_target_by_a_cases_own_estimate():
    project = surveyed((30, 180), slope__joint__strength=coulomb(6, "phi"), slope__joint__dip=30, slope__face_dip=45)
    dip = steepest_face(project, Monitor()).steepest[18].dip
    betas = [analyse(edit(project, {"slope.face_dip": each}), "form")["beta"] for each in (dip, dip + 3)]
    assert 35 < dip < 90
    assert betas[0] >= 3.8 > betas[1]


@pytest.mark.slow
def test_the_examples_cases_are_its_three_worst_blocks():
    project, ranked = load(EXAMPLE), example_ranking()["blocks"]
    assert "Plane, set 1" in example_ranking()["warnings"][-1]
    assert {each["name"] for each in ranked[:3]} == set(project.resolution().tree.names)
    for each in ranked[:3]:
        project, (name,) = with_face_blocks(load(EXAMPLE), "Plane, set 1", [each["name"]])
        summary = analyse(project, "deterministic", case=name)
        assert summary["factor_of_safety"] == pytest.approx(each["factor_of_safety"])
        pf = analyse(project, "monte-carlo", samples=40_000, case=name)["pf"]
        # A cross-section takes every joint to strike along the face.
        assert pf == pytest.approx(each["pf"], rel=0.1) if each["kind"] == "wedge" else each["pf"] < pf < 2 * each["pf"]


def test_new_cases_leave_the_earlier_ones_alone_when_a_sets_strength_has_changed():
    project = edit(load(EXAMPLE), {"data.sets.0.strength.friction_angle": 20})
    made, (name,) = with_face_blocks(project, "Plane, set 1", ["Plane, set 1"])
    assert name == "Plane, set 1 2"
    assert made.case(name).variables["phi_set1"].mean == 20
    assert made.case("Plane, set 1").variables["phi_set1"].mean == 34


def test_a_project_with_no_survey_says_so():
    with pytest.raises(InputError, match="no joint survey"):
        analyse(surveyed((30, 180), data=None), "face")


def test_the_command_line_carries_a_table_into_a_project_and_ranks_its_blocks(tmp_path, capsys):
    save(surveyed((30, 180), data=None), path := tmp_path / "cut.footwall")
    (table := tmp_path / "a.csv").write_text(
        "dip,dipdir\n" + "".join(f"{40 + n % 5},{176 + n % 7}\n" for n in range(35))
    )
    adding = ["survey", str(table), "--face", "70/180", "--friction", "35", "--spacing", "2", "--into", str(path)]
    assert (main(adding), main(adding)) == (0, 2)
    assert "already has a survey" in capsys.readouterr().err
    assert main(["run", str(path), "--method", "face", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["blocks"][0]["name"] == "Plane, set 1"
    assert main(["run", str(path), "--method", "steepest-face"]) == 0
    assert "Plane, set 1" in capsys.readouterr().out


def test_squat_columns_do_not_fail_by_sliding_on_cross_joints_that_nobody_saw():
    tall, squat = (pfs(surveyed((52, 0), data__face__spacing=spacing))["Toppling, set 1"] for spacing in (1, 8))
    assert (tall, squat) == (pytest.approx(1, abs=0.01), 0)
    wet = surveyed((52, 0), data__face__spacing=4, slope__water={"kind": "joint", "fill": 1})
    assert pfs(wet)["Toppling, set 1"] > 0.9 > pfs(edit(wet, {"slope.water": None}))["Toppling, set 1"]


@pytest.mark.parametrize(
    ("criteria", "target", "words"),
    [({"fs": 1.3}, 0.01, "the target is taken as"), ({"pf": 1e-8}, 1e-8, "too small for the samples to confirm")],
)
def test_a_target_that_is_assumed_or_too_rare_is_named(criteria, target, words):
    taken, (finding,) = face_target(surveyed((33, 180), design__criteria=criteria))
    assert taken == pytest.approx(target)
    assert words in finding.text
