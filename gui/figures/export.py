"""Any figure as a vector PDF or an image, light whatever the window's theme. GUI thread only."""

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPaintDevice, QPainter, QPdfWriter

from gui.figures.canvas import Drawing, paint_drawing
from gui.figures.chart import Chart
from gui.theme import LIGHT

Figure = Chart | Drawing
_PIXELS_PER_INCH = 96


def _paint(figure: Figure, device: QPaintDevice, size: QSize) -> None:
    frame = QRectF(0, 0, size.width(), size.height())
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if not isinstance(figure, Chart):
            paint_drawing(figure, painter, frame, LIGHT)
            return
        from gui.figures.plot import Plot

        plot = Plot()
        plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        plot.resize(size)
        plot.show()
        plot.draw(figure, LIGHT, device.devicePixelRatioF())
        plot.paint_onto(painter, frame)
        plot.hide()
        plot.deleteLater()


def figure_pdf(figure: Figure, size: QSize) -> bytes:
    """Qt's SVG comes out of Typst as a solid block; its PDF does not."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(_PIXELS_PER_INCH)
    inches = QSizeF(size) / _PIXELS_PER_INCH
    writer.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "figure", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    _paint(figure, writer, size)
    return bytes(buffer.data().data())


def figure_image(figure: Figure, size: QSize, sharpness: int = 2) -> QImage:
    image = QImage(size * sharpness, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(sharpness)
    _paint(figure, image, size)
    return image


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
