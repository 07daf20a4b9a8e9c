"""The last step of a job: the title block, the report and the exports."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QPushButton

from gui.actions import Actions
from gui.panels.page import Page
from gui.session import Session
from gui.widgets.board import Rows
from gui.widgets.layouts import button
from gui.widgets.text import Note
from model.presentation.table import Cell, Row, Table

_NOT_GIVEN = Cell("Not given", tone="doubt")


class ReportPage(Page):
    def __init__(self, session: Session, commands: Actions) -> None:
        super().__init__(session)
        steps = {
            commands.details: "Fill in the title block, which is shown below.",
            commands.preview: "See the pages, choose the full or the short form, and export a PDF.",
            commands.print: "Send the same pages to a printer.",
            commands.export_results: "Every table, as a spreadsheet with unrounded numbers.",
            commands.export_samples: "The samples and their F, for your own statistics.",
            commands.export_schedule: "The bolts to build, as a spreadsheet for the contractor.",
            commands.export_drawing: "The section, the elevation and the schedule, as DXF for CAD.",
        }
        grid = QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.setHorizontalSpacing(12)
        grid.setContentsMargins(0, 0, 0, 12)
        self.steps: dict[QAction, tuple[QPushButton, Note]] = {}
        for line, (action, text) in enumerate(steps.items()):
            self.steps[action] = button(action.text().replace("&", ""), action.trigger), Note(text)
            for place, part in enumerate(self.steps[action]):
                grid.addWidget(part, line, place)
        self.add_controls(grid)

    def show_settings(self) -> None:
        for action, parts in self.steps.items():
            for part in parts:
                part.setVisible(action.isVisible() and action.isEnabled())

    def rows(self) -> Rows:
        given = self.session.whole.info.model_dump(exclude={"notes"})
        rows: list[Row] = [(key.replace("_", " ").capitalize(), text or _NOT_GIVEN) for key, text in given.items()]
        return [[Table("Title block", (), rows)]]
