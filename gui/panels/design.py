"""The pages of the design checks and the acceptance criteria."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QGridLayout

from gui.cases.changes import OwnSetting
from gui.charts.design import checks_chart, target_chart
from gui.panels.page import Page
from gui.panels.probability import first_order
from gui.session import Session
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import holder, row
from gui.widgets.text import Note
from model.checks.codes import applicable_sets, checked_sets
from model.checks.criteria import OWN_CRITERIA, preset_name, presets
from model.core.errors import InputError
from model.core.findings import above_notes
from model.presentation import design as tables
from model.project.editing import edit
from model.verdict.judgement import JudgedCheck, Judgement


class JudgedPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.judgement)

    def content(self, judgement: Judgement) -> Rows:
        raise NotImplementedError

    def rows(self) -> Rows | None:
        judgement = self.session.judgement.result
        return self.content(judgement) if judgement else None


class ChecksPage(JudgedPage):
    def content(self, judgement: Judgement) -> Rows:
        project = self.session.project
        criteria = project.design.criteria
        return [
            [tables.checks_table(project, judgement.design), *checks_chart(judgement, criteria)],
            *finding_rows(judgement.design.findings),
        ]


class OneCheckPage(JudgedPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.check = ChoiceBox("Check")
        self.check.chosen.connect(self.refresh)
        self.add_controls(row("Check", self.check, None))

    def show_settings(self) -> None:
        # The check on overturning is offered only where the judgement lists it.
        project, judgement = self.session.project, self.session.judgement.result
        listed = judgement.design.checks if judgement else {*applicable_sets(project), self.check.key}
        self.check.set_options({name: each.label for name, each in checked_sets(project).items() if name in listed})

    def rows(self) -> Rows | None:
        if not applicable_sets(self.session.project):
            return [[Remark("There is no check. Choose a code above, or add a set under Code and factors.", "muted")]]
        return super().rows()

    def chosen(self, judgement: Judgement) -> JudgedCheck:
        return judgement.design.checks[self.check.key]


class ValuesPage(OneCheckPage):
    def content(self, judgement: Judgement) -> Rows:
        check = self.chosen(judgement)
        table = tables.design_values_table(self.session.problem, check)
        warnings = finding_rows([*above_notes(judgement.deterministic.all_findings), *check.findings])
        return [[Remark(table.note)], *warnings, [replace(table, title="", note="")]]


class ImpliedPage(OneCheckPage):
    def is_wanted(self) -> bool:
        return self.session.problem.is_random and bool(applicable_sets(self.session.project))

    def content(self, judgement: Judgement) -> Rows:
        if not judgement.reliability.steps:
            return [[Remark(judgement.reliability.status, "muted")]]
        return [
            [
                replace(
                    tables.implied_table(self.session.problem, first_order(judgement), self.chosen(judgement)),
                    title="",
                )
            ]
        ]


class CharacteristicPage(JudgedPage):
    """A field for each variable's own characteristic value."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.fields: dict[str, NumberField] = {}
        self._headings: list[str] | None = None
        self._editor, self._fault = holder(row()), Note(ink="bad")
        self.add_controls(self._editor)
        self.add_controls(self._fault)

    def is_wanted(self) -> bool:
        return any(use.paths for use in self.session.problem.for_checks().uses().values())

    def show_settings(self) -> None:
        project = self.session.project
        uses = {name: use for name, use in self.session.problem.for_checks().uses().items() if use.paths}
        headings = [f"{project.units.heading(use.label, use.quantity)} {name}" for name, use in uses.items()]
        if headings != self._headings:
            self._headings, grid = headings, QGridLayout()
            grid.setContentsMargins(0, 0, 0, 0)
            self.fields = {
                name: NumberField(partial(self._set, name), use.label, "by rule") for name, use in uses.items()
            }
            for count, (name, field) in enumerate(self.fields.items()):
                line, place = divmod(count, 3)
                grid.addWidget(Note(project.units.heading(uses[name].label, uses[name].quantity)), line, 3 * place)
                grid.addWidget(field, line, 3 * place + 1)
                grid.setColumnStretch(3 * place, 1)
                grid.setColumnMinimumWidth(3 * place + 2, 14)
                field.fault_changed.connect(self._fault.say)
            self._editor = self.replace_controls(self._editor, grid)
            self._fault.say("")
        for name, field in self.fields.items():
            field.show_value(project.variables[name].characteristic, uses[name].quantity, project.units)

    def _set(self, name: str, value: float | None) -> None:
        changed = edit(self.session.project, {f"variables.{name}.characteristic": value})
        self.session.submit(changed, "Change a characteristic value", f"characteristic {name}")

    def content(self, judgement: Judgement) -> Rows:
        return [[tables.characteristic_table(self.session.problem, judgement.design)]]


class CriteriaPage(JudgedPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.preset = ChoiceBox("Preset", {name: name for name in (*presets(), OWN_CRITERIA)}).shrinkable(24)
        names = {"fs": "Least F", "beta": "Least β", "pf": "Greatest Pf (%)"}
        self.fields = {key: NumberField(partial(self._set, key), name, "none") for key, name in names.items()}
        self.static, fault = QCheckBox("F without the earthquake"), Note(ink="bad")
        self.own = OwnSetting(session, "design.criteria", "criteria")
        self.add_controls(self.own)
        self.add_controls(
            row(
                "Preset",
                self.preset,
                Note("As commonly quoted; where a range is quoted, its stricter end.", "muted", wrap=False),
                None,
            )
        )
        self.add_controls(
            row(*(part for key, name in names.items() for part in (name, self.fields[key])), self.static, None)
        )
        self.add_controls(fault)
        for field in self.fields.values():
            field.fault_changed.connect(fault.say)
        self.preset.chosen.connect(self._choose)
        self.static.clicked.connect(lambda: self._change("design.criteria.static", self.static.isChecked()))

    def _change(self, path: str, value: object) -> None:
        self.session.propose(edit(self.session.project, {path: value}), "Change the acceptance criteria", path)

    def _choose(self, name: str) -> None:
        if name in presets():
            self._change("design.criteria", presets()[name])

    def _set(self, key: str, value: float | None) -> None:
        if key == "pf" and value is not None and not 1e-18 <= value < 100:
            raise InputError("Pf must be more than 0% and less than 100%")
        self._change(f"design.criteria.{key}", value / 100 if key == "pf" and value else value)

    def show_settings(self) -> None:
        criteria = self.session.project.design.criteria
        self.own.show_case()
        self.preset.select(preset_name(criteria))
        self.static.setChecked(criteria.static)
        for key, field in self.fields.items():
            value = getattr(criteria, key)
            field.show_value(float(f"{100 * value:.12g}") if key == "pf" and value else value)

    def content(self, judgement: Judgement) -> Rows:
        project = self.session.project
        table = replace(tables.criteria_table(project, judgement.criteria_to_list), title="")
        return [
            [table, *target_chart(judgement, project.design.criteria)],
            *finding_rows(finding for finding in judgement.findings if finding not in judgement.design.findings),
        ]
