"""The random field's closed form, against quadrature and against simulated fields."""

from math import exp

import pytest
from scipy.integrate import dblquad

from model import analyse
from model.probability.variance_functions import g0, g1
from tests.slopes import case


@pytest.mark.parametrize("r", [1e-4, 0.01, 0.499, 0.501, 3, 40])
def test_the_variance_functions_equal_their_integrals(r):
    def twice_the_triangle(weight):
        return 2 * dblquad(lambda y, x: weight(x, y) * exp(-2 * r * (x - y)), 0, 1, 0, lambda x: x, epsabs=1e-13)[0]

    assert g0(r) == pytest.approx(twice_the_triangle(lambda x, y: 1), rel=1e-8)
    assert g1(r) == pytest.approx(twice_the_triangle(lambda x, y: (x - 0.5) * (y - 0.5)), rel=1e-6)


@pytest.mark.parametrize(
    "project",
    [
        case("friction-field"),
        case("two-fields", random_field__cohesion_length=10, random_field__cross_length=10, correlations__0__rho=-0.6),
        case("sau-mau-ping", random_field={"friction_length": 15, "cohesion_length": 30}),
    ],
)
def test_the_simulation_bears_out_the_closed_form(project):
    result = analyse(project, "random-field")
    simulated = result["simulation"]
    count, pf = simulated["samples"], result["pf"]
    # Four standard errors each.
    assert simulated["fs_sd"] == pytest.approx(result["fs_sd"], rel=4 / (2 * count) ** 0.5)
    assert simulated["pf"] == pytest.approx(pf, abs=4 * (pf * (1 - pf) / count) ** 0.5)


def test_the_least_mean_f_meets_the_target():
    result = analyse(case("friction-field"), "random-field")
    assert (result["least_fs"] - 1) / (result["least_fs"] * result["fs_sd"] / result["fs_mean"]) == pytest.approx(
        2.32635, abs=1e-5
    )


def test_impossible_lengths_are_pointed_out():
    short = {"random_field__friction_length": 0.1, "random_field__cohesion_length": 0.1}
    assert "impossible" in " ".join(analyse(case("two-fields", **short), "random-field")["warnings"])
    negative = analyse(case("two-fields", **short, correlations__0__rho=-0.8), "random-field")
    assert negative["pf"] is None
    assert "negative variance" in negative["status"]


def test_an_opened_joint_and_a_wedge_are_pointed_out():
    assert "L/6" in analyse(case("friction-field", random_field__eccentricity=2), "random-field")["warnings"][0]
    assert "does not apply" in analyse(case("low-wedge"), "random-field")["status"]
