"""The automatic choice stops once more samples cannot change a verdict, and then gives a true upper bound."""

from dataclasses import replace

import numpy as np
import pytest

from model.evidence.survivors import Survivors
from model.evidence.updating import updated
from model.presentation.headline import headline
from model.reliability.automatic import THOROUGH, automatic, with_runs
from model.reliability.estimate import Options, pf_of
from model.reliability.monte_carlo import monte_carlo
from tests.limit_states import Function
from tests.sweeps import each_seed, sweep

TARGET = pf_of(3.8)


def flat(beta, cost=1):
    state = Function(lambda x: beta - x[0])
    state.cost = cost
    return state


def held_against(state, *targets, seed=1):
    return automatic(state, Options(seed=seed, targets=targets))


@pytest.fixture(scope="module")
def remote():
    return held_against(flat(8.4), TARGET)


def test_a_remote_failure_is_bounded_by_the_count(remote):
    assert remote.pf_interval == (0, pytest.approx(1 - 0.025 ** (1 / 131_072)))
    assert remote.pf_bound == remote.pf_interval[1]
    assert remote.evaluations < 200_000


def test_a_bound_is_called_one(remote):
    assert headline(remote) == ("> 4.0", "< 2.9e-5")
    assert "upper bound" in remote.advice
    assert [finding.code for finding in remote.findings] == ["pf-upper-bound"]


def test_a_rougher_count_by_hand_leaves_the_bound(remote):
    assert with_runs(remote, {"monte-carlo": monte_carlo(flat(8.4), Options(1000))}).pf_bound == remote.pf_bound


def test_a_precision_that_is_asked_for_is_reached():
    found = automatic(flat(8.4), Options(precision=0.2), replace(THOROUGH, cross_check=False))
    assert found.pf_bound is None
    assert found.pf == pytest.approx(pf_of(8.4), rel=0.2)


@sweep("beta", [1.0, 3.0, 3.7, 3.9, 4.3], quick=[3.9])
def test_a_pf_that_could_matter_is_still_measured(beta):
    found = held_against(flat(beta), TARGET)
    assert found.pf_bound is None
    assert found.pf == pytest.approx(pf_of(beta), rel=0.08)


def test_a_first_count_that_leaves_a_target_open_gives_way_to_the_full_one():
    assert held_against(flat(3.9), TARGET).steps["monte-carlo"].samples == 1_000_000


@sweep(("target", "cost"), [(pf_of(5), 1), (TARGET, 200)], quick=[(TARGET, 200)])
def test_a_target_beyond_the_count_is_bounded_after_a_cross_check(target, cost):
    found = held_against(flat(8.4, cost), target)
    assert "subset" in found.steps
    assert found.pf_bound == pytest.approx(target / 10)


@each_seed(6, quick=1)
def test_a_failure_that_form_misses_never_hides_under_a_bound(seed):
    """The slot has a probability of 1.1e-4, and FORM finds only the failure at β = 8."""
    slot = Function(lambda x: np.where((abs(x[0] - 0.7) < 1.1e-3) & (x[1] > 1), -1, 8 - x[0]))
    found = automatic(slot, Options(seed=seed, targets=(TARGET,)), replace(THOROUGH, most=200_000))
    assert found.pf_interval[1] > TARGET


@sweep("stood", [0.0, 2.0], quick=[0.0])
def test_an_updated_bound_is_below_the_target_however_few_stood(stood):
    now, then = flat(8.4), Function(lambda x: x[1] - stood)
    survivors = Survivors((now, ["a", "b"]), [(then, ["a", "b"])])
    options = Options(targets=(TARGET,))
    found = updated(automatic(now, options), now, survivors, lambda state, _: automatic(state, options), options)
    assert pf_of(8.4) < found.pf_updated_bound < TARGET
    assert found.as_updated().pf_interval == (0, found.pf_updated_bound)
