"""The kinds of survey behind the real layouts: what is read, what is asked, and what is left alone."""

import math

import numpy as np
import pytest

from model.core.monitor import Monitor
from model.core.vectors import direction_of, normal_of
from model.fielddata.importing import Choices, import_measurements
from model.fielddata.poles import joints_of
from model.fielddata.reading.source import ReadOptions
from model.fielddata.reading.survey import SurveyOptions
from model.fielddata.screening import screen
from model.fielddata.sets import joint_sets
from model.mechanisms.kinematics import ScreeningCriteria
from model.project.data import SetWindow
from tests.model.fielddata.test_tables import PLANES, columns, survey

AGS4 = """"GROUP","PROJ"
"HEADING","PROJ_ID"
"UNIT",""
"TYPE","ID"
"DATA","17"

"GROUP","RUCS"
"HEADING","LOCA_ID","RUCS_UCS"
"UNIT","","MPa"
"TYPE","ID","3SF"
"DATA","BH1","84.0"
"DATA","BH1","91.0"

"GROUP","DISC"
"HEADING","LOCA_ID","DISC_DIP","DISC_DIR","DISC_REM"
"UNIT","","deg","deg",""
"TYPE","ID","0DP","0DP","X"
"DATA","BH1","45","120","a ""wet"" joint, open"
"DATA","BH1","60.5","310",""
"DATA","BH2","80","15",""
"""
AGS3 = """"**ROCK"
"*HOLE_ID",
"*ROCK_UCS"
"<UNITS>","MN/m2"
"BH1","84"
"BH1","91"

"**DISC"
"*HOLE_ID","*DISC_DIP","*DISC_DIR","*DISC_REM"
"<UNITS>","deg","deg",""
"BH1","45","120","a long "
"<CONT>","","","remark"
"BH1","60.5","310",""
"BH2","80","15",""
"""


@pytest.mark.parametrize(
    "text",
    [
        AGS4,
        AGS3,
        "Planar Orientation Strike,Planar Orientation Dip,Linear Orientation Trend\n30,45,7\n220,60.5,8\n285,80,9\n",
        "Face dip,Face dip direction,Dip,Dip direction\n70,10,45,120\n70,10,60.5,310\n70,10,80,15\n",
        "Apparent dip,Apparent dip direction,True dip,True dip direction\n1,2,45,120\n1,2,60.5,310\n1,2,80,15\n",
        "Set 1,,Set 2,\nDip,Dip direction,Dip,Dip direction\n45,120,80,15\n60.5,310,,\n",
        "Dip,45,60.5,80\nDip direction,120,310,15\n",
        "Strikes by the left-hand rule\nStrike,Dip\n210,45\n40,60.5\n105,80\n",
        "Count,Dip,Dip direction\n1,45,120\n2,60.5,310\n3,80,15\n",
        "Dip,Dip direction,Roughness\n45,120,average\n60.5,310,smooth\n80,15,rough\n",
    ],
)
def test_other_layouts_give_the_same_planes(text):
    found = survey(text)
    assert (found.data.planes, found.skipped) == (PLANES, ())


@pytest.mark.parametrize("text", [AGS4, AGS3])
def test_one_group_of_an_ags_file_is_read_and_the_others_are_named(text):
    assert columns(text) == [("MPa", [84, 91])]
    assert len(columns(text, sheet="disc")) == 2
    assert 'and not "DISC"' in import_measurements(text, Choices(), Monitor()).warnings[0]


@pytest.mark.parametrize(
    ("text", "choices", "question"),
    [
        ("Strike,Dip,Towards\n30,45,NW\n", {}, "may or may not be the dip's"),
        ("Strike,Dip,Dip quadrant,Dip to\n30,45,NW,SE\n", {}, "may each be the dip's"),
        ("Fault dip,Fault strike,Bedding dip,Bedding strike\n45,30,10,200\n", {}, "same kind of angle"),
        ("Dip,Dip direction,Dip direction corrected\n45,120,134\n", {}, "same kind of angle"),
        ("Hole azimuth,Hole dip\n75,60\n175,55\n", {}, "not the angles of joints"),
        ("Dip direction,Dip\n20,45\n30,50\n", {"convention": "dip/dipdir"}, "the header in the other"),
        ("Alpha,Beta,Azimuth,Dip\n44,118,75,-60\n", {"convention": "alpha/beta"}, "may point down or up"),
    ],
)
def test_where_two_readings_are_possible_it_asks(text, choices, question):
    assert question in survey(text, **choices).error


def test_a_convention_overrules_only_a_header_that_the_values_contradict():
    for text in ("dip,dipdir\n120,45\n310,60.5\n15,80\n", "dip,dipdir\n45,120\n60.5,310\n80,15\n"):
        assert survey(text, convention="dipdir/dip").data.planes == PLANES


def test_a_code_for_no_bearing_is_not_taken_around_the_compass():
    assert [each.line for each in survey("dip,dipdir\n45,120\n50,-99\n55,-999\n").skipped] == [3, 4]


def test_nines_among_like_numbers_and_samples_named_like_statistics_are_data():
    assert columns("Sample,Load (kN)\nSD 1,950\nSD 2,999\nMin-3,870\n") == [("kN", [950, 999, 870])]


def test_values_for_one_column_are_alternatives_and_columns_must_all_agree():
    text = "Set,Hole,UCS\n1,A,10\n2,A,20\n3,A,30\n2,B,40\n"
    where = (("Set", "1.0"), ("set", "2"), ("Hole", "a"))
    assert import_measurements(text, Choices(ReadOptions(where=where)), Monitor()).data.columns[-1].values == (10, 20)


def logged(normal, hole):
    """α and β as they are measured on a core: by walking round the joint's trace to its far end."""
    down = direction_of(*hole).array()
    bottom = np.array([0, 0, -1.0]) + down * down[2]
    bottom /= np.linalg.norm(bottom)
    turns = np.radians(np.arange(0, 360, 0.01))
    clockwise = np.outer(np.cos(turns), bottom) + np.outer(np.sin(turns), np.cross(down, bottom))
    return math.degrees(math.asin(abs(normal @ down))), math.degrees(
        turns[(-clockwise @ normal / (normal @ down)).argmax()]
    )


@pytest.mark.parametrize("hole", [(75, 60), (200, 15), (310, -20)])
def test_oriented_core_gives_back_the_joints_that_were_logged(hole):
    angles = [logged(normal_of(*plane).array(), hole) for plane in PLANES]
    for convention, turn, sign in (("alpha/beta", 0, 1), ("alpha/beta-top", 180, -1)):
        rows = "".join(f"{alpha},{(beta + turn) % 360},{hole[0]},{sign * hole[1]}\n" for alpha, beta in angles)
        options = SurveyOptions(down="positive" if sign > 0 else "negative")
        found = survey(f"Alpha,Beta,Hole azimuth,Hole dip\n{rows}", convention=convention, survey=options)
        assert np.allclose(found.data.planes, PLANES, atol=0.02)


def test_terzaghis_weights_restore_the_joints_that_a_scanline_runs_along():
    """Square to a scanline due north, at 30° to it, and at 5°, which counts as 15°."""
    found = survey("dip,dipdir\n90,0\n30,180\n5,180\n", survey=SurveyOptions(line=(0, 0), is_weighted=True))
    assert found.data.weights == pytest.approx([1, 2, 1 / math.sin(math.radians(15))], abs=1e-4)
    joints, face = joints_of(found.data), ScreeningCriteria(70, 180, 25)
    (flat,) = joint_sets(joints, [SetWindow(dip=20, dip_direction=180, radius=30)])
    east, north, up = 2 * normal_of(30, 180).array() + 3.8637 * normal_of(5, 180).array()
    assert flat.dip == pytest.approx(math.degrees(math.atan2(math.hypot(east, north), up)))
    assert screen(joints, [flat], face, Monitor()).output()["share"] == pytest.approx(2 / 6.8637)
