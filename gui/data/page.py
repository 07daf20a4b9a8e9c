"""What the pages of site data share."""

from collections.abc import Callable
from typing import Any

from gui.panels.page import Page
from gui.widgets.fields import sentence
from model.core.errors import InputError
from model.job.data import with_others_records
from model.job.side_effects import other_blocks_note
from model.job.variables import used_elsewhere
from model.project.editing import edit
from model.project.schema import Project

_OTHERS_KEEP = "The cases that do not follow this one keep what they had; “Same as another input” links them."


class DataPage(Page):
    def change(self, changes: dict[str, Any], text: str, merge_key: str = "") -> None:
        self.session.propose(edit(self.session.project, changes), text, merge_key)

    def apply_to_case(self, application: Callable[..., tuple[Project, str]], text: str) -> None:
        """For data that replace inputs. They get new variables, and no other case is changed."""
        session = self.session
        has_others = bool(session.tree.outside(session.case_name))

        def applied(project: Project) -> tuple[Project, str]:
            changed, note = application(project, taken=used_elsewhere(session.whole, session.case_name))
            return changed, f"{note} {_OTHERS_KEEP}" if has_others else note

        self.apply(applied, text)

    def apply(self, application: Callable[[Project], tuple[Project, str]], text: str) -> None:
        """One undoable step, and a notice of what it did or of why it cannot be done."""
        session, before = self.session, self.session.whole
        try:
            project, note = application(session.project)
            side_effects = session.submit(with_others_records(before, session.case_name, project), text)
        except InputError as error:
            session.notice.emit(sentence(error))
            return
        notes = (note, other_blocks_note(before, session.whole, session.case_name), side_effects)
        session.notice.emit(" ".join(filter(None, notes)))
