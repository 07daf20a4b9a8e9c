"""Each family's two tails, and the parameters that it refuses."""

import numpy as np
import pytest
from scipy import stats

from model import InputError, ProjectError, edit
from model.probability import families
from tests.slopes import case

TAILS = np.array([1e-9, 1e-4, 0.2, 0.5])
GUMBEL_SCALE = 4 * np.sqrt(6) / np.pi


@pytest.mark.parametrize(
    ("family", "reference"),
    [
        (families.Normal(30, 4), stats.norm(30, 4)),
        (families.Lognormal(30, 15), stats.lognorm(np.sqrt(np.log(1.25)), scale=30 / np.sqrt(1.25))),
        (families.Gamma(30, 15), stats.gamma(4, scale=7.5)),
        (families.Gumbel(30, 4), stats.gumbel_r(30 - np.euler_gamma * GUMBEL_SCALE, GUMBEL_SCALE)),
        (families.Weibull(2, 10, 5), stats.weibull_min(2, 5, 10)),
        (families.Uniform(0, 8), stats.uniform(0, 8)),
        (families.Triangular(0, 2, 8), stats.triang(0.25, 0, 8)),
        (families.Beta(4, 2, 0, 10), stats.beta(2, 3, 0, 10)),
    ],
    ids=lambda each: type(each).__name__,
)
def test_both_tails_are_scipys(family, reference):
    low, high = reference.ppf(TAILS), reference.isf(TAILS)
    np.testing.assert_allclose(family.ppf(TAILS), low, rtol=1e-7)
    np.testing.assert_allclose(family.isf(TAILS), high, rtol=1e-7)
    np.testing.assert_allclose(family.cdf(low), TAILS, rtol=1e-5)
    np.testing.assert_allclose(family.sf(high), TAILS, rtol=1e-5)


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        ({"distribution": "uniform", "min": 40, "max": 30}, "max: must be greater than the minimum"),
        ({"distribution": "lognormal", "mean": 0, "sd": 3}, "mean: must be greater than 0"),
        ({"distribution": "lognormal", "mean": 1, "sd": 30}, "sd: "),
        ({"distribution": "triangular", "min": 30, "mode": 45, "max": 40}, "mode: must lie between"),
        ({"distribution": "beta", "mean": 45, "sd": 1, "min": 30, "max": 40}, "mean: must lie between"),
        ({"distribution": "beta", "mean": 35, "sd": 5, "min": 30, "max": 40}, "sd: must be less than"),
        ({"distribution": "normal", "mean": 30, "sd": 1, "min": 45, "max": 50}, "leave none of the distribution"),
    ],
)
def test_a_variable_that_cannot_be_is_refused(variable, message):
    with pytest.raises((ProjectError, InputError), match=message):
        edit(case("sau-mau-ping"), {"variables.phi": variable})


@pytest.mark.parametrize(("between", "rho", "field"), [(["c", "c"], 0.5, "between"), (["c", "phi"], 1, "rho")])
def test_a_correlation_that_cannot_be_is_refused(between, rho, field):
    with pytest.raises(ProjectError, match=f"{field}: must"):
        edit(case("sau-mau-ping"), {"correlations": [{"between": between, "rho": rho}]})
