"""Editing a job: through one case's view, and in its list of cases."""

import contextlib
import random

import pytest

from model import ProjectError, analyse, edit, load, loads
from model.inputs.outline import Choice
from model.job.editing import deleted, duplicated, moved, renamed, reverted, with_block, with_situation
from model.job.side_effects import side_effects_note
from model.job.situations import with_earthquake, with_storm
from model.job.view import merge_case_edit, own_changes, view_of
from model.project.editing import mean_value, set_distribution, set_mean, set_value
from model.project.storage import dumps
from model.stability.problem import SlopeProblem
from model.templates.projects import with_new_force, with_site
from tests.slopes import FORMAT_1, case, random_plane, random_wedge
from tests.sweeps import each_seed, sweep

COHESION, FRICTION = "slope.joint.strength.cohesion", "slope.joint.strength.friction_angle"
WEDGE, WET = "Wedge at 160", "Wedge at 160, wet"


def edited(project, name, change, *arguments):
    return merge_case_edit(project, name, change(view_of(project, name), *arguments))


def changes_of(project, name):
    return project.resolution().tree.changes(name)


def fs_of(project, name):
    return float(SlopeProblem(project.case(name)).solve().fs)


def test_a_variable_is_shared_when_edited_in_a_block_and_its_own_in_a_situation():
    in_block = edited(case("road-job"), WEDGE, set_mean, "slope.joint1.strength.friction_angle", 33)
    assert {each.variables["phi"].mean for each in in_block.resolution().cases.values()} == {33}
    in_storm = edited(case("road-job"), "Storm", set_mean, FRICTION, 33)
    assert changes_of(in_storm, "Storm") == {"slope.water.fill": 1, "variables.phi.mean": 33}
    assert [each.variables["phi"].mean for each in in_storm.resolution().cases.values()] == [37, 33, 33, 37, 37, 37]


def test_a_situation_has_its_own_criteria_and_checks_but_the_projects_code():
    changes = {"design.criteria.fs": 1.1, "design.not_counted": ["DA3"], "design.code": "DA3"}
    project = edited(case("road-job"), "Earthquake", edit, changes)
    assert (project.design.code, project.design.criteria.fs, project.design.not_counted) == ("DA3", None, ())
    assert project.case("Earthquake").design == edit(case("road-job"), changes).design


def test_a_variable_that_another_block_uses_outlives_its_use_in_this_one():
    project = case("road-job", correlations=[{"between": ["c", "phi"], "rho": -0.4}])
    without = edited(project, "Base", set_value, FRICTION, 35)
    assert without.case(WEDGE) == project.case(WEDGE)
    for joint in ("joint1", "joint2"):
        without = edited(without, WEDGE, set_value, f"slope.{joint}.strength.friction_angle", 35)
    assert list(without.variables) == ["c"]
    assert not without.correlations


def test_a_renamed_variable_is_renamed_in_every_case():
    project = case("road-job")
    view = set_distribution(view_of(project, "Base"), COHESION, project.variables["c"], "cohesion.1")
    after = merge_case_edit(project, "Base", view, ("c", "cohesion.1"))
    assert list(after.variables) == ["cohesion.1", "phi"]
    assert [fs_of(after, name) for name in after.resolution().cases] == [
        fs_of(project, name) for name in after.resolution().cases
    ]


@pytest.mark.parametrize("path", ["slope.water.fill", "slope.supports.0.force"])
def test_a_change_is_kept_while_its_parent_happens_to_agree(path):
    project = edited(with_new_force(case("road-job"), "supports"), "Storm", set_mean, path, 1)
    project = edited(edit(project, {path: 1}), "Storm", set_mean, "slope.height", 13)
    assert SlopeProblem(edit(project, {path: 0.5}).case("Storm")).inputs[path].value == 1


def test_a_site_replaces_a_typed_earthquake_of_the_same_size_and_goes_with_a_trend():
    project = edited(case("road-job"), "Earthquake", with_site, {"acceleration": 0.2})
    assert list(changes_of(project, "Earthquake")) == ["slope.seismic.site"]
    turned = edited(edited(project, WET, edit, {"slope.seismic.trend": 170}), WET, with_site, {"acceleration": 0.2})
    assert (turned.case(WET).slope.seismic.horizontal, turned.case(WET).slope.seismic.trend) == (0.1, 170)


def test_reverting_follows_the_parent_again():
    project = case("road-job")
    assert own_changes(project, "Storm, weathered", COHESION) == ["variables.c.mean"]
    assert own_changes(project, "Storm, weathered", "slope.water.fill") == []
    assert reverted(project, "Storm, weathered", ["variables.c.mean"]).case("Storm, weathered") == project.case("Storm")
    loads = [{"force": force, "plunge": 90} for force in (10, 20)]
    loaded = edited(project, "Storm", edit, {"slope.loads": loads})
    assert [each.force for each in reverted(loaded, "Storm", ["slope.loads.0"]).case("Storm").slope.loads] == [20]


def test_moving_renaming_duplicating_and_deleting_change_no_other_case():
    project = case("road-job", random_field__weight=900)
    project, block = with_block(project, "Storm")
    before = project.resolution().cases
    assert before[block].random_field.weight is None
    for name in (block, block):
        project = moved(project, name, -1)
    assert project.resolution().tree.blocks == [block, "Base", WEDGE]
    assert project.resolution().cases == before
    project, copy = duplicated(renamed(project, "Storm", "Rain"), WEDGE)
    assert (project.case(copy), project.case(f"{copy}, wet")) == (before[WEDGE], before[WET])
    assert project.case("Rain") == before["Storm"]
    left = deleted(deleted(deleted(project, block), "Base"), copy)
    assert left.resolution().cases == {name: before[name] for name in (WEDGE, WET)}
    with pytest.raises(ProjectError, match="at least one block"):
        deleted(left, WEDGE)
    with pytest.raises(ProjectError, match="already called"):
        renamed(left, WET, WEDGE)


@pytest.mark.parametrize("make", [random_plane, random_wedge])
@each_seed(25, quick=8)
def test_a_storm_is_never_safer_than_its_parent(make, seed):
    project, name, _ = with_storm(make(seed), "Base")
    assert name == "Storm"
    assert fs_of(project, name) <= fs_of(project, "Base")


def test_a_storm_fills_the_joint_where_the_crack_misses_and_never_drains_a_wetter_slope():
    missing = case("road-job", cases=None, slope__water=None, slope__crack={"distance": 50})
    assert with_storm(missing, "Base")[0].case("Storm").slope.water.kind == "joint"
    artesian = case("low-wedge", slope__water={"kind": "pressure", "joint1": 60, "joint2": 60})
    project, name, note = with_storm(artesian, "Base")
    assert project.case(name) == project.case("Base")
    assert "already worse" in note


def test_an_earthquake_is_felt_by_a_criterion_that_was_static():
    project, name, _ = with_earthquake(case("road-cut", design__criteria={"fs": 1.3, "static": True}), "Base")
    assert changes_of(project, name) == {"slope.seismic.horizontal": 0.1, "design.criteria.static": False}


def test_a_storm_and_an_earthquake_hold_even_where_their_parent_agreed_at_first():
    project = with_storm(case("road-job", cases=None, slope__water__fill=1), "Base")[0]
    project = with_earthquake(project, "Base")[0]
    project = edit(project, {"slope.water": None, "design.criteria": {"fs": 1.3, "static": True}})
    assert project.case("Storm").slope.water.fill == 1
    assert (
        project.case("Earthquake").design.criteria == edit(project, {"design.criteria.static": False}).design.criteria
    )


def test_a_copied_block_shares_the_rock_but_not_its_uncertain_shape():
    project = edit(case("sau-mau-ping-correlated"), {"cases": [{"name": "Deep", "changes": {"variables.z.mean": 20}}]})
    project, copy = duplicated(project, "Base")
    assert [fs_of(project, name) for name in (copy, "Deep copy")] == [fs_of(project, name) for name in ("Base", "Deep")]
    assert analyse(project, "form", case=copy)["beta"] == pytest.approx(analyse(project, "form")["beta"], abs=1e-4)
    shallower = edited(project, copy, set_mean, "slope.crack.depth", 8)
    assert fs_of(shallower, "Base") == fs_of(project, "Base") != fs_of(shallower, copy)
    weaker = edited(project, copy, set_mean, FRICTION, 30)
    assert fs_of(weaker, "Base") == pytest.approx(fs_of(weaker, copy))
    assert fs_of(weaker, "Base") < fs_of(project, "Base")


def test_a_block_leaves_no_variable_behind_and_keeps_only_its_size_out_of_the_random_field():
    first = case("sau-mau-ping", random_field={"weight": 1000, "friction_length": 2})
    project, block = with_block(first, "Base")
    project = edited(project, block, set_mean, "slope.height", 50)
    assert changes_of(project, block) == {"random_field.weight": None}
    assert len(project.variables) > len(first.variables)
    assert deleted(project, block) == first


def random_edit(rng, view):
    problem = SlopeProblem(view)
    entry = rng.choice(list(problem.shown_inputs().values()))
    choice = rng.choice([row for group in problem.outline() for row in group.rows if isinstance(row, Choice)])
    mean, key = mean_value(view, entry), rng.choice(["loads", "supports"])
    return rng.choice(
        [
            lambda: set_mean(view, entry.path, 0.9 * mean + 0.01),
            lambda: set_value(view, entry.path, mean),
            lambda: set_distribution(view, entry.path, {"distribution": "normal", "mean": mean, "sd": 0.01}),
            lambda: edit(view, choice.changes(rng.choice(list(choice.options)))),
            lambda: with_new_force(view, key),
            lambda: edit(view, {f"slope.{key}.0": None}),
            lambda: with_site(view, {"acceleration": rng.random()}),
            lambda: edit(view, {"design.criteria": rng.choice([{"fs": 1.2}, {"beta": 3}])}),
        ]
    )()


@sweep(("edits", "least_made"), [(25, 12), (250, 160)], quick=[(25, 12)])
def test_any_edit_to_a_view_comes_back_as_it_was_made_and_leaves_the_cases_above_alone(edits, least_made):
    rng, project, made = random.Random(1), with_situation(case("road-job"), WET, "More")[0], 0
    for _ in range(edits):
        tree = project.resolution().tree
        name = rng.choice(tree.names)
        with contextlib.suppress(ProjectError):
            view = random_edit(rng, view_of(project, name))
            after, made = merge_case_edit(project, name, view), made + 1
            found = after.case(name)
            assert (found.slope, found.design) == (view.slope, view.design)
            assert all(found.variables[variable] == each for variable, each in view.variables.items())
            for other in set(tree.names) - set(tree.family(name)) if tree.parents[name] else ():
                assert fs_of(after, other) == fs_of(project, other)
            assert loads(dumps(after)).resolution().cases == after.resolution().cases
            project = after
    assert made > least_made


def test_new_sets_say_what_they_have_not_taken_over():
    project = load(FORMAT_1.with_name("format-2-survey.footwall"))
    renewed = edit(project, {"data.sets": [{"dip": 12, "dip_direction": 3, "radius": 20}]})
    assert "was given for set" in side_effects_note(project, renewed, project.resolution().tree.first)
    assert not side_effects_note(project, edit(project, {"data.sets.0.dip": 44}), project.resolution().tree.first)
