"""A job in the window, worked as a user works it."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QToolButton

from app.self_test import settle
from model import analyse, edit, load
from model.core import formatting
from model.fielddata.applying import apply_column
from model.project.editing import set_correlation, set_mean
from tests.driving import add, choose, click, dialog, fill, page, pause, show, table_rows, type_into
from tests.slopes import as_described, case

FRICTION = "slope.joint.strength.friction_angle"


@pytest.fixture
def job(program):
    show(program, case("road-job"))
    return program


def select(program, name):
    program.window.cases.tree.setCurrentItem(program.window.cases.items[name])
    settle(program)


def verdicts(program):
    return {name: item.text(1) for name, item in program.window.cases.items.items()}


def marked(program):
    return [key for key, row in program.window.form.rows.items() if not row.revert.isHidden()]


def shows_cases(window):
    overview = "All cases" in window.tab_by_name["Results"].page_names
    return {window.cases.isVisible(), overview, window.commands.cases.menuAction().isVisible()}


@pytest.mark.slow
def test_one_case_shows_no_machinery_for_many_and_a_storm_is_one_step(program):
    window, before = program.window, program.session.whole
    assert shows_cases(window) == {False}
    assert window.form.changes.isHidden()
    assert not marked(program)
    window.commands.add_storm.trigger()
    settle(program)
    assert shows_cases(window) == {True}
    assert program.session.case_name == "Storm"
    assert marked(program) == ["slope.water.fill"]
    assert window.form.rows["slope.water.fill"].field.text() == "1"
    click(window.cases.add_earthquake)
    assert program.session.tree.children("Base") == ["Storm", "Earthquake"]
    for _ in range(2):
        program.undo()
    assert program.session.whole == before
    assert shows_cases(window) == {False}


@pytest.mark.slow
def test_every_case_follows_a_shared_friction_angle(job):
    before = table_rows(page(job, "Results", "All cases"))
    type_into(job.window.form.rows[FRICTION].field, 55)
    assert set(verdicts(job).values()) == {"…"}
    assert "Pass" not in job.window.cases.verdict.text()
    after, wanted = table_rows(page(job, "Results", "All cases")), set_mean(case("road-job"), FRICTION, 55)
    for name, old, new in zip(job.session.tree.names, before, after, strict=True):
        fs = analyse(wanted, "deterministic", case=name)["factor_of_safety"]
        assert new[0].strip() == name
        assert new[2] == formatting.fixed(fs, 2, 1) != old[2]
    assert verdicts(job)["Base"] == "✓ Pass"
    assert sum("governs" in row[1] for row in after) == 1


@pytest.mark.slow
def test_a_situations_change_is_marked_stays_its_own_and_can_be_reverted(job):
    select(job, "Storm")
    type_into(job.window.form.rows[FRICTION].field, 30)
    assert marked(job) == [FRICTION, "slope.water.fill"]
    assert job.session.whole.variables["phi"].mean == 37
    assert verdicts(job)["Wedge at 160"] == "✓ Pass"
    click(job.window.form.rows[FRICTION].revert)
    assert job.session.whole == case("road-job")
    assert job.window.form.rows[FRICTION].field.text() == "37"
    bar = job.window.form.changes
    bar.list_changes()
    assert [action.text() for action in bar.menu.actions()] == ["Water, share filled", "", "Every change"]
    bar.menu.actions()[0].trigger()
    assert not marked(job)
    assert job.session.project.slope == job.session.whole.slope


@pytest.mark.slow
def test_a_situation_has_criteria_of_its_own(job):
    select(job, "Earthquake")
    criteria = page(job, "Design", "Checks", 1)
    type_into(criteria.fields["fs"], 1.1)
    settle(job)
    assert job.session.tree.changes("Earthquake")["design.criteria.fs"] == 1.1
    assert job.session.whole.design.criteria.fs is None
    click(criteria.own.revert)
    assert job.session.whole == case("road-job")


@pytest.mark.slow
def test_an_edit_that_a_case_cannot_follow_says_so_and_loses_nothing(job):
    fill(job, water="dry")
    assert "“Storm” had changed the water" in job.window.notice.text()
    assert job.session.whole.case("Storm") == case("road-job").case("Storm")
    before = job.session.whole
    fill(job, crack="none")
    assert job.session.whole == before
    assert job.window.form.rows["slope.crack"].field.key == "depth"
    assert 'Nothing was changed: in the case "Storm"' in job.window.notice.text()
    job.window.form.rows["slope.joint.strength.cohesion"].picker.click()
    choose(dialog().kind, "fixed")
    assert not dialog().ok.isEnabled()
    assert "Storm, weathered" in dialog().fault.text()


@pytest.mark.slow
def test_a_situation_can_remove_only_the_forces_that_it_added(job):
    job.window.commands.add_support.trigger()
    select(job, "Storm")
    job.window.commands.add_load.trigger()
    buttons = [
        each.accessibleName() for each in job.window.form.findChildren(QToolButton) if each.isVisibleTo(job.window)
    ]
    assert "Remove load 1" in buttons
    assert "Remove support 1" not in buttons


@pytest.mark.slow
def test_cases_are_copied_renamed_moved_and_deleted_and_undo_goes_back_to_each(job):
    commands, tree = job.window.commands, job.window.cases.tree
    select(job, "Wedge at 160")
    commands.duplicate_case.trigger()
    commands.rename_case.trigger()
    editor = tree.findChild(QLineEdit)
    editor.setText("North")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    settle(job)
    commands.move_case_up.trigger()
    commands.move_case_up.trigger()
    assert list(verdicts(job))[:3] == ["North", "Wedge at 160 copy, wet", "Base"]
    select(job, "Storm")
    commands.delete_case.trigger()
    assert "Storm, weathered" in job.window.notice.text()
    assert len(verdicts(job)) == 6
    job.undo()
    assert job.session.case_name == "Storm"
    for _ in range(4):
        job.undo()
    assert job.session.whole == case("road-job")
    assert job.session.case_name == "Wedge at 160"


@pytest.mark.slow
def test_a_repeated_name_is_refused(job):
    job.window.cases.items["Storm"].setText(0, "Earthquake")
    settle(job)
    assert job.session.whole == case("road-job")
    assert job.window.cases.items["Storm"].text(0) == "Storm"
    assert "already called" in job.window.notice.text()


@pytest.mark.slow
def test_saving_from_any_case_writes_the_whole_job(job, tmp_path, chosen_file):
    select(job, "Wedge at 160, wet")
    path = chosen_file(tmp_path / "job.footwall")
    assert job.documents.save()
    assert load(path) == case("road-job")


@pytest.mark.slow
def test_solve_finds_one_anchor_for_every_situation_and_applies_it_to_the_block(job):
    show(job, as_described(edit(job.session.whole, {"design.criteria": {"fs": 1.2}})))
    job.window.commands.add_support.trigger()
    select(job, "Earthquake")
    solve = page(job, "Design", "Solve")
    click(solve.solve)
    settle(job)
    assert table_rows(solve)[0][3:5] == ["Storm, weathered", "DA2: ODF ≥ 1"]
    solve.apply(0)
    settle(job)
    assert job.window.cases.verdict.text() == "✓ Pass in all 6 cases"
    assert job.session.tree.changes("Earthquake") == {"slope.seismic.horizontal": 0.1}


@pytest.mark.slow
def test_an_earthquake_is_given_by_its_site(job):
    select(job, "Earthquake")
    job.window.commands.add_site.trigger()
    type_into(dialog().fields["acceleration"], 25)
    assert not dialog().ok.isEnabled()
    assert "Ground acceleration" in dialog().fault.text()
    type_into(dialog().fields["acceleration"], 0.25)
    type_into(dialog().fields["soil_factor"], 1.2)
    assert dialog().coefficients.text() == "kh = 0.15,  kv = ±0.075"
    dialog().accept()
    assert marked(job) == ["slope.seismic.horizontal", "slope.seismic.vertical"]
    assert job.session.project.slope.seismic.horizontal == 0.15
    assert not job.session.whole.slope.seismic.acts


@pytest.mark.slow
def test_the_other_cases_are_finished_even_if_the_typing_that_paused_them_is_refused(job):
    field = job.window.form.rows[FRICTION].field
    type_into(field, 40)
    while job.window.summary.stale:
        pause(5)
    type_into(field, "abc")
    settle(job)
    assert field.fault
    assert "…" not in verdicts(job).values()


@pytest.mark.parametrize("name", ["Earthquake", "Wedge at 160"])
@pytest.mark.slow
def test_an_envelope_reaches_only_the_case_that_it_is_applied_to(job, name):
    stresses = [(100, 130), (200, 215), (300, 330), (400, 415), (500, 530)]
    show(job, edit(job.session.whole, {"data.shear_tests": {"stresses": stresses}}))
    select(job, name)
    click(page(job, "Site data", "Shear tests").use)
    assert "keep what they had" in job.window.notice.text()
    assert job.session.whole.correlations
    base, before = (analyse(each, "form") for each in (job.session.whole, case("road-job")))
    assert base["beta"] == before["beta"]
    assert analyse(job.session.whole, "form", case=name)["beta"] != analyse(case("road-job"), "form", case=name)["beta"]


@pytest.mark.slow
def test_a_variable_that_is_renamed_in_the_picker_stays_shared(job):
    job.window.form.rows["slope.joint.strength.cohesion"].picker.click()
    dialog().name.setText("bond")
    dialog().accept()
    assert list(job.session.whole.variables) == ["bond", "phi"]
    assert job.session.whole.case("Storm, weathered").variables["bond"].mean == 18


@pytest.mark.slow
def test_a_correlation_that_is_set_in_a_situation_is_said_to_reach_every_case(job):
    select(job, "Storm")
    job.session.propose(set_correlation(job.session.project, "c", "phi", -0.5), "Correlate")
    assert "other cases too" in job.window.notice.text()


@pytest.mark.slow
def test_a_measured_column_names_the_other_blocks_that_it_reaches(job):
    show(job, edit(job.session.whole, {"data.measurements": [{"columns": [{"name": "phi", "values": [41, 42, 44]}]}]}))
    select(job, "Wedge at 160")
    variable = job.session.whole.variables["phi"].model_copy(update={"mean": 42.0})
    path = "slope.joint1.strength.friction_angle"
    page(job, "Site data", "Measurements").apply(lambda project: apply_column(project, (0, 0), path, variable), "Apply")
    assert "This has changed “Base” too" in job.window.notice.text()


@pytest.mark.slow
def test_an_envelope_that_feeds_two_blocks_is_recorded_for_both(job):
    stresses = [(100, 130), (200, 215), (300, 330), (400, 415), (500, 530)]
    show(job, edit(case("road-job"), {"data.shear_tests": {"stresses": stresses}, "cases.1": None}))
    for name in ("Base", "Wedge at 160"):
        select(job, name)
        click(page(job, "Site data", "Shear tests").use)
    assert {each.path.split(".")[1] for each in job.session.whole.data.shear_tests.applied} == {"joint", "joint1"}


def test_a_notice_does_not_follow_the_user_to_another_case(program):
    show(program, case("road-cut"))
    add(program, "A s&torm, as a new case")
    assert "water" in program.window.notice.text()
    program.session.show_case("Base")
    assert not program.window.notice.text()
