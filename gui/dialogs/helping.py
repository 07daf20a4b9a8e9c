"""Opens the manual at a topic, from the window or from a dialog."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from gui.dialogs.manual import PAGES, ManualDialog
from resources import MANUAL


def open_manual(parent: QWidget, topic: str = PAGES[0]) -> None:
    """Each window keeps one manual. That of a dialog must be its own, or the dialog would block it."""
    shown = parent.findChildren(ManualDialog, options=Qt.FindChildOption.FindDirectChildrenOnly)
    manual = next((each for each in shown if each.isVisible()), None) or ManualDialog(MANUAL, parent)
    manual.show()
    manual.raise_()
    manual.activateWindow()
    manual.open_at(topic)


def offer_help(dialog: QWidget, topic: str) -> None:
    QShortcut(QKeySequence("F1"), dialog).activated.connect(lambda: open_manual(dialog, topic))
