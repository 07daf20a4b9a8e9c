"""All that the window and the report know of a mechanism's views."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from gui.figures.canvas import Drawing
from gui.session import Session
from model.assessment import Assessment
from model.problem import SlopeProblem


@dataclass(frozen=True)
class MechanismViews:
    # The sketch in the window. It follows the session while the slope is of its own kind.
    live: Callable[[Session], QWidget]
    # The report's sketches. The first two go on page one.
    printed: Callable[[SlopeProblem, Assessment], list[Drawing]]
