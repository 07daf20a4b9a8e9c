"""Every command, in a process of its own, with an output that takes nothing."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from model.project.report import PART_NAMES
from tests.slopes import CASES
from tests.sweeps import sweep

PROJECT, FULL = CASES / "road-cut.footwall", Path("/dev/full")
COMMANDS = {
    "run": ["run", PROJECT, "--method", "deterministic"],
    "json": ["run", PROJECT, "--method", "deterministic", "--json"],
    "report": ["report", PROJECT, "-o", "{}.pdf", "--without", *PART_NAMES],
    "fit": ["fit", "{}.csv"],
    "survey": ["survey", "{}.csv"],
    "help": ["--help"],
    "version": ["--version"],
}
needs_full_device = pytest.mark.skipif(not FULL.exists(), reason="there is no device that is always full")


@pytest.fixture
def run(tmp_path):
    (tmp_path / "a.csv").write_text("dip,dipdir\n45,120\n47,125\n50,118\n")

    def run(words, stdout, stderr=subprocess.PIPE, unbuffered=""):
        command = [sys.executable, "-m", "app", *(str(word).replace("{}", str(tmp_path / "a")) for word in words)]
        done = subprocess.run(command, stdout=stdout, stderr=stderr, env=os.environ | {"PYTHONUNBUFFERED": unbuffered})
        return done.returncode, (done.stderr or b"").decode()

    return run


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@needs_full_device
@sweep(("name", "unbuffered"), [*((name, "") for name in COMMANDS), ("run", "1"), ("help", "1")], quick=[("run", "")])
@pytest.mark.slow
def test_a_full_output_gives_one_message(name, unbuffered, run):
    with FULL.open("wb") as full:
        status, message = run(COMMANDS[name], full, unbuffered=unbuffered)
    assert (status, message) == (2, "footwall: standard output cannot be written: No space left on device\n")


@sweep("name", COMMANDS, quick=["json"])
@pytest.mark.slow
def test_a_reader_that_has_gone_is_no_error(name, run, closed_pipe):
    assert run(COMMANDS[name], closed_pipe) == (0, "")


@pytest.mark.slow
def test_no_more_files_are_run_once_the_reader_has_gone(run, closed_pipe):
    assert run(["run", PROJECT, "{}.missing", "--method", "deterministic"], closed_pipe) == (0, "")


@pytest.mark.slow
def test_bad_input_keeps_its_status_when_its_message_cannot_be_written(run, closed_pipe):
    assert run(["run", "{}.missing"], closed_pipe, closed_pipe)[0] == 2
