import re

import pytest
from PySide6.QtCore import QUrl

from gui.dialogs.manual import PAGES, ManualDialog
from model import analyse, loads
from resources import MANUAL


def code_of(page, language):
    return re.search(rf"```{language}\n(.*?)```", (MANUAL / f"{page}.md").read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.mark.slow
def test_help_opens_every_page_and_every_link_leads_somewhere(program):
    program.window.commands.manual.trigger()
    manual = program.window.findChild(ManualDialog)
    assert set(PAGES) == {path.stem for path in MANUAL.glob("*.md")}
    for index, name in enumerate(PAGES):
        manual.contents.setCurrentRow(index)
        text = (MANUAL / f"{name}.md").read_text(encoding="utf-8")
        last_word = re.findall(r"\w+", re.sub(r"\]\([^)]*\)|<!--.*?-->", "", text))[-1]
        assert last_word in manual.browser.toPlainText()[-200:]
        assert all((MANUAL / target).exists() for target in re.findall(r"\]\(([^)#]+)", text))


def test_the_manuals_project_file_opens_and_has_a_block():
    assert analyse(loads(code_of("file-format", "json")), "deterministic")["mode"] == "sliding"


def test_a_link_leads_to_its_heading(program):
    program.window.commands.manual.trigger()
    manual = program.window.findChild(ManualDialog)
    manual.browser.anchorClicked.emit(QUrl("evidence.md#model-uncertainty"))
    assert manual.browser.textCursor().block().text() == "Model uncertainty"
    assert manual.browser.verticalScrollBar().value() > 0
