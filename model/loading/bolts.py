"""What one bolt can hold, and where the bolts of a single block stand. Forces are in kN, and lengths in m."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

import numpy as np

from model.core.arrays import Mask, Real
from model.core.findings import Flag, flag
from model.core.samples import everywhere
from model.core.strict_json import NOT_IN_JSON
from model.inputs.ground_profile import Point
from model.inputs.values import Values
from model.loading.bolt_inputs import MOST_ROWS, BoltPattern
from model.loading.dowel_shear import share_left, sheared_force
from model.loading.factors import Factors
from model.loading.forces import AppliedForce, ForceKind, direction_in

# Where a block's place among the columns is not known, the solver takes the worst, unless it is given one of these
# under the pattern's path: a share of the spacing, or the number of one of the places that could be the worst.
POSITION, TRIAL = "position", "trial"
TRIALS = 360
_OFF_BLOCK = flag("bolts-off-block", "a pattern has no bolt on the block", "Check its heights and its spacing.")
_TOO_SHORT = flag(
    "bolts-too-short",
    "some bolts do not reach past the joint, and count for nothing",
    "Lengthen them, or leave those rows out.",
)
_COMPRESSED = flag(
    "dowels-compressed",
    "the block's motion compresses some dowels, which count for nothing",
    "Give them a flatter plunge.",
)
_PRESTRESS_LOST = flag(
    "prestress-not-held",
    "some anchors cannot hold their prestress, and give only their capacity",
    "Lengthen their bond, or lower the prestress.",
)
_MOST_ROWS = flag(
    "most-rows",
    f"a pattern has {MOST_ROWS} rows, which is the limit, and any above them do not count",
    "Describe the higher rows as another pattern.",
)


class Limit(Enum):
    """What decides a bolt's force."""

    PRESTRESS = "Prestress"
    STEEL = "Steel"
    BOND = "Bond"  # beyond the joint
    PLATE = "Plate"  # with the bond in the block
    TOO_SHORT = "Does not reach"
    COMPRESSED = "Compressed"  # by the motion
    NO_SHEAR = "Takes no shear"  # it crosses the crack, or is not bonded at the joint
    OFF_BLOCK = "Not on the block"

    @property
    def is_idle(self) -> bool:
        """Whether the bolt stands on the block, and yet gives nothing."""
        return self in (Limit.TOO_SHORT, Limit.COMPRESSED, Limit.NO_SHEAR)


@dataclass(frozen=True)
class Reach:
    """Lengths from a bolt's head."""

    in_block: Real  # Li
    to_joint: Real  # Lj, which is longer where it first crosses the crack
    in_rock: Real  # its own length, or less where it comes out of the ground


@dataclass(frozen=True)
class BoltStrength:
    """What one bolt can hold, in kN, with its partial factors."""

    tensile: Real
    plate: Real
    bond: Real  # for each metre
    free_length: Real
    prestress: Real | None  # None for a dowel

    @classmethod
    def of(cls, pattern: BoltPattern, values: Values, factors: Factors) -> "BoltStrength":
        """The strength of a pattern's bolts under these factors. `values` are the pattern's own."""
        tensile = values["tensile_capacity"]
        prestress = values["prestress"] * factors.support if pattern.is_active else None
        plate = values.get("plate_capacity", tensile) * factors.steel
        bond = values["bond"] * (factors.bond if pattern.tested else factors.untested_bond)
        return cls(tensile * factors.steel, plate, bond, values["free_length"], prestress)

    def beyond_joint(self, reach: Reach) -> Real:
        """bond·(length − max(Lj, free length)), and at least 0. The rock behind a crack is no anchorage."""
        return self.bond * np.maximum(reach.in_rock - np.maximum(reach.to_joint, self.free_length), 0)

    def in_block(self, length: Real) -> Real:
        """plate + bond·max(Li − free length, 0): the block would strip off the bolt."""
        return self.plate + self.bond * np.maximum(length - self.free_length, 0)

    def limits(self, reach: Reach) -> dict[Limit, Real]:
        capacities = {
            Limit.STEEL: self.tensile,
            Limit.BOND: self.beyond_joint(reach),
            Limit.PLATE: self.in_block(reach.in_block),
        }
        return capacities if self.prestress is None else {Limit.PRESTRESS: self.prestress} | capacities

    def force(self, reach: Reach) -> Real:
        """The bolt's capacity, or for an anchor the lesser of that and its prestress."""
        force = np.minimum(self.tensile, self.beyond_joint(reach))
        if not everywhere(self.plate >= self.tensile):
            force = np.minimum(force, self.in_block(reach.in_block))
        return force if self.prestress is None else np.minimum(force, self.prestress)

    def is_gripped(self, reach: Reach) -> Mask:
        """Whether grout holds the bar on both sides of the block's own joint. Otherwise it only bends."""
        return (reach.in_block >= reach.to_joint) & (reach.to_joint >= self.free_length)

    def in_shear(self, reach: Reach, capacity: Real, against_motion: Real) -> Real:
        """What a dowel of this capacity gives in shear, before the share that compression leaves."""
        return np.multiply(sheared_force(capacity, self.tensile, against_motion), self.is_gripped(reach))


def efficiency(pattern: BoltPattern, against_motion: Real) -> Real:
    """The share of its capacity that a bolt gives, from the cosine between it and the reverse of the motion."""
    if pattern.is_active:
        return 1.0
    if pattern.efficiency == "full":
        return np.where(against_motion <= 0, 0.0, 1.0)
    return np.where(against_motion <= 0, 0.0, against_motion)


def pattern_force(index: int, pattern: BoltPattern, values: Values, size: Real) -> AppliedForce:
    """A pattern's force, which acts along the bolts as a support's does. `values` are the pattern's own."""
    kind = ForceKind.ACTIVE if pattern.is_active else ForceKind.PASSIVE
    names = values.prefix, f"Bolts {index + 1}", f"B_{index + 1}"
    return AppliedForce(kind, *names, size, *direction_in(values), pattern.is_active)


def rows_below(pattern: BoltPattern, values: Values, height: Real) -> Real:
    """How many of the pattern's rows are lower than this. `values` are the pattern's own."""
    count: Real = np.ceil((height - values["first_height"]) / values["row_spacing"] - 1e-9)
    return np.fmin(np.fmax(count, 0), pattern.rows or MOST_ROWS)


def row_heights(pattern: BoltPattern, values: Values, height: Real) -> list[float]:
    """The heights of a single slope's rows that are lower than this."""
    count = int(rows_below(pattern, values, height))
    return [float(values["first_height"] + row * values["row_spacing"]) for row in range(count)]


@dataclass(frozen=True, kw_only=True)
class PlacedBolt:
    """One bolt of a single block. In a section it stands for its whole row."""

    pattern: int  # counted from 1, as is the row
    row: int
    height: float  # of its head, above the toe
    beside: float | None  # along the face from the block's toe; None in a section
    in_block: float
    to_joint: float  # infinite if it never meets one
    in_rock: float
    capacity: float  # for an anchor, no more than its prestress
    force: float  # after its efficiency; in shear, straight against the motion
    in_shear: bool
    limit: Limit
    # In the mechanism's own axes.
    head: tuple[float, ...] = field(metadata=NOT_IN_JSON)
    direction: tuple[float, ...] = field(metadata=NOT_IN_JSON)
    length: float = field(metadata=NOT_IN_JSON)
    strength: BoltStrength = field(metadata=NOT_IN_JSON)

    @property
    def beyond(self) -> float:
        """The bolt's length in the rock past the joint."""
        return max(self.in_rock - self.to_joint, 0.0)

    def point(self, distance: float) -> tuple[float, ...]:
        return tuple(start + distance * way for start, way in zip(self.head, self.direction, strict=True))


def held_by(
    pattern: BoltPattern, strength: BoltStrength, reach: Reach, against_motion: float, in_shear: bool, on_block: bool
) -> dict[str, Any]:
    """The keys of a PlacedBolt that say what it holds.

    `against_motion` is the cosine between the bolt and the reverse of the motion, and `in_shear` says how the block's
    dowels are counted.
    """
    limits, in_shear = strength.limits(reach), in_shear and pattern.takes_shear
    share = float(share_left(against_motion) if in_shear else efficiency(pattern, against_motion))
    limit = min(limits, key=lambda limit: float(limits[limit]))
    capacity = float(limits[limit]) if on_block else 0.0
    if not on_block:
        limit = Limit.OFF_BLOCK
    elif reach.in_rock <= max(float(reach.to_joint), float(strength.free_length)):
        limit = Limit.TOO_SHORT
    elif not share:
        limit = Limit.COMPRESSED
    elif in_shear and not strength.is_gripped(reach):
        limit = Limit.NO_SHEAR
    force = share * float(strength.in_shear(reach, capacity, against_motion) if in_shear else capacity)
    lengths = {key: float(value) for key, value in vars(reach).items()}
    return lengths | {"capacity": capacity, "force": force, "in_shear": in_shear, "limit": limit, "strength": strength}


def bolt_flags(bolts: Sequence[PlacedBolt], patterns: int) -> dict[Flag, Mask]:
    """What deserves a finding among the bolts of a single block, which has that many patterns."""
    on_block = [bolt for bolt in bolts if bolt.limit is not Limit.OFF_BLOCK]
    anchors = [bolt for bolt in on_block if bolt.strength.prestress is not None and bolt.limit is not Limit.TOO_SHORT]
    limits = {bolt.limit for bolt in on_block}
    return {
        _OFF_BLOCK: len({bolt.pattern for bolt in on_block}) < patterns,
        _TOO_SHORT: Limit.TOO_SHORT in limits,
        _COMPRESSED: Limit.COMPRESSED in limits,
        _PRESTRESS_LOST: any(bolt.limit is not Limit.PRESTRESS for bolt in anchors),
        _MOST_ROWS: any(bolt.row == MOST_ROWS for bolt in bolts),
    }


@dataclass(frozen=True)
class Elevation:
    """The face of a single slope, seen from in front."""

    height: float  # of the crest
    highest: float  # of any part of the face
    slant: float  # the straight length from the toe to the crest
    # The block's outline, as (along the face, height). In a section it has no ends, and this is its two heights.
    outline: tuple[tuple[float, float], ...]
    offsets: tuple[float, ...]  # of each pattern's columns
    has_ends: bool


@dataclass(frozen=True)
class SectionView:
    """A single slope cut square to its face. The toe is the origin, x runs into the slope, and z up."""

    height: float  # of the crest
    ground: Sequence[Point]
    block: Sequence[Sequence[Point]]  # its outline, or that of each of its faces
    trend: float = 0.0  # of x, in degrees, where the slope has a direction

    def face_at(self, height: float) -> float:
        """x where the ground first rises above this height, which on a berm is at its back."""
        for (x, z), (next_x, next_z) in itertools.pairwise(self.ground):
            if next_z > height:
                return x + (next_x - x) * (height - z) / (next_z - z)
        return self.ground[-1][0]
