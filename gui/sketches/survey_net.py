"""A joint survey on a stereonet: contoured poles and their sets, or the kinematic screening."""

import itertools
import math

import contourpy
import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from gui.figures.canvas import Canvas
from gui.figures.chart import DASHES
from gui.sketches.net import Net
from model.core.formatting import number
from model.core.vectors import Vector, direction_of, normal_of
from model.fielddata.screening import Kinematics
from model.fielddata.studies import SurveyStudy
from model.mechanisms.kinematics import Risk
from model.project.data import SetWindow

_MOST_POLES = 1500
_SHADES = 6


class SurveyNet:
    def __init__(self, study: SurveyStudy, windows: tuple[SetWindow, ...], screening: bool = False) -> None:
        self._study, self._windows = study, windows
        self._kinematics = study.kinematics if screening else None
        self.title = "Kinematic screening" if self._kinematics else "Poles and sets"

    def draw(self, canvas: Canvas) -> None:
        normals = self._study.poles.joints.normals
        shown = normals[:: len(normals) // _MOST_POLES + 1]
        key = f"Lower hemisphere, equal area; {len(shown):,} of {len(normals):,} poles. "
        if self._kinematics:
            key += (
                "Poles can slide in the blue zone, and topple in the green. Intersections can slide in the red zone, "
            )
            key += "and topple in the dashed one."
        else:
            key += f"Each shade adds {number(self._step())} × a uniform density."
        canvas.caption(self.title, bold=True)
        net = Net(canvas, canvas.frame - QMarginsF(0, 4, 0, canvas.caption(key, "muted", bottom=True) - 8))
        if self._kinematics:
            self._zones(net, self._kinematics)
        else:
            self._contours(net)
            for window in self._windows:
                self._window(net, window)
        net.dots(Vector(*shown.T), "text", 2.6 if len(shown) < 300 else 1.4, 0.6)
        net.rim()
        for each in (each for each in self._study.sets if each.n):
            if self._kinematics:
                net.plane(each.dip, each.dip_direction, each.number, 1.2, DASHES[each.number % 3 + 1])
            net.mark(normal_of(each.dip, each.dip_direction), each.name, each.number, filled=True)
        lines: dict[tuple[int, ...], Risk] = {}
        for _, risk in self._kinematics.risks() if self._kinematics else ():
            if risk.set_numbers not in lines or risk.mean_is_critical:
                lines[risk.set_numbers] = risk
        for numbers, risk in lines.items():
            if risk.intersection:
                ink = "bad" if risk.mean_is_critical else "muted"
                net.mark(direction_of(*risk.intersection), "×".join(map(str, numbers)), ink, filled=False)

    def _step(self) -> float:
        peak = float(self._study.poles.density.values.max())
        return next(step for step in (0.25, 0.5, 1, 2, 3, 5, 10, 20, 50) if step * _SHADES >= peak)

    def _contours(self, net: Net) -> None:
        density, canvas, step = self._study.poles.density, net.canvas, self._step()
        tracer = contourpy.contour_generator(density.axis, density.axis, density.values, fill_type="OuterOffset")
        disc = QPainterPath()
        disc.addEllipse(net.centre, net.radius, net.radius)
        canvas.painter.save()
        canvas.painter.setClipPath(disc, Qt.ClipOperation.IntersectClip)
        for shade in range(1, _SHADES + 1):
            path = QPainterPath()
            for points, offsets in zip(*tracer.filled(shade * step, 1e9), strict=True):
                for start, end in itertools.pairwise(offsets):
                    path.addPolygon(QPolygonF([net.at(x, y) for x, y in points[start:end].tolist()]))
            canvas.painter.fillPath(path, canvas.theme.tint(0, 0.04 + 0.11 * shade))
        canvas.painter.restore()

    @staticmethod
    def _window(net: Net, window: SetWindow) -> None:
        """A small circle. Where it crosses the rim, it goes on from the opposite side."""
        turn, radius = np.radians(np.arange(0, 361, 2)), math.radians(window.radius)
        dip, direction = window.dip, window.dip_direction
        spokes = direction_of(direction, dip).times(np.cos(turn)) + direction_of(direction + 90, 0.0).times(
            np.sin(turn)
        )
        lines = normal_of(dip, direction).times(math.cos(radius)) + spokes.times(math.sin(radius))
        run: list[QPointF] = []
        for point in net.points(lines):
            if run and QLineF(run[-1], point).length() > net.radius:
                net.canvas.line(run, "text", 0.9, "dash")
                run = []
            run.append(point)
        net.canvas.line(run, "text", 0.9, "dash")

    @staticmethod
    def _zones(net: Net, kinematics: Kinematics) -> None:
        criteria, canvas = kinematics.criteria, net.canvas
        net.daylight_zone(criteria.face_dip, criteria.face_direction, criteria.friction_angle)
        net.cone(criteria.friction_angle, f"φ = {criteria.friction_angle:.0f}°", criteria.face_direction + 100)
        if criteria.face_dip > criteria.friction_angle:
            bearings = criteria.face_direction + np.linspace(-1, 1, 20) * criteria.lateral_limit
            outer = net.points(normal_of(min(criteria.face_dip, 89.99), bearings))
            inner = net.points(normal_of(criteria.friction_angle, bearings[::-1]))
            canvas.polygon([*outer, *inner], canvas.theme.colour(0, 0.25), 0, 0.8)
            turns = np.linspace(-1, 1, 20) * criteria.lateral_limit
            steepest = math.tan(math.radians(criteria.face_dip - criteria.friction_angle)) * np.cos(np.radians(turns))
            limit = net.points(direction_of(criteria.face_direction + turns, np.degrees(np.arctan(steepest))))
            rim = net.points(direction_of(criteria.face_direction - turns, 0.0))
            canvas.polygon([*limit, *rim], canvas.theme.colour(2, 0.25), 2, 0.8)
        inward = criteria.face_direction + 180 + np.linspace(-1, 1, 20) * criteria.lateral_limit
        sector = [net.centre, *net.points(direction_of(inward, 90 - min(criteria.face_dip, 89.99))), net.centre]
        canvas.polygon(sector, canvas.theme.colour(3, 0.1))
        canvas.line(sector, 3, 1.2, "dash")
        arc = net.plane(criteria.face_dip, criteria.face_direction, "text", 1.8)
        canvas.label("Face", arc[-6], QLineF(net.centre, arc[-6]).angle())
