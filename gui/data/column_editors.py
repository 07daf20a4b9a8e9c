"""The controls of an import's preview that say which columns to read, and how."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import column, holder, row
from gui.widgets.text import Note, menu_text, tooltip
from model.fielddata.importing import Choices, Import
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.survey import NO_COLUMN, SurveyOptions
from model.fielddata.reading.survey_layout import CONVENTIONS
from model.inputs.units import Quantity


class ColumnsEditor(QWidget):
    """The choices that belong to one purpose. Each reading of the table fills them in."""

    changed = Signal()

    def show_import(self, found: Import) -> None:
        raise NotImplementedError

    def choices(self) -> Choices:
        raise NotImplementedError

    def lasting(self) -> Choices:
        """Those that still hold when the table is read another way."""
        return Choices()

    def _box(self, name: str, options: dict[str, str] | None = None) -> ChoiceBox:
        box = ChoiceBox(name, options).shrinkable(11)
        box.chosen.connect(self.changed)
        return box

    @staticmethod
    def _list_columns(boxes: list[ChoiceBox], found: Import) -> None:
        names = {str(place): column.name for place, column in enumerate(found.table.columns)}
        for box, place in zip(boxes, [*(found.choices.places or ()), None, None, None], strict=False):
            box.set_options({"": "–"} | names)
            box.select(box.key if place is None else str(place))


class MeasurementColumns(ColumnsEditor):
    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(6, 1)
        self.columns: dict[int, tuple[QCheckBox, ChoiceBox]] = {}

    def show_import(self, found: Import) -> None:
        if tuple(self.columns) != found.numeric:
            for part in (part for pair in self.columns.values() for part in pair):
                part.deleteLater()
            self.columns = {place: (QCheckBox(), self._box("Unit")) for place in found.numeric}
            for count, (used, unit) in enumerate(self.columns.values()):
                used.clicked.connect(self.changed)
                self._grid.addWidget(used, count // 3, 2 * (count % 3))
                self._grid.addWidget(unit, count // 3, 2 * (count % 3) + 1)
        for place, (used, unit) in self.columns.items():
            name, own = found.table.columns[place].name, found.choices.units[place]
            used.setText(menu_text(name[:18]))
            used.setChecked(place in (found.choices.places or ()))
            unit.setAccessibleName(f"Unit of {name}")
            unit.set_options({"": "No unit"} | {each: each for each in (own, *UNITS) if each})
            unit.select(own)

    def choices(self) -> Choices:
        places = tuple(place for place, (used, _) in self.columns.items() if used.isChecked())
        return Choices(places=places, units={place: unit.key for place, (_, unit) in self.columns.items()})


class ShearColumns(ColumnsEditor):
    def __init__(self) -> None:
        super().__init__()
        stresses = {"": "Unit…"} | {name: name for name, unit in UNITS.items() if unit.quantity is Quantity.STRESS}
        names = ("Normal stress", "Shear stress")
        self.columns = [self._box(name) for name in names]
        self.units = [self._box(f"Unit of {name.lower()}", stresses) for name in names]
        self.setLayout(
            row(*(part for parts in zip(names, self.columns, self.units, strict=True) for part in parts), None)
        )

    def show_import(self, found: Import) -> None:
        self._list_columns(self.columns, found)
        for box, unit in zip(self.columns, self.units, strict=True):
            unit.select(found.choices.units.get(int(box.key), "") if box.key else "")
            unit.setProperty("column", box.key)

    def choices(self) -> Choices:
        pairs = [(box.key, unit) for box, unit in zip(self.columns, self.units, strict=True) if box.key]
        # A unit was chosen for the column that was beside it then, and must not pass to another.
        units = {int(place): unit.key for place, unit in pairs if unit.key and unit.property("column") == place}
        return Choices(places=tuple(int(place) for place, _ in pairs) or None, units=units)


class SurveyColumns(ColumnsEditor):
    def __init__(self) -> None:
        super().__init__()
        self.convention = self._box("Convention", {"": "Choose…"} | CONVENTIONS).shrinkable(26)
        self.columns = [self._box(name) for name in ("First angle", "Second angle", "Third column")]
        self._third = Note("Dip's letter in", wrap=False)
        self.quantity = self._box("Column that counts the joints in a row")
        self.every_pair, self.is_weighted = QCheckBox("Every numbered pair"), QCheckBox("Terzaghi's weights")
        self.is_weighted.setToolTip(
            tooltip("Corrects the sampling bias against joints that are nearly parallel to a scanline or a hole.")
        )
        self.every_pair.hide()
        for box in (self.every_pair, self.is_weighted):
            box.clicked.connect(self.changed)
        self.declination, self.trend, self.plunge = (
            self._angle(name) for name in ("Declination, east positive", "Trend of the line", "Plunge of the line")
        )
        signs = {"": "Not said", "positive": "Positive dips point down", "negative": "Negative dips point down"}
        self.down = self._box("Sign of the table's holes", signs).shrinkable(20)
        line = (
            "Hole or scanline: trend (°)",
            self.trend,
            "plunge down (°)",
            self.plunge,
            "Or the table's own:",
            self.down,
        )
        self._line = holder(row(*line, None))
        first, second, third = self.columns
        self.setLayout(
            column(
                row(self.convention, "in", first, "and", second, self._third, third, None),
                row(
                    "Quantity in",
                    self.quantity,
                    "Declination (°, east +)",
                    self.declination,
                    self.is_weighted,
                    self.every_pair,
                    None,
                ),
                self._line,
            )
        )
        self._line.hide()

    def _angle(self, name: str) -> NumberField:
        field = NumberField(lambda _: self.changed.emit(), name, "")
        field.setFixedWidth(field.width() * 2 // 3)
        return field

    def show_import(self, found: Import) -> None:
        chosen = found.choices
        self.convention.select(chosen.convention)
        self._list_columns(self.columns, found)
        if chosen.places and len(chosen.places) < len(self.columns):
            self.columns[-1].select("")
        self._third.say("and" if chosen.convention == "normal" else "Dip's letter in")
        names = {str(place): column.name for place, column in enumerate(found.table.columns)}
        is_open = chosen.survey.quantity is None
        self.quantity.set_options(({"": "Automatic"} if is_open else {}) | {str(NO_COLUMN): "None"} | names)
        self.quantity.select("" if is_open else str(chosen.survey.quantity))
        self.every_pair.setChecked(chosen.every_pair)
        self.every_pair.setVisible(chosen.every_pair or self.every_pair.isVisibleTo(self))
        for part in (self._third, self.columns[-1]):
            part.setVisible(not chosen.convention.startswith(("alpha", "trend")))
        self._line.setVisible(chosen.survey.is_weighted or chosen.convention.startswith("alpha"))

    def choices(self) -> Choices:
        places = tuple(int(box.key) for box in self.columns if box.key)
        return Choices(
            places=places if all(box.key for box in self.columns[:2]) else None,
            convention=self.convention.key,
            survey=replace(self.lasting().survey, quantity=int(self.quantity.key) if self.quantity.key else None),
            every_pair=self.every_pair.isChecked(),
        )

    def lasting(self) -> Choices:
        trend, plunge = self.trend.value, self.plunge.value
        line = None if trend is None or plunge is None else (trend, plunge)
        return Choices(survey=SurveyOptions(self.declination.value, line, self.down.key, self.is_weighted.isChecked()))


class RowFilter(QWidget):
    """Keeps the rows that have one value in one column. It is there only where some column has few values."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.column, self.value = ChoiceBox("Column to filter by").shrinkable(14), ChoiceBox("Value").shrinkable(14)
        self._kinds: Mapping[str, tuple[str, ...]] = {}
        self._of_column = holder(row("is", self.value))
        self.setLayout(row("Only the rows in which", self.column, self._of_column, None))
        self.column.chosen.connect(self._choose_column)
        self.value.chosen.connect(self.changed)
        self.hide()

    @property
    def where(self) -> tuple[tuple[str, str], ...]:
        return ((self.column.key, self.value.key),) if self.column.key else ()

    def show_kinds(self, kinds: Mapping[str, tuple[str, ...]]) -> None:
        self._kinds = kinds
        self.column.set_options({"": "(all rows)"} | {name: name for name in kinds})
        self._list_values()
        self.setVisible(bool(kinds))

    def _list_values(self) -> None:
        self.value.set_options({kind: kind[:60] or "(empty)" for kind in self._kinds.get(self.column.key, ())})
        self._of_column.setVisible(bool(self.column.key))

    def _choose_column(self) -> None:
        self._list_values()
        self.changed.emit()
