"""Vectors whose components are numbers or arrays. x is east, y north and z up."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Mask, Real

# Planes whose unit normals give a product smaller than this are parallel but for rounding.
DEGENERATE = 1e-9
RADIAN = np.pi / 180  # in a degree


def sine_and_cosine(degrees: Real) -> tuple[Real, Real]:
    """The sine and cosine of an angle, as 2t/(1 + t²) and (1 − t²)/(1 + t²) with t = tan(θ/2).

    Samples then cost one slow function and not two.
    """
    half = np.tan(degrees * (np.pi / 360))
    scale = 2 / (1 + half * half)
    return half * scale, scale - 1


@dataclass(frozen=True, slots=True)
class Vector:
    """Components stay apart, so that a fixed plane costs nothing among a million samples."""

    x: Real
    y: Real
    z: Real

    def __add__(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: "Vector") -> "Vector":
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z)

    def times(self, scale: Real) -> "Vector":
        return Vector(self.x * scale, self.y * scale, self.z * scale)

    def dot(self, other: "Vector") -> Real:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: "Vector") -> "Vector":
        return Vector(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )

    def length(self) -> Real:
        return np.sqrt(self.dot(self))

    def level(self) -> "Vector":
        """The horizontal unit vector of the same trend; nil for a vertical one."""
        return Vector(self.x, self.y, 0.0).times(1 / np.maximum(np.hypot(self.x, self.y), 1e-300))

    def array(self) -> Array:
        return np.array(np.broadcast_arrays(self.x, self.y, self.z), dtype=float)

    def trend_and_plunge(self) -> tuple[Real, Real]:
        """The vector's trend and plunge in degrees, with the plunge positive downward."""
        trend = np.degrees(np.arctan2(self.x, self.y)) % 360
        return trend, np.degrees(np.arctan2(-self.z, np.hypot(self.x, self.y)))

    def dip_and_direction(self) -> tuple[Real, Real]:
        """The dip and dip direction of the plane that this vector is normal to, in degrees."""
        direction, plunge = self.times(np.copysign(1.0, self.z)).trend_and_plunge()
        return 90 + plunge, direction


ZERO = Vector(0.0, 0.0, 0.0)


def either(condition: Mask, chosen: Vector, other: Vector) -> Vector:
    """The vector `chosen` where the condition holds, and `other` elsewhere."""
    return Vector(
        np.where(condition, chosen.x, other.x),
        np.where(condition, chosen.y, other.y),
        np.where(condition, chosen.z, other.z),
    )


def normal_of(dip: Real, dip_direction: Real) -> Vector:
    """A plane's upward unit normal, from degrees."""
    sin_dip, cos_dip = sine_and_cosine(dip)
    east, north = sine_and_cosine(dip_direction)
    return Vector(sin_dip * east, sin_dip * north, cos_dip)


def direction_of(trend: Real, plunge: Real) -> Vector:
    """A line's unit vector, from degrees; the plunge is positive downward."""
    down, level = sine_and_cosine(plunge)
    east, north = sine_and_cosine(trend)
    return Vector(level * east, level * north, -down)


def fisher_normal(dip: Real, dip_direction: Real, k: Real, in_dip: Real, in_strike: Real) -> Vector:
    """A normal scattered about the mean with Fisher's distribution, from two standard normals.

    Their radius r has survival p = exp(−r²/2), and Fisher's angle θ from the mean has
    1 − cos θ = −ln(p + (1 − p)·exp(−2K))/K. Their bearing is the bearing of the tilt.
    """
    radius_squared = np.maximum(in_dip * in_dip + in_strike * in_strike, 1e-200)
    # The same logarithm twice: one form is precise near the mean, the other far from it.
    exponent = radius_squared * -0.5
    near = np.log1p(np.expm1(exponent) * -np.expm1(-2 * k))
    far = np.log(np.exp(exponent) * -np.expm1(-2 * k) + np.exp(-2 * k) + 1e-320)
    if (underflows := np.less(far, -600)).any():
        far = np.where(underflows, np.logaddexp(exponent + np.log1p(-np.exp(-2 * k)), -2 * k), far)
    versine = np.minimum(-np.where(radius_squared < 1, near, far) / k, 2)
    tilt = np.sqrt(versine * (2 - versine) / radius_squared)
    steeper, along_strike = direction_of(dip_direction, dip), direction_of(dip_direction + 90, 0.0)
    mean = normal_of(dip, dip_direction)
    return mean.times(1 - versine) + steeper.times(tilt * in_dip) + along_strike.times(tilt * in_strike)


def turn_between(first: Real, second: Real) -> Real:
    """The angle between two bearings, from 0 to 180."""
    return np.abs((first - second + 180) % 360 - 180)
