"""Over repeated test programmes, a slope whose Pf is given as 5% fails 5% of the time.

Each programme draws its tests from a known population, and applies them. The load is then set so that Footwall's Pf is
5%, and the population gives the true Pf under that load in closed form.
"""

import math

import numpy as np
import pytest
from scipy import special, stats

from model import edit
from model.core.monitor import Monitor
from model.fielddata.applying import apply_column, apply_envelope
from model.fielddata.shear import fit_envelope
from model.fielddata.statistics import summarise
from model.project.data import MeasuredColumn, ShearTests
from model.stability.problem import SlopeProblem
from tests.slopes import case
from tests.sweeps import sweep

STATED = 0.05
SCORES = special.ndtri(stats.qmc.Sobol(2, seed=1).random(4096)).T
STRENGTH = "slope.joint.strength"
STAGES = np.array([100.0, 250.0, 500.0])


def slope(height):
    """Its normal stress is 6.3 kPa for each metre of height."""
    strength = {"kind": "coulomb", "cohesion": 0, "friction_angle": 35}
    geometry = {"kind": "plane", "height": height, "face_dip": 80, "unit_weight": 26}
    return edit(case("five-tests"), {"slope": geometry | {"joint": {"dip": 40, "strength": strength}}, "variables": {}})


def stated_strength(project):
    """The normal stress, and the shear stress under which Footwall's Pf is the stated one. Both are in kPa."""
    problem = SlopeProblem(project)
    (contact,) = problem.solve().contacts()
    response = problem.respond(problem.variables.to_physical(SCORES[: problem.variables.dimension], tabulated=True))
    return contact.normal / contact.area, float(np.quantile(response.resisting, STATED)) / contact.area


def from_measurements(rng, base, count, family="normal"):
    population = stats.norm(36, 3) if family == "normal" else stats.lognorm(0.15, scale=36)
    column = MeasuredColumn(name="phi", unit="°", values=tuple(population.rvs(count, random_state=rng).tolist()))
    fit = next(fit for fit in summarise(column, Monitor()).fits if fit.family == family)
    project = edit(base, {"data.measurements": [{"columns": [column]}]})
    normal, shear = stated_strength(apply_column(project, (0, 0), f"{STRENGTH}.friction_angle", fit.variable)[0])
    return population.cdf(math.degrees(math.atan(shear / normal)))


def applied(base, normal, shear, **keys):
    tests = ShearTests(stresses=tuple(zip(normal.tolist(), shear.tolist(), strict=True)), **keys)
    return apply_envelope(edit(base, {"data.shear_tests": tests}), fit_envelope(tests), ["joint"])[0]


def from_single_tests(rng, base, count, cohesion=20):
    tested = np.resize(STAGES, count)
    normal, shear = stated_strength(applied(base, tested, cohesion + 0.7 * tested + rng.normal(0, 15, count)))
    return special.ndtr((shear - cohesion - 0.7 * normal) / 15)


def from_specimens(rng, base, count):
    cohesions, slopes = rng.normal(20, 8, (count, 1)), rng.normal(0.7, 0.09, (count, 1))
    names = tuple(str(number) for number in range(count) for _ in STAGES)
    project = applied(base, np.tile(STAGES, count), (cohesions + slopes * STAGES).ravel(), specimens=names)
    normal, shear = stated_strength(project)
    return special.ndtr((shear - 20 - 0.7 * normal) / math.hypot(8, 0.09 * normal))


def from_growing_scatter(rng, base, count):
    tested = np.resize(STAGES, count)
    normal, shear = stated_strength(applied(base, tested, 20 + rng.normal(0.7, 0.09, count) * tested))
    return special.ndtr((shear - 20 - 0.7 * normal) / (0.09 * normal))


def true_pfs(programme, height, count, programmes, **keys):
    rng, base = np.random.default_rng(1), slope(height)
    return np.array([programme(rng, base, count, **keys) for _ in range(programmes)])


PROGRAMMES = [
    *((from_measurements, 20, count, 500) for count in (3, 5, 10)),
    (from_single_tests, 20, 6, 400),
    (from_single_tests, 75, 9, 300),
    (from_specimens, 20, 3, 400),
    (from_specimens, 75, 5, 400),
    (from_specimens, 40, 10, 60),
]


@sweep(("programme", "height", "count", "programmes"), PROGRAMMES, quick=PROGRAMMES[-1:])
def test_pf_is_right_on_average(programme, height, count, programmes):
    found = true_pfs(programme, height, count, programmes)
    assert found.mean() == pytest.approx(STATED, abs=3 * stats.sem(found))


@pytest.mark.slow
def test_pf_is_not_understated_at_the_top_of_the_tested_range_where_scatter_grows_with_stress():
    found = true_pfs(from_growing_scatter, 75, 15, 300)
    assert found.mean() < STATED + 3 * stats.sem(found)
