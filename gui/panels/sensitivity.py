"""The pages that show which inputs matter."""

from dataclasses import replace
from functools import partial

from gui.charts import sensitivity as charts
from gui.dialogs.sweep import SweepDialog, input_options
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.widgets.board import Item, Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import button, row
from gui.widgets.text import Note
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.evidence.survival import PRIOR_ONLY
from model.presentation import studies as tables
from model.project.case import reliability_basis
from model.project.editing import edit
from model.project.schema import Project
from model.project.studies import MOST_SWEEPS, Sweep
from model.reliability.automatic import quick_estimate
from model.reliability.estimate import NOTHING_RANDOM
from model.stability.problem import SlopeProblem
from model.studies.distribution_types import TypeEffect, distribution_types
from model.studies.ranking import Influence, influences
from model.studies.sweeps import SweepResult, run_sweep
from model.studies.tornado import Swing, default_range, swings

_NO_SWEEP = (
    "A sweep draws F, β or Pf against any input, with a family of curves for others, or as a map over two. Press Add."
)


class TornadoPage(Page):
    def __init__(self, session: Session) -> None:
        self._swings: Analysis[dict[str, Swing]] = Analysis(
            session, lambda project: (reliability_basis(project), project.sensitivity.ranges)
        )
        super().__init__(session, self._swings)
        self.input, self._unit, fault = ChoiceBox("Input").shrinkable(20), Note(wrap=False), Note(ink="bad")
        self.ends = [NumberField(partial(self._set, end), name) for end, name in enumerate(("Low end", "High end"))]
        self.reset = button("Usual range", lambda: self._store(None))
        self.add_controls(
            row("Range of", self.input, "from", self.ends[0], "to", self.ends[1], self._unit, self.reset, None)
        )
        self.add_controls(fault)
        self.input.chosen.connect(self.show_settings)
        for field in self.ends:
            field.fault_changed.connect(fault.say)

    def show_settings(self) -> None:
        project = self.session.project
        self.input.set_options(input_options(self.session))
        entry = self.session.problem.inputs[self.input.key]
        typed = next(((span.start, span.stop) for span in project.sensitivity.ranges if span.path == entry.path), None)
        for field, value in zip(self.ends, typed or default_range(self.session.problem, entry)[:2], strict=True):
            field.show_value(value, entry.quantity, project.units)
        self._unit.say(project.units.label(entry.quantity))
        self.reset.setEnabled(typed is not None)

    def _set(self, end: int, value: float) -> None:
        entry = self.session.problem.inputs.get(self.input.key)
        if entry and not entry.spec.wraps and (fault := entry.spec.fault(value, self.session.project.units)):
            raise InputError(fault)
        start, stop = (field.value or 0.0 for field in self.ends)
        if start >= stop:
            raise InputError("The high end must be above the low end")
        self._store({"path": self.input.key, "start": start, "stop": stop})

    def _store(self, span: dict[str, object] | None) -> None:
        project = self.session.project
        others = [each for each in project.sensitivity.ranges if each.path != self.input.key]
        self.session.propose(
            edit(project, {"sensitivity.ranges": [*others, span] if span else others}), "Change a range"
        )

    def rows(self) -> Rows | None:
        found, at_means = self._swings.ensure("", lambda problem, _: swings(problem)), self.session.at_means
        if at_means.factor_of_safety is None:
            return [[Remark(at_means.status, "muted")]]
        if found is None:
            return None
        if not found:
            return [[Remark("No input changes F within its range.", "muted")]]
        figures = [charts.tornado_chart(found, at_means.factor_of_safety), charts.spider_chart(found)]
        return [figures, [tables.swings_table(self.session.project, found)]]


class SweepsPage(Page):
    def __init__(self, session: Session) -> None:
        self.choice = ChoiceBox("Sweep").shrinkable(36)
        self._result: Analysis[SweepResult] = Analysis(
            session, lambda project: (reliability_basis(project), self._sweep(project))
        )
        super().__init__(session, self._result)
        self.add = button("Add…", lambda: self._edit(len(session.project.sensitivity.sweeps)))
        self.change, self.remove = (
            button("Edit…", lambda: self._edit(self.choice.currentIndex())),
            button("Remove", self._remove),
        )
        self.add_controls(row(self.choice, self.add, self.change, self.remove, None))
        self.choice.chosen.connect(self._choose)

    def _sweep(self, project: Project) -> Sweep | None:
        sweeps, index = project.sensitivity.sweeps, self.choice.currentIndex()
        return sweeps[index] if 0 <= index < len(sweeps) else None

    def _choose(self) -> None:
        self._result.drop_if_outdated()
        self.refresh()

    def _edit(self, index: int) -> None:
        SweepDialog(self.session, index, self.window()).open()

    def _remove(self) -> None:
        self.session.propose(
            edit(self.session.project, {f"sensitivity.sweeps.{self.choice.currentIndex()}": None}), "Remove a sweep"
        )

    def show_settings(self) -> None:
        sweeps, before = self.session.project.sensitivity.sweeps, self.choice.count()
        self.choice.set_options(
            {
                str(index): f"{index + 1}. {tables.sweep_title(self.session.problem, each)}"
                for index, each in enumerate(sweeps)
            }
        )
        if len(sweeps) == before + 1:
            self.choice.setCurrentIndex(before)
        self._result.drop_if_outdated()
        for control in (self.choice, self.change, self.remove):
            control.setVisible(bool(sweeps))
        self.add.setEnabled(len(sweeps) < MOST_SWEEPS)

    def rows(self) -> Rows | None:
        if (sweep := self._sweep(self.session.project)) is None:
            return [[Remark(_NO_SWEEP, "muted")]]
        if (
            result := self._result.ensure("Sweeping", lambda problem, monitor: run_sweep(problem, sweep, monitor))
        ) is None:
            return None
        if result.status:
            return [[Remark(result.status, "doubt")]]
        problem = self.session.problem
        return [
            [charts.sweep_chart(problem, result)],
            *finding_rows([*result.findings, *([PRIOR_ONLY] if problem.survived and sweep.output != "fs" else [])]),
            [tables.sweep_table(problem, result)],
        ]


def _influences(problem: SlopeProblem, monitor: Monitor) -> dict[str, Influence]:
    return influences(problem, quick_estimate(problem, problem.case.analysis.seed, monitor))


class ImportancePage(Page):
    def __init__(self, session: Session) -> None:
        self._found: Analysis[dict[str, Influence]] = Analysis(session, reliability_basis)
        super().__init__(session, self._found)

    def is_wanted(self) -> bool:
        return self.session.problem.is_random

    def rows(self) -> Rows | None:
        if (found := self._found.ensure("", _influences)) is None:
            return None
        problem = self.session.problem
        items: list[Item] = [
            replace(tables.influence_table(problem, found), title=""),
            charts.influence_chart(problem, found),
        ]
        return [items if found else [Remark(NOTHING_RANDOM, "muted")]]


class TypesPage(Page):
    def __init__(self, session: Session) -> None:
        self._found: Analysis[dict[str, TypeEffect]] = Analysis(session, reliability_basis)
        super().__init__(session, self._found)

    def is_wanted(self) -> bool:
        return self.session.problem.is_random

    def rows(self) -> Rows | None:
        if (found := self._found.ensure("Comparing distributions", distribution_types)) is None:
            return None
        return [
            [
                replace(tables.types_table(found), title="")
                if found
                else Remark("No input has a distribution to compare.", "muted")
            ]
        ]
