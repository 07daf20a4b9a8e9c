"""The choices that stand above every page of the Design tab."""

from typing import cast

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from gui.own_design import forget_design, has_kept_design, keep_design, kept_design
from gui.session import Session
from gui.widgets.fields import ChoiceBox, sentence
from gui.widgets.layouts import row
from gui.widgets.text import tooltip
from model.checks.characteristic import RULE_NAMES
from model.checks.codes import CODES, with_code
from model.core.errors import InputError
from model.job.editing import with_design
from model.project.design import CodeKey, Design
from model.project.editing import edit

_KEPT = "code, factor sets, rule for characteristic values and general criteria"
_RULES = {"cautious": "Cautious: mean ± ½ sd", "fractile": "Fractile: 5% or 95%", "mean": "Mean"}


class CodeBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.code = ChoiceBox("Design code", {key: code.name for key, code in CODES.items()})
        self.consequence = ChoiceBox("Consequence class", {str(number): f"CC{number}" for number in (1, 2, 3)})
        self.consequence.setToolTip(tooltip("The consequence class, from 1 (low) to 3 (high)."))
        self.rule = ChoiceBox("Rule for characteristic values", _RULES).shrinkable(14)
        menu, own = QMenu(self), QPushButton("My settings")
        own.setMenu(menu)
        own.setToolTip(tooltip(f"Keep this project's {_KEPT} for other projects."))
        self.keep = menu.addAction("Keep these for my new projects", self._keep)
        self.use = menu.addAction("Use the kept ones in this project", self._use)
        self.forget = menu.addAction("Forget the kept ones", self._forget)
        menu.aboutToShow.connect(self._show_kept)
        layout = row("Code", self.code, self.consequence, "Characteristic values", self.rule, own)
        layout.setStretchFactor(self.rule, 1)
        self.setLayout(layout)
        self.code.chosen.connect(self._choose_code)
        self.consequence.chosen.connect(self._choose_class)
        self.rule.chosen.connect(
            lambda rule: self._change("design.characteristic", rule, "Change the characteristic rule")
        )
        session.project_changed.connect(self._show_design)
        self._show_design()

    def _change(self, path: str, value: object, text: str) -> None:
        self._session.propose(edit(self._session.project, {path: value}), text)

    def _change_for_all(self, design: Design, text: str) -> None:
        """In a situation, an ordinary edit would make the criteria and the checks that count its own."""
        self._session.propose_whole(with_design(self._session.whole, design), text)
        # A case with a code of its own goes on showing that.
        self._show_design()

    def _choose_code(self, key: str) -> None:
        design = self._session.whole.design
        if key != (design.code or "compare"):
            design = with_code(design, cast(CodeKey, key))
        self._change_for_all(design, "Change the design code")

    def _choose_class(self, number: str) -> None:
        self._change("design.consequence_class", int(number), "Change the consequence class")

    def _keep(self) -> None:
        keep_design(self._session.whole.design)
        self._show_kept()
        self._session.notice.emit(f"New projects will start with this project's {_KEPT}.")

    def _use(self) -> None:
        try:
            if design := kept_design():
                self._change_for_all(design, "Use my design settings")
        except InputError as error:
            self._session.notice.emit(sentence(error))

    def _forget(self) -> None:
        forget_design()
        self._session.notice.emit("New projects will start with Footwall's own design settings.")

    def _show_kept(self) -> None:
        for action in (self.use, self.forget):
            action.setEnabled(has_kept_design())

    def _show_design(self) -> None:
        design = self._session.project.design
        self.code.select(design.code or "compare")
        self.consequence.select(str(design.consequence_class or 2))
        self.consequence.setVisible(design.code == "VC3")
        self.rule.setToolTip(tooltip(f"{RULE_NAMES[design.characteristic]}."))
        self.rule.select(design.characteristic)
