"""The analyses and the commands, with no window."""

import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import psutil

from model import analyse, edit, load
from model.core.monitor import Monitor
from model.fielddata.importing import Choices, import_survey
from model.fielddata.studies import poles_of
from model.project.editing import set_mean
from resources import EXAMPLES
from tests.benchmarks.openturns_models import probability_of_failure
from tests.benchmarks.timing import seconds
from tests.slopes import case

PATHS = {path.stem: path for path in EXAMPLES.values()}
FOOTWALL = [sys.executable, "-m", "app"]
SAMPLES = 4_000_000


def against_openturns(name):
    project = load(PATHS[name])
    ours = partial(analyse, project, "monte-carlo", samples=SAMPLES)
    theirs = partial(probability_of_failure, project, SAMPLES)
    if abs(ours()["pf"] / theirs() - 1) > 0.02:
        sys.exit(f"The two programs disagree on {name}, so their times cannot be compared.")
    # They take turns, so that a machine whose speed drifts treats them alike.
    turns = [[seconds(work, 1) for work in (ours, theirs)] for _ in range(9)]
    rate, their_rate = (SAMPLES / statistics.median(times) / 1e6 for times in zip(*turns, strict=True))
    return f"{rate / their_rate:.1f} times: {rate:.1f} against {their_rate:.2f} million a second"


def peak_megabytes(command):
    process, peak = psutil.Popen(command, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        try:
            # On Windows the virtual environment's python starts the real one as a child.
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
        except psutil.NoSuchProcess:
            break
        time.sleep(0.02)
    return peak / 1e6


def rare_failure():
    project = set_mean(load(PATHS["sau-mau-ping"]), "slope.joint.strength.cohesion", 222)
    result = analyse(project, "auto", precision=0.05)
    reach = (result["pf_interval"][1] - result["pf"]) / result["pf"]
    return (
        f"{seconds(partial(analyse, project, 'auto', precision=0.05)):.2f} s for Pf = {result['pf']:.1e} ± {reach:.1%}"
    )


def large_survey():
    rng = np.random.default_rng(0)
    planes = np.array([[80, 40], [45, 200], [20, 310]])[rng.integers(3, size=100_000)] + rng.normal(0, 5, (100_000, 2))
    text = "dip,dip direction\n" + "".join(f"{min(abs(dip), 90):.1f},{way % 360:.1f}\n" for dip, way in planes)
    return f"{seconds(lambda: poles_of(import_survey(text, Choices(), Monitor()).data, Monitor()), 3):.1f} s"


def five_sets(method):
    sets = np.array([[42, 170], [60, 120], [65, 245], [72, 5], [25, 300]])
    planes = np.repeat(sets, 50, axis=0) + np.random.default_rng(0).normal(0, 6, (250, 2))
    data = {
        "survey": {"planes": np.c_[planes[:, 0].clip(0, 90), planes[:, 1] % 360].tolist()},
        "sets": [{"dip": dip, "dip_direction": way, "radius": 22} for dip, way in sets.tolist()],
        "screening": {"face_direction": 180},
        "face": {"spacing": 2, "length": 100},
    }
    project = edit(load(PATHS["sau-mau-ping"]), {"data": data})
    return f"{seconds(partial(analyse, project, method), 3):.1f} s"


def reports():
    with tempfile.TemporaryDirectory() as folder:
        commands = [[*FOOTWALL, "report", path, "-o", Path(folder, "a.pdf")] for path in PATHS.values()]
        times = [seconds(partial(subprocess.run, each, check=True, capture_output=True), 3) for each in commands]
    return f"{min(times):.1f} to {max(times):.1f} s"


def bolt_design():
    project = case("dowels", slope__bolts__0__plate_capacity=None)
    found = analyse(project, "design-bolts")["patterns"]
    return f"{seconds(partial(analyse, project, 'design-bolts'), 3):.1f} s, for {len(found)} patterns"


def rows():
    yield "Monte Carlo on Sau Mau Ping, beside OpenTURNS", "8 times", against_openturns("sau-mau-ping")
    yield "Monte Carlo on Low's wedge, beside OpenTURNS", "3 times", against_openturns("low-wedge")
    plane = PATHS["sau-mau-ping"]
    peak = peak_megabytes([*FOOTWALL, "run", plane, "--method", "monte-carlo", "--samples", "1e8"])
    yield "Peak memory for 100 million samples", "300 MB", f"{peak:.0f} MB"
    times = [seconds(partial(analyse, load(plane), "monte-carlo", samples=count), 3) for count in (10**7, 10**8)]
    yield "Time for 10 and for 100 million samples", "Linear", "{:.2f} s and {:.1f} s".format(*times)
    yield "A plane's Pf near 1e-6, to ±5%", "1 s", rare_failure()
    yield "Designing a plane's bolts from the standard lists", "A few seconds", bolt_design()
    yield "Reading 100,000 orientations, finding sets and contouring", "A few seconds", large_survey()
    yield "100 m of cut in five sets, with water and an earthquake", "3 s", five_sets("face")
    yield "Benches at seven dips in the same rock", "10 s", five_sets("bench")
    yield "The steepest face for the same cut", "30 s", five_sets("steepest-face")
    yield "`footwall report` on each example, start included", "5 s", reports()
