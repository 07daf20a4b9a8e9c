import numpy as np
import pytest
from scipy import stats

from model import analyse
from model.core.monitor import Monitor
from model.core.vectors import normal_of
from model.fielddata.applying import apply_sets
from model.fielddata.clustering import find_sets
from model.fielddata.poles import pole_density
from model.fielddata.sets import joint_sets
from model.mechanisms.kinematics import Joints, ScreeningCriteria
from model.mechanisms.plane.kinematics import slides_as_plane
from model.mechanisms.wedge.kinematics import slides_as_wedge
from tests.slopes import case

FACE = ScreeningCriteria(face_dip=70, face_direction=350, friction_angle=30)


def normals(*planes):
    return normal_of(*np.array(planes, dtype=float).T).array().T


def scattered(*sets):
    """Each set is its dip, dip direction, K and size. The poles come from scipy's own sampler."""
    poles = np.vstack(
        [stats.vonmises_fisher(normals(each[:2])[0], each[2]).rvs(each[3], random_state=each[3]) for each in sets]
    )
    return poles * np.sign(poles[:, 2:])


def unweighted(poles):
    return Joints(normals=poles, weights=np.ones(len(poles)))


def found(poles):
    return joint_sets(unweighted(poles), find_sets(poles, Monitor()))


def test_sets_are_found_with_their_mean_and_k_even_across_the_rim():
    truth = [(88, 40, 60, 500), (45, 355, 100, 400), (30, 180, 40, 300)]
    sets = found(scattered(*truth))
    assert len(sets) == 3
    for each, (dip, direction, k, count) in zip(sets, truth, strict=True):
        assert abs(normals((each.dip, each.dip_direction))[0] @ normals((dip, direction))[0]) > np.cos(np.radians(1.5))
        # K's standard error is K/√n.
        assert (each.fisher_k, each.n) == (pytest.approx(k, rel=3 / count**0.5), pytest.approx(count, rel=0.03))


def test_a_uniform_survey_has_no_set_and_a_density_of_one():
    poles = stats.uniform_direction(3).rvs(20_000, random_state=0)
    poles *= np.sign(poles[:, 2:])
    density = pole_density(unweighted(poles), Monitor())
    assert found(poles) == []
    assert density.values[np.hypot(*np.meshgrid(density.axis, density.axis)) < 1].mean() == pytest.approx(1, abs=0.02)


def test_the_density_peaks_at_the_pole_opposite_the_dip():
    density = pole_density(unweighted(scattered((60, 90, 200, 300))), Monitor())
    north, east = np.unravel_index(density.values.argmax(), density.values.shape)
    assert (density.axis[east], density.axis[north]) == pytest.approx((-(2**0.5) * np.sin(np.radians(30)), 0), abs=0.03)


def test_plane_sliding():
    planes = normals((50, 5), (50, 10), (50, 11), (30, 350), (70, 350), (50, 170))
    assert slides_as_plane(planes, FACE).tolist() == [True, True, False, False, False, False]


def test_wedge_sliding():
    first, second = (
        normals((55, 305), (35, 305), (85, 320), (55, 125)),
        normals((55, 35), (35, 35), (85, 20), (55, 215)),
    )
    assert slides_as_wedge(first, second, FACE).tolist() == [True, False, False, False]


def test_a_set_or_a_pair_becomes_the_analysis_with_its_scatter():
    first, second = found(scattered((50, 320, 80, 300), (55, 40, 120, 200)))
    project = case("road-cut", data__screening__face_direction=350.0)
    plane = apply_sets(project, "plane", [first])[0]
    assert plane.variables[plane.slope.joint.dip].sd == pytest.approx(np.degrees(80**-0.5), rel=0.1)
    wedge = apply_sets(project, "wedge", [first, second])[0]
    assert (wedge.slope.face.dip_direction, wedge.slope.joint2.fisher_k) == (
        350,
        pytest.approx(second.fisher_k, abs=0.01),
    )
    assert len(analyse(wedge, "form")["design_point"]) == 4
