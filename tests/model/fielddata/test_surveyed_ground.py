"""Sections as surveyors deliver them: rough, with other lines beside the ground, and not always as x and z."""

import numpy as np
import pytest

from model.fielddata.ground import ground_of
from model.fielddata.reading.section_points import read_points
from tests.model.fielddata.commands import CREST, crest, received, warned
from tests.sweeps import each_seed


@pytest.mark.parametrize("number", [7, 9, 23])
def test_slope_distances_a_water_level_and_chainages_give_the_same_section(run, number):
    assert crest(run("profile", received(number))) == CREST


@pytest.mark.parametrize(
    "table",
    [
        "Piezometric level,Offset,Terrain¶-1,0,0¶2,3,4¶3,9,4",
        "Offset,Water table,Cota¶0,-1,0¶3,2,4¶9,3,4",
        "Distance from slope toe,RL¶0,50¶3,54¶9,54",
        "Taped distance,RL¶20,50¶25,54¶31,54",
        "Station,Elevation¶9+98,0¶10+01,4¶10+07,4",
        "Chainage;Level¶K2+999,0;0¶K3+002,0;4¶K3+008,0;4",
        "Offset,Level (m bgl)¶0,4¶3,0¶9,0",
        "Offset,Depth¶0,-4¶3,0¶9,0",
        "Offset,Ground,Rockhead¶0,0,¶1,,-1¶3,4,¶9,4,2",
    ],
)
def test_other_names_and_layouts_of_one_section(run, table):
    assert run("profile", table)["profile"] == [[0, 0], [3, 4], [9, 4]]


def test_depths_run_down(run):
    assert run("profile", received(8))["profile"][:4] == [[0, 0], [2, 12], [8, 12], [22, 30]]


def test_a_row_of_another_line_is_no_missing_point(run):
    found = run("profile", received(31), "--columns", "1,2")
    assert crest(found) == (7, 15)
    assert warned(found, "the first on line 4")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (received(6), "longitude and latitude"),
        ("Lon,Lat,Alt¶7.1,46.1,0¶7.3,46.2,800", "which column"),
        ("Longitude,Height¶7.1,0¶7.3,8", "a longitude or a latitude"),
        ("Offset,Terreno,Rock level¶0,0,-1¶3,4,2¶9,4,3", "which column"),
        ("Offset,Existing ground,Design level¶0,0,-1¶3,4,2¶9,4,3", "which column"),
        ("Slope distance,Height¶0,0¶3,10", "not measured along the ground"),
        ("Station,Level¶1+95,0¶1+100,4", "mixes chainages"),
        ("Point,Offset,Level¶1,0,0¶2,2,¶3,3,4", "line 3 has no number"),
    ],
)
def test_what_could_be_another_section_is_refused(run, table, words):
    assert words in run("profile", table)


def test_a_back_step_of_millimetres_is_made_vertical(run):
    found = run("profile", received(22))
    assert found["profile"][1:3] == [[1, 5], [1, 5.4]]
    assert warned(found, "steps back by 0.003 m after line 3 (1, 5)")


@pytest.mark.parametrize("way", [1, -1])
def test_half_a_metre_is_made_vertical_whichever_way_the_slope_faces(run, way):
    points = [(0, 0), (2, 5), (1.8, 6), (1.7, 5.9), (1.5, 7), (3, 10), (9, 10)]
    table = "¶".join(f"{way * x} {z}" for x, z in points)
    assert run("profile", table)["profile"] == [[0, 0], [2, 5], [2, 7], [3, 10], [9, 10]]


def test_a_real_overhang_is_refused_by_its_own_place_though_it_is_made_of_small_steps(run):
    assert "overhangs from line 4 (4, 6)" in run("profile", "0 0¶1 3¶0.9 4¶4 6¶3.7 7¶3.4 8¶6 12")


def test_a_straight_face_has_no_doubtful_crest(run):
    assert run("profile", received(30))["warnings"] == []


@each_seed(20, 2)
@pytest.mark.parametrize(
    "corners",
    [
        [(0, 0), (80, 46), (120, 48)],
        [(0, 0), (20, 17), (90, 50), (120, 52)],
        [(0, 0), (4, 12), (30, 12), (34, 24), (60, 25)],
        [(0, 0), (40, 18), (46, 35), (70, 46), (90, 47)],
    ],
    ids=["even hillside", "convex hillside", "wide berm", "cliff above scree"],
)
def test_rough_natural_ground_has_no_doubtful_crest(corners, seed):
    x = np.arange(0, corners[-1][0], 0.5)
    rough = np.c_[x, np.interp(x, *zip(*corners, strict=True))] + np.random.default_rng(seed).normal(
        0, 0.1, (len(x), 2)
    )
    ground = ground_of(read_points("\n".join(f"{across:.2f} {up:.2f}" for across, up in rough)))
    assert "steep only" not in str(ground.warnings)
