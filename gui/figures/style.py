"""The pens and the font of every figure."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QGuiApplication, QPen

from gui.figures.chart import Dash

# In pixels, so that a figure keeps its proportions on any screen and on paper.
TEXT_SIZE = 11
_PATTERNS: dict[Dash, list[float]] = {"dash": [5, 3], "dot": [1, 2], "dash-dot": [6, 2, 1, 2]}


def figure_font(bold: bool = False, size: int = TEXT_SIZE) -> QFont:
    font = QFont(QGuiApplication.font())
    font.setPixelSize(size)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


def pen(colour: QColor, width: float = 1.0, dash: Dash = "solid") -> QPen:
    made = QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
    if dash != "solid":
        made.setDashPattern(_PATTERNS[dash])
    return made
