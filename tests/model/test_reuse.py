"""What saves time in a search must not change what it finds."""

import numpy as np
import pytest

from model import analyse, edit
from model.core.monitor import Monitor
from model.design.gauge import Gauge
from model.design.solve import solve
from model.design.support_direction import best_direction
from model.design.targets import Target
from model.project.editing import set_mean
from model.reliability import sampling
from model.reliability.design_points import Scan
from model.reliability.estimate import Options
from model.reliability.form import form
from model.reliability.monte_carlo import monte_carlo
from model.reliability.regions import StandardSpace
from model.reliability.reuse import FollowedPoints, HeldSamples
from model.stability.problem import SlopeProblem
from tests.limit_states import BENCHMARKS, Function
from tests.slopes import case, made_uncertain, real_wedge
from tests.sweeps import sweep

FORCE, COHESION = "slope.supports.0.force", "slope.joint.strength.cohesion"


def design_points(limit_state):
    modes = form(limit_state, Options()).modes
    return {name: np.array([found.point for found in mode.search.points]) for name, mode in modes.items()}


def anchored_wedge():
    return case("low-wedge", slope__supports=[{"force": 0, "trend": 0, "plunge": 0, "action": "active"}])


@pytest.mark.parametrize("name", [*BENCHMARKS, "sau-mau-ping", "low-wedge"])
def test_descents_in_step_end_where_they_would_one_by_one(name, monkeypatch):
    limit_state = BENCHMARKS[name].limit_state if name in BENCHMARKS else SlopeProblem(case(name))
    together = design_points(limit_state)
    monkeypatch.setattr(Scan, "prepare", lambda scan, regions: None)
    for mode, points in design_points(limit_state).items():
        assert together[mode] == pytest.approx(points, abs=1e-6)


@pytest.mark.parametrize("name", BENCHMARKS)
def test_a_costly_limit_state_is_spared_points_and_gives_the_same(name, monkeypatch):
    limit_state = BENCHMARKS[name].limit_state
    cheap = form(limit_state, Options())
    monkeypatch.setattr(limit_state, "cost", 20)
    costly = form(limit_state, Options())
    assert costly.evaluations <= cheap.evaluations
    assert costly.beta == pytest.approx(cheap.beta, abs=1e-9)
    assert len(costly.centres) == len(cheap.centres)


@pytest.mark.slow
def test_a_mode_that_the_scan_first_meets_at_the_limit_of_persistence_keeps_its_design_point():
    """The scan meets it at a distance of 8, to within rounding, and only SLSQP reaches its design point."""
    problem = SlopeProblem(made_uncertain(real_wedge(26), 26, count=4))
    assert form(problem, Options()).modes["joint2"].converged


def test_form_on_sau_mau_ping_evaluates_the_slope_few_times(monkeypatch):
    calls, evaluate = [], StandardSpace.conditions_at_values
    monkeypatch.setattr(StandardSpace, "conditions_at_values", lambda *given: calls.append(1) or evaluate(*given))
    assert form(SlopeProblem(case("sau-mau-ping")), Options()).converged
    assert len(calls) <= 16


@pytest.mark.parametrize("name", ["sau-mau-ping", "low-wedge"])
def test_blocks_evaluated_in_pairs_give_the_same_answer_on_any_number_of_threads(name, monkeypatch):
    problem, samples = SlopeProblem(case(name)), 150_000
    singly = monte_carlo(problem, Options(samples))
    monkeypatch.setattr(sampling, "_LONG_RUN", 2)
    for threads in (1, 3):
        paired = monte_carlo(problem, Options(samples, threads=threads))
        assert paired == singly
        for key in ("x", "fs", "mode", "driving"):
            np.testing.assert_array_equal(getattr(paired.kept, key), getattr(singly.kept, key))
        np.testing.assert_array_equal(paired.trace, singly.trace)


def test_the_scan_of_other_variables_is_not_taken_for_this_ones():
    plain = case("sau-mau-ping")
    correlated = edit(plain, {"correlations": [{"between": ["c", "phi"], "rho": -0.5}]})
    first, same, *others = (
        SlopeProblem(each).variables
        for each in (plain, edit(plain, {"slope.height": 50}), correlated, set_mean(plain, COHESION, 120))
    )
    assert first == same
    assert first not in others


@pytest.mark.parametrize("target", ["beta=3", "pf=0.001"])
def test_followed_design_points_give_what_a_fresh_search_gives(target):
    gauge, project = Gauge(Target.parse(target)), anchored_wedge()
    gauge.measure(edit(project, {FORCE: 1000}), Monitor())
    changed = edit(project, {FORCE: 1500})
    assert gauge.guess(changed, Monitor()) == pytest.approx(
        gauge.target.measure(SlopeProblem(changed), Monitor()), abs=1e-4
    )


def test_following_misses_a_design_point_that_is_new():
    def either_side(left):
        return Function(lambda x: np.minimum(3 - x[0], left + x[0]))

    followed = FollowedPoints(form(either_side(9), Options()))
    assert followed.betas(either_side(2), Monitor(), roughly=False) == pytest.approx([3], abs=1e-4)
    assert form(either_side(2), Options()).beta == pytest.approx(2, abs=1e-4)


def test_held_samples_give_the_pf_of_a_slope_nearby():
    project = set_mean(case("sau-mau-ping"), COHESION, 130)
    held = HeldSamples(form(SlopeProblem(project), Options()), seed=1)
    for changed in (edit(project, {"slope.height": 64}), set_mean(project, COHESION, 125)):
        counted = analyse(changed, "monte-carlo", samples=500_000)["pf"]
        assert held.pf(SlopeProblem(changed), Monitor()) == pytest.approx(counted, rel=0.08)


@pytest.mark.parametrize("name", ["beta=3", "sampled-beta=3"])
@sweep("flattery", [0, 0.001, 0.1, 1], quick=[0.1])
@pytest.mark.slow
def test_a_guess_that_flatters_the_slope_does_not_move_the_solved_value(name, flattery, monkeypatch):
    """As when a reused design point hides a nearer one."""
    guess = Gauge.guess
    monkeypatch.setattr(Gauge, "guess", lambda *given: (found := guess(*given)) and found + flattery)
    project, target = case("sau-mau-ping-anchored"), Target.parse(name)
    solved = solve(project, FORCE, target)
    at_value, at_rounded = (
        target.measure(SlopeProblem(set_mean(project, FORCE, force)), Monitor())
        for force in (solved.value, solved.rounded)
    )
    assert 3 <= at_value < (3.02 if target.sampled else 3.00001)
    assert at_rounded >= 3
    assert solved.safer == "above"


@pytest.mark.slow
def test_a_guess_that_flatters_one_direction_does_not_turn_the_anchor(monkeypatch):
    project, target = case("sau-mau-ping-anchored"), Target.parse("beta=3")
    honest, guess = best_direction(project, FORCE, target), Gauge.guess

    def flattering(gauge, changed, *given):
        found = guess(gauge, changed, *given)
        return found and found + 0.01 * max(changed.slope.supports[0].plunge + 20, 0)

    monkeypatch.setattr(Gauge, "guess", flattering)
    assert best_direction(project, FORCE, target).direction == pytest.approx(honest.direction, abs=0.11)


@pytest.mark.slow
def test_a_sampled_target_is_sampled_in_full_only_a_few_times(monkeypatch):
    measured, measure = [], Gauge.measure
    monkeypatch.setattr(Gauge, "measure", lambda *given: measured.append(given[0].target.sampled) or measure(*given))
    assert solve(case("sau-mau-ping-anchored"), FORCE, Target.parse("sampled-beta=3.8")).value
    assert sum(measured) <= 4
