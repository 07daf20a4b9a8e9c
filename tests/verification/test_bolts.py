"""Bolts, against typed supports, a walk along each bolt, and a scan of every offset."""

import math

import numpy as np
import pytest

from model import ProjectError, analyse, edit
from model.core.vectors import direction_of
from model.stability.problem import SlopeProblem
from model.verdict.judge import design_checks
from tests.findings import said
from tests.slopes import bolted_plane, bolted_wedge, case, made_uncertain
from tests.sweeps import each_seed

STRONG = {"length": 60, "bond": 1e4, "plate_capacity": None, "efficiency": "full"}


def solved(project, **overrides):
    return SlopeProblem(project).solve(overrides={path.replace("__", "."): value for path, value in overrides.items()})


def with_pattern(project, **keys):
    return edit(project, {f"slope.bolts.0.{key}": value for key, value in keys.items()})


@pytest.mark.parametrize(("action", "each"), [("passive", 245), ("active", 150)])
def test_a_long_strong_pattern_at_full_efficiency_is_the_same_force_typed_as_a_support(action, each):
    for name, direction, count in (("dowels", {}, 6 / 2), ("wedge-dowels", {"trend": 0}, None)):
        project = with_pattern(case(name), action=action, prestress=150, **STRONG)
        count = count or len(solved(project).bolts())
        support = {"action": action, "force": count * each, "plunge": 10, **direction}
        assert solved(project).fs == pytest.approx(
            solved(edit(project, {"slope.bolts": None, "slope.supports": [support]})).fs
        )


def capacity_by_walking(pattern, head, direction, in_rock, past_joint, in_block):
    """Steps along the bolt, and asks of each step where it is."""
    step = pattern.length / 20_000
    distances = (np.arange(20_000) + 0.5) * step
    points = head + distances[:, None] * direction
    bonded = np.logical_and.accumulate(in_rock(points)) & (distances > pattern.free_length)
    beyond, inside = (step * (bonded & where).sum() for where in (past_joint(points), in_block(points)))
    plate = pattern.tensile_capacity if pattern.plate_capacity is None else pattern.plate_capacity
    most = pattern.prestress if pattern.action == "active" else np.inf
    return min(most, pattern.tensile_capacity, pattern.bond * beyond, plate + pattern.bond * inside)


@pytest.mark.slow
def test_a_planes_bolts_hold_what_a_walk_along_them_finds():
    limits = set()
    for seed in range(80):
        project = bolted_plane(seed)
        if (solution := solved(project)).mode_name == "no-block":
            continue
        block, section = solution.block, solution.section
        ground, (foot_x, foot_z) = np.array(section.ground_to(1e5)), block.foot

        def under_joint(points, block=block, section=section):
            return points[:, 1] < block.front_z + (points[:, 0] - block.front_x) * section.joint_gradient

        for bolt in (each for each in solution.bolts() if each.limit.name != "OFF_BLOCK"):
            pattern = project.slope.bolts[bolt.pattern - 1]
            walked = capacity_by_walking(
                pattern,
                np.array(bolt.head),
                np.array(bolt.direction),
                lambda points, ground=ground: points[:, 1] < np.interp(points[:, 0], *ground.T),
                under_joint,
                lambda points, x=foot_x, z=foot_z, lean=block.lean: (
                    ~under_joint(points) & (points[:, 0] < x + lean * (points[:, 1] - z))
                ),
            )
            assert bolt.capacity == pytest.approx(walked, abs=2e-3 * pattern.tensile_capacity), seed
            limits.add(bolt.limit.name)
    assert limits >= {"PRESTRESS", "STEEL", "BOND", "PLATE", "TOO_SHORT"}


@each_seed(40, quick=8)
def test_a_wedges_bolts_hold_what_a_walk_along_the_whole_grid_finds(seed):
    project = bolted_wedge(seed)
    if (solution := solved(project)).mode_name == "no-block" or np.ptp(solution.elevation().outline) > 300:
        pytest.skip("there is no wedge, or it is too wide to walk")
    geometry, face, (_, placing), pattern = (
        solution.geometry,
        project.slope.face,
        solution.bolting[0],
        project.slope.bolts[0],
    )

    def in_rock(points, geometry=geometry):
        return points @ geometry.top.array() < geometry.top_offset

    def past_joint(points, geometry=geometry):
        return np.minimum(points @ geometry.inward1.array(), points @ geometry.inward2.array()) < 0

    def in_block(points, geometry=geometry):
        is_cut = geometry.cracked or geometry.open_ended
        in_front = points @ geometry.back.plane.inward.array() > -geometry.back.plane.distance if is_cut else True
        return ~past_joint(points) & in_front

    along, up = (
        direction_of(face.dip_direction + 90, 0.0).array(),
        -direction_of(face.dip_direction, face.dip).array(),
    )
    heights = pattern.first_height + pattern.row_spacing * np.arange(pattern.rows or 100) - geometry.toe_height
    beside = placing.offset + pattern.spacing * np.arange(-500, 500)
    heads = (beside[:, None, None] * along + heights[:, None] * up / up[2]).reshape(-1, 3)
    direction = direction_of(pattern.trend, pattern.plunge).array()
    on_wedge = heads[in_rock(heads) & in_block(heads)]
    walked = sum(capacity_by_walking(pattern, head, direction, in_rock, past_joint, in_block) for head in on_wedge)
    assert placing.total == pytest.approx(walked, rel=3e-3, abs=1e-3 * pattern.tensile_capacity)


@each_seed(120, quick=8)
def test_no_offset_is_worse_than_the_one_that_is_found(seed):
    project = edit(bolted_wedge(seed), {"slope.bolts.0.offset": None})
    project = edit(project, {"slope.bolts": project.slope.bolts[:1]})
    least = np.min(solved(project, slope__bolts__0__position=np.linspace(0, 1, 1000)).fs)
    assert solved(project).fs <= least * (1 + 5e-4)


def test_the_worst_offset_can_put_a_short_bolt_over_the_deepest_part_and_not_just_off_the_wedge():
    """Wherever a head has just left the wedge, the one that stays reaches. In the middle it does not."""
    project = with_pattern(case("wedge-between-dowels"), first_height=3, rows=1, spacing=3.6, length=1.9, bond=400)
    project = edit(project, {"slope.height": 3.5})
    (low, _), (high, _) = sorted((y * 3 / 3.5, z) for y, z in solved(project).elevation().outline[1:])
    at_edges = [solved(with_pattern(project, offset=offset)).fs for offset in (low - 1e-6, high + 1e-6)]
    assert solved(project).fs < 1 < min(at_edges)


@pytest.mark.slow
def test_pf_takes_the_offset_as_uniform_and_form_takes_the_worst():
    friction = {
        "slope.joint1.strength.friction_angle": "phi",
        "variables.phi": {"distribution": "normal", "mean": 20, "sd": 6},
    }
    project = edit(with_pattern(case("wedge-between-dowels"), tensile_capacity=40, spacing=2.5), friction)
    by_offset = [
        analyse(with_pattern(project, offset=offset), "sobol", samples=4000)["pf"]
        for offset in np.arange(0.025, 2.5, 0.05)
    ]
    assert max(by_offset) > 1.3 * np.mean(by_offset) > 0
    for method in ("monte-carlo", "subset"):
        assert analyse(project, method, samples=40_000)["pf"] == pytest.approx(np.mean(by_offset), rel=0.05)
    first = analyse(project, "form")
    assert first["pf"] == pytest.approx(max(by_offset), rel=0.05)
    assert "worst place" in said(first)


@each_seed(6, quick=1)
def test_a_check_is_no_better_than_at_any_given_offset(seed):
    project = with_pattern(made_uncertain(case("wedge-between-dowels", design__code="DA3"), seed), tensile_capacity=40)
    given = [
        design_checks(SlopeProblem(with_pattern(project, offset=offset))).checks["DA3"].odf
        for offset in np.arange(0, 3, 0.2)
    ]
    assert design_checks(SlopeProblem(project)).checks["DA3"].odf <= min(given) * (1 + 1e-3)


def test_each_sample_finds_which_bolts_reach_past_its_own_joint():
    """The top row needs 14·sin(75° − ψ)/(sin 75°·sin(ψ + 10°)), which is 6 m at ψ = 52.9°."""
    project = with_pattern(case("dowels"), first_height=14, rows=1)
    forces = solved(project, slope__joint__dip=np.array([45, 53.0, 54, 65])).on_block.applied.forces[0].size
    needed = 14 * math.sin(math.radians(21)) / math.sin(math.radians(75)) / math.sin(math.radians(64))
    assert forces[0] == 0
    assert forces[2] == pytest.approx(120 * (6 - needed) * math.cos(math.radians(64)) / 2)


@pytest.mark.parametrize("make", [bolted_plane, bolted_wedge])
@each_seed(30, quick=8)
def test_many_samples_at_once_give_what_each_gives_alone(make, seed):
    problem = SlopeProblem(made_uncertain(make(seed), seed, count=14))
    x = problem.variables.to_physical(np.random.default_rng(0).standard_normal((problem.variables.dimension, 5)))
    alone = [float(problem.solve(point).fs) for point in x.T]
    assert np.broadcast_to(problem.solve(x).fs, 5) == pytest.approx(alone, rel=1e-6)


def test_every_check_divides_steel_bond_and_shotcrete():
    project = case(
        "wedge-dowels", slope__shotcrete={"thickness": 0.05, "shear_strength": 600}, slope__seismic__horizontal=0.05
    )
    found = analyse(project, "design")
    for check in found["checks"].values():
        keys = ("bolts.0.tensile_capacity", "bolts.0.plate_capacity", "bolts.0.bond", "shotcrete.shear_strength")
        design = [check["values"][f"slope.{key}"]["design"] for key in keys]
        assert design == pytest.approx([245 / 1.15, 100 / 1.15, 120 / 1.1, 400])


@pytest.mark.parametrize(("name", "direction"), [("dowels", {}), ("wedge-dowels", {"trend": 0})])
def test_a_check_takes_the_factor_off_a_plate_that_governs(name, direction):
    """With no bond in the block, each bolt holds just what its plate does."""
    project = with_pattern(case(name), **STRONG | {"plate_capacity": 46, "free_length": 30})
    bolts = solved(project).bolts()
    assert {bolt.limit.name for bolt in bolts} == {"PLATE"}
    support = {"action": "passive", "force": len(bolts) / (1 if direction else 2) * 46 / 1.15, "plunge": 10}
    typed = edit(project, {"slope.bolts": None, "slope.supports": [support | direction]})
    odf, typed_odf = (analyse(each, "design")["checks"]["DA3"]["odf"] for each in (project, typed))
    assert odf == pytest.approx(typed_odf)


@pytest.mark.parametrize("efficiency", ["cosine", "full"])
@pytest.mark.parametrize("name", ["dowels", "wedge-dowels"])
def test_a_dowel_that_the_motion_compresses_holds_nothing(name, efficiency):
    """Plunging 70°, it lies more than 90° from the reverse of the motion."""
    project = with_pattern(case(name), **STRONG | {"plunge": 70, "efficiency": efficiency})
    assert {(bolt.limit.name, bolt.force) for bolt in solved(project).bolts()} == {("COMPRESSED", 0)}
    assert solved(project).fs == pytest.approx(solved(edit(project, {"slope.bolts": None})).fs)


def test_a_bar_and_a_hole_give_the_capacities_until_one_is_typed():
    bar, hole = {"diameter": 0.025, "yield_strength": 5e5}, {"diameter": 0.045, "bond_stress": 800}
    project = with_pattern(case("dowels"), bar=bar, hole=hole)
    assert (project.slope.bolts[0].tensile_capacity, project.slope.bolts[0].bond) == pytest.approx(
        (245.44, 113.10), abs=0.01
    )
    assert with_pattern(project, tensile_capacity=200).slope.bolts[0].bar is None
    with pytest.raises(ProjectError, match="wider than the bar"):
        with_pattern(project, hole=hole | {"diameter": 0.02})


def test_the_largest_block_that_fails_above_the_bolts_is_given():
    """With no cohesion and φ under the dip, all that is above the top row, at 11.5 m, fails."""
    project = with_pattern(case("dowels", slope__joint__strength__cohesion=0), rows=5, **STRONG)
    found = analyse(project, "deterministic")
    weight = 26 * 3.5**2 / 2 * (1 - 1 / math.tan(math.radians(75)))
    assert found["factor_of_safety"] > 1
    assert (found["largest_failing"]["height"], found["largest_failing"]["weight"]) == pytest.approx((11.5, weight))


def test_a_smaller_wedge_that_fits_between_the_bolts_is_found():
    found = analyse(case("wedge-dowels", slope__bolts__0__offset=None), "deterministic")
    smaller = found["largest_failing"]
    assert found["factor_of_safety"] > 1 > smaller["factor_of_safety"]
    assert smaller["weight"] < found["weight"] / 10


@pytest.mark.slow
def test_an_unknown_offset_alone_does_not_pass_a_target_on_beta():
    found = analyse(case("wedge-between-dowels"), precision=0.5)
    assert found["reliability"]["pf"] == 0
    assert found["criteria"][0]["verdict"] == "undecided"


def test_a_search_that_cannot_try_every_row_says_so():
    close = with_pattern(case("wedge-dowels"), offset=None, rows=None, first_height=0.1, row_spacing=0.25)
    assert "worst position uses only 24" in str(analyse(close, "deterministic")["warnings"])
    for sure in (with_pattern(close, offset=0), with_pattern(close, rows=24)):
        assert "worst position uses only" not in str(analyse(sure, "deterministic")["warnings"])


def test_one_grid_described_as_two_patterns_has_the_same_pf():
    friction = {"distribution": "normal", "mean": 20, "sd": 6}
    project = case("wedge-between-dowels", slope__joint1__strength__friction_angle="phi", variables__phi=friction)
    one = with_pattern(project, tensile_capacity=40, spacing=5, first_height=1.5, row_spacing=0.5, rows=2)
    rows = [one.slope.bolts[0].model_copy(update={"rows": 1, "first_height": height}) for height in (1.5, 2.0)]
    whole, split = (
        analyse(each, "monte-carlo", samples=20_000)["pf"] for each in (one, edit(one, {"slope.bolts": rows}))
    )
    assert 0 < whole == split


def test_anchors_that_pull_the_wedge_out_are_worst_where_most_of_them_are_on_it():
    project = bolted_wedge(257)
    project = with_pattern(project, offset=None)
    offsets = np.linspace(0, project.slope.bolts[0].spacing, 200)
    assert solved(project).fs <= solved(project, slope__bolts__0__offset=offsets).fs.min() * (1 + 1e-3)
