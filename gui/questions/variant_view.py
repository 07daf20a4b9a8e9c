"""Stands in for the sketch while a question's variant is shown."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from gui.figures.views import DrawingView
from gui.mechanisms.registry import VIEWS
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note
from model.core.formatting import fixed
from model.stability.variants import Member


class VariantView(QWidget):
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.caption, self.drawings = Note(ink="doubt", bold=True), (DrawingView(), DrawingView())
        self.back = button("Back to the slope as described", self.closed.emit)
        heading = row(self.caption, self.back)
        heading.setStretch(0, 1)
        self.setLayout(layout := column(heading, row(*self.drawings)))
        layout.setStretch(1, 1)
        QShortcut(QKeySequence.StandardKey.Cancel, self).activated.connect(self.closed)

    def show_variant(self, asks: str, variant: Member) -> None:
        problem = variant.problem
        solution = problem.solve()
        fs = (
            "it is held"
            if solution.fs == float("inf")
            else f"F = {fixed(float(solution.fs), limit=1)} at the mean values"
        )
        self.caption.say(f"{asks} {variant.wording}, {fs}.")
        drawings = VIEWS[problem.case.slope.kind].printed(problem, solution, None)
        for place, view in enumerate(self.drawings):
            view.setVisible(place < len(drawings))
            if place < len(drawings):
                view.show_drawing(drawings[place])
