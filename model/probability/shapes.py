"""Distributions of a named shape with a given mean and standard deviation."""

import math
from typing import Any

SHAPE_NAMES = {
    "normal": "Normal",
    "lognormal": "Lognormal",
    "uniform": "Uniform",
    "symmetric": "Symmetric triangular",
    "upper": "Upper triangular",
    "lower": "Lower triangular",
}

# The minimum, mode and maximum, in standard deviations from the mean.
_TRIANGLES = {
    "symmetric": (-math.sqrt(6), 0.0, math.sqrt(6)),
    "upper": (-2 * math.sqrt(2), math.sqrt(2), math.sqrt(2)),
    "lower": (-math.sqrt(2), -math.sqrt(2), 2 * math.sqrt(2)),
}


def with_shape(shape: str, mean: float, sd: float) -> dict[str, Any]:
    """A variable as the project file holds it, with this mean and sd. An upper triangle peaks at its maximum."""
    if shape in _TRIANGLES:
        low, mode, high = (mean + sd * offset for offset in _TRIANGLES[shape])
        return {"distribution": "triangular", "min": low, "mode": mode, "max": high}
    if shape == "uniform":
        return {"distribution": "uniform", "min": mean - math.sqrt(3) * sd, "max": mean + math.sqrt(3) * sd}
    return {"distribution": shape, "mean": mean, "sd": sd}


def triangle_shape(low: float, mode: float, high: float) -> str:
    """The named triangle that these corners make, or plain "triangular"."""
    place = (mode - low) / (high - low)
    named = (("lower", 0.0), ("symmetric", 0.5), ("upper", 1.0))
    return next((name for name, at in named if abs(place - at) < 1e-9), "triangular")
