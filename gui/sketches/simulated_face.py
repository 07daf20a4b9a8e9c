"""One simulated face seen square on, with the traces of its joints and the blocks that fail."""

from collections import Counter

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QFontMetricsF

from gui.figures.canvas import DOWN, RIGHT, Canvas, Scale
from gui.figures.chart import DASHES, Dash
from gui.figures.style import figure_font
from model.face.simulation import SimulatedFace
from model.inputs.units import Quantity, Units

_MOST_STRIPS = 4
_UNDER_A_STRIP, _KEY_LINE = 24, 17  # pixels


def _dash(index: int) -> Dash:
    return DASHES[index % len(DASHES)]


class FaceTraces:
    def __init__(self, face: SimulatedFace, units: Units) -> None:
        self._face, self._units = face, units
        counts = Counter(block.kind for block in face.failed)
        failed = " and ".join(f"{count:,} {kind}{'s' * (count > 1)}" for kind, count in counts.items()) or "no block"
        shown = self._text(face.length)
        stretch = f"the first {shown} of the cut" if face.length < face.cut_length else f"{shown} of cut"
        self.title = f"One simulated face: {failed} failing in {stretch}"

    def _text(self, metres: float) -> str:
        return self._units.text(Quantity.LENGTH, metres, 3)

    def draw(self, canvas: Canvas) -> None:
        """A long face is cut into strips, one below another."""
        face, above = self._face, canvas.caption(self.title, bold=True)
        below = canvas.caption(
            "Seen square to the face, with the crest at the top. Toppling is not drawn.", "muted", bottom=True
        )
        frame = canvas.frame - QMarginsF(12, above + self._draw_key(canvas, above + 6) + 12, 12, below + 2)

        def pixels(strips: int) -> float:
            return min(frame.width() * strips / face.length, (frame.height() / strips - _UNDER_A_STRIP) / face.slant)

        strips = max(range(1, _MOST_STRIPS + 1), key=pixels)
        size, each = max(pixels(strips), 1e-6), face.length / strips
        left, pitch = frame.center().x() - each * size / 2, face.slant * size + _UNDER_A_STRIP
        for strip in range(strips):
            box = QRectF(left, frame.center().y() + (strip - strips / 2) * pitch, each * size, face.slant * size)
            self._draw_strip(canvas, box, Scale(box.bottomLeft() - QPointF(strip * each * size, 0), size))
            for corner, at in ((box.bottomLeft(), strip), (box.bottomRight(), strip + 1)):
                canvas.label(self._text(at * each), corner, DOWN, "muted")

    def _draw_strip(self, canvas: Canvas, box: QRectF, scale: Scale) -> None:
        painter = canvas.painter
        painter.save()
        painter.setClipRect(box.intersected(painter.clipBoundingRect()))
        painter.fillRect(box, canvas.theme.colour("rock"))
        for index, traces in enumerate(self._face.traces.values()):
            for x0, y0, x1, y1 in traces.tolist():
                canvas.line([scale.page(x0, y0), scale.page(x1, y1)], index, 0.7, _dash(index))
        outlines = [[scale.page(*corner) for corner in block.outline] for block in self._face.failed]
        # The fills are opaque and go first, so that where blocks overlap each one's edge still shows.
        for outline in outlines:
            canvas.polygon(outline, canvas.theme.tint("bad", 0.4))
        for outline in outlines:
            canvas.line([*outline, outline[0]], "bad", 1.5)
        painter.restore()
        canvas.line([box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft(), box.topLeft()], "text")

    def _draw_key(self, canvas: Canvas, top: float) -> float:
        """Returns its height."""
        start, metrics = canvas.frame.topLeft() + QPointF(8, top), QFontMetricsF(figure_font())
        canvas.swatch(start, "Failing block", canvas.theme.tint("bad", 0.4), "bad")
        x, y = metrics.horizontalAdvance("Failing block") + 34, 0.0
        for index, name in enumerate(self._face.traces):
            if x + (width := metrics.horizontalAdvance(name) + 44) > canvas.frame.width() - 16:
                x, y = 0.0, y + _KEY_LINE
            end = start + QPointF(x + 22, y + 5)
            canvas.line([end - QPointF(22, 0), end], index, 1.3, _dash(index))
            canvas.label(name, end, RIGHT)
            x += width
        return y + _KEY_LINE
