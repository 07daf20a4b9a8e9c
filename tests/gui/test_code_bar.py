import pytest
from PySide6.QtCore import QSettings

from model import edit
from tests.driving import choose, page, show, table_rows
from tests.slopes import case


def test_choosing_a_code_changes_the_checks_and_every_page_copes_with_none(program):
    tab = program.window.open_tab("Design")
    assert tab.header.code.key == "compare"
    assert tab.header.consequence.isHidden()
    choose(tab.header.code, "VC3")
    choose(tab.header.consequence, "3")
    assert [row[0] for row in table_rows(page(program, "Design", "Checks"))] == ["VC3", "Seismic"]
    assert page(program, "Design", "Code and factors").fields["VC3", "friction"].text() == "1.375"
    assert "unconfirmed" in program.window.findings.warnings.text()
    choose(tab.header.code, "none")
    for name in tab.page_names:
        assert not page(program, "Design", name).board.stale


def test_kept_settings_go_into_the_next_project_until_they_are_forgotten(program):
    own = {"code": "DA3", "factor_sets": {"Firm, 1": {"friction": 1.4}}, "criteria": {"fs": 1.5}}
    show(program, case("road-cut", design=own))
    kept, bar = program.session.project.design, program.window.open_tab("Design").header
    bar.keep.trigger()
    program.stack.setClean()
    program.documents.new()
    assert program.session.project.design == kept
    show(program, edit(program.session.project, {"design": None}))
    bar.use.trigger()
    assert program.session.project.design == kept
    bar.forget.trigger()
    program.stack.setClean()
    program.documents.new()
    assert program.session.project.design.code == "DA1"


def test_kept_settings_that_cannot_be_read_are_reported(program):
    QSettings().setValue("own design", '{"code": "DA9"}')
    program.documents.new()
    assert program.session.project.design.code == "DA1"
    assert "cannot be read" in program.window.notice.text()


@pytest.mark.slow
def test_a_code_that_is_chosen_in_a_situation_counts_in_every_case(program):
    show(program, case("road-job", design__not_counted=["DA3"]))
    program.session.show_case("Storm")
    choose(program.window.open_tab("Design").header.code, "DA3")
    designs = [each.design for each in program.session.whole.resolution().cases.values()]
    assert {(design.code, design.not_counted) for design in designs} == {("DA3", ())}


@pytest.mark.slow
def test_a_new_code_counts_in_a_situation_that_had_set_its_checks_aside(program):
    only_da2 = {"cases.0.changes.design.not_counted": ["DA1-C2", "DA1-C1", "DA3"]}
    show(program, edit(case("road-job"), only_da2))
    choose(program.window.open_tab("Design").header.code, "DA1")
    assert program.session.whole.case("Storm, weathered").design.not_counted == ()


def test_a_check_that_was_set_aside_counts_in_the_next_project(program):
    show(program, case("road-cut", design={"code": "DA1", "not_counted": ["DA1-C2"]}))
    program.window.open_tab("Design").header.keep.trigger()
    program.stack.setClean()
    program.documents.new()
    assert program.session.project.design.not_counted == ()
