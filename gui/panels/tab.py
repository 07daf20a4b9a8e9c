"""A tab, which is a list of pages."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QStackedWidget, QWidget

from gui.panels.sections import Sections
from gui.session import Session
from gui.widgets.layouts import column, row
from gui.widgets.text import Note

_BEHIND = "Behind the figures"


@dataclass(frozen=True)
class Entry:
    name: str
    # Where the manual describes it. A function gives that for the project as it is.
    topic: str | Callable[[Session], str]
    # By title. The first section's is not shown, since the page's name stands for it.
    sections: Callable[[Session], Mapping[str, QWidget]]
    is_offered: Callable[[Session], object] = lambda session: True
    is_behind: bool = False  # it shows a method's internals


class PagedTab(QWidget):
    """Each page is built when it is first shown."""

    def __init__(self, session: Session, entries: Sequence[Entry], header: Callable[[Session], QWidget] | None) -> None:
        super().__init__()
        self._session, self._entries = session, {entry.name: entry for entry in entries}
        self._pages, self._make_header = dict[str, Sections](), header
        self.header: QWidget | None = None  # above every page
        self.page_names: list[str] = []
        self._list, self._stack = QListWidget(), QStackedWidget()
        self._list.setAccessibleName("Pages")
        self._list.setSpacing(2)
        self._list.setFrameShape(QFrame.Shape.NoFrame)
        self._list.viewport().setAutoFillBackground(False)
        self._list.setFixedWidth(self.fontMetrics().horizontalAdvance(_BEHIND) + 6)
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._right = column(self._stack)
        self._right.setSpacing(4)
        layout = row(self._list, self._right)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(4)
        self.setLayout(layout)
        self._list.setVisible(len(entries) > 1)
        self._list.currentTextChanged.connect(self.open_page)
        self._chosen = ""
        session.project_changed.connect(self._offer_pages)
        self._offer_pages()

    @property
    def current(self) -> str:
        """The page that was last opened, while it is offered, and otherwise the first."""
        return self._chosen if self._chosen in self.page_names else self.page_names[0]

    @property
    def topic(self) -> str:
        topic = self._entries[self.current].topic
        return topic if isinstance(topic, str) else topic(self._session)

    def _offer_pages(self) -> None:
        offered = [entry for entry in self._entries.values() if entry.is_offered(self._session)]
        if (names := [entry.name for entry in offered]) == self.page_names:
            return
        self.page_names = names
        first_behind = next((entry for entry in offered if entry.is_behind), None)
        with QSignalBlocker(self._list):
            self._list.clear()
            for entry in offered:
                if entry is first_behind:
                    self._add_heading(_BEHIND)
                self._list.addItem(entry.name)
        if self.isVisible():
            self.open_page(self.current)

    def _add_heading(self, text: str) -> None:
        item, heading = QListWidgetItem(self._list), Note(text, "muted", wrap=False)
        heading.setContentsMargins(2, 14, 0, 0)
        heading.enlarge(0.9)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        item.setSizeHint(heading.sizeHint())
        self._list.setItemWidget(item, heading)

    def open_page(self, name: str) -> Sections:
        if self._make_header and not self.header:
            self.header = self._make_header(self._session)
            self._right.insertWidget(0, self.header)
        if name not in self._pages:
            self._pages[name] = Sections(self._session, self._entries[name].sections(self._session))
            self._stack.addWidget(self._pages[name])
        self._chosen = name
        with QSignalBlocker(self._list):
            self._list.setCurrentItem(self._list.findItems(name, Qt.MatchFlag.MatchExactly)[0])
        self._stack.setCurrentWidget(self._pages[name])
        return self._pages[name]

    def showEvent(self, event: QShowEvent) -> None:
        self.open_page(self.current)
