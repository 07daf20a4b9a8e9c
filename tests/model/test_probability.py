import numpy as np
import pytest
from pydantic import TypeAdapter
from scipy import stats

from model.core.vectors import fisher_normal, normal_of
from model.probability.correlation import conflicting_pairs
from model.probability.joint import JointDistribution
from model.probability.marginal import marginal_of
from model.probability.shapes import SHAPE_NAMES, with_shape
from model.probability.variables import Correlation, TaggedVariable


def marginal(**variable):
    return marginal_of(TypeAdapter(TaggedVariable).validate_python(variable))


FAMILIES = [
    ({"distribution": "normal", "mean": 30, "sd": 4}, stats.norm(30, 4)),
    ({"distribution": "normal", "mean": 30, "sd": 4, "min": 28, "max": 42}, stats.truncnorm(-0.5, 3, 30, 4)),
    ({"distribution": "normal", "mean": 0, "sd": 1, "min": 5}, stats.truncnorm(5, np.inf)),
    ({"distribution": "lognormal", "mean": 10, "sd": 5}, stats.lognorm(np.log(1.25) ** 0.5, scale=10 / 1.25**0.5)),
    ({"distribution": "gamma", "mean": 12, "sd": 6}, stats.gamma(4, scale=3)),
    ({"distribution": "gumbel", "mean": 5 + 2 * np.euler_gamma, "sd": 2 * np.pi / 6**0.5}, stats.gumbel_r(5, 2)),
    (
        {"distribution": "weibull", "mean": 3 * np.pi**0.5 / 2, "sd": 3 * (1 - np.pi / 4) ** 0.5},
        stats.weibull_min(2, scale=3),
    ),
    ({"distribution": "exponential", "scale": 0.5, "min": 1, "max": 2}, stats.truncexpon(2, 1, 0.5)),
    ({"distribution": "uniform", "min": 2, "max": 5}, stats.uniform(2, 3)),
    ({"distribution": "triangular", "min": 2, "mode": 3, "max": 6}, stats.triang(0.25, 2, 4)),
    ({"distribution": "triangular", "min": 2, "mode": 6, "max": 6}, stats.triang(1, 2, 4)),
    ({"distribution": "beta", "mean": 4, "sd": 2, "min": 0, "max": 10}, stats.beta(2, 3, 0, 10)),
]


@pytest.mark.parametrize(("variable", "reference"), FAMILIES)
def test_each_distribution_equals_scipys(variable, reference):
    ours, scores = marginal(**variable), np.linspace(0, 5, 11)
    assert (ours.mean, ours.sd) == pytest.approx((reference.mean(), reference.std()), rel=1e-7)
    np.testing.assert_allclose(ours.from_score(-scores), reference.ppf(stats.norm.sf(scores)), rtol=1e-7)
    np.testing.assert_allclose(ours.from_score(scores), reference.isf(stats.norm.sf(scores)), rtol=1e-7)
    inner = reference.ppf([0.1, 0.5, 0.9])
    np.testing.assert_allclose([ours.pdf(inner), ours.cdf(inner)], [reference.pdf(inner), [0.1, 0.5, 0.9]], rtol=1e-7)


@pytest.mark.parametrize("variable", [variable for variable, _ in FAMILIES])
def test_the_samplers_table_is_within_its_tolerance(variable):
    ours, scores = marginal(**variable), np.random.default_rng(0).uniform(-4, 4, 20_000)
    exact = ours.from_score(scores)
    assert (
        np.abs(ours.from_score_tabulated(scores) - exact) <= 1e-5 * np.maximum(ours.sd, abs(exact - ours.mean))
    ).all()


@pytest.mark.parametrize("variable", [variable for variable, _ in FAMILIES])
@pytest.mark.parametrize("reach", [3, 6, 7.999, 9])
def test_no_sample_lies_beyond_a_variables_limits(variable, reach):
    ours = marginal(**variable)
    values = ours.from_score_tabulated(np.linspace(-reach, reach, 100_001))
    assert ours.low <= values.min() < values.max() <= ours.high


def test_variables_together_take_the_values_that_each_takes_alone():
    marginals = [marginal(**variable) for variable, _ in FAMILIES]
    scores = np.random.default_rng(0).uniform(-40, 40, (len(marginals), 500))
    together = JointDistribution({str(row): each for row, each in enumerate(marginals)}).from_scores(scores)
    np.testing.assert_array_equal(together, [each.from_score(own) for each, own in zip(marginals, scores, strict=True)])


def test_the_far_upper_tail_keeps_its_precision():
    assert marginal(distribution="exponential", scale=2).from_score(12.0) == pytest.approx(-2 * stats.norm.logsf(12))


@pytest.mark.parametrize("shape", SHAPE_NAMES)
def test_each_shape_keeps_the_mean_and_sd(shape):
    ours = marginal(**with_shape(shape, 35, 4))
    assert (ours.mean, ours.sd) == pytest.approx((35, 4))


def test_rho_is_the_correlation_of_the_normal_scores():
    marginals = {"a": marginal(distribution="gamma", mean=2, sd=2), "b": marginal(distribution="uniform", min=0, max=1)}
    joint = JointDistribution(marginals, [Correlation(between=("b", "a"), rho=-0.6)])
    x = joint.to_physical(np.random.default_rng(0).standard_normal((2, 200_000)))
    assert stats.spearmanr(*x).statistic == pytest.approx(6 / np.pi * np.arcsin(-0.3), abs=0.005)


def test_only_the_pairs_in_a_conflict_are_named():
    pairs = [
        Correlation(between=tuple(names), rho=rho)
        for names, rho in (("ab", 0.9), ("bc", 0.9), ("ac", -0.9), ("de", 0.5))
    ]
    assert conflicting_pairs(pairs) == pairs[:3]


@pytest.mark.parametrize("k", [2, 50, 5000])
def test_poles_scatter_as_fisher_says(k):
    poles = fisher_normal(80.0, 350.0, k, *np.random.default_rng(0).standard_normal((2, 20_000)))
    cosines = poles.dot(normal_of(80.0, 350.0))
    np.testing.assert_allclose(poles.length(), 1)
    assert stats.kstest(1 - cosines, stats.truncexpon(2 * k, scale=1 / k).cdf).pvalue > 0.01
