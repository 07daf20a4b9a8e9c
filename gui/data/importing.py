"""The preview of a table, in which the user confirms its columns, units and convention."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QFrame, QPushButton, QScrollArea, QWidget

from gui.data.column_editors import ColumnsEditor, MeasurementColumns, RowFilter, ShearColumns, SurveyColumns
from gui.dialogs.base import EditDialog
from gui.session import CANCELLED, Job, Session
from gui.widgets.board import Board, Item, Remark, warning_rows
from gui.widgets.fields import ChoiceBox
from gui.widgets.files import ask_open_path
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.importing import Choices, Import, import_measurements, import_shear_tests, import_survey
from model.fielddata.reading.source import LIMITS, SEPARATORS, ReadOptions
from model.presentation import data as tables
from model.project.schema import Project

_AUTOMATIC = {"": "Automatic"}
_ENCODINGS = ("utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp850", "mac-roman", "shift-jis")


Reader = Callable[[Path | str, Choices, Monitor], Import]
PURPOSES: dict[str, tuple[Reader, type[ColumnsEditor]]] = {
    "measurements": (import_measurements, MeasurementColumns),
    "shear tests": (import_shear_tests, ShearColumns),
    "a joint survey": (import_survey, SurveyColumns),
}


class ImportDialog(EditDialog):
    TOPIC = "tables"

    def __init__(self, session: Session, purpose: str, source: Path | str, parent: QWidget | None = None) -> None:
        super().__init__(session, f"Import {purpose}", parent)
        self._source, (self._reader, editor) = source, PURPOSES[purpose]
        self._job: Job | None = None
        self._found: Import | None = None
        self._error = ""
        self.editor, self.filter, self.board = editor(), RowFilter(), Board()
        self.options = {
            "sheet": ChoiceBox("Sheet", _AUTOMATIC).shrinkable(10),
            "encoding": ChoiceBox("Encoding", _AUTOMATIC | {name: name for name in _ENCODINGS}),
            "separator": ChoiceBox("Separator", _AUTOMATIC | {name: name.capitalize() for name in SEPARATORS}),
            "decimal": ChoiceBox("Decimal mark", _AUTOMATIC | {"point": "Point", "comma": "Comma"}),
            "unit": ChoiceBox("Angles in", _AUTOMATIC | {"°": "Degrees", "gon": "Gon", "rad": "Radians"}),
        }
        if editor is not SurveyColumns:
            # The other editors have a unit for each column.
            del self.options["unit"]
        for box in self.options.values():
            box.chosen.connect(self._start_again)
        for part in (self.editor, self.filter):
            part.changed.connect(lambda: self._read(self.editor.choices()))
        self.finished.connect(self._drop)
        preview = QScrollArea(widgetResizable=True)
        preview.setFrameShape(QFrame.Shape.NoFrame)
        content = column(self.editor, self.filter, self.board)
        content.setContentsMargins(6, 6, 6, 6)
        preview.setWidget(sheet := holder(content))
        sheet.setBackgroundRole(QPalette.ColorRole.Base)
        labelled = (part for box in self.options.values() for part in (box.accessibleName(), box))
        self.lay_out(column(row(*labelled, None), preview, Note(f"A table may have up to {LIMITS}.", "muted")))
        self.ok.setText("Import")
        self.resize(960, 620)
        self._read(Choices())

    def _start_again(self) -> None:
        """The columns may now be others."""
        self.filter.show_kinds({})
        self._read(self.editor.lasting())

    def _read(self, choices: Choices) -> None:
        self._drop()
        chosen = {option: box.key for option, box in self.options.items()}
        choices = replace(choices, reading=ReadOptions(**chosen, where=self.filter.where))
        self._job = Job(
            "Reading the table",
            partial(self._reader, self._source, choices),
            self._show,
            self._refuse,
            on_cancel=partial(self._refuse, CANCELLED),
        )
        self._found = None
        self.ok.setEnabled(False)
        self.board.grey()
        self.session.job_requested.emit(self._job)

    def _drop(self) -> None:
        if self._job:
            self.session.job_dropped.emit(self._job)

    def _refuse(self, message: str) -> None:
        self._job, self._error = None, message
        self.board.show_rows([[Remark("The choices above may settle it.", "muted")]])
        self.check()

    def _show(self, found: Import) -> None:
        self._job, self._found = None, found
        self.options["sheet"].set_options(_AUTOMATIC | {name: name for name in found.table.sheets})
        self.editor.show_import(found)
        self.filter.show_kinds(found.table.kinds)
        shown: list[Item] = [tables.preview_table(found, self.session.project.units)]
        shown += [tables.uses_table(found.uses)] if found.uses else []
        skipped = [[tables.skipped_table(found.skipped)]] if found.skipped else []
        self.board.show_rows([*warning_rows(found.warnings), shown, *skipped])
        self.check()

    def draft(self) -> Project:
        if self._found is None:
            raise InputError(self._error or "the table is still being read")
        return self._found.added_to(self.session.project)


def import_buttons(session: Session, purpose: str, page: QWidget) -> tuple[QPushButton, QPushButton]:
    def from_file() -> None:
        if path := ask_open_path(
            page, f"Open {purpose}", "Tables (*.csv *.txt *.tsv *.dat *.ags *.xlsx *.xlsm *.xls *.ods)"
        ):
            ImportDialog(session, purpose, path, page.window()).open()

    def from_clipboard() -> None:
        if (text := QApplication.clipboard().text()).strip():
            ImportDialog(session, purpose, text, page.window()).open()
        else:
            session.notice.emit("The clipboard holds no text. Copy the table's cells first.")

    return button("Open…", from_file), button("Paste", from_clipboard)
