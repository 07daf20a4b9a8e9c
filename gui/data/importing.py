"""The preview of a table, in which the user confirms its columns, units and convention."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QCheckBox, QFrame, QGridLayout, QPushButton, QScrollArea, QWidget

from gui.dialogs.base import EditDialog
from gui.session import CANCELLED, Job, Session
from gui.widgets.board import Board, Item, Remark, warning_rows
from gui.widgets.fields import ChoiceBox
from gui.widgets.files import ask_open_path
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note, menu_text
from model.errors import InputError
from model.fielddata.importing import Choices, Import, import_measurements, import_shear_tests, import_survey
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.source import LIMITS, SEPARATORS, ReadOptions
from model.fielddata.reading.survey_layout import CONVENTIONS
from model.inputs.units import Quantity
from model.monitor import Monitor
from model.presentation import data as tables
from model.project.schema import Project

_AUTOMATIC = {"": "Automatic"}
_ENCODINGS = ("utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp850", "mac-roman", "shift-jis")


class ColumnsEditor(QWidget):
    """The choices that belong to one purpose. Each reading of the table fills them in."""

    changed = Signal()

    def show_import(self, found: Import) -> None:
        raise NotImplementedError

    def choices(self) -> Choices:
        raise NotImplementedError

    def _box(self, name: str, options: dict[str, str] | None = None) -> ChoiceBox:
        box = ChoiceBox(name, options).shrinkable(11)
        box.chosen.connect(self.changed)
        return box

    @staticmethod
    def _list_columns(boxes: list[ChoiceBox], found: Import) -> None:
        names = {str(place): column.name for place, column in enumerate(found.table.columns)}
        for box, place in zip(boxes, [*(found.choices.places or ()), None, None, None], strict=False):
            box.set_options({"": "–"} | names)
            box.select(box.key if place is None else str(place))


class MeasurementColumns(ColumnsEditor):
    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(6, 1)
        self.columns: dict[int, tuple[QCheckBox, ChoiceBox]] = {}

    def show_import(self, found: Import) -> None:
        if tuple(self.columns) != found.numeric:
            for part in (part for pair in self.columns.values() for part in pair):
                part.deleteLater()
            self.columns = {place: (QCheckBox(), self._box("Unit")) for place in found.numeric}
            for count, (used, unit) in enumerate(self.columns.values()):
                used.clicked.connect(self.changed)
                self._grid.addWidget(used, count // 3, 2 * (count % 3))
                self._grid.addWidget(unit, count // 3, 2 * (count % 3) + 1)
        for place, (used, unit) in self.columns.items():
            name, own = found.table.columns[place].name, found.choices.units[place]
            used.setText(menu_text(name[:18]))
            used.setChecked(place in (found.choices.places or ()))
            unit.setAccessibleName(f"Unit of {name}")
            unit.set_options({"": "No unit"} | {each: each for each in (own, *UNITS) if each})
            unit.select(own)

    def choices(self) -> Choices:
        places = tuple(place for place, (used, _) in self.columns.items() if used.isChecked())
        return Choices(places=places, units={place: unit.key for place, (_, unit) in self.columns.items()})


class ShearColumns(ColumnsEditor):
    def __init__(self) -> None:
        super().__init__()
        stresses = {"": "Unit…"} | {name: name for name, unit in UNITS.items() if unit.quantity is Quantity.STRESS}
        names = ("Normal stress", "Shear stress")
        self.columns = [self._box(name) for name in names]
        self.units = [self._box(f"Unit of {name.lower()}", stresses) for name in names]
        self.setLayout(
            row(*(part for parts in zip(names, self.columns, self.units, strict=True) for part in parts), None)
        )

    def show_import(self, found: Import) -> None:
        self._list_columns(self.columns, found)
        for box, unit in zip(self.columns, self.units, strict=True):
            unit.select(found.choices.units.get(int(box.key), "") if box.key else "")
            unit.setProperty("column", box.key)

    def choices(self) -> Choices:
        pairs = [(box.key, unit) for box, unit in zip(self.columns, self.units, strict=True) if box.key]
        # A unit was chosen for the column that was beside it then, and must not pass to another.
        units = {int(place): unit.key for place, unit in pairs if unit.key and unit.property("column") == place}
        return Choices(places=tuple(int(place) for place, _ in pairs) or None, units=units)


class SurveyColumns(ColumnsEditor):
    def __init__(self) -> None:
        super().__init__()
        self.convention = self._box("Convention", {"": "Choose…"} | CONVENTIONS).shrinkable(20)
        self.columns = [self._box(name) for name in ("First angle", "Second angle", "Compass letter of the dip")]
        first, second, letter = self.columns
        self.setLayout(row(self.convention, "in", first, "and", second, "Dip's letter in", letter, None))

    def show_import(self, found: Import) -> None:
        self.convention.select(found.choices.convention)
        self._list_columns(self.columns, found)

    def choices(self) -> Choices:
        places = tuple(int(box.key) for box in self.columns if box.key)
        return Choices(
            places=places if all(box.key for box in self.columns[:2]) else None, convention=self.convention.key
        )


Reader = Callable[[Path | str, Choices, Monitor], Import]
PURPOSES: dict[str, tuple[Reader, type[ColumnsEditor]]] = {
    "measurements": (import_measurements, MeasurementColumns),
    "shear tests": (import_shear_tests, ShearColumns),
    "a joint survey": (import_survey, SurveyColumns),
}


class ImportDialog(EditDialog):
    def __init__(self, session: Session, purpose: str, source: Path | str, parent: QWidget | None = None) -> None:
        super().__init__(session, f"Import {purpose}", parent)
        self._source, (self._reader, editor) = source, PURPOSES[purpose]
        self._job: Job | None = None
        self._found: Import | None = None
        self._error = ""
        self.editor, self.board = editor(), Board()
        self.options = {
            "sheet": ChoiceBox("Sheet", _AUTOMATIC).shrinkable(10),
            "encoding": ChoiceBox("Encoding", _AUTOMATIC | {name: name for name in _ENCODINGS}),
            "separator": ChoiceBox("Separator", _AUTOMATIC | {name: name.capitalize() for name in SEPARATORS}),
            "decimal": ChoiceBox("Decimal mark", _AUTOMATIC | {"point": "Point", "comma": "Comma"}),
        }
        for box in self.options.values():
            box.chosen.connect(lambda _: self._read(Choices()))
        self.editor.changed.connect(lambda: self._read(self.editor.choices()))
        self.finished.connect(self._drop)
        preview = QScrollArea(widgetResizable=True)
        preview.setFrameShape(QFrame.Shape.NoFrame)
        content = column(self.editor, self.board)
        content.setContentsMargins(6, 6, 6, 6)
        preview.setWidget(sheet := holder(content))
        sheet.setBackgroundRole(QPalette.ColorRole.Base)
        labelled = (part for box in self.options.values() for part in (box.accessibleName(), box))
        self.lay_out(column(row(*labelled, None), preview, Note(f"A table may have up to {LIMITS}.", "muted")))
        self.ok.setText("Import")
        self.resize(880, 580)
        self._read(Choices())

    def _read(self, choices: Choices) -> None:
        self._drop()
        choices = replace(choices, reading=ReadOptions(**{key: box.key for key, box in self.options.items()}))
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
        shown: list[Item] = [tables.preview_table(found, self.session.project.units)]
        skipped = [[tables.skipped_table(found.skipped)]] if found.skipped else []
        self.board.show_rows([*warning_rows(found.warnings), shown, *skipped])
        self.check()

    def draft(self) -> Project:
        if self._found is None:
            raise InputError(self._error or "the table is still being read")
        return self._found.added_to(self.session.project)


def import_buttons(session: Session, purpose: str, page: QWidget) -> tuple[QPushButton, QPushButton]:
    def from_file() -> None:
        if path := ask_open_path(page, f"Open {purpose}", "Tables (*.csv *.txt *.tsv *.dat *.xlsx *.xlsm)"):
            ImportDialog(session, purpose, path, page.window()).open()

    def from_clipboard() -> None:
        if (text := QApplication.clipboard().text()).strip():
            ImportDialog(session, purpose, text, page.window()).open()
        else:
            session.notice.emit("The clipboard holds no text. Copy the table's cells first.")

    return button("Open…", from_file), button("Paste", from_clipboard)
