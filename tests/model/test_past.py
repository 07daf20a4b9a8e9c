"""An edit never makes a record of survival prove more."""

import pytest

from model import edit
from model.job.editing import with_changes, with_situation, with_survival
from model.job.past import with_past_changed, with_records_apart
from model.job.side_effects import side_effects_note
from model.job.variables import renamed_variable
from model.job.view import merge_case_edit, view_of
from model.project.survival import Survival
from tests.slopes import case

PAST, COPY = "Past storms", "Past storms, recurring"
SUPPORT = {"action": "active", "force": 500, "plunge": 10}
ROUGH = {"kind": "barton-bandis", "jrc": 4, "jcs": 3e4, "residual_friction_angle": 25}
CLAIMS_MORE = {
    "steeper": {"slope.face_dip": 70},
    "a load": {"slope.loads.0": {"force": 900, "plunge": 90}},
    "a blocked toe": {"slope.water.drainage": "blocked"},
    "a vertical earthquake": {"slope.seismic.vertical": 0.1},
    "a support": {"slope.supports.0": SUPPORT},
    "less cohesion": {"variables.c.mean": 75},
    "a wider spread": {"variables.phi.sd": 8},
    "a weaker criterion": {"slope.joint.strength": ROUGH},
    "a fixed cohesion": {"slope.joint.strength.cohesion": 60},
    "a model factor": {"slope.model_factor": 0.9},
}
CLAIMS_LESS = {
    "more cohesion": {"variables.c.mean": 120},
    "waviness": {"slope.joint.strength.waviness": 3},
    "a characteristic value": {"variables.c.characteristic": 70},
    "averaging": {"slope.joint.strength.correlation_length": 20},
    "the design": {"design.code": "DA2"},
}


def edited(changes, project=None, name="Base"):
    project = project or case("it-has-stood")
    return merge_case_edit(project, name, edit(view_of(project, name), changes))


@pytest.mark.parametrize("changes", CLAIMS_MORE.values(), ids=CLAIMS_MORE)
def test_the_record_stays_as_it_stood(changes):
    before, after = case("it-has-stood").case(PAST), edited(changes).case(PAST)
    assert (after.slope, after.variables) == (before.slope, before.variables)


@pytest.mark.parametrize("changes", CLAIMS_LESS.values(), ids=CLAIMS_LESS)
def test_the_record_follows_what_makes_it_prove_no_more(changes):
    assert edited(changes).cases == case("it-has-stood").cases


def test_a_direct_edit_leaves_the_record_that_the_verification_case_has():
    assert edit(case("it-has-stood"), {"variables.c.mean": 75}).cases[0].changes == (
        case("stood-before-weathering").cases[0].changes
    )


def test_a_situation_that_was_judged_is_still_checked_on_the_changed_slope_with_its_followers():
    project, follower = with_situation(case("it-has-stood"), PAST, "Earthquake")
    project = edited({"slope.face_dip": 70}, with_changes(project, follower, {"slope.seismic.horizontal": 0.1}))
    tree = project.resolution().tree
    judged = {name: project.case(name).slope.face_dip for name in tree.names if not tree.is_record(name)}
    assert judged == {"Base": 70, COPY: 70, follower: 70}
    assert project.case(COPY).slope.water.fill == 1


def test_a_second_edit_makes_no_second_copy():
    assert edited({"slope.height": 70}, edited({"slope.face_dip": 70})).resolution().tree.names == ["Base", PAST, COPY]


def test_an_edit_in_the_record_itself_changes_it():
    assert edited({"variables.c.mean": 75}, name=PAST).case(PAST).variables["c"].mean == 75


def test_a_new_name_is_no_change():
    assert renamed_variable(case("it-has-stood"), "c", "cohesion").cases == case("it-has-stood").cases


@pytest.mark.parametrize("changes", CLAIMS_MORE.values(), ids=CLAIMS_MORE)
def test_changing_the_past_too_gives_what_following_would(changes):
    project, kept = with_past_changed(case("it-has-stood"), edited(changes), "Base")
    assert kept == [PAST]
    assert with_survival(project, PAST, None) == edited(changes, with_survival(case("it-has-stood"), PAST, None))


def test_a_search_can_start_from_the_cases_that_its_edits_will_leave():
    apart = with_records_apart(case("it-has-stood"), "Base")
    assert edited({"slope.face_dip": 70}, apart) == edited({"slope.face_dip": 70})


def test_an_edit_to_a_block_that_has_stood_says_that_it_changes_the_past():
    project = with_survival(with_survival(case("it-has-stood"), PAST, None), "Base", Survival())
    assert "changes the record of survival too" in side_effects_note(
        project, edited({"variables.c.mean": 75}, project), "Base"
    )
