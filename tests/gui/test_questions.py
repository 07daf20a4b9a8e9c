"""An open question in the window, and each way to settle it."""

import pytest

from app.self_test import settle
from model.presentation.table import VERDICTS
from tests.driving import click, dialog, page, show, table_rows, type_into
from tests.slopes import as_described, case


def test_a_question_takes_no_room_while_none_is_open(program):
    show(program, case("sound-plane"))
    assert program.window.summary.verdict.text().startswith("✓ Pass")
    assert not program.window.question.isVisible()


def test_nothing_is_green_until_the_questions_are_in(program):
    said, summary = [], program.window.summary
    program.session.judgement.changed.connect(
        lambda: said.append(summary.verdict.text()) if summary.verdict.isEnabled() else None
    )
    show(program, case("sound-plane"))
    assert said[0] == "? Passes as described. Checking the questions…"
    assert said[-1].startswith(VERDICTS["pass"].text)


def test_show_draws_the_variant_until_the_user_goes_back(program):
    show(program, case("no-crack-assumed"))
    window = program.window
    click(window.question.buttons.show_it)
    assert window.variant.isVisible()
    assert "at the mean values" in window.variant.caption.text()
    click(window.variant.back)
    assert window.sketches["plane"].isVisible()


def test_a_reason_settles_a_question_and_undo_takes_it_back(program):
    show(program, as_described(case("no-crack-assumed"), but=["crack"]))
    window = program.window
    assert window.question.asks.text() == "Could there be a tension crack?"
    click(window.question.buttons.rule_out)
    assert not dialog().ok.isEnabled()
    type_into(dialog().reason, "<b>Mapped</b>: none")
    click(dialog().ok)
    settle(program)
    assert window.summary.verdict.text().startswith("✓ Pass")
    (row,) = (row for row in table_rows(page(program, "Block", "Questions")) if "tension crack" in row[0])
    assert row[2].endswith("Reason: <b>Mapped</b>: none")
    program.undo()
    settle(program)
    assert window.question.isVisible()


def test_a_wet_crack_can_be_ruled_out_without_ruling_out_all_water(program):
    show(program, as_described(case("water-in-an-unseen-crack"), but=["water", "crack"]))
    while program.window.question.asks.text() != "Could there be more water?":
        click(program.window.question.next)
    click(program.window.question.buttons.rule_out)
    type_into(dialog().reason, "No crack was found.")
    click(dialog().ok)
    assert {"crack", "water"} & program.session.project.slope.ruled_out.keys() == {"crack"}


def test_small_blocks_are_first_offered_to_mesh(program):
    show(program, as_described(case("crest-above-the-bolts-open"), but=["heights"]))
    click(program.window.question.buttons.rule_out)
    assert dialog().by_mesh.isChecked()
    click(dialog().ok)
    settle(program)
    assert "heights" not in program.session.project.slope.ruled_out
    assert program.window.summary.verdict.text().startswith("✓ Pass")


def test_a_large_block_is_not_offered_to_mesh(program):
    show(program, as_described(case("bolts-at-the-toe"), but=["heights"]))
    click(program.window.question.buttons.rule_out)
    assert dialog().by_reason.isChecked()
    dialog().reject()


@pytest.mark.slow
def test_a_question_is_added_as_a_case(program):
    show(program, as_described(case("no-crack-assumed"), but=["crack"]))
    click(program.window.question.buttons.add_case)
    settle(program)
    assert program.session.case_name == "Tension crack"
    assert program.window.summary.verdict.text().startswith("✗ Fail")
