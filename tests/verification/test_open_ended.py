"""A block that can come out of the face is analysed, whether or not anything closes it."""

from math import cos, radians, sin, tan

import pytest

from model import analyse
from model.calculation.by_hand import by_hand
from model.problem import SlopeProblem
from tests.slopes import case


def at_means(project):
    result = analyse(project, "deterministic")
    assert by_hand(SlopeProblem(project)).factor_of_safety == pytest.approx(result["factor_of_safety"], rel=2e-4)
    return result


@pytest.mark.parametrize("top", [30, 31, 60, 80])
def test_a_plane_under_a_steep_top_is_cut_off_ten_heights_back(top):
    result, dip = at_means(case("plane-open-ended", slope__top_dip=top)), radians(30)
    crest = 15 / tan(radians(70))
    back = crest + 150
    under_ground = crest * 15 / 2 + 150 * (15 + 75 * tan(radians(top)))
    weight = 26 * (under_ground - back**2 * tan(dip) / 2)
    assert result["weight"] == pytest.approx(weight)
    assert result["factor_of_safety"] == pytest.approx(
        5 * back / cos(dip) / (weight * sin(dip)) + tan(radians(25)) / tan(dip)
    )
    assert "nothing closes the block" in result["warnings"][0]


def test_solve_finds_no_cure_in_a_steeper_top():
    result = analyse(case("plane-open-ended"), "solve", vary="slope.top_dip", target="fs=1.3")
    assert (result["value"], result["rounded"]) == (None, None)


@pytest.mark.parametrize("crack", [{"depth": 12}, {"depth": 40}, {"distance": -20}, {"distance": 500}])
def test_a_crack_that_misses_the_joint_does_not_remove_the_block(crack):
    dry = case("road-cut", slope__water=None, slope__crack=None)
    result = at_means(case("road-cut", slope__crack=crack))
    assert result["factor_of_safety"] == pytest.approx(at_means(dry)["factor_of_safety"])
    assert "the crack misses" in result["warnings"][0]
