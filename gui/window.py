"""The main window: lays the views out, and passes on what the user asks of the window itself."""

from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QMainWindow, QProgressBar, QSplitter, QStackedWidget, QTabWidget, QWidget

from gui.actions import Actions
from gui.cases.commands import CaseCommands
from gui.cases.past import PastOffer
from gui.cases.tree import CaseTreeView
from gui.drops import FileDrops
from gui.forms.slope_form import SlopeForm
from gui.mechanisms.registry import VIEWS
from gui.pages import tab_entries
from gui.panels.code_bar import CodeBar
from gui.panels.findings import Findings
from gui.panels.page import Page
from gui.panels.report import ReportPage
from gui.panels.summary import Summary
from gui.panels.tab import PagedTab
from gui.questions.bar import QuestionBar
from gui.questions.variant_view import VariantView
from gui.session import Session
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note
from model.verdict.answers import Answer


class MainWindow(QMainWindow):
    close_requested = Signal(QCloseEvent)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.commands = Actions(self)
        self.form, self.summary = SlopeForm(session, self.commands), Summary(session)
        self.cases = CaseTreeView(session, self.commands)
        self._case_commands = CaseCommands(session, self.commands, self)
        self.sketches, self._sketches = {kind: views.live(session) for kind, views in VIEWS.items()}, QStackedWidget()
        for sketch in self.sketches.values():
            self._sketches.addWidget(sketch)
        self.variant, self.question = VariantView(), QuestionBar(session)
        self._sketches.addWidget(self.variant)
        self.variant.closed.connect(self._show_project)
        session.variant_wanted.connect(self._show_variant)
        self.findings = Findings(session)
        sketch_page = self._split(Qt.Orientation.Vertical, (self._sketches, 420), (self.findings, 130))
        self.tabs, self.tab_by_name = QTabWidget(documentMode=True), dict[str, PagedTab]()
        entries = tab_entries(sketch_page, partial(ReportPage, commands=self.commands))
        for (name, pages), action in zip(entries.items(), self.commands.tabs, strict=True):
            self.tab_by_name[name] = PagedTab(session, pages, CodeBar if name == "Design" else None)
            self.tabs.addTab(self.tab_by_name[name], name)
            action.triggered.connect(lambda _=False, name=name: self.open_tab(name))
        self.open_tab("Block")
        self.summary.warnings_wanted.connect(lambda: self.open_tab("Block").open_page("Sketch"))
        self.past_offer = PastOffer(session)
        self.notice = Note(ink="doubt")
        self._banner = QFrame(frameShape=QFrame.Shape.StyledPanel)
        self._banner.setLayout(banner := row(self.notice, button("Dismiss", lambda: self.show_notice(""))))
        banner.setContentsMargins(8, 2, 2, 2)
        banner.setStretch(0, 1)
        self._banner.hide()

        beside = column(self.summary, self.question, self._banner, self.past_offer, self.tabs)
        beside.setStretch(4, 1)
        beside.setSpacing(3)
        left = self._split(Qt.Orientation.Vertical, (self.cases, 190), (self.form, 490))
        left.setStretchFactor(0, 0)
        self.cases.height_wanted.connect(lambda height: left.setSizes([height, left.height() - height]))
        whole = self._split(Qt.Orientation.Horizontal, (left, 350), (holder(beside), 1010))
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
        self.commands.larger_results.toggled.connect(left.setHidden)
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

    @property
    def topic(self) -> str:
        """Where the manual describes what is in view."""
        return list(self.tab_by_name.values())[self.tabs.currentIndex()].topic

    def open_tab(self, name: str) -> PagedTab:
        self.tabs.setCurrentWidget(self.tab_by_name[name])
        return self.tab_by_name[name]

    def show_notice(self, text: str) -> None:
        self.notice.say(text)
        self._banner.setVisible(bool(text))

    def show_progress(self, label: str, fraction: float) -> None:
        self.progress_label.say(label)
        self.progress.setValue(round(1000 * fraction))
        self._running.setVisible(bool(label))
        self.commands.cancel.setEnabled(bool(label))

    def _show_variant(self, answer: Answer) -> None:
        if answer.trial.variant:
            self.variant.show_variant(answer.question.asks, answer.trial.variant)
            # Those checks are of the slope as described.
            self.findings.hide()
            self._sketches.setCurrentWidget(self.variant)
            self.open_tab("Block").open_page("Sketch")
        else:
            self.open_tab("Site data").open_page("Whole face")

    def _show_project(self) -> None:
        project = self._session.project
        self._sketches.setCurrentWidget(self.sketches[project.slope.kind])
        self.findings.show()
        self.commands.units.select(project.display.units)
        # A project with one case shows no machinery for many.
        self.cases.setVisible(bool(self._session.whole.cases))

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
