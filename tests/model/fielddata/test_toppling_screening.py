"""Flexural and direct toppling, against limits worked by hand."""

import pytest

from model.core.vectors import normal_of
from model.mechanisms.kinematics import ScreeningCriteria
from model.mechanisms.toppling.kinematics import topples_by_flexure, topples_directly


@pytest.mark.parametrize(
    ("dip", "direction", "topples"),
    [
        (50, 0, True),
        (49.9, 0, False),
        # atan(tan 40°·cos 20°) = 38.26°
        (51.8, 20, True),
        (51.7, 340, False),
        (80, 21, False),
        (90, 180, True),
        (89, 180, False),
    ],
)
def test_a_joint_topples_where_it_dips_into_the_face_steeply_enough_to_slip(dip, direction, topples):
    criteria = ScreeningCriteria(face_dip=70, face_direction=180, friction_angle=30)
    assert topples_by_flexure(normal_of(dip, direction).array(), criteria) == topples


@pytest.mark.parametrize(
    ("dip", "direction", "topples"), [(60, 0, True), (20, 340, True), (19, 0, False), (60, 21, False), (60, 180, False)]
)
def test_an_intersection_topples_where_it_plunges_into_the_slope(dip, direction, topples):
    """A vertical joint along the other's dip meets it in its line of dip."""
    joints = normal_of(dip, direction).array(), normal_of(90, direction + 90).array()
    assert topples_directly(*joints, ScreeningCriteria(70, 180, 30)) == topples
