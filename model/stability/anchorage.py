"""How a slope's bolts are anchored behind its joint at the means, and the rules of common practice for that."""

import math
from collections.abc import Sequence

import numpy as np

from model.loading.bolts import POSITION, Limit, PlacedBolt
from model.probability.limit_state import NO_BLOCK
from model.stability.problem import SlopeProblem

LEAST_BOND_LENGTH = 3.0  # m, of an anchor beyond the joint
LEAST_OVERLAP = 1.0  # m, by which an anchor's free length, or a designed dowel, passes the joint
MOST_LOCK_OFF = 0.7  # of the steel capacity
BOND_OVER_LOCK_OFF = 2.0
_PLACES_TRIED = 6


def bolts_on_block(problem: SlopeProblem) -> list[PlacedBolt]:
    """The bolts that stand on the block. Where its place among the columns is not known, several are tried."""
    solution = problem.solve()
    if not problem.case.slope.bolts or solution.mode == NO_BLOCK:
        return []
    shares = np.arange(_PLACES_TRIED if problem.positions else 0) / _PLACES_TRIED
    elsewhere = (
        problem.solve(overrides={f"{path}.{POSITION}": share for path in problem.positions}) for share in shares
    )
    return [bolt for each in (solution, *elsewhere) for bolt in each.bolts() if bolt.limit is not Limit.OFF_BLOCK]


def bonded_beyond_joint(bolt: PlacedBolt) -> float:
    """In m."""
    return max(bolt.in_rock - max(bolt.to_joint, float(bolt.strength.free_length)), 0.0)


def free_length_for(bolts: Sequence[PlacedBolt]) -> float:
    """The free length, to the half metre above, that passes the joint far enough for each. Infinite if none would."""
    needed = max((bolt.to_joint for bolt in bolts), default=0.0) + LEAST_OVERLAP
    return math.ceil(2 * needed) / 2 if math.isfinite(needed) else math.inf


def greatest_lock_off(steel: float, bond: float, bonded_length: float) -> float:
    """The most that an anchor may be locked off at, in whole kN, from its steel in kN and its bond in kN/m."""
    return float(math.floor(min(MOST_LOCK_OFF * steel, bond * bonded_length / BOND_OVER_LOCK_OFF)))
