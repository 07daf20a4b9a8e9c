"""The meeting point of mechanisms and reliability methods. Neither knows more of the other."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from model.core.arrays import Array, Flags, Real
from model.core.findings import Finding, Flag
from model.probability.joint import JointDistribution

# Every mechanism's list of modes starts with the two that cannot fail and have no F.
SAFE_MODES = ("no-block", "held")
NO_BLOCK, HELD = 0, 1


@dataclass(frozen=True)
class ModeConditions:
    """A mode holds where all of `region` are ≤ 0, and fails there if `margin` is < 0.

    A mode with no margin fails wherever it holds. Each function should be smooth across its own zero.
    """

    margin: Real | None
    region: tuple[Real, ...] = ()
    is_unusual: bool = False  # on most slopes it cannot happen, so FORM need not always search for it


@dataclass(frozen=True)
class Conditions:
    """Failure as inequalities. A block exists where all of `block` are < 0."""

    modes: Mapping[str, ModeConditions]
    block: tuple[Real, ...] = ()


@dataclass(frozen=True)
class Response:
    """One entry for each point. `fs` is infinite in the safe modes."""

    fs: Array
    mode: NDArray[np.int8]  # an index into the limit state's `modes`
    resisting: Array | None  # None where F is not a ratio of two forces
    driving: Array | None
    # What the user should hear of, and where it happened.
    flags: Mapping[Flag, Flags] = field(default_factory=dict)
    # Gives the moments that overturn the block over those that hold it. F shows nothing of these until they pass 1.
    tipping: Callable[[], Real] = lambda: 0.0

    def part(self, points: slice) -> "Response":
        resisting, driving = (None if force is None else force[points] for force in (self.resisting, self.driving))
        flags = {state: where[points] for state, where in self.flags.items()}
        return Response(self.fs[points], self.mode[points], resisting, driving, flags)


class LimitState(Protocol):
    """What a reliability method sees of a slope. `x` holds the variables' values, a column for each point."""

    @property
    def variables(self) -> JointDistribution: ...
    @property
    def modes(self) -> tuple[str, ...]: ...
    @property
    def has_jumps(self) -> bool:
        """Whether its conditions jump at many places."""

    @property
    def jump_findings(self) -> tuple[Finding, ...]:
        """A caution for the methods that do not sample, if F jumps so that they cannot be trusted."""

    @property
    def cost(self) -> float:
        """Roughly how many times as long a sample takes as a single block's does."""

    def respond(self, x: Array, roughly: bool = False) -> Response:
        """Solves each point. If `roughly`, each F need only be on the right side of 1."""

    def conditions(self, x: Array) -> Conditions: ...

    def smoothed(self) -> "LimitState":
        """The limit state for the methods that follow a gradient: itself, or one with the same variables that has fewer
        jumps.
        """
