"""The question that a survey puts to the whole job."""

import math

import pytest

from app.self_test import settle
from model import analyse, edit
from model.face.cases import with_face_blocks
from model.verdict.survey import UncoveredBlock, survey_answer
from tests.driving import click, dialog, show, type_into
from tests.slopes import as_described, case


def sound_case_in_a_face_that_slides():
    """The case is a flat joint that nobody surveyed."""
    sound = {"slope.joint.dip": 15, "design": {"code": "none", "criteria": {"fs": 1.3}}, "data.face.target_pf": 0.01}
    return as_described(edit(case("long-cut-planes"), sound))


@pytest.mark.parametrize(
    ("pfs", "state"),
    [([0.0099], "met"), ([0.0101], "open"), ([0.006, 0.006], "open"), ([math.nan], "open"), ([], "met")],
)
def test_the_blocks_that_are_not_cases_must_meet_the_target_together(pfs, state):
    assert survey_answer([UncoveredBlock("Plane", pf) for pf in pfs], 0.01, None).state == state


def test_a_surveyed_block_withholds_the_pass_until_it_is_a_case_or_is_ruled_out():
    project = sound_case_in_a_face_that_slides()
    for method in ("summary", "cases"):
        found = analyse(project, method)
        assert (found["verdict"], found["questions"]["survey"]["state"]) == ("undecided", "open")
    ruled = analyse(edit(project, {"data.face.ruled_out.survey": "A catch fence holds these."}))
    assert (ruled["verdict"], ruled["questions"]["survey"]["state"]) == ("pass", "ruled-out")
    covered, _ = with_face_blocks(project, "Base", ["Plane, set 1"])
    strong = edit(covered, {"cases.0.slope.joint.strength": {"kind": "coulomb", "cohesion": 900, "friction_angle": 35}})
    assert analyse(strong, "cases")["questions"]["survey"]["state"] == "met"


def test_the_window_is_not_green_until_the_survey_is_settled(program):
    said, window = [], program.window
    for signal in (program.session.judgement.changed, program.session.site.changed):
        signal.connect(lambda: said.append(window.summary.verdict.text()))
    show(program, sound_case_in_a_face_that_slides())
    assert not any(text.startswith("✓") for text in said)
    click(window.question.buttons.rule_out)
    type_into(dialog().reason, "A catch fence holds these.")
    click(dialog().ok)
    settle(program)
    assert window.summary.verdict.text().startswith("✓ Pass")


@pytest.mark.parametrize("smaller", [{"cases.0.slope.height": 3}, {"cases.0.slope.face_dip": 45}])
def test_a_case_in_a_smaller_face_does_not_cover_a_surveyed_block(smaller):
    covered, _ = with_face_blocks(sound_case_in_a_face_that_slides(), "Base", ["Plane, set 1"])
    strong = {"cases.0.slope.joint.strength": {"kind": "coulomb", "cohesion": 900, "friction_angle": 35}}
    assert analyse(edit(covered, strong | smaller), "cases")["questions"]["survey"]["state"] == "open"
