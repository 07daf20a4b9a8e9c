import numpy as np
import pytest
from scipy import special

from model import InputError, analyse, edit
from model.presentation.by_hand import by_hand
from model.reliability.regions import failing_regions
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.templates.projects import switched
from tests.slopes import case, made_uncertain, random_plane, random_wedge
from tests.sweeps import sweep

LOGNORMAL = {"distribution": "lognormal", "mean": 1, "sd": 0.15}
OF_EACH_KIND = ["sau-mau-ping-anchored", "low-wedge", "passive-bolt", "toppling-uncertain"]


def with_error(project, variable=LOGNORMAL):
    return edit(project, {"variables.error": variable, "slope.model_factor": "error"})


@pytest.mark.parametrize("name", OF_EACH_KIND)
def test_it_multiplies_f_and_the_hand_calculation_shows_that(name):
    plain, problem = deterministic(SlopeProblem(case(name))), SlopeProblem(case(name, slope__model_factor=0.9))
    assert deterministic(problem).factor_of_safety == pytest.approx(0.9 * plain.factor_of_safety)
    calculation = by_hand(problem)
    assert not calculation.warnings
    assert set(calculation.lines[-1].terms) == {"m_F", "F_m"}


@pytest.mark.parametrize("name", OF_EACH_KIND)
def test_it_changes_no_design_check(name):
    project = case(name, design__code="compare")
    hopeful = with_error(project, LOGNORMAL | {"mean": 1.4})
    assert analyse(hopeful, "design")["checks"] == analyse(project, "design")["checks"]


@sweep("name", ["hoek-bray-crack", "priest-wedge", "goodman-bray-b"], quick=["hoek-bray-crack"])
@pytest.mark.parametrize(("method", "within"), [("form", 1e-3), ("importance", 0.03), ("subset", 0.1), ("sobol", 0.01)])
def test_alone_it_gives_the_closed_form(name, method, within):
    """m·F < 1 where the normal m is below 1/F."""
    fs = analyse(case(name), "deterministic")["factor_of_safety"]
    project = with_error(case(name), {"distribution": "normal", "mean": 1 / fs + 0.1, "sd": 0.06})
    assert analyse(project, method, samples=20_000)["pf"] == pytest.approx(special.ndtr(-0.1 / 0.06), rel=within)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("slope", [random_plane, random_wedge])
def test_the_searches_and_the_samplers_agree_on_where_it_fails(slope, seed):
    problem = SlopeProblem(with_error(made_uncertain(slope(seed), seed), LOGNORMAL | {"sd": 0.6}))
    x = problem.variables.to_physical(np.random.default_rng(seed).standard_normal((problem.variables.dimension, 500)))
    conditions = problem.conditions(x)
    inside = [(region.constraints(conditions, 500) <= 0).all(axis=0) for region in failing_regions(conditions)]
    assert (np.any(inside, axis=0) == (problem.respond(x).fs < 1)).all()


def test_a_skew_passive_support_cannot_hide_behind_it():
    """Its usual F is far above 1, and the best that any share of the support gives is only just above."""
    project = case("passive-bolt-askew")
    problems = (SlopeProblem(edit(project, {"slope.unit_weight": weight})) for weight in np.geomspace(2, 99, 60))
    overruled = [
        each
        for each in problems
        if each.solve().fs > 1.3 and each.solve(overrides={"slope.model_factor": 0.8}).overruled
    ]
    assert overruled
    assert all(each.solve(overrides={"slope.model_factor": 0.8}).fs < 1 for each in overruled)


def test_it_is_ranked_with_the_other_inputs():
    found = analyse(case("model-factor"), "sensitivity")
    assert 0.05 < found["influences"]["m"]["importance"] < 0.95
    assert "slope.model_factor" in found["swings"]


def test_one_above_1_is_warned_of():
    warnings = analyse(case("hoek-bray-crack", slope__model_factor=1.2), "deterministic")["warnings"]
    assert any(warning.startswith("The model factor raises F") for warning in warnings)


def test_it_stays_when_the_kind_of_failure_changes_and_needs_format_2():
    project = with_error(case("sau-mau-ping"))
    assert (case("sau-mau-ping").version, project.version) == (1, 2)
    assert switched(project, "wedge").project.slope.model_factor == "error"


def test_it_must_be_positive():
    with pytest.raises(InputError, match=r"slope\.model_factor: Model factor must be more than 0"):
        case("sau-mau-ping", slope__model_factor=0)
