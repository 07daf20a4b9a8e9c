from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from model import analyse
from model.analysis import ANALYSES, MOMENT_METHODS
from model.core.monitor import Cancelled, Monitor
from model.core.strict_json import to_json
from model.presentation.any_result import tables_for
from model.presentation.headline import headline
from model.presentation.reliability import sampling_table
from model.probability.families import Lognormal, Normal
from model.probability.marginal import Marginal
from model.probability.variables import Correlation
from model.reliability.automatic import THOROUGH, automatic, quick_estimate
from model.reliability.descent import Descent, advance
from model.reliability.estimate import Options
from model.reliability.methods import METHODS, run_method
from model.reliability.nearest_point import nearest_by_penalty
from model.reliability.regions import StandardSpace, failing_regions
from model.stability.problem import SlopeProblem
from tests.findings import said
from tests.limit_states import Function
from tests.slopes import OF_A_SURVEY, case, made_uncertain, random_plane, random_wedge, real_wedge
from tests.sweeps import sweep

SAMPLING = [name for name, method in METHODS.items() if method.takes_samples]
ESTIMATORS = ("form", "sorm", "taylor", "point-estimate", "margin")


@pytest.mark.parametrize("method", SAMPLING)
def test_a_seed_gives_one_answer_on_any_number_of_threads(method):
    problem = SlopeProblem(case("low-wedge"))
    results = [
        to_json(run_method(method, problem, Options(samples=70_000, seed=seed, threads=threads)))
        for seed, threads in ((3, 1), (3, 5), (4, 5))
    ]
    assert results[0] == results[1]
    assert results[1]["pf"] != results[2]["pf"]


def test_streamed_statistics_equal_those_of_the_samples():
    result = run_method("monte-carlo", SlopeProblem(case("joint-may-not-daylight")), Options(samples=100_000))
    fs = result.kept.fs
    assert (result.fs_mean, result.fs_sd) == pytest.approx(
        (fs[np.isfinite(fs)].mean(), fs[np.isfinite(fs)].std(ddof=1))
    )
    assert (result.pf, result.no_block) == pytest.approx(((fs < 1).mean(), (result.kept.mode == 0).mean()))
    assert result.pf_interval == pytest.approx(tuple(stats.binomtest(result.failures, len(fs)).proportion_ci()))
    assert result.histogram.sum() == np.isfinite(fs).sum()


@pytest.mark.parametrize("method", ESTIMATORS)
def test_a_linear_margin_of_correlated_normals_is_exact(method):
    """A margin of 2000 with sd 1200: 1200² = 1200² + 600² − 2·0.25·1200·600."""
    marginals = {"r": Marginal(Normal(5000, 1200)), "d": Marginal(Normal(3000, 600))}
    margin = Function(
        lambda x: x[0] - x[1], marginals=marginals, correlations=[Correlation(between=("r", "d"), rho=0.25)]
    )
    result = run_method(method, margin, Options(samples=400_000))
    # The margin's moments are sampled.
    assert getattr(result, "beta_normal", result.beta) == pytest.approx(
        2000 / 1200, abs=3e-3 if method == "margin" else 1e-4
    )


def test_form_on_lognormals_equals_the_closed_form():
    marginals = {"r": Marginal(Lognormal(200, 40)), "d": Marginal(Lognormal(100, 30))}
    result = run_method("form", Function(lambda x: x[0] / x[1] - 1, marginals=marginals), Options())
    variances = np.log([1.04, 1.09])
    assert result.beta == pytest.approx((np.log(2) + np.diff(variances)[0] / 2) / variances.sum() ** 0.5, abs=1e-4)
    assert list(result.importance.values()) == pytest.approx(variances / variances.sum(), abs=1e-4)


@sweep("seed", range(10), quick=[0])
@pytest.mark.parametrize("make", [random_plane, random_wedge])
def test_no_failing_sample_lies_nearer_than_the_design_point(make, seed):
    problem = SlopeProblem(made_uncertain(make(seed), seed))
    result = run_method("form", problem, Options())
    u = np.random.default_rng(0).standard_normal((problem.variables.dimension, 20_000))
    failing = problem.respond(problem.variables.to_physical(u)).fs < 1
    if result.beta is None:
        assert not result.converged
        assert result.status
        assert "converge" in result.status or failing.all() or not failing.any()
    else:
        beyond = failing if result.beta > 0 else ~failing
        assert np.linalg.norm(u[:, beyond], axis=0).min(initial=np.inf) > abs(result.beta) - 1e-2


def test_a_region_where_form_does_not_converge_is_still_sampled():
    """The nearer region is a staircase, which has no tangent plane; the farther one is flat."""
    steps = Function(lambda x: np.minimum(np.where(x[0] + 0.01 * np.floor(x[1] * 1e3) / 1e3 > 5, -1, 1), 7 - x[1]))
    assert run_method("form", steps, Options()).beta is None
    assert quick_estimate(steps, 1, Monitor()).pf == pytest.approx(stats.norm.sf(5), rel=0.1)


def test_a_few_counted_failures_overrule_sampling_around_a_distant_design_point():
    """A slot too thin for FORM's scan holds nearly all of Pf, and nothing leads a search to it."""
    slot = Function(lambda x: np.where((abs(x[0] - 0.7) < 1e-3) & (x[1] > 2.5), -1, 8 - x[0]))
    result = automatic(slot, Options(), replace(THOROUGH, most=200_000))
    assert result.steps["form"].beta == pytest.approx(8, abs=1e-3)
    assert result.pf_interval[0] < 2e-3 * stats.norm.pdf(0.7) * stats.norm.sf(2.5) < result.pf_interval[1]
    assert "set aside" in said(result)


@pytest.mark.slow
def test_a_failure_that_only_a_sliver_of_a_block_has_is_found():
    """Water lifts this block once the face is within about a degree of the joint, and at no other dip."""
    problem = SlopeProblem(made_uncertain(random_plane(4), 4))
    face = problem.variables.names.index(problem.case.slope.face_dip)
    u = np.random.default_rng(0).standard_normal((problem.variables.dimension, 50_000))
    u[face] = np.linspace(-5.8, -5.3, u.shape[1])
    failing = problem.respond(problem.variables.to_physical(u)).fs < 1
    by_quadrature = 0.5 * np.mean(failing * stats.norm.pdf(u[face]))
    assert quick_estimate(problem, 1, Monitor()).pf == pytest.approx(by_quadrature, rel=0.15)


@pytest.mark.slow
def test_form_follows_a_sliver_to_its_end():
    """The sliver runs in from β = 13.5, and one search by evolution stops part of the way along it."""
    problem = SlopeProblem(made_uncertain(real_wedge(22), 22, count=5))
    failing = np.array([[1.132], [4.713], [5.15], [0.119], [-3.076], [3.912], [-6.535]])
    near = failing + np.random.default_rng(0).normal(0, 0.003, (7, 2000))
    assert (problem.respond(problem.variables.to_physical(near)).fs < 1).any()
    assert run_method("form", problem, Options()).beta == pytest.approx(np.linalg.norm(failing), abs=0.03)


def test_a_thin_region_that_no_start_leads_to_is_found_from_all_directions():
    """A slot 0.02 wide about x = 6, beyond y = 8, comes nearest at (5.99, 8)."""

    def slot(u):
        return np.array([np.abs(u[0] - 6) - 0.01, 8 - u[1]])

    assert nearest_by_penalty(slot, np.ones(2), 20, 4) == pytest.approx([5.99, 8, 0, 0], abs=0.01)


@pytest.mark.parametrize(
    ("precision", "samples"), [(0.05, 1_000_000), (0.1, 1_000_000), (0.2, 250_000), (0.5, 131_072)]
)
def test_a_rough_precision_draws_a_smaller_pilot(precision, samples):
    assert automatic(Function(lambda x: 1 - x[0]), Options(precision=precision)).samples == samples


def test_no_failure_is_shown_as_a_bound():
    estimate = quick_estimate(SlopeProblem(case("cannot-fail")), 1, Monitor())
    assert estimate.pf_interval[1] == pytest.approx(1 - 0.025 ** (1 / estimate.samples))
    assert headline(estimate) == ("> 4.0", "< 2.9e-5")


def test_samples_moved_to_a_limit_are_counted():
    project = case("sau-mau-ping", variables__c={"distribution": "normal", "mean": 20, "sd": 20})
    assert "In 15.9% of the samples" in said(analyse(project, "latin-hypercube", samples=100_000))


def test_a_large_share_with_no_block_is_pointed_out():
    assert any("form no block" in each for each in analyse(case("joint-may-not-daylight"), "auto")["warnings"])


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ("taylor",)])
def test_a_cancelled_method_stops(method):
    monitor = Monitor()
    monitor.cancel()
    with pytest.raises(Cancelled):
        run_method(method, SlopeProblem(case("sau-mau-ping")), Options(samples=10**9, monitor=monitor))


@sweep(
    "name",
    ["wedge-lifted", "no-wedge", "held-by-anchors", "cannot-fail"],
    quick=["wedge-lifted", "no-wedge", "held-by-anchors"],
)
@pytest.mark.parametrize(
    "method", [name for name in ANALYSES if name not in ("solve", "aim", "solve-block", *OF_A_SURVEY)]
)
def test_where_there_is_no_probability_there_is_a_reason(name, method):
    result = analyse(case(name), method, samples=2000, precision=0.5)
    assert isinstance(result["warnings"], list)
    assert result.get("pf", 0) is not None or result["status"]


@pytest.mark.parametrize("method", MOMENT_METHODS)
def test_a_moment_method_warns_of_a_pf_for_a_failure_that_is_out_of_reach(method):
    result = analyse(case("cannot-fail"), method, samples=20_000)
    assert result["pf"] > 0
    assert "Failure is out of reach" in result["warnings"][-1]
    assert "out of reach" not in str(analyse(case("sau-mau-ping"), method, samples=20_000)["warnings"])


@pytest.mark.parametrize(("curvature", "warned"), [(-0.3, True), (-0.1, False)])
def test_sorm_warns_where_breitungs_factor_is_nearly_singular(curvature, warned):
    result = run_method("sorm", Function(lambda x: 3 - x[0] + curvature / 2 * x[1] ** 2), Options())
    assert result.pf == pytest.approx(stats.norm.sf(3) / (1 + 3 * curvature) ** 0.5, rel=1e-2)
    assert any("1 + β·κ is only 0.1" in warning for warning in result.warnings) == warned


def test_a_mode_in_which_no_sample_failed_shows_a_bound():
    problem = SlopeProblem(case("sau-mau-ping"))
    tables = {table.title: table for table in tables_for(problem, quick_estimate(problem, 1, Monitor()))}
    lifted = next(row for row in tables["Failure modes"].cells if row[0].text == "Lifted")
    # 1 − 0.025^(1/131072) is 2.81e-5.
    assert [cell.text for cell in lifted[3:]] == ["< 2.90e-5", "–", "< 0.003%"]
    problem = SlopeProblem(case("cannot-fail"))
    for table in tables_for(problem, quick_estimate(problem, 1, Monitor())):
        assert "0%" not in [cell.text for row in table.cells for cell in row]


@pytest.mark.parametrize(("sd", "is_said"), [(1, False), (7, True)])
def test_a_spread_of_f_that_comes_from_slivers_is_explained(sd, is_said):
    """With cohesion, F has no bound as the joint's dip nears the face's."""
    dip = {"distribution": "normal", "mean": 45, "sd": sd}
    project = case(
        "road-cut",
        variables={"dip": dip},
        slope__joint__dip="dip",
        slope__crack=None,
        slope__water=None,
        slope__loads=[],
    )
    result = run_method("monte-carlo", SlopeProblem(project), Options(samples=20_000))
    assert ("say little" in sampling_table(result).note) == is_said


def test_a_spread_of_f_that_comes_from_lifted_blocks_is_not_put_down_to_a_large_f():
    kh = {"distribution": "uniform", "min": 0, "max": 3}
    project = case("road-cut", variables={"kh": kh}, slope__seismic__horizontal="kh")
    result = run_method("monte-carlo", SlopeProblem(project), Options(samples=5000))
    assert result.fs_sd > result.fs_mean
    assert not sampling_table(result).note


def test_a_descent_gives_up_a_mode_that_the_bounded_inputs_cannot_reach():
    """Even a full crack and the greatest earthquake leave Sau Mau Ping's joint closed."""
    space = StandardSpace(SlopeProblem(case("sau-mau-ping")), Monitor())
    origin = np.zeros(space.dimension)
    lifted = Descent(failing_regions(space.conditions(origin[:, None]))[1], origin, 1)
    while lifted.wanted:
        advance(space, [lifted])
    assert not lifted.settled
    assert not lifted.here.inside
    assert lifted.here.distance < 9
