"""The water in a plane's cross-section: the pressure diagrams, and the pond."""

import numpy as np
from PySide6.QtCore import QPointF

from gui.figures.canvas import RIGHT, UP, towards
from gui.mechanisms.plane.scene import Scene
from gui.sketches.marks import water_mark
from model.mechanisms.plane.inputs import CrackWater

_DEEPEST_DIAGRAM = 0.2  # of the height


def _head_scale(scene: Scene) -> float:
    """Pixels for each metre of head: to scale, unless that would swamp the section."""
    peak = max((pressure for _, pressure in scene.solution.on_block.water.pressures), default=0)
    head = float(peak / scene.values["water_unit_weight"])
    return scene.scale.pixels * min(1.0, _DEEPEST_DIAGRAM * float(scene.solution.section.height) / max(head, 1e-9))


def diagram_width(scene: Scene) -> float:
    """Of the pressure behind the crack, in pixels."""
    water = scene.solution.on_block.water
    return _head_scale(scene) * float(water.crack_head) if water.thrust else 0.0


def draw_water(scene: Scene) -> None:
    water, block = scene.solution.on_block.water, scene.solution.block
    if water.uplift > 0:
        _uplift(scene)
    if water.thrust > 0:
        _thrust(scene)
    if scene.slope.water is None or (isinstance(scene.slope.water, CrackWater) and not block.crack_height > 0):
        return
    front, foot, mouth = scene.page([(block.front_x, block.front_z), block.foot, block.mouth])
    highlighted = scene.highlights("water")
    if isinstance(scene.slope.water, CrackWater):
        level = foot + (mouth - foot) * float(water.level / block.crack_height)
    else:
        level = front + (foot - front) * float(water.level / block.rise)
        text = scene.length("h_w", water.level)
        scene.canvas.label(text, level + QPointF(22, 0), RIGHT, "accent" if highlighted else "water", highlighted)
    scene.canvas.line([level + QPointF(-20, 0), level + QPointF(0 if water.thrust else 20, 0)], "water", 1.2)
    water_mark(scene.canvas, level + QPointF(-13, 0))
    scene.handles["water"] = level


def _uplift(scene: Scene) -> None:
    canvas, water, block = scene.canvas, scene.solution.on_block.water, scene.solution.block
    front, foot = scene.page([(block.front_x, block.front_z), block.foot])
    dip, per_kpa = (
        float(scene.solution.section.joint_dip),
        _head_scale(scene) / float(scene.values["water_unit_weight"]),
    )
    on_joint = [front + (foot - front) * float(share) for share, _ in water.pressures]
    depths = [float(pressure) * per_kpa for _, pressure in water.pressures]
    diagram = [point + towards(dip - 90, depth) for point, depth in zip(on_joint, depths, strict=True)]
    canvas.polygon([on_joint[0], *diagram, on_joint[-1]], canvas.theme.colour("water", 0.3), "water", 0.8)
    middle, text = on_joint[0] + (on_joint[-1] - on_joint[0]) * 0.58, scene.force("U", water.uplift)
    canvas.force(middle, dip + 90, max(26, 0.7 * max(depths) + 10), text, "water", scene.highlights("water"), True)


def _thrust(scene: Scene) -> None:
    canvas, water, block = scene.canvas, scene.solution.on_block.water, scene.solution.block
    foot, mouth = scene.page([block.foot, block.mouth])
    head, highlighted = float(water.crack_head), scene.highlights("water")
    wet, behind = min(head, float(block.back_height)), -float(np.degrees(np.arctan(block.lean)))
    top, width = foot + (mouth - foot) * (wet / float(block.back_height)), diagram_width(scene)
    diagram = [top, foot, foot + towards(behind, width), top + towards(behind, width * (1 - wet / head))]
    canvas.polygon(diagram, canvas.theme.colour("water", 0.3), "water", 0.8)
    onto, ink = foot + (top - foot) / 3, "accent" if highlighted else "water"
    tail = onto + towards(behind, width + 40)
    canvas.arrow(tail, onto, ink)
    text = f"{scene.force('V', water.thrust * np.hypot(1, block.lean))},  {scene.length('z_w', head)}"
    canvas.label(text, tail, RIGHT, ink, highlighted)


def draw_pond(scene: Scene) -> None:
    """Before the rock, which then hides all but the water that stands on the ground."""
    level, (left, _), (right, _) = float(scene.values["pond.depth"]), scene.ground[0], scene.ground[-1]
    lowest = min(z for _, z in scene.ground)
    corners = scene.page([(left, level), (right, level), (right, lowest), (left, lowest)])
    scene.canvas.polygon(corners, scene.canvas.theme.colour("water", 0.22))
    highlighted = scene.highlights("pond.depth")
    scene.canvas.line(corners[:2], "accent" if highlighted else "water", 2.4 if highlighted else 1.2)


def draw_pond_levels(scene: Scene) -> None:
    assert scene.slope.pond
    canvas, (left, _), (right, _) = scene.canvas, scene.ground[0], scene.ground[-1]
    level, highlighted = float(scene.values["pond.depth"]), scene.highlights("pond.depth")
    surface = scene.scale.page(0.75 * left, level)
    water_mark(canvas, surface + QPointF(14, 0))
    text = scene.length("h_p", level) + ("" if scene.slope.pond.connected else ", face sealed")
    canvas.label(text, surface + QPointF(-6, 0), UP + 60, "accent" if highlighted else "water", highlighted)
    scene.handles["pond"] = surface
    if (inside := scene.slope.pond.level_in_rock(scene.values)) is None:
        return
    start = float(scene.solution.section.x_at_height(inside))
    ends = scene.page([(start if start < right else 0.0, inside), (right, inside)])
    highlighted = scene.highlights("pond.joint_level")
    canvas.line(ends, "accent" if highlighted else "water", 2 if highlighted else 0.9, "dash")
    if scene.slope.pond.joint_level is not None:
        canvas.label(scene.length("h_j", inside), ends[1], UP + 60, "accent" if highlighted else "water", highlighted)
