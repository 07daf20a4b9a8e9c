"""Fields for numbers and choices."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit

from gui.theme import current_theme
from model.core.errors import InputError, ProjectError
from model.core.formatting import number, parse_number
from model.inputs.units import SI, Quantity, Units

TYPING_PAUSE_MS = 350


def sentence(error: Exception) -> str:
    """An error's reason without its path, for showing beside the field that it concerns."""
    reason = error.reason if isinstance(error, ProjectError) else str(error)
    return f"{reason[:1].upper()}{reason[1:].rstrip('.')}."


class NumberField(QLineEdit):
    """Takes either decimal mark, and leaves the stored value alone until the text is edited.

    `apply` gets the typed value in stored units, or None for an empty optional field, after a pause
    in typing, on Enter and on leaving. An InputError from it becomes the field's fault.
    """

    fault_changed = Signal(str)
    focused = Signal()

    def __init__(self, apply: Callable[[Any], object], name: str, blank: str | None = None) -> None:
        super().__init__()
        self._apply, self._optional = apply, blank is not None
        self._quantity, self._units = Quantity.RATIO, SI
        self.value: float | None = None
        self.fault = ""
        self.digits = 6
        self._typed = self._applying = False
        self.setAccessibleName(name)
        self.setPlaceholderText(blank or "")
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setMaxLength(40)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 10 + 8)
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.commit)
        self.textEdited.connect(self._on_typing)
        self.editingFinished.connect(self._finish)

    def show_value(self, value: float | None, quantity: Quantity = Quantity.RATIO, units: Units = SI) -> None:
        """A new value from elsewhere replaces whatever was typed; the same value leaves it."""
        news = (value, quantity, units) != (self.value, self._quantity, self._units)
        self.value, self._quantity, self._units = value, quantity, units
        if news and not self._applying:
            self.revert()

    @property
    def typing(self) -> tuple[str, int, float | None, Quantity, Units] | None:
        """What another field needs to take over, while a value typed here is being applied."""
        return (self.text(), self.cursorPosition(), self.value, self._quantity, self._units) if self._applying else None

    def resume(self, text: str, cursor: int, value: float | None, quantity: Quantity, units: Units) -> None:
        """Takes over from a field that was replaced in the middle of a number, such as "0.10" on the way to 0.105."""
        self.value, self._quantity, self._units = value, quantity, units
        self.setText(text)
        self.setCursorPosition(cursor)

    def revert(self) -> None:
        self._pause.stop()
        self._typed = False
        self.setText("" if self.value is None else self._units.number(self._quantity, self.value, self.digits))
        self._set_fault("")

    def commit(self) -> None:
        self._pause.stop()
        if not self._typed:
            return
        self._typed = False
        try:
            blank = self._optional and not self.text().strip()
            value = None if blank else self._units.to_stored(self._quantity, parse_number(self.text()))
        except ValueError as error:
            self._set_fault(str(error))
            return
        self._applying, before = True, self.value
        try:
            self.value = value
            self._apply(value)
        except InputError as error:
            self.value = before
            self._set_fault(sentence(error))
        else:
            self._set_fault("")
        finally:
            self._applying = False

    def _on_typing(self) -> None:
        self._typed = True
        self._pause.start()

    def _finish(self) -> None:
        self.commit()
        # Shows how a comma was read.
        if not self.fault and "," in self.text():
            self.setText(self.text().replace(",", "."))

    def _set_fault(self, fault: str) -> None:
        if fault != self.fault:
            self.fault = fault
            self.setStyleSheet(f"QLineEdit {{ border: 2px solid {current_theme().bad}; }}" if fault else "")
            self.setAccessibleDescription(fault)
            self.fault_changed.emit(fault)

    def event(self, event: QEvent) -> bool:
        # Undo belongs to the project, not to this field's text.
        undoing = isinstance(event, QKeyEvent) and (
            event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)
        )
        if undoing and event.type() == QEvent.Type.ShortcutOverride:
            self.commit()
            self.revert()
            event.ignore()
            return False
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self.fault or self._typed):
            self.revert()
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._step(1 if event.key() == Qt.Key.Key_Up else -1)
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus() and event.angleDelta().y():
            self._step(1 if event.angleDelta().y() > 0 else -1)
        else:
            event.ignore()

    def _step(self, way: int) -> None:
        self.commit()
        if self.value is None or self.fault:
            return
        shown = self._units.to_display(self._quantity, self.value)
        step = 10.0 ** (math.floor(math.log10(abs(shown))) - 1) if shown else 1.0
        if self._quantity is Quantity.ANGLE:
            step = 1.0
        elif self._quantity is Quantity.RATIO:
            step = max(step, 0.01) if shown else 0.01
        self.setText(number(round(shown / step + way) * step, 6))
        self._typed = True
        self.commit()


def commit_typing() -> None:
    """Applies a number that is still being typed, before a save or a run."""
    if isinstance(field := QApplication.focusWidget(), NumberField):
        field.commit()


class ChoiceBox(QComboBox):
    """Options by key. `chosen` is emitted for the user's choices only, and the wheel needs focus."""

    chosen = Signal(str)
    focused = Signal()

    def __init__(self, name: str, options: Mapping[Any, str] | None = None) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(20)
        self._options: dict[str, str] = {}
        self.set_options(options or {})
        self.activated.connect(self._announce)

    @property
    def key(self) -> str:
        return str(self.currentData() or "")

    def set_options(self, options: Mapping[Any, str]) -> None:
        if list(options.items()) != list(self._options.items()):
            key, self._options = self.key, dict(options)
            self.clear()
            for option, label in options.items():
                self.addItem(label, option)
            self.select(key)
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)

    def select(self, key: str) -> None:
        self.setCurrentIndex(max(self.findData(key), 0))

    def shrinkable(self, characters: int = 12) -> "ChoiceBox":
        """Lets the box be narrower than its longest option."""
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(characters)
        return self

    def _announce(self) -> None:
        self.chosen.emit(self.key)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
