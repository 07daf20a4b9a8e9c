"""The waits of a designer, each beside release 1.1."""

import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

ROOT = Path(__file__).parents[2]
RELEASE = "b117a31"
# Both releases read these files.
SAU_MAU_PING = ROOT / "resources/examples/sau-mau-ping.footwall"
LOW_WEDGE = ROOT / "resources/examples/low-wedge.footwall"


def export_release(folder, commit=RELEASE):
    """Whether git could put that commit's files in the folder."""
    archive = Path(folder, "release.tar")
    try:
        subprocess.run(["git", "archive", "--output", archive, commit], cwd=ROOT, check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(archive) as files:
        # Python has had the filter only since 3.11.4.
        files.extraction_filter = getattr(tarfile, "data_filter", None)
        files.extractall(folder)
    return True


@contextmanager
def timer_in(folder):
    """Gives a function that times one piece of work in a process that has imported the program from this folder."""
    command = [sys.executable, "-c", Path(__file__).with_name("timed_work.py").read_text(encoding="utf-8")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        tempfile.TemporaryDirectory() as home,
        subprocess.Popen(command, cwd=folder, env=os.environ | {"FOOTWALL_HOME": home}, **pipes) as process,
    ):

        def timed(work, path, turn):
            print(json.dumps([work, str(path), turn]), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline() or sys.exit(f"The program in {folder} could not be timed."))

        yield timed


def compared(name, measures, repeats, unit):
    """`measures` are today's and then any of release 1.1. Each takes the turn, and gives a time and a result.

    They take turns, so that a machine whose speed drifts treats them alike. The first turn only warms up.
    """
    turns = [[measure(turn) for measure in measures] for turn in range(repeats + 1)][1:]
    if any(abs(result / turn[0][1] - 1) > 0.02 for turn in turns for _, result in turn):
        sys.exit(f"The two releases disagree, so their times cannot be compared: {name}.")
    times = [statistics.median(taken for taken, _ in each) for each in zip(*turns, strict=True)]
    now, *before = (f"{taken * 1000:.0f} ms" if unit == "ms" else f"{taken:.1f} s" for taken in times)
    if not before:
        return f"{now}; release 1.1 was not measured"
    return f"{now}, against {before[0]} in release 1.1: {times[1] / times[0]:.2f} times as fast"


def rows_in(folders):
    for name, work, repeats in (
        ("Monte Carlo, 4 million samples", "monte-carlo", 9),
        ("FORM", "form", 30),
        ("Edit to sketch and F", "edit", 30),
    ):
        for slope, path in (("Sau Mau Ping", SAU_MAU_PING), ("Low's wedge", LOW_WEDGE)):
            with ExitStack() as stack:
                measures = [partial(stack.enter_context(timer_in(folder)), work, path) for folder in folders]
                yield f"{name}, {slope}", "No slower than release 1.1", compared(name, measures, repeats, "ms")


def rows():
    with tempfile.TemporaryDirectory() as folder:
        if export_release(folder):
            yield from rows_in([ROOT, folder])
        else:
            yield "Release 1.1", "", f"Not measured: git is missing, or this copy does not have commit {RELEASE}"
            yield from rows_in([ROOT])
