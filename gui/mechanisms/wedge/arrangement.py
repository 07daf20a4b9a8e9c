"""Lays out the wedge's three views so that they fill their page."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QWidget

# In pixels: a view that is lower than this has no room for its labels.
_LEAST_HEIGHT = 190
_WIDEST_STACKED = 2.6  # width over height, past which three in a row are the larger


class ThreeViews(QWidget):
    """One large view beside two small ones, or all three in a row where the page is too low for that."""

    def __init__(self, large: QWidget, *small: QWidget) -> None:
        super().__init__()
        self._whole, self._beside = QHBoxLayout(self), QBoxLayout(QBoxLayout.Direction.LeftToRight)
        self._whole.setContentsMargins(0, 0, 0, 0)
        self._whole.setSpacing(2)
        self._whole.addWidget(large, 1)
        self._whole.addLayout(self._beside, 2)
        for view in small:
            self._beside.addWidget(view, 1)
        # Stacking must not stop the page from shrinking again.
        self.setMinimumHeight(large.minimumHeight())

    def resizeEvent(self, event: QResizeEvent) -> None:
        width, height = event.size().width(), event.size().height()
        is_stacked = height >= 2 * _LEAST_HEIGHT and width < _WIDEST_STACKED * height
        self._beside.setDirection(QBoxLayout.Direction.TopToBottom if is_stacked else QBoxLayout.Direction.LeftToRight)
        self._whole.setStretch(0, 4 if is_stacked else 1)
        self._whole.setStretch(1, 3 if is_stacked else 2)
        super().resizeEvent(event)
