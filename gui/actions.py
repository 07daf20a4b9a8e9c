"""The window's commands, and the menus and toolbar that hold them."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from gui.theme import current_theme
from gui.widgets.fields import ChoiceBox
from gui.widgets.icons import line_icon
from model.inputs.units import SYSTEM_NAMES

THEMES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


class Actions:
    """The controller connects these; nothing here does any work."""

    def __init__(self, window: QMainWindow) -> None:
        self._window, bar = window, window.menuBar()
        file = bar.addMenu("&File")
        self.new = self._add(file, "&New", "Ctrl+N")
        self.open = self._add(file, "&Open…", "Ctrl+O")
        self.recent = file.addMenu("Open &recent")
        self.recover = self._add(file, "Re&cover unsaved work…")
        self.save = self._add(file, "&Save", "Ctrl+S")
        self.save_as = self._add(file, "Save &as…", "Ctrl+Shift+S")
        file.addSeparator()
        self.details = self._add(file, "Project &details…", "Ctrl+I")
        file.addSeparator()
        self.preview = self._add(file, "Report pre&view…", "Ctrl+R")
        self.export_pdf = self._add(file, "&Export PDF…", "Ctrl+E")
        self.print = self._add(file, "&Print…", "Ctrl+P")
        self.export_results = self._add(file, "Export resu&lts…")
        self.export_samples = self._add(file, "Export sa&mples…")
        self.export_schedule = self._add(file, "Export the &bolt schedule…")
        self.export_drawing = self._add(file, "Export the bolt drawin&g…")
        file.addSeparator()
        self.quit = self._add(file, "&Quit", "Ctrl+Q")

        edit = bar.addMenu("&Edit")
        self.undo = self._add(edit, "&Undo", "Ctrl+Z")
        self.redo = self._add(edit, "&Redo", "Ctrl+Y", "Ctrl+Shift+Z")
        edit.addSeparator()
        self.add = edit.addMenu("&Add")
        self.add_load = self._add(self.add, "A &load")
        self.add_support = self._add(self.add, "A &support")
        self._own_additions: list[QAction] = []
        self.add_site = self._add(self.add, "Earthquake from EN &1998-5…")
        self.add.addSeparator()
        self.add_storm = self._add(self.add, "A s&torm, as a new case")
        self.add_earthquake = self._add(self.add, "An &earthquake, as a new case")
        self.add_survived = self._add(self.add, "A situation that it has sur&vived")
        self.add_situation = self._add(self.add, "Another s&ituation")
        self.add_block = self._add(self.add, "Another &block")
        self.correlations = self._add(edit, "&Correlations…")

        self.cases = bar.addMenu("&Cases")
        self.cases.addActions(
            [self.add_storm, self.add_earthquake, self.add_survived, self.add_situation, self.add_block]
        )
        self.cases.addSeparator()
        self.mark_survived = self._add(self.cases, "&Mark as survived…")
        self.duplicate_case = self._add(self.cases, "D&uplicate", "Ctrl+D")
        self.rename_case = self._add(self.cases, "&Rename", "F2")
        self.move_case_up = self._add(self.cases, "Move u&p", "Alt+Shift+Up")
        self.move_case_down = self._add(self.cases, "Move do&wn", "Alt+Shift+Down")
        self.delete_case = self._add(self.cases, "&Delete")
        self.cases.addSeparator()
        self.previous_case = self._add(self.cases, "Pre&vious case", "Alt+PgUp")
        self.next_case = self._add(self.cases, "&Next case", "Alt+PgDown")

        analysis = bar.addMenu("&Analysis")
        self.run = self._add(analysis, "&Run", "F5")
        self.run_all = self._add(analysis, "Run &all methods", "Shift+F5")
        self.cancel = self._add(analysis, "&Cancel", "Ctrl+.")

        view = bar.addMenu("&View")
        names = ("&Site data", "&Block", "&Results", "&Design", "Re&port")
        self.tabs = [self._add(view, name, f"Ctrl+{count}") for count, name in enumerate(names, start=1)]
        view.addSeparator()
        self.larger_results = self._add(view, "&Hide the form", "F11")
        self.larger_results.setCheckable(True)
        themes, self.themes = view.addMenu("&Theme"), QActionGroup(window)
        for key, label in THEMES.items():
            action = self.themes.addAction(self._add(themes, label))
            action.setCheckable(True)
            action.setData(key)

        self.examples = bar.addMenu("E&xamples")
        help_menu = bar.addMenu("&Help")
        self.help_here = self._add(help_menu, "&Help on this page", "F1")
        self.manual = self._add(help_menu, "&Manual and tutorial")
        self.about = self._add(help_menu, "&About Footwall")
        self._fill_toolbar()

    def _add(self, menu: QMenu, text: str, *shortcuts: str) -> QAction:
        action = QAction(text, self._window)
        action.setShortcuts([QKeySequence(keys) for keys in shortcuts])
        menu.addAction(action)
        return action

    def offer_additions(self, texts: Sequence[str]) -> list[QAction]:
        """Replaces the entries of the Add menu that depend on the slope."""
        for action in self._own_additions:
            self.add.removeAction(action)
            action.deleteLater()
        self._own_additions = [QAction(text, self.add) for text in texts]
        self.add.insertActions(self.add_site, self._own_additions)
        return self._own_additions

    def _fill_toolbar(self) -> None:
        bar = self._window.addToolBar("Toolbar")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(18, 18))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._with_icons = {
            "new": self.new,
            "open": self.open,
            "save": self.save,
            "undo": self.undo,
            "redo": self.redo,
            "run": self.run,
            "report": self.preview,
        }
        self.units = ChoiceBox("Display units", {key: f"{name} units" for key, name in SYSTEM_NAMES.items()})
        for name, action in self._with_icons.items():
            action.setIconText(name.capitalize())
            if name in ("undo", "run"):
                bar.addSeparator()
            if name == "run":
                bar.addWidget(self.units)
                bar.addSeparator()
            bar.addAction(action)
        self.recolour()

    def recolour(self) -> None:
        for name, action in self._with_icons.items():
            action.setIcon(line_icon(name, current_theme().text))
