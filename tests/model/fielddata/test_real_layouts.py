"""Tables in the layouts of public files and of other programs, through the command line, with their right values."""

import pytest

from tests.model.fielddata.commands import envelope, planes, warned


@pytest.mark.parametrize(
    ("number", "options", "right", "unused"),
    [
        (1, "", "48/142 52/147 45/139 61/325", ["Sense"]),
        (2, "", "50/110 54/114 47/298", ["Rake", "Direction"]),
        (3, "", "50/110 54/114 47/118", ["Side"]),
        (5, "--convention trend/plunge", "60/224 56/227 62/221", []),
        (9, "", "44/118 47/122 41/125 80/240 81/233 77/236", []),
        (9, "--columns 3,4", "80/240 81/233 77/236", ["Dip", "DipDir"]),
        (11, "--declination 14", "44/132 47/136 41/139", []),
        (14, "", "44/120 47/124 41/116", []),
        (15, "", "44/300 47/304 41/118", []),
        (16, "", "44/118 47/122", []),
        (16, "--where Structure=joint", "44/118 47/122", []),
        (21, "", "44/118 47/121 45/120", ["strike"]),
        (22, "", "44/118 47/122", []),
        (23, "", "45/120 46/124 80/240", []),
        (24, "", "44/025 47/340 41/125", []),
        (25, "", "44/118 47/122", []),
    ],
)
def test_planes_and_the_columns_that_were_not_used(run, number, options, right, unused):
    found = run("survey", number, *options.split())
    assert (planes(found), [each["name"] for each in found["unused_columns"]]) == (right, unused)
    assert len(found["used_columns"]) >= 2


@pytest.mark.parametrize(
    ("number", "words"),
    [(10, "apparent"), (11, "--declination"), (24, "385 was read as 25"), (26, "Fisher set does not")],
)
def test_surveys_that_need_a_warning(run, number, words):
    assert warned(run("survey", number), words)


def test_a_quantity_counts_its_joints(run):
    found = run("survey", 4, "--face", "70/120", "--friction", "30")
    assert (found["screening"]["critical"], len(found["planes"])) == (21, 23)
    assert len(run("survey", 4, "--quantity", "none")["planes"]) == 4


def test_oriented_core_asks_for_its_reference_line_and_its_hole(run):
    assert all("--convention" in (asked := run("survey", number)) and "--hole" in asked for number in (17, 18))
    assert "Give --hole" in run("survey", 17, "--convention", "alpha/beta")
    given, own = (run("survey", *rest, "--convention", "alpha/beta") for rest in ((17, "--hole", "75/60"), (18,)))
    assert given["planes"][0] == own["planes"][0] != own["planes"][1]


@pytest.mark.parametrize(("number", "lines"), [(6, [5, 6, 7]), (7, [3, 6])])
def test_summaries_and_null_codes_are_listed_and_not_counted(run, number, lines):
    found = run("fit", number)
    assert (found["columns"][-1]["n"], found["columns"][-1]["mean"]) == (3, 84)
    assert [each["line"] for each in found["skipped"]] == lines


def test_bearings_are_averaged_around_the_compass(run):
    bearing = run("fit", 8)["columns"][0]
    assert (bearing["mean"], round(bearing["sd"], 1), bearing["min"], bearing["max"]) == (0, 9.1, 350, 10)


def test_peak_and_residual_tests_are_kept_apart(run):
    assert envelope(run("fit", 12)) == envelope(run("fit", 19, "--shear", "SHBT_NORM,SHBT_PEAK")) == (19, 37.1)
    assert warned(run("fit", 12), 'not of "Residual shear stress"')
    assert warned(run("fit", 13, "--shear", "2,3"), "pooled")
    stages = [run("fit", 13, "--shear", "2,3", "--where", f"Stage={stage}") for stage in ("peak", "Residual")]
    assert list(map(envelope, stages)) == [(19, 37.1), (3.5, 29.7)]
    assert not warned(stages[0], "pooled")
    assert 'only "peak", "residual"' in run("fit", 13, "--where", "Stage=final")


def test_two_rows_of_names_keep_both_and_the_units(run):
    columns = [(each["name"], each["unit"]) for each in run("fit", 20)["columns"]]
    assert columns == [("Strength μ", "MPa"), ("Strength σ", "MPa"), ("Modulus μ", "GPa"), ("Modulus σ", "GPa")]


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("Dam site: left-hand abutment¶Strike,Dip¶30,45", "45/120"),
        ("Strikes by the left-hand rule¶Strike,Dip¶210,45", "45/120"),
        ("Strike/Dip (LHR)¶210/45", "45/120"),
        ("Chainage 120 to 150 m¶Dip,Dip Direction¶45,120", "45/120"),
        ("Mean Dip,Mean Dip Direction¶45,120", "45/120"),
        ("Strike,Dip,Dip quadrant¶30,45,SE¶120,60,SO¶30,30,NO", "45/120"),
        ("Dip,Dip Direction,Type¶45,120,Striated fault¶60,210,Slickensided", "45/120 60/210"),
        ("Strike,Dip,Lineation type,Domain¶30,45,striae,L1", "45/120"),
        ("Location,Dip,Dip Direction¶Upper bench,45,120¶Coast Range,60,210¶Park Ave,30,300", "45/120 60/210 30/300"),
    ],
)
def test_a_stray_word_neither_turns_a_plane_nor_drops_it(run, table, right):
    assert planes(run("survey", table)) == right


@pytest.mark.parametrize(
    ("table", "asked"),
    [
        ("Dip,Dip Direction,JRC¶45,SE,8¶60,SW,10", '"JRC" is a strike'),
        ("Depth,Dip¶112.5,45", '"Depth" is a strike'),
        ("Count,Dip,Dip Direction¶1,45,120¶2,60,210¶4,30,300", "--quantity"),
        ("Pole Azimuth,Pole Dip¶300,45", "poles"),
        ("Strike,Dip,Side¶210,45,SE", "may or may not"),
    ],
)
def test_a_column_that_may_be_another_thing_is_asked_about(run, table, asked):
    assert asked in run("survey", table)


@pytest.mark.parametrize(
    "table",
    [
        "Hole,Sample,UCS (MPa)¶BH1,A1,50¶BH1,A2,60¶BH1,A3,70¶BH1,Average,60",
        "Sample,UCS (MPa)¶A,50¶B,60¶Min,50¶Max,60¶C,70¶Min,70¶Max,70¶MEAN=,60",
        "Sample,UCS (MPa),JRC¶BH1 12.5 m,50,8¶BH1 14.0 m,60,9¶BH2 10.2 m,70,10",
        "Sample,UCS (MPa)¶A0,#DIV/0!¶A1,50¶A2,60¶A3,70",
        "Sample,UCS (MPa)¶,50¶,60¶,70",
        "Specimen,A,B,C¶UCS (MPa),50,60,70¶Poisson's ratio,0.2,0.25,0.3",
    ],
)
def test_three_tests_are_three_in_any_shape(run, table):
    first = run("fit", table)["columns"][0]
    assert (first["n"], first["mean"], first["unit"], first["name"]) == (3, 60, "MPa", "UCS")


def test_the_peak_is_fitted_wherever_its_name_has_that_word(run):
    names = "Normal stress (kPa),Shear stress at peak (kPa),Residual shear stress (kPa)"
    assert envelope(run("fit", f"{names}¶100,90,50¶200,160,100¶400,300,200¶999,719.3,500")) == (20, 35)


def test_a_filter_warns_of_rows_whose_kind_is_blank(run):
    assert warned(run("survey", "Type,Dip,DipDir¶Joint,45,120¶,50,125¶Bed,10,300", "--where", "Type=Joint"), "merged")


def test_a_typed_hole_follows_the_sign_that_is_said_to_be_down(run):
    holes = (["75/60"], ["75/-60", "--down", "negative"])
    plain, signed = (run("survey", 17, "--convention", "alpha/beta", "--hole", *hole) for hole in holes)
    assert plain["planes"] == signed["planes"]
