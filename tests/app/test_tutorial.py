"""The tutorial's job, done in the window as it tells, and F1."""

import re

import pytest
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QApplication

from app.self_test import settle
from gui.data.importing import ImportDialog
from gui.dialogs.base import EditDialog
from gui.dialogs.manual import ManualDialog, anchor_of
from gui.pages import tab_entries
from model import analyse, load
from model.mechanisms.registry import MECHANISMS
from resources import EXAMPLES, MANUAL
from tests.driving import add, choose, click, dialog, fill, page, table_rows, type_into

TEXT = (MANUAL / "tutorial.md").read_text(encoding="utf-8")


def is_told(words):
    return words in " ".join(TEXT.split())


def make_uncertain(program, key, kind, mean, sd):
    click(program.window.form.rows[f"slope.joint.strength.{key}"].picker)
    choose(dialog().kind, kind)
    type_into(dialog().fields["mean"], mean)
    type_into(dialog().fields["sd"], sd)
    click(dialog().ok)
    settle(program)


def settle_each_way(program, look):
    question, verdict = program.window.question, program.window.summary.verdict
    assert is_told(f"is open: {question.asks.text().lower()}")
    click(question.buttons.show_it)
    look("question")
    for reason in ("", "The top 3 m is trimmed back."):
        click(question.buttons.rule_out)
        assert dialog().by_mesh.isChecked()
        if reason:
            dialog().by_reason.click()
            type_into(dialog().reason, reason)
        click(dialog().ok)
        settle(program)
        assert verdict.text().startswith("✓ Pass")
        program.undo()
        settle(program)
    click(question.buttons.add_case)
    settle(program)
    assert verdict.text().startswith("✗ Fail")


def do_the_job(program, look=lambda name: None):
    """`look` is called wherever the tutorial has a picture."""
    window, session = program.window, program.session
    window.commands.new.trigger()
    fill(program, height=12)

    sets = page(program, "Site data", "Joint survey")
    QApplication.clipboard().setText(re.search(r"```csv\n(.*?)```", TEXT, re.DOTALL)[1])
    click(sets.paste)
    settle(program)
    assert is_told(f"was read; press **{dialog().ok.text()}**")
    click(dialog().ok)
    settle(program)
    first, _ = table_rows(sets)
    assert is_told(f"Set 1 dips at {first[2]}° towards {first[3]}°")
    look("sets")
    screening = page(program, "Site data", "Joint survey", 1)
    type_into(screening.fields["face_direction"], 180)
    settle(program)
    assert screening.case.currentText() == "Plane, set 1"
    click(screening.use)

    make_uncertain(program, "cohesion", "lognormal", 25, 7)
    make_uncertain(program, "friction_angle", "normal", 37, 3)
    dry = session.judgement.result
    assert is_told(f"F is {window.summary.fs.text()}, and")
    assert is_told(f"β is {dry.reliability.beta:.1f}, which")
    assert dry.design.verdict == "pass"
    assert window.summary.verdict.text().startswith("✗ Fail")

    face = page(program, "Site data", "Whole face")
    click(face.analyse)
    type_into(dialog().length, 50)
    type_into(dialog().spacing, 2)
    assert is_told(f"of 2 m, and press **{dialog().ok.text()}**")
    click(dialog().ok)
    settle(program)
    assert [row[1] for row in table_rows(face)] == ["Plane, set 1", "Wedge, sets 1 and 2"]

    page(program, "Block", "Sketch")
    add(program, "A s&torm, as a new case")
    settle(program)
    assert is_told(f"In the storm F is {window.summary.fs.text()},")
    look("storm")

    session.show_case("Base")
    add(program, "Bolts…")
    type_into(dialog().diameter, 32)
    type_into(dialog().hole, 76)
    choose(dialog().rock, "Sandstone")
    click(dialog().ok)
    fill(program, bolts__0__rows="5")
    session.show_case("Storm")
    settle(program)
    settle_each_way(program, look)

    design = page(program, "Design", "Bolt design")
    click(design.start)
    settle(program)
    design.board.views[0].row_chosen.emit(0)
    settle(program)
    look("bolts")


@pytest.mark.slow
def test_the_job_goes_as_the_tutorial_tells(program):
    do_the_job(program)
    job, project = program.session.overview.job, program.session.whole
    (pattern,), (built,) = project.slope.bolts, analyse(project, "bolts")["schedule"]
    assert is_told(f"{pattern.bar.diameter * 1000:g} mm dowels, {pattern.length:g} m long, {pattern.spacing:g} m apart")
    assert is_told(f"in the storm F is {job.cases['Storm'].deterministic.factor_of_safety:.2f}.")
    assert is_told(f"{len(built['heights'])} rows, with {built['drilled']:.2f} m of drilling")
    assert job.verdict == "pass"


@pytest.mark.parametrize("name", ["random-field", "road-cut", "road-job", "survey-to-cases"])
def test_an_examples_notes_send_the_reader_to_a_page_that_exists(name):
    (notes,) = (load(path).info.notes for path in EXAMPLES.values() if path.stem == name)
    places = [f"{tab} → {entry.name}" for tab, entries in tab_entries(None, None).items() for entry in entries]
    assert any(place in notes for place in places)


def every_topic():
    of_pages = [entry.topic for entries in tab_entries(None, None).values() for entry in entries]
    topics = [*of_pages, *MECHANISMS, ImportDialog.TOPIC, *(each.TOPIC for each in EditDialog.__subclasses__())]
    return sorted({topic for topic in topics if isinstance(topic, str)})


@pytest.mark.parametrize("topic", every_topic())
def test_each_topic_is_in_the_manual(topic):
    name, _, anchor = topic.partition("#")
    headings = re.findall(r"^#+ (.*)", (MANUAL / f"{name}.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert anchor in {"", *map(anchor_of, headings)}


@pytest.mark.slow
def test_f1_opens_the_manual_at_what_is_in_view(program):
    window = program.window
    for tab, name, heading in (("Results", "Averaging", "Strength that averages out"), ("Block", "Sketch", "Plane")):
        page(program, tab, name)
        window.commands.help_here.trigger()
        (manual,) = window.findChildren(ManualDialog)
        assert manual.browser.textCursor().block().text().startswith(heading)


def test_f1_works_in_a_dialog(program):
    add(program, "Bolts…")
    bolts = dialog()
    bolts.findChild(QShortcut).activated.emit()
    assert bolts.findChild(ManualDialog).browser.toPlainText().startswith("Bolts")
