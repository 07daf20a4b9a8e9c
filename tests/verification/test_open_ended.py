"""A block that can come out of the face is analysed, whether or not anything closes it."""

from math import cos, radians, sin, tan

import pytest
from scipy.integrate import quad

from model import analyse, edit
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from tests.slopes import case, coulomb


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


@pytest.mark.parametrize("top", [38, 50, 70, 80])
def test_a_wedge_under_a_steep_top_is_cut_off_ten_heights_back(top):
    """Each vertical section along the face is a triangle of depth d and area d²/(tan 45°·sin 39°)."""
    result, crest = at_means(case("wedge-open-ended", slope__top__dip=top)), 10 / tan(radians(70))

    def area(x):
        ground = x / crest * 10 if x < crest else 10 + (x - crest) * tan(radians(top))
        return (ground - x * cos(radians(39))) ** 2 / sin(radians(39))

    volume = quad(area, 0, crest + 100, points=[crest])[0]
    # A top that lies in the plane of the face is turned a little.
    assert result["weight"] == pytest.approx(26 * volume, rel=0.01 if top == 70 else 1e-9)
    assert result["factor_of_safety"] < 0.8
    assert "nothing closes the block" in result["warnings"][0]


@pytest.mark.parametrize("release", [90, 120, 240, 270])
@pytest.mark.parametrize(("along", "across"), [(1, 2), (2, 1)])
def test_a_joint_along_the_crest_slides_as_a_plane_does(along, across, release):
    strength = coulomb(0, 30)
    joints = {
        f"slope__joint{along}": {"dip": 40, "dip_direction": 180, "strength": strength},
        f"slope__joint{across}": {"dip": 70, "dip_direction": release, "strength": strength},
    }
    result = at_means(case("no-wedge", **joints))
    assert result["factor_of_safety"] == pytest.approx(tan(radians(30)) / tan(radians(40)), rel=1e-4)
    assert f"joint {along} runs parallel to the crest" in result["warnings"][0]


def test_the_height_runs_to_joint_2_where_joint_1_meets_the_crest_below_the_toe():
    project = case("joint-order")
    swapped = edit(project, {"slope.joint1": project.slope.joint2, "slope.joint2": project.slope.joint1})
    assert at_means(project)["weight"] == pytest.approx(at_means(swapped)["weight"])
    assert "the height runs to joint 2's point" in " ".join(at_means(project)["warnings"])


def test_a_wedge_with_no_apex_takes_its_height_at_the_crest():
    result = at_means(case("wedge-closed-by-crack", slope__height_to="apex"))
    assert result["weight"] == pytest.approx(at_means(case("wedge-closed-by-crack"))["weight"])
    assert "not above the toe, so the height runs to joint 1's point" in result["warnings"][0]


def test_a_crack_closes_a_wedge_that_plunges_into_the_slope_only_if_it_is_driven_out():
    joints = {f"slope__joint{at}__dip_direction": way for at, way in ((1, 85), (2, 275))}
    inward = case("wedge-closed-by-crack", slope__top__dip=0, **joints)
    assert analyse(inward, "design")["verdict"] == "no-block"
    pushed = at_means(edit(inward, {"slope.water": {"kind": "pressure", "crack": 200}}))
    assert pushed["factor_of_safety"] < 1
    assert pushed["details"]["intersection_plunge"] < 0
