"""Averaged strength against Gravanis's closed form, and against quadrature."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from model import InputError, analyse, edit
from model.evidence.averaging import AveragedMarginal
from model.inputs.values import Values
from model.mechanisms.wedge.solution import TRIANGLE_LENGTH_RATIO
from model.probability.marginal import marginal_of
from model.probability.variables import MomentVariable, TriangularVariable
from model.stability.problem import SlopeProblem
from model.strength.variance_reduction import JointSpan, variance_share
from tests.slopes import case, coulomb, made_uncertain, project_of, random_plane

STRENGTH = "slope.joint.strength"


def normal(mean, sd):
    return {"distribution": "normal", "mean": mean, "sd": sd}


def averaged(project, length):
    return edit(project, {f"slope.{joint}.strength.correlation_length": length for joint in project.slope.JOINTS})


def two_fields(**changes):
    strength = {"kind": "coulomb", "cohesion": "c", "friction_coefficient": "mu"}
    slope = {
        "kind": "plane",
        "height": 30,
        "face_dip": 70,
        "unit_weight": 26,
        "joint": {"dip": 40, "strength": strength},
    }
    wet = {"crack": {"depth": 9}, "water": {"kind": "crack", "fill": 0.6}}
    return project_of(slope | wet | changes, variables={"c": normal(60, 14), "mu": normal(0.7, 0.12)})


def by_integration(length, correlation_length, weight=lambda x: 1.0):
    """The variance of a weighted mean of a field of unit variance."""
    x = (np.arange(1500) + 0.5) / 1500
    weights = np.broadcast_to(weight(x), x.shape) / np.broadcast_to(weight(x), x.shape).sum()
    return weights @ np.exp(-2 * length * abs(x[:, None] - x) / correlation_length) @ weights


@pytest.mark.parametrize("length", [3, 20, 200])
def test_form_gives_gravanis_closed_form(length):
    closed = edit(two_fields(), {"random_field.friction_length": length, "random_field.cohesion_length": length})
    expected = analyse(closed, "random-field")
    assert abs(expected["model"]["eccentricity"]) > 0.3
    assert analyse(averaged(two_fields(), length), "form")["beta"] == pytest.approx(expected["beta"], abs=2e-4)


@pytest.mark.parametrize(
    "method", ["monte-carlo", "latin-hypercube", "sobol", "importance", "subset", "taylor", "point-estimate", "margin"]
)
def test_every_other_method_gives_it_too(method):
    project = averaged(two_fields(), 40)
    expected, found = analyse(project, "random-field"), analyse(project, method, samples=200_000)
    assert found.get("beta_normal", found["beta"]) == pytest.approx(expected["beta"], abs=0.015)
    assert expected["beta"] > 1.1 * analyse(two_fields(), "form")["beta"]


def test_each_sample_averages_over_its_own_joint():
    """By quadrature over a random crack, with the closed form at each depth."""
    fixed = [averaged(two_fields(crack={"depth": depth}), 12) for depth in np.linspace(4, 14, 11)]
    expected = integrate.simpson([special.ndtr(-analyse(each, "form")["beta"]) for each in fixed], dx=0.1)
    depth = {"variables.z": {"distribution": "uniform", "min": 4, "max": 14}, "slope.crack.depth": "z"}
    found = analyse(edit(fixed[0], depth), "importance", samples=400_000)["pf"]
    assert found == pytest.approx(expected, rel=0.01)


def two_cohesions():
    project = case("low-wedge")
    plain = {f"slope.joint{number}.strength": coulomb(f"c{number}", 30) for number in (1, 2)}
    fixed = {path: float(SlopeProblem(project).means.by_path[path]) for path in SlopeProblem(project).inputs}
    return edit(project, fixed | plain | {"correlations": [], "variables": {"c1": normal(40, 12), "c2": normal(40, 9)}})


def test_a_wedges_joint_averages_in_two_directions():
    project = two_cohesions()
    means = analyse(project, "deterministic")
    narrowed = {
        f"variables.c{number}.sd": sd * by_integration(means["details"][f"joint{number}_area"] ** 0.5, 1.6 * 25)
        for number, sd in ((1, 12), (2, 9))
    }
    expected = analyse(edit(project, narrowed), "form")["beta"]
    assert 1 < abs(expected) < 9
    assert analyse(averaged(project, 25), "form")["beta"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("apex", [(0.5, 0.866), (0, 1), (0.5, 0.2)])
@pytest.mark.parametrize("ratio", [0.3, 1, 3, 8])
def test_a_longer_length_covers_a_triangle_under_any_of_its_stresses(apex, ratio):
    """By sampling pairs of points of a field that is the same in every direction."""
    corners = np.array([(0, 0), (1, 0), apex]) / np.sqrt(apex[1] / 2)
    first, second = np.random.default_rng(0).dirichlet([1, 1, 1], (2, 100_000))
    correlation = np.exp(-2 * ratio * np.linalg.norm((first - second) @ corners, axis=1))
    stresses = (lambda at: np.ones(len(at)), lambda at: at[:, 2], lambda at: at.min(axis=1))
    kept = max(np.average(correlation, weights=stress(first) * stress(second)) for stress in stresses)
    square, longer = (
        variance_share(Values({"slope.correlation_length": length / ratio}), JointSpan(1.0, directions=2), True)
        for length in (1, TRIANGLE_LENGTH_RATIO)
    )
    assert square < kept < longer


def test_doubt_about_the_mean_does_not_average():
    project = edit(averaged(two_fields(), 1e-4), {f"{STRENGTH}.varying_share": 0.75})
    assert analyse(project, "form")["beta"] == pytest.approx(2 * analyse(two_fields(), "form")["beta"], rel=1e-3)


@pytest.mark.parametrize("off_centre", [0.1, 1 / 6, 0.3, 0.45])
def test_a_joint_that_has_opened_averages_over_what_is_closed(off_centre):
    def stress(x):
        if off_centre <= 1 / 6:
            return 1 + 12 * off_centre * (x - 0.5)
        return np.maximum(1 - x / (1.5 - 3 * off_centre), 0)

    share = variance_share(Values({"slope.correlation_length": 2.0}), JointSpan(30.0, 1, 30 * off_centre), True)
    assert share == pytest.approx(by_integration(30, 2, stress), rel=2e-3)


def test_a_lifted_block_does_not_average():
    assert variance_share(Values({"slope.correlation_length": 2.0}), JointSpan(30.0, 1, np.nan), True) == 1


def test_a_lognormal_keeps_its_median_and_stays_lognormal():
    found = AveragedMarginal(marginal_of(MomentVariable(distribution="lognormal", mean=50, sd=25)), 0.25)
    expected = stats.lognorm(0.5 * np.log(1.25) ** 0.5, scale=50 / 1.25**0.5)
    x = np.array([20.0, 45, 80])
    assert (found.mean, found.sd) == pytest.approx((expected.mean(), expected.std()))
    assert found.cdf(x) == pytest.approx(expected.cdf(x))
    assert found.pdf(x) == pytest.approx(expected.pdf(x))


def test_averaging_does_not_raise_the_mean_of_a_strength_whose_median_is_higher():
    point = marginal_of(TriangularVariable(distribution="triangular", min=20, mode=39, max=40))
    assert point.quantile(0.5) > point.mean + 0.7
    for share in (0.001, 0.2, 0.6):
        assert AveragedMarginal(point, share).mean == pytest.approx(point.mean, abs=0.06)


def test_a_critical_crack_is_averaged_over_no_more_than_its_own_joint():
    problem = SlopeProblem(averaged(two_fields(crack={"critical": True}), 15))
    scores = np.array([[-2.5], [0.0]])
    fs = problem.respond(problem.variables.to_physical(scores)).fs[0]
    at_each = []
    for distance in np.linspace(-10, 20, 61):
        placed = SlopeProblem(averaged(two_fields(crack={"distance": distance}), 15))
        at_each.append(placed.respond(placed.variables.to_physical(scores)).fs[0])
    assert fs == pytest.approx(min(at_each), abs=0.005)


@pytest.mark.parametrize("name", ["sau-mau-ping", "metu-plane-barton", "low-wedge"])
def test_it_changes_neither_f_nor_a_design_check(name):
    project = case(name, design__code="compare")
    for method, key in (("deterministic", "factor_of_safety"), ("design", "checks")):
        assert analyse(averaged(project, 2), method)[key] == analyse(project, method)[key]


@pytest.mark.parametrize("seed", range(15))
def test_a_very_long_length_changes_nothing(seed):
    project = made_uncertain(random_plane(seed), seed, count=8)
    plain, long = SlopeProblem(project), SlopeProblem(averaged(project, 1e5))
    u = np.random.default_rng(seed).standard_normal((plain.variables.dimension, 300))
    expected = plain.respond(plain.variables.to_physical(u)).fs
    assert long.respond(long.variables.to_physical(u)).fs == pytest.approx(expected, rel=0.01, abs=0.01)


@pytest.mark.parametrize(
    "name", ["benches", "pond-and-crack", "pond-shaken", "inclined-crack", "dowels", "crack-in-face"]
)
def test_the_samples_eccentricity_is_that_of_a_single_block(name):
    problem = SlopeProblem(case(name))
    solution, mechanism = problem.solve(), problem.mechanism
    exact = mechanism.joint_loading(problem.case.slope, problem.means, solution, float(solution.weight))
    span = mechanism.joint_spans(problem.means, solution)["joint"]
    assert span.eccentricity == pytest.approx(exact.eccentricity, abs=2e-3 * exact.length)


def test_a_share_needs_a_length():
    with pytest.raises(InputError, match=r'strength\.varying_share: needs a "correlation_length"'):
        edit(two_fields(), {f"{STRENGTH}.varying_share": 0.5})


@pytest.mark.parametrize(
    ("rho", "varying", "expected"), [(0.3, 0.5, 0.6), (0.8, 0.5, 0.999), (0.5, 1, 0.5), (-0.3, 0.5, -0.3)]
)
def test_two_joints_keep_the_covariance_that_lies_in_the_doubt_about_their_means(rho, varying, expected):
    """With all variation averaged out, the variance left is 1 − s, and ρ is the covariance over that."""
    strengths = {
        f"slope.joint{number}.strength": coulomb(20, f"f{number}")
        | {"correlation_length": 1e-3, "varying_share": varying}
        for number in (1, 2)
    }
    variables = {"variables.f1": normal(35, 4), "variables.f2": normal(33, 3)}
    project = edit(
        case("priest-wedge"), strengths | variables | {"correlations": [{"between": ["f1", "f2"], "rho": rho}]}
    )
    assert SlopeProblem(project).variables.correlation[0, 1] == pytest.approx(expected, abs=1e-4)
