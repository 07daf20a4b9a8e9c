"""Passive supports against the same supports typed in as active ones, at every share of their capacity."""

import numpy as np
import pytest

from model import analyse, edit
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from tests.slopes import case, coulomb, project_of

FORCE = "slope.supports.0.force"


def best_as_active(project):
    active = SlopeProblem(edit(project, {"slope.supports.0.action": "active"}))
    return active.solve(overrides={FORCE: np.linspace(0, project.slope.supports[0].force, 20_001)}).fs.max()


def test_a_bolt_that_pulls_across_the_motion_gives_the_best_of_its_shares():
    project = case("passive-bolt-askew")
    result = analyse(project, "deterministic")
    assert result["factor_of_safety"] == pytest.approx(best_as_active(project), abs=1e-4)
    assert "too oblique to the motion" in result["warnings"][0]
    assert by_hand(SlopeProblem(project)).factor_of_safety == pytest.approx(result["factor_of_safety"], rel=2e-4)


@pytest.mark.parametrize("name", ["passive-bolt-askew", "passive-bolts-too-weak"])
def test_f_reaches_1_only_where_some_share_holds_the_block(name):
    rng, passed = np.random.default_rng(0), 0
    for _ in range(150):
        bolt = {"force": 10 ** rng.uniform(2.5, 5), "trend": rng.uniform(-80, 80) % 360, "plunge": rng.uniform(-60, 60)}
        project = case(name, slope__supports=[bolt | {"action": "passive"}])
        solution, best = SlopeProblem(project).solve(), best_as_active(project)
        assert solution.fs < 1 or best >= 1
        assert not solution.overruled or solution.fs == pytest.approx(best, abs=2e-3)
        passed += solution.fs >= 1
    assert 20 < passed < 130


def test_a_lifted_wedge_hangs_on_its_passive_supports():
    project = case("passive-bolts-hold-a-lifted-wedge")
    solution = SlopeProblem(project).solve()
    resultant = solution.resultant.array()
    assert solution.mode_name == "lifted"
    assert solution.fs == pytest.approx(-1e5 * resultant[1] / (resultant @ resultant))
    assert by_hand(SlopeProblem(project)).factor_of_safety == pytest.approx(solution.fs, rel=2e-4)


@pytest.mark.parametrize(
    ("name", "mean", "sd"), [("passive-bolt-askew", 1800, 300), ("passive-bolts-too-weak", 4000, 800)]
)
def test_form_finds_the_capacity_at_which_f_reaches_1(name, mean, sd):
    project = case(name, variables={"t": {"distribution": "normal", "mean": mean, "sd": sd}}, **{FORCE: "t"})
    project = edit(project, {"slope.supports.0.trend": 10})
    needed = analyse(project, "solve", vary=FORCE, target="fs=1")
    assert analyse(project, "form")["beta"] == pytest.approx((mean - needed["rounded"]) / sd, abs=5e-3)


def test_a_passive_support_does_not_hold_a_lifted_plane_by_dragging_it_down():
    slope = {"kind": "plane", "height": 10, "face_dip": 60, "unit_weight": 26}
    slope["joint"] = {"dip": 30, "strength": coulomb(0, 20)}
    slope["loads"] = [{"force": 1600, "plunge": -90}]
    slope["supports"] = [{"force": 1000, "plunge": 130, "action": "passive"}]
    project = project_of(slope)
    assert best_as_active(project) < 1
    assert analyse(project, "deterministic")["factor_of_safety"] == 0
