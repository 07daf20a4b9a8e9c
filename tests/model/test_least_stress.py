"""A Coulomb envelope below the least stress tested, and whether a strength is from the project's shear tests."""

import math

import pytest

from model import analyse, edit
from model.fielddata import applying
from model.fielddata.applying import record_of
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from model.strength.coulomb import CoulombEnvelope
from tests.slopes import case

STRENGTH = "slope.joint.strength"
# On the line of c = 40 kPa and tan φ = 0.7, which is 35°.
TESTS = {"stresses": [[200, 180], [400, 320], [800, 600], [1600, 1160]]}


@pytest.mark.parametrize(("stress", "strength"), [(0, 0), (50, 45), (200, 180), (400, 320)])
def test_the_envelope_runs_to_the_origin_below_the_least_stress(stress, strength):
    assert CoulombEnvelope(40, 0.7, 200).resistance(3 * stress, 3) == pytest.approx(3 * strength)


@pytest.mark.parametrize("name", ["below-the-tested-stress", "within-the-tested-stress"])
def test_the_hand_calculation_reproduces_f(name):
    problem = SlopeProblem(case(name))
    assert by_hand(problem).factor_of_safety == pytest.approx(float(problem.solve().fs), rel=2e-4)


def test_the_other_form_of_friction_keeps_the_least_stress():
    project = case("below-the-tested-stress")
    rows = [row for group in SlopeProblem(project).outline() for row in group.rows]
    choice = next(row for row in rows if getattr(row, "key", "") == STRENGTH)
    strength = edit(project, choice.changes("coefficient")).slope.joint.strength
    assert strength.least_stress == 200
    assert strength.friction_coefficient == pytest.approx(math.tan(math.radians(34.5)), rel=1e-5)


def test_the_random_field_does_not_apply_below_the_least_stress():
    variables = {"c": {"distribution": "normal", "mean": 42, "sd": 5}}
    project = edit(case("below-the-tested-stress"), {"variables": variables, f"{STRENGTH}.cohesion": "c"})
    assert "least stress tested" in analyse(project, "random-field")["status"]


@pytest.mark.parametrize(
    ("cohesion", "friction", "has_records", "stresses"),
    [
        (42.5, 31, True, (200, 1600)),
        (20, 31, True, (200, 1600)),
        (20, 28, True, None),
        (40, 35, False, (200, 1600)),
        (20, 35, False, None),
    ],
)
def test_a_strength_is_from_the_tests_while_it_keeps_what_they_gave(cohesion, friction, has_records, stresses):
    strength = {"kind": "coulomb", "cohesion": 42.5, "friction_angle": 31}
    project = edit(case("below-the-tested-stress"), {STRENGTH: strength})
    records = [record_of(project, f"{STRENGTH}.{key}") for key in ("cohesion", "friction_angle") if has_records]
    changes = {f"{STRENGTH}.cohesion": cohesion, f"{STRENGTH}.friction_angle": friction}
    project = edit(project, changes | {"data.shear_tests": TESTS | {"applied": records}})
    assert applying.tested_stresses(project, project, "joint") == stresses
