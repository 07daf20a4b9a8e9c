"""Statistics of samples that can be added block by block, in fixed memory."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Integers
from model.core.findings import Finding, Flag
from model.core.formatting import probability
from model.probability.limit_state import HELD, Response

# A flag raised by more of the samples than this earns a finding.
FLAG_SHARE = 1e-3


@dataclass(frozen=True)
class Moments:
    count: int = 0
    mean: float = 0.0
    squares: float = 0.0  # sum of squared deviations

    @classmethod
    def of(cls, values: Array) -> "Moments":
        if not len(values):
            return cls()
        mean = float(values.mean())
        deviations = values - mean
        return cls(len(values), mean, float(np.square(deviations, out=deviations).sum()))

    def __add__(self, other: "Moments") -> "Moments":
        """Chan, Golub and LeVeque's pairwise update."""
        count, gap = self.count + other.count, other.mean - self.mean
        if not count:
            return self
        between = gap * gap * self.count * other.count / count
        return Moments(count, self.mean + gap * other.count / count, self.squares + other.squares + between)

    @property
    def variance(self) -> float:
        return self.squares / (self.count - 1) if self.count > 1 else math.nan

    @property
    def sd(self) -> float:
        return math.sqrt(self.variance)

    @property
    def standard_error(self) -> float:
        return math.sqrt(self.variance / self.count)


@dataclass(frozen=True)
class Bins:
    """Equal bins, with one more at each end for whatever lies outside them."""

    start: float
    width: float
    size: int

    @classmethod
    def around(cls, values: Array, anchor: float, wanted: int = 60) -> "Bins":
        """Round bins over the bulk of `values`, with an edge on `anchor`."""
        finite = values[np.isfinite(values)]
        low, lower, upper, high = np.quantile(finite, [0, 0.25, 0.75, 0.9995]) if len(finite) else [anchor] * 4
        high = min(high, upper + 4 * (upper - lower)) if upper > lower else high
        margin = 0.1 * (high - low) or 0.1 * abs(high) or 0.1
        low, high = max(low - margin, min(low, 0)), high + margin
        rough = (high - low) / wanted
        decade = 10 ** math.floor(math.log10(rough))
        width = next(step * decade for step in (1, 2, 2.5, 5, 10, 20) if step * decade >= rough)
        start = anchor + math.floor((low - anchor) / width + 1e-9) * width
        return cls(start, width, math.ceil((high - start) / width))

    @property
    def edges(self) -> Array:
        return self.start + self.width * np.arange(self.size + 1.0)

    def count(self, values: Array) -> Integers:
        cells = values - self.start
        cells *= 1 / self.width
        cells += 1 + 1e-9
        return np.bincount(cells.clip(0, self.size + 1, out=cells).astype(np.intp), minlength=self.size + 2)


@dataclass(frozen=True)
class Tally:
    samples: int
    in_mode: Integers  # counts, by the index of the mode
    failing_in_mode: Integers
    fs: Moments  # of the samples that have an F
    histogram: Integers
    flags: Counter[Flag]

    @classmethod
    def of(cls, response: Response, modes: int, bins: Bins) -> "Tally":
        fs, mode = response.fs, response.mode
        masks = [mode == index for index in range(modes)]
        failing = fs < 1
        in_mode = np.array([np.count_nonzero(mask) for mask in masks])
        defined = fs[mode > HELD] if in_mode[: HELD + 1].any() else fs
        return cls(
            len(fs),
            in_mode,
            np.array([np.count_nonzero(mask & failing) for mask in masks]),
            Moments.of(defined),
            bins.count(defined),
            Counter({flag: int(np.count_nonzero(where)) for flag, where in response.flags.items()}),
        )

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.samples + other.samples,
            self.in_mode + other.in_mode,
            self.failing_in_mode + other.failing_in_mode,
            self.fs + other.fs,
            self.histogram + other.histogram,
            self.flags + other.flags,
        )

    @property
    def failures(self) -> int:
        return int(self.failing_in_mode.sum())


def flag_findings(flags: Counter[Flag], samples: int) -> tuple[Finding, ...]:
    return tuple(
        flag.elsewhere(f"In {probability(count / samples)} of the samples")
        for flag, count in flags.items()
        if count > FLAG_SHARE * samples
    )
