"""The heads of a pattern that stand on a wedge, and the sum of their forces, in every sample. Lengths in m."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from model.core.arrays import Array, Integers, Mask, Real
from model.core.samples import each_of, samples_of, shape_of
from model.loading.bolts import TRIALS, BoltStrength, Reach

MOST_COLUMNS = 400  # on one row of a wedge; any more do not count
# In the search for the worst offset, a head that has just left the wedge is this far outside it, and no head counts
# that is less than twice as far inside. So the offset can be printed, and typed in again.
EDGE_CLEARANCE_M = 5e-4
PLACES = 13  # on each row, at which the sum of the forces can be least, or jumps up to its greatest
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

    def ends(self, z: Real) -> tuple[Real, Real]:
        """The two values of y between which a head at this height is on the wedge."""
        crossings = [(side.across, -side.of(0.0, z) / side.across) for side in self.inside]
        low = reduce(np.maximum, (np.where(across > 0, y, -np.inf) for across, y in crossings))
        return low, reduce(np.minimum, (np.where(across < 0, y, np.inf) for across, y in crossings))

    def reach(self, y: Real, z: Real) -> Reach:
        first, second, top, *back = (way_out.of(y, z) for way_out in self.exits)
        to_joint = np.minimum(first, second)
        return Reach(reduce(np.minimum, back, to_joint), to_joint, np.minimum(self.length, top))

    def place(self, trial: Real) -> tuple[Real, Mask]:
        """An offset at which the sum could be least, and whether it is a new one.

        The sum is straight in the offset, but for a jump where a head leaves the wedge and a kink wherever another
        limit takes over. So it is least just past a jump, or at a kink that opens upward: where a bolt crosses the
        wedge at its deepest, only just fails to reach, or has its free length end where it leaves the block.
        """
        slot, kind = np.divmod(np.rint(trial).astype(int), PLACES)
        row = np.where(self.rows > ROWS_TRIED, slot * self.rows // ROWS_TRIED, slot % np.maximum(self.rows, 1))
        z = self.first_z + (self.first_row + row) * self.row_spacing
        (low, high), (first, second, top, *back) = self.ends(z), self.exits
        whole, free = Linear(self.length), Linear(self.strength.free_length)
        pairs = [(first, second), (back[0] if back else first, free), (top, free)]
        pairs += [(joint, other) for joint in (first, second) for other in (whole, free, top)]
        edges = low - EDGE_CLEARANCE_M, high + EDGE_CLEARANCE_M, low + 3 * EDGE_CLEARANCE_M, high - 3 * EDGE_CLEARANCE_M
        places = np.broadcast_arrays(kind, *edges, *(one.meets(other, z) for one, other in pairs))
        y = np.choose(places[0], places[1:])
        # Just inside an edge the sum is high, which only anchors can make the worst.
        is_on_row = (y > low) & (y < high) & ((kind > 3) | (self.strength.prestress is not None))
        is_new = (is_on_row | (kind < 2)) & (slot < np.maximum(self.rows, 1))
        y = np.where(is_on_row | (kind < 2), y, low - EDGE_CLEARANCE_M)
        return np.nan_to_num(y, posinf=0, neginf=0) % self.spacing, is_new

    def heads(
        self, offset: Real, shape: tuple[int, ...], wanted: Mask = True
    ) -> Iterator[tuple[Integers, Array, Array, "Layout"]]:
        """Yields in batches, for each head on the wedge: its sample, its row, its y, and the layout of its sample."""
        for sample, row in each_of(np.broadcast_to(self.rows * wanted, shape).ravel().astype(int)):
            sample_layout, sample_offset = samples_of((self, offset), shape, sample)
            rows = np.asarray(sample_layout.first_row + row, dtype=float)
            low, high = sample_layout.ends(sample_layout.first_z + rows * sample_layout.row_spacing)
            first = np.floor((low + sample_layout.margin - sample_offset) / sample_layout.spacing) + 1
            counts = np.nan_to_num(
                np.ceil((high - sample_layout.margin - sample_offset) / sample_layout.spacing) - first
            )
            first_y = sample_offset + first * sample_layout.spacing
            for strip, column in each_of(counts.clip(0, MOST_COLUMNS).astype(int)):
                row_layout = samples_of(replace(sample_layout, inside=(), first_row=0, rows=0), row.shape, strip)
                yield sample[strip], rows[strip], first_y[strip] + column * row_layout.spacing, row_layout

    def total(self, offset: Real, wanted: Mask = True) -> Array:
        shape = shape_of((self, offset))
        sums = np.zeros(int(np.prod(shape)))
        for sample, row, y, row_layout in self.heads(offset, shape, wanted):
            forces = row_layout.strength.force(row_layout.reach(y, row_layout.first_z + row * row_layout.row_spacing))
            sums[sample[0] : sample[-1] + 1] += np.bincount(sample - sample[0], forces)
        # What cannot be computed must not count as a head that is off the wedge.
        return sums.reshape(shape) + 0 * (offset + self.first_z + self.row_spacing + self.spacing)
