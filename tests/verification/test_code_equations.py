"""Each equation of a code by itself, against a table that is worked by hand."""

import math

import pytest

from model.loading.bolts import BoltStrength, Reach
from model.loading.earthquake import horizontal_coefficient, kv_over_kh
from model.loading.factors import factored_drive, over_design_factor


@pytest.mark.parametrize(
    ("acceleration", "soil", "topography", "kh"), [(0, 1, 1, 0), (0.2, 1, 1, 0.1), (0.25, 1.2, 1.4, 0.21)]
)
def test_kh(acceleration, soil, topography, kh):
    assert horizontal_coefficient(acceleration, soil, topography) == pytest.approx(kh)


@pytest.mark.parametrize(("ratio", "share"), [(0.45, 0.33), (0.6, 0.33), (0.61, 0.5), (0.9, 0.5)])
def test_kv(ratio, share):
    assert kv_over_kh(ratio) == share


@pytest.mark.parametrize(
    ("driving", "unfactored_help", "effect", "design_driving"),
    [(100, 0, 1.35, 135), (60, 40, 1.35, 95), (-20, 120, 1.35, 15), (-50, 10, 1.35, -50), (10, 190, 0.9, 9)],
)
def test_the_design_effect(driving, unfactored_help, effect, design_driving):
    assert factored_drive(driving, unfactored_help, effect) == pytest.approx(design_driving)


@pytest.mark.parametrize(
    ("resisting", "resistance_factor", "design_driving", "odf"),
    [(150, 1, 100, 1.5), (297, 1.1, 135, 2), (-5, 1, 100, 0), (math.nan, 1, 100, 0), (150, 1, math.nan, 0)],
)
def test_the_over_design_factor(resisting, resistance_factor, design_driving, odf):
    assert over_design_factor(resisting, resistance_factor, design_driving) == pytest.approx(odf)


@pytest.mark.parametrize(
    ("reach", "free_length", "prestress", "force"),
    [
        pytest.param(Reach(3, 3, 9), 0, None, 250, id="steel"),
        pytest.param(Reach(3, 3, 5), 0, None, 120, id="bond"),
        pytest.param(Reach(1, 1, 9), 0, None, 160, id="plate and bond in the block"),
        pytest.param(Reach(3, 4.5, 6), 0, None, 90, id="no bond before the joint"),
        pytest.param(Reach(3, 3, 2), 0, None, 0, id="too short"),
        pytest.param(Reach(3, 3, 6), 5, 200, 60, id="no bond in the free length"),
        pytest.param(Reach(3, 3, 12), 5, 200, 100, id="plate"),
        pytest.param(Reach(3, 3, 12), 5, 80, 80, id="prestress"),
    ],
)
def test_a_bolts_capacity(reach, free_length, prestress, force):
    strength = BoltStrength(tensile=250, plate=100, bond=60, free_length=free_length, prestress=prestress)
    assert strength.force(reach) == pytest.approx(force)
