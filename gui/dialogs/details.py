"""The project's title block."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from model.core.errors import InputError
from model.project.editing import edit
from model.project.schema import Project
from model.project.settings import INFO_LABELS


class DetailsDialog(EditDialog):
    TOPIC = "report"

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(session, "Project details", parent)
        info, form = session.project.info, QFormLayout()
        self.lines = {key: QLineEdit(getattr(info, key) or "", maxLength=500) for key in INFO_LABELS if key != "notes"}
        for key, line in self.lines.items():
            form.addRow(f"&{INFO_LABELS[key]}", line)
        self.notes = QPlainTextEdit(info.notes or "", tabChangesFocus=True)
        self.notes.textChanged.connect(self.check)
        form.addRow("&Notes", self.notes)
        self.lay_out(form)
        self.resize(520, 400)

    def draft(self) -> Project:
        texts = {key: line.text() for key, line in self.lines.items()} | {"notes": self.notes.toPlainText()}
        return edit(self.session.project, {"info": {key: text or None for key, text in texts.items()}})

    def explain(self, error: InputError) -> str:
        return str(error)
