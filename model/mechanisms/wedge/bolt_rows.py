"""Stretches of the rows of a grid of bolts, in every sample at once, with columns as the unit along the face."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Integers, Real
from model.core.samples import each_of, flattened, picked

_LEVEL = 1e-14  # in m for each column: a length that changes less is taken to change by this


@dataclass(frozen=True)
class GridLength:
    """A length in m that is straight in the numbers of a head's row and column, for samples that are flattened."""

    at: Real
    per_row: Real
    per_column: Real

    def of(self, sample: Integers, row: Integers, column: Array) -> Real:
        if np.ndim(self.at) == 0 and self.at == np.inf:
            return np.inf
        return picked(self.at, sample) + picked(self.per_row, sample) * row + picked(self.per_column, sample) * column

    def flattened(self, shape: tuple[int, ...]) -> "GridLength":
        return GridLength(*(flattened(part, shape) for part in (self.at, self.per_row, self.per_column)))

    def less(self, length: Real) -> "GridLength":
        return GridLength(self.at - length, self.per_row, self.per_column)


class Span:
    """The columns of each row at which all of some lengths are positive, by more than a margin in columns."""

    def __init__(self, lengths: Iterable[GridLength], margin: Real = 0.0) -> None:
        self._bounds = []
        for length in lengths:
            rate = np.where(np.abs(length.per_column) < _LEVEL, _LEVEL, length.per_column)
            crossing = length.at / -rate
            ends = np.where(rate > 0, crossing + margin, -np.inf), np.where(rate < 0, crossing - margin, np.inf)
            self._bounds.append((*ends, length.per_row / -rate))

    def on(self, sample: Integers, row: Integers) -> tuple[Array, Array]:
        """The first such column, and the one after the last."""
        low: Real = -np.inf
        high: Real = np.inf
        for low_end, high_end, per_row in self._bounds:
            moved = picked(per_row, sample) * row
            low, high = (
                np.maximum(low, picked(low_end, sample) + moved),
                np.minimum(high, picked(high_end, sample) + moved),
            )
        return np.asarray(np.floor(low) + 1), np.asarray(np.ceil(high))


@dataclass(frozen=True)
class Strips:
    """One stretch of columns on each of some rows, in the order of their samples."""

    sample: Integers
    row: Integers
    first: Array
    end: Array  # the column after the last

    def within(self, span: Span) -> "Strips":
        """The part of each that lies in the span, or the whole of it where that cannot be computed."""
        first, end = span.on(self.sample, self.row)
        first = np.fmin(np.fmax(first, self.first), self.end)
        return Strips(self.sample, self.row, first, np.fmax(np.fmin(end, self.end), first))

    @property
    def counts(self) -> Integers:
        return (self.end - self.first).astype(int)

    def heads(self, gap: "Strips | None" = None) -> Iterator[tuple[Integers, Integers, Array]]:
        """Yields each head's sample, row and column in batches, leaving out those in a gap of each strip."""
        left_out = 0 if gap is None else gap.counts
        for strip, number in each_of(self.counts - left_out):
            column = self.first[strip] + number
            if gap is not None:
                column += (column >= gap.first[strip]) * np.asarray(left_out)[strip]
            yield self.sample[strip], self.row[strip], column
