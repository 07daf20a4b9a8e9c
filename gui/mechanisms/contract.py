"""All that the window and the report know of a mechanism's views."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from PySide6.QtWidgets import QDialog, QWidget

from gui.figures.canvas import Drawing
from gui.session import Session
from model.stability.problem import SlopeProblem
from model.verdict.judgement import Judgement


@dataclass(frozen=True)
class MechanismViews:
    # The sketch in the window. It follows the session while the slope is of its own kind.
    live: Callable[[Session], QWidget]
    # The report's sketches. The first two go on page one.
    printed: Callable[[SlopeProblem, Judgement], list[Drawing]]
    # By a key of the slope, the dialog that adds or changes that part. It is given the part's path.
    dialogs: Mapping[str, Callable[[Session, str, QWidget], QDialog]] = field(default_factory=dict)
