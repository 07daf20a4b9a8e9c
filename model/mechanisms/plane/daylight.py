"""The heights at which it is worth letting a plane's joint daylight, in m above the toe."""

import numpy as np

from model.core.arrays import Array
from model.inputs.values import Values
from model.loading.bolts import row_heights
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.polyline import polyline_of

_EVEN_STEPS, _MOST_BERMS = 200, 100


def daylight_heights(slope: PlaneSlope, means: Values) -> tuple[float, Array]:
    """The heights at which to try the joint: even steps, each berm and each row of bolts.

    The largest blocks start at a berm's back, or just miss a row.
    """
    line = polyline_of(slope.profile) if slope.profile else None
    top = float(line.highest[-1] if line else means["height"])
    typed_height = float(means.get("joint.daylight", 0.0))
    rows = [
        z for index, pattern in enumerate(slope.bolts) for z in row_heights(pattern, means.under(f"bolts.{index}"), top)
    ]
    heights = [np.linspace(0, top, _EVEN_STEPS, endpoint=False), np.array([typed_height, *rows])]
    if line:
        levels, reached = np.unique(line.highest, return_index=True)
        heights.append(levels[np.argsort(np.diff(line.x[reached]))[-_MOST_BERMS:]])
    return typed_height, np.unique(np.concatenate(heights))
