"""The heights at which it is worth letting a plane's joint daylight, in m above the toe."""

import numpy as np

from model.arrays import Array
from model.inputs.values import Values
from model.mechanisms.plane.inputs import PlaneSlope

_EVEN_STEPS, _MOST_BERMS = 200, 100


def daylight_heights(slope: PlaneSlope, means: Values) -> Array:
    """Even steps, and the level of each berm: a joint that comes out at its back leaves the largest block."""
    top = max(z for _, z in slope.profile) if slope.profile else float(means["height"])
    heights = [np.linspace(0, top, _EVEN_STEPS, endpoint=False), np.array([means.get("joint.daylight", 0.0)])]
    if slope.profile:
        x, z = np.array(slope.profile).T
        levels, reached = np.unique(np.maximum.accumulate(z), return_index=True)
        heights.append(levels[np.argsort(np.diff(x[reached]))[-_MOST_BERMS:]])
    return np.unique(np.concatenate(heights))


def has_worse_heights(slope: PlaneSlope) -> bool:
    return bool(slope.profile or slope.pond or slope.surcharges or slope.joint.daylight is not None)
