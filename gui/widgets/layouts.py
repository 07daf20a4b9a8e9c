"""Short ways to build the layouts that recur."""

from collections.abc import Callable

from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLayout, QPushButton, QVBoxLayout, QWidget

from gui.widgets.text import Note

# A string becomes a label, and None a stretch.
Part = QWidget | QLayout | str | None


def _filled(layout: QBoxLayout, parts: tuple[Part, ...]) -> None:
    layout.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(Note(part, wrap=False) if isinstance(part, str) else part)


def row(*parts: Part) -> QHBoxLayout:
    layout = QHBoxLayout()
    _filled(layout, parts)
    return layout


def column(*parts: Part) -> QVBoxLayout:
    layout = QVBoxLayout()
    _filled(layout, parts)
    return layout


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def button(text: str, action: Callable[[], object]) -> QPushButton:
    pushed = QPushButton(text)
    pushed.setAutoDefault(False)
    pushed.clicked.connect(lambda: action())
    return pushed
