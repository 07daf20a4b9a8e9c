"""The heads of a pattern that stand on a wedge, and the sum of their forces, in every sample. Lengths in m."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from model.core.arrays import Array, Integers, Mask, Real
from model.core.samples import each_of, everywhere, flattened, picked, samples_of
from model.loading.bolts import TRIALS, BoltStrength, Reach
from model.loading.dowel_shear import share_left
from model.mechanisms.wedge.bolt_rows import GridLength, Span, Strips

MOST_COLUMNS = 400  # on one row of a wedge; any more do not count
# In the search for the worst offset, a head that has just left the wedge is this far outside it, and no head counts
# that is less than twice as far inside. So the offset can be printed, and typed in again.
EDGE_CLEARANCE_M = 5e-4
PLACES = 15  # on each row, at which the sum of the forces can be least, or jumps up to its greatest
ROWS_TRIED = TRIALS // PLACES
# Rows with more heads than this are summed in stretches, unless they are so few that it would not pay.
_LONG_ROW, _FEW_HEADS = 5, 3000
_FARTHEST_COLUMN = 1e15  # past which whole numbers cannot be told apart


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
    takes_shear: bool

    @cached_property
    def shape(self) -> tuple[int, ...]:
        lengths = (vars(length).values() for length in (*self.inside, *self.exits))
        parts = itertools.chain(vars(self).values(), vars(self.strength).values(), *lengths)
        return np.broadcast_shapes(*{part.shape for part in parts if isinstance(part, np.ndarray)})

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
        if np.ndim(kind) == 0:
            y = edges[kind] if kind < len(edges) else Linear.meets(*pairs[kind - len(edges)], z)
        else:
            places = np.broadcast_arrays(kind, *edges, *(one.meets(other, z) for one, other in pairs))
            y = np.choose(places[0], places[1:])
        # Just inside an edge the sum is high, which only anchors can make the worst.
        is_on_row = (y > low) & (y < high) & ((kind > 3) | (self.strength.prestress is not None))
        is_new = (is_on_row | (kind < 2)) & (slot < np.maximum(self.rows, 1))
        y = np.where(is_on_row | (kind < 2), y, low - EDGE_CLEARANCE_M)
        return np.where(np.isfinite(y), y, 0.0) % self.spacing, is_new

    def _on_grid(self, lengths: Sequence[Linear], offset: Real, shape: tuple[int, ...]) -> list[GridLength]:
        """Rows are counted from the lowest that is above the wedge's toe, and columns from the one at the offset."""
        lowest = self.first_z + self.first_row * self.row_spacing
        return [
            GridLength(np.inf, 0.0, 0.0)
            if everywhere(length.at == np.inf)
            else GridLength(
                length.of(offset, lowest), length.up * self.row_spacing, length.across * self.spacing
            ).flattened(shape)
            for length in lengths
        ]

    def _strips(self, offset: Real, shape: tuple[int, ...], wanted: Mask) -> Iterator[Strips]:
        """Yields in batches the stretch of each row that is on the wedge."""
        wedge = Span(self._on_grid(self.inside, offset, shape), flattened(self.margin / self.spacing, shape))
        for sample, row in each_of(np.broadcast_to(self.rows * wanted, shape).ravel().astype(int)):
            first, end = wedge.on(sample, row)
            counts = np.fmin(np.fmax(end - first, 0), MOST_COLUMNS)
            first = np.where(np.abs(first) < _FARTHEST_COLUMN, first, 0.0)
            yield Strips(sample, row, first, first + counts)

    def heads(self, offset: Real) -> Iterator[tuple[int, float, Reach]]:
        """The row, y and lengths of each bolt on a single wedge."""
        exits = self._on_grid(self.exits, offset, ())
        for heads in (batch for strips in self._strips(offset, (), True) for batch in strips.heads()):
            lengths = np.broadcast_arrays(heads[2], *vars(_reach(exits, heads, self.length)).values())
            for row, column, *reach in zip(heads[1], *lengths, strict=True):
                yield int(self.first_row + row), float(offset + column * self.spacing), Reach(*reach)

    def _shallow(self) -> Real:
        """The length to the joint up to which a bolt holds as much as if the joint were at its head.

        It is −∞ where the plate, the crack, the top or the free length may take something off.
        """
        strength, (_, _, top, *back) = self.strength, self.exits
        full = strength.force(Reach(0.0, 0.0, self.length))
        is_plain = (top.at == np.inf) & (strength.plate >= strength.tensile) & (strength.bond > 0)
        if self.takes_shear:
            is_plain = is_plain & (strength.free_length == 0) & (back[0].at == np.inf if back else True)
        return np.where(is_plain, self.length - full / strength.bond, -np.inf)

    def totals(self, offset: Real, wanted: Mask = True, against_motion: Real | None = None) -> list[Array]:
        """The sum of what the bolts hold.

        Given the cosine between them and the reverse of the motion, the sum of what they give in shear follows it.
        """
        shape = np.broadcast_shapes(
            self.shape, np.shape(offset), np.shape(0.0 if against_motion is None else against_motion)
        )
        sums = np.zeros((1 if against_motion is None else 2, math.prod(shape)))
        exits, length = self._on_grid(self.exits, offset, shape), flattened(self.length, shape)

        def add(sample: Integers, reach: Reach, count: Integers | int = 1) -> None:
            strength = samples_of(self.strength, shape, sample)
            forces = [strength.force(reach)]
            if against_motion is not None:
                forces.append(strength.in_shear(reach, forces[0], samples_of(against_motion, shape, sample)))
            for total, force in zip(sums, forces, strict=True):
                weights = np.broadcast_to(force if isinstance(count, int) else force * count, sample.shape)
                total[sample[0] : sample[-1] + 1] += np.bincount(sample - sample[0], weights)

        for strips in self._strips(offset, shape, wanted):
            too_short = None
            if strips.counts.sum() > _LONG_ROW * len(strips.row) + _FEW_HEADS:
                # Only the bolts between those that hold in full and those that do not reach need to be taken singly.
                limit, whole = flattened(self._shallow(), shape), strips
                strips = whole.within(Span(joint.less(limit) for joint in exits[:2]))
                add(whole.sample, Reach(0.0, 0.0, picked(length, whole.sample)), whole.counts - strips.counts)
                too_short = strips.within(Span(joint.less(length) for joint in exits[:2]))
            for heads in strips.heads(too_short):
                add(heads[0], _reach(exits, heads, picked(length, heads[0])))
        # What cannot be computed must not count as a head that is off the wedge.
        nothing = 0 * (offset + self.first_z + self.row_spacing + self.spacing)
        held, *in_shear = (total.reshape(shape) + nothing for total in sums)
        return [held] if against_motion is None else [held, in_shear[0] * share_left(against_motion)]


def _reach(exits: Sequence[GridLength], heads: tuple[Integers, Integers, Array], length: Real) -> Reach:
    first, second, top, *back = (way_out.of(*heads) for way_out in exits)
    to_joint = np.minimum(first, second)
    return Reach(reduce(np.minimum, back, to_joint), to_joint, np.minimum(length, top))
