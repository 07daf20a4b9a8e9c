"""Overturning of a plane's block, against pressures and masses that are summed along its outline."""

import numpy as np
import pytest

from model import analyse, edit
from model.checks.checker import Checker
from model.checks.codes import checked_sets
from model.inputs.worksheet import Passage, Step
from model.presentation.by_hand import by_hand
from model.presentation.inputs import forces_table
from model.reliability.regions import failing_regions, safe_regions
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from tests.slopes import bolted_plane, case, real_plane
from tests.sweeps import each_seed

STEPS = (np.arange(4000) + 0.5) / 4000
DOWELS = {"action": "passive", "first_height": 2, "row_spacing": 4, "spacing": 3, "plunge": 10, "length": 40}
DOWELS |= {"tensile_capacity": 60, "bond": 200}


def solved(project):
    return SlopeProblem(project).solve()


def equ(project):
    return Checker(SlopeProblem(project)).check(checked_sets(project)["EQU"])


def pressed(start, end, pressure):
    """The moment of a pressure on one side of an anticlockwise outline, about the origin."""
    side = end - start
    return -np.mean(pressure * ((start + STEPS[:, None] * side) @ side))


def summed_moments(project, solution):
    means, block, water = SlopeProblem(project).means, solution.block, solution.on_block.water
    corners = np.array(solution.section.outline(block))
    toe, kh, kv = corners[0].copy(), means["seismic.horizontal"], means["seismic.vertical"]
    corners -= toe
    (x, z), (next_x, next_z) = corners.T, np.roll(corners, -1, axis=0).T
    mass = means["unit_weight"] * (x * next_z - next_x * z) / 2
    about_x, about_z = mass @ (x + next_x) / 3, mass @ (z + next_z) / 3
    moments, wet = [(1 + kv) * about_x, -kh * about_z], 0.0
    if water.pressures:
        wet += pressed(corners[0], corners[1], np.interp(STEPS, *np.array(water.pressures, float).T, right=0))
    wet += pressed(corners[1], corners[2], 9.81 * np.maximum(water.crack_head - STEPS * block.back_height, 0))
    if project.slope.pond:
        level = means["pond.depth"]
        for start, end in zip(corners[2:], np.roll(corners, -1, axis=0)[2:], strict=True):
            wet += pressed(start, end, 9.81 * np.maximum(level - toe[1] - start[1] - STEPS * (end - start)[1], 0))
        heights = STEPS * (top := solution.section.summit(block) - toe[1])
        wet -= 7 / 8 * kh * 9.81 * top * np.mean(heights * np.sqrt(level * np.maximum(level - toe[1] - heights, 0)))
    for force in (*project.slope.loads, *project.slope.supports):
        plunge = np.radians(force.plunge)
        moments.append(force.force * (about_x * np.sin(plunge) + about_z * np.cos(plunge)) / mass.sum())
    ground = np.array(solution.section.ground_of(block)) - toe
    for surcharge in project.slope.surcharges:
        strip = solution.section.crest - toe[0] + np.array([surcharge.start, surcharge.end or 1e9])
        first, last = strip.clip(0, ground[-1, 0])
        places, size = first + STEPS * (last - first), surcharge.pressure * (last - first)
        mass_share = surcharge.duration == "permanent"
        moments.append(size * (1 + kv * mass_share) * places.mean())
        moments.append(-size * kh * mass_share * np.interp(places, *ground.T).mean())
    for bolt in solution.bolts():
        (head_x, head_z), (across, up) = bolt.head - toe, bolt.direction
        spacing = project.slope.bolts[bolt.pattern - 1].spacing
        moments.append(bolt.capacity / spacing * (head_z * across - head_x * up))
    moments = np.array([*moments, wet])
    return moments.clip(min=0).sum(), -moments.clip(max=0).sum()


@pytest.mark.parametrize("make", [real_plane, bolted_plane])
@each_seed(60, 6)
def test_the_moments_are_those_summed_along_the_outline(make, seed):
    solution = solved(project := make(seed))
    if solution.mode_name == "no-block" or solution.is_worst_of_many():
        return
    holding, tipping = summed_moments(project, solution)
    assert 1 / solution.overturning == pytest.approx(tipping / holding, abs=2e-3, rel=2e-3)


@pytest.mark.parametrize("make", [real_plane, bolted_plane])
@each_seed(40, 2)
def test_the_hand_calculation_gives_the_ratio_where_it_is_near(make, seed):
    problem = SlopeProblem(edit(make(seed), {"slope.seismic": {"horizontal": 0.45, "vertical": -0.1}}))
    steps = {line.result.symbol: line.result.value for line in by_hand(problem).lines if isinstance(line, Step)}
    ratio = problem.solve().overturning
    assert steps.get("F_o") == (pytest.approx(ratio, rel=1e-3) if ratio < 2 else None)


def test_the_hand_calculation_of_an_overturned_block_ends_with_its_ratio():
    assert by_hand(SlopeProblem(case("overturns"))).factor_of_safety == pytest.approx(0.92229, abs=1e-4)


def test_a_block_that_slides_too_keeps_its_sliding_f():
    solution = solved(case("overturns", slope__joint__strength__cohesion=10))
    assert solution.mode_name == "sliding"
    assert solution.overturning < 1


def test_a_block_that_is_held_against_sliding_can_still_overturn():
    changes = {
        "slope.crack.distance": 1,
        "slope.supports": [{"action": "active", "force": 3750, "plunge": 0}],
        "slope.surcharges": [{"pressure": 4000, "duration": "permanent"}],
        "slope.seismic.horizontal": 0.6,
    }
    solution = solved(edit(case("overturns"), changes))
    assert solution.on_block.shear < 0
    assert solution.mode_name == "overturned"


def test_a_criterion_on_f_takes_the_ratio_where_that_is_less():
    assert solved(case("nearly-overturns")).least_fs == pytest.approx(1.145498, abs=1e-5)


def test_a_critical_crack_overturns_at_the_worst_place_in_the_top_and_never_in_the_face():
    project = case("overturns", slope__face_dip=65, slope__joint__strength__cohesion=200)
    placed = SlopeProblem(project).solve(overrides={"slope.crack.distance": np.linspace(0, 30, 3001)})
    critical = solved(edit(project, {"slope.crack": {"critical": True}}))
    assert critical.mode_name == "overturned"
    assert critical.fs == pytest.approx(placed.overturning.min(), rel=1e-6)
    assert critical.crack_distance == pytest.approx(0, abs=1e-6)


def test_the_worst_crack_for_overturning_is_found_behind_the_crest_too():
    water = {"kind": "crack", "depth": 8, "drainage": "blocked"}
    project = case("overturns", slope__face_dip=50, slope__top_dip=35, slope__joint__dip=40, slope__water=water)
    placed = SlopeProblem(project).solve(overrides={"slope.crack.distance": np.linspace(0, 17, 3401)})
    assert placed.overturning.argmin() > 0
    critical = solved(edit(project, {"slope.crack": {"critical": True}}))
    assert critical.overturning <= placed.overturning.min() + 1e-6


def test_of_several_blocks_the_one_that_overturns_governs_though_another_is_nearer_to_sliding():
    profile = [[0, 0], [0.3, 8], [1.5, 8], [1.6, 0], [20, 0], [24, 40], [60, 40]]
    changes = {"slope.profile": profile, "slope.crack": None, "slope.water": None, "slope.seismic.horizontal": 0.25}
    solution = solved(edit(case("overturns"), changes))
    assert solution.mode_name == "overturned"
    assert solution.block.mouth[0] < 2


def test_forms_regions_are_just_where_the_samples_fail_and_stand():
    cohesion = {"distribution": "uniform", "min": 0, "max": 90}
    problem = SlopeProblem(case("may-overturn", variables__c=cohesion, slope__joint__strength__cohesion="c"))
    x = problem.variables.to_physical(np.random.default_rng(0).standard_normal((2, 500)))
    conditions, response = problem.conditions(x), problem.respond(x)
    failing, safe = (
        {region.name: (region.constraints(conditions, 500) <= 0).all(axis=0) for region in regions(conditions)}
        for regions in (failing_regions, safe_regions)
    )
    assert (failing["overturned"] == (response.mode == problem.modes.index("overturned"))).all()
    assert (sum(safe.values()) == (response.fs >= 1)).all()


def test_beta_is_negative_where_the_medians_overturn():
    """The block of may-overturn tips once its crack is 86.57% full."""
    project = case("may-overturn", variables__fill={"distribution": "normal", "mean": 0.9, "sd": 0.02})
    assert analyse(project, "form")["beta"] == pytest.approx((1 - 0.1342557 - 0.9) / 0.02, abs=0.01)


def test_equ_weighs_the_moments_by_its_two_factors():
    assert equ(case("nearly-overturns")).odf == pytest.approx(0.9 * 1.145498 / 1.1, abs=1e-5)


@pytest.mark.parametrize(
    "change",
    [
        {"slope.seismic.horizontal": 0.2},
        {"slope.surcharges": [{"pressure": 50}]},
        {"slope.loads": [{"force": 100, "plunge": 90, "duration": "variable"}]},
    ],
    ids=["earthquake", "surcharge", "load"],
)
def test_equ_has_no_earthquake_and_no_variable_action_that_holds(change):
    assert equ(edit(case("nearly-overturns"), change)).odf == pytest.approx(0.937226, abs=1e-5)


def test_bolts_take_their_factors_in_equ():
    weakened = case("nearly-overturns", slope__bolts=[DOWELS | {"tensile_capacity": 60 / 1.15}])
    found = equ(case("nearly-overturns", slope__bolts=[DOWELS])).odf
    assert found == pytest.approx(0.9 / 1.1 * solved(weakened).overturning)


@pytest.mark.parametrize("design", [{"code": "none"}, {"code": "DA3", "not_counted": ["DA3"]}])
def test_equ_is_never_the_only_check_that_counts(design):
    assert "EQU" not in checked_sets(case("nearly-overturns", design=design))


@pytest.mark.parametrize(("distance", "is_shown"), [(3, True), (12, False)])
def test_overturning_takes_room_only_where_it_is_near(distance, is_shown):
    problem = SlopeProblem(project := case("nearly-overturns", slope__crack__distance=distance))
    labels = [row[0].text for row in forces_table(problem, deterministic(problem)).cells]
    assert ("Overturning ratio" in labels) is is_shown
    assert (Passage("Overturning", heading=True) in by_hand(problem).lines) is is_shown
    assert equ(project).is_listed is is_shown


@pytest.mark.parametrize("method", ["taylor", "point-estimate", "margin"])
def test_the_moment_methods_see_an_overturning_that_none_of_their_points_reaches(method):
    """It tips once its crack is 86.57% full, which is 2.31 sd above the mean."""
    project = case("may-overturn", variables__fill={"distribution": "normal", "mean": 0.75, "sd": 0.05})
    assert analyse(project, method)["beta"] == pytest.approx(2.31, abs=0.4)
