"""Partial factors, as the mechanics apply them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from model.core.arrays import Mask, Real


@dataclass(frozen=True)
class LoadFactor:
    size: Real = 1.0  # 0 where the load is absent
    at_one: Mask = False  # it helps, so the factor on the effect of actions leaves it alone too


@dataclass(frozen=True)
class Factors:
    """Partial factors, all as multipliers."""

    weight: float = 1.0
    water: Real = 1.0
    loads: Mapping[str, LoadFactor] = field(default_factory=dict)  # of loads and surcharges, by their paths
    support: Real = 1.0
    # These four include the factor on supports.
    steel: Real = 1.0
    bond: Real = 1.0
    untested_bond: Real = 1.0
    shotcrete: Real = 1.0
    cohesion: float = 1.0
    friction: float = 1.0  # on tan φ, or on the whole of a curved envelope
    effect: float = 1.0  # γE. It changes no force, but a mechanism that searches looks for the least ODF
    overturning_alone: bool = False  # the block is solved as if it could not slide

    def on_load(self, path: str) -> LoadFactor:
        return self.loads[path] if self.loads else LoadFactor()


@np.errstate(all="ignore")
def factored_drive(driving: Real, unfactored_help: Real, effect: float) -> Real:
    """γE·D0 − X, after EN 1997-1's factor on the effect of actions, in the units of the forces.

    The drive D is positive with the motion, X is positive against it, and D0 = D + X. A D0 that holds the block is
    not increased.
    """
    without_help = driving + unfactored_help
    factored = driving + (effect - 1) * np.maximum(without_help, 0)
    # A γE below 1 must not turn a block that moves into one that is held.
    return np.where(driving > 0, np.maximum(factored, min(effect, 1) * driving), factored)


def over_design_factor(resisting: float, resistance_factor: float, design_driving: float) -> float:
    """ODF = (R/γRe)/Ed, which is EN 1997-1's design resistance over the design effect of actions.

    Both forces are in the same units, and Ed is positive with the motion. A NaN gives 0, and so fails.
    """
    return max(0.0, resisting / resistance_factor / design_driving)


UNFACTORED = Factors()
