import pytest

from model import ProjectError, analyse, edit
from model.core.formatting import fixed, parse_number
from model.inputs.outline import Choice
from model.inputs.units import Quantity, Units
from model.probability.marginal import marginal_of
from model.project.editing import set_distribution, set_mean, set_value
from model.stability.problem import SlopeProblem
from model.templates.projects import switched
from tests.slopes import case, made_uncertain, random_plane, random_wedge

COHESION = "slope.joint.strength.cohesion"


@pytest.mark.parametrize(("path", "name", "mean"), [(COHESION, "c", 30), ("slope.water.fill", "fill", 0.2)])
def test_a_truncated_variable_gets_the_true_mean_that_was_typed(path, name, mean):
    variable = set_mean(case("sau-mau-ping"), path, mean).variables[name]
    assert (marginal_of(variable).mean, variable.min) == (pytest.approx(mean), 0)


def test_fixing_an_input_drops_its_variable_and_correlation():
    project = set_value(case("sau-mau-ping-correlated"), COHESION, 80.0)
    assert "c" not in project.variables
    assert not project.correlations


def test_renaming_a_shared_variable_carries_its_users():
    normal = {"distribution": "normal", "mean": 30, "sd": 3}
    slope = set_distribution(case("low-wedge"), "slope.joint1.strength.cohesion", normal, "c.peak").slope
    assert slope.joint1.strength.cohesion == slope.joint2.strength.cohesion == "c.peak"


def test_one_variable_cannot_serve_two_units():
    with pytest.raises(ProjectError, match="other units"):
        case("sau-mau-ping", slope__height="c")


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("make", [random_plane, random_wedge])
def test_every_option_of_every_choice_can_be_taken(make, seed):
    def choices(project):
        return {
            row.key: row for group in SlopeProblem(project).outline() for row in group.rows if isinstance(row, Choice)
        }

    project = made_uncertain(make(seed), seed)
    for key, choice in choices(project).items():
        for option in choice.options:
            assert choices(edit(project, choice.changes(option)))[key].current == option


def test_switching_kind_keeps_the_slope_and_says_what_is_lost():
    switch = switched(case("road-cut"), "wedge")
    wedge, note = switch.project, switch.note
    assert analyse(wedge, "deterministic")["details"]["intersection_plunge"] == pytest.approx(35, abs=0.1)
    assert "Not carried over: crack, loads" in note
    plane = switched(wedge, "plane").project.slope
    assert (plane.height, plane.face_dip, plane.joint) == (12, 60, case("road-cut").slope.joint)


@pytest.mark.parametrize(
    ("system", "quantity", "stored", "shown"),
    [
        ("tonne", Quantity.STRESS, 9.80665, 1),
        ("us", Quantity.STRESS, 47.880259, 1000),
        ("us", Quantity.UNIT_WEIGHT, 15.708746, 100),
        ("us", Quantity.LINE_FORCE, 14.593903, 1000),
    ],
)
def test_display_units(system, quantity, stored, shown):
    assert Units(system).to_display(quantity, stored) == pytest.approx(shown)


def test_typed_numbers():
    assert [parse_number(text) for text in ("1,5", " 0.004", "−3", "35°", "1e3")] == [1.5, 0.004, -3, 35, 1000]
    for text in ("", "1,234.5", "nan", "1_0", "abc"):
        with pytest.raises(ValueError):
            parse_number(text)


def test_a_failing_factor_is_never_rounded_up_to_one():
    assert fixed(0.9996, limit=1) == "0.9996"
