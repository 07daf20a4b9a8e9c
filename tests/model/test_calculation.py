import pytest

from model import analyse
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from tests.slopes import bolted_plane, bolted_wedge, random_plane, random_wedge, real_plane, real_wedge
from tests.sweeps import each_seed

each_maker = pytest.mark.parametrize(
    "make", [random_plane, random_wedge, real_plane, real_wedge, bolted_plane, bolted_wedge]
)
SEEDS = 250


@each_maker
@each_seed(SEEDS, quick=6)
def test_the_printed_formulas_reproduce_f_for_any_slope_in_any_units(make, seed):
    project = make(seed)
    solved, calculation = analyse(project, "deterministic"), by_hand(SlopeProblem(project))
    assert not calculation.warnings
    assert (calculation.factor_of_safety or 0) == pytest.approx(solved["factor_of_safety"] or 0, rel=2e-4)


@pytest.mark.slow
@each_maker
def test_those_slopes_have_every_mode(make):
    """Overturning is too rare among them, so test_overturning.py has its hand calculation."""
    problems = [SlopeProblem(make(seed)) for seed in range(SEEDS)]
    wanted = set(problems[0].modes) - {"no-block", "overturned"}
    assert {problem.solve().mode_name for problem in problems} >= wanted
