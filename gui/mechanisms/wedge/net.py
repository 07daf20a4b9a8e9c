"""The wedge's planes on a stereonet, with the friction cone and sampled poles."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QMarginsF

from gui.figures.canvas import Canvas
from gui.figures.chart import Dash, Ink
from gui.sketches.net import Net
from model.core.arrays import Array, Real
from model.inputs.values import Values
from model.mechanisms.wedge.geometry import joint_dip_direction, joint_normal
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import NO_BLOCK
from model.reliability.automatic import AutomaticResult
from model.reliability.sampling import SamplingResult
from model.stability.problem import SlopeProblem

_POLES_SHOWN = 400
# It stands beside the net where there is room, and otherwise under it.
_KEY, _KEY_WIDTH = "Lower\nhemisphere,\nequal area.\nShaded: daylights\nand is steeper\nthan φ.", 110  # pixels


def sampled_points(estimate: AutomaticResult | None) -> Array | None:
    plain = estimate.steps.get("monte-carlo") if estimate else None
    return plain.kept.x[:, :_POLES_SHOWN] if isinstance(plain, SamplingResult) and plain.kept else None


class WedgeNet:
    title = "Stereonet"

    def __init__(
        self, problem: SlopeProblem, solution: WedgeSolution, highlighted: str = "", samples: Array | None = None
    ) -> None:
        self._problem, self._solution, self._highlighted, self._samples = problem, solution, highlighted, samples

    def draw(self, canvas: Canvas) -> None:
        canvas.caption(self.title, bold=True)
        frame = canvas.frame
        if frame.width() > frame.height() + _KEY_WIDTH:
            canvas.caption(_KEY, "muted", bottom=True)
            frame = frame - QMarginsF(_KEY_WIDTH, 0, 0, -10)
        else:
            frame = frame - QMarginsF(0, 4, 0, canvas.caption(_KEY.replace("\n", " "), "muted", bottom=True) - 8)
        net, values = Net(canvas, frame), self._problem.means
        geometry = self._solution.geometry
        self._friction(net, values)
        net.rim()
        self._plane(net, "face", "Face", values["face.dip"], values["face.dip_direction"], "text", "solid", 0.88)
        if values["top.dip"]:
            self._plane(net, "top", "Top", values["top.dip"], values["top.dip_direction"], "muted", "dot", 0.3)
        if "crack.dip" in values:
            self._plane(net, "crack", "Crack", values["crack.dip"], values["crack.dip_direction"], 3, "dash-dot", 0.1)
        sampled = None if self._samples is None else Values(self._problem.values(self._samples)[0])
        dashes: tuple[Dash, Dash] = ("solid", "dash")
        for number, normal in enumerate((geometry.normal1, geometry.normal2), start=1):
            ink, direction = number - 1, joint_dip_direction(values, number)
            self._plane(
                net,
                f"joint{number}",
                f"J{number}",
                values[f"joint{number}.dip"],
                direction,
                ink,
                dashes[ink],
                0.12 + 0.76 * ink,
            )
            if sampled:
                net.dots(joint_normal(sampled, number), ink, 1.6, 0.4)
            net.mark(normal, f"Pole {number}", ink, filled=False)
        if geometry.sine_squared > 1e-12:
            line = geometry.line.times(math.copysign(1 / math.sqrt(geometry.sine_squared), -geometry.line.z))
            trend, plunge = line.trend_and_plunge()
            net.mark(line, f"Line {plunge:.0f}°/{trend:03.0f}°", "bad", filled=True)

    def _plane(
        self, net: Net, key: str, name: str, dip: Real, direction: Real, ink: Ink, dash: Dash, at: float
    ) -> None:
        highlighted = self._highlighted.startswith(f"slope.{key}")
        arc = net.plane(float(dip), float(direction), ink, 3 if highlighted else 1.6, dash)
        point = arc[int(at * len(arc))]
        net.canvas.label(name, point, QLineF(net.centre, point).angle(), ink, highlighted)

    def _friction_angles(self) -> list[float]:
        """At the normal stress of the means."""
        solution = self._solution
        normals = (0.0, 0.0) if solution.mode == NO_BLOCK else (solution.balance.normal1, solution.balance.normal2)
        joints = zip(solution.equilibrium.strengths, normals, solution.equilibrium.areas, strict=True)
        with np.errstate(all="ignore"):
            return [float(strength.friction_angle(normal, area)) for strength, normal, area in joints]

    def _friction(self, net: Net, values: Values) -> None:
        angles, direction = self._friction_angles(), float(values["face.dip_direction"])
        net.daylight_zone(float(values["face.dip"]), direction, min(angles))
        named = {"φ": angles[0]} if round(angles[0]) == round(angles[1]) else {"φ_1": angles[0], "φ_2": angles[1]}
        for count, (name, angle) in enumerate(named.items()):
            net.cone(angle, f"{name} = {angle:.0f}°", direction + 125 + 110 * count)
