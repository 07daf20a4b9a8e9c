"""The vector solution against Low and Einstein's closed form, and the laws that any wedge obeys."""

from math import cos, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.spatial import ConvexHull

from gui.mechanisms.wedge.shape import polygons
from model import analyse, edit
from model.stability.problem import SlopeProblem
from tests.findings import said
from tests.slopes import case, coulomb, project_of, random_wedge

seeds = st.integers(0, 10**6)


def closed_form(dips, angles, face, water, cohesions, frictions, height):
    """Mode and F, or None where no wedge forms."""
    (d1, d2), (be1, be2), t1, t2 = map(radians, dips), map(radians, angles), *(tan(radians(each)) for each in frictions)
    total = be1 + be2
    z = sin(d1) * sin(d2) * cos(total) + cos(d1) * cos(d2)
    s = sqrt(1 - z * z)
    spread = (sin(be1) / tan(d2) + sin(be2) / tan(d1)) / sin(total) - 1 / tan(radians(face))
    if spread < 1e-3:
        return None

    def terms(own, other, other_angle, gw):
        a = (sin(other) / tan(own) - cos(other) * cos(total)) / (s * sin(total))
        b = s * sin(other_angle) * sin(other) / ((sin(total) * sin(own) * sin(other)) ** 2 * spread)
        return a - b * gw * 10 / 26, 3 * b / (26 * height)

    (n1, b1), (n2, b2) = terms(d1, d2, be2, water[0]), terms(d2, d1, be1, water[1])
    if n1 > 0 and n2 > 0:
        return "both-joints", n1 * t1 + n2 * t2 + b1 * cohesions[0] + b2 * cohesions[1]
    if n2 <= 0 < n1 + n2 * z:
        return "joint1", ((n1 + n2 * z) * t1 + b1 * cohesions[0]) / sqrt(1 + (n2 * s) ** 2)
    if n1 <= 0 < n2 + n1 * z:
        return "joint2", ((n2 + n1 * z) * t2 + b2 * cohesions[1]) / sqrt(1 + (n1 * s) ** 2)
    return "lifted", 0.0


@pytest.mark.slow
def test_the_vector_solution_equals_the_closed_form_in_every_mode():
    rng, seen = np.random.default_rng(1), set()
    for _ in range(400):
        dips, angles, face = rng.uniform(25, 85, 2), rng.uniform(10, 85, 2), rng.uniform(55, 90)
        water, cohesions, frictions = rng.uniform(0, 1.2, 2), rng.uniform(0, 60, 2), rng.uniform(20, 45, 2)
        expected = closed_form(dips, angles, face, water, cohesions, frictions, 20)
        if expected is None:
            continue
        joints = {
            f"joint{at + 1}": {
                "dip": dips[at],
                "crest_angle": angles[at],
                "strength": coulomb(cohesions[at], frictions[at]),
            }
            for at in (0, 1)
        }
        slope = {"kind": "wedge", "height": 20, "unit_weight": 26, "water_unit_weight": 10, **joints}
        slope["face"] = {"dip": face, "dip_direction": rng.uniform(0, 360)}
        slope["water"] = {"kind": "normalized", "joint1": water[0], "joint2": water[1]}
        result = analyse(project_of(slope), "deterministic")
        assert (result["mode"], result["factor_of_safety"]) == (expected[0], pytest.approx(expected[1], rel=1e-8))
        seen.add(expected[0])
    assert seen == {"both-joints", "joint1", "joint2", "lifted"}


@given(seeds, st.floats(0, 360))
@pytest.mark.slow
def test_turning_the_slope_about_the_vertical_changes_nothing(seed, turn):
    project = random_wedge(seed)
    bearings = {
        path: (entry.value + turn) % 360
        for path, entry in SlopeProblem(project).inputs.items()
        if path.endswith(("dip_direction", "trend"))
    }
    before, after = (analyse(each, "deterministic") for each in (project, edit(project, bearings)))
    assert after["mode"] == before["mode"]
    for key in ("factor_of_safety", "weight"):
        assert after[key] == pytest.approx(before[key])


@given(seeds)
def test_the_forces_balance(seed):
    """The joints' normal forces leave only the driving force, along the movement, which opens no closed joint."""
    solution = SlopeProblem(edit(random_wedge(seed), {"slope.supports": []})).solve()
    assume(solution.mode_name in ("both-joints", "joint1", "joint2"))
    normals = np.array([solution.geometry.inward1.array(), solution.geometry.inward2.array()])
    forces, movement = np.array([solution.balance.normal1, solution.balance.normal2]), solution.movement().array()
    left = solution.resultant.array() + forces @ normals
    np.testing.assert_allclose(left, solution.driving * movement, atol=1e-8 * solution.weight)
    assert (forces >= 0).all()
    assert (normals @ movement > -1e-9).all()
    np.testing.assert_allclose(forces * (normals @ movement), 0, atol=1e-8 * solution.weight)


@pytest.mark.slow
def test_volume_and_area_equal_those_of_the_clipped_solid():
    cuts = set()
    for seed in range(300):
        solution = SlopeProblem(random_wedge(seed)).solve()
        if solution.mode_name == "no-block":
            continue
        geometry = solution.geometry
        faces = polygons(geometry)
        assert geometry.volume == pytest.approx(ConvexHull(np.vstack([each for each, _ in faces.values()])).volume)
        for key, area in {"joint1": geometry.area1, "joint2": geometry.area2, "crack": geometry.crack_area}.items():
            if key in faces:
                corners = faces[key][0]
                assert area == pytest.approx(np.linalg.norm(np.cross(corners, np.roll(corners, 1, 0)).sum(axis=0)) / 2)
        cuts.add((bool(geometry.cracked), bool(geometry.cracked and geometry.back.reaches_face)))
    assert len(cuts) == 3


def test_directions_that_scatter_across_north():
    turned = {"variables.dir1.mean": 118.00596656684493 + 241, "variables.dir2.mean": 199.99622705006573 - 119}
    across = edit(case("low-wedge"), turned | {"slope.face.dip_direction": 61})
    for method in ("form", "monte-carlo"):
        assert analyse(across, method, samples=50_000)["pf"] == pytest.approx(
            analyse(case("low-wedge"), method, samples=50_000)["pf"], rel=1e-4
        )


def test_the_summary_says_that_another_mode_governs():
    result = analyse(case("low-wedge"))
    assert result["deterministic"]["mode"] == "both-joints"
    assert "of Pf comes from the mode “sliding on joint 1”" in said(result)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"slope.joint2.dip": 50, "slope.joint2.dip_direction": 119}, "parallel"),
        ({"slope.face.dip": 20}, "does not daylight"),
        ({"slope.face.dip_direction": 0}, "Check the dip directions"),
        ({"slope.joint1.dip_direction": 180, "slope.joint2.dip_direction": 0}, "run along the face"),
    ],
)
def test_no_wedge_has_its_cause(changes, cause):
    result = analyse(edit(case("seismic-wedge"), changes), "deterministic")
    assert (result["mode"], result["factor_of_safety"]) == ("no-block", None)
    assert cause in result["status"]


def test_form_agrees_that_two_vertical_joints_form_no_block():
    project = edit(case("low-wedge"), {"slope.joint1.dip": 90, "slope.joint2.dip": 90, "slope.face.dip": 90})
    assert analyse(project, "form")["beta"] is None
