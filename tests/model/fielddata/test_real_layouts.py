"""Tables in the layouts of public files and of other programs, through the command line, with their right values."""

import json
from pathlib import Path

import pytest

from app.cli import main

TABLES = Path(__file__).parents[2] / "tables"


@pytest.fixture
def run(capsys):
    def printed(command, number, *options):
        (path,) = TABLES.glob(f"{number:02d}-*")
        status = main([command, str(path), *options, "--json"])
        output = capsys.readouterr()
        return output.err if status else json.loads(output.out)

    return printed


def planes(found):
    return " ".join(f"{dip:.0f}/{direction:03.0f}" for dip, direction in found["planes"])


def warned(found, words):
    return any(words in warning for warning in found["warnings"])


def envelope(found):
    return round(found["envelope"]["cohesion"], 1), round(found["envelope"]["friction_angle"], 1)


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
    assert warned(run("fit", 12), 'not of "Residual shear stress"') and warned(
        run("fit", 13, "--shear", "2,3"), "pooled"
    )
    stages = [run("fit", 13, "--shear", "2,3", "--where", f"Stage={stage}") for stage in ("peak", "Residual")]
    assert list(map(envelope, stages)) == [(19, 37.1), (3.5, 29.7)] and not warned(stages[0], "pooled")
    assert 'only "peak", "residual"' in run("fit", 13, "--where", "Stage=final")


def test_two_rows_of_names_keep_both_and_the_units(run):
    columns = [(each["name"], each["unit"]) for each in run("fit", 20)["columns"]]
    assert columns == [("Strength μ", "MPa"), ("Strength σ", "MPa"), ("Modulus μ", "GPa"), ("Modulus σ", "GPa")]
