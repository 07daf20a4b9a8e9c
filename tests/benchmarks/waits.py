"""The waits of a designer, each beside release 1.0."""

import json
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

ROOT = Path(__file__).parents[2]
RELEASE = "2d7fc39"
FORCE = "slope.supports.0.force"
# Both releases read these files.
ANCHORED_WEDGE = ROOT / "resources/examples/anchored-wedge.footwall"
ANCHORED_PLANE = ROOT / "tests/cases/sau-mau-ping-anchored.footwall"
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
    """Gives a function that times one piece of work in a process that has imported the model from this folder."""
    command = [sys.executable, "-c", Path(__file__).with_name("timed_work.py").read_text(encoding="utf-8")]
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def timed(work, path, turn):
            print(json.dumps([work, str(path), turn]), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline() or sys.exit(f"The program in {folder} could not be timed."))

        yield timed


def solving(folder, path, method, target, _turn):
    command = [sys.executable, "-m", "app", "run", path, "--method", method, "--vary", FORCE, "--target", target]
    start = time.perf_counter()
    printed = subprocess.run([*command, "--json"], cwd=folder, check=True, capture_output=True).stdout
    return time.perf_counter() - start, json.loads(printed)["value"]


def compared(name, measures, repeats, unit):
    """`measures` are today's and then any of release 1.0. Each takes the turn, and gives a time and a result.

    They take turns, so that a machine whose speed drifts treats them alike. The first turn only warms up.
    """
    turns = [[measure(turn) for measure in measures] for turn in range(repeats + 1)][1:]
    if any(abs(result / turn[0][1] - 1) > 0.02 for turn in turns for _, result in turn):
        sys.exit(f"The two releases disagree, so their times cannot be compared: {name}.")
    times = [statistics.median(taken for taken, _ in each) for each in zip(*turns, strict=True)]
    now, *before = (f"{taken * 1000:.1f} ms" if unit == "ms" else f"{taken:.1f} s" for taken in times)
    if not before:
        return f"{now}; release 1.0 was not measured"
    return f"{now}, against {before[0]} in release 1.0: {times[1] / times[0]:.1f} times as fast"


def rows_in(folders):
    with ExitStack() as stack:
        timers = [stack.enter_context(timer_in(folder)) for folder in folders]
        for name, target, work, path in (
            ("FORM on Sau Mau Ping", "10 ms", "form", SAU_MAU_PING),
            ("β, sampled Pf and code checks with no window, plane", "50 ms", "judgement", SAU_MAU_PING),
            ("β, sampled Pf and code checks with no window, wedge", "150 ms", "judgement", LOW_WEDGE),
        ):
            yield name, target, compared(name, [partial(timed, work, path) for timed in timers], 30, "ms")
    for name, target, *question in (
        ("Solving for the anchored wedge's sampled β", "3 times", ANCHORED_WEDGE, "solve", "sampled-beta=3.8"),
        ("Solving for an anchor's best direction on Sau Mau Ping", "2 times", ANCHORED_PLANE, "aim", "beta=3.8"),
    ):
        measures = [partial(solving, folder, *question) for folder in folders]
        yield f"{name}, start included", f"{target} as fast as release 1.0", compared(name, measures, 3, "s")


def rows():
    with tempfile.TemporaryDirectory() as folder:
        if export_release(folder):
            yield from rows_in([ROOT, folder])
        else:
            yield "Release 1.0", "", f"Not measured: git is missing, or this copy does not have commit {RELEASE}"
            yield from rows_in([ROOT])
