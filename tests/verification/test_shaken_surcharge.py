"""A permanent surcharge has mass, so an earthquake shakes it."""

import pytest

from model import edit
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from tests.slopes import case

EARTHQUAKE = {"slope.seismic": {"horizontal": 0.15, "vertical": 0.07}}


def shaken(name, duration):
    return edit(case(name), EARTHQUAKE | {"slope.surcharges": [{"pressure": 80, "duration": duration}]})


@pytest.mark.parametrize("name", ["heap-is-shaken", "averaged-wedge"])
def test_a_permanent_surcharge_acts_as_the_same_weight_of_rock(name):
    bare = edit(case(name), EARTHQUAKE | {"slope.surcharges": None})
    block = SlopeProblem(bare).solve()
    load = SlopeProblem(shaken(name, "variable")).solve()
    (force,) = load.on_block.applied.forces if bare.slope.kind == "plane" else load.loading.applied[0][:1]
    heavier = edit(bare, {"slope.unit_weight": float(26 * (1 + force.size / block.weight))})
    assert SlopeProblem(shaken(name, "permanent")).solve().fs == pytest.approx(SlopeProblem(heavier).solve().fs)
    assert load.fs > 1.01 * SlopeProblem(heavier).solve().fs


@pytest.mark.parametrize("name", ["heap-is-shaken", "averaged-wedge"])
def test_the_hand_calculation_shakes_it_too(name):
    problem = SlopeProblem(shaken(name, "permanent"))
    assert by_hand(problem).factor_of_safety == pytest.approx(problem.solve().fs, rel=1e-4)
