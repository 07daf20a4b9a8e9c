"""A page, or one section of a longer page. It redraws only while it can be seen."""

from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QLayout,
    QVBoxLayout,
    QWidget,
)

from gui.session import Analysis, Session
from gui.widgets.board import Board, Remark, Rows
from gui.widgets.layouts import holder


class Page(QWidget):
    """Controls above a board. A subclass gives `rows`, and `show_settings` if it has controls."""

    # A moment's delay lets the sketch and the summary be painted first.
    DELAY_MS = 15

    def __init__(self, session: Session, *watched: Analysis[Any]) -> None:
        super().__init__()
        self.session, self.board = session, Board()
        self._watched: list[Analysis[Any]] = []
        self.body = QVBoxLayout(self)
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.board, 1)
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

    def is_wanted(self) -> bool:
        """A section that has nothing to say for this project takes no room."""
        return True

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
