"""The weight, earthquake, loads, surcharges and supports in a plane's cross-section."""

import math

import numpy as np
from PySide6.QtCore import QPointF

from gui.figures.canvas import DOWN, LEFT, UP, towards
from gui.mechanisms.plane.scene import Scene
from model.core.formatting import fixed
from model.inputs.units import Quantity
from model.loading.forces import AppliedForce, ForceKind
from model.mechanisms.plane.geometry import PlaneBlock
from model.mechanisms.solution import NEAR_OVERTURNING

_MOST_LABELLED = 5
_ARROW_GAP, _ARROW_LENGTH = 14, 11  # pixels, along a surcharge
_TURN_RADIUS = 30  # pixels


def draw_surcharges(scene: Scene) -> None:
    """Each is drawn over all its ground, whether or not that is on the block."""
    canvas, crest, (x, z) = scene.canvas, float(scene.solution.section.crest), np.array(scene.ground).T
    for index in range(len(scene.slope.surcharges)):
        own, highlighted = scene.values.under(f"surcharges.{index}"), scene.highlights(f"surcharges.{index}.")
        start, end = max(crest + float(own["start"]), 0), min(crest + float(own.get("end", np.inf)), x[-1])
        if end <= start:
            continue
        places = np.linspace(start, end, 2 + min(int((end - start) * scene.scale.pixels / _ARROW_GAP), 100))
        tips = scene.page(zip(places, np.interp(places, x, z), strict=True))
        tails, ink = [tip - QPointF(0, _ARROW_LENGTH + 4 * index) for tip in tips], "accent" if highlighted else 3
        canvas.line(tails, ink, 1)
        for tail, tip in zip(tails, tips, strict=True):
            canvas.arrow(tail, tip, ink, 0.8)
        text = scene.stated(f"p_{index + 1}", Quantity.STRESS, own["pressure"])
        canvas.label(text, tails[2 * len(tails) // 3], UP, ink, highlighted)


def draw_forces(scene: Scene) -> None:
    canvas, solution, values = scene.canvas, scene.solution, scene.values
    centre = scene.scale.page(*solution.section.centroid(solution.block))
    canvas.circle(centre, 2.5, "text")
    downward, length = 1 + values["seismic.vertical"], 0.2 * float(solution.section.height) * scene.scale.pixels + 22
    text = scene.force("W" if downward == 1 else "(1 + k_v)·W", solution.weight * np.abs(downward))
    canvas.force(
        centre, DOWN if downward >= 0 else UP, length, text, "text", scene.highlights("unit_weight", "seismic.vertical")
    )
    if outward := values["seismic.horizontal"]:
        text = scene.force("k_h·W", outward * solution.weight)
        canvas.force(centre, LEFT, 40, text, "doubt", scene.highlights("seismic.horizontal"))
    forces, loads = solution.on_block.applied.forces, len(scene.slope.loads)
    _loads(scene, forces[:loads])
    _supports(scene, forces[loads : loads + len(scene.slope.supports)])
    if solution.moments and solution.overturning < NEAR_OVERTURNING:
        _overturning(scene, solution.moments.block)


def _overturning(scene: Scene, block: PlaneBlock) -> None:
    """The pivot at the block's toe, and an arrow that turns about it out of the slope."""
    canvas, ratio = scene.canvas, float(scene.solution.overturning)
    pivot, ink = scene.scale.page(block.front_x, block.front_z), "bad" if ratio < 1 else "doubt"
    arc = [pivot + towards(bearing, _TURN_RADIUS) for bearing in range(100, 171, 10)]
    canvas.circle(pivot, 3.5, "background", ink, 1.6)
    canvas.line(arc[:-1], ink, 1.6, keep_clear=True)
    canvas.arrow(arc[-3], arc[-1], ink, 1.6)
    canvas.label(f"Overturning ratio {fixed(ratio, limit=1)}", arc[3], UP + 45, ink)


def _loads(scene: Scene, loads: tuple[AppliedForce, ...]) -> None:
    section = scene.solution.section
    x, z = np.array(section.ground_of(scene.solution.block)).T
    start = max(float(section.crest), x[0]) if x[-1] > section.crest else x[0]
    for load, place in zip(loads, np.linspace(start, x[-1], len(loads) + 2)[1:], strict=False):
        highlighted, plunge = scene.highlighted.startswith(f"{load.path}."), float(load.plunge)
        text = scene.force(load.symbol, load.size) if highlighted or len(loads) <= _MOST_LABELLED else ""
        point = scene.scale.page(place, np.interp(place, x, z))
        scene.canvas.force(point, -plunge, 32, text, 3, highlighted, math.sin(math.radians(plunge)) > 0)


def _supports(scene: Scene, supports: tuple[AppliedForce, ...]) -> None:
    canvas, section, block = scene.canvas, scene.solution.section, scene.solution.block
    heights = np.linspace(block.front_z, min(float(block.mouth[1]), float(section.height)), len(supports) + 2)
    for support, z in zip(supports, heights[1:], strict=False):
        x, plunge = min(float(section.x_at_height(z)), float(block.mouth[0])), float(support.plunge)
        head, gap = scene.scale.page(x, z), float((z - block.front_z) * section.cos - (x - block.front_x) * section.sin)
        crossing = gap / max(math.sin(math.radians(plunge + float(section.joint_dip))), 0.25) * scene.scale.pixels
        highlighted = scene.highlighted.startswith(f"{support.path}.")
        ink, is_active = "accent" if highlighted else "good", support.kind is ForceKind.ACTIVE
        tip = head + towards(-plunge, crossing + 30)
        canvas.arrow(head, tip, ink, 2.6 if highlighted else 1.8, "solid" if is_active else "dash")
        plate = towards(float(scene.values.get("face_dip", 90.0)), 5)
        canvas.line([head + plate, head - plate], ink, 4)
        if highlighted or len(supports) <= _MOST_LABELLED:
            text = f"{scene.force(support.symbol, support.size)}, {support.kind.name.lower()}"
            canvas.label(text, head, LEFT - 20, ink, highlighted)
