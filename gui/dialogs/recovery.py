"""The list of the copies of unsaved work that crashes have left."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QTreeWidget, QTreeWidgetItem, QWidget

from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note, tooltip

_WIDEST_NAME = 260


@dataclass(frozen=True)
class Copy:
    name: str
    edited: datetime
    folder: str  # empty for a project that was never saved
    fault: str  # why it cannot be opened, if it cannot


class RecoveryDialog(QDialog):
    """Each signal gives a place in `copies`."""

    recovery_chosen = Signal(int)
    discard_chosen = Signal(int)

    def __init__(self, copies: Sequence[Copy], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Recover unsaved work")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._copies = copies
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setAllColumnsShowFocus(True)
        self.list.setAccessibleName("Copies of unsaved work")
        self.list.setHeaderLabels(["Project", "Last edited", "Folder"])
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        for place, copy in enumerate(copies):
            item = QTreeWidgetItem(
                self.list, [copy.name, f"{copy.edited:%Y-%m-%d %H:%M}", copy.folder or "Never saved"]
            )
            item.setData(0, Qt.ItemDataRole.UserRole, place)
            for part in (0, 2):
                item.setToolTip(part, tooltip(item.text(part)))
        for part in (0, 1):
            self.list.resizeColumnToContents(part)
            self.list.setColumnWidth(part, min(self.list.columnWidth(part) + 16, _WIDEST_NAME))
        self.fault = Note(ink="bad")
        self.recover, self.discard = button("&Recover", self._recover), button("&Discard", self._discard)
        self.later = button("Ask me &next time", self.reject)
        self.recover.setDefault(True)
        introduction = Note(
            "Footwall stopped with unsaved changes. Choose the work to recover. The rest is kept until you "
            "discard it, under File → Recover unsaved work."
        )
        layout = column(introduction, self.list, self.fault, row(self.discard, None, self.recover, self.later))
        layout.setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)
        self.resize(660, 280)
        self.list.itemSelectionChanged.connect(self._show_choice)
        self.list.itemDoubleClicked.connect(self.recover.click)
        self.list.setCurrentIndex(self.list.model().index(0, 0))

    def _chosen(self) -> int | None:
        return next((int(item.data(0, Qt.ItemDataRole.UserRole)) for item in self.list.selectedItems()), None)

    def _show_choice(self) -> None:
        place = self._chosen()
        self.fault.say("" if place is None else self._copies[place].fault)
        self.discard.setEnabled(place is not None)
        self.recover.setEnabled(place is not None and not self._copies[place].fault)

    def _recover(self) -> None:
        self.recovery_chosen.emit(self._chosen())

    def _discard(self) -> None:
        self.discard_chosen.emit(self._chosen())
        self.list.takeTopLevelItem(self.list.indexOfTopLevelItem(self.list.selectedItems()[0]))
        # Or a double click would discard the next one too.
        self.list.clearSelection()
        if not self.list.topLevelItemCount():
            self.reject()
