"""Solving for a design: the value of one input that each criterion demands."""

from functools import partial
from typing import cast

from PySide6.QtWidgets import QCheckBox

from gui.cases.commands import change_cases
from gui.dialogs.sweep import input_options
from gui.panels.offers import block_basis, with_offers
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox, NumberField, sentence
from gui.widgets.layouts import button, row
from gui.widgets.table_view import TableView
from gui.widgets.text import Note
from model.checks.codes import applicable_sets
from model.core.errors import InputError
from model.core.findings import above_notes
from model.design.block_solving import BlockSolved, solve_block, with_block_value
from model.design.demands import applied, solve_each_demand
from model.design.solve import Solved
from model.design.support_direction import support_of
from model.design.targets import Measure, Target
from model.presentation.design import solved_table
from model.presentation.job import block_solved_tables
from model.project.case import design_basis

_INTRODUCTION = "Choose an input and press Solve. To size an anchor, add a support to the slope first."
# β and Pf are sampled, as their verdicts are.
_OWN_TARGETS = {"fs": "F", "sampled-beta": "β", "sampled-pf": "Pf (%)"}


class SolvePage(Page):
    def __init__(self, session: Session) -> None:
        self.solved: Analysis[list[Solved]] = Analysis(session, session.with_record(design_basis))
        self.block_solved: Analysis[BlockSolved] = Analysis(session, lambda _: block_basis(session))
        super().__init__(session)
        for analysis in (self.solved, self.block_solved):
            analysis.changed.connect(self.refresh_soon)
        self.every = QCheckBox("In every situation of this block")
        self.every.setChecked(True)
        self.every.clicked.connect(self.refresh)
        self.vary, self.quantity = ChoiceBox("Input to vary").shrinkable(18), ChoiceBox("Further target").shrinkable(13)
        self.value = NumberField(lambda _: None, "Value of the further target", "optional")
        self.aim, self._fault = QCheckBox("Best direction too"), Note(ink="bad")
        self.solve = button("Solve", self._start)
        self.add_controls(row("Vary", self.vary, "Also reach", self.quantity, self.value, self.aim, self.solve, None))
        self.add_controls(self.every)
        self.add_controls(self._fault)
        self.value.fault_changed.connect(self._fault.say)
        self.vary.chosen.connect(self.refresh)
        self._table: TableView | None = None
        # Applying one row changes only what was varied, so the other rows still hold.
        self._kept: tuple[object, list[Solved]] | None = None

    @property
    def _has_situations(self) -> bool:
        tree = self.session.tree
        return bool(tree.children(tree.block_of(self.session.case_name)))

    @property
    def _for_block(self) -> bool:
        return self._has_situations and self.every.isChecked()

    def show_settings(self) -> None:
        options = input_options(self.session)
        supports = [path for path in options if support_of(path)]
        fresh = [path for path in supports if self.vary.findData(path) < 0]
        self.vary.set_options(options)
        if fresh:
            self.vary.select(fresh[0])
        self.every.setVisible(self._has_situations)
        self.aim.setEnabled(self.vary.key in supports and not self._for_block)
        checks = {f"odf:{name}": f"ODF of {each.label}" for name, each in applicable_sets(self.session.project).items()}
        self.quantity.set_options(_OWN_TARGETS | checks)

    def _start(self) -> None:
        self.value.commit()
        if self.value.fault:
            return
        own, value = [], self.value.value
        try:
            if value is not None:
                quantity, _, check = self.quantity.key.partition(":")
                measure = Measure(quantity)
                own.append(Target(measure, value / 100 if measure.is_probability else value, check))
                own[0].require_applicable(self.session.project)
        except InputError as error:
            self._fault.say(sentence(error))
            return
        self._fault.say("")
        self._kept = None
        if self._for_block:
            work = partial(solve_block, self.session.whole, self.session.case_name, self.vary.key, further=own)
            self.block_solved.start("Solving", lambda _, monitor: work(monitor))
            return
        aim = self.aim.isEnabled() and self.aim.isChecked()
        rows = partial(
            solve_each_demand, self.session.whole, self.session.case_name, self.vary.key, further=own, aim=aim
        )
        self.solved.start("Solving", lambda _, monitor: rows(monitor))

    def _results(self) -> list[Solved] | None:
        if self._kept and self._kept[0] == (self.session.whole, self.session.case_name):
            return self._kept[1]
        return self.solved.result

    def _block_rows(self) -> Rows:
        if (solved := self.block_solved.result) is None or self.block_solved.running or self.block_solved.error:
            waiting = "Solving…" if self.block_solved.running else self.block_solved.error
            return [[Remark(waiting or _INTRODUCTION, "muted")]]
        answer, *at_value = block_solved_tables(self.session.whole, solved)
        if solved.offered is not None:
            answer = with_offers(answer, [True], after=1)
        return [[answer], *([table] for table in at_value), *finding_rows(above_notes(solved.findings))]

    def rows(self) -> Rows | None:
        if self._for_block:
            return self._block_rows()
        if self.solved.running:
            so_far = cast(list[Solved], self.solved.partial or [])
            return [*([[solved_table(self.session.project, so_far)]] if so_far else []), [Remark("Solving…", "muted")]]
        results = self._results()
        if not results:
            none = "No check counts and no criterion is set. Type a target under “Also reach”." if results == [] else ""
            return [[Remark(self.solved.error or none or _INTRODUCTION, "muted")]]
        offered = [each.rounded is not None for each in results]
        table = with_offers(solved_table(self.session.project, results), offered, after=2)
        return [[table], *finding_rows(above_notes(finding for solved in results for finding in solved.findings))]

    def refresh(self) -> None:
        super().refresh()
        if isinstance(view := self.board.views[0], TableView) and view is not self._table:
            self._table = view
            view.row_chosen.connect(self.apply)

    def _apply_to_block(self) -> None:
        solved = self.block_solved.result
        if solved and solved.offered is not None:
            apply = partial(with_block_value, block=solved.block, path=solved.vary, value=solved.offered)
            change_cases(
                self.session, f"Apply the value for {solved.block}", lambda whole, name: (apply(whole), name, "")
            )

    def apply(self, index: int) -> None:
        if self._for_block:
            self._apply_to_block()
            return
        results = None if self.solved.running else self._results()
        if not results or results[index].rounded is None:
            return
        try:
            project = applied(self.session.project, results[index])
            whole = self.session.whole_with(project)
        except InputError as error:
            self._fault.say(sentence(error))
            return
        if not any(each.direction for each in results):
            self._kept = (whole, self.session.case_name), results
        self.session.propose(project, f"Apply {results[index].target.label(project)}")
