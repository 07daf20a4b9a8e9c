"""The wedge in space, in parallel projection. QPainter draws it, so it needs no OpenGL."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF

from gui.figures.canvas import Canvas, Scale
from gui.mechanisms.wedge.section import bolt_ends, force_arrows
from gui.mechanisms.wedge.shape import full_wedge_edges, polygons, slope_toe
from gui.sketches.bolts import draw_bolts
from gui.sketches.marks import strength_text
from model.core.arrays import Array
from model.core.vectors import direction_of
from model.mechanisms.wedge.faces import along_and_up
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.problem import SlopeProblem

# Degrees round from straight in front of the face, and above the horizon.
HOME_VIEW = (24.0, 22.0)
SURFACES: dict[str, tuple[str, str | int]] = {
    "joint1": ("Joint 1", 0),
    "joint2": ("Joint 2", 1),
    "crack": ("Crack", 3),
    "back": ("Cut off", "doubt"),
}


class WedgeSolid:
    title = "3D view"

    def __init__(
        self,
        problem: SlopeProblem,
        solution: WedgeSolution,
        highlighted: str = "",
        view: tuple[float, float] = HOME_VIEW,
    ) -> None:
        self._values, self._units = problem.means, problem.case.units
        self._solution, self._highlighted, self._view = solution, highlighted, view

    def draw(self, canvas: Canvas) -> None:
        canvas.caption(self.title, bold=True)
        if self._solution.mode == NO_BLOCK:
            canvas.caption("\n\nThere is no block to draw. The stereonet shows the planes.", "muted")
            return
        geometry, theme = self._solution.geometry, canvas.theme
        bearing = math.degrees(math.atan2(geometry.face.x, geometry.face.y)) + self._view[0]
        eye, right = direction_of(bearing, -self._view[1]).array(), direction_of(bearing - 90, 0.0).array()
        self._axes = np.array([right, np.cross(eye, right)])
        faces, ground = polygons(geometry), self._ground()
        corners = np.vstack([polygon for polygon, _ in faces.values()])
        self._scale = Scale.fitting(
            (np.vstack([corners, *ground, *bolt_ends(self._solution)]) @ self._axes.T).tolist(),
            canvas.frame - QMarginsF(8, 24 if canvas.frame.width() < 1.3 * canvas.frame.height() else 4, 8, 14),
        )
        for polygon, opacity in zip(ground, (1.0, 0.6, 0.35), strict=True):
            canvas.polygon(self._page(polygon), theme.colour("rock", opacity), "muted", 0.5)
        for edge in full_wedge_edges(geometry):
            canvas.line(
                self._page(edge), "accent" if self._highlighted.startswith("slope.limits") else "muted", 0.7, "dash"
            )
        # The far faces first; the near ones are glass, so that the joints show through.
        for key, (polygon, normal) in sorted(faces.items(), key=lambda item: item[1][1] @ eye):
            label, ink = SURFACES.get(key, ("", "block"))
            highlighted, near = self._highlighted.startswith(f"slope.{key}"), normal @ eye > 0
            opacity = (0.5 if highlighted else 0.3) if near else (0.75 if highlighted else 0.42)
            points = self._page(polygon)
            canvas.polygon(points, theme.colour(ink, opacity))
            canvas.line(
                [*points, points[0]],
                "accent" if highlighted else "text",
                2.2 if highlighted else 1.2 if near else 0.7,
                "solid" if near else "dash",
            )
            if label:
                centre, whole = self._page(np.array([polygon.mean(axis=0), corners.mean(axis=0)]))
                canvas.circle(centre, 1.8, "text")
                label = ", ".join(
                    filter(None, [label, strength_text(self._values.under(f"{key}.strength"), self._units)])
                )
                canvas.label(label, centre, QLineF(whole, centre).angle(), "text", highlighted)
        draw_bolts(
            canvas, self._solution.bolts(), lambda point: self._page(np.array([point]))[0], self._highlighted, False
        )
        if "pond.depth" in self._values:
            self._pond(canvas, ground)
        centre = self._page(corners.mean(axis=0)[None])[0]
        if self._solution.mode > HELD:
            toe = self._page(np.zeros((1, 3)))[0]
            self._arrow(canvas, toe, self._solution.movement().array(), "Moves", "bad", 30)
        if self._solution.loading.is_shaken:
            shaking_ink = "accent" if self._highlighted.startswith("slope.seismic") else "doubt"
            self._arrow(canvas, centre, self._solution.loading.shaking.array(), "k_h·W", shaking_ink, 44)
        for name, path, ink, vector in force_arrows(self._solution):
            self._arrow(canvas, centre, vector, name, "accent" if self._highlighted.startswith(path) else ink, 44)
        self._arrow(canvas, canvas.frame.bottomLeft() + QPointF(24, -22), np.array([0, 1.0, 0]), "N", "muted", 18)

    def _pond(self, canvas: Canvas, ground: list[Array]) -> None:
        """Its surface, from the face out over the floor."""
        face, _, floor = ground
        depth = float(self._values["pond.depth"] - self._solution.geometry.toe_height)
        up_the_face = along_and_up(self._solution.geometry.face)[1].array()
        shore = [corner + up_the_face * (min(depth, face[:, 2].max()) - corner[2]) for corner in face[:2]]
        surface = np.array([*shore, *floor[2:]])
        surface[:, 2] = depth
        canvas.polygon(self._page(surface), canvas.theme.colour("water", 0.25), "water", 0.8)

    def _ground(self) -> list[Array]:
        """The face, the top and the floor, a little wider than the wedge."""
        geometry = self._solution.geometry
        first = geometry.edges.first.array()
        corners = np.vstack([*(polygon for polygon, _ in polygons(geometry).values()), *full_wedge_edges(geometry)])
        crest = geometry.face.cross(geometry.top).array()
        crest /= np.linalg.norm(crest)
        size, spread = float(np.ptp(corners, axis=0).max()), corners @ crest
        ends = [crest * (spread.min() - 0.1 * size), crest * (spread.max() + 0.1 * size)]
        rise = first - crest * (first @ crest)
        backward = np.cross(geometry.top.array(), crest)
        backward *= -np.sign(backward @ geometry.face.array()) * geometry.edges.backward
        depth = backward * (((corners - rise) @ backward).max() + 0.1 * size)
        forward = np.array([geometry.face.x, geometry.face.y, 0.0])
        forward *= 0.14 * size / np.linalg.norm(forward)
        toe = slope_toe(geometry)
        strips = ((toe, rise), (rise, rise + depth), (toe, toe + forward))
        return [np.array([ends[0] + near, ends[1] + near, ends[1] + far, ends[0] + far]) for near, far in strips]

    def _page(self, points: Array) -> list[QPointF]:
        return [self._scale.page(*point) for point in points @ self._axes.T]

    def _arrow(self, canvas: Canvas, start: QPointF, vector: Array, text: str, ink: str | int, length: float) -> None:
        across, up = self._axes @ vector / (np.linalg.norm(vector) or 1.0)
        if math.hypot(across, up) > 0.05:
            canvas.force(
                start, math.degrees(math.atan2(up, across)), length * max(math.hypot(across, up), 0.6), text, ink
            )
