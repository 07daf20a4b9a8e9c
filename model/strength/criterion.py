"""What every strength criterion gives. Forces in kN, areas in m², stresses in kPa; compression is positive."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from model.arrays import Mask, Real
from model.inputs.declaration import Section, Value
from model.inputs.outline import Listing, Row
from model.inputs.values import Values
from model.loading.factors import UNFACTORED, Factors
from model.worksheet import Worksheet

# In kPa. A curved envelope may start vertically.
_LEAST_STRESS = 10.0
# In kPa, that under some 40 m of rock. Where the stress is not known, a high one gives a cautious angle.
_DEEP_STRESS = 1000.0


class Envelope(ABC):
    """A criterion with numbers for its inputs and the partial factors applied. Each is a frozen dataclass."""

    @abstractmethod
    def resistance(self, normal: Real, area: Real) -> Real:
        """The shear force that a joint of this area resists under this effective normal force."""

    def friction_angle(self, normal: Real, area: Real) -> Real:
        """In degrees, for the friction cone on a stereonet. By default it is the slope of the envelope."""
        stress = np.maximum(normal / area, _LEAST_STRESS)
        rise = self.resistance(1.001 * stress, 1.0) - self.resistance(stress, 1.0)
        return np.degrees(np.arctan(rise / (0.001 * stress)))

    def flags(self, normal: Real, area: Real) -> dict[str, Mask]:
        """Clauses that deserve a warning, each with where it holds."""
        return {}


class Criterion(Section):
    """A joint's `strength`. In each method, `values` are those of the criterion's own inputs."""

    NAME: ClassVar[str]
    HELP: ClassVar[str]  # a sentence in the help of the form's list of criteria
    OPTIONS: ClassVar[Mapping[str, str]]  # its entries in that list, by key; usually one
    LINEAR: ClassVar[bool] = False  # τ = c + σn·tan φ, so that it has `linear_keys`

    @property
    def option(self) -> str:
        return next(iter(self.OPTIONS))

    @classmethod
    @abstractmethod
    def start(cls, option: str, cohesion: Value, friction_angle: float) -> dict[str, Any]:
        """Its keys in the file, for a joint that had this cohesion and this friction angle in degrees."""

    @abstractmethod
    def envelope(self, values: Values, factors: Factors) -> Envelope:
        """The factor on tan φ acts on the whole of an envelope that is curved."""

    def basic_friction_angle(self, values: Values) -> float:
        """In degrees, where the normal stress is not known: for screening, and for a change of criterion."""
        return float(self.envelope(values, UNFACTORED).friction_angle(_DEEP_STRESS, 1.0))

    @abstractmethod
    def work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        """Adds any steps to the hand calculation, and returns the formula for the resistance.

        `joint` is the joint's number, or empty where there is only one. `normal` is the symbol of its normal force.
        """

    def basic_cohesion(self) -> Value:
        """What another criterion starts from."""
        return 0.0

    def linear_keys(self) -> tuple[str, str] | None:
        """For a linear criterion, the keys of its cohesion and of its friction."""
        return None

    def rows(self, listing: Listing, key: str) -> list[Row]:
        """Its rows in the form. `key` is its own, under the slope."""
        return list(listing.under(key))
