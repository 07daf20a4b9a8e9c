"""The manual, read from the files that ship with the program."""

import re
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from gui.theme import current_theme
from gui.widgets.layouts import column, row

PAGES = (
    "tutorial",
    "window",
    "cases",
    "ground",
    "bolts",
    "toppling",
    "evidence",
    "tables",
    "field-data",
    "theory",
    "verification",
    "recheck",
    "file-format",
    "command-line",
    "install",
    "performance",
    "architecture",
)
_IMAGE_WIDTH = 720


def anchor_of(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


class ManualBrowser(QTextBrowser):
    def __init__(self, folder: Path) -> None:
        super().__init__(openLinks=False)
        self._folder = folder
        self.document().setDocumentMargin(16)

    def show_page(self, name: str) -> None:
        self.setMarkdown((self._folder / f"{name}.md").read_text(encoding="utf-8"))
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(4)
                style.setBorderCollapse(False)
                style.setCellSpacing(0)
                style.setBorder(0.5)
                style.setBorderStyle(style.BorderStyle.BorderStyle_Solid)
                style.setTopMargin(6)
                style.setBorderBrush(current_theme().colour("grid"))
                style.setBottomMargin(10)
                frame.setFormat(style)

    def go_to(self, anchor: str) -> None:
        """Puts that heading at the top, or else the start of the page."""
        block = self.document().begin()
        while block.isValid() and not (block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor):
            block = block.next()
        # The cursor is only scrolled into view, so it must come from below.
        self.moveCursor(QTextCursor.MoveOperation.End)
        self.setTextCursor(QTextCursor(block if block.isValid() else self.document().begin()))

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        image = QImage(str(self._folder / QUrl(name).path()))
        if kind != QTextDocument.ResourceType.ImageResource.value or image.isNull():
            return None
        ratio = self.devicePixelRatioF()
        image = image.scaledToWidth(
            round(min(image.width(), _IMAGE_WIDTH) * ratio), Qt.TransformationMode.SmoothTransformation
        )
        image.setDevicePixelRatio(ratio)
        return image


class ManualDialog(QDialog):
    def __init__(self, folder: Path, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Footwall manual")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.contents, self.browser = QListWidget(), ManualBrowser(folder)
        self.contents.setSpacing(3)
        for name in PAGES:
            self.contents.addItem((folder / f"{name}.md").read_text(encoding="utf-8").partition("\n")[0].lstrip("# "))
        self.contents.setAccessibleName("Contents")
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 24)
        self._search = QLineEdit(placeholderText="Find on this page")
        self._search.returnPressed.connect(self._find)
        layout = row(self.contents, column(self._search, self.browser))
        layout.setContentsMargins(8, 8, 8, 8)
        self.setLayout(layout)
        self.contents.currentRowChanged.connect(lambda index: self.browser.show_page(PAGES[index]))
        self.browser.anchorClicked.connect(self._follow)
        self.contents.setCurrentRow(0)
        self.resize(1040, 660)

    def open_at(self, topic: str) -> None:
        """`topic` is a page, with any heading after "#" as in a link: "bolts#what-a-bolt-holds"."""
        name, _, heading = topic.partition("#")
        self.contents.setCurrentRow(PAGES.index(name))
        self.browser.go_to(heading)

    def _find(self) -> None:
        if not self.browser.find(self._search.text()):
            self.browser.moveCursor(self.browser.textCursor().MoveOperation.Start)
            self.browser.find(self._search.text())

    def _follow(self, url: QUrl) -> None:
        if url.scheme() == "https":
            QDesktopServices.openUrl(url)
        elif (name := Path(url.path()).stem or PAGES[self.contents.currentRow()]) in PAGES:
            self.open_at(f"{name}#{url.fragment()}")
