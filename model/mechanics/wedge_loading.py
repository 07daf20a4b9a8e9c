"""The forces on a wedge, in kN, and the water pressures behind them, in kPa."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Real
from model.mechanics.base import Factors, Values
from model.mechanics.vectors import ZERO, Vector, direction_of
from model.mechanics.wedge_geometry import WedgeGeometry
from model.project.slope import NormalizedWater, PressureWater, WedgeSlope


@dataclass(frozen=True)
class WedgeLoading:
    weight: Real
    pressures: tuple[Real, Real, Real]  # mean, on joint 1, joint 2 and the crack
    water: tuple[Real, Real, Real]  # the forces that they give
    body: Vector  # weight and earthquake
    shaking: Vector  # the level unit vector along which kh acts
    applied: tuple[tuple[str, Vector], ...]  # each "load", "active" or "passive"
    external: Vector  # every active force but the water on the joints
    passive: Vector | None
    factors: Factors

    @property
    def unfactored(self) -> Vector:
        """The active supports and the loads taken at 1, which γE leaves alone."""
        total = ZERO
        for index, (kind, vector) in enumerate(self.applied):
            total += vector.times(self.factors.on_load(index).at_one if kind == "load" else kind == "active")
        return total

    @property
    def is_shaken(self) -> bool:
        return bool(self.body.x or self.body.y)


def _pressures(slope: WedgeSlope, values: Values, geometry: WedgeGeometry) -> tuple[Real, Real, Real]:
    """Saturated: γw·Ht/6, or γw·Hw/3 with a crack (Hoek and Bray). Normalised: Gw·γw·H/3 (Low)."""
    water, unit_weight = values.under("water"), values["water_unit_weight"]
    if slope.water is None:
        return 0.0, 0.0, 0.0
    if isinstance(slope.water, PressureWater):
        return water["joint1"], water["joint2"], water["crack"]
    if isinstance(slope.water, NormalizedWater):
        scale = unit_weight * values["height"] / 3
        return water["joint1"] * scale, water["joint2"] * scale, 0.0
    head = np.maximum(geometry.apex_height, 0) / 6
    if slope.crack:
        head = np.where(geometry.cracked, np.maximum(geometry.back_depth, 0) / 3, head)
    pressure = water["ratio"] * unit_weight * head
    return pressure, pressure, pressure


def wedge_loading(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, shaking: Vector
) -> WedgeLoading:
    weight = geometry.volume * (values["unit_weight"] * factors.weight)
    body = Vector(0.0, 0.0, weight * -(1 + values["seismic.vertical"]))
    if np.any(values["seismic.horizontal"]):
        body += shaking.times(weight * values["seismic.horizontal"])

    def force(key: str, factor: Real) -> Vector:
        return direction_of(values[f"{key}.trend"], values[f"{key}.plunge"]).times(values[f"{key}.force"] * factor)

    applied: list[tuple[str, Vector]] = [
        ("load", force(f"loads.{index}", factors.on_load(index).size)) for index in range(len(slope.loads))
    ]
    applied += [
        (support.action, force(f"supports.{index}", factors.support)) for index, support in enumerate(slope.supports)
    ]
    on1, on2, on_crack = (pressure * factors.water for pressure in _pressures(slope, values, geometry))
    thrust = on_crack * geometry.crack_area if slope.crack else 0.0
    external = sum((vector for kind, vector in applied if kind != "passive"), body)
    if slope.crack and geometry.back:
        external += geometry.back.plane.inward.times(thrust)
    passive = [vector for kind, vector in applied if kind == "passive"]
    water = (on1 * geometry.area1, on2 * geometry.area2, thrust)
    return WedgeLoading(
        weight,
        (on1, on2, on_crack),
        water,
        body,
        shaking,
        tuple(applied),
        external,
        sum(passive, ZERO) if passive else None,
        factors,
    )
