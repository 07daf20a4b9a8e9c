"""Planes as unit normals, and the density of their poles. A pole and its opposite are the same plane."""

import math
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.core.vectors import normal_of
from model.mechanisms.kinematics import Joints
from model.project.data import Survey

_NODES = 87
_REACH = 1.05  # past the rim, so that contours run right up to it
_BINS = 110
_SHARPEST = 200.0


def normals_of(survey: Survey) -> Array:
    """Upward unit normals, a row each."""
    dips, directions = np.array(survey.planes).T
    return np.ascontiguousarray(normal_of(dips, directions).array().T)


def joints_of(survey: Survey) -> Joints:
    weights = np.ones(len(survey.planes)) if survey.weights is None else np.array(survey.weights)
    return Joints(normals=normals_of(survey), weights=weights)


def orientation_of(normal: Array) -> tuple[float, float]:
    """Dip and dip direction, in degrees, of the plane with this normal, whichever way it points."""
    east, north, up = (normal if normal[2] >= 0 else -normal).tolist()
    return math.degrees(math.atan2(math.hypot(east, north), up)), math.degrees(math.atan2(east, north)) % 360


def kernel_sharpness(count: int) -> float:
    """Vollmer's (1995) exponential form of Kamb's method at 3σ, f = 2(1 + n/9), capped for large surveys."""
    return min(2 * (1 + count / 9), _SHARPEST)


def density_at(
    places: Array, normals: Array, sharpness: float, monitor: Monitor, weights: Array | None = None
) -> Array:
    """Pole density in multiples of a uniform one: the mean of f·exp(f(|cos θ| − 1))/(1 − exp(−f))."""
    # Poles that share a cell of about 1.5° count as one, which bounds the work for any survey.
    cells = ((normals[:, :2] / np.sqrt(1 + normals[:, 2:]) + 1) * (_BINS / 2)).astype(int) @ [_BINS + 1, 1]
    cell_of = np.unique(cells, return_inverse=True)[1]
    counts = np.bincount(cell_of, weights)
    sums = np.array([np.bincount(cell_of, component) for component in normals.T])
    merged, in_cell = (sums / np.linalg.norm(sums, axis=0)).astype(np.float32), counts.astype(np.float32)
    density = np.empty(len(places))
    for start in range(0, len(places), 200):
        monitor.report(start / len(places))
        # einsum, since a matrix product's own threads would fight the window's.
        cosines = np.abs(np.einsum("ik,kj->ij", places[start : start + 200].astype(np.float32), merged))
        kernel = np.exp(np.maximum(np.float32(sharpness) * (cosines - 1), -60))
        density[start : start + 200] = np.einsum("ij,j->i", kernel, in_cell)
    return density * sharpness / (float(counts.sum()) * -math.expm1(-sharpness))


@dataclass(frozen=True, eq=False)
class PoleDensity:
    """The density of poles, on a square grid over a lower-hemisphere, equal-area net of radius 1.

    `values` is indexed by north, then east.
    """

    axis: Array
    values: Array


def pole_density(joints: Joints, monitor: Monitor) -> PoleDensity:
    axis = np.linspace(-_REACH, _REACH, _NODES)
    east, north = (grid.ravel() for grid in np.meshgrid(axis, axis))
    squared = np.minimum(east**2 + north**2, 2)
    places = np.column_stack([east * np.sqrt(2 - squared), north * np.sqrt(2 - squared), squared - 1])
    values = density_at(places, joints.normals, kernel_sharpness(len(joints.normals)), monitor, joints.weights)
    return PoleDensity(axis, values.reshape(_NODES, _NODES))
