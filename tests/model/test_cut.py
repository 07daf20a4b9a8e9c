"""The blocks that fail along a cut, against closed forms."""

import math

import numpy as np
import pytest

from model import analyse, edit
from model.core.formatting import percentage
from model.core.monitor import Monitor
from model.face.review import review_site
from model.face.steepest import steepest_face
from model.verdict.survey import survey_answer
from tests.faces import normal, surveyed, weak_cut
from tests.slopes import coulomb

SIN_FACE, COT_FACE = math.sin(math.radians(70)), 1 / math.tan(math.radians(70))
SIN, COS = math.sin(math.radians(40)), math.cos(math.radians(40))
# Of a block 1 m high on a joint of 40°; and the joints, 2 m apart, that come out in each metre of height.
AREA, PER_METRE = (COS / SIN - COT_FACE) / 2, math.sin(math.radians(30)) / SIN_FACE / 2


def expected(project):
    return analyse(project, "face")["expected"]


@pytest.mark.parametrize("smallest", [1, 20])
def test_every_joint_fails_whose_block_is_no_smaller_than_the_smallest(smallest):
    project = weak_cut((40, 180), design__smallest_block=smallest)
    assert expected(project) == pytest.approx(PER_METRE * (12 - math.sqrt(smallest / AREA)), rel=1e-6)


def test_cohesion_holds_the_blocks_below_the_height_at_which_f_is_1():
    depth = 1 - math.sqrt(COT_FACE * SIN / COS)
    weight, length = 26 * ((1 - depth**2) * COS / SIN - COT_FACE) / 2, (1 - depth) / SIN
    critical = 15 * length / (weight * (SIN - COS * math.tan(math.radians(20))))
    project = weak_cut((40, 180), slope__joint__strength=coulomb(15, 20))
    assert expected(project) == pytest.approx(PER_METRE * (12 - critical), rel=1e-3)


def test_small_wedges_that_a_given_pressure_lifts_are_counted_though_the_tallest_stands():
    joint = {"dip": 40, "strength": coulomb(0, 45)}
    wedge = {"kind": "wedge", "height": 12, "height_to": "face", "face": {"dip": 70, "dip_direction": 180}}
    wedge |= {"unit_weight": 26, "joint1": joint | {"dip_direction": 130}, "joint2": joint | {"dip_direction": 230}}
    project = weak_cut((40, 130), (40, 230))
    project = edit(project, {"slope": wedge | {"water": {"kind": "pressure", "joint1": 15, "joint2": 15}}})
    heights = np.arange(0.05, 12, 0.1)
    blocks = [analyse(edit(project, {"slope.height": height}), "deterministic") for height in heights]
    failing = sum(block["factor_of_safety"] < 1 and block["weight"] >= 26 for block in blocks) * 0.1
    crossings = abs(normal(70, 180) @ np.cross(normal(40, 130), normal(40, 230))) / 4
    found = analyse(project, "face")
    assert found["pf"] == 0
    assert found["expected"] == pytest.approx(100 * failing / SIN_FACE * crossings, rel=0.03)


def test_the_number_that_exceed_each_volume_falls_with_the_height_that_it_needs():
    (curve,) = analyse(weak_cut((40, 180)), "face")["exceedance"]
    assert curve["expected"] == pytest.approx([PER_METRE * (12 - math.sqrt(size / AREA)) for size in curve["volumes"]])
    assert curve["volumes"][-1] == 50


def test_toppling_joins_the_chance_along_the_cut_once():
    found = analyse(surveyed((29, 180), (70, 0), data__face__length=100, slope__face_dip=66), "face")
    assert 0.02 < found["pf_toppling"] < 0.98
    assert found["pf_cut"] == pytest.approx(1 - math.exp(-found["expected"]) * (1 - found["pf_toppling"]))


def test_a_cut_whose_failing_joints_have_no_spacing_counts_as_failed():
    found = analyse(surveyed((28, 180), data__face={"length": 100}), "face")
    assert (found["expected"], found["pf_cut"]) == (None, 1)
    assert "spacing is not known for set 1" in found["warnings"][0]


def test_a_face_with_no_length_says_that_its_pf_is_for_one_joint():
    found = analyse(surveyed((33, 180)), "face")
    assert found["pf_cut"] is None
    assert "for one joint of each set" in found["warnings"][0]


def test_the_target_is_held_against_the_whole_cut():
    one_joint = surveyed((27, 180), data__face={"spacing": 0.2, "target_pf": 0.05})
    whole_cut = edit(one_joint, {"data.face.length": 100})
    reviews = (review_site(project, Monitor()) for project in (one_joint, whole_cut))
    answers = (survey_answer([each.block for each in review.surveyed], review.most_pf, None) for review in reviews)
    assert [answer.state for answer in answers] == ["met", "open"]


@pytest.mark.slow
def test_the_steepest_face_is_that_of_the_whole_cut():
    project = surveyed((27, 180), data__face={"spacing": 0.2, "target_pf": 0.05, "length": 100})
    dip = steepest_face(project, Monitor()).steepest[18].dip
    meets, misses = (analyse(edit(project, {"slope.face_dip": each}), "face")["pf_cut"] for each in (dip, dip + 3))
    assert meets < 0.05 < misses


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0%"), (1, "100%"), (0.5, "50%"), (0.0361, "3.61%"), (7.2e-5, "0.0072%"), (0.9999, "> 99.9%")],
)
def test_a_faces_probabilities_are_percentages_however_small(value, text):
    assert percentage(value) == text
