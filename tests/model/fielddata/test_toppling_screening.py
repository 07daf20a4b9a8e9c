"""Flexural toppling, against the slip limit worked by hand."""

import pytest

from model.mechanisms.kinematics import ScreeningCriteria
from model.mechanisms.toppling.kinematics import topples_by_flexure
from model.vectors import normal_of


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
