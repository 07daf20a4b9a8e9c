"""Survival, averaging and the model's error, as a user adds them."""

import pytest

from app.self_test import settle
from gui.widgets.board import Remark
from model.evidence.survival import PRIOR_ONLY
from model.project.survival import Survival
from tests.driving import add, click, dialog, fill, page, show, table_rows
from tests.slopes import case


@pytest.mark.slow
def test_a_survived_storm_updates_the_other_case_at_once(program):
    show(program, case("sau-mau-ping"))
    summary, session = program.window.summary, program.session
    assert not summary.updated.text()
    add(program, "A situation that it has sur&vived")
    fill(program, water__fill=0.9)
    session.show_case("Base")
    settle(program)
    first = session.judgement.result.reliability
    assert first.pf_updated < first.pf
    assert summary.updated.text().startswith("Updated: β = ")
    assert [row[0] for row in table_rows(page(program, "Results", "Updated Pf"))] == ["Prior", "Updated"]

    program.undo()
    session.show_case("Base")
    settle(program)
    assert session.judgement.result.reliability.pf_updated > first.pf_updated
    assert session.overview.job.cases["Base"].reliability.pf_updated == session.judgement.result.reliability.pf_updated


@pytest.mark.slow
def test_the_dialog_keeps_only_what_the_user_overrules(program):
    show(program, case("stood-before-weathering"))
    program.session.show_case("Fresh rock")
    click(program.window.form.changes.change_stood)
    assert {name: box.isChecked() for name, box in dialog().afresh.items()} == {"c": True, "phi": False}
    dialog().afresh["phi"].setChecked(True)
    dialog().record_only.setChecked(True)
    click(dialog().ok)
    settle(program)
    assert program.session.tree.stood == {"Fresh rock": Survival(afresh={"phi": True}, record_only=True)}
    assert program.window.cases.items["Fresh rock"].text(1) == "Only a record"

    program.window.commands.mark_survived.trigger()
    dialog().stood.setChecked(False)
    click(dialog().ok)
    settle(program)
    assert not program.session.tree.stood
    assert program.session.overview.job.cases["Base"].reliability.evidence is None


@pytest.mark.slow
def test_averaging_and_the_models_error_are_named_once_added(program):
    show(program, case("sau-mau-ping"))
    findings, before = program.window.findings, program.session.judgement.result.reliability.pf
    assert not findings.allowances.text()
    add(program, "Averaging of the strength")
    add(program, "Model uncertainty")
    fill(program, joint__strength__correlation_length=20)
    settle(program)
    assert program.session.judgement.result.reliability.pf < before / 2
    assert "θ = 20 m" in findings.allowances.text()
    assert "F is multiplied by 1" in findings.allowances.text()
    assert [row[0] for row in table_rows(page(program, "Results", "Averaging"))] == ["Cohesion", "Friction angle"]


@pytest.mark.parametrize(("output", "is_said"), [("fs", False), ("beta", True)])
@pytest.mark.slow
def test_a_sweep_of_beta_says_that_it_leaves_survival_out(program, output, is_said):
    sweep = {"output": output, "steps": 3, "along": {"path": "slope.height", "start": 50, "stop": 60}}
    show(program, case("it-has-stood", sensitivity={"sweeps": [sweep]}))
    rows = page(program, "Results", "Sweeps").rows()
    assert any(PRIOR_ONLY.text in item.text for row in rows for item in row if isinstance(item, Remark)) == is_said
