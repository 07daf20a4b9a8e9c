"""The one QApplication, with or without a display."""

import os
import sys

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from model.core.errors import InputError
from model.core.version import __version__


def has_display() -> bool:
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def can_draw_offscreen() -> bool:
    """On Windows the usual platform needs no display, and the offscreen one finds no fonts."""
    return sys.platform == "linux"


def require_fonts() -> None:
    """On a bare server Qt would draw the figures without their text."""
    if not QFontDatabase.families():
        raise InputError("no font is installed, and the figures need one; install fonts-dejavu-core or another")


def application(windowless: bool = False) -> QApplication:
    app = QApplication.instance()
    if not isinstance(app, QApplication):
        offscreen = windowless and can_draw_offscreen()
        app = QApplication(["footwall", *(("-platform", "offscreen") if offscreen else ())])
    app.setOrganizationName("Footwall")
    app.setApplicationName("Footwall")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("footwall")
    app.setStyle("Fusion")
    return app
