"""Nothing that is free to move in a face counts as safe for want of an analysis."""

import math

import pytest

from model import analyse, edit
from model.face.blocks import face_of
from model.face.cases import with_face_blocks
from tests.faces import surveyed, weak_cut
from tests.findings import levels
from tests.slopes import coulomb


def ranked(project):
    return {block["name"]: block for block in analyse(project, "face")["blocks"]}


def made(project, name):
    whole, (case,) = with_face_blocks(project, project.resolution().tree.first, [name])
    return whole.case(case)


def test_a_plane_with_cohesion_has_the_volume_in_front_of_hoek_and_brays_critical_crack():
    cot_face, cot_joint = (1 / math.tan(math.radians(dip)) for dip in (70, 40))
    depth = 1 - math.sqrt(cot_face / cot_joint)
    block = ranked(surveyed((40, 180), slope__joint__strength=coulomb(20, "phi")))["Plane, set 1"]
    assert block["volume"] == pytest.approx(12**2 / 2 * ((1 - depth**2) * cot_joint - cot_face), rel=1e-3)


def test_a_plane_with_no_cohesion_keeps_its_whole_block():
    assert made(surveyed((40, 180)), "Plane, set 1").slope.crack is None


def test_joints_in_no_set_fail_as_often_as_they_were_measured_to():
    project = surveyed((85, 90), strays=[(55, 180), (10, 0), (12, 40), (14, 300)])
    assert ranked(project)["Plane, joints in no set"]["pf"] == pytest.approx(0.25, abs=0.01)


def test_the_case_of_joints_in_no_set_has_the_worst_of_them():
    project = surveyed((85, 90), strays=[(30, 180), (55, 175), (60, 0), (42, 185)])
    assert made(project, "Plane, joints in no set").slope.joint.dip == 55


def test_two_joints_in_no_set_make_a_wedge():
    project = weak_cut((5, 0), strays=[(60, 130), (60, 230)])
    assert ranked(project)["Wedge, joints in no set"]["pf"] == pytest.approx(0.5, abs=0.01)
    face = face_of(project)
    _, joints = next(block for block in face.blocks if block.name == "Wedge, joints in no set").placed(face.criteria)
    assert {path.split(".")[1] for path in joints.paths_by_set[0]} == {"joint1", "joint2"}


def test_joints_in_no_set_take_the_worst_rock_of_any_set_and_a_spacing_by_their_count():
    sets = {
        "data.sets.0.strength": {"friction_angle": 28, "cohesion": 30},
        "data.sets.1.strength": {"friction_angle": 40, "cohesion": 5},
        "data.sets.0.persistence": 9,
        "data.sets.1.persistence": 4,
        "data.sets.1.spacing": 5,
    }
    face = face_of(edit(surveyed((85, 90), (10, 0), strays=[(50, 180)] * 3), sets))
    (rock,) = next(block.rocks for block in face.blocks if block.name == "Plane, joints in no set")
    assert (rock.friction_angle, rock.strength["cohesion"], rock.persistence, rock.spacing) == (28, 5, 9, 5 * 12 / 3)


@pytest.mark.parametrize(("turn", "pf"), [(44, 1), (46, 0)])
def test_columns_count_up_to_45_degrees_from_square_to_the_face(turn, pf):
    project = surveyed((70, turn), slope__face_dip=85, data__face__spacing=0.5)
    assert ranked(project)["Toppling, set 1"]["pf"] == pytest.approx(pf, abs=0.01)


@pytest.mark.slow
def test_columns_at_an_angle_stand_in_the_apparent_dip_of_the_face():
    apparent = math.degrees(math.atan(math.tan(math.radians(66)) * math.cos(math.radians(40))))
    askew, square, steeper = (
        ranked(surveyed((70, turn), slope__face_dip=dip))["Toppling, set 1"]["pf"]
        for turn, dip in ((40, 66), (0, apparent), (0, 66))
    )
    assert askew == pytest.approx(square)
    assert askew < steeper / 2


def test_two_sets_make_columns_of_their_intersections_plunge_and_the_lesser_spacing():
    project = surveyed((80, 60), (80, 300), slope__face_dip=85, data__sets__1__spacing=0.8)
    joints = made(project, "Toppling, sets 1 and 2").slope.joints
    plunge = math.degrees(math.atan(math.tan(math.radians(80)) * math.cos(math.radians(60))))
    assert (joints.dip, joints.spacing) == (pytest.approx(plunge, abs=0.01), 0.8)
    assert ranked(project)["Toppling, sets 1 and 2"]["pf"] > 0.99


@pytest.mark.parametrize(("dip", "pf"), [(40, 1), (15, 0)])
def test_flatter_beds_count_only_where_they_can_slip_on_each_other(dip, pf):
    project = surveyed((dip, 0), (85, 90), slope__face_dip=90, slope__joint__strength=coulomb(0, 30))
    assert analyse(project, "face")["pf"] == pf


def test_a_face_that_is_stronger_than_its_screening_says_so():
    assert levels(face_of(surveyed((33, 180), data__screening__friction_angle=30))) == {
        "face-ignores-screening-friction": "caution"
    }
