"""One row of the form for each input and each choice, built from its declaration."""

import html
from collections.abc import Callable

from PySide6.QtCore import QObject, QSize, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QToolButton

from gui.cases.changes import RevertButton
from gui.dialogs.distribution import DistributionDialog
from gui.session import Session
from gui.theme import current_theme
from gui.widgets.fields import ChoiceBox, NumberField, sentence
from gui.widgets.icons import density_icon, line_icon
from gui.widgets.layouts import button, row
from gui.widgets.text import Note, symbol_html, tooltip
from model.core.errors import ProjectError
from model.core.formatting import number
from model.inputs.listing import SlopeInput, is_within
from model.inputs.outline import Choice, Row, Statement
from model.job.variables import other_blocks_using
from model.presentation.inputs import distribution_name
from model.presentation.variables import tests_text
from model.probability.marginal import marginal_of
from model.project.editing import edit, mean_value, set_mean, users_of

COLUMNS = 4  # and one more for the button that reverts a situation's change


def _mark(name: QLabel, revert: RevertButton, changed: bool) -> None:
    """The button is the signal. The name's colour only helps to find it."""
    revert.show_change(changed)
    style = f"QLabel {{ color: {current_theme().accent}; }}" if changed else ""
    if name.styleSheet() != style:
        name.setStyleSheet(style)


class InputRow(QObject):
    focused = Signal(str, str)  # the path and its help

    def __init__(self, session: Session, entry: SlopeInput, grid: QGridLayout) -> None:
        super().__init__(grid)
        self._session, self._entry = session, entry
        self.field = NumberField(self._apply, entry.label)
        self.field.setFixedWidth(self.field.width() * 9 // 10)
        self.picker = QToolButton(autoRaise=True)
        self.picker.setIconSize(QSize(18, 14))
        self.picker.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.picker.setFixedWidth(self.picker.fontMetrics().horizontalAdvance("±0.000") + 30)
        self.picker.setAccessibleName(f"Distribution of {entry.label}")
        self._unit, self.fault = QLabel(), Note(ink="bad")
        self.revert = RevertButton(session, entry.path, entry.label)
        self._name = name = QLabel(f"{html.escape(entry.spec.label)}&nbsp; <i>{symbol_html(entry.symbol)}</i>")
        name.setTextFormat(Qt.TextFormat.RichText)
        for widget in (name, self.field):
            widget.setToolTip(tooltip(entry.spec.help))
        line = grid.rowCount()
        for place, part in enumerate((name, self.field, self._unit, self.picker, self.revert)):
            grid.addWidget(part, line, place)
        grid.addWidget(self.fault, line + 1, 0, 1, COLUMNS)
        self.field.fault_changed.connect(self.fault.say)
        self.field.focused.connect(self._announce)
        self.field.textEdited.connect(session.edit_coming)
        self.picker.clicked.connect(self._pick)

    def show_row(self, entry: Row) -> None:
        assert isinstance(entry, SlopeInput)
        project, theme = self._session.project, current_theme()
        self._entry = entry
        # A true mean after truncation is never a round number.
        self.field.digits = 4 if entry.variable else 6
        self.field.show_value(mean_value(project, entry), entry.quantity, project.units)
        _mark(self._name, self.revert, bool(self.revert.changes()))
        self._unit.setText(project.units.label(entry.quantity))
        variable = project.variables[entry.variable] if entry.variable else None
        self.picker.setIcon(density_icon(variable, theme) if variable else line_icon("fixed", theme.muted))
        spread = project.units.to_display(entry.quantity, marginal_of(variable).sd) if variable else None
        self.picker.setText("" if spread is None else f"±{number(spread, 2)}")
        self.picker.setToolTip(tooltip(self._randomness() or "Fixed. Click to make it uncertain."))

    def _randomness(self) -> str:
        project, entry = self._session.project, self._entry
        if entry.variable is None:
            return ""
        variable = project.variables[entry.variable]
        sd = project.units.text(entry.quantity, marginal_of(variable).sd)
        others = [user.label.lower() for user in users_of(project, entry.variable) if user.path != entry.path]
        shared = f" Same as {', '.join(others)}." if others else ""
        if other_blocks_using(self._session.whole, self._session.case_name, entry.variable):
            shared += " Other blocks share it."
        sd = f"{sd} {tests_text(variable)}".rstrip()
        return f"{distribution_name(variable)}, sd {sd}; the field holds its true mean.{shared}"

    def _announce(self) -> None:
        spec = self._entry.spec
        extent = f"{spec.range_text(self._session.project.units)}."
        self.focused.emit(self._entry.path, f"{spec.help} {self._randomness() or extent[0].upper() + extent[1:]}")

    def _apply(self, value: float) -> None:
        project, entry = self._session.project, self._entry
        if fault := entry.spec.fault(value, project.units):
            raise ProjectError(fault)
        self._session.submit(set_mean(project, entry.path, value), f"Change {entry.label.lower()}", entry.path)

    def _pick(self) -> None:
        self.field.commit()
        DistributionDialog(self._session, self._entry.path, self.picker.window()).open()


class ChoiceRow(QObject):
    focused = Signal(str, str)

    def __init__(self, session: Session, choice: Choice, grid: QGridLayout) -> None:
        super().__init__(grid)
        self._session, self._choice = session, choice
        self.field = ChoiceBox(choice.label, choice.options).shrinkable(8)
        self.field.setToolTip(tooltip(choice.help))
        line = grid.rowCount()
        self._name, self.revert = QLabel(choice.label), RevertButton(session, choice.key, choice.label)
        grid.addWidget(self._name, line, 0)
        grid.addWidget(self.revert, line, COLUMNS)
        grid.addWidget(self.field, line, 1, 1, COLUMNS - 1)
        self.field.chosen.connect(self._choose)
        self.field.focused.connect(lambda: self.focused.emit(choice.key, choice.help))

    def show_row(self, choice: Row) -> None:
        assert isinstance(choice, Choice)
        self._choice = choice
        self.field.select(choice.current)
        # A change to one of the inputs under a choice is not a change of that choice.
        _mark(self._name, self.revert, any(is_within(choice.key, path) for path in self.revert.changes()))

    def _choose(self, option: str) -> None:
        choice = self._choice
        if option == choice.current:
            return
        try:
            changed = edit(self._session.project, choice.changes(option))
        except ProjectError as error:
            self.field.select(choice.current)
            self._session.notice.emit(sentence(error))
        else:
            self._session.propose(changed, f"Choose {choice.options[option]}")


class StatementRow(QObject):
    focused = Signal(str, str)

    def __init__(self, session: Session, statement: Statement, grid: QGridLayout, change: Callable[[], None]) -> None:
        super().__init__(grid)
        self._text, self.field = Note(), button("Change…", change)
        self.field.setAccessibleName(f"Change {statement.label.lower()}")
        self.revert = RevertButton(session, statement.key, statement.label)
        line, layout = grid.rowCount(), row(self._text, self.field)
        layout.setStretch(0, 1)
        grid.addLayout(layout, line, 0, 1, COLUMNS)
        grid.addWidget(self.revert, line, COLUMNS)

    def show_row(self, statement: Row) -> None:
        assert isinstance(statement, Statement)
        self._text.say(statement.text.replace(". ", ".\n"))
        self.revert.show_change(bool(self.revert.changes()))
