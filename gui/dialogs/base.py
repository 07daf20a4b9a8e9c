"""What the dialogs that edit the project share."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QVBoxLayout, QWidget

from gui.dialogs.helping import offer_help
from gui.session import Session
from gui.widgets.fields import NumberField, sentence
from gui.widgets.text import PLAIN_BUTTONS, Note
from model.core.errors import InputError
from model.job.view import Rename
from model.project.schema import Project


class EditDialog(QDialog):
    """OK makes one undoable edit, and is off while `draft` raises an InputError or a field is at fault."""

    TOPIC = "window"  # where the manual describes it

    def __init__(self, session: Session, title: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.session = session
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        offer_help(self, self.TOPIC)
        self.fault = Note(ink="bad")
        self.buttons = QDialogButtonBox()
        self.buttons.setStyleSheet(PLAIN_BUTTONS)
        self.buttons.setStandardButtons(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.ok = self.buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def lay_out(self, body: QLayout) -> None:
        layout = QVBoxLayout(self)
        layout.addLayout(body, 1)
        layout.addWidget(self.fault)
        layout.addWidget(self.buttons)
        for field in self.findChildren(NumberField):
            field.fault_changed.connect(self.check)

    def draft(self) -> Project:
        """The project as the dialog now describes it."""
        raise NotImplementedError

    def renamed(self) -> Rename:
        """The variable, if any, to which `draft` gives another name."""
        return None

    def explain(self, error: InputError) -> str:
        return sentence(error)

    def check(self) -> Project | None:
        project = None
        faulty = [field for field in self.findChildren(NumberField) if field.fault and field.isVisibleTo(self)]
        message = f"{faulty[0].accessibleName()}: {faulty[0].fault}" if faulty else ""
        if not faulty:
            try:
                self.session.whole_with(draft := self.draft(), self.renamed())
                project = draft
            except InputError as error:
                message = self.explain(error)
        self.fault.say(message)
        self.ok.setEnabled(project is not None)
        if self.isVisible() and (layout := self.layout()):
            # Qt does not grow a window for text that wraps.
            self.resize(self.width(), max(self.height(), layout.totalMinimumHeightForWidth(self.width())))
        return project

    def accept(self) -> None:
        for field in self.findChildren(NumberField):
            field.commit()
        if project := self.check():
            self.session.submit(project, self.windowTitle(), renamed=self.renamed())
            super().accept()
