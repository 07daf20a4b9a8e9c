"""The public reliability benchmarks, and whether each sampler's interval means what it says."""

import functools

import pytest

from model.reliability.automatic import automatic
from model.reliability.estimate import Options, pf_of
from model.reliability.form import form
from model.reliability.importance import importance
from model.reliability.methods import METHODS
from model.reliability.sorm import sorm
from tests.limit_states import BENCHMARKS
from tests.sweeps import sweep

RP22 = BENCHMARKS["RP22"]


@sweep("seed", [1, 2, 3], quick=[1])
@pytest.mark.parametrize("name", BENCHMARKS)
def test_the_automatic_choice_is_within_a_tenth(name, seed):
    result = automatic(BENCHMARKS[name].limit_state, Options(seed=seed))
    assert result.pf == pytest.approx(BENCHMARKS[name].pf, rel=0.1)
    assert result.precision_reached
    assert result.advice.startswith("Trust")


def test_rp22_has_its_beta_and_curvature():
    result = sorm(RP22.limit_state, Options())
    assert (result.form_beta, *result.curvatures) == pytest.approx((2.5, 0.4), abs=1e-3)
    assert result.pf == pytest.approx(pf_of(2.5) / 2**0.5, rel=1e-3)


def test_sorm_declines_a_corner():
    result = sorm(BENCHMARKS["RP25"].limit_state, Options())
    assert result.pf is None
    assert "does not apply" in result.status


def test_form_finds_all_four_design_points_and_warns():
    result = form(BENCHMARKS["RP111"].limit_state, Options())
    assert (len(result.centres), result.beta) == (4, pytest.approx(5, abs=1e-3))
    assert "more than one design point" in result.warnings[0]


@functools.cache
def coverage(method, seeds=300):
    first = form(RP22.limit_state, Options())
    samples = {"importance": 2000, "subset": 4000}.get(method, 40_000)
    covered = 0
    for seed in range(seeds):
        options = Options(samples=samples, seed=seed, threads=1)
        result = (
            importance(RP22.limit_state, options, first)
            if method == "importance"
            else METHODS[method].run(RP22.limit_state, options)
        )
        covered += result.pf_interval[0] <= RP22.pf <= result.pf_interval[1]
    return covered / seeds


SAMPLERS = ("monte-carlo", "latin-hypercube", "sobol", "importance", "subset")


@pytest.mark.parametrize("method", SAMPLERS)
@pytest.mark.slow
def test_the_interval_covers_the_true_value_about_95_times_in_100(method):
    # Three standard errors of a share of 0.95 among 300 are 0.038.
    assert coverage(method) == pytest.approx(0.95, abs=0.038)
