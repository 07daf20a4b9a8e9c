import itertools
import re

import numpy as np
import pytest

from model import analyse, edit, loads
from model.core.monitor import Monitor
from model.design.bolt_design import design_bolts
from model.design.layouts import Sizing, layouts_of
from model.design.pattern_edits import Candidate, with_pattern
from model.design.screening import Screen, wide_estimate
from model.job.judging import judge_project
from model.job.settling import with_variant_as_case
from model.job.situations import with_storm
from model.project.storage import dumps
from model.stability.problem import SlopeProblem
from model.verdict.estimates import deciding_estimate
from tests.slopes import as_described, case, coulomb

BARS = [{"diameter": size, "yield_strength": 5e5} for size in (0.025, 0.04)]


def designed(project):
    return design_bolts(project, "Base", Monitor())


def applied(project, found):
    return with_pattern(project, "Base", 0, found.candidate)


@pytest.mark.slow
def test_it_finds_just_what_trying_every_pattern_in_every_situation_finds():
    lists = {"bars": BARS, "lengths": [6, 10], "spacings": [1.2, 2], "plunges": [5, 20]}
    project = case(
        "dowels",
        bolt_design=lists,
        design={"code": "DA1", "criteria": {"pf": 0.01}},
        slope__bolts__0__plate_capacity=None,
    )
    project = edit(with_storm(project, "Base")[0], {"cases.0.changes": {"slope.water": {"kind": "joint", "fill": 0.6}}})
    sizing, passing, dry_only = Sizing(project, "Base", ["Base", "Storm"]), {}, 0
    options = itertools.product(layouts_of(project.bolt_design, 15), project.bolt_design.lengths, sizing.bars)
    for layout, length, bar in sorted(options, key=lambda option: option[0].drilling(option[1])):
        if length >= sizing.least_length(layout):
            candidate = layout.candidate(bar, length)
            job = judge_project(with_pattern(project, "Base", 0, candidate), deciding_estimate, Monitor())
            if job.verdict == "pass":
                passing.setdefault((layout.spacing, layout.plunge), (length, layout.row_spacing, bar))
            dry_only += job.verdict != "pass" and job.verdicts["Base"].verdict == "pass"
    found = designed(project).patterns
    assert passing
    assert dry_only
    assert {(each.spacing, each.plunge): (each.length, each.row_spacing, each.bar) for each in found} == passing
    assert [each.drilled for each in found] == sorted(each.drilled for each in found)
    first = found[0]
    assert first.drilled == pytest.approx(first.rows * first.length / first.spacing / (15 / np.sin(np.radians(75))))


@pytest.mark.slow
def test_a_wedges_design_holds_at_every_offset_and_names_the_wedge_that_fits_between():
    lists = {"bars": BARS, "lengths": [8], "plunges": [10]}
    project = case("wedge-dowels", design={"code": "DA3", "smallest_block": 5}, bolt_design=lists)
    first = designed(project).patterns[0]
    chosen = applied(project, first)
    assert chosen.slope.bolts[0].offset is None
    for offset in np.linspace(0, first.spacing, 25):
        assert analyse(edit(chosen, {"slope.bolts.0.offset": offset}), "design")["verdict"] == "pass"
    smaller = edit(chosen, {"slope.limits": {"volume": first.smaller_block.weight / 26}})
    assert first.smaller_block.height > 0
    assert analyse(smaller, "design")["verdict"] == "fail"


@pytest.mark.slow
def test_an_anchors_prestress_keeps_its_share_of_the_bar_and_its_bond_stays_uncertain():
    bond = {"distribution": "lognormal", "mean": 200, "sd": 40}
    project = case(
        "anchors", variables__bond=bond, slope__bolts__0__bond="bond", design={"code": "DA3", "criteria": {}}
    )
    pattern = applied(project, designed(project).patterns[0]).slope.bolts[0]
    half_the_bond = 200 * (pattern.length - pattern.free_length) / 2
    assert pattern.prestress == pytest.approx(min(300 / 525 * pattern.tensile_capacity, half_the_bond), rel=1e-3)
    assert pattern.bond == "bond"


def test_where_nothing_is_enough_it_says_what_is_missed():
    found = analyse(case("dowels", bolt_design={"bars": [{"diameter": 0.006, "yield_strength": 5e5}]}), "design-bolts")
    assert not found["patterns"]
    assert re.search(r"does not meet .* in \"Base\", with .* List a stronger bar", found["status"])
    assert "First add bolts" in analyse(case("road-cut"), "design-bolts")["status"]


def test_the_lists_are_saved_and_need_the_newer_format():
    project = case("sau-mau-ping", bolt_design={"lengths": [5, 7]})
    assert project.version == 2
    assert loads(dumps(project)).bolt_design.lengths == (5, 7)


def test_a_design_carries_the_blocks_warnings_and_not_those_of_the_bolts_that_it_replaces():
    short = case("dowels").slope.bolts[0].model_copy(update={"length": 0.5})
    project = case("plane-open-ended", slope__bolts=[short])
    assert "do not reach" in str(analyse(project, "deterministic")["warnings"])
    warnings = str(analyse(project, "design-bolts")["warnings"])
    assert "nothing closes the block" in warnings
    assert "At the mean values some bolts do not reach" not in warnings


@pytest.mark.parametrize(("key", "value"), [("tensile_capacity", 500), ("length", 12), ("rows", 3)])
def test_no_design_is_given_where_a_situation_would_keep_its_own_bolts(key, value):
    """A 25 mm bar passed on the strength of a rusted 40 mm one."""
    found = designed(case("dowels", cases=[{"name": "Rusted", "changes": {f"slope.bolts.0.{key}": value}}]))
    assert not found.patterns
    assert f'"Rusted" has its own {key.replace("_", " ")}' in found.status


@pytest.mark.slow
def test_a_design_warns_of_a_block_that_shares_its_steel():
    steel = {"variables.T": {"distribution": "normal", "mean": 900, "sd": 10}, "slope.bolts.0.tensile_capacity": "T"}
    project = edit(case("anchors", design={"code": "none", "criteria": {"fs": 1.1}}), steel)
    project = edit(
        project, {"slope.bolts.0.free_length": 0, "slope.bolts.0.prestress": 500, "bolt_design.lengths": [25]}
    )
    warnings = str(designed(edit(project, {"cases": [{"name": "Next", "slope": project.slope}]})).warnings)
    assert '"Next" uses too' in warnings


def test_a_designs_pf_holds_at_the_worst_offset_and_not_only_over_all_offsets():
    friction = {"distribution": "normal", "mean": 36, "sd": 6}
    lists = {"bars": [{"diameter": 0.01, "yield_strength": 5e5}], "lengths": [5], "spacings": [2.5], "plunges": [10]}
    project = case("wedge-between-dowels", bolt_design=lists, slope__joint1__strength__friction_angle="phi",
                   variables__phi=friction)  # fmt: skip
    project = as_described(project)
    chosen = with_pattern(project, "Base", 0, Candidate(project.bolt_design.bars[0], 5, 2.5, 10))
    anywhere, worst = analyse(chosen, "sobol", samples=20_000)["pf"], analyse(chosen, "form")["pf"]
    assert worst > 1.2 * anywhere
    for most, count in (((anywhere + worst) / 2, 0), (1.2 * worst, 1)):
        found = designed(edit(project, {"design": {"code": "none", "criteria": {"pf": most}}})).patterns
        assert sum(pattern.row_spacing == 2.5 for pattern in found) == count


def stepped(**changes):
    """A step of 2 m at the toe, and behind it a main face that has F below 1 unless the bolts reach its joint."""
    slope = case("dowels").slope.model_dump(exclude={"height", "face_dip"})
    slope |= {"profile": [[0, 0], [0.5, 2], [6, 2], [9.5, 15]], "joint": {"dip": 45, "strength": coulomb(12, 34)}}
    return case("dowels", slope=slope, design={"code": "DA1"}, slope__bolts__0__plate_capacity=None, **changes)


@pytest.mark.slow
def test_a_step_at_the_toe_does_not_get_patterns_that_leave_the_main_face_to_fail():
    lists = {"bars": BARS[1:], "lengths": [2, 9], "spacings": [1.5, 3], "plunges": [10]}
    project = stepped(bolt_design=lists)
    (found,) = designed(project).patterns[:1]
    assert (found.length, found.verdict, analyse(applied(project, found))["verdict"]) == (9, "pass", "pass")
    too_short = with_pattern(project, "Base", 0, Candidate(found.bar, 2, 1.5, 10))
    assert analyse(too_short)["verdict"] == "undecided"


def crest_left_bare(**changes):
    """With no cohesion, all that is above the top row fails. Above 7.5 m that is 0.84 m³/m."""
    lists = {"bars": BARS[1:], "lengths": [8], "spacings": [3], "plunges": [10]}
    return case("crest-above-the-bolts-open", bolt_design=lists, **changes)


def test_a_row_is_added_just_below_the_crest_where_the_rock_above_the_grid_needs_it():
    (plain,), (closed_up,) = (designed(crest_left_bare(design__smallest_block=size)).patterns for size in (1, 0.5))
    assert (plain.rows, plain.row_spacing) == (3, 3)
    assert (closed_up.rows, closed_up.first_height + 3 * closed_up.row_spacing) == (4, pytest.approx(8.5, abs=0.03))


def test_where_mesh_would_let_a_pattern_pass_it_says_for_what_size():
    project = crest_left_bare(design__smallest_block=0.01)
    found = designed(project)
    assert not found.patterns
    assert "leaves a question open" in found.status
    assert f"Mesh for blocks up to {found.mesh_volume:g} m³/m would let a pattern pass." in found.status
    assert designed(edit(project, {"design.smallest_block": found.mesh_volume})).patterns


def test_every_designed_dowel_passes_the_joint_by_a_metre():
    """Its top row is 7.5·sin 28°/(sin 70°·sin 52°) = 4.76 m from the joint, so bolts of 5 m are not offered."""
    project = edit(crest_left_bare(), {"bolt_design.lengths": [5, 6], "slope.bolts.0.bond": 2000})
    (found,) = designed(project).patterns
    assert found.length == 6
    too_short = designed(edit(project, {"bolt_design.lengths": [5]}))
    assert "the bolts must be 5.8 m long" in too_short.status


def test_a_designed_anchor_meets_the_four_rules_whatever_the_pattern_began_with():
    poor = {"free_length": 0, "prestress": 610, "bond": 120}
    project = edit(case("anchor-sound"), {f"slope.bolts.0.{key}": value for key, value in poor.items()})
    project = edit(project, {"bolt_design": {"bars": BARS[1:], "spacings": [1.5], "plunges": [10]}})
    (found,) = designed(project).patterns
    questions = analyse(applied(project, found))["questions"]
    assert {questions[code]["state"] for code in ("bond-length", "free-length", "lock-off", "proof-load")} == {"met"}


def test_a_designed_bar_keeps_the_patterns_loss_to_corrosion():
    bar = {"diameter": 0.032, "yield_strength": 5e5, "corrosion": 0.002}
    (found,) = designed(crest_left_bare(slope__bolts__0__bar=bar)).patterns
    assert (found.bar.diameter, found.bar.corrosion) == (0.04, 0.002)


def test_a_wedges_joint_that_was_added_as_a_plane_gets_the_designed_pattern_too():
    pattern = case("crest-above-the-bolts-open").slope.bolts[0].model_dump() | {"trend": 0, "spacing": 9}
    project = case("wedge-hides-a-plane", slope__bolts=[pattern])
    asked = judge_project(project, deciding_estimate, Monitor()).cases["Base"].questions["joint-as-plane"]
    project, name, _ = with_variant_as_case(project, "Base", asked)
    designed_one = with_pattern(project, "Base", 0, Candidate(project.bolt_design.bars[0], 10, 2, 10))
    assert designed_one.case(name).slope.bolts[0].spacing == 2


def test_the_rough_pf_that_screens_patterns_is_near_the_closed_form():
    """Friction alone: the block fails where φ is under the dip, which is 3.5 standard deviations down."""
    friction = {"distribution": "normal", "mean": 49, "sd": 2}
    project = case("bolts-at-the-toe", slope__bolts=None, variables__phi=friction, design__criteria={"beta": 3.8})
    problem = SlopeProblem(edit(project, {"slope.joint.strength.friction_angle": "phi"}))
    assert wide_estimate(problem, Monitor()).pf == pytest.approx(2.326e-4, rel=0.2)


def test_no_pattern_is_listed_where_nothing_could_pass():
    unchecked = designed(case("dowels", design={"code": "none", "criteria": {}}))
    assert (unchecked.patterns, unchecked.status[:15]) == ((), "No check counts")
    absent = designed(case("dowels", cases=[{"name": "Steep", "changes": {"slope.joint.dip": 80}}]))
    assert not absent.patterns
    assert 'There is no block in "Steep" at the mean values' in absent.status


def test_a_pattern_that_the_judge_does_not_pass_is_not_listed(monkeypatch):
    """As when the search's estimate of Pf is the more hopeful of the two."""
    monkeypatch.setattr(Screen, "obstacle", lambda *_, **__: None)
    found = designed(case("dowels", bolt_design={"bars": BARS[:1], "lengths": [12], "spacings": [9], "plunges": [10]}))
    assert not found.patterns
    assert 'in "Base"' in found.status
