"""The tree of blocks and their situations, with each one's verdict. It is hidden while there is one case."""

from functools import partial

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QPushButton, QSizePolicy, QTreeWidget, QTreeWidgetItem, QWidget

from gui.actions import Actions
from gui.cases.commands import rename
from gui.session import Session
from gui.theme import current_theme
from gui.widgets.fields import commit_typing
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note, tooltip
from model.presentation.job import RECORD, case_verdict, governing_text, overall_verdict
from model.presentation.table import VERDICTS

_GAPS = 26  # pixels, around and between its parts
_FEWEST_ROWS, _MOST_ROWS = 3, 8  # for which it asks for room
_NAME = Qt.ItemDataRole.UserRole


class CaseTreeView(QWidget):
    height_wanted = Signal(int)

    def __init__(self, session: Session, actions: Actions) -> None:
        super().__init__()
        self._session = session
        self._shape: object = None
        self.items: dict[str, QTreeWidgetItem] = {}
        self.verdict, self.governing = Note(bold=True, wrap=False), Note(wrap=False)
        for line in (self.verdict, self.governing):
            line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.verdict.setAccessibleName("Verdict on all the cases")
        self.tree = tree = QTreeWidget(columnCount=2)
        tree.setHeaderHidden(True)
        tree.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        tree.setItemsExpandable(False)
        tree.setRootIsDecorated(False)
        tree.setAccessibleName("Cases")
        tree.setUniformRowHeights(True)
        tree.setIndentation(14)
        tree.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        tree.header().setStretchLastSection(False)
        tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        tree.setColumnWidth(
            1, max(self.fontMetrics().horizontalAdvance(each.text) for each in (*VERDICTS.values(), RECORD)) + 10
        )
        tree.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        tree.customContextMenuRequested.connect(lambda at: actions.cases.popup(tree.viewport().mapToGlobal(at)))
        delete = QAction(tree, shortcutContext=Qt.ShortcutContext.WidgetShortcut)
        delete.setShortcut(QKeySequence.StandardKey.Delete)
        delete.triggered.connect(actions.delete_case.trigger)
        tree.addAction(delete)
        self.add_storm = button("Add a storm", actions.add_storm.trigger)
        self.add_earthquake = button("Add an earthquake", actions.add_earthquake.trigger)
        more = QPushButton("More")
        more.setAccessibleName("More commands on cases")
        more.setMenu(actions.cases)
        for each in (self.add_storm, self.add_earthquake, more):
            each.setMinimumWidth(self.fontMetrics().horizontalAdvance(each.text()) + 14)
        layout = column(self.verdict, self.governing, tree, row(self.add_storm, self.add_earthquake, more))
        layout.setContentsMargins(8, 2, 2, 2)
        layout.setSpacing(3)
        self.setLayout(layout)

        tree.currentItemChanged.connect(self._choose)
        tree.itemDoubleClicked.connect(self._start_renaming)
        tree.itemChanged.connect(self._renamed)
        actions.rename_case.triggered.connect(self._start_renaming)
        session.project_changed.connect(self._show_cases)
        session.overview.changed.connect(self._show_verdicts)
        self._show_cases()

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item:
            name = item.data(0, _NAME)
            commit_typing()
            self._session.show_case(name)

    def _start_renaming(self) -> None:
        self.tree.editItem(self.items[self._session.case_name], 0)

    def _renamed(self, item: QTreeWidgetItem) -> None:
        # Later, since a new name rebuilds the tree, and this item is still in use.
        QTimer.singleShot(0, self, partial(self._rename, item.data(0, _NAME), item.text(0)))

    def _rename(self, old: str, new: str) -> None:
        if old in self._session.tree.names and new != old:
            self._session.show_case(old)
            rename(self._session, new)
            self._shape = None
            self._show_cases()

    def _show_cases(self) -> None:
        session = self._session
        if not session.whole.cases:
            return
        self.tree.blockSignals(True)
        shape = [(name, session.tree.parents[name], name in session.tree.stood) for name in session.tree.names]
        if shape != self._shape:
            self._shape = shape
            self._rebuild(shape)
        self.tree.setCurrentItem(self.items[session.case_name])
        self.tree.blockSignals(False)
        self._show_verdicts()

    def _rebuild(self, shape: list[tuple[str, str | None, bool]]) -> None:
        position = self.tree.verticalScrollBar().value()
        self.tree.clear()
        self.items = {}
        for name, parent, has_stood in shape:
            item = QTreeWidgetItem(self.tree) if parent is None else QTreeWidgetItem(self.items[parent])
            item.setText(0, name)
            item.setData(0, _NAME, name)
            told = name if parent is None else f"{name}, which follows {parent}"
            item.setToolTip(0, tooltip(f"{told}. The block has survived it." if has_stood else told))
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            font = item.font(0)
            font.setBold(parent is None)
            font.setItalic(has_stood)
            item.setFont(0, font)
            self.items[name] = item
        self.tree.expandAll()
        self.tree.verticalScrollBar().setValue(position)
        rows = min(max(len(shape), _FEWEST_ROWS), _MOST_ROWS)
        others = 2 * self.fontMetrics().lineSpacing() + self.add_storm.sizeHint().height() + _GAPS
        self.height_wanted.emit(rows * self.tree.sizeHintForRow(0) + others)

    def _show_verdicts(self) -> None:
        overview = self._session.overview
        if not self._session.whole.cases:
            return
        job, theme = overview.job, current_theme()
        overall, governing = overall_verdict(job), overview.error or governing_text(job)
        self.verdict.say(overall.text, overall.tone)
        self.governing.say(self.fontMetrics().elidedText(governing, Qt.TextElideMode.ElideMiddle, self.width() - 12))
        self.governing.setToolTip(tooltip(governing))
        self.tree.blockSignals(True)
        for name, item in self.items.items():
            found = job.verdicts.get(name)
            cell = case_verdict(job, name)
            item.setText(1, cell.text)
            item.setForeground(1, theme.colour(cell.tone))
            item.setToolTip(1, tooltip(found.governed_by) if found else "")
        self.tree.blockSignals(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_verdicts()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.items:
            self._show_verdicts()
