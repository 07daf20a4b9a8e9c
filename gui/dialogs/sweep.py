"""Describes one sweep."""

from typing import Any

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import ChoiceBox, NumberField, sentence
from gui.widgets.layouts import holder, row
from gui.widgets.text import Note
from model.core.errors import InputError, ProjectError
from model.core.formatting import parse_number
from model.presentation.studies import OUTPUT_NAMES
from model.project.editing import edit
from model.project.schema import Project
from model.project.studies import Family, Span
from model.stability.problem import SlopeProblem
from model.studies.sweeps import check_sweep
from model.studies.tornado import default_range, distinct_inputs

_NONE = "none"
_FIELD_NAMES = {"stop": "The end of the range", "steps": "Steps", "values": "The list of values", "families": "This"}


def input_options(session: Session) -> dict[str, str]:
    labels = distinct_inputs(session.problem)
    return {path: labels[path] for path in session.problem.shown_inputs() if path in labels}


def _suggested(problem: SlopeProblem, path: str) -> tuple[float, float]:
    entry, units = problem.inputs[path], problem.case.units
    low, high, _ = default_range(problem, entry)
    if high <= low:
        high = min(entry.spec.high, 0.2 if entry.spec.high <= 20 else 100)
    shown = [
        float(f"{units.to_display(entry.quantity, max(min(end, entry.spec.high), entry.spec.low)):.2g}")
        for end in (low, high)
    ]
    start, stop = (units.to_stored(entry.quantity, end) for end in shown)
    return (start, stop) if start < stop else (low, high)


class SpanEditor(QWidget):
    def __init__(self, dialog: EditDialog, name: str, span: Span | None, usual: str) -> None:
        super().__init__()
        self._dialog = dialog
        self.input, self._unit = ChoiceBox(name, input_options(dialog.session)).shrinkable(20), Note(wrap=False)
        self.start, self.stop = (NumberField(lambda _: dialog.check(), f"{name}, {end}") for end in ("from", "to"))
        self.setLayout(row(self.input, "from", self.start, "to", self.stop, self._unit, None))
        self.input.select(span.path if span else usual)
        self._show((span.start, span.stop) if span and span.path == self.input.key else None)
        self.input.chosen.connect(self._choose)

    def _choose(self) -> None:
        self._show(None)
        self._dialog.check()

    def _show(self, ends: tuple[float, float] | None) -> None:
        problem = self._dialog.session.problem
        quantity, units = problem.inputs[self.input.key].quantity, problem.case.units
        for field, value in zip((self.start, self.stop), ends or _suggested(problem, self.input.key), strict=True):
            field.show_value(value, quantity, units)
        self._unit.say(units.label(quantity))

    def span(self) -> dict[str, Any]:
        return {"path": self.input.key, "start": self.start.value, "stop": self.stop.value}


class FamilyEditor(QWidget):
    def __init__(self, dialog: EditDialog, name: str, family: Family | None) -> None:
        super().__init__()
        self._dialog = dialog
        self.input = ChoiceBox(name, {_NONE: "None"} | input_options(dialog.session)).shrinkable(20)
        self.values, self._unit = QLineEdit(placeholderText="values, such as 30; 35; 40"), Note(wrap=False)
        self.values.setAccessibleName(f"{name}, values")
        self.setLayout(row(self.input, self.values, self._unit))
        self.input.select(family.path if family else _NONE)
        self._show(family.values if family else None)
        self.input.chosen.connect(self._choose)
        self.values.textEdited.connect(dialog.check)

    def _choose(self) -> None:
        self._show(None)
        self._dialog.check()

    def _show(self, values: tuple[float, ...] | None) -> None:
        problem = self._dialog.session.problem
        entry, units = problem.inputs.get(self.input.key), problem.case.units
        self.values.setEnabled(entry is not None)
        self.values.setText(
            "; ".join(units.number(entry.quantity, value, 9) for value in values or _suggested(problem, entry.path))
            if entry
            else ""
        )
        self._unit.say(units.label(entry.quantity) if entry else "")

    def family(self) -> list[dict[str, Any]]:
        problem = self._dialog.session.problem
        if (entry := problem.inputs.get(self.input.key)) is None:
            return []
        try:
            typed = [parse_number(word) for word in self.values.text().replace(", ", " ").replace(";", " ").split()]
        except ValueError:
            typed = []
        if not typed:
            raise InputError(f"Give the values of {entry.label.lower()} as numbers between semicolons")
        return [
            {"path": entry.path, "values": [problem.case.units.to_stored(entry.quantity, value) for value in typed]}
        ]


class SweepDialog(EditDialog):
    TOPIC = "probability#sensitivity"

    def __init__(self, session: Session, index: int, parent: QWidget | None = None) -> None:
        sweeps = session.project.sensitivity.sweeps
        sweep = sweeps[index] if index < len(sweeps) else None
        super().__init__(session, "Edit a sweep" if sweep else "Add a sweep", parent)
        self._index = index
        self.output = ChoiceBox("Result", OUTPUT_NAMES)
        self.shape = ChoiceBox("Form", {"curves": "as curves", "map": "as a map over two inputs"})
        self.method = ChoiceBox("Method", {"form": "FORM, all modes together", "sampling": "Sampling (slower)"})
        self.steps = NumberField(lambda _: self.check(), "Steps")
        self.steps.show_value(sweep.steps if sweep else 11)
        face = session.project.slope.FACE_DIP_PATH
        self.along = SpanEditor(self, "Against", sweep.along if sweep else None, face)
        self.across = SpanEditor(self, "And", sweep.across if sweep else None, "slope.height")
        known = [*(sweep.families if sweep else ()), None, None]
        self.families = [
            FamilyEditor(self, name, family)
            for name, family in zip(("A curve for each", "And for each"), known, strict=False)
        ]
        if sweep:
            self.output.select(sweep.output)
            self.shape.select("map" if sweep.across else "curves")
            self.method.select(sweep.method)
        self._form = QFormLayout()
        self._reliability = holder(row(self.method, "in", self.steps, "steps", None))
        self._form.addRow("Show", row(self.output, self.shape, None))
        editors: list[SpanEditor | FamilyEditor] = [self.along, self.across, *self.families]
        for editor in editors:
            self._form.addRow(editor.input.accessibleName(), editor)
        self._form.addRow("β and Pf by", self._reliability)
        self.lay_out(self._form)
        for box in (self.output, self.shape, self.method):
            box.chosen.connect(self.check)
        self.check()

    def draft(self) -> Project:
        as_map = self.shape.key == "map"
        self._form.setRowVisible(self.across, as_map)
        self._form.setRowVisible(self._reliability, as_map or self.output.key != "fs")
        for editor in self.families:
            self._form.setRowVisible(editor, not as_map)
        sweep = {
            "output": self.output.key,
            "method": self.method.key,
            "along": self.along.span(),
            "steps": self.steps.value,
            "across": self.across.span() if as_map else None,
            "families": [] if as_map else [family for editor in self.families for family in editor.family()],
        }
        project = edit(self.session.project, {f"sensitivity.sweeps.{self._index}": sweep})
        check_sweep(self.session.problem, project.sensitivity.sweeps[self._index])
        return project

    def explain(self, error: InputError) -> str:
        if isinstance(error, ProjectError) and (name := _FIELD_NAMES.get(error.field.rpartition(".")[2])):
            return f"{name} {error.reason}."
        return sentence(error)
