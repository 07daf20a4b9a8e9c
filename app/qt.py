"""The one QApplication, with or without a display."""

import os
import sys

from PySide6.QtWidgets import QApplication

from model.version import __version__


def has_display() -> bool:
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def application(windowless: bool = False) -> QApplication:
    app = QApplication.instance()
    if not isinstance(app, QApplication):
        # On Windows the usual platform needs no display, and the offscreen one finds no fonts.
        offscreen = windowless and sys.platform == "linux"
        app = QApplication(["footwall", *(("-platform", "offscreen") if offscreen else ())])
    app.setOrganizationName("Footwall")
    app.setApplicationName("Footwall")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("footwall")
    app.setStyle("Fusion")
    return app
