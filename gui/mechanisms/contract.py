"""All that the window and the report know of a mechanism's views."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from PySide6.QtWidgets import QDialog, QWidget

from gui.figures.canvas import Drawing
from gui.session import Session
from model.mechanisms.solution import Solution
from model.reliability.automatic import AutomaticResult
from model.stability.problem import SlopeProblem


@dataclass(frozen=True)
class MechanismViews:
    # The sketch in the window. It follows the session while the slope is of its own kind.
    live: Callable[[Session], QWidget]
    # Still sketches of a solution, with any estimate's samples. The first two go on the report's page one.
    printed: Callable[[SlopeProblem, Solution, AutomaticResult | None], list[Drawing]]
    # By a key of the slope, the dialog that adds or changes that part. It is given the part's path.
    dialogs: Mapping[str, Callable[[Session, str, QWidget], QDialog]] = field(default_factory=dict)
