"""The report's preview, with its choices beside it."""

import base64
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QImageReader, QPalette, QPixmap
from PySide6.QtWidgets import QCheckBox, QDialog, QLabel, QProgressBar, QPushButton, QScrollArea, QWidget

from gui.dialogs.details import DetailsDialog
from gui.dialogs.helping import offer_help
from gui.figures.export import png_bytes
from gui.session import Session
from gui.widgets.fields import ChoiceBox
from gui.widgets.files import ask_open_path
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note, show_error
from model.project.editing import edit
from model.project.report import PART_NAMES

PREVIEW_RESOLUTION = 96
_LARGEST_LOGO = (800, 400)


class ReportDialog(QDialog):
    """Each choice but that of the case is an edit of the project, so it is saved with it."""

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._session = session
        self.setWindowTitle("Report")
        offer_help(self, "report")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.parts = {part: QCheckBox(name) for part, name in PART_NAMES.items()}
        if not any(case.slope.bolts for case in session.whole.resolution().cases.values()):
            self.parts["bolts"].hide()
        for box in self.parts.values():
            box.clicked.connect(self._choose_parts)
        options = {"": "The whole job"} | {name: f"“{name}” alone" for name in session.tree.names}
        self.covers = ChoiceBox("What the report covers", options).shrinkable()
        self.form = ChoiceBox("Form of the report", {"full": "Full report", "short": "Short form"})
        self.form.setToolTip(
            "The short form has the verdict, every question and caution, the inputs and the governing check."
        )
        self.form.chosen.connect(lambda form: self._change("short", form == "short"))
        self.paper = ChoiceBox("Paper", {"a4": "A4", "letter": "Letter"})
        self.paper.chosen.connect(partial(self._change, "paper"))
        self._no_logo = button("Remove", lambda: self._change("logo", None))
        self.export, self.print = QPushButton("Export PDF…"), QPushButton("Print…")
        self.status, self.progress = Note(ink="muted"), QProgressBar(maximum=1000, textVisible=False)
        self.pages: list[QLabel] = []
        self._sheets = column()
        self._sheets.setContentsMargins(10, 10, 10, 10)
        self._sheets.setSpacing(10)
        self._preview = QScrollArea(widgetResizable=True)
        self._preview.setAccessibleName("Preview")
        self._preview.setWidget(sheets := holder(self._sheets))
        sheets.setBackgroundRole(QPalette.ColorRole.Mid)
        choices = column(
            self.covers,
            self.form,
            Note("After page one", bold=True),
            *self.parts.values(),
            row("Paper", self.paper),
            button("Title block…", lambda: DetailsDialog(session, self).open()),
            row(button("Logo…", self._choose_logo), self._no_logo),
            None,
            self.status,
            self.progress,
            self.export,
            self.print,
            button("Close", self.reject),
        )
        side = holder(choices)
        self.covers.setVisible(bool(session.whole.cases))
        side.setFixedWidth(max(box.sizeHint().width() for box in self.parts.values()) + 16)
        layout = row(side, self._preview)
        layout.setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)
        self.resize(side.width() + 890, 680)
        session.project_changed.connect(self._show_choices)
        self._show_choices()

    @property
    def case(self) -> str | None:
        """The one case that the report covers; None for all."""
        return self.covers.key or None

    def show_progress(self, label: str, fraction: float) -> None:
        self.progress.setVisible(bool(label))
        self.progress.setValue(round(1000 * fraction))

    def show_status(self, text: str, ink: str = "muted") -> None:
        """Greys the pages, which no longer show the report as it is asked for."""
        self.status.say(text, ink)
        for page in self.pages:
            page.setEnabled(False)

    def show_pages(self, images: Sequence[QImage], warning: str = "") -> None:
        for page in self.pages:
            page.hide()
            page.deleteLater()
        self.pages = [QLabel() for _ in images]
        for count, (page, image) in enumerate(zip(self.pages, images, strict=True), start=1):
            image.setDevicePixelRatio(self.devicePixelRatioF())
            page.setPixmap(QPixmap.fromImage(image))
            page.setAccessibleName(f"Page {count}")
            self._sheets.addWidget(page, 0, Qt.AlignmentFlag.AlignHCenter)
        length = "1 page" if len(images) == 1 else f"{len(images)} pages"
        self.status.say(f"{length}. {warning}" if warning else length, "doubt" if warning else "muted")

    def _show_choices(self) -> None:
        settings = self._session.project.report
        for part, box in self.parts.items():
            box.setChecked(part == "inputs" if settings.short else part not in settings.left_out)
            box.setEnabled(not settings.short)
        self.form.select("short" if settings.short else "full")
        self.paper.select(settings.paper)
        self._no_logo.setEnabled(settings.logo is not None)

    def _change(self, key: str, value: Any) -> None:
        self._session.propose(edit(self._session.project, {f"report.{key}": value}), "Change the report")

    def _choose_parts(self) -> None:
        self._change("left_out", [part for part, box in self.parts.items() if not box.isChecked()])

    def _choose_logo(self) -> None:
        if (path := ask_open_path(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg *.svg *.bmp)")) is None:
            return
        reader = QImageReader(str(path))
        reader.setAutoTransform(True)
        if (image := reader.read()).isNull():
            show_error(self, f"{path} cannot be read as a picture: {reader.errorString()}.")
            return
        if image.width() > _LARGEST_LOGO[0] or image.height() > _LARGEST_LOGO[1]:
            image = image.scaled(
                *_LARGEST_LOGO, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            )
        self._change("logo", base64.b64encode(png_bytes(image.convertToFormat(QImage.Format.Format_ARGB32))).decode())
