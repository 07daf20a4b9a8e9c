"""The editor of the partial factors: which checks count, a national annex, and the user's own sets."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QPushButton

from gui.cases.changes import OwnSetting
from gui.panels.page import Page
from gui.session import Session
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import NumberField, sentence
from gui.widgets.layouts import button, holder, row
from gui.widgets.text import Note, symbol_html
from model.checks.codes import CODES, FIRST_GENERATION, all_sets, code_of, standard_sets
from model.checks.factor_sets import LRFD_TEMPLATE, FactorSet, factors_in_use
from model.core.errors import ProjectError
from model.project.design import FactorEdits
from model.project.editing import edit

_SWITCHES = {"strength_multiplied": "Strength factors multiply (LRFD)", "earthquake": "The earthquake acts"}
_NOTE = (
    "Water takes the permanent factor unless it is given its own. The seismic check runs only where there is an "
    "earthquake."
)
_DA2_NOTE = "In DA2, γG acts on the effect of the actions, so variable loads take 1.5/1.35."


class FactorsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.fields: dict[tuple[str, str], NumberField] = {}
        self.boxes: dict[tuple[str, str], QCheckBox] = {}
        self.resets: dict[str, QPushButton] = {}
        self._shape: object = None
        self._editor, self._fault = holder(row()), Note(ink="bad")
        self.name = QLineEdit(placeholderText="Name of a new set", maxLength=40)
        self.name.setAccessibleName("Name of a new set")
        self.name.setMaximumWidth(180)
        self.add_own = button("Add a set", lambda: self._add("Own set", FactorEdits()))
        self.add_lrfd = button("Add an LRFD set", lambda: self._add("LRFD", LRFD_TEMPLATE))
        self.add_controls(row(self.name, self.add_own, self.add_lrfd, self._fault, None))
        self.own = OwnSetting(session, "design.not_counted", "checks that count")
        self.add_controls(self.own)
        self.add_controls(self._editor)

    def rows(self) -> Rows:
        design = self.session.project.design
        code, on_da2 = code_of(design), _DA2_NOTE if "DA2" in standard_sets(design) else ""
        return [*finding_rows(code.findings), [Remark(f"{code.basis} {_NOTE} {on_da2}".strip(), "muted")]]

    def show_settings(self) -> None:
        design = self.session.project.design
        sets = all_sets(design)
        self.own.show_case()
        factors = factors_in_use(self.session.problem.roles)
        shape = [(name, each.origin == "own") for name, each in sets.items()], factors
        if shape != self._shape:
            self._shape = shape
            self._build(sets, factors)
        for (name, key), field in self.fields.items():
            field.show_value(getattr(sets[name], key))
        for (name, key), box in self.boxes.items():
            box.setChecked(name not in design.not_counted if key == "counts" else getattr(sets[name], key))
            if key == "counts":
                box.setText(sets[name].label.replace("&", "&&"))
        for name, reset in self.resets.items():
            reset.setEnabled(sets[name].origin != "standard")

    def _build(self, sets: dict[str, FactorSet], factors: dict[str, tuple[str, str]]) -> None:
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        grid.setHorizontalSpacing(10)
        titles = [
            "Counts",
            *(f"{name}&nbsp; <i>{symbol_html(sign)}</i>" for sign, name in factors.values()),
            *_SWITCHES.values(),
        ]
        for line, title in enumerate(titles):
            grid.addWidget(QLabel(title, textFormat=Qt.TextFormat.RichText), line, 0)
        self.fields, self.boxes, self.resets = {}, {}, {}
        for place, name in enumerate(sets, start=1):
            for line, key in enumerate(("counts", *factors, *_SWITCHES)):
                if key in factors:
                    field = NumberField(
                        partial(self._set, name, key), f"{name}: {factors[key][1]}", "as γG" if key == "water" else None
                    )
                    field.fault_changed.connect(self._fault.say)
                    self.fields[name, key] = field
                    grid.addWidget(field, line, place)
                else:
                    box = self.boxes[name, key] = QCheckBox()
                    box.setAccessibleName(f"{name}: {titles[line]}")
                    box.clicked.connect(partial(self._toggle, name, key, box))
                    grid.addWidget(box, line, place)
            self.resets[name] = button("Remove" if sets[name].origin == "own" else "Reset", partial(self._remove, name))
            grid.addWidget(self.resets[name], len(titles), place, Qt.AlignmentFlag.AlignLeft)
        grid.setColumnStretch(len(sets) + 1, 1)
        self._editor = self.replace_controls(self._editor, grid)
        self._editor.setVisible(bool(sets))

    def _propose(self, changes: dict[str, Any], text: str, merge_key: str = "") -> None:
        self.session.propose(edit(self.session.project, changes), text, merge_key)

    def _set(self, name: str, key: str, value: float | bool | None) -> None:
        edited = self.session.project.design.factor_sets
        edits = dict(edited.get(name, FactorEdits())) | {key: value}
        self._propose({"design.factor_sets": edited | {name: edits}}, f"Edit {name}", f"factor {name} {key}")

    def _toggle(self, name: str, key: str, box: QCheckBox, *unused: object) -> None:
        if key != "counts":
            self._set(name, key, box.isChecked())
            return
        others = [other for other in self.session.project.design.not_counted if other != name]
        self._propose(
            {"design.not_counted": others if box.isChecked() else [*others, name]}, "Choose the checks that count"
        )

    def _add(self, usual_name: str, edits: FactorEdits) -> None:
        design, name = self.session.project.design, self.name.text().strip() or usual_name
        if name.lower() in map(str.lower, [*all_sets(design), *FIRST_GENERATION, *CODES]):
            self._fault.say(f"The name {name} is taken. Type another name.")
            return
        try:
            self._propose({"design.factor_sets": design.factor_sets | {name: edits}}, f"Add {name}")
        except ProjectError as error:
            self._fault.say(sentence(error))
        else:
            self._fault.say("")
            self.name.clear()

    def _remove(self, name: str) -> None:
        design = self.session.project.design
        changes: dict[str, Any] = {
            "design.factor_sets": {key: each for key, each in design.factor_sets.items() if key != name}
        }
        is_standard = name in standard_sets(design)
        if not is_standard:
            changes["design.not_counted"] = [other for other in design.not_counted if other != name]
        self._propose(changes, f"{'Reset' if is_standard else 'Remove'} {name}")
