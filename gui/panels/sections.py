"""A page: one or more sections that scroll together."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QWidget

from gui.panels.page import Page
from gui.session import Session
from gui.widgets.layouts import column, holder
from gui.widgets.text import Note


class Sections(QScrollArea):
    def __init__(self, session: Session, sections: Mapping[str, QWidget]) -> None:
        super().__init__(widgetResizable=True)
        self.sections = dict(sections)
        self._titles = {title: Note(title, "accent", bold=True) for title in list(sections)[1:]}
        layout = column()
        layout.setContentsMargins(10, 8, 8, 4)
        for title, section in sections.items():
            if heading := self._titles.get(title):
                heading.setContentsMargins(0, 14, 0, 0)
                heading.enlarge(1.15)
                layout.addWidget(heading)
            layout.addWidget(section)
            if heading:
                section.installEventFilter(self)
        self.setWidget(content := holder(layout))
        content.setBackgroundRole(QPalette.ColorRole.Base)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._layout = layout
        session.project_changed.connect(self._show_wanted)
        self._show_wanted()

    def _show_wanted(self) -> None:
        wanted = [each for each in self.sections.values() if not isinstance(each, Page) or each.is_wanted()]
        for title, section in self.sections.items():
            self._layout.setStretchFactor(section, int(section is wanted[-1]))
            for part in filter(None, (section, self._titles.get(title))):
                part.setVisible(section in wanted)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """The page follows the Tab key. It stays put where the focus only leaves a control that is out of use."""
        bar, leaving = self.verticalScrollBar(), self.focusWidget()
        place, moved = bar.value(), super().focusNextPrevChild(forwards)
        if leaving and not (leaving.isEnabled() and leaving.isVisible()):
            bar.setValue(place)
        return moved

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QResizeEvent) and isinstance(watched, QWidget) and watched in self.sections.values():
            now, before = event.size(), event.oldSize()
            if now.height() > before.height() > 0 and now.width() <= before.width():
                QTimer.singleShot(0, self, partial(self._reveal, watched))
        return super().eventFilter(watched, event)

    def _reveal(self, section: QWidget) -> None:
        """What a user has just asked of a section must not appear below the page's edge."""
        control = QApplication.focusWidget()
        if control and section.isAncestorOf(control) and not control.visibleRegion().isEmpty():
            heading = next(self._titles[title] for title, each in self.sections.items() if each is section)
            bar, whole_in_view = self.verticalScrollBar(), section.geometry().bottom() - self.viewport().height()
            bar.setValue(max(bar.value(), min(whole_in_view, heading.y())))
