"""No way of sending results out replaces a project or an input."""

import shutil

import pytest
from PySide6.QtGui import QAction
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QMessageBox

from app.cli import main
from app.self_test import settle
from model import InputError
from model.project.exporting import write_export
from tests.driving import click, dialog, page
from tests.slopes import CASES, ZEKAJ_TABLE
from tests.sweeps import sweep

PROJECT = CASES / "road-cut.footwall"
TEXT = PROJECT.read_text(encoding="utf-8")


def export_pdf(program, path):
    program.window.commands.export_pdf.trigger()
    click(dialog().export)


def print_to_file(program, path):
    (printer := QPrinter()).setOutputFileName(str(path))
    program.exports.publisher.print_on(printer)


def export_table(program, path):
    table = page(program, "Design", "Checks").board.views[0]
    next(action for action in table.findChildren(QAction) if action.text().startswith("Export")).trigger()


def chart(program):
    return page(program, "Results", "Probability").board.views[1]


EXPORTS = {
    "report.pdf": export_pdf,
    "printed.pdf": print_to_file,
    "results.xlsx": lambda program, _: program.window.commands.export_results.trigger(),
    "samples.csv": lambda program, _: program.window.commands.export_samples.trigger(),
    "table.csv": export_table,
    "figure.png": lambda program, _: chart(program).save(),
    "plot.csv": lambda program, _: chart(program).export_data(),
}


@pytest.mark.parametrize("name", ["a.footwall", "b.footwall", "B.FOOTWALL", "b.json", "b.pdf"])
def test_the_report_command_replaces_no_project(name, tmp_path, capsys):
    source, target = (shutil.copy(PROJECT, tmp_path / each) for each in ("a.footwall", name))
    assert main(["report", str(source), "-o", str(target)]) == 2
    assert "never replaces" in capsys.readouterr().err
    assert target.read_bytes() == PROJECT.read_bytes()


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.footwall", b"damaged"), ("a.pdf", TEXT.encode("utf-16")), ("a.pdf", TEXT[:100].encode("utf-8-sig"))],
    ids=["damaged", "utf-16", "cut-short"],
)
def test_a_project_is_known_by_its_name_or_its_content(name, content, tmp_path):
    (path := tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match="never replaces"):
        write_export(path, b"%PDF")
    assert path.read_bytes() == content
    assert list(tmp_path.iterdir()) == [path]


def test_an_earlier_report_is_replaced_though_a_project_is_attached_to_it(tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(b"%PDF" + TEXT.encode())
    write_export(path, b"new")
    assert path.read_bytes() == b"new"


@sweep("name", EXPORTS, quick=[name for name in EXPORTS if name != "report.pdf"])
def test_no_export_from_the_window_replaces_a_project(name, program, chosen_file, tmp_path):
    path = chosen_file(shutil.copy(PROJECT, tmp_path / name))
    EXPORTS[name](program, path)
    settle(program)
    assert path.read_bytes() == PROJECT.read_bytes()
    assert "holds a project" in program.window.findChild(QMessageBox).text()


def test_no_export_replaces_the_table_that_was_imported(program, chosen_file, tmp_path):
    (path := chosen_file(tmp_path / "tests.csv")).write_text(ZEKAJ_TABLE, encoding="utf-8")
    click(page(program, "Site data", "Measurements").open)
    settle(program)
    click(dialog().ok)
    export_table(program, path)
    assert path.read_text(encoding="utf-8") == ZEKAJ_TABLE
    assert "was read as an input" in dialog().text()
