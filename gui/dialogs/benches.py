"""Asks which benches to size, and how cautiously."""

import re
from typing import Any

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import NumberField, sentence
from gui.widgets.layouts import column
from gui.widgets.text import Note
from model.core.errors import InputError, ProjectError
from model.core.formatting import number, parse_number
from model.face.benches import ritchie_width
from model.face.blocks import mean_height
from model.inputs.units import Quantity
from model.project.data import BenchSettings, FaceSettings
from model.project.editing import edit
from model.project.schema import Project

_DIPS = "Face dips to try"
_FIELDS = {
    "length": ("Length of bench", Quantity.LENGTH),
    "reliability": ("Reliability (%)", Quantity.RATIO),
    "catch_width": ("Catch width", Quantity.LENGTH),
    "swell": ("Swell factor", Quantity.RATIO),
    "repose": ("Angle of repose", Quantity.ANGLE),
    "count": ("Benches in the wall", Quantity.RATIO),
}
_HELP = (
    "Each bench is as high as the case in view. The back-break and the spill are those that are not exceeded along "
    "this length, with this reliability. A length of 0 is a single section. The catch width is by the modified Ritchie "
    "rule, unless you give one."
)


class BenchDialog(EditDialog):
    TOPIC = "field-data#benches"

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(session, "Size the benches", parent)
        units, height = session.project.units, mean_height(session.project)
        settings = (session.project.data.face or FaceSettings()).bench or BenchSettings()
        self.dips = QLineEdit(" ".join(number(dip, 6) for dip in settings.dips))
        self.dips.setAccessibleName(_DIPS)
        self.dips.setMaxLength(200)
        self.dips.textChanged.connect(self.check)
        form = QFormLayout()
        form.addRow(f"{_DIPS} (°)", self.dips)
        values = dict(settings) | {"reliability": float(f"{100 * settings.reliability:.12g}")}
        usual = dict(BenchSettings()) | {"length": height, "catch_width": ritchie_width(height)}
        usual["reliability"] *= 100
        self.fields: dict[str, NumberField] = {}
        for key, (name, quantity) in _FIELDS.items():
            self.fields[key] = field = NumberField(lambda _: self.check(), name, units.number(quantity, usual[key], 3))
            field.show_value(values[key], quantity, units)
            form.addRow(units.heading(name, quantity), field)
        self.lay_out(column(Note(_HELP, "muted"), form, None))
        self.setMinimumWidth(420)
        self.check()

    def draft(self) -> Project:
        # A comma between digits is a decimal mark only where one digit follows it, as in 62,5.
        words = re.split(r"[\s;]+|,(?!\d(?!\d))", self.dips.text())
        try:
            dips = sorted({parse_number(word) for word in words if word})
        except ValueError:
            raise InputError("give the face dips as numbers with spaces between them, such as 60 70 80") from None
        bench: dict[str, Any] = {"dips": dips, **{key: field.value for key, field in self.fields.items()}}
        if bench["reliability"] is not None:
            if not 1 <= bench["reliability"] <= 99.9:
                raise InputError("the reliability must be from 1% to 99.9%")
            bench["reliability"] = round(bench["reliability"] / 100, 12)
        return edit(self.session.project, {"data.face.bench": bench})

    def explain(self, error: InputError) -> str:
        key = re.match(r"data\.face\.bench\.(\w+)", error.field) if isinstance(error, ProjectError) else None
        return f"{_FIELDS.get(key[1], (_DIPS,))[0]}: {sentence(error)}" if key else sentence(error)
