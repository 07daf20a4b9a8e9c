"""Dowels in shear, against closed forms and a scan of every offset and every crack."""

import numpy as np
import pytest

from model import edit
from model.loading.bolts import Limit
from model.loading.dowel_shear import share_left, sheared_force
from model.reliability.regions import failing_regions
from model.stability.problem import SlopeProblem
from tests.laws import LAWS
from tests.slopes import bolted_plane, bolted_wedge, case, made_uncertain
from tests.sweeps import each_seed


def solved(project):
    return SlopeProblem(project).solve()


def with_efficiency(project, efficiency):
    """The first pattern becomes dowels, and any second stays as it is."""
    return edit(project, {"slope.bolts.0.action": "passive", "slope.bolts.0.efficiency": efficiency})


def sheared_plane(seed):
    return with_efficiency(bolted_plane(seed), "shear")


def sheared_wedge(seed):
    return with_efficiency(bolted_wedge(seed), "shear")


each_maker = pytest.mark.parametrize("make", [sheared_plane, sheared_wedge])


@pytest.mark.parametrize(
    ("capacity", "angle", "force"),
    [(400, 0, 400), (400, 60, 221.880), (400, 90, 200), (400, 105, 100), (400, 120, 0), (400, 170, 0), (150, 40, 150)],
)
def test_one_dowel_gives_the_ellipse_and_then_fades(capacity, angle, force):
    cosine = np.cos(np.radians(angle))
    assert sheared_force(capacity, 400, cosine) * share_left(cosine) == pytest.approx(force, abs=1e-3)


def test_a_dowel_that_is_not_bonded_at_the_joint_gives_nothing_in_shear():
    bolts = solved(case("dowels-in-shear", slope__bolts__0__free_length=1)).bolts()
    assert [bolt.limit is Limit.NO_SHEAR for bolt in bolts] == [bolt.to_joint < 1 for bolt in bolts]
    assert [bolt.force > 0 for bolt in bolts] == [False, True, True, True, True]


def test_a_dowel_that_crosses_the_crack_gives_nothing_in_shear():
    bolts = solved(case("dowels-in-shear", slope__crack={"distance": 1})).bolts()
    assert [bolt.force > 0 for bolt in bolts] == [bolt.in_block == bolt.to_joint for bolt in bolts]
    assert bolts[-1].limit is Limit.NO_SHEAR


def test_a_lifted_plane_hangs_on_its_dowels():
    """Level dowels in a block that a level load pulls out. Every dowel is at the same angle to the resultant."""
    changes = {"slope.loads": [{"force": 3000, "plunge": 180}], "slope.bolts.0.plunge": 0}
    solution = solved(edit(case("dowels-in-shear"), changes))
    resultant = np.hypot(3000, 742.4956)
    each = 1 / np.hypot(3000 / resultant / 400, 742.4956 / resultant / 200)
    assert solution.mode_name == "lifted"
    assert solution.fs == pytest.approx(5 * each / 2 / resultant)


@each_maker
@each_seed(12, 1)
def test_shear_never_gives_less_than_the_cosine(make, seed):
    assert solved(make(seed)).fs >= solved(with_efficiency(make(seed), "cosine")).fs * (1 - 1e-9)


@each_maker
@pytest.mark.parametrize("law", ["hand calculation", "NaN"])
@each_seed(12, 1)
def test_the_laws_hold_with_dowels_in_shear(make, law, seed):
    assert not LAWS[law][1](make(seed), seed)


@each_seed(20, 1)
def test_no_crack_is_worse_than_the_critical_one(seed):
    assert not LAWS["critical crack"][1](sheared_plane(seed), seed)


@each_seed(20, 1)
def test_no_offset_is_worse_than_the_one_that_is_found(seed):
    project = edit(
        sheared_wedge(seed), {"slope.bolts": sheared_wedge(seed).slope.bolts[:1], "slope.bolts.0.offset": None}
    )
    offsets = np.linspace(0, project.slope.bolts[0].spacing, 500)
    scanned = SlopeProblem(project).solve(overrides={"slope.bolts.0.offset": offsets}).fs
    assert solved(project).fs <= np.min(scanned) * (1 + 2e-3)


@each_maker
@each_seed(12, 1)
def test_samples_together_give_what_each_gives_alone_and_fail_where_the_conditions_do(make, seed):
    problem = SlopeProblem(made_uncertain(make(seed), seed))
    x = problem.variables.to_physical(
        2 * np.random.default_rng(seed).standard_normal((problem.variables.dimension, 60))
    )
    fs, conditions = problem.respond(x).fs, problem.conditions(x)
    assert fs[:5] == pytest.approx([problem.respond(x[:, [at]]).fs[0] for at in range(5)], rel=1e-5)
    within = [(region.constraints(conditions, 60) <= 0).all(axis=0) for region in failing_regions(conditions)]
    assert (np.any(within, axis=0) == (fs < 1)).all()


@pytest.mark.parametrize("changes", [{}, {"free_length": 1}, {"plate_capacity": 20}, {"plunge": -20}], ids=str)
def test_long_rows_summed_in_stretches_give_what_their_bolts_do_one_by_one(changes):
    pattern = {"spacing": 0.2, "row_spacing": 0.25, "length": 2.5, "tensile_capacity": 60, "bond": 50} | changes
    changes = {f"slope.bolts.0.{key}": value for key, value in pattern.items()}
    problem = SlopeProblem(edit(case("dowels-hold-a-lifted-wedge"), changes))
    together = problem.solve(overrides={"slope.bolts.0.offset": np.full(30, 0.5)}).fs
    assert together == pytest.approx(float(problem.solve().fs), rel=1e-9)
