"""The wait for the verdict on four ordinary designs, beside release 1.1, and for the design of their bolts."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.waits import ROOT, export_release

DESIGNS = sorted(Path(__file__).with_name("designs").glob("*.footwall"))


def seconds_to_run(folder, path, method):
    start = time.perf_counter()
    command = [sys.executable, "-m", "app", "run", path, "--method", method, "--json"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - start


def beside_release(now, before=None):
    if before is None:
        return f"{now:.1f} s; release 1.1 was not measured"
    return f"{now:.1f} s, against {before:.1f} s in release 1.1: {before / now:.1f} times as fast"


def rows_in(folders):
    """`folders` are today's and then any of release 1.1. Each runs once, since that release takes minutes."""
    times = []
    for path in DESIGNS:
        times.append([seconds_to_run(folder, path, "cases") for folder in folders])
        yield f"The verdict on `{path.stem}`, start included", "No slower than release 1.1", beside_release(*times[-1])
    together = map(sum, zip(*times, strict=True))
    yield "Those four verdicts together", "5 times as fast as release 1.1", beside_release(*together)
    designs = [seconds_to_run(ROOT, path, "design-bolts") for path in DESIGNS]
    yield "Designing the bolts of each of them", "30 s", ", ".join(f"{taken:.1f} s" for taken in designs)


def rows():
    with tempfile.TemporaryDirectory() as folder:
        yield from rows_in([ROOT, folder] if export_release(folder) else [ROOT])
