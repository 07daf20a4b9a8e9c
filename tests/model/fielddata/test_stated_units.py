"""A unit that a file states is applied, or else asked about."""

import pytest

from model.fielddata.reading.measured_units import split_heading
from model.fielddata.reading.vocabulary import stated_unit
from tests.model.fielddata.commands import CREST, column, crest, envelope, planes, received, warned

STRESSES = "¶0.1,0.09¶0.2,0.161¶0.4,0.3¶0.8,0.581"


def test_feet_above_sea_level_are_feet(run):
    assert crest(run("profile", received(1))) == CREST


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Level [m a.s.l.]", "m"),
        ("RL (mAHD)", "m"),
        ("Elevation (feet above sea level)", "ft"),
        ("Elev (US ft, NAVD88)", "ft"),
        ("elev_ft_msl", "ft"),
        ("Elev_ftMSL", "ft"),
        ("Height (in)", "in"),
        ("Strike (deg, 0-360)", "°"),
        ("Elastic mod", ""),
        ("Height (m x 1000)", ""),
    ],
)
def test_a_datum_or_a_range_beside_a_unit_does_not_hide_it(heading, unit):
    assert split_heading(heading)[1] == unit


@pytest.mark.parametrize(
    "heading", ["Strike (right hand rule)", "Dip (0-90)", "Normal stress (σn)", "φ (peak)", "Dip (J1)", "Strike / Dip"]
)
def test_a_remark_is_no_unit(heading):
    assert stated_unit(heading) == ""


@pytest.mark.parametrize(
    ("command", "table"),
    [
        ("profile", "Distance (m),Height (fathoms)¶0,0¶3,10"),
        ("profile", "Distance,Height (m x 10)¶0,0¶3,10"),
        ("profile", "All dimensions in links¶Distance,Height¶0,0¶3,10"),
        ("profile", "Distances in m; levels in feet¶Distance,Height¶0,0¶3,10"),
        ("profile", "Distance (m),Elevation ft local¶0,0¶3,10"),
        ("survey", "Dip_grad,DipDir_grad¶45,120"),
        ("survey", "Dip [mils],Dip direction [mils]¶80,213"),
        ("survey", "Fallwinkel (Grad),Fallrichtung (Grad)¶45,120"),
        ("survey", "Dip in mrad,Dip direction in mrad¶80,213"),
        ("survey", "Dip,Dip direction¶(mils),(mils)¶80,213"),
    ],
)
def test_a_unit_that_is_not_understood_is_asked_about(run, command, table):
    assert "--unit" in run(command, table)


def test_the_answer_is_for_the_column_whose_unit_is_not_known(run):
    assert crest(run("profile", "Distance (m),Height (pieds)¶0,0¶3,100", "--unit", "ft")) == (3, 30.5)


def test_the_answer_settles_a_survey(run):
    assert planes(run("survey", "Dip (g),Dip direction (g)¶50,200", "--unit", "gon")) == "45/180"


def test_stresses_in_an_unknown_unit_give_no_envelope_until_it_is_given(run):
    table = f"Normal stress (megapascal),Shear stress (megapascal){STRESSES}"
    assert warned(run("fit", table), "--unit")
    assert envelope(run("fit", table, "--unit", "MPa")) == (20.2, 35.0)


def test_measurements_keep_an_unknown_unit_so_that_they_suit_no_input(run):
    assert column(run("fit", "c (daN/cm2)¶1¶2¶4"), "c (daN/cm2)")["unit"] == "daN/cm2"


@pytest.mark.parametrize("names", ["Dip (gon),Dip direction", "Dip,Dip direction (gon clockwise from north)"])
def test_one_angles_unit_is_the_others_too(run, names):
    assert planes(run("survey", f"{names}¶50,200")) == "45/180"


def test_a_name_that_ends_in_a_unit_is_not_a_unit(run):
    assert len(run("fit", "Normal (kPa),Peak (kPa)¶100,90¶200,161")["columns"]) == 2


def test_grads_are_gons(run):
    assert run("survey", received(11))["planes"][0] == [50.4, 212.4]


def test_angles_under_two_pi_are_read_as_radians_with_a_warning(run):
    found = run("survey", received(13))
    assert planes(found).startswith("56/126 47/120")
    assert warned(found, "radians")


def test_such_angles_stay_degrees_if_that_is_said(run):
    assert planes(run("survey", received(13), "--unit", "deg")).startswith("1/002")


@pytest.mark.parametrize("table", [received(26), f"Shear box¶Units: N/mm2¶Sigma n,Tau{STRESSES}"])
def test_a_title_gives_the_unit_of_the_stresses(run, table):
    assert envelope(run("fit", table)) == (20.2, 35.0)


def test_a_title_gives_the_unit_of_a_profile(run):
    assert crest(run("profile", "All dimensions in feet¶Offset,Level¶0,0¶10,100")) == (3, 30.5)


def test_a_title_gives_the_unit_of_the_angles_and_of_nothing_else(run):
    assert planes(run("survey", "Depths in m, angles in gon¶Dip,Dip direction¶50,200")) == "45/180"
