"""The closed form for strength that varies along a plane's joint."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QGridLayout

from gui.charts import spatial as charts
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import NumberField
from gui.widgets.layouts import column
from gui.widgets.text import Note, tooltip
from model.core.errors import InputError
from model.inputs.units import Quantity
from model.presentation import studies as tables
from model.project.case import reliability_basis
from model.project.editing import edit
from model.studies.spatial import SpatialResult, spatial

_LENGTH_HELP = (
    "Points this far apart are nearly independent. If empty, the length given for averaging is used, or else infinity."
)
_OVERRIDE_HELP = "Replaces the geometry's value in this analysis alone. If empty, the value shown in grey is used."
_FIELDS = {
    "friction_length": ("Friction θ", Quantity.LENGTH, _LENGTH_HELP),
    "cohesion_length": ("Cohesion θ", Quantity.LENGTH, _LENGTH_HELP),
    "cross_length": (
        "Cross θ",
        Quantity.LENGTH,
        "The length over which cohesion and friction stay correlated with each other.",
    ),
    "target_pf": ("Target Pf (%)", Quantity.RATIO, "The probability for which the least mean F is found."),
    "weight": ("Weight", Quantity.LINE_FORCE, _OVERRIDE_HELP),
    "length": ("Joint length", Quantity.LENGTH, _OVERRIDE_HELP),
    "eccentricity": ("Eccentricity", Quantity.LENGTH, _OVERRIDE_HELP),
}
_NOT_THE_WHOLE = "This is a closed form for strength alone. The slope's whole Pf against θ is under Averaging."


class RandomFieldPage(Page):
    def __init__(self, session: Session) -> None:
        self._analysis: Analysis[SpatialResult] = Analysis(
            session, lambda project: (reliability_basis(project), project.random_field)
        )
        super().__init__(session, self._analysis)
        self.fields = {
            key: NumberField(partial(self._set, key), name, None if key == "target_pf" else "")
            for key, (name, _, _) in _FIELDS.items()
        }
        self._labels = {key: Note(name, wrap=False) for key, (name, _, _) in _FIELDS.items()}
        grid, fault = QGridLayout(), Note(ink="bad")
        grid.setVerticalSpacing(2)
        for count, (key, field) in enumerate(self.fields.items()):
            line, place = divmod(count, 4)
            grid.addWidget(self._labels[key], line, 2 * place)
            grid.addWidget(field, line, 2 * place + 1)
            field.setToolTip(tooltip(_FIELDS[key][2]))
            field.fault_changed.connect(fault.say)
        grid.setColumnStretch(8, 1)
        self.add_controls(column(grid, fault))

    def rows(self) -> Rows | None:
        if (result := self._analysis.ensure("Simulating the fields", spatial)) is None:
            return None
        if result.status:
            return [[Remark(result.status, "doubt")]]
        project = self.session.project
        rows: Rows = [
            [Remark(_NOT_THE_WHOLE, "muted")],
            *finding_rows(result.findings),
            [replace(tables.field_results_table(result), title="")],
            charts.length_charts(result),
            [tables.field_inputs_table(project, result), *charts.map_chart(result)],
            charts.realisation_charts(result, project.units),
        ]
        return [each for each in rows if each]

    def _set(self, key: str, value: float | None) -> None:
        if key == "target_pf" and value is not None:
            if not 1e-18 <= value < 50:
                raise InputError("The target must be more than 0% and less than 50%")
            value /= 100
        self.session.propose(edit(self.session.project, {f"random_field.{key}": value}), "Change the random field", key)

    def show_settings(self) -> None:
        project, result = self.session.project, self._analysis.result
        for key, (name, quantity, _) in _FIELDS.items():
            value, field = getattr(project.random_field, key), self.fields[key]
            field.show_value(float(f"{100 * value:.12g}") if key == "target_pf" else value, quantity, project.units)
            self._labels[key].say(project.units.heading(name, quantity))
            if key.endswith("_length"):
                used = getattr(result.model, key) if result and result.model else math.inf
                field.setPlaceholderText(project.units.number(quantity, used))
            elif key != "target_pf":
                field.setPlaceholderText(
                    project.units.number(quantity, result.from_geometry.get(key) if result else None)
                )
