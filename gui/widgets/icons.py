"""Line icons in the theme's colour, and a variable's density in miniature."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QByteArray, QPointF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap, QPolygonF
from PySide6.QtSvg import QSvgRenderer

from gui.figures.style import pen
from gui.theme import Theme
from model.probability.marginal import marginal_of
from model.probability.variables import Variable

_SHARPNESS = 3
# Paths on a 20 by 20 grid.
_PATHS = {
    "new": "M5 2.5h7l3.5 3.5v11.5h-10.5z M12 2.5v3.5h3.5",
    "open": "M2.5 16v-11.5h5l1.5 2h7v2.5 M2.5 16l2.5-7h13l-2.5 7z",
    "save": "M3.5 3.5h10.5l2.5 2.5v10.5h-13z M6.5 3.5v4h6v-4 M6.5 16.5v-5.5h7v5.5",
    "undo": "M7 4l-3.5 3.5l3.5 3.5 M3.5 7.5h8.5a4.2 4.2 0 0 1 0 8.5h-4",
    "redo": "M13 4l3.5 3.5l-3.5 3.5 M16.5 7.5h-8.5a4.2 4.2 0 0 0 0 8.5h4",
    "run": "M6 3.5l10 6.5l-10 6.5z",
    "report": "M4.5 2.5h11v15h-11z M7 6h6 M7 14.5v-3 M10 14.5v-5.5 M13 14.5v-2",
    "fixed": "M2 12c3-9 5.5-6 8-2s5 7 8-2",
    "remove": "M6 6l8 8 M14 6l-8 8",
}


def _blank(width: int, height: int) -> QPixmap:
    pixmap = QPixmap(width * _SHARPNESS, height * _SHARPNESS)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


@lru_cache(maxsize=64)
def line_icon(name: str, colour: str) -> QIcon:
    drawing = (
        f'<svg viewBox="0 0 20 20"><path d="{_PATHS[name]}" fill="none" stroke="{colour}" stroke-width="1.4" '
        'stroke-linejoin="round" stroke-linecap="round"/></svg>'
    )
    pixmap = _blank(20, 20)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(drawing.encode())).render(painter)
    return QIcon(pixmap)


@lru_cache(maxsize=64)
def density_icon(variable: Variable, theme: Theme) -> QIcon:
    marginal, pixmap = marginal_of(variable).as_tested, _blank(26, 16)
    low, high = marginal.quantile([0.002, 0.998]).tolist()
    density = np.nan_to_num(marginal.pdf(np.linspace(low, high, 30)), posinf=0)
    heights = 15 - 13 * density / (density.max() or 1)
    outline = [QPointF(x, y) for x, y in zip(np.linspace(2, 24, 30).tolist(), heights.tolist(), strict=True)]
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_SHARPNESS, _SHARPNESS)
        painter.setPen(pen(theme.colour("accent")))
        painter.setBrush(theme.colour("accent", 0.4))
        painter.drawPolygon(QPolygonF([QPointF(2, 15), *outline, QPointF(24, 15)]))
    return QIcon(pixmap)
