"""Shows a table at its full height, with its title and note."""

import textwrap

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QAction, QFontMetrics, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QFrame,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from gui.theme import current_theme
from gui.widgets.files import ask_export_path, file_stem, write_or_explain
from gui.widgets.layouts import column
from gui.widgets.text import Note
from model.presentation.export import csv_bytes, delimited, sheet_of
from model.presentation.table import Table

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_PADDING = 14
_INDENT = 12
_MOST_SPARE = 70
_NARROWEST_TEXT = 110
_HEADER_LETTERS = 11


class TableModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.set_table(Table("", (), []))
        self._wraps_headers = False

    def set_table(self, table: Table) -> None:
        self.beginResetModel()
        self.table, self.cells = table, table.cells
        self._numeric = [any(cell.numeric for cell in cells) for cells in zip(*self.cells, strict=True)]
        self.endResetModel()

    def numeric(self, place: int) -> bool:
        return place < len(self._numeric) and self._numeric[place]

    def indented(self, place: int) -> bool:
        """Text that follows a column of numbers would otherwise run into them."""
        return place > 0 and self.numeric(place - 1) and not self.numeric(place)

    def wrap_headers(self, wraps: bool) -> None:
        if wraps != self._wraps_headers:
            self._wraps_headers = wraps
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)

    def header_lines(self, place: int, wrapped: bool) -> list[str]:
        """Only the header of a column of numbers is wrapped, since text is usually wider than its header."""
        header = "".join(self.table.headers[place : place + 1])
        most = _HEADER_LETTERS if wrapped and self.numeric(place) else len(header) + 1
        return textwrap.wrap(header, most, break_long_words=False, break_on_hyphens=False)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.cells)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.cells[0]) if self.cells and not parent.isValid() else 0

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        cell = self.cells[index.row()][index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return cell.plain
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _alignment(cell.numeric)
        if role == Qt.ItemDataRole.ForegroundRole and cell.tone != "plain":
            return current_theme().colour(cell.tone)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.table.headers):
            return None
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _alignment(self.numeric(section))
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        header = "\n".join(self.header_lines(section, self._wraps_headers))
        return f"   {header}" if self.indented(section) else header


def _alignment(numeric: bool) -> Qt.AlignmentFlag:
    return Qt.AlignmentFlag.AlignVCenter | (Qt.AlignmentFlag.AlignRight if numeric else Qt.AlignmentFlag.AlignLeft)


class _Indenting(QStyledItemDelegate):
    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if isinstance(model := index.model(), TableModel) and model.indented(index.column()):
            # An empty decoration takes the room, and keeps the row's background whole.
            option.features |= QStyleOptionViewItem.ViewItemFeature.HasDecoration
            option.decorationSize = QSize(_INDENT - 6, 1)


def least_width(table: Table, metrics: QFontMetrics) -> int:
    """With its longest text wrapped."""
    widths = [
        _PADDING
        + max(map(metrics.horizontalAdvance, (*table.headers[place : place + 1], *(cell.plain for cell in cells))))
        for place, cells in enumerate(zip(*table.cells, strict=True))
    ]
    return sum(widths) + _INDENT - max(max(widths, default=0) - 2 * _NARROWEST_TEXT, 0)


class TableView(QWidget):
    row_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._title, self._note = Note(bold=True), Note(ink="muted")
        self.model = TableModel(self)
        self.grid = grid = QTableView()
        grid.setModel(self.model)
        grid.setItemDelegate(_Indenting(grid))
        grid.setShowGrid(False)
        grid.setFrameShape(QFrame.Shape.NoFrame)
        grid.setAlternatingRowColors(True)
        grid.setTabKeyNavigation(False)
        grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        grid.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        grid.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        grid.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        grid.verticalHeader().hide()
        grid.verticalHeader().setMinimumSectionSize(1)
        grid.horizontalHeader().setHighlightSections(False)
        grid.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for signal in (grid.clicked, grid.activated):
            signal.connect(lambda index: self.row_chosen.emit(index.row()))
        space = QShortcut(QKeySequence("Space"), grid, context=Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(self._choose_current)
        copy, export = QAction("Copy table", grid), QAction("Export as CSV…", grid)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self.copy)
        export.triggered.connect(self._export)
        grid.addActions([copy, export])
        layout = column(self._title, grid, self._note, None)
        layout.setSpacing(3)
        self.setLayout(layout)

    @property
    def table(self) -> Table:
        return self.model.table

    def show_table(self, table: Table) -> None:
        self._title.say(table.title)
        self._note.say(table.note)
        if table != self.table:
            self.model.set_table(table)
        self.grid.setAccessibleName(table.title)
        self.grid.setVisible(bool(table.rows))
        self.grid.horizontalHeader().setVisible(bool(table.headers))
        self._fit()

    def _choose_current(self) -> None:
        if (line := self.grid.currentIndex().row()) >= 0:
            self.row_chosen.emit(line)

    def copy(self) -> None:
        QApplication.clipboard().setText(delimited([sheet_of(self.table)], "\t"))

    def _export(self) -> None:
        if path := ask_export_path(self, "Export table", file_stem(self.table.title), {".csv": "CSV"}):
            write_or_explain(self, path, csv_bytes([sheet_of(self.table)]))

    def natural_widths(self, wrapped: bool = False) -> list[int]:
        """With the headers `wrapped` or not. A column with nothing in it takes no room."""
        advance, widths = self.fontMetrics().horizontalAdvance, []
        for place, cells in enumerate(zip(*self.model.cells, strict=True)):
            texts = [cell.plain for cell in cells]
            longest = max(map(advance, (*self.model.header_lines(place, wrapped), *texts)))
            widths.append(_PADDING + _INDENT * self.model.indented(place) + longest if any(texts) else 0)
        return widths

    def _fit(self) -> None:
        """Columns take their natural widths; where those do not fit, the widest column of text wraps."""
        widths, grid, metrics = self.natural_widths(), self.grid, self.fontMetrics()
        if not any(widths):
            return
        is_crowded = sum(widths) > self.width() and least_width(self.table, metrics) > self.width() + _MOST_SPARE
        if is_crowded:
            widths = self.natural_widths(wrapped=True)
        self.model.wrap_headers(is_crowded)
        wordy = [place for place in range(len(widths)) if not self.model.numeric(place)] or [0]
        widest, spare = max(wordy, key=lambda place: widths[place]), self.width() - sum(widths)
        if spare < 0:
            widths[widest] = max(widths[widest] + spare, min(widths[widest], _NARROWEST_TEXT))
        else:
            widths = [width and width + min(spare // sum(map(bool, widths)), _MOST_SPARE) for width in widths]
        for place, width in enumerate(widths):
            grid.setColumnHidden(place, not width)
            grid.setColumnWidth(place, width)
        # Or it would run on past the last column.
        grid.horizontalHeader().setMaximumWidth(sum(widths))
        height = grid.horizontalHeader().sizeHint().height() if self.table.headers else 0
        for line, cells in enumerate(self.model.cells):
            text = metrics.boundingRect(
                0,
                0,
                widths[widest] - 8 - _INDENT * self.model.indented(widest),
                0,
                Qt.TextFlag.TextWordWrap,
                cells[widest].plain,
            )
            grid.setRowHeight(line, max(text.height(), metrics.height()) + 6)
            height += grid.rowHeight(line)
        grid.setFixedHeight(
            height + (grid.horizontalScrollBar().sizeHint().height() if sum(widths) > self.width() else 0)
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()
