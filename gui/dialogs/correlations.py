"""The correlation editor."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import NumberField
from gui.widgets.layouts import column, holder
from gui.widgets.text import Note
from model.core.errors import InputError
from model.probability.correlation import conflicting_pairs
from model.probability.variables import Correlation
from model.project.editing import edit
from model.project.schema import Project

_INTRODUCTION = "ρ is the correlation of the normal scores, between −1 and 1. Leave a pair empty if it is independent."


class CorrelationDialog(EditDialog):
    TOPIC = "probability#uncertain-inputs"

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(session, "Correlations", parent)
        project = session.project
        self._labels = {name: use.label for name, use in session.problem.uses().items() if use.paths}
        known = {frozenset(pair.between): pair.rho for pair in project.correlations}
        # A variable that nothing uses still takes part in a conflict, so its pairs must be editable.
        self._labels |= {
            name: f"{name} (unused)"
            for pair in project.correlations
            for name in pair.between
            if name not in self._labels
        }
        names = list(self._labels)
        self.fields: dict[frozenset[str], NumberField] = {}
        self._marks: dict[frozenset[str], Note] = {}
        grid = QGridLayout()
        for line, second in enumerate(names[1:], start=1):
            grid.addWidget(Note(f"{self._labels[second]} ({second})", wrap=False), line, 0)
            heading = Note(names[line - 1], bold=True, wrap=False)
            grid.addWidget(heading, 0, 2 * line - 1, Qt.AlignmentFlag.AlignHCenter)
            for place, first in enumerate(names[:line]):
                pair = frozenset((first, second))
                self.fields[pair] = field = NumberField(
                    self._in_range, f"{self._labels[first]} with {self._labels[second]}", "0"
                )
                field.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 7)
                field.show_value(known.get(pair))
                self._marks[pair] = Note(ink="bad", wrap=False)
                grid.addWidget(field, line, 2 * place + 1)
                grid.addWidget(self._marks[pair], line, 2 * place + 2)
                grid.setColumnMinimumWidth(2 * place + 2, 14)
        grid.setHorizontalSpacing(3)
        grid.setRowStretch(len(names), 1)
        grid.setColumnStretch(2 * len(names), 1)
        matrix = QScrollArea(widgetResizable=True)
        matrix.setFrameShape(QFrame.Shape.NoFrame)
        matrix.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        matrix.setWidget(holder(grid))
        few = "Correlation needs two uncertain inputs. The button beside a field makes that input uncertain."
        self.lay_out(column(Note(_INTRODUCTION if self.fields else few), matrix))
        self.resize(min(max(grid.sizeHint().width() + 50, 460), 1100), min(grid.sizeHint().height() + 170, 640))

    def _in_range(self, rho: float | None) -> None:
        if rho is not None and not -1 < rho < 1:
            raise InputError("ρ must be more than −1 and less than 1; for inputs that always agree, use “Same as”")
        self.check()

    def draft(self) -> Project:
        project, names = self.session.project, list(self._labels)
        order = {frozenset(pair.between): pair.between for pair in project.correlations}
        pairs = [
            Correlation.model_validate(
                {"between": order.get(pair) or sorted(pair, key=names.index), "rho": field.value}
            )
            for pair in dict.fromkeys([*order, *self.fields])
            if (field := self.fields[pair]).value
        ]
        conflict = conflicting_pairs(pairs)
        for pair, mark in self._marks.items():
            mark.say("⚠" if any(pair == set(each.between) for each in conflict) else "")
        if conflict:
            listed = "; ".join(
                f"{self._labels[each.between[0]]} with {self._labels[each.between[1]]} ({each.rho:g})"
                for each in conflict
            )
            raise InputError(
                f"These cannot all hold at once: {listed}. Weaken one, or give the pairs left empty among them a value"
            )
        return edit(project, {"correlations": pairs})
