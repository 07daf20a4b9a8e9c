"""How far a wedge must shrink, keeping its shape, to fit the limits on its size. Lengths are in m."""

from functools import reduce

import numpy as np

from model.core.arrays import Real
from model.inputs.values import Values
from model.mechanisms.wedge.cut import WedgeEdges


def extents(edges: WedgeEdges) -> dict[str, Real]:
    """The sizes of a wedge that has an apex, before any crack, by the key of the limit on each."""
    first, second, apex = edges.first, edges.second, edges.line.times(1 / edges.closing)
    crest = (second - first).level()
    joint_edges = (first, second, apex, apex - first, apex - second)
    return {
        "bench_width": np.abs((apex - first).cross(crest).z),
        "persistence": reduce(np.maximum, (edge.length() for edge in joint_edges)),
        "volume": np.abs(first.dot(second.cross(apex))) / 6,
    }


def scale_to_fit(edges: WedgeEdges, limits: Values) -> Real:
    """The factor on every length, which is at most 1."""
    scale: Real = 1.0
    for key, extent in extents(edges).items():
        if key in limits:
            share = limits[key] / extent
            scale = np.minimum(scale, np.cbrt(share) if key == "volume" else share)
    return scale
