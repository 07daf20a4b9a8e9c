"""Block toppling in the window."""

import pytest
from PySide6.QtCore import QPointF, QSize

from gui.charts.block import COLUMN_INKS
from gui.figures.export import figure_image
from gui.mechanisms.toppling.section import ColumnsSketch
from gui.theme import LIGHT
from model import edit
from model.fielddata.applying import apply_envelope
from model.fielddata.shear import fit_envelope
from model.stability.problem import SlopeProblem
from tests.columns import hostile_columns, random_columns
from tests.driving import choose, page, pixels_of, show, table_rows
from tests.gui.test_sketches import drag
from tests.slopes import case
from tests.sweeps import slow


@pytest.mark.parametrize(
    ("handle", "by", "path", "grows"),
    [
        ("crest", (0, -12), "slope.height", True),
        ("crest", (15, 0), "slope.face_dip", False),
        slow("top", (0, -12), "slope.top_dip", True),
        slow("base", (0, -12), "slope.base.dip", True),
        slow("joints", (10, 0), "slope.joints.dip", True),
        slow("spacing", (10, -6), "slope.joints.spacing", True),
        ("water", (-8, -14), "slope.water.fill", True),
    ],
)
def test_dragging_a_handle_edits_its_input_in_one_step(program, handle, by, path, grows):
    show(program, project := case("toppling-wet-and-shaken"))
    view, before = program.window.sketches["toppling"], program.session.problem.means.by_path[path]
    start = view.handles[handle]
    drag(view, start.toPoint(), (start + QPointF(*by)).toPoint())
    assert 0.03 < (program.session.problem.means.by_path[path] / before - 1) * (1 if grows else -1) < 3
    program.undo()
    assert program.session.project == project


@pytest.mark.slow
def test_each_state_has_its_colour_and_the_table_runs_down_from_the_top(program):
    show(program, case("goodman-bray-a"))
    for ink in COLUMN_INKS.values():
        assert pixels_of(program.window.sketches["toppling"], LIGHT.tint(ink, 0.34)) > 100
    rows = table_rows(page(program, "Block", "Forces"), 1)
    assert [*map(float, rows[0][:4]), rows[0][4]] == [16, 4, 1000, 0, "Stable"]
    assert (round(float(rows[10][3])), rows[10][4]) == (4837, "Topples")


def test_the_form_and_the_tabs_offer_only_what_columns_take(program):
    window = program.window
    page(program, "Block", "Questions")
    choose(window.form.kind, "toppling")
    assert "Not carried over" in window.notice.text()
    assert "Averaging" not in window.open_tab("Results").page_names
    window.commands.add.aboutToShow.emit()
    offered = [action.text() for action in window.commands.add.actions() if action.isVisible()]
    assert offered[:3] == ["A &support", "Model uncertainty", "Earthquake from EN &1998-5…"]
    program.undo()
    assert "Averaging" in window.open_tab("Results").page_names


def test_shear_tests_give_the_base_and_the_joints_friction_alone():
    tests = {"stresses": [[100, 95], [200, 150], [300, 235], [400, 290]]}
    project = edit(case("goodman-bray-d"), {"data.shear_tests": tests, "slope.base.cohesion": 50})
    envelope = fit_envelope(project.data.shear_tests)
    both = apply_envelope(project, envelope, ["base", "joints"])[0]
    assert both.slope.base.friction_angle == both.slope.joints.friction_angle in both.variables
    assert both.slope.base.cohesion == 0
    assert not both.correlations
    sides, note = apply_envelope(project, envelope, ["joints"])
    assert sides.slope.base == project.slope.base
    assert "takes no cohesion" in note


@pytest.mark.slow
def test_any_slope_of_columns_can_be_drawn(program):
    for project in (make(seed) for make in (random_columns, hostile_columns) for seed in range(25)):
        sketch = ColumnsSketch(problem := SlopeProblem(project), problem.solve(), "slope.joints.dip")
        figure_image(sketch, QSize(600, 300))
        assert {"crest", "base", "joints"} <= sketch.handles.keys()
