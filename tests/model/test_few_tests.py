"""A variable whose mean and sd come from a few tests, against scipy's Student's t."""

import math

import numpy as np
import pytest
from scipy import stats

from model import ProjectError, analyse, edit, loads
from model.checks.characteristic import characteristic_ranges
from model.core.monitor import Monitor
from model.probability.joint import JointDistribution
from model.probability.marginal import marginal_of
from model.probability.variables import Correlation, MomentVariable
from model.project.storage import dumps
from model.stability.problem import SlopeProblem
from model.studies.distribution_types import distribution_types
from tests.slopes import case

SCORES = np.linspace(-5, 5, 41)


def marginal(tests, distribution="normal", **keys):
    return marginal_of(MomentVariable(distribution=distribution, mean=40, sd=8, tests=tests, **keys))


def student(tests, share=1):
    return stats.t(tests - 1, 40, 8 * math.sqrt(share + 1 / tests))


@pytest.mark.parametrize("tests", [2, 3, 5, 30, 100_000])
def test_a_normal_is_students_predictive_distribution(tests):
    values = marginal(tests).from_score(SCORES)
    assert student(tests).cdf(values) == pytest.approx(stats.norm.cdf(SCORES), rel=1e-8)
    assert marginal(tests).pdf(values) == pytest.approx(student(tests).pdf(values), rel=1e-8)
    assert marginal(tests).score_of(values) == pytest.approx(SCORES, abs=1e-7)


def test_a_known_sd_leaves_only_the_uncertainty_of_the_mean():
    assert marginal(4, sd_known=True).from_score(SCORES) == pytest.approx(40 + 8 * math.sqrt(1.25) * SCORES)


def test_a_lognormal_is_a_t_in_its_logarithm_and_keeps_its_mean():
    sd = math.sqrt(math.log(1.04))
    logarithm = stats.t(4, math.log(40) - sd**2 / 2, sd * math.sqrt(1.2))
    assert marginal(5, "lognormal").quantile(0.01) == pytest.approx(math.exp(logarithm.ppf(0.01)))
    assert marginal(5, "lognormal").mean == 40


def test_truncation_comes_afterwards():
    cut, whole = marginal(3, min=25, max=90), student(3)
    assert cut.quantile(0.1) == pytest.approx(whole.ppf(0.9 * whole.cdf(25) + 0.1 * whole.cdf(90)))
    assert cut.mean == pytest.approx(stats.truncnorm(-15 / 8, 50 / 8, 40, 8).mean())


@pytest.mark.parametrize("keys", [{}, {"min": 0}, {"distribution": "lognormal"}, {"sd_known": True, "max": 45}])
@pytest.mark.parametrize("tests", [2, 6])
def test_the_samplers_table_gives_the_same_fractiles(tests, keys):
    each, scores = marginal(tests, **keys), np.linspace(-2.5, 2.5, 77)
    assert each.cdf(each.from_score_tabulated(scores)) == pytest.approx(stats.norm.cdf(scores), rel=1e-4)


@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
def test_the_farthest_values_are_finite(distribution):
    assert np.isfinite(marginal(2, distribution).from_score(np.array([-40, -30, 30, 40]))).all()


def test_averaging_shrinks_only_the_scatter():
    averaged = marginal(5).averaged(0.1, 1)
    assert averaged.quantile(0.02) == pytest.approx(student(5, 0.1).ppf(0.02))
    assert averaged.at_share(averaged.quantile(0.02), 0.4) == pytest.approx(student(5, 0.4).ppf(0.02))


@pytest.mark.parametrize(("tests", "reach"), [(3, 2.91999 * 2.2 / math.sqrt(3)), (40, 1.1)])
def test_the_cautious_range_is_at_least_the_confidence_interval_of_the_mean(tests, reach):
    problem = SlopeProblem(edit(case("five-tests"), {"variables.phi.tests": tests}))
    assert characteristic_ranges(problem)["phi"].low == pytest.approx(39 - reach, abs=1e-4)


@pytest.mark.parametrize("tabulated", [False, True])
def test_any_combination_of_an_envelopes_two_variables_is_a_t(tabulated):
    each = marginal(4, envelope={})
    joint = JointDistribution({"a": each, "b": each}, [Correlation(between=("a", "b"), rho=-0.9)])
    u = stats.norm.ppf(stats.qmc.Sobol(2, seed=1).random(2**14)).T
    total = joint.to_physical(u, tabulated).sum(axis=0)
    assert stats.kstest(total, stats.t(3, 80, 8 * math.sqrt(1.25 * 0.2)).cdf).statistic < 0.002


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"tests": 1}, "tests"),
        ({"tests": 2.5}, "tests"),
        ({"distribution": "gamma"}, "tests"),
        ({"tests": 2, "envelope": {"scatter_share": 0.5}}, "tests"),
        ({"tests": None, "envelope": {}}, "envelope"),
    ],
)
def test_an_impossible_number_of_tests_is_refused(changes, field):
    with pytest.raises(ProjectError, match=f"variables.phi.{field}"):
        edit(case("five-tests"), {f"variables.phi.{key}": value for key, value in changes.items()})


@pytest.mark.parametrize(("tests", "version"), [(5, 3), (None, 2)])
def test_only_a_file_with_tests_needs_format_3(tests, version):
    assert loads(dumps(edit(case("five-tests"), {"variables.phi.tests": tests}))).version == version


def test_no_study_drops_the_allowance_for_few_tests():
    assert "number of tests" in analyse(case("few-tests-averaged"), "random-field")["status"]
    assert distribution_types(SlopeProblem(case("five-tests")), Monitor()) == {}
