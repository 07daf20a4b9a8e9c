import itertools

import numpy as np
import pytest

from model import analyse, edit, loads
from model.job.assessment import assess_job, quickly
from model.job.bolt_design import Candidate, design_bolts, with_pattern
from model.job.situations import with_storm
from model.monitor import Monitor
from model.project.storage import dumps
from tests.slopes import case

BARS = [{"diameter": size, "yield_strength": 5e5} for size in (0.025, 0.04)]


def designed(project):
    return design_bolts(project, "Base", Monitor())


def applied(project, found):
    return with_pattern(project, "Base", 0, Candidate(found.bar, found.length, found.spacing, found.plunge))


def test_it_finds_just_what_trying_every_pattern_in_every_situation_finds():
    lists = {"bars": BARS, "lengths": [6, 10], "spacings": [1.2, 2], "plunges": [5, 20]}
    project = case(
        "dowels",
        bolt_design=lists,
        design={"code": "DA1", "criteria": {"pf": 0.01}},
        slope__bolts__0__plate_capacity=None,
    )
    project = edit(with_storm(project, "Base")[0], {"cases.0.changes": {"slope.water": {"kind": "joint", "fill": 0.6}}})
    lists, passing, dry_only = project.bolt_design, {}, 0
    for layout in itertools.product(lists.lengths, lists.spacings, lists.plunges):
        for bar in reversed(lists.bars):
            verdicts = assess_job(with_pattern(project, "Base", 0, Candidate(bar, *layout)), quickly, Monitor())
            passing |= {layout: bar} if verdicts.verdict == "pass" else {}
            dry_only += verdicts.verdict != "pass" and verdicts.verdicts["Base"].verdict == "pass"
    found = designed(project).patterns
    assert passing and dry_only and {(each.length, each.spacing, each.plunge): each.bar for each in found} == passing
    assert [each.drilled for each in found] == sorted(each.drilled for each in found)
    first = found[0]
    assert first.drilled == pytest.approx(first.rows * first.length / first.spacing / (15 / np.sin(np.radians(75))))


def test_a_wedges_design_holds_at_every_offset_and_names_the_wedge_that_fits_between():
    project = case("wedge-dowels", design={"code": "DA3"}, bolt_design={"bars": BARS, "lengths": [5], "plunges": [10]})
    first = designed(project).patterns[0]
    chosen = applied(project, first)
    assert chosen.slope.bolts[0].offset is None
    for offset in np.linspace(0, first.spacing, 25):
        assert analyse(edit(chosen, {"slope.bolts.0.offset": offset}), "design")["verdict"] == "pass"
    smaller = edit(chosen, {"slope.limits": {"volume": first.smaller_block.weight / 26}})
    assert first.smaller_block.height > 0 and analyse(smaller, "design")["verdict"] == "fail"


def test_an_anchors_prestress_keeps_its_share_of_the_bar_and_its_bond_stays_uncertain():
    bond = {"distribution": "lognormal", "mean": 200, "sd": 40}
    project = case(
        "anchors", variables__bond=bond, slope__bolts__0__bond="bond", design={"code": "DA3", "criteria": {}}
    )
    pattern = applied(project, designed(project).patterns[0]).slope.bolts[0]
    assert pattern.prestress / pattern.tensile_capacity == pytest.approx(300 / 525, rel=1e-3) and pattern.bond == "bond"


def test_where_nothing_is_enough_it_says_what_is_missed():
    found = analyse(case("dowels", bolt_design={"lengths": [1]}), "design-bolts")
    assert not found["patterns"] and "does not meet" in found["status"]
    assert "First add bolts" in analyse(case("road-cut"), "design-bolts")["status"]


def test_the_lists_are_saved_and_need_the_newer_format():
    project = case("sau-mau-ping", bolt_design={"lengths": [5, 7]})
    assert project.version == 2 and loads(dumps(project)).bolt_design.lengths == (5, 7)


def test_a_design_carries_the_blocks_warnings_and_not_those_of_the_bolts_that_it_replaces():
    short = case("dowels").slope.bolts[0].model_copy(update={"length": 0.5})
    project = case("plane-open-ended", slope__bolts=[short])
    assert "do not reach" in str(analyse(project, "deterministic")["warnings"])
    warnings = str(analyse(project, "design-bolts")["warnings"])
    assert "nothing closes the block" in warnings and "do not reach" not in warnings
