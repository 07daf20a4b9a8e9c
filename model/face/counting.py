"""The number of blocks that are expected to fail along a cut, whose joints are a Poisson process. Lengths are in m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import special

from model.core.arrays import Array, Flags, Real
from model.core.samples import samples_of
from model.core.vectors import RADIAN, Vector, direction_of, normal_of
from model.face.blocks import Block
from model.face.heights import FailingHeights


@dataclass(frozen=True)
class FailingBlocks:
    """The draws of one set or pair in which blocks fail, and how densely the face holds joints like each."""

    heights: FailingHeights
    face_dip: Array
    # A joint is long enough for a block of height h with the probability exp(−decay·h).
    decay: Array
    # Blocks for each metre of the cut, for each metre of height, and for each square metre of both. Each is already
    # multiplied by its draw's share of all draws.
    per_length: Array
    per_height: Array
    per_area: Array

    def among(self, chosen: Flags) -> Self:
        return samples_of(self, chosen.shape, chosen)

    def counts(self, length: float, taller_than: Real = 0.0) -> Array:
        """Each draw's part of the expected number that fail in this length of cut, and are taller than that height.

        The joints' exponential lengths are integrated out. A length of 0 is a single section, which meets a wedge
        wherever it passes between that wedge's two ends on the crest.
        """
        lowest = np.maximum(self.heights.lowest, taller_than)
        exists = lowest <= self.heights.highest
        lowest = np.where(exists, lowest, 0.0)
        band = np.where(exists, self.heights.highest - lowest, 0.0)
        fading = np.maximum(self.decay * band, 1e-12)
        mean_band = band * -np.expm1(-fading) / fading
        count = length * self.per_length + (self.per_height + length * self.per_area) * mean_band
        if not length:
            first_moment = lowest * mean_band + band**2 * special.gammainc(2, fading) / fading**2
            count = count + self.per_area * self.heights.unit.width * first_moment
        return np.asarray(np.where(exists, count * np.exp(-self.decay * lowest), 0.0))

    def larger_than(self, length: float, volume: float) -> float:
        """The expected number that fail and exceed this volume."""
        return float(self.counts(length, (volume / self.heights.unit.volume) ** (1 / self.heights.power)).sum())


def failing_blocks(
    block: Block, heights: FailingHeights, normals: Sequence[Vector], face: tuple[Real, float], shares: Array
) -> FailingBlocks:
    """The densities of the draws' blocks in a face of this dip and dip direction, whose sets have their spacings.

    With n a joint's unit normal, f the face's, x and d along and down the face, s a spacing and ℓ a persistence, a
    band of the face that is L long and Δh high holds

        planes:  (L·|n·x| + Δh·(|n·d| + L·|n × f|/ℓ)/sin ψf)/s      the traces that enter it, and those that start in it
        wedges:  L·Δh·|f·(n1 × n2)|/(sin ψf·s1·s2)                  the crossings of two traces
    """
    dip, direction = face
    outward, sine = normal_of(dip, direction), np.sin(dip * RADIAN)
    persistences = [rock.persistence or math.inf for rock in block.rocks]
    # A block with no spacing is counted as if it were 1 m, only to tell whether any fails.
    shares = shares / math.prod(rock.spacing or 1.0 for rock in block.rocks)
    densities: tuple[Real, Real, Real]
    if len(normals) == 1:
        along, down = (np.abs(normals[0].dot(direction_of(*way))) for way in ((direction + 90, 0.0), (direction, dip)))
        densities = along, down / sine, normals[0].cross(outward).length() / (sine * persistences[0])
    else:
        # Two joints of the same set are one pair, in either order.
        pairs = 0.5 if block.sets[0] is block.sets[1] else 1.0
        densities = 0.0, 0.0, pairs * np.abs(outward.dot(normals[0].cross(normals[1]))) / sine
    decay = sum(edge / length for edge, length in zip(heights.unit.edges, persistences, strict=True))
    along, up, over = (shares * density for density in densities)
    # A block whose size cannot be computed is not known to be too long for its joints.
    return FailingBlocks(heights, np.broadcast_to(dip, shares.shape), np.nan_to_num(decay), along, up, over)
