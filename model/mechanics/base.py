"""What every mechanism takes and gives."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from model.arrays import Real
from model.limit_state import HELD, Conditions

MODE_NAMES = {
    "no-block": "No block",
    "held": "Held",
    "sliding": "Sliding",
    "both-joints": "Sliding on both joints",
    "joint1": "Sliding on joint 1",
    "joint2": "Sliding on joint 2",
    "lifted": "Lifted",
}
NO_EARTHQUAKE = {"slope.seismic.horizontal": np.float64(0), "slope.seismic.vertical": np.float64(0)}
NOT_A_NUMBER = "the forces cannot be computed, so F is taken as 0"
# A block that nothing closes is cut off this many heights behind the crest.
FAR_BACK = 10
OPEN_ENDED = (
    "nothing closes the block, which never meets the top, so it is cut off ten heights behind the crest. Its size, "
    "and any support that it needs, are arbitrary until a crack closes it"
)


@dataclass(frozen=True)
class Values:
    """The inputs' numbers or arrays by path, seen from one section of the slope."""

    by_path: Mapping[str, Real]
    prefix: str = "slope"

    def __getitem__(self, key: str) -> Real:
        return self.by_path[f"{self.prefix}.{key}"]

    def __contains__(self, key: str) -> bool:
        return f"{self.prefix}.{key}" in self.by_path

    def replaced(self, by_path: Mapping[str, Real]) -> "Values":
        return Values({**self.by_path, **by_path}, self.prefix)

    def under(self, key: str) -> "Values":
        return Values(self.by_path, f"{self.prefix}.{key}")


@dataclass(frozen=True)
class LoadFactor:
    size: Real = 1.0  # 0 where the load is absent
    at_one: Real = False  # it helps, so the factor on the effect of actions leaves it alone too


@dataclass(frozen=True)
class Factors:
    """Partial factors, all as multipliers."""

    weight: float = 1.0
    water: Real = 1.0
    loads: tuple[LoadFactor, ...] = ()
    support: Real = 1.0
    cohesion: float = 1.0
    friction: float = 1.0  # on tan φ
    barton_bandis: float = 1.0  # on that criterion's whole resistance
    effect: float = 1.0  # γE. It changes no force, but a mechanism that searches looks for the least ODF

    def on_load(self, index: int) -> LoadFactor:
        return self.loads[index] if self.loads else LoadFactor()


@np.errstate(all="ignore")
def factored_drive(driving: Real, unfactored_help: Real, effect: float) -> Real:
    """γE·D0 − X, where X acts against the motion and D0 = D + X. A D0 that holds the block is not increased."""
    without_help = driving + unfactored_help
    factored = driving + (effect - 1) * np.maximum(without_help, 0)
    # A γE below 1 must not turn a block that moves into one that is held.
    return np.where(driving > 0, np.maximum(factored, min(effect, 1) * driving), factored)


UNFACTORED = Factors()


@dataclass(frozen=True, kw_only=True)
class Solution(ABC):
    """A mechanism's answer for one set of values or for many. Forces are in kN, or kN/m for a plane."""

    MODES: ClassVar[tuple[str, ...]]

    mode: Real  # an index into MODES
    resisting: Real
    driving: Real
    weight: Real

    @property
    def fs(self) -> Real:
        """Resisting over driving force: infinite when held or with no block, and 0 where it cannot be computed."""
        with np.errstate(all="ignore"):
            return np.where(self.mode > HELD, np.fmax(self.resisting / self.driving, 0), np.inf)

    @property
    def mode_name(self) -> str:
        return self.MODES[int(self.mode)]

    def design_driving(self, effect: float) -> Real:
        """The driving force under the factor γE on the effect of actions. The block is held if it is not positive."""
        return self.driving if effect == 1 else factored_drive(self.driving, self.unfactored_help(), effect)

    @abstractmethod
    def unfactored_help(self) -> Real:
        """X: the component against the motion of the active supports and of any load taken at 1."""

    @abstractmethod
    def searched_inputs(self) -> dict[str, float]:
        """For a single solution: by path, the inputs that were found as the worst and not given."""

    @abstractmethod
    def conditions(self) -> Conditions:
        """Each failure mode as inequalities, for the methods that search."""

    @np.errstate(all="ignore")
    def flags(self) -> dict[str, Real]:
        """Clauses that deserve a warning, each with where it holds."""
        return {NOT_A_NUMBER: (self.mode > HELD) & np.isnan(self.resisting + self.driving)} | self.own_flags()

    def raised_flags(self) -> list[str]:
        """For a single solution: the clauses that hold."""
        return [clause for clause, holds in self.flags().items() if holds]

    @abstractmethod
    def own_flags(self) -> dict[str, Real]:
        """Those of the flags that come from this mechanism."""

    @abstractmethod
    def why_no_block(self) -> str:
        """For a single solution with no block: the cause, and what to change."""

    @abstractmethod
    def quantities(self) -> dict[str, Real]:
        """Sizes and forces worth reporting, by their name in the JSON output."""


def sine_and_cosine(degrees: Real) -> tuple[Real, Real]:
    """From the tangent of the half angle, so that samples cost one slow function and not two."""
    half = np.tan(degrees * (np.pi / 360))
    scale = 2 / (1 + half * half)
    return half * scale, scale - 1
