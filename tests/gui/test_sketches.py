import pytest
from PySide6.QtCore import QPoint, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest

from app.controller import apply_theme
from app.self_test import settle
from gui.figures.canvas import Canvas
from gui.figures.export import figure_image
from gui.mechanisms.plane.section import PlaneSketch
from gui.mechanisms.wedge.net import WedgeNet
from gui.mechanisms.wedge.section import WedgeSection
from gui.mechanisms.wedge.solid import WedgeSolid
from gui.sketches.net import Net
from gui.theme import DARK, LIGHT
from model.core.vectors import direction_of
from model.stability.problem import SlopeProblem
from tests.driving import pixels_of, show
from tests.slopes import bolted_plane, bolted_wedge, case, random_plane, random_wedge, real_plane, real_wedge
from tests.sweeps import sweep


def drag(view, start, end):
    QTest.mousePress(view, Qt.LeftButton, pos=start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(view, point)
    QTest.mouseRelease(view, Qt.LeftButton, pos=end)


@pytest.mark.parametrize(
    ("handle", "point", "expected"),
    [
        ("crest", (5, 10), {"slope.height": 10, "slope.face_dip": 63.4}),
        ("joint", (10, 5), {"slope.joint.dip": 26.6}),
        ("crack", (13, 12), {"slope.crack.depth": 2.9}),
        ("water", (11, 9), {"slope.water.depth": 1.35}),
    ],
)
def test_dragging_a_handle_edits_its_input_in_one_step(program, handle, point, expected):
    show(program, case("road-cut"))
    view = program.window.sketches["plane"]
    drag(view, view.handles[handle].toPoint(), view.figure.scale.page(*point).toPoint())
    values = program.session.problem.values()[0]
    # To within a pixel or so.
    assert {path: values[path] for path in expected} == pytest.approx(expected, rel=0.01, abs=0.15)
    program.undo()
    assert program.session.project == case("road-cut")


@pytest.mark.slow
def test_the_focused_field_lights_its_dimension(program):
    view, rows = program.window.sketches["plane"], program.window.form.rows
    rows["slope.unit_weight"].field.setFocus()
    before = pixels_of(view, LIGHT.colour("accent"))
    rows["slope.joint.dip"].field.setFocus()
    assert pixels_of(view, LIGHT.colour("accent")) > before + 50


@pytest.mark.slow
def test_the_sketch_follows_the_theme(program):
    assert pixels_of(program.window.sketches["plane"], LIGHT.colour("block")) > 1000
    apply_theme("dark")
    settle(program)
    assert pixels_of(program.window.sketches["plane"], DARK.colour("block")) > 1000


def test_the_wedge_turns_with_the_mouse(program):
    show(program, case("hoek-bray-crack"))
    solid = program.window.sketches["wedge"].solid
    before = solid.grab().toImage()
    drag(solid, QPoint(60, 80), QPoint(140, 100))
    assert solid.grab().toImage() != before
    assert "Volume\u00a05004\u00a0m³" in program.window.sketches["wedge"].facts.text()


def test_with_no_wedge_the_cause_is_said_and_the_stereonet_stays(program):
    show(program, case("no-wedge"))
    assert "does not daylight" in program.window.question.outcome.text()
    assert pixels_of(program.window.sketches["wedge"].net, LIGHT.colour(0)) > 10


@pytest.mark.parametrize(
    "makers", [(random_plane, random_wedge), (real_plane, real_wedge), (bolted_plane, bolted_wedge)]
)
@sweep("seed", range(30), quick=range(4))
def test_any_slope_can_be_drawn(qapp, seed, makers):
    plane, wedge = (SlopeProblem(make(seed)) for make in makers)
    solved = wedge.solve()
    for drawing in (
        PlaneSketch(plane, plane.solve()),
        WedgeSection(wedge, solved),
        WedgeSolid(wedge, solved),
        WedgeNet(wedge, solved),
    ):
        image = figure_image(drawing, QSize(400, 300), sharpness=1)
        assert any(image.pixel(x, y) != 0xFFFFFFFF for x in range(0, 400, 3) for y in range(24, 300, 3))


def test_no_label_covers_a_point_of_the_net(qapp):
    image = QImage(300, 300, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas = Canvas(painter, QRectF(image.rect()), LIGHT)
        net, line = Net(canvas, canvas.frame), direction_of(270, 45)
        net.cone(35, "φ = 35°", 270)
        net.mark(line, "", "bad", filled=True)
        canvas.finish()
    assert image.pixelColor(net.points(line)[0].toPoint()) == LIGHT.colour("bad")


@pytest.mark.parametrize("drawing", [WedgeSection, WedgeSolid])
def test_a_wedge_whose_crack_runs_along_the_crest_is_drawn(qapp, drawing):
    problem = SlopeProblem(case("averaged-wedge", slope__crack={"dip": 90, "dip_direction": 180, "distance": 0}))
    image = figure_image(drawing(problem, problem.solve()), QSize(400, 300))
    assert len({image.pixel(x, 150) for x in range(400)}) > 2
