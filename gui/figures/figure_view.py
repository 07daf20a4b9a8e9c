"""What every figure on screen can do: zoom and pan, and be copied or saved."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QToolButton, QWidget

from gui.figures.export import Figure, figure_image, figure_pdf, png_bytes
from gui.figures.zoom import Zoom
from gui.widgets.files import ask_export_path, file_stem, write_or_explain

_LEAST_EXPORT = QSize(640, 400)
_ZOOM_STEP, _PAN_STEP = 1.4, 0.15
_PAN_KEYS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}


class FigureView(QWidget):
    """The wheel zooms with Ctrl, or once the figure has the focus, so that it can still scroll the page."""

    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.zoom = Zoom()
        self._held: QPointF | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(160, 180)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._menu = QMenu(self)
        self._more = QToolButton(self, autoRaise=True)
        self._more.setText("…")
        self._more.setToolTip("Zoom, copy or save this figure. Ctrl and the wheel zoom too, and dragging then pans.")
        self._more.setAccessibleName("Figure menu")
        self._more.setFixedSize(22, 18)
        self._more.clicked.connect(lambda: self._menu.popup(self._more.mapToGlobal(self._more.rect().bottomLeft())))
        self.reset = QToolButton(self)
        self.reset.setText("Show all")
        self.reset.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.reset.adjustSize()
        self.reset.hide()
        self.reset.clicked.connect(self.show_all)
        self._more.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for text, keys, slot in (
            ("Zoom in", ("+", "="), partial(self._zoom_from_menu, _ZOOM_STEP)),
            ("Zoom out", ("-",), partial(self._zoom_from_menu, 1 / _ZOOM_STEP)),
            ("Show all", (), self.show_all),
        ):
            action = self.offer(text)
            action.setShortcuts(list(map(QKeySequence, keys)))
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.triggered.connect(slot)
        self.offer("Copy figure").triggered.connect(self.copy)
        self.offer("Save figure…").triggered.connect(self.save)

    def offer(self, text: str) -> QAction:
        action = self._menu.addAction(text)
        self.addAction(action)
        return action

    def copy(self) -> None:
        if self.figure:
            QApplication.clipboard().setImage(figure_image(self.figure, self.size().expandedTo(_LEAST_EXPORT)))

    def save(self) -> None:
        figure, size = self.figure, self.size().expandedTo(_LEAST_EXPORT)
        kinds = {".png": "PNG image", ".pdf": "PDF drawing"}
        if figure and (path := ask_export_path(self, "Save figure", file_stem(figure.title), kinds)):
            vector = path.suffix.lower() == ".pdf"
            write_or_explain(self, path, figure_pdf(figure, size) if vector else png_bytes(figure_image(figure, size)))

    @property
    def area(self) -> QRectF:
        """The part of the widget that zooms."""
        return QRectF(self.rect())

    def redraw(self) -> None:
        self.update()

    def show_part(self, zoom: Zoom) -> None:
        if zoom != self.zoom:
            self.zoom = zoom
            self.reset.setVisible(not zoom.is_whole)
            self.redraw()

    def show_all(self) -> None:
        self.show_part(Zoom())

    def zoom_by(self, factor: float, about: QPointF) -> None:
        area, zoom = self.area, self.zoom
        across, down = (about.x() - area.left()) / area.width(), (about.y() - area.top()) / area.height()
        self.show_part(Zoom(zoom.across.zoomed(factor, across), zoom.down.zoomed(factor, down)))

    def _zoom_from_menu(self, factor: float, *unused: object) -> None:
        self.zoom_by(factor, self.area.center())

    def _pan(self, across: float, down: float) -> None:
        self.show_part(Zoom(self.zoom.across.moved(across), self.zoom.down.moved(down)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus() or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())
        else:
            event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = None if event.button() == Qt.MouseButton.RightButton else event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None:
            moved, self._held = self._held - event.position(), event.position()
            self._pan(moved.x() / self.area.width(), moved.y() / self.area.height())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.show_all()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (way := _PAN_KEYS.get(Qt.Key(event.key()))) and not self.zoom.is_whole:
            self._pan(_PAN_STEP * way[0], _PAN_STEP * way[1])
        elif event.key() == Qt.Key.Key_Home:
            self.show_all()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._more.setAutoRaise(False)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._more.setAutoRaise(True)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._more.move(self.width() - self._more.width() - 1, 1)
        self.reset.move(self._more.x() - self.reset.width() - 2, 0)
