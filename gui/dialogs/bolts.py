"""A pattern's bar and hole, from which its capacities follow."""

from PySide6.QtWidgets import QGridLayout, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import column
from gui.widgets.text import Note
from model.core.errors import InputError
from model.inputs.units import Quantity as Q
from model.loading.bolt_products import BOND_STRESSES, STEEL_GRADES, Bar, Hole
from model.project.editing import edit
from model.project.schema import Project
from model.templates.bolts import new_pattern, with_bar_and_hole

_MPA = 1e3  # kPa
_OTHER = {"": "Other"}
_SOURCE = (
    "The bond stresses are ultimate values, after PTI 1996 as quoted in FHWA-IF-99-015. A rock type gives the low end "
    "of its range. Confirm it by pull-out tests."
)


class BoltDialog(EditDialog):
    """`path` is that of a new pattern, or of a part of one that is there."""

    TOPIC = "bolts"

    def __init__(self, session: Session, path: str, parent: QWidget | None = None) -> None:
        self._index, patterns = int(path.split(".")[2]), session.project.slope.bolts
        self._pattern = pattern = patterns[self._index] if self._index < len(patterns) else None
        super().__init__(session, "Change the bar and hole" if pattern else "Add bolts", parent)
        bar, hole = (
            (pattern and pattern.bar) or Bar(diameter=0.025, yield_strength=500 * _MPA),
            pattern and pattern.hole,
        )
        self.kind = ChoiceBox("Kind", {"passive": "Dowel", "active": "Tensioned anchor"})
        self.grade = ChoiceBox("Grade", {name: name for name in STEEL_GRADES} | _OTHER)
        ranges = {name: f"{name}, {low:g} to {high:g} MPa" for name, (low, high) in BOND_STRESSES.items()}
        self.rock = ChoiceBox("Rock type", {"": "Choose…"} | ranges)
        self._grid = QGridLayout()
        if pattern is None:
            self._add_choice(self.kind)
        self.diameter = self._add_number("Bar diameter", Q.DIAMETER, bar.diameter)
        self._add_choice(self.grade)
        self.steel = self._add_number("Yield strength", Q.STRENGTH, bar.yield_strength)
        self.corrosion = self._add_number("Diameter lost to corrosion", Q.DIAMETER, bar.corrosion)
        self.hole = self._add_number("Hole diameter", Q.DIAMETER, hole.diameter if hole else bar.diameter + 0.02)
        self._add_choice(self.rock)
        self.stress = self._add_number("Bond stress", Q.STRENGTH, hole.bond_stress if hole else None)
        self.capacities = Note(bold=True)
        self.lay_out(column(self._grid, self.capacities, Note(_SOURCE, "muted")))
        self.grade.chosen.connect(self._choose_grade)
        self.rock.chosen.connect(self._choose_rock)
        self.kind.chosen.connect(self.check)
        self.check()

    def _add_choice(self, box: ChoiceBox) -> None:
        self._grid.addWidget(Note(box.accessibleName(), wrap=False), line := self._grid.rowCount(), 0)
        self._grid.addWidget(box, line, 1, 1, 2)

    def _add_number(self, name: str, quantity: Q, value: float | None) -> NumberField:
        units, line = self.session.project.units, self._grid.rowCount()
        field = NumberField(lambda _: self.check(), name)
        field.show_value(value, quantity, units)
        for place, part in enumerate((Note(name, wrap=False), field, Note(units.label(quantity), wrap=False))):
            self._grid.addWidget(part, line, place)
        return field

    def _choose_grade(self, name: str) -> None:
        if name:
            self.steel.show_value(STEEL_GRADES[name] * _MPA, Q.STRENGTH, self.session.project.units)
        self.check()

    def _choose_rock(self, name: str) -> None:
        if name:
            self.stress.show_value(BOND_STRESSES[name][0] * _MPA, Q.STRENGTH, self.session.project.units)
        self.check()

    def draft(self) -> Project:
        project, path = self.session.project, f"slope.bolts.{self._index}"
        self.capacities.setText("")
        if STEEL_GRADES.get(self.grade.key, 0) * _MPA != self.steel.value:
            self.grade.select(
                next((name for name, size in STEEL_GRADES.items() if size * _MPA == self.steel.value), "")
            )
        if self.stress.value is None:
            raise InputError("choose a rock type, or type a bond stress")
        bar = Bar.checked(self.diameter.value or 0, self.steel.value or 0, project.units, self.corrosion.value or 0)
        hole = Hole.checked(self.hole.value or 0, self.stress.value, project.units)
        steel, bond = (
            project.units.text(Q.FORCE, bar.tensile_capacity, 3),
            project.units.text(Q.LINE_FORCE, hole.bond, 3),
        )
        self.capacities.say(f"Steel capacity {steel},  bond {bond}")
        if self._pattern is None:
            return edit(project, {path: new_pattern(self.session.problem, self.kind.key, bar, hole)})
        return with_bar_and_hole(project, self._index, bar, hole)
