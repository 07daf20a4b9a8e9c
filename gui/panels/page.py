"""A tab is a list of pages. A page redraws only while it can be seen."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QPalette, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLayout,
    QListWidget,
    QScrollArea,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from gui.session import Analysis, Session
from gui.widgets.board import Board, Remark, Rows
from gui.widgets.layouts import holder


class Page(QScrollArea):
    """Controls above a board. A subclass gives `rows`, and `show_settings` if it has controls."""

    # A moment's delay lets the sketch and the summary be painted first.
    DELAY_MS = 15

    def __init__(self, session: Session, *watched: Analysis[Any]) -> None:
        super().__init__()
        self.session, self.board = session, Board()
        self._watched: list[Analysis[Any]] = []
        content = QWidget()
        self.body = QVBoxLayout(content)
        self.body.setContentsMargins(8, 6, 8, 4)
        self.body.addWidget(self.board, 1)
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        content.setBackgroundRole(QPalette.ColorRole.Base)
        self._soon = QTimer(self, singleShot=True, interval=self.DELAY_MS)
        self._soon.timeout.connect(self.refresh)
        session.project_changed.connect(self.refresh_soon)
        for analysis in watched:
            self.watch(analysis)

    def watch(self, analysis: Analysis[Any]) -> None:
        self._watched.append(analysis)
        analysis.changed.connect(self.refresh_soon)

    def add_controls(self, controls: QLayout | QWidget) -> None:
        place = self.body.indexOf(self.board)
        if isinstance(controls, QLayout):
            self.body.insertLayout(place, controls)
        else:
            self.body.insertWidget(place, controls)

    def replace_controls(self, old: QWidget, layout: QLayout) -> QWidget:
        new = holder(layout)
        self.body.replaceWidget(old, new)
        old.hide()
        old.deleteLater()
        return new

    def rows(self) -> Rows | None:
        """What to show now; None while the result that it needs is out of date."""
        raise NotImplementedError

    def show_settings(self) -> None:
        """Brings the controls into line with the project."""

    @property
    def refresh_pending(self) -> bool:
        return self._soon.isActive()

    def refresh_soon(self) -> None:
        if self.isVisible() and not self._soon.isActive():
            self._soon.start()

    def refresh(self) -> None:
        self._soon.stop()
        self.show_settings()
        rows = self.rows()
        error = next((analysis.error for analysis in self._watched if analysis.error), "")
        if rows is not None:
            self.board.show_rows(rows)
        elif error:
            again = (
                " Come back to this page, or change an input, to start again."
                if any(each.cancelled for each in self._watched)
                else ""
            )
            self.board.show_rows([[Remark(error + again, "doubt")]])
        else:
            if not self.board.views:
                self.board.show_rows([[Remark("Working…", "muted")]])
            self.board.grey()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        for analysis in self._watched:
            analysis.forget_cancel()
        self.refresh()


class PagedTab(QWidget):
    """Pages by name, each built when it is first shown."""

    def __init__(self, pages: Mapping[str, Callable[[], Page]], header: QLayout | None = None) -> None:
        super().__init__()
        self._makers, self._pages = dict(pages), dict[str, Page]()
        self._list, self._stack = QListWidget(), QStackedWidget()
        self._list.addItems(list(pages))
        self._list.setAccessibleName("Pages")
        self._list.setSpacing(2)
        self._list.setFrameShape(QFrame.Shape.NoFrame)
        self._list.viewport().setAutoFillBackground(False)
        self._list.setFixedWidth(self._list.sizeHintForColumn(0) + 14)
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._list.setCurrentRow(0)
        self._list.currentTextChanged.connect(self.open_page)
        right = QVBoxLayout()
        right.setSpacing(4)
        if header:
            right.addLayout(header)
        right.addWidget(self._stack, 1)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(4)
        layout.addWidget(self._list)
        layout.addLayout(right, 1)

    @property
    def page_names(self) -> list[str]:
        return [self._list.item(row).text() for row in range(self._list.count())]

    def offer_only(self, names: list[str]) -> None:
        """For pages that suit some slopes and not others."""
        if names == self.page_names:
            return
        current = self._list.currentItem().text()
        with QSignalBlocker(self._list):
            self._list.clear()
            self._list.addItems(names)
            self._list.setCurrentRow(names.index(current) if current in names else 0)
        if self.isVisible():
            self.open_page(self._list.currentItem().text())

    def open_page(self, name: str) -> Page:
        if name not in self._pages:
            self._pages[name] = self._makers[name]()
            self._stack.addWidget(self._pages[name])
        self._list.setCurrentRow(self.page_names.index(name))
        self._stack.setCurrentWidget(self._pages[name])
        return self._pages[name]

    def showEvent(self, event: QShowEvent) -> None:
        self.open_page(self.page_names[self._list.currentRow()])
