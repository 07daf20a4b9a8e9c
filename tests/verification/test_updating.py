"""Updating by survival, against quadrature."""

import numpy as np
import pytest
from scipy import integrate, stats

from model.evidence.survivors import Survivors
from model.evidence.updating import updated
from model.probability.marginal import STANDARD_NORMAL, marginal_of
from model.probability.variables import Correlation, MomentVariable
from model.reliability.estimate import Estimate, Options
from model.reliability.methods import run_method
from tests.limit_states import Function
from tests.sweeps import sweep


def normal(mean, sd):
    return marginal_of(MomentVariable(distribution="normal", mean=mean, sd=sd))


def after(proof, resistance, load, method="auto", precision=0.005):
    now = Function(lambda x: (x[0] - x[1]) / 100, marginals={"R": normal(*resistance), "S": normal(*load)})
    then = Function(lambda x: (x[0] - proof) / 100, marginals={"R": normal(*resistance)})
    options = Options(samples=400_000, precision=precision)

    def run(state, monitor):
        return run_method(method, state, options)

    return updated(run(now, None), now, Survivors((now, ["R", "S"]), [(then, ["R"])]), run, options)


def by_quadrature(proof, resistance, load):
    strength, demand = stats.norm(*resistance), stats.norm(*load)
    both = integrate.quad(lambda r: strength.pdf(r) * demand.sf(r), proof, strength.ppf(1 - 1e-12), epsabs=0)[0]
    return both / strength.sf(proof)


@pytest.mark.parametrize("method", ["auto", "monte-carlo", "latin-hypercube", "sobol", "importance", "subset"])
def test_a_survived_load_of_100_takes_pf_from_0_0828_to_0_0516(method):
    found, expected = after(100, (150, 30), (100, 20), method), by_quadrature(100, (150, 30), (100, 20))
    assert expected == pytest.approx(0.0516, abs=5e-5)
    assert found.pf == pytest.approx(0.0828, abs=0.0012)
    assert found.pf_updated == pytest.approx(expected, abs=0.001)
    assert found.pf_updated_interval[0] < found.pf_updated < found.pf_updated_interval[1]
    assert found.evidence.p_stood == pytest.approx(stats.norm(150, 30).sf(100), abs=0.002)


@sweep("proof", [100, 170, 230], quick=[170])
def test_the_automatic_choice_measures_a_rare_event(proof):
    found, expected = after(proof, (250, 30), (100, 20), precision=0.02), by_quadrature(proof, (250, 30), (100, 20))
    assert expected < 2e-5
    assert found.evidence.method == "importance"
    assert found.pf_updated == pytest.approx(expected, rel=0.03)


def test_the_updated_density_is_the_prior_cut_off_at_the_load():
    learnt = after(120, (150, 30), (100, 20), "monte-carlo").evidence.variables["R"]
    cut = stats.truncnorm(-1, np.inf, 150, 30)
    assert (learnt.prior.mean, learnt.prior.sd) == pytest.approx((150, 30), abs=0.03)
    assert (learnt.updated.mean, learnt.updated.sd) == pytest.approx((cut.mean(), cut.std()), abs=0.2)
    assert learnt.updated.fractile_5 == pytest.approx(cut.ppf(0.05), abs=0.5)
    away = abs(learnt.values - 120) > 6
    assert learnt.updated.density[away] == pytest.approx(cut.pdf(learnt.values[away]), abs=1e-4)


def test_where_no_sample_stood_there_is_no_figure():
    found = after(400, (150, 30), (100, 20), "monte-carlo")
    assert isinstance(found, Estimate)
    assert found.pf
    assert (found.pf_updated, found.evidence.p_stood) == (None, 0)


def test_a_fresh_draw_keeps_its_correlation_with_one_that_lasts():
    """Each occasion's y has ρ = 0.8 with x, so the two have ρ² with each other."""
    seen = []

    def watched(x):
        seen.append(x)
        return 1 + 0 * x[0]

    def state(*names):
        pair = [Correlation(between=("x", "y"), rho=0.8)]
        return Function(watched, marginals=dict.fromkeys(names, STANDARD_NORMAL), correlations=pair)

    Survivors((state("x", "y"), ["x", "y"]), [(state("y", "x"), ["y then", "x"])]).respond(np.eye(3))
    (x, y), (y_then, x_then) = seen
    assert x == pytest.approx(x_then)
    assert [x @ y, x @ y_then, y @ y_then, y_then @ y_then] == pytest.approx([0.8, 0.8, 0.64, 1])
