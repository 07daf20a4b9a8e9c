"""DXF sections as CAD and slope programs write them."""

import io
import itertools

import ezdxf
import numpy as np
import pytest

from model.core.monitor import Cancelled, Monitor
from model.fielddata.reading.drawing import read_drawing
from tests.model.fielddata.commands import CREST, crest, received, warned

GROUND = [[0, 0], [3, 10], [8, 10], [11, 20], [30, 21]]


def dxf(draw, unit=6, version="R2010"):
    """The bytes of a drawing, whose model space `draw` fills."""
    document = ezdxf.new(version, units=unit)
    draw(document.modelspace())
    document.write(text := io.StringIO())
    return document.encode(text.getvalue())


def loose(space, points=GROUND, **attributes):
    """As separate lines, in no order and drawn either way."""
    pairs = list(itertools.pairwise(points))
    for count, pair in enumerate(pairs[1::2] + pairs[::2]):
        space.add_line(*pair[:: 1 if count % 2 else -1], dxfattribs=attributes)


@pytest.mark.parametrize("number", [2, 5, 10, 20, 29, 32, 33])
def test_drawings_that_leave_no_choice(run, number):
    assert crest(run("profile", received(number))) == CREST


@pytest.mark.parametrize(("number", "line"), [(3, "2: polyline in a block"), (4, "1: polyline"), (24, "15: polyline")])
def test_drawings_that_leave_a_choice_offer_the_ground_first(run, number, line):
    assert f"the likeliest first: {line}" in run("profile", received(number))
    assert crest(run("profile", received(number), "--line", line.partition(":")[0])) == CREST


def test_a_long_list_says_that_there_are_more(run):
    assert "and 3 more" in run("profile", received(24))


def test_a_hidden_layer_is_named(run):
    assert warned(run("profile", received(5)), 'hidden were left out, on layer "Layer2"')


def test_a_smoothed_polyline_is_its_fitted_points_and_not_its_frame(run):
    assert run("profile", received(21))["profile"] == [[0, 0], [3, 2.5], [6.9, 8.1], [12.2, 14], [20, 17]]


def test_a_straight_spline_is_its_corners(run):
    assert run("profile", received(39))["profile"] == [[0, 0], [10, 10], [14, 10], [30, 25], [45, 26]]


def in_nested_blocks(space):
    inner, outer = space.doc.blocks.new("Inner", base_point=(5, 5)), space.doc.blocks.new("Outer")
    inner.add_lwpolyline([(5 + z / 2, 5 - x) for x, z in GROUND])
    outer.add_blockref("Inner", (7, 1), {"rotation": 90, "xscale": 2})
    space.add_blockref("Outer", (500_000, 300), {"xscale": -1})


def beside_hidden_lines(space):
    loose(space)
    space.doc.layers.add("Old").off()
    space.doc.layers.add("Frozen").freeze()
    other = [(0, 0), (40, 90)]
    space.add_lwpolyline(other, dxfattribs={"layer": "OLD"})
    space.add_lwpolyline(other, dxfattribs={"invisible": 1})
    space.doc.blocks.new("B").add_lwpolyline(other, dxfattribs={"layer": "Shown"})
    space.add_blockref("B", (0, 0), {"layer": "Frozen"})
    space.doc.blocks.new("Unused").add_lwpolyline(other)
    space.doc.paperspace().add_lwpolyline(other)


def with_small_gaps_and_a_stray_z(space):
    for start, end in itertools.pairwise(GROUND):
        space.add_line((start[0] + 0.0004 * (start[0] > 0), start[1], 0), (*end, 4 * (end[0] == 8)))


OUTLINE = [*GROUND, [30, -5], [0, -5]]


@pytest.mark.parametrize(
    "draw",
    [
        loose,
        lambda space: (loose(space), loose(space)),
        lambda space: loose(space, [(0.6 * x, 0.8 * x, z) for x, z in GROUND]),
        lambda space: loose(space, [*OUTLINE, OUTLINE[0]]),
        lambda space: space.add_lwpolyline(OUTLINE[3:] + OUTLINE[:3], close=True),
        lambda space: space.add_polyline2d([*OUTLINE, OUTLINE[0]][::-1]),
        lambda space: space.add_lwpolyline([*GROUND, [30, 0]], close=True),
        in_nested_blocks,
        beside_hidden_lines,
        with_small_gaps_and_a_stray_z,
    ],
)
def test_the_same_ground_however_it_is_drawn(run, draw):
    assert run("profile", dxf(draw))["profile"] == pytest.approx(np.array(GROUND), abs=1e-3)


def with_ordinates_and_ticks(space):
    loose(space)
    loose(space, [(x, -5) for x, _ in GROUND])
    for x, z in GROUND:
        space.add_line((x, z), (x, -5))
    space.add_line((8, 10), (8, 14))


def in_two_polylines(space):
    space.add_lwpolyline(GROUND[:3])
    space.add_lwpolyline(GROUND[:1:-1])


def as_strata(space):
    space.add_lwpolyline([(0, 0), (3, 10), (30, 10), (30, 0)], close=True, dxfattribs={"layer": "Shale"})
    space.add_lwpolyline([(8, 10), (30, 10), (30, 21), (11, 20)], close=True, dxfattribs={"layer": "Sandstone"})
    space.add_lwpolyline([(-9, -9), (40, -9), (40, 40), (-9, 40)], close=True, dxfattribs={"layer": "Frame"})


@pytest.mark.parametrize("draw", [with_ordinates_and_ticks, in_two_polylines, as_strata])
def test_ground_that_is_drawn_in_parts_is_offered_whole_and_first(draw):
    drawing = read_drawing(dxf(draw), Monitor())
    assert not drawing.only_choice
    assert sorted(drawing.lines[drawing.likeliest[0] - 1].points.tolist()) == GROUND


def test_loose_lines_beside_a_polyline_are_a_choice(run):
    assert "--line" in run("profile", dxf(lambda space: (loose(space), space.add_lwpolyline([(0, -2), (30, 9)]))))


def test_an_arc_is_joined_to_the_lines_that_it_touches(run):
    def rounded_crest(space):
        loose(space, [(0, 0), (0, 10)])
        space.add_arc((5, 10), 5, 90, 180)
        loose(space, [(5, 15), (20, 15)])

    x, z = np.array(run("profile", dxf(rounded_crest))["profile"]).T
    assert np.sum(np.diff(x) * (z[1:] + z[:-1]) / 2) == pytest.approx(50 + np.pi * 25 / 4 + 225, abs=0.02)


def test_a_curved_spline_passes_through_its_points(run):
    x, z = np.array(run("profile", dxf(lambda space: space.add_spline([(0, 0), (5, 9), (20, 15)])))["profile"]).T
    assert np.interp(5, x, z) == pytest.approx(9, abs=0.01)


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (lambda space: space.add_open_spline([(0, 0), (1, 1), (2, 5), (6, 6)]).knots.pop(), "damaged"),
        (lambda space: space.add_blockref("Survey", (0, 0)), "not in this file"),
    ],
)
def test_a_line_that_cannot_be_read_may_be_the_ground_so_no_other_is_taken_unasked(run, other, words):
    refusal = run("profile", dxf(lambda space: (loose(space), other(space))))
    assert words in refusal
    assert "--line" in refusal


def test_a_block_that_holds_itself_is_refused(run):
    def endless(space):
        space.doc.blocks.new("A").add_blockref("A", (0, 0))
        space.add_blockref("A", (0, 0))

    assert "holds itself" in run("profile", dxf(endless))


def test_a_unit_that_no_slope_is_drawn_in_is_asked_about(run):
    assert '"microns"' in run("profile", dxf(loose, unit=13))
    assert run("profile", dxf(loose, unit=13), "--unit", "m")["profile"] == GROUND


def test_a_layers_name_is_read_in_the_drawings_code_page(run):
    assert warned(run("profile", dxf(lambda space: loose(space, layer="Gelände"), version="R2000")), '"Gelände"')


def test_reading_can_be_cancelled_part_of_the_way_through():
    content = received(5).read_bytes().replace(b"ENTITIES\n", b"ENTITIES\n" + b"0\nPOINT\n8\n0\n" * 50_000)
    fractions = []
    monitor = Monitor(lambda fraction: (fractions.append(fraction), fraction > 0.3 and monitor.cancel()))
    with pytest.raises(Cancelled):
        read_drawing(content, monitor)
    assert 0.3 < fractions[-1] < 0.6
