import os
import sys
from pathlib import Path

import pytest

from build_scripts import dev
from model.core.version import __version__
from resources import EXAMPLES
from tests.sweeps import sweep

# Ours, a dependency's, the standard library's, and the one that dev.py asks for before it installs.
SHADOWED = ["app", "model", "resources", "numpy", "pydantic", "argparse", "random", "pip"]


@pytest.fixture
def traces(tmp_path, monkeypatch):
    """Works in a user's folder full of modules, and lists those that have been executed."""
    for name in SHADOWED:
        (tmp_path / f"{name}.py").write_text(f"open({str(tmp_path / f'{name}.ran')!r}, 'w')", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(dev, "PYTHON", Path(sys.executable))
    return lambda: [path.stem for path in tmp_path.glob("*.ran")]


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setattr(dev, "prepare", lambda extra: None)
    monkeypatch.setattr(dev.system, "provide", lambda tools: None)

    def call(*words):
        monkeypatch.setattr(sys, "argv", ["dev.py", "run", *words])
        return dev.main()

    return call


# An empty entry, which `PYTHONPATH=$PYTHONPATH:...` often leaves, also means the present folder.
@sweep("search_path", ["", f"{os.pathsep}elsewhere", "."], quick=["."])
@pytest.mark.slow
def test_run_executes_nothing_from_the_users_folder(traces, run, monkeypatch, capfd, search_path):
    monkeypatch.setenv("PYTHONPATH", search_path)
    status = run("--version")
    assert traces() == []
    assert (status, capfd.readouterr().out.strip()) == (0, f"Footwall {__version__}")


@pytest.mark.slow
def test_run_still_finds_a_project_in_the_users_folder(traces, run, capfd):
    Path("mine.footwall").write_bytes(EXAMPLES["Plane: Sau Mau Ping"].read_bytes())
    assert run("run", "mine.footwall") == 0
    assert "1.33" in capfd.readouterr().out
    assert traces() == []


def test_looking_for_pip_executes_nothing_from_the_users_folder(traces):
    dev.has_pip()
    assert traces() == []
