"""Findings: their catalogue, their levels, and that each is said once."""

import re

import pytest

from model import analyse, edit
from model.core.findings import CATALOGUE, Level, caution, said_once
from model.job.findings import merged_findings
from model.job.situations import with_earthquake, with_storm
from tests.findings import levels
from tests.slopes import as_described, case, coulomb

STRONG_ROWS = {"length": 20, "bond": 1e3, "tensile_capacity": 2000, "plate_capacity": None, "spacing": 1}


def bolted_below(top_row):
    """With no cohesion and φ under the dip, all that is above the top row fails."""
    rows = (
        {"first_height": top_row - 12, "row_spacing": 2, "rows": 7} if top_row > 12 else {"first_height": 1, "rows": 3}
    )
    project = case("dowels", slope__joint__strength=coulomb(0, 34), design={"code": "DA1"})
    project = edit(project, {f"slope.bolts.0.{key}": value for key, value in (STRONG_ROWS | rows).items()})
    return as_described(project, but=["heights"])


@pytest.mark.parametrize("kind", CATALOGUE.values(), ids=lambda kind: kind.code)
def test_each_kind_has_a_plain_code_and_says_what_to_do(kind):
    assert re.fullmatch(r"[a-z]+(-[a-z]+)*", kind.code)
    assert bool(kind.remedy) == (kind.level is not Level.NOTE) or kind.code == "as-read"


def test_two_kinds_cannot_share_a_code():
    with pytest.raises(ValueError, match="have the code no-block"):
        caution("no-block", "Something else.", "Mend it.")


def test_the_worst_on_each_topic_is_said_and_comes_first():
    pond = CATALOGUE["pond-props-face"]
    small, large = (CATALOGUE["heights"].finding(volume=volume, outcome="It fails.") for volume in (2, 20))
    note = CATALOGUE["prior-only"].finding()
    findings = [note, pond.finding(), small, large]
    assert said_once(findings) == (large, pond.finding(), note)


def test_a_bench_that_fails_is_a_question_and_a_chip_is_left_to_mesh():
    bench, chip = (analyse(bolted_below(height)) for height in (6, 14.5))
    assert levels(bench)["heights"] == "question"
    assert (chip["questions"]["heights"]["state"], chip["warnings"]) == ("met", [])


@pytest.mark.slow
def test_a_block_above_the_bolts_is_said_once_for_a_whole_job():
    project = with_earthquake(with_storm(bolted_below(6), "Base")[0], "Base")[0]
    (warning,) = (text for text in analyse(project, "cases")["warnings"] if "above the toe" in text)
    assert all(name in warning for name in ("Base", "Storm", "Earthquake"))


def test_a_job_speaks_in_the_words_of_the_case_where_a_finding_is_worst():
    small, large = (CATALOGUE["heights"].finding(volume=size, outcome=size) for size in (2, 20))
    (finding,) = merged_findings({"Dry": [small], "Wet": [large], "Shaken": [large]}, total=4)
    assert finding.text.startswith("Wet; Shaken (and likewise Dry): Could the block start at another height? 20")


def test_a_larger_block_that_fails_a_check_does_not_hide_one_that_fails_outright():
    project = case("dowels", slope__joint__strength=coulomb(9, 34), design={"code": "DA3"})
    pattern = STRONG_ROWS | {"rows": 2, "length": 8, "tensile_capacity": 700, "first_height": 1.5, "row_spacing": 7}
    project = edit(project, {f"slope.bolts.0.{key}": value for key, value in pattern.items()})
    assert analyse(project, "deterministic")["largest_failing"]["weight"] > 26
    assert re.search(r"has F = 0\.\d+, and 1 is required", analyse(project, "design")["warnings"][0])


@pytest.mark.parametrize(("cohesion", "level"), [(25, "caution"), (80, "note")])
def test_a_milder_assumption_is_a_caution_only_where_the_other_leaves_little_margin(cohesion, level):
    project = case("wyllie-wet", slope__model_factor=1.1, slope__joint__strength__cohesion=cohesion)
    assert levels(analyse(project, "deterministic"))["model-factor-raises-f"] == level


def test_a_flag_in_the_samples_is_a_caution_only_if_it_can_hide_a_failure():
    project = case("wedge-limited-by-bench", slope__joint1__fisher_k=15, slope__limits=None)
    found = levels(analyse(project, "monte-carlo", samples=5000))
    assert (found["open-ended"], found["very-long-wedge"]) == ("caution", "note")


def test_warnings_are_the_texts_of_all_but_the_notes():
    result = analyse(bolted_below(6))
    assert result["warnings"] == [finding["text"] for finding in result["findings"] if finding["level"] != "note"]
    assert len(result["warnings"]) < len(result["findings"])
