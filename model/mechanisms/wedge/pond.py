"""A pond's pressure on each face of a wedge, in kPa, and its force on the ground, in kN."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from model.core.arrays import Real
from model.core.vectors import ZERO, Vector
from model.inputs.values import Values
from model.loading.pond import WESTERGAARD
from model.mechanisms.wedge.faces import Face
from model.mechanisms.wedge.geometry import WedgeGeometry

GROUND = ("face", "top")


@dataclass(frozen=True)
class PondLoad:
    pressing: Vector  # hydrostatic, on the face and the top
    suction: Vector  # level, out of the face


def _over_fan(tip: Real, base: Real, root: bool) -> Real:
    """The mean depth, or the mean of its root, over a triangle with a level base. What is dry counts as 0."""
    deep_tip, deep_base = np.maximum(tip, 0), np.maximum(base, 0)
    wet_share: Real = (deep_tip + deep_base) / (np.abs(tip) + np.abs(base) + 1e-300)
    dry_share = np.where(tip < 0, 1 - wet_share, 0.0)
    if root:
        u, v = np.sqrt(deep_tip), np.sqrt(deep_base)
        total = u + v + 1e-100
        mean = 2 / 3 * (deep_tip + u * v + deep_base) / total
        moment = 2 / 15 * (deep_tip * (2 * u + 4 * v) + deep_base * (6 * u + 3 * v)) / total**2
    else:
        mean, moment = (deep_tip + deep_base) / 2, (deep_tip + 2 * deep_base) / 6
    weighted: Real = dry_share * mean + wet_share * moment
    return 2 * wet_share * weighted


def depth_integral(face: Face, level: Real, root: bool = False) -> Real:
    """∫y dA, or ∫√y dA, over the part of a face that lies a depth y under this level. y is in m, and A in m².

    Each triangle is split at the level of its middle corner, and each half is integrated in closed form.
    """
    total: Real = 0.0
    for area, corners in face.triangles():
        a, b, c = (level - corner.z for corner in corners)
        least, most = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        middle = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c))
        upper = (middle - least) / (most - least + 1e-300)
        total = total + area * (upper * _over_fan(least, middle, root) + (1 - upper) * _over_fan(most, middle, root))
    return total


def summit(faces: dict[str, Face]) -> Real:
    """z of the wedge's highest corner."""
    return reduce(np.maximum, (corner.z for face in faces.values() for corner in face.corners))


def pressure_with_pond(rock_pressure: Real, face: Face, level: Real, highest: Real, unit_weight: Real) -> Real:
    """The mean pressure on a joint or a crack. The wedge's own water and the pond's add, up to hydrostatic from the
    higher of the pond's level and the wedge's highest corner. The pond never lowers it."""
    per_depth = unit_weight / (face.area + 1e-300)
    from_pond = per_depth * depth_integral(face, level)
    if not np.any(rock_pressure):
        return from_pond
    return np.maximum(
        rock_pressure,
        np.minimum(rock_pressure + from_pond, per_depth * depth_integral(face, np.maximum(level, highest))),
    )


def pond_load(values: Values, geometry: WedgeGeometry, faces: dict[str, Face], unit_weight: Real) -> PondLoad:
    """Westergaard's suction, ⅞·kh·γw·√(h·y), acts on the upright projection of the ground that faces outward."""
    depth, outward = values["pond.depth"], geometry.face.level()
    level, pressing = depth - geometry.toe_height, ZERO
    for key in GROUND:
        pressing += faces[key].inward.times(unit_weight * depth_integral(faces[key], level))
    if not np.any(values["seismic.horizontal"]):
        return PondLoad(pressing, ZERO)
    shaking = WESTERGAARD * values["seismic.horizontal"] * unit_weight * np.sqrt(depth)
    projected = sum(
        np.maximum(-faces[key].inward.dot(outward), 0) * depth_integral(faces[key], level, root=True) for key in GROUND
    )
    return PondLoad(pressing, outward.times(shaking * projected))
