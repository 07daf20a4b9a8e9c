"""The plane: its sizes, its forces and their signs, and its water."""

from PySide6.QtCore import QMarginsF, QPointF, QRectF

from build_scripts.drawings.section import JOINT, SLOPE, Section, draw_section
from build_scripts.drawings.tools import arc, guide, height_between, mark, panel, width_between
from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, towards
from gui.sketches.marks import water_mark

_DIP, _FACE = 30.0, 62.0
_HEAD_TO_SCALE = 0.42


def geometry(canvas: Canvas) -> None:
    top = 10.0
    frame = panel(canvas, "A crack in the top", 0, 0, 350, 240) - QMarginsF(24, 4, 4, 6)
    scene = draw_section(canvas, frame, SLOPE | {"top_dip": top, "crack": {"distance": 4.5}}, -3, 17)
    (toe, foot, mouth), crest = scene.corners(), scene.crest()
    height_between(canvas, toe, crest, toe.x() - 44, "H", -1)
    height_between(canvas, foot, mouth, foot.x() + 16, "z", 1)
    width_between(canvas, crest, mouth, mouth.y() - 12, "b")
    arc(canvas, crest, LEFT, LEFT + _FACE, 24, "ψ_f")
    guide(canvas, toe, toe + QPointF(76, 0))
    arc(canvas, toe, RIGHT, _DIP, 34, "ψ_p")
    behind = mouth + towards(top, 26)
    guide(canvas, behind, behind + QPointF(66, 0))
    arc(canvas, behind, RIGHT, top, 50, "ψ_s")
    canvas.label("Joint, of length A", toe + (foot - toe) * 0.58, _DIP - 90, "bad")
    mark(canvas, toe, "Toe", DOWN)
    mark(canvas, crest, "Crest", UP + 50)

    frame = panel(canvas, "A crack in the face", 360, 0, 240, 240) - QMarginsF(8, 34, 8, 6)
    scene = draw_section(canvas, frame, SLOPE | {"face_dip": 50, "crack": {"distance": -2.6}}, -1.5, 12.5)
    (_, foot, mouth), crest = scene.corners(), scene.crest()
    height_between(canvas, foot, crest, crest.x() + 22, "z", 1)
    width_between(canvas, mouth, crest, crest.y() - 12, "b < 0")


def forces(canvas: Canvas) -> None:
    frame = panel(canvas, "Each force is drawn in its positive sense", 0, 0, 390, 270) - QMarginsF(8, 8, 4, 6)
    scene = draw_section(canvas, frame, SLOPE | {"crack": {"distance": 6}}, -3.5, 15.5, -1.2)
    (toe, foot, mouth), crest = scene.corners(), scene.crest()
    centre = scene.scale.page(*scene.solution.section.centroid(scene.solution.block)) - QPointF(0, 14)
    canvas.circle(centre, 2.5, "text")
    canvas.arrow(centre, centre + towards(DOWN, 46))
    canvas.label("(1 + k_v)·W", centre + towards(DOWN, 10), RIGHT)
    canvas.arrow(centre, centre + towards(LEFT, 38), "doubt")
    canvas.label("k_h·W", centre + towards(LEFT, 14), UP, "doubt")
    canvas.force(toe + (foot - toe) * 0.8, _DIP + 90, 38, "U", "water", pushes=True)
    canvas.force(foot + (mouth - foot) * 0.3, LEFT, 40, "V", "water", pushes=True)
    head, plunge = toe + (crest - toe) * 0.5, 25.0
    tail = head - towards(-plunge, 76)
    canvas.force(head, -plunge, 76, "T", "good", pushes=True)
    guide(canvas, tail, tail + QPointF(64, 0))
    arc(canvas, tail, RIGHT, -plunge, 42, "θ", "good")
    origin = toe + (foot - toe) * 0.45 + towards(_DIP - 90, 12)
    canvas.force(origin, _DIP - 90, 36, "N, into the joint", "bad")
    canvas.force(origin, _DIP + 180, 40, "", "bad")
    canvas.label("D", origin + towards(_DIP + 180, 36), DOWN + 30, "bad")
    _plunges(canvas, panel(canvas, "The plunge θ of a force", 400, 0, 200, 270))


def _plunges(canvas: Canvas, frame: QRectF) -> None:
    centre = frame.center() - QPointF(0, 10)
    for plunge, text in ((0, "0°"), (90, "90°, down"), (180, "180°"), (-90, "−90°, up")):
        canvas.force(centre, -plunge, 52, text, "muted")
    canvas.force(centre, -35, 66, "T", "good")
    arc(canvas, centre, RIGHT, -35, 30, "θ", "good")
    for side, words in ((-1, ("out of", "the face")), (1, ("into", "the slope"))):
        for row, text in enumerate(words):
            canvas.label(text, centre + QPointF(60 * side, 15 * row - 22), UP, "muted")


def water(canvas: Canvas) -> None:
    for row, (kind, place) in enumerate((("crack", "In the crack"), ("joint", "In the joint alone"))):
        for column, (drainage, toe_is) in enumerate((("free", "free toe"), ("blocked", "blocked toe"))):
            frame = panel(canvas, f"{place}, {toe_is}", 300 * column, 195 * row, 300, 195) - QMarginsF(8, 2, 8, 6)
            slope = SLOPE | {
                "joint": JOINT | {"dip": 33},
                "crack": {"distance": 3.5} if kind == "crack" else None,
                "water": {"kind": kind, "fill": 0.75, "drainage": drainage},
            }
            scene = draw_section(canvas, frame, slope, -2, 19, -3.2)
            _pressures(scene)


def _pressures(scene: Section) -> None:
    """To one scale in every panel, so that the models can be compared."""
    canvas, water, (toe, foot, _) = scene.canvas, scene.solution.on_block.water, scene.corners()
    into, pixels, fill = (
        float(scene.solution.section.joint_dip) - 90,
        scene.scale.pixels,
        canvas.theme.colour("water", 0.3),
    )
    per_kpa = _HEAD_TO_SCALE * pixels / float(scene.values["water_unit_weight"])
    on_joint = [toe + (foot - toe) * float(share) for share, _ in water.pressures]
    depths = [towards(into, float(pressure) * per_kpa) for _, pressure in water.pressures]
    diagram = [point + depth for point, depth in zip(on_joint, depths, strict=True)]
    canvas.polygon([toe, *diagram, on_joint[-1]], fill, "water", 0.8)
    canvas.force((toe + on_joint[-1]) / 2, into + 180, 42, "U", "water", pushes=True)
    level = on_joint[-1]
    if water.thrust:
        depth = float(water.level) * pixels
        level = foot - QPointF(0, depth)
        canvas.polygon([level, foot, foot + QPointF(_HEAD_TO_SCALE * depth, 0)], fill, "water", 0.8)
        canvas.force(foot - QPointF(0, depth / 3), LEFT, 36, "V", "water", pushes=True)
    height_between(canvas, foot if water.thrust else toe, level, level.x() + 64, "z_w" if water.thrust else "h_w", 1)
    water_mark(canvas, level + QPointF(40, 0))
