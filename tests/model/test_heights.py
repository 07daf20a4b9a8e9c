import re

import pytest

from model import analyse, edit
from tests.slopes import case, coulomb


def at_means(project):
    return analyse(project, "deterministic")


def test_a_failing_block_behind_a_berm_is_found_though_the_toes_block_stands():
    project = case("benches", slope__profile=[[0, 0], [6, 5], [30, 5], [36, 25]], slope__joint__dip=38)
    project = edit(project, {"slope.joint.strength": coulomb(10, 30)})
    found = at_means(project)
    largest = found["largest_failing"]
    assert found["factor_of_safety"] > 1
    assert largest["height"] == 5
    assert largest["factor_of_safety"] == at_means(edit(project, {"slope.joint.daylight": 5}))["factor_of_safety"] < 1


def test_the_toe_is_tried_for_a_joint_that_daylights_above_it():
    found = at_means(case("hoek-brown", slope__joint__daylight=20, slope__joint__strength__gsi=40))
    assert found["worst_height"]["height"] == 0


def test_a_joint_above_the_crest_is_no_block_and_says_why():
    found = at_means(case("benches", slope__joint__daylight=30))
    assert found["mode"] == "no-block"
    assert "above the top of the face" in found["status"]


@pytest.mark.parametrize("ground", [{}, {"slope.profile": [[0, 0], [10, 30]]}])
def test_a_crack_that_comes_out_in_the_face_says_where(ground):
    """From (14, 30) at 45° it meets the face, z = 3x, at (8, 24)."""
    crack = {"slope.face_dip": 71.565051, "slope.crack": {"distance": 4, "dip": 45}, "slope.surcharges": None}
    found = at_means(edit(edit(case("surcharge"), crack), ground))
    assert "comes out 24 m above the toe and 8 m into the slope" in str(found["warnings"])
    assert found["details"]["crack_height"] == 0


def test_a_check_that_passes_at_the_toe_says_where_it_does_not():
    """Every block stands at the means. Higher up the row is nearer the joint, and its plate strips sooner."""
    row = {"slope.bolts.0.rows": 1, "slope.bolts.0.spacing": 0.25, "slope.joint.strength.cohesion": 21}
    project = edit(case("dowels", design={"code": "DA3"}), row)
    found = analyse(project, "design")
    below, above = (
        analyse(edit(project, {"slope.joint.daylight": height}), "design")["checks"]["DA3"] for height in (0.525, 0.6)
    )
    assert (found["verdict"], below["verdict"], above["verdict"]) == ("undecided", "pass", "fail")
    assert at_means(project)["largest_failing"] is None
    (text,) = (finding["text"] for finding in found["findings"] if finding["code"] == "heights")
    assert float(re.search(r"ODF = ([\d.]+) in DA3", text)[1]) <= round(above["odf"], 3)


def verdicts_of(project):
    found = analyse(project, precision=0.5)
    return {each["verdict"] for each in (*found["design"]["checks"].values(), found["design"], *found["criteria"])}


STRICT = {"code": "DA1", "criteria": {"fs": 1.3, "pf": 0.01}}


@pytest.mark.slow
def test_a_step_at_the_toe_does_not_pass_the_main_face_behind_it():
    strength = {"kind": "coulomb", "cohesion": "c", "friction_angle": 30}
    slope = {"kind": "plane", "unit_weight": 26, "profile": [[0, 0], [2, 4], [32, 4], [38, 30]]}
    changes = {"slope": slope | {"joint": {"dip": 45, "strength": strength}}, "design": STRICT}
    project = edit(case("benches"), changes | {"variables.c": {"distribution": "normal", "mean": 30, "sd": 1}})
    assert at_means(project)["factor_of_safety"] > 2
    assert analyse(project, "cases", precision=0.5)["passes"] is None
    assert "daylighting 4 m above the toe" in str(analyse(project, "design")["warnings"])
    assert analyse(edit(project, {"slope.joint.daylight": 0}), "design")["verdict"] == "undecided"
    assert verdicts_of(edit(project, {"slope.joint.daylight": 4})) == {"fail"}
    assert analyse(edit(project, {"variables.c.mean": 250}), "design")["verdict"] == "pass"


def test_a_crack_that_comes_out_in_the_face_passes_nothing():
    """One degree steeper, the water in it lifts the block."""
    strength = {"kind": "coulomb", "cohesion": "c", "friction_angle": 33}
    slope = {"kind": "plane", "height": 20, "face_dip": 70, "unit_weight": 26, "water": {"kind": "crack", "fill": 1}}
    slope |= {"joint": {"dip": 30, "strength": strength}, "crack": {"distance": 6, "dip": 56}}
    changes = {"slope": slope, "design": STRICT, "variables.c": {"distribution": "normal", "mean": 30, "sd": 1}}
    project = edit(case("benches"), changes)
    assert verdicts_of(project) == {"undecided"}
    assert verdicts_of(edit(project, {"slope.crack.dip": 57})) == {"fail"}
