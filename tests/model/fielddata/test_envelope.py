"""The envelope of shear tests: by specimen, and the strength that Apply makes of it."""

import math

import numpy as np
import pytest
from scipy import special, stats

from model import edit, loads
from model.fielddata.applying import apply_column, apply_envelope
from model.fielddata.reading.measurements import numeric_table
from model.fielddata.reading.shear_tests import shear_tests_of
from model.fielddata.reading.table import read_table
from model.fielddata.shear import fit_envelope
from model.probability.variables import MomentVariable
from model.project.data import ShearTests
from model.project.storage import dumps
from model.stability.problem import SlopeProblem
from model.stability.tested_range import shear_test_findings
from tests.slopes import case

STRENGTH = "slope.joint.strength"
SINGLE = ((100, 96), (100, 71), (200, 175), (200, 141), (400, 279), (400, 318))
LINES = {"A": (10, 0.6), "B": (25, 0.75), "C": (4, 0.72), "D": (13, 0.61)}
STAGED = {
    "stresses": [(normal, c + slope * normal) for c, slope in LINES.values() for normal in (100, 200, 400)],
    "specimens": [name for name in LINES for _ in range(3)],
}
SHARES = [0.02, 0.1, 0.5, 0.9]
SCORES = special.ndtri(stats.qmc.Sobol(2, seed=1).random(2**14)).T


def applied(tests, height=60, **strength):
    changes = {"slope.height": height, "data.shear_tests": tests} | {f"{STRENGTH}.{k}": v for k, v in strength.items()}
    project = edit(case("below-the-tested-stress"), changes)
    return apply_envelope(project, fit_envelope(project.data.shear_tests), ["joint"])[0]


def sampled_strengths(project):
    """The block's normal stress, and samples of its shear strength."""
    problem = SlopeProblem(project)
    (contact,) = problem.solve().contacts()
    resisting = problem.respond(problem.variables.to_physical(SCORES, tabulated=True)).resisting
    return contact.normal / contact.area, resisting / contact.area


def regression_at(stress, share=1):
    normal, shear = np.array(SINGLE, float).T
    line, covariance = np.polyfit(normal, shear, 1, cov=True)
    residual = np.sum((shear - np.polyval(line, normal)) ** 2) / 4
    return stats.t(4, np.polyval(line, stress), math.sqrt(share * residual + [stress, 1] @ covariance @ [stress, 1]))


@pytest.mark.parametrize("height", [40, 90, 200])
def test_apply_gives_the_regressions_prediction_at_any_stress(height):
    stress, strengths = sampled_strengths(applied({"stresses": SINGLE}, height))
    assert regression_at(stress).cdf(np.quantile(strengths, SHARES)) == pytest.approx(SHARES, rel=0.03)


def test_only_the_scatter_about_the_line_averages():
    stress, strengths = sampled_strengths(applied({"stresses": SINGLE}, 90, correlation_length=0.01, varying_share=0.8))
    assert regression_at(stress, 0.2).cdf(np.quantile(strengths, SHARES)) == pytest.approx(SHARES, rel=0.03)


@pytest.mark.parametrize("height", [40, 140])
def test_apply_gives_the_scatter_between_specimens(height):
    stress, strengths = sampled_strengths(applied(STAGED, height))
    own = [c + slope * stress for c, slope in LINES.values()]
    expected = stats.t(3, np.mean(own), np.std(own, ddof=1) * math.sqrt(1.25))
    assert expected.cdf(np.quantile(strengths, SHARES)) == pytest.approx(SHARES, rel=0.03)


def test_apply_counts_specimens_and_sets_the_least_stress():
    project = loads(dumps(applied(STAGED)))
    assert [variable.tests for variable in project.variables.values()] == [4, 4]
    assert project.slope.joint.strength.least_stress == 100


def test_unlike_specimens_give_a_line_between_them():
    stresses = [(50, 25), (100, 45), (200, 85), (200, 220), (400, 400), (800, 760)]
    envelope = fit_envelope(ShearTests(stresses=stresses, specimens=tuple("aaabbb")))
    assert (envelope.cohesion, envelope.friction_coefficient) == pytest.approx((22.5, 0.65))


def test_a_specimen_with_one_test_still_counts():
    tests = {"stresses": [*STAGED["stresses"], (200, 73.5)], "specimens": [*STAGED["specimens"], "E"]}
    weak = fit_envelope(ShearTests(**tests)).specimens[-1]
    assert (weak.cohesion, weak.friction_coefficient) == pytest.approx((6.5, 0.335))


def test_repeats_on_a_specimen_count_once():
    assert fit_envelope(ShearTests(stresses=SINGLE, specimens=tuple("aabbcc"))).scatter.tests == 3


def test_stages_on_one_specimen_bring_a_caution():
    envelope = fit_envelope(ShearTests(stresses=SINGLE, specimens=tuple("aaaaaa")))
    assert "too-few-specimens" in [finding.code for finding in envelope.findings]


@pytest.mark.parametrize(("power", "is_said"), [(0, False), (1, True)])
def test_scatter_that_grows_with_the_stress_is_covered_at_the_greatest_stress(power, is_said):
    stresses = [(n, 30 + 0.7 * n + way * (n / 100) ** power) for n in (100, 200, 400, 800) for way in (-8, 0, 8)]
    envelope = fit_envelope(ShearTests(stresses=stresses))
    assert ("scatter-grows" in [finding.code for finding in envelope.findings]) is is_said
    assert envelope.scatter.spread.at(800.0) > np.std([-8, 0, 8]) * 8**power


def test_friction_alone_takes_the_scatter_of_the_ratios():
    project = applied({"stresses": [(100, 60), (100, 80), (200, 120), (200, 160)], "through_origin": True})
    assert project.slope.joint.strength.cohesion == 0
    assert project.variables["phi"].sd == pytest.approx(math.degrees(math.sqrt(0.04 / 3) / 1.49))


@pytest.mark.parametrize(("height", "codes"), [(200, []), (260, ["above-tested-stress"])])
def test_a_block_far_above_the_tests_brings_a_caution(height, codes):
    found = shear_test_findings(SlopeProblem(applied(STAGED, height)), {"joint": 400})
    assert [finding.code for finding in found] == codes


def test_an_envelope_that_an_earlier_release_applied_brings_a_caution():
    old = {name: {"distribution": "normal", "mean": 30, "sd": 1} for name in ("c", "phi")}
    found = shear_test_findings(SlopeProblem(edit(applied(STAGED), {"variables": old})), {"joint": 400})
    assert [finding.code for finding in found] == ["tests-taken-as-exact"]


@pytest.mark.parametrize(("family", "tests"), [("normal", 3), ("lognormal", 3), ("gamma", None)])
def test_applying_measurements_counts_the_values(family, tests):
    column = {"name": "phi", "unit": "°", "values": [30, None, 34, 38]}
    project = case("road-cut", data__measurements=[{"columns": [column]}])
    variable = MomentVariable(distribution=family, mean=34, sd=4)
    assert apply_column(project, (0, 0), f"{STRENGTH}.friction_angle", variable)[0].variables["phi"].tests == tests


@pytest.mark.parametrize(
    ("names", "kept"),
    [(["S1", "", "S1", "S2", "S2"], ("S1", "S1", "S2", "S2")), (["S1", "S2", "S3", "S4", "S5"], ())],
)
def test_each_test_keeps_the_name_of_its_specimen(names, kept, tmp_path):
    rows = zip(names, ["100,80", "200,150", "300,-4", "100,70", "300,200"], strict=True)
    path = tmp_path / "tests.csv"
    path.write_text("\n".join(["Specimen,Normal stress (kPa),Shear stress (kPa)", *map(",".join, rows)]))
    table = read_table(path, purpose="shear")
    assert shear_tests_of(table, numeric_table(table), (1, 2), ("kPa", "kPa"))[0].specimens == kept
