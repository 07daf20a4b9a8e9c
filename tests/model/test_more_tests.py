"""How many tests would meet a target, against Student's t in closed form."""

import math

import numpy as np
import pytest
from scipy import stats

from model.core.monitor import Monitor
from model.job.more_tests import more_tests, with_tests
from model.stability.problem import SlopeProblem
from model.verdict.estimates import deciding_estimate
from model.verdict.judge import judge_by
from tests.model.fielddata.test_envelope import SHARES, SINGLE, applied, sampled_strengths
from tests.slopes import case
from tests.sweeps import sweep


def advice(**changes):
    """The joint dips at 30°, and five tests give a friction angle of 39° with an sd of 2.2°."""
    problem = SlopeProblem(case("five-tests", **changes))
    return more_tests(problem, judge_by(deciding_estimate, problem, Monitor()), Monitor())


def fewest(beta, sd_known=False):
    def pf(count):
        return (stats.norm if sd_known else stats.t(count - 1)).cdf(-9 / 2.2 / math.sqrt(1 + 1 / count))

    return next(count for count in range(5, 999) if pf(count) < stats.norm.cdf(-beta))


@sweep("beta", [2.75, 3.8], quick=[2.75])
def test_it_finds_the_fewest_tests_that_meet_the_target(beta):
    found = advice(design__criteria={"beta": beta})
    # A pass needs the whole interval of Pf, which is 5% wide, to be under the target.
    assert fewest(beta) <= found.tests_needed <= fewest(beta + 0.03)
    assert fewest(beta, True) <= found.tests_needed_if_sd_known <= fewest(beta + 0.03, True)
    assert f"{found.tests_needed} tests of friction angle in place of 5 would meet β ≥ {beta}" in found.warnings[0]


def test_it_counts_the_tests_for_a_check_too():
    found = advice(design__criteria={}, variables__phi__mean=37.5)
    least_angle = math.degrees(math.atan(1.25 * math.tan(math.radians(30))))
    assert found.tests_needed == next(
        n for n in range(5, 99) if stats.t.ppf(0.05, n - 1, 37.5, 2.2 / n**0.5) > least_angle
    )


@pytest.mark.parametrize(
    "changes", [{"variables__phi__mean": 33}, {"design__criteria": {"beta": 1}}, {"variables__phi__tests": None}]
)
def test_it_is_silent_unless_few_tests_are_the_cause(changes):
    assert advice(**changes).findings == ()


@pytest.mark.slow
def test_it_names_only_the_tests_that_matter_and_what_would_still_be_missed():
    weight = {"distribution": "normal", "mean": 26, "sd": 0.01, "tests": 6}
    found = advice(variables__gamma=weight, slope__unit_weight="gamma", design__criteria={"beta": 3, "fs": 1.5})
    assert found.variables == {"phi": 5}
    assert "would still miss F ≥ 1.5" in found.warnings[0]


def test_more_tests_of_a_regression_shrink_only_the_error_of_its_line():
    normal, shear = np.array(SINGLE, float).T
    line, covariance = np.polyfit(normal, shear, 1, cov=True)
    project = applied({"stresses": SINGLE}, 200)
    stress, strengths = sampled_strengths(with_tests(project, ["c", "phi"], 24))
    variance = np.sum((shear - np.polyval(line, normal)) ** 2) / 4 + [stress, 1] @ covariance @ [stress, 1] / 4
    expected = stats.t(22, np.polyval(line, stress), math.sqrt(variance))
    assert expected.cdf(np.quantile(strengths, SHARES)) == pytest.approx(SHARES, rel=0.03)
