"""What is said beside a result that could mislead."""

import pytest

from model import analyse
from model.analysis import ANALYSES, run_analysis
from model.presentation.any_result import tables_for
from model.presentation.headline import given_block
from model.presentation.sheets import result_sheets
from model.stability.problem import SlopeProblem
from tests.slopes import OF_A_SURVEY, case
from tests.sweeps import sweep

CRITERIA = {"fs": 1.3, "beta": 3.8}


def mistyped_wedge():
    """The face's dip direction is that in which one looks at it."""
    return case("low-wedge", slope__face__dip_direction=0, design__criteria=CRITERIA, analysis__precision=0.5)


@pytest.mark.slow
def test_no_block_is_a_verdict_of_its_own_and_passes_keeps_its_meaning():
    result = analyse(mistyped_wedge(), samples=1000)
    design = result["design"]
    for each in (design, *design["checks"].values(), *result["criteria"]):
        assert (each["passes"], each["verdict"]) == (True, "no-block")
    assert "Check the dip directions" in design["status"]


@pytest.mark.slow
def test_no_table_or_export_shows_a_pass_without_a_block():
    problem = SlopeProblem(project := mistyped_wedge())
    judgement = run_analysis(project, "summary")
    cells = [cell for table in tables_for(problem, judgement) for row in table.cells for cell in row]
    assert "good" not in {cell.tone for cell in cells}
    assert "∅ No block" in {cell.text for cell in cells}
    exported = str([sheet.rows for sheet in result_sheets(project, judgement)])
    assert "Pass" not in exported
    assert "Check the dip directions" in exported


def test_a_block_that_only_scatter_makes_can_fail_but_never_pass():
    weak = analyse(case("joint-may-not-daylight", variables__dip__mean=51))
    strong = analyse(case("joint-may-not-daylight", variables__dip__mean=51, slope__joint__strength__cohesion=500))
    assert weak["criteria"][0]["verdict"] == "fail"
    assert strong["design"]["checks"]["DA2"]["odf"] > 1
    assert {strong["design"]["verdict"], strong["criteria"][0]["verdict"]} == {"no-block"}


def test_pf_given_a_block_stands_beside_pf():
    estimate = run_analysis(case("joint-may-not-daylight", analysis__precision=0.05), "auto")
    # The dip is N(44, 5), under a face of 50°.
    assert estimate.no_block == pytest.approx(0.11507, abs=1e-3)
    assert estimate.pf_given_block == pytest.approx(estimate.pf / (1 - 0.11507), rel=2e-3)
    assert given_block(estimate) == "Given a block, Pf = 30.4%; 11.5% have none"
    assert given_block(run_analysis(case("sau-mau-ping"), "auto")) == ""


@pytest.mark.parametrize("method", [name for name in ANALYSES if name not in ("aim", *OF_A_SURVEY)])
def test_a_warning_about_the_block_goes_with_every_result(method):
    solving = {"vary": "slope.joint.strength.cohesion", "target": "fs=1.3"} if method.startswith("solve") else {}
    warnings = analyse(case("plane-open-ended"), method, samples=1000, **solving)["warnings"]
    assert any("At the mean values nothing closes the block" in each for each in warnings)


@sweep("method", ["form", "auto", "taylor", "monte-carlo"], quick=["taylor", "monte-carlo"])
def test_a_probability_comes_with_the_reason_for_no_block(method):
    assert "Check the dip directions" in " ".join(analyse(mistyped_wedge(), method, samples=1000)["warnings"])


def test_a_check_warns_of_what_only_its_design_values_bring():
    project = case(
        "plane-open-ended", slope__top_dip="top", variables__top={"distribution": "normal", "mean": 29, "sd": 4}
    )
    assert not analyse(project, "deterministic")["warnings"]
    assert "At the design values nothing closes the block" in analyse(project, "design")["warnings"][0]


def test_a_crack_that_raises_f_says_what_f_is_without_it():
    without = analyse(case("hoek-bray-crack", slope__crack=None), "deterministic")["factor_of_safety"]
    near_apex = analyse(case("hoek-bray-crack", slope__crack__distance=40))
    assert near_apex["questions"]["no-crack"]["factor_of_safety"] == pytest.approx(without)
    assert near_apex["verdict"] == "undecided"
    assert not analyse(case("sau-mau-ping"), "deterministic")["warnings"]


def test_a_worse_trend_of_the_earthquake_is_named_and_holds_when_it_is_given():
    result = analyse(case("earthquake-worst-trend"), "deterministic")
    worse = result["worse_trend"]
    assert worse["factor_of_safety"] < 1 < result["factor_of_safety"]
    asked = analyse(case("earthquake-worst-trend", design={"code": "none", "criteria": {"fs": 1}}))["questions"]
    assert asked["earthquake"]["factor_of_safety"] == pytest.approx(worse["factor_of_safety"], rel=1e-3)
    given = analyse(case("earthquake-worst-trend", slope__seismic__trend=worse["trend"]), "deterministic")
    assert (given["factor_of_safety"], given["worse_trend"]) == (pytest.approx(worse["factor_of_safety"]), None)


def test_a_pass_at_one_given_trend_is_pointed_out():
    result = analyse(case("earthquake-worst-trend", slope__seismic__trend=0), "design")
    assert result["checks"]["seismic"]["passes"]
    assert "Seismic passes at the given trend of the earthquake, but fails at another." in str(result["warnings"])


@pytest.mark.parametrize("jrc", [4, 8, 10, 12, 16])
def test_a_scale_correction_that_makes_a_rougher_joint_weaker_is_pointed_out(jrc):
    rough = {"kind": "barton-bandis", "jcs": 60_000, "residual_friction_angle": 27, "block_length": 5}
    result, rougher = (
        analyse(case("road-cut", slope__joint__strength=rough | {"jrc": each}), "deterministic")
        for each in (jrc, jrc + 0.01)
    )
    weaker = rougher["factor_of_safety"] < result["factor_of_safety"]
    assert weaker == (jrc > 10) == ("a rougher joint comes out weaker" in str(result["warnings"]))


def test_a_height_to_a_far_point_of_a_tilted_crest_is_pointed_out():
    far, up_the_face = (
        analyse(case("joint-order-scatter", slope__joint1__dip_direction=155, slope__height_to=to), "deterministic")
        for to in ("crest", "face")
    )
    assert far["weight"] < 0.7**3 * up_the_face["weight"]
    assert "the wedge may be too small" in far["warnings"][0]
    assert not up_the_face["warnings"]
