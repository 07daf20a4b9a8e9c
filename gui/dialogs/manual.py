"""The manual, read from the files that ship with the program."""

import re
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from gui.theme import DARK, current_theme
from gui.widgets.layouts import column, row

PAGES = (
    "tutorial",
    "window",
    "field-data",
    "tables",
    "theory",
    "plane",
    "wedge",
    "toppling",
    "ground",
    "cases",
    "rules",
    "findings",
    "probability",
    "evidence",
    "design-checks",
    "bolts",
    "report",
    "verification",
    "recheck",
    "references",
    "command-line",
    "python",
    "file-format",
    "install",
    "performance",
    "architecture",
)
_IMAGE_WIDTH, _MARGIN = 720, 16


def anchor_of(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def dark_twin(picture: Path) -> Path:
    """Where a drawing's version for the dark theme is kept. A screenshot has none."""
    return picture.with_stem(f"{picture.stem}-dark")


def _rule_table(table: QTextTable) -> None:
    style = table.format()
    style.setCellPadding(4)
    style.setBorderCollapse(False)
    style.setCellSpacing(0)
    style.setBorder(0.5)
    style.setBorderStyle(style.BorderStyle.BorderStyle_Solid)
    style.setTopMargin(6)
    style.setBorderBrush(current_theme().colour("grid"))
    style.setBottomMargin(10)
    table.setFormat(style)


def _code_language(block: QTextBlock) -> str | None:
    """Empty for a formula or a command, and None for a block that is not code."""
    style, language = block.blockFormat(), QTextFormat.Property.BlockCodeLanguage
    return style.stringProperty(language) if style.hasProperty(language) else None


def _space_out(block: QTextBlock) -> None:
    """Qt sets Markdown so tightly that headings, formulas and paragraphs run together."""
    cursor, style, language = QTextCursor(block), block.blockFormat(), _code_language(block)
    if style.headingLevel():
        style.setTopMargin(20 if style.headingLevel() > 1 else 0)
    elif language is not None:
        style.setTopMargin(0 if _code_language(block.previous()) == language else 10)
        style.setBottomMargin(0 if _code_language(block.next()) == language else 10)
        # What an example prints stands under it, unshaded.
        if language != "text":
            style.setBackground(current_theme().colour("window"))
        style.setTextIndent(12)
    elif not cursor.currentTable():
        style.setBottomMargin(4 if block.textList() and block.next().textList() else 9)
        style.setLineHeight(2, style.LineHeightTypes.LineDistanceHeight.value)
    cursor.setBlockFormat(style)


def _fit_pictures(block: QTextBlock) -> None:
    """In a narrow window a picture shrinks, and the page need not scroll sideways."""
    for run in block.textFormats():
        if run.format.isImageFormat():
            style, cursor = run.format.toImageFormat(), QTextCursor(block)
            style.setMaximumWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
            cursor.setPosition(block.position() + run.start)
            cursor.setPosition(block.position() + run.start + run.length, QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(style)


class ManualBrowser(QTextBrowser):
    _page = ""

    def __init__(self, folder: Path) -> None:
        super().__init__(openLinks=False)
        self._folder = folder
        self.document().setDocumentMargin(_MARGIN)

    def show_page(self, name: str) -> None:
        self._page = name
        self.setMarkdown((self._folder / f"{name}.md").read_text(encoding="utf-8"))
        # As one edit, so that the page is laid out once.
        whole = QTextCursor(self.document())
        whole.beginEditBlock()
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _rule_table(frame)
        for number in range(self.document().blockCount()):
            block = self.document().findBlockByNumber(number)
            _space_out(block)
            _fit_pictures(block)
        whole.endEditBlock()

    def changeEvent(self, event: QEvent) -> None:
        """A page holds the colours and the drawings of the theme in which it was read."""
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._page:
            place = self.verticalScrollBar().value()
            self.show_page(self._page)
            self.verticalScrollBar().setValue(place)

    def go_to(self, anchor: str) -> None:
        """Puts that heading at the top, or else the start of the page."""
        block = self.document().begin()
        while block.isValid() and not (block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor):
            block = block.next()
        # The cursor is only scrolled into view, so it must come from below.
        self.moveCursor(QTextCursor.MoveOperation.End)
        self.setTextCursor(QTextCursor(block if block.isValid() else self.document().begin()))
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() - _MARGIN)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        path = self._folder / QUrl(name).path()
        if current_theme() is DARK and dark_twin(path).exists():
            path = dark_twin(path)
        image = QImage(str(path))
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
