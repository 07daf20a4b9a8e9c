"""The vertical section of a wedge along its line of intersection."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QPointF

from gui.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas, Scale
from gui.mechanisms.wedge.shape import back_plane, clipped, full_wedge_edges, polygons
from gui.sketches.bolts import draw_bolts
from gui.sketches.marks import water_mark
from model.core.arrays import Array
from model.inputs.units import Quantity
from model.loading.forces import ForceKind
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import NO_BLOCK
from model.stability.problem import SlopeProblem


class WedgeSection:
    title = "Section along the intersection"

    def __init__(self, problem: SlopeProblem, solution: WedgeSolution, highlighted: str = "") -> None:
        self._problem, self._solution, self._highlighted, self._units = (
            problem,
            solution,
            highlighted,
            problem.case.units,
        )

    def draw(self, canvas: Canvas) -> None:
        canvas.caption(self.title, bold=True)
        if self._solution.mode == NO_BLOCK:
            canvas.caption(f"\n\nNo wedge forms. {self._solution.why_no_block()}", "doubt")
            return
        geometry, units = self._solution.geometry, self._units
        first, second, line = (
            edge.array() for edge in (geometry.edges.first, geometry.edges.second, geometry.edges.line)
        )
        inward = np.array([line[0], line[1], 0]) / np.hypot(line[0], line[1])
        self._axes = np.array([inward, [0, 0, 1.0]])
        faces = polygons(geometry)
        # Where the crest crosses the section. Past the ends of the wedge, the section leaves the block.
        sideways = np.cross(inward, [0, 0, 1.0])
        along_crest = float(first @ sideways / ((first - second) @ sideways or 1e-12))
        crest = first + (second - first) * min(max(along_crest, -1), 2)
        crest -= sideways * (crest @ sideways)
        block, top_end = self._block(crest, inward)
        through_block = 0 <= along_crest <= 1
        rear = block[(block @ inward).argmax()]
        reach = min(1.18, float((rear - crest) @ inward / ((top_end - crest) @ inward or 1e-12)) + 0.4)
        ghost, floor = full_wedge_edges(geometry), -float(geometry.toe_height)
        size, values = float(np.abs(np.vstack([block, *ghost])).max()), self._problem.means
        foot_of_face = crest * floor / crest[2] if floor else np.zeros(3)
        behind = crest + (top_end - crest) * max(reach, 0.3, 1.05 / float(geometry.scale) if ghost else 0)
        in_front = foot_of_face - (0.3 if "pond.depth" in values else 0.15) * size * inward
        ground = np.array([in_front, foot_of_face, crest, behind]) @ self._axes.T
        height, pond = float(values["height"]), float(values.get("pond.depth", 0.0))
        base = min(np.vstack([block, *bolt_ends(self._solution)])[:, 2].min(), ground[:, 1].min()) - 0.12 * size
        outline = [*ground.tolist(), [ground[:, 0].max(), base], [ground[:, 0].min(), base]]
        shown = outline if through_block else [*outline, *(np.vstack([faces["top"][0], block]) @ self._axes.T).tolist()]
        shown = [
            *shown,
            *(point for edge in (*ghost, *bolt_ends(self._solution)) for point in (edge @ self._axes.T).tolist()),
        ]
        self._scale = Scale.fitting([*shown, [0.0, floor + max(height, pond)]], canvas.frame - QMarginsF(58, 44, 6, 30))
        if "pond.depth" in values:
            self._pond(canvas, ground, floor)
        canvas.polygon([self._scale.page(*point) for point in outline], canvas.theme.colour("rock"))
        for edge in ghost:
            canvas.line(
                self._page(edge), "accent" if self._highlighted.startswith("slope.limits") else "muted", 0.7, "dash"
            )
        if ghost:
            canvas.label("Full wedge", self._page(ghost[2].mean(axis=0)[None])[0], DOWN + 45, "muted")
        if "pond.joint_level" in values:
            inside = floor + float(values["pond.joint_level"])
            ends = [
                self._scale.page(x, inside) for x in (np.interp(inside, ground[1:3, 1], ground[1:3, 0]), ground[-1, 0])
            ]
            canvas.line(ends, "water", 0.9, "dash")
            canvas.label("h_j", ends[1], UP + 60, "water")
        for corners in [block] if through_block else [corners for corners, _ in faces.values()]:
            canvas.polygon(
                self._page(corners), canvas.theme.colour("block", 1.0 if through_block else 0.6), "muted", 0.6
            )
        canvas.line([self._scale.page(*point) for point in ground], "text", 1.5, keep_clear=True)

        toe, foot = self._page(block[:2])
        highlighted = self._highlighted.startswith("slope.joint")
        canvas.line([toe, foot], "accent" if highlighted else "bad", 3.2 if highlighted else 2.2, keep_clear=True)
        if "crack" in faces and through_block:
            highlighted = self._highlighted.startswith("slope.crack")
            canvas.line(
                self._page(block[1:3]), "accent" if highlighted else "text", 3 if highlighted else 2, keep_clear=True
            )
        if "back" in faces:
            ends = self._page(block[1:3])
            canvas.line(ends, "doubt", 2, "dash", keep_clear=True)
            canvas.label("Open-ended: cut off here", ends[1], LEFT - 45, "doubt")
        plunge = float(geometry.down_line.trend_and_plunge()[1])
        canvas.angle(toe, RIGHT, plunge, 34, f"ψ_i = {units.text(Quantity.ANGLE, plunge, 3)}", at=0)
        top = self._page(crest[None])[0]
        face = math.degrees(math.atan2(crest[2], crest @ inward))
        text = f"ψ_fi = {units.text(Quantity.ANGLE, face, 3)}"
        canvas.angle(top, LEFT, LEFT + face, 18, text, self._highlighted.startswith("slope.face"))
        bottom, level = self._scale.page(*ground[1]), self._scale.page(ground[1, 0], floor + height)
        canvas.line([level, QPointF(top.x(), level.y())], "muted", 0.5)
        text = f"H = {units.text(Quantity.LENGTH, height, 3)}"
        canvas.dimension(bottom, level, QPointF(-12, 0), text, self._highlighted.startswith("slope.height"))
        draw_bolts(canvas, self._solution.bolts(), lambda point: self._page(np.array([point]))[0], self._highlighted)
        if "shotcrete.thickness" in values:
            picked = self._highlighted.startswith("slope.shotcrete")
            canvas.line([bottom - QPointF(3, 0), top - QPointF(3, 0)], "accent" if picked else "muted", 4)
        self._forces(canvas, self._page(block.mean(axis=0)[None])[0], toe + (foot - toe) * 0.7, plunge)
        canvas.scale_bar(self._scale.pixels * units.size(Quantity.LENGTH), units.label(Quantity.LENGTH))

    def _pond(self, canvas: Canvas, ground: Array, floor: float) -> None:
        """Before the rock, which then hides all but the water that stands on the ground."""
        depth, left, right = float(self._problem.means["pond.depth"]), ground[0, 0], ground[-1, 0]
        corners = [(left, floor + depth), (right, floor + depth), (right, floor), (left, floor)]
        surface, *others = (self._scale.page(*corner) for corner in corners)
        highlighted = self._highlighted.startswith("slope.pond")
        ink = "accent" if highlighted else "water"
        canvas.polygon([surface, *others], canvas.theme.colour("water", 0.22))
        canvas.line([surface, others[0]], ink, 1.2)
        water_mark(canvas, surface + QPointF(6, 0))
        canvas.label(f"h_p = {self._units.text(Quantity.LENGTH, depth, 3)}", surface, DOWN - 60, ink, highlighted)

    def _block(self, crest: Array, inward: Array) -> tuple[Array, Array]:
        """The block's corners in the section, from the toe along the intersection; and how far the top matters."""
        geometry, toe = self._solution.geometry, np.zeros(3)
        line, top, back = geometry.edges.line.array(), geometry.top.array(), back_plane(geometry)
        if geometry.has_apex:
            apex = line / geometry.edges.closing
            whole = np.array([toe, apex, crest])
            return (clipped(whole, *back) if back else whole), apex
        assert back
        assert geometry.back
        foot = line * geometry.back.along_line
        along_top = inward - np.array([0, 0, inward @ top / top[2]])
        # A crack that is flatter than the top never reaches it in this section.
        crossing = (back[1] - crest) @ back[0] / (along_top @ back[0] or 1e-12)
        mouth = crest + along_top * (crossing if crossing > 0 else max((foot - crest) @ inward, 0))
        return np.array([toe, foot, mouth, crest]), crest + along_top * max((np.array([foot, mouth]) - crest) @ inward)

    def _page(self, points: Array) -> list[QPointF]:
        return [self._scale.page(*point) for point in points @ self._axes.T]

    def _forces(self, canvas: Canvas, centre: QPointF, on_line: QPointF, plunge: float) -> None:
        loading, highlighted = self._solution.loading, self._highlighted
        canvas.circle(centre, 2.5, "text")
        canvas.force(centre, DOWN, 38, "W", "text", highlighted == "slope.unit_weight")
        if loading.is_shaken:
            way = RIGHT if self._axes[0] @ loading.shaking.array() > 0 else LEFT
            text = f"k_h·W to {loading.shaking.trend_and_plunge()[0]:03.0f}°"
            canvas.force(centre, way, 30, text, "doubt", highlighted.startswith("slope.seismic"))
        if loading.water[0] or loading.water[1]:
            canvas.force(
                on_line, plunge + 90, 24, "U_1, U_2", "water", highlighted.startswith("slope.water"), pushes=True
            )
        for name, path, ink, vector in force_arrows(self._solution):
            across, up = self._axes @ vector
            if across or up:
                canvas.force(
                    centre,
                    math.degrees(math.atan2(up, across)),
                    34,
                    name,
                    ink,
                    highlighted.startswith(path),
                    name[0] == "Q",
                )


def force_arrows(solution: WedgeSolution) -> list[tuple[str, str, str | int, Array]]:
    """Name, path, ink and vector of each load and support. Bolts are drawn where they stand."""
    return [
        (force.symbol, f"{force.path}.", 3 if force.kind is ForceKind.LOAD else "good", vector.array())
        for force, vector in solution.loading.applied
        if not force.path.startswith("slope.bolts")
    ]


def bolt_ends(solution: WedgeSolution) -> list[Array]:
    return [np.array([bolt.head, bolt.point(bolt.length)]) for bolt in solution.bolts()]
