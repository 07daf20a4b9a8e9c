"""The search for a critical crack leaves small blocks to mesh."""

import pytest

from model.stability.problem import SlopeProblem
from tests.slopes import case

LOADED = {"slope__crack": {"critical": True}, "slope__loads": [{"force": 50, "plunge": 150}]}


@pytest.mark.parametrize("smallest", [1, 4])
def test_a_load_makes_critical_the_smallest_block_that_counts(smallest):
    solution = SlopeProblem(case("sound-plane", design__smallest_block=smallest, **LOADED)).solve()
    assert solution.block.area == pytest.approx(smallest, rel=1e-3)
