"""What `survey --into` gives a project."""

import json

import pytest

from app.cli import main
from model import analyse, load, save
from tests.faces import surveyed
from tests.slopes import coulomb

ROWS = "".join(f"{2 * n},{50 + n % 5},{132 + n % 7},{3 + n % 3}\n" for n in range(36))


@pytest.fixture
def into(tmp_path, capsys):
    (table := tmp_path / "joints.csv").write_text("Distance (m),Dip,Dip direction,Trace length (m)\n" + ROWS)

    def run(*options, **changes):
        save(surveyed((30, 180), data=None, **changes), path := tmp_path / "cut.footwall")
        status = main(["survey", str(table), *options, "--into", str(path), "--json"])
        printed = capsys.readouterr()
        return load(path), printed.err if status else json.loads(printed.out)

    return run


def test_the_face_and_the_friction_of_the_screening_are_those_that_are_analysed(into):
    safe = {"slope__face_dip": 45, "slope__joint__strength": coulomb(80, "phi")}
    project, printed = into("--face", "70/135", "--friction", "32", "--spacing", "1.5", **safe)
    assert analyse(project, "face")["pf"] > 0.99
    assert project.data.sets[0].strength.friction_sd == 3
    assert "was 45°, and is now 70°" in printed["warnings"][0]


def test_a_face_that_cannot_be_applied_is_refused_and_nothing_is_saved(into):
    project, error = into("--face", "70/135", "--friction", "32", slope__profile=[[0, 0], [12, 12]])
    assert "has a dip of 45.0°, not 70°" in error
    assert project.data.survey is None


def test_a_table_gives_the_cut_its_spacing_and_persistence(into):
    options = "--scanline", "135/0", "--face", "70/135", "--friction", "32", "--length", "80", "--persistence", "traces"
    project, printed = into(*options)
    assert printed["measured"][0]["spacing"] == pytest.approx(1.576, abs=0.005)
    assert project.data.sets[0].persistence == 4
    assert "biased" in printed["warnings"][0]
    assert 0 < analyse(project, "face")["expected"] < 1000
