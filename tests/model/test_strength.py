import json

import pytest

from model import analyse, edit
from model.presentation.by_hand import by_hand
from model.presentation.inputs import inputs_table
from model.problem import SlopeProblem
from model.project.storage import dumps
from tests.slopes import case

ROUGH = {"kind": "barton-bandis", "jrc": 8, "jcs": 60_000, "residual_friction_angle": 27}


def with_strength(strength, **changes):
    return case("road-cut", slope__joint__strength=strength, **changes)


@pytest.mark.parametrize(
    ("units", "shown"), [("si", ["60", "MPa"]), ("tonne", ["60", "MPa"]), ("us", ["8702.26", "psi"])]
)
def test_wall_strength_is_shown_as_it_is_quoted_and_saved_in_kpa(units, shown):
    project = with_strength(ROUGH, display__units=units)
    row = next(row for row in inputs_table(project).cells if row[2].text == "JCS")
    assert [cell.text for cell in row[3:5]] == shown
    assert json.loads(dumps(project))["slope"]["joint"]["strength"]["jcs"] == 60_000
    assert not by_hand(SlopeProblem(project)).warnings


def test_a_wall_strength_typed_in_kpa_brings_a_warning():
    assert "over 500 MPa" in str(analyse(with_strength(ROUGH | {"jcs": 5e6}), "deterministic")["warnings"])


def test_a_variable_of_stress_can_still_be_a_wall_strength():
    variable = {"distribution": "normal", "mean": 9000, "sd": 100}
    changes = {"variables.s": variable, "slope.joint1.strength": ROUGH | {"jcs": "s"}}
    project = edit(case("low-wedge"), changes | {"slope.joint2.strength.cohesion": "s"})
    assert "s" in SlopeProblem(project).variables.names
