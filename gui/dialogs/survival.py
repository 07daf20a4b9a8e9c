"""Marks the case in view as one that its block has survived, and says which variables are drawn afresh."""

from PySide6.QtWidgets import QCheckBox, QFrame, QScrollArea, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.layouts import column, holder
from gui.widgets.text import Note, menu_text
from model.evidence.survival import transient_variables, usually_afresh
from model.job.editing import with_survival
from model.project.schema import Project
from model.project.survival import Survival
from model.stability.problem import SlopeProblem

_CAUTION = (
    "Enter only what the block is known to have survived, as it was then. More water or a stronger earthquake "
    "than it really had makes its other cases look safer than they are."
)
_AFRESH = (
    "A ticked variable takes a new value in each event, like the water in a storm, so survival does not update it. "
    "The others are assumed never to change."
)


class SurvivalDialog(EditDialog):
    TOPIC = "evidence#bayesian-updating"

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(session, "Mark as survived", parent)
        tree, name, then = session.tree, session.case_name, session.problem
        mark = tree.stood.get(name, Survival())
        others = [SlopeProblem(session.whole.case(each)) for each in tree.family(tree.block_of(name)) if each != name]
        uses = {variable: use for problem in (*others, then) for variable, use in problem.uses().items()}
        self.stood = QCheckBox(menu_text(f"The block has survived “{name}”"))
        self.stood.setChecked(True)
        self.record_only = QCheckBox("It is only a record, and has no part in the job's verdict")
        self.record_only.setChecked(mark.record_only)
        self.afresh: dict[str, QCheckBox] = {}
        self._usual: dict[str, bool] = {}
        afresh_in, passing = {now: usually_afresh(now, then) for now in others}, transient_variables(then)
        for variable in then.variables.names:
            sharing = [now for now in others if variable in now.variables.names]
            usual = {variable in afresh_in[now] for now in sharing} or {variable in passing}
            self._usual[variable] = all(usual)
            varies = " (always, where a case changes it)" if len(usual) > 1 else ""
            self.afresh[variable] = box = QCheckBox(menu_text(uses[variable].label + varies))
            box.setChecked(mark.afresh.get(variable, all(usual)))
        choices = QScrollArea(widgetResizable=True)
        choices.setFrameShape(QFrame.Shape.NoFrame)
        choices.setWidget(holder(column(*self.afresh.values(), None)))
        heading = Note("Resampled in each event", bold=True)
        details = holder(column(self.record_only, heading, Note(_AFRESH, "muted"), choices))
        self.record_only.setVisible(session.parent_case is not None)
        self.stood.toggled.connect(details.setEnabled)
        self.lay_out(column(self.stood, Note(_CAUTION, "doubt"), details))
        self.resize(480, 400)

    def draft(self) -> Project:
        return self.session.project

    def accept(self) -> None:
        ticked = {variable: box.isChecked() for variable, box in self.afresh.items()}
        overruled = {variable: afresh for variable, afresh in ticked.items() if afresh != self._usual[variable]}
        mark = Survival(afresh=overruled, record_only=self.record_only.isChecked()) if self.stood.isChecked() else None
        self.session.propose_whole(with_survival(self.session.whole, self.session.case_name, mark), "Mark as survived")
        super().accept()
