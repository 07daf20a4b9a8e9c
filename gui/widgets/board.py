"""Rows of figures, tables and sentences, laid out from a plain description."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from gui.figures.chart import Chart
from gui.figures.export import Figure
from gui.figures.views import ChartView, DrawingView
from gui.theme import current_theme
from gui.widgets.table_view import TableView, least_width
from gui.widgets.text import Note
from model.core.findings import Finding, above_notes, notes_among, said_once
from model.presentation.table import LEVEL_MARKS, Table


@dataclass(frozen=True)
class Remark:
    text: str
    ink: str = "text"


Item = Figure | Table | Remark
Rows = Sequence[Sequence[Item]]
_FIGURE_WIDTH, _GAP = 330, 14
_DRAWING_HEIGHT = 390


def warning_rows(warnings: Sequence[str]) -> list[list[Item]]:
    return [[Remark("\n".join(f"⚠ {warning}" for warning in warnings), "doubt")]] if warnings else []


def marked(findings: Iterable[Finding]) -> str:
    """A line for each finding, after the mark of its level."""
    return "\n".join(f"{LEVEL_MARKS[finding.level]} {finding.text}" for finding in findings)


def finding_rows(findings: Iterable[Finding]) -> list[list[Item]]:
    """Each topic once and the worst first, with the notes in a quieter ink."""
    findings = said_once(findings)
    groups = (above_notes(findings), "doubt"), (notes_among(findings), "muted")
    return [[Remark(marked(group), ink)] for group, ink in groups if group]


class Veil(QWidget):
    """Greys its parent while that shows results for inputs that have since changed."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.hide()

    def cover(self, stale: bool) -> None:
        if parent := self.parentWidget():
            self.setGeometry(parent.rect())
        self.setVisible(stale)
        if stale:
            self.raise_()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), current_theme().colour("background", 0.68))


class Board(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._rows = QVBoxLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setSpacing(8)
        self._described: Rows = []
        self._shape: list[list[type]] = []
        self.views: list[QWidget] = []
        self._veil = Veil(self)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Expanding)

    @property
    def stale(self) -> bool:
        return not self._veil.isHidden()

    def grey(self) -> None:
        self._veil.cover(True)

    def show_rows(self, rows: Rows) -> None:
        """Views are kept while the rows keep their shape, so that a new result does not flicker."""
        self._described = rows
        rows = self._wrapped()
        shape = [[self._view_type(item) for item in row] for row in rows]
        if shape != self._shape:
            self._rebuild(shape)
        views = iter(self.views)
        for count, row in enumerate(rows):
            line = self._rows.itemAt(count)
            for place, (item, view) in enumerate(zip(row, views, strict=False)):
                width = self._fill(view, item)
                if isinstance(view, ChartView):
                    is_among_charts = all(isinstance(each, Chart) for each in row)
                    view.setMaximumHeight(view.tallest if is_among_charts else self.maximumHeight())
                if line and isinstance(layout := line.layout(), QHBoxLayout):
                    layout.setStretch(place, width)
        self._veil.cover(False)
        self._rows.invalidate()

    def _wrapped(self) -> list[Sequence[Item]]:
        """A table that would be cut off beside its neighbours gets a row of its own."""
        rows: list[Sequence[Item]] = []
        for row in self._described:
            tables = [item for item in row if isinstance(item, Table)] if len(row) > 1 else []
            needed = sum(least_width(table, self.fontMetrics()) for table in tables) + _FIGURE_WIDTH * (
                len(row) - len(tables)
            )
            rows += [[item] for item in row] if tables and needed + _GAP * (len(row) - 1) > self.width() else [row]
        return rows

    @staticmethod
    def _view_type(item: Item) -> type:
        kinds: dict[type, type] = {Chart: ChartView, Table: TableView, Remark: Note}
        return kinds.get(type(item), DrawingView)

    @staticmethod
    def _fill(view: QWidget, item: Item) -> int:
        """Returns the width that the item would like."""
        if isinstance(item, Table):
            assert isinstance(view, TableView)
            view.show_table(item)
            return max(sum(view.natural_widths()), 200)
        if isinstance(item, Remark):
            assert isinstance(view, Note)
            view.say(item.text, item.ink)
        elif isinstance(item, Chart):
            assert isinstance(view, ChartView)
            view.show_chart(item)
        else:
            assert isinstance(view, DrawingView)
            view.setMinimumHeight(_DRAWING_HEIGHT)
            view.show_drawing(item)
        return _FIGURE_WIDTH

    def _rebuild(self, shape: list[list[type]]) -> None:
        spare, self.views, self._shape = self.views, [], shape
        while line := self._rows.takeAt(0):
            if layout := line.layout():
                # Not takeAt: while a view's old item lives, Qt never refreshes the height in its new one.
                for view in spare:
                    layout.removeWidget(view)
                layout.deleteLater()
        for kinds in shape:
            layout = QHBoxLayout()
            layout.setSpacing(_GAP)
            self._rows.addLayout(layout, int(ChartView in kinds or DrawingView in kinds))
            for kind in kinds:
                view = next((old for old in spare if type(old) is kind and old not in self.views), None) or kind()
                if len(kinds) > 1:
                    policy = view.sizePolicy()
                    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
                    view.setSizePolicy(policy)
                layout.addWidget(view)
                view.show()
                self.views.append(view)
        self._rows.addStretch(int(not any(ChartView in kinds or DrawingView in kinds for kinds in shape)))
        for view in spare:
            if view not in self.views:
                view.hide()
                view.deleteLater()

    def resizeEvent(self, event: QResizeEvent) -> None:
        stale = self.stale
        if event.size().width() != event.oldSize().width() and len(self._wrapped()) != len(self._shape):
            self.show_rows(self._described)
        self._veil.cover(stale)
