"""Labels that follow the theme and never take the user's text for markup."""

import html
import re

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from gui.theme import current_theme

PLAIN_BUTTONS = "QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }"


class Note(QLabel):
    """Plain, wrapping text in one of the theme's inks. It takes no room while it is empty."""

    def __init__(self, text: str = "", ink: str = "text", bold: bool = False, wrap: bool = True) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)
        self._ink = ink
        self.say(text)

    def enlarge(self, factor: float) -> None:
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * factor)
        self.setFont(font)

    def say(self, text: str, ink: str | None = None) -> None:
        self._ink = ink or self._ink
        self.setText(text)
        # Showing a widget that has no parent yet would open it as a window.
        if not text or self.parentWidget():
            self.setVisible(bool(text))
        self._recolour()

    def _recolour(self) -> None:
        palette, colour = self.palette(), current_theme().colour(self._ink)
        if palette.color(QPalette.ColorGroup.Active, self.foregroundRole()) != colour:
            for group in (QPalette.ColorGroup.Active, QPalette.ColorGroup.Inactive):
                for role in (QPalette.ColorRole.WindowText, QPalette.ColorRole.Text):
                    palette.setColor(group, role, colour)
            self.setPalette(palette)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._recolour()
        super().changeEvent(event)


def symbol_html(symbol: str) -> str:
    return re.sub(r"_(\w+)", r"<sub>\1</sub>", html.escape(symbol))


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so it is always given as escaped markup."""
    return f"<p>{html.escape(text)}</p>"


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "Footwall", text, parent=parent)
    box.setStyleSheet(PLAIN_BUTTONS)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def show_error(parent: QWidget | None, text: str) -> None:
    box = message_box(parent, QMessageBox.Icon.Warning, text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
