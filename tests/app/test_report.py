import base64
import csv
import io
import os
import re
import subprocess
import sys

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrinter

from app.cli import main
from app.controller import apply_theme
from app.report.typesetting import typeset
from app.self_test import settle
from gui.figures.export import figure_pdf, png_bytes
from model import analyse, edit, load, loads
from model.core.monitor import Monitor
from model.core.version import __version__
from model.project.report import PART_NAMES
from model.project.schema import fingerprint
from tests.driving import choose, click, dialog, fill, show
from tests.slopes import CASES, FORMAT_1, case, random_plane, random_wedge
from tests.sweeps import sweep

pytestmark = pytest.mark.usefixtures("qapp")


def only(project, *parts):
    return edit(project, {"report.left_out": [part for part in PART_NAMES if part not in parts]})


def report(project):
    return PdfReader(io.BytesIO(typeset(project, "slope", figure_pdf, Monitor()).pdf()))


def text_of(*pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


@pytest.mark.slow
def test_the_planes_report():
    project = case("sau-mau-ping", info__author="A. Author")
    pdf, estimate = report(project), analyse(project, "auto")
    first, whole = text_of(pdf.pages[0]), text_of(*pdf.pages)
    low, high = estimate["pf_interval"]
    for wanted in (
        "A. Author",
        "1.33",
        "1.556",
        f"{estimate['pf']:.2%}",
        f"{low:.2%} to {high:.2%}",
        "0.992",
        "Fail",
        "H = 60 m",
    ):
        assert wanted in first
    for wanted in (
        "23929.6",
        "1.33052",
        "6.44%",
        "Convergence of Pf",
        "Tornado",
        "Partial factors",
        "Assumptions and limits",
    ):
        assert wanted in whole
    for count, page in enumerate(pdf.pages, start=1):
        assert f"page {count} of {len(pdf.pages)}" in text_of(page)
        assert "Sau Mau Ping" in text_of(page)
        assert f"Footwall {__version__} · seed 1 · inputs {fingerprint(project)}" in text_of(page)
        assert f"numpy {np.__version__}" in text_of(page)
        assert not page.images
    assert loads(pdf.attachments["slope.footwall"][0].decode()) == project


@pytest.mark.slow
def test_the_wedges_report():
    pdf = report(only(case("low-wedge"), "inputs", "calculation", "reliability"))
    assert "The governing mode differs from the mode at the mean values" in text_of(*pdf.pages)
    for wanted in (
        "3D view",
        "Stereonet",
        "Failure modes",
        f"{analyse(case('low-wedge'), 'form')['beta']:.3f}",
        "Resistance of joint 2",
    ):
        assert wanted in text_of(*pdf.pages)
    assert "Tornado" not in text_of(*pdf.pages)


@sweep(
    ("name", "sentence"),
    [
        ("road-cut", "No input is random"),
        ("wedge-lifted", "the block is lifted"),
        ("no-wedge", "does not daylight"),
        ("held-by-anchors", "the block is held"),
        ("cannot-fail", "None of 131,072 samples failed"),
    ],
    quick=[("no-wedge", "does not daylight")],
)
def test_slopes_with_no_ordinary_result(name, sentence):
    text = text_of(*report(case(name)).pages)
    assert sentence in text
    assert not {"nan", "inf"} & set(text.lower().split())


@sweep("seed", range(8), quick=[0])
@pytest.mark.parametrize("make", [random_plane, random_wedge])
def test_any_hand_calculation_can_be_typeset(make, seed):
    text = text_of(*report(only(make(seed), "calculation")).pages)
    has_block = analyse(make(seed), "deterministic")["mode"] != "no-block"
    assert ("Each result is carried forward" in text) == has_block


def test_the_users_text_comes_out_as_typed():
    title = r'#panic("x") $a^2$ <b>bold</b> C:\new *_@ Şev ığİ Πρανές Склон'
    project = case("road-cut", info={"title": title, "notes": "= [1] // x"}, design__factor_sets={"#set $": {}})
    text = text_of(report(only(project)).pages[0])
    assert title in text
    assert "= [1] // x" in text
    assert "#set $ (own set)" in text


def test_units_paper_and_logo():
    logo = QImage(40, 20, QImage.Format.Format_RGB32)
    logo.fill(0)
    settings = {"paper": "letter", "logo": base64.b64encode(png_bytes(logo)).decode()}
    page = report(only(case("road-cut", display__units="us", report=settings))).pages[0]
    assert (page.mediabox.width, len(page.images)) == (612, 1)
    assert "H = 39.4 ft" in text_of(page)


@pytest.mark.slow
def test_the_data_behind_the_inputs_are_reported():
    text = text_of(*report(only(load(FORMAT_1), "data")).pages)
    for wanted in ("27.09", "As measured", "Coulomb envelope", "Poles and sets", "Kinematic screening"):
        assert wanted in text


def test_figures_are_light_in_the_dark_theme():
    pages = []
    for theme in ("dark", "light"):
        apply_theme(theme)
        pages.append(typeset(only(case("road-cut"), "design"), "slope", figure_pdf, Monitor()).pages(30))
    assert pages[0] == pages[1]


@pytest.mark.slow
def test_the_command_needs_no_display(tmp_path):
    bare = {
        key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    command = [sys.executable, "-m", "app", "report", CASES / "road-cut.footwall", "-o", tmp_path / "a.pdf"]
    subprocess.run(command, env=bare, check=True)
    assert "1.23" in text_of(PdfReader(tmp_path / "a.pdf").pages[0])


@pytest.mark.slow
def test_an_unwritable_target_gives_a_message(capsys, tmp_path):
    assert main(["report", str(CASES / "road-cut.footwall"), "-o", str(tmp_path / "gone" / "a.pdf")]) == 2
    assert "cannot be written" in capsys.readouterr().err


@pytest.mark.slow
def test_the_preview_follows_its_choices_and_the_export_is_never_stale(program, chosen_file, tmp_path):
    show(program, only(case("road-cut")))
    program.window.commands.preview.trigger()
    settle(program)
    assert len(dialog().pages) == 1
    dialog().parts["inputs"].click()
    choose(dialog().paper, "letter")
    settle(program)
    assert len(dialog().pages) == 2
    fill(program, height=40)
    path = chosen_file(tmp_path / "a.pdf")
    click(dialog().export)
    settle(program)
    assert "H = 40 m" in text_of(PdfReader(path).pages[0])


@pytest.mark.slow
def test_printing_sends_every_page(program, tmp_path):
    show(program, only(case("road-cut"), "inputs"))
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    program.exports.publisher.print_on(printer)
    settle(program)
    assert [len(page.images) for page in PdfReader(tmp_path / "printed.pdf").pages] == [1, 1]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_results_export_and_a_formula_stays_text(program, chosen_file, tmp_path, suffix):
    show(program, case("road-cut", info__title="=1+1"))
    path = chosen_file(tmp_path / f"a{suffix}")
    program.window.commands.export_results.trigger()
    settle(program)
    if suffix == ".csv":
        rows = {row[0]: row[1:] for row in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()) if row}
        assert rows["Title"] == ["'=1+1"]
    else:
        sheet = openpyxl.load_workbook(path).worksheets[0]
        rows = {row[0]: row[1:] for row in sheet.values}
        assert (sheet["B1"].value, sheet["B1"].data_type) == ("=1+1", "s")
    assert float(rows["Factor of safety F"][0]) == pytest.approx(
        analyse(case("road-cut"), "deterministic")["factor_of_safety"]
    )


@pytest.mark.slow
def test_an_exported_sample_can_be_run_again(program, chosen_file, tmp_path):
    path = chosen_file(tmp_path / "samples.csv")
    program.window.commands.export_samples.trigger()
    settle(program)
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    paths = [use.paths[0] for use in program.session.problem.uses().values()]
    again = analyse(
        edit(program.session.project, dict(zip(paths, map(float, rows[-1]), strict=False))), "deterministic"
    )
    assert len(rows) == 100_001
    assert float(rows[-1][rows[0].index("Factor of safety F")]) == pytest.approx(again["factor_of_safety"])


@pytest.mark.parametrize(
    ("name", "size", "unit"), [("wyllie-bolted", 68.521766, "lbf/ft"), ("priest-wedge", 224.80894, "lbf")]
)
@pytest.mark.slow
def test_every_force_in_a_us_report_is_in_us_units(name, size, unit):
    """`size` is that of a kN, or a kN/m, from 1 lbf = 4.4482216 N and 1 ft = 0.3048 m."""
    project = only(case(name, display__units="us"), "inputs", "calculation", "design")
    if not project.slope.supports:
        project = edit(project, {"slope.supports": [{"force": 80, "trend": 55, "plunge": 10, "action": "active"}]})
    text = text_of(*report(project).pages)
    at_means, check = analyse(project, "deterministic"), analyse(project, "design")["checks"]["DA2"]

    def printed(pattern):
        return [float(figure) for figure in re.search(pattern, text).groups()]

    for label, key in (("Weight W", "weight"), ("Resisting force", "resisting"), ("Driving force", "driving")):
        assert printed(rf"{label} \({unit}\) ([\d.]+)") == pytest.approx([at_means[key] * size], rel=1e-3)
    assert printed(rf"Weight (?!W).*?= ?([\d.]+) ?{unit}") == pytest.approx([at_means["weight"] * size], rel=1e-3)
    design_forces = printed(rf"DA2: design values.*?F = ([\d.]+) / ([\d.]+) {unit}")
    assert design_forces == pytest.approx([check["resisting"] * size, check["driving"] * size], rel=1e-3)
    support = project.slope.supports[0].force * size
    assert printed(rf"Support 1 force \({unit}\) fixed ([\d.]+) × 1 ([\d.]+)") == pytest.approx([support] * 2, rel=1e-3)
    assert printed(rf"Force T ?1 ([\d.]+) {unit}") == pytest.approx([support], rel=1e-3)
    working = printed(r"DA2 [\d.]+ \(([\d.]+) / 1.1\) / \(1.35 × ([\d.]+) − ([\d.]+)\)")
    forces = check["resisting"], check["driving"] + check["unfactored_help"], check["unfactored_help"]
    assert working == pytest.approx([force * size for force in forces], rel=1e-3)
    if project.slope.kind == "plane":
        assert printed(rf"W = ([\d.]+) {unit}") == pytest.approx([at_means["weight"] * size], rel=1e-2)


@pytest.mark.slow
def test_page_one_tells_no_block_from_a_pass():
    first = text_of(report(only(case("low-wedge", slope__face__dip_direction=0, analysis__precision=0.5))).pages[0])
    assert "Pass" not in first
    assert first.count("∅ No block") == 6
    assert "Check the dip directions" in first
    sometimes = only(case("joint-may-not-daylight", analysis__precision=0.05))
    assert "Given a block, Pf = 30.4%" in text_of(report(sometimes).pages[0])


def test_page_one_gives_a_warning_once():
    first = text_of(report(only(case("wedge-open-ended"), "reliability")).pages[0])
    assert first.count("nothing closes the block") == 1
