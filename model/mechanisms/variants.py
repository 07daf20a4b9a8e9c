"""Other ways in which a slope may be, as a mechanism or a question offers them. Lengths are in m, angles in degrees."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from model.core.arrays import Array
from model.inputs.units import Quantity, Units
from model.inputs.values import Values

HALF_FULL = 0.5
DIP_ERROR = 2.0


@dataclass(frozen=True)
class Scaled:
    """An input of the slope times a factor. One that is uncertain keeps the shape of its distribution."""

    path: str
    factor: float


@dataclass(frozen=True)
class MovedTo:
    """The input with this mean. One that is uncertain keeps its spread."""

    mean: float


@dataclass(frozen=True)
class Scattered:
    """A new normal variable."""

    mean: float
    sd: float


# By path, each as an edit takes it, or one of the three above.
VariantChanges = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Places:
    """The values of one quantity that tell the members of a family apart."""

    tried: Array  # rising
    # The inputs of each member, by path. One that is uncertain is scaled to that mean.
    inputs_at: Callable[[Array], dict[str, Array]]
    own: float | None = None  # the place that is the slope as described
    shares_forces: bool = False  # a lighter block takes the loads and supports in proportion to its weight
    may_overturn: bool = True  # otherwise the members are tried for sliding alone


@dataclass(frozen=True, eq=False)
class Variants:
    """One variant of a slope, or a family of them that differ in a place."""

    # The start of a sentence. A place fills `{length}` or `{angle}`, and `{side}` says on which side of the crest.
    wording: str
    changes: VariantChanges = field(default_factory=dict)
    places: Places | None = None
    reaches_the_past: bool = True  # a case that the block has survived was like this too
    unless: str = ""  # the code of another question. They are not tried once that is ruled out

    def worded(self, place: float, units: Units) -> str:
        wording = self.wording.replace("{length} {side}", "at") if place == 0 else self.wording
        return wording.format(
            length=units.text(Quantity.LENGTH, abs(place), 3),
            angle=units.text(Quantity.ANGLE, place, 3),
            side="in front of" if place < 0 else "behind",
        )


def places_of(path: str, tried: Array, **options: Any) -> Places:
    """Places that are the values of one input."""
    return Places(np.unique(tried), lambda places: {path: places}, **options)


def up_to_millimetres(lengths: Array) -> Array:
    """Lengths that can be typed. Rounding up keeps a joint above the row of bolts that it only just misses."""
    return np.asarray(np.ceil(lengths * 1000 - 1e-6) / 1000 + 0.0)


def dip_errors(name: str, path: str, dip: float, more: VariantChanges | None = None) -> list[Variants]:
    """A joint that is a little flatter, and one that is a little steeper."""
    dips = {"flatter": dip - DIP_ERROR, "steeper": min(dip + DIP_ERROR, 90.0)}
    return [
        Variants(f"With {name} {way} by {abs(other - dip):.3g}°", {path: other, **(more or {})})
        for way, other in dips.items()
        if other > 0 and other != dip
    ]


@dataclass(frozen=True)
class Described:
    """What a mechanism knows when it offers variants: the means and the solution there."""

    means: Values
    solution: Any  # the mechanism's own kind
    lateral_limit: float
