"""The plane against Hoek and Bray's closed forms, and against brute force."""

from math import cos, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from model import analyse, edit
from model.stability.problem import SlopeProblem
from tests.hostile import hostile_plane
from tests.laws import critical_crack_missed
from tests.slopes import coulomb, project_of, random_plane
from tests.sweeps import each_seed


def plane(height=30, face=60, dip=30, strength=None, **more):
    joint = {"dip": dip, "strength": strength or coulomb(40, 32)}
    return project_of({"kind": "plane", "height": height, "face_dip": face, "unit_weight": 26, "joint": joint, **more})


@given(st.floats(45, 89), st.floats(15, 42), st.floats(0.02, 0.95), st.floats(0, 1), st.floats(0, 0.3))
@pytest.mark.slow
def test_a_crack_in_the_top_or_the_face(face, dip, share, fill, kh):
    height, f, p = 30, radians(face), radians(dip)
    if share <= 1 - tan(p) / tan(f):
        weight, open_height = 13 * height**2 * ((1 - share**2) / tan(p) - 1 / tan(f)), share * height
    else:
        weight = 13 * height**2 * (1 - share) ** 2 / tan(p) * (tan(f) / tan(p) - 1)
        open_height = height * (1 - share) * (tan(f) / tan(p) - 1)
    area, level = height * (1 - share) / sin(p), fill * open_height
    uplift, thrust = 9.81 * level * area / 2, 9.81 * level**2 / 2
    normal = weight * (cos(p) - kh * sin(p)) - uplift - thrust * sin(p)
    driving = weight * (sin(p) + kh * cos(p)) + thrust * cos(p)
    assume(abs(normal) > 1e-6)
    project = plane(
        face=face,
        dip=dip,
        crack={"depth": share * height},
        water={"kind": "crack", "fill": fill},
        seismic={"horizontal": kh},
    )
    result = analyse(project, "deterministic")
    assert result["weight"] == pytest.approx(weight)
    assert result["factor_of_safety"] == pytest.approx((40 * area + normal * tan(radians(32))) / driving * (normal > 0))


@pytest.mark.parametrize(("drainage", "divisor"), [("free", 4), ("blocked", 2)])
def test_water_in_the_joint_alone(drainage, divisor):
    result = analyse(plane(water={"kind": "joint", "fill": 0.6, "drainage": drainage}), "deterministic")
    assert result["details"]["uplift"] == pytest.approx(9.81 * 18**2 / (divisor * 0.5))


@pytest.mark.parametrize(("face", "dip"), [(60, 30), (50, 35), (80, 45)])
def test_the_critical_crack_of_a_dry_slope(face, dip):
    result = analyse(plane(face=face, dip=dip, crack={"critical": True}), "deterministic")
    depth = 30 * (1 - sqrt(tan(radians(dip)) / tan(radians(face))))
    assert result["details"]["crack_height"] == pytest.approx(depth, rel=1e-4)


@each_seed(300, quick=8)
def test_no_position_is_worse_than_the_critical_crack(seed):
    assert not critical_crack_missed(edit(random_plane(seed), {"slope.crack": {"critical": True}}))


def test_a_least_f_beside_a_crack_that_is_just_full_is_found():
    assert not critical_crack_missed(edit(hostile_plane(942), {"slope.crack": {"critical": True}}))


def test_a_narrow_range_of_cracks_that_lift_the_block_is_found():
    """An anchor square to the joint is sized so that N dips just below 0, away from where F is otherwise least."""
    water = {"kind": "crack", "fill": 0.3}
    placed = plane(
        face=88, dip=70, seismic={"horizontal": 0.4}, strength=coulomb(300, 32), crack={"distance": 0}, water=water
    )
    normal = SlopeProblem(placed).solve(overrides={"slope.crack.distance": np.linspace(0, 9, 2000)}).on_block.normal
    anchor = {"force": -0.9999 * normal.min(), "plunge": 20, "action": "active"}
    result = analyse(edit(placed, {"slope.crack": {"critical": True}, "slope.supports": [anchor]}), "deterministic")
    assert 0 < normal.argmin() < 1999
    assert (result["mode"], result["factor_of_safety"]) == ("lifted", 0)


def test_a_critical_crack_that_leaves_a_sliver_is_pointed_out():
    result = analyse(plane(face=90, crack={"critical": True}), "deterministic")
    assert result["factor_of_safety"] == pytest.approx(
        40 / (26 * 30 * 0.5 * cos(radians(30))) + tan(radians(32)) * sqrt(3), rel=1e-4
    )
    assert "sliver" in result["warnings"][0]


def test_barton_bandis_with_scaling():
    strength = {"kind": "barton-bandis", "jrc": 10, "jcs": 60_000, "residual_friction_angle": 27, "block_length": 2}
    weight = 13 * 900 * (sqrt(3) - 1 / sqrt(3))
    stress = weight * cos(radians(30)) / 60
    angle = 27 + 10 * 20**-0.2 * np.log10(60_000 * 20**-0.3 / stress)
    result = analyse(plane(strength=strength), "deterministic")
    assert result["factor_of_safety"] == pytest.approx(tan(radians(angle)) * sqrt(3))
