"""Every drawing by its name in docs/images, and the writing of their files."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QImage, QPainter

from app.qt import application, require_fonts
from build_scripts.drawings import bolts, ground, orientation, plane, probability, toppling, wedge
from gui.dialogs.manual import dark_twin
from gui.figures.canvas import Canvas
from gui.figures.export import png_bytes
from gui.theme import DARK, LIGHT, Theme

_WIDTH = 600
# The manual shows a picture 720 wide, so this is pixel for pixel on a screen at 200%.
_SHARPNESS = 2.4

# What paints each, and its height.
DRAWINGS: dict[str, tuple[Callable[[Canvas], None], int]] = {
    "orientation": (orientation.plane_and_line, 250),
    "oriented-core": (orientation.core, 190),
    "plane-geometry": (plane.geometry, 240),
    "plane-forces": (plane.forces, 270),
    "plane-water": (plane.water, 390),
    "ground-profile": (ground.profile, 290),
    "ground-pond": (ground.pond, 230),
    "bolt-lengths": (bolts.lengths, 410),
    "bolt-offset": (bolts.offset, 220),
    "wedge-geometry": (wedge.geometry, 290),
    "wedge-heights": (wedge.heights, 270),
    "wedge-forces": (wedge.forces, 190),
    "wedge-water": (wedge.water, 200),
    "toppling-columns": (toppling.columns, 330),
    "toppling-forces": (toppling.forces, 340),
    "design-point": (probability.design_point, 300),
    "joint-stress": (probability.joint_stress, 290),
}


def _painted(paint: Callable[[Canvas], None], height: int, theme: Theme) -> QImage:
    image = QImage(QSize(_WIDTH, height) * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    with QPainter(image) as painter:
        canvas = Canvas(painter, QRectF(0, 0, _WIDTH, height), theme)
        paint(canvas)
        canvas.finish()
    return image


def write_drawings(folder: Path) -> list[Path]:
    """Each in light and in dark."""
    application(windowless=True)
    require_fonts()
    written = []
    for name, (paint, height) in DRAWINGS.items():
        light = folder / f"{name}.png"
        for path, theme in ((light, LIGHT), (dark_twin(light), DARK)):
            path.write_bytes(png_bytes(_painted(paint, height, theme)))
            written.append(path)
    return written
