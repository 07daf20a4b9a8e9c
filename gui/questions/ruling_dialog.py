"""Asks why a question does not apply. For blocks at other heights, it first offers to leave them to mesh."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QRadioButton, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import NumberField
from gui.widgets.layouts import Part, column, row
from gui.widgets.text import Note
from model.core.errors import InputError, ProjectError
from model.inputs.rulings import LONGEST_REASON, Ruling
from model.job.settling import mesh_size_for, ruling_on, unmet_answers, with_ruling
from model.project.editing import edit
from model.project.schema import Project
from model.stability.heights import HEIGHTS
from model.verdict.answers import REOPENING, Answer
from model.verdict.findings import USUAL_MESH_LIMIT
from model.verdict.trials import volume_unit

_WIDTH = 620
_SCOPE = (
    "The report prints the reason on page one. It holds for every situation too, and the question opens again if "
    f"its F or its size becomes {REOPENING:.0%} worse."
)


class RulingDialog(EditDialog):
    TOPIC = "rules#settling-a-question"

    def __init__(self, session: Session, answer: Answer, parent: QWidget | None) -> None:
        super().__init__(session, "Rule out a question", parent)
        self._code = code = answer.question.code
        self._answers = unmet_answers(session.whole, session.case_name, code, session.judged()) or {"": answer}
        self.reason = QLineEdit(answer.reason or "", maxLength=LONGEST_REASON)
        self.reason.setAccessibleName("Reason")
        self.reason.setPlaceholderText("What did you see, measure or specify that rules it out?")
        self.reason.textChanged.connect(self.check)
        parts: list[Part] = [Note(answer.question.asks, bold=True), Note(self._figures())]
        self.by_mesh, self.by_reason = (
            QRadioButton("Mesh or scaling holds blocks up to"),
            QRadioButton("Another reason"),
        )
        self.mesh_size = NumberField(lambda _: self.check(), "Size of block left to mesh")
        if code == HEIGHTS:
            parts += self._mesh_choice()
        self._narrower = answer.trial.variant.family.variants.unless if answer.trial.variant else ""
        self.only_narrower = QCheckBox(f"Rule out only the {self._narrower}, and try the rest again")
        if self._narrower:
            self.only_narrower.setChecked(True)
            parts.append(self.only_narrower)
        self.lay_out(column(*parts, self.reason, Note(_SCOPE, "muted"), None))
        layout = self.layout()
        assert layout
        self.resize(_WIDTH, layout.totalHeightForWidth(_WIDTH))
        (self.mesh_size if self.by_mesh.isChecked() else self.reason).setFocus()
        self.check()

    def _figures(self) -> str:
        """Every case that the ruling will reach, so that none is ruled out unseen."""
        if len(self._answers) == 1:
            return next(iter(self._answers.values())).text
        return "\n".join(f"{name}: {answer.text}" for name, answer in self._answers.items())

    def _mesh_choice(self) -> list[Part]:
        project, needed = self.session.project, mesh_size_for(self._answers.values())
        is_for_mesh = needed is not None and needed <= USUAL_MESH_LIMIT
        quantity, unit = volume_unit(self.session.project.slope.kind, self.session.project.units)
        self.mesh_size.show_value(needed if is_for_mesh else project.design.smallest_block, quantity, project.units)
        self.by_mesh.toggled.connect(self._choose)
        (self.by_mesh if is_for_mesh else self.by_reason).setChecked(True)
        self.mesh_size.setEnabled(is_for_mesh)
        too_large = [] if is_for_mesh else [Note("These blocks are too large for mesh.", "muted", wrap=False)]
        return [row(self.by_mesh, self.mesh_size, unit, *too_large, None), self.by_reason]

    def _choose(self, by_mesh: bool) -> None:
        self.mesh_size.setEnabled(by_mesh)
        self.reason.setEnabled(not by_mesh)
        self.check()

    def _ruling(self) -> Ruling:
        session, answers = self.session, self._answers
        if self.only_narrower.isChecked():
            answers = unmet_answers(session.whole, session.case_name, self._narrower, session.judged())
        return ruling_on(answers.values(), self.reason.text())

    def explain(self, error: InputError) -> str:
        """An empty reason only keeps OK off."""
        return super().explain(error) if self.by_mesh.isChecked() or self.reason.text() else ""

    def draft(self) -> Project:
        if self.by_mesh.isChecked():
            if self.mesh_size.value is None:
                raise ProjectError("give the size")
            return edit(self.session.project, {"design.smallest_block": self.mesh_size.value})
        self._ruling()
        return self.session.project

    def accept(self) -> None:
        session = self.session
        if not self.by_mesh.isChecked() and self.check():
            code = self._narrower if self.only_narrower.isChecked() else self._code
            ruled = with_ruling(session.whole, session.case_name, code, self._ruling())
            session.propose_whole(ruled, self.windowTitle())
        super().accept()
