"""The blocks that the same joints cut off at other heights."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.stability.variants import Family, offered_by_mechanism

HEIGHTS = "heights"
other_heights = offered_by_mechanism(HEIGHTS)
# In kN, or kN/m in a section. Anything lighter is a loose stone.
_LIGHTEST = 1.0


@dataclass(frozen=True)
class HigherBlock:
    height: float  # at which the joint comes out, in m above the toe
    factor_of_safety: float
    weight: float


def higher_blocks(families: Sequence[Family]) -> list[HigherBlock]:
    """Each block that can move, from the lowest up."""
    blocks = [
        HigherBlock(float(height), float(fs), float(volume * family.problem.means["unit_weight"]))
        for family in families
        for height, fs, volume in zip(family.places, family.fs, family.volumes, strict=True)
    ]
    moving = (block for block in blocks if block.weight >= _LIGHTEST and np.isfinite(block.factor_of_safety))
    return sorted(moving, key=lambda block: block.height)


def worst_block(blocks: Sequence[HigherBlock]) -> HigherBlock | None:
    """The block of least F, and the largest of any that tie."""
    return min(blocks, key=lambda block: (round(block.factor_of_safety, 6), -block.weight), default=None)


def largest_failing_block(blocks: Sequence[HigherBlock]) -> HigherBlock | None:
    return max((block for block in blocks if block.factor_of_safety < 1), key=lambda block: block.weight, default=None)
