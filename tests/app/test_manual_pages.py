"""The manual's links, and its pages as the manual's window shows them."""

import re

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QApplication

from app.controller import apply_theme
from app.qt import application
from gui.dialogs.manual import PAGES, ManualDialog, anchor_of
from gui.theme import DARK, LIGHT
from resources import MANUAL

README = MANUAL.parent / "README.md"


def prose_of(path):
    return re.sub(r"```.*?```", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors_of(path):
    return [anchor_of(heading) for heading in re.findall(r"^#+ (.+)", prose_of(path), re.MULTILINE)]


@pytest.fixture
def manual(qtbot):
    application()
    apply_theme("light")
    dialog = ManualDialog(MANUAL)
    dialog.show()
    yield dialog
    dialog.close()
    apply_theme("light")


@pytest.mark.parametrize(
    "page", [*sorted(MANUAL.glob("*.md")), README, MANUAL.parent / "CONTRIBUTING.md"], ids=lambda path: path.name
)
def test_every_link_leads_to_a_file_and_to_one_heading_of_it(page):
    for target, heading in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        path = page.parent / target if target else page
        assert path.exists()
        assert not heading or anchors_of(path).count(heading) == 1, f"{target}#{heading}"
    assert anchors_of(page)


def test_the_readme_lists_the_pages_in_the_manuals_order():
    assert tuple(re.findall(r"^\| \[.*?\]\(docs/(.*?)\.md\)", prose_of(README), re.MULTILINE)) == PAGES


@pytest.mark.slow
def test_the_window_reaches_every_heading(manual):
    for name in PAGES:
        for anchor in anchors_of(MANUAL / f"{name}.md"):
            manual.open_at(f"{name}#{anchor}")
            assert anchor_of(manual.browser.textCursor().block().text()) == anchor
            assert manual.browser.viewport().rect().contains(manual.browser.cursorRect())


def test_an_open_page_follows_the_theme_and_keeps_its_place(manual):
    manual.open_at("plane#forces")
    place = manual.browser.verticalScrollBar().value()
    for name, theme in (("dark", DARK), ("light", LIGHT)):
        apply_theme(name)
        QApplication.processEvents()
        kind = QTextDocument.ResourceType.ImageResource.value
        picture = manual.browser.document().resource(kind, QUrl("images/plane-forces.png"))
        assert picture.pixelColor(0, 0) == theme.colour("background")
        assert manual.browser.verticalScrollBar().value() == place > 0


def test_a_drawing_shrinks_to_fit_a_narrow_window(manual):
    manual.resize(manual.contents.width() + 640, 600)
    manual.open_at("wedge")
    QApplication.processEvents()
    assert manual.browser.horizontalScrollBar().maximum() == 0
