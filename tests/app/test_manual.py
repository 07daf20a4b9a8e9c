import re
import runpy

from PySide6.QtCore import QUrl

from app.self_test import settle
from gui.dialogs.manual import PAGES, ManualDialog
from model import analyse, edit, load, loads
from model.templates import with_new_force
from resources import MANUAL
from tests.driving import add, choose, click, dialog, page, show


def code_of(page, language):
    return re.search(rf"```{language}\n(.*?)```", (MANUAL / f"{page}.md").read_text(encoding="utf-8"), re.DOTALL)[1]


def test_help_opens_every_page_and_every_link_leads_somewhere(program):
    program.window.commands.manual.trigger()
    manual = program.window.findChild(ManualDialog)
    assert set(PAGES) == {path.stem for path in MANUAL.glob("*.md")}
    for index, name in enumerate(PAGES):
        manual.contents.setCurrentRow(index)
        text = (MANUAL / f"{name}.md").read_text(encoding="utf-8")
        last_word = re.findall(r"\w+", re.sub(r"\]\([^)]*\)", "", text))[-1]
        assert last_word in manual.browser.toPlainText()[-200:]
        assert all((MANUAL / target).exists() for target in re.findall(r"\]\(([^)#]+)", text))


def test_the_manuals_project_and_script_work(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cut.footwall").write_text(code_of("file-format", "json"), encoding="utf-8")
    (tmp_path / "script.py").write_text(code_of("command-line", "python"), encoding="utf-8")
    runpy.run_path("script.py")
    assert "Trust" in capsys.readouterr().out
    assert load("higher.footwall").slope.height == 15


def tutorial_project():
    project = loads(code_of("file-format", "json"))
    friction = {"distribution": "normal", "mean": 37, "sd": 3}
    return edit(project, {"slope.joint.strength.friction_angle": "phi", "variables.phi": friction})


def test_the_tutorials_figures_are_todays():
    project = tutorial_project()
    result = analyse(project)
    solved = analyse(with_new_force(project, "supports"), "solve", vary="slope.supports.0.force", target="odf:DA2=1")
    text = (MANUAL / "tutorial.md").read_text(encoding="utf-8")
    assert f"F is {result['deterministic']['factor_of_safety']:.2f}." in text
    assert f"Pf is {result['reliability']['pf']:.2%} and β is {result['reliability']['beta']:.2f}." in text
    assert f"DA2 demands the most, {solved['rounded']} kN/m." in text


def test_the_tutorial_ends_with_a_pattern_and_its_schedule(program):
    show(program, tutorial_project())
    add(program, "Bolts…")
    choose(dialog().rock, "Sandstone")
    dialog().accept()
    design = page(program, "Design", "Bolt design")
    click(design.start)
    settle(program)
    design.board.views[0].row_chosen.emit(0)
    project, text = program.session.project, (MANUAL / "tutorial.md").read_text(encoding="utf-8")
    (pattern,), (built,), result = project.slope.bolts, analyse(project, "bolts")["schedule"], analyse(project)
    assert f"{pattern.bar.diameter * 1000:g} mm dowels, {pattern.length:g} m long, on a {pattern.spacing:g} m" in text
    assert f"F is now {result['deterministic']['factor_of_safety']:.2f}," in text
    assert f"{len(built['heights'])} rows, and {built['drilled']:.3f} m of drilling" in text
    assert result["design"]["verdict"] == result["criteria"][0]["verdict"] == "pass"
    assert analyse(project, "bolts")["bolts"][-1]["limit"] == "too-short"


def test_a_link_leads_to_its_heading(program):
    program.window.commands.manual.trigger()
    manual = program.window.findChild(ManualDialog)
    manual.browser.anchorClicked.emit(QUrl("evidence.md#the-models-error"))
    assert manual.browser.textCursor().block().text() == "The model's error"
    assert manual.browser.verticalScrollBar().value() > 0
