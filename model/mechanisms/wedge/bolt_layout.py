"""The heads of a pattern that stand on a wedge, and the sum of their forces, in every sample. Lengths in m."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from model.core.arrays import Array, Integers, Mask, Real
from model.core.samples import each_of, everywhere, flattened, picked, samples_of, shape_of
from model.loading.bolts import TRIALS, BoltStrength, Reach
from model.loading.dowel_shear import share_left

MOST_COLUMNS = 400  # on one row of a wedge; any more do not count
# In the search for the worst offset, a head that has just left the wedge is this far outside it, and no head counts
# that is less than twice as far inside. So the offset can be printed, and typed in again.
EDGE_CLEARANCE_M = 5e-4
PLACES = 15  # on each row, at which the sum of the forces can be least, or jumps up to its greatest
ROWS_TRIED = TRIALS // PLACES


@dataclass(frozen=True)
class Linear:
    """A length that is `at` + `across`·y + `up`·z, for a head that is y along the face and z above the wedge's toe."""

    at: Real
    across: Real = 0.0
    up: Real = 0.0

    def of(self, y: Real, z: Real) -> Real:
        return self.at + self.across * y + self.up * z

    def meets(self, other: "Linear", z: Real) -> Real:
        """y at which the two are equal."""
        return (other.of(0.0, z) - self.of(0.0, z)) / (self.across - other.across)


@dataclass(frozen=True)
class Heads:
    """A batch of heads, in the order of their samples."""

    sample: Integers
    row: Integers  # counted from the lowest that is above the wedge's toe
    column: Array  # counted from the one at the offset
    reach: Reach


@dataclass(frozen=True)
class Layout:
    """All that the sum depends on, but the offset."""

    inside: tuple[Linear, ...]  # a head's distance within each plane that bounds the wedge
    exits: tuple[Linear, ...]  # a bolt's length to joint 1, joint 2, the top and any back; infinite if it runs away
    first_row: Real  # counted from 0; the lowest that is above the wedge's toe
    rows: Real
    first_z: Real  # of row 0, above the wedge's toe
    row_spacing: Real
    spacing: Real
    length: Real
    margin: float
    strength: BoltStrength
    takes_shear: bool

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return shape_of(self)

    def ends(self, z: Real) -> tuple[Real, Real]:
        """The two values of y between which a head at this height is on the wedge."""
        crossings = [(side.across, -side.of(0.0, z) / side.across) for side in self.inside]
        low = reduce(np.maximum, (np.where(across > 0, y, -np.inf) for across, y in crossings))
        return low, reduce(np.minimum, (np.where(across < 0, y, np.inf) for across, y in crossings))

    def place(self, trial: Real) -> tuple[Real, Mask]:
        """An offset at which the sum could be least, and whether it is a new one.

        The sum is straight in the offset, but for a jump where a head leaves the wedge and a kink wherever another
        limit takes over. So it is least just past a jump, or at a kink that opens upward: where a bolt crosses the
        wedge at its deepest, only just fails to reach, or has its free length end where it leaves the block. In
        shear it also jumps down where a dowel starts to cross the crack, or is no longer bonded at the joint.
        """
        slot, kind = np.divmod(np.rint(trial).astype(int), PLACES)
        row = np.where(self.rows > ROWS_TRIED, slot * self.rows // ROWS_TRIED, slot % np.maximum(self.rows, 1))
        z = self.first_z + (self.first_row + row) * self.row_spacing
        (low, high), (first, second, top, *back) = self.ends(z), self.exits
        whole, free = Linear(self.length), Linear(self.strength.free_length)
        pairs = [(first, second), (back[0] if back else first, free), (top, free)]
        unbonded = Linear(free.at - EDGE_CLEARANCE_M) if self.takes_shear else free
        pairs += [(joint, other) for joint in (first, second) for other in (whole, unbonded, top)]
        behind = replace(back[0], at=back[0].at + EDGE_CLEARANCE_M) if back and self.takes_shear else Linear(np.inf)
        pairs += [(first, behind), (second, behind)]
        edges = low - EDGE_CLEARANCE_M, high + EDGE_CLEARANCE_M, low + 3 * EDGE_CLEARANCE_M, high - 3 * EDGE_CLEARANCE_M
        places = np.broadcast_arrays(kind, *edges, *(one.meets(other, z) for one, other in pairs))
        y = np.choose(places[0], places[1:])
        # Just inside an edge the sum is high, which only anchors can make the worst.
        is_on_row = (y > low) & (y < high) & ((kind > 3) | (self.strength.prestress is not None))
        is_new = (is_on_row | (kind < 2)) & (slot < np.maximum(self.rows, 1))
        y = np.where(is_on_row | (kind < 2), y, low - EDGE_CLEARANCE_M)
        return np.nan_to_num(y, posinf=0, neginf=0) % self.spacing, is_new

    def heads(self, offset: Real, shape: tuple[int, ...], wanted: Mask = True) -> Iterator[Heads]:
        """Yields the heads that are on the wedge, in batches.

        Every length is straight in the numbers of a head's row and column, so each is worked out once for a sample.
        """
        lowest = self.first_z + self.first_row * self.row_spacing
        sides, exits = [], []
        for side in self.inside:
            # In columns from the offset: where the side crosses the lowest row, and how far that moves with each row.
            per_column, is_low = -side.across * self.spacing, side.across > 0
            at, margin = side.of(offset, lowest) / per_column, self.margin / self.spacing
            ends = np.where(is_low, at + margin, -np.inf), np.where(side.across < 0, at - margin, np.inf)
            sides.append((*ends, side.up * self.row_spacing / per_column))
        for way_out in self.exits:
            lengths = way_out.of(offset, lowest), way_out.up * self.row_spacing, way_out.across * self.spacing
            exits.append((np.inf, 0.0, 0.0) if everywhere(way_out.at == np.inf) else lengths)
        sides, exits = ([[flattened(part, shape) for part in line] for line in lines] for lines in (sides, exits))
        length = flattened(self.length, shape)
        for sample, row in each_of(np.broadcast_to(self.rows * wanted, shape).ravel().astype(int)):
            low: Real = -np.inf
            high: Real = np.inf
            for low_end, high_end, per_row in sides:
                moved = picked(per_row, sample) * row
                low = np.maximum(low, picked(low_end, sample) + moved)
                high = np.minimum(high, picked(high_end, sample) + moved)
            first = np.floor(low) + 1
            counts = np.fmin(np.fmax(np.ceil(high) - first, 0), MOST_COLUMNS).astype(int)
            on_rows = [at if at is np.inf else picked(at, sample) + picked(up, sample) * row for at, up, _ in exits]
            for strip, number in each_of(counts):
                owner, column = sample[strip], np.asarray(first)[strip] + number
                lengths = [
                    at if at is np.inf else picked(at, strip) + picked(across, owner) * column
                    for at, (_, _, across) in zip(on_rows, exits, strict=True)
                ]
                yield Heads(owner, row[strip], column, _reach(lengths, picked(length, owner)))

    def totals(self, offset: Real, wanted: Mask = True, against_motion: Real | None = None) -> list[Array]:
        """The sum of what the bolts hold; then, given the cosine between them and the reverse of the motion, the sum of
        what they give in shear.
        """
        shape = np.broadcast_shapes(
            self.shape, np.shape(offset), np.shape(0.0 if against_motion is None else against_motion)
        )
        sums = np.zeros((1 if against_motion is None else 2, math.prod(shape)))
        for heads in self.heads(offset, shape, wanted):
            strength, first = samples_of(self.strength, shape, heads.sample), heads.sample[0]
            forces = [np.broadcast_to(strength.force(heads.reach), heads.sample.shape)]
            if against_motion is not None:
                cosine = samples_of(against_motion, shape, heads.sample)
                forces.append(strength.in_shear(heads.reach, forces[0], cosine))
            for total, force in zip(sums, forces, strict=True):
                total[first : heads.sample[-1] + 1] += np.bincount(heads.sample - first, force)
        # What cannot be computed must not count as a head that is off the wedge.
        nothing = 0 * (offset + self.first_z + self.row_spacing + self.spacing)
        held, *in_shear = (total.reshape(shape) + nothing for total in sums)
        return [held] if against_motion is None else [held, in_shear[0] * share_left(against_motion)]


def _reach(exits: Sequence[Real], length: Real) -> Reach:
    first, second, top, *back = exits
    to_joint = np.minimum(first, second)
    return Reach(reduce(np.minimum, back, to_joint), to_joint, np.minimum(length, top))
