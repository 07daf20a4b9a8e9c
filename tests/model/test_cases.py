"""Cases in the project file, and how they follow an edit to their parent."""

import json

import pytest

from model import ProjectError, edit, loads
from model.project.case_tree import MOST_CASES
from model.project.editing import set_value
from model.project.storage import dumps
from tests.slopes import case

ANCHORS = [{"force": force, "plunge": 10, "action": "active"} for force in (100, 200, 300)]
LOAD = {"force": 50, "plunge": 90}


def opened_with(*cases, **keys):
    return loads(json.dumps(json.loads(dumps(case("road-job"))) | {"cases": cases} | keys))


def with_situation(changes, **edits):
    return edit(case("road-job", cases=None, **edits), {"cases": [{"name": "S", "changes": changes}]})


def test_a_job_is_written_as_format_2_and_opens_the_same():
    project = edit(
        case("road-job"), {"cases.0.changes.slope.water.fill": 0.9, "cases.2.changes": {"slope.water": None}}
    )
    again = loads(dumps(project))
    assert again == project
    assert again.version == 2
    assert (again.case("Storm").slope.water.fill, again.case("Earthquake").slope.water) == (0.9, None)
    assert edit(project, {"cases": None}).version == 1


def test_a_case_may_be_listed_before_its_parent():
    project = opened_with(
        {"name": "B", "based_on": "A"}, {"name": "A", "changes": {"slope.height": 15}}, case_name="Dry"
    )
    assert project.resolution().tree.names == ["Dry", "A", "B"]
    assert project.case("B").slope.height == 15


@pytest.mark.parametrize(
    ("cases", "message"),
    [
        ([{"name": "A"}, {"name": "A"}], r'cases\.1\.name: in the case "A", the name is already'),
        ([{"name": "Base"}], r'cases\.0\.name: in the case "Base", the name is already'),
        ([{"name": " "}], r"cases\.0\.name: .*needs 1 to 60"),
        ([{"name": "A", "based_on": "A"}], r'in the case "A", "A" → "A" is a cycle'),
        ([{"name": "A", "based_on": "B"}, {"name": "B", "based_on": "A"}], r'"A" → "B" → "A" is a cycle'),
        (
            [{"name": "A", "based_on": "Bse"}],
            r'based_on: in the case "A", there is no case "Bse"; the nearest is "Base"',
        ),
        ([{"name": "A", "based_on": ""}], r'in the case "A", there is no case ""'),
        ([{"name": "A", "changes": {"slope.heigth": 3}}], r'changes\.slope\.heigth: in the case "A", unknown key'),
        ([{"name": "A", "changes": {"slope.watr": None}}], r'changes\.slope\.watr: in the case "A", unknown key'),
        ([{"name": "A", "changes": {"slope.loads.3.force": 3}}], r'in the case "A", the project has no such key'),
        ([{"name": "A", "changes": {"slope.height": -1}}], r'in the case "A", Height must be more than 0'),
        ([{"name": "A", "changes": {"variables.cc.mean": 1}}], r'variables\.cc.*in the case "A"'),
        ([{"name": "A", "changes": {"analysis.seed": 2}}], r'analysis\.seed: in the case "A", a case can change only'),
        ([{"name": "A", "changes": {"slope.water.fill": float("nan"), "slope.water": None}}], "only finite numbers"),
        ([{"name": "A", "slope": {"kind": "plane"}}], r'cases\.0\.slope\.unit_weight: in the case "A", is required'),
        ([{"name": str(count)} for count in range(MOST_CASES)], "at most 100 cases"),
    ],
)
def test_a_bad_case_is_refused_by_name(cases, message):
    with pytest.raises(ProjectError, match=message):
        opened_with(*cases)


def test_every_case_follows_a_shared_variable_and_keeps_its_own_changes():
    cases = edit(case("road-job"), {"variables.c.mean": 30, "variables.c.sd": 4}).resolution().cases
    assert {each.variables["c"].sd for each in cases.values()} == {4}
    assert [each.variables["c"].mean for each in cases.values()] == [30, 30, 18, 30, 30, 30]


def test_a_copy_never_keeps_the_cases_of_the_original():
    project = case("road-job")
    higher = project.model_copy(update={"slope": edit(project, {"slope.height": 14}).slope})
    assert higher.case("Storm").slope.height == 14


def test_a_change_stays_with_its_support_when_an_earlier_one_is_removed():
    project = with_situation({"slope.supports.1.force": 0}, slope__supports=ANCHORS)
    assert [each.force for each in edit(project, {"slope.supports.0": None}).case("S").slope.supports] == [0, 300]
    with pytest.raises(ProjectError, match=r'in the case "S", slope\.supports\.1\.force could not follow'):
        edit(project, {"slope.supports.1": None})


def test_a_situations_own_load_never_takes_the_place_of_one_added_to_its_parent():
    project = edit(with_situation({"slope.loads.0": LOAD}), {"slope.loads.0": LOAD | {"force": 900}})
    assert [each.force for each in project.case("S").slope.loads] == [900, 50]


@pytest.mark.parametrize("water", [None, {"kind": "joint", "fill": 0.1}])
def test_a_storm_keeps_its_water_when_its_parent_drops_or_replaces_its_own(water):
    project = case("road-job")
    assert edit(project, {"slope.water": water}).case("Storm, weathered") == project.case("Storm, weathered")


def test_an_edit_that_would_leave_a_change_idle_or_a_case_invalid_is_refused():
    project = case("road-job")
    with pytest.raises(ProjectError, match=r'in the case "Storm, weathered", variables\.c\.mean could not follow'):
        set_value(project, "slope.joint.strength.cohesion", 25)
    with pytest.raises(ProjectError, match=r'in the case "Storm", .*water in a crack needs a "crack"'):
        edit(project, {"slope.crack": None, "slope.water": None})


@pytest.mark.parametrize(
    ("variable", "own", "edited"),
    [
        ({"distribution": "normal", "mean": 37, "sd": 3}, {"mean": 25}, {"variables.phi.min": 31}),
        ({"distribution": "normal", "mean": 37, "sd": 3}, {"mean": 25}, {"variables.phi.characteristic": 35}),
        (
            {"distribution": "uniform", "min": 32, "max": 42},
            {"min": 20, "max": 30},
            {"variables.phi": {"distribution": "normal", "mean": 37, "sd": 3}},
        ),
    ],
)
def test_a_situation_keeps_its_weaker_rock_however_its_parent_reshapes_the_distribution(variable, own, edited):
    project = with_situation({f"variables.phi.{key}": value for key, value in own.items()}, variables__phi=variable)
    assert edit(project, edited).case("S").variables["phi"] == project.case("S").variables["phi"]


def test_a_situation_with_only_a_wider_spread_follows_its_parents_mean():
    phi = edit(with_situation({"variables.phi.sd": 5}), {"variables.phi.mean": 30}).case("S").variables["phi"]
    assert (phi.mean, phi.sd) == (30, 5)


def test_a_parent_cannot_take_one_joint_away_from_the_variable_that_a_situation_weakens():
    project = edit(case("road-job"), {"cases.4.changes.variables.c.mean": 12})
    with pytest.raises(ProjectError, match=r'in the case "Wedge at 160, wet", .*would stop using "c"'):
        edit(project, {"cases.3.slope.joint1.strength.cohesion": 25})


def test_a_change_does_not_move_to_a_twin_of_its_support():
    project = with_situation({"slope.supports.0.force": 0}, slope__supports=[ANCHORS[0], ANCHORS[0]])
    assert edit(project, {"slope.supports.1": None}).case("S").slope.supports[0].force == 0
    with pytest.raises(ProjectError, match="would be gone"):
        edit(project, {"slope.supports.0": None})


def test_a_situation_is_not_left_with_stronger_rock_than_its_parent_by_what_it_never_set():
    uniform = with_situation({"variables.c.min": 18}, variables__c={"distribution": "uniform", "min": 20, "max": 45})
    assert edit(uniform, {"variables.c.max": 22}).case("S").variables["c"].max == 22
    cut_off = with_situation(
        {"variables.c.mean": 10}, variables__c={"distribution": "normal", "mean": 25, "sd": 7, "min": 0}
    )
    assert edit(cut_off, {"variables.c.sd": 12}).case("S").variables["c"].sd == 12


def test_a_parents_characteristic_value_cannot_override_a_situations_bound():
    with pytest.raises(ProjectError, match=r'in the case "S", variables\.phi\.max could not follow'):
        edit(with_situation({"variables.phi.max": 27}), {"variables.phi.characteristic": 35})
