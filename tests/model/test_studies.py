import numpy as np
import pytest
from scipy import stats

from model import analyse, edit
from model.core.monitor import Monitor
from model.project.editing import set_mean
from model.project.studies import Sweep
from model.reliability.estimate import beta_of
from model.stability.problem import SlopeProblem
from model.studies.distribution_types import distribution_types
from model.studies.ranking import spearman
from model.studies.sweeps import run_sweep
from model.studies.tornado import swings
from tests.findings import said
from tests.slopes import case, expectations

COHESION = "slope.joint.strength.cohesion"


def fs(project):
    return analyse(project, "deterministic")["factor_of_safety"]


def swept(project, **sweep):
    return run_sweep(SlopeProblem(project), Sweep.model_validate(sweep), Monitor())


def test_the_tornado_moves_inputs_that_share_a_variable_together():
    found = swings(SlopeProblem(case("low-wedge")))
    swing = found["slope.joint1.strength.cohesion"]
    assert "slope.joint2.strength.cohesion" not in found
    assert swing.low == pytest.approx(stats.norm(41.6, 8.32).ppf(0.05))
    assert swing.fs[0] == pytest.approx(fs(case("low-wedge", variables__c__mean=swing.low)))
    assert [each.size for each in found.values()] == sorted((each.size for each in found.values()), reverse=True)


def test_a_family_of_curves_equals_single_analyses():
    families = [{"path": COHESION, "values": [0, 50]}, {"path": "slope.water.depth", "values": [0, 4]}]
    result = swept(case("road-cut"), along={"path": "slope.face_dip", "start": 30, "stop": 80}, families=families)
    assert len(result.curves) == 4
    assert "Gaps" in said(result)
    for curve in result.curves:
        assert np.isnan(curve.values[0])
        assert curve.values[-1] == pytest.approx(fs(edit(case("road-cut"), curve.settings | {"slope.face_dip": 80})))


def test_a_map_holds_f_and_beta():
    spans = {
        "along": {"path": COHESION, "start": 80, "stop": 120},
        "across": {"path": "slope.height", "start": 55, "stop": 70},
    }
    result = swept(case("sau-mau-ping"), output="beta", steps=2, **spans)
    corner = edit(set_mean(case("sau-mau-ping"), COHESION, 120), {"slope.height": 55})
    assert result.fs_map.values[-1, 0] == pytest.approx(fs(corner))
    assert result.beta_map.values[-1, 0] == pytest.approx(beta_of(analyse(corner, "form")["pf_system"]))


def test_a_sweep_of_an_input_that_has_gone_says_so():
    assert "does not fit" in swept(case("low-wedge"), along={"path": "slope.face_dip", "start": 40, "stop": 80}).status


@pytest.mark.parametrize(
    ("label", "name"), [("Lognormal", "lognormal"), ("Uniform", "uniform"), ("Lower triangular", "lower")]
)
def test_the_effect_of_type_reproduces_fadlelmulas_cases(label, name):
    wanted = (f"metu-plane-{name}.footwall", "form", "beta")
    expected = next(each for each in expectations() if (each["file"], each["method"], each["key"]) == wanted)
    found = distribution_types(SlopeProblem(case("metu-plane-normal")), Monitor())[label]
    assert found.form_beta == pytest.approx(expected["value"], abs=expected["within"])


def test_rank_correlation_with_ties_equals_scipys():
    x, noise = np.random.default_rng(0).standard_normal((2, 500))
    assert spearman(x, np.maximum(x + noise, 0)) == pytest.approx(
        stats.spearmanr(x, np.maximum(x + noise, 0)).statistic
    )
