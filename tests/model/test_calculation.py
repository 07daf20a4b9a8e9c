import pytest

from model import analyse
from model.presentation.by_hand import by_hand
from model.problem import SlopeProblem
from tests.slopes import bolted_plane, bolted_wedge, random_plane, random_wedge, real_plane, real_wedge


@pytest.mark.parametrize("make", [random_plane, random_wedge, real_plane, real_wedge, bolted_plane, bolted_wedge])
def test_the_printed_formulas_reproduce_f_for_any_slope_in_any_units(make):
    modes = set()
    for seed in range(250):
        project = make(seed)
        solved, calculation = analyse(project, "deterministic"), by_hand(SlopeProblem(project))
        modes.add(solved["mode"])
        assert not calculation.warnings, seed
        assert (calculation.factor_of_safety or 0) == pytest.approx(solved["factor_of_safety"] or 0, rel=2e-4)
    assert modes >= set(SlopeProblem(project).modes) - {"no-block"}
