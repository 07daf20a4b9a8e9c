"""Random edits, undos, runs and cancels. FOOTWALL_STEPS and FOOTWALL_SEED make a longer or another run."""

import gc
import os
import random

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QCheckBox, QPushButton

from app.controller import apply_theme
from app.self_test import settle
from gui.forms.rows import InputRow
from gui.panels.page import Page
from gui.widgets.fields import ChoiceBox, NumberField
from model import load, loads
from model.core import formatting
from model.core.monitor import Monitor
from model.core.strict_json import to_json
from model.presentation.headline import headline
from model.presentation.job import RECORD
from model.presentation.table import VERDICTS
from model.project.storage import dumps
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.verdict.estimates import deciding_estimate
from model.verdict.judge import design_checks
from resources import EXAMPLES
from tests.driving import choose, dialog, pause, show, type_into
from tests.slopes import CASES, FORMAT_1
from tests.sweeps import slow, sweep

ODD_TEXTS = ("0", "-1", "1e9", "90", "0,5", "", "abc", "1e-9", "360")
JOBS = [CASES / "road-job.footwall", EXAMPLES["Job: a road cut in six cases"]]
OPENS_A_FILE_DIALOG = (
    "Open…",
    "Open a table or a DXF…",
    "Export results…",
    "Export samples…",
    "Export the bolt schedule…",
)
# The report has tests of its own, and takes seconds.
OPENS_A_FILE_DIALOG += ("Report preview…", "Print…")


class RandomUser:
    def __init__(self, program, seed, starts):
        self.starts = starts
        self.program, self.window, self.rng = program, program.window, random.Random(seed)

    def operate(self, within):
        """Any one control that can be seen."""
        kinds = (NumberField, ChoiceBox, QCheckBox, QPushButton)
        controls = [
            each for kind in kinds for each in within.findChildren(kind) if each.isVisible() and each.isEnabled()
        ]
        if not controls:
            return
        control = self.rng.choice(controls)
        if isinstance(control, NumberField):
            near = (float(control.text()) if control.text() and not control.fault else 1) * self.rng.uniform(0.7, 1.35)
            type_into(control, self.rng.choice(ODD_TEXTS) if self.rng.random() < 0.2 else f"{near:.4g}")
        elif isinstance(control, ChoiceBox):
            if control.count():
                choose(control, control.itemData(self.rng.randrange(control.count())))
        elif isinstance(control, QPushButton) and control.menu():
            control.menu().aboutToShow.emit()
            self.rng.choice(control.menu().actions()).trigger()
        elif control.text() not in OPENS_A_FILE_DIALOG:
            control.click()

    def use_form(self):
        self.operate(self.window.form)

    def use_tab(self):
        self.operate(self.window.tabs)

    def pick_distribution(self):
        self.rng.choice([row for row in self.window.form.rows.values() if isinstance(row, InputRow)]).picker.click()

    def turn_page(self):
        tab = self.window.open_tab(self.rng.choice(list(self.window.tab_by_name)))
        tab.open_page(self.rng.choice(tab.page_names))

    def command(self):
        commands = self.window.commands
        self.rng.choice([commands.undo, commands.undo, commands.redo, commands.run, commands.cancel]).trigger()

    def use_cases(self):
        session, commands = self.program.session, self.window.commands
        if self.rng.random() < 0.5:
            session.show_case(self.rng.choice(session.tree.names))
        elif len(session.tree.names) > 6:
            commands.delete_case.trigger()
        else:
            commands.add.aboutToShow.emit()
            actions = [*commands.add.actions(), *commands.cases.actions()]
            self.rng.choice([each for each in actions if each is not commands.rename_case]).trigger()

    def revert(self):
        if buttons := [row.revert for row in self.window.form.rows.values() if not row.revert.isHidden()]:
            self.rng.choice(buttons).click()

    def start_over(self):
        self.program.session.propose_whole(load(self.rng.choice(self.starts)), "Start over")
        apply_theme(self.rng.choice(["light", "dark"]))

    def step(self):
        acts = (self.use_form, self.use_tab, self.pick_distribution, self.turn_page, self.command, self.start_over)
        on_cases = 25 if self.program.session.whole.cases else 1
        self.rng.choices((*acts, self.use_cases, self.revert), (30, 20, 10, 15, 20, 5, on_cases, 5))[0]()
        for _ in range(self.rng.randrange(5)):
            if dialog():
                self.operate(dialog())
        if dialog():
            dialog().accept()
        if dialog():
            dialog().reject()
        pause(self.rng.choice([0, 0, 5, 30]))
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def assert_nothing_is_stale(program):
    program.workers.cancel()
    for page in program.window.findChildren(Page):
        if page.isVisible():
            page.refresh()
    program.workers.cancel()
    settle(program)
    saved = loads(dumps(program.session.whole))
    problem = SlopeProblem(saved.case(program.session.case_name))
    shown, summary = program.session.judgement.result, program.window.summary
    fresh = deciding_estimate(problem, Monitor())
    assert summary.fs.text() == formatting.fixed(deterministic(problem).factor_of_safety, limit=1)
    assert not summary.stale
    assert (summary.beta.text(), summary.pf.text()) == headline(shown.reliability, shown.criteria)
    assert to_json(shown.design) == to_json(design_checks(problem))
    assert to_json(shown.reliability.steps.get("form")) == to_json(fresh.steps.get("form"))
    if not program.session.runs.result:
        assert shown.reliability.pf == fresh.pf
    if saved.cases:
        overview = program.session.overview.job
        assert list(overview.cases) == list(program.window.cases.items) == saved.resolution().tree.names
        for name, found in overview.cases.items():
            problem = SlopeProblem(saved.case(name))
            assert to_json(found.design) == to_json(design_checks(problem))
            assert to_json(found.deterministic) == to_json(deterministic(problem))
            listed = RECORD if name in overview.records else VERDICTS[found.verdict]
            assert program.window.cases.items[name].text(1) == listed.text


@pytest.mark.parametrize("starts", [[*EXAMPLES.values(), FORMAT_1], slow(JOBS)], ids=["any project", "jobs"])
@sweep("steps", [8, int(os.environ.get("FOOTWALL_STEPS", "120"))], quick=[8])
def test_random_use_brings_no_crash_and_no_stale_result(program, starts, steps):
    user = RandomUser(program, int(os.environ.get("FOOTWALL_SEED", "1")), starts)
    show(program, load(starts[0]))
    for count in range(1, steps + 1):
        user.step()
        if count % 20 == 0 or count == steps:
            assert_nothing_is_stale(program)
            gc.collect()
