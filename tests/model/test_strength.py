import json
import math

import numpy as np
import pytest

from model import analyse, edit
from model.loading.factors import UNFACTORED, Factors
from model.presentation.by_hand import by_hand
from model.presentation.inputs import inputs_table
from model.project.storage import dumps
from model.stability.problem import SlopeProblem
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
    assert "over 1,000 MPa" in str(analyse(with_strength(ROUGH | {"jcs": 5e6}), "deterministic")["warnings"])


def test_a_variable_of_stress_can_still_be_a_wall_strength():
    variable = {"distribution": "normal", "mean": 9000, "sd": 100}
    changes = {"variables.s": variable, "slope.joint1.strength": ROUGH | {"jcs": "s"}}
    project = edit(case("low-wedge"), changes | {"slope.joint2.strength.cohesion": "s"})
    assert "s" in SlopeProblem(project).variables.names


def envelope_of(strength, factors=UNFACTORED):
    problem = SlopeProblem(with_strength(strength))
    return problem.case.slope.joint.strength.envelope(problem.means.under("joint.strength"), factors)


def test_a_power_curve_of_exponent_one_is_coulombs_line():
    line = {"kind": "coulomb", "cohesion": 12 + 0.7 * 5, "friction_coefficient": 0.7}
    curve = {"kind": "power-curve", "a": 0.7, "b": 1, "c": 12, "d": 5}
    first, second = (analyse(with_strength(each), "deterministic")["factor_of_safety"] for each in (line, curve))
    assert first == pytest.approx(second)


@pytest.mark.parametrize("seed", range(20))
def test_hoek_browns_envelope_touches_its_mohr_circles(seed):
    """The greatest shear stress that any failing circle has at this normal stress."""
    rng = np.random.default_rng(seed)
    ucs, gsi, mi, disturbance = 10 ** rng.uniform(3, 5.4), rng.uniform(0, 100), rng.uniform(1, 50), rng.random()
    mb, s = mi * math.exp((gsi - 100) / (28 - 14 * disturbance)), math.exp((gsi - 100) / (9 - 3 * disturbance))
    a = 0.5 + (math.exp(-gsi / 15) - math.exp(-20 / 3)) / 6
    envelope = envelope_of({"kind": "hoek-brown", "ucs": ucs, "gsi": gsi, "mi": mi, "disturbance": disturbance})
    for stress in (0.1, 10, 300, 20_000):
        tension = -s * ucs / mb
        minor = tension + (stress - tension) * np.linspace(0, 1, 100_001)
        major = minor + ucs * np.maximum(mb * minor / ucs + s, 0) ** a
        greatest = math.sqrt(((major - stress) * (stress - minor)).max())
        assert envelope.resistance(2 * stress, 2.0) == pytest.approx(2 * greatest, rel=1e-8)


def test_waviness_and_bridges_add_as_jennings_has_it_and_take_their_factors():
    bridges = {"share": 0.1, "cohesion": 2000, "friction_angle": 45}
    strength = {"kind": "coulomb", "cohesion": 10, "friction_coefficient": 0.6, "waviness": 5, "bridges": bridges}
    found = envelope_of(strength, Factors(cohesion=0.5, friction=0.8)).resistance(300.0, 3.0)
    along_joint = 0.5 * 30 + 0.8 * 300 * (0.6 + math.tan(math.radians(5)))
    assert found == pytest.approx(0.9 * along_joint + 0.1 * (0.5 * 6000 + 0.8 * 300))


def test_bridges_bring_a_warning_and_the_random_field_declines_them():
    project = case(
        "friction-field", slope__joint__strength__bridges={"share": 0.01, "cohesion": 9, "friction_angle": 9}
    )
    assert "upper bound" in str(analyse(project, "deterministic")["warnings"])
    assert "does not apply" in analyse(project, "random-field")["status"]
