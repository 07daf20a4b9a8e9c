"""The forces on a wedge, in kN, and the water pressures behind them, in kPa."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Real
from model.core.samples import anywhere
from model.core.vectors import ZERO, Vector
from model.inputs.values import Values
from model.loading.factors import Factors
from model.loading.forces import AppliedForce, ForceKind, applied_forces, surcharge_forces
from model.mechanisms.wedge.faces import Face, wedge_faces
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.mechanisms.wedge.inputs import NormalizedWater, PressureWater, WedgeSlope
from model.mechanisms.wedge.pond import PondLoad, pond_load, pressure_with_pond, summit


@dataclass(frozen=True)
class WedgeLoading:
    weight: Real
    pressures: tuple[Real, Real, Real]  # mean, on joint 1, joint 2 and the crack
    water: tuple[Real, Real, Real]  # the forces that they give
    body: Vector  # weight and earthquake
    shaking: Vector  # the level unit vector along which kh acts
    applied: tuple[tuple[AppliedForce, Vector], ...]
    pond: PondLoad | None
    external: Vector  # every active force but the water on the joints
    passive: Vector | None

    def resultant(self, geometry: WedgeGeometry) -> Vector:
        """R, the sum of the active forces."""
        return self.external + geometry.inward1.times(self.water[0]) + geometry.inward2.times(self.water[1])

    def with_passive(self, forces: Sequence[AppliedForce]) -> "WedgeLoading":
        added = tuple((force, force.vector()) for force in forces)
        total = sum((vector for _, vector in added), self.passive or ZERO)
        return replace(self, applied=(*self.applied, *added), passive=total)

    @property
    def unfactored(self) -> Vector:
        """The active supports and the loads taken at 1, which γE leaves alone."""
        total = ZERO
        for force, vector in self.applied:
            total += vector.times(np.where(force.outside_effect, 1.0, 0.0))
        return total

    @property
    def is_shaken(self) -> bool:
        return bool(self.body.x or self.body.y)


def _own_pressures(slope: WedgeSlope, values: Values, geometry: WedgeGeometry) -> tuple[Real, Real, Real]:
    """Mean pressures in kPa on joint 1, joint 2 and the crack, each positive where it pushes on the block.

    Saturated: γw·Ht/6, or γw·Hw/3 with a crack (Hoek and Bray). Normalised: Gw·γw·H/3 (Low).
    """
    water, unit_weight = values.under("water"), values["water_unit_weight"]
    if slope.water is None:
        return 0.0, 0.0, 0.0
    if isinstance(slope.water, PressureWater):
        return water["joint1"], water["joint2"], water["crack"]
    if isinstance(slope.water, NormalizedWater):
        scale = unit_weight * values["height"] * geometry.scale / 3
        return water["joint1"] * scale, water["joint2"] * scale, 0.0
    head = np.maximum(geometry.apex_height, 0) / 6
    if slope.crack:
        head = np.where(geometry.cracked, np.maximum(geometry.back_depth, 0) / 3, head)
    pressure = water["ratio"] * unit_weight * head
    return pressure, pressure, pressure


def _pressures(slope: WedgeSlope, values: Values, geometry: WedgeGeometry, faces: dict[str, Face]) -> list[Real]:
    """The water pressures, with those of a connected pond, which also reach the plane that cuts off an open-ended
    wedge.
    """
    on1, on2, on_crack = _own_pressures(slope, values, geometry)
    rock_pressures = {
        "joint1": on1,
        "joint2": on2,
        "back": np.where(geometry.cracked, on_crack, 0.0) if slope.crack else 0.0,
    }
    if slope.pond is None or (level := slope.pond.level_in_rock(values)) is None:
        return list(rock_pressures.values())
    heights = level - geometry.toe_height, summit(faces)
    return [
        pressure_with_pond(pressure, faces[key], *heights, values["water_unit_weight"]) if key in faces else 0.0
        for key, pressure in rock_pressures.items()
    ]


def _shotcrete_force(values: Values, factors: Factors, face: Face) -> AppliedForce:
    """Thickness times shear strength times the length of both joints' traces, in kN, normal to the face and into it."""
    traces = face.corners[1].length() + face.corners[-1].length()
    size = values["shotcrete.thickness"] * values["shotcrete.shear_strength"] * factors.shotcrete * traces
    direction = 90 - values["face.dip"], values["face.dip_direction"] + 180
    return AppliedForce(ForceKind.PASSIVE, "slope.shotcrete", "Shotcrete", "T_s", size, *direction)


def wedge_loading(
    slope: WedgeSlope,
    values: Values,
    factors: Factors,
    geometry: WedgeGeometry,
    shaking: Vector,
    anchors: Sequence[AppliedForce],
) -> WedgeLoading:
    """The forces on the wedge, in kN, with z up.

    The body force is W·(kh·`shaking` − (1 + kv)·z), and water gives pressure times area.
    """
    weight = geometry.volume * (values["unit_weight"] * factors.weight)
    body = Vector(0.0, 0.0, weight * -(1 + values["seismic.vertical"]))
    if anywhere(values["seismic.horizontal"]):
        body += shaking.times(weight * values["seismic.horizontal"])

    faces = wedge_faces(geometry) if slope.pond or slope.surcharges or slope.shotcrete else {}
    forces = [*applied_forces(slope, values, factors), *anchors]
    if slope.shotcrete:
        forces.append(_shotcrete_force(values, factors, faces["face"]))
    for index in range(len(slope.surcharges)):
        forces += surcharge_forces(slope, index, values, factors, faces["top"].area * geometry.top.z, shaking)
    applied = tuple((force, force.vector()) for force in forces)
    external = sum((vector for force, vector in applied if force.kind is not ForceKind.PASSIVE), body)
    on1, on2, on_back = (pressure * factors.water for pressure in _pressures(slope, values, geometry, faces))
    thrust: Real = 0.0
    if geometry.back and (slope.crack or slope.pond):
        thrust = on_back * np.where(geometry.cracked | geometry.open_ended, geometry.back.area, 0.0)
        external += geometry.back.plane.inward.times(thrust)
    pond = pond_load(values, geometry, faces, values["water_unit_weight"] * factors.water) if slope.pond else None
    if pond:
        external += pond.pressing + pond.suction
    passive = [vector for force, vector in applied if force.kind is ForceKind.PASSIVE]
    return WedgeLoading(
        weight=weight,
        pressures=(on1, on2, on_back),
        water=(on1 * geometry.area1, on2 * geometry.area2, thrust),
        body=body,
        shaking=shaking,
        applied=applied,
        pond=pond,
        external=external,
        passive=sum(passive, ZERO) if passive else None,
    )
