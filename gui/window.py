"""The main window: lays the views out, and passes on what the user asks of the window itself."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QMainWindow, QProgressBar, QSplitter, QStackedWidget, QTabWidget, QWidget

from gui.actions import Actions
from gui.cases.commands import CaseCommands
from gui.cases.tree import CaseTreeView
from gui.drops import FileDrops
from gui.forms.slope_form import SlopeForm
from gui.mechanisms.registry import VIEWS
from gui.panels.block import BlockTab
from gui.panels.bolts import BoltsTab
from gui.panels.design import DesignTab
from gui.panels.overview import OverviewTab
from gui.panels.page import Page, PagedTab
from gui.panels.reliability import ReliabilityTab
from gui.panels.sensitivity import SensitivityTab
from gui.panels.spatial import SpatialTab
from gui.panels.summary import Summary
from gui.session import Session
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note


def _data_tab(session: Session) -> PagedTab:
    # Its readers and fitting are not needed to open the window.
    from gui.data.tab import DataTab

    return DataTab(session)


TABS: dict[str, Callable[[Session], PagedTab]] = {
    "Overview": OverviewTab,
    "Reliability": ReliabilityTab,
    "Sensitivity": SensitivityTab,
    "Spatial": SpatialTab,
    "Design code": DesignTab,
    "Data": _data_tab,
    "Block": BlockTab,
    "Bolts": BoltsTab,
}


class LazyTab(QWidget):
    def __init__(self, make: Callable[[], PagedTab]) -> None:
        super().__init__()
        self._make = make
        self._tab: PagedTab | None = None
        self._layout = column()
        self.setLayout(self._layout)

    def tab(self) -> PagedTab:
        if self._tab is None:
            self._tab = self._make()
            self._layout.addWidget(self._tab)
            self._tab.show()
            self._layout.activate()
        return self._tab

    def showEvent(self, event: QShowEvent) -> None:
        self.tab()


class MainWindow(QMainWindow):
    close_requested = Signal(QCloseEvent)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.commands = Actions(self)
        self.form, self.summary = SlopeForm(session, self.commands), Summary(session)
        self.cases = CaseTreeView(session, self.commands)
        self._case_commands = CaseCommands(session, self.commands, self)
        self._has_cases: bool | None = None
        self.sketches, self._sketches = {kind: views.live(session) for kind, views in VIEWS.items()}, QStackedWidget()
        for sketch in self.sketches.values():
            self._sketches.addWidget(sketch)
        self.tabs = QTabWidget(documentMode=True)
        for index, (name, make) in enumerate(TABS.items()):
            self.tabs.addTab(LazyTab(partial(make, session)), name)
            self.commands.tabs[index].triggered.connect(lambda _=False, name=name: self.open_tab(name))
        self.notice = Note(ink="doubt")
        self._banner = QFrame(frameShape=QFrame.Shape.StyledPanel)
        self._banner.setLayout(banner := row(self.notice, button("Dismiss", lambda: self.show_notice(""))))
        banner.setContentsMargins(8, 2, 2, 2)
        banner.setStretch(0, 1)
        self._banner.hide()

        self._upper = self._split(Qt.Orientation.Horizontal, (self._sketches, 740), (self.summary, 280))
        self._upper.setStretchFactor(1, 0)
        right = self._split(Qt.Orientation.Vertical, (self._upper, 300), (self.tabs, 340))
        beside = column(self._banner, right)
        beside.setStretch(1, 1)
        left = self._split(Qt.Orientation.Vertical, (self.cases, 200), (self.form, 480))
        left.setStretchFactor(0, 0)
        whole = self._split(Qt.Orientation.Horizontal, (left, 320), (holder(beside), 1040))
        whole.setStretchFactor(0, 0)
        self.setCentralWidget(whole)

        self.progress_label, self.progress = Note(wrap=False), QProgressBar(maximum=1000, textVisible=False)
        self.progress.setFixedSize(180, 14)
        self.cancel = button("Cancel", self.commands.cancel.trigger)
        self._running = holder(row(self.progress_label, self.progress, self.cancel))
        self.statusBar().addPermanentWidget(self._running)
        self.statusBar().setFixedHeight(self.cancel.sizeHint().height() + 4)
        self.show_progress("", 0)

        self.drops = FileDrops(self)
        self.resize(1366, 730)
        self.form.faults_changed.connect(self.summary.show_refusal)
        self.commands.larger_results.toggled.connect(self._upper.setHidden)
        session.notice.connect(self.show_notice)
        session.project_changed.connect(self._show_project)
        self._show_project()

    @staticmethod
    def _split(direction: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
        splitter = QSplitter(direction, childrenCollapsible=False)
        for index, (widget, _) in enumerate(parts):
            splitter.addWidget(widget)
            splitter.setStretchFactor(index, 1)
        splitter.setSizes([size for _, size in parts])
        return splitter

    @property
    def refresh_pending(self) -> bool:
        return any(page.refresh_pending for page in self.tabs.findChildren(Page))

    def open_tab(self, name: str) -> PagedTab:
        self.tabs.setCurrentIndex(list(TABS).index(name))
        lazy = self.tabs.currentWidget()
        assert isinstance(lazy, LazyTab)
        return lazy.tab()

    def show_notice(self, text: str) -> None:
        self.notice.say(text)
        self._banner.setVisible(bool(text))

    def show_progress(self, label: str, fraction: float) -> None:
        self.progress_label.say(label)
        self.progress.setValue(round(1000 * fraction))
        self._running.setVisible(bool(label))
        self.commands.cancel.setEnabled(bool(label))

    def _show_project(self) -> None:
        project = self._session.project
        self._sketches.setCurrentWidget(self.sketches[project.slope.kind])
        self.commands.units.select(project.display.units)
        self._show_tab("Bolts", bool(project.slope.bolts))
        if (has_cases := bool(self._session.whole.cases)) != self._has_cases:
            self._has_cases = has_cases
            self._show_cases(has_cases)

    def _show_tab(self, name: str, shown: bool) -> None:
        index = list(TABS).index(name)
        if shown != self.tabs.isTabVisible(index):
            if not shown and self.tabs.currentIndex() == index:
                self.tabs.setCurrentIndex(list(TABS).index("Reliability"))
            self.tabs.setTabVisible(index, shown)
            self.commands.tabs[index].setVisible(shown)

    def _show_cases(self, shown: bool) -> None:
        """A project with one case shows no machinery for many."""
        self._show_tab("Overview", shown)
        if shown:
            self.tabs.setCurrentIndex(list(TABS).index("Overview"))
        self.cases.setVisible(shown)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.commands.recolour()
        super().changeEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self.drops.watch(self.windowHandle())

    def closeEvent(self, event: QCloseEvent) -> None:
        # Qt's default is to close, which an error on the way to saving would leave standing.
        event.ignore()
        self.close_requested.emit(event)
