"""Profiles, ponds and limits, against plain slopes, Archimedes, and sums over fine slices."""

import math

import numpy as np
import pytest

from model import ProjectError, analyse, edit
from model.core.vectors import ZERO, Vector
from model.mechanisms.wedge.faces import Face
from model.mechanisms.wedge.pond import depth_integral
from model.stability.problem import SlopeProblem
from tests.findings import said
from tests.hostile import hostile_plane
from tests.slopes import case, coulomb, made_uncertain, project_of, random_plane, random_profile, real_plane, real_wedge
from tests.sweeps import each_seed


def solved(project):
    return SlopeProblem(project).solve()


def as_profile(project):
    slope = project.slope
    run = 0 if slope.face_dip == 90 else slope.height / math.tan(math.radians(slope.face_dip))
    return edit(project, {"slope.profile": [[0, 0], [run, slope.height]]})


@pytest.mark.parametrize("make", [random_plane, hostile_plane, real_plane])
@pytest.mark.slow
def test_a_profile_of_two_points_is_the_plain_slope(make):
    compared = 0
    for seed in range(150):
        project = make(seed)
        crack = project.slope.crack
        if project.slope.profile or (crack and crack.distance is None):
            continue
        plain, profiled, compared = solved(project), solved(as_profile(project)), compared + 1
        assert plain.mode == profiled.mode, seed
        assert plain.fs == pytest.approx(profiled.fs, rel=1e-6), seed
    assert compared > 15


def test_a_profile_of_two_points_has_the_plain_slopes_reliability():
    project = case(
        "sau-mau-ping",
        slope__crack={"distance": 15},
        variables__dip={"distribution": "normal", "mean": 35, "sd": 6},
        slope__joint__dip="dip",
    )
    for method in ("form", "monte-carlo"):
        plain, profiled = (analyse(each, method, samples=20_000)["pf"] for each in (project, as_profile(project)))
        assert 0 < plain == pytest.approx(profiled, rel=1e-3)


def dry_and_still(project, depth):
    bare = {f"slope.{key}": None for key in ("water", "seismic", "loads", "supports", "surcharges")}
    return edit(project, bare | {"slope.pond": {"depth": depth}})


@pytest.mark.parametrize("make", [real_plane, real_wedge])
@each_seed(100, quick=8)
def test_under_a_deep_still_pond_a_block_has_its_buoyant_weight(make, seed):
    drowned = dry_and_still(make(seed), 4000)
    lighter = edit(drowned, {"slope.pond": None, "slope.unit_weight": drowned.slope.unit_weight - 9.81})
    assert solved(drowned).fs == pytest.approx(solved(lighter).fs, rel=1e-5, abs=1e-9)


@each_seed(100, quick=8)
def test_a_shallow_pond_buoys_up_the_part_of_a_plane_that_is_under_it(seed):
    level = np.random.default_rng(seed).uniform(0, random_plane(seed).slope.height)
    solution = solved(dry_and_still(real_plane(seed), level))
    if solution.mode_name == "no-block":
        pytest.skip("there is no block")
    x, z = np.array(solution.section.outline(solution.block)).T
    along = np.linspace(0, len(x), 20_000 * len(x) + 1)
    x, z = (np.interp(along, np.arange(len(x) + 1), np.append(axis, axis[0])) for axis in (x, z))
    buoyant = solution.weight + 9.81 * np.trapezoid(np.minimum(z, level), x)
    dip, forces = math.radians(solution.section.joint_dip), solution.on_block
    expected = buoyant * math.cos(dip), buoyant * math.sin(dip)
    assert (forces.normal, forces.shear) == pytest.approx(expected, rel=1e-5)


def test_a_shallow_pond_buoys_up_the_part_of_a_wedge_that_is_under_it():
    """Below the crest, that part is a tetrahedron on the three edges from the toe."""
    for depth in (3, 12, 25):
        solution = solved(dry_and_still(case("wedge-pond"), depth))
        edges = [edge.array() for edge in vars(solution.geometry.edges).values() if isinstance(edge, Vector)]
        under = abs(np.linalg.det([edge * depth / edge[2] for edge in edges])) / 6
        assert solution.resultant.array() == pytest.approx([0, 0, 9.81 * under - solution.weight], abs=1e-6)


@pytest.mark.parametrize("root", [False, True])
def test_depth_over_a_triangle_is_that_of_many_points(root):
    rng = np.random.default_rng(0)
    weights = rng.dirichlet([1, 1, 1], 400_000)
    for heights in ([0, 4, 9], [0, 9, 9], [2, 2, 9], [3, 3, 3], [7, 8, 9], [-4, 1, 2]):
        corners = np.c_[rng.uniform(-5, 5, (3, 2)), heights]
        face, depths = Face(tuple(Vector(*corner) for corner in corners), ZERO), np.maximum(5 - weights @ heights, 0)
        assert depth_integral(face, 5.0, root) / face.area == pytest.approx(
            (depths ** (0.5 if root else 1)).mean(), rel=5e-3
        )


@pytest.mark.slow
def test_the_worst_block_is_that_which_fine_slices_find():
    several = 0
    for seed in range(60):
        rng = np.random.default_rng(seed)
        points, dip, cohesion = np.array(random_profile(rng, 30)), rng.uniform(25, 65), rng.uniform(2, 40)
        joint = {"dip": dip, "strength": coulomb(cohesion, 30)}
        solution = solved(project_of({"kind": "plane", "profile": points.tolist(), "unit_weight": 26, "joint": joint}))
        start = np.flatnonzero(points[:, 1] > 0)[0] - 1
        front = np.interp(0, *points[start : start + 2, ::-1].T)
        edges = np.unique(np.append(np.linspace(front, points[-1, 0] + 120, 300_000), points[start + 1 :, 0]))
        x, sin, cos = (edges[1:] + edges[:-1]) / 2, math.sin(math.radians(dip)), math.cos(math.radians(dip))
        cover = np.interp(x, *points.T) - (x - front) * sin / cos
        block = np.cumsum(np.diff(cover > 0, prepend=False))[cover > 0] // 2
        weights, runs = (np.bincount(block, (each * np.diff(edges))[cover > 0]) for each in (26 * cover, 1))
        fs = (cohesion * runs / cos + weights * cos * math.tan(math.radians(30))) / (weights * sin)
        assert solution.fs == pytest.approx(fs.min(initial=np.inf), rel=5e-3), seed
        several += len(fs) > 1
    assert several > 10


@pytest.mark.parametrize("make", [real_plane, real_wedge])
@each_seed(40, quick=8)
def test_many_samples_at_once_give_what_each_gives_alone(make, seed):
    problem = SlopeProblem(made_uncertain(make(seed), seed, count=12))
    x = problem.variables.to_physical(np.random.default_rng(0).standard_normal((problem.variables.dimension, 6)))
    assert problem.respond(x).fs == pytest.approx([float(problem.solve(point).fs) for point in x.T], rel=1e-6)


@pytest.mark.parametrize("water", [{"kind": "joint", "fill": 0.7}, {"kind": "crack", "fill": 0.4}])
@pytest.mark.parametrize("drainage", ["free", "blocked"])
def test_a_pond_never_lowers_the_pressure_anywhere(water, drainage):
    project, shares = case("pond-and-crack", slope__water=water | {"drainage": drainage}), np.linspace(0, 1, 99)
    slopes = [edit(project, {"slope.pond": pond}) for pond in (None, *({"depth": depth} for depth in range(0, 40, 2)))]
    waters = [solved(each).on_block.water for each in slopes]
    pressures = [np.interp(shares, *np.array(each.pressures).T, right=0) for each in waters]
    assert (np.diff(pressures, axis=0) > -1e-9).all()
    assert (np.diff([each.thrust for each in waters]) > -1e-9).all()


def test_in_the_joint_the_two_pressures_add_up_to_hydrostatic():
    for depth in (2, 5, 9):
        solution = solved(case("pond-and-crack", slope__water={"kind": "joint", "fill": 0.8}, slope__pond__depth=depth))
        height, table = np.linspace(0, solution.block.rise, 20_001), 0.8 * solution.block.rise
        head = np.minimum(np.minimum(height, table - height) + np.maximum(depth - height, 0), table - height).clip(0)
        assert solution.on_block.water.uplift == pytest.approx(9.81 * np.trapezoid(head, height) / 0.5, rel=1e-6)


def test_a_wedges_own_water_is_never_lowered_by_a_pond():
    for water in ({"kind": "saturated"}, {"kind": "pressure", "joint1": 900, "joint2": 5}):
        ponds = (None, *({"depth": depth} for depth in (0, 10, 30, 60)))
        pressures = [
            solved(case("wedge-pond", slope__water=water, slope__pond=pond)).loading.pressures for pond in ponds
        ]
        assert (np.diff(pressures, axis=0) > -1e-9).all()
        assert pressures[-1][1] > pressures[0][1]


def test_a_shaken_pond_sucks_at_a_wedge_as_westergaard_has_it():
    """The face is a triangle on its tip, so its upright projection is w·z wide at a height z."""
    solution = solved(case("wedge-pond", slope__top=None, slope__seismic__horizontal=0.2))
    edges, z = solution.geometry.edges, np.linspace(0, 18, 100_001)
    width = (edges.first - edges.second).length() / 30 * z
    expected = np.trapezoid(7 / 8 * 0.2 * 9.81 * np.sqrt(18 * (18 - z)) * width, z)
    assert solution.loading.pond.suction.length() == pytest.approx(expected, rel=1e-6)


def test_a_wedge_that_shrinks_is_the_wedge_of_a_lower_slope_with_the_pond_lowered_too():
    limited = case(
        "wedge-limited-by-volume",
        slope__pond={"depth": 25},
        slope__crack={"dip": 80, "dip_direction": 185, "distance": 4},
    )
    geometry = solved(limited).geometry
    changes = {"slope.limits": None, "slope.height": 30 * geometry.scale, "slope.pond.depth": 25 - geometry.toe_height}
    assert geometry.cracked
    assert geometry.toe_height == pytest.approx(30 * (1 - geometry.scale))
    assert solved(limited).fs == pytest.approx(
        solved(edit(limited, {path: value and float(value) for path, value in changes.items()})).fs
    )


def test_limits_do_not_shrink_an_open_ended_wedge_to_nothing():
    whole = case("wedge-open-ended")
    limited = analyse(edit(whole, {"slope.limits": {"persistence": 5}}), "deterministic")
    assert limited["factor_of_safety"] == solved(whole).fs
    assert "cannot apply" in str(limited["warnings"])


def test_very_long_wedges_are_pointed_out_unless_a_limit_is_set():
    project = case("wedge-limited-by-bench", slope__joint1__fisher_k=15)
    limited, free = (
        analyse(each, "monte-carlo", samples=5000) for each in (project, edit(project, {"slope.limits": None}))
    )
    assert "five times as long" in said(free)
    assert "five times as long" not in said(limited)


def test_a_variable_surcharge_is_factored_where_it_harms_and_absent_where_it_helps():
    harms = case("surcharge")
    helps = edit(harms, {"slope.joint.strength": coulomb(0, 42), "slope.water": {"kind": "crack", "fill": 0.8}})
    design = [
        analyse(each, "design")["checks"]["DA1-C2"]["values"]["slope.surcharges.0.pressure"] for each in (harms, helps)
    ]
    assert [each["design"] for each in design] == pytest.approx([78, 0])


@pytest.mark.parametrize(
    ("profile", "field", "message"),
    [
        ([[0, 0], [4, 5], [3, 8], [6, 12]], "slope.profile.2", r"overhangs from \(4, 5\) to \(3, 8\)"),
        ([[0, 0], [6, 6], [6, 2], [1, 8]], "slope.profile.2", r"crosses itself: the line from \(6, 2\) to \(1, 8\)"),
        ([[0, 0], [2, 4], [2, 9], [2, 6], [5, 9]], "slope.profile.2", r"turns back along a vertical line at \(2, 9\)"),
        ([[1, 0], [4, 5]], "slope.profile.0", "must be \\(0, 0\\)"),
        ([[0, 0], [4, -5]], "slope.profile.1", "must be above the toe"),
        ([[index, index] for index in range(5001)], "slope.profile", "limit of 5,000 points"),
    ],
)
def test_a_profile_that_cannot_be_ground_is_refused_with_the_place(profile, field, message):
    with pytest.raises(ProjectError, match=message) as refusal:
        case("benches", slope__profile=profile)
    assert refusal.value.field == field


def test_supports_on_several_blocks_bring_a_warning():
    support = {"force": 500, "plunge": 10, "action": "active"}
    assert "each is given every load and support" in str(
        analyse(case("block-behind-a-berm", slope__supports=[support]), "deterministic")["warnings"]
    )


@pytest.mark.parametrize("name", ["drawdown", "low-wedge"])
def test_a_drawdown_whose_level_is_below_the_pond_is_doubted(name):
    found = [analyse(case(name, slope__pond={"depth": 8, "joint_level": level}), "deterministic") for level in (0, 8)]
    assert ["below the pond's" in str(each["warnings"]) for each in found] == [True, False]


def test_water_in_the_crack_is_said_to_leave_the_other_blocks_dry():
    ground = {"slope.profile": [[0, 0], [3, 12], [13, 12], [16, 24]], "slope.crest": None, "slope.joint.dip": 45}
    project = edit(case("benches"), ground | {"slope.crack": {"distance": 6}})
    for kind, is_said in (("crack", True), ("joint", False)):
        found = analyse(edit(project, {"slope.water": {"kind": kind, "fill": 1}}), "deterministic")
        assert ("hold none of its water" in str(found["warnings"])) == is_said


def test_an_earthquake_sucks_the_pond_off_a_plane():
    """Westergaard's whole force is 7/12·kh·γw·h², and acts as that load would."""
    shaken = case("drawdown", slope__pond={"depth": 12}, slope__seismic={"horizontal": 0.1})
    suction = 7 / 12 * 0.1 * shaken.slope.water_unit_weight * 12**2
    loads = [{"force": suction, "plunge": 180}, {"force": 0.1 * float(solved(shaken).weight), "plunge": 180}]
    assert solved(shaken).fs == pytest.approx(solved(edit(shaken, {"slope.seismic": None, "slope.loads": loads})).fs)
