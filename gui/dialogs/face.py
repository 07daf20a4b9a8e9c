"""Asks once for what a survey cannot give, so that every block of the face can be analysed."""

import re
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QGridLayout, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import NumberField, sentence
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note
from model.checks.criteria import target_pf
from model.core.errors import InputError, ProjectError
from model.core.formatting import number
from model.fielddata.screening import criteria_of
from model.fielddata.spacing import measured_sets
from model.inputs.units import Quantity
from model.presentation.face import TRACES_ARE_BIASED
from model.project.data import FaceSettings
from model.project.editing import edit
from model.project.schema import Project

_OF_A_SET = {
    "friction_angle": ("φ", Quantity.ANGLE),
    "friction_sd": ("sd of φ", Quantity.ANGLE),
    "cohesion": ("c", Quantity.STRESS),
    "cohesion_sd": ("sd of c", Quantity.STRESS),
    "spacing": ("Spacing", Quantity.LENGTH),
    "persistence": ("Persistence", Quantity.LENGTH),
}
_LENGTHS = ("spacing", "persistence")
_HELP = (
    "The height, dip, water and earthquake are those of the case in view. A set with no φ of its own has that case's "
    "strength. Spacing is measured normal to the joints, and persistence is their mean length."
)


class FaceDialog(EditDialog):
    TOPIC = "field-data#the-whole-face"

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(session, "Analyse the face", parent)
        project, criteria = session.project, criteria_of(session.project)
        settings, usual_target = project.data.face or FaceSettings(), target_pf(project.design.criteria)
        self.direction = self._field(
            "Dip direction of the face", Quantity.ANGLE, criteria.face_direction if criteria else None
        )
        self.direction.setEnabled(project.slope.FACE_DIRECTION_PATH is None)
        self._measured = measured_sets(project.data)
        self.length = self._field("Length of the cut", Quantity.LENGTH, settings.length)
        is_measured = any(measured.spacing for measured in self._measured)
        self.spacing = self._field("Spacing of the joints", Quantity.LENGTH, settings.spacing, "Measured" * is_measured)
        percent = settings.target_pf and float(f"{100 * settings.target_pf:.12g}")
        self.target = self._field("Target Pf", Quantity.RATIO, percent, number(usual_target and 100 * usual_target, 3))
        form = QFormLayout()
        form.addRow("Dip direction of the face (°)", self.direction)
        form.addRow(project.units.heading("Length of the cut", Quantity.LENGTH), self.length)
        form.addRow(project.units.heading("Spacing of the joints", Quantity.LENGTH), self.spacing)
        form.addRow("Target Pf for the steepest face (%)", self.target)
        self.sets: list[dict[str, NumberField]] = []
        self.use_traces = button("Use the mean trace lengths as persistence", self._take_trace_lengths)
        has_traces = any(measured.trace_length for measured in self._measured)
        offer = (row(self.use_traces, None), Note(TRACES_ARE_BIASED, "muted")) if has_traces else ()
        self.lay_out(
            column(Note(_HELP, "muted"), form, Note("Where a set differs", bold=True), self._sets_grid(), *offer, None)
        )
        self.ok.setText("Analyse")
        self.check()

    def _field(self, name: str, quantity: Quantity, value: float | None, blank: str = "") -> NumberField:
        field = NumberField(lambda _: self.check(), name, blank)
        field.show_value(value, quantity, self.session.project.units)
        return field

    def _sets_grid(self) -> QGridLayout:
        project, grid = self.session.project, QGridLayout()
        for place, (name, quantity) in enumerate(_OF_A_SET.values(), start=1):
            grid.addWidget(
                Note(project.units.heading(name, quantity), wrap=False), 0, place, Qt.AlignmentFlag.AlignRight
            )
        for line, window in enumerate(project.data.sets, start=1):
            grid.addWidget(Note(f"Set {line}, {window.dip:.0f}/{window.dip_direction:03.0f}", wrap=False), line, 0)
            values = {"spacing": window.spacing, "persistence": window.persistence, **dict(window.strength or {})}
            fields = {
                key: self._field(f"Set {line}, {name}", quantity, values.get(key))
                for key, (name, quantity) in _OF_A_SET.items()
            }
            for place, field in enumerate(fields.values(), start=1):
                grid.addWidget(field, line, place)
            fields["persistence"].setPlaceholderText("Endless")
            self.sets.append(fields)
        return grid

    def _take_trace_lengths(self) -> None:
        for fields, measured in zip(self.sets, self._measured, strict=True):
            if measured.trace_length:
                length = float(f"{measured.trace_length:.3g}")
                fields["persistence"].show_value(length, Quantity.LENGTH, self.session.project.units)
        self.check()

    def check(self) -> Project | None:
        """An empty spacing shows the one that its set will take."""
        for fields, measured in zip(self.sets, self._measured, strict=True):
            taken = self.spacing.value or measured.spacing
            fields["spacing"].setPlaceholderText(
                self.session.project.units.number(Quantity.LENGTH, taken, 3) if taken else ""
            )
        return super().check()

    def draft(self) -> Project:
        if self.direction.value is None:
            raise InputError("give the dip direction of the face")
        if self.length.value is None:
            raise InputError("give the length of the cut")
        own = (
            fields["spacing"].value or found.spacing for fields, found in zip(self.sets, self._measured, strict=True)
        )
        if self.spacing.value is None and not all(own):
            raise InputError("give the spacing of the joints; the closest that is likely is the cautious one")
        if self.target.value is not None and not 1e-5 <= self.target.value < 100:
            raise InputError("the target must be at least 0.00001% and less than 100%")
        target = None if self.target.value is None else max(self.target.value / 100, 1e-7)
        given = {"length": self.length.value, "spacing": self.spacing.value, "target_pf": target}
        changes: dict[str, Any] = {f"data.face.{key}": value for key, value in given.items()}
        if self.direction.isEnabled():
            changes["data.screening.face_direction"] = self.direction.value
        for index, fields in enumerate(self.sets):
            strength = {key: field.value for key, field in fields.items() if field.value is not None}
            changes |= {f"data.sets.{index}.{key}": strength.pop(key, None) for key in _LENGTHS}
            changes[f"data.sets.{index}.strength"] = strength or None
        return edit(self.session.project, changes)

    def explain(self, error: InputError) -> str:
        path = error.field if isinstance(error, ProjectError) else ""
        fields = {
            "data.face.length": self.length,
            "data.face.spacing": self.spacing,
            "data.screening.face_direction": self.direction,
        }
        if of_set := re.fullmatch(r"data\.sets\.(\d+)\.(?:strength\.)?(\w+)", path):
            fields[path] = self.sets[int(of_set[1])][of_set[2]]
        return f"{fields[path].accessibleName()}: {sentence(error)}" if path in fields else sentence(error)
