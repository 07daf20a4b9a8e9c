"""The width of a bench, against closed forms, and the wall that is made of it."""

import math

import numpy as np
import pytest

from app.cli import main
from model import InputError, analyse, edit, save
from model.core.monitor import Monitor
from model.face.benches import design_benches
from model.face.cases import with_benched_wall
from model.templates.projects import switched
from tests.faces import normal, surveyed, weak_cut
from tests.slopes import coulomb


def cot(degrees):
    return 1 / math.tan(math.radians(degrees))


def test_a_plane_breaks_back_to_the_lowest_joint_and_spills_as_a_triangle():
    """The chance of no joint in the lowest y metres of the face is exp(−y·rate), which is 0.8 at one height."""
    height = 12 + math.log(0.8) / (math.sin(math.radians(30)) / math.sin(math.radians(70)) / 2)
    back_break = height * (cot(40) - cot(70))
    spill = math.sqrt(1.3 * height * back_break * (cot(38) - cot(70)))
    (bench,) = analyse(weak_cut((40, 180), data__face__bench={"dips": [70]}), "bench")["benches"]
    inter_ramp = math.degrees(math.atan(12 / (back_break + spill + 12 * cot(70))))
    assert spill > 4.5 + 0.2 * 12
    found = [bench[key] for key in ("back_break", "spill", "width", "inter_ramp")]
    assert found == pytest.approx([back_break, spill, back_break + spill, inter_ramp], abs=0.005)


def test_a_single_section_meets_the_wedges_that_it_passes_through():
    project = weak_cut((60, 130), (60, 230), data__face={"spacing": 20, "bench": {"dips": [70], "length": 0}})
    face, joints = normal(70, 180), [normal(60, 130), normal(60, 230)]
    traces = [np.cross(joint, face) for joint in joints]
    width = np.linalg.norm(traces[0] / traces[0][2] - traces[1] / traces[1][2])
    crossings = abs(face @ np.cross(*joints)) / 20**2 / math.sin(math.radians(70))
    (bench,) = analyse(edit(project, {"design.smallest_block": 0}), "bench")["benches"]
    assert bench["kept"][0] == pytest.approx(math.exp(-crossings * width * 12**2 / 2))


def test_in_a_single_section_a_long_wedge_spills_as_the_plane_that_it_nearly_is():
    settings = {"data__face__bench": {"dips": [70], "length": 0}, "data__screening__lateral_limit": 0.1}
    (bench,) = analyse(weak_cut((40, 181), (90, 90), **settings), "bench")["benches"]
    assert bench["spill"] == pytest.approx(12 * math.sqrt(1.3 * (cot(40) - cot(70)) * (cot(38) - cot(70))), rel=0.02)


def test_the_best_dip_is_the_steepest_wall_that_does_not_topple():
    found = analyse(surveyed((70, 0), data__face__bench={"dips": [45, 50, 85]}), "bench")
    assert [bench["topples"] for bench in found["benches"]] == [False, False, True]
    assert found["best"] == 50


@pytest.mark.slow
def test_there_is_no_best_dip_where_every_one_topples():
    found = analyse(surveyed((70, 0), data__face__bench={"dips": [85]}), "bench")
    assert found["best"] is None
    assert "columns topple" in found["warnings"][0]


def test_benches_need_a_spacing():
    with pytest.raises(InputError, match="not given for set 1"):
        analyse(surveyed((40, 180), data__face=None), "bench")


def test_the_wall_is_a_profile_on_each_set_that_dips_out_of_it():
    settings = {"dips": [90], "catch_width": 6, "count": 2}
    project = surveyed((20, 180), (25, 205), (30, 0), data__face__bench=settings)
    project = edit(project, {"slope.joint.strength": coulomb(500, "phi")})
    design = design_benches(project, Monitor())
    whole, names = with_benched_wall(project, project.resolution().tree.first, design.wall(design.benches[0]))
    assert names == ["Benched wall, set 1", "Benched wall, set 2"]
    slope = whole.case(names[1]).slope
    assert slope.profile == ((0, 0), (0, 12), (6, 12), (6, 24))
    assert (slope.joint.dip, slope.joint.strength) == (25, project.slope.joint.strength)


def test_a_wall_keeps_the_water_of_a_crack_that_it_cannot_have():
    wet = {"slope__crack": {"critical": True}, "slope__water": {"kind": "crack", "fill": 0.7}}
    project = surveyed((30, 180), **wet)
    whole, (name,) = with_benched_wall(project, project.resolution().tree.first, [(0, 0), (2, 12), (9, 12), (11, 24)])
    assert whole.case(name).slope.water.model_dump() == {"kind": "joint", "fill": 0.7, "drainage": "free"}


def test_the_terminal_gives_each_dips_width(tmp_path, capsys):
    save(weak_cut((40, 180), data__face__bench={"dips": [70]}), path := tmp_path / "pit.footwall")
    assert main(["run", str(path), "--method", "bench"]) == 0
    assert "Width to cut (m)" in capsys.readouterr().out


def test_a_wall_that_is_made_from_a_wedge_names_what_stands_for_its_joint():
    project = switched(surveyed((30, 0)), "wedge", 180).project
    _, names = with_benched_wall(project, project.resolution().tree.first, [(0, 0), (2, 12), (9, 12), (11, 24)])
    assert names == ["Benched wall, on the plunge of the intersection"]
