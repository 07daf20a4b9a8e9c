"""What the pages of the Data tab share."""

from collections.abc import Callable
from typing import Any

from gui.panels.page import Page
from gui.widgets.fields import sentence
from model.errors import InputError
from model.project.editing import edit
from model.project.schema import Project


class DataPage(Page):
    def change(self, changes: dict[str, Any], text: str, merge_key: str = "") -> None:
        self.session.propose(edit(self.session.project, changes), text, merge_key)

    def apply(self, application: Callable[[Project], tuple[Project, str]], text: str) -> None:
        """One undoable step, and a notice of what it did or of why it cannot be done."""
        try:
            project, note = application(self.session.project)
            self.session.submit(project, text)
        except InputError as error:
            note = sentence(error)
        self.session.notice.emit(note)
