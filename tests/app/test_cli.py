import inspect
import json
import os
import subprocess
import sys

import pytest

import model
from app.cli import main
from tests.slopes import CASES, ZEKAJ_TABLE, case

PLANE, WEDGE = (str(CASES / f"{name}.footwall") for name in ("sau-mau-ping", "low-wedge"))


def printed(capsys, *words):
    assert main([*map(str, words), "--json"]) == 0
    return [json.loads(line, parse_constant=pytest.fail) for line in capsys.readouterr().out.splitlines()]


def test_json_is_a_strict_line_for_each_file_and_equals_the_api(capsys):
    results = printed(
        capsys, "run", PLANE, CASES / "held-by-anchors.footwall", "--method", "sobol", "--samples", "1e4", "--seed", 5
    )
    assert results[0] == model.analyse(model.load(PLANE), "sobol", samples=10_000, seed=5)
    assert len(results) == 2
    assert results[1]["warnings"] == []


@pytest.mark.slow
def test_the_summary_is_readable_on_any_console_and_loads_no_qt():
    script = "import sys; from app.cli import main; main(); print({'PySide6', 'scipy.stats'} & set(sys.modules))"
    done = subprocess.run(
        [sys.executable, "-c", script, "run", WEDGE],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    text = done.stdout.decode()
    assert "β" in text
    assert "Trust Monte Carlo" in text
    assert "DA1-C2" in text
    assert text.split()[-1] == "set()"


def test_a_bad_file_gives_one_message_and_the_others_still_run(capsys, tmp_path):
    (bad := tmp_path / "bad.footwall").write_text(json.dumps({"format": "footwall", "version": 1, "slop": {}}))
    assert main(["run", str(bad), PLANE, "--method", "deterministic", "--json"]) == 2
    output = capsys.readouterr()
    assert output.err == f'footwall: {bad}: slop: unknown key; the nearest known one is "slope"\n'
    assert json.loads(output.out)["mode"] == "sliding"


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("*.footwall", ["cut 1", "cut 2", "cut [1]"]),
        ("cut ?.footwall", ["cut 1", "cut 2"]),
        ("cut [1].footwall", ["cut [1]"]),
        ("cut [1]*", ["cut [1]"]),
    ],
)
def test_wildcards_that_no_shell_expanded(pattern, found, capsys, tmp_path):
    (folder := tmp_path / "site [a]").mkdir()
    for name in ("cut 2", "cut [1]", "cut 1"):
        model.save(case("road-cut", info__title=name), folder / f"{name}.footwall")
    assert main(["run", str(folder / pattern), "--method", "deterministic"]) == 0
    assert [line.split(": ")[-1] for line in capsys.readouterr().out.splitlines() if ".footwall" in line] == found


def test_a_pattern_that_matches_nothing_says_so(capsys, tmp_path):
    assert main(["run", pattern := str(tmp_path / "*.footwall"), PLANE, "--method", "deterministic"]) == 2
    output = capsys.readouterr()
    assert output.err == f"footwall: {pattern}: no file matches this pattern\n"
    assert PLANE in output.out


def test_a_windowed_program_with_no_streams_still_runs(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert main(["run", PLANE, "--method", "deterministic"]) == 0


def test_fit(capsys, tmp_path):
    (table := tmp_path / "a.txt").write_text(ZEKAJ_TABLE, encoding="utf-16")
    columns = printed(capsys, "fit", table)[0]["columns"]
    assert [(each["name"], each["n"], round(each["mean"], 2)) for each in columns] == [
        ("Friction angle", 10, 27.09),
        ("Cohesion", 6, 10.47),
    ]
    assert main(["fit", str(table)]) == 0
    assert "Governing average, low" in capsys.readouterr().out


def test_fit_finds_the_envelope_of_shear_tests(capsys, tmp_path):
    (table := tmp_path / "a.csv").write_text("normal (MPa),shear (kPa)\n0.1,90\n0.2,160\n0.4,300\n")
    assert printed(capsys, "fit", table)[0]["envelope"]["cohesion"] == pytest.approx(20)


def test_survey_names_the_option_that_settles_a_doubt(capsys, tmp_path):
    (table := tmp_path / "a.csv").write_text("45,60\n30,70\n20,x\n50,65\n")
    assert main(["survey", str(table)]) == 2
    assert "--convention" in capsys.readouterr().err
    result = printed(capsys, "survey", table, "--convention", "dip/dipdir", "--face", "70/60", "--friction", 35)[0]
    assert result["planes"] == [[45, 60], [30, 70], [50, 65]]
    assert ([each["line"] for each in result["skipped"]], result["screening"]["critical"]) == ([3], 2)


def test_the_public_api_keeps_its_names():
    """Programs are written against these. Add to them, but change nothing."""
    names = {
        name: list(inspect.signature(getattr(model, name)).parameters)
        for name in ("load", "loads", "save", "edit", "analyse")
    }
    assert names == {
        "load": ["path"],
        "loads": ["text"],
        "save": ["project", "path"],
        "edit": ["project", "changes"],
        "analyse": ["project", "method", "samples", "seed", "precision", "vary", "target", "case"],
    }
    assert issubclass(model.ProjectError, model.InputError)
    assert isinstance(model.load(PLANE), model.Project)


def test_the_summary_ends_with_the_verdict_and_its_findings(capsys):
    """Its only criterion leaves out the earthquake that fails it."""
    assert main(["run", str(CASES / "fails-in-its-earthquake.footwall")]) == 0
    *_, verdict, _, caution = capsys.readouterr().out.strip().splitlines()
    assert verdict.strip() == "✗ Fail. F ≥ 1 governs, with F = 0.73."
    assert caution.startswith("Caution: The criterion on F leaves the earthquake out")
